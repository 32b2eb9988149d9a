"""Slips in a part of a manual's table, each of which would turn a failure into a pass."""

from itertools import product

import pytest

from tests.small_ship import (
    ACCELERATIONS,
    SETTINGS,
    STACKS,
    UNDER_MANUAL,
    box,
    check,
    codes,
    manual_ship,
    small_ship,
)

HEADING = "case,gm_m,x_m,z_m,transverse_m_s2,longitudinal_m_s2,vertical_m_s2,wind_kn_m2"
CASES = {"roll": (1, 0.5, 9.0, 1.0), "pitch": (0.2, 2.5, 13.0, 0.3)}
PARTS = {"case": lambda gm, z: True, "one GM": lambda gm, z: gm == 3, "top": lambda gm, z: z == 45}


def result(column=0, factor=1.0, part="case"):
    lines = [HEADING]
    for case, gm, x, z in product(CASES, (1, 3), (0, 200), (0, 45)):
        figures = [CASES[case][0] * (3 + gm / 2 + z / 20), *CASES[case][1:]]
        if case == "roll" and PARTS[part](gm, z):
            figures[column] *= factor
        lines.append(",".join(map(str, (case, gm, x, z, *figures))))
    boxes = [box(f"00201{tier}", mass_t=4.0) for tier in range(82, 92, 2)]
    return check(*boxes, ship=manual_ship("\n".join(lines) + "\n"), gm_m=2.5)


def test_the_true_table_is_believed_and_fails_the_stow():
    assert result().verdict == "fail" and not result().ship.findings


@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize(("column", "factor"), [(0, 1 / 9.81), (0, -1), (0, 0), (3, 1 / 9.81), (3, 0)])
def test_the_rolling_case_in_g_with_a_wrong_sign_or_left_empty(column, factor, part):
    slipped = result(column, factor, part)
    assert slipped.verdict == "incomplete" and "ship-unbelievable" in codes(slipped)


@pytest.mark.parametrize("part", PARTS)
def test_gravity_twice_in_the_rolling_case(part):
    assert "ship-unbelievable" in codes(result(2, 2.09, part))


@pytest.mark.parametrize(
    ("part", "factor", "believed"), [("one GM", 1.75, True), ("one GM", 1.8, False), ("top", 2.05, True)]
)
def test_how_much_the_vertical_acceleration_may_differ_at_one_place(part, factor, believed):
    assert ("ship-unbelievable" not in codes(result(2, factor, part))) == believed


@pytest.mark.parametrize(
    ("setting", "verdict"), [("", "incomplete"), ("wind_in_accelerations = true", "pass")]
)
def test_a_table_with_no_wind_is_a_doubt_unless_her_data_says_why(setting, verdict):
    settings = UNDER_MANUAL.replace("[rules]", f"[rules]\n{setting}")
    windless = check(box("0020182"), ship=manual_ship(ACCELERATIONS.replace(",1.0\n", ",0\n"), settings))
    assert windless.verdict == verdict and "ship-loads-windless" in codes(windless)


@pytest.mark.parametrize(
    ("shares", "supported", "doubted"),
    [("0, 0", "no", True), ("0, 0", "yes", False), ("0.35, 0", "no", False)],
)
def test_free_ends_in_the_hold_that_take_no_load(shares, supported, doubted):
    heading, *lines = STACKS.splitlines()
    lines = [f"{line},{supported if 'hold' in line else ''}" for line in lines]
    stacks = "\n".join([f"{heading},mid_bay_support", *lines])
    ship = small_ship(f"{SETTINGS}[method]\nhold_shares = [{shares}]\n", stacks)
    assert codes(ship) == ({"ship-hold-share-zero"} if doubted else set())


@pytest.mark.parametrize(
    ("shares", "believed"),
    [("0.35, 0.25", True), ("0.4, 0.4", True), ("0.035, 0.025", False), ("0.25, 0.35", False)],
)
def test_hold_shares(shares, believed):
    ship = manual_ship(settings=f"{UNDER_MANUAL}[method]\nhold_shares = [{shares}]\n")
    assert ("ship-unbelievable" not in codes(ship)) == believed
