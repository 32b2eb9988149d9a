"""Plans and ships in and out of the window, with real clicks and keys."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox
from python_calamine import CalamineWorkbook

from lashing_app import Slot, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc.messages.voyage import EMPTY
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.desktop.dialogs.ask import Ask
from lashing_app.desktop.exchange import incoming, merging
from lashing_app.desktop.exchange.comparison import ComparisonDialog
from lashing_app.desktop.exchange.export import PLANS, RESULTS, Export
from lashing_app.desktop.exchange.import_preview import ImportPreview
from lashing_app.desktop.prompts import LongTask
from lashing_app.editing import revised_plan
from lashing_app.formats.container_list import Reading
from lashing_app.formats.sheets import Worksheet, workbook_of
from tests.desktop.driving import (
    answer,
    choose,
    click,
    drop,
    enter,
    press,
    rows_of,
    shown,
    shown_message,
    type_into,
)
from tests.shared_data import shared

FULL, OVERLOADED = (bundled("ship_data", "demo", "plans", f"{name}.edi") for name in ("full", "overloaded"))
UNCLEAR = 'Slot,Container,Type,Weight\n020182,<b>A</b>,45G1,"24,500"\n020282,B,45G1,"12,250"\n'


def tick(button):
    click(button, QPoint(7, button.height() // 2))


def pick(choice, text):
    choice.showPopup()
    view = choice.view()
    view.setCurrentIndex(view.model().index(choice.findText(text, Qt.MatchFlag.MatchContains), 0))
    QTest.keyClick(view, Qt.Key.Key_Return)


def previewed(window, path, text=None):
    if text:
        path.write_text(text, encoding="utf-8")
    drop(window, path)
    return shown(window, ImportPreview)


def test_a_plan_changes_nothing_until_it_is_taken_and_replacing_is_one_step(start):
    window = start()
    session, plan = window.session, read_condition(OVERLOADED)
    type_into(window.inputs.gm, "0.85")
    before = session.condition
    preview = previewed(window, OVERLOADED)
    assert preview.totals.text() == f"{len(plan.containers):,} containers, {plan.mass_t:,.3f} t"
    assert "DEMO TRADER" in preview.facts.text() and "add" not in preview.modes
    assert preview.mode == "revise"
    tick(preview.modes["new"])
    answer(QMessageBox.StandardButton.Cancel)
    enter(preview)
    assert preview.isVisible() and session.condition is before

    tick(preview.modes["replace"])
    enter(preview)
    after = session.condition
    assert (after.containers, after.header) == (plan.containers, plan.header)
    assert (after.gm_m, after.tanks) == (0.85, before.tanks) and not session.selection
    press(window, "Ctrl+Z")
    assert session.condition is before

    session.open(session.ship, session.ship_source, Condition())
    preview = previewed(window, OVERLOADED)
    assert list(preview.modes) == ["new"] and "present" not in preview.effect.text()
    preview.reject()


def test_what_the_reader_found_goes_with_the_containers():
    doubted = Condition(findings=(EMPTY.finding(),))
    assert revised_plan.replaced(Condition(), doubted).findings == doubted.findings
    assert merging.added(Condition(), doubted).findings == doubted.findings
    assert merging.added(doubted, Condition()).findings == doubted.findings
    assert revised_plan.replaced(doubted, Condition()).findings == ()


def test_an_unclear_list_on_the_command_line_waits_for_the_answer(start, tmp_path):
    (tmp_path / "list.csv").write_text(UNCLEAR)
    window = start(tmp_path / "list.csv", "demo")
    preview = shown(window, ImportPreview)
    enter(preview)
    assert not preview.ok.isEnabled() and window.session.condition.containers == ()
    assert "24,500" in preview.notes.toPlainText() and "--" not in preview.notes.toPlainText()
    pick(preview.reading.options["decimal_mark"], "Point")
    pick(preview.reading.options["mass_unit"], "Tonnes")
    assert not preview.ok.isEnabled(), "no box weighs 24,500 t"
    pick(preview.reading.options["mass_unit"], "Kilograms")
    assert rows_of(preview.boxes)[0][:4] == ["0020182", "<b>A</b>", "45G1", "24.500"]
    click(preview.ok)
    assert window.session.condition.mass_t == 36.75


def test_the_sheet_and_a_column_can_be_chosen(start, tmp_path):
    headings = ("Slot", "Container", "Type", "Weight (t)", "Scale")
    sheets = [
        Worksheet(name, headings, [[20182, "A", "45G1", t, t + 1]])
        for name, t in (("Draft", 10), ("Final", 20))
    ]
    (tmp_path / "list.xlsx").write_bytes(workbook_of(sheets))
    preview = previewed(start(), tmp_path / "list.xlsx")
    pick(preview.reading.options["sheet"], "Final")
    assert preview.totals.text() == "1 container, 20.000 t"
    pick(preview.reading.columns["mass_t"], "Scale")
    pick(preview.reading.options["mass_unit"], "Tonnes")
    assert preview.totals.text() == "1 container, 21.000 t"


def test_columns_with_no_headings_must_be_confirmed(start, tmp_path):
    preview = previewed(start(), tmp_path / "list.csv", "0020182;CSQU3054383;45G1;24500\n")
    assert not preview.ok.isEnabled()
    click(preview.reading.confirm)
    assert preview.ok.isEnabled() and preview.totals.text() == "1 container, 24.500 t"


def test_the_encoding_can_be_chosen(start, tmp_path):
    (tmp_path / "list.csv").write_bytes(
        "Slot;Container;Type;Weight (t)\n020182;ЯЩИК;45G1;20\n".encode("cp1251")
    )
    preview = previewed(start(), tmp_path / "list.csv")
    pick(preview.reading.options["encoding"], "Cyrillic")
    assert rows_of(preview.boxes)[0][1] == "ЯЩИК"


def test_pasted_rows_are_added_but_a_text_field_keeps_its_own_paste(start):
    window = start()
    before = window.session.condition
    box = before.containers[0]
    QApplication.clipboard().setText(
        f"Slot\tContainer\tType\tWeight (kg)\r\n{box.place}\t{box.id}\t22G1\t9000\r\n"
    )
    click(window.inputs.title)
    press(window, "Ctrl+V")
    assert not window.findChild(ImportPreview) and box.id in window.inputs.title.text()
    press(window, "Esc")
    press(window, "F2")
    press(window, "Ctrl+V")
    preview = shown(window, ImportPreview)
    assert "already take up" in preview.notes.toPlainText() and "twice" in preview.notes.toPlainText()
    enter(preview)
    assert window.session.condition.mass_t == pytest.approx(before.mass_t + 9)
    press(window, "Ctrl+Z")
    assert window.session.condition.containers == before.containers
    QApplication.clipboard().clear()
    press(window, "Ctrl+V")
    assert "no text" in shown_message(window)


def test_reading_a_large_file_can_be_cancelled(start, qtbot, monkeypatch):
    monkeypatch.setattr(incoming, "LARGE_BYTES", 0)
    window = start()
    drop(window, OVERLOADED)
    qtbot.keyClick(window.findChild(LongTask), Qt.Key.Key_Escape)
    qtbot.waitUntil(lambda: window.findChild(LongTask) is None)
    assert not window.findChild(ImportPreview)
    assert previewed(window, OVERLOADED).ok.isEnabled()


def export(qtbot, window, form, path):
    press(window, "Ctrl+Shift+E")
    dialog = shown(window, Export)
    tick(dialog.formats[form])
    qtbot.waitUntil(dialog.ok.isEnabled, timeout=30_000)
    choose(path)
    enter(dialog)
    qtbot.waitUntil(lambda: window.findChild(Export) is None)


def test_every_format_gives_the_edited_plan_back(start, qtbot, tmp_path):
    window = start()
    window.session.edit("delete", lambda condition: replace(condition, containers=condition.containers[:30]))
    wanted = sorted((box.place, box.id, box.mass_t) for box in window.session.condition.containers)
    for at, form in enumerate(PLANS):
        export(qtbot, window, form, tmp_path / f"plan{at}")
        back = read_condition(tmp_path / f"plan{at}{form.suffix}")
        assert sorted((box.place, box.id, box.mass_t) for box in back.containers) == wanted
        assert (form.version or "") in back.header.format


def test_results_are_never_exported_stale(start, qtbot, tmp_path):
    window = start()
    type_into(window.inputs.gm, "7", enter=False)
    export(qtbot, window, RESULTS[0], tmp_path / "results")
    rows = CalamineWorkbook.from_path(tmp_path / "results.xlsx").get_sheet_by_index(0).to_python()
    assert next(row[1] for row in rows if row[0] == "Verdict").startswith("FAIL")

    type_into(window.inputs.draught, "-3", enter=False)
    press(window, "Ctrl+Shift+E")
    dialog = shown(window, Export)
    tick(dialog.formats[RESULTS[1]])
    qtbot.waitUntil(lambda: "not possible" in dialog.notes.toPlainText(), timeout=30_000)
    assert not dialog.ok.isEnabled()


def test_a_comparison_borrows_the_voyage_goes_to_the_slot_and_follows_edits(start, qtbot, tmp_path):
    (tmp_path / "bare.edi").write_bytes(FULL.read_bytes())
    window = start()
    choose(tmp_path / "bare.edi")
    press(window, "Ctrl+K")
    view = shown(window, ComparisonDialog).view
    qtbot.waitUntil(lambda: "present inputs" in view.basis.text())
    assert rows_of(view.subjects)[0][1:3] == ["PASS", "PASS"] and "Nothing" in view.counts.text()

    first, second, *rest = window.session.condition.containers
    window.session.edit("edit", lambda c: replace(c, containers=(replace(second, mass_t=900.0), *rest)))
    assert not view.subjects.isEnabled()
    qtbot.waitUntil(view.subjects.isEnabled)
    assert rows_of(view.subjects)[0][1:3] == ["PASS", "FAIL"]
    assert view.counts.text() == "1 discharged, 1 reweighed"
    click(view.table.viewport(), view.table.visualRect(view.table.model().index(0, 0)).center())
    assert window.session.cursor == first.slot

    tick(view.later)
    qtbot.waitUntil(view.subjects.isEnabled)
    assert (
        rows_of(view.subjects)[0][1:3] == ["FAIL", "PASS"] and view.counts.text() == "1 loaded, 1 reweighed"
    )


def test_a_plan_with_its_own_tanks_borrows_no_typed_figures():
    own = read_condition(FULL)
    present = replace(own, draught_m=9.0, gm_m=2.0, tanks=own.tanks[:1])
    assert merging.borrowing(own, present).gm_m is None
    assert merging.borrowing(own, present).tanks == own.tanks


def test_the_ship_that_a_plan_names_is_offered(start, settle):
    window = start(ship="demo-large")
    preview = previewed(window, OVERLOADED)
    assert preview.other_ship.text() == "Open, and use DEMO TRADER"
    enter(preview)
    settle(window.session)
    click(window.standing.banner.button)
    settle(window.session)
    assert window.session.ship_source == "demo" and not window.standing.banner.button.isVisible()


def test_a_ship_is_drafted_from_a_plan_that_fits_none_and_never_passes(start, settle, tmp_path):
    window = start()
    click(previewed(window, shared("baplie", "oocl_beijing_v20.edi")).other_ship)
    dialog = shown(window, Ask)
    (tmp_path / "used").mkdir()
    (tmp_path / "used" / "ship.toml").write_text("mine")
    type_into(dialog.fields["folder"], str(tmp_path / "used"))
    assert dialog.problem.text() and (tmp_path / "used" / "ship.toml").read_text() == "mine"
    type_into(dialog.fields["folder"], str(tmp_path / "draft"))
    type_into(window.inputs.draught, "11.5")
    type_into(window.inputs.gm, "1")
    settle(window.session)
    assert window.session.ship.line_at(Slot(18, 9, 82)) and window.verdict.words[0] == "ESTIMATE ONLY"
    assert window.standing.banner.isVisible() and "estimate" in window.standing.banner.label.text()


def test_a_ship_is_drafted_from_a_staf_profile(start, tmp_path):
    window = start()
    choose(shared("staf", "oocl_beijing.staf.txt"))
    window.commands["draft_file"].trigger()
    type_into(shown(window, Ask).fields["folder"], str(tmp_path / "draft"))
    assert window.session.ship_source == str(tmp_path / "draft")
    assert "estimate" in window.standing.banner.label.text()


CLEAR = (
    "Slot,Size,VGM kg,Tare kg,Booked slot,Booked size,Scale kg\n"
    "0260082,45G1,30000,3800,0300082,42G1,29900\n0260084,45G1,20000,3800,0300084,42G1,20050\n"
)


@pytest.mark.parametrize(
    ("chosen", "doubted"),
    [
        (Reading(columns={"vgm": 3}), True),
        (Reading(columns={"vgm": None, "mass_t": 3}), True),
        (Reading(columns={"slot": 4}), True),
        (Reading(columns={"size_type": 5}), True),
        (Reading(mass_unit="lb"), True),
        (Reading(columns={"vgm": 6}), False),
        (Reading(columns={"vgm": 2}, mass_unit="kg"), False),
        (Reading(), False),
    ],
)
def test_a_choice_that_overrules_a_clear_list_is_a_doubt(chosen, doubted):
    found = incoming.read(incoming.Source(CLEAR.encode(), "list.csv"), chosen).condition.findings
    assert any((f.code, f.severity) == ("list-choice-overrules", "doubt") for f in found) == doubted


def test_pounds_for_a_list_with_no_unit_are_no_doubt():
    source = incoming.Source(b"Slot,Size,VGM\n0260082,45G1,30000\n", "list.csv")
    found = incoming.read(source, Reading(mass_unit="lb")).condition.findings
    assert not [finding for finding in found if finding.severity == "doubt"]


@pytest.mark.parametrize(
    ("present", "listed", "codes"),
    [
        ("DEMO TRADER", "MSC OTHER", ["added-for-other-ship"]),
        ("", "MSC OTHER", ["other-ship"]),
        ("DEMO TRADER", "M/V Demo Trader", []),
        ("", "DEMO TRADER", []),
    ],
)
def test_an_added_list_keeps_the_ship_that_it_names(start, settle, tmp_path, present, listed, codes):
    window = start()
    session = window.session
    session.edit("empty", lambda old: replace(old, containers=(), header=PlanHeader(vessel=present)))
    text = f"Vessel: {listed}\nslot,size_type,mass_t\n0260082,42G1,24\n"
    preview = previewed(window, tmp_path / "more.csv", text)
    tick(preview.modes["add"])
    click(preview.ok)
    settle(session)
    assert [doubt.code for doubt in session.result.doubts] == codes


def test_the_preview_says_what_becomes_of_the_voyage_file(start):
    preview = previewed(start(), OVERLOADED)
    assert "Not taken from its voyage file: Route" in preview.effect.text()
    tick(preview.modes["new"])
    assert "Taken from its voyage file: Route, Tanks on departure" in preview.effect.text()
    tick(preview.modes["replace"])
    assert "Not taken from its voyage file: Route" in preview.effect.text()
