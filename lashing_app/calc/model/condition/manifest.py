"""A plan's containers as columns. Reading 14,000 objects is slow, so each assessment does it once."""

from collections.abc import Sequence

import numpy as np

from lashing_app.calc.model.condition.container import NO_OVERHANG, Container
from lashing_app.calc.model.size import size_of
from lashing_app.calc.model.slot import Slot

NOWHERE = Slot(-1, -1, -1)
EMPTY, FULL, NOT_SAID = range(3)


class Manifest:
    def __init__(self, containers: Sequence[Container]) -> None:
        self.containers = containers
        self.special: dict[int, Container] = {}
        """The few with a size, a rating, a temperature or dangerous goods of their own, by index."""
        slots, masses_t, size_types, states = list[int](), [], [], []
        for at, box in enumerate(containers):
            slots += box.slot or NOWHERE
            masses_t.append(box.mass_t)
            size_types.append(box.size_type)
            states.append(NOT_SAID if box.full is None else box.full)
            if (
                box.over_height_m
                or (box.overhang is not NO_OVERHANG and any(box.overhang))
                or box.dangerous_goods
                or box.height_m is not None
                or box.temperature_c is not None
                or box.stacking_rating_t is not None
                or box.racking_rating_kn is not None
                or box.max_top_load_t is not None
                or box.centre_height_m is not None
            ):
                self.special[at] = box
        self.bay, self.row, self.tier = np.fromiter(slots, np.intp, len(slots)).reshape(-1, 3).T.copy()
        """-1 if the slot could not be read."""
        self.mass_t = np.array(masses_t, float)
        """NaN if it is missing."""
        self.state = np.frombuffer(bytes(states), np.uint8)
        """`EMPTY`, `FULL` or `NOT_SAID`."""
        codes = {text: number for number, text in enumerate(set(size_types))}
        self.codes = list(codes)
        self.sizes = [size_of(text) for text in codes]
        self.size = np.fromiter(map(codes.__getitem__, size_types), np.intp, len(containers))
        """Index into `codes` and `sizes`."""


class SlotNames(Sequence[str]):
    """Each container's `place`, looked up when it is wanted. Few ever are."""

    def __init__(self, containers: Sequence[Container]) -> None:
        self._containers = containers

    def __len__(self) -> int:
        return len(self._containers)

    def __getitem__(self, box: int) -> str:  # type: ignore[override]
        return self._containers[box].place
