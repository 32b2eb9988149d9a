"""The eye is 5 m from her stern and 22 m above the water. By similar triangles, an edge at a distance d hides
the sea up to a distance s if it is 22 (1 - d / s) m above the water."""

from math import atan, degrees, hypot

import pytest

from lashing_app.calc.model.place import WHOLE_SHIP, AtBox
from tests.barge import assert_turns, barge, loaded, trimming
from tests.small_ship import box

HALF_LENGTH_M, HALF_WIDTH_M = 12.192 / 2, 2.438 / 2


def seeing(loa_m=None, **conning):
    return barge(loa_m=loa_m, conning=barge().hull.settings.conning.model_copy(update=conning))


def hiding_z_m(distance_m, beyond_bow_m=200):
    return 8 + 22 * (1 - distance_m / (95 + beyond_bow_m))


def stack(place, top_z_m):
    """Two boxes, and cargo on the upper one up to that height."""
    return [box(f"{place}82"), box(f"{place}84", over_height_m=top_z_m - 16 - 2 * 2.591)]


def turns(inside, outside, check_id):
    return assert_turns(inside, outside, "sight-line", "sight-line", check_id)


@pytest.mark.parametrize(("loa_m", "limit_m"), [(None, 200), (110, 220), (300, 500)])
def test_a_stack_may_hide_two_lengths_or_500_m(loa_m, limit_m):
    top_z_m = hiding_z_m(75 + HALF_LENGTH_M, limit_m)
    inside, outside = (loaded(boxes=stack("00200", top_z_m + d), ship=seeing(loa_m)) for d in (-0.005, 0.005))
    check = turns(inside, outside, "hidden_sea")
    assert (check.limit, check.at) == (limit_m, AtBox("0020084"))
    assert inside.hull.sight_line.blind_sectors_deg == ()
    half_deg = degrees(atan(HALF_WIDTH_M / (75 - HALF_LENGTH_M)))
    assert outside.hull.sight_line.blind_sectors_deg == (pytest.approx((-half_deg, half_deg)),)


@pytest.mark.parametrize("trim_m", [0, 2, -2])
def test_her_own_bow_at_any_trim(trim_m):
    aft_m, fore_m = 8 + trim_m * 0.45, 8 - trim_m / 2
    bow_z_m = fore_m + (30 - aft_m) * (1 - 95 / 295)
    inside, outside = (loaded(trimming(trim_m), ship=seeing(bow_z_m=bow_z_m + d)) for d in (-0.005, 0.005))
    check = turns(inside, outside, "hidden_sea")
    assert (check.place, check.at) == ("the bow", WHOLE_SHIP)


@pytest.mark.parametrize(("row", "side"), [(1, 1), (2, -1)])
def test_a_stack_outside_the_zone_ahead_is_a_blind_sector(row, side):
    top_z_m = hiding_z_m(hypot(25 + HALF_LENGTH_M, 8 + HALF_WIDTH_M))
    inside, outside = (loaded(boxes=stack(f"0060{row}", top_z_m + d)) for d in (-0.005, 0.005))
    near = degrees(atan((8 - HALF_WIDTH_M) / (25 + HALF_LENGTH_M)))
    far = degrees(atan((8 + HALF_WIDTH_M) / (25 - HALF_LENGTH_M)))
    assert turns(inside, outside, "blind_sector").value == pytest.approx(far - near)
    assert outside.hull.sight_line.blind_sectors_deg == (pytest.approx(sorted((side * near, side * far))),)


@pytest.mark.parametrize("side", [1, -1])
def test_the_zone_ahead_is_10_degrees_to_each_side_of_the_eye(side):
    edge_m = 0.176327 * (75 + HALF_LENGTH_M) + HALF_WIDTH_M  # tan 10°
    boxes = stack("00200", 26)
    inside, outside = (loaded(boxes=boxes, ship=seeing(y_m=side * (edge_m + d))) for d in (0.01, -0.01))
    turns(inside, outside, "hidden_sea")


def test_a_stack_behind_the_eye_hides_nothing():
    sight = loaded(boxes=stack("00600", 29), ship=seeing(x_m=37, z_m=25)).hull.sight_line
    assert (sight.governed_by, sight.blind_sectors_deg) == ("the bow", ())
    assert sight.hidden_m == pytest.approx(63 * 17 / (25 - 17) - 63, abs=0.01)


def test_a_stack_above_the_eye_hides_the_sea_to_the_horizon():
    result = loaded(boxes=stack("00200", 28), ship=seeing(z_m=24))
    assert result.verdict == "fail" and result.hull.sight_line.hidden_m == pytest.approx(3570 * 4 - 95, abs=1)


@pytest.mark.parametrize(
    ("inside", "outside", "check_id"),
    [
        ([(20, 30)], [(20, 30.01)], "blind_sector"),
        ([(-20, -30)], [(-20, -30.01)], "blind_sector"),
        ([(-2, 3)], [(-2, 3.01)], "blind_sector"),
        ([(10, 16)], [(9.99, 16)], "blind_sector"),
        ([(-16, -10)], [(-16, -9.99)], "blind_sector"),
        ([(20, 27), (40, 47), (-46, -40)], [(20, 27), (40, 47), (-46.01, -40)], "blind_sectors"),
        ([(20, 22), (27, 29)], [(20, 22), (26.99, 29)], "clear_sector"),
        ([(20, 22), (22.5, 29)], [(20, 22), (22.51, 29)], "clear_sector"),
        ([(-60, -58), (20, 30), (21, 22)], [(-60, -58), (20, 30.01), (21, 22)], "blind_sector"),
        ([(-60, -58), (20, 26), (24, 30)], [(-60, -58), (20, 26), (24, 30.01)], "blind_sector"),
    ],
)
def test_each_limit_on_blind_sectors(inside, outside, check_id):
    turns(*(loaded(ship=seeing(blind_sectors_deg=sectors)) for sectors in (inside, outside)), check_id)


def test_a_ship_with_no_conning_position_is_not_checked():
    result = loaded(ship=barge(conning=None))
    assert (result.verdict, result.subject("sight-line").status) == ("pass", "not-checked")


def test_a_stack_behind_the_eye_is_no_blind_sector_however_high():
    assert (
        loaded(boxes=stack("00601", 29), ship=seeing(x_m=37, z_m=25)).hull.sight_line.blind_sectors_deg == ()
    )


def test_the_bow_counts_even_from_an_eye_far_to_one_side():
    ship, boxes = seeing(x_m=70, y_m=9, bow_z_m=29), [box("0060082")]
    assert loaded(boxes=boxes, ship=ship).hull.sight_line.hidden_m == pytest.approx(30 * 22 - 30, abs=0.1)


def test_a_stack_beside_the_eye_is_blind_from_its_front_to_abeam():
    sight = loaded(boxes=stack("00601", 29), ship=seeing(x_m=30, z_m=25)).hull.sight_line
    assert sight.blind_sectors_deg == (
        pytest.approx((degrees(atan((8 - HALF_WIDTH_M) / HALF_LENGTH_M)), 90)),
    )
