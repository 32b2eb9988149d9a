"""A released import path, kept for programs that use it."""

from lashing_app.formats.results.workbook import write_results

__all__ = ["write_results"]
