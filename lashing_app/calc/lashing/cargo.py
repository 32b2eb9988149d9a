"""The plan's containers as arrays, each matched to its line of the ship's data."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from lashing_app.calc.lashing.grid import Grid
from lashing_app.calc.messages import Message
from lashing_app.calc.messages import stow as messages
from lashing_app.calc.model.arrays import Bools, Floats, Ints, or_nothing
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.manifest import Manifest, SlotNames
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import HALF_HEIGHT_M, LENGTHS_M, STANDARD_HEIGHT_M

_LENGTHS_M = np.interp(np.arange(100), list(LENGTHS_M), list(LENGTHS_M.values()))
"""By the length in feet."""


@dataclass(eq=False)
class Cargo:
    """One entry for each container. Where a size is not known, a nominal one lets the box be drawn."""

    containers: Sequence[Container]
    special: dict[int, Container]
    places: Sequence[str]
    bay: Ints
    row: Ints
    tier: Ints
    on_deck: Bools
    line: Ints
    """-1 for a box that has no place on this ship."""
    mass_t: Floats
    """NaN if it is missing."""
    length_ft: Ints
    length_m: Floats
    height_m: Floats
    over_height_m: Floats
    centre_height_m: Floats
    """The declared centre of gravity above the box's base; 0 if there is none."""
    misshapen: Bools
    """The box's size or place is not known, so nothing that depends on it can be computed."""
    carrier: Ints
    """The box itself, or the one that stands for its bundle of flat racks."""
    upper_half: Bools
    """The upper of two half-height boxes in one slot."""
    findings: list[Finding] = field(default_factory=list)

    def load_t(self) -> Floats:
        """With a bundle's whole mass on the box that stands for it."""
        return np.bincount(self.carrier, or_nothing(self.mass_t), len(self.carrier)).astype(float)

    def note(self, message: Message, box: int, check: Check | None = None, **values: Any) -> None:
        name = self.containers[box].name
        self.findings.append(message.finding(slot=self.places[box], check=check, box=name, **values))

    def fault(self, message: Message, boxes: Ints) -> None:
        self.misshapen[boxes] = True
        for box in boxes.tolist():
            self.note(message, box, length_ft=self.length_ft[box])


def faults_in(containers: Sequence[Container]) -> list[Finding]:
    """What would stop a container from being assessed on any ship."""
    findings = []
    for box in containers:
        size = box.size
        faults = {
            messages.UNREADABLE_SLOT: box.slot is None,
            messages.UNKNOWN_SIZE: size is None,
            messages.UNKNOWN_HEIGHT: size is not None and size.height_m is None and box.height_m is None,
            messages.MISSING_MASS: box.mass_t is None,
        }
        findings += [
            message.finding(slot=box.place, box=box.name, code=box.size_type, text=box.place)
            for message, found in faults.items()
            if found
        ]
    return findings


def locate(ship: Ship, grid: Grid, manifest: Manifest) -> Cargo:
    containers, count = manifest.containers, len(manifest.containers)
    bay, row, tier = manifest.bay, manifest.row, manifest.tier
    on_deck = tier >= ship.lowest_deck_tier
    _, bays, rows = grid.line_at.shape
    line = grid.line_at[on_deck.astype(int), np.minimum(bay, bays - 1), np.minimum(row, rows - 1)]

    sizes, special = manifest.sizes, manifest.special
    length_ft = np.array([size.length_ft if size else 0 for size in sizes], np.intp)[manifest.size]
    height_m = np.array([size and size.height_m for size in sizes], float)[manifest.size]
    over_height_m, centre_height_m = np.zeros((2, count))
    for at, box in special.items():
        if box.height_m or box.over_height_m:
            height_m[at], over_height_m[at] = box.height_m or height_m[at], box.over_height_m
        if box.centre_height_m:
            centre_height_m[at] = box.centre_height_m
    known = length_ft > 0
    length_ft[~known] = np.where(bay[~known] % 2, 20, 40)

    cargo = Cargo(
        containers=containers,
        special=special,
        places=SlotNames(containers),
        bay=bay,
        row=row,
        tier=tier,
        on_deck=on_deck,
        line=line,
        mass_t=manifest.mass_t,
        length_ft=length_ft,
        length_m=_LENGTHS_M[length_ft],
        height_m=np.where(np.isnan(height_m), STANDARD_HEIGHT_M, height_m),
        over_height_m=over_height_m,
        centre_height_m=centre_height_m,
        misshapen=(bay < 0) | ~known | np.isnan(height_m),
        carrier=np.arange(count),
        upper_half=np.zeros(count, bool),
    )
    # Half-height boxes are the only ones that take the odd tier between two even ones.
    above_first = tier - grid.first_tier[line]
    line[(above_first < 0) | ((above_first & 1 == 1) & (cargo.height_m > HALF_HEIGHT_M))] = -1
    fits = grid.takes[line, length_ft] & ((length_ft <= 40) | (tier >= grid.first_45_tier[line]))
    faulty = np.flatnonzero(cargo.misshapen | np.isnan(cargo.mass_t)).tolist()
    cargo.findings += faults_in([containers[box] for box in faulty])
    cargo.fault(messages.NO_SUCH_SLOT, np.flatnonzero((line < 0) & (bay >= 0)))
    cargo.fault(messages.WRONG_LENGTH, np.flatnonzero((line >= 0) & known & ~fits))
    _share_slots(cargo, grid)
    return cargo


def _share_slots(cargo: Cargo, grid: Grid) -> None:
    """Bundle the flat racks, and stack the half-height boxes, that have one slot between them."""
    placed = np.flatnonzero(cargo.line >= 0)
    line, tier = cargo.line[placed], cargo.tier[placed] - grid.first_tier[cargo.line[placed]]
    keys = line * (tier.max(initial=0) + 1) + tier
    sharing: dict[int, list[int]] = {}
    for at in np.flatnonzero(np.bincount(keys)[keys] > 1):
        sharing.setdefault(keys[at], []).append(int(placed[at]))
    for members in sharing.values():
        # The lightest goes lowest: that is the worse way round, and does not depend on the plan's order.
        members.sort(key=lambda box: (cargo.mass_t[box], cargo.height_m[box], cargo.containers[box].id))
        boxes = [cargo.containers[box] for box in members]
        numbers = [box.id for box in boxes if box.id]
        if len(set(cargo.length_ft[members])) > 1 or len(set(numbers)) < len(numbers):
            continue
        if all(box.size and box.size.kind == "flat rack" and not box.full for box in boxes):
            heights_m = cargo.height_m[members]
            all_folded = all(box.height_m is not None for box in boxes)
            cargo.height_m[members] = heights_m.sum() if all_folded else heights_m.max()
            cargo.over_height_m[members] = cargo.over_height_m[members].max()
            cargo.centre_height_m[members] = cargo.centre_height_m[members].max()
            cargo.carrier[members] = members[0]
        elif len(members) == 2 and (cargo.height_m[members] <= HALF_HEIGHT_M).all():
            cargo.upper_half[members[1]] = True
