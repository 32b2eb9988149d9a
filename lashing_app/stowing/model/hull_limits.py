"""The hull's limits as straight lines in the masses of the bays, and the sight line as a height."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from lashing_app.advice.ballasting.ceiling import Ceiling
from lashing_app.advice.ballasting.margins import UPRIGHT, Margin, MarginKey, Margins, margins_of
from lashing_app.advice.ballasting.search import Afloat
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import WIDTH_M
from lashing_app.calc.rules import ship_manual, solas
from lashing_app.stowing.model.stacks import OpenStack

NUDGE_SHARE, LIFT_M = 0.002, 30.0
"""Slopes come from this share of the displacement in each bay, and from that mass this much higher."""
GOOD_TRIM, MOST_GOOD_TRIM_SHARE = "good_trim", 0.003
"""An aim and no limit: from even keel to this share of her length by the stern (ours)."""
_NOT_OURS = "list", UPRIGHT, "torsion", "blind_sector", "blind_sectors", "clear_sector"
_CROOKED, _FAR = ("gz_max_heel", "wind_heel", "weather_area", "gz_from_30"), 0.15
"""These are far from straight, so they count only when they are near."""


@dataclass(frozen=True, eq=False)
class HullLines:
    """Each margin is met at 0 or more."""

    keys: list[MarginKey]
    names: list[str]
    sizes: Floats
    by_group: Floats
    """[margin, bay group]: for a tonne at the keel."""
    by_height: Floats
    """For a tonne, and each metre above the keel."""

    def slopes(self, groups: Sequence[int], z_m: Sequence[float]) -> Floats:
        """[margin, place], for a tonne in each of these places."""
        return np.asarray(self.by_group[:, list(groups)] + np.outer(self.by_height, z_m))


class HullGauge:
    """The margins of a result's ship with more weights on board."""

    def __init__(self, result: Result, most_gm_m: float = math.inf) -> None:
        ship = self._ship = result.ship
        assert ship.hull
        self._hull, self._condition = ship.hull, result.condition
        self._afloat = Afloat(result, ship.hull, result.condition)
        self._no_ceiling = Ceiling(replace(result, lashing=None), 0.0)
        tabled_m = (
            ship_manual.greatest_gm_m(ship, result.lashing.route)
            if ship.load_cases and result.lashing
            else None
        )
        self._most_gm_m = min(most_gm_m, tabled_m or math.inf)

    def weight(self, group: int, mass_t: float, z_m: float, y_m: float = 0.0) -> Weight:
        bay = self._ship.bay_groups[group]
        return Weight("Cargo", mass_t, bay.x_m, y_m, z_m, x_aft_m=bay.aft_x_m, x_fore_m=bay.fore_x_m)

    def read(self, weights: Sequence[Weight] = ()) -> tuple[Sequence[HullResult], Margins]:
        """No margins if she does not float within her tables."""
        basis = self._afloat.basis(replace(self._condition, weights=(*self._condition.weights, *weights)))
        if len(basis.afloat) < len(basis.states) or not basis.states:
            return basis.states, {}
        found = margins_of(basis, self._hull, self._no_ceiling, None)
        most_trim_m = MOST_GOOD_TRIM_SHARE * self._ship.particulars.lbp_m
        for state, afloat in basis.afloat:
            own = [(GOOD_TRIM, "Trim", afloat.trim_m), (GOOD_TRIM, "Trim", most_trim_m - afloat.trim_m)]
            if self._most_gm_m < math.inf:
                own.append(("most_gm", "The greatest GM for the lashing", self._most_gm_m - afloat.gm_m))
            found |= {
                (id, state.state, at): Margin(id, name, state.state, size)
                for at, (id, name, size) in enumerate(own)
            }
        return basis.states, {key: own for key, own in found.items() if _counts(own)}

    def lines(self, weights: Sequence[Weight] = (), like: HullLines | None = None) -> HullLines | None:
        """With `like`, its slopes are kept if they cover every margin that is broken."""
        states, here = self.read(weights)
        if not here:
            return None
        if like and {key for key, own in here.items() if own.size < 0} <= set(like.keys):
            return replace(
                like, sizes=np.array([here[key].size if key in here else 1.0 for key in like.keys])
            )
        total, groups = states[0].total, range(len(self._ship.bay_groups))
        nudge_t, sizes = NUDGE_SHARE * total.mass_t, np.array([own.size for own in here.values()])

        def slope(group: int, z_m: float) -> Floats:
            for mass_t in nudge_t, -nudge_t:  # at the end of her tables only less will float
                if there := self.read([*weights, self.weight(group, mass_t, z_m)])[1]:
                    return np.asarray(
                        (np.array([there.get(key, own).size for key, own in here.items()]) - sizes) / mass_t
                    )
            return np.zeros(len(sizes))

        level, middle = np.array([slope(group, total.z_m) for group in groups]).T, len(groups) // 2
        by_height = (slope(middle, total.z_m + LIFT_M) - level[:, middle]) / LIFT_M
        names = [own.name for own in here.values()]
        return HullLines(list(here), names, sizes, level - total.z_m * by_height[:, None], by_height)


def _counts(margin: Margin) -> bool:
    if margin.id in _NOT_OURS or margin.id.startswith(("typed", "read")) or not math.isfinite(margin.size):
        return False
    return margin.id not in _CROOKED or margin.size < _FAR


def set_sight_lines(
    ship: Ship, states: Iterable[HullResult], stacks: Iterable[OpenStack], spare_m: float
) -> None:
    """The height at which each deck stack would hide more sea than SOLAS V/22.1.1 allows, in any state."""
    eye, size = ship.hull and ship.hull.settings.conning, ship.particulars
    afloat = [state.flotation for state in states if state.flotation]
    if not (eye and afloat):
        return
    seen_from_m = eye.bow_x_m - eye.x_m + solas.most_hidden_m(size.loa_m or size.lbp_m)
    for stack in stacks:
        if stack.on_deck and (ahead_m := stack.fore_x_m - eye.x_m) > 0:
            share = 1 - math.hypot(ahead_m, abs(stack.y_m - eye.y_m) + WIDTH_M / 2) / seen_from_m
            heights_m = []
            for own in afloat:
                sea_at_eye_m, sea_m = (
                    own.draught_aft_m - own.trim_m / size.lbp_m * x for x in (eye.x_m, stack.fore_x_m)
                )
                heights_m.append(sea_m + share * (eye.z_m - sea_at_eye_m))
            stack.sight_z_m = min(heights_m) - spare_m
