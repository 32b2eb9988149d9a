"""The page that shows any subject as its presenter has it, and takes the ports' limits."""

from collections.abc import Iterator

from PySide6.QtWidgets import QGridLayout, QTabBar, QWidget

from lashing_app.calc.model.condition import INPUTS
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.subjects import subjects
from lashing_app.desktop.loading.live import InputField
from lashing_app.desktop.panels.base import FAILED, UNKNOWN, Panel, PlainText, column_of
from lashing_app.desktop.panels.sheet import SheetView
from lashing_app.desktop.session import Session
from lashing_app.present.numbers import criteria
from lashing_app.present.sheet import Bullets, Note, Part
from lashing_app.present.subjects import sheets_of

_SIGNS = {"fail": f"{FAILED} ", "incomplete": f"{UNKNOWN} "}
_WITH_FIELDS = "port-limits"
_OF_CONTAINERS = "lashing", "stack-weight", "dangerous-goods"


class SubjectsPage(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.tabs, self.sheet, self._form = QTabBar(expanding=False), SheetView(session), QWidget()
        self.fields = {name: InputField(session, name) for name, own in INPUTS.items() if own.topic == "port"}
        grid = QGridLayout(self._form)
        for at, field in enumerate(self.fields.values()):
            grid.addWidget(field.label, at % 2, at // 2 * 2)
            grid.addWidget(field, at % 2, at // 2 * 2 + 1)
        self.problem, last = PlainText(), grid.columnCount()
        grid.addWidget(self.problem, 0, last, 2, 1)
        grid.setColumnStretch(last, 1)
        self.tabs.setAccessibleName("Subject")
        for subject in subjects().values():
            self.tabs.addTab(subject.title)
        self.tabs.setCurrentIndex(list(subjects()).index(_WITH_FIELDS))
        column_of(self.tabs, self._form, (self.sheet, 1), on=self)
        self.setFocusProxy(self.tabs)
        self.dim_when_stale(self.sheet)
        self.watch(self.tabs.currentChanged, session.pending_changed)
        for field in self.fields.values():
            field.textEdited.connect(self._show_problem)

    @property
    def subject_id(self) -> str:
        return list(subjects())[self.tabs.currentIndex()]

    def show_check(self, id: str, check: Check | None) -> None:
        self.tabs.setCurrentIndex(list(subjects()).index(id))
        if check:
            self.sheet.mark(check)

    def refresh(self) -> None:
        result = None if self.session.pending else self.session.result
        self._show_problem()
        self._form.setVisible(self.subject_id == _WITH_FIELDS)
        shown = {own.id for own in result.shown_subjects} if result else None
        if result and shown and not result.ship.lines:
            shown -= {id for id in _OF_CONTAINERS if result.subject(id).skipped}
        for at, (id, subject) in enumerate(subjects().items()):
            if shown is not None and self.tabs.isTabVisible(at) != (id in shown):
                self.tabs.setTabVisible(at, id in shown)
            sign = _SIGNS.get(result.subject(id).status, "") if result else ""
            self.tabs.setTabText(at, sign + subject.title)
        none = Note(f"No result. {self.session.pending}", "strong")
        self.sheet.show_parts(_parts(result, result.subject(self.subject_id)) if result else [none])

    def _show_problem(self) -> None:
        texts = [f"{FAILED} {field.problem}" for field in self.fields.values() if field.problem]
        self.problem.say(texts[0] if texts else "", self.session.palette, "failed", "\n".join(texts))


def _parts(result: Result, subject: SubjectResult) -> Iterator[Part]:
    sheets = sheets_of(result, subject.id)
    yield Note(f"{subject.covered}: {subject.status.replace('-', ' ')}. {subject.reason}", "strong")
    listed = [check for check in subject.checks if check.exceeded or not sheets]
    for state in dict.fromkeys(check.state for check in listed):
        title = ("Limits exceeded" if sheets else "Checks") + result.condition.on(state)
        yield criteria(title, (check for check in listed if check.state == state))
    for sheet in sheets:
        if sheet.title:
            yield Note(sheet.title, "strong")
        yield from sheet.parts
    if subject.lacks and not subject.skipped:
        yield Bullets("Not checked", subject.lacks)
