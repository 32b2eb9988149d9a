"""A drawing as pixels. An edit changes a few of a bay's thousands of shapes, so only their places are painted again."""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress, count
from operator import ne

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QPainter, QPixmap, QRegion

from lashing_app.drawing.shapes import LEFT_SHARE, Colour, Drawing, Rect, Shape, Text

MOST_CHANGES = 200
"""With more, it is quicker to paint everything."""
GRID = 4
"""Repainted places end on multiples of this, which are whole pixels at 125, 150 and 175 % too."""


class KeptPicture:
    def __init__(self, paint: Callable[[QPainter, Iterable[Shape]], None]) -> None:
        self._paint, self._pixmap = paint, QPixmap()
        self._made_for: object = None
        self._shapes: Sequence[Shape] = ()
        self._reaches: list[QRect] = []

    def of(self, drawing: Drawing, size: QSize, ratio: float, background: Colour) -> QPixmap:
        whole = self._made_for != (size, ratio, background)
        if whole:
            self._made_for, self._pixmap = (size, ratio, background), QPixmap(size * ratio)
            self._pixmap.setDevicePixelRatio(ratio)
        if whole or drawing.shapes is not self._shapes:
            self._bring_up(drawing.shapes, QColor(background), whole)
        return self._pixmap

    def get_ready(self) -> None:
        """What the next small change will need. It is left until now so that a new drawing is shown sooner."""
        if len(self._reaches) != len(self._shapes):
            self._reaches = list(map(_reach, self._shapes))

    def _bring_up(self, shapes: Sequence[Shape], background: QColor, whole: bool) -> None:
        if whole or sum(map(ne, shapes, self._shapes)) > len(shapes) / 2:
            self._shapes, self._reaches = shapes, []
            self._pixmap.fill(background)
            with QPainter(self._pixmap) as painter:
                self._paint(painter, shapes)
            return
        self.get_ready()
        gone, come = self._take(shapes)
        changed = gone.keys() ^ come.keys()
        damage = QRegion(self._pixmap.rect()) if len(changed) > MOST_CHANGES else QRegion()
        for shape in changed if damage.isEmpty() else ():
            damage = damage.united(gone.get(shape) or come[shape])
        with QPainter(self._pixmap) as painter:
            painter.setClipRegion(damage)
            painter.fillRect(damage.boundingRect(), background)
            self._paint(painter, compress(shapes, map(damage.intersects, self._reaches)))

    def _take(self, shapes: Sequence[Shape]) -> tuple[dict[Shape, QRect], dict[Shape, QRect]]:
        """The old and the new shapes, with their reaches, at each place in the order where they differ."""
        old, reaches, shared = self._shapes, self._reaches, min(len(shapes), len(self._shapes))
        differing = list(compress(count(), map(ne, old, shapes)))
        gone = {old[at]: reaches[at] for at in (*differing, *range(shared, len(old)))}
        reaches[shared:] = [QRect()] * (len(shapes) - shared)
        come = {}
        for at in (*differing, *range(shared, len(shapes))):
            come[shapes[at]] = reaches[at] = gone.get(shapes[at]) or _reach(shapes[at])
        self._shapes = shapes
        return gone, come


def _reach(shape: Shape) -> QRect:
    """All that it may touch. No letter is wider than 1.1 times its size."""
    if isinstance(shape, Text):
        ems = len(shape.text) * (0.75 if shape.text.isascii() and shape.text[:1].isdigit() else 1.1)
        width, spare = ems * shape.size, 2.0
        left = shape.x - width * LEFT_SHARE[shape.align]
        top, right, bottom = shape.y - shape.size, left + width, shape.y + shape.size
    elif isinstance(shape, Rect):
        (left, top, width, height), spare = shape.area, shape.weight + 2
        right, bottom = left + width, top + height
    else:
        (xs, ys), spare = zip(*shape.points, strict=True), 2 * shape.weight + 2
        left, top, right, bottom = min(xs), min(ys), max(xs), max(ys)
    x, y = int((left - spare) // GRID) * GRID, int((top - spare) // GRID) * GRID
    return QRect(
        x, y, int((right + spare - x) // GRID + 1) * GRID, int((bottom + spare - y) // GRID + 1) * GRID
    )
