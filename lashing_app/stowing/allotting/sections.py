"""What the solver shares out: lots of like units, among the decks and holds of the bays."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from lashing_app.calc.model.size import HIGH_CUBE_M, STANDARD_HEIGHT_M
from lashing_app.stowing.model.bearing import filled
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.stacks import NEVER, OpenStack
from lashing_app.stowing.model.units import LoadUnit

BAND_T = 6.0
HIGH_CUBE_EXTRA_M = HIGH_CUBE_M - STANDARD_HEIGHT_M


class Lot(NamedTuple):
    """Units of one kind and port, and of about one mass. The lightest is first."""

    units: list[LoadUnit]
    mass_t: float

    @property
    def like(self) -> LoadUnit:
        return self.units[0]


def lots_of(units: Iterable[LoadUnit], band_t: float = BAND_T) -> list[Lot]:
    alike: dict[tuple[float, ...], list[LoadUnit]] = {}
    for unit in sorted(units, key=lambda unit: unit.mass_t):
        shape = unit.length_ft, unit.height_m > STANDARD_HEIGHT_M, unit.top_load_t == 0
        key = *shape, unit.is_reefer, unit.deck_only, unit.open_frame, unit.port, unit.mass_t // band_t
        alike.setdefault(key, []).append(unit)
    return [Lot(own, fmean(unit.mass_t for unit in own)) for own in alike.values()]


class StackRoom(NamedTuple):
    stack: OpenStack
    cells: int
    """Of 20 ft, as the next two."""
    long_cells: int
    short_cells: int
    high_cubes: int
    """How many of its tiers may be high cubes without the loss of one."""
    mass_t: float
    borne_t: float
    """What the lashing is expected to bear when it is full."""
    ports: range
    """Those that it takes with no restow of what is there."""


@dataclass(eq=False)
class BayLevel:
    """The deck or the hold of a group of bays."""

    group: int
    on_deck: bool
    rooms: list[StackRoom]
    fill: float = 1.0
    """The share of its cells that is expected to be used."""

    def total(self, name: str) -> float:
        return float(sum(getattr(room, name) for room in self.rooms))

    @property
    def z_m(self) -> float:
        """Of the new cargo's centre, with the heavy boxes low."""
        moment = 0.0
        for room in self.rooms:
            floor_z_m = max(own.z_m for own in room.stack.footings)
            moment += room.cells * (floor_z_m + 0.42 * self.fill * room.cells / 2 * HIGH_CUBE_M)
        return moment / self.total("cells")

    def reach(self, unit: LoadUnit) -> tuple[int, int]:
        """The cells that would take such a unit, and the cells under those that must be filled first."""
        cells = under = 0
        for room in self.rooms:
            if found := room.stack.tiers_for(unit):
                lowest = min(own.tier for own in room.stack.footings if unit.length_ft in own.line.lengths_ft)
                below = min(tiers[0] for tiers in found) - lowest if unit.is_choosy else 0
                if (own := min(unit.cells * sum(map(len, found)), room.cells - below)) > 0:
                    cells, under = cells + own, under + below
        return cells, under


def sections_of(draft: DraftStow, borne_t: Mapping[OpenStack, float]) -> list[BayLevel]:
    sections: dict[tuple[int, bool], BayLevel] = {}
    for stack in draft.roomy():
        if (room := _room(draft, stack, borne_t.get(stack, math.inf))).cells > 0:
            sections.setdefault(stack.section, BayLevel(*stack.section, [])).rooms.append(room)
    return list(sections.values())


def _room(draft: DraftStow, stack: OpenStack, borne_t: float) -> StackRoom:
    locked, longs, shorts = draft.layout(stack), filled(stack, 40), filled(stack, 20)
    taken = sum(unit.cells for unit in locked.units)
    long_cells, short_cells = 2 * len(longs.units) if longs else 0, len(shorts.units) if shorts else 0
    cells = max(long_cells, short_cells)
    if stack.long and long_cells:
        cells = max(
            cells, long_cells + sum(tier < stack.long.tier for own in stack.piles for tier in own.tiers)
        )
    full = longs or shorts
    roof_z_m = min(stack.ceiling_z_m, stack.footings[-1].roof_z_m, 1e3)
    high_cubes = min(int((roof_z_m - full.top_z_m + 1e-6) / HIGH_CUBE_EXTRA_M), cells // 2) if full else 0
    spare_t = [own.line.max_mass_t - own.mass_t for own in stack.footings]
    mass_t = max(spare_t[-1], sum(spare_t[: len(stack.piles)]) if short_cells else 0.0)
    if stack.on_deck and long_cells:
        borne_t = min(borne_t, spare_t[-1])
    cells, long_cells, short_cells = (max(count - taken, 0) for count in (cells, long_cells, short_cells))
    mass_t, borne_t = (max(own - locked.mass_t, 0.0) for own in (mass_t, min(borne_t, mass_t)))
    return StackRoom(stack, cells, long_cells, short_cells, high_cubes, mass_t, borne_t, _ports(stack))


def _ports(stack: OpenStack) -> range:
    latest, hatch = min((port for own in stack.footings for port in own.ports), default=NEVER), stack.hatch
    if stack.on_deck:
        return range(min(latest, hatch.first_in_hold) + 1)
    return range(0) if hatch.aboard_on_deck else range(hatch.last_on_deck, latest + 1)
