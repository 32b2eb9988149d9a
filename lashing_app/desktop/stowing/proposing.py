"""A dialog that searches for a stow, shows the proposal, and applies it as one step."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QPushButton, QWidget

from lashing_app.calc.assessment import assess
from lashing_app.calc.assessment.inputs import can_float
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.panels.base import FAILED, PlainText, column_of, row_of
from lashing_app.desktop.panels.sheet import SheetView
from lashing_app.desktop.session import Session
from lashing_app.desktop.voyage.later_states import judge_of_later_states
from lashing_app.editing.load_list import rotation
from lashing_app.editing.loading import with_input
from lashing_app.formats.forecast_boxes import is_forecast, with_forecast_finding
from lashing_app.present.sheet import Alarm, Note, Part, Sheet
from lashing_app.present.verdict import headline_of, tone_of
from lashing_app.stowing.proposal import Proposal

Job: TypeAlias = Callable[[Callable[[int, int], bool]], Proposal]
_FIGURES = {"draught_m": "Draught", "gm_m": "GM"}


def _proved(proposal: Proposal) -> Proposal:
    """With the verdict that it has once it is applied, which is no pass if it holds a forecast's boxes."""
    after = proposal.after
    if not any(map(is_forecast, after.condition.containers)):
        return proposal
    return replace(proposal, after=assess(after.ship, with_forecast_finding(after.condition, "the stow")))


class ProposalDialog(QDialog):
    """A proposal is for one condition, and is thrown away when that or a setting changes."""

    invitation = ""
    label = ""
    """Of its step in the history."""

    def __init__(self, parent: QWidget, session: Session, title: str, verb: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.session = session
        self.proposal: Proposal | None = None
        self.later: list[Part] = []
        """What the proposal does to the later states of the voyage."""
        self.fields: dict[str, QLineEdit] = {}
        self.form, self.sheet, settings = QFormLayout(), SheetView(session), QWidget()
        self.form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        self.form.setVerticalSpacing(4)
        self.find_button, self.apply_button = QPushButton(verb), QPushButton("&Apply")
        close, scope = QPushButton("Close"), PlainText()
        if not session.voyage.is_single:
            port = session.voyage.calls[session.moment.call].port
            scope.setText(f"Proved for the departure from {port}. It names any later state that it spoils.")
        column_of(self.find_button, None, on=settings, gap=10).insertLayout(0, self.form)
        settings.setFixedWidth(280)
        buttons = row_of((scope, 1), self.apply_button, close)
        column_of((row_of(settings, (self.sheet, 1)), 1), buttons, on=self, margin=10)
        self.resize(min(1180, parent.width()), min(640, parent.height()))
        self.find_button.setDefault(True)
        self.find_button.clicked.connect(self.work_out)
        self.apply_button.clicked.connect(self.apply)
        close.clicked.connect(self.reject)
        session.condition_changed.connect(self.forget)
        self.finished.connect(self.deleteLater)

    def job(self, condition: Condition) -> Job:
        """Raises `InputError` for a field that is wrong."""
        raise NotImplementedError

    def parts_of(self, proposal: Proposal) -> list[Part]:
        raise NotImplementedError

    def outcome(self, proposal: Proposal) -> Condition:
        raise NotImplementedError

    def line(self, name: str, label: str, text: str = "", hint: str = "") -> None:
        self.fields[name] = field = QLineEdit(text, placeholderText=hint, maxLength=400)
        field.setCursorPosition(0)
        field.textChanged.connect(self.forget)
        self.form.addRow(label, field)

    def ports_line(self) -> None:
        session = self.session
        ports = rotation(session.ship, session.voyage, session.moment, session.condition)
        self.line("ports", "&Ports, in their order of discharge", ", ".join(ports))
        if not session.voyage.is_single:
            self.fields["ports"].setReadOnly(True)
            self.fields["ports"].setToolTip("The voyage's later calls")

    def start(self) -> None:
        """It asks for a draught and GM where the condition has neither them nor tanks."""
        condition = self.session.condition
        for name, label in _FIGURES.items():
            if getattr(condition, name) is None and not can_float(self.session.ship, condition):
                self.line(name, f"{label} when loaded, m")
        self.forget()
        self.open()

    def text(self, name: str) -> str:
        return self.fields[name].text()

    def words(self, name: str) -> list[str]:
        return self.text(name).replace(",", " ").replace(";", " ").split()

    @property
    def ports(self) -> tuple[str, ...]:
        return tuple(port.upper() for port in self.words("ports"))

    def forget(self, *_: Any) -> None:
        self._show(None, [Note(self.invitation)])

    def work_out(self) -> None:
        session = self.session
        ship, shown = session.ship, session.condition
        try:
            session.require_whole_check("Stowing")
            condition = shown
            for name in _FIGURES.keys() & self.fields.keys():
                condition = with_input(condition, name, typed.number(self.text(name), _FIGURES[name], "m"))
            job = self.job(replace(session.checked(shown, condition), ashore=()))
        except InputError as error:
            said = (f"{FAILED} {own.message} {own.action}" for own in error.findings)
            self._show(None, [Note(text, "failed") for text in said])
            return

        judge = judge_of_later_states(session)

        def search(progress: Callable[[int, int], bool]) -> tuple[Proposal, list[Part]]:
            proposal = _proved(job(progress))
            return proposal, judge(proposal.after.condition) if self.is_worth_applying(proposal) else []

        def show(found: tuple[Proposal, list[Part]]) -> None:
            if session.ship is ship and session.condition is shown:
                proposal, self.later = found
                self._show(proposal, [*self.later, *self.parts_of(proposal)])

        prompts.SearchTask(self, "Searching… Cancel keeps the best plan so far.", search, show)

    def apply(self) -> None:
        proposal = self.proposal if self.session.commit() else None
        if proposal and self.session.take_proved(self.label, self.outcome(proposal)):
            self.session.select(())  # with the whole ship selected, one key would delete it
            self.accept()

    def headed(self, headline: str, proposal: Proposal, sheet: Sheet) -> list[Part]:
        after = proposal.after
        stops = [own.message for own in after.findings if own.severity != "warning"]
        tone, title = tone_of(after), headline_of(after)
        if after.ship.standing == "demonstration":  # as in the verdict bar, her pass is nobody's green light
            tone, title = "muted" if tone == "good" else tone, f"DEMONSTRATION: {title}"
        return [Note(headline, "strong"), Alarm(tone, title, stops[:3]), *sheet.parts]

    def is_worth_applying(self, proposal: Proposal) -> bool:
        return bool(proposal.placed)

    def _show(self, proposal: Proposal | None, parts: list[Part]) -> None:
        self.proposal = proposal
        self.sheet.show_parts(parts)
        self.apply_button.setEnabled(proposal is not None and self.is_worth_applying(proposal))
