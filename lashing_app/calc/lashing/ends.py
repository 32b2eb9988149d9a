"""The stack ends to solve: each column has a fore and an aft one, and they are solved apart."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.lashing.piles import tabled_piles
from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import Ship


@frozen
class Ends:
    column: Ints
    side: Ints
    """0 fore, 1 aft."""
    on_deck: Bools
    under_long_box: Bools
    """Mid-bay, with a long box above: there is no room for rods."""
    unguided: Bools
    """Mid-bay in the hold, with no support."""
    share: Floats
    """Of each box's transverse inertia."""
    boxes: Ints
    """[tier, end], -1 above the top. The last tier is always empty."""

    def cells(self, boxes: int, place: Ints | None = None) -> Ints:
        """[side, box]: where each of so many boxes is in a flattened [tier, end]; an empty cell if nowhere.

        With each end's `place`, in a flattened [tier, place].
        """
        place = np.arange(len(self.side)) if place is None else place
        cells = np.full(2 * (boxes + 1), -1)
        in_tier = np.arange(len(self.boxes))[:, None] * (place.max(initial=0) + 1)
        cells[self.boxes + (self.side * (boxes + 1) + 1)] = in_tier + place
        return cells.reshape(2, -1)[:, 1:].copy()


def ends_of(ship: Ship, stow: Stow, hold_shares: tuple[float, float]) -> Ends:
    grid = stow.grid
    column = np.repeat(np.flatnonzero((stow.count > 0) & ~stow.faulty), 2)
    side = np.arange(len(column)) % 2
    long_line = stow.long_line[column]
    under_long_box = (long_line >= 0) & (grid.line_columns[long_line, side] != column)
    count = np.where(under_long_box, stow.short_count[column], stow.count[column])
    held = count > 0
    column, side, under_long_box, count = column[held], side[held], under_long_box[held], count[held]

    on_deck = grid.column_on_deck[column]
    free = (grid.mid_bay_end[column] == side) & (stow.long_line[column] < 0)
    unguided = (free | under_long_box) & ~on_deck & ~grid.mid_bay_support[column]
    computed = unguided & ~np.isin(column, list(tabled_piles(ship, stow)))
    share = np.select([on_deck, computed & free, computed], [0.5, *hold_shares])
    tiers = count.max(initial=0) + 1
    boxes = np.where(np.arange(tiers)[:, None] < count, stow.stacked[:tiers, column], -1)
    return Ends(column, side, on_deck, under_long_box, unguided, share, boxes)


def by_tier(values: Floats, boxes: Ints, empty: float = 0.0) -> Floats:
    """Spread [..., box] over [..., tier, end], with `empty` above each top."""
    padding = np.full((*values.shape[:-1], 1), empty)
    return np.concatenate([values, padding], axis=-1).take(boxes, axis=-1)


def by_box(values: NDArray[Any], cells: Ints, out: NDArray[Any] | None = None) -> NDArray[Any]:
    """Gather [..., tier, end] into [..., side, box], for `Ends.cells`. `out` must start as zeros."""
    if not values.size:
        return np.zeros((*values.shape[:-2], *cells.shape), values.dtype)
    return values.reshape(*values.shape[:-2], -1).take(cells, axis=-1, out=out, mode="wrap")
