"""The key under the bay. It explains only the colours and signs that the drawing has."""

from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from lashing_app.desktop.canvas import colour_of, paint_shapes
from lashing_app.desktop.views.bay_canvas import BayCanvas
from lashing_app.drawing.bays.symbols import legend
from lashing_app.drawing.shapes import Colour, Drawing

FONT, MARGIN = 10, 8


class Legend(QWidget):
    def __init__(self, canvas: BayCanvas) -> None:
        super().__init__()
        self._canvas, self._drawing = canvas, Drawing(0, 0, ())
        self._made_for: object = None
        self.setFixedHeight(2 * FONT + 2)
        canvas.drawn.connect(self._follow)

    @property
    def fills(self) -> list[tuple[str, Colour]] | None:
        return self._canvas.fills

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._follow()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour_of(self._canvas.session.palette.background))
            paint_shapes(painter, self._drawing.shapes)

    def _follow(self) -> None:
        canvas, fills, width = self._canvas, self.fills, self.width() - 2 * MARGIN
        palette, work = canvas.session.palette, canvas.marks.has_signs
        if self._made_for == (wanted := (fills, canvas.signs, work, palette, width)):
            return
        remark = f"From astern. Mass in t{' over use in %' if fills is None else ''}."
        key = legend(width, FONT, palette, fills=fills, remark=remark, work=work, only=canvas.signs)
        self._made_for, self._drawing = wanted, key.moved(MARGIN, -1)
        self.setFixedHeight(round(key.height) + 2)
        self.update()
