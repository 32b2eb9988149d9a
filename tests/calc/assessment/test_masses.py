import pytest

from lashing_app.calc.assessment.masses import doubtful_masses
from lashing_app.formats.baplie import read_baplie
from lashing_app.verification.earlier import has_only_later_doubts
from tests.shared_data import shared
from tests.small_ship import box, check, codes


@pytest.mark.parametrize(
    ("size", "mass_t", "full", "code"),
    [
        ("22G1", 31, True, "mass-over-rating"),
        ("45G1", 31, True, None),
        ("22T1", 35, True, None),
        ("45G1", 12, False, "mass-heavy-empty"),
        ("45R1", 4.8, False, None),
        ("45G1", 3.9, True, "mass-full-at-tare"),
        ("45G1", 2.5, True, "mass-full-at-tare"),
        ("45G1", 3.9, None, None),
        ("45G1", 2.5, None, "mass-under-tare"),
        ("45G1", 0.25, False, "mass-under-tare"),
        ("ZZZZ", 99, True, None),
        ("45G1", None, True, None),
    ],
)
def test_one_doubtful_mass(size, mass_t, full, code):
    found = doubtful_masses([box("0020082", size, mass_t, full=full)])
    assert [(finding.code, finding.slot) for finding in found if finding.severity == "warning"] == [
        (code, "0020082")
    ] * bool(code)


def test_a_run_of_full_boxes_with_one_low_mass_is_one_warning():
    def run(mass_t, full=True):
        return doubtful_masses([box(f"{bay:03d}0082", "45G1", mass_t, full=full) for bay in range(2, 158, 4)])

    (finding,) = run(6.3)
    assert finding.code == "mass-same-low" and finding.message.startswith("39 full boxes")
    assert run(24.0) == run(3.9, None) == [] and run(6.3, None) == [finding]


def test_a_doubt_is_part_of_the_result_but_no_failure():
    result = check(box("0020082", mass_t=12, full=False))
    assert (result.verdict, codes(result)) == ("pass", {"mass-heavy-empty"})


@pytest.mark.parametrize(
    ("size", "mass_t", "count", "doubted"),
    [
        ("45R1", 2.52, 1, True),
        ("45R1", 3, 1, True),
        ("22T1", 2.52, 1, True),
        ("22G1", 2.52, 1, False),
        ("42P1", 2.52, 1, True),
        ("42P1", 2.52, 2, False),
    ],
)
def test_a_full_box_is_doubted_by_the_tare_of_its_kind(size, mass_t, count, doubted):
    found = doubtful_masses([box("0020082", size, mass_t, full=True)] * count)
    assert [own.code for own in found if own.severity == "doubt"] == (
        ["masses-under-tare"] if doubted else []
    )


def test_a_slipped_decimal_point_stops_a_pass_but_no_signed_test_condition():
    result = check(box("0020082", "45R1", 2.52, full=True))
    assert result.verdict == "incomplete" and has_only_later_doubts(result)
    assert "is given as 2.52 t, and weighs about 4.4 t empty" in result.doubts[0].action


@pytest.mark.parametrize("name", ["oocl_beijing_v20.edi", "uasc_jubail_v20.edi"])
def test_the_light_strays_of_real_plans_are_only_warned_of(name):
    plan = read_baplie(shared("baplie", name).read_bytes(), name)
    assert {own.severity for own in doubtful_masses(plan.containers)} == {"warning"}
