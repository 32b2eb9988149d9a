"""Resonance with the roll: MSC.1/Circ.1228 for waves, and ClassNK Part 1, 4.8.2.4-2 for slack tanks."""

import math

from lashing_app.calc.model.units import G

WAVES, SLOSHING = "MSC.1/Circ.1228", "ClassNK Part C Part 1, 4.8.2.4-2"
NEAR_SHARE = 0.15
"""The circular sets no width for "near"; this one is ours."""
SLACK_PERCENT = 20.0, 90.0
SLOSHING_NEAR_SHARE, SLOSHING_NEAR_S = 0.2, 1.5


def wavelength_m(wave_period_s: float) -> float:
    return 1.56 * wave_period_s**2


def encounter_period_s(wave_period_s: float, into_waves_knots: float) -> float:
    """TE. `into_waves_knots` is V cos(heading), with heading 0 in head seas."""
    meeting = abs(3 * wave_period_s + into_waves_knots)
    return 3 * wave_period_s**2 / meeting if meeting else math.inf


def speeds_into_waves_knots(wave_period_s: float, encounter_s: float) -> tuple[float, float]:
    """Both speeds that give an encounter period: with the waves passing her, and with her overtaking them."""
    meeting = 3 * wave_period_s**2 / encounter_s
    return meeting - 3 * wave_period_s, -meeting - 3 * wave_period_s


def sloshing_period_s(breadth_m: float, depth_m: float) -> float:
    return 2 * math.pi / math.sqrt(math.pi / breadth_m * G * math.tanh(math.pi * depth_m / breadth_m))
