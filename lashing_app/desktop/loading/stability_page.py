"""The page of flotation, the stability criteria, the GZ curve and the sight line."""

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.desktop.loading.page import FACTS, HullPage, StateChart
from lashing_app.desktop.panels.base import PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.drawing.charts.hull import gz_chart
from lashing_app.present.loading import flotation_sheet
from lashing_app.present.numbers import criteria
from lashing_app.present.sheet import Cell, Facts, Table
from lashing_app.present.subjects import sheets_of


class StabilityPage(HullPage):
    subjects = ("load-line", "stability", "sight-line")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.chart = StateChart(self, "stability", gz_chart)
        self.criteria, self.notice = FigureTable(session, "Criteria"), PlainText()
        self.figures = FigureTable(session, "Flotation and stability figures")
        self.checks: list[Check] = []
        self.criteria.row_padding = self.figures.row_padding = 2
        top = row_of(self.states, (self.notice, 1))
        column_of(top, (self.chart, 12), (self.criteria, 13), on=self)
        column_of(self.figures, on=self.side, margin=6)
        self.setFocusProxy(self.criteria)
        self.dim_when_stale(self.criteria, self.figures)

    def show_check(self, check: Check) -> None:
        super().show_check(check)
        self.criteria.mark_check(check)

    def fill(self) -> None:
        """Failures come first, so that none is scrolled out of sight."""
        state, result = self.state, self.session.result
        self.checks = sorted(self.checks_in(self.state_name), key=lambda check: not check.exceeded)
        self.criteria.show_table(criteria("", self.checks))
        self.criteria.setVisible(bool(self.checks))
        topics = self._topics(result, state) if result and state else []
        rows = [row for facts in topics for row in ([Cell(facts.title, "strong")], *facts.table.rows)]
        self.figures.show_table(Table("", FACTS, rows or [[Cell("No figures", "strong")]]))
        subjects = map(result.subject, self.subjects) if result and state else ()
        lacking = "; ".join(lack for subject in subjects for lack in subject.lacks)
        self.notice.say(f"Not checked: {lacking}." if lacking else "", self.session.palette, "muted")

    def _topics(self, result: Result, state: HullResult) -> list[Facts]:
        sheets = [flotation_sheet(result, state)]
        sheets += [sheet for id in self.subjects for sheet in sheets_of(result, id)]
        parts = (part for sheet in sheets if sheet.state == state.state for part in sheet.parts)
        return [part for part in parts if isinstance(part, Facts)]
