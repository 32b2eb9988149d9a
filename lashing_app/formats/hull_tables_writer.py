"""A released import path, kept for programs that use it."""

from lashing_app.ship_setup.hydrostatics.tables import table_files

__all__ = ["table_files"]
