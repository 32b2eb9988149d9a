"""From a load list to a stow, in the window."""

import json
import time
from dataclasses import replace
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from lashing_app import Slot
from lashing_app.calc.model.condition import WaitingBox
from lashing_app.calc.model.voyage import Call, Moment, Voyage
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.form import Form
from lashing_app.desktop.exchange.import_preview import ImportPreview
from lashing_app.desktop.recovery import Leftover
from lashing_app.desktop.stowing import stow_dialog
from lashing_app.desktop.stowing.room_dialog import RoomDialog
from lashing_app.desktop.stowing.stow_dialog import StowDialog
from lashing_app.formats.condition.saved import ShipReference
from lashing_app.formats.voyage.saved import read_saved_voyage, write_voyage
from lashing_app.present.sheet import Sheet
from tests.desktop.driving import choose, click, drop, press, shown, shown_message, words_of
from tests.small_ship import box, check, codes, condition, write_small_ship

LIST = """\
Container,Size,Gross mass (t),POD
CSQU3054383,42G1,12,NLRTM
MSKU9070323,42G1,14,DEHAM
TGHU7599330,42G1,9,
"""
LEFT = Qt.MouseButton.LeftButton


def waiting(mass_t=10.0, size="42G1", reason="", **more):
    return WaitingBox(replace(box("020082", size, mass_t, discharge_port="NLRTM", **more), slot=None), reason)


@pytest.fixture
def opened(start, settle, tmp_path):
    window = start(ship=write_small_ship(tmp_path / "small"))

    def show(work):
        window.session.open(window.session.ship, window.session.ship_source, work)
        settle(window.session)
        return window, window.session

    return show


def proposed(qtbot, dialog):
    click(dialog.find_button)
    qtbot.waitUntil(lambda: dialog.proposal is not None, timeout=30_000)
    return dialog.proposal


def test_a_proposal_for_a_demonstration_ship_is_no_green_light():
    def verdict(standing):
        result = check(box("0020082"))
        proposal = SimpleNamespace(after=replace(result, ship=replace(result.ship, standing=standing)))
        return StowDialog.headed(None, "", proposal, Sheet("", []))[1][:2]

    assert verdict("demonstration") == ("muted", "DEMONSTRATION: PASS: within limits")
    assert verdict("approved") == ("good", "PASS: within limits")


def test_a_dropped_list_without_slots_is_stowed_in_one_step_and_nothing_is_lost(
    opened, qtbot, settle, tmp_path
):
    window, session = opened(condition())
    (path := tmp_path / "load.csv").write_text(LIST)
    drop(window, path)
    preview = shown(window, ImportPreview)
    assert list(preview.modes) == ["stow", "stow_new"] and preview.mode == "stow"
    click(preview.ok)
    dialog, listed = shown(window, StowDialog), session.condition
    assert len(listed.ashore) == 3 and dialog.ports == ("NLRTM", "DEHAM")
    proposed(qtbot, dialog)
    assert "2 of 3 containers placed" in words_of(dialog.sheet) and session.condition is listed
    click(dialog.apply_button)
    settle(session)
    (left,) = session.condition.ashore
    assert (left.box.id, session.condition.mass_t) == ("TGHU7599330", 26)
    assert left.reason and window.workspace.load_list.reason.text() == left.reason
    assert "boxes-on-load-list" in codes(session.result) and session.result.verdict == "pass"
    data = write_voyage(session.voyage, ShipReference())
    assert json.loads(data)["format"] == 3
    assert read_saved_voyage(data, "saved").voyage.calls[0].inputs["ashore"] == (left,)
    autosave = window.documents.autosave
    qtbot.waitUntil(lambda: not autosave._behind)
    autosave._worker.wait()
    assert Leftover(autosave._path, None).read()[0].voyage.calls[0].inputs["ashore"] == (left,)
    session.undo()
    assert session.condition == listed
    drop(window, path)
    preview = shown(window, ImportPreview)
    assert not preview.ok.isEnabled()  # load-list-twice
    preview.reject()
    session.undo()
    assert not window.workspace.load_list.isVisible()


def test_a_held_box_shows_where_it_passes_and_is_set_down_by_key_or_mouse(opened, settle):
    aboard = box("020182", "42G1", 3.0), box("020184", "42G1", 3.0), box("020186", "42G1", 3.0)
    window, session = opened(condition(*aboard, gm_m=6.0, ashore=(waiting(30.0), waiting(5.0), waiting(6.0))))
    canvas, table = window.bay_view.canvas, window.workspace.load_list.table
    press(window, "Ctrl+Shift+L")
    press(window, "Return")
    assert (canvas.barred[0, 82].answer, canvas.barred[1, 88].answer) == ("passes", "fails")
    assert "would not pass" in canvas.tip_at(canvas.point_of(Slot(2, 1, 88)))
    press(window, "Esc")
    assert not canvas.barred
    table.take_up()
    session.select((), Slot(2, 0, 84))
    press(window, "Down")
    press(window, "Return")
    assert session.condition.containers[-1].slot == Slot(2, 0, 82) and len(session.condition.ashore) == 2
    settle(session)

    def drag_to(slot):
        rows = table.viewport()
        there = rows.mapFromGlobal(canvas.mapToGlobal(canvas.point_of(slot)))
        QTest.mousePress(rows, LEFT, pos=QPoint(20, 8))
        QTest.mouseMove(rows, there)
        assert canvas.barred
        QTest.mouseRelease(rows, LEFT, pos=there)

    drag_to(Slot(2, 0, 82))
    assert len(session.condition.ashore) == 2 and session.in_hand is None
    drag_to(Slot(2, 2, 82))
    assert (session.condition.containers[-1].slot, session.condition.mass_t) == (Slot(2, 2, 82), 44)
    press(window, "Ctrl+Shift+L")
    press(window, "Del")
    assert (session.condition.ashore, session.condition.mass_t) == ((), 44)


def test_a_locked_box_stays_with_what_it_stands_on(opened, qtbot):
    low, high, other = (box(slot, discharge_port="NLRTM") for slot in ("020182", "020184", "020282"))
    window, session = opened(condition(low, high, other))
    session.select([high])
    press(window, "Ctrl+B")
    dialog = shown(window, StowDialog)
    click(dialog.find_button)
    assert "nothing to stow" in words_of(dialog.sheet)  # load-list-empty
    dialog.aboard.setCurrentIndex(2)
    dialog.fields["reserved"].setText("2")
    assert [own.slot.bay for own in proposed(qtbot, dialog).placed] == [6]
    assert dialog.proposal.after.condition.containers[:2] == (low, high)
    session.edit("title", lambda own: replace(own, title="Another"))
    assert dialog.proposal is None and not dialog.apply_button.isEnabled()


def test_cancel_keeps_the_plan_so_far_unless_the_condition_has_changed(opened, qtbot, monkeypatch):
    def slow(ship, present, order, progress, stow=stow_dialog.stow):
        while not progress(0, 1):
            time.sleep(0.005)
        return stow(ship, present, order, progress)

    monkeypatch.setattr(stow_dialog, "stow", slow)
    window, session = opened(condition(ashore=(waiting(),)))
    dialog = StowDialog(window, session)
    for changed in (False, True):
        click(dialog.find_button)
        task = shown(dialog, prompts.SearchTask)
        if changed:
            session.edit("GM", lambda own: replace(own, gm_m=2.0))
        with qtbot.waitSignal(task.accepted, timeout=30_000):
            task.reject()
        assert dialog.proposal is None if changed else dialog.proposal.cancelled


def test_a_forecast_at_a_call_becomes_its_load_and_never_passes(opened, qtbot, settle):
    through = box("060002", id="CSQU3054383", discharge_port="DEHAM")
    calls = Call("GBFXT"), Call("NLRTM"), Call("DEHAM")
    window, session = opened(Voyage(condition(through), calls, defaults={"draught_m": 10.0, "gm_m": 1.5}))
    window.commands["forecast"].trigger()
    form = shown(window, Form)
    for name, text in {"count": "3", "mass_t": "12", "discharge_port": "nlrtm"}.items():
        form.fields[name].setText(text)
    click(form.ok)
    dialog = StowDialog(window, session)
    assert dialog.ports == ("NLRTM", "DEHAM")
    assert "forecast-boxes" in codes(proposed(qtbot, dialog).after)
    assert dialog.later[0].lines[0].startswith("NLRTM, arrival would not pass")
    click(dialog.apply_button)
    settle(session)
    load = session.voyage.calls[0].cargo.load
    assert len({own.id for own in load}) == 3 and "forecast-boxes" in codes(session.result)
    session.select(session.condition.containers)
    window.commands["put_back"].trigger()
    assert "came aboard before" in shown_message(window)  # load-list-came-earlier
    session.select(load)
    window.commands["put_back"].trigger()
    settle(session)
    assert len(session.condition.ashore) == 3 and "forecast-boxes" not in codes(session.result)
    assert not session.course.condition(Moment(1)).ashore
    data = write_voyage(session.voyage, ShipReference())
    assert json.loads(data)["format"] == 2
    assert read_saved_voyage(data, "saved").voyage.calls == session.voyage.calls


def test_the_room_that_is_found_is_loaded_as_a_forecast(opened, qtbot, settle):
    window, session = opened(condition(box("020002", discharge_port="DEHAM"), ashore=(waiting(),)))
    window.commands["room"].trigger()
    dialog = shown(window, RoomDialog)
    dialog.fields["mass_t"].setText("30")
    dialog.fields["discharge_port"].setText("NLRTM")
    count = len(proposed(qtbot, dialog).placed)
    assert count > 10 and f"another {count} x 45G1" in words_of(dialog.sheet)
    click(dialog.apply_button)
    settle(session)
    assert len({own.id for own in session.condition.containers}) == count + 1
    assert len(session.condition.ashore) == 1
    assert {own.code for own in session.result.findings if own.severity != "warning"} == {"forecast-boxes"}


def test_a_plan_is_opened_as_a_load_list_in_a_new_condition(opened, qtbot, tmp_path):
    window, session = opened(condition(box("020082")))
    (path := tmp_path / "plan.csv").write_text("Slot,Size,Gross mass (t),POD\n0980182,42G1,12,NLRTM\n")
    choose(path)
    window.commands["open_load_list"].trigger()
    preview = shown(window, ImportPreview)
    preview.modes["stow_new"].click()
    click(preview.ok)
    dialog = shown(window, StowDialog)
    assert not session.condition.containers and session.modified
    dialog.fields["draught_m"].setText("10")
    dialog.fields["gm_m"].setText("1.5")
    assert proposed(qtbot, dialog).after.verdict == "pass"
    click(dialog.apply_button)
    assert (session.condition.mass_t, session.condition.gm_m, session.condition.ashore) == (12, 1.5, ())


@pytest.mark.parametrize(("gm_m", "mode"), [(None, "stow_new"), (2.0, "stow")])
def test_a_list_brings_its_own_voyage_unless_there_is_one_to_keep(start, tmp_path, gm_m, mode):
    window = start(ship=write_small_ship(tmp_path / "small"))
    if gm_m:
        window.session.edit("type the GM", lambda own: replace(own, gm_m=gm_m))
    (path := tmp_path / "load.csv").write_text(LIST)
    path.with_suffix(".toml").write_text("draught_m = 10.0\ngm_m = 1.5\n")
    drop(window, path)
    assert shown(window, ImportPreview).mode == mode
