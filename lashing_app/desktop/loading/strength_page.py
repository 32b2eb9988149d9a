"""The page of shear, bending and torsion."""

from dataclasses import replace

from PySide6.QtWidgets import QHBoxLayout, QTabBar, QVBoxLayout

from lashing_app.calc.model.finding import Check
from lashing_app.desktop.loading.page import HullPage, StateChart, laid_out
from lashing_app.desktop.panels.base import PlainText
from lashing_app.desktop.panels.figures import Cell, Column, FigureTable, Row, use_cell
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.torsion_view import ShareCanvas, TorsionCanvas
from lashing_app.drawing.charts.hull import bending_chart, shear_chart
from lashing_app.present.hull_figures import fixed

PARTS = ("All", "Shear", "Bending", "Torsion")
READ_OUT = (
    Column("Point", stretch=True),
    Column("Check"),
    *(Column(head, True, "Shear in kN; bending and torsion in kN·m") for head in ("kN, kN·m", "Limit")),
    Column("Use", True),
)


class StrengthPage(HullPage):
    subjects = ("Shear", "Bending")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.shear = StateChart(self, lambda state: shear_chart(session.ship, state))
        self.bending = StateChart(self, lambda state: bending_chart(session.ship, state))
        self.torsion, self.shares = TorsionCanvas(session), ShareCanvas(session)
        self.parts, self.notice = QTabBar(), PlainText()
        self.heading, self.table = PlainText(bold=True), FigureTable(session)
        self.table.setAccessibleName("Read-out points")
        self.table.row_padding, self.table.cell_padding = 3, 9
        self.parts.setAccessibleName("Curves")
        self.parts.setUsesScrollButtons(False)
        for part in PARTS:
            self.parts.addTab(part)
        self.parts.currentChanged.connect(self.renew)
        top = laid_out(QHBoxLayout(), self.states, (self.notice, 1), self.parts)
        charts = (self.shear, 3), (self.bending, 3), (self.torsion, 3), (self.shares, 2)
        laid_out(QVBoxLayout(self), top, *charts).setSpacing(1)
        laid_out(QVBoxLayout(self.side), self.heading, (self.table, 1), margin=6)
        self.setFocusProxy(self.parts)
        self.dim_when_stale(self.table)

    def enter(self) -> None:
        self.show_part("All")
        super().enter()

    def show_part(self, part: str) -> None:
        self.parts.setCurrentIndex(PARTS.index(part))

    def show_check(self, subject: str, check: Check | None) -> None:
        self.show_part(subject)
        super().show_check(subject, check)

    def fill(self) -> None:
        """The point nearest its limit comes first, so that no failure is scrolled out of sight."""
        result, state, part = self.session.result, self.state, PARTS[self.parts.currentIndex()]
        strength, torsion = state.strength if state else None, result.torsion if result else None
        present = ["Shear", "Bending"] * bool(strength) + ["Torsion"] * bool(torsion)
        shown = (present or ["Shear"]) if part == "All" else [part]
        self.shear.setVisible("Shear" in shown)
        self.bending.setVisible("Bending" in shown)
        self.torsion.setVisible("Torsion" in shown)
        self.shares.setVisible(shown == ["Torsion"] and bool(torsion and torsion.bays))
        checks = [("Torsion", point.x_m, check) for point, check in torsion.points] if torsion else []
        if strength:
            for subject, peaks in (("Shear", strength.peaks[:2]), ("Bending", strength.peaks[2:])):
                own = {point.x_m: getattr(point, subject.lower()) for point in peaks}
                own = {x_m: replace(check, place=f"Peak, {x_m:.1f} m") for x_m, check in own.items()}
                own |= {point.x_m: getattr(point, subject.lower()) for point in strength.points}
                checks += [(subject, x_m, check) for x_m, check in own.items()]
        checks = sorted((row for row in checks if row[0] in shown), key=lambda row: -row[2].ratio)
        self.table.show_rows(READ_OUT, [_row(*row) for row in checks])
        self.heading.setText("Read-out points, nearest the limit first" if checks else "No figures")
        self.notice.say(self._remark(present) if present else "", self.session.palette, "muted")

    def _remark(self, present: list[str]) -> str:
        result = self.session.result
        assert result
        if "Shear" not in present:
            lacks = result.ship.hull is None or any(s.startswith("Shear") for s in result.not_checked)
            reason = "checked: this ship has no data for them" if lacks else "assessed: see the findings"
            return f"  Shear and bending are not {reason}."
        if result.torsion is None:
            return "  Torsion is not checked: this ship's data has no limits for it."
        worse = result.torsion.points[0][1].case
        return f"  Torsion is that on {worse}, where it is the greater." * (worse != self.state_name)


def _row(subject: str, x_m: float, check: Check) -> Row:
    return (
        Cell(check.place, tip=f"{check.place}\nx = {x_m:.1f} m"),
        Cell(subject, "muted", f"{check.name}, {check.unit}"),
        fixed(check.value, 0),
        Cell(fixed(check.limit, 0), "muted", check.clause),
        use_cell(check.ratio),
    )
