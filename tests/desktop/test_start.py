"""The first start, the way from a plan to a ship, and what the start may import."""

import gc
import os
import shutil
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from threading import Event

import pytest
from PySide6.QtCore import QEvent, QObject, Qt, QUrl
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from lashing_app import read_condition
from lashing_app.bundled_data import bundled
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop import garbage, prompts, session
from lashing_app.desktop.exchange.import_preview import ImportPreview
from lashing_app.desktop.help import Help
from lashing_app.desktop.window import Window
from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.formats.condition.voyage_file import plan_meant_by
from lashing_app.messages import program
from lashing_app.store import verifications

PLANS = bundled("ship_data", "demo", "plans")
HEAVY = (
    "reportlab cryptography sqlite_utils tomlkit highspy pypdfium2 python_calamine xlsxwriter stdnum ssl rich"
    " typer numpy.ma"
)
STARTING = """
import sys
import lashing_app.cli
from lashing_app.desktop.start import new_application, open_window

application = new_application()
window = open_window(None, "demo")
while window.session.stale:
    application.processEvents()
print(*sys.modules)
window.close()
"""


def test_the_start_imports_no_heavy_library_and_no_command():
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    ran = subprocess.run(
        [sys.executable, "-c", STARTING],
        cwd=Path(__file__).parents[2],
        env=environment,
        capture_output=True,
        text=True,
        check=True,
    )
    own = "report ship_setup stowing advice cli.check cli.ship desktop.ship_editor desktop.exchange.importing"
    unwanted = {*HEAVY.split(), *(f"lashing_app.{name}" for name in own.split())}
    assert "lashing_app.desktop.window" in ran.stdout.split()
    assert unwanted & set(ran.stdout.split()) == set()


def test_a_plan_waits_for_its_ship_and_she_is_there_at_the_next_start(start, settle, tmp_path, monkeypatch):
    folder = shutil.copytree(PLANS.parent, tmp_path / "own", ignore=shutil.ignore_patterns("plans"))
    plan = tmp_path / "own.edi"
    plan.write_text((PLANS / "full.edi").read_text().replace("DEMO TRADER", "OWN SHIP"))
    window = start(plan)
    assert "OWN SHIP" in window.start_page.title.text() and not window.verdict.isVisible()
    assert "no-ship-chosen" in {finding.code for finding in window.session.ship.findings}
    assert not window.session.condition.containers and "DEMO" not in window.windowTitle()
    assert not any(window.commands[name].isVisible() for name in ("print", "accept", "save", "paste"))

    monkeypatch.setattr(prompts, "choose_folder", lambda *_: folder)
    window.start_page.buttons["Open my ship's folder…"].click()
    window.findChild(ImportPreview).accept()
    settle(window.session)
    assert window.verdict.isVisible() and not window.start_page.isVisible()
    assert window.session.ship_source == str(folder) and window.session.condition.containers
    assert not window.commands["verify"].isVisible() and not window.commands["import_cargo"].isVisible()

    again = start(first=True)
    assert not again.verdict.isVisible() and {"Open a plan…", "own.edi"} <= set(again.start_page.buttons)
    again.start_page.buttons["Start with an empty ship"].click()
    assert again.workspace.isVisible() and again.no_plan.isVisible() and not again.verdict.isVisible()


def test_a_start_with_a_plan_shows_the_ships_standing_and_no_stray_window(start, tmp_path, monkeypatch):
    folder = shutil.copytree(PLANS.parent, tmp_path / "own", ignore=shutil.ignore_patterns("plans"))
    plan = tmp_path / "other.edi"
    plan.write_text((PLANS / "full.edi").read_text().replace("DEMO TRADER", "OTHER").replace("DEMO1", "OTH1"))
    monkeypatch.setattr(verifications, "due", lambda ship: program.NO_SHIP.finding())
    shown = []

    class Watch(QObject):
        def eventFilter(self, target, event):
            if event.type() == QEvent.Type.Show and target.isWidgetType() and target.isWindow():
                shown.append(target)
            return False

    QApplication.instance().installEventFilter(watch := Watch())
    window = start(plan, folder)
    QApplication.instance().removeEventFilter(watch)
    assert set(shown) == {window} and window.doubts.isVisible() and window.standing.banner.isVisible()
    assert window.standing.label.isVisible() and "NOT APPROVED" in window.standing.label.text()
    assert window.menuBar().cornerWidget(Qt.Corner.TopLeftCorner).isVisible()


def test_the_first_verdict_comes_with_her_standing_and_before_the_views(start, monkeypatch):
    seen, furnish = [], Window._furnish

    def look_and_furnish(window):
        mark = window.menuBar().cornerWidget()
        seen.extend([window.verdict.isVisible(), window.verdict.words[0], mark.isVisible(), mark.text()])
        furnish(window)

    monkeypatch.setattr(Window, "_furnish", look_and_furnish)
    monkeypatch.setattr("lashing_app.desktop.window.LONGEST_ALONE_MS", 60_000)
    window = start(PLANS / "full.edi", PLANS.parent)
    assert seen == [True, window.session.result.verdict_word, True, "DEMO TRADER  ·  NOT APPROVED"]
    assert window.bay_view.isVisible() and not window.session.stale


def test_a_start_goes_on_if_the_verdict_is_slow(start, monkeypatch):
    furnished, furnish, prepared = Event(), Window._furnish, session._prepared
    monkeypatch.setattr(Window, "_furnish", lambda window: (furnish(window), furnished.set()))
    monkeypatch.setattr(session, "_prepared", lambda *given: furnished.wait(20) and prepared(*given))
    monkeypatch.setattr("lashing_app.desktop.window.LONGEST_ALONE_MS", 1)
    assert start(PLANS / "full.edi", "demo").verdict.words[0] == "PASS"


def test_a_start_asks_for_a_missing_draught_and_says_that_the_ship_data_is_other(start, tmp_path):
    bare = replace(read_condition(PLANS / "full.edi"), draught_m=None, gm_m=None, tanks=(), arrival_tanks=())
    saved = tmp_path / "bare.lashing"
    saved.write_bytes(write_condition(bare, ShipReference(name="DEMO TRADER", source="demo")))
    window = start(saved, PLANS.parent)
    assert window.focusWidget() is window.inputs.draught
    assert window.banner.isVisible() and "was saved with the ship data" in window.banner.label.text()


def test_a_demonstration_is_asked_for_and_says_that_a_nameless_plan_is_not_hers(start, settle, tmp_path):
    window = start(first=True)
    assert not window.verdict.isVisible() and not window.findChild(QMessageBox)
    window.start_page.buttons["A container ship"].click()
    settle(window.session)
    assert window.verdict.isVisible() and window.session.result.verdict == "pass"
    assert not window.standing.banner.isVisible()
    QApplication.processEvents()
    assert window.verdict.rect().contains(window.verdict.scope.geometry())
    assert window.workspace.isAncestorOf(window.focusWidget())

    (listed := tmp_path / "list.csv").write_text("slot,id,size_type,mass_t\n0500182,CSQU3054383,42G1,20\n")
    window.open_file(listed)
    window.findChild(ImportPreview).accept()
    settle(window.session)
    assert "says nothing of your own ship" in window.standing.banner.label.text()
    assert window.standing.banner.button.text() == "Install a ship…"


def test_a_voyage_file_stands_for_its_plan(tmp_path):
    assert plan_meant_by(PLANS / "full.toml") == PLANS / "full.edi"
    assert plan_meant_by(PLANS / "voyage" / "voyage.toml") == PLANS / "voyage" / "voyage.toml"
    alone = Path(shutil.copy(PLANS / "full.toml", tmp_path))
    for path, code in ((alone, "voyage-file-alone"), (PLANS / "exchange.toml", "file-is-sequence")):
        with pytest.raises(InputError) as refused:
            plan_meant_by(path)
        assert refused.value.findings[0].code == code


def test_garbage_is_collected_on_the_windows_thread_alone(start):
    class Cycle:
        def __init__(self):
            self.own = self

    def litter():
        first = weakref.ref(Cycle())
        for _ in range(2 * garbage.NEW_OBJECTS):
            Cycle()
        return first

    gc.set_threshold(700)
    start()
    with ThreadPoolExecutor(1) as other_thread:
        first = other_thread.submit(litter).result()
    assert first() is not None
    garbage.collect_if_due()
    assert first() is None


def test_a_finished_task_does_not_keep_its_parent_alive(qapp):
    """Or the task's deletion could delete the parent, and so the task again."""
    parent, results = QWidget(), []
    prompts.LongTask(parent, "Working", lambda _: 7, results.append)
    while not results:
        qapp.sendPostedEvents(None, QEvent.Type.MetaCall)
    kept = weakref.ref(parent)
    del parent
    assert results == [7] and kept() is None


def test_a_link_in_the_manual_leads_to_its_chapter_and_heading(start):
    manual = Help((window := start(first=True)).session, window)
    manual.browser.anchorClicked.emit(QUrl("install.md#back-up-and-restore"))
    assert manual.browser.textCursor().block().text() == "Back up and restore"
    manual.show()
    manual.follow(QUrl("../ship-data.md#drafting-the-hold-tables"))
    assert manual.browser.textCursor().block().text() == "Drafting the hold tables"
    assert 0 <= manual.browser.cursorRect().top() < manual.browser.height() / 2
    manual.follow(QUrl("manual/install.md"))
    assert manual.contents.currentItem().text() == "Install it"
