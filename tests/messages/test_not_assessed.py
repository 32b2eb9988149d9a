"""What a reader could not make sense of stops the pass of a stow that is otherwise within its limits."""

from dataclasses import replace

import pytest

from lashing_app import Condition, assess, load_ship, read_condition, write_plan
from lashing_app.advice.limits import limits_of
from lashing_app.calc.model.condition import PlanHeader
from lashing_app.formats.baplie import read_baplie
from lashing_app.messages import catalogue
from lashing_app.present.advice import sheet_of
from lashing_app.store import integrity
from tests.barge import GM, T, assert_stopped, barge, typed, write_barge
from tests.formats.baplie.baplie_samples import EQD, read
from tests.small_ship import box

SLOT, MASS = "LOC+147+0020082::5", "MEA+WT++KGM:9000"
HEADINGS = "slot,size_type,mass_t"


def checked(plan):
    return assess(barge(hull=None), replace(plan, header=PlanHeader(), draught_m=T, gm_m=GM))


def listed(tmp_path, *lines):
    (tmp_path / "plan.csv").write_text("\n".join(lines))
    return read_condition(tmp_path / "plan.csv")


def test_the_sound_plan_and_list_pass(tmp_path):
    assert checked(read(SLOT, MASS, EQD)).verdict == "pass"
    assert checked(listed(tmp_path, HEADINGS, "0020082,42G1,9")).verdict == "pass"


@pytest.mark.parametrize(
    ("code", "segments", "options"),
    [
        ("plan-mass-implausible", ("MEA+WT++KGM:9", EQD), {}),
        ("plan-mass-unreadable", ("MEA+WT++KGM:heavy", EQD), {}),
        ("plan-mass-conflict", (MASS, "MEA+WT++KGM:19000", EQD), {}),
        ("plan-dimension-unreadable", (MASS, "DIM+9+CMT:::high", EQD), {}),
        ("plan-not-a-container", (MASS, "EQD+BB+CRANE"), {}),
        ("plan-segment-damaged", (MASS, EQD, "D1M+9+CMT:::90"), {}),
        ("plan-units-missing", (MASS, EQD, "CNT+16:2"), {}),
        ("plan-partial", (MASS, EQD), {"bgm": "BGM++1+4"}),
    ],
)
def test_a_baplie(code, segments, options):
    assert_stopped(checked(read(SLOT, *segments, **options)), code, "lashing", "stack-weight")


@pytest.mark.parametrize(
    ("code", "lines"),
    [
        ("list-gross-unclear", ("slot,size_type,Weight (t),Tare (t)", "0020082,42G1,9,3.7")),
        ("list-total", (HEADINGS, "0020082,42G1,9", "0020084,42G1,8", "Total,,26")),
        ("list-mass-unused", (HEADINGS, "0020082,42G1,9", "0060082,42G1,heavy")),
        ("list-cell-unreadable", (f"{HEADINGS},height_m", "0020082,42G1,9,tall")),
    ],
)
def test_a_list(tmp_path, code, lines):
    assert_stopped(checked(listed(tmp_path, *lines)), code, "lashing", "stack-weight")


def test_a_doubt_is_carried_by_a_baplie_and_said_to_be_lost_in_a_list_with_no_rows():
    plan = read(SLOT, MASS, EQD, bgm="BGM++1+4")
    assert checked(read_baplie(write_plan(plan, ".edi")[0], "again.edi")).verdict == "incomplete"
    lost = tuple(write_plan(replace(plan, containers=()), ".csv")[1])
    assert_stopped(typed(*plan.containers, findings=lost), "export-doubt-lost", "lashing")


def test_a_doubt_that_a_baplie_carries_with_no_code():
    plan = read("FTX+AAI+++NOT ASSESSED::A box was missing.", SLOT, MASS, EQD)
    assert_stopped(checked(plan), "plan-doubt-carried", "lashing")


def test_the_limits_of_a_stow_with_a_box_that_was_not_assessed():
    (message,) = (own for topic in catalogue().values() for own in topic if own.code == "limits-incomplete")
    for mass_t, whole in (9, True), (None, False):
        limits = limits_of(typed(box("0020082"), box("0060082", mass_t=mass_t)))
        assert (limits.complete, message.text in str(sheet_of(limits))) == (whole, not whole)


def test_a_plan_added_onto_slots_in_use():
    from lashing_app.desktop.exchange.merging import clashes

    plan = Condition((box("0020082"),))
    assert_stopped(
        typed(*plan.containers, findings=tuple(clashes(plan, plan))), "added-to-used-slots", "lashing"
    )


def test_estimated_ship_data(tmp_path):
    settings = write_barge(tmp_path / "barge") / "ship.toml"
    settings.write_text('estimated = ["ship.lbp_m"]\n' + settings.read_text())
    assert_stopped(typed(box("0020082"), ship=load_ship(settings.parent)), "ship-estimated", "lashing")


def test_an_altered_calculation(tmp_path, monkeypatch):
    monkeypatch.setattr(integrity, "altered_files", lambda: ["calc/rules/solas.py"])
    ship = load_ship(write_barge(tmp_path / "barge"))
    assert_stopped(typed(box("0020082"), ship=ship), "calculation-differs", "lashing")
