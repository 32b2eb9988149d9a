"""Write the plan or the result tables, having said what the format cannot carry."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QDialog, QRadioButton

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs.form import button_row
from lashing_app.desktop.documents import Documents
from lashing_app.desktop.exchange.notes import Notes
from lashing_app.desktop.panels.base import PlainText, column_of, row_of
from lashing_app.desktop.worker import LatestOnly, findings_of
from lashing_app.formats.condition.writer import write_plan
from lashing_app.formats.files import write_atomically
from lashing_app.formats.results.workbook import write_results
from lashing_app.messages import program


class Format(NamedTuple):
    name: str
    suffix: str
    version: str | None = None
    results: bool = False


PLANS = (
    Format("BAPLIE 2.2", ".edi", "2.2"),
    Format("BAPLIE 3.1", ".edi", "3.1"),
    Format("Excel workbook", ".xlsx"),
    Format("CSV", ".csv"),
)
RESULTS = (Format("Excel workbook", ".xlsx", results=True), Format("CSV", ".csv", results=True))


def _written(
    ship: Ship, condition: Condition, only: tuple[str, ...], refused: str, form: Format
) -> tuple[bytes, list[Finding]]:
    """The results are computed afresh, so they cannot be stale."""
    if not form.results:
        data, findings = write_plan(condition, form.suffix, version=form.version)
        return data, list(findings)
    if refused:
        raise program.FIELD_REFUSED.error(reason=refused)
    return write_results(assess(ship, condition, only=only or None), form.suffix), []


class Export(QDialog):
    def __init__(self, documents: Documents) -> None:
        super().__init__(documents.window)
        self.setWindowTitle("Export")
        self._documents, session = documents, documents.session
        session.commit()
        self._write = partial(_written, session.ship, session.condition, session.only, session.pending)
        self._data, self._worker = b"", LatestOnly(self)
        self._worker.done.connect(self._ready)
        self.formats: dict[Format, QRadioButton] = {}
        self.notes, lists = Notes(session.palette), []
        self._worker.failed.connect(lambda error: self.notes.say(findings_of(error)))
        for heading, formats in (("The plan", PLANS), ("The result tables", RESULTS)):
            for form in formats:
                self.formats[form] = QRadioButton(f"{form.name} ({form.suffix})")
                self.formats[form].toggled.connect(self._prepare)
            lists.append((column_of(PlainText(heading, bold=True), *map(self.formats.get, formats), None), 1))
        buttons, self.ok = button_row(self, "Export…")
        column_of(row_of(*lists), (self.notes, 1), buttons, on=self, margin=10)
        self.resize(580, 360)
        first = self.formats[PLANS[session.condition.header.format.startswith("BAPLIE 3")]]
        first.setChecked(True)
        self.finished.connect(self._worker.close)
        self.finished.connect(self.deleteLater)
        self.open()
        first.setFocus()

    @property
    def chosen(self) -> Format:
        return next(form for form, button in self.formats.items() if button.isChecked())

    def accept(self) -> None:
        form, documents = self.chosen, self._documents
        # Under the plan's own name, Enter twice would overwrite what the terminal sent.
        start = documents.suggestion(f"-{'results' if form.results else 'export'}{form.suffix}")
        kind = f"{form.name} (*{form.suffix})"
        if self.ok.isEnabled() and (path := prompts.choose_file(self, "Export", start, kind, form.suffix)):
            with prompts.showing_errors(self):
                self._save(path)

    def _save(self, path: Path) -> None:
        write_atomically(path, self._data)
        self._documents.session.told.emit(f"Exported {path}")
        super().accept()

    def _prepare(self, checked: bool) -> None:
        if checked:
            self.ok.setEnabled(False)
            self.notes.setPlainText("Preparing…")
            self._worker.submit(partial(self._write, self.chosen))

    def _ready(self, written: tuple[bytes, list[Finding]]) -> None:
        self._data, findings = written
        self.notes.say(
            findings,
            "The results of the condition as it stands now."
            if self.chosen.results
            else "This format carries all the containers' data. To keep the other inputs too, use Save.",
        )
        self.ok.setEnabled(True)
