"""The `open` command."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from lashing_app.cli import options
from lashing_app.messages import program
from lashing_app.starting import uncollected


def open_window(
    plan: options.OptionalPlan = None,
    ship_name: Annotated[str | None, options.option("SHIP", "Else the last one used.", "--ship")] = None,
) -> None:
    """Open the desktop program."""
    with needing_window(), uncollected(aging=True):
        from lashing_app.desktop.start import run
    raise typer.Exit(run(plan, ship_name))


@contextmanager
def needing_window() -> Iterator[None]:
    """Around the import of a window: says so if there is no screen, or no Qt."""
    screens = map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    if sys.platform == "linux" and not any(screens):
        raise program.NO_DISPLAY.error()
    try:
        yield
    except ImportError as error:
        raise program.NO_QT.error(error=error) from error
