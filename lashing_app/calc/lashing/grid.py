"""A ship's stowage places as arrays, worked out once for each ship."""

from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.model.arrays import Bools, Floats, Ints, objects
from lashing_app.calc.model.ship import LineKey, Ship
from lashing_app.calc.model.slot import ENDS, StackEnd, columns_of

NEIGHBOUR_M = (1.0, 3.5)
"""A stack shelters the next from the wind if their centres are this far apart."""


@dataclass(frozen=True, eq=False)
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

    def array(name: str, kind: type, default: float = 0) -> NDArray[Any]:
        values = map(attrgetter(name), lines)
        return np.array([default if value is None else value for value in values], dtype=kind)

    line_at = np.full((2, max(line.bay for line in lines) + 2, max(line.row for line in lines) + 2), -1)
    on_deck = np.array([line.level == "deck" for line in lines], np.intp)
    line_at[on_deck, array("bay", int), array("row", int)] = np.arange(len(lines))
    kinds = {lengths_ft: at for at, lengths_ft in enumerate({line.lengths_ft for line in lines})}
    takes = np.array([np.isin(range(60), own) for own in kinds])[[kinds[line.lengths_ft] for line in lines]]
    index: dict[LineKey, int] = {}
    column_y_m: dict[int, float] = {}
    mid_bay: dict[int, int] = {}
    line_columns = []
    for line in lines:
        own = [index.setdefault((bay, line.row, line.level), len(index)) for bay in columns_of(line.bay)]
        line_columns.append((own[0], own[-1]))
        if line.bay % 2:
            column_y_m[own[0]] = line.y_m
        else:
            mid_bay |= {own[0]: 1, own[1]: 0}
            for column in own:
                column_y_m.setdefault(column, line.y_m)
    columns, names = list(index), {name: number for number, name in enumerate(ship.patterns)}
    base_z_m, under = np.full(len(columns), -np.inf), np.array(line_columns)
    np.maximum.at(base_z_m, under, array("base_z_m", float)[:, None])
    above = [index.get((bay, row, "deck"), -1) if level == "hold" else -1 for bay, row, level in columns]
    return Grid(
        line_at=line_at,
        x_m=array("x_m", float),
        y_m=array("y_m", float),
        base_z_m=array("base_z_m", float),
        first_tier=array("first_tier", int),
        last_tier=array("last_tier", int),
        first_45_tier=array("first_45_tier", int),
        max_height_m=array("max_height_m", float, np.inf),
        max_mass_t=array("max_mass_t", float),
        max_mixed_mass_t=array("max_mixed_mass_t", float, np.inf),
        takes=takes,
        line_columns=under,
        line_patterns=np.array([[names.get(line.pattern(end), -1) for end in ENDS] for line in lines]),
        line_rank=np.argsort(sorted(range(len(lines)), key=lambda number: lines[number].key)),
        columns=columns,
        column_index=index,
        end_keys=objects(StackEnd(bay, row, end) for bay, row, _ in columns for end in ENDS).reshape(-1, 2),
        column_on_deck=np.array([level == "deck" for _, _, level in columns]),
        column_base_z_m=base_z_m,
        column_above=np.array(above),
        mid_bay_end=np.array([mid_bay.get(column, -1) for column in range(len(columns))]),
        mid_bay_support=np.isin(np.arange(len(columns)), under[array("mid_bay_support", bool)]),
        neighbours=_neighbours(columns, column_y_m),
    )


def _neighbours(columns: list[LineKey], y_m: dict[int, float]) -> Ints:
    by_bay: dict[int, list[int]] = {}
    for number, (bay, _, level) in enumerate(columns):
        if level == "deck":
            by_bay.setdefault(bay, []).append(number)
    near, far = NEIGHBOUR_M
    pairs = [np.zeros((3, 0), np.intp)]
    for row in map(np.array, by_bay.values()):
        across_m = np.array([y_m[column] for column in row.tolist()])
        toward_m = (across_m - across_m[:, None]).round(6)[:, None] * np.array([[-1], [1]])
        column, side, other = np.nonzero((near <= toward_m) & (toward_m <= far))
        pairs.append(np.array([row[column], side, row[other]]))
    column, side, other = np.hstack(pairs)
    _, first, pair = np.unique(2 * column + side, return_index=True, return_inverse=True)
    rank = np.arange(len(pair)) - first[pair]
    table = np.full((len(columns), 2, rank.max(initial=0) + 1), -1)
    table[column, side, rank] = other
    return table
