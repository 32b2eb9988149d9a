"""Slips in tanks and weights that show against the ship's tanks, or against each other."""

from dataclasses import replace

import pytest

from lashing_app import Filling, Weight, assess, load_ship, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc.assessment.loading_inputs import loading_doubts
from lashing_app.formats.condition.saved import ShipReference, read_saved_condition, write_condition
from tests.barge import confirmed, stops

CREW = Weight("Cook", 0.1, 50, 0, 20)


@pytest.fixture(scope="module")
def demo():
    return load_ship("demo"), read_condition(bundled("ship_data", "demo", "plans", "full.edi"))


def told(demo, **changes):
    return {f.code: f.severity for f in loading_doubts(demo[0].hull, replace(demo[1], **changes))}


def test_a_sound_passage_raises_nothing(demo):
    assert told(demo) == {}


def test_departure_and_arrival_swapped_stop_a_pass_until_confirmed(demo):
    ship, stow = demo
    result = assess(ship, replace(stow, tanks=stow.arrival_tanks, arrival_tanks=stow.tanks))
    assert "arrival-more-fuel" in stops(result)
    assert "arrival-more-fuel" not in stops(confirmed(result))


@pytest.mark.parametrize(("arrival_t", "expected"), [(511, {}), (513, {"arrival-more-fuel": "doubt"})])
def test_fuel_may_be_gained_by_a_soundings_error(demo, arrival_t, expected):
    assert told(demo, tanks=(Filling("FO5P", 500),), arrival_tanks=(Filling("FO5S", arrival_t),)) == expected


def test_the_same_list_for_both_states_is_said(demo):
    assert told(demo, arrival_tanks=demo[1].tanks) == {"arrival-as-departure": "warning"}


@pytest.mark.parametrize("group", ["ballast", "heavy fuel gas oil"])
def test_an_arrival_that_lacks_a_kind_of_tank_unless_it_lists_them_as_empty(demo, group):
    ship, stow = demo
    kept = tuple(f for f in stow.arrival_tanks if ship.hull.tanks[f.code].group not in group)
    emptied = tuple(Filling(f.code, 0) for f in stow.tanks if ship.hull.tanks[f.code].group in group)
    assert told(demo, arrival_tanks=kept) == {"arrival-tanks-unlisted": "doubt"}
    assert told(demo, arrival_tanks=kept + emptied) == {}


@pytest.mark.parametrize(
    ("amounts", "measure", "doubted"),
    [
        ((1, 0.9, 0.5), "percent", True),
        ((1, 0.9, 5), "percent", False),
        ((0.38, 0.35, 0.35), "mass_t", True),
        ((100, 100, 100), "mass_t", True),
        ((100, 100, 300), "mass_t", False),
        ((98, 95, 98), "volume_m3", True),
        ((98, 94, 98), "volume_m3", False),
        ((1.02, 1, 0.9), "percent", True),
        ((2.1, 1, 0.9), "percent", False),
        ((375.25, 350.5, 350.47), "mass_t", True),
        ((375.25, 350.5, 350.47), "volume_m3", False),
    ],
)
def test_amounts_that_look_like_another_measure(demo, amounts, measure, doubted):
    tanks = tuple(Filling(*own, measure) for own in zip(("DB1", "DB2P", "DB2S"), amounts, strict=True))
    assert ("tank-measure-unlikely" in told(demo, tanks=tanks, arrival_tanks=None)) == doubted


@pytest.mark.parametrize(
    ("code", "density", "doubted"),
    [
        ("DB1", 1.25, True),
        ("DB1", 0.85, True),
        ("DB1", 1.0, False),
        ("MGOP", 1.025, True),
        ("FO5P", 1.025, False),
    ],
)
def test_a_density_unlike_what_the_tank_holds(demo, code, density, doubted):
    tanks = (Filling(code, 50, "percent", density),)
    assert ("tank-density-unlikely" in told(demo, tanks=tanks, arrival_tanks=None)) == doubted


@pytest.mark.parametrize(("dregs", "doubted"), [("FO5P FO5S FO6P", True), ("DB2P DB2S DB6", False)])
def test_fractions_for_the_fuel_alone(demo, dregs, doubted):
    tanks = (Filling("DB1", 100, "percent"), *(Filling(code, 0.9, "percent") for code in dregs.split()))
    assert ("tank-measure-unlikely" in told(demo, tanks=tanks, arrival_tanks=None)) == doubted


@pytest.mark.parametrize(
    ("percent", "surface", "listed_tm", "doubted"),
    [
        (100, "actual", 12_000, True),
        (100, "max", 12_000, False),
        (100, "actual", 100, False),
        (50, "actual", 9000, False),
    ],
)
def test_a_lists_free_surface_moments_may_not_exceed_the_computed(demo, percent, surface, listed_tm, doubted):
    filling = Filling("DB6", percent, "percent", None, surface, listed_moment_tm=listed_tm)
    assert ("tank-free-surface-listed" in told(demo, tanks=(filling,), arrival_tanks=None)) == doubted
    assert filling.changed(amount=10).listed_moment_tm is None


@pytest.mark.parametrize(("name", "doubted"), [("OTHER ONE", True), ("Demo Trader", False)])
def test_a_list_for_another_ship_stays_so_when_it_is_saved(demo, name, doubted):
    ship, stow = demo
    stow = replace(stow, containers=(), weights=(replace(CREW, listed_for=name),))
    data = write_condition(stow, ShipReference(name=ship.name))
    assert b'"format":2' in data
    assert (
        "list-for-other-ship" in stops(assess(ship, read_saved_condition(data, "a").condition))
    ) == doubted


def test_a_weight_that_is_repeated_or_has_half_of_its_windage(demo):
    assert told(demo, weights=(CREW, replace(CREW, mass_t=2))) == {"weight-twice": "doubt"}
    assert told(demo, weights=(CREW, replace(CREW, x_m=60))) == {}
    assert told(demo, weights=(replace(CREW, windage_z_m=20),)) == {"weight-windage-missing": "doubt"}


def test_a_lightship_or_a_total_among_the_weights(demo):
    parts, expected = (
        (Weight("A", 10, 40, 0, 10), Weight("B", 30, 80, 0, 20)),
        {"weight-counted-already": "doubt"},
    )
    assert told(demo, weights=(replace(CREW, name="Light ship"),)) == expected
    assert told(demo, weights=(*parts, Weight("Deadweight", 40, 70, 0, 17.5))) == expected
    assert told(demo, weights=(*parts, Weight("Yacht", 40, 90, 0, 17.5))) == {}
