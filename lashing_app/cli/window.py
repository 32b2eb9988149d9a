"""The `open` command."""

import os
import sys
from typing import Annotated

import typer

from lashing_app.calc.model.finding import InputError
from lashing_app.cli import options, output
from lashing_app.messages import program


def open_window(
    plan: options.OptionalPlan = None,
    ship_name: Annotated[
        str | None, typer.Option("--ship", metavar="SHIP", help="Else the last one used.")
    ] = None,
) -> None:
    """Open the desktop program."""
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        output.refuse(program.NO_DISPLAY.error(), as_json=False)
    try:
        from lashing_app.desktop.start import run
    except ImportError as error:
        output.refuse(program.NO_QT.error(error=error), as_json=False)
    try:
        raise typer.Exit(run(plan, ship_name))
    except InputError as error:
        output.refuse(error, as_json=False)
