"""A plan's containers as columns. Reading 14,000 objects is slow, so each assessment does it once."""

import struct
from collections import defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import replace
from itertools import compress, count
from operator import is_not

import numpy as np

from lashing_app.calc.model.arrays import Ints
from lashing_app.calc.model.condition.container import NO_OVERHANG, Container
from lashing_app.calc.model.size import size_of
from lashing_app.calc.model.slot import Slot

NOWHERE = Slot(-1, -1, -1)
EMPTY, FULL, NOT_SAID = range(3)


class Manifest:
    def __init__(self, containers: Sequence[Container]) -> None:
        self.containers = containers
        codes: dict[str, int] = defaultdict(count().__next__)
        slots: list[int] = []
        sizes: list[int] = []
        states, masses_t, unusual = [], [], {}
        # One pass, since most of the time goes on fetching each box.
        for box in containers:
            if (
                box.segments
                or box.dangerous_goods
                or box.temperature_c is not None
                or box.over_height_m
                or box.overhang is not NO_OVERHANG
                or box.height_m is not None
                or box.stacking_rating_t is not None
                or box.racking_rating_kn is not None
                or box.max_top_load_t is not None
                or box.centre_height_m is not None
            ):
                unusual[len(sizes)] = box
            slots += box.slot or NOWHERE
            sizes.append(codes[box.size_type])
            states.append(NOT_SAID if box.full is None else box.full)
            masses_t.append(box.mass_t)
        self.special = {at: box for at, box in unusual.items() if _has_own_figures(box)}
        """The few with a size or a rating of their own, by index."""
        self.goods_and_reefers = goods_and_reefers(unusual.items())
        self.with_segments = {at: box for at, box in unusual.items() if box.segments}
        self.bay, self.row, self.tier = _whole_numbers(slots).reshape(-1, 3).T.copy()
        """-1 if the slot could not be read."""
        self.mass_t = np.fromiter(masses_t, float, len(masses_t))
        """NaN if it is missing."""
        self.state = np.frombuffer(bytes(states), np.uint8)
        """`EMPTY`, `FULL` or `NOT_SAID`."""
        self.size = _whole_numbers(sizes)
        """Index into `codes` and `sizes`."""
        self.codes, self.sizes = list(codes), [size_of(text) for text in codes]
        self.layout = object()
        """Manifests share this if their boxes differ in nothing that decides how they stand."""

    def edited(self, containers: Sequence[Container]) -> "Manifest":
        """The manifest of these containers. Where few are other than ours, only those are read."""
        if len(containers) != len(self.containers):
            return Manifest(containers)
        changed = list(compress(count(), map(is_not, containers, self.containers)))
        few = Manifest([containers[at] for at in changed])
        if not set(few.codes) <= set(self.codes):
            return Manifest(containers)
        new = copy(self)
        new.containers = containers
        for name in ("bay", "row", "tier", "mass_t", "state", "size"):
            setattr(new, name, column := getattr(self, name).copy())
            column[changed] = getattr(few, name)
        new.size[changed] = [self.codes.index(few.codes[size]) for size in few.size]
        for name in ("special", "goods_and_reefers", "with_segments"):
            kept = {at: box for at, box in getattr(self, name).items() if box is containers[at]}
            added = {changed[at]: box for at, box in getattr(few, name).items()}
            setattr(new, name, dict(sorted((kept | added).items())))
        if not self._only_masses_differ(containers, changed):
            new.layout = object()
        return new

    def _only_masses_differ(self, containers: Sequence[Container], changed: list[int]) -> bool:
        """A missing mass is a fault of the stow, and the masses of boxes that share a slot decide their order."""
        for at in changed:
            old, new = self.containers[at], containers[at]
            but_for_mass = replace(new, mass_t=old.mass_t, mass_verified=old.mass_verified)
            if old.mass_t is None or new.mass_t is None or but_for_mass != old:
                return False
        slots = (self.bay * 1000 + self.row) * 1000 + self.tier
        return bool(np.isin(slots, slots[changed]).sum() == len(set(slots[changed].tolist())))


def goods_and_reefers(boxes: Iterable[tuple[int, Container]]) -> dict[int, Container]:
    """Those with dangerous goods, and the live reefers, by index."""
    return {at: box for at, box in boxes if box.dangerous_goods or box.temperature_c is not None}


def _whole_numbers(values: list[int]) -> Ints:
    """numpy takes three times as long over Python's integers as `struct` does."""
    return np.frombuffer(struct.Struct(f"{len(values)}n").pack(*values), np.intp)


def _has_own_figures(box: Container) -> bool:
    return bool(box.over_height_m or any(box.overhang)) or box.height_m is not None or box.is_rated


class SlotNames(Sequence[str]):
    """Each container's `place`, looked up when it is wanted. Few ever are."""

    def __init__(self, containers: Sequence[Container]) -> None:
        self._containers = containers

    def __len__(self) -> int:
        return len(self._containers)

    def __getitem__(self, box: int) -> str:  # type: ignore[override]
        return self._containers[box].place
