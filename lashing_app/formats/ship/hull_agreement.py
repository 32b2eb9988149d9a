"""Whether a ship's tables describe one and the same ship.

The margins (ours) are several times what separate calculations of a real hull differ by. They are there to catch
half-breadths, a reversed axis or another ship's table, any of which could turn a failure into a pass.
"""

import math
from collections.abc import Iterator
from statistics import median

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.ship.hull import Bonjean, CrossCurves, HullData, Hydrostatics, between

VOLUME_SHARE, LENGTH_SHARE, KM_SHARE = 0.05, 0.02, 0.1
SMALL_HEEL_DEG = 15.0


def disagreements(hull: HullData, lbp_m: float) -> Iterator[tuple[str, str]]:
    """Each as the file and its problem. The tables are compared near even keel, at a middling draught."""
    table = hull.hydrostatics
    level = int(np.abs(table.trims_m).argmin())
    trim_m, draught_m = float(table.trims_m[level]), float(median(table.draughts_m[level]))
    upright = Hydrostatics(*table.at(trim_m, draught_m).tolist())
    at = f"at a draught of {draught_m:.2f} m"
    if hull.bonjean:
        local_m = draught_m + trim_m * (0.5 - hull.bonjean.x_m / lbp_m)
        if problem := _of_bonjean(hull.bonjean, local_m, upright, lbp_m, hull.settings.table_density_t_m3):
            yield "bonjean.csv", f"{at} {problem}"
    if hull.cross_curves and (problem := _of_cross_curves(hull.cross_curves, upright, draught_m, trim_m)):
        yield "cross_curves.csv", f"{at} {problem}"
    if (strips := hull.lightship_strips) is not None:
        x_m = np.average(strips[:, :2].mean(axis=1), weights=strips[:, 2])
        if abs(x_m - (stated_m := hull.settings.lightship.x_m)) > LENGTH_SHARE * lbp_m:
            problem = f"the strips' centre is at x = {x_m:.2f} m, but ship.toml has {stated_m:.2f} m"
            yield "lightship.csv", problem


def _of_bonjean(
    bonjean: Bonjean, local_m: Floats, upright: Hydrostatics, lbp_m: float, density_t_m3: float
) -> str:
    """`local_m` is the draught at each station."""
    if local_m.max() > bonjean.draughts_m[-1]:
        return ""
    stations = zip(local_m, bonjean.area_m2, strict=True)
    at_stations_m2 = [between(z_m, bonjean.draughts_m, areas_m2) for z_m, areas_m2 in stations]
    x_m = np.linspace(bonjean.x_m[0], bonjean.x_m[-1], 400)
    area_m2 = np.interp(x_m, bonjean.x_m, at_stations_m2)
    mass_t = density_t_m3 * float(np.trapezoid(area_m2, x_m))
    if abs(mass_t - upright.displacement_t) > VOLUME_SHARE * upright.displacement_t:
        problem = f"its whole sections, both sides together, displace {mass_t:,.0f} t"
        return f"{problem}, but the hydrostatics give {upright.displacement_t:,.0f} t"
    if abs((lcb_m := np.average(x_m, weights=area_m2)) - upright.lcb_m) > LENGTH_SHARE * lbp_m:
        return f"its centre is at x = {lcb_m:.2f} m, but the hydrostatics give {upright.lcb_m:.2f} m"
    return ""


def _of_cross_curves(curves: CrossCurves, upright: Hydrostatics, draught_m: float, trim_m: float) -> str:
    heel_deg = float(curves.heels_deg[1])
    if heel_deg <= SMALL_HEEL_DEG and curves.kn_m.covers(trim_m, draught_m, 0.0):
        km_m = float(curves.kn_m.at(trim_m, draught_m)[1]) / math.sin(math.radians(heel_deg))
        # Less is what a deck edge in the water or a bilge out of it gives, and is on the safe side.
        if km_m > (1 + KM_SHARE) * upright.kmt_m:
            problem = f"its KN at {heel_deg:g}° means a KM of {km_m:.2f} m"
            return f"{problem}, but the hydrostatics give {upright.kmt_m:.2f} m"
    return ""
