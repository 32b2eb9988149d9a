"""The figures of intact stability: the GZ curve, its areas, and the ship in wind and waves."""

from collections.abc import Sequence

import numpy as np

from lashing_app.calc.hull.righting import Curve, righting_curve
from lashing_app.calc.model.result.hull import Flotation, Mass, Stability, Weather
from lashing_app.calc.model.ship.hull import CrossCurves, HullData, TrimTable, between
from lashing_app.calc.rules import is_code_2008 as code


def stability_of(
    hull: HullData,
    curves: CrossCurves,
    breadth_m: float,
    afloat: Flotation,
    total: Mass,
    density_t_m3: float,
    sails: Sequence[tuple[float, float]],
) -> Stability:
    """`sails` are the areas that add to the ship's own windage, each with the height of its centre."""

    def angle_deg(table: TrimTable | None) -> float | None:
        return max(float(table.at(afloat.trim_m, afloat.draught_m)[0]), 0.01) if table else None

    whole, side = righting_curve(curves, afloat, total), 1 if total.y_m >= 0 else -1
    curve, flooding_deg = whole.toward(side), angle_deg(hull.flooding_deg)
    heel_deg = curve.crossing_deg(0, 0, rising=True)
    upright = len(curve.heels_deg) // 2
    peak = upright + int(curve.gz_m[upright:].argmax())
    to_30_deg, to_40_deg = min(30.0, flooding_deg or 90), min(40.0, flooding_deg or 90)
    weather = None
    if hull.windage and afloat.gm_m > 0:
        weather = _weather(curve, hull, sails, breadth_m, afloat, total, density_t_m3, flooding_deg)
    return Stability(
        heels_deg=whole.heels_deg,
        gz_m=whole.gz_m,
        heel_deg=None if heel_deg is None else side * heel_deg,
        side=side,
        gz_max_m=float(curve.gz_m[peak]),
        gz_max_deg=float(curve.heels_deg[peak]),
        area_0_30_m_rad=curve.area_m_rad(0, to_30_deg),
        area_0_40_m_rad=curve.area_m_rad(0, to_40_deg),
        area_30_40_m_rad=curve.area_m_rad(30, to_40_deg),
        flooding_deg=flooding_deg,
        deck_edge_deg=angle_deg(hull.deck_edge_deg),
        weather=weather,
    )


def _weather(
    curve: Curve,
    hull: HullData,
    sails: Sequence[tuple[float, float]],
    breadth_m: float,
    afloat: Flotation,
    total: Mass,
    density_t_m3: float,
    flooding_deg: float | None,
) -> Weather:
    assert hull.windage
    draught_m, table = afloat.draught_m, np.column_stack(hull.windage[1:])
    length_m, underwater_z_m, *own = between(draught_m, hull.windage.draught_m, table).tolist()
    area_m2 = sum(area for area, _ in (own, *sails))
    lever_m = sum(area * z_m for area, z_m in (own, *sails)) / (area_m2 or 1) - underwater_z_m
    steady_m = code.steady_wind_arm_m(area_m2, lever_m, total.mass_t)
    gust_m = code.GUST_FACTOR * steady_m
    period_s = code.roll_period_s(breadth_m, draught_m, length_m, afloat.gm_m)
    block = total.mass_t / density_t_m3 / (length_m * breadth_m * draught_m)
    keel_percent = 100 * hull.settings.bilge_keel_area_m2 / (length_m * breadth_m)
    kg_m = total.z_m + afloat.free_surface_m
    roll_deg = code.roll_angle_deg(breadth_m, draught_m, block, keel_percent, kg_m, period_s)
    steady_deg, gust_deg = (curve.crossing_deg(arm_m, 0, rising=True) for arm_m in (steady_m, gust_m))
    end_deg = min(code.LAST_WEATHER_DEG, flooding_deg or 90, float(curve.heels_deg[-1]))
    if steady_deg is None or gust_deg is None:
        area_a, area_b = -curve.area_m_rad(-roll_deg, 0, gust_m), 0.0
    else:
        end_deg = min(end_deg, curve.crossing_deg(gust_m, gust_deg, rising=False) or 90)
        area_a = -curve.area_m_rad(steady_deg - roll_deg, gust_deg, gust_m)
        area_b = curve.area_m_rad(gust_deg, end_deg, gust_m)
    return Weather(
        area_m2, lever_m, steady_m, gust_m, steady_deg, gust_deg, roll_deg, period_s, area_a, area_b, end_deg
    )
