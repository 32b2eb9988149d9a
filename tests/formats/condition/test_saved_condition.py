import pytest

from lashing_app import (
    Condition,
    Container,
    Filling,
    Finding,
    InputError,
    Pattern,
    Rod,
    Slot,
    StackEnd,
    Weight,
    read_condition,
)
from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.model.condition.container import DangerousGoods, Overhang
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.formats.condition.saved import ShipReference, read_saved_condition, write_condition
from tests.shared_data import ROOT
from tests.small_ship import box

SAMPLE = ROOT / "tests" / "samples" / "condition-format-1.lashing"
SHIP = ShipReference(name="SMALL ONE", source="small")
ROD = Rod(tier=2, casting="top", kind="external", rod="short", anchor_height_m=2.7, reach_m=1.2, side="port")
EVERYTHING = Condition(
    containers=(
        box(
            "0020082",
            "45R1",
            24.65,
            id="TSTU0000014",
            mass_verified=True,
            full=True,
            load_port="NLRTM",
            discharge_port="SGSIN",
            operator="XXX",
            temperature_c=-18.0,
            dangerous_goods=(DangerousGoods("9", "2216"),),
            height_m=2.9,
            over_height_m=0.4,
            overhang=Overhang(left_m=0.2),
            attached_ids=("TSTU0000020",),
            stacking_rating_t=96.0,
            racking_rating_kn=75.0,
        ),
        Container(None, '{"slot":', "????", None, slot_text="QUAY"),
    ),
    draught_m=10.0,
    gm_m=1.5,
    route="pacific",
    wind_speed_m_s=40.0,
    title='Göteborg → 上海 {"slot":',
    rigging={
        StackEnd(1, 0, "fore"): "",
        StackEnd(3, 0, "aft"): Pattern(rods=(ROD,), bridge_stiffness_kn_mm=15),
    },
    header=PlanHeader(vessel="SMALL ONE", voyage="001E", format="BAPLIE 2.2", file_name="plan.edi"),
    tanks=(Filling("3P", 50, "percent", 1.01, "max"),),
    arrival_tanks=(Filling("3P", 0),),
    weights=(Weight("Stores", 40, 58.9, 0.1, 7.5, -3.6, 135.26, 12, 20, 5),),
    water_density_t_m3=1.015,
    harbour=True,
    read_draughts_m=Marks(aft=10.4, mid=10, fore=9.7),
    lost_slots=(Slot(2, 0, 84),),
    findings=(Finding("plan-partial", "not-assessed", "A part of a plan.", "Ask for the whole."),),
)


def test_every_input_comes_back():
    assert read_saved_condition(write_condition(EVERYTHING, SHIP), "file") == (EVERYTHING, SHIP)


def test_format_1_opens_whole():
    assert read_condition(SAMPLE) == EVERYTHING


def test_it_opens_after_a_windows_editor_has_saved_it(tmp_path):
    path = tmp_path / "edited.lashing"
    path.write_bytes(SAMPLE.read_text(encoding="utf-8").replace("\n", "\r\n").encode("utf-16"))
    assert read_condition(path) == EVERYTHING


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        (b'"format":1', b'"format":99', "newer release"),
        (b'"mass_t":24.65', b'"mass_t":NaN', "containers.0.mass_t"),
        (b'"stacking_rating_t"', b'"stacking_rating"', "stacking_rating"),
        (b'"QUAY"}]}', b"", "not a sound saved condition"),
    ],
)
def test_a_newer_or_damaged_file_is_refused(old, new, told):
    with pytest.raises(InputError, match=told):
        read_saved_condition(SAMPLE.read_bytes().replace(old, new), "file")
