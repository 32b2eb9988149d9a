from dataclasses import replace

import numpy as np
import pytest

from lashing_app import assess
from lashing_app.advice.exchange import propose_exchange
from lashing_app.calc.assessment.confirmations import confirm
from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.sequence import SequenceStep, StepSequence
from lashing_app.calc.model.ship.hull import OperatingLimits
from lashing_app.calc.sequence import check_sequence
from lashing_app.calc.sequence.steps import step_errors
from lashing_app.messages.verification import LAST_FAILED
from lashing_app.present.sequence import sequence_parts, sequence_verdict
from tests import barge as barges
from tests.barge import CARGO_T, cargo, condition, stops
from tests.small_ship import box

TANK_T, INERTIA_M4 = 320 * 1.025, 106.67


def barge(**changes):
    """Her two side tanks would twist her over her limit."""
    return barges.barge(torsion=None, **changes)


def write_barge(folder):
    settings = barges.write_barge(folder) / "ship.toml"
    settings.write_text(settings.read_text().replace("limit_knm = 10000", "limit_knm = 50000"))
    return folder


def ballasted(*codes, **inputs):
    tanks = tuple(Filling(code, 100, "percent") for code in codes)
    return condition(cargo(mass_t=CARGO_T - TANK_T * len(codes)), **{"tanks": tanks} | inputs)


def step(kind="exchange", hours=None, **percents):
    return SequenceStep(kind, tuple(Filling(c, p, "percent") for c, p in percents.items()), hours=hours)


def checked(first, *steps, ship=None, **more):
    return check_sequence(ship or barge(), StepSequence(first, steps, **more))


def least_gm(gm_m):
    return barge(gm_limit=np.array([[6, gm_m], [10, gm_m]]))


def fluid_kg_m(first, share_left):
    """With the centre tank so full, by the formulas for a box."""
    full, left_t = assess(barge(), first).states[0].total, TANK_T * share_left
    mass_t = full.mass_t - TANK_T + left_t
    kg_m = (full.mass_t * full.z_m - TANK_T * 2 + left_t * 2 * share_left) / mass_t
    surface_m = 1.025 * INERTIA_M4 / mass_t if 0 < share_left < 0.98 else 0
    return kg_m + surface_m


def test_each_moment_has_the_gm_of_a_box_with_the_real_free_surface():
    first = ballasted("C")
    cautious = replace(first, tanks=(Filling("C", 100, "percent", free_surface="max"),))
    moments = checked(cautious, step(C=0)).steps[0].moments
    assert {0.25, 0.5, 0.75, 1} <= {own.share for own in moments}
    for own in moments:
        afloat = own.state.flotation
        assert afloat.kmt_m - afloat.gm_m == pytest.approx(fluid_kg_m(first, 1 - own.share))
        assert (own.state.flotation.free_surface_m > 0) == (own.share < 1)


def test_the_verdict_turns_on_a_moment_between_two_safe_ends():
    steps = step(C=0), step(C=100)
    gms_m = sorted({m.state.flotation.gm_m for m in checked(ballasted("C"), *steps).moments})
    assert checked(ballasted("C"), *steps, ship=least_gm(gms_m[0] - 1e-4)).verdict == "pass"
    result = checked(ballasted("C"), *steps, ship=least_gm(gms_m[0] + 1e-4))
    assert (result.verdict, stops(result)) == ("fail", {"stability"})
    assert [own.moments[-1].state.verdict for own in result.steps] == ["pass", "pass"]
    assert (result.worst.number, result.worst.state.worst.id) == (1, "gm_limit_curve")
    assert result.findings[0].message.startswith(f"{result.worst.name}: GM")


def test_a_step_in_port_has_the_harbour_limits_but_the_last_condition_the_seas():
    ship = barge(operating_limits=OperatingLimits(least_draught_fore_m=7.95))
    assert checked(ballasted("C"), step("loading", C=0), step("loading", C=100), ship=ship).verdict == "pass"
    assert stops(checked(ballasted("C"), step(C=0), step(C=100), ship=ship)) == {"draught-too-small"}
    left_light = checked(ballasted("C"), step("unloading", C=0), ship=ship)
    assert (left_light.steps[0].worst.state.verdict, left_light.verdict) == ("pass", "fail")
    assert left_light.worst is left_light.last


def test_the_lashing_is_solved_at_each_moments_own_gm_at_sea_only():
    first = condition(boxes=[box("0020082", mass_t=20), box("0020084", mass_t=20)])
    result = checked(first, step(C=100), step("loading", C=0))
    fresh = assess(barge(), replace(first, tanks=(Filling("C", 50, "percent"),)))
    half = next(own for own in result.steps[0].moments if own.share == 0.5)
    assert half.state.uses["lashing"].ratio == pytest.approx(fresh.subject("lashing").use)
    assert half.state.uses["lashing"].ratio != result.first.state.uses["lashing"].ratio
    assert "lashing" not in result.steps[1].worst.state.uses


def test_typed_figures_belong_to_the_first_condition_whose_doubts_hold_throughout():
    assert checked(ballasted("C", "AS", "FP", draught_m=8), step(C=0, AS=0, FP=0)).verdict == "pass"
    first = ballasted("C", draught_m=7)
    result = checked(first, step(C=0))
    assert {result.verdict_at(own) for own in result.moments} == {"incomplete"}
    (doubt,) = [f for f in result.findings if f.severity != "warning"]
    assert checked(confirm(result.given, doubt.code, "On purpose"), step(C=0)).verdict == "pass"


def test_a_moment_that_cannot_be_assessed_or_that_lists_never_passes():
    light = condition(
        cargo(mass_t=CARGO_T - 4500), tanks=tuple(Filling(c, 100, "percent") for c in ("C", "AS", "FP"))
    )
    result = checked(light, step(C=0, AS=0, FP=0), step(C=100, AS=100, FP=100))
    assert (result.first.state.verdict, result.verdict) == ("pass", "incomplete")
    assert result.worst.state.verdict == "incomplete"
    assert "list" in stops(checked(ballasted("AS", "FP"), step(AS=0), step(AS=100)))


def test_water_that_is_taken_in_mixes_and_water_that_is_pumped_out_does_not_change():
    first = ballasted("C", tanks=(Filling("C", 100, "percent", 1.0),))
    result = checked(first, step(C=50), step(C=100), SequenceStep(tanks=(Filling("Tank C", 100),)))
    assert [own.transfers[0].after_t for own in result.steps] == pytest.approx([160, 160 + 164, 100])


def test_times_come_from_the_pumps_and_too_fast_a_step_is_warned_of():
    ship = barge(max_ballast_rate_m3_h=160)
    result = checked(ballasted("C"), step(C=0), step(C=100, hours=2), step(C=0, hours=1.9), ship=ship)
    assert [own.hours for own in result.steps] == pytest.approx([2, 2, 1.9])
    assert [f.message[:6] for f in result.findings if f.code == "ballast-rate"] == ["Step 3"]
    assert checked(ballasted("C"), step(C=0)).hours is None


def test_a_diagonal_pair_is_found_where_one_tank_alone_would_list_her():
    ship = barge(operating_limits=OperatingLimits(max_list_deg=1))
    result = propose_exchange(ship, StepSequence(ballasted("C", "AS", "FP")), ["AS", "C", "FP"])
    titles = ["Empty AS and FP", "Refill AS and FP", "Empty C", "Refill C"]
    assert (result.verdict, [own.step.title for own in result.steps]) == ("pass", titles)
    assert check_sequence(ship, result.sequence).verdict == "pass"


def test_a_tank_that_cannot_be_emptied_is_named_with_its_limit():
    ship = barge(operating_limits=OperatingLimits(max_list_deg=1))
    result = propose_exchange(ship, StepSequence(ballasted("C", "AS", "FP")), ["AS", "C"])
    assert (result.verdict, result.sequence.flow_through, len(result.steps)) == ("incomplete", ("AS",), 2)
    found = result.findings[0]
    assert (found.code, found.check.id, found.message[:2]) == ("exchange-not-safe", "list", "AS")
    assert "flow-through" in found.action


def test_nothing_is_proposed_from_a_first_condition_that_fails():
    result = propose_exchange(least_gm(9), StepSequence(ballasted("C")), ["C", "AS"])
    assert (result.verdict, result.steps) == ("fail", ())
    assert {"exchange-first-condition", "exchange-tank-empty"} <= {f.code for f in result.findings}


@pytest.mark.parametrize(
    ("attempt", "code"),
    [
        (lambda: checked(ballasted("C")), "sequence-step-count"),
        (lambda: checked(ballasted("C"), step(X=0)), "sequence-step"),
        (lambda: checked(ballasted("C"), step(C=0), pump_rate_m3_h=0), "sequence-figure"),
        (lambda: checked(ballasted(), step(C=0)), "sequence-no-tanks"),
        (
            lambda: checked(ballasted("C"), step(C=0), ship=replace(barge(), hull=None)),
            "sequence-no-tank-tables",
        ),
        (lambda: propose_exchange(barge(), StepSequence(ballasted("C")), ["X"]), "exchange-not-ballast"),
        (lambda: propose_exchange(barge(), StepSequence(ballasted("C")), ["AS"]), "exchange-nothing"),
    ],
)
def test_what_is_refused(attempt, code):
    with pytest.raises(InputError) as refused:
        attempt()
    assert [f.code for f in refused.value.findings] == [code]


@pytest.mark.parametrize(
    ("wrong", "code"), [(step("first", C=0), "sequence-kind"), (step(), "sequence-step-empty")]
)
def test_a_step_needs_a_kind_and_an_amount(wrong, code):
    assert [f.code for f in step_errors(barge(), wrong)] == [code]


def test_a_peak_between_the_quarters_is_found():
    """The limit curve has a hump at the draught that she has when the tank is 60 % emptied."""
    gm_m, hump_m = assess(barge(), ballasted("C")).states[0].flotation.gm_m, 8 - 0.6 * TANK_T / 2050
    curve = [[6, 0.1], [hump_m - 0.08, 0.1], [hump_m, gm_m], [hump_m + 0.08, 0.1], [10, 0.1]]
    result = checked(ballasted("C"), step(C=0), ship=barge(gm_limit=np.array(curve)))
    assert {own.state.verdict for own in result.moments if own.share in (0.25, 0.5, 0.75, 1)} == {"pass"}
    assert (result.verdict, result.worst.name) == ("fail", "Step 1, 60 % done")


def test_the_warning_of_a_list_gives_the_greatest():
    ship = barge(operating_limits=OperatingLimits(max_list_deg=10))
    result = checked(ballasted("AS", "FP"), step(AS=75), step(AS=50), step(AS=100), ship=ship)
    (warning,) = [f for f in result.findings if f.code == "list"]
    assert f"{max(abs(own.state.heel_deg) for own in result.moments):.1f}°" in warning.message


def test_a_failed_verification_stands_beside_the_verdict():
    ship = replace(barge(), findings=(LAST_FAILED.finding(ship="BARGE", date="2026-01-01"),))
    verdict, notice, *_ = sequence_parts(checked(ballasted("C"), step(C=0), ship=ship), to_sign=True)
    assert verdict.title.startswith("PASS") and notice.title == "WARNING: the test conditions did not agree"


def test_the_verdict_names_the_first_step_that_fails():
    first = ballasted("C", tanks=(Filling("C", 100, "percent"), Filling("AS", 0), Filling("FP", 0)))
    steps = step(C=90), step(AS=50, FP=50), step(AS=100, FP=100)
    deepest_m = checked(first, steps[0]).first.state.flotation.draught_m + 0.01
    ports = replace(first, max_draught_m=deepest_m)
    verdict = sequence_verdict(checked(ports, *steps))
    assert verdict.title == "FAIL: a limit is exceeded in 2 of 3 steps, first in step 2"
    assert verdict.lines[0].startswith("First failure: Step 2, ")
