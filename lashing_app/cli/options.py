"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from lashing_app.formats.numbers import typed_number
from lashing_app.messages import voyage

# Figures arrive as text, so that a wrong one is refused in our own words, and on paper too.
ShipName = Annotated[
    str,
    typer.Option(
        "--ship",
        metavar="SHIP",
        help="A ship folder, a signed file, or an installed ship; demo and demo-large are built in.",
    ),
]
Draught = Annotated[str | None, typer.Option("--draught", metavar="M", help="Draught amidships.")]
Gm = Annotated[str | None, typer.Option("--gm", metavar="M", help="GM, corrected for free surfaces.")]
Route = Annotated[
    str | None, typer.Option("--route", metavar="ID", help="One of the ship's routes; else her first.")
]
Wind = Annotated[str | None, typer.Option("--wind", metavar="M/S", help="Wind speed, if not the rule's.")]
Title = Annotated[str | None, typer.Option("--title", metavar="TEXT", help="The condition's title.")]
Pdf = Annotated[
    Path | None, typer.Option("--pdf", metavar="FILE", readable=False, help="Write the report here.")
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]


def figure(text: str | None, name: str) -> float | None:
    if text is None:
        return None
    value = typed_number(text)
    if value is None:
        raise voyage.NOT_A_NUMBER.error(text=text, name=name)
    return value
