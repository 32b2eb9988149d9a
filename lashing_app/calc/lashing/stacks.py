"""Each stack's mass against the ship's limit."""

from itertools import pairwise

import numpy as np

from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.result.lashing import StackResult
from lashing_app.calc.model.ship import Ship


def stack_masses_t(stow: Stow) -> Floats:
    """By line. A 40 ft line has the heavier of its two columns from its first tier up, long boxes in full."""
    cargo, grid = stow.cargo, stow.grid
    placed = np.flatnonzero(cargo.line >= 0)
    line, mass_t, tier = cargo.line[placed], np.nan_to_num(cargo.mass_t[placed]), cargo.tier[placed]
    own_t = np.bincount(line, mass_t, len(grid.x_m))
    fore, aft = stow.columns[placed].T
    under = (fore == aft) & (tier >= grid.first_tier[stow.long_line[fore]])
    short_t = np.bincount(fore, mass_t * under, len(grid.columns))
    is_long = grid.line_columns[:, 0] != grid.line_columns[:, 1]
    return np.asarray(own_t + is_long * short_t[grid.line_columns].max(axis=1))


def stack_results(ship: Ship, stow: Stow, use: Floats) -> tuple[StackResult, ...]:
    """One for each line that holds a box, in order of bay, row and level."""
    cargo = stow.cargo
    order = np.lexsort((cargo.upper_half, cargo.tier, stow.grid.line_rank[cargo.line]))
    order = order[cargo.line[order] >= 0]
    starts = np.flatnonzero(np.diff(cargo.line[order], prepend=-1))
    lines = cargo.line[order[starts]]
    boxes = tuple(order.tolist())
    members = [boxes[start:stop] for start, stop in pairwise([*starts.tolist(), len(order)])]
    masses_t, uses = stack_masses_t(stow)[lines].tolist(), np.maximum.reduceat(use[order], starts).tolist()
    lowest = [cargo.places[own[0]] for own in members]
    return tuple(map(StackResult, [ship.lines[at] for at in lines.tolist()], masses_t, members, uses, lowest))
