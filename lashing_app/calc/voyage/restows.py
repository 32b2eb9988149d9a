"""Which boxes must be lifted to work others, and where they go back."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import BayGroup, Ship
from lashing_app.calc.model.ship.holds import Cover
from lashing_app.calc.model.slot import Level, Slot, cells_of, columns_of

ColumnKey: TypeAlias = tuple[int, int, Level]


def _columns(ship: Ship, slot: Slot) -> list[ColumnKey]:
    level = ship.level_of(slot)
    return [(bay, slot.row, level) for bay in columns_of(slot.bay)]


def _whole_cover(group: BayGroup) -> Cover:
    deck, hold = (
        tuple(sorted({line.row for line in group.lines if line.level == level})) for level in ("deck", "hold")
    )
    return Cover(f"{group.number:02d}", (group.number,), deck, hold)


def covers_over(ship: Ship, slots: Iterable[Slot]) -> set[Cover]:
    """Those that must be opened to reach these slots. Where no panel is known, one cover spans the bay."""
    opened: set[Cover] = set()
    for bay, row in {(slot.bay, slot.row) for slot in slots if ship.level_of(slot) == "hold"}:
        if group := ship.bay_group(bay):
            panels = {own for own in ship.covers if group.number in own.bays and row in own.hold_rows}
            opened |= panels or {_whole_cover(group)}
    return opened


def in_the_way(ship: Ship, staying: Iterable[Slot], worked: Sequence[Slot]) -> set[Slot]:
    """Those above a worked slot in its column or on a cover that must be opened, and all that stand on them."""
    lowest: dict[ColumnKey, int] = {}
    for slot in worked:
        for column in _columns(ship, slot):
            lowest[column] = min(slot.tier, lowest.get(column, slot.tier))
    for cover in covers_over(ship, worked):
        lines = (line for group in ship.bay_groups if group.number in cover.bays for line in group.lines)
        for bay in {odd for line in lines for odd in columns_of(line.bay)}:
            lowest |= {(bay, row, "deck"): -1 for row in cover.deck_rows}
    lifted, rows = set(), {(bay + shift, row) for bay, row, _ in lowest for shift in range(-3, 4)}
    for slot in sorted((slot for slot in staying if slot[:2] in rows), key=lambda slot: slot.tier):
        columns = _columns(ship, slot)
        if any(lowest.get(column, slot.tier) < slot.tier for column in columns):
            lifted.add(slot)
            lowest |= {column: min(slot.tier, lowest.get(column, slot.tier)) for column in columns}
    return lifted


def ways_back(
    ship: Ship, lifted: Mapping[Slot, Container], taken: Iterable[Slot], vacated: Iterable[Slot]
) -> dict[Slot, Slot | None]:
    """For each lifted slot, the lowest one in its stack where its box stands; None if there is none."""
    holders = {cell: slot for slot in taken for cell in cells_of(slot)}
    disturbed = {column for slot in vacated for column in _columns(ship, slot)}
    ways: dict[Slot, Slot | None] = {}
    for slot in sorted(lifted, key=lambda slot: (slot.tier, slot)):
        line, way = ship.line_at(slot), None
        if line and slot.tier in line.tiers and disturbed.intersection(_columns(ship, slot)):
            size = lifted[slot].size
            least = (line.first_45_tier or 0) if size and size.length_ft > 40 else 0
            lower = (slot._replace(tier=tier) for tier in line.tiers if least <= tier <= slot.tier)
            way = next((own for own in lower if _stands(own, line.first_tier, holders)), None)
            disturbed.update(_columns(ship, slot))
        elif not holders.keys() & cells_of(slot):
            way = slot
        ways[slot] = way
        holders |= dict.fromkeys(cells_of(way), slot)
    return ways


def _stands(slot: Slot, first_tier: int, holders: Mapping[Slot, Slot]) -> bool:
    if holders.keys() & cells_of(slot):
        return False
    below = [holders.get(cell) for cell in cells_of(slot._replace(tier=slot.tier - 2))]
    on_long_box = slot.bay % 2 == 1 and below[0] is not None and below[0].bay % 2 == 0
    return slot.tier == first_tier or (all(below) and not on_long_box)
