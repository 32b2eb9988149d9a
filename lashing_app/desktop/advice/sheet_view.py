"""One kind of advice: its settings, its figures and its tables."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QLabel, QLineEdit, QPushButton, QTabWidget, QVBoxLayout, QWidget

from lashing_app.advice.ballast import Ballasting
from lashing_app.advice.cure import Cure
from lashing_app.advice.pieces import Piece
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.desktop import prompts
from lashing_app.desktop.panels.base import FAILED, PlainText
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.present.advice import sheet_of
from lashing_app.present.sheet import Cell, Table, cell_of, entry_of, texts_of

Job = Callable[[prompts.Progress], Piece]
Prepare = Callable[[Result, Mapping[str, str]], Job]
"""From the result and the fields' texts. It raises `InputError` for a field that is wrong."""


class SheetView(QWidget):
    """Advice is for one condition. It is thrown away at the first edit, so that it never looks current.

    A proposal stays once it is applied, since it is then the list of work to do.
    """

    piece_changed = Signal()

    def __init__(
        self, session: Session, verb: str, invitation: str, fields: Mapping[str, str], prepare: Prepare
    ) -> None:
        super().__init__()
        self.session, self._invitation, self._prepare = session, invitation, prepare
        self.piece: Piece | None = None
        self.fields = {label: QLineEdit(text) for label, text in fields.items()}
        self.start, self.print_button = QPushButton(verb), QPushButton("Print…")
        self.figures, self.notes, self.grids = PlainText(bold=True), PlainText(), QTabWidget()
        self.grids.setDocumentMode(True)
        self.controls, self.body = QHBoxLayout(), QHBoxLayout()
        for label, field in self.fields.items():
            field.setAccessibleName(label)
            field.setFixedWidth(260 if "port" in label.lower() else 64)
            field.returnPressed.connect(self.work_out)
            field.textEdited.connect(self.forget)
            self.controls.addWidget(QLabel(label))
            self.controls.addWidget(field)
        self.controls.addWidget(self.start)
        self.controls.addStretch()
        self.controls.addWidget(self.print_button)
        self.body.addWidget(self.grids, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(self.controls)
        layout.addWidget(self.figures)
        layout.addWidget(self.notes)
        layout.addLayout(self.body, 1)
        self.start.clicked.connect(self.work_out)
        session.condition_changed.connect(self._follow)
        session.opened.connect(self.forget)
        session.result_changed.connect(self._enable)
        session.palette_changed.connect(lambda: self._show(self.piece))
        self._show(None)

    @property
    def proposal(self) -> Cure | Ballasting | None:
        piece = self.piece
        return piece if isinstance(piece, Cure | Ballasting) and piece.after is not piece.before else None

    def _follow(self) -> None:
        applied = self.proposal and self.proposal.after.condition is self.session.condition
        if applied and not self.session.only:
            self.notes.say("Applied. Undo takes it back.", self.session.palette)
            self._enable()
        else:
            self.forget()

    def forget(self) -> None:
        if self.piece:
            self._show(None)
        self._enable()

    def work_out(self) -> None:
        session, result = self.session, self.session.result
        if not session.commit() or session.stale or result is None:
            return
        try:
            session.require_whole_check("Advice")
            job = self._prepare(result, {label: field.text() for label, field in self.fields.items()})
        except InputError as error:
            self._show(None)
            self.notes.say(f"{FAILED} {error}", session.palette, "failed")
            return
        prompts.LongTask(
            self,
            "Working it out…",
            job,
            lambda piece: self._show(
                piece if result.condition is session.condition and not session.only else None
            ),
        )

    def _enable(self) -> None:
        self.start.setEnabled(not self.session.stale and self.session.result is not None)

    def _show(self, piece: Piece | None) -> None:
        self.piece, sheet = piece, sheet_of(piece) if piece else None
        self.figures.setText(
            "     ".join(f"{name}: {value}".replace(" ", "\u00a0") for name, value, _ in sheet.tiles)
            if sheet
            else ""
        )
        self.figures.setVisible(bool(self.figures.text()))
        self.notes.say(" ".join(sheet.notes) if sheet else self._invitation, self.session.palette, "muted")
        while table := self.grids.widget(0):
            self.grids.removeTab(0)
            table.deleteLater()
        for grid in sheet.tables if sheet else ():
            self.grids.addTab(self._table(grid), f"{grid.title.split(' (')[0]} ({len(grid.rows):,})")
        self.print_button.setEnabled(piece is not None)
        self._enable()
        self.piece_changed.emit()

    def _table(self, grid: Table) -> FigureTable:
        table, texts = FigureTable(self.session), [texts_of(row) for row in grid.rows]
        columns = [
            own._replace(sample=max((row[at] for row in texts), key=len) + "  ", stretch=own.align == "left")
            for at, own in enumerate(grid.columns)
        ]

        def cells(at: int) -> list[Cell | str]:
            (first, *rest), alarm = texts[at], cell_of(entry_of(grid.rows[at]).cells[0]).tone == "failed"
            return [Cell(f"{FAILED} {first}", "failed") if alarm else first, *rest]

        table.show_many(columns, len(grid.rows), cells)
        table.activated.connect(lambda index: self._go(grid, index.row()))
        return table

    def _go(self, grid: Table, row: int) -> None:
        if row >= 0 and (slot := Slot.parse(entry_of(grid.rows[row]).slot)):
            self.session.go_to(slot)
