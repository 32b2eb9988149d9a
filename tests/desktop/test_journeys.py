"""Whole tasks, with real clicks and keys."""

import subprocess
import sys

import numpy as np
import pypdfium2
import pytest
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QMessageBox

from lashing_app import Slot, assess, read_condition
from lashing_app.bundled_data import bundled
from lashing_app.desktop import prompts
from lashing_app.desktop.commands import COMMANDS
from lashing_app.desktop.exchange.import_preview import ImportPreview
from lashing_app.desktop.help import Help
from lashing_app.desktop.preview import Preview
from lashing_app.desktop.prompts import LongTask
from lashing_app.drawing.palette import NIGHT
from tests.cli import pages_of
from tests.desktop.driving import (
    answer,
    choose,
    click,
    drop,
    enter,
    press,
    shown,
    shown_message,
    type_into,
    when_shown,
)
from tests.report.test_condition import pages
from tests.shared_data import ROOT, shared

Button = QMessageBox.StandardButton
OVERLOADED = bundled("ship_data", "demo", "plans", "overloaded.edi")


def failing(window, bay, row):
    return [
        f
        for f in window.session.result.findings
        if f.severity == "exceeded" and f.slot[:5] == f"{bay:03d}{row:02d}"
    ]


def delete_top_box(window, bay, row):
    top = max(box.slot for box in window.session.condition.containers if box.slot[:2] == (bay, row))
    click(window.bay_view.canvas, window.bay_view.canvas.point_of(top))
    press(window, "Del")


def open_preview(qtbot, window):
    press(window, "Ctrl+P")
    preview = window.findChildren(Preview)[-1]
    qtbot.waitUntil(lambda: bool(preview.pdf), timeout=60_000)
    return preview


def test_open_a_real_plan_cure_a_stack_undo_save_reopen_and_print(start, settle, qtbot, tmp_path):
    window = start(ship=shared("ships", "oocl-beijing"))
    session = window.session
    choose(shared("baplie", "oocl_beijing_v20.edi"))
    press(window, "Ctrl+O")
    enter(shown(window, ImportPreview))
    settle(session)
    assert window.verdict.words[0] == "INCOMPLETE" and "draught" in window.verdict.words[1]

    type_into(window.inputs.draught, "11.5")
    type_into(window.inputs.gm, "2,5")
    qtbot.keyClicks(window.inputs.route, "p")
    assert window.verdict.words[0] == "CALCULATING…"
    settle(session)
    assert window.verdict.words == ("FAIL", "22 limits exceeded")

    findings = window.findings.view
    click(findings.viewport(), findings.visualRect(findings.model().index(0, 0)).center())
    assert (session.bay, session.cursor) == (18, Slot(18, 9, 82))
    assert failing(window, 18, 9)
    delete_top_box(window, 18, 9)
    settle(session)
    assert not failing(window, 18, 9)

    press(window, "Ctrl+Z")
    settle(session)
    assert failing(window, 18, 9) and len(session.condition.containers) == 2799
    press(window, "Ctrl+Y")
    settle(session)
    cured = session.condition

    choose(tmp_path / "cured")
    press(window, "Ctrl+S")
    assert not session.modified
    window.close()
    window = start(tmp_path / "cured.lashing")
    assert window.session.condition == cured and window.session.ship.name == "OOCL BEIJING"
    fresh = assess(window.session.ship, read_condition(tmp_path / "cured.lashing"))
    assert np.array_equal(fresh.lashing.forces_kn, session.result.lashing.forces_kn)

    preview = open_preview(qtbot, window)
    choose(tmp_path / "report.pdf")
    click(preview.save_button)
    assert (tmp_path / "report.pdf").read_bytes() == preview.pdf
    assert "2,798" in pages_of(tmp_path / "report.pdf")[0]
    (sheet,) = pages(preview.pdf)
    assert "Departure sheet" in sheet
    qtbot.keyClicks(preview.choice, "s")
    qtbot.waitUntil(lambda: preview.choice.currentText() == "Summary", timeout=30_000)

    def print_two_pages(dialog):
        dialog.printer().setOutputFileName(str(tmp_path / "paper.pdf"))
        dialog.printer().setFromTo(1, 2)
        dialog.done(1)

    if sys.platform == "win32":  # its dialog is the system's own, which no test can answer
        return
    when_shown(QPrintDialog, print_two_pages)
    click(preview.print_button)
    paper, screen = pypdfium2.PdfDocument(tmp_path / "paper.pdf"), pypdfium2.PdfDocument(preview.pdf)
    assert len(paper) == 2
    printed, seen = (
        np.asarray(d[0].render(grayscale=True).to_pil().resize((40, 28))).ravel() for d in (paper, screen)
    )
    assert np.corrcoef(printed, seen)[0, 1] > 0.8


def test_a_negative_draught_is_refused_on_screen_and_on_paper(start, qtbot):
    window = start()
    assert window.verdict.words[0] == "PASS"
    before = window.session.condition
    type_into(window.inputs.draught, "-3", enter=False)
    assert "not possible" in window.inputs.problem.text()
    assert window.verdict.words[0] == "NO RESULT"
    press(window, "Ctrl+S")
    assert "Not saved" in window.banner.label.text()
    text = pypdfium2.PdfDocument(open_preview(qtbot, window).pdf)[0].get_textpage().get_text_range()
    assert "-3 m is not possible" in text and "PASS" not in text
    assert window.session.condition is before


@pytest.mark.parametrize(("page", "deleted"), [("F4", 1), ("F9", 0), ("F10", 0)])
def test_del_reaches_only_containers_that_are_in_sight(start, page, deleted):
    window = start()
    boxes = window.session.condition.containers
    window.session.select(boxes[:1])
    press(window, page)
    window.commands["delete"].trigger()
    assert len(window.session.condition.containers) == len(boxes) - deleted


VICTIM = """
import sys
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from lashing_app.desktop.start import open_window
from lashing_app.store.home import home
from tests.desktop.driving import type_into

application = QApplication([])
window = open_window(None, "demo")
type_into(window.inputs.gm, "0.85")
while not list(home().glob("recovery/*.recovery")):
    QTest.qWait(10)
type_into(window.inputs.draught, "-", enter=False)
print("editing", flush=True)
application.exec()
"""


def test_the_last_edit_comes_back_after_the_program_is_killed(start, home):
    with subprocess.Popen(
        [sys.executable, "-c", VICTIM], cwd=ROOT, stdout=subprocess.PIPE, text=True
    ) as victim:
        try:
            assert victim.stdout.readline() == "editing\n"
            assert start().session.condition.gm_m != 0.85, "a running window's work is not taken from it"
        finally:
            victim.kill()
    offered = start(OVERLOADED)
    assert offered.banner.button.isVisible() and offered.session.condition.gm_m != 0.85
    click(offered.banner.button)
    assert offered.session.condition.gm_m == 0.85 and offered.session.modified
    assert "did not close" in offered.banner.label.text()
    answer(Button.Discard)
    assert offered.close()
    assert not list(home.glob("recovery/*.recovery"))


def test_work_that_was_left_opens_by_itself_on_a_plain_start(start, home):
    (home / "recovery").mkdir()
    sample = (ROOT / "tests" / "samples" / "condition-format-1.lashing").read_bytes()
    (home / "recovery" / "left.lashing").write_bytes(sample)
    window = start()
    assert window.session.condition.title.startswith("Göteborg")
    assert "SMALL ONE" in window.banner.label.text(), "its ship is gone, and that is said"


def test_unsaved_work_is_never_dropped_without_asking(start, tmp_path):
    window = start()
    type_into(window.inputs.title, "<b>Mine</b>")
    answer(Button.Cancel)
    press(window, "Ctrl+N")
    answer(Button.Cancel)
    assert not window.close()
    assert window.session.condition.title == "<b>Mine</b>"
    answer(Button.Save)
    choose(tmp_path / "mine.edi")
    press(window, "Ctrl+N")
    assert read_condition(tmp_path / "mine.edi.lashing").title == "<b>Mine</b>"
    assert window.session.condition.containers == ()


def test_a_dropped_file_opens_and_a_bad_one_changes_nothing(start, settle, tmp_path):
    window = start()
    drop(window, OVERLOADED)
    enter(shown(window, ImportPreview))
    settle(window.session)
    assert window.verdict.words[0] == "FAIL"
    assert window.preferences.recent("recent") == [str(OVERLOADED)]
    before = window.session.condition
    (tmp_path / "cut.edi").write_bytes(OVERLOADED.read_bytes()[:5000])
    drop(window, tmp_path / "cut.edi")
    assert "cut short" in shown_message(window)
    assert window.session.condition is before


def test_another_ships_plan_is_flagged_across_the_window(start, settle):
    window = start(OVERLOADED, "demo")
    window.documents.use_ship("demo-large")
    settle(window.session)
    assert "DEMO TRADER" in window.doubts.lines[0].label.text() and window.verdict.words[0] != "PASS"


def test_the_rigging_sheets_and_the_ships_plans_are_previewed(start, qtbot):
    window = start(OVERLOADED, "demo")
    preview = open_preview(qtbot, window)
    first = preview.pdf
    preview.choice.activated.emit(preview.choice.findText("Rigging sheets"))
    qtbot.waitUntil(lambda: bool(preview.pdf) and preview.pdf != first, timeout=30_000)
    assert all("Rigging sheet, bay" in page for page in pages(preview.pdf))
    preview.close()
    window.commands["plans"].trigger()
    plans = window.findChildren(Preview)[-1]
    qtbot.waitUntil(lambda: bool(plans.pdf), timeout=60_000)
    assert "Nominal capacity" in pages(plans.pdf)[0]


def test_a_backup_is_made_and_restored_over_unsaved_work(start, settle, home, tmp_path, monkeypatch):
    window = start(OVERLOADED, "demo")
    choose(tmp_path / "backup.zip")
    window.commands["backup"].trigger()
    type_into(window.inputs.draught, "11")
    window.session.commit()
    settle(window.session)
    (home / "later.txt").touch()
    answers = iter([Button.Yes, Button.Discard])
    monkeypatch.setattr(prompts, "ask", lambda *_: next(answers))
    monkeypatch.setattr(QMessageBox, "exec", lambda _: 0)
    choose(tmp_path / "backup.zip")
    window.commands["restore"].trigger()
    [earlier] = home.parent.glob(f"{home.name}-before-*")
    assert (earlier / "later.txt").exists() and not (home / "later.txt").exists()
    assert not list(earlier.rglob("*.lock")) and not window.isVisible() and next(answers, None) is None


def test_a_long_report_can_be_cancelled(start, qtbot, tmp_path):
    window = start()
    choose(tmp_path / "report.pdf")
    press(window, "Ctrl+Shift+P")
    task = window.findChild(LongTask)
    qtbot.keyClick(task, Qt.Key.Key_Escape)
    qtbot.waitUntil(lambda: window.findChild(LongTask) is None, timeout=30_000)
    assert not (tmp_path / "report.pdf").exists()


def test_function_keys_palette_and_layout_are_remembered(start):
    window = start()
    for name, page in window.pages.items():
        press(window, COMMANDS[name].keys[0])
        assert page.isVisible() == (name != "page_holds")  # a container ship has no such page
    press(window, "F12")
    press(window, "F4")
    window.splitters["down"].setSizes([450, 150])
    sizes = window.splitters["down"].sizes()
    press(window, "F1")
    manual = window.findChild(Help)
    type_into(manual.search, "cut short")
    assert manual.contents.currentItem().text() == "Errors and warnings"
    assert manual.browser.textCursor().selectedText() == "cut short"
    window.close()
    again = start()
    assert again.session.palette is NIGHT and again.table.isVisible()
    again.session.select((), window.session.cursor)  # the upper part is there once it has a stack to show
    QApplication.processEvents()
    assert again.splitters["down"].sizes() == pytest.approx(sizes, abs=12)


def test_no_two_commands_share_a_key():
    keys = [key for command in COMMANDS.values() for key in command.keys]
    assert len(keys) == len(set(keys))
