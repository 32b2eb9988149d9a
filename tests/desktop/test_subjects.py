"""The tiles, the scope, a partial check and the ports' limits, with real clicks and keys."""

from dataclasses import replace

import pytest

from lashing_app import Slot, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc import subjects as registry
from lashing_app.calc.model.finding import Check
from lashing_app.calc.subjects.base import Subject
from lashing_app.desktop.exchange import merging
from lashing_app.desktop.partial_check import SubjectChooser
from lashing_app.desktop.reports import WHOLE, report_makers
from lashing_app.present.subjects import _presenters
from lashing_app.store import departures
from tests.desktop.driving import click, press, rows_of, shown, shown_message, type_into, words_of
from tests.desktop.test_loading import click_cell, click_subject

OVERLOADED = bundled("ship_data", "demo", "plans", "overloaded.edi")


def figures(window):
    return {subject.id: window.verdict.figure_of(subject) for subject, _ in window.verdict.tiles()}


def choose_only(window, settle, *ids):
    window.commands["only"].trigger()
    chooser = shown(window, SubjectChooser)
    assert not chooser.ok.isEnabled()
    for id in ids:
        chooser.boxes[id].click()
    click(chooser.ok)
    settle(window.session)


def test_the_bar_states_its_scope_and_never_an_old_one(start, settle):
    window = start()
    bar, session = window.verdict, window.session
    assert bar.scope.text() == session.result.scope and "dangerous goods" in bar.scope.text()
    assert bar.scope.heightForWidth(bar.scope.width()) <= bar.scope.height() and bar.height() <= 66
    assert figures(window)["dangerous-goods"] == "not checked"
    area = next(area for subject, area in bar.tiles() if subject.id == "dangerous-goods")
    assert "IMDG" in bar.tip_at(area.center().toPoint())
    click_subject(window, "dangerous-goods")
    assert window.workspace.subjects.isVisible() and "IMDG" in words_of(window.workspace.subjects.sheet)
    session.edit("tanks", lambda old: replace(old, tanks=(), arrival_tanks=None))
    assert not bar.scope.text().strip()
    settle(session)
    assert figures(window)["stability"] == "?"


def test_a_new_subject_has_its_tile_and_its_page(start, monkeypatch):
    check = Check("Ice", "deck", 12, 10, "t", "Ours", id="ice")
    icing = Subject("icing", "Icing", lambda basis: icing.result(checks=[check], ran_whole=True))
    _presenters()
    monkeypatch.setitem(registry.subjects(), "icing", icing)
    window = start()
    assert figures(window)["icing"] == "120 % ✕"
    click_cell(window.findings.view, 0)
    page = window.workspace.subjects
    assert page.isVisible() and page.subject_id == "icing"
    assert page.sheet.tables[0].selected_rows() == [0] and rows_of(page.sheet.tables[0])[0][1] == "12.0 t"


def test_a_partial_check_needs_no_draught_and_judges_nothing_else(start, settle):
    window = start(OVERLOADED, "demo")
    session = window.session
    blank = {"tanks": (), "arrival_tanks": None, "draught_m": None, "gm_m": None}
    session.edit("blank", lambda old: replace(old, **blank))
    assert "is needed" in window.inputs.problem.text()
    choose_only(window, settle, "stack-weight")
    assert session.result.only == ("stack-weight",) and window.partial.isVisible()
    assert not window.inputs.problem.text() and figures(window)["lashing"] == "not checked"
    session.go_to(Slot(50, 11, 82))
    assert "assessed" not in window.bay_view.summary.text() and not window.inspector.note.isVisible()
    press(window, "F4")
    assert {row[-1] for row in rows_of(window.table.view)} <= {
        "✓ Stack weight only",
        "✕ Stack weight",
        "✕ Stack mass",
    }
    click(window.partial.button)
    settle(session)
    assert session.result.only == () and not window.partial.isVisible()


def test_stack_weights_are_not_judged_unless_asked_for(start, settle):
    window = start(OVERLOADED, "demo")
    session = window.session
    session.edit(
        "heavy", lambda old: replace(old, containers=tuple(replace(b, mass_t=32.0) for b in old.containers))
    )
    settle(session)
    assert session.result.subject("stack-weight").status == "fail"
    choose_only(window, settle, "torsion")
    press(window, "F4")
    assert {row[-1] for row in rows_of(window.table.view)} == {"Not checked"}
    press(window, "F2")
    session.go_to(Slot(50, 11, 82))
    assert rows_of(window.inspector.mass)[0][-1] == "Not checked"
    for canvas in (window.bay_view.canvas, window.workspace.side_view, window.pages["page_overview"]):
        assert session.palette.failed not in {getattr(shape, "fill", None) for shape in canvas.drawing.shapes}


def test_a_partial_check_is_not_accepted_or_advised_on(start, settle, monkeypatch):
    window = start()
    session = window.session
    departures.accept(session.ship, session.condition, "A trial")
    session.standing_changed.emit()
    assert "Accepted" in window.standing.label.text()
    choose_only(window, settle, "stack-weight")
    assert "Accepted" not in window.standing.label.text()
    window.commands["accept"].trigger()
    assert "Check all subjects" in shown_message(window)
    press(window, "F10")
    view = window.workspace.advice.tabs.currentWidget()
    click(view.start)
    assert view.piece is None and "Check all subjects" in words_of(view.sheet)
    monkeypatch.setattr("lashing_app.report.condition_report", lambda result, **how: (result, how))
    makers = report_makers(session)
    result, how = makers[WHOLE](lambda *_: None)
    assert (result.only, how["acceptance"]) == (
        ("stack-weight",),
        None,
    ) and "Summary and advice" not in makers


@pytest.mark.parametrize("other", ["file", "ship"])
def test_a_partial_check_ends_with_its_file_or_ship(start, settle, other):
    window = start()
    choose_only(window, settle, "torsion")
    if other == "file":
        window.commands["new"].trigger()
    else:
        window.documents.use_ship("demo")
    settle(window.session)
    assert window.session.result.only == () and not window.partial.isVisible()


def test_a_ports_limit_turns_the_verdict_and_is_undone(start, settle):
    window = start()
    session, page = window.session, window.workspace.subjects
    press(window, "Ctrl+F7")
    field = page.fields["max_draught_m"]
    type_into(field, "900")
    assert "not possible" in window.verdict.words[1]
    type_into(field, "5")
    settle(session)
    assert session.result.subject("port-limits").status == "fail" and "✕" in page.tabs.tabText(
        page.tabs.currentIndex()
    )
    assert merging.replaced(session.condition, read_condition(OVERLOADED)).max_draught_m == 5
    press(window, "F2")
    click_subject(window, "port-limits")
    marked = [table.entries[row].check for table in page.sheet.tables for row in table.selected_rows()]
    assert page.isVisible() and marked == [session.result.subject("port-limits").worst]
    press(window, "Ctrl+Z")
    assert (session.condition.max_draught_m, field.text()) == (None, "")
    type_into(field, "30")
    type_into(field, " ")
    assert session.condition.max_draught_m is None


def test_shear_and_bending_are_both_in_the_tip_of_strength(start):
    bar = start().verdict
    subject, area = next(tile for tile in bar.tiles() if tile[0].id == "strength")
    assert all(check.name in bar.tip_at(area.center().toPoint()) for check in subject.checks)
