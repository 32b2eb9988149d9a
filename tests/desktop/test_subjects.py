"""The tiles, the scope, a partial check and the ports' limits, with real clicks and keys."""

from dataclasses import replace

import pytest

from lashing_app import Slot, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc import subjects as registry
from lashing_app.calc.model.finding import Check, InputError
from lashing_app.calc.subjects.base import Subject
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.exchange.comparison import ComparisonDialog
from lashing_app.desktop.exchange.import_preview import ImportPreview
from lashing_app.desktop.panels.subjects import SubjectsPage
from lashing_app.desktop.partial_check import SubjectChooser
from lashing_app.desktop.reports import WHOLE, report_makers
from lashing_app.desktop.views import side_panel
from lashing_app.editing import revised_plan
from lashing_app.present.numbers import criteria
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
    assert bar.scope.text() == session.result.scope and "Not checked" in bar.scope.text()
    assert bar.scope.needed_height() <= bar.scope.height() and bar.height() <= 66
    assert "local-loads" not in figures(window) and "local" not in bar.scope.text()
    afloat, canvas = window.inputs.afloat, window.bay_view.canvas
    assert afloat.figures[3].text.startswith(f"{session.result.states[0].flotation.gm_m:.2f} / ")
    assert (
        bar.look_of(session.result.subject("lashing")),
        bar.look_of(session.result.subject("load-line")),
    ) == ("near", "full")
    assert canvas.height() >= 0.6 * window.height() and not window.findChildren(SubjectsPage)
    session.edit("tanks", lambda old: replace(old, tanks=(), arrival_tanks=None))
    assert not bar.scope.text().strip() and {tile.text for tile in afloat.figures} == {"…"}
    settle(session)
    assert figures(window)["stability"] == "?"
    area = next(area for subject, area in bar.tiles() if subject.id == "stability")
    reason = session.result.subject("stability").reason
    assert reason and reason[:20] in bar.tip_at(area.center().toPoint())
    click_subject(window, "stability")
    assert window.workspace.subjects.isVisible() and reason in words_of(window.workspace.subjects.sheet)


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
    for canvas in (
        window.bay_view.canvas,
        window.workspace.side_view,
        window.workspace.page("page_overview"),
    ):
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
    monkeypatch.setattr("lashing_app.report.papers.condition_report", lambda result, **how: (result, how))
    makers = report_makers(session)
    result, how = makers[WHOLE](lambda *_: None)
    assert (result.only, how["acceptance"]) == (
        ("stack-weight",),
        None,
    ) and "Summary and advice" not in makers
    window.commands["check_all"].trigger()
    assert "Check all subjects" not in words_of(view.sheet)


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
    assert revised_plan.replaced(session.condition, read_condition(OVERLOADED)).max_draught_m == 5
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


def test_a_refused_port_limit_stays_and_holds_back_the_verdict(start, settle):
    window = start()
    session, page = window.session, window.workspace.subjects
    press(window, "Ctrl+F7")
    type_into(field := page.fields["max_draught_m"], "38 ft", enter=False)
    press(window, "Tab")
    choose_only(window, settle, "port-limits")
    window.commands["check_all"].trigger()
    window.documents.use_ship("demo")
    settle(session)
    assert (field.text(), field.property("invalid"), window.verdict.words[0]) == ("38 ft", True, "NO RESULT")
    assert "38 ft" in page.problem.text() and "pass" not in words_of(page.sheet) and not page.sheet.tables
    window.commands["accept"].trigger()
    assert "Not accepted" in window.banner.label.text() and window.banner.isVisible()
    click(field)
    press(window, "Esc")
    assert not window.banner.isVisible() and not page.problem.text() and "pass" in words_of(page.sheet)
    type_into(field, "11.5m")
    assert session.condition.max_draught_m == 11.5


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("11,5 M ", "m", 11.5),
        ("1.01 t/m3", "t/m³", 1.01),
        ("-18C", "°C", -18),
        ("250°", "°", 250),
        ("40 tm", "t·m", 40),
        ("1e2", "t", 100),
        ("115 mm", "m", None),
        ("38 ft", "t", None),
        ("40 kn", "m/s", None),
        ("m", "m", None),
    ],
)
def test_a_figure_may_be_followed_by_its_own_unit_only(text, unit, value):
    if value is None:
        with pytest.raises(InputError):
            typed.number(text, "It", unit)
    else:
        assert typed.number(text, "It", unit) == value


def test_only_what_can_be_checked_is_offered(start):
    window = start()
    window.commands["only"].trigger()
    offered = shown(window, SubjectChooser).boxes
    assert registry.subjects().keys() - offered.keys() == {"local-loads", "hold-mass", "flooding", "grain"}


def test_a_comparison_says_that_it_is_partial_and_new_containers_end_that(start, settle, qtbot):
    window = start()
    choose_only(window, settle, "stack-weight")
    dialog = ComparisonDialog(window.session, window, window.session.condition, "the same")
    qtbot.waitUntil(dialog.view.subjects.isEnabled)
    assert rows_of(dialog.view.subjects)[0][1:3] == ["PASS, partial"] * 2
    button = window.partial.button
    assert dialog.y() > button.mapToGlobal(button.rect().bottomLeft()).y()
    dialog.reject()
    window.open_file(OVERLOADED)
    preview = shown(window, ImportPreview)
    preview.modes["replace"].click()
    click(preview.ok)
    settle(window.session)
    assert window.session.result.only == () and not window.partial.isVisible()


def test_a_limit_that_is_usually_near_is_not_amber(start):
    table = start().workspace.table.view
    near = Check("Density", "1", 0.98, 0.99, "t/m³", "Ours")
    table.show_table(criteria("", [near, replace(near, usually_near=True)]))
    assert ["near" in {cell.tone for cell in table.figures.cells(row)} for row in (0, 1)] == [True, False]


def test_a_bulk_carrier_shows_nothing_of_containers(start):
    window = start(ship="demo-bulk")
    shown, tabs, inputs = set(figures(window)), window.workspace.tabs, window.inputs
    assert (
        "hold-mass" in shown
        and not {"lashing", "stack-weight", "dangerous-goods", "torsion", "grain"} & shown
    )
    titles = {tabs.tabText(at) for at in range(tabs.count()) if tabs.isTabVisible(at)}
    assert "Holds" in titles and not {"Bay", "All bays", "Containers"} & titles
    assert not (inputs.route.isVisible() or inputs.wind.isVisible())
    window.workspace.hull_page("page_holds").choose_state("arrival")
    assert inputs.afloat.isVisible() and inputs.afloat.state_name == "Arrival"
    window.workspace.show_page("page_subjects")
    assert not window.workspace.subjects.tabs.isTabVisible(0) and window.workspace.side.isHidden()


def test_the_panel_gives_way_to_a_wide_bay_until_it_is_needed(start, settle, monkeypatch):
    monkeypatch.setattr(side_panel, "LEAST_BOX_WIDTH", 60)
    window = start()
    session, side = window.session, window.workspace.side
    assert side.isHidden() and "warning" in side.switch.text()
    session.edit("GM", lambda old: replace(old, gm_m=6.0))
    settle(session)
    assert session.result.verdict != "pass" and window.findings.isVisible() and window.inspector.stack
    click(side.switch)
    assert side.isHidden() and "finding" in side.switch.text()


def test_the_findings_have_the_whole_panel_until_there_is_a_stack_to_show(start, settle):
    window = start(ship="demo")
    window.session.open(window.session.ship, "demo", replace(window.session.condition, containers=()))
    settle(window.session)
    assert window.findings.isVisible() and not window.inspector.isVisible()
    window.session.go_to(Slot(22, 1, 82))
    assert window.inspector.isVisible() and window.inspector.heading.text() == "Bay 22 row 01 deck"
