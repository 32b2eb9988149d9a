"""Cross curves, immersion angles and Bonjean curves of a hull."""

import math
from bisect import bisect_left

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.ship.hull import Bonjean
from lashing_app.messages import hull_shape as messages
from lashing_app.ship_setup.hydrostatics.immersion import Body, Immersed, Water
from lashing_app.ship_setup.hydrostatics.shape import Shape

_LONGEST_STEP_DEG = 10
_STATIONS = 161
_WATERLINES = 50


class Inclining:
    """One draught and trim, heeled to starboard."""

    def __init__(self, body: Body, lbp_m: float, draught_m: float, trim_m: float) -> None:
        self._body, self._draught_m, self._trim_m = body, draught_m, trim_m
        self.upright = self._found(body.under(Water(0.0, draught_m + trim_m / 2, trim_m / lbp_m)), 0.0)
        self._heels_deg, self._states = [0.0], [self.upright]

    def kn_m(self, heel_deg: float) -> float:
        state = self._at(heel_deg)
        return float(state.buoyancy_m @ state.water.across) if heel_deg else 0.0

    def immersion_deg(self, points_m: Floats) -> float:
        """The least heel that puts one of the points under water; 90 if none does."""

        def freeboard_m(heel_deg: float) -> float:
            water = self._at(heel_deg).water
            return float((points_m @ water.up).min() - water.level_m)

        if freeboard_m(0.0) <= 0:
            return 0.0
        dry = 0.0
        for wet in sorted({*self._heels_deg, *range(0, 91, _LONGEST_STEP_DEG)}):
            if freeboard_m(wet) <= 0:
                break
            dry = wet
        else:
            return 90.0
        heel = dry
        for _ in range(30):
            heel = dry + (wet - dry) * freeboard_m(dry) / (freeboard_m(dry) - freeboard_m(wet))
            if abs(freeboard_m(heel)) < 2e-4:
                break
            dry, wet = (heel, wet) if freeboard_m(heel) > 0 else (dry, heel)
        return heel

    def _at(self, heel_deg: float) -> Immersed:
        at = bisect_left(self._heels_deg, heel_deg)
        if self._heels_deg[at : at + 1] == [heel_deg]:
            return self._states[at]
        if heel_deg - self._heels_deg[at - 1] > _LONGEST_STEP_DEG:
            self._at((heel_deg + self._heels_deg[at - 1]) / 2)
            return self._at(heel_deg)
        state = self._body.heeled(self.upright, math.radians(heel_deg), self._states[at - 1])
        self._states.insert(at, self._found(state, heel_deg))
        self._heels_deg.insert(at, heel_deg)
        return self._states[at]

    def _found(self, state: Immersed | None, heel_deg: float) -> Immersed:
        if state is None:
            raise messages.NO_EQUILIBRIUM.error(
                heel_deg=heel_deg, draught_m=self._draught_m, trim_m=self._trim_m
            )
        return state


def deck_edge_m(shape: Shape, lbp_m: float) -> Floats:
    """The top of the starboard side at each station, short of the bow, where a bulb may be widest."""
    points = []
    for x_m in np.linspace(0.001, 0.8, 41) * lbp_m:
        outline = shape.section(x_m).reshape(-1, 2)
        if len(outline):
            side = outline[outline[:, 0] >= 0.99 * outline[:, 0].max()]
            top = side[side[:, 1] >= side[:, 1].max() - 1e-6]
            points.append([x_m, *top[top[:, 0].argmax()]])
    return np.array(points)


def bonjean(shape: Shape) -> Bonjean:
    """From end to end, and to twice the hull's height, since a trimmed waterline may pass over the deck."""
    aft_m, fore_m, top_m = shape.least_m[0], shape.most_m[0], shape.most_m[2]
    stations_m = np.linspace(aft_m, fore_m, _STATIONS).round(3)
    levels_m = np.append(np.linspace(0, top_m, _WATERLINES + 1), [1.5 * top_m, 2 * top_m]).round(3)
    areas_m2 = []
    # The end stations are taken just inside, to give a flat end its area.
    for x_m in stations_m.clip(aft_m + 1e-4, fore_m - 1e-4):
        outline = shape.section(x_m)
        (y0, z0), (y1, z1) = outline[outline[:, 0, 1] != outline[:, 1, 1]].transpose(1, 2, 0)
        start, end = np.minimum(z0, levels_m[:, None]), np.minimum(z1, levels_m[:, None])
        middle_y = y0 + (y1 - y0) * (((start + end) / 2 - z0) / (z1 - z0)).clip(0, 1)
        areas_m2.append((middle_y * (end - start)).sum(1))
    return Bonjean(stations_m, levels_m, np.maximum(areas_m2, 0))
