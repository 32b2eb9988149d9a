"""Change the rods of stack ends."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import Slot, StackEnd, columns_of
from lashing_app.messages import editing as messages

MOST_RODS = 24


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


def line_under(ship: Ship, condition: Condition, end: StackEnd) -> StackLine | None:
    """The line whose patterns hold at an end: that of the lowest box, or with no box the longest there."""
    return _line_under(ship, _deck_boxes(ship, condition, end), end)


def pattern_of(ship: Ship, line: StackLine, end: StackEnd, choice: str | Pattern | None) -> Pattern:
    """The rods that a choice stands for. An end with none still has its bridge, which new rods will pull on."""
    normal = ship.patterns.get(line.pattern(end.end), Pattern())
    if choice is None:
        return normal
    if isinstance(choice, Pattern):
        return choice
    return ship.patterns.get(choice, Pattern(bridge_stiffness_kn_mm=normal.bridge_stiffness_kn_mm))


def with_rod(pattern: Pattern, rod: Rod) -> Pattern:
    if len(pattern.rods) >= MOST_RODS:
        raise messages.TOO_MANY_RODS.error(most=MOST_RODS)
    for other in pattern.rods:
        same_side = None in (rod.side, other.side) or rod.side == other.side
        if same_side and _lead(other) == _lead(rod):
            raise messages.ROD_TWICE.error()
    return pattern.model_copy(update={"rods": (*pattern.rods, rod)})


def without_rod(pattern: Pattern, index: int, side: Literal["port", "starboard"] | None = None) -> Pattern:
    """With a side, the other rod of a pair stays."""
    rod, left = pattern.rods[index], []
    if side and rod.side != side:
        left.append(rod.model_copy(update={"side": "port" if side == "starboard" else "starboard"}))
    return pattern.model_copy(update={"rods": (*pattern.rods[:index], *left, *pattern.rods[index + 1 :])})


def ends_that_take(ship: Ship, condition: Condition, end: StackEnd) -> list[StackEnd]:
    """The ends across the bay to which this one's rods may be copied.

    A pattern goes where the ship's data lists it, and a list of rods where the bridge is the same.
    """
    choice, boxes = choice_at(condition, end), _deck_boxes(ship, condition, end)

    def takes(other: StackEnd) -> bool:
        line = _line_under(ship, boxes, other)
        if not choice or line is None or other == end.in_column():
            return True
        if isinstance(choice, str):
            return choice in (line.pattern(end.end), *line.other_patterns)
        return pattern_of(ship, line, other, None).bridge_stiffness_kn_mm == choice.bridge_stiffness_kn_mm

    return list(filter(takes, ends_across_bay(ship, end)))


def _lead(rod: Rod) -> tuple[int, str, str]:
    return rod.tier, rod.casting, rod.kind if rod.reach_m else "vertical"


def _deck_boxes(ship: Ship, condition: Condition, end: StackEnd) -> list[Slot]:
    """The slots taken on deck in an end's odd bay, from the bottom up."""
    bay, deck = end.in_column().bay, ship.lowest_deck_tier
    slots = [
        s for box in condition.containers if (s := box.slot) and -1 <= s.bay - bay <= 1 and s.tier >= deck
    ]
    return sorted(slots, key=lambda slot: slot.tier)


def _line_under(ship: Ship, slots: list[Slot], end: StackEnd) -> StackLine | None:
    bay, row, side = end.in_column()
    bays = [*(slot.bay for slot in slots if slot.row == row), bay + (1 if side == "fore" else -1), bay]
    found = (ship.line_index.get((number, row, "deck")) for number in bays)
    return next((ship.lines[index] for index in found if index is not None), None)
