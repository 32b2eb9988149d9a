"""A field whose text goes into the condition while it is typed."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QHideEvent, QKeyEvent
from PySide6.QtWidgets import QLabel, QLineEdit, QWidget

from lashing_app.calc.assessment import inputs
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.panels.base import caption, claims_undo, mark_invalid
from lashing_app.desktop.session import Session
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
        self._change: Callable[[Condition, str], Condition] = lambda condition, _: condition
        self._waiting = self._busy = False
        self.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.setMaxLength(20)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self.commit)
        self.textEdited.connect(self.judge)
        session.condition_changed.connect(self._overtaken)
        session.commit_wanted.connect(self.commit)

    def aim(self, name: str, text: str, change: Callable[[Condition, str], Condition]) -> None:
        """`change` puts a text into a condition, or raises `InputError`."""
        self._name, self._change, self._before = name, change, self.session.condition
        self.setAccessibleName(name)
        self.setText(text)

    def judge(self) -> None:
        try:
            after = self._change(self._before, self.text())
            if errors := inputs.new_errors(self.session.ship, self._before, after):
                raise InputError(errors[0])
        except InputError as error:
            self._hold(True, str(error))
        else:
            self._hold(True)
            self._pause.start()

    def commit(self) -> bool:
        """True if the text is then the condition's."""
        self._pause.stop()
        if self._waiting and not (self.problem or self._busy):
            self._busy = True  # signing in takes the focus away in the middle of an edit
            after = self._change(self._before, self.text())
            taken = self.session.edit(f"change {self._name}", lambda _: after, since=self._before)
            self._busy = False
            self._hold(not taken)
        return not self._waiting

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
        if claims_undo(event):
            if self._waiting:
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
            text, problem = self.text(), self.problem
            self.cancel()
            if problem:
                self.session.refused.emit((messages.NOT_TAKEN.finding(text=text, reason=problem),))

    def _overtaken(self) -> None:
        if not self._busy:
            self._end()

    def _end(self) -> None:
        self._before, self._busy = self.session.condition, True
        self._hold(False)
        self.ended.emit()
        self._busy = False

    def _hold(self, waiting: bool, problem: str = "") -> None:
        self._pause.stop()
        self._waiting, self.problem = waiting, problem
        mark_invalid(self, bool(problem))
        self.session.hold(self, (problem or f"The {self._name} is being entered.") if waiting else "")


class NumberInput(LiveField):
    """The field of one declared input. It may be left empty if the condition may lack that input."""

    def __init__(self, session: Session, name: str, written: Callable[[Any], str] = typed.written) -> None:
        super().__init__(session)
        self._key, self._written, self.label = name, written, QLabel(caption(INPUTS[name]))
        self.setToolTip(INPUTS[name].help)
        self.setFixedWidth(8 * self.fontMetrics().horizontalAdvance("0") + 6)
        self.ended.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        value = getattr(self.session.condition, self._key)
        self.aim(INPUTS[self._key].label.lower(), self._written(value), self._entered)
        self.setReadOnly(bool(self.session.read_only))

    def _entered(self, condition: Condition, text: str) -> Condition:
        left_out = not text.strip() and getattr(Condition(), self._key) is None
        value: Any = None if left_out else typed.number(text, f"The {self._name}")
        return replace(condition, **{self._key: value})
