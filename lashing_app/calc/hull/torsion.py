"""Still-water torsion (our method): Mt(x) = g [Y(x) - w(x) Y(bow)].

Y(x) is the sum of mass x y aft of x, and w(x) the share of the hull's righting moment aft of x.
"""

from functools import partial

import numpy as np

from lashing_app.calc.hull.cargo import Piles
from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.model.arrays import each_once
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.place import AtPoint
from lashing_app.calc.model.result import BayTorsion, TorsionResult
from lashing_app.calc.model.ship import Ship, TorsionData
from lashing_app.calc.model.units import G

CLAUSE = "ClassNK Part C 2-1, 3.2.1; the ship's limit; our method"


def torsion_of(ship: Ship, data: TorsionData, piles: Piles, loads: Spread, state: str = "") -> TorsionResult:
    """`loads` is all that is known to be on board, the piles of containers included."""
    heeling_knm, groups = G * loads.mass_t * loads.y_m, ship.bay_groups
    balance_x_m, balance = np.array(data.balance).T
    named_m = [*(point.x_m for point in data.points), *(x for g in groups for x in (g.aft_x_m, g.fore_x_m))]
    off_centre = heeling_knm != 0
    ends_m = loads.aft_m[off_centre], loads.fore_m[off_centre]
    curve_x_m = each_once(np.concatenate([balance_x_m, named_m, *ends_m]))
    righting_knm = np.interp(curve_x_m, balance_x_m, balance) * heeling_knm.sum()
    curve_knm = loads.aft_of(curve_x_m, heeling_knm) - righting_knm

    def at(x_m: float) -> float:
        return float(np.interp(x_m, curve_x_m, curve_knm))

    piles_knm = G * piles.spread.mass_t * piles.spread.y_m
    own_knm = np.bincount(ship.group_of_line[piles.line], piles_knm, len(groups))
    bays = [
        BayTorsion(group, own, group.aft_x_m, group.fore_x_m, at(group.aft_x_m), at(group.fore_x_m))
        for group, own in zip(groups, own_knm.tolist(), strict=True)
    ]
    check = partial(Check, "Torsion", unit="kN·m", clause=CLAUSE, case=state, id="torsion", state=state)
    points = tuple((p, check(p.name, at(p.x_m), p.limit_knm, at=AtPoint(p.x_m))) for p in data.points)
    containers_only = not (ship.hull and ship.hull.tanks)
    return TorsionResult(state, containers_only, points, tuple(bays), curve_x_m, curve_knm)
