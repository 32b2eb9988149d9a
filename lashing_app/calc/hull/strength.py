"""Still-water shear force and bending moment: weight less Bonjean buoyancy, integrated from aft."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from lashing_app.calc.hull.spread import Spread, running_integral
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.place import AtPoint
from lashing_app.calc.model.result.hull import Flotation, Peaks, Strength, StrengthPoint
from lashing_app.calc.model.ship.hull import Bonjean, StrengthLimits
from lashing_app.calc.model.units import G

STEPS = 600
_ROUNDS = 30


def strength_of(
    bonjean: Bonjean,
    limits: StrengthLimits,
    case: str,
    read_outs: Mapping[float, str],
    lbp_m: float,
    afloat: Flotation,
    loads: Spread,
    density_t_m3: float,
    state: str,
) -> Strength | None:
    """None if no waterline within the Bonjean table closes both curves at the bow."""
    ends_m = np.concatenate([bonjean.x_m, loads.aft_m, loads.fore_m, list(read_outs)]).round(6)
    x_m = np.unique(np.concatenate([np.linspace(ends_m.min() - 0.02, ends_m.max() + 0.02, STEPS), ends_m]))
    weight_t = loads.aft_of(x_m, loads.mass_t)
    middles_m, steps_m = (x_m[1:] + x_m[:-1]) / 2, np.diff(x_m)

    def curves(waterline: Floats) -> Floats:
        local_m = waterline[0] + waterline[1] * (0.5 - bonjean.x_m / lbp_m)
        area_m2 = np.interp(middles_m, bonjean.x_m, _areas_m2(bonjean, local_m), left=0, right=0)
        shear_kn = G * (weight_t - density_t_m3 * np.append(0.0, (area_m2 * steps_m).cumsum()))
        return np.array([shear_kn, running_integral(shear_kn, x_m)])

    # The Bonjean curves never agree exactly with the hydrostatics, so she is floated again on them.
    waterline = np.array([afloat.draught_m, afloat.trim_m])
    for _ in range(_ROUNDS):
        shear_kn, bending_knm = found = curves(waterline)
        if abs(shear_kn[-1]) + abs(bending_knm[-1]) / lbp_m < 1e-8 * G * weight_t[-1]:
            break
        nudged = np.array([curves(waterline + nudge)[:, -1] for nudge in 1e-3 * np.eye(2)])
        slopes = (nudged - found[:, -1]).T / 1e-3
        waterline = waterline - np.linalg.lstsq(slopes, found[:, -1])[0]
    else:
        return None
    if (waterline[0] + waterline[1] * (0.5 - bonjean.x_m / lbp_m)).max() > bonjean.draughts_m[-1]:
        return None

    def allowed(values: Floats, least: Floats, most: Floats) -> Floats:
        below, above = np.interp(x_m, limits.x_m, least), np.interp(x_m, limits.x_m, most)
        return np.asarray(np.where(values < 0, -below, above))

    most_kn = allowed(shear_kn, limits.shear_least_kn, limits.shear_most_kn)
    most_knm = allowed(bending_knm, limits.bending_least_knm, limits.bending_most_knm)

    def point(name: str, at: int, place: str = "") -> StrengthPoint:
        place = place or f"x = {x_m[at]:.1f} m"
        check = partial(Check, clause=f"Ship's {case} limits", at=AtPoint(float(x_m[at])), state=state)
        shear = check("Shear force", place, float(shear_kn[at]), float(most_kn[at]), "kN", id="hull_shear")
        moments_knm = float(bending_knm[at]), float(most_knm[at])
        bending = check("Bending moment", place, *moments_knm, "kN·m", id="hull_bending")
        return StrengthPoint(name or place, float(x_m[at]), shear, bending)

    peaks = {
        "Greatest shear": shear_kn,
        "Shear nearest its limit": shear_kn / most_kn,
        "Greatest bending": bending_knm,
        "Bending nearest its limit": bending_knm / most_knm,
    }
    points = tuple(point(name, int(np.abs(x_m - x).argmin()), name) for x, name in sorted(read_outs.items()))
    greatest = Peaks(*(point(name, int(np.abs(values).argmax())) for name, values in peaks.items()))
    return Strength(case, x_m, shear_kn, bending_knm, points=points, peaks=greatest)


def _areas_m2(bonjean: Bonjean, local_m: Floats) -> Floats:
    """Each station's area at its own draught; none where it is out of the water."""
    draughts_m, stations = bonjean.draughts_m, np.arange(len(local_m))
    upper = np.searchsorted(draughts_m, local_m).clip(1, len(draughts_m) - 1)
    share = (local_m - draughts_m[upper - 1]) / (draughts_m[upper] - draughts_m[upper - 1])
    below_m2, above_m2 = bonjean.area_m2[stations, upper - 1], bonjean.area_m2[stations, upper]
    return np.asarray(np.maximum(below_m2 + share * (above_m2 - below_m2), 0.0))
