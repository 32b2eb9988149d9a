"""Work the window as a user does."""

import time

from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QLabel,
    QLineEdit,
    QMessageBox,
)


def press(window, keys):
    window.activateWindow()
    QTest.qWaitForWindowActive(window)
    QTest.keySequence(window.focusWidget() or window, QKeySequence(keys))


def click(widget, at=None):
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=at or widget.rect().center())


def type_into(field, text, *, enter=True):
    click(field)
    field.selectAll()
    if text.isascii():
        QTest.keyClicks(field, text)
    else:  # such as a path with the user's name: QTest has no keys for that, and would end the process
        QApplication.sendEvent(
            field, QKeyEvent(QKeyEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, text)
        )
    if enter:
        QTest.keyClick(field, Qt.Key.Key_Return)


def when_shown(kind, act, tries=500):
    """Answer the next modal dialog of a kind, which blocks the caller until then."""

    def look():
        dialog = QApplication.activeModalWidget()
        if isinstance(dialog, kind):
            act(dialog)
        elif tries:
            when_shown(kind, act, tries - 1)

    QTimer.singleShot(10, look)


def choose(path):
    def act(dialog):
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        field.setFocus()
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)

    when_shown(QFileDialog, act)


def answer(button):
    when_shown(QMessageBox, lambda box: click(box.button(button)))


def rows_of(table):
    return [[cell.text for cell in table.figures.cells(row)] for row in range(table.figures.rowCount())]


def words_of(sheet):
    """All but the tables."""
    return "\n".join(label.text() for label in sheet.findChildren(QLabel))


def dimmed(panel):
    return any(effect.isEnabled() for effect in panel._dimmers)


def shown_message(window):
    (box,) = [box for box in window.findChildren(QMessageBox) if box.isVisible()]
    text = box.text()
    box.accept()
    return text


def shown(window, kind):
    """Wait for a dialog that does not block."""
    for _ in range(2000):
        if found := [dialog for dialog in window.findChildren(kind) if dialog.isVisible()]:
            return found[-1]
        QApplication.processEvents()
        time.sleep(0.01)
    raise AssertionError(f"no {kind.__name__} was shown")


def enter(dialog):
    QTest.keyClick(dialog.focusWidget() or dialog, Qt.Key.Key_Return)


def drop(window, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    how = (
        QPointF(300, 300),
        Qt.DropAction.CopyAction,
        data,
        Qt.MouseButton.LeftButton,
        Qt.KeyboardModifier.NoModifier,
    )
    QApplication.sendEvent(window, QDragEnterEvent(how[0].toPoint(), *how[1:]))
    QApplication.sendEvent(window, QDropEvent(*how))
