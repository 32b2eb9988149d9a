"""The least number of loose fittings that a stow needs."""

from collections import Counter
from collections.abc import Iterable

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.size import STANDARD_HEIGHT_M
from lashing_app.calc.model.slot import ENDS, Slot, columns_of
from lashing_app.planning.capacity import fitting_height_m, tiers_that_fit
from lashing_app.planning.rigging import RiggedRow, rigged_rows

CORNERS = 4
COUNTING_RULES = (
    "A twistlock under each corner of every container on deck, the lowest tier included.",
    "Two rods for each mirrored pair and one for each single rod, where the tier is loaded and the rod can be "
    "fitted. Each rod has one turnbuckle.",
    "In the hold, a stacking cone under each corner of a 20 ft container in a 40 ft cell, and of a longer one that "
    "stands directly on such. None for containers that are in cell guides at both ends.",
    "No spares are counted.",
)


@frozen_value
class Fittings:
    twistlocks: int
    rods: Counter[str]
    """By type. Each has its turnbuckle."""
    cones: int
    complete: bool = True
    """False if the rods of some stack are not known."""


def casting_height_m(rod: Rod, pitch_m: float) -> float:
    """Above the base of a stack whose tiers are `pitch_m` apart."""
    return (rod.tier - 1 if rod.casting == "bottom" else rod.tier) * pitch_m


def fittings_of(result: Result, bays: Iterable[BayResult]) -> Fittings:
    own = list(bays)
    return fittings_in(result, own, [row for bay in own for row in rigged_rows(result, bay)])


def fittings_in(result: Result, bays: Iterable[BayResult], rows: Iterable[RiggedRow]) -> Fittings:
    """`rows` are the rigged rows of those bays."""
    slots = {slot for bay in bays for box in bay.boxes if (slot := result.condition.containers[box].slot)}
    ends = [end for row in rows for end in row.ends.values()]
    rods = (rod for end in ends for rod in end.rods)
    return _counted(result.ship, slots, rods, all(end.solved for end in ends))


def fittings_when_full(ship: Ship, *, short: bool) -> Fittings:
    """With 8 ft 6 in boxes and the normal patterns: 20 ft wherever they go if `short`, else 40 ft.

    What those leave free is filled with the other length.
    """
    slots: set[Slot] = set()
    rods: list[Rod] = []
    taken: set[tuple[int, int, int]] = set()
    for line in sorted(ship.lines, key=lambda line: line.bay % 2 != short):
        columns, tiers = columns_of(line.bay), tiers_that_fit(ship, line)
        free = [tier for tier in tiers if all((odd, line.row, tier) not in taken for odd in columns)]
        # A 20 ft box cannot stand on a longer one.
        if not free or (line.bay % 2 and free[0] != line.first_tier):
            continue
        slots.update(Slot(line.bay, line.row, tier) for tier in free)
        taken.update((odd, line.row, tier) for odd in columns for tier in free)
    for odd, row in {(odd, row) for odd, row, tier in taken if tier >= ship.lowest_deck_tier}:
        rods += _normal_rods(ship, slots, odd, row)
    return _counted(ship, slots, rods, True)


def _normal_rods(ship: Ship, slots: set[Slot], odd: int, row: int) -> Iterable[Rod]:
    """Of one deck column. Its lowest box decides the patterns."""
    stacked: list[tuple[int, StackLine]] = []
    for bay in (odd - 1, odd, odd + 1):
        if (index := ship.line_index.get((bay, row, "deck"))) is not None:
            line = ship.lines[index]
            stacked += [(tier, line) for tier in line.tiers if Slot(bay, row, tier) in slots]
    stacked.sort(key=lambda found: found[0])
    lowest, highest = stacked[0][1], stacked[-1][1]
    pitch_m = STANDARD_HEIGHT_M + fitting_height_m(ship, lowest)
    for end, outer in zip(ENDS, (0, -1), strict=True):
        if columns_of(highest.bay)[outer] == odd:
            for rod in ship.patterns.get(lowest.pattern(end), Pattern()).rods:
                if rod.tier <= len(stacked) and casting_height_m(rod, pitch_m) >= rod.anchor_height_m:
                    yield rod


def _counted(ship: Ship, slots: set[Slot], rods: Iterable[Rod], complete: bool) -> Fittings:
    by_type: Counter[str] = Counter()
    for rod in rods:
        by_type[rod.rod] += 1 if rod.side else 2
    hold = {slot for slot in slots if ship.level_of(slot) == "hold"}
    unguided = {
        slot
        for slot in hold
        if slot.bay % 2 and any((slot.bay + step, slot.row, "hold") in ship.line_index for step in (-1, 1))
    }
    on_top = sum(
        any((odd, slot.row, slot.tier - 2) in unguided for odd in columns_of(slot.bay))
        for slot in hold
        if slot.bay % 2 == 0
    )
    return Fittings(CORNERS * (len(slots) - len(hold)), by_type, CORNERS * (len(unguided) + on_top), complete)
