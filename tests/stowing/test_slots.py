"""What a held box is told of each slot is what a full assessment says once it is there."""

from dataclasses import replace

import pytest

from lashing_app import Container, Slot, assess
from lashing_app.calc.model.condition.container import DangerousGoods
from lashing_app.stowing.one_box.slots import slot_verdicts
from tests import barge
from tests.small_ship import box, check, small_ship
from tests.validation.random_stows import random_stow


def held(size="42G1", mass_t=20.0, **more):
    return Container(None, "", size, mass_t, **more)


def with_box(result, unit, slot):
    boxes = (*result.condition.containers, replace(unit, slot=slot))
    return assess(result.ship, replace(result.condition, containers=boxes))


def codes_as_assessed(result, unit):
    """Of the slots that fail, having compared every verdict with a full assessment."""
    assert result.verdict == "pass"
    verdicts = slot_verdicts(result, unit)
    for slot, verdict in verdicts.items():
        assert verdict.passes == (with_box(result, unit, slot).verdict == "pass"), (slot, verdict)
        assert bool(verdict.reason) != verdict.passes
    return {str(slot): verdict.code for slot, verdict in verdicts.items() if not verdict.passes}


@pytest.mark.parametrize("seed", range(3))
def test_random_stows_agree_with_full_assessments(seed):
    ship, stow = random_stow(seed, bays=1, rows=5)
    while (result := assess(ship, stow)).verdict != "pass":
        top = max(stow.containers, key=lambda unit: unit.slot.tier)
        stow = replace(stow, containers=tuple(unit for unit in stow.containers if unit is not top))
    assert codes_as_assessed(result, held("45G1", 30.0)) | codes_as_assessed(result, held("22G1", 28.0))


def test_support_and_masses():
    heavy = [box(f"00600{tier:02d}", mass_t=28) for tier in (2, 4, 6, 8)]
    piles = box("0010082", "22G1"), box("0050082", "22G1"), box("0070082", "25G1")
    result = check(*heavy, *piles, box("0020182", max_top_load_t=5.0))
    assert codes_as_assessed(result, held(mass_t=10)) == {
        "0020084": "unsupported",
        "0020184": "top_load",
        "0060084": "support",
        "0060010": "stack_mass",
    }
    assert slot_verdicts(result, held("22G1"))[Slot(1, 1, 84)].code == "20-on-40"
    assert slot_verdicts(result, held("M5G1"))[Slot(2, 2, 82)].code == "wrong-length"


def test_a_stack_that_fails_spoils_only_its_own_slot():
    result = check(*(box(f"00200{tier}", mass_t=29) for tier in (82, 84, 86, 88)), gm_m=4)
    assert result.verdict == "fail"
    verdicts = slot_verdicts(result, held(mass_t=3), bays=[1])
    assert {slot.bay for slot in verdicts} == {2}
    assert [slot for slot, verdict in verdicts.items() if not verdict.passes] == [Slot(2, 0, 90)]


def test_segregation_and_top_stowage():
    goods = box("0020082", dangerous_goods=(DangerousGoods("5.1"),))
    result = check(goods)
    assert (
        "goods-conflict" in codes_as_assessed(result, held(dangerous_goods=(DangerousGoods("3"),))).values()
    )
    on_top = check(box("0020082", segments="HAN+TS'"))
    assert slot_verdicts(on_top, held())[Slot(2, 0, 84)].code == "bears-nothing"


def test_a_live_reefer_needs_a_plug():
    ship = small_ship()
    ship = replace(ship, lines=tuple(replace(line, reefer_tiers=(82,)) for line in ship.lines))
    verdicts = slot_verdicts(check(box("0020082"), ship=ship), held("42R1", temperature_c=-18.0))
    assert (verdicts[Slot(2, 0, 84)].code, verdicts[Slot(2, 1, 82)].passes) == ("reefer-without-plug", True)


def test_the_sight_line_the_torsion_and_the_load_line():
    low_bridge = barge.barge(conning=barge.barge().hull.settings.conning.model_copy(update={"z_m": 23.0}))
    result = barge.loaded(ship=low_bridge, boxes=[box("0020082")])
    assert codes_as_assessed(result, held(mass_t=5))["0020084"] in ("hidden_sea", "blind_sector")
    twisted = check(box("0060102", mass_t=30), box("0060104", mass_t=30), ship=_weak_in_torsion())
    assert set(codes_as_assessed(twisted, held()).values()) == {"torsion"}
    deep = barge.loaded(ship=barge.barge(summer_draught_m=8.005))
    assert codes_as_assessed(deep, held(mass_t=3)) == {}
    assert set(codes_as_assessed(deep, held(mass_t=25)).values()) == {"draught"}


def _weak_in_torsion():
    ship = small_ship()
    points = [point.model_copy(update={"limit_knm": 700}) for point in ship.torsion.points]
    return replace(ship, torsion=ship.torsion.model_copy(update={"points": points}))


def test_an_overstow_is_a_remark():
    result = check(box("0020002", discharge_port="AAAAA"), box("0060082", discharge_port="CCCCC"))
    verdicts = slot_verdicts(result, held(discharge_port="BBBBB"), ["AAAAA", "BBBBB", "CCCCC"])
    assert all(verdict.passes for verdict in verdicts.values())
    remarked = {str(slot) for slot, verdict in verdicts.items() if verdict.remark}
    assert remarked == {"0020004", "0020082", "0020182", "0020282", "0060002", "0060102", "0060202"}


def test_nothing_passes_without_a_mass_and_a_box_aboard_is_lifted_first():
    result = check(box("0020082"))
    assert {verdict.code for verdict in slot_verdicts(result, held(mass_t=None)).values()} == {"missing-mass"}
    assert slot_verdicts(result, result.condition.containers[0])[Slot(2, 0, 82)].passes
