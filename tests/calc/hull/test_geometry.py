"""Spread loads, the deck stow's outline and the sight line, against closed forms."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from lashing_app.calc.hull.cargo import deck_windage, piles_of
from lashing_app.calc.hull.sight_line import sight_line_of
from lashing_app.calc.hull.spread import Spread, running_integral
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.ship.hull import Conning
from lashing_app.calc.subjects.sight_line import sight_checks
from tests.small_ship import box, check

EYE = Conning(x_m=20, z_m=40, bow_x_m=205, bow_z_m=12)


@pytest.mark.parametrize("centre_m", [15, 16, 19, 10.5])
def test_a_load_keeps_its_mass_and_centre_and_is_nowhere_negative(centre_m):
    load = Spread(*np.array([[10.0, 20.0, 7.0, centre_m, 0.0]]).T)
    x_m = np.linspace(0, 30, 3001)
    aft_t = load.aft_of(x_m, load.mass_t)
    assert aft_t[-1] == pytest.approx(7) and np.diff(aft_t).min() > -1e-12
    assert 30 - running_integral(aft_t, x_m)[-1] / 7 == pytest.approx(centre_m, abs=1e-4)


def piles(*boxes):
    lashing = check(*boxes).lashing
    masses, over = np.array([(unit.mass_t, unit.over_height_m) for unit in boxes]).T
    return piles_of(lashing.boxes, masses, over, np.zeros(len(boxes))), lashing.places


def test_the_outline_counts_stacks_that_stand_behind_each_other_once():
    stow, _ = piles(
        box("0020082"), box("0020084"), box("0020182"), box("0060082", over_height_m=1), box("0020002")
    )
    areas_m2 = np.array([2 * 2.591 + 0.025, 3.591]) * 12.192
    centres_m = 20.025 + areas_m2 / 12.192 / 2
    assert deck_windage(stow) == pytest.approx((areas_m2.sum(), np.average(centres_m, weights=areas_m2)))


@pytest.mark.parametrize("trim_m", [0, 2])
def test_the_hidden_sea_is_where_the_ray_over_the_stow_meets_the_water(trim_m):
    stow, places = piles(*(box(f"00200{tier}") for tier in (82, 84, 86, 88, 90)))
    sight = sight_line_of(
        EYE, 200, 210, SimpleNamespace(trim_m=trim_m, draught_aft_m=10 + trim_m / 2), stow, places
    )
    slope = (20 + 5 * 2.616 - 40) / (126.096 - 20)
    meets_m = (10 + trim_m / 2 - 40 + slope * 20) / (slope + trim_m / 200)
    assert (sight.hidden_m, sight.limit_m, sight.governed_by) == (
        pytest.approx(meets_m - 205),
        420,
        "0020090",
    )
    assert sight.blind_sectors_deg == ()


def test_stacks_above_the_eye_make_a_blind_sector_and_masts_count_too():
    stow, places = piles(*(box(f"002{row:02d}{tier}") for row in (0, 1) for tier in (82, 84)))
    low = EYE.model_copy(update={"z_m": 24, "x_m": 90, "blind_sectors_deg": ((-6, -5),)})
    sight = sight_line_of(low, 200, 210, SimpleNamespace(trim_m=0, draught_aft_m=10), stow, places)
    expected = [math.degrees(math.atan2(y_m, 113.904 - 90)) for y_m in (-1.219, 3.719)]
    assert sight.blind_sectors_deg[1] == pytest.approx(expected)
    assert {
        c.name for c in sight_checks(HullResult("departure", None, (), (), None), sight) if c.exceeded
    } == {
        "Hidden sea ahead",
        "Blind sector",
        "Clear sector",
    }
