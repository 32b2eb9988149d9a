import math
from dataclasses import replace

import pytest

import lashing_app
from lashing_app.bundled_data import bundled
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.records import Case, Value
from lashing_app.calc.model.slot import Slot
from lashing_app.verification.cases import QUANTITIES, case_of, record
from lashing_app.verification.compare import Verification, compare

LIFT, MASS = Value("0220182", "lift_kn", 10.0, 250.0), Value("bay 22 row 01 deck", "mass_t", 90.0, 100.0)


def case(*values, verdict="pass"):
    return Case("one", Condition(), verdict, values)


@pytest.mark.parametrize(("lift_kn", "passed"), [(12.499, True), (12.5, False), (7.501, True), (7.5, False)])
def test_a_difference_must_be_less_than_one_percent_of_the_allowable(lift_kn, passed):
    comparison = compare(case(LIFT, MASS), case(MASS, LIFT._replace(value=lift_kn)))
    assert comparison.passed is passed
    assert (comparison.worst_percent, comparison.worst_place) == (pytest.approx(1, abs=1e-3), "0220182")


@pytest.mark.parametrize(
    ("other", "problem"),
    [
        ((), "stored result|no longer computed"),
        ((LIFT._replace(value=math.nan),), "not a number"),
        ((LIFT._replace(allowable=math.inf),), "not a number"),
        ((LIFT._replace(allowable=250.01),), "the limit was"),
    ],
)
def test_what_cannot_be_compared_fails_on_either_side(other, problem):
    for pair in ((case(MASS, LIFT), case(MASS, *other)), (case(MASS, *other), case(MASS, LIFT))):
        comparison = compare(*pair)
        (failure,) = comparison.failures
        assert not comparison.passed
        assert any(words in failure.statement for words in problem.split("|"))


def test_a_changed_verdict_fails_though_every_value_agrees():
    comparison = compare(case(LIFT, verdict="fail"), case(LIFT))
    assert not comparison.passed
    assert comparison.problems == ("The verdict was fail and is now pass.",)


def test_nothing_to_compare_is_no_pass():
    ship, good = lashing_app.load_ship("demo"), (compare(case(LIFT), case(LIFT)),)
    assert not compare(case(), case()).passed
    assert not Verification(ship, "", "", ()).passed
    assert not Verification(ship, "", "", good, ()).passed
    assert Verification(ship, "", "", good).passed


def test_a_record_has_the_hull_in_each_state():
    result = lashing_app.assess(
        lashing_app.load_ship("demo"),
        lashing_app.read_condition(bundled("ship_data", "demo", "plans", "full.edi")),
    )
    values = {value[:2]: value[2:] for value in case_of("full", result).values}
    expected = {(p.name, "moment_knm"): (check.value, 58190) for p, check in result.torsion.points}
    for state in result.states:
        name, afloat, curve = state.state, state.flotation, state.stability
        expected |= {
            (name, "displacement_t"): (state.total.mass_t, 15_800),
            (name, "kg_m"): (state.total.z_m, 5),
            (name, "gm_m"): (afloat.gm_m, 5),
            (f"{name}, aft", "draught_m"): (afloat.draught_aft_m, 5),
            (f"{name}, fore", "draught_m"): (afloat.draught_fore_m, 5),
            (f"{name}, 60 deg", "gz_m"): (curve.gz_m[-1], 5),
            (f"{name}, Area under GZ to 30°", "criterion_area_mrad"): (curve.area_0_30_m_rad, 0.12),
            (f"{name}, Area under GZ to 30°, limit", "criterion_area_mrad"): (0.055, 0.12),
            (name, "hidden_sea_m"): (state.sight_line.hidden_m, 484),
        }
        for point in state.strength.points:
            expected[f"{name}, {point.name}", "hull_shear_kn"] = point.shear.value, point.shear.limit
            expected[f"{name}, {point.name}", "hull_bending_knm"] = point.bending.value, point.bending.limit
    for key, figures in expected.items():
        assert values[key] == pytest.approx(figures, abs=1e-3), key
    assert {quantity for _, quantity in values} <= set(QUANTITIES)


def test_a_record_has_every_lashing_check_that_the_result_has():
    ship = lashing_app.load_ship("demo")
    boxes = tuple(Container(Slot(22, 1, tier), "", "42G1", 20.0) for tier in (2, 82, 84, 86))
    condition = Condition(boxes, 11.0, 2.0)
    values = {value[:2]: value[2:] for value in record(ship, "one", condition).values}
    result = lashing_app.assess(ship, condition)
    for box in range(len(boxes)):
        for name, check in result.lashing.checks(box).items():
            assert values.pop((check.place, f"{name}_kn")) == pytest.approx(
                (check.value, check.limit), abs=1e-3
            )
    assert values.pop(("bay 22 row 01 deck", "mass_t")) == (60, 100)
    assert values.pop(("bay 22 row 01 hold", "mass_t")) == (20, 213.5)
    rods = [rod for key in result.lashing.end_table.keys for rod in result.lashing.end(key).rods]
    assert len(rods) == 4
    assert sorted(v for v, _ in values.values()) == pytest.approx(
        sorted(r.tension_kn for r in rods), abs=1e-3
    )
    unknown = replace(condition, containers=(replace(boxes[0], size_type="????"),))
    assert record(ship, "one", unknown).verdict == "incomplete"
