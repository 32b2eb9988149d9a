"""Read-only tables of figures. Cells are made as they are painted, so a long table costs no more than a short."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFont, QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from lashing_app.calc.model.finding import percent
from lashing_app.desktop.panels.base import FAILED, UNKNOWN, Tone, ink_of, plain_tip
from lashing_app.desktop.session import Session
from lashing_app.drawing.palette import NEAR_LIMIT, over_limit

Index: TypeAlias = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_PARTS = {
    Role.DisplayRole: "text",
    Role.ToolTipRole: "tip",
    Role.ForegroundRole: "ink",
    Role.BackgroundRole: "fill",
    Role.FontRole: "font",
    Role.TextAlignmentRole: "side",
}
_PART_OF_ROLE = {int(role): part for role, part in _PARTS.items()}


class Cell(NamedTuple):
    text: str
    tone: Tone = "plain"
    tip: str = ""


class Column(NamedTuple):
    head: str
    figures: bool = False
    """Set to the right."""
    tip: str = ""
    sample: str = ""
    """The widest text expected, for a table too long to measure."""
    stretch: bool = False
    optional: bool = False
    """Left out rather than push other columns out of sight."""


Row: TypeAlias = Sequence[Cell | str]


def use_cell(ratio: float, tip: str = "", *, short: bool = False) -> Cell:
    """A share of a limit. NaN is "not assessed"."""
    if math.isnan(ratio):
        return Cell(UNKNOWN, "unknown", tip or "Not assessed")
    text = percent(ratio).removesuffix(" %") if short else percent(ratio)
    if over_limit(ratio):
        return Cell(f"{FAILED}{'' if short else ' '}{text}", "failed", tip)
    return Cell(text, "near" if ratio >= NEAR_LIMIT else "plain", tip)


class FigureModel(QAbstractTableModel):
    def __init__(self, session: Session, parent: QTableView) -> None:
        super().__init__(parent)
        self._session, self._bold = session, QFont()
        self._bold.setBold(True)
        self.columns: Sequence[Column] = ()
        self._count = 0
        self._row_at: Callable[[int], Row] = lambda _: ()
        self._made: dict[int, list[Cell]] = {}

    def fill(self, columns: Sequence[Column], count: int, row_at: Callable[[int], Row]) -> None:
        self.beginResetModel()
        self.columns, self._count, self._row_at, self._made = columns, count, row_at, {}
        self.endResetModel()

    def renew(self) -> None:
        """Make the same rows again, keeping the selection."""
        self._made = {}
        if self._count:
            self.dataChanged.emit(self.index(0, 0), self.index(self._count - 1, len(self.columns) - 1))

    def cells(self, row: int) -> list[Cell]:
        if row not in self._made:
            self._made[row] = [Cell(cell) if isinstance(cell, str) else cell for cell in self._row_at(row)]
        return self._made[row]

    def indent(self, column: int) -> str:
        """Text that follows a column of figures would touch them."""
        return "\u2003" if column and self.columns[column - 1].figures > self.columns[column].figures else ""

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        part = _PART_OF_ROLE.get(role)
        if part is None or orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        column = self.columns[section]
        if part == "tip":
            return plain_tip(column.tip)
        return {"text": self.indent(section) + column.head, "side": _RIGHT if column.figures else _LEFT}.get(
            part
        )

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if (part := _PART_OF_ROLE.get(role)) is None:
            return None
        column, palette = index.column(), self._session.palette
        text, tone, tip = self.cells(index.row())[column]
        if part == "text":
            return self.indent(column) + text
        if part == "side":
            return _RIGHT if self.columns[column].figures else _LEFT
        if part == "tip":
            return plain_tip(tip or text)
        if tone == "plain":
            return None
        if part == "ink":
            return QColor(ink_of(palette, tone))
        if part == "font":
            return self._bold if tone in ("strong", "failed") else None
        fills = {"failed": palette.failed_fill, "near": palette.near_fill, "unknown": palette.unknown_fill}
        return QColor(fills[tone]) if tone in fills else None


class _KeepWarnings(QStyledItemDelegate):
    """The selection's colour would hide that of a failure."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if option.backgroundBrush.style() != Qt.BrushStyle.NoBrush:
            option.state &= ~QStyle.StateFlag.State_Selected


class FigureTable(QTableView):
    """With `whole`, it is as high as its rows, for a page that scrolls as one."""

    chosen = Signal(int)
    """The row that the user clicked or moved to; never a row that the program made current."""

    row_padding, cell_padding = 5, 12

    def __init__(self, session: Session, *, whole: bool = False) -> None:
        super().__init__()
        self.figures, self._whole = FigureModel(session, self), whole
        self._widths: list[int] = []
        self.setModel(self.figures)
        self.setItemDelegate(_KeepWarnings(self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        heads = self.horizontalHeader()
        heads.setMinimumSectionSize(1)
        heads.setHighlightSections(False)
        heads.setSectionsClickable(False)
        heads.setStyleSheet("QHeaderView::section { padding: 2px 3px; }")
        # A header that shares the table's selection asks about every selected row whenever it is painted.
        heads.setSelectionModel(QItemSelectionModel(self.figures, self))
        if whole:
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            self.setSelectionMode(QTableView.SelectionMode.NoSelection)
            self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.clicked.connect(self._choose)

    def show_rows(self, columns: Sequence[Column], rows: Sequence[Row]) -> None:
        self.show_many(columns, len(rows), rows.__getitem__)

    def show_many(self, columns: Sequence[Column], count: int, row_at: Callable[[int], Row]) -> None:
        """Columns with no sample are measured, which makes every row."""
        same, scrolled = columns == self.figures.columns, self.verticalScrollBar().value()
        self.ensurePolished()
        row_height = self.fontMetrics().height() + self.row_padding
        self.verticalHeader().setDefaultSectionSize(row_height)
        if not (same and all(column.sample for column in columns)):
            self._widths = []  # filling may resize the view before the new columns are measured
        self.figures.fill(columns, count, row_at)
        headed = any(column.head for column in columns)
        self.horizontalHeader().setVisible(headed)
        if not self._widths:
            self._widths = [self._width_of(at, count) for at in range(len(columns))]
        self._share_width()
        if self._whole:
            head = self.horizontalHeader().sizeHint().height() * headed
            self.setFixedHeight(head + count * row_height + 2 * self.frameWidth())
        elif same:
            self.verticalScrollBar().setValue(scrolled)

    def texts(self) -> list[list[str]]:
        return [[cell.text for cell in self.figures.cells(row)] for row in range(self.figures.rowCount())]

    def selected_rows(self) -> list[int]:
        return sorted(index.row() for index in self.selectionModel().selectedRows())

    def mark_row(self, row: int) -> None:
        self.setCurrentIndex(self.figures.index(row, 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex().row()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.activated.emit(self.currentIndex())
            self._choose(self.currentIndex())
            return
        super().keyPressEvent(event)
        if self.currentIndex().row() != before:
            self._choose(self.currentIndex())

    def keyboardSearch(self, search: str) -> None:
        """Qt's own would make every row to compare it."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(index.row())

    def _width_of(self, at: int, count: int) -> int:
        column, measure = self.figures.columns[at], self.fontMetrics().horizontalAdvance
        cells = [Cell(column.sample)] if column.sample else [self.figures.cells(r)[at] for r in range(count)]
        cells.append(Cell(column.head))
        bold = 1.08
        return (
            self.cell_padding
            + measure(self.figures.indent(at))
            + max(
                round(measure(text) * (bold if tone in ("strong", "failed") else 1))
                for text, tone, _ in cells
            )
        )

    def _share_width(self) -> None:
        """Spare or missing width goes to the columns that stretch; with none, all share what is spare."""
        columns, room = self.figures.columns, self.viewport().width()
        tight, widths = sum(self._widths) > room, dict(enumerate(self._widths))
        for at, column in enumerate(columns):
            self.setColumnHidden(at, tight and column.optional)
            if tight and column.optional:
                del widths[at]
        spare = room - sum(widths.values())
        sharing = [at for at in widths if columns[at].stretch] or list(widths) * (spare > 0)
        for at, width in widths.items():
            extra = spare // len(sharing) if at in sharing else 0
            self.setColumnWidth(at, max(width + extra, min(width, 60)))
