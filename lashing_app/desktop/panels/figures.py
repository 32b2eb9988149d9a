"""Read-only tables of figures. Cells are made as they are painted, so a long table costs no more than a short."""

import math
from collections.abc import Callable, Sequence
from heapq import nlargest
from typing import Any, TypeAlias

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

from lashing_app.calc.model.finding import Check, percent
from lashing_app.desktop.panels.base import FAILED, UNKNOWN, ink_of, plain_tip
from lashing_app.desktop.theme import Coloured
from lashing_app.desktop.wording import in_window
from lashing_app.drawing.palette import NEAR_LIMIT, Palette, over_limit
from lashing_app.present.numbers import is_short, use_text
from lashing_app.present.sheet import Cell, Cells, Column, Entry, Table, Tone, cell_of, entry_of

Index: TypeAlias = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
SIDES = {
    "left": Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter,
    "centre": Qt.AlignmentFlag.AlignCenter,
    "right": Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter,
}
_NARROWEST = 60
BOLD_TONES, _BOLD_WIDER = ("strong", "failed"), 1.08
_PART_OF_ROLE = {
    int(Role.DisplayRole): "text",
    int(Role.ToolTipRole): "tip",
    int(Role.ForegroundRole): "ink",
    int(Role.BackgroundRole): "fill",
    int(Role.FontRole): "font",
    int(Role.TextAlignmentRole): "side",
}


def use_cell(ratio: float, tip: str = "", *, short: bool = False) -> Cell:
    """A share of a limit. NaN is "not assessed"."""
    if math.isnan(ratio):
        return Cell(UNKNOWN, "unknown", tip or "Not assessed")
    text = percent(ratio).removesuffix(" %") if short else percent(ratio)
    if over_limit(ratio):
        return Cell(f"{FAILED}{'' if short else ' '}{text}", "failed", tip)
    return Cell(text, "near" if ratio >= NEAR_LIMIT else "plain", tip)


def use_cell_of(check: Check, tip: str = "") -> Cell:
    return (
        Cell(f"{FAILED} {use_text(check)}", "failed", tip) if is_short(check) else use_cell(check.ratio, tip)
    )


def fill_of(palette: Palette, tone: Tone) -> str:
    if tone == "plain":
        return ""
    return {"failed": palette.failed_fill, "near": palette.near_fill, "unknown": palette.unknown_fill}.get(
        tone, ""
    )


def _signed(entry: Entry) -> Cells:
    """On the screen a use shows how near its limit it is, and no failure is told by colour alone."""
    first, *rest = map(cell_of, entry.cells)
    if first.tone == "failed" and not first.text.startswith(FAILED):
        first = first._replace(text=f"{FAILED} {first.text}")
    if check := entry.check:
        use = use_cell_of(check)
        if check.usually_near and use.tone == "near":
            use = use._replace(tone="plain")
        rest = [use if cell.text == use_text(check) else cell for cell in rest]
    return [first, *rest]


def _head(column: Column) -> str:
    return column.head.replace("\n", " ")


def _text(cell: Cell) -> str:
    return in_window(f"{cell.text}; {cell.under}" if cell.under else cell.text)


class FigureModel(QAbstractTableModel):
    def __init__(self, session: Coloured, parent: QTableView) -> None:
        super().__init__(parent)
        self._session, self._bold = session, QFont()
        self._bold.setBold(True)
        self.columns: Sequence[Column] = ()
        self._count = 0
        self.row_at: Callable[[int], Cells] = lambda _: ()
        self.tip_at: Callable[[int, int], str] = lambda row, column: ""
        """For tips that would cost too much to make with their cells."""
        self._made: dict[int, list[Cell]] = {}

    def fill(self, columns: Sequence[Column], count: int, row_at: Callable[[int], Cells]) -> None:
        self.beginResetModel()
        self.columns, self._count, self.row_at, self._made = columns, count, row_at, {}
        self.endResetModel()

    def renew(self) -> None:
        """Make the same rows again, keeping the selection."""
        self._made = {}
        if self._count:
            self.dataChanged.emit(self.index(0, 0), self.index(self._count - 1, len(self.columns) - 1))

    def cells(self, row: int) -> list[Cell]:
        if row not in self._made:
            cells = list(map(cell_of, self.row_at(row)))
            self._made[row] = cells + [Cell("")] * (len(self.columns) - len(cells))
        return self._made[row]

    def indent(self, column: int) -> str:
        """Text that follows a column of figures would touch them."""
        touches = column and (self.columns[column - 1].align, self.columns[column].align) == ("right", "left")
        return "\u2003" if touches else ""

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
        return {"text": self.indent(section) + _head(column), "side": SIDES[column.align]}.get(part)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if (part := _PART_OF_ROLE.get(role)) is None:
            return None
        column, palette = index.column(), self._session.palette
        cell = self.cells(index.row())[column]
        text, tone = _text(cell), cell.tone
        if part == "text":
            return self.indent(column) + text
        if part == "side":
            return SIDES[self.columns[column].align]
        if part == "tip":
            return plain_tip(cell.tip or self.tip_at(index.row(), column) or text)
        if tone == "plain":
            return None
        if part == "ink":
            return QColor(ink_of(palette, tone))
        if part == "font":
            return self._bold if tone in BOLD_TONES else None
        return QColor(fill) if (fill := fill_of(palette, tone)) else None


class _KeepWarnings(QStyledItemDelegate):
    """The selection's colour would hide that of a failure."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if option.backgroundBrush.style() != Qt.BrushStyle.NoBrush:
            option.state &= ~QStyle.StateFlag.State_Selected


class FigureTable(QTableView):
    """With `whole`, it is as high as its rows, for a page that scrolls as one. `several` rows may be selected."""

    chosen = Signal(int)
    """The row that the user clicked or moved to; never a row that the program made current."""

    row_padding, cell_padding = 5, 12

    def __init__(
        self, session: Coloured, name: str = "", *, whole: bool = False, several: bool = False
    ) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.session = session
        self.setAccessibleName(name)
        self.figures, self._whole = FigureModel(session, self), whole
        self._widths: list[int] = []
        self.entries: list[Entry] = []
        self._spanned: set[int] = set()
        self.setModel(self.figures)
        self.setItemDelegate(_KeepWarnings(self))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        modes = QTableView.SelectionMode
        self.setSelectionMode(modes.ExtendedSelection if several else modes.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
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

    def show_rows(self, columns: Sequence[Column], rows: Sequence[Cells]) -> None:
        self.show_many(columns, len(rows), rows.__getitem__)

    def show_table(self, table: Table) -> None:
        self.entries = [entry_of(row) for row in (table.head_row, *table.rows) if row]
        self.setAccessibleName(table.title or self.accessibleName())
        self._spanned = {at for at, e in enumerate(self.entries) if len(e.cells) == 1 < len(table.columns)}
        self.clearSpans()
        columns = table.columns
        if not any(column.stretch for column in columns):
            columns = [column._replace(stretch=column.align == "left") for column in columns]
        self.show_many(columns, len(self.entries), lambda row: _signed(self.entries[row]))
        for row in self._spanned:
            self.setSpan(row, 0, 1, len(table.columns))

    def mark_check(self, check: Check) -> bool:
        """False if no row is of that check."""
        row = next((row for row, entry in enumerate(self.entries) if entry.check == check), -1)
        self.mark_row(row)
        return row >= 0

    def show_many(self, columns: Sequence[Column], count: int, row_at: Callable[[int], Cells]) -> None:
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
            head = self.horizontalHeader().sizeHint().height() if headed else 0
            self.setFixedHeight(head + count * row_height + 2 * self.frameWidth())
        elif same:
            self.verticalScrollBar().setValue(scrolled)

    @property
    def least_width(self) -> int:
        """At which no figure is out of sight."""
        pairs = zip(self.figures.columns, self._widths, strict=True)
        return sum(min(width, _NARROWEST) if column.stretch else width for column, width in pairs) + 16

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
        rows = () if column.sample else (row for row in range(count) if row not in self._spanned)
        cells = nlargest(20, (self.figures.cells(row)[at] for row in rows), key=lambda cell: len(_text(cell)))
        cells += [Cell(column.sample), Cell(_head(column))]
        widest = max(round(measure(_text(c)) * (_BOLD_WIDER if c.tone in BOLD_TONES else 1)) for c in cells)
        return self.cell_padding + measure(self.figures.indent(at)) + widest

    def _share_width(self) -> None:
        """Spare or missing width goes to the columns that stretch; with none, all share what is spare."""
        columns, room = self.figures.columns, self.viewport().width()
        tight, widths = sum(self._widths) > room, dict(enumerate(self._widths))
        for at, column in enumerate(columns):
            self.setColumnHidden(at, tight and column.optional)
            if tight and column.optional:
                del widths[at]
        spare = room - sum(widths.values())
        sharing = [at for at in widths if columns[at].stretch] or (list(widths) if spare > 0 else [])
        for at, width in widths.items():
            extra = spare // len(sharing) if at in sharing else 0
            self.setColumnWidth(at, max(width + extra, min(width, _NARROWEST)))
