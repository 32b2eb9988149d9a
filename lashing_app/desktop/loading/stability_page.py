"""The page of flotation, the stability criteria, the GZ curve and the sight line."""

from lashing_app.calc.model.finding import Check
from lashing_app.desktop.loading.page import FACTS, HullPage, StateChart
from lashing_app.desktop.panels.base import PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable, use_cell
from lashing_app.desktop.session import Session
from lashing_app.drawing.charts.hull import gz_chart
from lashing_app.present.hull_figures import figures_by_topic, value_and_limit
from lashing_app.present.sheet import Cell, Cells, Column

CRITERIA = (
    Column("Criterion", align="left", stretch=True),
    Column("Value"),
    Column("Limit"),
    Column("Use", tip="For a least value, the limit as a share of the value"),
    Column("From", align="left", stretch=True),
)


class StabilityPage(HullPage):
    subjects = ("load-line", "stability", "sight-line")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.chart = StateChart(self, "stability", gz_chart)
        self.criteria, self.figures = FigureTable(session), FigureTable(session)
        self.notice, self.heading = PlainText(), PlainText(bold=True)
        self.checks: list[Check] = []
        self.criteria.row_padding = self.figures.row_padding = 2
        self.criteria.setAccessibleName("Criteria")
        self.figures.setAccessibleName("Flotation and stability figures")
        top = row_of(self.states, (self.notice, 1))
        column_of(top, (self.chart, 12), (self.criteria, 13), on=self)
        column_of(self.heading, (self.figures, 1), on=self.side, margin=6)
        self.setFocusProxy(self.criteria)
        self.dim_when_stale(self.criteria, self.figures)

    def show_check(self, check: Check) -> None:
        super().show_check(check)
        if check in self.checks:
            self.criteria.mark_row(self.checks.index(check))

    def fill(self) -> None:
        """Failures come first, so that none is scrolled out of sight."""
        state, result = self.state, self.session.result
        self.checks = sorted(self.checks_of(state) if state else (), key=lambda check: not check.exceeded)
        self.criteria.show_rows(CRITERIA, [_row(check, self.state_name) for check in self.checks])
        self.criteria.setVisible(bool(self.checks))
        rows: list[Cells] = []
        for title, figures in figures_by_topic(state).items() if state else ():
            if rows:
                rows.append((Cell(title, "strong"), ""))
            rows += [(Cell(label, "muted"), text) for label, text in figures]
        self.figures.show_rows(FACTS, rows)
        self.heading.setText(f"Flotation on {self.state_name}" if rows else "No figures")
        lacking = (
            [lack for id in self.subjects for lack in result.subject(id).lacks] if result and state else []
        )
        self.notice.say(
            f"Not checked: {'; '.join(lacking)}." if lacking else "", self.session.palette, "muted"
        )


def _row(check: Check, state: str) -> Cells:
    name = check.name if check.place == state else f"{check.name} ({check.place})"
    return name, *value_and_limit(check), use_cell(check.ratio), Cell(check.clause, "muted")
