"""Cargo m in her middle half, or in her end quarters, gives a shear of g m / 4 and a moment of g m L / 16.

Neither peak lies at a read-out point.
"""

from dataclasses import replace

import numpy as np
import pytest

from lashing_app import Filling
from tests.barge import CARGO_T, G, L, assert_stopped, assert_turns, barge, cargo, loaded
from tests.small_ship import codes

SAGGING = (cargo(25, 75),)
HOGGING = cargo(0, 25, mass_t=CARGO_T / 2), cargo(75, 100, mass_t=CARGO_T / 2)
SHEAR_KN, BENDING_KNM = G * CARGO_T / 4, G * CARGO_T * L / 16


def limited(case, **columns):
    limits = barge().hull.strength_limits
    own = limits[case]._replace(**{name: np.broadcast_to(value, 2) for name, value in columns.items()})
    return barge(strength_limits={**limits, case: own})


@pytest.mark.parametrize("case", ["sea", "harbour"])
@pytest.mark.parametrize(
    ("weights", "column", "peak", "x_m", "code"),
    [
        (SAGGING, "shear_least_kn", -SHEAR_KN, 25, "hull-shear"),
        (SAGGING, "shear_most_kn", SHEAR_KN, 75, "hull-shear"),
        (SAGGING, "bending_least_knm", -BENDING_KNM, 50, "hull-bending"),
        (HOGGING, "bending_most_knm", BENDING_KNM, 50, "hull-bending"),
    ],
)
def test_each_limit_of_each_sign_in_its_own_case(case, weights, column, peak, x_m, code):
    wide, narrow = (limited(case, **{column: share * peak}) for share in (1.001, 0.999))
    inside, outside = (loaded(*weights, ship=ship, harbour=case == "harbour") for ship in (wide, narrow))
    check = assert_turns(inside, outside, "strength", code, code.replace("-", "_"))
    assert check.at.x_m == pytest.approx(x_m, abs=0.2)
    assert ("harbour-limits" in codes(inside)) == (case == "harbour")
    assert loaded(*weights, ship=narrow, harbour=case != "harbour").verdict == "pass"


def test_the_limit_of_the_other_sign_does_not_count():
    assert loaded(*SAGGING, ship=limited("sea", bending_most_knm=BENDING_KNM / 2)).verdict == "pass"
    assert loaded(*HOGGING, ship=limited("sea", bending_least_knm=-BENDING_KNM / 2)).verdict == "pass"


def test_limits_are_linear_between_their_rows():
    ships = (limited("sea", shear_most_kn=np.array([1.3, 0.9]) * SHEAR_KN * s) for s in (1.001, 0.999))
    assert_turns(*(loaded(*SAGGING, ship=ship) for ship in ships), "strength", "hull-shear", "hull_shear")


def test_the_arrival_state():
    """A mass m over her middle fifth sags her by g m (L - 20) / 8."""
    ship = limited("sea", bending_least_knm=-G * 200 * (L - 20) / 8)
    inside, outside = (loaded(ship=ship, arrival_tanks=(Filling("C", mass_t),)) for mass_t in (199.5, 200.5))
    assert assert_turns(inside, outside, "strength", "hull-bending", "hull_bending").state == "arrival"


@pytest.mark.parametrize(("case", "harbour"), [("sea", True), ("harbour", False)])
def test_a_case_that_she_has_no_limits_for(case, harbour):
    ship = barge(strength_limits={case: barge().hull.strength_limits[case]})
    assert_stopped(loaded(ship=ship, harbour=harbour), "strength-case-missing", "strength")


def test_a_waterline_above_her_bonjean_curves():
    whole = barge().hull.bonjean
    low = whole.draughts_m < 7.9
    ship = barge(bonjean=replace(whole, draughts_m=whole.draughts_m[low], area_m2=whole.area_m2[:, low]))
    assert_stopped(loaded(ship=ship), "strength-unbalanced", "strength")


@pytest.mark.parametrize("lack", [{"bonjean": None}, {"lightship_strips": None}, {"strength_limits": {}}])
def test_a_ship_without_the_data_is_not_checked(lack):
    result = loaded(ship=barge(**lack))
    assert (result.verdict, result.subject("strength").status) == ("pass", "not-checked")
