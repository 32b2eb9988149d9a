"""Every bay at once."""

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.ship_canvas import ShipCanvas
from lashing_app.drawing.overview import overview
from lashing_app.drawing.shapes import Drawing, Hit


class Overview(ShipCanvas):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.setAccessibleName("All bays")
        self.setMinimumSize(400, 240)

    def make_drawing(self, result: Result) -> Drawing:
        font = 13 if self.width() > 1300 else 11
        return overview(result, self.width(), self.height(), font, self.session.palette)

    def choose(self, hit: Hit) -> None:
        """A box is gone to itself; the rest of a tile leads to the bay's worst place."""
        if slot := hit.slot or self._worst_place(hit.bay):
            self.session.go_to(slot)

    def _worst_place(self, number: int | None) -> Slot | None:
        result = self.session.result
        if not (result and result.lashing):
            return None
        bay = next(bay for bay in result.bays if bay.group.number == number)
        places = [finding.slot for finding in bay.findings if finding.severity != "warning"]
        places += [check.place] if (check := result.lashing.worst_check(bay.boxes)) else []
        line = min(bay.group.lines, key=lambda line: (line.bay != number, line.level, line.row))
        return next(filter(None, map(Slot.parse, places)), Slot(line.bay, line.row, line.first_tier))
