"""Stand the boxes on one another, tier by tier over the whole ship, and find what is wrong with the stow."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.lashing.cargo import Cargo, locate
from lashing_app.calc.lashing.grid import Grid, grid_of
from lashing_app.calc.messages import stow as messages
from lashing_app.calc.model.arrays import Bools, Floats, Ints, or_nothing
from lashing_app.calc.model.condition.manifest import Manifest, SlotNames
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.place import AtBox
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import STANDARD_HEIGHT_M
from lashing_app.calc.model.slot import columns_of

UNEVEN_WARNING_M = 0.05
UNEVEN_LIMIT_M = 0.25
HIGH_CUBE_EXTRA_M = 0.35
"""Some plans mark a high cube as over-height by its extra 0.305 m, and that does take a box on top."""


@dataclass(eq=False)
class Stow:
    grid: Grid
    cargo: Cargo
    columns: Ints
    """[box, end]: the column under each of its ends."""
    load_t: Floats
    """A bundle's whole mass is on the box that stands for it."""
    fitting_m: Floats
    bottom_z_m: Floats
    overhangs: Bools
    """Longer than 40 ft, with a 40 ft or shorter box somewhere below."""
    stacked: Ints
    """[place from the bottom, column]: the box, or -1."""
    count: Ints
    short_count: Ints
    """How many of each column's boxes are 20 ft ones; they are the lowest."""
    long_line: Ints
    """The line of the long boxes in each column, or -1."""
    shelter_z_m: Floats
    """The top of each column, as far up as its shape is certain."""
    faulty: Bools
    """By column."""

    @property
    def assessed(self) -> Bools:
        return self.clear_of(np.zeros(0, np.intp))

    def clear_of(self, columns: Ints) -> Bools:
        """The boxes that have a place, and stand neither in these columns nor in a faulty one."""
        barred = self.faulty.copy()
        barred[columns] = True
        if not barred.any():
            return self.cargo.line >= 0
        return np.asarray((self.cargo.line >= 0) & ~(barred[self.columns[:, 0]] | barred[self.columns[:, 1]]))

    @cached_property
    def own_and_under_t(self) -> tuple[Floats, Floats]:
        """By line: the mass of its own boxes, and [line, end] of the 20 ft boxes in the columns of a 40 ft line."""
        cargo, grid = self.cargo, self.grid
        placed = np.flatnonzero(cargo.line >= 0)
        line, mass_t, tier = cargo.line[placed], or_nothing(cargo.mass_t[placed]), cargo.tier[placed]
        own_t = np.bincount(line, mass_t, len(grid.x_m))
        fore, aft = self.columns.take(placed, axis=0).T
        under = (fore == aft) & (tier >= grid.first_tier[self.long_line[fore]])
        short_t = np.bincount(fore, mass_t * under, len(grid.columns))
        is_long = grid.line_columns[:, 0] != grid.line_columns[:, 1]
        return own_t.astype(float), np.where(is_long[:, None], short_t[grid.line_columns], 0.0)

    def with_masses_of(self, manifest: Manifest) -> "Stow":
        """For a manifest of the same layout."""
        boxes = manifest.containers
        cargo = replace(
            self.cargo,
            containers=boxes,
            special=manifest.special,
            places=SlotNames(boxes),
            mass_t=manifest.mass_t,
            findings=list(self.cargo.findings),
        )
        return replace(self, cargo=cargo, load_t=cargo.load_t())

    def above(self, box: int) -> list[Ints]:
        """The boxes over a box that has a place, in the column under each of its ends."""
        piles = (self.stacked[: self.count[column], column] for column in self.columns[box])
        return [pile[(pile == self.cargo.carrier[box]).argmax() + 1 :] for pile in piles]

    def spoil(self, columns: Ints) -> None:
        self.faulty |= self._tied_to(columns)

    def keep_only(self, boxes: Bools) -> None:
        self.faulty |= ~self._tied_to(self.columns[boxes & (self.cargo.line >= 0)].ravel())

    def _tied_to(self, columns: Ints) -> Bools:
        """These columns, and every column that a long box ties to one of them."""
        marked = np.zeros_like(self.faulty)
        marked[columns] = True
        if not columns.size:
            return marked
        fore, aft = self.columns[(self.cargo.line >= 0) & (self.columns[:, 0] != self.columns[:, 1])].T
        while (half := marked[fore] != marked[aft]).any():
            marked[fore[half]] = marked[aft[half]] = True
        return marked


def stow_of(ship: Ship, manifest: Manifest) -> Stow:
    grid = grid_of(ship)
    cargo = locate(ship, grid, manifest)
    boxes, columns = len(cargo.line), len(grid.columns)
    standing = np.flatnonzero((cargo.line >= 0) & (cargo.carrier == np.arange(boxes)))
    # Deck and hold share no column, so their tiers go on side by side.
    tier = cargo.tier - np.where(cargo.on_deck, ship.lowest_deck_tier // 2 * 2, 0)
    step = (2 * tier + cargo.upper_half)[standing]
    steps = np.flatnonzero(np.bincount(step))
    deck_fitting_m = ship.deck.fitting_height_m if ship.deck else 0.0
    stow = Stow(
        grid=grid,
        cargo=cargo,
        columns=grid.line_columns.take(cargo.line, axis=0),
        load_t=cargo.load_t(),
        fitting_m=np.where(cargo.on_deck, deck_fitting_m, ship.hold.fitting_height_m),
        bottom_z_m=np.full(boxes, np.nan),
        overhangs=np.zeros(boxes, bool),
        stacked=np.full((len(steps) + 1, columns), -1),
        count=np.zeros(columns, np.intp),
        short_count=np.zeros(columns, np.intp),
        long_line=np.full(columns, -1),
        shelter_z_m=np.full(columns, -np.inf),
        faulty=np.zeros(columns, bool),
    )
    builder = _Builder(stow)
    for value in steps:
        builder.add_tier(standing[step == value])
    stow.bottom_z_m, stow.overhangs = stow.bottom_z_m[cargo.carrier], stow.overhangs[cargo.carrier]
    unknown = (cargo.misshapen | np.isnan(cargo.mass_t)) & (cargo.line >= 0)
    stow.spoil(np.concatenate([stow.columns[unknown].ravel(), _columns_of_strays(ship, stow)]))
    _check_plugs(ship, manifest, cargo)
    return stow


class _Builder:
    """The top of every column as the tiers go on."""

    def __init__(self, stow: Stow) -> None:
        columns = len(stow.grid.columns)
        self.stow = stow
        self.top_z_m = np.full(columns, -np.inf)
        self.top_tier = np.full(columns, -9)
        self.top_over_height_m = np.zeros(columns)
        self.has_40_or_shorter = np.zeros(columns, bool)
        self.uncertain = np.zeros(columns, bool)

    def add_tier(self, boxes: Ints) -> None:
        stow, cargo, grid = self.stow, self.stow.cargo, self.stow.grid
        line, tier, columns = cargo.line[boxes], cargo.tier[boxes], stow.columns.take(boxes, axis=0).T.copy()
        long = columns[0] != columns[1]
        count, base_z_m, first_tier = stow.count[columns], grid.base_z_m[line], grid.first_tier[line]
        empty = count == 0
        support_z_m = np.where(empty, base_z_m, self.top_z_m[columns])

        gap = tier - self.top_tier[columns] > 2
        floats = np.where(tier == first_tier, (gap & ~empty).all(axis=0), gap.any(axis=0))
        long_below = stow.long_line[columns]
        on_other_line = ((long_below >= 0) & (long_below != line)).any(axis=0)
        taken = np.bincount(np.concatenate([columns[0], columns[1][long]]), minlength=len(grid.columns))
        cargo.fault(messages.SLOT_TAKEN, boxes[(taken[columns] > 1).any(axis=0)])
        cargo.fault(messages.UNSUPPORTED, boxes[floats | (long & on_other_line)])
        cargo.fault(messages.SHORT_ON_LONG, boxes[~long & on_other_line])
        _put(self.uncertain, columns, True, cargo.misshapen[boxes])
        certain = ~(self.uncertain[columns[0]] | self.uncertain[columns[1]])
        _put(self.uncertain, columns, True, ~certain)
        self._check_support(boxes, np.where(certain, support_z_m, 0.0), empty)
        over_m = self.top_over_height_m[columns].max(axis=0)
        for at in np.flatnonzero(certain & (over_m > 0)):
            message = messages.IN_OVER_HEIGHT if over_m[at] > HIGH_CUBE_EXTRA_M else messages.ON_OVER_HEIGHT
            cargo.note(message, int(boxes[at]), over_m=over_m[at])

        bottom_z_m = support_z_m.max(axis=0)
        nominal_z_m = base_z_m + (tier - first_tier) / 2 * STANDARD_HEIGHT_M
        bottom_z_m = np.where(floats, np.maximum(bottom_z_m, nominal_z_m), bottom_z_m) + stow.fitting_m[boxes]
        top_z_m, up_to_40 = bottom_z_m + cargo.height_m[boxes], cargo.length_ft[boxes] <= 40
        stow.bottom_z_m[boxes] = bottom_z_m
        stow.overhangs[boxes] = ~up_to_40 & self.has_40_or_shorter[columns].any(axis=0)
        _put(stow.stacked.reshape(-1), count * len(grid.columns) + columns, boxes)
        stow.count[columns] = count + 1
        stow.short_count[columns[0][~long]] += 1
        _put(stow.long_line, columns, line, long)
        _put(stow.shelter_z_m, columns, top_z_m, certain)
        _put(self.top_z_m, columns, top_z_m)
        _put(self.top_tier, columns, tier)
        _put(self.top_over_height_m, columns, cargo.over_height_m[boxes])
        _put(self.has_40_or_shorter, columns, True, up_to_40)

    def _check_support(self, boxes: Ints, support_z_m: Floats, empty: Bools) -> None:
        """A long box should lie level. Over one empty column it lies on its own base, unless it is lifted off."""
        cargo, rise_m = self.stow.cargo, support_z_m[1] - support_z_m[0]
        if np.abs(rise_m).max() < UNEVEN_WARNING_M:
            return
        step_m = np.where(empty[0], rise_m, np.where(empty[1], -rise_m, np.abs(rise_m))).round(6)
        for at in np.flatnonzero(step_m > UNEVEN_WARNING_M):
            box, step = int(boxes[at]), float(step_m[at])
            slot, clause, at_box = cargo.places[box], "Our assumption", AtBox(cargo.places[box])
            check = Check("Uneven support", slot, step, UNEVEN_LIMIT_M, "m", clause, id="support", at=at_box)
            if check.exceeded and not empty[:, at].any():
                cargo.note(messages.TOO_UNEVEN, box, check)
            else:
                cargo.note(messages.UNEVEN, box, step_m=step)


def _put(kept: NDArray[Any], columns: Ints, values: NDArray[Any] | bool, wanted: Bools | None = None) -> None:
    """For each box, or each that is `wanted`, under both its ends. numpy is quickest an end at a time."""
    if wanted is not None and not wanted.all():
        at = wanted.nonzero()[0]
        columns, values = columns.take(at, axis=1), values if isinstance(values, bool) else values[at]
    kept[columns[0]] = kept[columns[1]] = values


def _columns_of_strays(ship: Ship, stow: Stow) -> Ints:
    """A box in a slot that the ship lacks may still weigh on the columns of its bay and row."""
    slots = (stow.cargo.containers[box].slot for box in np.flatnonzero(stow.cargo.line < 0).tolist())
    keys = [(bay, slot.row, ship.level_of(slot)) for slot in slots if slot for bay in columns_of(slot.bay)]
    index = stow.grid.column_index
    return np.array([index[key] for key in keys if key in index], np.intp)


def _check_plugs(ship: Ship, manifest: Manifest, cargo: Cargo) -> None:
    live = [
        box for box, container in manifest.goods_and_reefers.items() if container.temperature_c is not None
    ]
    for box, line, tier in zip(live, cargo.line[live].tolist(), cargo.tier[live].tolist(), strict=True):
        if line >= 0 and (plugs := ship.lines[line].reefer_tiers) is not None and tier not in plugs:
            cargo.note(messages.NO_PLUG, box)
