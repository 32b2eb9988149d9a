"""Where boxes stand, seen from above, and what lies between two of them. How it is measured is ours."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lashing_app.calc.model.arrays import Bools, Floats, Ints, distinct
from lashing_app.calc.model.condition.container import NO_OVERHANG, Container
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.goods import GoodsSpace
from lashing_app.calc.model.size import LENGTHS_M, WIDTH_M, size_of
from lashing_app.calc.rules import imdg

WIDE_BOX_M, OVERLAP_M = 2.5, 0.1
_NEEDS = np.moveaxis(np.array(imdg.NEEDS, float), -1, 0)
"""[field of `Need`, where, term - 1, open boxes]."""


@frozen
class Places:
    x_m: Floats
    y_m: Floats
    half_length_m: Floats
    half_width_m: Floats
    tier: Ints
    on_deck: Bools
    is_open: Bools
    group: Ints
    """Index into `Ship.bay_groups`."""
    hold: Ints
    """How many of the known bulkheads lie aft of it."""
    hatchless: Bools
    gapped: Bools


@lru_cache(maxsize=8)
def spaces_of(ship: Ship) -> tuple[GoodsSpace | None, ...]:
    """For each of her groups of bays."""
    spaces = ship.dangerous_goods.spaces
    return tuple(next((s for s in spaces if {*s.bays} & {*group.bays}), None) for group in ship.bay_groups)


def _shape(code: str, long: bool) -> tuple[float, float, bool]:
    """Length, width, and whether it is open. An unknown size is taken as the longest usual one, and open."""
    if (size := size_of(code)) is None:
        return LENGTHS_M[45 if long else 20], WIDTH_M, True
    is_named_cargo = code[2:3].upper() in ("S", "2")
    is_open = size.kind in ("open top", "flat rack") or (size.kind == "other" and not is_named_cargo)
    return size.length_m, WIDE_BOX_M if size.wide else WIDTH_M, is_open


@lru_cache(maxsize=8)
def _places_of_lines(ship: Ship) -> Floats:
    """For each line of her stacks: x, y, whether it is on deck, and whether its bay is even."""
    rows = [(line.x_m, line.y_m, line.level == "deck", line.bay % 2 == 0) for line in ship.lines]
    return np.array(rows, float).reshape(-1, 4)


def places_of(ship: Ship, boxes: Sequence[Container], lines: Ints) -> Places:
    """Cargo that sticks out is taken to do so on both sides, since a plan does not say which way a box faces."""
    x_m, y_m, on_deck, is_long = _places_of_lines(ship)[lines].T.copy()
    codes, shape = distinct(zip([box.size_type for box in boxes], (is_long > 0).tolist(), strict=True))
    length_m, width_m, is_open = np.array([_shape(*own) for own in codes]).reshape(-1, 3)[shape].T
    half_length_m, half_width_m = length_m / 2, width_m / 2
    for number, box in enumerate(boxes):
        if (out := box.overhang) != NO_OVERHANG:
            half_length_m[number] += max(out.front_m, out.back_m)
            half_width_m[number] += max(out.right_m, out.left_m)
    group = ship.group_of_line[lines]
    covers = np.array([space.covers if space else "tight" for space in spaces_of(ship)], str)
    return Places(
        x_m=x_m,
        y_m=y_m,
        half_length_m=half_length_m,
        half_width_m=half_width_m,
        tier=np.array([box.slot.tier if box.slot else 0 for box in boxes], np.intp),
        on_deck=on_deck > 0,
        is_open=is_open > 0,
        group=group,
        hold=np.asarray(np.searchsorted(sorted(ship.dangerous_goods.bulkheads_x_m or ()), x_m)),
        hatchless=(covers == "none")[group],
        gapped=(covers == "gapped")[group],
    )


class Between(NamedTuple):
    """For each pair. A gap is negative where they overlap."""

    along_m: Floats
    across_m: Floats
    bulkheads: Ints
    clear_bulkhead: Bools
    closed_above_open: Bools
    open_boxes: Ints
    where: Ints
    """The line of `imdg.NEEDS`."""

    def breaks(self, term: Ints) -> Bools:
        along_m, across_m, enough, least, not_above, clear = _NEEDS[:, self.where, term - 1, self.open_boxes]
        apart = (np.maximum(self.along_m, 0) >= along_m) | (self.across_m >= across_m)
        met = (apart | (self.bulkheads >= enough)) & (self.bulkheads >= least)
        too_near = (clear > 0) & ~self.clear_bulkhead & (self.bulkheads < 2)
        return np.asarray(~met | too_near | ((not_above > 0) & self.closed_above_open))


def between(ship: Ship, at: Places, one: Ints, other: Ints) -> Between:
    along_m = (np.abs(at.x_m[one] - at.x_m[other]) - at.half_length_m[one] - at.half_length_m[other]).round(3)
    across_m = (np.abs(at.y_m[one] - at.y_m[other]) - at.half_width_m[one] - at.half_width_m[other]).round(3)
    bulkheads = np.abs(at.hold[one] - at.hold[other])
    bulkhead_x_m = np.array([*sorted(ship.dangerous_goods.bulkheads_x_m or ()), np.nan])
    first_x_m = bulkhead_x_m[np.minimum(at.hold[one], at.hold[other])]
    clear_m = np.minimum(*(np.abs(at.x_m[box] - first_x_m) - at.half_length_m[box] for box in (one, other)))
    upper = np.where(at.tier[one] > at.tier[other], one, other)
    decks = at.on_deck[one].astype(np.intp) + at.on_deck[other]
    where = np.array([imdg.HOLD, imdg.ONE_IN_EACH, imdg.DECK])[decks]
    return Between(
        along_m=along_m,
        across_m=across_m,
        bulkheads=bulkheads,
        clear_bulkhead=(bulkheads > 0) & (clear_m.round(3) >= imdg.SPACE_ALONG_M),
        closed_above_open=(np.maximum(along_m, across_m) < -OVERLAP_M) & ~at.is_open[upper],
        open_boxes=at.is_open[one].astype(np.intp) + at.is_open[other],
        where=np.where((decks > 0) & (at.hatchless[one] | at.hatchless[other]), imdg.HATCHLESS, where),
    )


def under_gapped_covers(at: Places, one: Ints, other: Ints, gaps: Between) -> Between:
    """A deck and hold pair in one bay, as if there were no covers."""
    gapped = (gaps.where == imdg.ONE_IN_EACH) & at.gapped[one] & (at.group[one] == at.group[other])
    return gaps._replace(where=np.where(gapped, imdg.HATCHLESS, gaps.where))


def with_any_bulkheads(at: Places, one: Ints, other: Ints, gaps: Between) -> Between:
    """The most that unknown bulkheads could give. None stands within a group of bays."""
    return gaps._replace(bulkheads=np.where(at.group[one] == at.group[other], 0, 2))


def distances_m(
    at: Places, boxes: Ints, x_m: Floats, y_m: Floats, half_x_m: Floats, half_y_m: Floats
) -> Floats:
    """[box, rectangle]: the shortest, seen from above."""
    along_m = np.abs(at.x_m[boxes, None] - x_m) - at.half_length_m[boxes, None] - half_x_m
    across_m = np.abs(at.y_m[boxes, None] - y_m) - at.half_width_m[boxes, None] - half_y_m
    return np.asarray(np.sqrt(along_m.clip(0) ** 2 + across_m.clip(0) ** 2).round(3))
