"""A released import path, kept for programs that use it."""

from lashing_app.formats.condition.writer import write_plan

__all__ = ["write_plan"]
