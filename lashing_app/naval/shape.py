"""A released import path, kept for programs that use it."""

from lashing_app.ship_setup.hydrostatics.shape import from_offsets, from_triangles

__all__ = ["from_offsets", "from_triangles"]
