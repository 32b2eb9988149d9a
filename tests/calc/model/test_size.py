import pytest

from lashing_app.calc.model.size import size_of


@pytest.mark.parametrize(
    ("codes", "length_m", "height_m"),
    [
        ("12G1", 2.991, 2.591),
        ("20G1 2000 2100", 6.058, 2.438),
        ("22G1 2200 2300 2CG1 22RF 20DV 20GP DV20 20BK 20VH 20BU", 6.058, 2.591),
        ("28T0", 6.058, 1.295),
        ("32G1", 9.125, 2.591),
        ("42G1 4310 4LG1 40DV", 12.192, 2.591),
        ("44G1 4DG1 4MG1", 12.192, 2.743),
        ("45G1 45g1 4532 4400 4EG1 4NG1 45GP 40HC 40HQ 40RH 40'HC HC40", 12.192, 2.896),
        ("46G1 4FG1 4PG1", 12.192, None),
        ("49P0", 12.192, 1.219),
        ("L5G1 55G1 9500 45HC HC45 45PW", 13.716, 2.896),
        ("M5G1", 14.630, 2.896),
        ("P5G1", 16.154, 2.896),
    ],
)
def test_lengths_and_heights(codes, length_m, height_m):
    assert {(size_of(code).length_m, size_of(code).height_m) for code in codes.split()} == {
        (length_m, height_m)
    }


@pytest.mark.parametrize("code", ["", "BB", "45", "45G", "45G11", "72G1", "47G1", "43G1", "40HD", "４５G1"])
def test_an_unknown_size_is_never_guessed(code):
    assert size_of(code) is None


@pytest.mark.parametrize("code", ["40NOR", "40PW", "40OH", "20HT", "GP45"])
def test_a_name_that_leaves_length_or_height_open_is_unknown(code):
    assert size_of(code) is None


def test_kinds_and_widths():
    kinds = [size_of(code).kind for code in ("42P3", "4363", "40FR", "45R1", "4532", "22T1", "22U1")]
    assert kinds == [*["flat rack"] * 3, "reefer", "reefer", "tank", "open top"]
    assert size_of("4EG1").wide
    assert not size_of("45G1").wide
