"""A field whose text goes into the condition while it is typed."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLabel, QLineEdit, QWidget

from lashing_app.calc.assessment import inputs
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.panels.base import mark_invalid
from lashing_app.desktop.session import Session
from lashing_app.desktop.worker import delayed
from lashing_app.messages import editing as messages

PAUSE_MS = 400


class LiveField(QLineEdit):
    """All that is typed in one visit is one undo step. Text that is not taken holds back the verdict."""

    ended = Signal()
    """The visit is over, and the owner should show the condition's value again."""

    def __init__(self, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.session, self.problem = session, ""
        self._name, self._before = "", session.condition
        self._aimed_at = session.history, session.moment
        self._change: Callable[[Condition, str], Condition] = lambda condition, _: condition
        self.waiting = self._busy = False
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setMaxLength(20)
        self._pause = delayed(self, PAUSE_MS, self.commit)
        self.textEdited.connect(self.judge)
        session.condition_changed.connect(self._overtaken)
        session.commit_wanted.connect(self.commit)

    def aim(self, name: str, text: str, change: Callable[[Condition, str], Condition]) -> None:
        """`change` puts a text into a condition, or raises `InputError`."""
        self._name, self._change, self._before = name, change, self.session.condition
        self._aimed_at = self.session.history, self.session.moment
        self.setAccessibleName(name)
        self.setText(text)

    def judge(self) -> None:
        try:
            self.session.checked(self._before, self._change(self._before, self.text()))
        except InputError as error:
            self._hold(True, str(InputError(error.findings[0])))
        else:
            self._hold(True)
            self._pause.start()

    def commit(self) -> bool:
        """True if the text is then the condition's."""
        self._pause.stop()
        if self.waiting and not (self.problem or self._busy):
            self._busy = True  # signing in takes the focus away in the middle of an edit
            after = self._change(self._before, self.text())
            taken = self.session.edit(f"change {self._name}", lambda _: after, since=self._before)
            self._busy = False
            self._hold(not taken)
            if taken:
                self.session.entered.emit(self._name, None)
        return not self.waiting

    def finish(self) -> bool:
        if taken := self.commit():
            self._end()
        return taken

    def cancel(self) -> None:
        """Also takes back what was taken on the way, such as the 50 of 5000."""
        self._busy = True
        if self.session.condition is not self._before:
            self.session.edit("", lambda _: self._before, since=self._before)
        self._busy = False
        self._end()

    def event(self, event: QEvent) -> bool:
        """Undo and Redo are the condition's, unless there is text that it has not taken."""
        keys, claimed = QKeySequence.StandardKey, event.type() == QEvent.Type.ShortcutOverride
        if claimed and isinstance(event, QKeyEvent) and any(map(event.matches, (keys.Undo, keys.Redo))):
            if self.waiting:
                event.accept()
                self.cancel()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.cancel()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.finish()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason):
            self._leave()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._leave()

    def _leave(self) -> None:
        if not (self._busy or self.finish()):
            self._tell_refused()
            self.cancel()

    def _tell_refused(self) -> None:
        if self.problem:
            lost = messages.NOT_TAKEN.finding(text=self.text(), name=self._name, reason=self.problem)
            self.session.entered.emit(self._name, lost)

    def _overtaken(self) -> None:
        if not self._busy:
            history, moment = self._aimed_at
            if history is self.session.history and moment != self.session.moment:
                self._tell_refused()
            self._end()

    def _end(self) -> None:
        self._before, self._busy = self.session.condition, True
        self._hold(False)
        self.ended.emit()
        self._busy = False

    def _hold(self, waiting: bool, problem: str = "") -> None:
        self._pause.stop()
        self.waiting, self.problem = waiting, problem
        mark_invalid(self, bool(problem))
        self.session.hold(self, (problem or f"The {self._name} is being entered.") if waiting else "")


class InputField(LiveField):
    """The field of one declared input. It may be left empty if the condition may lack that input.

    Refused text stays when the field is left, and goes on holding back the verdict.
    """

    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session)
        self._key, self._history = name, session.history
        self._value = getattr(session.condition, name)
        self.label = QLabel(", ".join(filter(None, (INPUTS[name].label, INPUTS[name].unit))))
        self.setToolTip(INPUTS[name].help)
        if isinstance(self._value, str):
            self.setMaxLength(32_767)  # Qt's own limit
        self.setFixedWidth(8 * self.fontMetrics().horizontalAdvance("0") + 6)
        self.ended.connect(self._follow)
        session.opened.connect(self._opened)
        self._follow()

    def _opened(self) -> None:
        """What was typed belongs to its condition, on whichever ship."""
        if self._history is not self.session.history:
            self._history = self.session.history
            self._end()

    def _follow(self) -> None:
        value, label = getattr(self.session.condition, self._key), INPUTS[self._key].label
        text = value if isinstance(value, str) else typed.written(value)
        self.aim(label if label.isupper() else label.lower(), text, self._entered)
        self.setAccessibleName(self.label.text())
        self.setReadOnly(bool(self.session.read_only))
        if not self.hasFocus():
            self.setCursorPosition(0)

    def _entered(self, condition: Condition, text: str) -> Condition:
        default, session, declared = getattr(Condition(), self._key), self.session, INPUTS[self._key]
        value: Any = text.strip()
        if not isinstance(default, str):
            value = (
                typed.number(text, declared.label, declared.unit) if value or default is not None else None
            )
        after = replace(condition, **{self._key: value})
        # Unlike other edits, this one may not take away a draught or GM that the lashing needs.
        if value is None:
            was, now = (set(inputs.voyage_errors(session.ship, c, session.only)) for c in (condition, after))
            if now - was:
                raise messages.NEEDED.error(name=declared.label)
        return after

    def _leave(self) -> None:
        if not self.problem:
            super()._leave()

    def _overtaken(self) -> None:
        condition = self.session.condition
        earlier, self._value = self._value, getattr(condition, self._key)
        if self.problem and self._value == earlier and not self._busy:
            self._before = condition
            self.judge()
        else:
            super()._overtaken()
