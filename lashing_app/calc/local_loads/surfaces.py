"""Which surface each other weight stands on, and how hard it presses there. All of this is ours."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lashing_app.calc.model.arrays import each_once
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import Particulars
from lashing_app.calc.model.ship.bulk import Hold
from lashing_app.calc.model.ship.hull import HullData

_OF_THE_SHIP = re.compile(
    r"(?i)\b(crew|effects|stores?|provisions?|spares?|constants?|lashing gear|bulkheads?|unexplained)\b"
)
OF_THE_SHIP_SHARE = 0.05
"""Of the lightship. A heavier weight is cargo, whatever its name."""
LIKELY_LEAST_BREADTH_M = 2.5
SLIVER_SHARE = 0.1
"""So much of a weight's length may reach beyond every listed surface, as over a bulkhead."""
TOUCHING_M, LEAST_SIZE_M, DECK_MARGIN_M = 0.02, 0.05, 1.0


@frozen
class Surface:
    name: str
    x_aft_m: float
    x_fore_m: float
    y_m: float
    z_m: float
    breadth_m: float
    """The most that it can have."""
    mean_breadth_m: float
    max_load_t_m2: float | None = None
    hold: Hold | None = None
    """For a tank top."""


class Footprint(NamedTuple):
    """The part of a weight that stands on one surface."""

    weight: Weight
    x_aft_m: float
    x_fore_m: float
    load_t_m: float
    breadth_m: float | None


class Pressure(NamedTuple):
    least_t_m2: float
    """The greatest load on the surface is at least this, whatever breadths were left out."""
    likely_t_m2: float


def is_cargo(weight: Weight, hull: HullData) -> bool:
    own = _OF_THE_SHIP.search(weight.name) and "cargo" not in weight.name.casefold()
    return weight.mass_t > (OF_THE_SHIP_SHARE * hull.settings.lightship.mass_t if own else 0)


def ends_m(weight: Weight) -> tuple[float, float]:
    aft_m = weight.x_m - 0.5 if weight.x_aft_m is None else weight.x_aft_m
    fore_m = weight.x_m + 0.5 if weight.x_fore_m is None else weight.x_fore_m
    return aft_m, max(fore_m, aft_m + LEAST_SIZE_M)


def _tank_top(hold: Hold, size: Particulars) -> Surface:
    floor_m, mean_m = 0.0, size.breadth_m
    if table := hold.table:
        floor_m2 = (table.volumes_m3[1] - table.volumes_m3[0]) / (table.levels_m[1] - table.levels_m[0])
        floor_m, mean_m = float(table.levels_m[0]), min(float(floor_m2) / hold.length_m, mean_m) or mean_m
    name, ends = f"the tank top of hold {hold.code}", (hold.x_aft_m, hold.x_fore_m)
    return Surface(name, *ends, 0.0, floor_m, size.breadth_m, mean_m, hold.max_load_t_m2, hold)


class Surfaces:
    """A ship's tank tops and listed areas, and two that stand for all that is not listed."""

    def __init__(self, hull: HullData, size: Particulars) -> None:
        self._size, breadth_m = size, size.breadth_m
        self.tank_tops = {code: _tank_top(hold, size) for code, hold in hull.holds.items()}
        self.areas = []
        for own in hull.settings.local_loads.areas:
            wide_m, ends = own.breadth_m or breadth_m, (own.x_aft_m, own.x_fore_m)
            self.areas.append(Surface(own.name, *ends, own.y_m, own.z_m, wide_m, wide_m, own.max_load_t_m2))
        self.listed = [*self.tank_tops.values(), *self.areas]
        self.on_deck, self.below = (
            Surface(name, -np.inf, np.inf, 0.0, z_m, breadth_m, breadth_m)
            for name, z_m in (("the deck", size.depth_m), ("the structure below deck", 0.0))
        )

    def under(self, weight: Weight, x_m: float) -> Surface:
        """The highest listed area below its centre; else a hold's tank top, if its centre is in that hold."""
        depth_m = self._size.depth_m
        top = next((own for own in self.tank_tops.values() if own.x_aft_m <= x_m <= own.x_fore_m), None)
        table = top.hold.table if top and top.hold else None
        is_below = weight.z_m <= (max(depth_m, table.levels_m[-1]) if table else depth_m)
        lowest_m = 0.0 if is_below else depth_m - DECK_MARGIN_M
        areas = [
            own
            for own in self.areas
            if own.x_aft_m <= x_m <= own.x_fore_m
            and abs(weight.y_m - own.y_m) <= own.breadth_m / 2
            and lowest_m <= own.z_m <= weight.z_m
        ]
        if areas:
            return max(areas, key=lambda own: (own.z_m, -(own.max_load_t_m2 or 0)))
        return (top or self.below) if is_below else self.on_deck

    def loaded_by(self, weights: Iterable[Weight]) -> dict[Surface, list[Footprint]]:
        found: dict[Surface, list[Footprint]] = {}
        for weight in weights:
            for surface, footing in self._footings(weight):
                found.setdefault(surface, []).append(footing)
        return found

    def _footings(self, weight: Weight) -> Iterator[tuple[Surface, Footprint]]:
        aft_m, fore_m = ends_m(weight)
        cuts_m = {x_m for own in self.listed for x_m in (own.x_aft_m, own.x_fore_m) if aft_m < x_m < fore_m}
        parts = [
            (self.under(weight, (a + b) / 2), a, b) for a, b in pairwise(sorted({aft_m, fore_m, *cuts_m}))
        ]
        off_m = sum(end_m - start_m for surface, start_m, end_m in parts if surface not in self.listed)
        if off_m <= SLIVER_SHARE * (fore_m - aft_m):
            parts = [part for part in parts if part[0] in self.listed]
        # A piece that is broader than the ship does not stand on all of its breadth.
        breadth_m = weight.breadth_m if (weight.breadth_m or 0) <= self._size.breadth_m else None
        for surface, start_m, end_m in parts:
            yield surface, Footprint(weight, start_m, end_m, weight.mass_t / (fore_m - aft_m), breadth_m)


def pressure_on(surface: Surface, footings: Sequence[Footprint]) -> Pressure:
    """Weights whose footprints overlap add up."""
    given = [_patch(surface, own, own.breadth_m) for own in footings if own.breadth_m]
    widest = [_patch(surface, own, surface.breadth_m) for own in footings]
    likely = [_likely_patch(surface, own) for own in footings if not own.breadth_m]
    least_t_m2 = max(_peak_t_m2(given), _peak_t_m2(widest))
    return Pressure(least_t_m2, max(least_t_m2, _peak_t_m2(given + likely)))


class _Patch(NamedTuple):
    x_aft_m: float
    x_fore_m: float
    y_port_m: float
    y_starboard_m: float
    load_t_m2: float


def _patch(surface: Surface, footing: Footprint, breadth_m: float) -> _Patch:
    """About the weight's centre, but within the surface."""
    breadth_m = min(breadth_m, surface.breadth_m)
    play_m = (surface.breadth_m - breadth_m) / 2
    y_m = min(max(footing.weight.y_m, surface.y_m - play_m), surface.y_m + play_m)
    across_m = y_m - breadth_m / 2, y_m + breadth_m / 2
    return _Patch(footing.x_aft_m, footing.x_fore_m, *across_m, footing.load_t_m / breadth_m)


def _likely_patch(surface: Surface, footing: Footprint) -> _Patch:
    """As broad as it is long, within the surface and as far as its centre leaves room."""
    aft_m, fore_m = ends_m(footing.weight)
    room_m = surface.breadth_m - 2 * abs(footing.weight.y_m - surface.y_m)
    breadth_m = max(min(fore_m - aft_m, room_m), LIKELY_LEAST_BREADTH_M)
    return _patch(surface, footing, min(breadth_m, surface.mean_breadth_m))


def _peak_t_m2(patches: Sequence[_Patch]) -> float:
    """The greatest sum is just inside some patch's aft end and some patch's port side."""
    if not patches:
        return 0.0
    aft_m, fore_m, port_m, starboard_m, load_t_m2 = np.array(patches).T
    xs_m, ys_m = (each_once(starts_m)[:, None] + TOUCHING_M for starts_m in (aft_m, port_m))
    along, across = (aft_m <= xs_m) & (xs_m < fore_m), (port_m <= ys_m) & (ys_m < starboard_m)
    return float(((along * load_t_m2) @ across.T).max())
