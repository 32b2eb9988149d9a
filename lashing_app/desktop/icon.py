"""The program's icon: a stack of containers with its crossed lashing rods."""

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QImage, QPainter, QPen, QPixmap

from lashing_app.drawing.palette import DAY

SIZES_PX = (16, 24, 32, 48, 64, 128, 256)


def icon_image(size_px: int) -> QImage:
    image = QImage(size_px, size_px, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(size_px / 32, size_px / 32)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(DAY.accent))
        painter.drawRoundedRect(QRectF(0, 0, 32, 32), 6, 6)
        for top, colour in ((4, DAY.near_fill), (12, DAY.rod), (20, DAY.rod)):
            painter.fillRect(QRectF(8, top, 16, 7), QColor(colour))
        painter.setPen(QPen(QColor(DAY.background), 2, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawLines([QLineF(9, 13, 26, 28), QLineF(23, 13, 6, 28), QLineF(4, 28, 28, 28)])
    return image


def icon() -> QIcon:
    drawn = QIcon()
    for size_px in SIZES_PX:
        drawn.addPixmap(QPixmap.fromImage(icon_image(size_px)))
    return drawn
