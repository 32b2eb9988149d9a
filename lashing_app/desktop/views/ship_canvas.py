"""What the views of the whole ship share: the current bay is marked, and bays can be clicked."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter

from lashing_app.calc.model.result import Result
from lashing_app.desktop.canvas import Canvas, colour_of, pen_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.tips import tip_lines
from lashing_app.drawing.shapes import Area, Drawing, Hit


class ShipCanvas(Canvas):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        session.view_changed.connect(self.refresh)

    def choose(self, hit: Hit) -> None:
        if hit.bay is not None:
            self.session.show_bay(hit.bay)

    def area_of(self, bay: int) -> Area | None:
        hits = drawing.hits if (drawing := self.drawing) else ()
        return next((hit.area for hit in hits if hit.kind == "bay" and hit.bay == bay), None)

    def tip(self, hit: Hit, result: Result) -> list[str]:
        return tip_lines(hit, result)

    def paint_over(self, painter: QPainter, drawing: Drawing) -> None:
        if area := self.area_of(self.session.bay):
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen_of(self.session.palette.rod, 2))
            painter.setBrush(colour_of(self.session.palette.rod, 18))
            painter.drawRoundedRect(QRectF(*area).adjusted(-1, 1, 1, 0), 3, 3)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (hit := self.hit_at(event.position())):
            self.choose(hit)
