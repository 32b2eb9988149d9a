"""Drawings on the screen: a painter for their shapes, and the widget that every graphical view builds on."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape

from PySide6.QtCore import QEvent, QLineF, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QHelpEvent, QPainter, QPen, QStaticText
from PySide6.QtWidgets import QToolTip, QWidget

from lashing_app.calc.model.result import Result
from lashing_app.desktop.session import Session
from lashing_app.desktop.theme import FONT_PX, font_family
from lashing_app.desktop.views.picture import KeptPicture
from lashing_app.desktop.wording import in_window
from lashing_app.desktop.worker import delayed
from lashing_app.drawing.shapes import (
    CAP_HEIGHT,
    LEFT_SHARE,
    Area,
    Colour,
    Drawing,
    Hit,
    Line,
    Rect,
    Shape,
    Text,
)

CALCULATING = "Calculating…"
NEXT_TURN_MS, IDLE_MS = 1, 50
_SMOOTH = QPainter.RenderHint.Antialiasing


@lru_cache(maxsize=512)
def colour_of(colour: Colour, alpha: int = 255) -> QColor:
    made = QColor(colour)
    made.setAlpha(alpha)
    return made


@lru_cache(maxsize=512)
def pen_of(colour: Colour | None, weight: float = 1.0, dash: float = 0.0) -> QPen:
    if colour is None:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(colour_of(colour), weight)
    pen.setJoinStyle(Qt.PenJoinStyle.MiterJoin)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dash:
        pen.setDashPattern([dash / weight] * 2)
    return pen


@lru_cache(maxsize=128)
def font_of(size_px: int, bold: bool = False) -> QFont:
    font = QFont(font_family())
    font.setPixelSize(max(size_px, 1))
    font.setBold(bold)
    # Full hinting would change the widths that the drawings count on.
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font


@lru_cache(maxsize=8192)
def _laid_out(text: str, size_px: int, bold: bool) -> tuple[QStaticText, float, float]:
    """A label, its width, and how far its top is above the middle of a digit."""
    label, metrics = QStaticText(text), QFontMetricsF(font_of(size_px, bold))
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label, metrics.horizontalAdvance(text), metrics.ascent() - CAP_HEIGHT * size_px / 2


def paint_shapes(painter: QPainter, shapes: Iterable[Shape]) -> None:
    """A bay has thousands of shapes, so the painter's state is set only where it changes."""
    ratio, font, pen = painter.device().devicePixelRatioF(), None, None
    smooth = True
    for shape in shapes:
        if type(shape) is Rect:
            if smooth:
                painter.setRenderHint(_SMOOTH, False)
            _paint_rect(painter, shape, ratio)
            smooth = shape.hatch is not None
            pen = None if shape.hatch else pen
        elif type(shape) is Text:
            x, y, text, size, colour, align, bold = shape
            size_px = int(size + 0.3)
            if font != (font := (size_px, bold)):
                painter.setFont(font_of(size_px, bold))
            if pen != (pen := colour):
                painter.setPen(pen_of(colour))
            label, width, rise = _laid_out(text, size_px, bold)
            painter.drawStaticText(QPointF(x - width * LEFT_SHARE[align], y - rise), label)
        elif not isinstance(shape, Rect | Text):
            points, pen, smooth = [QPointF(x, y) for x, y in shape.points], None, True
            painter.setRenderHint(_SMOOTH)
            if isinstance(shape, Line):
                painter.setPen(pen_of(shape.stroke, shape.weight, shape.dash))
                painter.drawPolyline(points)
            else:
                painter.setPen(pen_of(shape.stroke, shape.weight))
                painter.setBrush(colour_of(shape.fill) if shape.fill else Qt.BrushStyle.NoBrush)
                painter.drawPolygon(points)


def _paint_rect(painter: QPainter, rect: Rect, ratio: float) -> None:
    """Filled on whole pixels of the device, which is sharper and much faster than a stroked outline."""
    (x, y, width, height), fill, stroke, weight, hatch = rect
    edge = (round(weight * ratio) or 1) if stroke else 0
    left, top = round(x * ratio) - edge // 2, round(y * ratio) - edge // 2
    wide = round((x + width) * ratio) + (edge + 1) // 2 - left or 1
    high = round((y + height) * ratio) + (edge + 1) // 2 - top or 1
    x, y, width, height, rim = left / ratio, top / ratio, wide / ratio, high / ratio, edge / ratio
    if stroke and fill:
        painter.fillRect(QRectF(x, y, width, height), colour_of(stroke))
    elif stroke:
        for far in (0, 1):
            painter.fillRect(QRectF(x, y + far * (height - rim), width, rim), colour_of(stroke))
            painter.fillRect(QRectF(x + far * (width - rim), y, rim, height), colour_of(stroke))
    if fill:
        painter.fillRect(QRectF(x + rim, y + rim, width - 2 * rim, height - 2 * rim), colour_of(fill))
    if hatch:
        painter.setRenderHint(_SMOOTH)
        painter.setPen(pen_of(hatch.colour, hatch.weight))
        painter.drawLines([QLineF(*start, *end) for start, end in hatch.lines(rect.area)])


def outline(painter: QPainter, area: Area, pen: QPen, fill: QColor | None = None) -> None:
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush if fill is None else fill)
    painter.drawRect(QRectF(*area))


class Canvas(QWidget):
    """Shows a drawing of the session's result.

    The drawing is made when it is first needed and kept as a picture, so a hidden view costs nothing, and
    the selection and the veil over a stale result cost one copy.
    """

    drawn = Signal()
    """There is another drawing."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._drawing: Drawing | None = None
        self._picture = KeptPicture(paint_shapes)
        self._idle = delayed(self, IDLE_MS, self._picture.get_ready)
        self._to_draw = delayed(self, NEXT_TURN_MS, self._draw_ahead)
        self._to_paint = delayed(self, NEXT_TURN_MS, self.refresh)
        self._made_for: object = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        for signal in (session.condition_changed, session.palette_changed):
            signal.connect(self.refresh)
        session.result_changed.connect(self._to_draw.start)
        session.overdue.connect(self.update)

    def make_drawing(self, result: Result) -> Drawing:
        raise NotImplementedError

    def choices(self) -> object:
        """Whatever the drawing depends on besides the result, the palette and the size."""
        return None

    def lacks(self, result: Result) -> str:
        """Why this result gives nothing to draw, if that is so."""
        return "" if result.bays else "This ship's data has no container stacks."

    def paint_over(self, painter: QPainter, drawing: Drawing) -> None:
        """Marks that change more often than the drawing does."""

    def tip(self, hit: Hit, result: Result) -> list[str]:
        return []

    def refresh(self) -> None:
        """The veil waits until the result is overdue, or every edit would make the drawing flicker."""
        if not self.session.result_is_near:
            self.update()

    def _draw_ahead(self) -> None:
        """Making the drawing and painting it take a turn each, so that the user's keys are heard in between."""
        if self.isVisible():
            _ = self.drawing
        self._to_paint.start()

    @property
    def drawing(self) -> Drawing | None:
        result = self.session.result
        wanted = result, self.session.palette, self.size(), self.devicePixelRatioF(), self.choices()
        if wanted != self._made_for:
            self._drawing = None
            self._drawing = self.make_drawing(result) if result and not self.lacks(result) else None
            self._made_for = wanted
            self.drawn.emit()
        return self._drawing

    @property
    def notice(self) -> str:
        """What is shown over the drawing, or instead of it."""
        session = self.session
        if session.stale:
            return CALCULATING
        if session.result:
            return self.lacks(session.result)
        return "\n".join(
            ["No result.", *(in_window(f"{f.message} {f.action}") for f in session.problems[:3])]
        )

    def hit_at(self, point: QPoint | QPointF) -> Hit | None:
        return drawing.hit(point.x(), point.y()) if (drawing := self.drawing) else None

    def tip_at(self, point: QPoint) -> str:
        """Nothing while the result is stale, since its figures would pass for current."""
        hit, result = self.hit_at(point), self.session.result
        lines = self.tip(hit, result) if hit and result and not self.session.stale else []
        if not lines:
            return ""
        first, *rest = map(escape, lines)  # Qt would take a container called <b> for markup
        return f"<p style='white-space:pre'>{'<br>'.join([f'<b>{first}</b>', *rest])}</p>"

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), self.tip_at(event.pos()), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QEvent) -> None:
        drawing, palette = self.drawing, self.session.palette
        with QPainter(self) as painter:
            if drawing:
                picture = self._picture.of(drawing, self.size(), self.devicePixelRatioF(), palette.background)
                painter.drawPixmap(0, 0, picture)
                self._idle.start()
            if self.session.stale or not drawing:
                painter.fillRect(self.rect(), colour_of(palette.background, 160 if drawing else 255))
            if drawing:
                self.paint_over(painter, drawing)
            if notice := self.notice:
                self._paint_notice(painter, notice)

    def _paint_notice(self, painter: QPainter, notice: str) -> None:
        palette, flags = self.session.palette, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
        room = QRectF(self.visibleRegion().boundingRect() or self.rect()).adjusted(24, 0, -24, 0)
        painter.setFont(font_of(FONT_PX))
        while "\n" in notice and painter.boundingRect(room, flags, notice).height() > room.height() - 12:
            notice = notice.rpartition("\n")[0]
        painter.setRenderHint(_SMOOTH)
        painter.setPen(pen_of(palette.steel))
        painter.setBrush(colour_of(palette.panel))
        painter.drawRoundedRect(painter.boundingRect(room, flags, notice).adjusted(-12, -6, 12, 6), 5, 5)
        painter.setPen(pen_of(palette.ink))
        painter.drawText(room, flags, notice)
