"""Selecting and moving a bay's containers, by mouse and by keyboard.

Clicks are taken as slots and looked up in the current condition, so they hold while the drawing is stale.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication, QToolTip

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.slot import Slot
from lashing_app.desktop.canvas import colour_of, outline, pen_of
from lashing_app.desktop.panels.base import plain_tip
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_grid import BayGrid
from lashing_app.desktop.views.bay_selector import BaySelector
from lashing_app.drawing.shapes import Area, Drawing, Hit
from lashing_app.editing import containers, load_list

_CTRL, _SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
_ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}
Moves = Sequence[tuple[Container, Slot]]


@dataclass
class _Gesture:
    """From a press of the left button to its release: a drag if it began on a box, else a rubber band."""

    start: QPointF
    grid: BayGrid
    held: Slot | None
    kept: tuple[Container, ...]
    """What stays selected beside the band's catch."""
    now: QPointF | None = None
    """None until the mouse has gone far enough."""
    target: Slot | None = None
    moves: Moves = ()
    possible: bool = True


class BayEditor(BaySelector):
    edit_requested = Signal()
    """For the selection, or for the empty cell under the cursor."""
    menu_requested = Signal(QPoint)
    """With a global position."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._gesture: _Gesture | None = None
        session.selection_changed.connect(self._selection_changed)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Bay")
        session.condition_changed.connect(self._drop_gesture)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        hit, grid = self.hit_at(event.position()), self.grid()
        self._drop_gesture()
        if grid and event.button() == Qt.MouseButton.RightButton:
            self._select_for_menu(hit)
            self.menu_requested.emit(event.globalPosition().toPoint())
        elif grid and event.button() == Qt.MouseButton.LeftButton:
            if self.session.in_hand:
                self.set_down(hit.slot if hit else None)
            else:
                self._begin_gesture(grid, hit, event)

    def _select_for_menu(self, hit: Hit | None) -> None:
        if hit and hit.line:
            self._select_stack(hit.line, ())
        elif hit and hit.slot:
            boxes = self._boxes_at([hit.slot])
            self.session.select(self.session.selection if self._selected(boxes) else boxes, hit.slot)

    def _begin_gesture(self, grid: BayGrid, hit: Hit | None, event: QMouseEvent) -> None:
        session, slot, keys = self.session, hit.slot if hit else None, event.modifiers()
        boxes = self._boxes_at([slot] if slot else [])
        kept = session.selection if keys & (_CTRL | _SHIFT) else ()
        held = slot if boxes and not keys & (_CTRL | _SHIFT) else None
        self._gesture = _Gesture(event.position(), grid, held, kept)
        if hit and hit.line:
            self._select_stack(hit.line, kept)
        elif slot and keys & _SHIFT:
            self._extend(grid, slot)
        elif slot and keys & _CTRL:
            self._toggle(slot)
        else:
            session.select(session.selection if self._selected(boxes) else [*kept, *boxes], slot)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        gesture, point = self._gesture, event.position()
        if gesture is None:
            return
        travel = (point - gesture.start).manhattanLength()
        if gesture.now is None and travel < QApplication.startDragDistance():
            return
        if gesture.held and gesture.now is None:
            self.session.set_moving(_within(gesture.grid, self.session.selection))
        gesture.now = point
        if gesture.held:
            self._aim(gesture, gesture.held, point)
        elif drawing := self.drawing:
            band = QRectF(gesture.start, point).normalized().adjusted(0, 0, 0.1, 0.1)
            caught = [hit.slot for hit in drawing.hits if hit.slot and band.intersects(QRectF(*hit.area))]
            self.session.select([*gesture.kept, *self._boxes_at(caught)])
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        gesture = self._gesture
        self._drop_gesture()
        if gesture and gesture.held:
            if gesture.now is None:
                self.session.select(self._boxes_at([gesture.held]))
            else:
                self._move(gesture.moves, gesture.target)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        hit = self.hit_at(event.position())
        if hit and hit.slot and event.button() == Qt.MouseButton.LeftButton and not event.modifiers():
            self.session.select(self._boxes_at([hit.slot]), hit.slot)
            self.edit_requested.emit()
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            cursor = self.session.cursor
            self.menu_requested.emit(self.mapToGlobal(self.point_of(cursor) if cursor else QPoint()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if (grid := self.grid()) is None:
            super().keyPressEvent(event)
        elif self.session.in_hand:
            self._carry_by_key(grid, event)
        else:
            self._edit_by_key(grid, event)

    def _edit_by_key(self, grid: BayGrid, event: QKeyEvent) -> None:
        session, key, keys = self.session, event.key(), event.modifiers()
        if key in _ARROWS and keys & _CTRL:
            self._nudge(grid, *_ARROWS[key])
        elif key in _ARROWS:
            cursor = self._cursor(grid)
            slot = grid.step(cursor, *_ARROWS[key]) if cursor else grid.first(self.levels[0])
            if slot:
                self._walk(grid, slot, extend=bool(keys & _SHIFT))
        elif key == Qt.Key.Key_Space and (cursor := self._cursor(grid)):
            self._gather(cursor)
        elif key == Qt.Key.Key_A and keys & _CTRL:
            session.select(_within(grid, session.condition.containers))
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.edit_requested.emit()
        elif key == Qt.Key.Key_Escape and self._gesture:
            self._drop_gesture()
        elif key == Qt.Key.Key_Escape:
            session.select(())
        else:
            super().keyPressEvent(event)

    def carry_to(self, point: QPoint) -> Slot | None:
        """Bring the box in hand over a point, and say how it would fare in the cell there."""
        hit = self.hit_at(point) if self.visibleRegion().contains(point) else None
        cell = hit.slot if hit and self.session.in_hand else None
        if cell and cell != self.session.cursor:
            self.session.select((), cell)
        QToolTip.showText(self.mapToGlobal(point), plain_tip("\n".join(self.why_not(cell))), self)
        return cell

    def set_down(self, cell: Slot | None) -> None:
        """Also where it would not pass, as with any move: the check then shows what is wrong."""
        session, box = self.session, self.session.in_hand
        if box and cell:
            slot = containers.slot_for(session.ship, box, cell._replace(bay=session.bay), session.end)
            if session.edit("load a container", lambda own: load_list.set_down(session.ship, own, box, slot)):
                session.select(session.selection, slot)

    def _carry_by_key(self, grid: BayGrid, event: QKeyEvent) -> None:
        session, key, cursor = self.session, event.key(), self._cursor(grid)
        if key in _ARROWS:
            session.select((), grid.step(cursor, *_ARROWS[key]) if cursor else grid.first(self.levels[0]))
            session.told.emit(" ".join(self.why_not(session.cursor)))
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.set_down(cursor)
        elif key == Qt.Key.Key_Escape:
            session.take_in_hand(None)
        else:
            super().keyPressEvent(event)

    def paint_over(self, painter: QPainter, drawing: Drawing) -> None:
        super().paint_over(painter, drawing)
        gesture, palette = self._gesture, self.session.palette
        if gesture is None or gesture.now is None:
            return
        if gesture.held:
            colour = palette.accent if gesture.possible else palette.failed
            for area in self.shown_areas(slot for _, slot in gesture.moves):
                outline(painter, area, pen_of(colour, 2, 4), colour_of(colour, 90))
        else:
            band = QRectF(gesture.start, gesture.now).normalized()
            area = Area(band.x(), band.y(), band.width(), band.height())
            outline(painter, area, pen_of(palette.rod), colour_of(palette.rod, 30))

    def _selection_changed(self) -> None:
        self._gathering, self._anchor = False, None
        if self._gesture is None:
            self.session.set_moving()

    def _aim(self, gesture: _Gesture, held: Slot, point: QPointF) -> None:
        """The bay may have been changed in mid-drag, which is how boxes get from one to another."""
        session, hit, grid = self.session, self.hit_at(point), self.grid()
        target = hit.slot if hit else None
        if target == gesture.target:
            return
        gesture.target, gesture.moves, gesture.possible = target, (), False
        if target and grid:
            gesture.moves = grid.moves(_within(gesture.grid, session.selection), gesture.grid, held, target)
            try:
                containers.move(session.ship, session.condition, gesture.moves)
                gesture.possible = not session.read_only
            except InputError:
                pass  # the drop itself gives the reason
        QToolTip.showText(self.mapToGlobal(point.toPoint()), plain_tip("\n".join(self.why_not(target))), self)
        shapes = Qt.CursorShape
        self.setCursor(shapes.ClosedHandCursor if gesture.possible else shapes.ForbiddenCursor)

    def _nudge(self, grid: BayGrid, right: int, up: int) -> None:
        boxes, cursor = _within(grid, self.session.selection), self._cursor(grid)
        moves = [(box, grid.shifted(box.slot, right, up)) for box in boxes if box.slot]
        self._move(moves, grid.shifted(cursor, right, up) if cursor else None)
        self.session.set_moving(_within(grid, self.session.selection))
        if reason := self.why_not(self.session.cursor):
            self.session.told.emit(" ".join(reason[1:]))

    def _move(self, moves: Moves, cursor: Slot | None) -> None:
        session, targets = self.session, {slot for _, slot in moves}
        if all(box.slot == slot for box, slot in moves):
            return
        label = "move container" if len(moves) == 1 else f"move {len(moves)} containers"
        if session.edit(label, lambda condition: containers.move(session.ship, condition, moves)):
            # The boxes that were swapped out of the way are not to come along on the next move.
            cursor = min(targets, key=lambda slot: not cursor or slot[1:] != cursor[1:])
            session.select([box for box in session.selection if box.slot in targets], cursor)

    def _drop_gesture(self) -> None:
        dropped, self._gesture = self._gesture, None
        self.session.set_moving()
        if dropped:
            self.unsetCursor()
            self.update()


def _within(grid: BayGrid, boxes: Iterable[Container]) -> list[Container]:
    return [box for box in boxes if box.slot and box.slot.bay in grid.group.bays]
