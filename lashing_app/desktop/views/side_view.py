"""The strip that shows the whole ship from the side."""

from PySide6.QtCore import QSize

from lashing_app.calc.model.result import Result
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.ship_canvas import ShipCanvas
from lashing_app.drawing.shapes import Drawing
from lashing_app.drawing.side_view import side_view

MARGIN = 6


class SideView(ShipCanvas):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.setAccessibleName("Side view")
        self.setMinimumHeight(90)

    def sizeHint(self) -> QSize:
        return QSize(950, 110)

    def make_drawing(self, result: Result) -> Drawing:
        font = 12 if self.width() > 1300 and self.height() > 130 else 10
        width, height = self.width() - 2 * MARGIN, self.height() - MARGIN
        return side_view(result, width, height, font, self.session.palette, stretch=1.3).moved(MARGIN, 3)
