"""A ship's stowage places as arrays, worked out once for each ship."""

from functools import lru_cache
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.model.arrays import Bools, Floats, Ints, distinct, objects
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import LineKey, Ship
from lashing_app.calc.model.slot import ENDS, StackEnd

NEIGHBOUR_M = (1.0, 3.5)
"""A stack shelters the next from the wind if their centres are this far apart."""


@frozen
class Grid:
    """Lines in the order of `Ship.lines`, and columns: one row of one odd bay, on deck or in the hold."""

    line_at: Ints
    """[on deck, bay, row]; -1 where there is none, as in the last bay and row."""
    x_m: Floats
    y_m: Floats
    base_z_m: Floats
    first_tier: Ints
    last_tier: Ints
    first_45_tier: Ints
    max_height_m: Floats
    max_mass_t: Floats
    max_mixed_mass_t: Floats
    """Infinite where none is given."""
    takes: Bools
    """[line, length in feet]."""
    line_columns: Ints
    """[line, end]: the column under each end, the same one twice for a 20 ft line."""
    line_patterns: Ints
    """[line, end]: index into `Ship.patterns`, or -1."""
    line_rank: Ints
    """Each line's place in the order of bay, row and level."""
    columns: list[LineKey]
    column_index: dict[LineKey, int]
    end_keys: NDArray[np.object_]
    """[column, end]: its `StackEnd`."""
    column_on_deck: Bools
    column_base_z_m: Floats
    """The highest base of the lines that stand in it."""
    column_above: Ints
    """The deck column over a hold column, or -1."""
    mid_bay_end: Ints
    """The end of each column that lies in the middle of a 40 ft line; -1 if the row has none."""
    mid_bay_support: Bools
    """By column: one of the lines that stand in it has such a support."""
    neighbours: Ints
    """[column, side, k]: the deck columns next to it, padded with -1."""


@lru_cache(maxsize=8)
def grid_of(ship: Ship) -> Grid:
    lines = ship.lines

    def array(name: str, kind: type, default: float | None = None) -> NDArray[Any]:
        values = map(attrgetter(name), lines)
        return np.fromiter(
            values if default is None else [default if own is None else own for own in values], kind
        )

    bay, row, on_deck = array("bay", int), array("row", int), array("level", object) == "deck"
    line_at = np.full((2, bay.max() + 2, row.max() + 2), -1)
    line_at[on_deck.astype(int), bay, row] = np.arange(len(lines))
    is_long, y_m, base_z_m = bay % 2 == 0, array("y_m", float), array("base_z_m", float)
    columns, under = _columns(bay, row, on_deck)
    index = {key: number for number, key in enumerate(columns)}
    column_base_z_m, mid_bay_end = np.full(len(columns), -np.inf), np.full(len(columns), -1)
    np.maximum.at(column_base_z_m, under, base_z_m[:, None])
    mid_bay_end[under[is_long].ravel()] = np.tile([1, 0], is_long.sum())
    column_y_m = np.zeros(len(columns))  # that of its 20 ft line, or else of its first long one
    column_y_m[under[is_long][::-1].ravel()] = y_m[is_long][::-1].repeat(2)
    column_y_m[under[~is_long, 0]] = y_m[~is_long]
    above = [index.get((bay, row, "deck"), -1) if level == "hold" else -1 for bay, row, level in columns]
    lengths_ft, taken = distinct(line.lengths_ft for line in lines)
    patterns = {name: number for number, name in enumerate(ship.patterns)}
    return Grid(
        line_at=line_at,
        x_m=array("x_m", float),
        y_m=y_m,
        base_z_m=base_z_m,
        first_tier=array("first_tier", int),
        last_tier=array("last_tier", int),
        first_45_tier=array("first_45_tier", int, 0),
        max_height_m=array("max_height_m", float, np.inf),
        max_mass_t=array("max_mass_t", float),
        max_mixed_mass_t=array("max_mixed_mass_t", float, np.inf),
        takes=np.array([np.isin(range(60), own) for own in lengths_ft])[taken],
        line_columns=under,
        line_patterns=np.column_stack(
            [[patterns.get(name, -1) for name in array(f"{end}_pattern", object)] for end in ENDS]
        ),
        line_rank=np.argsort(np.lexsort([~on_deck, row, bay])),
        columns=columns,
        column_index=index,
        end_keys=objects(StackEnd(bay, row, end) for bay, row, _ in columns for end in ENDS).reshape(-1, 2),
        column_on_deck=np.array([level == "deck" for _, _, level in columns]),
        column_base_z_m=column_base_z_m,
        column_above=np.array(above),
        mid_bay_end=mid_bay_end,
        mid_bay_support=np.isin(np.arange(len(columns)), under[array("mid_bay_support", bool)]),
        neighbours=_neighbours(columns, column_y_m),
    )


def _columns(bay: Ints, row: Ints, on_deck: Bools) -> tuple[list[LineKey], Ints]:
    """In the order in which the lines come to them, and [line, end] the one under each end."""
    reach = 1 - bay % 2
    bays = np.column_stack([bay - reach, bay + reach]).ravel().tolist()
    levels = np.where(on_deck, "deck", "hold").repeat(2).tolist()
    columns, under = distinct(zip(bays, row.repeat(2).tolist(), levels, strict=True))
    return columns, under.reshape(-1, 2)


def _neighbours(columns: list[LineKey], y_m: Floats) -> Ints:
    by_bay: dict[int, list[int]] = {}
    for number, (bay, _, level) in enumerate(columns):
        if level == "deck":
            by_bay.setdefault(bay, []).append(number)
    near, far = NEIGHBOUR_M
    pairs = [np.zeros((3, 0), np.intp)]
    for row in map(np.array, by_bay.values()):
        across_m = y_m[row]
        toward_m = (across_m - across_m[:, None]).round(6)[:, None] * np.array([[-1], [1]])
        column, side, other = np.nonzero((near <= toward_m) & (toward_m <= far))
        pairs.append(np.array([row[column], side, row[other]]))
    column, side, other = np.hstack(pairs)
    _, first, pair = np.unique(2 * column + side, return_index=True, return_inverse=True)
    rank = np.arange(len(pair)) - first[pair]
    table = np.full((len(columns), 2, rank.max(initial=0) + 1), -1)
    table[column, side, rank] = other
    return table
