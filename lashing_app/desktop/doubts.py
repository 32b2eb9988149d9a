"""Doubts in the window: what can be done about one, and the strip that keeps them in sight."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from PySide6.QtWidgets import QFrame, QPushButton, QWidget

from lashing_app.calc.assessment.confirmations import MOST_REASON_CHARACTERS
from lashing_app.calc.messages import doubts as messages
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.words import counted
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.ask import Ask, Field
from lashing_app.desktop.documents import Documents
from lashing_app.desktop.exchange.notes import Notes
from lashing_app.desktop.panels.base import UNKNOWN, PlainText, column_of, plain_tip, row_of
from lashing_app.desktop.session import Session
from lashing_app.editing.loading import missing_weight
from lashing_app.messages import editing, program
from lashing_app.store import access
from lashing_app.store.confirmations import confirm_and_log

Remedies = dict[str, Callable[[], object]]
"""By the text of their button."""
MOST_LINES, MOST_CHARACTERS = 3, 330


def remedies_for(documents: Documents, finding: Finding) -> Remedies:
    """For a finding of the current result. A correction comes before a confirmation."""
    session, window, remedies = documents.session, documents.window, Remedies()
    if session.result is None:
        return remedies
    if not finding.confirmation and (weight := missing_weight(session.result, finding.code)):
        from lashing_app.desktop.loading.forms import add_missing_weight

        remedies["Add the weight…"] = partial(add_missing_weight, session, window, weight)
    if finding.code == messages.OTHER_SHIP.code and finding.severity == "doubt":
        from lashing_app.desktop.exchange.ships import offer_for

        if offer := offer_for(documents, session.condition):
            remedies[offer.text] = offer.act
    if finding.confirmation:
        remedies["Withdraw"] = partial(session.withdraw, finding.code)
    elif finding.severity == "doubt":
        remedies["Confirm…"] = partial(ask_to_confirm, session, window, finding.code)
    return remedies


def ask_to_confirm(session: Session, parent: QWidget, code: str) -> None:
    """A code is confirmed as a whole, so all its doubts are shown."""
    if session.stale or session.pending or (result := session.result) is None:
        return

    def submit(form: Ask) -> None:
        if session.stale or session.result is not result:
            raise program.CHANGED_MEANWHILE.error()
        if not any(map(str.isalnum, form["reason"])):
            raise editing.NEEDED.error(name="A reason, in words,")
        confirmed = confirm_and_log(result, code, form["reason"])
        session.edit("confirm a doubt", lambda _: confirmed)

    with prompts.showing_errors(parent):
        session.require_editable()
        notes, user = Notes(session.palette), access.current()
        notes.say_all([f for f in result.findings if f.code == code and f.is_confirmable])
        notes.setMaximumHeight(8 * notes.fontMetrics().lineSpacing())
        heading = (
            f"Say what you checked. It is logged and printed{f' in the name of {user.name}' if user else ''}, "
            "and lapses when this input changes."
        )
        dialog = Ask(parent, "Confirm", heading, [Field("reason", "Reason")], submit, details=notes)
        dialog.fields["reason"].setMaxLength(MOST_REASON_CHARACTERS)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
    session.standing_changed.emit()  # somebody may have signed in for it


class DoubtLine(QFrame):
    def __init__(self, documents: Documents, alike: Sequence[Finding]) -> None:
        """`alike` are the doubts of one code."""
        super().__init__()
        session, first = documents.session, alike[0]
        self.label = PlainText(_line(session, alike), bold=not first.confirmation)
        self.label.setToolTip(plain_tip(f"{first.message}\n{first.confirmation or first.action}"))
        self.buttons = {}
        for text in remedies_for(documents, first):
            self.buttons[text] = button = QPushButton(text)
            button.clicked.connect(lambda _=False, text=text: remedies_for(documents, first)[text]())
        row_of((self.label, 1), *self.buttons.values(), on=self).setContentsMargins(10, 1, 6, 1)
        palette = session.palette
        fill = palette.faint if first.confirmation else palette.unknown_fill
        self.setObjectName("doubt")
        self.setStyleSheet(f"#doubt {{ background: {fill}; border-left: 5px solid {palette.unknown}; }}")


class DoubtStrip(QWidget):
    """A line for each kind of doubt, the open ones first. It keeps its lines while a result is on its way."""

    def __init__(self, documents: Documents) -> None:
        super().__init__(documents.window)  # or a doubt would show it as a window of its own
        self._documents, self._session = documents, documents.session
        self.lines: list[DoubtLine] = []
        self._shown: object = None
        self.rest = PlainText()
        self._column = column_of(self.rest, on=self, gap=2)
        session = self._session
        for signal in (session.opened, session.result_changed, session.palette_changed):
            signal.connect(self._fill)
        for signal in (session.outdated, session.pending_changed):
            signal.connect(self._enable)
        self._fill()

    def _fill(self) -> None:
        session = self._session
        kinds = _by_code(session.result.findings if session.result else ())
        offers = [list(remedies_for(self._documents, alike[0])) for alike in kinds[:MOST_LINES]]
        if self._shown == (shown := (kinds, offers, session.condition.confirmations, session.palette)):
            return
        self._shown = shown
        for line in self.lines:
            line.hide()
            line.deleteLater()
        self.lines = [DoubtLine(self._documents, alike) for alike in kinds[:MOST_LINES]]
        for at, line in enumerate(self.lines):
            self._column.insertWidget(at, line)
        more = sum(map(len, kinds[MOST_LINES:]))
        self.rest.setText(f"    And {counted(more, 'more doubt')}, open or confirmed, in the findings (F8).")
        self.rest.setVisible(bool(more))
        self.setVisible(bool(kinds))

    def _enable(self) -> None:
        self.setEnabled(not (self._session.stale or self._session.pending))


def _by_code(findings: Iterable[Finding]) -> list[list[Finding]]:
    """The findings are sorted by severity, so the open doubts come first."""
    kinds: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.is_confirmable:
            kinds.setdefault(finding.code, []).append(finding)
    return list(kinds.values())


def _line(session: Session, alike: Sequence[Finding]) -> str:
    first = alike[0]
    said = _cut(first.message) + (f" And {len(alike) - 1:,} more like it." if len(alike) > 1 else "")
    if first.confirmation:
        return f"Confirmed: {said} Reason: {_cut(first.confirmation)}"
    if earlier := next((own for own in session.condition.confirmations if own.code == first.code), None):
        said += f" Its confirmation (“{_cut(earlier.reason)}”) has lapsed, because the input has changed."
    return f"{UNKNOWN} Doubt: {said}"


def _cut(text: str) -> str:
    return text if len(text) <= MOST_CHARACTERS else f"{text[:MOST_CHARACTERS]}…"
