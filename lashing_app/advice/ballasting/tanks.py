"""The tanks that may be changed, and what each adds to the ship at any filling."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from lashing_app.advice.ballast_tanks import ballast_tanks
from lashing_app.calc.hull.weights import PRESSED_UP_SHARE, fill
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import HullData, Tank

PRESSED_UP_PERCENT = 100 * PRESSED_UP_SHARE
SLACK_PERCENTS = (3.0, 45.0, 97.0)
"""A slack tank's moments are taken as straight between these. Less than the first is not worth pumping (ours)."""


@dataclass(frozen=True, eq=False)
class FreeTank:
    tank: Tank
    present: Filling
    """Its density and its kind of free surface are kept."""
    present_percent: float
    top_percent: float
    """Full, or as full as her loading manual allows."""

    @property
    def full_t(self) -> float:
        return self.tank.capacity_m3 * (self.present.density_t_m3 or self.tank.density_t_m3)

    def filling(self, percent: float) -> Filling:
        if percent == self.present_percent:
            return self.present
        return self.present.changed(amount=percent, measure="percent")

    def adds(self, percent: float) -> Floats:
        """Mass, heeling moment, and vertical moment with that of the free surface."""
        own = fill(self.tank, self.filling(percent)).mass
        return np.array([own.mass_t, own.mass_t * own.y_m, own.mass_t * own.z_m + own.free_surface_tm])

    def spans(self, *, may_stay: bool) -> list[tuple[float, float]]:
        """The ranges of percentages to choose one from: empty, full, slack, and perhaps as it is."""
        slack = sorted({min(percent, self.top_percent) for percent in SLACK_PERCENTS})
        points = {0.0, self.top_percent, *([self.present_percent] if may_stay else [])}
        return [*((percent, percent) for percent in sorted(points)), *pairwise(slack)]


def is_slack(percent: float) -> bool:
    return 0 < round(percent, 6) < PRESSED_UP_PERCENT


def free_tanks(
    ship: Ship, hull: HullData, fillings: Iterable[Filling], locked: Collection[str]
) -> list[FreeTank]:
    given, limits, free = {own.code: own for own in fillings}, hull.settings.operating_limits.tanks, []
    for code, tank in ballast_tanks(ship).items():
        if code not in locked:
            present = given.get(code, Filling(code, 0.0, "percent"))
            tops = [own.max_percent for own in limits if code in own.codes and own.max_percent is not None]
            free.append(FreeTank(tank, present, fill(tank, present).percent, min(tops, default=100.0)))
    return free


def with_ballast(condition: Condition, ballast: Iterable[Filling], states: Collection[str]) -> Condition:
    by_code = {filling.code: filling for filling in ballast}
    for state, fillings in condition.tank_states:
        if state in states:
            condition = condition.with_tanks(state, ({own.code: own for own in fillings} | by_code).values())
    return condition
