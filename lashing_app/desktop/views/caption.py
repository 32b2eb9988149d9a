"""Words that change with every edit. A label would have the whole window laid out again each time."""

from functools import lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFontMetrics, QPainter, QPaintEvent, QStaticText
from PySide6.QtWidgets import QWidget

from lashing_app.desktop.canvas import colour_of, font_of
from lashing_app.drawing.shapes import Colour

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class Caption(QWidget):
    """Plain text in the room that it is given, wrapped if need be."""

    def __init__(self) -> None:
        super().__init__()
        self._text = ""

    def text(self) -> str:
        return self._text

    def setText(self, text: str) -> None:
        if text != self._text:
            self._text = text
            self.setAccessibleName(text)
            self.update()

    def needed_height(self) -> int:
        return self.fontMetrics().boundingRect(self.rect(), Qt.TextFlag.TextWordWrap, self._text).height()

    def paintEvent(self, event: QPaintEvent) -> None:
        wrap = Qt.TextFlag.TextWordWrap if self.height() >= 2 * self.fontMetrics().height() else 0
        with QPainter(self) as painter:
            painter.drawText(self.rect(), _LEFT | wrap, self._text)


def paint_text(
    painter: QPainter, area: QRectF, text: str, pixels: int, ink: Colour, bold: bool = False
) -> None:
    """On one line, cut short if it must be."""
    painter.setFont(font_of(pixels, bold))
    painter.setPen(colour_of(ink))
    label, height = _fitted(text, pixels, bold, int(area.width()))
    painter.drawStaticText(int(area.x()), round(area.center().y() - height / 2), label)


@lru_cache(maxsize=256)
def _fitted(text: str, pixels: int, bold: bool, width: int) -> tuple[QStaticText, int]:
    metrics = QFontMetrics(font_of(pixels, bold))
    label = QStaticText(metrics.elidedText(text.replace("\n", " "), Qt.TextElideMode.ElideRight, width))
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label, metrics.height()
