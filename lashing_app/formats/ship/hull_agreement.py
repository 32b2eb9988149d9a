"""Whether a ship's tables describe one and the same ship.

The margins (ours) are several times what separate calculations of a real hull differ by. They are there to catch
half-breadths, a reversed axis or another ship's table, any of which could turn a failure into a pass.
"""

import math
from collections.abc import Iterator

import numpy as np

from lashing_app.calc.model.ship.hull import Bonjean, CrossCurves, HullData, Hydrostatics, between

VOLUME_SHARE, LENGTH_SHARE, KM_SHARE = 0.05, 0.02, 0.1
SMALL_HEEL_DEG = 15.0


def disagreements(hull: HullData, lbp_m: float) -> Iterator[tuple[str, str]]:
    """Each as the file and its problem. The tables are compared near even keel, at a middling draught."""
    table = hull.hydrostatics
    level = int(np.abs(table.trims_m).argmin())
    trim_m, draught_m = float(table.trims_m[level]), float(np.median(table.draughts_m[level]))
    upright = Hydrostatics(*table.at(trim_m, draught_m).tolist())
    if hull.bonjean:
        density_t_m3 = hull.settings.table_density_t_m3
        for problem in _of_bonjean(hull.bonjean, upright, draught_m, trim_m, lbp_m, density_t_m3):
            yield "bonjean.csv", problem
    if hull.cross_curves:
        for problem in _of_cross_curves(hull.cross_curves, upright, draught_m, trim_m):
            yield "cross_curves.csv", problem
    if (strips := hull.lightship_strips) is not None:
        x_m, stated_m = (
            np.average(strips[:, :2].mean(axis=1), weights=strips[:, 2]),
            hull.settings.lightship.x_m,
        )
        if abs(x_m - stated_m) > LENGTH_SHARE * lbp_m:
            yield (
                "lightship.csv",
                f"the strips' centre is at x = {x_m:.2f} m, but ship.toml has {stated_m:.2f} m",
            )


def _of_bonjean(
    bonjean: Bonjean,
    upright: Hydrostatics,
    draught_m: float,
    trim_m: float,
    lbp_m: float,
    density_t_m3: float,
) -> Iterator[str]:
    local_m = draught_m + trim_m * (0.5 - bonjean.x_m / lbp_m)
    if local_m.max() > bonjean.draughts_m[-1]:
        return
    at_stations_m2 = [
        between(z_m, bonjean.draughts_m, areas) for z_m, areas in zip(local_m, bonjean.area_m2, strict=True)
    ]
    x_m = np.linspace(bonjean.x_m[0], bonjean.x_m[-1], 400)
    area_m2 = np.interp(x_m, bonjean.x_m, at_stations_m2)
    mass_t, at = density_t_m3 * float(np.trapezoid(area_m2, x_m)), f"at a draught of {draught_m:.2f} m"
    if abs(mass_t - upright.displacement_t) > VOLUME_SHARE * upright.displacement_t:
        yield (
            f"{at} its whole sections, both sides together, displace {mass_t:,.0f} t, "
            f"but the hydrostatics give {upright.displacement_t:,.0f} t"
        )
    elif abs((lcb_m := np.average(x_m, weights=area_m2)) - upright.lcb_m) > LENGTH_SHARE * lbp_m:
        yield f"{at} its centre is at x = {lcb_m:.2f} m, but the hydrostatics give {upright.lcb_m:.2f} m"


def _of_cross_curves(
    curves: CrossCurves, upright: Hydrostatics, draught_m: float, trim_m: float
) -> Iterator[str]:
    heel_deg = float(curves.heels_deg[1])
    if heel_deg <= SMALL_HEEL_DEG and curves.kn_m.covers(trim_m, draught_m, 0.0):
        km_m = float(curves.kn_m.at(trim_m, draught_m)[1]) / math.sin(math.radians(heel_deg))
        # Less is what a deck edge in the water or a bilge out of it gives, and is on the safe side.
        if km_m > (1 + KM_SHARE) * upright.kmt_m:
            yield (
                f"at a draught of {draught_m:.2f} m its KN at {heel_deg:g}° means a KM of {km_m:.2f} m, "
                f"but the hydrostatics give {upright.kmt_m:.2f} m"
            )
