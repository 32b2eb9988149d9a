"""The GZ curve, and the measures that criteria take of it."""

from functools import lru_cache

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.result.hull import Flotation, Mass
from lashing_app.calc.model.ship.hull import CrossCurves


@frozen
class Curve:
    heels_deg: Floats
    gz_m: Floats

    def toward(self, side: int) -> "Curve":
        """With heel to that side positive."""
        return self if side > 0 else Curve(self.heels_deg, -self.gz_m[::-1])

    def area_m_rad(self, start_deg: float, end_deg: float, arm_m: float = 0.0) -> float:
        """Between the curve and a constant arm."""
        inside = self.heels_deg[(self.heels_deg > start_deg) & (self.heels_deg < end_deg)]
        heels_deg = np.concatenate([[start_deg], inside, [max(end_deg, start_deg)]])
        over_m = np.interp(heels_deg, self.heels_deg, self.gz_m) - arm_m
        return float(np.trapezoid(over_m, np.radians(heels_deg)))

    def crossing_deg(self, arm_m: float, from_deg: float, *, rising: bool) -> float | None:
        """The first heel from `from_deg` on at which the curve rises, or falls, through an arm."""
        over_m = (self.gz_m - arm_m) * (1 if rising else -1)
        found = np.flatnonzero((over_m[:-1] <= 0) & (over_m[1:] > 0) & (self.heels_deg[1:] >= from_deg))
        if not found.size:
            return None
        pair = slice(found[0], found[0] + 2)
        return float(np.interp(0, over_m[pair], self.heels_deg[pair]))


def righting_curve(curves: CrossCurves, afloat: Flotation, total: Mass) -> Curve:
    """GZ = KN - KG(fluid) sin(heel) - TCG cos(heel), from port to starboard."""
    heels_deg, spline = _spline(tuple(curves.heels_deg))
    # KN is nearly KM sin(heel), so only what is left over needs to be interpolated.
    kn_m = curves.kn_m.at(afloat.trim_m, afloat.draught_m)
    left_m = kn_m - afloat.kmt_m * np.sin(np.radians(curves.heels_deg))
    left_m = (spline * left_m[1:]).sum(axis=1)
    heels = np.radians(heels_deg)
    return Curve(heels_deg, left_m + afloat.gm_m * np.sin(heels) - total.y_m * np.cos(heels))


@lru_cache(maxsize=8)
def _spline(table_deg: tuple[float, ...]) -> tuple[Floats, Floats]:
    """Every tenth of a degree to both sides, and the weights of the table's values in an odd cubic spline there."""
    knots = np.array([-heel for heel in table_deg[:0:-1]] + list(table_deg))
    unit = np.eye(len(table_deg) - 1)
    values, steps = np.concatenate([-unit[::-1], np.zeros_like(unit[:1]), unit]), np.diff(knots)
    matrix, right = np.zeros((len(knots),) * 2), np.zeros_like(values)
    for at in range(1, len(knots) - 1):
        matrix[at, at - 1 : at + 2] = steps[at - 1], 2 * (steps[at - 1] + steps[at]), steps[at]
    right[1:-1] = 6 * np.diff(np.diff(values, axis=0) / steps[:, None], axis=0)
    matrix[0, :2] = matrix[-1, -2:] = 1, -1  # the last interval is a parabola
    bends = np.linalg.solve(matrix, right)
    tenths = int(table_deg[-1] * 10)
    heels_deg = np.arange(-tenths, tenths + 1) / 10
    at_left = (np.searchsorted(knots, heels_deg) - 1).clip(0, len(steps) - 1)
    step, after = steps[at_left, None], ((heels_deg - knots[at_left]) / steps[at_left])[:, None]
    before = 1 - after
    curved = ((before**3 - before) * bends[at_left] + (after**3 - after) * bends[at_left + 1]) * step**2 / 6
    return heels_deg, before * values[at_left] + after * values[at_left + 1] + curved
