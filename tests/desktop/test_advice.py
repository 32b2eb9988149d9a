from lashing_app.bundled_data import bundled
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.desktop.advice.page import ROLL_PERIOD, WAVE_PERIOD
from lashing_app.editing.loading import put_weight
from tests.desktop.driving import click, press, rows_of, type_into, words_of

OVERLOADED = bundled("ship_data", "demo", "plans", "overloaded.edi")


def worked_out(qtbot, page, name):
    view = page.views[name]
    page.tabs.setCurrentWidget(view)
    click(view.start)
    qtbot.waitUntil(lambda: view.piece is not None, timeout=60_000)
    return view


def test_a_cure_is_shown_and_applied_as_one_step(start, settle, qtbot):
    window = start(OVERLOADED, "demo")
    session, failing = window.session, window.session.condition
    press(window, "F10")
    page = window.workspace.advice
    assert page.tabs.currentWidget() is page.views["Cure"] and not page.apply_buttons["Cure"].isEnabled()
    view = worked_out(qtbot, page, "Cure")
    assert "PASS" in words_of(view.sheet) and window.verdict.words[0] == "FAIL"
    click(page.apply_buttons["Cure"])
    settle(session)
    assert window.verdict.words[0] == "PASS" and "Applied" in words_of(view.sheet)
    assert view.print_button.isEnabled() and not window.inputs.title.hasFocus()
    press(window, "Ctrl+Z")
    assert session.condition is failing


def test_limits_lead_to_the_weakest_stack_and_go_with_the_next_edit(start, qtbot):
    window = start(OVERLOADED, "demo")
    press(window, "F10")
    view = worked_out(qtbot, window.workspace.advice, "Limits")
    table = view.sheet.tables[0]
    table.activated.emit(table.model().index(0, 0))
    assert (
        window.workspace.page_name == "page_bay" and window.session.bay == view.piece.ship.roll_deg.place.bay
    )
    type_into(window.inputs.title, "Changed")
    assert view.piece is None and not view.sheet.tables


def test_rolling_refuses_a_wrong_period_and_lists_speeds_for_a_good_one(start, qtbot):
    window = start()
    press(window, "F10")
    page = window.workspace.advice
    view = page.views["Rolling"]
    page.tabs.setCurrentWidget(view)
    type_into(view.fields[WAVE_PERIOD], "-3")
    assert "wave period" in words_of(view.sheet) and view.piece is None
    type_into(view.fields[WAVE_PERIOD], "12,5", enter=False)
    type_into(view.fields[ROLL_PERIOD], "25", enter=False)
    assert len(rows_of(worked_out(qtbot, page, "Rolling").sheet.tables[0])) == 24


def test_an_unstable_ship_is_told_why_there_is_no_advice(start, settle, qtbot):
    window = start()
    window.session.edit("weight", lambda old: put_weight(old, Weight("High load", 4000, 115, 0, 60)))
    settle(window.session)
    press(window, "F10")
    for name in ("Limits", "Cure", "Wrong masses", "Rolling"):
        assert "unstable" in words_of(worked_out(qtbot, window.workspace.advice, name).sheet)
