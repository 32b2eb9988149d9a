"""Where input begins to be refused or doubted."""

import pytest

from lashing_app import Filling, InputError, StackEnd, Weight
from lashing_app.calc.model.ship.hull import Marks
from tests.barge import EMPTY_TANKS, assert_stopped, barge, cargo, loaded, typed
from tests.small_ship import box, codes

BOX = box("0020082")


def found(assessing, *arguments, **inputs):
    try:
        return codes(assessing(*arguments, **inputs))
    except InputError as refusal:
        return codes(refusal)


@pytest.mark.parametrize(
    ("measure", "full", "most"),
    [("percent", 100, 100), ("mass_t", 328, 328 * 1.02 + 0.05), ("volume_m3", 320, 320 * 1.02 + 0.05)],
)
def test_a_tank_holds_from_nothing_to_a_little_over_its_tables(measure, full, most):
    def faults(amount):
        return found(loaded, tanks=(Filling("C", amount, measure),)) - {"no-containers"}

    assert faults(0) == faults(full) == faults(most - 1e-6) == set()
    assert (faults(-0.001), faults(most + 0.001)) == ({"loading-value-impossible"}, {"tank-overfilled"})


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [
        ("mass_t", 0, 64_000),
        ("x_m", -15, 115),
        ("y_m", -20, 20),
        ("z_m", 0, 150),
        ("x_aft_m", -15, 50),
        ("x_fore_m", 50, 115),
        ("windage_area_m2", 0, 10_000),
        ("windage_z_m", 0.1, 150),
        ("grain_heeling_moment_tm", 0, 640_000),
    ],
)
def test_a_weights_figures(name, least, most):
    usual = {"mass_t": 1, "x_m": 50, "y_m": 0, "z_m": 5, "windage_area_m2": 1, "windage_z_m": 20}
    values = least - 0.01, least + 1e-9, most - 1e-9, most + 0.01
    faults = (
        found(loaded, cargo(), Weight("Stores", **usual | {name: v}), only="stack-weight") for v in values
    )
    assert ["loading-value-impossible" in own for own in faults] == [True, False, False, True]


@pytest.mark.parametrize(
    ("key", "usual", "doubted", "code"),
    [("gm_m", 5, 5.01, "gm-unusual"), ("wind_speed_m_s", 36, 35.99, "wind-below-rule")],
)
def test_an_unusual_figure_is_a_warning(key, usual, doubted, code):
    assert (codes(typed(BOX, **{key: usual})), codes(typed(BOX, **{key: doubted}))) == (set(), {code})


def test_a_ship_with_no_block_coefficient_is_taken_for_a_box():
    ship = barge(block_coefficient=None, lines=())
    for mass_t, doubted in (819.9, False), (820.1, True):  # 1.025 x 100 x 20 x 1.6 = 4 x 820
        assert (
            "draught-too-light"
            in codes(typed(*[box("0020082", mass_t=mass_t)] * 4, ship=ship, draught_m=1.6))
        ) == doubted


@pytest.mark.parametrize("bay", [1, 2, 3])
def test_rods_may_be_chosen_where_she_has_only_40_ft_slots(bay):
    ship = barge(lines=tuple(line for line in barge().lines if line.bay == 2))
    assert typed(BOX, ship=ship, rigging={StackEnd(bay, 0, "aft"): "cross"}).verdict == "pass"
    assert found(typed, BOX, ship=ship, rigging={StackEnd(5, 0, "aft"): "cross"}) == {"rigging-impossible"}


def test_draughts_read_at_the_marks_are_held_against_the_departure_alone():
    def warnings(draught_m):
        marks = Marks(aft=draught_m, mid=draught_m, fore=draught_m)
        result = loaded(read_draughts_m=marks, arrival_tanks=(Filling("C", 300),))
        return [finding.message for finding in result.findings if finding.code != "no-containers"]

    assert warnings(8.07) == warnings(7.93) == []
    assert warnings(8.2) == ["By the draughts read, the ship is 410 t heavier than this condition (2.5 %)."]
    assert "410 t lighter" in warnings(7.8)[0]


def test_when_she_cannot_be_floated_the_lashing_takes_the_typed_figures():
    result = loaded(boxes=[BOX], tanks=(), draught_m=8, gm_m=1)
    assert_stopped(result, "tanks-missing", "stability")
    assert (result.subject("lashing").status, result.lashing.assessed_at) == (
        "pass",
        (("typed", 8, 1, True, True),),
    )


def test_each_states_checks_are_its_own():
    result = loaded(arrival_tanks=EMPTY_TANKS)
    for state in "departure", "arrival":
        by_heading = result.hull_checks(state)
        assert list(by_heading) == ["Draught", "Stability", "Shear", "Bending", "Sight line"]
        assert {check.state for checks in by_heading.values() for check in checks} == {state}


@pytest.mark.parametrize("standing", ["approved", "not-approved", "demonstration"])
def test_only_an_approved_ships_result_is_approved(standing):
    assert typed(BOX, ship=barge(standing=standing)).approved == (standing == "approved")


def test_her_first_route_is_taken_unless_another_of_hers_is_given():
    ship = barge(rules=barge().rules.model_copy(update={"routes": ("north-atlantic", "intra-asia")}))
    assert [typed(BOX, ship=ship, route=own).lashing.route for own in (None, "intra-asia")] == list(
        ship.rules.routes
    )
    assert found(typed, BOX, ship=ship, route="pacific") == {"route-not-approved"}


def test_a_tank_given_twice_and_an_impossible_reading_are_refused():
    assert found(loaded, arrival_tanks=(Filling("C", 1), Filling("C", 2))) == {"tank-twice"}
    for draught_m in -0.01, 16.01:
        assert found(loaded, read_draughts_m=Marks(aft=8, mid=8, fore=draught_m)) == {
            "loading-value-impossible"
        }


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [
        ("mass_t", 0, 1000),
        ("height_m", 0.05, 10),
        ("over_height_m", 0, 20),
        ("stacking_rating_t", 1, 1000),
        ("racking_rating_kn", 1, 1000),
    ],
)
def test_a_boxs_figures(name, least, most):
    faults = (
        found(typed, box("0020082", **{name: value})) for value in (least - 0.01, least, most, most + 0.01)
    )
    assert ["container-value-impossible" in own for own in faults] == [True, False, False, True]


@pytest.mark.parametrize(("x_m", "end"), [(45.5, "stern"), (54.5, "head")])
def test_a_trim_beyond_the_tables_is_named_by_its_end(x_m, end):
    assert f"m by the {end} is outside" in loaded(cargo(x=x_m)).findings[0].message
