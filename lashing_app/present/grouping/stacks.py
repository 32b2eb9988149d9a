"""Which stack a slot is in. A stack with a long box in it has that box's bay, and takes in the 20 ft boxes under it."""

from functools import cached_property

import numpy as np

from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.ship import LineKey, Ship
from lashing_app.calc.model.slot import Slot, columns_of


class LoadedStacks:
    def __init__(self, ship: Ship, lashing: LashingResult) -> None:
        self._ship, self._boxes = ship, lashing.boxes
        self._found: dict[LineKey, LineKey | None] = {}

    @cached_property
    def _is_loaded(self) -> bytes:
        """By line of the ship."""
        return (np.bincount(self._boxes.line + 1, minlength=len(self._ship.lines) + 1)[1:] > 0).tobytes()

    def at(self, slot: Slot | None) -> LineKey | None:
        """None where no box stands."""
        if slot is None:
            return None
        bay, row, level = key = slot.bay, slot.row, self._ship.level_of(slot)
        if key not in self._found:
            index = self._ship.line_index
            keys = ((own, row, level) for own in ((bay - 1, bay + 1, bay) if bay % 2 else (bay,)))
            self._found[key] = next(
                (own for own in keys if own in index and self._is_loaded[index[own]]), None
            )
        return self._found[key]

    def boxes_of(self, stack: LineKey) -> dict[int, list[int]]:
        """By their own bay, those of 20 ft first; each bay's from the bottom up."""
        bay, row, level = stack
        found = {}
        for own in (*columns_of(bay), bay):
            if (line := self._ship.line_index.get((own, row, level))) is not None:
                boxes = np.flatnonzero(self._boxes.line == line)
                found[own] = boxes[self._boxes.bottom_z_m[boxes].argsort(kind="stable")].tolist()
        return {own: boxes for own, boxes in found.items() if boxes}
