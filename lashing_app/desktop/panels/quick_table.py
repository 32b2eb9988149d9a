"""A small table that is filled and painted anew after every edit, in a fraction of the time that Qt's own takes."""

from collections.abc import Sequence

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent

from lashing_app.desktop.panels.base import ink_of
from lashing_app.desktop.panels.figures import BOLD_TONES, SIDES, FigureTable, fill_of
from lashing_app.present.sheet import Cell, Cells, Column, cell_of

_MARGIN = 3


class QuickTable(FigureTable):
    """No row spans the table, and no cell is edited."""

    _rows: Sequence[list[Cell]] = ()
    _lengths: Sequence[int] = ()

    def show_rows(self, columns: Sequence[Column], rows: Sequence[Cells]) -> None:
        """A table that keeps its shape keeps its current row and its widths."""
        cells = [list(map(cell_of, row)) for row in rows]
        lengths = [max(len(cell.text) for cell in column) for column in zip(*cells, strict=True)]
        same_shape = (columns, len(cells), lengths) == (self.figures.columns, len(self._rows), self._lengths)
        changed, self._rows, self._lengths = cells != self._rows, cells, lengths
        if not same_shape:
            super().show_rows(columns, cells)
        elif changed:
            self.figures.row_at = cells.__getitem__
            self.figures.renew()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, own, width = self.session.palette, self.palette(), self.viewport().width()
        columns = [
            (
                at,
                self.columnViewportPosition(at),
                self.columnWidth(at),
                int(SIDES[column.align]),
                column.stretch,
            )
            for at, column in enumerate(self.figures.columns)
            if not self.isColumnHidden(at)
        ]
        plain, bold, current = self.font(), QFont(self.font()), self.currentIndex().row()
        bold.setBold(True)
        height, tone = self.verticalHeader().defaultSectionSize(), ""
        with QPainter(self.viewport()) as painter:
            for row, cells in enumerate(self._rows):
                y = self.rowViewportPosition(row)
                if not event.rect().intersects(QRect(0, y, width, height)):
                    continue
                if row == current or row % 2:
                    painter.fillRect(
                        0, y, width, height, own.highlight() if row == current else own.alternateBase()
                    )
                for at, x, room, side, stretches in columns:
                    cell = cells[at]
                    if cell.tone != tone:
                        tone = cell.tone
                        painter.setPen(QColor(ink_of(palette, cell.tone)))
                        painter.setFont(bold if tone in BOLD_TONES else plain)
                    if fill := fill_of(palette, cell.tone):
                        painter.fillRect(x, y, room, height, QColor(fill))
                    text, inner = cell.text, room - 2 * _MARGIN
                    if stretches:
                        text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, inner)
                    painter.drawText(
                        x + _MARGIN, y, inner, height, side | Qt.TextFlag.TextDontClip.value, text
                    )
