"""A strip under the verdict for something that must be read but need not stop the work."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QPushButton

from lashing_app.calc.model.finding import Finding
from lashing_app.desktop.commands import Command, named_in
from lashing_app.desktop.panels.base import PlainText, row_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.wording import in_window


class Banner(QFrame):
    def __init__(self, session: Session, *, closable: bool = True) -> None:
        super().__init__()
        self.setObjectName("banner")
        self._session = session
        self._action: Callable[[], None] = lambda: None
        self.label, self.button, close = PlainText(), QPushButton(), QPushButton("Close")
        row_of((self.label, 1), self.button, close, on=self).setContentsMargins(10, 3, 6, 3)
        close.setVisible(closable)
        close.clicked.connect(self.dismiss)
        self.button.clicked.connect(lambda: self._action())
        session.palette_changed.connect(self._recolour)
        self._recolour()
        self.hide()

    def say(
        self, findings: Sequence[Finding], button: str = "", action: Callable[[], None] = lambda: None
    ) -> None:
        """With no findings the banner goes away. With no button, it offers the first command that a cure names."""
        shown = findings[:3]
        self.label.setText("\n".join(in_window(f"{own.message} {own.action}")[:400] for own in shown))
        if not button and (command := named_in(" ".join(in_window(own.action) for own in shown))):
            button, action = command.text.replace("&", ""), partial(self._run, command)
        self.button.setText(button)
        self.button.setVisible(bool(button))
        self._action = action
        self.setVisible(bool(findings))

    def _run(self, command: Command) -> None:
        if action := self.window().findChild(QAction, command.id):
            action.trigger()

    def dismiss(self) -> None:
        self.hide()

    def _recolour(self) -> None:
        palette = self._session.palette
        self.setStyleSheet(
            f"#banner {{ background: {palette.used_fill}; border-left: 5px solid {palette.dangerous}; }}"
            f"QLabel {{ background: transparent; color: {palette.ink}; font-weight: bold; }}"
        )


class LostEntries(Banner):
    """Each entry that was refused and left holds back the verdict until it is made again or closed."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._lost: dict[str, Finding] = {}
        self._history = session.history
        session.entered.connect(self._note)
        session.opened.connect(self._opened)

    def dismiss(self) -> None:
        self._lost.clear()
        self._show()

    def _note(self, name: str, finding: Finding | None) -> None:
        self._lost.pop(name, None)
        if finding:
            self._lost[name] = finding
        self._show()

    def _show(self) -> None:
        self.say([*reversed(self._lost.values())])
        name = next(reversed(self._lost), "")
        reason = f"Enter the {name} again, or close the notice to keep the earlier value."
        self._session.hold(self, reason if name else "")

    def _opened(self) -> None:
        if self._history is not self._session.history:
            self._history = self._session.history
            self.dismiss()
