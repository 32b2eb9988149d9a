"""The dangers of a seaway: MSC.1/Circ.1228 for waves, and ClassNK Part 1, 4.8.2.4-2 for slack tanks."""

import math

from lashing_app.calc.model.units import G

WAVES, SLOSHING = "MSC.1/Circ.1228", "ClassNK Part C Part 1, 4.8.2.4-2"
NEAR_SHARE = 0.15
"""The circular sets no width for "near"; this one is ours."""
SLACK_PERCENT = 20.0, 90.0
SLOSHING_NEAR_SHARE, SLOSHING_NEAR_S = 0.2, 1.5
SURF_SECTOR_DEG = 45.0
"""4.2.1: to either side of right astern."""
HIGH_WAVE_ENCOUNTERS = 1.8, 3.0
"""4.2.2.2: the encounter period, in wave periods."""


def near_periods_s(shortest_s: float, longest_s: float) -> tuple[float, float]:
    return shortest_s * (1 - NEAR_SHARE), longest_s * (1 + NEAR_SHARE)


def surf_riding_knots(length_m: float) -> float:
    """4.2.1: the speed along the waves, V cos(180° - angle of encounter), above which she may surf-ride and broach."""
    return 1.8 * math.sqrt(length_m)


def high_waves_m(length_m: float) -> tuple[float, float]:
    """4.2.2.1: the mean length and significant height above which waves may attack her in succession."""
    return 0.8 * length_m, 0.04 * length_m


def are_high_waves(length_m: float, wave_period_s: float, wave_height_m: float | None) -> bool:
    """Waves of unknown height are taken to be high."""
    long_m, high_m = high_waves_m(length_m)
    return wavelength_m(wave_period_s) > long_m and (wave_height_m is None or wave_height_m > high_m)


def wavelength_m(wave_period_s: float) -> float:
    return 1.56 * wave_period_s**2


def speeds_into_waves_knots(wave_period_s: float, encounter_s: float) -> tuple[float, float]:
    """Both speeds that give an encounter period: with the waves passing her, and with her overtaking them.

    TE = 3 TW² / |3 TW + V cos(heading)|, with heading 0 in head seas. Each speed is V cos(heading).
    """
    meeting = 3 * wave_period_s**2 / encounter_s
    return meeting - 3 * wave_period_s, -meeting - 3 * wave_period_s


def sloshing_period_s(breadth_m: float, depth_m: float) -> float:
    return 2 * math.pi / math.sqrt(math.pi / breadth_m * G * math.tanh(math.pi * depth_m / breadth_m))
