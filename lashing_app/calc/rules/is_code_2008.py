"""The International Code on Intact Stability, 2008, Part A. Its figures were read second-hand."""

import math

import numpy as np

from lashing_app.calc.model.units import G

GENERAL, WEATHER = "IS Code 2008 A/2.2", "IS Code 2008 A/2.3"

LEAST_AREA_0_30_M_RAD, LEAST_AREA_0_40_M_RAD, LEAST_AREA_30_40_M_RAD = 0.055, 0.090, 0.030
LEAST_GZ_FROM_30_M, LEAST_GZ_MAX_DEG, LEAST_GM_M = 0.20, 25.0, 0.15
MOST_STEADY_HEEL_DEG, DECK_EDGE_SHARE, LAST_WEATHER_DEG, GUST_FACTOR = 16.0, 0.8, 50.0, 1.5

_X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),
    (1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.9, 0.88, 0.86, 0.82, 0.8),
)
_X2 = (0.45, 0.5, 0.55, 0.6, 0.65, 0.7), (0.75, 0.82, 0.89, 0.95, 0.97, 1)
_K = (0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.7)
_S = (6, 7, 8, 12, 14, 16, 18, 20), (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035)


def steady_wind_arm_m(area_m2: float, lever_m: float, displacement_t: float) -> float:
    """lw1, A/2.3.2, at a pressure of 504 Pa."""
    return 504 * area_m2 * lever_m / (1000 * G * displacement_t)


def roll_period_s(breadth_m: float, draught_m: float, waterline_length_m: float, gm_m: float) -> float:
    """T, A/2.3.4, with GM corrected for free surfaces."""
    c = 0.373 + 0.023 * breadth_m / draught_m - 0.043 * waterline_length_m / 100
    return 2 * c * breadth_m / math.sqrt(gm_m)


def roll_angle_deg(
    breadth_m: float,
    draught_m: float,
    block_coefficient: float,
    keel_percent: float,
    kg_m: float,
    period_s: float,
) -> float:
    """The roll to windward, A/2.3.4. `keel_percent` is 100 x bilge keel area / (Lwl B)."""
    r = 0.73 + 0.6 * (kg_m - draught_m) / draught_m
    k, s = np.interp(keel_percent, *_K), np.interp(period_s, *_S)
    x1, x2 = np.interp(breadth_m / draught_m, *_X1), np.interp(block_coefficient, *_X2)
    return float(109 * (k * x1 * x2) * math.sqrt(max(r, 0.0) * s))
