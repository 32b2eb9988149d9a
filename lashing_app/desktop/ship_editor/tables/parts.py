"""What the pages for tables share: a grid of text, a chart, a list of findings, and the clipboard."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication, QComboBox, QListWidget, QListWidgetItem, QPushButton, QWidget

from lashing_app.calc.model.finding import Finding
from lashing_app.desktop import prompts
from lashing_app.desktop.canvas import colour_of, paint_shapes
from lashing_app.desktop.panels.base import Choice, plain_tip
from lashing_app.desktop.wording import in_window
from lashing_app.drawing.charts.chart import Chart, draw_chart
from lashing_app.drawing.palette import DAY, NIGHT, Palette
from lashing_app.formats.files import read_bytes
from lashing_app.formats.ship.layout import MOST_TABLE_MB
from lashing_app.formats.tabular.numbers import is_figure

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
CLIPBOARD = "The clipboard"
_TOP = QModelIndex()
_MOST_LISTED = 300


def colours() -> Palette:
    return NIGHT if QApplication.palette().base().color().lightness() < 128 else DAY


def button(text: str, act: Callable[[], object]) -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.clicked.connect(lambda: act())
    return made


def choice(items: Iterable[tuple[str, object]] = ()) -> Choice:
    made = Choice()
    made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    made.setMinimumContentsLength(12)
    refill(made, items)
    return made


def refill(box: QComboBox, items: Iterable[tuple[str, object]], chosen: object = None) -> None:
    """Keeps what was chosen unless told otherwise, and signals nothing."""
    items, chosen = list(items), box.currentData() if chosen is None else chosen
    box.blockSignals(True)
    box.clear()
    for text, value in items:
        box.addItem(text, value)
    box.setCurrentIndex(next((at for at, item in enumerate(items) if item[1] == chosen), 0))
    box.blockSignals(False)


def from_clipboard() -> tuple[bytes, str]:
    return QApplication.clipboard().text().encode(errors="replace"), CLIPBOARD


def from_file(parent: QWidget, folder: Path | None) -> tuple[bytes, str] | None:
    filters = "Tables (*.csv *.txt *.tsv *.xlsx *.xls *.ods);;All files (*)"
    path = prompts.choose_file(parent, "Open a table", folder or Path.home(), filters)
    return (read_bytes(path, MOST_TABLE_MB), path.name) if path else None


def copy_rows(rows: Iterable[Sequence[str]]) -> None:
    """A text that a spreadsheet would take for a formula stays a text."""
    text, formula = io.StringIO(), re.compile(r"[=+@-]").match
    safe = ([f"'{c}" if formula(c) and not is_figure(c) else c for c in row] for row in rows)
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(safe)
    QApplication.clipboard().setText(text.getvalue())


class TextRows(QAbstractTableModel):
    """It holds no item for a cell, so its length costs nothing."""

    typed = Signal(int, int, str)

    def __init__(self, parent: QWidget, *, editable: bool = False) -> None:
        super().__init__(parent)
        self.headings: Sequence[str] = ()
        self.rows: Sequence[Sequence[str]] = ()
        self.marks: Mapping[tuple[int, int | None], Finding] = {}
        """By row and column; None for a whole row."""
        self._editable = editable

    def show(self, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        if (tuple(headings), len(rows)) == (tuple(self.headings), len(self.rows)):
            self.rows = rows
            self.mark({})
            return
        self.beginResetModel()
        self.headings, self.rows, self.marks = headings, rows, {}
        self.endResetModel()

    def mark(self, marks: Mapping[tuple[int, int | None], Finding]) -> None:
        self.marks = marks
        if self.rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.rows) - 1, len(self.headings) - 1))

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return self.headings[section] if orientation == Qt.Orientation.Horizontal else section + 1

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = index.row(), index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return self.rows[row][column]
        if role == Role.TextAlignmentRole and is_figure(self.rows[row][column]):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if finding := self.marks.get((row, column)) or self.marks.get((row, None)):
            if role == Role.BackgroundRole:
                return colour_of(
                    colours().near_fill if finding.severity == "warning" else colours().failed_fill
                )
            if role == Role.ToolTipRole:
                return plain_tip(f"{finding.message}\n{finding.action}")
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if self._editable else flags

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        self.typed.emit(index.row(), index.column(), str(value).strip())
        return True


class ChartView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.chart = Chart("", "", (), note="There is nothing to plot.")
        self.setMinimumSize(240, 170)

    def plot(self, chart: Chart) -> None:
        self.chart = chart
        self.update()

    def paintEvent(self, event: QEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour_of(colours().background))
            painter.translate(6, 6)
            paint_shapes(
                painter, draw_chart(self.chart, self.width() - 12, self.height() - 12, 12, colours()).shapes
            )


class FindingRows(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setWordWrap(True)
        self.setSpacing(2)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def tell(self, findings: Sequence[Finding], otherwise: str = "") -> None:
        self.clear()
        for finding in findings[:_MOST_LISTED]:
            item = QListWidgetItem(in_window(f"{finding.message} {finding.action}"), self)
            if finding.severity != "warning":
                item.setForeground(colour_of(colours().failed))
        if len(findings) > _MOST_LISTED:
            self.addItem(f"And {len(findings) - _MOST_LISTED} more.")
        if otherwise and not findings:
            self.addItem(otherwise)

    @property
    def text(self) -> str:
        return "\n".join(self.item(at).text() for at in range(self.count()))
