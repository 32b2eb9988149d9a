"""Whether a ship has all of a subject's data or none. With a part, something was lost or misnamed."""

from collections.abc import Iterator

from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.formats.ship.layout import SETTINGS, STACKS
from lashing_app.formats.ship.source import ShipSource
from lashing_app.messages import ship as messages

_STRENGTH = "lightship.csv", "strength_limits.csv"
_TOGETHER = (
    # Bonjean curves alone say nothing: they follow from the hull's shape, and come with the hydrostatics.
    ("hull girder strength", _STRENGTH, ("bonjean.csv", *_STRENGTH)),
    # Cross curves are of use without these two, and the result then names the criteria that were left out.
    ("stability at large angles", ("angles.csv", "windage.csv"), ("cross_curves.csv",)),
)
"""A subject, the tables that show that it is meant to be checked, and all that it needs."""


def partial_data(ship: Ship, source: ShipSource) -> Iterator[Finding]:
    for name, subject, missing in (*_tables(source), *_rows(ship), *_stacks(ship)):
        yield messages.HALF_THE_DATA.finding(file=source.path(name), subject=subject, missing=missing)


def _tables(source: ShipSource) -> Iterator[tuple[str, str, str]]:
    for subject, signs, needed in _TOGETHER:
        present = [name for name in signs if name in source.files]
        if present and (absent := [name for name in needed if name not in source.files]):
            yield present[0], subject, " and ".join(absent)


def _rows(ship: Ship) -> Iterator[tuple[str, str, str]]:
    if ship.hull and ship.hull.strength_limits and "sea" not in ship.hull.strength_limits:
        yield "strength_limits.csv", "hull girder strength", "the limits at sea"


def _stacks(ship: Ship) -> Iterator[tuple[str, str, str]]:
    if (ship.deck or ship.patterns) and not ship.lines:
        yield SETTINGS, "lashing", STACKS
    for level in "deck", "hold":
        lines = [line for line in ship.lines if line.level == level]
        unlimited = [line.place for line in lines if line.max_height_m is None]
        if 0 < len(unlimited) < 0.05 * len(lines):
            yield (
                STACKS,
                "stack heights",
                f"max_height_m for {listing(unlimited)}, which nearly all others have",
            )
