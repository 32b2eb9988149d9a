"""The page of dangerous goods: their conflicts, and every item."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QPushButton, QSplitter, QTabWidget, QWidget

from lashing_app.calc.model.goods import Conflict, ListedItem
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.model.words import counted
from lashing_app.desktop.canvas import Canvas
from lashing_app.desktop.goods.editor import GoodsEditor, edit_goods
from lashing_app.desktop.goods.fields import FIELDS, name_of
from lashing_app.desktop.panels.base import NOT_ASKED, Panel, PlainText, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable
from lashing_app.desktop.panels.findings import LOOKS
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.tips import conflict_lines, tip_lines
from lashing_app.drawing.bays.conflict import conflict_drawing
from lashing_app.drawing.bays.section import SectionOptions
from lashing_app.drawing.shapes import Drawing, Hit
from lashing_app.present.sheet import Cell, Cells, Column
from lashing_app.present.subjects.dangerous_goods import items_of, not_checked

GOVERNS = "The IMDG Code and the manifest govern; the grades and the measuring of distances are our reading."
LIST_WIDTH = 280
_CONFLICTS = (
    Column("Grade", align="left", sample="? Not assessed"),
    Column("Boxes", align="left", sample="0000000 and 0000000", stretch=True),
)
_MARKS = ("flashpoint_c", "quantity", "groups", "pollutant", "aerosol", "state")
_ITEMS = (
    Column("Slot", align="left", sample="00000000"),
    Column("Container", align="left", sample="MMMU0000000"),
    Column("Item", align="left", sample="UN 0000, class 6.1 (3, 8)"),
    Column("Group", align="left", sample="III", tip="Packing group"),
    *(Column(head, align="left", sample="m", stretch=True) for head in ("Name", "Marks")),
    Column("Codes not checked", align="left", sample="m"),
)


class ConflictCanvas(Canvas):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.row = 0
        self.setMinimumHeight(160)

    def choices(self) -> object:
        return self.row

    def lacks(self, result: Result) -> str:
        if result.goods and self.row < len(result.goods.conflicts):
            return super().lacks(result)
        return "No conflict was found by the rules that were checked." if result.goods else "Not checked."

    def make_drawing(self, result: Result) -> Drawing:
        assert result.goods
        options = SectionOptions(
            self.width(), self.height(), font_size=12, least_font_size=9, palette=self.session.palette
        )
        return conflict_drawing(result, result.goods.conflicts[self.row], options)

    def tip(self, hit: Hit, result: Result) -> list[str]:
        return tip_lines(hit, result) if hit.kind == "box" else []

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (hit := self.hit_at(event.position())) and hit.slot:
            self.session.go_to(hit.slot)


class GoodsPage(Panel):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._items: tuple[ListedItem, ...] = ()
        self.basis, self.words, self.canvas = PlainText(), PlainText(), ConflictCanvas(session)
        self.conflicts = FigureTable(session, "Conflicts")
        self.items = FigureTable(session, "Items", several=True)
        self.edit_button, self.tabs = QPushButton("Edit or mark…"), QTabWidget(documentMode=True)
        shown, split = QWidget(), QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        column_of(self.words, (self.canvas, 1), on=shown, margin=4, gap=2)
        split.addWidget(self.conflicts)
        split.addWidget(shown)
        split.setSizes([LIST_WIDTH, 2 * LIST_WIDTH])
        split.setStretchFactor(1, 1)
        self.tabs.addTab(split, "Conflicts")
        self.tabs.addTab(self.items, "Items")
        column_of((self.tabs, 1), row_of((self.basis, 1), self.edit_button), on=self, margin=4, gap=3)
        self.setFocusProxy(self.tabs)
        self.dim_when_stale(self.conflicts, self.items, self.words, self.basis)
        self.conflicts.chosen.connect(self.show_conflict)
        self.conflicts.activated.connect(self._go_to_bay)
        self.items.selectionModel().selectionChanged.connect(self._select_items)
        self.items.activated.connect(self.edit)
        self.edit_button.clicked.connect(self.edit)

    @property
    def _conflicts(self) -> tuple[Conflict, ...]:
        result = self.session.result
        return result.goods.conflicts if result and result.goods else ()

    def refresh(self) -> None:
        result, conflicts = self.session.result, self._conflicts
        self._items = items = result.goods.items if result and result.goods else ()
        self.conflicts.show_many(_CONFLICTS, len(conflicts), lambda row: _conflict_row(conflicts[row]))
        self.items.show_many(_ITEMS, len(items), lambda row: _item_row(result, items[row]) if result else ())
        checked = bool(result and result.goods)  # a count of 0 would read as "none"
        self.tabs.setTabText(0, f"Conflicts ({len(conflicts):,})" if checked else "Conflicts")
        repeats = len(items_of(result)) - len(items) if result and items else 0
        more = f", and {counted(repeats, 'repeat')}" if repeats else ""
        self.tabs.setTabText(1, f"Items ({len(items):,}{more})" if checked else "Items")
        self.basis.say(_basis(result) if result else "", self.session.palette, "muted")
        self._mark(self.canvas.row if self.canvas.row < len(conflicts) else 0)

    def show_conflict(self, row: int) -> None:
        """Its boxes become the selection, so they are marked on the Bay page too."""
        self._mark(row)
        self._select(list(self._conflicts[row].boxes))

    def edit(self) -> GoodsEditor | None:
        """The boxes of the selected items, or of the conflict that is shown."""
        if self.session.stale:
            return None
        rows = self.items.selected_rows() if self.tabs.currentWidget() is self.items else []
        if rows:
            self._select_items()
        elif self.tabs.currentWidget() is not self.items and self._conflicts:
            self.show_conflict(self.canvas.row)
        else:
            self._select([own.box for own in self._items])
        chosen = [self._items[row] for row in rows]
        if (editor := edit_goods(self.session, self)) and (result := self.session.result):
            editor.choose([(result.condition.containers[own.box], own.item) for own in chosen])
        return editor

    def _mark(self, row: int) -> None:
        self.canvas.row = row
        self.canvas.update()
        self.conflicts.mark_row(row)
        self.words.setText(" ".join(conflict_lines(self._conflicts[row])) if self._conflicts else "")

    def _select_items(self) -> None:
        if rows := self.items.selected_rows():
            self._select([self._items[row].box for row in rows])

    def _select(self, indices: list[int]) -> None:
        if indices and (result := self.session.result):
            boxes = [result.condition.containers[index] for index in indices]
            if boxes[0].slot:
                self.session.show_slot(boxes[0].slot)
            self.session.select(boxes, boxes[0].slot)

    def _go_to_bay(self) -> None:
        if self._conflicts and (slot := Slot.parse(self._conflicts[self.canvas.row].slots[0])):
            self.session.go_to(slot)
            self.show_conflict(self.canvas.row)


def _basis(result: Result) -> str:
    if not result.asked("dangerous-goods"):
        return NOT_ASKED
    listed = result.ship.goods_list
    used = f"List: {listed.name} {listed.edition}".strip() + ". " if listed else ""
    lacks = not_checked(result.subject("dangerous-goods"))
    return used + (f"Not checked: {'; '.join(dict.fromkeys(lacks))}. " if lacks else "") + GOVERNS


def _conflict_row(conflict: Conflict) -> Cells:
    sign, word, _, tone = LOOKS[conflict.severity]
    grade = Cell(f"{sign} {word.capitalize()}", tone, conflict.why)
    return grade, Cell(" and ".join(conflict.slots), "plain", " ".join(conflict_lines(conflict)))


def _item_row(result: Result, own: ListedItem) -> Cells:
    box, item = result.condition.containers[own.box], own.item
    texts = (
        (" ".join(FIELDS[name].head.split()), FIELDS[name].write(getattr(item, name))) for name in _MARKS
    )
    marks = "; ".join(f"{head}: {text}" for head, text in texts if text)
    name = name_of(item, result.ship.goods_list)
    return box.place, box.id, str(item), item.packing_group, name, marks, ", ".join(own.unchecked_codes)
