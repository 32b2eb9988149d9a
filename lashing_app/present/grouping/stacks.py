"""Which stack a slot is in. A stack with a long box in it has that box's bay, and takes in the 20 ft boxes under it."""

from functools import cached_property, lru_cache

import numpy as np

from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.ship import LineKey, Ship
from lashing_app.calc.model.slot import Slot, columns_of


def stack_name(stack: LineKey) -> str:
    return "Bay {:02d} row {:02d} {}".format(*stack)


@lru_cache(maxsize=4096)
def _lines_through(ship: Ship, text: str) -> tuple[tuple[int, LineKey], ...]:
    """Those that may name the stack of a slot, the longest first. Most findings outlast an edit."""
    if (slot := Slot.parse(text)) is None:
        return ()
    bays = (slot.bay - 1, slot.bay + 1, slot.bay) if slot.bay % 2 else (slot.bay,)
    keys = ((bay, slot.row, ship.level_of(slot)) for bay in bays)
    return tuple((ship.line_index[key], key) for key in keys if key in ship.line_index)


class LoadedStacks:
    def __init__(self, ship: Ship, lashing: LashingResult) -> None:
        self._ship, self._boxes = ship, lashing.boxes

    @cached_property
    def _is_loaded(self) -> bytes:
        """By line of the ship."""
        return (np.bincount(self._boxes.line + 1, minlength=len(self._ship.lines) + 1)[1:] > 0).tobytes()

    def at(self, slot: str) -> LineKey | None:
        """None where no box stands."""
        for line, key in _lines_through(self._ship, slot):
            if self._is_loaded[line]:
                return key
        return None

    def boxes_of(self, stack: LineKey) -> dict[int, list[int]]:
        """By their own bay, those of 20 ft first; each bay's from the bottom up."""
        bay, row, level = stack
        found = {}
        for own in (*columns_of(bay), bay):
            if (line := self._ship.line_index.get((own, row, level))) is not None:
                boxes = np.flatnonzero(self._boxes.line == line)
                found[own] = boxes[self._boxes.bottom_z_m[boxes].argsort(kind="stable")].tolist()
        return {own: boxes for own, boxes in found.items() if boxes}
