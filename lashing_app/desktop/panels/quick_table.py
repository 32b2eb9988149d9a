"""A small table that is filled and painted anew after every edit, in a fraction of the time that Qt's own takes."""

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter, QPaintEvent, QStaticText

from lashing_app.desktop.canvas import colour_of
from lashing_app.desktop.panels.base import ink_of
from lashing_app.desktop.panels.figures import BOLD_TONES, FigureTable, fill_of
from lashing_app.drawing.shapes import LEFT_SHARE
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
                LEFT_SHARE[column.align],
                column.stretch,
            )
            for at, column in enumerate(self.figures.columns)
            if not self.isColumnHidden(at)
        ]
        font, current = self.font().toString(), self.currentIndex().row()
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
                        painter.setPen(colour_of(ink_of(palette, tone)))
                        painter.setFont(_font(font, tone in BOLD_TONES))
                    if fill := fill_of(palette, cell.tone):
                        painter.fillRect(x, y, room, height, colour_of(fill))
                    inner = room - 2 * _MARGIN
                    label, wide, high = _label(cell.text, font, tone in BOLD_TONES, inner if stretches else 0)
                    painter.drawStaticText(
                        x + _MARGIN + round(side * (inner - wide)), y + (height - high) // 2, label
                    )


@lru_cache(maxsize=16)
def _font(description: str, bold: bool) -> QFont:
    font = QFont()
    font.fromString(description)
    font.setBold(bold)
    return font


@lru_cache(maxsize=1024)
def _label(text: str, font: str, bold: bool, most_width: int) -> tuple[QStaticText, int, int]:
    """Laid out once, with its width and height. It is cut short only if there is a `most_width`."""
    metrics = QFontMetrics(_font(font, bold))
    shown = metrics.elidedText(text, Qt.TextElideMode.ElideRight, most_width) if most_width else text
    label = QStaticText(shown)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label, metrics.horizontalAdvance(shown), metrics.height()
