"""The hatch cover panels of a bay, across the ship."""

from functools import lru_cache
from typing import NamedTuple

from lashing_app.calc.model.ship import BayGroup, Ship
from lashing_app.calc.model.ship.holds import Cover
from lashing_app.calc.model.size import WIDTH_M
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.voyage.restows import covers_over

JOINT_M = 0.5
"""The drawn gap between two panels."""


class CoverSpan(NamedTuple):
    cover: Cover
    y_m: float
    width_m: float


@lru_cache(maxsize=8)
def cover_spans(ship: Ship, group: BayGroup) -> list[CoverSpan]:
    """Each is as wide as the hold rows that it closes."""
    hold = [line for line in group.lines if line.level == "hold"]
    spans = []
    for cover in covers_over(ship, (Slot(line.bay, line.row, line.first_tier) for line in hold)):
        across_m = [line.y_m for line in hold if line.row in cover.hold_rows]
        port_m, starboard_m = min(across_m), max(across_m)
        spans.append(CoverSpan(cover, (port_m + starboard_m) / 2, starboard_m - port_m + WIDTH_M - JOINT_M))
    return sorted(spans, key=lambda span: span.y_m)
