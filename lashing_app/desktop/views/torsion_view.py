"""The torsional moment along the ship, and the points at which it is checked."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from lashing_app.desktop.canvas import colour_of, plain_tip
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.ship_canvas import ShipCanvas
from lashing_app.drawing.chart import Chart, draw_chart, torsion_chart
from lashing_app.drawing.shapes import Drawing, Hit, Text
from lashing_app.model.finding import percent
from lashing_app.model.result import Result

HEADINGS = ("Point", "x, m", "kN·m", "Limit", "Use", "Result")
MARGIN = 10


class TorsionCanvas(ShipCanvas):
    def lacks(self, result: Result) -> str:
        return "" if result.torsion else "Torsion is not checked: this ship's data has no limits for it."

    def make_drawing(self, result: Result) -> Drawing:
        assert result.torsion
        palette, width, height = self.session.palette, self.width(), self.height()
        chart = draw_chart(torsion_chart(result.torsion), width - 2 * MARGIN, height - MARGIN, 11, palette)
        key = "Line: moment.  Dashes: limit.  Bars: each bay's own moment, + to starboard."
        key += "  Containers only." * result.torsion.containers_only
        note = Text(width - MARGIN, 13, key, 11, palette.muted, "right")
        chart = chart.moved(MARGIN, 6)
        return Drawing(width, height, (*chart.shapes, note), chart.hits)

    def tip(self, hit: Hit, result: Result) -> list[str]:
        for bay in result.torsion.bays if result.torsion else ():
            if bay.group.number == hit.bay:
                side = "port" if bay.heeling_moment_knm < 0 else "starboard"
                return [f"Bay {bay.group.label}", f"{abs(bay.heeling_moment_knm):,.0f} kN·m to {side}"]
        return []

    def choose(self, hit: Hit) -> None:
        if hit.bay is not None:
            self.session.show_bay(hit.bay)


class ShareCanvas(TorsionCanvas):
    """The bays' moments to a scale of their own: beside the limit they are often too small to see."""

    def make_drawing(self, result: Result) -> Drawing:
        assert result.torsion
        whole = torsion_chart(result.torsion)
        chart = Chart(whole.x_title, "Each bay's share, kN·m", (), bars=whole.bars)
        font = 10 if self.width() > 600 else 9
        return draw_chart(chart, self.width() - MARGIN, self.height() - 6, font, self.session.palette).moved(
            MARGIN, 6
        )


class TorsionView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.canvas = TorsionCanvas(session)
        self.canvas.setMinimumHeight(180)
        self.shares = ShareCanvas(session)
        self.table = QTableWidget(0, len(HEADINGS))
        self.table.setAccessibleName("Torsion points")
        self.table.setHorizontalHeaderLabels(HEADINGS)
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.setShowGrid(False)
        self.table.setAlternatingRowColors(True)
        self.table.setTabKeyNavigation(False)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(21)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column in range(len(HEADINGS)):
            if heading := self.table.horizontalHeaderItem(column):
                heading.setTextAlignment(_alignment(column))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        self._details = QWidget()
        below = QHBoxLayout(self._details)
        below.setContentsMargins(0, 0, 0, 0)
        below.setSpacing(0)
        below.addWidget(self.shares, 1)
        below.addWidget(self.table, 1)
        layout.addWidget(self.canvas, 3)
        layout.addWidget(self._details, 2)
        for signal in (session.condition_changed, session.result_changed, session.palette_changed):
            signal.connect(self._fill)

    def showEvent(self, event: QShowEvent) -> None:
        self._fill()

    def _fill(self) -> None:
        """The point nearest its limit comes first, so that no failure is scrolled out of sight."""
        if not self.isVisible():
            return
        session = self.session
        torsion = session.result.torsion if session.result else None
        points = sorted(torsion.points if torsion else (), key=lambda pair: -pair[1].ratio)
        self._details.setVisible(bool(points))
        self.table.setEnabled(not session.stale)
        self.table.setRowCount(len(points))
        for row, (point, check) in enumerate(points):
            texts = [point.name, f"{point.x_m:.1f}", f"{check.value:,.0f}", f"{check.limit:,.0f}"]
            texts += [percent(check.ratio), "EXCEEDED" if check.exceeded else "within"]
            if session.stale:
                texts[2] = texts[4] = texts[5] = "…"
            for column, text in enumerate(texts):
                item = QTableWidgetItem(text)
                item.setTextAlignment(_alignment(column))
                item.setToolTip(plain_tip([point.name, check.clause]))
                if check.exceeded and not session.stale:
                    item.setBackground(colour_of(session.palette.failed_fill))
                self.table.setItem(row, column, item)


def _alignment(column: int) -> Qt.AlignmentFlag:
    return (
        Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
    ) | Qt.AlignmentFlag.AlignVCenter
