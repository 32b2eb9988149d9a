"""The row of fields under the verdict: title, draught, GM, route and wind, and how she floats."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from lashing_app.calc.assessment import inputs
from lashing_app.calc.messages import voyage as messages
from lashing_app.calc.messages.manual import WIND_WITH_TABLE
from lashing_app.calc.model.condition import INPUTS
from lashing_app.calc.model.condition.loading import DEPARTURE
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.rules import rule_of
from lashing_app.desktop.canvas import font_of
from lashing_app.desktop.loading.live import InputField
from lashing_app.desktop.panels.base import FAILED, Choice, PlainText, mark_invalid, row_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.afloat import AfloatFigures
from lashing_app.editing.loading import with_input

_REFUSED = {
    messages.BAD_DRAUGHT.code: "draught_m",
    messages.BAD_GM.code: "gm_m",
    messages.BAD_WIND.code: "wind_speed_m_s",
    WIND_WITH_TABLE.code: "wind_speed_m_s",
    messages.BAD_ROUTE.code: "route",
}
_MISSING = {messages.NO_DRAUGHT.code: "draught_m", messages.NO_GM.code: "gm_m"}


class InputBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.sources = session, {"draught_m": PlainText(), "gm_m": PlainText()}
        names = ("title", "draught_m", "gm_m", "wind_speed_m_s")
        self._fields = {name: InputField(session, name) for name in names}
        self.title, self.draught, self.gm, self.wind = self._fields.values()
        self.route, self.problem = Choice(), PlainText()
        self.afloat = AfloatFigures(session)
        self._groups: dict[str, QWidget] = {}
        self._lay_out()
        for field in self._fields.values():
            field.ended.connect(self._show_problems)
            field.textEdited.connect(self._show_sources)
        self.route.activated.connect(self._choose_route)
        session.condition_changed.connect(self._follow_rules)
        for signal in (session.outdated, session.pending_changed):
            signal.connect(self._show_problems)
        self._follow_rules()
        self._show_problems()

    def _lay_out(self) -> None:
        digit = self.fontMetrics().horizontalAdvance("0")
        self.title.label.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.title.setMinimumWidth(10 * digit)
        self.title.setMaximumWidth(36 * digit)
        self.title.setAlignment(Qt.AlignmentFlag.AlignLeft)
        self.title.setPlaceholderText("Name of this condition, for the report")
        self.wind.setFixedWidth(10 * digit + 6)
        self.route.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        self.route.setAccessibleName(INPUTS["route"].label)
        self.route.setToolTip(INPUTS["route"].help)
        self.problem.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.problem.setAlignment(Qt.AlignmentFlag.AlignTop)  # a third line is left to the tool tip
        parts: dict[str, tuple[QWidget, ...]] = {}
        for name, source in self.sources.items():
            field = self._fields[name]
            field.setToolTip(f"{field.toolTip()} Leave it empty for the computed one.")
            field.setFixedWidth(7 * digit + 2)
            source.setFont(font_of(11))
            source.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
            source.setFixedSize(source.fontMetrics().horizontalAdvance("computed") + 2, 16)
            parts[name] = field.label, field, source
        self.wind.label.setText("Wind, m/s")
        parts["route"] = QLabel(INPUTS["route"].label), self.route
        parts["wind_speed_m_s"] = self.wind.label, self.wind
        for name, widgets in parts.items():
            self._groups[name] = group = QWidget()
            row_of(*widgets, on=group, gap=4)
        title = row_of(self.title.label, (self.title, 1))
        row = row_of(
            (title, 100), *self._groups.values(), (self.problem, 150), None, self.afloat, on=self, gap=10
        )
        row.setContentsMargins(4, 0, 0, 0)
        self.setFixedHeight(self.problem.height())

    def _offer_fields(self) -> None:
        """They serve the lashing. A ship with no stacks shows one only while it holds a value, to be removed."""
        ship, condition = self.session.ship, self.session.condition
        for name, group in self._groups.items():
            wanted = bool(ship.lines or not ship.hull or getattr(condition, name))
            if group.isHidden() == wanted and (wanted or not group.isAncestorOf(self.focusWidget() or self)):
                group.setVisible(wanted)

    def _follow_rules(self) -> None:
        self._offer_fields()
        route, rules = self.session.condition.route, self.session.ship.rules
        routes = list(dict.fromkeys(filter(None, (*(rules.routes if rules else ()), route))))
        if routes != [self.route.itemText(at) for at in range(self.route.count())]:
            self.route.clear()
            self.route.addItems(routes)
        self.route.setCurrentIndex(routes.index(route) if route else 0)
        self.route.setEnabled(bool(rules) and not self.session.read_only)
        wind_m_s = rules and rule_of(self.session.ship).loads.wind_speed_m_s
        self.wind.setPlaceholderText(f"{wind_m_s:g} (rule)" if wind_m_s else "by manual" if rules else "")
        # Her manual states the wind itself, but a speed that came with the condition must be removable.
        self.wind.setEnabled(
            not self.session.ship.load_cases or self.session.condition.wind_speed_m_s is not None
        )

    def _show_problems(self) -> None:
        """First what was typed and refused, then what is wrong with the condition's own values."""
        session, own = self.session, dict[str, str]()
        for error in inputs.voyage_errors(session.ship, session.condition, session.only):
            if name := _MISSING.get(error.code):
                other = ", or the tanks (F6)," if session.ship.hull else ""
                own[name] = f"{INPUTS[name].label}{other} is needed before the lashing can be assessed."
            elif name := _REFUSED.get(error.code):
                own[name] = str(InputError(error))
        problems = {name: field.problem for name, field in self._fields.items() if field.waiting}
        problems |= {name: text for name, text in own.items() if name not in problems}
        for name, widget in (*self._fields.items(), ("route", self.route)):
            mark_invalid(widget, bool(problems.get(name)))
        texts = list(filter(None, problems.values()))
        self.problem.say(f"{FAILED} {texts[0]}" if texts else "", session.palette, "failed", "\n".join(texts))
        self.problem.setVisible(bool(texts))
        self.afloat.setVisible(bool(session.ship.hull) and not texts)
        self._show_sources()

    def _show_sources(self) -> None:
        """An empty field shows the computed figure, but only while that is current."""
        session = self.session
        states = session.result.states if session.result and not (session.stale or session.pending) else ()
        floats = inputs.can_float(session.ship, session.condition)
        for name, source in self.sources.items():
            field = self._fields[name]
            figures = {s.state: f"{getattr(s.flotation, name):.2f}" for s in states if s.flotation}
            field.setPlaceholderText(figures.get(DEPARTURE, "…" if floats else ""))
            if field.text().strip():
                source.say("typed", session.palette, "unknown" if floats else "muted")
            else:
                source.say("computed" if floats else "", session.palette, "muted")
            source.setToolTip("\n".join(f"Computed on {state}: {text} m" for state, text in figures.items()))

    def _choose_route(self) -> None:
        route, rules = self.route.currentText(), self.session.ship.rules
        doubted = any(finding.source == "route" for finding in self.session.condition.findings)
        if rules and (doubted or route != (self.session.condition.route or rules.routes[0])):
            self.session.edit("change route", lambda condition: with_input(condition, "route", route))
            self._follow_rules()
