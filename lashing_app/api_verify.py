"""A released import path, kept for programs that use it."""

from lashing_app.api.verify import verify

__all__ = ["verify"]
