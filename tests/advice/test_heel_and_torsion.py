from dataclasses import replace

import pytest

from lashing_app import Filling, Weight, assess, confirm, load_ship, read_condition
from lashing_app.advice.ballast_tanks import ballast_tanks
from lashing_app.advice.heel_and_torsion import side_transfers_for
from lashing_app.bundled_data import bundled
from lashing_app.calc.voyage.consumption import are_a_pair
from tests.barge import barge, condition, heeling
from tests.small_ship import box, check


def test_a_list_is_removed_in_both_states():
    ship, full = load_ship("demo"), read_condition(bundled("ship_data", "demo", "plans", "full.edi"))
    assert side_transfers_for(assess(ship, full)).changes == ()
    found = side_transfers_for(
        assess(ship, replace(full, weights=(*full.weights, Weight("Spare", 150, 110, 14, 10))))
    )
    assert all(abs(state.stability.heel_deg) > 1.5 for state in found.before.states)
    assert all(abs(state.stability.heel_deg) < 0.15 for state in assess(ship, found.after.condition).states)
    assert found.after.verdict == "pass" and len(found.changes) <= 4


def test_torsion_from_the_tanks_is_cut_and_she_stays_upright():
    twisted = read_condition(bundled("test_conditions", "demo", "20-tank-torsion.lashing"))
    found = side_transfers_for(assess(load_ship("demo"), twisted))
    assert found.before.worst["Torsion"].exceeded and found.after.verdict == "pass"
    assert abs(found.after.hull.stability.heel_deg) < 0.5


def test_a_ship_with_no_tanks_gets_no_ballast_advice():
    assert side_transfers_for(check(box("0020182"))).changes == ()


def test_ballast_goes_on_with_a_confirmed_doubt_and_in_dock_water():
    ship, full = load_ship("demo"), read_condition(bundled("ship_data", "demo", "plans", "full.edi"))
    listing = replace(
        full, weights=(*full.weights, Weight("Spare", 150, 110, 14, 10)), water_density_t_m3=1.04
    )
    found = side_transfers_for(assess(ship, confirm(assess(ship, listing), "density-unlikely", "Read twice")))
    assert {change.state for change in found.changes} == {"departure", "arrival"}
    assert found.after.verdict == "pass" and "at sea" not in " ".join(found.effects)


@pytest.mark.parametrize(
    ("group", "port_y_m", "moved"),
    [("WB", -8, True), ("Heeling", -9.4, True), ("ballast", -9.6, False), ("fuel", -8, False)],
)
def test_mirrored_tanks_are_known_as_the_ballast_search_and_a_voyage_know_them(group, port_y_m, moved):
    own = barge().hull.tanks["AS"]
    starboard = replace(own, group=group)
    port = replace(starboard, code="AP", centres_m=own.centres_m * (1, port_y_m / 8, 1))
    ship = barge(tanks={"AS": starboard, "AP": port})
    found = side_transfers_for(assess(ship, condition(heeling(1.5), tanks=(Filling("AS", 0),))))
    assert bool(found.changes) == moved == (are_a_pair(port, starboard) and "AP" in ballast_tanks(ship))
