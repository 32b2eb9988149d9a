"""A ship's stowage places as arrays, worked out once for each ship."""

from dataclasses import dataclass
from functools import lru_cache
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
        values = (getattr(line, name) for line in lines)
        return np.array([default if value is None else value for value in values], dtype=kind)

    line_at = np.full((2, max(line.bay for line in lines) + 2, max(line.row for line in lines) + 2), -1)
    takes = np.zeros((len(lines), 60), bool)
    index: dict[LineKey, int] = {}
    column_y_m: dict[int, float] = {}
    mid_bay: dict[int, int] = {}
    line_columns = []
    for number, line in enumerate(lines):
        line_at[int(line.level == "deck"), line.bay, line.row] = number
        for length_ft in line.lengths_ft:
            takes[number, length_ft] = True
        own = [index.setdefault((bay, line.row, line.level), len(index)) for bay in columns_of(line.bay)]
        line_columns.append((own[0], own[-1]))
        if line.bay % 2:
            column_y_m[own[0]] = line.y_m
        else:
            mid_bay |= {own[0]: 1, own[1]: 0}
            for column in own:
                column_y_m.setdefault(column, line.y_m)
    columns, names = list(index), {name: number for number, name in enumerate(ship.patterns)}
    base_z_m = np.full(len(columns), -np.inf)
    np.maximum.at(base_z_m, np.array(line_columns), array("base_z_m", float)[:, None])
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
        line_columns=np.array(line_columns),
        line_patterns=np.array([[names.get(line.pattern(end), -1) for end in ENDS] for line in lines]),
        line_rank=np.argsort(sorted(range(len(lines)), key=lambda number: lines[number].key)),
        columns=columns,
        column_index=index,
        end_keys=objects(StackEnd(bay, row, end) for bay, row, _ in columns for end in ENDS).reshape(-1, 2),
        column_on_deck=np.array([level == "deck" for _, _, level in columns]),
        column_base_z_m=base_z_m,
        column_above=np.array(above),
        mid_bay_end=np.array([mid_bay.get(column, -1) for column in range(len(columns))]),
        mid_bay_support=np.isin(range(len(columns)), np.array(line_columns)[array("mid_bay_support", bool)]),
        neighbours=_neighbours(columns, column_y_m),
    )


def _neighbours(columns: list[LineKey], y_m: dict[int, float]) -> Ints:
    by_bay: dict[int, list[int]] = {}
    for column, (bay, _, level) in enumerate(columns):
        if level == "deck":
            by_bay.setdefault(bay, []).append(column)
    near, far = NEIGHBOUR_M
    found: dict[tuple[int, int], list[int]] = {}
    for row in by_bay.values():
        for column in row:
            offsets_m = [(other, y_m[other] - y_m[column]) for other in row]
            close = [(other, round(off_m, 6)) for other, off_m in offsets_m if abs(off_m) < far + 1]
            for side, sign in enumerate((-1, 1)):
                found[column, side] = [other for other, off_m in close if near <= sign * off_m <= far]
    table = np.full((len(columns), 2, max([1, *map(len, found.values())])), -1)
    for (column, side), others in found.items():
        table[column, side, : len(others)] = others
    return table
