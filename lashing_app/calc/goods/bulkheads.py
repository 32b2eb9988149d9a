"""Bulkheads that can hardly be right. One too many would pass goods that share a hold. The figures are ours."""

from bisect import bisect
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import LENGTHS_M

NARROWEST_COFFERDAM_M, MOST_HOLDS_OF_ONE_BAY = 0.6, 6


def too_many_bulkheads(ship: Ship) -> Iterator[str]:
    xs_m = sorted(ship.dangerous_goods.bulkheads_x_m or ())
    for aft_m, fore_m in pairwise(xs_m):
        if round(fore_m - aft_m, 3) < NARROWEST_COFFERDAM_M:
            yield f"the bulkheads at x {aft_m:g} and {fore_m:g} m are so near that they may be one"
    groups = (group for group in ship.bay_groups if any(line.level == "hold" for line in group.lines))
    holds = [bisect(xs_m, group.x_m) for group in groups]
    if len(holds) == len(set(holds)) > MOST_HOLDS_OF_ONE_BAY:
        yield f"each of her {len(holds)} bays under deck is a hold of its own, as if open supports were counted"


def bulkheads_in_stacks(ship: Ship) -> Iterator[tuple[int, float, int]]:
    """The index and place of each that passes through a hold stack, and that stack's bay."""
    hold = [line for line in ship.lines if line.level == "hold" and "x_m" not in line.estimated]
    spans = {(line.x_m, line.lengths_ft, line.bay): line for line in hold}.values()  # a bay's rows are alike
    for index, x_m in enumerate(ship.dangerous_goods.bulkheads_x_m or ()):
        cut = (line for line in spans if abs(x_m - line.x_m) < LENGTHS_M[min(line.lengths_ft)] / 2 - 1)
        if line := next(cut, None):
            yield index, x_m, line.bay


@lru_cache(maxsize=8)
def doubts_of_bulkheads(ship: Ship) -> tuple[str, ...]:
    cut = (
        f"the one at x {x_m:g} m passes through bay {bay:02d}" for _, x_m, bay in bulkheads_in_stacks(ship)
    )
    return (*too_many_bulkheads(ship), *cut)
