import random
from dataclasses import replace

import pytest

from lashing_app import Container, InputError, Slot, assess, read_condition
from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.rules import kr_2025
from lashing_app.formats.ship.folder import read_ship
from lashing_app.ship_setup.drafting import draft_from_plan, write_folder
from tests.shared_data import shared
from tests.small_ship import box, condition

STOW_FAULTS = {"unsupported", "wrong-length", "no-such-slot", "slot-taken"}


def faults(plan):
    result = assess(read_ship(draft_from_plan(plan), ""), plan)
    assert result.verdict != "pass"
    return {(f.code, f.slot) for f in result.findings if f.code in STOW_FAULTS}


def tier(bay, level, rows, size="42G1"):
    return [box(f"{bay:03d}{row:02d}{level:02d}", size) for row in rows]


@pytest.mark.parametrize(
    "name", ["oocl_beijing_v20", "uasc_jubail_v20", "xpress_euphrates_v22", "made_up_v31"]
)
def test_every_box_of_a_real_plan_is_assessed(name):
    plan = read_condition(shared("baplie", f"{name}.edi"), 10, 1.5)
    ship = read_ship(draft_from_plan(plan), "")
    assert (ship.name, ship.particulars.call_sign) == (plan.header.vessel, plan.header.call_sign)
    assert ship.rules.routes == tuple(kr_2025.ROUTES)
    assert [f.code for f in assess(ship, plan).findings if f.severity == "not-assessed"] == ["ship-estimated"]


def test_the_gaps_in_emmas_plan_stay_faults():
    assert faults(read_condition(shared("baplie", "emma_1059_v15.edi"), 10, 1.5)) == {
        *(("unsupported", slot) for slot in ("0180106", "0300386", "0501088")),
        ("wrong-length", "0501188"),
    }


@pytest.mark.parametrize("first_tier", [70, 72, 80, 82])
@pytest.mark.parametrize("bays", [(2, 6), (4, 8), (2, 8)])
@pytest.mark.parametrize("rows", [range(5), range(1, 5)])
def test_each_usual_numbering_gets_its_cells(first_tier, bays, rows):
    boxes = [b for bay in bays for step in (0, 2) for b in tier(bay, first_tier + step, rows, "L5G1")]
    boxes += [*tier(11, first_tier, rows, "22G1"), *tier(bays[0], 2, (1, 2)), *tier(bays[0], 6, (3, 4))]
    assert faults(condition(*boxes)) == set()
    lines = read_ship(draft_from_plan(condition(*boxes)), "").lines
    assert {line.y_m for line in lines if line.row == 1 and line.level == "deck"} == {
        2.5 if 0 in rows else 1.25
    }


@pytest.mark.parametrize(
    ("boxes", "slot"),
    [
        ([*tier(2, 82, (1, 2, 4, 5, 6)), *tier(2, 84, [3])], "0020384"),
        ([*tier(2, 82, (1, 2)), *tier(2, 86, (3, 4))], "0020386"),
        ([*tier(2, 82, (1, 2)), *tier(6, 84, [1])], "0060184"),
        (tier(2, 88, [1]), "0020188"),
        ([*tier(2, 2, (2, 3, 4)), *tier(2, 6, [1])], "0020106"),
        ([*tier(2, 82, (1, 2, 4)), *tier(1, 82, [3], "22G1"), *tier(2, 84, [3])], "0020384"),
    ],
)
def test_a_box_that_floats_is_still_a_fault(boxes, slot):
    assert ("unsupported", slot) in faults(condition(*boxes))


def test_boxes_that_clash_are_still_a_fault():
    assert ("slot-taken", "0040182") in faults(condition(*tier(2, 82, (1, 2)), *tier(4, 82, [1])))


def test_a_name_stays_text():
    name = '=A" \\ \n[hull] \x7f# É'
    plan = condition(box("0020182"), header=PlanHeader(name, "'\"", file_name="a\nformat = 9"))
    ship = read_ship(draft_from_plan(plan), "")
    assert (ship.name, ship.particulars.call_sign) == ('=A" \\ [hull] # É', "'\"")


def test_a_plan_with_no_usable_slot_is_refused():
    with pytest.raises(InputError, match="no container in a usable slot"):
        draft_from_plan(condition(box("9990182"), box("")))


@pytest.mark.parametrize("seed", range(30))
def test_any_scatter_of_boxes_gives_a_ship_that_never_passes(seed):
    chance = random.Random(seed)
    bays, rows = chance.choice((4, 30, 140)), chance.choice((1, 8, 33))
    sizes = ("22G1", "45G1", "L5G1", "32G1", "28G1", "P5G1", "12G1", "?")
    slots = [Slot(chance.randrange(bays), chance.randrange(rows), chance.randrange(135)) for _ in range(25)]
    plan = condition(box("0020082"), *(Container(slot, "", chance.choice(sizes), 9.0) for slot in slots))
    assert assess(read_ship(draft_from_plan(plan), ""), plan).verdict != "pass"


@pytest.mark.parametrize("there", ["ship.toml", "Stacks.CSV"])
def test_a_ship_that_is_there_is_never_replaced(tmp_path, there):
    (tmp_path / there).write_text("mine")
    with pytest.raises(InputError, match="never replaces"):
        write_folder(draft_from_plan(condition(box("0020182"))), tmp_path)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(there, "mine")]


def test_the_centre_row_stands_on_the_step_that_its_neighbours_show():
    plan = read_condition(shared("slips", "centre-step.edi"))
    result = assess(read_ship(draft_from_plan(plan), ""), replace(plan, draught_m=8, gm_m=1))
    assert result.lashing.boxes.assessed.tolist() == [True] * 9
    assert not faults(condition(*tier(2, 2, (5, 6)), *tier(2, 4, (0, 1, 2, 3, 4))))
    assert not faults(condition(*tier(2, 2, (0, 3, 4)), *tier(2, 4, (1, 2))))
    assert ("unsupported", "0020004") in faults(condition(*tier(2, 2, (1, 2)), *tier(2, 4, [0])))
