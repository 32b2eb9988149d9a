"""Still-water torsion (our method): Mt(x) = g [Y(x) - w(x) Y(bow)].

Y(x) is the sum of mass x y aft of x, and w(x) the share of the hull's righting moment aft of x.
"""

import numpy as np

from lashing_app.hull.spread import aft_of
from lashing_app.model.arrays import Floats
from lashing_app.model.finding import Check
from lashing_app.model.lashing_result import Boxes
from lashing_app.model.result import BayTorsion, TorsionResult
from lashing_app.model.ship import Ship, TorsionData
from lashing_app.model.units import G

CLAUSE = "ClassNK Part C 2-1, 3.2.1; the ship's limit; our method"


def torsion_of(ship: Ship, data: TorsionData, boxes: Boxes, mass_t: Floats) -> TorsionResult:
    """`mass_t` is NaN where it is not known; those boxes, and any with no place, are left out."""
    counted = (boxes.line >= 0) & ~np.isnan(mass_t)
    heeling_knm = (G * mass_t * boxes.y_m)[counted]
    centre_m, half_m = boxes.x_m[counted], boxes.length_m[counted] / 2
    aft_m, fore_m = centre_m - half_m, centre_m + half_m
    balance_x_m, balance = np.array(data.balance).T
    extents_m = np.array([(group.aft_x_m, group.fore_x_m) for group in ship.bay_groups])
    points_m = np.array([point.x_m for point in data.points])
    # The moment is linear between these, so the curve through them is exact.
    curve_x_m = np.unique(np.concatenate([balance_x_m, points_m, extents_m.ravel(), aft_m, fore_m]))
    righting_knm = np.interp(curve_x_m, balance_x_m, balance) * heeling_knm.sum()
    curve_knm = aft_of(curve_x_m, aft_m, fore_m, heeling_knm) - righting_knm

    def at(x_m: float) -> float:
        return float(np.interp(x_m, curve_x_m, curve_knm))

    own_knm = np.bincount(ship.group_of_line[boxes.line[counted]], heeling_knm, len(ship.bay_groups)).tolist()
    bays = [
        BayTorsion(group, own, group.aft_x_m, group.fore_x_m, at(group.aft_x_m), at(group.fore_x_m))
        for group, own in zip(ship.bay_groups, own_knm, strict=True)
    ]
    points = [(p, Check("Torsion", p.name, at(p.x_m), p.limit_knm, "kN·m", CLAUSE)) for p in data.points]
    return TorsionResult(True, tuple(points), tuple(bays), curve_x_m, curve_knm)
