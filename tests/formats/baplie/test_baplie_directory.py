"""Every segment and qualifier is used, known to be harmless, or a doubt."""

from dataclasses import replace

import pytest

from lashing_app import InputError, assess, read_condition
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.condition.saved import ShipReference, read_saved_condition, write_condition
from tests.barge import barge, confirmed
from tests.formats.baplie.baplie_samples import EQD, SLOT, codes, interchange, message, read, read_text
from tests.shared_data import shared

MASS = "MEA+AAE+VGM+KGM:9000"
ABOVE = ("LOC+147+0220184::5", "EQD+CN+TSTU0000020+45G1+++5", MASS)
RACK = "EQD+CN+TSTU0000014+42P3+++4"


def third(*details, equipment=EQD):
    return read(SLOT, equipment, MASS, *details, version="3.1")


@pytest.mark.parametrize(
    ("segments", "name", "value"),
    [
        (["MEA+AAE+BRK+KGM:10000"], "max_top_load_t", 10),
        (["MEA+AAE+BRK+KGM:0"], "max_top_load_t", 0),
        (["MEA+BRK++TNE:12,5", "MEA+AAE+BRK+TNE:20"], "max_top_load_t", 12.5),
        (["DGS+IMD+3+1866", "MEA+AAE+BRK+LBR:10000"], "max_top_load_t", 4.535924),
        (["MEA+AAE+AFE+KGM:96000"], "stacking_rating_t", 96),
        (["MEA+AAE+BRJ+CMT:190", "MEA+AAE+BRJ+MTR:1.2"], "centre_height_m", 1.9),
        (["DIM+17+CMT:::310"], "height_m", 3.1),
        (["DIM+18+MMT:::3200"], "height_m", 3.2),
        (["DIM+20+MTR:::4.1"], "height_m", 4.1),
    ],
)
def test_what_is_used(segments, name, value):
    plan = third(*segments)
    assert (getattr(plan.containers[0], name), plan.containers[0].mass_t, codes(plan)) == (value, 9, {})


def test_a_top_load_is_saved_in_the_second_format_only_when_it_is_there():
    plain, rated = (write_condition(plan, ShipReference()) for plan in (third(), third("MEA+AAE+BRK+KGM:0")))
    assert b'"format":1' in plain and b'"format":2' in rated
    assert read_saved_condition(rated, "a").condition.containers[0].max_top_load_t == 0


def test_the_flat_racks_of_a_bundle_share_its_height():
    other = "EQD+CN+TSTU0000020+42P3+++4", MASS
    for second in ((), ("DIM+17+CMT:::130",)):
        plan = third("DIM+17+CMT:::130", *other, *second, equipment=RACK)
        assert ([box.height_m for box in plan.containers], codes(plan)) == ([0.65, 0.65], {})


@pytest.mark.parametrize(
    "segments",
    [
        *("MEA+AAE+T+KGM:3900", "MEA+AAE+AAS+MQH:25", "MEA+AAE+BRK+KGM", "DGS+IMD+3+1866'MEA+AAE+G+KGM:9"),
        *("DIM+21+CMT:::60", "DIM+22+CMT::244", "DIM+23+CMT::250", "DIM+14+CMT::234:258"),
        *("DIM+23+CMT::260'DIM+7+CMT::8'DIM+8+CMT::8", "DIM+1+CMT:1219:244:290"),
        *("DIM+1+CMT:1219:244:330'DIM+13+CMT:::40", "FTX+AAA+++OOG'DIM+13+CMT:::40"),
        *("FTX+AAA+++NOT OOG", "FTX+AAA+++LAPTOP ONLY", "HAN+TS:HANDLING:306", "FTX+HAN+++UD"),
        *("DIM+23+CMT::226", "DIM+22+CMT:::244", "DIM+18+CMT:1219:244:290", "DIM+11+XXX:::270"),
        *("DIM+5+CMT:10:0:150'DIM+13+CMT:10:0:150", "DIM+13+CMT:::5"),
        *("FTX+AAA+++DOOR OFF", "FTX+AAA+++VGM 9000 KG", "FTX+AAA+++MAX GROSS WEIGHT 30480 KG"),
        *("FTX+AAA+++VGM DATE 20261201", "FTX+AAA+++VGM REF 48211", "FTX+AAA+++VGM 2026-12-01"),
        "'".join(("FTX+AAA+++REDUCED STACKING", "MEA+AAE+AFE+KGM:96000", *ABOVE)),
        *("LOC+83+DEHAM", "EQN+1", "GDS+01", "RFF+BN:77"),
    ],
)
def test_what_is_harmless(segments):
    assert codes(third(*segments.split("'"))) == {}


@pytest.mark.parametrize(
    ("segments", "code"),
    [
        (["MEA+AAE+BRK+XXX:10"], "plan-rating-unreadable"),
        (["MEA+AAE+BRK+KGM:-1"], "plan-rating-unreadable"),
        (["MEA+AAE+AFE+KGM:96"], "plan-rating-unreadable"),
        (["MEA+AAE+BRJ+KGM:190"], "plan-rating-unreadable"),
        (["MEA+AAE+BRJ+CMT:400"], "plan-rating-unreadable"),
        (["MEA+AAE+VMG+KGM:30000"], "plan-segment-unused"),
        (["DGS+IMD+3+1866", "MEA+AAE+VGM+KGM:30000"], "plan-segment-unused"),
        (["LOC+174+0220184"], "plan-segment-unused"),
        (["EQN+3"], "plan-segment-unused"),
        (["DSG+IMD+3+1866"], "plan-segment-unknown"),
        (["DIM+22+CMT::259"], "plan-dimension-unused"),
        (["DIM+23+CMT::300"], "plan-dimension-unused"),
        (["DIM+1+CMT:1219:244:400"], "plan-dimension-unused"),
        (["DIM+21+CMT:::400"], "plan-dimension-unused"),
        (["DIM+18+CMT:1219:320:290"], "plan-dimension-unused"),
        (["DIM+22+CMT::244:400"], "plan-dimension-unused"),
        (["DIM+5+CMT:10::150"], "plan-dimension-unused"),
        (["DIM+11+CMT:::400"], "plan-dimension-unused"),
        (["DIM+13+CMT:::1.5"], "plan-dimension-unlikely"),
        (["DIM+19+CMT:::65"], "plan-height-below-code"),
        (["FTX+AAA+++O/H 200CM"], "plan-remark-over-size"),
        (["FTX+SIN+++out of gauge"], "plan-remark-over-size"),
        (["HAN+TS:HANDLING:306", *ABOVE], "plan-remark-top-stow"),
        (["FTX+AAA+++MAX TOP LOAD 10T", *ABOVE], "plan-remark-weak"),
        (["FTX+AAA+++one door removed", *ABOVE], "plan-remark-weak"),
        (["FTX+AAI+++REDUCED STACKING", *ABOVE], "plan-remark-weak"),
        (["FTX+AAA+++ACTUAL WEIGHT 32,000 KG"], "plan-remark-mass"),
        (["FTX+AAA+++VGM?: 9.5 T"], "plan-remark-mass"),
        (["FTX+HAN+++UT", *ABOVE], "plan-remark-top-stow"),
        (["FTX+SIN+++DO NOT OVERSTOW", *ABOVE], "plan-remark-top-stow"),
    ],
)
def test_what_is_a_doubt(segments, code):
    assert codes(third(*segments)) == {code: "doubt"}


def test_a_loaded_flat_rack_is_not_as_low_as_a_folded_one():
    def found(kg, *details):
        return codes(read(SLOT, RACK, f"MEA+AAE+VGM+KGM:{kg}", "DIM+18+MMT:::400", *details, version="3.1"))

    assert found(20000) == {"plan-dimension-unlikely": "doubt"}
    assert found(5000) == found(20000, "DIM+13+CMT:::150") == found(20000, "EQA+CN+TSTU0000020") == {}


def test_a_carriers_size_code_becomes_the_iso_code():
    usual = "LOC+9+NLRTM:139:6", "LOC+11+SGSIN:139:6", "RFF+BM:1", "EQD+CN+TSTU0000014+D5+++5"
    for segments in (usual[-1:], (*usual, "NAD+CA+ABC:172:20")):
        assert read("LOC+147+0220182::5", "MEA+WT++KGM:9000", *segments).containers[0].size_type == "45G1"


def test_goods_before_the_first_slot_and_another_message_with_slots_are_doubts():
    assert codes(read("DGS+IMD+3+1866", SLOT, MASS, EQD)) == {"plan-segment-unknown": "doubt"}
    plan = message(SLOT, MASS, EQD)
    for body, severity in ((ABOVE, "doubt"), ((), "warning")):
        other = message(*body).replace("BAPLIE", "MOVINS")
        assert codes(read_text(interchange(plan, other))) == {"plan-other-message": severity}


@pytest.mark.parametrize(
    ("count", "severity"), [(1, "warning"), (12, "warning"), (13, "doubt"), (53, "doubt")]
)
def test_a_count_with_room_for_another_container_is_a_doubt(count, severity):
    text = interchange(message(SLOT, MASS, "RFF+BM:1", EQD)).replace("UNT+9+", f"UNT+{count}+")
    assert codes(read_text(text)) == {"plan-miscount": severity}


def test_a_lost_message_is_a_doubt():
    text = interchange(message(SLOT, MASS, EQD)).replace("UNZ+1", "UNZ+2")
    assert codes(read_text(text)) == {"plan-miscount": "doubt"}


def test_a_confirmation_does_not_cover_another_file():
    def result(kg, **inputs):
        plan = read("LOC+147+0060002", f"MEA+WT++KGM:{kg}", EQD, "EQN+2", tdt="TDT+20")
        return assess(barge(hull=None), replace(plan, draught_m=8, gm_m=1, **inputs))

    first = confirmed(result(9000))
    second = result(9001, confirmations=first.condition.confirmations)
    assert (first.verdict, second.verdict) == ("pass", "incomplete")


@pytest.mark.parametrize(
    "name", ["oocl_beijing_v20", "uasc_jubail_v20", "xpress_euphrates_v22", "emma_1059_v15"]
)
def test_real_plans_raise_no_doubt(name):
    assert set(codes(read_condition(shared("baplie", f"{name}.edi"))).values()) <= {"warning"}


def test_a_stowage_instruction_gives_what_is_to_be_loaded_and_cannot_pass():
    plan = read_condition(shared("slips", "movins.edi"))
    assert (len(plan.containers), plan.mass_t, plan.header.format) == (1, 25, "MOVINS 2.0")
    assert codes(plan)["plan-movins"] == "not-assessed"
    both = message("HAN+DIS", *ABOVE, "HAN+LOA", SLOT, MASS, EQD, "HAN+SHI", *ABOVE)
    plan = read_text(interchange(both.replace("BAPLIE", "MOVINS")))
    assert [box.place for box in plan.containers] == ["0220182"]
    assert "1 container of 9.0 t to load" in plan.findings[0].message and plan.findings[0].message.endswith(
        ": 2."
    )


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_an_asc_file_is_refused_by_name(encoding, tmp_path):
    path = tmp_path / "plan.txt"
    path.write_text(shared("slips", "bay-plan.asc").read_text("ascii"), encoding)
    with pytest.raises(InputError, match=r"ASC format.*BAPLIE") as caught:
        read_condition(path)
    assert caught.value.findings[0].code == "plan-asc"


@pytest.mark.parametrize(
    "body",
    [
        " " * 25_000_000,
        "\n" * 2_000_001,
        "FTX'" * 1_000_001,
        "LOC+147+1'" * 50_001,
        "EQD'" * 50_001,
        "UNH+1'UNT+2+1'" * 1001,
        "FTX+" + "A" * 100_000 + "'",
    ],
    ids=["bytes", "lines", "segments", "slots", "containers", "messages", "characters"],
)
def test_a_file_past_a_limit_is_refused(body):
    with pytest.raises(InputError) as caught:
        read_baplie(f"UNB+UNOA:2'UNH+1+BAPLIE'{body}UNT+1+1'".encode(), "a.edi")
    assert caught.value.findings[0].code == "plan-too-large"


def test_a_size_code_with_two_heights_is_taken_at_the_higher():
    plan = third(equipment=EQD.replace("45G1", "42HQ"))
    assert (plan.containers[0].height_m, codes(plan)) == (2.896, {"plan-size-contradiction": "doubt"})
    assert codes(third("DIM+18+CMT:::259", equipment=EQD.replace("45G1", "42HQ"))) == {}
