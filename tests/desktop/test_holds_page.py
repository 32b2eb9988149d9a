"""The Holds page, with real keys."""

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from shiboken6 import isValid

from lashing_app.calc.model.condition.hold_cargo import Coils
from lashing_app.desktop.holds import forms
from lashing_app.desktop.holds.table import DENSITY, FACTOR, KIND, MASS, NAME
from lashing_app.desktop.panels.sheet import PictureCanvas
from lashing_app.present.sheet import Picture
from tests.bulk_barge import bulk_barge, ore, write_bulk_barge
from tests.desktop.driving import press, rows_of


def test_cargo_is_typed_refused_and_imported(start, settle, tmp_path):
    window = start(ship=write_bulk_barge(tmp_path / "barge"))
    session = window.session
    session.open(session.ship, session.ship_source, ore(0, 0, 0, 0, 0))
    press(window, "Ctrl+F6")
    table = window.workspace.hull_page("page_holds").table

    def enter(row, column, text):
        table.setCurrentIndex(table.figures.index(row, column))
        for key in (*text, Qt.Key.Key_Return):
            QTest.keyClick(QApplication.focusWidget(), key)

    def refusal(row, column, text):
        enter(row, column, text)
        pending = session.pending
        QTest.keyClick(table.editor, Qt.Key.Key_Escape)
        return pending

    assert "density" in refusal(2, MASS, "5000")  # cargo-density-needed
    for column, text in (FACTOR, "45 ft3/t"), (MASS, "5000"), (NAME, "Wheat"):
        enter(2, column, text)
    enter(1, MASS, "4000")
    assert "overfull" in refusal(1, MASS, "40000")
    assert "no kind" in refusal(1, KIND, "x")  # cargo-kind-unknown
    settle(session)
    assert session.result.states[0].total.mass_t == pytest.approx(15000)
    assert rows_of(table)[1][DENSITY : NAME + 1] == ["0.785", "1.274", "4,000.0", "grain", "Wheat"]
    assert all(use.endswith("%") for use in rows_of(table)[1][-2:])

    enter(3, DENSITY, "3")
    enter(3, MASS, "12500")
    settle(session)
    page = window.workspace.hull_page("page_holds")
    said = next(page._parts(session.result)).text
    assert said.startswith("Fail. ") and "hold 4 is 12,500.0 t" in said

    form = forms.edit_coils(session, table, "1", None)
    for name, text in {"coil_mass_t": "15", "length_m": "1.5", "dunnage": "3"}.items():
        form.fields[name].setText(text)
    form.accept()
    assert session.condition.cargo[-1].coils == Coils(15, 1.5, 1, 3)

    session.open(session.ship, session.ship_source, ore(0, 0, 0, 0, 0))
    (path := tmp_path / "cargo.csv").write_text("hold,mass_t,density_t_m3\nHold 5,700,3\n")
    forms.CargoImport(session, path).start(window)
    assert rows_of(table)[4][MASS] == "700.0"
    assert window.commands["page_holds"].isVisible()

    session.change_ship(bulk_barge(holds={}), "without holds")
    space = window.workspace
    assert not window.commands["page_holds"].isVisible()
    assert not space.tabs.isTabVisible(space.tabs.indexOf(space.pages["page_holds"]))


def test_the_curves_that_an_edit_replaced_hear_of_no_later_result(start, settle, qtbot, tmp_path):
    window = start(ship=write_bulk_barge(tmp_path / "barge"))
    session = window.session
    session.open(session.ship, session.ship_source, ore(0, 0, 4000, 0, 0))
    press(window, "Ctrl+F6")
    settle(session)
    sheet = window.workspace.hull_page("page_holds").sheet
    sheet.show_parts([Picture("Nothing to draw", 100)])
    canvas = sheet.findChild(PictureCanvas)
    sheet.show_parts([])
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not isValid(canvas)
    with qtbot.captureExceptions() as faults:
        session.result_changed.emit()
    assert not faults


def test_a_doubt_moves_no_row_and_the_scope_is_whole_after_an_empty_start(start, settle, qtbot, tmp_path):
    window = start(ship=write_bulk_barge(tmp_path / "barge"))
    session, table = window.session, window.workspace.hull_page("page_holds").table
    press(window, "Ctrl+F6")
    tops = []
    for mass_t in (4000, 4):
        session.open(session.ship, session.ship_source, ore(0, 0, mass_t, 0, 0))
        settle(session)
        qtbot.wait(20)
        tops.append(table.mapTo(window, table.rect().topLeft()).y())
        assert window.verdict.rect().contains(window.verdict.scope.geometry())
    assert window.doubts.isVisible() and tops[0] == tops[1]
