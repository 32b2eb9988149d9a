"""At her summer draught of 9 m she displaces 100 x 20 x 9 m³."""

import pytest

from lashing_app import Filling
from tests.barge import (
    LIGHT_T,
    SEA,
    assert_stopped,
    assert_turns,
    barge,
    cargo,
    confirmed,
    loaded,
    stops,
    typed,
)
from tests.small_ship import box

SUMMER_T = SEA * 100 * 20 * 9


def displacing(mass_t, **inputs):
    return loaded(cargo(mass_t=mass_t - LIGHT_T), **inputs)


@pytest.mark.parametrize(("summer_m", "scantling_m"), [(9, None), (None, 9), (9, 9.5), (9.5, 9)])
def test_a_typed_draught_against_the_lesser_of_her_two(summer_m, scantling_m):
    ship = barge(summer_draught_m=summer_m, scantling_draught_m=scantling_m)
    inside, outside = (typed(box("0020082"), ship=ship, draught_m=draught_m) for draught_m in (9, 9.001))
    assert_turns(inside, outside, "load-line", "draught-exceeded", "typed_draught")


def test_a_typed_draught_counts_beside_the_computed_one():
    assert_turns(
        *(confirmed(loaded(draught_m=m)) for m in (9, 9.001)),
        "load-line",
        "draught-exceeded",
        "typed_draught",
    )


@pytest.mark.parametrize(
    ("density", "mass_t", "limit_m"),
    [
        (SEA, SUMMER_T, 9),
        (1.0, SUMMER_T, 9 * SEA),
        (1.01, SUMMER_T, 9 * SEA / 1.01),
        (1.03, 1.03 * 18_000, 9),
    ],
)
def test_the_computed_draught_with_an_allowance_for_lighter_water_only(density, mass_t, limit_m):
    inside, outside = (
        displacing(mass_t + more_t, water_density_t_m3=density, harbour=True) for more_t in (-1, 1)
    )
    check = assert_turns(inside, outside, "load-line", "load-line", "draught")
    assert check.limit == pytest.approx(limit_m, abs=1e-4)


def test_the_draught_on_arrival():
    inside, outside = (displacing(SUMMER_T - 100, arrival_tanks=(Filling("C", t),)) for t in (99, 101))
    assert assert_turns(inside, outside, "load-line", "load-line", "draught").state == "arrival"
    assert outside.hull.state == "arrival"


@pytest.mark.parametrize("density", [SEA, 1.0])
def test_beyond_the_tables_she_fails_by_her_displacement_and_never_passes(density):
    ship, mass_t = barge(summer_draught_m=11), density * 100 * 20 * 11
    inside, outside = (
        displacing(mass_t + t, ship=ship, water_density_t_m3=density, harbour=True) for t in (-1, 1)
    )
    assert_stopped(inside, "outside-tables", "load-line")
    assert (outside.verdict, stops(outside)) == ("fail", {"load-line", "outside-tables"})
    assert (outside.subject("load-line").status, outside.subject("load-line").worst.id) == (
        "fail",
        "displacement",
    )


def test_just_beyond_the_tables_is_over_a_load_line_within_them():
    assert displacing(SEA * 100 * 20 * 10 + 1).subject("load-line").status == "fail"


def test_with_no_draught_at_all_it_does_not_pass():
    assert_stopped(typed(box("0020082"), draught_m=None, only="load-line"), "subject-incomplete", "load-line")


def test_a_ship_with_no_summer_draught_is_not_checked():
    result = loaded(ship=barge(summer_draught_m=None))
    assert (result.verdict, result.subject("load-line").status) == ("pass", "not-checked")
