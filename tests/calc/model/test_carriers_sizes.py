"""Size codes that are not plain ISO ones."""

import pytest

from lashing_app.calc.model.size import height_by_letters_m, size_of, standard_code


@pytest.mark.parametrize("code", ["42HQ", "42HC", "22HC", "42 rh", "42RQ", "L2HC", "44HQ", "4CHC"])
def test_letters_that_contradict_the_height_digit_give_the_higher_reading(code):
    assert size_of(code).height_m < height_by_letters_m(code) == 2.896


@pytest.mark.parametrize("code", ["40HQ", "45HC", "42G1", "42GP", "25DV", "L5HC", "46HC", "42H0", "28OT", ""])
def test_other_codes_do_not_contradict_themselves(code):
    assert height_by_letters_m(code) is None


@pytest.mark.parametrize(
    ("iso", "codes"),
    [
        ("22G1", "D2 20GE"),
        ("42G1", "D4 40GE"),
        ("45G1", "D5 DC4H DC43 4HDC 43DC 45GE 4hgp"),
        ("L5G1", "D7"),
        ("45R1", "R5 RF4H 43RF"),
        ("42U1", "O4"),
        ("22P1", "F2"),
    ],
)
def test_carriers_codes(iso, codes):
    assert set(map(standard_code, codes.split())) == {iso}


@pytest.mark.parametrize("code", ["40HC", "4310", "42GE", "D3", "T5", "R1", "43XX", "40NOR", ""])
def test_a_known_code_and_an_unknown_one_stay_as_they_are(code):
    assert standard_code(code) == code


@pytest.mark.parametrize(("code", "ordinary"), [("45GB", "45G1"), ("45RB", "45R1"), ("45 ub", "45U1")])
def test_a_high_cube_of_reduced_strength_is_40_ft_long(code, ordinary):
    assert size_of(code) == size_of(ordinary)


def test_names_of_45_ft_boxes_are_not_taken_for_such_codes():
    assert [size_of(code).length_ft for code in ("45PW", "45HW", "45SD", "45DV")] == [45] * 4
    assert size_of("45HD") is size_of("40GB") is None
