"""What some goods must keep away from: ignition, heat, people, the ship's side, and other explosives."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from lashing_app.calc.goods.aboard import NO_BULKHEADS, SOME_ROWS, Carried, Contents, Grade, grade_of
from lashing_app.calc.goods.places import distances_m
from lashing_app.calc.goods.readings import GoodsReading
from lashing_app.calc.goods.stowage import EXCEEDED
from lashing_app.calc.goods.terms import IF_LARGE
from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.goods import Conflict, GoodsItem
from lashing_app.calc.model.ship.goods import OutlineKind

Binds: TypeAlias = Callable[[GoodsReading], Grade | None]
"""A test of whether a rule binds goods, and how firmly."""
_IF_LARGE = Grade("warning", IF_LARGE)
_WHICH_END = Grade("warning", "the plan does not say which end of the reefer holds its machinery")
SIDE_M = 2.4


def _low_flash(reading: GoodsReading) -> Grade | None:
    if reading.flash == "not-low" or reading.aerosol == "small":
        return None
    if reading.aerosol == "assumed":
        return _IF_LARGE
    return EXCEEDED if reading.flash == "low" else Grade("not-assessed", SOME_ROWS)


def _when(test: Callable[[GoodsReading], bool]) -> Binds:
    return lambda reading: EXCEEDED if test(reading) else None


class Clearance(NamedTuple):
    id: str
    clause: str
    distance_m: float
    what: str
    kinds: tuple[OutlineKind, ...]
    binds: Binds
    on_deck_only: bool = False


_STRONG_EXPLOSIVE = _when(lambda own: own.is_explosive and own.division != "1.4")
_SOURCES, _PEOPLE = "sources of ignition", "quarters, air intakes, machinery spaces and work areas"
CLEARANCES = (
    Clearance(
        "ignition", "7.4.2.3.2", 2.4, _SOURCES, ("ignition",),
        lambda own: EXCEEDED if "SW31" in own.codes else _low_flash(own), True,
    ),
    Clearance("explosives-ignition", "7.1.4.4.4", 6, _SOURCES, ("ignition",), _when(lambda own: own.is_explosive)),
    Clearance(
        "explosives-quarters", "7.1.4.4.2", 12, "quarters and life-saving appliances",
        ("quarters", "life-saving"), _STRONG_EXPLOSIVE,
    ),
    Clearance("heat", "7.1.2, SW1", 2.4, "hot structure", ("hot",), _when(lambda own: "SW1" in own.codes)),
    Clearance(
        "quarters", "7.1.2, SW2", 3, _PEOPLE, ("quarters", "air-intake", "machinery", "work-area"),
        _when(lambda own: "SW2" in own.codes),
    ),
)  # fmt: skip


class Bound(NamedTuple):
    grade: Grade
    item: GoodsItem


_GROUP_A_OR_L = _when(lambda own: own.is_explosive and own.imdg_class[3:] in ("A", "L"))
_EVERY_TEST = {*(rule.binds for rule in CLEARANCES), _low_flash, _STRONG_EXPLOSIVE, _GROUP_A_OR_L}


@lru_cache(maxsize=20_000)
def _bounds(contents: Contents) -> list[tuple[Binds, Bound]]:
    """Each test that binds it, with the item that it binds most firmly."""
    found = []
    for binds in _EVERY_TEST:
        bound = [
            Bound(grade, own.item)
            for own in contents.regulated
            if (grade := grade_of([*map(binds, own.readings)], contents.excuse(own)))
        ]
        if bound:
            found.append((binds, min(bound, key=lambda own: own.grade.rank)))
    return found


@lru_cache(maxsize=1)
def bound_boxes(aboard: Carried) -> dict[Binds, dict[int, Bound]]:
    """For each test, the boxes that it binds."""
    found: dict[Binds, dict[int, Bound]] = {binds: {} for binds in _EVERY_TEST}
    for box, contents in enumerate(aboard.contents):
        for binds, bound in _bounds(contents):
            found[binds][box] = bound
    return found


def _conflict(aboard: Carried, boxes: tuple[int, ...], bound: Bound, *words: str) -> Conflict:
    """`words` are the rule's id, its clause, what is needed and what was found."""
    rule, clause, needed, found = words
    where = tuple(aboard.indices[box] for box in boxes), tuple(aboard.boxes[box].place for box in boxes)
    severity, why = bound.grade
    return Conflict(*where, (bound.item,), severity, rule, f"IMDG Code {clause}", needed, found, why=why)


def surroundings_conflicts(aboard: Carried) -> Iterator[Conflict]:
    live = (n for n, box in enumerate(aboard.boxes) if box.temperature_c is not None and not box.safe_reefer)
    reefers, bound_by = np.fromiter(live, np.intp), bound_boxes(aboard)
    for rule in CLEARANCES:
        bound = bound_by[rule.binds]
        if not bound:
            continue
        boxes = np.fromiter(bound, np.intp)
        if rule.on_deck_only:
            boxes = boxes[aboard.at.on_deck[boxes]]
        yield from _from_outlines(aboard, rule, bound, boxes)
        if "ignition" in rule.kinds:
            yield from _from_reefers(aboard, rule, bound, boxes, reefers)
    yield from _reefers_in_hold(aboard, bound_by[_low_flash], reefers[~aboard.at.on_deck[reefers]])
    yield from _from_side(aboard, bound_by[_STRONG_EXPLOSIVE])
    yield from _limited_explosives(aboard, bound_by[_GROUP_A_OR_L])


def _nearest(apart_m: Floats, within_m: float) -> Iterator[tuple[int, int, float]]:
    """For each row with something too near: its index, that of the nearest, and the distance."""
    for row in np.flatnonzero((apart_m < within_m).any(axis=1)).tolist():
        column = int(apart_m[row].argmin())
        yield row, column, apart_m.item(row, column)


def _from_outlines(
    aboard: Carried, rule: Clearance, bound: dict[int, Bound], boxes: Ints
) -> Iterator[Conflict]:
    outlines = [own for own in aboard.ship.dangerous_goods.outlines if own.kind in rule.kinds]
    edges = [(own.x_aft_m, own.x_fore_m, own.y_port_m, own.y_starboard_m) for own in outlines]
    aft_m, fore_m, port_m, starboard_m = np.array(edges).reshape(-1, 4).T
    middles_m, halves_m = (
        ((aft_m + fore_m) / 2, (port_m + starboard_m) / 2),
        (fore_m - aft_m, starboard_m - port_m),
    )
    apart_m = distances_m(aboard.at, boxes, *middles_m, halves_m[0] / 2, halves_m[1] / 2)
    for column, own in enumerate(outlines):
        if own.level:
            apart_m[aboard.at.on_deck[boxes] != (own.level == "deck"), column] = np.inf
    for row, column, distance_m in _nearest(apart_m, rule.distance_m):
        needed, found = (
            f"{rule.distance_m:g} m from {rule.what}",
            f"{distance_m:.2f} m from {outlines[column].name}",
        )
        yield _conflict(aboard, (boxes[row],), bound[boxes[row]], rule.id, rule.clause, needed, found)


def _pairs_that_count(aboard: Carried, boxes: Ints, others: Ints) -> Bools:
    """A box is not paired with itself, and a trial only with boxes that are aboard."""
    if aboard.trials:
        return np.asarray((boxes[:, None] >= aboard.first_trial) != (others >= aboard.first_trial))
    return np.asarray(boxes[:, None] != others)


def _from_reefers(
    aboard: Carried, rule: Clearance, bound: dict[int, Bound], boxes: Ints, reefers: Ints
) -> Iterator[Conflict]:
    at, end = aboard.at, aboard.ship.dangerous_goods.reefer_machinery
    for on_deck in (True, False):
        own, live = boxes[at.on_deck[boxes] == on_deck], reefers[at.on_deck[reefers] == on_deck]
        x_m, half_m = at.x_m[live], at.half_length_m[live]
        if end:
            x_m, half_m = x_m + (half_m if end == "fore" else -half_m), np.zeros(len(live))
        apart_m = distances_m(at, own, x_m, at.y_m[live], half_m, at.half_width_m[live])
        apart_m[~_pairs_that_count(aboard, own, live)] = np.inf
        for row, column, distance_m in _too_near(aboard, apart_m, rule.distance_m):
            item = bound[own[row]]
            if not end and item.grade.severity != "warning":
                item = item._replace(grade=_WHICH_END)
            needed, found = f"{rule.distance_m:g} m from a live reefer's machinery", f"{distance_m:.2f} m"
            yield _conflict(
                aboard, (own[row], live[column]), item, f"{rule.id}-reefer", rule.clause, needed, found
            )


def _too_near(aboard: Carried, apart_m: Floats, within_m: float) -> Iterator[tuple[int, int, float]]:
    """Only the nearest reefer is named, unless reefers are on trial."""
    if not aboard.trials:
        return _nearest(apart_m, within_m)
    return ((row, column, apart_m[row, column]) for row, column in np.argwhere(apart_m < within_m).tolist())


def _reefers_in_hold(aboard: Carried, bound: dict[int, Bound], reefers: Ints) -> Iterator[Conflict]:
    at, boxes = aboard.at, np.fromiter(bound, np.intp)
    boxes = boxes[~at.on_deck[boxes]]
    together = (at.hold[boxes, None] == at.hold[reefers]) & _pairs_that_count(aboard, boxes, reefers)
    apart_m = np.where(together, np.abs(at.x_m[boxes, None] - at.x_m[reefers]), np.inf)
    for row, column, _ in _too_near(aboard, apart_m, np.inf):
        box, reefer = int(boxes[row]), int(reefers[column])
        item = _unless_parted(aboard, box, reefer, bound[box])
        needed = "no live reefer in the same hold, unless it is certified safe"
        yield _conflict(aboard, (box, reefer), item, "reefer-in-hold", "7.4.2.3.3", needed, "a live reefer")


def _from_side(aboard: Carried, bound: dict[int, Bound]) -> Iterator[Conflict]:
    breadth_m, at = aboard.ship.particulars.breadth_m, aboard.at
    needed_m = min(SIDE_M, breadth_m / 8)
    for box, item in bound.items():
        if (found_m := round(breadth_m / 2 - abs(at.y_m[box]) - at.half_width_m[box], 3)) < needed_m:
            needed, found = f"{needed_m:.2f} m from the ship's side", f"{max(found_m, 0):.2f} m"
            yield _conflict(aboard, (box,), item, "ship-side", "7.1.4.4.3", needed, found)


def _limited_explosives(aboard: Carried, of_a_or_l: dict[int, Bound]) -> Iterator[Conflict]:
    at, needed = aboard.at, "no limited quantity of 1.4S in the same box or hold"
    for box, bound in of_a_or_l.items():
        for other, contents in enumerate(aboard.contents):
            in_one_hold = not (at.on_deck[box] or at.on_deck[other]) and at.hold[box] == at.hold[other]
            limited = (r for own in contents.goods if own.item.is_limited for r in own.readings)
            if (other == box or in_one_hold) and any(reading.is_explosive for reading in limited):
                boxes, item = tuple(dict.fromkeys((box, other))), _unless_parted(aboard, box, other, bound)
                yield _conflict(aboard, boxes, item, "limited-explosives", "3.4.4.2", needed, "there is one")


def _unless_parted(aboard: Carried, box: int, other: int, bound: Bound) -> Bound:
    """Of two boxes with no known bulkhead between them."""
    if bound.grade == EXCEEDED and aboard.hold_of(box) != aboard.hold_of(other):
        return bound._replace(grade=Grade("not-assessed", NO_BULKHEADS))
    return bound
