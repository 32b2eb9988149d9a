"""A table in whose cells the condition is typed."""

from collections.abc import Callable, Collection

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QResizeEvent

from lashing_app.calc.model.condition import Condition
from lashing_app.desktop.canvas import pen_of
from lashing_app.desktop.loading.live import LiveField
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.messages import editing as messages

Key = Qt.Key
_STEPS = {Key.Key_Return: (1, 0), Key.Key_Enter: (1, 0), Key.Key_Down: (1, 0), Key.Key_Up: (-1, 0)}
_STEPS |= {Key.Key_Tab: (0, 1), Key.Key_Backtab: (0, -1)}


class LiveTable(FigureTable):
    """`typed` are the columns that take entries. They stand side by side."""

    row_padding = 7
    session: Session

    def __init__(self, session: Session, name: str, typed: Collection[int]) -> None:
        super().__init__(session, name, several=True)
        self._typed = typed
        self.editor = LiveField(session, self.viewport())
        self.editor.setStyleSheet("QLineEdit { border-radius: 0; padding: 0 2px; }")
        self.editor.hide()
        self.editor.installEventFilter(self)
        self.editor.ended.connect(self._close_editor)
        self.doubleClicked.connect(self.open_cell)

    def entry_at(self, row: int, column: int) -> tuple[str, str, Callable[[Condition, str], Condition]]:
        """The arguments of `LiveField.aim`."""
        raise NotImplementedError

    def empty(self) -> None:
        """What Del does to the selected rows."""
        raise NotImplementedError

    def open_cell(self, index: QModelIndex) -> None:
        self._edit(index)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index, text = self.currentIndex(), event.text()
        if event.key() == Key.Key_Delete:
            self.empty()
        elif event.key() in (Key.Key_Return, Key.Key_Enter) or (
            text == " " and index.column() in self._typed
        ):
            self.open_cell(index)
        elif text.strip() and text.isprintable() and self._edit(index):
            self.editor.setText(text)
            self.editor.judge()
        else:
            super().keyPressEvent(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The keys that end an entry go on to the next cell, unless it is refused."""
        pressed = event.type() == QEvent.Type.KeyPress and watched is self.editor
        if pressed and isinstance(event, QKeyEvent) and (step := _STEPS.get(Key(event.key()))):
            if self.editor.finish():
                row = min(max(self.currentIndex().row() + step[0], 0), self.figures.rowCount() - 1)
                column = min(max(self.currentIndex().column() + step[1], min(self._typed)), max(self._typed))
                self.setCurrentIndex(self.figures.index(row, column))
            return True
        return super().eventFilter(watched, event)

    def currentChanged(self, current: QModelIndex, previous: QModelIndex) -> None:  # type: ignore[override]
        super().currentChanged(current, previous)
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.editor.setGeometry(self.visualRect(self.currentIndex()))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.currentIndex().column() in self._typed:
            with QPainter(self.viewport()) as painter:
                painter.setPen(pen_of(self.session.palette.rod, 2))
                painter.drawRect(self.visualRect(self.currentIndex()).adjusted(1, 1, -1, -1))

    def _edit(self, index: QModelIndex) -> bool:
        if index.column() not in self._typed:
            return False
        if reason := self.session.read_only:
            self.session.refused.emit((messages.READ_ONLY.finding(reason=reason),))
            return False
        self.editor.aim(*self.entry_at(index.row(), index.column()))
        self.scrollTo(index)
        self.editor.setGeometry(self.visualRect(index))
        self.editor.show()
        self.editor.setFocus()
        self.editor.selectAll()
        return True

    def _close_editor(self) -> None:
        if self.editor.hasFocus():
            self.setFocus()
        self.editor.hide()
