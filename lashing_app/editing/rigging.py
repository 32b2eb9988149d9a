"""Change the rods of stack ends."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import ENDS, Slot, StackEnd, columns_of
from lashing_app.calc.model.stack_names import named_ends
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
    return condition.rigging.get(end.in_column(), condition.rigging.get(end.of_long_box()))


def ends_across_bay(ship: Ship, end: StackEnd) -> list[StackEnd]:
    """The same end of every deck row in the bay."""
    bay = end.in_column().bay
    rows = {line.row for line in ship.lines if line.level == "deck" and bay in columns_of(line.bay)}
    return [StackEnd(bay, row, end.end) for row in sorted(rows)]


def ends_of_stacks(ship: Ship, condition: Condition, slots: Iterable[Slot]) -> list[StackEnd]:
    """Both ends of each deck stack that has one of these slots."""
    slots = [slot for slot in slots if ship.level_of(slot) == "deck"]
    ends = [StackEnd(slot.bay, slot.row, end) for slot in slots for end in ENDS]
    named = named_ends(ship, condition.containers, ends)
    long = {end[:2] for end in named if end.bay % 2 == 0}
    alone = {end[:2] for end in ends if not long & {(end.bay - 1, end.row), (end.bay + 1, end.row)}}
    return [StackEnd(*stack, end).in_column() for stack in sorted(long | alone) for end in ENDS]


def line_under(ship: Ship, end: StackEnd, lowest: Slot | None) -> StackLine | None:
    """The line whose patterns hold at an end: that of the lowest box, or with no box the longest there."""
    bays = [*([lowest.bay] if lowest else []), end.of_long_box().bay, end.in_column().bay]
    found = (ship.line_index.get((bay, end.row, "deck")) for bay in bays)
    return next((ship.lines[index] for index in found if index is not None), None)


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


def ends_that_take(
    ship: Ship, condition: Condition, end: StackEnd, choice: str | Pattern | None, ends: Iterable[StackEnd]
) -> list[StackEnd]:
    """Those of `ends` that may be rigged as is chosen for `end`.

    A pattern goes where the ship's data lists it, and a list of rods where the bridge is the same. Neither goes
    from an end that normally has rods to one that has none, since that may have no anchors.
    """
    ends = sorted({own.in_column() for own in ends})
    if not choice:
        return ends
    lowest = _lowest_on_deck(ship, condition, {own.bay for own in (*ends, end.in_column())})

    def line_of(own: StackEnd) -> StackLine | None:
        return line_under(ship, own, lowest.get(own.in_column()[:2]))

    normally_rigged = bool((line := line_of(end)) and line.pattern(end.end))

    def takes(other: StackEnd) -> bool:
        if other == end.in_column():
            return True
        if (line := line_of(other)) is None or (normally_rigged and not line.pattern(other.end)):
            return False
        if isinstance(choice, str):
            return choice in (line.pattern(other.end), *line.other_patterns)
        return pattern_of(ship, line, other, None).bridge_stiffness_kn_mm == choice.bridge_stiffness_kn_mm

    return list(filter(takes, ends))


def _lead(rod: Rod) -> tuple[int, str, str]:
    return rod.tier, rod.casting, rod.kind if rod.reach_m else "vertical"


def _lowest_on_deck(ship: Ship, condition: Condition, bays: set[int]) -> dict[tuple[int, int], Slot]:
    """By odd bay and row."""
    near, deck = {bay + step for bay in bays for step in (-1, 0, 1)}, ship.lowest_deck_tier
    slots = [s for box in condition.containers if (s := box.slot) and s.bay in near and s.tier >= deck]
    slots.sort(key=lambda slot: -slot.tier)
    return {(bay, slot.row): slot for slot in slots for bay in columns_of(slot.bay)}
