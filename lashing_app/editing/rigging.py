"""Change the rods of stack ends."""

from collections.abc import Iterable
from dataclasses import replace

from lashing_app.model.condition import Condition
from lashing_app.model.gear import Pattern
from lashing_app.model.ship import Ship
from lashing_app.model.slot import StackEnd, columns_of


def rig(condition: Condition, ends: Iterable[StackEnd], choice: str | Pattern | None) -> Condition:
    """`choice` is a pattern's name, "" for no rods, the rods themselves, or None for the ship's normal pattern."""
    rigging = {key.in_column(): value for key, value in condition.rigging.items()}
    for end in ends:
        if choice is None:
            rigging.pop(end.in_column(), None)
        else:
            rigging[end.in_column()] = choice
    return replace(condition, rigging=rigging)


def choice_at(condition: Condition, end: StackEnd) -> str | Pattern | None:
    return next((c for key, c in condition.rigging.items() if key.in_column() == end.in_column()), None)


def ends_across_bay(ship: Ship, end: StackEnd) -> list[StackEnd]:
    """The same end of every deck row in the bay."""
    bay = end.in_column().bay
    rows = {line.row for line in ship.lines if line.level == "deck" and bay in columns_of(line.bay)}
    return [StackEnd(bay, row, end.end) for row in sorted(rows)]
