"""A dialog of fields that is tried against the condition at every key."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any, TypeAlias

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QPushButton, QWidget

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.layout import column, row
from lashing_app.desktop.panels.base import FAILED, Choice, PlainText, mark_invalid
from lashing_app.desktop.session import Session
from lashing_app.messages import editing as messages

Values: TypeAlias = dict[str, Any]
MIXED = "(various)"


def button_row(dialog: QDialog, verb: str) -> tuple[QDialogButtonBox, QPushButton]:
    """The row, and its button that Enter presses."""
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, dialog)
    buttons.button(QDialogButtonBox.StandardButton.Cancel).setIcon(QIcon())
    ok = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
    ok.setDefault(True)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons, ok


class Form(QDialog):
    """`change` gets the values of the fields and returns the new condition, or raises `InputError`.

    With `changed_only` it gets only the fields that no longer show what they showed at first.
    """

    def __init__(
        self,
        session: Session,
        parent: QWidget | None,
        title: str,
        change: Callable[[Condition, Values], Condition],
        *,
        changed_only: bool = False,
    ) -> None:
        super().__init__(parent)
        self.session, self._change, self._changed_only = session, change, changed_only
        self.label = title[0].lower() + title[1:]
        self.setWindowTitle(title)
        self.fields: dict[str, QLineEdit | Choice] = {}
        self.remark: Callable[[Values, Condition], str] = lambda values, after: ""
        """What is worth knowing of values that are not refused."""
        self.question: Callable[[Values, Condition], str] | None = None
        """What must be answered with Yes before they are applied."""
        self._readers: dict[str, Callable[[str], Any]] = {}
        self._first: dict[str, str] = {}
        self._cleared: set[str] = set()
        self.heading, self.problem = PlainText(bold=True), PlainText()
        self.problem.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.problem.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        self._buttons, self.ok = button_row(self, title.split()[0].replace("Edit", "Apply"))
        self._columns = row(gap=18)
        column(self.heading, self._columns, (self.problem, 1), self._buttons, on=self)
        self.setMinimumWidth(400)
        self.next_column()

    def next_column(self) -> None:
        self._form = QFormLayout()
        self._form.setSpacing(6)
        self._columns.addLayout(self._form, 1)

    def line(
        self, name: str, label: str, read: Callable[[str], Any], text: str | None = "", hint: str = ""
    ) -> None:
        """`text` is None where the boxes differ. Typing there and wiping it out clears the value in all."""
        field = QLineEdit(text or "")
        field.setMaxLength(400)
        field.setPlaceholderText(MIXED if text is None else hint)
        field.setMinimumWidth(20 * self.fontMetrics().horizontalAdvance("0"))

        def clear_all() -> None:
            self._cleared.add(name)
            field.setPlaceholderText(hint)

        if text is None:
            field.textChanged.connect(clear_all)
        field.textChanged.connect(self.judge)
        self._add(name, label, field, read)

    def choice(self, name: str, label: str, options: Mapping[str, Any], text: str | None) -> None:
        field = Choice()
        field.addItems([MIXED, *options] if text is None else list(options))
        field.setCurrentText(MIXED if text is None else text)
        field.currentIndexChanged.connect(self.judge)
        self._add(name, label, field, options.__getitem__)

    def start(self, focus: str) -> "Form":
        order = [*self.fields.values(), self.ok, self._buttons.button(QDialogButtonBox.StandardButton.Cancel)]
        for first, second in pairwise(order):
            self.setTabOrder(first, second)
        self.judge()
        self.finished.connect(self.deleteLater)
        self.open()
        self.fields[focus].setFocus(Qt.FocusReason.TabFocusReason)
        if isinstance(field := self.fields[focus], QLineEdit):
            field.selectAll()
        return self

    def text_of(self, name: str) -> str:
        field = self.fields[name]
        return field.text() if isinstance(field, QLineEdit) else field.currentText()

    def judge(self) -> Values | None:
        """Show what is wrong, if anything. The values, if they can be applied."""
        values, errors, palette = {}, [], self.session.palette
        for name, field in self.fields.items():
            text, wrong = self.text_of(name), False
            touched = text != self._first[name] or name in self._cleared
            if touched or not self._changed_only:
                try:
                    values[name] = self._readers[name](text)
                except InputError as error:
                    # A field that has not been reached yet is asked for, not blamed.
                    wrong = touched or error.findings[0].code != messages.NEEDED.code
                    errors.append((wrong, str(error)))
            mark_invalid(field, wrong)
        if not errors:
            try:
                after = self._change(self.session.condition, values)
            except InputError as error:
                errors.append((True, str(error)))
            else:
                self.problem.say(self.remark(values, after), palette, "muted")
        if errors:
            wrong, text = max(errors, key=lambda error: error[0])
            self.problem.say(f"{FAILED} {text}" if wrong else text, palette, "failed" if wrong else "muted")
        self.ok.setEnabled(not errors)
        return None if errors else values

    def accept(self) -> None:
        if (values := self.judge()) is None:
            return
        question = self.question and self.question(values, self._change(self.session.condition, values))
        if question and not prompts.confirm(self, question):
            return
        if self.session.edit(self.label, lambda condition: self._change(condition, values)):
            super().accept()

    def _add(self, name: str, label: str, field: QLineEdit | Choice, read: Callable[[str], Any]) -> None:
        self.fields[name], self._readers[name] = field, read
        self._first[name] = self.text_of(name)
        self._form.addRow(label, field)
