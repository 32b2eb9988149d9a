"""What a plan's segments mean."""

import random

import pytest
from stdnum import iso6346

from lashing_app.calc.model.finding import InputError, verdict_of
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.baplie.remarks import is_valid_number
from tests.formats.baplie.baplie_samples import EQD, RICH, SLOT, codes, masses, read, read_text
from tests.shared_data import shared

MASS = "MEA+WT++KGM:9000"
FLATS = ("EQD+CN+TSTU0000020+42P3", "EQD+CN+TSTU0000035+42P3", "EQD+CN+TSTU0000040+42P3")


def read_shared(name):
    return read_baplie(shared("baplie", name).read_bytes(), name)


@pytest.mark.parametrize(
    ("name", "count", "mass_t", "vessel", "version"),
    [
        ("oocl_beijing_v20.edi", 2799, 40609.010, "OOCL BEIJING", "2.0"),
        ("uasc_jubail_v20.edi", 2081, 34691.500, "UASC JUBAIL", "2.0"),
        ("xpress_euphrates_v22.edi", 609, 12438.340, "X-PRESS EUPHRATES", "2.2"),
        ("emma_1059_v15.edi", 1059, 19921.700, "EMMA", "1.5"),
        ("made_up_v31.edi", 5, 81.750, "EXAMPLE'S PRIDE", "3.1"),
    ],
)
def test_files_from_the_field(name, count, mass_t, vessel, version):
    plan = read_shared(name)
    assert (len(plan.containers), plan.header.vessel) == (count, vessel)
    assert plan.mass_t == pytest.approx(mass_t, abs=1e-6)
    assert plan.header.format == f"BAPLIE {version}"
    assert verdict_of(plan.findings) == "pass"
    assert all(box.slot and box.size and box.load_port and box.discharge_port for box in plan.containers[:2])


def test_quirks_of_files_from_the_field():
    assert not any(box.attached_ids for box in read_shared("emma_1059_v15.edi").containers)
    xpress = read_shared("xpress_euphrates_v22.edi")
    assert {"plan-miscount", "plan-date", "plan-number-space"} <= codes(xpress).keys()
    assert len(xpress.containers[0].attached_ids) == 4
    newest = read_shared("made_up_v31.edi")
    assert masses(newest) == [24.65, 18, 5, 5.1, 29]
    assert [box.height_m for box in newest.containers] == [None, None, 0.65, 0.65, None]
    assert newest.containers[1].over_height_m == 0.4
    assert newest.lost_slots == (Slot(22, 1, 86),)


def test_every_detail_of_a_container():
    plan = read_text(RICH)
    reefer, flat, folded = plan.containers
    assert (reefer.slot, reefer.id, reefer.size_type) == ((22, 1, 82), "TSTU0000014", "45G1")
    assert (reefer.mass_t, reefer.mass_verified, reefer.full) == (24.65, True, True)
    assert (reefer.load_port, reefer.discharge_port, reefer.operator) == ("NLRTM", "SGSIN", "XXX")
    assert (reefer.temperature_c, reefer.dangerous_goods) == (-18, (("3", "1866"),))
    assert (flat.over_height_m, flat.overhang.right_m, flat.attached_ids) == (0.4, 0.15, ("TSTU0000035",))
    assert (folded.slot, folded.mass_t, folded.height_m, folded.full) == ((22, 1, 100), 4.2, 0.65, None)
    assert (plan.header.vessel, plan.header.call_sign) == ("SØREN'S A+B: WHY?", "ZZZZ9")
    assert (plan.findings, plan.draught_m, plan.title) == ((), None, "")


@pytest.mark.parametrize(
    ("segments", "mass_t"),
    [
        ([MASS, "MEA+VGM++KGM:9500"], 9.5),
        (["MEA+VGM++KGM:9500", MASS], 9.5),
        (["MEA+AAE+AET+KGM:8000", MASS], 9),
        (["MEA+VGM++KGM:", MASS], 9),
        ([MASS, MASS], 9),
        (["MEA+WT++TNE:24,500"], 24.5),
        (["MEA+WT++KGM:24500,5"], 24.5005),
        (["MEA+WT++LBR:50000"], 22.679618),
        (["MEA+AAE+T+KGM:3800"], None),
        ([], None),
    ],
)
def test_mass_before_or_after_the_equipment(segments, mass_t):
    for version in ("2.2", "3.1"):
        for plan in (
            read(SLOT, *segments, EQD, version=version),
            read(SLOT, EQD, *segments, version=version),
        ):
            assert masses(plan) == [pytest.approx(mass_t, abs=1e-6)]
            assert not plan.findings


def test_a_verified_mass_after_the_equipment_replaces_the_one_before():
    assert masses(read(SLOT, MASS, EQD, "MEA+VGM++KGM:9500")) == [9.5]


def test_mass_of_dangerous_goods_is_not_the_containers():
    assert masses(read(SLOT, EQD, "DGS+IMD+9+2216", "MEA+AAE+AET+KGM:900", version="3.1")) == [None]


@pytest.mark.parametrize(
    "value",
    ["KGM:24,500", "KGM:24.500", "KGM:24", "KGM:0", "TNE:24500", "KGM:24,500.0", "STN:24", ":24000", "24000"],
)
def test_a_doubtful_mass_is_missing_and_stops_a_pass(value):
    plan = read(SLOT, MASS, f"MEA+VGM++{value}", EQD)
    (finding,) = plan.findings
    assert masses(plan) == [None]
    assert (finding.severity, finding.slot) == ("not-assessed", "0220182")
    assert value in finding.message


def test_two_masses_of_one_kind_must_agree():
    plan = read(SLOT, MASS, "MEA+WT++KGM:19000", EQD)
    assert (masses(plan), codes(plan)) == ([None], {"plan-mass-conflict": "not-assessed"})


def test_a_very_heavy_box_is_used_with_a_warning():
    assert not read(SLOT, "MEA+WT++KGM:42000", EQD).findings
    plan = read(SLOT, "MEA+WT++KGM:60000", EQD)
    assert (masses(plan), codes(plan)) == ([60], {"plan-mass-high": "warning"})


@pytest.mark.parametrize("value", ["-9000", "-0,5", "−9000", "NaN", "inf", "-Infinity", "1e999"])
def test_an_impossible_mass_refuses_the_file(value):
    with pytest.raises(InputError, match=r"plan\.edi, segment 7 \(MEA.*slot 0220182"):
        read(SLOT, f"MEA+WT++KGM:{value}", "MEA+VGM++KGM:9000", EQD)


@pytest.mark.parametrize(
    "value", ["CMT:::127", "CM:::127", "MMT:::1270", "INH:::50", "MTR:::1,27", "CMT:127"]
)
def test_units_of_over_height(value):
    assert read(SLOT, MASS, f"DIM+9+{value}", EQD).containers[0].over_height_m == 1.27


@pytest.mark.parametrize(
    "value",
    ["9+XXX:::40", "9+CMT:::-4", "9+CMT:::4000", "9+CMT", "77+CMT:::4", "19+CMT:::2", "10+CMT:900::259"],
)
def test_a_doubtful_dimension_stops_a_pass(value):
    assert codes(read(SLOT, MASS, f"DIM+{value}", EQD)) == {"plan-dimension-unreadable": "not-assessed"}


@pytest.mark.parametrize(
    ("value", "celsius"),
    [("-04:FAH", -20), ("?+5,5:CEL", 5.5), ("+05:CEL", 5), ("000:CEL", 0), ("COLD", None)],
)
def test_temperatures(value, celsius):
    plan = read(SLOT, MASS, f"TMP+2+{value}", EQD)
    assert plan.containers[0].temperature_c == celsius
    assert bool(plan.findings) == (celsius is None)


def test_flat_racks_with_one_mass_count_it_once():
    plan = read(SLOT, "MEA+WT++KGM:15001", "LOC+9+NLRTM", *FLATS)
    assert masses(plan) == [5.001, 5, 5]
    assert {(box.slot, box.load_port) for box in plan.containers} == {((22, 1, 82), "NLRTM")}
    assert codes(plan) == {"plan-mass-shared": "warning"}


@pytest.mark.parametrize("order", ["sAaBb", "sABab", "saAbB", "sAasBb"])
def test_flat_racks_with_their_own_masses(order):
    parts = {"s": SLOT, "A": MASS, "B": "MEA+WT++KGM:5000", "a": FLATS[0], "b": FLATS[1]}
    assert masses(read(*(parts[letter] for letter in order))) == [9, 5]


def test_other_units_never_share_a_mass():
    assert masses(read(SLOT, MASS, EQD, FLATS[0])) == [9, None]
    assert masses(read(SLOT, FLATS[0], MASS, FLATS[1], version="3.1")) == [9, None]


def test_breakbulk_is_kept_with_no_size_and_stops_a_pass():
    plan = read(SLOT, "MEA+WT++KGM:180000", "DIM+1+CMT:900:500:400", "EQD+BB+DEHAM00001+42G1")
    assert (masses(plan), plan.containers[0].size) == ([180], None)
    assert codes(plan)["plan-not-a-container"] == "not-assessed"


@pytest.mark.parametrize("version", ["2.2", "3.1"])
def test_cargo_with_no_equipment_is_no_lost_slot(version):
    plan = read(SLOT, MASS, "LOC+147+0220184", version=version)
    assert [(box.mass_t, box.size) for box in plan.containers] == [(9, None)]
    assert plan.lost_slots == ((22, 1, 84),)


@pytest.mark.parametrize(
    ("position", "slot", "text"),
    [("220182::5", (22, 1, 82), ""), ("DECK 3", None, "DECK 3"), ("01220182::87", None, "01220182")],
)
def test_positions(position, slot, text):
    (box,) = read(f"LOC+147+{position}", MASS, "EQD+CN+TSTU0000014+ZZZZ").containers
    assert (box.slot, box.slot_text, box.size_type) == (slot, text, "ZZZZ")


def test_equipment_with_no_slot_is_kept():
    assert [box.slot for box in read(EQD, SLOT, MASS, FLATS[0]).containers] == [None, (22, 1, 82)]


@pytest.mark.parametrize(
    ("count", "expected"),
    [
        ("8:1", {}),
        ("16:1", {}),
        ("8:0", {"plan-miscount": "warning"}),
        ("8:2", {"plan-units-missing": "not-assessed"}),
        ("16:2", {"plan-units-missing": "not-assessed"}),
    ],
)
def test_control_counts(count, expected):
    assert codes(read(SLOT, EQD, MASS, f"CNT+{count}", version="3.1")) == expected


def test_number_warnings_are_gathered():
    numbers = ["", "", "TSTU 0000014", *["TSTU0000015"] * 40]
    plan = read(*(part for number in numbers for part in (SLOT, MASS, f"EQD+CN+{number}+45G1")))
    text = {finding.code: finding.message for finding in plan.findings}
    assert len(plan.findings) == 4
    assert set(codes(plan).values()) == {"warning"}
    assert "40 places" in text["plan-number-check-digit"]
    assert "and 34 more" in text["plan-number-duplicate"]
    assert plan.containers[2].id == "TSTU0000014"


def test_check_digits_agree_with_stdnum():
    rng = random.Random(1)
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    numbers = [
        "".join(rng.choices(letters, k=3)) + rng.choice("UUUJZRX") + f"{rng.randrange(10**7):07d}"
        for _ in range(3000)
    ]
    expected = [iso6346.is_valid(number) for number in numbers]
    assert sum(expected) > 100
    assert [is_valid_number(number) for number in numbers] == expected


def test_imo_number_and_call_sign():
    header = read("RFF+VM:ZZZZ9", tdt="TDT+20+1E++++++1234567:IMO:11:A", version="3.1").header
    assert (header.imo, header.call_sign, header.voyage) == ("1234567", "ZZZZ9", "1E")
