"""The colours of every drawing and document. No meaning rests on colour alone."""

from functools import lru_cache

from lashing_app.calc.model.finding import ROUNDING
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.drawing.shapes import Colour

NEAR_LIMIT = 0.9
WELL_USED = 0.7


def over_limit(ratio: float) -> bool:
    """Whether a use that was assessed is a failure, as `Check.exceeded` has it."""
    return ratio > 1 + ROUNDING


@frozen_value
class Palette:
    background: Colour
    panel: Colour
    faint: Colour
    muted: Colour
    ink: Colour
    accent: Colour
    steel: Colour
    water: Colour
    rod: Colour
    good: Colour
    low_fill: Colour
    used_fill: Colour
    near_fill: Colour
    failed: Colour
    failed_fill: Colour
    unknown: Colour
    unknown_fill: Colour
    reefer: Colour
    dangerous: Colour

    @property
    def dark(self) -> bool:
        return sum(bytes.fromhex(self.background[1:])) < sum(bytes.fromhex(self.ink[1:]))

    def use_fill(self, ratio: float) -> Colour:
        """The fill for a share of a limit; NaN is "not assessed"."""
        if ratio < WELL_USED:
            return self.low_fill
        if ratio < NEAR_LIMIT:
            return self.used_fill
        if ratio <= 1 + ROUNDING:
            return self.near_fill
        return self.failed_fill if over_limit(ratio) else self.unknown_fill


DAY = Palette(
    background="#ffffff",
    panel="#f1f4f7",
    faint="#d3d9e0",
    muted="#56616e",
    ink="#16202b",
    accent="#143a5c",
    steel="#8794a2",
    water="#e2eff8",
    rod="#1560a8",
    good="#17663f",
    low_fill="#e3f0e8",
    used_fill="#f6ebb4",
    near_fill="#f7c873",
    failed="#a8141c",
    failed_fill="#f8c4c2",
    unknown="#53408c",
    unknown_fill="#e9e4f5",
    reefer="#0b6fc2",
    dangerous="#c2410c",
)
"""For paper, and for a screen in daylight."""

NIGHT = Palette(
    background="#0d1117",
    panel="#161c24",
    faint="#29323d",
    muted="#7f8b98",
    ink="#aeb8c2",
    accent="#5f8fb8",
    steel="#4a5663",
    water="#10202f",
    rod="#4f8cc4",
    good="#55a67c",
    low_fill="#16302a",
    used_fill="#3d3a18",
    near_fill="#63420f",
    failed="#d95a55",
    failed_fill="#4a191b",
    unknown="#9483c9",
    unknown_fill="#241f38",
    reefer="#3f95dc",
    dangerous="#d47a35",
)
"""For a dark bridge: only a failure stands out."""


@lru_cache(maxsize=256)
def blend(colour: Colour, into: Colour, share: float) -> Colour:
    """`share` of one colour, and the rest of another."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(into[1:]), strict=True)
    return "#" + bytes(round(own * share + other * (1 - share)) for own, other in pairs).hex()
