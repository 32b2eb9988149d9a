"""Whether each box has room where it stands: under the height limit and the hatch cover, and beside wide cargo."""

import numpy as np

from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.messages import listing
from lashing_app.calc.messages import stow as messages
from lashing_app.calc.model.arrays import Floats, Ints
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.place import AtStack
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import WIDTH_M

TOUCH_M = 0.05
"""Places and sizes are not known more closely than this."""


def check_room(ship: Ship, stow: Stow) -> None:
    cargo, grid = stow.cargo, stow.grid
    sound = (cargo.line >= 0) & ~cargo.misshapen
    for box in np.flatnonzero(sound & (cargo.tier > grid.last_tier[cargo.line])).tolist():
        cargo.note(messages.ABOVE_TOP_TIER, box, last_tier=grid.last_tier[cargo.line[box]])
    top_z_m = np.where(stow.assessed, stow.bottom_z_m + cargo.height_m + cargo.over_height_m, -np.inf)
    height_m = (top_z_m - grid.base_z_m[cargo.line]).round(6)
    for line, box in _highest(cargo.line, height_m, np.flatnonzero(height_m > grid.max_height_m[cargo.line])):
        value, limit = float(height_m[box]), float(grid.max_height_m[line])
        place, at = ship.lines[line].place, AtStack(*ship.lines[line].key, cargo.places[box])
        check = Check("Stack height", place, value, limit, "m", "Ship's data", id="stack_height", at=at)
        cargo.note(messages.TOO_HIGH, box, check)
    _check_hatches(stow, top_z_m)
    _check_overhangs(stow, top_z_m)


def _highest(line: Ints, height_m: Floats, boxes: Ints) -> list[tuple[int, int]]:
    """Of these boxes, the highest of each line."""
    return sorted({int(line[box]): int(box) for box in boxes[np.argsort(height_m[boxes])]}.items())


def _check_hatches(stow: Stow, top_z_m: Floats) -> None:
    """A line with no height limit of its own still ends under the deck stack above it."""
    cargo, grid = stow.cargo, stow.grid
    cover_z_m = np.where(grid.column_above >= 0, grid.column_base_z_m[grid.column_above], np.inf)
    over_m = top_z_m - np.minimum(*cover_z_m[stow.columns.T])
    through = np.flatnonzero((over_m > TOUCH_M) & np.isinf(grid.max_height_m[cargo.line]))
    for _, box in _highest(cargo.line, over_m, through):
        loaded = any(column >= 0 and stow.count[column] for column in grid.column_above[stow.columns[box]])
        cargo.note(messages.INTO_DECK_STOW if loaded else messages.ABOVE_HATCH, box, over_m=over_m[box])


def _check_overhangs(stow: Stow, top_z_m: Floats) -> None:
    cargo, grid = stow.cargo, stow.grid
    wide = [(box, own.overhang) for box, own in cargo.special.items() if any(own.overhang)]
    if not wide:
        return
    x_m, y_m, half_m = grid.x_m[cargo.line], grid.y_m[cargo.line], cargo.length_m / 2
    least = np.array([x_m - half_m, y_m - WIDTH_M / 2, stow.bottom_z_m])
    most = np.array([x_m + half_m, y_m + WIDTH_M / 2, top_z_m])
    for box, out in wide:
        least[:2, box] -= out.back_m, out.left_m
        most[:2, box] += out.front_m, out.right_m
    for box, _ in wide:
        shared_m = np.minimum(most, most[:, box, None]) - np.maximum(least, least[:, box, None])
        hit = np.flatnonzero(
            (shared_m > TOUCH_M).all(axis=0) & (cargo.on_deck == cargo.on_deck[box])
        ).tolist()
        if others := sorted(cargo.places[at] for at in hit if (stow.columns[at] != stow.columns[box]).all()):
            cargo.note(messages.OVERHANG_HITS, box, others=listing(others))
