"""What keeps the start short: importing a part only when it is used, and leaving the garbage for later."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any


@contextmanager
def uncollected(*, aging: bool = False) -> Iterator[None]:
    """Around work that makes many objects and keeps them, among which a search for garbage is time lost.

    With `aging` they then count as old. Else the next few searches would each go through them all.
    """
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            if aging and not gc.get_freeze_count():
                gc.freeze()
                gc.unfreeze()
            gc.enable()


def load_libraries() -> None:
    """For the program alone: one that uses this package as a library keeps its own settings.

    Our matrices are too small for threads, and nobody's plugin may take part in reading a ship. The libraries
    come first since Python imports more slowly at the end of a long chain of imports.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "__all__"
    for name in ("numpy", "pydantic.fields", "pydantic.main"):
        import_module(name)


def imported(path: str) -> Any:
    """A function or class of this package by its dotted path, such as "cli.check.check"."""
    module, _, name = path.rpartition(".")
    with uncollected():
        return getattr(import_module(f"{__package__}.{module}"), name)
