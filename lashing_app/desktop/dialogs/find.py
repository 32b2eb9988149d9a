"""Find a container by its number or slot."""

from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.slot import Slot
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.dialogs.form import button_row
from lashing_app.desktop.dialogs.layout import column
from lashing_app.desktop.panels.base import FAILED, PlainText, mark_invalid
from lashing_app.desktop.session import Session
from lashing_app.editing import containers

_LAST = "last search"


class Find(QDialog):
    """It opens with the last search, so that Enter alone goes to the next match."""

    def __init__(self, session: Session, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.session = session
        self.setWindowTitle("Find container")
        self.text, self.problem = QLineEdit(session.property(_LAST) or ""), PlainText()
        self.text.setPlaceholderText("Any part of its number, or a slot such as 0220182")
        self.text.selectAll()
        buttons, self.ok = button_row(self, "Find")
        column(self.text, self.problem, buttons, on=self)
        self.setMinimumWidth(400)
        self.finished.connect(self.deleteLater)
        self.text.textChanged.connect(self._search)
        self.text.setFocus()
        self._search()

    def accept(self) -> None:
        session, (found, slot) = self.session, self._search()
        if not (found or slot):
            return
        session.setProperty(_LAST, self.text.text())
        super().accept()
        if found:
            at = self._next(found)
            box = found[at]
            if box.slot and session.ship.bay_group(box.slot.bay):
                session.go_to(box.slot)
            session.select([box])
            session.told.emit(f"{box.name} in {box.place or 'no slot'}: match {at + 1:,} of {len(found):,}")
        elif slot:
            session.go_to(slot)

    def _next(self, found: list[Container]) -> int:
        chosen = self.session.selection
        now = next((at for at, box in enumerate(found) if len(chosen) == 1 and box is chosen[0]), -1)
        return (now + 1) % len(found)

    def _search(self) -> tuple[list[Container], Slot | None]:
        """The matches, and the slot if the text names one of this ship's."""
        session, text = self.session, self.text.text().strip()
        slot = typed.slot_or_none(text)
        line = slot and session.ship.line_at(slot)
        slot = slot if slot and line and slot.tier in line.tiers else None
        found = containers.find(session.condition, str(slot) if slot and not text.isdigit() else text)
        nothing = bool(text) and not (found or slot)
        if found:
            box = found[self._next(found)]
            said = f"{len(found):,} found. Next: {box.name} in {box.place or 'no slot'}"
        elif nothing:
            said = f"{FAILED} No container or slot matches."
        else:
            said = f"{slot} is empty." if slot else ""
        self.problem.say(said, session.palette, "failed" if nothing else "muted")
        mark_invalid(self.text, nothing)
        self.ok.setEnabled(bool(found or slot))
        return found, slot
