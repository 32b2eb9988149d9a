"""The strip that shows the whole ship from the side."""

from lashing_app.calc.model.result import Result
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.ship_canvas import ShipCanvas
from lashing_app.drawing.shapes import Drawing
from lashing_app.drawing.side_view import side_view

MARGIN = 6
BRIEF_HEIGHT, FULL_HEIGHT = 62, 120


class SideView(ShipCanvas):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.setAccessibleName("Side view")
        self.setFixedHeight(BRIEF_HEIGHT)

    def fit_into(self, page_height: int) -> None:
        """Only where the bay can spare the height does it give both uses of each bay."""
        self.setFixedHeight(FULL_HEIGHT if page_height > 7 * FULL_HEIGHT - 40 else BRIEF_HEIGHT)

    def make_drawing(self, result: Result) -> Drawing:
        brief = self.height() < FULL_HEIGHT
        font = 12 if self.width() > 1300 and not brief else 10
        width, height = self.width() - 2 * MARGIN, self.height() - 3
        return side_view(result, width, height, font, self.session.palette, stretch=1.3, brief=brief).moved(
            MARGIN, 2
        )
