"""What the pages of the loading instrument share: the state that is shown, and a panel beside the page."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QTabBar, QVBoxLayout, QWidget

from lashing_app.calc.assessment.inputs import can_float
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.desktop.canvas import Canvas
from lashing_app.desktop.panels.base import FAILED, UNKNOWN, Panel
from lashing_app.desktop.panels.figures import Column
from lashing_app.desktop.session import Session
from lashing_app.drawing.charts.chart import Chart, draw_chart
from lashing_app.drawing.shapes import Drawing

MARGIN = 10
FACTS = (Column(""), Column("", stretch=True))
Box = TypeVar("Box", QHBoxLayout, QVBoxLayout)


def laid_out(layout: Box, *parts: QWidget | QHBoxLayout | tuple[QWidget, int] | None, margin: int = 0) -> Box:
    """A widget may come with its stretch; None is spare room."""
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(5)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QHBoxLayout):
            layout.addLayout(part)
        elif isinstance(part, tuple):
            layout.addWidget(*part)
        else:
            layout.addWidget(part)
    return layout


class HullPage(Panel):
    """`side` takes the place of the stack inspector while the page is in front."""

    state_changed = Signal()
    command_requested = Signal(str)
    subjects: tuple[str, ...] = ()
    """By these the worse state is chosen. With none, the page opens on departure."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.side, self.states = QWidget(), QTabBar()
        self.state_name, self._chosen = "departure", ""
        self.states.setAccessibleName("State of the tanks")
        self.states.setExpanding(False)
        self.states.setUsesScrollButtons(False)
        self.states.addTab("Departure")
        self.states.addTab("Arrival")
        self.states.currentChanged.connect(lambda at: self.choose_state(("departure", "arrival")[at]))
        session.opened.connect(lambda: self.choose_state(""))

    @property
    def state(self) -> HullResult | None:
        states = self.session.result.states if self.session.result else ()
        return next((state for state in states if state.state == self.state_name), None)

    def fill(self) -> None:
        raise NotImplementedError

    def enter(self) -> None:
        """The page has been brought to the front."""
        self.choose_state("")

    def show_part(self, part: str) -> None:
        """Of a page that has several."""

    def choose_state(self, name: str) -> None:
        """With no name, whichever is the worse."""
        self._chosen = name
        self.renew()

    def show_check(self, subject: str, check: Check | None) -> None:
        self.choose_state(check.state if check else "")

    def why_not_afloat(self) -> str:
        ship, state = self.session.ship, self.state
        if ship.hull is None:
            return "This ship's data has no hull tables, so her draught, stability and strength are not computed."
        if not can_float(ship, self.session.condition):
            return "The tanks are not given. Enter them on the Tanks page (F6); if all are empty, enter 0 in one."
        if state and not state.flotation:
            return f"On {state.state} the ship cannot be floated within her tables. See the findings."
        return "" if state else "Calculating…" if self.session.stale else "No result. See the findings."

    def refresh(self) -> None:
        names, result = [state.name for state in self.session.condition.tank_states], self.session.result
        states = [s for s in result.states if s.state in names] if result and self.subjects else []
        worse = max(states, key=self._use).state if states else names[0]
        self.state_name = self._chosen if self._chosen in names else worse
        self.states.blockSignals(True)
        self.states.setTabVisible(1, len(names) > 1)
        for at, name in enumerate(names):
            own = next((state for state in states if state.state == name), None)
            sign = f"{UNKNOWN} " * (not own.flotation) or f"{FAILED} " * self._fails(own) if own else ""
            note = " (worse)" * (len(states) > 1 and name == worse)
            self.states.setTabText(at, f"{sign}{name.capitalize()}{note}")
        self.states.setCurrentIndex(names.index(self.state_name))
        self.states.blockSignals(False)
        self.fill()
        self.state_changed.emit()

    def checks_of(self, state: HullResult) -> list[Check]:
        own = self.session.result.hull_checks(state.state) if self.session.result else {}
        return [check for subject in self.subjects for check in own.get(subject, ())]

    def _fails(self, state: HullResult) -> bool:
        return any(check.exceeded for check in self.checks_of(state))

    def _use(self, state: HullResult) -> tuple[float, ...]:
        """Short of a failure the draught is left out: it is always near its limit, and would hide a low GM."""
        if state.flotation is None:
            return (float("inf"),)
        checks = self.checks_of(state)
        return (
            max((round(check.ratio, 6) for check in checks if check.exceeded), default=0.0),
            max((round(check.ratio, 6) for check in checks if check.id != "draught"), default=0.0),
            -state.flotation.gm_m,  # every negative GM has the same ratio
        )


class StateChart(Canvas):
    """A chart of the state that its page shows."""

    def __init__(self, page: HullPage, chart_of: Callable[[HullResult], Chart]) -> None:
        super().__init__(page.session)
        self._page, self._chart_of = page, chart_of
        self.setMinimumHeight(120)
        page.state_changed.connect(self.refresh)

    def choices(self) -> object:
        return self._page.state_name

    def lacks(self, result: Result) -> str:
        state = self._page.state
        if state is None or state.flotation is None:
            return self._page.why_not_afloat()
        return self._chart_of(state).note

    def make_drawing(self, result: Result) -> Drawing:
        assert self._page.state
        chart = self._chart_of(self._page.state)
        size = self.width() - 2 * MARGIN, self.height() - 6
        return draw_chart(chart, *size, 11, self.session.palette).moved(MARGIN, 6)
