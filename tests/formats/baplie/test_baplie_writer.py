from dataclasses import replace

import pytest
from pydifact.segmentcollection import Interchange

from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.baplie.writer import write_baplie
from tests.formats.baplie.baplie_samples import RICH, codes, read_text
from tests.shared_data import shared


def again(condition):
    return read_baplie(write_baplie(condition), "plan.edi")


def test_every_detail_comes_back():
    plan = replace(read_text(RICH), lost_slots=(Slot(22, 1, 86),))
    assert again(plan) == plan


@pytest.mark.parametrize("name", ["xpress_euphrates_v22.edi", "made_up_v31.edi"])
def test_files_from_the_field_come_back(name):
    plan = read_baplie(shared("baplie", name).read_bytes(), name)
    assert (again(plan).containers, again(plan).lost_slots) == (plan.containers, plan.lost_slots)


def test_what_was_not_understood_stays_so():
    boxes = (
        Container(None, "", "", None, slot_text="01220182"),
        Container(Slot(2, 0, 82), "CARGO1", "BB", 150.0),
    )
    plan = again(Condition(boxes))
    assert plan.containers == boxes
    assert codes(plan)["plan-not-a-container"] == "not-assessed"


@pytest.mark.parametrize("name", ["A'UNT+1+1'", "A:", "A?", "A?+", "Ålesund 海"])
@pytest.mark.filterwarnings("ignore:::pydifact")
def test_names_stay_text_for_us_and_for_pydifact(name):
    header = PlanHeader(name, "ZZZZ9", "1234567", "1E", format="BAPLIE 2.2", file_name="plan.edi")
    plan = replace(read_text(RICH), header=header)
    assert again(plan) == plan
    theirs = Interchange.from_str(write_baplie(plan).decode())
    assert theirs.get_segment("TDT").elements[7][3] == name
    assert len(list(theirs.get_segments("EQD"))) == 3


def test_a_line_break_in_a_name_starts_no_segment():
    plan = again(Condition(header=PlanHeader(vessel="A\nEQD+CN")))
    assert (plan.header.vessel, plan.containers) == ("A EQD+CN", ())
