"""Masses that are spread along the ship."""

import numpy as np

from lashing_app.calc.model.arrays import Floats, each_once
from lashing_app.calc.model.frozen import frozen

SHORTEST_M = 0.01


@frozen
class Spread:
    """Masses between two ends. Each is a trapezoid about its centre, or a shortened triangle if its centre is
    outside the middle third."""

    aft_m: Floats
    fore_m: Floats
    mass_t: Floats
    x_m: Floats
    y_m: Floats

    @classmethod
    def joined(cls, *parts: "Spread") -> "Spread":
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def aft_of(self, x_m: Floats, amounts: Floats) -> Floats:
        """How much lies aft of each x, of an amount for each mass that is spread as the mass is."""
        aft_m = np.minimum(np.maximum(self.aft_m, 3 * self.x_m - 2 * self.fore_m), self.x_m - SHORTEST_M)
        fore_m = np.maximum(np.minimum(self.fore_m, 3 * self.x_m - 2 * self.aft_m), self.x_m + SHORTEST_M)
        length_m = fore_m - aft_m
        total = _evenly(x_m, aft_m, fore_m, amounts)
        tilt = 6 * ((self.x_m - aft_m) / length_m - 0.5)
        tilted = np.flatnonzero((np.abs(tilt) > 1e-6) & (amounts != 0))
        share = ((x_m[:, None] - aft_m[tilted]) / length_m[tilted]).clip(0, 1)
        return np.asarray(total + (share * (share - 1) * (tilt * amounts)[tilted]).sum(axis=1))


def _evenly(x_m: Floats, aft_m: Floats, fore_m: Floats, amounts: Floats) -> Floats:
    if not amounts.size:
        return np.zeros_like(x_m)
    ends_m = np.concatenate([aft_m, fore_m])
    breaks_m = each_once(ends_m)
    at = np.searchsorted(breaks_m, ends_m)
    density = amounts / (fore_m - aft_m)
    slope = np.bincount(at, np.concatenate([density, -density])).cumsum()[:-1]
    return np.asarray(np.interp(x_m, breaks_m, np.append(0.0, (slope * np.diff(breaks_m)).cumsum())))


def running_integral(values: Floats, x: Floats) -> Floats:
    """By trapezoids, from the first x to each."""
    return np.append(0.0, ((values[1:] + values[:-1]) / 2 * np.diff(x)).cumsum())
