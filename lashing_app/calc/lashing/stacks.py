"""Each stack's mass against the ship's limit, and the mass on a box against the box's own."""

from collections.abc import Iterator

import numpy as np

from lashing_app.calc.lashing.piles import pile_checks
from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.messages import listing
from lashing_app.calc.messages import stow as messages
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import ROUNDING, Check, Finding
from lashing_app.calc.model.place import AtBox, AtStack
from lashing_app.calc.model.result.lashing import StackTable
from lashing_app.calc.model.ship import Ship

_ABOVE_ANY_TIER = 1 << 20


def stack_masses_t(stow: Stow) -> Floats:
    """By line. A 40 ft line has the heavier of its two columns from its first tier up, long boxes in full."""
    own_t, under_t = stow.own_and_under_t
    return np.asarray(own_t + np.maximum(*under_t.T))


def _mixed_masses_t(stow: Stow) -> Floats:
    """By line: its long boxes and all the 20 ft boxes under them; 0 unless it has both."""
    own_t, under_t = stow.own_and_under_t
    short_t = np.add(*under_t.T)
    return np.where((own_t > 0) & (short_t > 0), own_t + short_t, 0.0)


def _lowest_slot(stow: Stow, line: int) -> str:
    column = stow.grid.line_columns[line, 0]
    return stow.cargo.places[int(stow.stacked[stow.short_count[column], column])]


def heavy_mixed_stacks(ship: Ship, stow: Stow) -> Iterator[Finding]:
    """KR Annex 7-2 4(4)(I)(b) holds a whole mixed deck stack to "the design weight", and does not say which."""
    grid, mass_t = stow.grid, _mixed_masses_t(stow)
    without_limit = grid.column_on_deck[grid.line_columns[:, 0]] & np.isinf(grid.max_mixed_mass_t)
    if heavy := np.flatnonzero(without_limit & (mass_t > grid.max_mass_t * (1 + ROUNDING))).tolist():
        heavy.sort(key=lambda at: (-mass_t[at] / grid.max_mass_t[at], ship.lines[at].key))
        stacks = [
            f"{ship.lines[at].place} ({mass_t[at]:.1f} t, limit {grid.max_mass_t[at]:.1f} t)" for at in heavy
        ]
        yield messages.MIXED_STACK.finding(slot=_lowest_slot(stow, heavy[0]), stacks=listing(stacks, 4))


def mass_checks(ship: Ship, stow: Stow) -> tuple[Check, ...]:
    return (*_top_loads(stow), *_mixed_stacks(ship, stow), *pile_checks(ship, stow))


def _top_loads(stow: Stow) -> Iterator[Check]:
    """A long box counts in full on each 20 ft box under it, since it loads two posts as it would four (ours)."""
    cargo = stow.cargo
    for box, container in cargo.special.items():
        if (limit_t := container.max_top_load_t) is not None and cargo.line[box] >= 0:
            slot, mass_t = cargo.places[box], max(float(stow.load_t[own].sum()) for own in stow.above(box))
            clause = "The box's own limit"
            yield Check("Mass on top", slot, mass_t, limit_t, "t", clause, id="top_load", at=AtBox(slot))


def _mixed_stacks(ship: Ship, stow: Stow) -> Iterator[Check]:
    if (given := np.isfinite(stow.grid.max_mixed_mass_t)).any():
        masses_t, clause = _mixed_masses_t(stow), "Ship's data; KR Annex 7-2 4(4)(I)(b)"
        for number in np.flatnonzero(given & (masses_t > 0)).tolist():
            line, limit_t = ship.lines[number], float(stow.grid.max_mixed_mass_t[number])
            mass_t, at = float(masses_t[number]), AtStack(*line.key, _lowest_slot(stow, number))
            yield Check(
                "Mixed stack weight", line.place, mass_t, limit_t, "t", clause, id="mixed_mass", at=at
            )


def stack_table(ship: Ship, stow: Stow) -> StackTable:
    """Each line that holds a box, in order of bay, row and level."""
    cargo, placed = stow.cargo, np.flatnonzero(stow.cargo.line >= 0)
    rank = (stow.grid.line_rank[cargo.line] * _ABOVE_ANY_TIER + cargo.tier) * 2 + cargo.upper_half
    order = placed[np.argsort(rank[placed], kind="stable")]
    starts = np.flatnonzero(np.diff(cargo.line[order], prepend=-1))
    line = cargo.line[order[starts]]
    mass_t = stack_masses_t(stow)[line]
    return StackTable(ship.lines, line, mass_t, mass_t / stow.grid.max_mass_t[line], order, starts)
