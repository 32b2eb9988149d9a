"""One kind of advice: its settings, its figures and its tables."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLabel, QLineEdit, QPushButton, QWidget

from lashing_app.advice.cure import Cure
from lashing_app.advice.heel_and_torsion import SideTransfers
from lashing_app.advice.pieces import Piece
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.result import Result
from lashing_app.desktop import prompts
from lashing_app.desktop.panels.base import FAILED, column_of, row_of
from lashing_app.desktop.panels.sheet import SheetView
from lashing_app.desktop.session import Session
from lashing_app.present.advice import sheet_of
from lashing_app.present.sheet import Note

Job = Callable[[prompts.Progress], Piece]
Prepare = Callable[[Result, Mapping[str, str]], Job]
"""From the result and the fields' texts. It raises `InputError` for a field that is wrong."""


class Kind(NamedTuple):
    verb: str
    invitation: str
    prepare: Prepare
    fields: Mapping[str, str] = {}
    """The first text of each, by its label."""
    ticks: tuple[str, ...] = ()
    """The label of each. Among the texts, one that is ticked is "yes" and any other is empty."""


class AdviceView(QWidget):
    """Advice is for one condition. It is thrown away at the first edit, so that it never looks current.

    A proposal stays once it is applied, since it is then the list of work to do.
    """

    piece_changed = Signal()

    def __init__(self, session: Session, kind: Kind) -> None:
        super().__init__()
        self.session, self._kind = session, kind
        self.piece: Piece | None = None
        self._remark: Note | None = None
        self.fields = {label: QLineEdit(text) for label, text in kind.fields.items()}
        self.start, self.print_button = QPushButton(kind.verb), QPushButton("Print…")
        self.sheet, self.controls = SheetView(session, tabbed=True), row_of(margin=8)
        for label, field in self.fields.items():
            field.setAccessibleName(label)
            field.setFixedWidth(260 if "port" in label.lower() else 64)
            field.returnPressed.connect(self.work_out)
            field.textEdited.connect(self.forget)
            self.controls.addWidget(QLabel(label))
            self.controls.addWidget(field)
        self.ticks = {label: QCheckBox(label) for label in kind.ticks}
        for tick in self.ticks.values():
            tick.toggled.connect(self.forget)
            self.controls.addWidget(tick)
        self.controls.addWidget(self.start)
        self.controls.addStretch()
        self.controls.addWidget(self.print_button)
        column_of(self.controls, (self.sheet, 1), on=self, gap=0)
        self.start.clicked.connect(self.work_out)
        session.condition_changed.connect(self._follow)
        session.opened.connect(self.forget)
        session.result_changed.connect(self._enable)
        session.palette_changed.connect(lambda: self._show(self.piece))
        self._show(None)

    @property
    def proposal(self) -> Cure | SideTransfers | None:
        piece = self.piece
        return piece if isinstance(piece, Cure | SideTransfers) and piece.after is not piece.before else None

    @property
    def applied(self) -> bool:
        return self.proposal is not None and self.proposal.after.condition is self.session.condition

    def _follow(self) -> None:
        if self.applied and not self.session.only:
            self._show(self.piece)
        else:
            self.forget()

    def forget(self) -> None:
        if self.piece or self._remark:
            self._show(None)
        self._enable()

    def work_out(self) -> None:
        session, result = self.session, self.session.result
        if not session.commit() or session.stale or result is None:
            return
        try:
            session.require_whole_check("Advice")
            texts = {label: field.text() for label, field in self.fields.items()}
            texts |= {label: "yes" if tick.isChecked() else "" for label, tick in self.ticks.items()}
            job = self._kind.prepare(result, texts)
        except InputError as error:
            self._show(None, Note(f"{FAILED} {error}", "failed"))
            return

        def show(piece: Piece) -> None:
            self._show(piece if result.condition is session.condition and not session.only else None)

        prompts.LongTask(self, "Working it out…", job, show)

    def _enable(self) -> None:
        self.start.setEnabled(not self.session.stale and self.session.result is not None)

    def _show(self, piece: Piece | None, remark: Note | None = None) -> None:
        self.piece, self._remark = piece, remark
        parts = list(sheet_of(piece).parts) if piece else [remark or Note(self._kind.invitation)]
        if piece and self.applied:
            applied = Note("Applied. Undo takes it back.", "plain")
            parts = [applied, *(part for part in parts if not isinstance(part, Note))]
        self.sheet.show_parts(parts)
        self.print_button.setEnabled(piece is not None)
        self._enable()
        self.piece_changed.emit()
