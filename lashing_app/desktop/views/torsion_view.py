"""The torsional moment along the ship, and each bay's share of it."""

from lashing_app.calc.model.result import Result, TorsionResult
from lashing_app.desktop.panels.base import NOT_ASKED
from lashing_app.desktop.views.ship_canvas import ShipCanvas
from lashing_app.drawing.charts.chart import Chart, draw_chart, torsion_chart
from lashing_app.drawing.shapes import Drawing, Hit, Text

MARGIN = 10


class TorsionCanvas(ShipCanvas):
    state = ""
    """Of the tanks."""

    def choices(self) -> object:
        return self.state

    def torsion_in(self, result: Result) -> TorsionResult:
        return next((own for own in result.torsions if own.state == self.state), result.torsions[0])

    def lacks(self, result: Result) -> str:
        if not result.asked("torsion"):
            return NOT_ASKED
        if result.ship.torsion is None:
            return "Torsion is not checked: this ship's data has no limits for it."
        return "" if result.torsion else "Torsion is not assessed: the tanks are not given (F6)."

    def make_drawing(self, result: Result) -> Drawing:
        palette, width, height = self.session.palette, self.width(), self.height()
        torsion = self.torsion_in(result)
        chart = draw_chart(torsion_chart(torsion), width - 2 * MARGIN, height - MARGIN, 11, palette)
        key = "Line: moment.  Dashes: limit.  Bars: each bay's own moment, + to starboard."
        if torsion.containers_only:
            key += "  Containers only."
        note = Text(width - MARGIN, 13, key, 11, palette.muted, "right")
        chart = chart.moved(MARGIN, 6)
        return Drawing(width, height, (*chart.shapes, note), chart.hits)

    def tip(self, hit: Hit, result: Result) -> list[str]:
        for bay in self.torsion_in(result).bays:
            if bay.group.number == hit.bay:
                side = "port" if bay.heeling_moment_knm < 0 else "starboard"
                return [f"Bay {bay.group.label}", f"{abs(bay.heeling_moment_knm):,.0f} kN·m to {side}"]
        return []


class ShareCanvas(TorsionCanvas):
    """The bays' moments to a scale of their own: beside the limit they are often too small to see."""

    def make_drawing(self, result: Result) -> Drawing:
        whole = torsion_chart(self.torsion_in(result))
        chart = Chart(whole.x_title, "Each bay's share, kN·m", (), bars=whole.bars)
        font = 10 if self.width() > 600 else 9
        width, height = self.width() - MARGIN, self.height() - 6
        return draw_chart(chart, width, height, font, self.session.palette).moved(MARGIN, 6)
