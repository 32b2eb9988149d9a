"""The row of fields under the verdict: title, draught, GM, route and wind."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QSizePolicy, QWidget

from lashing_app.calc.assessment import inputs
from lashing_app.calc.messages import voyage as messages
from lashing_app.calc.model.condition import INPUTS
from lashing_app.calc.model.condition.loading import DEPARTURE
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.rules import edition
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.panels.base import (
    FAILED,
    Choice,
    PlainText,
    caption,
    claims_undo,
    mark_invalid,
    plain_tip,
)
from lashing_app.desktop.session import Session

PAUSE_MS = 700
NAMES = {name: INPUTS[name].label for name in ("title", "draught_m", "gm_m", "wind_speed_m_s")}
_REFUSALS = {"draught_m": messages.BAD_DRAUGHT, "gm_m": messages.BAD_GM, "wind_speed_m_s": messages.BAD_WIND}


class InputBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.pending = session, ""
        """Why the fields are not the condition's values; "" when they are."""
        self.sources = {"draught_m": PlainText(), "gm_m": PlainText()}
        self.title, self.draught, self.gm, self.wind = (QLineEdit() for _ in NAMES)
        self.route, self.problem = Choice(), PlainText()
        self._fields = dict(zip(NAMES, (self.title, self.draught, self.gm, self.wind), strict=True))
        self._seen: dict[str, object] = {}
        self._filling = False
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.commit)
        self._lay_out()
        for field in self._fields.values():
            field.textChanged.connect(self._typed)
            field.editingFinished.connect(self.commit)
            field.installEventFilter(self)
        self.route.activated.connect(self._choose_route)
        session.opened.connect(self.restore)
        session.condition_changed.connect(self._follow)
        session.palette_changed.connect(self._judge)
        session.result_changed.connect(self._show_sources)
        session.pending_changed.connect(self._show_sources)
        session.commit_wanted.connect(self.commit)
        self.restore()

    def commit(self) -> bool:
        """Apply the good values as one step. True if the fields are then the condition's."""
        self._pause.stop()
        if good := self._judge():
            label = " and ".join(
                name if name == "GM" else name.lower() for name in map(NAMES.__getitem__, good)
            )
            self.session.edit(f"change {label}", lambda condition: replace(condition, **good))
            self._judge()
        return not self.pending

    def restore(self) -> None:
        """Forget what was typed."""
        self._pause.stop()
        ship, reason = self.session.ship, self.session.read_only
        for name, field in self._fields.items():
            self._fill(name)
            field.setReadOnly(bool(reason))
        self.route.setEnabled(bool(ship.rules) and not reason)
        self.wind.setPlaceholderText(
            f"{edition(ship.rules.lashing).WIND_SPEED_M_S:g} (rule)" if ship.rules else ""
        )
        self._follow()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape and self.pending:
            event.accept()  # ahead of any shortcut that the window has for Esc
            if event.type() == QEvent.Type.KeyPress:
                self.restore()
            return True
        return claims_undo(event) and not self.pending

    def _lay_out(self) -> None:
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 2, 8, 2)
        row.setSpacing(5)
        digit = self.fontMetrics().horizontalAdvance("0")
        self.title.setMinimumWidth(14 * digit)
        self.title.setMaximumWidth(36 * digit)
        self.title.setPlaceholderText("Name of this condition, for the report")
        self.route.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToContents)
        for field, digits in ((self.draught, 8), (self.gm, 8), (self.wind, 10)):
            field.setFixedWidth(digits * digit + 6)
            field.setAlignment(Qt.AlignmentFlag.AlignRight)
        widgets: dict[str, QWidget] = {**self._fields, "route": self.route}
        for name in ("title", "draught_m", "gm_m", "route", "wind_speed_m_s"):
            widget, declared = widgets[name], INPUTS[name]
            widget.setAccessibleName(caption(declared))
            empty = " Leave it empty for the computed one." if name in self.sources else ""
            widget.setToolTip(declared.help + empty)
            row.addWidget(QLabel(caption(declared)))
            row.addWidget(widget, 2 if widget is self.title else 0)
            if source := self.sources.get(name):
                source.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
                source.setFixedWidth(self.fontMetrics().horizontalAdvance("computed") + 4)
                row.addWidget(source)
            row.addSpacing(8)
        self.problem.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.problem.setAlignment(Qt.AlignmentFlag.AlignTop)  # a third line is left to the tool tip
        row.addWidget(self.problem, 3)

    def _written(self, name: str) -> str:
        value = getattr(self.session.condition, name)
        return value if isinstance(value, str) else typed.written(value)

    def _fill(self, name: str) -> None:
        self._filling = True
        self._fields[name].setText(self._written(name))
        self._fields[name].setCursorPosition(0)
        self._filling, self._seen[name] = False, self._written(name)

    def _follow(self) -> None:
        """Text that means the condition's value is left alone, since "11." may be on its way to "11.5"."""
        condition, rules = self.session.condition, self.session.ship.rules
        for name in self._fields:
            if self._seen[name] != self._written(name):
                self._seen[name] = self._written(name)
                try:
                    if self._read(name) != getattr(condition, name):
                        self._fill(name)
                except InputError:
                    self._fill(name)
        routes = list(dict.fromkeys(filter(None, (*(rules.routes if rules else ()), condition.route))))
        if routes != [self.route.itemText(at) for at in range(self.route.count())]:
            self.route.clear()
            self.route.addItems(routes)
        self.route.setCurrentIndex(routes.index(condition.route) if condition.route else 0)
        self._judge()

    def _read(self, name: str) -> str | float | None:
        text = self._fields[name].text()
        if name == "title":
            return text.strip()
        session, refusal = self.session, _REFUSALS[name].code
        if not text.strip() and not (name in self.sources and self._must_be_typed):
            return None
        value: Any = typed.number(text, NAMES[name])
        for error in inputs.voyage_errors(session.ship, replace(session.condition, **{name: value})):
            if error.code == refusal:
                raise InputError(error)
        return float(value)

    @property
    def _must_be_typed(self) -> bool:
        """Only the lashing needs a draught and GM."""
        session = self.session
        wanted = bool(session.ship.lines) and (not session.only or "lashing" in session.only)
        return wanted and not inputs.can_float(session.ship, session.condition)

    def _typed(self) -> None:
        if not self._filling:
            self._judge()
            self._pause.start()

    def _judge(self) -> dict[str, Any]:
        """Mark the wrong fields, say what is pending, and return the good values that are new."""
        session, good = self.session, {}
        refused, standing = list[str](), list[str]()
        for name, field in self._fields.items():
            touched = field.text() != self._written(name)
            try:
                value = self._read(name)
            except InputError as error:
                missing = not touched and not field.text()
                other = ", or the tanks (F6)," if session.ship.hull else ""
                (refused if touched else standing).append(
                    f"{NAMES[name]}{other} is needed before the lashing can be assessed."
                    if missing
                    else str(error)
                )
                mark_invalid(field, True)
                continue
            mark_invalid(field, False)
            if touched and value != getattr(session.condition, name):
                good[name] = value
        errors = inputs.voyage_errors(session.ship, session.condition)
        bad_route = [str(InputError(error)) for error in errors if error.code == messages.BAD_ROUTE.code]
        mark_invalid(self.route, bool(bad_route))
        problems = [*refused, *standing, *bad_route]
        self.problem.say(f"{FAILED} {problems[0]}" if problems else "", session.palette, "failed")
        self.problem.setToolTip(plain_tip("\n".join(problems)))
        waiting = [f"{NAMES[name]} is being entered." for name in good]
        if (pending := next(iter(refused + waiting), "")) != self.pending:
            self.pending = pending
            session.hold(self, pending)
        self._show_sources()
        return good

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
        if rules and route != (self.session.condition.route or rules.routes[0]):
            self.session.edit("change route", lambda condition: replace(condition, route=route))
            self._follow()
