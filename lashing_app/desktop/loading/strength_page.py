"""The page of shear, bending and torsion."""

from PySide6.QtWidgets import QTabBar

from lashing_app.calc.model.finding import Check, nearness
from lashing_app.calc.model.place import AtPoint
from lashing_app.desktop.loading.page import HullPage, StateChart
from lashing_app.desktop.panels.base import PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable, use_cell
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.torsion_view import ShareCanvas, TorsionCanvas
from lashing_app.drawing.charts.hull import bending_chart, shear_chart
from lashing_app.present.numbers import bare_figures
from lashing_app.present.sheet import Cell, Column, Entry, Table

PARTS = {"": "All", "hull_shear": "Shear", "hull_bending": "Bending", "torsion": "Torsion"}
"""The tabs, by the id of their checks."""
READ_OUT = (
    Column("Point", align="left", stretch=True),
    Column("Check", align="left"),
    *(Column(head, tip="Shear in kN; bending and torsion in kN·m") for head in ("kN, kN·m", "Limit")),
    Column("Use"),
)


class StrengthPage(HullPage):
    subjects = ("strength", "torsion")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.shear = StateChart(self, "strength", lambda state: shear_chart(session.ship, state))
        self.bending = StateChart(self, "strength", lambda state: bending_chart(session.ship, state))
        self.torsion, self.shares = TorsionCanvas(session), ShareCanvas(session)
        self.parts, self.notice = QTabBar(usesScrollButtons=False), PlainText()
        self.heading, self.table = PlainText(bold=True), FigureTable(session, "Read-out points")
        self.table.row_padding, self.table.cell_padding = 3, 9
        self.parts.setAccessibleName("Curves")
        for part in PARTS.values():
            self.parts.addTab(part)
        self.parts.currentChanged.connect(self.renew)
        top = row_of(self.states, (self.notice, 1), self.parts)
        charts = (self.shear, 3), (self.bending, 3), (self.torsion, 3), (self.shares, 2)
        column_of(top, *charts, on=self, gap=1)
        column_of(self.heading, (self.table, 1), on=self.side, margin=6)
        self.setFocusProxy(self.parts)
        self.dim_when_stale(self.table)

    def enter(self) -> None:
        self.show_part("")
        super().enter()

    def show_part(self, part: str) -> None:
        self.parts.setCurrentIndex(list(PARTS).index(part))

    def show_check(self, check: Check) -> None:
        self.show_part(check.id)
        super().show_check(check)
        self.table.mark_check(check)

    def fill(self) -> None:
        """The point nearest its limit comes first, so that no failure is scrolled out of sight."""
        result, part, checks = self.session.result, list(PARTS)[self.parts.currentIndex()], self._checks()
        shown = {part} if part else {check.id for check in checks} or {"hull_shear"}
        charts = {"hull_shear": self.shear, "hull_bending": self.bending, "torsion": self.torsion}
        for id, chart in charts.items():
            chart.setVisible(id in shown)
        for canvas in (self.torsion, self.shares):
            canvas.state = self.state_name
            canvas.update()
        has_shares = bool(result and result.torsion and result.torsion.bays)
        self.shares.setVisible(shown == {"torsion"} and has_shares)
        rows = [_row(check) for check in sorted(checks, key=nearness, reverse=True) if check.id in shown]
        self.table.show_table(Table("", READ_OUT, rows))
        self.heading.setText("Read-out points, nearest the limit first" if rows else "No figures")
        own = map(result.subject, self.subjects) if result and checks else ()
        absent = (f"  {one.title} is not checked. {one.reason}" for one in own if not one.checks)
        self.notice.say("".join(absent), self.session.palette, "muted")

    def _checks(self) -> list[Check]:
        """With the greatest shear and bending. Where a peak lies at a read-out point, the point's name stands."""
        result, state = self.session.result, self.state
        checks = self.checks_in(self.state_name)
        if result and state and state.strength and result.asked("strength"):
            peaks = state.strength.peaks
            checks += peaks.greatest_shear.shear, peaks.greatest_bending.bending
        return list({(check.id, check.at): check for check in reversed(checks)}.values())


def _row(check: Check) -> Entry:
    where = f"\nx = {check.at.x_m:.1f} m" if isinstance(check.at, AtPoint) else ""
    value, limit = bare_figures(check)
    place = Cell(check.place, tip=check.place + where)
    kind = Cell(PARTS[check.id], "muted", f"{check.name}, {check.unit}")
    return Entry([place, kind, value, Cell(limit, "muted", check.clause), use_cell(check.ratio)], check=check)
