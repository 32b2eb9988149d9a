"""What is written, against the segment tables of UN/EDIFACT directories D.95B and D.13B."""

import random
import re
from dataclasses import replace

import pytest

from lashing_app import read_condition
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.baplie.edifact import read_segments
from lashing_app.formats.condition.writer import write_plan
from lashing_app.formats.container_list import read_list
from tests.formats.baplie.baplie_samples import EQD, RICH, SLOT, codes, read, read_text
from tests.formats.condition.test_plan_writer import DETAILED, FIELD_FILES, random_box
from tests.shared_data import shared

TABLES = {
    "2.2": """UNH BGM DTM RFF? NAD{0,3} (TDT LOC{1,2} DTM{1,99} RFF? FTX?){1,3}
        (LOC GID? GDS? FTX{0,9} MEA{1,9} DIM{0,9} TMP? RNG? LOC{0,9} RFF
            (EQD EQA{0,9} NAD?){0,3} (DGS FTX?){0,999}){0,9999} UNT""",
    "3.1": """UNH BGM DTM{0,9} (RFF DTM{0,9}){0,9} (NAD (CTA COM{0,9}){0,9}){0,9}
        (TDT RFF{0,9} FTX{0,9} (LOC DTM{0,9}){0,9}){1,9} UNS
        (LOC FTX{0,9} RFF{0,9}
            (EQD NAD{0,9} MEA{0,9} HAN{0,99} DIM{0,9} RFF{0,9} GDS{0,99} FTX{0,9} (LOC TSR? TDT?){0,9}
                (TMP RNG? DTM?){0,9} (EQA NAD?){0,9}
                (DGS ATT{0,9} MEA{0,9} FTX{0,9} (CTA COM{0,9}){0,9}){0,999}){0,9}
            CNT)* UNT""",
}
PATTERNS = {name: re.compile(re.sub(r"([A-Z]{3})", r"(?:\1)", text), re.X) for name, text in TABLES.items()}
versions = pytest.mark.parametrize("version", TABLES)


def is_valid(data, version):
    segments = read_segments(data, "a.edi")[1:-1]
    texts = [line for text in segments if text.startswith("FTX") for line in [text.split("+")[-1].split(":")]]
    fits = all(len(lines) <= 5 and max(map(len, lines)) <= 70 for lines in texts)
    return fits and PATTERNS[version].fullmatch("".join(text[:3] for text in segments)) is not None


def valid_again(plan, version):
    data = write_plan(plan, ".edi", version=version)[0]
    assert is_valid(data, version), data.decode("latin-1")[:2000]
    back = read_baplie(data, "a.edi")
    assert (back.containers, back.lost_slots) == (plan.containers, plan.lost_slots)
    assert replace(back.header, format="", file_name="") == replace(plan.header, format="", file_name="")
    return back


def test_the_tables_tell_a_valid_file_from_one_that_is_not():
    assert is_valid(shared("baplie", "uasc_jubail_v20.edi").read_bytes(), "2.2")
    assert is_valid(shared("slips", "mixed-stack.edi").read_bytes(), "3.1")
    assert not is_valid(shared("slips", "whole.edi").read_bytes(), "2.2")


@versions
@pytest.mark.parametrize(
    "header", [PlanHeader(), PlanHeader("A", "ZZZZ9", "1234567", "1E", "NLRTM", "SGSIN")]
)
def test_a_fresh_plan(header, version):
    rng = random.Random(3)
    boxes = tuple(random_box(rng, index) for index in range(60))
    valid_again(Condition(header=header), version)
    valid_again(valid_again(Condition(boxes, header=header, lost_slots=(Slot(6, 1, 84),)), version), version)


@versions
@pytest.mark.parametrize("name", FIELD_FILES)
def test_a_plan_from_the_field(name, version):
    valid_again(read_condition(shared("baplie", f"{name}.edi")), version)


@versions
def test_a_plan_that_came_out_of_order_or_with_too_many_repeats(version):
    rng = random.Random(4)
    extras = ["RFF+BN:1", "FTX+AAA+++A", "GDS+02", "NAD+CZ+B", "LOC+83+DEHAM", "HAN+KC", "SEL+1", "RNG+4"]
    for _ in range(100):
        header = rng.choices(
            ["RFF+VON:7W", "DTM+132", "FTX+AAI+++A", "NAD+MS+B", "LOC+61+SGSIN", "LOC+153+X"], k=6
        )
        first, *details = [*DETAILED[version], *rng.choices(extras, k=12)]
        details = [text for text in details if not text.startswith("CNT")]
        rng.shuffle(details)
        plan = read(*header, first, *details, "LOC+147+0220184", "CNT+16:1", version=version)
        valid_again(plan, version)
        valid_again(replace(plan, header=replace(plan.header, imo="1234567", next_port="")), version)


@versions
def test_an_edited_plan(version):
    rng, plan = random.Random(5), read(*DETAILED[version], version=version)
    for index in range(50):
        box = replace(random_box(rng, index), segments=plan.containers[0].segments)
        valid_again(replace(plan, containers=(box,)), version)


def test_what_the_directory_has_no_place_for_is_told():
    assert "MEA+AAE" in write_plan(read_text(RICH), ".edi")[1][-1].message
    many = Condition((Container(Slot(2, 0, 82), "", "45G1", 9.0),) * 10_000)
    assert [finding.code for finding in write_plan(many, ".edi")[1]] == ["plan-many-slots"]


@versions
def test_doubts_come_back_as_doubts_and_never_hide_a_graver_finding(version):
    details = SLOT, "MEA+WT++KGM:9000", "MEA+XYZ++KGM:1", "FTX+AAA+++OOG", EQD
    plan = read(*details, version="1.5")
    assert codes(valid_again(valid_again(plan, version), version)) == codes(plan) != {}
    assert codes(read_list(write_plan(plan, ".csv")[0], "again.csv")).items() >= codes(plan).items()
    partial = valid_again(read(*details, version="1.5", bgm="BGM+659"), version)
    assert codes(partial)["plan-partial"] == "not-assessed"


@pytest.mark.parametrize(
    ("name", "opening", "spelt"),
    [
        ("MÆRSK", b"UNA:+.? '\nUNB+UNOC:3+SHIP+TERMINAL+", b"M\xc6RSK"),
        ("海*", b"UNA:+.?*'\nUNB+UNOY:4+SHIP+TERMINAL+20", "海?*".encode()),
        ("Ã©", b"UNA:+.?*'\nUNB+UNOY:4", "Ã©".encode()),
    ],
)
def test_the_syntax_identifier_and_the_bytes_agree(name, opening, spelt):
    plan = Condition(header=PlanHeader(name))
    data = write_plan(plan, ".edi")[0]
    assert data.startswith(opening) and spelt in data
    valid_again(plan, "2.2")
