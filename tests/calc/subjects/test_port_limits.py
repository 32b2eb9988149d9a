"""She trims about her middle, so each end moves by half the trim."""

from math import cos, radians, sin

import pytest

from lashing_app import Filling
from lashing_app.calc.model.place import AtTankState
from lashing_app.calc.model.ship.hull import OperatingLimits
from tests.barge import (
    EMPTY_TANKS,
    assert_stopped,
    assert_turns,
    barge,
    cargo,
    condition,
    confirmed,
    heeling,
    loaded,
    stops,
    trimming,
    typed,
)
from tests.small_ship import box

MAST = [{"x_m": 10, "z_m": 20}, {"x_m": 90, "z_m": 19}]
SCREW = {"x_m": 5, "z_m": 5.55, "diameter_m": 4}
"""Its upper tip is at 7.55 m, which is the draught there at 1 m by the head."""


def limited(**limits):
    return barge(operating_limits=OperatingLimits(**limits))


def turns(inside, outside, code, check_id):
    return assert_turns(inside, outside, "port-limits", code, check_id)


@pytest.mark.parametrize(
    ("limits", "trims_m", "code", "check_id"),
    [
        ({"least_draught_fore_m": 7.5}, (0.99, 1.01), "draught-too-small", "draught_fore"),
        ({"propeller": SCREW}, (-0.99, -1.01), "draught-too-small", "propeller_immersion"),
        (
            {"propeller": SCREW | {"least_immersion_percent": 122.5}},
            (1.01, 0.99),
            "draught-too-small",
            "propeller_immersion",
        ),
        (
            {"max_trim_by_stern_m": 1.5, "max_trim_by_head_m": 0.5},
            (1.5, 1.51),
            "trim-exceeded",
            "trim_by_stern",
        ),
        (
            {"max_trim_by_stern_m": 0.5, "max_trim_by_head_m": 1.5},
            (-1.5, -1.51),
            "trim-exceeded",
            "trim_by_head",
        ),
        ({"max_trim_by_head_m": 0}, (-0.004, -0.01), "trim-exceeded", "trim_by_head"),
    ],
)
def test_each_limit_of_the_sea_which_does_not_hold_in_harbour(limits, trims_m, code, check_id):
    ship = limited(**limits)
    turns(*(loaded(trimming(trim_m), ship=ship) for trim_m in trims_m), code, check_id)
    in_harbour = loaded(trimming(trims_m[1]), ship=ship, harbour=True)
    assert (in_harbour.verdict, in_harbour.subject("port-limits").status) == ("pass", "not-checked")


@pytest.mark.parametrize("harbour", [False, True])
@pytest.mark.parametrize("side", [1, -1])
def test_the_list(side, harbour):
    ship = limited(max_list_deg=2)
    turns(
        *(confirmed(loaded(heeling(side * heel), ship=ship, harbour=harbour)) for heel in (1.98, 2.02)),
        "list-exceeded",
        "list",
    )


@pytest.mark.parametrize(
    ("limit", "inside", "outside", "check_id"),
    [
        ({"least_percent": 20}, (20, 1), (19.99, 1), "least_filling"),
        ({"least_percent": 20}, (20, 1), (0, 1), "least_filling"),
        ({"max_percent": 80}, (80, 1), (80.01, 1), "greatest_filling"),
        ({"max_percent": 0}, (0, 1), (0.01, 1), "greatest_filling"),
        ({"least_density_t_m3": 0.9}, (50, 0.9), (50, 0.899), "least_density"),
        ({"least_density_t_m3": 0.9}, (0, 0.8), (1, 0.8), "least_density"),
        ({"max_density_t_m3": 1.1}, (50, 1.1), (50, 1.101), "greatest_density"),
        ({"max_density_t_m3": 1.1}, (0, 1.2), (1, 1.2), "greatest_density"),
    ],
)
def test_each_limit_on_a_tank(limit, inside, outside, check_id):
    ship = limited(tanks=[{"codes": ["C"], **limit}], max_list_deg=5)
    good, bad = (
        (Filling("C", share, "percent", density), Filling("AS", 1)) for share, density in (inside, outside)
    )
    results = (loaded(ship=ship, tanks=good, arrival_tanks=tanks) for tanks in (good, bad))
    check = turns(*results, "tank-limit", check_id)
    assert (check.at, check.state) == (AtTankState("C"), "arrival")


@pytest.mark.parametrize(
    ("weight", "deepest_m"),
    [
        (cargo(), 8),
        (trimming(1), 8.5),
        (trimming(-1), 8.5),
        (heeling(3), 8 * cos(radians(3)) + 10 * sin(radians(3))),
        (heeling(-3), 8 * cos(radians(3)) + 10 * sin(radians(3))),
    ],
)
def test_the_ports_draught_at_her_deepest_point(weight, deepest_m):
    turns(
        *(confirmed(loaded(weight, max_draught_m=deepest_m + d)) for d in (0.005, -0.005)),
        "port-draught",
        "port_draught",
    )


@pytest.mark.parametrize(("trim_m", "air_m"), [(0, 12), (1, 11.6), (2, 11.8)])
def test_the_ports_air_draught_at_whichever_point_stands_highest(trim_m, air_m):
    ship = limited(highest_points=MAST)
    results = (loaded(trimming(trim_m), ship=ship, max_air_draught_m=air_m + d) for d in (0.005, -0.005))
    turns(*results, "port-air-draught", "air_draught")


def test_containers_above_her_masts_count_for_the_air_draught():
    ship, boxes = limited(highest_points=MAST), [box("0020082"), box("0020084", over_height_m=1)]
    results = (
        loaded(ship=ship, boxes=boxes, max_air_draught_m=8 + 2 * 2.591 + 1 + d) for d in (0.005, -0.005)
    )
    turns(*results, "port-air-draught", "air_draught")


@pytest.mark.parametrize(
    ("key", "limit_m", "code", "check_id", "state"),
    [
        ("max_draught_m", 8, "port-draught", "port_draught", "departure"),
        ("max_air_draught_m", 12, "port-air-draught", "air_draught", "departure"),
        ("arrival_max_draught_m", 8.1, "port-draught", "port_draught", "arrival"),
        ("arrival_max_air_draught_m", 11.9, "port-air-draught", "air_draught", "arrival"),
    ],
)
def test_each_port_limits_its_own_state(key, limit_m, code, check_id, state):
    inputs = {"ship": limited(highest_points=MAST), "arrival_tanks": (Filling("C", 205),)}
    results = (loaded(**inputs, **{key: limit_m + d}) for d in (0.005, -0.005))
    assert turns(*results, code, check_id).state == state


def test_a_typed_draught_can_fail_the_ports_but_cannot_pass_it():
    inside, outside = (typed(box("0020082"), max_draught_m=limit_m) for limit_m in (8, 7.99))
    assert_stopped(inside, "port-limit-not-assessed", "port-limits")
    assert outside.subject("port-limits").status == "fail" and "port-draught" in stops(outside)


def test_a_typed_draught_is_not_used_where_her_ends_are_computed():
    assert loaded(draught_m=8.2, max_draught_m=8.1).verdict == "pass"


@pytest.mark.parametrize("key", ["arrival_max_draught_m", "arrival_max_air_draught_m", "max_air_draught_m"])
def test_a_ports_limit_with_no_state_or_no_mast_to_hold_it_against(key):
    assert_stopped(loaded(**{key: 25}), "port-limit-not-assessed", "port-limits")


def test_a_limit_on_a_tank_that_she_does_not_have():
    ship = limited(tanks=[{"codes": ["C", "X"], "max_percent": 50}])
    assert_stopped(loaded(ship=ship), "tank-limit-unknown", "port-limits")


def test_her_own_limits_are_not_passed_over_when_she_cannot_be_floated():
    result = loaded(ship=limited(max_list_deg=2), tanks=(), draught_m=8, gm_m=1)
    assert_stopped(result, "tanks-missing", "port-limits")


def test_a_ship_that_capsizes_does_not_pass_them():
    result = loaded(cargo(y=9), ship=limited(max_list_deg=2), max_draught_m=20, only="port-limits")
    assert_stopped(result, "subject-incomplete", "port-limits")


def test_with_no_limits_they_are_not_checked():
    result = loaded(ship=limited(highest_points=MAST), arrival_tanks=EMPTY_TANKS)
    assert (result.verdict, result.subject("port-limits").status) == ("pass", "not-checked")


def test_the_scope_names_the_limits_that_a_condition_does_not_ask_for():
    ship = limited(max_list_deg=2, least_draught_fore_m=9)
    in_harbour = loaded(ship=ship, harbour=True, only="port-limits")
    assert in_harbour.verdict == "pass" and [f.code for f in in_harbour.findings if "harbour" in f.code]
    assert "the ports' own limits, draught, propeller and trim at sea" in in_harbour.scope
    assert "the ports' own limits" not in loaded(ship=ship, max_draught_m=9).scope


def test_the_departure_ports_fresh_water_does_not_lower_her_under_a_bridge_on_arrival():
    ship = limited(highest_points=[{"x_m": 50, "z_m": 40}])
    inputs = {"ship": ship, "water_density_t_m3": 1.0, "arrival_tanks": condition().tanks}
    inside, outside = (loaded(arrival_max_air_draught_m=32 + m, **inputs) for m in (0.01, -0.01))
    assert turns(inside, outside, "port-air-draught", "air_draught").state == "arrival at sea"
    assert loaded(max_air_draught_m=31.9, **inputs).verdict == "pass"
