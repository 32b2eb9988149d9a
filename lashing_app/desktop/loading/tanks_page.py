"""The page on which tanks, other weights and the water are entered."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication, QLabel, QPushButton, QSplitter, QStackedWidget, QTabBar, QWidget

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import INPUTS
from lashing_app.calc.model.condition.loading import ARRIVAL
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult, TankResult
from lashing_app.calc.subjects.stability import GM_CHECKS
from lashing_app.desktop.canvas import Canvas
from lashing_app.desktop.loading import forms
from lashing_app.desktop.loading.live import InputField
from lashing_app.desktop.loading.page import FACTS, MARGIN, HullPage
from lashing_app.desktop.loading.tank_table import TankTable
from lashing_app.desktop.loading.weight_table import WeightTable
from lashing_app.desktop.panels.base import FAILED, UNKNOWN, Choice, PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.drawing.shapes import Drawing, Hit
from lashing_app.drawing.tank_plan import tank_plan
from lashing_app.editing import loading
from lashing_app.present.loading import heel_figure, trim_text, unexplained_figure
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Cell, Cells, Column, Tone

TOTALS = Column("Group", align="left", stretch=True), Column("Mass, t"), Column("Full, %"), Column("FSM, t·m")
AFLOAT = ("Draught aft, mid, fore", "Trim", "List", "GM, fluid", "Displacement")
PARTS = ("tanks", "weights")


class TankPlan(Canvas):
    clicked = Signal(str)

    def __init__(self, page: HullPage, table: TankTable) -> None:
        super().__init__(page.session)
        self._page, self._table = page, table
        self.setMinimumHeight(130)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        page.state_changed.connect(self.refresh)
        table.selectionModel().currentRowChanged.connect(self.refresh)

    def choices(self) -> object:
        return self._page.state_name, self._table.current_code

    def lacks(self, result: Result) -> str:
        return "" if result.ship.hull and result.ship.hull.tanks else "This ship's data has no tanks."

    def make_drawing(self, result: Result) -> Drawing:
        size, chosen = (self.width() - 2 * MARGIN, self.height() - 4), self._table.current_code
        plan = tank_plan(result.ship, self._page.state, *size, 10, self.session.palette, chosen)
        return plan.moved(MARGIN, 2)

    def tip(self, hit: Hit, result: Result) -> list[str]:
        filled = next(filled for filled in self._table.tanks if filled.tank.code == hit.tank)
        contents = f"{filled.mass.mass_t:,.1f} t, {filled.percent:.0f} % full"
        return [f"{hit.tank}  {filled.tank.name}", contents]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (hit := self.hit_at(event.position())):
            self.clicked.emit(hit.tank)


class TanksPage(HullPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.tanks, self.weights = TankTable(session), WeightTable(session)
        self.plan, self.notice = TankPlan(self, self.tanks), PlainText()
        self.density = InputField(session, "water_density_t_m3")
        self.limits, self.parts = Choice(), QTabBar(usesScrollButtons=False)
        self.heading, self.afloat = PlainText(bold=True), FigureTable(session, whole=True)
        self.totals, self._groups = FigureTable(session, "Totals by group"), list[str]()
        self.buttons: dict[str, QPushButton] = {}
        self._lay_out()
        self.setFocusProxy(self.tanks)
        self.dim_when_stale(self.afloat)
        self.watch(session.condition_changed)
        session.pending_changed.connect(self._show_notice)
        self.limits.activated.connect(self._choose_limits)
        self.plan.clicked.connect(self._choose_tank)
        self.totals.chosen.connect(self._choose_group)
        for table in (self.tanks, self.weights):
            table.selectionModel().selectionChanged.connect(self._enable)

    def enter(self) -> None:
        """The state that is being entered stays."""

    def state_names(self) -> list[str]:
        """The tanks are the same at sea, so that state has no tab here; its figures stand beside the port's."""
        return [state.name for state in self.session.condition.tank_states]

    def sign_of(self, name: str) -> str:
        result = self.session.result
        states = _floatings_of(result, name) if result else []
        if result and any(_failures(result, state) for state in states):
            return f"{FAILED} "
        return "" if all(state.flotation for state in states) else f"{UNKNOWN} "

    def choose_state(self, name: str) -> None:
        self.tanks.editor.hide()
        super().choose_state(name)

    def show_part(self, part: str) -> None:
        self.parts.setCurrentIndex(PARTS.index(part))

    def fill(self) -> None:
        condition = self.session.condition
        self.tanks.show_state(self.state_name)
        self.weights.show_weights()
        self.plan.setVisible(bool(self.tanks.tanks))
        self.parts.setTabText(1, f"Other weights ({len(condition.weights)})")
        self.limits.setCurrentIndex(int(condition.harbour))
        self.buttons["arrival"].setText("Remove arrival" if loading.has_arrival(condition) else "Add arrival")
        label = self.label_of(self.state_name)
        self.heading.setText(label if self.session.moment.stage == "discharged" else f"On {label.lower()}")
        result = self.session.result
        self.afloat.show_rows(
            FACTS, [*_afloat(result, self.state), *_beyond_the_port(result, self.state_name)]
        )
        self._show_totals()
        self._show_notice()
        self._enable()

    def _button(self, name: str, text: str, tip: str, act: Callable[[], object]) -> QPushButton:
        self.buttons[name] = button = QPushButton(text)
        button.setToolTip(tip)
        button.clicked.connect(lambda: act())
        return button

    def _lay_out(self) -> None:
        session, button, weights = self.session, self._button, self.weights
        self.limits.addItems(["Sea", "Harbour"])
        self.limits.setAccessibleName(INPUTS["harbour"].label)
        self.limits.setToolTip(INPUTS["harbour"].help)
        marks = partial(forms.read_draughts, session, self)
        top = row_of(
            self.states,
            button("arrival", "", "The arrival starts as a copy of the departure's tanks", self._arrival),
            None,
            *(self.density.label, self.density, QLabel("  Strength limits"), self.limits),
            button("marks", f"{INPUTS['read_draughts_m'].label}…", "Finds the unexplained weight", marks),
        )
        for_tanks = (
            button("drop", "Drop them", "Takes them out of the condition", self._drop_unknown),
            button("fill", "Fill…", "Fills the selected tanks to a percentage", self._fill_tanks),
            button("empty", "Empty", "Empties the selected tanks (Del)", self.tanks.empty),
            button("follow", "Follow", "Lets the selected tanks follow the state before", self.tanks.follow),
            button("ballast", "Find ballast…", "Finds ballast with which every check passes", self._ballast),
        )
        for_weights = (
            button("add", "Add…", "Adds a weight (Ins)", weights.add),
            button("edit", "Edit…", "Changes the weight (Enter)", weights.change),
            button("delete", "Delete", "Deletes the selected weights (Del)", weights.delete),
        )
        importing = button("import", "Import…", "Reads this list from a file", self._import)
        lists, lower, splitter = QStackedWidget(), QWidget(), QSplitter(Qt.Orientation.Vertical)
        for title, table in (("Tanks", self.tanks), ("Other weights", weights)):
            self.parts.addTab(title)
            lists.addWidget(table)
        self.parts.currentChanged.connect(lists.setCurrentIndex)
        self.parts.currentChanged.connect(self._enable)
        self.notice.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.notice.setContentsMargins(8, 0, 4, 0)
        tools = row_of(self.parts, (self.notice, 1), *for_tanks, *for_weights, importing)
        for row in (top, tools):
            row.setContentsMargins(0, 3, 6, 0)
        column_of(tools, (lists, 1), on=lower)
        splitter.addWidget(self.plan)
        splitter.addWidget(lower)
        splitter.setStretchFactor(1, 1)
        splitter.setCollapsible(1, False)
        splitter.setSizes([200, 340])
        column_of(top, (splitter, 1), on=self)
        self.totals.row_padding = 2
        column_of(self.heading, self.afloat, (self.totals, 1), on=self.side, margin=6)

    def _enable(self) -> None:
        session, on_tanks = self.session, self.parts.currentIndex() == 0
        condition, hull, editable = session.condition, session.ship.hull, not session.read_only
        tanks, weights = bool(self.tanks.codes), bool(self.weights.selected_rows())
        following = self.tanks.following
        for name, shown, usable in (
            (
                "arrival",
                session.moment.stage == "departure",
                bool(condition.tanks) or loading.has_arrival(condition),
            ),
            ("marks", True, bool(hull)),
            ("drop", bool(loading.unknown_tanks(session.ship, condition)), True),
            ("fill", on_tanks, tanks),
            ("empty", on_tanks, tanks),
            (
                "follow",
                on_tanks and following is not None,
                bool(set(self.tanks.codes) - (following or set())),
            ),
            ("ballast", on_tanks, bool(self.tanks.tanks)),
            ("add", not on_tanks, True),
            ("edit", not on_tanks, weights),
            ("delete", not on_tanks, weights),
            ("import", True, bool(self.tanks.tanks) or not on_tanks),
        ):
            self.buttons[name].setVisible(shown)
            self.buttons[name].setEnabled(usable and editable)
        for field in (self.density, self.limits):
            field.setEnabled(bool(hull) and editable)

    def _show_notice(self) -> None:
        session = self.session
        text = "Type in a cell. Ctrl-click or Shift-click selects several."
        tone: Tone = "muted"
        if problem := self.tanks.editor.problem or self.density.problem:
            text, tone = f"{FAILED} {problem}", "failed"
        elif unknown := loading.unknown_tanks(session.ship, session.condition):
            text, tone = f"{FAILED} This ship has no tank {listing(unknown, 4)}.", "failed"
        elif not self.tanks.tanks:
            text = "This ship's data has no tanks." if session.ship.hull else self.why_not_afloat()
        elif not session.condition.fillings(self.state_name):
            text, tone = "No tanks are given yet. If all are empty, enter 0 in one.", "unknown"
        self.notice.say(text, session.palette, tone)

    def _show_totals(self) -> None:
        tanks, weights = self.tanks.tanks, self.session.condition.weights
        self._groups = list(dict.fromkeys(filled.tank.group for filled in tanks))
        rows = [
            _total(group.capitalize() or "Tanks", [t for t in tanks if t.tank.group == group], "plain")
            for group in self._groups
        ]
        rows += [_total("All tanks", list(tanks), "strong")] if tanks else []
        rows.append(("Other weights", figure(sum(weight.mass_t for weight in weights), digits=1), "", ""))
        self.totals.show_rows(TOTALS, rows)

    def _choose_limits(self, harbour: int) -> None:
        self.session.edit("change of limits", lambda condition: replace(condition, harbour=bool(harbour)))
        self.renew()

    def _arrival(self) -> None:
        if loading.has_arrival(self.session.condition):
            self.session.edit("remove arrival", loading.remove_arrival)
        elif self.session.edit("add arrival", loading.add_arrival):
            self.choose_state(ARRIVAL)

    def _ballast(self) -> None:
        from lashing_app.desktop.ballasting.dialog import BallastDialog

        dialog = BallastDialog(self, self.session)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def _drop_unknown(self) -> None:
        self.session.edit("drop unknown tanks", partial(loading.without_unknown_tanks, self.session.ship))

    def _import(self) -> None:
        self.command_requested.emit(f"import_{PARTS[self.parts.currentIndex()]}")

    def _fill_tanks(self) -> None:
        forms.fill_tanks(self.session, self, self.state_name, self.tanks.codes)

    def _choose_tank(self, code: str) -> None:
        self.show_part("tanks")
        adding = QApplication.keyboardModifiers() & Qt.KeyboardModifier.ControlModifier
        self.tanks.select_tanks([code], toggle=bool(adding))

    def _choose_group(self, row: int) -> None:
        self.show_part("tanks" if row <= len(self._groups) and self._groups else "weights")
        groups = self._groups[row : row + 1] or self._groups
        if self.parts.currentIndex() == 0:
            self.tanks.select_tanks([t.tank.code for t in self.tanks.tanks if t.tank.group in groups])


def _total(name: str, tanks: list[TankResult], tone: Tone) -> Cells:
    full = 100 * sum(filled.volume_m3 for filled in tanks) / sum(filled.tank.capacity_m3 for filled in tanks)
    mass_t, moment_tm = (sum(getattr(t.mass, part) for t in tanks) for part in ("mass_t", "free_surface_tm"))
    return [Cell(text, tone) for text in (name, f"{mass_t:,.1f}", f"{full:.0f}", f"{moment_tm:,.0f}")]


def _floatings_of(result: Result, tanks: str) -> list[HullResult]:
    """In the port's water, and at sea if that is another."""
    names = [floating.name for floating in result.condition.floatings if floating.tanks.name == tanks]
    return [state for state in result.states if state.state in names]


def _failures(result: Result, state: HullResult) -> list[str]:
    """The subjects that fail in this state."""
    return [
        own.title for own in result.subjects if any(check.exceeded for check in own.checks_in(state.state))
    ]


def _beyond_the_port(result: Result | None, tanks: str) -> Iterator[Cells]:
    """Her figures at sea, and whatever fails with these tanks, which the figures alone may not show."""
    if result is None:
        return
    for state in _floatings_of(result, tanks):
        if state.at_sea:
            afloat = state.flotation
            text = (
                f"{afloat.draught_m:.2f}    {afloat.gm_m:.2f} m"
                if afloat
                else f"{UNKNOWN} outside the tables"
            )
            yield Cell("At sea: draught, GM", "muted"), Cell(text, "strong" if afloat else "unknown")
        if failures := _failures(result, state):
            label = "Fails at sea" if state.at_sea else "Fails"
            yield (
                Cell(label, "muted"),
                Cell(f"{FAILED} {listing(failures, 2)}", "failed", ", ".join(failures)),
            )


def _afloat(result: Result | None, state: HullResult | None) -> list[Cells]:
    if result is None or state is None or (afloat := state.flotation) is None:
        return [(Cell(label, "muted"), "outside the tables" if state else "not computed") for label in AFLOAT]
    draughts = (afloat.draught_aft_m, afloat.draught_m, afloat.draught_fore_m)
    stability = result.subject("stability").checks_in(state.state)
    low = afloat.gm_m <= 0 or any(check.exceeded and check.id in GM_CHECKS for check in stability)
    deep = any(check.exceeded for check in result.subject("load-line").checks_in(state.state))
    figures = [
        (AFLOAT[0], "    ".join(f"{draught:.2f}" for draught in draughts) + " m", deep),
        (AFLOAT[1], trim_text(afloat.trim_m), False),
        (*heel_figure(state), False),
        (AFLOAT[3], figure(afloat.gm_m, "m"), low),
        (AFLOAT[4], figure(state.total.mass_t, "t", 1), False),
    ]
    if state.survey:
        figures.append((*unexplained_figure(state.survey), False))
    return [
        (Cell(label, "muted"), Cell(f"{FAILED} {text}", "failed") if failed else Cell(text, "strong"))
        for label, text, failed in figures
    ]
