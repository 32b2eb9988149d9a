"""Loads and limits of Korean Register's Guidance Pt 7 Annex 7-2 (2025), paragraph 8."""

import math
from collections.abc import Mapping

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.result.lashing import Motions, Roll
from lashing_app.calc.model.ship import Particulars
from lashing_app.calc.model.units import G

ID = "kr-2025"
TITLE = "Korean Register, Guidance Pt 7 Annex 7-2 (2025), paragraph 8"

WIND_SPEED_M_S = 36.0
ROLL_GYRATION_RATIO = 0.35
CENTRE_HEIGHT_SHARE = 0.45
"""A container's centre of gravity, as a share of its height."""
SHEAR_SHARE = 0.55
"""The harder loaded twistlock's share of an end's shear."""
HOLD_SHARE = 0.35
"""The share of a 20 ft box's transverse inertia at its unguided end in a 40 ft cell, 6(4)(C)."""
HOLD_SHARE_UNDER_LONG_BOX = 0.25

# Table 8: fr = first + second x B, then fp and fh.
ROUTES: Mapping[str, tuple[float, float, float, float]] = {
    "north-atlantic": (1.0, 0.0, 1.0, 1.0),
    "asia-europe": (0.8907, -0.00041, 0.866, 0.902),
    "pacific": (0.9709, -0.00146, 0.862, 0.996),
    "pacific-atlantic": (0.9641, -0.00074, 0.915, 0.981),
    "north-sea-mediterranean": (0.9446, -0.00025, 0.928, 0.954),
    "asia-south-america-west": (0.9452, -0.00090, 0.873, 0.970),
    "south-america-east-africa": (0.8475, 0.00094, 0.831, 0.873),
    "africa-east-asia": (0.9034, 0.00087, 0.875, 0.885),
    "europe-africa": (0.9118, -0.00009, 0.905, 0.914),
    "europe-brazil": (0.9265, -0.00020, 0.916, 0.932),
    "new-york-brazil": (0.8084, -0.00062, 0.760, 0.826),
    "asia-middle-east": (0.8418, -0.0026, 0.628, 0.851),
    "intra-asia": (0.8508, -0.0024, 0.649, 0.865),
}

# Table 5: a row for each case, in the order of CASES.
CASES: tuple[str, ...] = ("BSRL-1", "BSRL-2", "BSHA-1", "BSHA-2", "OSPH-1", "OSPH-2")
_CXS, _CYS, _CZH, _CR, _CP, _CYG, _CXG, _ALPHA = np.array(
    [
        [0.0, 0.1, -0.1, -1.0, 0.0, 1.0, 0.0, 1.0],
        [0.0, -0.1, 0.1, 1.0, 0.0, -1.0, 0.0, -1.0],
        [-0.1, -0.6, -1.0, 0.15, -0.1, -0.1, 0.0, -1.0],
        [0.1, 0.6, -1.0, -0.15, 0.1, 0.1, 0.0, 1.0],
        [-0.6, 0.4, -0.4, -0.1, -1.0, 0.1, 1.0, 0.5],
        [0.6, -0.4, -0.4, 0.1, 1.0, -0.1, -1.0, -0.5],
    ]
).T[:, :, None]

# Table 7, at each tenth of the length.
_TENTHS = np.linspace(0, 1, 11)
_CYF = (1.63, 1.46, 1.32, 1.24, 1.20, 1.20, 1.23, 1.30, 1.39, 1.52, 1.68)
_CZF = (1.11, 1.11, 1.05, 1.04, 1.02, 1.06, 1.18, 1.29, 1.40, 1.40, 1.40)

# Table 9.
_HEIGHTS_M = (2.438, 2.591, 2.743, 2.896)
_DOOR_END_KN_MM = (3.7, 3.5, 3.3, 3.2)
_CLOSED_END_KN_MM = (16.7, 15.4, 14.3, 13.3)

_TEST_FACTOR = 1.8
OWN_WEIGHT_ALLOWANCE_KN = _TEST_FACTOR * 30.48 * G / 4
"""What a bottom casting may carry on top of its post's load."""

LIMITS_KN: Mapping[str, float] = {
    "racking": 150.0,
    "side_racking": 150.0,
    "post_compression": 848.0,
    "overhang_post_compression": 404.0,
    "lift": 250.0,
    "casting_horizontal": 225.0,
    "casting_vertical": 250.0,
}
_TABLE_11 = "KR Annex 7-2 8(6), Table 11"
CLAUSES: Mapping[str, str] = {
    **dict.fromkeys((*LIMITS_KN, "bottom_compression"), _TABLE_11),
    "shear": "KR Annex 7-2 8(6), twistlock SWL",
    "rod": "KR Annex 7-2 8(6), rod SWL",
}

ASSUMPTIONS: tuple[str, ...] = (
    "Wind acts on the share of each box that stands above the neighbouring stack, on the worse side.",
    "One stack model adds twistlock play, joint and bridge flexibility and slack rods to the rule's racking "
    "model. With no play and rigid joints and bridge it gives the rule's formulas.",
    "Every stack end is solved with all doors and with all closed ends, with no play and with full play; "
    "the greatest force counts.",
    "Still-water torsion spreads each mass over its length and takes the righting moment along the hull "
    "from the ship's data.",
)
LEFT_OUT: tuple[str, ...] = (
    "Green seas",
    "Whipping",
    "Contact between stacks",
    "Hatch cover movement",
    "Fore-and-aft overturning",
)


def route_factors(route: str, breadth_m: float) -> tuple[float, float, float]:
    """fr, fp and fh for roll, pitch and heave, Table 8."""
    constant, per_metre, fp, fh = ROUTES[route]
    return max(constant + per_metre * breadth_m, 0.9735 - 0.0045 * breadth_m), fp, fh


def acceleration_parameter(lbp_m: float, block_coefficient: float) -> float:
    """a0, Table 6. This rule has 100 / L where others have 34 / L."""
    return (1.58 - 0.47 * block_coefficient) * (2.4 / math.sqrt(lbp_m) + 100 / lbp_m - 600 / lbp_m**2)


def roll_period_s(breadth_m: float, gm_m: float) -> float:
    """Table 6, with GM corrected for free surfaces."""
    return 2.3 * math.pi * ROLL_GYRATION_RATIO * breadth_m / math.sqrt(G * gm_m)


def roll_angle_deg(breadth_m: float, period_s: float, fr: float) -> float:
    """Table 6, between its floor for the breadth and 30 degrees."""
    angle = 9000 * (1.25 - 0.025 * period_s) / ((breadth_m + 75) * math.pi)
    floor = float(np.interp(breadth_m, (32.26, 60), (22, 17)))
    return min(fr * max(angle, floor), 30.0)


def pitch_angle_deg(lbp_m: float, fp: float) -> float:
    """Table 6."""
    return fp * 1350 * math.pow(lbp_m, -0.94) * (1 + math.pow(15 / math.sqrt(G * lbp_m), 1.6))


def angular_acceleration_rad_s2(angle_deg: float, period_s: float) -> float:
    """The peak of a harmonic motion."""
    return math.radians(angle_deg) * (2 * math.pi / period_s) ** 2


def motions(ship: Particulars, draught_m: float, gm_m: float, route: str) -> Motions:
    """8(1), Table 6."""
    assert ship.block_coefficient is not None  # a ship with stacks is refused without one
    lbp_m, breadth_m = ship.lbp_m, ship.breadth_m
    fr, fp, fh = route_factors(route, breadth_m)
    a0 = acceleration_parameter(lbp_m, ship.block_coefficient)
    roll_s, pitch_s = roll_period_s(breadth_m, gm_m), math.sqrt(2 * math.pi * lbp_m / G)
    roll_deg, pitch_deg = roll_angle_deg(breadth_m, roll_s, fr), pitch_angle_deg(lbp_m, fp)
    return Motions(
        a0=a0,
        roll_deg=roll_deg,
        roll_period_s=roll_s,
        pitch_deg=pitch_deg,
        pitch_period_s=pitch_s,
        heave_m_s2=0.5 * fh * a0 * G,
        sway_m_s2=0.29 * a0 * G,
        surge_m_s2=0.18 * a0 * G,
        roll_rad_s2=angular_acceleration_rad_s2(roll_deg, roll_s),
        pitch_rad_s2=(3.1 / math.sqrt(G * lbp_m) + 1.4) * angular_acceleration_rad_s2(pitch_deg, pitch_s),
        roll_centre_z_m=(0.35 * breadth_m + 1.4 * draught_m) / 2,
        roll_factor=fr,
        pitch_factor=fp,
        heave_factor=fh,
    )


def accelerations(
    sea: Motions, roll: Roll, lbp_m: float, x_m: Floats, y_m: Floats, z_m: Floats
) -> tuple[Floats, Floats, Floats]:
    """ax, ay and az in m/s2 as [case, point], 8(2). ay is positive toward the side the wind blows to."""
    lever_m = z_m - sea.roll_centre_z_m
    cyf, czf = np.interp(x_m / lbp_m, _TENTHS, _CYF), np.interp(x_m / lbp_m, _TENTHS, _CZF)
    pitch_gravity, roll_gravity = (G * np.sin(np.radians(a)) for a in (sea.pitch_deg, roll.angle_deg))
    ax = -_CXG * pitch_gravity + _CXS * sea.surge_m_s2 + _CP * sea.pitch_rad_s2 * lever_m
    ay = _CYG * roll_gravity + cyf * (_CYS * sea.sway_m_s2 - _CR * roll.acceleration_rad_s2 * lever_m)
    az = -G + czf * (
        _CZH * sea.heave_m_s2
        + _CR * roll.acceleration_rad_s2 * np.abs(y_m)
        - _CP * sea.pitch_rad_s2 * (x_m - 0.45 * lbp_m)
    )
    return ax, np.sign(_ALPHA) * ay, az


def wind_pressures_kn_m2(roll: Roll, speed_m_s: float) -> Floats:
    """On a box's side, as [case, box], 8(3)."""
    return np.asarray(np.abs(_ALPHA) * 7.33e-4 * speed_m_s**2 * np.cos(_CYG * np.radians(roll.angle_deg)))


def racking_stiffnesses_kn_mm(height_m: Floats) -> Floats:
    """Kc as [door end or closed end, box], Table 9."""
    return np.array([np.interp(height_m, _HEIGHTS_M, wall) for wall in (_DOOR_END_KN_MM, _CLOSED_END_KN_MM)])


def post_limit_kn(stacking_rating_t: Floats) -> Floats:
    """The post load that a stacking rating was tested to, 8(6)."""
    return _TEST_FACTOR * stacking_rating_t * G / 4
