"""The ways in which a bay's containers are selected, whether by mouse or by keyboard."""

from collections.abc import Iterable, Sequence

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import StackLine
from lashing_app.calc.model.slot import Slot
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_canvas import BayCanvas
from lashing_app.desktop.views.bay_grid import BayGrid
from lashing_app.editing import containers


class BaySelector(BayCanvas):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._anchor: Slot | None = None
        """The fixed corner of a Shift selection."""
        self._gathering = False

    def _cursor(self, grid: BayGrid) -> Slot | None:
        cursor = self.session.cursor
        return cursor if cursor and cursor.bay in grid.group.bays else None

    def _boxes_at(self, cells: Iterable[Slot]) -> list[Container]:
        column = self.column
        return containers.occupants(self.session.condition, [cell._replace(bay=column) for cell in cells])

    def _selected(self, boxes: Sequence[Container]) -> bool:
        return bool(boxes) and set(map(id, boxes)) <= set(map(id, self.session.selection))

    def _walk(self, grid: BayGrid, slot: Slot, *, extend: bool) -> None:
        """The selection follows the cursor, unless it is being gathered with Space."""
        session, boxes = self.session, self._boxes_at([slot])
        slot = boxes[0].slot or slot if boxes else slot
        if extend:
            self._extend(grid, slot)
        elif self._gathering:
            session.select(session.selection, slot)
            self._gathering = True
        else:
            session.select(boxes, slot)

    def _gather(self, slot: Slot) -> None:
        """The first Space keeps the box that the cursor has brought into the selection; later ones toggle."""
        boxes = self._boxes_at([slot])
        if self._gathering or not self._selected(boxes) or len(self.session.selection) > len(boxes):
            self._toggle(slot)
        self._gathering = bool(self.session.selection)
        if self._gathering:
            self.session.told.emit("Space adds or removes the box at the cursor. Esc clears the selection.")

    def _toggle(self, slot: Slot) -> None:
        boxes, selection = self._boxes_at([slot]), self.session.selection
        others = [box for box in selection if all(box is not own for own in boxes)]
        self.session.select(others if self._selected(boxes) else [*others, *boxes], slot)

    def _extend(self, grid: BayGrid, slot: Slot) -> None:
        cursor = self._cursor(grid)
        anchor = self._anchor or cursor or slot
        self.session.select(self._boxes_at(grid.between(anchor, slot)), slot)
        self._anchor = anchor

    def _select_stack(self, line: StackLine, kept: Sequence[Container]) -> None:
        ship = self.session.ship
        cells = [Slot(line.bay, line.row, tier) for tier in range(0, 200, 2)]
        boxes = self._boxes_at(cell for cell in cells if ship.level_of(cell) == line.level)
        lowest = min((box.slot for box in boxes if box.slot), key=lambda slot: slot.tier, default=None)
        self.session.select([*kept, *boxes], lowest or Slot(line.bay, line.row, line.first_tier))
