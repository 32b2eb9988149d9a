import math

import pytest

from lashing_app import InputError
from lashing_app.calc.model.condition import PlanHeader
from tests.small_ship import box, check, codes


@pytest.mark.parametrize(
    ("inputs", "code"),
    [
        *(({"draught_m": value}, "draught-impossible") for value in (-1, 0, 0.5, 18, math.nan, math.inf)),
        *(({"gm_m": value}, "gm-impossible") for value in (-0.1, 0, 250, math.nan)),
        *(({"wind_speed_m_s": value}, "wind-impossible") for value in (-1, math.nan)),
        ({"draught_m": None}, "draught-missing"),
        ({"gm_m": None}, "gm-missing"),
        ({"route": "intra-asia"}, "route-not-approved"),
    ],
)
def test_an_impossible_voyage_is_refused(inputs, code):
    with pytest.raises(InputError) as refusal:
        check(box("0020082"), **inputs)
    assert [finding.code for finding in refusal.value.findings] == [code]


@pytest.mark.parametrize("mass_t", [-1, math.nan, math.inf, 24000])
def test_an_impossible_mass_is_refused(mass_t):
    with pytest.raises(InputError, match="0020082 has a mass"):
        check(box("0020082", mass_t=mass_t))


def test_a_draught_over_the_ships_greatest_fails():
    assert check(box("0020082"), draught_m=12.5).verdict == "fail"


@pytest.mark.parametrize(
    ("header", "other"),
    [
        (PlanHeader(vessel="M/V Small-One"), False),
        (PlanHeader(imo="9074729"), False),
        (PlanHeader(vessel="SMALL TWO", call_sign="TEST1"), True),
        (PlanHeader(call_sign="TEST2"), True),
    ],
)
def test_a_plan_for_another_ship_is_flagged(header, other):
    assert ("other-ship" in codes(check(box("0020082"), header=header))) == other


def test_an_empty_ship_passes_with_a_warning():
    result = check()
    assert (result.verdict, codes(result)) == ("pass", {"no-containers"})


def test_torsion_over_its_limit_fails():
    ahead, astern = (
        [box(f"{place}{tier:02d}", mass_t=28) for tier in (2, 4, 6, 8)] for place in ("00201", "00602")
    )
    on_deck = [box(f"{place}{tier}", mass_t=24) for place in ("00201", "00602") for tier in (82, 84)]
    twisted = check(*ahead, *astern, *on_deck)
    assert twisted.worst["Torsion"].value == pytest.approx(-9.81 * 160 * 2.5)
    assert "torsion" not in codes(twisted)
    heavier = [box(f"00602{tier:02d}", mass_t=60) for tier in (2, 4, 6, 8)]
    assert "torsion" in codes(check(*ahead, *heavier, *on_deck))
