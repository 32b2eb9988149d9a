"""A plan's containers as columns. Reading 14,000 objects is slow, so each assessment does it once."""

from collections.abc import Sequence

import numpy as np

from lashing_app.calc.model.condition.container import NO_OVERHANG, Container
from lashing_app.calc.model.size import size_of


class Manifest:
    def __init__(self, containers: Sequence[Container]) -> None:
        self.containers = containers
        self.mass_t = np.array([box.mass_t for box in containers], float)
        """NaN if it is missing."""
        size_types = [box.size_type for box in containers]
        codes = {text: number for number, text in enumerate(set(size_types))}
        self.codes = list(codes)
        self.sizes = [size_of(text) for text in codes]
        self.size = np.fromiter(map(codes.__getitem__, size_types), np.intp, len(containers))
        """Index into `codes` and `sizes`."""
        self.special = {
            at: box
            for at, box in enumerate(containers)
            if box.over_height_m
            or box.overhang != NO_OVERHANG
            or box.height_m is not None
            or box.temperature_c is not None
            or box.stacking_rating_t is not None
            or box.racking_rating_kn is not None
            or box.max_top_load_t is not None
            or box.centre_height_m is not None
        }
        """The few with a size, a rating or a temperature of their own, by index."""
