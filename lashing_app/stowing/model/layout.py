"""How a set of units stands in one stack, and what is wrong with it, short of the forces."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from lashing_app.calc.lashing.stow import UNEVEN_WARNING_M
from lashing_app.calc.model.size import STANDARD_HEIGHT_M
from lashing_app.stowing.model.stacks import Footing, OpenStack
from lashing_app.stowing.model.units import LoadUnit

_RANK = attrgetter("rank")
_NOISE = 1e-7


@dataclass(eq=False, slots=True)
class StackLayout:
    units: Sequence[LoadUnit]
    places: list[tuple[LoadUnit, int, int]] = field(default_factory=list)
    """Each unit with its bay and tier. No unit comes before one that it stands on."""
    mass_t: float = 0.0
    gaps: int = 0
    """The boxes that are missing under others."""
    uneven: int = 0
    """The 20 ft boxes that are missing for a long box to lie on the piles."""
    over_m: float = 0.0
    over_t: float = 0.0
    strain: float = 0.0
    tangle: float = 0.0
    """0 if no box lies on one that leaves before it. Each box that is put right makes it less."""
    top_z_m: float = 0.0
    free_tiers: int = 0
    """In all lines together, heights aside."""
    free_cells: int = 0
    """Of 20 ft, for boxes of standard height."""


@dataclass(slots=True)
class _Top:
    """Of one line, as it is built up."""

    tier: int
    z_m: float
    mass_t: float
    shared_t: float
    strain: float
    ports: list[int]
    spare_t: float = math.inf
    """What the weakest box in it may still bear."""
    heaviest_t: float = 0.0


def excess(stack: OpenStack, layout: StackLayout) -> float:
    """0 if the layout is expected to pass; otherwise about the number of exchanges that it is from that."""
    if not layout.units:
        return 0.0
    return layout.gaps * 4 + too_high_m(stack, layout) / 0.3 + too_heavy(stack, layout)


def too_high_m(stack: OpenStack, layout: StackLayout) -> float:
    return max(layout.over_m, layout.top_z_m - stack.ceiling_z_m)


def too_heavy(stack: OpenStack, layout: StackLayout) -> float:
    return layout.over_t / 10 + 10 * max(layout.strain / stack.most_strain - 1, 0.0)


def arrange(stack: OpenStack, units: Sequence[LoadUnit]) -> StackLayout | None:
    """20 ft boxes lowest; then later ports and heavy boxes low. None if they cannot stand in it together."""
    ranked, layout = sorted(units, key=_RANK), StackLayout(units)
    longs = [unit for unit in ranked if unit.is_long]
    piles = _piles(stack, [unit for unit in ranked if not unit.is_long])
    if piles is None or (longs and stack.long is None):
        return None
    tops = []
    for footing, pile in zip(stack.piles, piles, strict=True):
        top = _Top(
            footing.tier, footing.z_m, footing.mass_t, footing.shared_t, footing.strain, [*footing.ports]
        )
        if pile and not _build(stack, footing, top, pile, layout):
            return None
        tops.append(top)
    has_long = bool(longs or (stack.long and stack.long.ports))
    for top, pile in zip(tops, piles, strict=True):
        layout.strain, layout.top_z_m = max(layout.strain, top.strain), max(layout.top_z_m, top.z_m)
        if pile and stack.pile_table:
            layout.over_t += _over_table_t(stack, top, has_long)
    if not has_long:
        _count_room(stack, layout, zip(stack.piles, tops, strict=True), 1)
    if stack.long and not _add_longs(stack, stack.long, tops, longs, layout):
        return None
    return layout


def _piles(stack: OpenStack, shorts: list[LoadUnit]) -> list[list[LoadUnit]] | None:
    """Each box goes to the lower pile, or else to the lighter."""
    piles: list[list[LoadUnit]] = [[] for _ in stack.piles]
    if not shorts:
        return piles
    heights = [(footing.tier, footing.mass_t, at) for at, footing in enumerate(stack.piles)]
    for unit in sorted(shorts, key=lambda unit: not unit.is_choosy):
        for tier, mass_t, at in sorted(heights):
            footing = stack.piles[at]
            if tier <= footing.last_tier and footing.tiers_for(unit, footing.tier):
                piles[at].append(unit)
                heights[at] = tier + 2, mass_t + unit.mass_t, at
                break
        else:
            return None
    return [sorted(pile, key=_RANK) for pile in piles]


def _in_tiers(footing: Footing, first_tier: int, units: list[LoadUnit]) -> Sequence[LoadUnit | None] | None:
    """In their order, but a choosy unit takes the nearest tier that will do. That may leave gaps."""
    room = (footing.last_tier - first_tier) // 2 + 1
    if len(units) > room:
        return None
    choosy = [(at, unit) for at, unit in enumerate(units) if unit.is_choosy]
    if not choosy:
        return units
    taken: dict[int, LoadUnit] = {}
    for at, unit in sorted(choosy, key=lambda own: (not own[1].locked, not own[1].is_reefer)):
        steps = ((tier - first_tier) // 2 for tier in footing.tiers_for(unit, first_tier))
        free = [(step >= len(units), abs(step - at), step) for step in steps if step not in taken]
        if not free:
            return None
        taken[min(free)[2]] = unit
    others = (unit for unit in units if not unit.is_choosy)
    return [taken.get(step) or next(others, None) for step in range(max(len(units), max(taken) + 1))]


def _build(stack: OpenStack, footing: Footing, top: _Top, units: list[LoadUnit], layout: StackLayout) -> bool:
    line, tiers = footing.line, _in_tiers(footing, top.tier, units)
    if tiers is None:
        return False
    shared_from = stack.long.line.first_tier if stack.long else 0
    earliest = min(top.ports, default=math.inf)
    for unit in tiers:
        top.z_m += stack.fitting_m + (unit.height_m if unit else STANDARD_HEIGHT_M)
        top.tier += 2
        if unit is None:
            layout.gaps += 1
            continue
        mass_t = unit.mass_t
        if top.spare_t <= 0 or top.spare_t < mass_t or unit.length_ft not in line.lengths_ft:
            return False
        layout.places.append((unit, line.bay, top.tier - 2))
        layout.mass_t += mass_t
        top.mass_t += mass_t
        if top.tier > shared_from:
            top.shared_t += mass_t
        top.spare_t, top.heaviest_t = min(top.spare_t - mass_t, unit.top_load_t), max(top.heaviest_t, mass_t)
        top.strain += stack.strain_of(mass_t, top.z_m - unit.height_m / 2, unit.is_long)
        if unit.port > earliest:
            layout.tangle += 0.8 + 0.2 * sum(port < unit.port for port in top.ports)
        else:
            earliest = unit.port
        top.ports.append(unit.port)
    reach_z_m = top.z_m + layout.places[-1][0].box.over_height_m
    layout.top_z_m = max(layout.top_z_m, reach_z_m)
    layout.over_m = max(layout.over_m, reach_z_m - footing.roof_z_m - _NOISE)
    layout.over_t += max(top.mass_t - line.max_mass_t - _NOISE / 100, 0.0)
    return True


def _add_longs(
    stack: OpenStack, long: Footing, piles: list[_Top], units: list[LoadUnit], layout: StackLayout
) -> bool:
    filled = [pile for pile in piles if pile.ports]
    top = _Top(long.tier, long.z_m, long.mass_t, 0.0, layout.strain + long.strain, [*long.ports])
    for pile in filled:
        top.tier, top.z_m = max(top.tier, pile.tier), max(top.z_m, pile.z_m)
        top.spare_t = min(top.spare_t, pile.spare_t)
        top.ports += pile.ports
    if filled:
        top.mass_t += max(pile.shared_t for pile in filled)
        layout.uneven = 0 if long.ports else _missing(long, piles, filled, top.tier)
    if units:
        if not _build(stack, long, top, units, layout):
            return False
        layout.gaps += layout.uneven
        if filled and (most_t := long.line.max_mixed_mass_t):
            mixed_t = long.mass_t + sum(unit.mass_t for unit in units) + sum(pile.shared_t for pile in filled)
            layout.over_t += max(mixed_t - most_t, 0.0)
    layout.strain, layout.top_z_m = top.strain, max(layout.top_z_m, top.z_m)
    _count_room(stack, layout, [(long, top)], 2)
    return True


def _missing(long: Footing, piles: list[_Top], filled: list[_Top], tier: int) -> int:
    """At its first tier a long box may lie on its own base at one end."""
    on_own_base = tier == long.line.first_tier
    missing = sum(max(tier - pile.tier, 0) // 2 for pile in (filled if on_own_base else piles))
    if len(filled) < 2:
        return max(missing, int(not on_own_base))
    return max(missing, int(abs(filled[0].z_m - filled[1].z_m) > UNEVEN_WARNING_M))


def _count_room(
    stack: OpenStack, layout: StackLayout, tops: Iterable[tuple[Footing, _Top]], cells: int
) -> None:
    """The room of the 20 ft lines or of the 40 ft line, whichever is more."""
    free_cells = 0
    for footing, top in tops:
        tiers = max((footing.last_tier - top.tier) // 2 + 1, 0)
        room_m = min(footing.roof_z_m, stack.ceiling_z_m, 1e3) - top.z_m + _NOISE
        free_cells += cells * max(min(tiers, int(room_m / (STANDARD_HEIGHT_M + stack.fitting_m))), 0)
        layout.free_tiers += tiers
    layout.free_cells = max(layout.free_cells, free_cells)


def _over_table_t(stack: OpenStack, top: _Top, overstowed: bool) -> float:
    """Against her manual's table for 20 ft piles in 40 ft guides. A tier beyond it counts as a heavy box."""
    rows, count = [row for row in stack.pile_table if row.overstowed == overstowed], len(top.ports)
    over_t = 30.0 * max(count - max((row.tiers for row in rows), default=count), 0)
    for row in rows:
        if row.tiers == count:
            over_t += max(top.heaviest_t - (row.max_box_mass_t or math.inf), 0.0)
            over_t += max(top.mass_t - (row.max_stack_mass_t or math.inf), 0.0)
    return over_t
