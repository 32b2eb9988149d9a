"""The boxes that are not aboard, beside the bay."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QPushButton, QWidget

from lashing_app.calc.model.condition import Condition, WaitingBox
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.words import counted
from lashing_app.desktop.dialogs.containers import box_fields
from lashing_app.desktop.dialogs.form import Form, Values
from lashing_app.desktop.panels.base import UNKNOWN, PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_editor import BayEditor
from lashing_app.editing import containers, load_list
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Cell, Cells, Column

WIDTH = 270
_COLUMNS = (
    Column("Container", align="left", sample="MMMU0000000"),
    Column("Size", align="left", sample="00G0"),
    Column("t", sample="00.0"),
    Column("To", align="left", sample="CNYTN"),
)
_HOW = "Drag a box into the bay, or press Enter on it."
_HELD = "✓ passes, hatched does not. Enter or a click sets it down; Esc gives up."


def _row(waiting: WaitingBox) -> Cells:
    box = waiting.box
    texts = (
        box.id or "–",
        box.size_type,
        "" if box.mass_t is None else figure(box.mass_t, digits=1),
        box.discharge_port,
    )
    return [Cell(text or UNKNOWN, "plain" if text else "unknown", waiting.reason) for text in texts]


class WaitingTable(FigureTable):
    """A row is dragged with the mouse held by this table, so the bay is told where the pointer is."""

    remove_wanted = Signal()
    session: Session

    def __init__(self, session: Session, bay: BayEditor) -> None:
        super().__init__(session, "Load list", several=True)
        self._bay, self._dragging = bay, False
        self._pressed: QPoint | None = None
        self.cell_padding = 6

    @property
    def current(self) -> WaitingBox | None:
        ashore, row = self.session.condition.ashore, self.currentIndex().row()
        return ashore[row] if 0 <= row < len(ashore) else None

    def take_up(self) -> None:
        if (waiting := self.current) and not self.session.read_only:
            self.session.take_in_hand(waiting.box)
            self._bay.setFocus()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        point = event.position().toPoint()
        on_row = event.button() == Qt.MouseButton.LeftButton and self.indexAt(point).isValid()
        self._pressed, self._dragging = point if on_row and not event.modifiers() else None, False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is None:
            return
        travel = (event.position().toPoint() - self._pressed).manhattanLength()
        if not self._dragging and travel >= QApplication.startDragDistance():
            self._dragging = True
            self.take_up()
        if self._dragging:
            self._bay.carry_to(self._in_bay(event))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        dragged, self._pressed, self._dragging = self._dragging, None, False
        super().mouseReleaseEvent(event)
        if dragged:
            self._bay.set_down(self._bay.carry_to(self._in_bay(event)))
            self.session.take_in_hand(None)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.take_up()

    def event(self, event: QEvent) -> bool:
        # Else the window's Del would delete the boxes that are selected in the bay.
        asks = event.type() == QEvent.Type.ShortcutOverride
        if asks and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Delete:
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.take_up()
        elif event.key() == Qt.Key.Key_Delete:
            self.remove_wanted.emit()
        else:
            super().keyPressEvent(event)

    def _in_bay(self, event: QMouseEvent) -> QPoint:
        return self._bay.mapFromGlobal(self.viewport().mapToGlobal(event.position().toPoint()))


class LoadListPanel(QWidget):
    stow_wanted = Signal()

    def __init__(self, session: Session, bay: BayEditor) -> None:
        super().__init__()
        self.session, self.table = session, WaitingTable(session, bay)
        self._shown: tuple[WaitingBox, ...] = ()
        self.heading, self.reason, self.hint = PlainText(bold=True), PlainText(), PlainText()
        actions = {"Stow…": self.stow_wanted.emit, "Edit…": self.edit, "Remove": self.remove}
        self.buttons = {text: QPushButton(text) for text in actions}
        for text, action in actions.items():
            self.buttons[text].clicked.connect(lambda _=False, action=action: action())
        parts = self.heading, (self.table, 1), self.reason, self.hint, row_of(*self.buttons.values())
        column_of(*parts, on=self, margin=4)
        self.setFixedWidth(WIDTH)
        self.setFocusProxy(self.table)
        self.table.remove_wanted.connect(self.remove)
        self.table.selectionModel().selectionChanged.connect(self._describe)
        session.condition_changed.connect(self._fill)
        session.moving_changed.connect(self._describe)
        session.palette_changed.connect(self._describe)
        self._fill()

    @property
    def chosen(self) -> list[Container]:
        return [self._shown[index.row()].box for index in self.table.selectionModel().selectedRows()]

    def remove(self) -> None:
        if boxes := self.chosen:
            label = f"take {counted(len(boxes), 'box', 'boxes')} off the load list"
            self.session.edit(label, lambda condition: load_list.unlisted(condition, boxes))

    def edit(self) -> Form:
        boxes = self.chosen

        def change(condition: Condition, values: Values) -> Condition:
            containers.require_new_number(condition, values.get("id", ""))
            return load_list.amended(condition, [(box, replace(box, **values)) for box in boxes])

        title = f"Edit {counted(len(boxes), 'box', 'boxes')} on the load list"
        form = Form(self.session, self, title, change, changed_only=True)
        form.heading.hide()
        box_fields(form, boxes)
        return form.start("mass_t")

    def _fill(self) -> None:
        ashore = self.session.condition.ashore
        if ashore is not self._shown:
            self._shown, row = ashore, self.table.currentIndex().row()
            self.table.show_many(_COLUMNS, len(ashore), lambda at: _row(ashore[at]))
            self.table.selectRow(min(max(row, 0), len(ashore) - 1))
            mass_t = sum(own.box.mass_t or 0 for own in ashore)
            self.heading.setText(f"Load list: {len(ashore):,} ashore, {mass_t:,.1f} t")
        self._describe()

    def _describe(self) -> None:
        session, waiting = self.session, self.table.current
        self.reason.say(waiting.reason if waiting else "", session.palette)
        self.reason.setVisible(bool(self.reason.text()))
        self.hint.say(_HELD if session.in_hand else _HOW, session.palette, "muted")
        for text, button in self.buttons.items():
            button.setEnabled(not session.read_only and (text == "Stow…" or bool(self.chosen)))
