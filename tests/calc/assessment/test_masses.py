import pytest

from lashing_app.calc.assessment.masses import doubtful_masses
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
