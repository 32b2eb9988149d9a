"""The desktop program. `Session` holds the state; the widgets watch it and compute nothing."""

import builtins

import PySide6  # noqa: F401 (it puts its hook in)

# PySide6 reads the source of every module that is imported after it, for a `__feature__` that we never ask for.
builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
