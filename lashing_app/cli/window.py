"""The `open` command."""

from typing import Annotated

import typer

from lashing_app.cli import options
from lashing_app.cli.launch import run_window


def open_window(
    plan: options.OptionalPlan = None,
    ship_name: Annotated[str | None, options.option("SHIP", "Else the last one used.", "--ship")] = None,
) -> None:
    """Open the desktop program."""
    raise typer.Exit(run_window(plan, ship_name))
