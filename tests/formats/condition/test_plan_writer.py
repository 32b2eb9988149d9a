import io
import random
import zipfile
from dataclasses import replace
from datetime import datetime

import pytest
from pydifact.segmentcollection import Interchange
from python_calamine import CalamineWorkbook

from lashing_app import InputError, read_condition
from lashing_app.calc.lashing.cargo import faults_in
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.condition.container import Container, DangerousGoods, Overhang
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.baplie.edifact import read_segments
from lashing_app.formats.condition.saved import ShipReference, read_saved_condition, write_condition
from lashing_app.formats.condition.writer import write_plan
from tests.formats.baplie.baplie_samples import EQD, SLOT, codes, read
from tests.shared_data import shared

pytestmark = pytest.mark.filterwarnings("ignore:::pydifact")

FORMATS = [(".edi", "2.2"), (".edi", "3.1"), (".csv", None), (".xlsx", None)]
FIELD_FILES = ["oocl_beijing_v20", "uasc_jubail_v20", "xpress_euphrates_v22", "made_up_v31", "emma_1059_v15"]
NAMES = ["", "XXX", "=1+1", "-A", "@B", "'C", "A'UNT+1+1", "A:", "WHY?", "Ålesund 海", 'A,"B";C', "<r>&</r>"]
DETAILED = {
    "2.2": [
        *(SLOT, "GDS+01", "FTX+AAA+++TOM?'S A?+B??", "MEA+WT++KGM:20000", "MEA+VGM++KGM:20100"),
        *("LOC+9+NLRTM:139:6+T1", "LOC+83+DEHAM", "RFF+BN:77", "EQD+CN+TSTU0000014+45G1++6+5"),
        *("DGS+IMD+3+1866+23:CEL+2", "FTX+AAD+++RESIN", "DGS+IMD+9+2216", "FTX+AAD+++FISH MEAL"),
    ],
    "3.1": [
        *("LOC+147+0220182:9711:5", "FTX+AGW++ACC", "EQD+CN+TSTU0000014:6346:5+45G1:6346:5++6+5"),
        *("MEA+AAE+AET+KGM:20000", "MEA+AAE+VGM+KGM:20100", "MEA+AAE+T+KGM:3900", "RFF+BN:77"),
        *("LOC+9+NLRTM+T1", "DGS+IMD+3+1866+23:CEL+2", "MEA+AAE+AAA+KGM:900", "FTX+AAD+++RESIN"),
        *("DGS+IMD+9+2216", "FTX+AAD+++FISH MEAL", "CNT+8:1"),
    ],
}


@pytest.fixture
def again(tmp_path):
    def write_and_read(condition, suffix, version):
        path = tmp_path / f"plan{suffix}"
        path.write_bytes(write_plan(condition, suffix, version=version)[0])
        return read_condition(path)

    return write_and_read


def saved(condition):
    return read_saved_condition(write_condition(condition, ShipReference()), "a.lashing").condition


def edited(condition, **fields):
    return replace(condition, containers=(replace(condition.containers[0], **fields),))


def stow_lines(condition):
    lines = write_plan(condition, ".edi")[0].decode().split("'\n")
    return lines[next(at for at, line in enumerate(lines) if line.startswith("LOC+147")) : -3]


def random_box(rng, index):
    def maybe(value, otherwise=None):
        return value if rng.random() < 0.3 else otherwise

    mass_t = maybe(None, rng.randrange(2000, 40_000) / 1000)
    goods = [DangerousGoods("9", "2216"), DangerousGoods("1.4S", "0012"), DangerousGoods("3")]
    return Container(
        slot=Slot(rng.choice((1, 2, 102)), rng.randrange(2), rng.choice((2, 82, 102))),
        id=maybe("", f"TSTU{index:07d}"),
        size_type=rng.choice(["22G1", "45R1", "4310", "42P3", "L5G1", "28U1", "ZZZZ", ""]),
        mass_t=mass_t,
        mass_verified=bool(mass_t) and rng.random() < 0.5,
        full=rng.choice([True, False, None]),
        load_port=rng.choice(["", "NLRTM"]),
        discharge_port=rng.choice(["", "SGSIN"]),
        operator=rng.choice(NAMES),
        temperature_c=maybe(rng.randrange(-60, 60) / 2),
        dangerous_goods=maybe(tuple(rng.sample(goods, 2)), ()),
        height_m=maybe(rng.randrange(30, 320) / 100),
        over_height_m=maybe(rng.randrange(200) / 100, 0.0),
        overhang=Overhang(*(maybe(rng.randrange(200) / 100, 0.0) for _ in range(4))),
        attached_ids=maybe((f"TSAU{index:07d}", f"TSBU{index:07d}"), ()),
        stacking_rating_t=maybe(96.5),
        racking_rating_kn=maybe(75.0),
        max_top_load_t=maybe(rng.choice([0.0, 24.5])),
        centre_height_m=maybe(1.55),
    )


@pytest.mark.parametrize(("suffix", "version"), FORMATS)
@pytest.mark.parametrize("seed", range(8))
def test_random_stows_come_back(again, seed, suffix, version):
    rng = random.Random(seed)
    header = PlanHeader(rng.choice(NAMES), "ZZZZ9", rng.choice(["", "1234567"]), rng.choice(NAMES))
    boxes = tuple(random_box(rng, index) for index in range(40))
    plan = Condition(boxes, header=header, lost_slots=(Slot(6, 1, 102),))
    back = again(plan, suffix, version)
    assert back.containers == boxes
    if version:
        assert back.lost_slots == plan.lost_slots
        assert replace(back.header, format="", file_name="") == header
        data = write_plan(plan, suffix, version=version)[0]
        theirs = Interchange.from_str(data.decode("utf-8" if b"UNOY" in data[:30] else "latin-1"))
        operators = [nad.elements[1][0] for nad in theirs.get_segments("NAD")]
        assert operators == [box.operator for box in boxes if box.operator]


@pytest.mark.parametrize("version", DETAILED)
def test_random_edits_win_and_keep_the_other_segments(version):
    rng, plan = random.Random(1), saved(read(*DETAILED[version], version=version))
    names = [name for name in Container.__slots__ if name not in ("segments", "mass_verified")]
    for index in range(200):
        other = random_box(rng, index)
        changes = {name: getattr(other, name) for name in rng.sample(names, rng.randrange(1, 6))}
        changed = edited(plan, **changes | ({"mass_verified": False} if "mass_t" in changes else {}))
        data, findings = write_plan(changed, ".edi")
        assert read_baplie(data, "a.edi").containers == tuple(
            box.with_goods(box.goods_items) for box in changed.containers
        )
        assert b"RFF+BN:77" in data
        assert "export-segments" not in {finding.code for finding in findings}


@pytest.mark.parametrize(("suffix", "version"), FORMATS)
@pytest.mark.parametrize("name", FIELD_FILES)
def test_files_from_the_field_come_back(again, name, suffix, version):
    plan = read_condition(shared("baplie", f"{name}.edi"))
    assert again(plan, suffix, version).containers == plan.containers


@pytest.mark.parametrize("name", FIELD_FILES[:-1])
def test_every_segment_is_kept_in_the_same_version(name):
    def content(data):
        renewed = ("UN", "DTM+137")
        return [text.rstrip("+: ") for text in read_segments(data, name) if not text.startswith(renewed)]

    original = shared("baplie", f"{name}.edi").read_bytes()
    data, findings = write_plan(saved(read_baplie(original, name)), ".edi")
    assert not findings
    # Lost slots are written after the containers.
    assert sorted(content(data)) == sorted(content(original))
    assert name == "made_up_v31" or content(data) == content(original)


@pytest.mark.parametrize("version", DETAILED)
def test_a_moved_and_reweighed_box_keeps_all_but_its_slot_and_masses(version):
    plan = saved(read(*DETAILED[version], version=version))
    lines = stow_lines(edited(plan, slot=Slot(2, 0, 104), mass_t=9.5, mass_verified=False))
    assert lines == [
        text.replace("0220182", "00200104").replace("20000", "9500")
        for text in DETAILED[version]
        if "VGM" not in text
    ]


@pytest.mark.parametrize("version", DETAILED)
def test_dangerous_goods_take_their_details_with_them(version):
    plan = read(*DETAILED[version], version=version)
    text = "".join(stow_lines(edited(plan, dangerous_goods=(DangerousGoods("9", "2216"),))))
    assert ("RESIN" in text, "KGM:900" in text, "FISH MEAL" in text) == (False, False, True)


@pytest.mark.parametrize(("suffix", "version"), FORMATS[1:])
def test_segments_that_another_format_drops_are_told(suffix, version):
    findings = write_plan(read(*DETAILED["2.2"]), suffix, version=version)[1]
    assert "FTX, GDS, LOC+83, RFF, details of EQD" in findings[-1].message


@pytest.mark.parametrize("version", DETAILED)
def test_a_shared_mass_is_not_counted_twice(again, version):
    racks = [f"EQD+CN+TSTU00000{n}+42P3+++4" for n in (14, 20)]
    plan = read(SLOT, "MEA+WT++KGM:9001", "RFF+BN:77", *racks, version=version)
    assert [box.mass_t for box in again(plan, ".edi", None).containers] == [4.501, 4.5]


@pytest.mark.parametrize(("suffix", "version"), FORMATS)
def test_a_box_in_doubt_stays_so(again, suffix, version):
    boxes = (
        Container(Slot(2, 0, 82), "A", "45G1", None),
        Container(Slot(2, 1, 82), "B", "40HD", 10.0),
        Container(Slot(2, 2, 82), "C", "BB", 60.0),
        Container(Slot(2, 3, 82), "D", "46G1", 10.0),
        Container(None, "E", "45G1", 10.0, slot_text="01220182"),
        Container(None, "", "45G1", 10.0),
        Container(Slot(2, 4, 82), "", "", None),
    )
    back = again(Condition(boxes), suffix, version)
    assert [f.code for f in faults_in(back.containers)] == [f.code for f in faults_in(boxes)]


@pytest.mark.parametrize("version", DETAILED)
def test_a_doubt_of_the_whole_plan_goes_into_baplie_and_into_a_list(again, version):
    plan = read(SLOT, "MEA+WT++KGM:9000", "DIM+9+XXX:::4", EQD, "CNT+16:2", bgm="BGM+659+1+9")
    doubts = dict.fromkeys(
        ("plan-partial", "plan-dimension-unreadable", "plan-units-missing"), "not-assessed"
    )
    back = again(again(plan, ".edi", version), ".edi", version)
    assert (codes(back), len(back.findings)) == (doubts, 3)
    for suffix in ".csv", ".xlsx":
        back = again(again(plan, suffix, None), suffix, None)
        assert (codes(back), len(back.findings)) == (doubts, 3)


def test_a_broken_segment_is_not_written_back():
    plan = read(SLOT, "FTX+AAA+++TOM'S HATS", "MEA+WT++KGM:9000", EQD)
    assert stow_lines(plan) == [SLOT, "FTX+AAA+++TOM", "MEA+WT++KGM:9000", "RFF+BM:1", EQD]


def test_the_usual_segments_need_no_keeping(again):
    plain = Container(Slot(2, 0, 82), "TSTU0000014", "45G1", 9.0, True, True, "NLRTM", "SGSIN", "XXX")
    for version in DETAILED:
        (box,) = again(Condition((plain,)), ".edi", version).containers
        assert (box, box.segments) == (plain, "")


def test_no_cell_is_a_formula():
    plan = Condition(tuple(Container(None, name, "", None, temperature_c=-18) for name in NAMES[1:]))
    text = write_plan(plan, ".csv")[0].decode()
    assert text.startswith("\ufeffslot,id,size_type,mass_t,")
    assert all(part in text for part in (",'=1+1,", ",'-A,", ",'@B,", ",''C,", ",-18,"))
    data = write_plan(plan, ".xlsx")[0]
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    rows = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_index(0).to_python()
    assert [row[1] for row in rows[1:]] == NAMES[1:]


@pytest.mark.parametrize(
    ("name", "syntax"), [("A", "UNOA"), ("a", "UNOB"), ("A@", "UNOC"), ("Ø", "UNOC"), ("海", "UNOY")]
)
def test_the_character_set_holds_the_names(name, syntax):
    plan = Condition(header=PlanHeader(name))
    text = write_plan(plan, ".EDI", prepared=datetime(2026, 3, 4, 5, 6))[0].decode("latin-1")
    assert f"UNB+{syntax}:" in text
    assert "DTM+137:2603040506:201" in text


@pytest.mark.parametrize(
    ("suffix", "version"), [(".xls", None), ("", None), (".edi", "1.5"), (".csv", "2.2")]
)
def test_other_formats_are_refused(suffix, version):
    with pytest.raises(InputError, match="cannot be written"):
        write_plan(Condition(), suffix, version=version)


@pytest.mark.parametrize("name", FIELD_FILES[2:4])
@pytest.mark.parametrize("version", DETAILED)
def test_pydifact_finds_every_container_and_the_stated_count(name, version):
    plan = read_condition(shared("baplie", f"{name}.edi"))
    theirs = Interchange.from_str(write_plan(plan, ".edi", version=version)[0].decode())
    assert len(list(theirs.get_segments("EQD"))) == len(plan.containers)
    assert int(theirs.get_segment("UNT").elements[0]) == len(theirs.segments)


@pytest.mark.parametrize("source", DETAILED)
def test_whatever_is_read_of_a_damaged_plan_is_written_with_its_doubts(source):
    def stopped(plan):
        return bool(faults_in(plan.containers)) or any(f.severity != "warning" for f in plan.findings)

    rng, written = random.Random(2), 0
    for _ in range(300):
        segments = DETAILED[source] * 2
        for _ in range(3):
            text, at = segments.pop(rng.randrange(len(segments))), rng.randrange(30)
            damaged = text[:at] + rng.choice(["", "", "'", "+", ":", "?", "0"]) + text[at + 1 :]
            segments.insert(rng.randrange(len(segments)), damaged)
        try:
            plan = read(*segments, version=source)
        except InputError:
            continue
        for version in DETAILED:
            back = read_baplie(write_plan(plan, ".edi", version=version)[0], "a.edi")
            assert [(b.slot, b.mass_t, b.size) for b in back.containers] == [
                (b.slot, b.mass_t, b.size) for b in plan.containers
            ]
            assert stopped(back) or not stopped(plan)
        written += 1
    assert written > 200


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_list_still_names_the_ship(suffix, tmp_path):
    header = PlanHeader(vessel="OTHER SHIP", call_sign="9V1234", imo="9245263", voyage="012E")
    plan = replace(read(SLOT, "MEA+WT++KGM:9000", EQD), header=header)
    (path := tmp_path / f"list{suffix}").write_bytes(write_plan(plan, suffix)[0])
    again = read_condition(path)
    assert replace(again.header, format="", file_name="") == header
    assert again.findings == ()
