"""Each doubt turns the verdict at its threshold, on the box barge: 20.5 t to the centimetre, 8 m deep."""

from dataclasses import replace

import pytest

from lashing_app import Filling, InputError, Weight, assess, confirm
from lashing_app.calc.assessment.confirmations import withdraw
from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.model.finding import with_evidence
from lashing_app.calc.model.ship.hull import Marks, OperatingLimits
from lashing_app.formats.condition.saved import ShipReference, read_saved_condition, write_condition
from tests.barge import (
    CARGO_T,
    GM,
    KM,
    SEA,
    T,
    assert_turns,
    barge,
    cargo,
    constant,
    heeling,
    loaded,
    stops,
    typed,
)
from tests.barge import confirmed as all_confirmed
from tests.small_ship import box


def read(aft, mid=None, fore=None):
    return Marks(aft=aft, mid=mid or aft, fore=fore or aft)


def with_crane(x=50, y=0, z=10):
    return loaded(cargo(mass_t=CARGO_T - 1), Weight("Crane", 1, x, y, z))


@pytest.mark.parametrize(
    ("code", "result", "inside", "outside"),
    [
        ("draught-differs", lambda m: loaded(draught_m=m), 8.39, 8.41),  # 5 % of her displacement
        ("draught-differs", lambda m: loaded(draught_m=m), 7.61, 7.59),
        ("unexplained-weight", lambda m: loaded(read_draughts_m=read(m)), 8.15, 8.17),  # 2 %
        ("unexplained-weight", lambda m: loaded(read_draughts_m=read(m)), 7.85, 7.83),
        ("read-trim-differs", lambda m: loaded(read_draughts_m=read(T + m / 2, T, T - m / 2)), 0.49, 0.51),
        ("read-draught-differs", lambda m: typed(box("0020082"), read_draughts_m=read(m)), 7.51, 7.49),
        ("gm-differs", lambda m: loaded(gm_m=m), GM + 2, GM - 0.51),
        ("gm-differs", lambda m: loaded(gm_m=m), GM - 0.49, GM - 0.51),
        ("gm-differs", lambda m: loaded(cargo(kg=KM - 3), gm_m=m), 2.01, 1.99),
        ("list", lambda deg: loaded(heeling(deg)), 1.95, 2.05),
        ("list", lambda deg: loaded(heeling(deg)), -1.95, -2.05),
        ("density-unlikely", lambda rho: loaded(water_density_t_m3=rho), 1.035, 1.036),
        ("density-unlikely", lambda rho: loaded(water_density_t_m3=rho), 0.994, 0.993),
        ("weight-outside-hull", lambda x: with_crane(x=x), -0.9, -1.1),
        ("weight-outside-hull", lambda x: with_crane(x=x), 100.9, 101.1),
        ("weight-outside-hull", lambda y: with_crane(y=y), -10.9, -11.1),
        ("weight-outside-hull", lambda z: with_crane(z=z), 75, 77),
        ("weight-outside-hull", lambda z: with_crane(z=z), 0.1, 0),
        (
            "weights-not-used",
            lambda t: typed(box("0020082"), ship=barge(torsion=None), weights=(cargo(mass_t=t),)),
            0,
            9,
        ),
        ("weight-too-low", lambda z: loaded(Weight("Coils", CARGO_T, 50, 0, z, 0, 100)), 1.27, 1.25),
        (
            "masses-under-tare",
            lambda t: typed(*(box(f"00200{n}", "42G1", t, full=True) for n in ("02", "04"))),
            4,
            3,
        ),
        ("other-ship", lambda name: loaded(header=PlanHeader(name)), "M/V Box Barge", "BOX BARGE II"),
        ("other-ship", lambda name: loaded(header=PlanHeader(name)), "BOX BARGE 001E", "BOX BARGE 2"),
        ("gm-too-low", lambda m: typed(box("0020082"), gm_m=m, only="lashing"), 0.15, 0.149),
        ("masses-under-tare", lambda t: typed(box("0020002", "42G1", t, full=False)), 1.86, 1.84),
        ("masses-under-tare", lambda t: typed(box("0020002", "42G1", t, full=None)), 2.78, 2.77),
        ("masses-under-tare", lambda t: typed(box("0020002", "42G1", t, full=True)), 3.34, 3.32),
        ("masses-under-tare", lambda t: typed(box("0020002", "42G1", t, full=True)), 2, 1),
        ("saved-for-other-ship", lambda name: loaded(saved_for=name), "Box Barge", "OTHER"),
    ],
)
def test_a_doubt_stops_a_pass_until_it_is_confirmed(code, result, inside, outside):
    sound, doubted = result(inside), result(outside)
    assert (sound.verdict, stops(sound)) == ("pass", set())
    assert (doubted.verdict, {doubt.code for doubt in doubted.doubts}) == ("incomplete", {code})
    assert doubted.headline.startswith("1 doubt to correct or confirm") and doubted.worst
    confirmed = assess(
        doubted.ship, confirm(doubted, code, " Seen  to ", by="mate"), only=doubted.only or None
    )
    assert confirmed.verdict == "pass"
    assert [(f.severity, f.confirmation) for f in confirmed.findings if f.code == code] == [
        ("warning", "Seen to (mate)")
    ]


def test_marks_outside_the_tables_are_a_doubt():
    assert stops(loaded(read_draughts_m=read(4))) == {"read-draughts-outside"}


def test_her_own_limit_on_the_list_takes_the_place_of_two_degrees():
    ship = barge(operating_limits=OperatingLimits(max_list_deg=3))
    assert loaded(heeling(2.9), ship=ship).verdict == "pass"
    assert stops(loaded(heeling(3.1), ship=ship, only="strength")) == {"list"}


@pytest.mark.parametrize(("name", "verdict"), [("BOX BRG", "pass"), ("OTHER", "incomplete")])
def test_a_shortened_name_with_the_right_call_sign_is_no_doubt(name, verdict):
    assert loaded(ship=barge(call_sign="ZZ1"), header=PlanHeader(name, "ZZ1")).verdict == verdict


@pytest.mark.parametrize("density", [1.0, SEA, 1.03])
@pytest.mark.parametrize("tables", [True, False])
def test_the_load_line_is_checked_by_the_marks(density, tables):
    """A box sinks in proportion to the density. With no tables, less than that is allowed for."""
    exact_m = 9 * SEA / density

    def status(read_m):
        inputs = {"read_draughts_m": read(read_m), "water_density_t_m3": density}
        return (loaded(**inputs) if tables else typed(**inputs)).subject("load-line").status

    assert status(exact_m + 0.01) == "fail"
    assert status(exact_m - 0.01 if tables or density >= SEA else 9.1) != "fail"


def test_a_ports_limit_is_checked_by_the_marks():
    inside, outside = (loaded(read_draughts_m=read(m), max_draught_m=8.05) for m in (8.04, 8.06))
    assert_turns(inside, outside, "port-limits", "port-draught", "port_draught")


def test_a_typed_gm_must_meet_the_least_gm_on_any_ship():
    for result in (loaded, lambda **inputs: typed(box("0020082"), **inputs)):
        inside, outside = (all_confirmed(result(gm_m=gm_m)) for gm_m in (0.151, 0.149))
        assert (inside.verdict, outside.verdict, stops(outside)) == ("pass", "fail", {"stability"})
    assert typed(box("0020082"), gm_m=0.151).subject("stability").status == "not-checked"


def test_a_typed_gm_must_meet_the_limit_curve_at_the_draught_that_asks_more():
    ship = barge(gm_limit=constant(0, 0).rows[0] + [[6, 0.4], [10, 0.8]])
    for draught_m, least_m in (None, 0.6), (7.8, 0.6), (8.2, 0.62):
        inside, outside = (loaded(ship=ship, draught_m=draught_m, gm_m=least_m + m) for m in (0.002, -0.002))
        assert_turns(
            all_confirmed(inside), all_confirmed(outside), "stability", "stability", "typed_gm_limit_curve"
        )


@pytest.mark.parametrize("inputs", [{"gm_m": GM - 0.01}, {"draught_m": T + 0.01}, {"gm_m": GM + 2}])
def test_typed_figures_never_hide_the_computed_ones(inputs):
    boxes = [box("0020082"), box("0020084")]
    computed, both = loaded(boxes=boxes).lashing, loaded(boxes=boxes, **inputs).lashing
    assert {at.name for at in both.assessed_at} == {"typed", "departure"}
    assert (both.forces_kn >= computed.forces_kn).all()


def test_dense_dock_water_does_not_clear_a_ship_that_is_overloaded_at_sea():
    def result(draught_m, **inputs):
        return loaded(cargo(mass_t=CARGO_T + 2050 * (draught_m - T)), water_density_t_m3=1.03, **inputs)

    check = assert_turns(result(8.99), result(9.01), "load-line", "load-line", "draught")
    assert check.state == "departure at sea" and result(9.01).hull.flotation.draught_m < 9
    assert [state.state for state in result(9.01, harbour=True).states] == ["departure"]


def test_every_state_of_the_passage_is_checked_in_sea_water_too():
    result = loaded(water_density_t_m3=1.0, arrival_tanks=(Filling("C", 50, "percent"),))
    draughts_m = {state.state: state.flotation.draught_m for state in result.states}
    assert list(draughts_m) == ["departure", "arrival", "departure at sea", "arrival at sea"]
    assert draughts_m["arrival at sea"] == pytest.approx(draughts_m["arrival"] / SEA, abs=1e-3)


def test_a_confirmation_lapses_with_its_input_and_with_no_other():
    doubted = loaded(draught_m=8.6)
    confirmed = confirm(doubted, "draught-differs", "Mud in the tanks")
    assert assess(barge(), replace(confirmed, title="Other", wind_speed_m_s=40)).verdict == "pass"
    for changes in {"draught_m": 8.7}, {"tanks": (Filling("C", 50, "percent"),)}:
        again = assess(barge(), replace(confirmed, **changes))
        assert again.verdict == "incomplete" and "confirmation-lapsed" in {f.code for f in again.findings}
    assert assess(barge(), withdraw(confirmed, "draught-differs")).verdict == "incomplete"


def test_a_confirmation_covers_neither_another_doubt_nor_another_file():
    first = with_crane(x=-5)
    confirmed = confirm(first, "weight-outside-hull", "A stern ramp")
    more = replace(confirmed, weights=(*confirmed.weights, Weight("Ramp", 1, 105, 0, 10)))
    assert ["Ramp" in doubt.message for doubt in assess(barge(), more).doubts] == [True]

    read_once = loaded(findings=with_evidence(first.doubts, b"one file"))
    confirmed = confirm(read_once, "weight-outside-hull", "Seen")
    assert assess(barge(), confirmed).verdict == "pass"
    assert assess(barge(), replace(confirmed, findings=with_evidence(first.doubts, b"another"))).doubts


def test_a_confirmation_is_saved_with_the_condition():
    confirmed = confirm(loaded(draught_m=8.6), "draught-differs", "Mud in the tanks")
    data = write_condition(confirmed, ShipReference(name="BOX BARGE"))
    assert b'"format":2' in data
    assert assess(barge(), read_saved_condition(data, "saved").condition).verdict == "pass"


def test_saving_for_this_ship_does_not_wash_out_the_ship_that_it_was_made_for():
    theirs = read_saved_condition(
        write_condition(loaded().condition, ShipReference(name="OTHER")), "a"
    ).condition
    ours = read_saved_condition(write_condition(theirs, ShipReference(name="BOX BARGE")), "b").condition
    assert stops(assess(barge(), theirs)) == stops(assess(barge(), ours)) == {"saved-for-other-ship"}


@pytest.mark.parametrize(
    ("code", "reason", "refusal"),
    [
        ("draught-differs", " .. ", "confirmation-without-reason"),
        ("draught-differs", "x" * 501, "confirmation-without-reason"),
        ("draught-exceeded", "It is fine", "confirmation-without-doubt"),
        ("draft-differs", "It is fine", "confirmation-without-doubt"),
    ],
)
def test_only_a_doubt_can_be_confirmed_and_only_with_a_reason(code, reason, refusal):
    with pytest.raises(InputError) as caught:
        confirm(loaded(draught_m=9.5), code, reason)
    assert caught.value.findings[0].code == refusal
