import math
from dataclasses import replace

import pytest

from lashing_app import Filling, assess
from lashing_app.advice.rolling import Seaway, rolling_of
from lashing_app.calc.rules import seakeeping
from tests.small_ship import box, check
from tests.validation.test_sofia import booklet_condition, sofia


def test_the_roll_period_is_the_observed_one_or_the_range_between_two_rules():
    result = check(box("0020082"))
    weather_s = 2 * (0.373 + 0.023 * 3.22 - 0.043 * 2) * 32.2 / math.sqrt(1.5)
    assert rolling_of(result).period_s == pytest.approx((weather_s, result.lashing.motions.roll_period_s))
    assert rolling_of(result, observed_period_s=23).period_s == (23, 23)


@pytest.mark.parametrize("wave_period_s", [4, 7, 10.5, 14])
def test_the_bands_are_where_the_encounter_period_is_near_the_roll_period_or_its_half(wave_period_s):
    rolling = rolling_of(check(box("0020082")), Seaway(wave_period_s, 250), 20)
    assert rolling.bands
    for course_deg in range(0, 360, 7):
        for speed_knots in range(1, 24):
            into_knots = speed_knots * math.cos(math.radians(course_deg - 250))
            encounter_s = 3 * wave_period_s**2 / abs(3 * wave_period_s + into_knots + 1e-9)
            synchronous = 17 <= encounter_s <= 23
            parametric = synchronous or 8.5 <= encounter_s <= 11.5
            for danger, expected in {"synchronous": synchronous, "parametric": parametric}.items():
                bands = [band for band in rolling.bands if band.danger == danger]
                assert any(band.least_knots <= into_knots <= band.most_knots for band in bands) == expected
                ranges = rolling.speeds_to_avoid(course_deg, danger)
                assert any(low <= speed_knots <= high for low, high in ranges) == expected


def test_a_slack_tank_is_named_only_while_it_resonates():
    assert seakeeping.sloshing_period_s(20, 2) == pytest.approx(9.177, abs=0.001)

    def warned(percent, observed_s):
        tanks = (Filling("207", percent, "percent"),)
        return len(
            rolling_of(
                assess(sofia(), replace(booklet_condition("3"), tanks=tanks)), None, observed_s
            ).sloshing
        )

    assert [warned(40, 8), warned(40, 20), warned(95, 8), warned(15, 12)] == [1, 0, 0, 0]
