"""The sample stacks of a ship's Cargo Securing Manual, with the forces that it prints for them."""

from collections.abc import Mapping
from typing import NamedTuple

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.slot import End, Level


class SampleBox(NamedTuple):
    bay: int
    tier: int
    """The ship's tier number; or, in a sample that has a tier 1, its place from the bottom."""
    size_type: str
    mass_t: float
    printed_kn: Mapping[str, float]
    """By check, such as "racking"."""


@frozen_value
class SampleStack:
    name: str
    line: int
    """Where it starts in its table."""
    row: int
    level: Level | None
    """None leaves it to the tier numbers."""
    gm_m: float
    draught_m: float
    route: str | None
    pattern: str | None
    """None is the normal one, and "" is no rods."""
    sheltered: bool
    end: End | None
    """The end that the forces are printed for; None for the greater of the two."""
    boxes: tuple[SampleBox, ...]
    """From the bottom up."""
