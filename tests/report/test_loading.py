from dataclasses import replace

import pytest

import lashing_app
from lashing_app.calc.model.condition.loading import Filling, Weight
from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.report import condition_report, rigging_sheets
from tests.report.samples import assessed, demo_full, light, sofia, sofia_loaded, sofia_lolling
from tests.report.test_condition import pages, whole


def test_a_ship_with_no_stacks_gets_a_loading_report_with_every_check():
    result = sofia_loaded(read_draughts_m=Marks(aft=8.05, mid=7.98, fore=7.98))
    state, text = result.hull, whole(condition_report(result, summary=True))
    assert "Loading report:" in text
    for absent in (
        "Gear and limits",
        "Bays at a glance",
        "Live reefers",
        "Cargo Securing",
        "This is a summary",
    ):
        assert absent not in text
    assert f"GM {state.flotation.gm_m:.2f} m at least 0.15 m" in text
    assert f"{state.survey.unexplained_t:,.1f} t heavier" in text
    assert all(check.name in text and check.clause in text for check in result.subject("stability").checks)
    for point in (*state.strength.points, *state.strength.peaks):
        shear = point.shear
        assert (
            f"{point.name} {point.x_m:.1f} {round(shear.value):,} {shear.limit:,.0f} {percent(shear.ratio)}"
            in text
        )
    assert all(f"{t.tank.code} {t.tank.name}" in text for t in state.tanks if t.mass.mass_t)


def test_both_states_are_printed_and_the_worse_is_named():
    tanks = sofia_loaded().condition.tanks
    printed = pages(condition_report(sofia_loaded(arrival_tanks=(*tanks, Filling("207", 100, "percent")))))
    assert "worse state is arrival" in printed[0]
    assert "This is the worse state" in next(page for page in printed if "Weights on arrival" in page)
    assert "The worse state is arrival" in next(page for page in printed if "Weights on departure" in page)


def test_negative_gm_prints_the_angle_of_loll_on_page_one():
    result = sofia_lolling()
    printed = pages(condition_report(result))
    assert f"Angle of loll {abs(result.hull.stability.heel_deg):.1f}°" in printed[0]
    assert "FAIL: negative GM" in " ".join(printed)


def test_a_condition_outside_the_tables_prints_no_figure_it_does_not_have():
    text = whole(condition_report(sofia_loaded(Weight("Too much", 30000, 65, 0, 5))))
    assert "NOT ASSESSED: outside the ship's tables" in text
    assert "Stability criteria" not in text
    assert "PASS" not in text


@pytest.mark.parametrize(
    ("table", "heading"),
    [("cross_curves", "The GZ curve"), ("windage", "Weather criterion on"), ("bonjean", "Read-out points")],
)
def test_a_table_that_the_ship_lacks_leaves_its_part_out(table, heading):
    whole_ship = sofia_loaded()
    ship = replace(
        sofia(), hull=replace(sofia().hull, flooding_deg=None, deck_edge_deg=None, **{table: None})
    )
    assert heading in whole(condition_report(whole_ship))
    assert heading not in whole(condition_report(lashing_app.assess(ship, whole_ship.condition)))


def test_hundreds_of_weights_are_all_listed():
    weights = [Weight(f"<b>Coil {number}", 0.1, 60, 0, 3) for number in range(400)]
    text = whole(condition_report(sofia_loaded(*weights)))
    assert all(f"{weight.name} 0.10" in text for weight in weights)


def test_typed_figures_are_marked_as_typed():
    printed = pages(condition_report(assessed(light()), summary=True))
    assert "GM, typed 1.50 m" in printed[0]
    assert "11.00 m, typed 1.50 m, typed" in " ".join(printed)


def test_all_subjects_are_on_page_one_and_every_voyage_is_listed():
    result = demo_full(gm_m=0.8)
    printed = pages(condition_report(result, summary=True))
    assert len(result.worst) == 9
    assert len(result.shown_subjects) == 9
    for subject in result.shown_subjects:
        assert f"{subject.covered} {percent(subject.use) if subject.checks else 'OK'}" in printed[0]
        assert subject.reason in printed[0]
    assert not any(title in printed[0] for title in ("Local loads", "Hold mass", "Flooding", "Grain"))
    assert result.scope in printed[0]
    for check in result.worst.values():
        assert f"{check.place} {check.name}" in printed[0]
    assert "GM, typed 0.80 m" in printed[0]
    assert f"GM on {result.hull.state}, computed {result.hull.flotation.gm_m:.2f} m" in printed[0]
    assert "…" not in printed[0]
    assert len(result.lashing.assessed_at) == 3
    for voyage in result.lashing.assessed_at:
        kind = "typed" if voyage.gm_typed else "computed"
        assert f"{voyage.draught_m:.2f} m, computed {voyage.gm_m:.2f} m, {kind}" in " ".join(printed)


def test_the_states_at_sea_have_their_own_figures_and_no_second_list_of_tanks():
    result = demo_full(
        water_density_t_m3=1.0, gm_m=1.0, read_draughts_m=Marks(aft=12.3, mid=12.05, fore=11.8)
    )
    printed = pages(condition_report(result, summary=True))
    text = " ".join(printed)
    assert "again at sea" in printed[0] and "Stability on arrival at sea" in text
    assert text.count("Tanks in use on") == whole(condition_report(demo_full(), summary=True)).count(
        "Tanks in use on"
    )
    assert text.count("in water of 1.025 t/m³") == 2
    for name in "Typed GM against the limit curve", "Draught read amidships":
        assert name in printed[0] and name in " ".join(printed[1:])


def test_a_subject_that_does_not_apply_is_not_also_called_unchecked():
    first = pages(condition_report(sofia_loaded()))[0]
    assert "There are no containers." in first and "no container stacks" not in first


def test_rigging_sheets_carry_the_notices():
    first, *sheets = pages(rigging_sheets(demo_full(wind_speed_m_s=20)))
    assert "20 m/s is below" in first and all("less wind than the rule's" in page for page in sheets)
