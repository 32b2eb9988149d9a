"""Boxes that are too near each other, IMDG Code 7.4.3, and items that may not share a box, 7.2.3.2."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import isfinite
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.goods.aboard import NO_BULKHEADS, Carried, Contents, Grade, grade_of
from lashing_app.calc.goods.places import Between, Places, between, under_gapped_covers, with_any_bulkheads
from lashing_app.calc.goods.readings import Goods
from lashing_app.calc.goods.terms import IF_LARGE, Term, reach_of, terms_between
from lashing_app.calc.model.arrays import Ints, distinct
from lashing_app.calc.model.goods import Conflict, GoodsItem
from lashing_app.calc.model.words import counted
from lashing_app.calc.rules import imdg

Terms: TypeAlias = NDArray[np.int8]
_MET, _BROKEN, _UNKNOWN_BULKHEADS, _GAPPED = range(4)
_GAPS = "the covers have gaps, near which further rules apply (7.4.2.2)"
_IN_ONE_BOX = "items in one box are usually limited quantities"
_LINES = [*imdg.TABLE, *(demand.trait for own in imdg.DEMANDS.values() for demand in own)]
_BITS = {trait: 1 << bit for bit, trait in enumerate(dict.fromkeys(_LINES))}
_REACH = (6.1, 0), (6.1, 1), (12.1, 2), (24.1, 2)
"""For the terms 1 to 4, metres and bulkheads: no pair breaks it that is so far apart. On deck the metres will do."""
_BLOCK = 512


class _Breach(NamedTuple):
    grade: Grade
    term: Term
    items: tuple[GoodsItem, GoodsItem]


@lru_cache(maxsize=20_000)
def _masks(contents: Contents) -> tuple[int, ...]:
    """Its traits as bits, and then for each term the traits of which it may ask that."""
    masks = [0] * 5
    for traits, asked in (reach_of(own) for goods in contents.regulated for own in goods.readings):
        masks[0] |= sum(_BITS.get(trait, 0) for trait in traits)
        for trait, term in asked:
            masks[term] |= _BITS[trait]
    return tuple(masks)


def _most_needed(contents: Sequence[Contents]) -> tuple[Terms, Ints]:
    """[kind, kind]: the highest term that two kinds of contents could need. And the kind of each box."""
    kinds, kind = distinct(map(_masks, contents))
    traits, *asked = np.array(kinds, np.uint64).reshape(-1, 5).T
    most = np.max(
        [term * (own[:, None] & traits > 0).astype(np.int8) for term, own in enumerate(asked, 1)], 0
    )
    return np.maximum(most, most.T), kind


def _surely_met(at: Places, boxes: Ints) -> tuple[Terms, Ints]:
    """[station, station]: the highest term that boxes meet by their places along the ship. And each one's station."""
    columns = at.x_m, at.half_length_m, at.hold, ~at.on_deck | at.hatchless
    stations, station = distinct(zip(*(own[boxes].tolist() for own in columns), strict=True))
    x_m, half_m, hold, in_hold = np.array(stations).reshape(-1, 4).T
    along_m = np.abs(x_m[:, None] - x_m) - half_m[:, None] - half_m
    bulkheads = np.where(in_hold[:, None] + in_hold, np.abs(hold[:, None] - hold), np.inf)
    met = [(along_m >= reach_m) & (bulkheads >= holds) for reach_m, holds in _REACH]
    return np.sum(met, axis=0, dtype=np.int8), station


def _suspects(aboard: Carried) -> Iterator[tuple[Ints, Ints, Ints]]:
    """Pairs that might break a term, with the highest that they could need."""
    most, kind = _most_needed(aboard.contents)
    boxes = np.flatnonzero(most.max(axis=1)[kind])
    met, station = _surely_met(aboard.at, boxes)
    kind, first_trial = kind[boxes], int(np.searchsorted(boxes, aboard.first_trial))
    most, met = most.take(kind, axis=1), met.take(station, axis=1)
    for start in range(first_trial if aboard.trials else 0, len(boxes), _BLOCK):
        rows = slice(start, start + _BLOCK)
        earlier = slice(first_trial if aboard.trials else rows.stop)
        near = most[kind[rows], earlier] > met[station[rows], earlier]
        row, column = np.divmod(np.flatnonzero(near), near.shape[1])
        once = column < row + start
        one, other = column[once], row[once] + start
        yield boxes[one], boxes[other], most[kind[other], one].astype(np.intp)


def _too_near(aboard: Carried) -> tuple[Ints, Ints]:
    """The suspects that break the highest term that they could need. Whatever meets a term meets those below it."""
    ship, at, pairs = aboard.ship, aboard.at, [np.empty((2, 0), np.intp)]
    for one, other, most in _suspects(aboard):
        near = under_gapped_covers(at, one, other, between(ship, at, one, other)).breaks(most)
        pairs.append(np.array([one[near], other[near]]))
    one, other = np.hstack(pairs)
    return one, other


def segregation_conflicts(aboard: Carried) -> Iterator[Conflict]:
    ship, at = aboard.ship, aboard.at
    one, other = _too_near(aboard)
    gaps = between(ship, at, one, other)
    gapped, lucky = under_gapped_covers(at, one, other, gaps), gaps
    if ship.dangerous_goods.bulkheads_x_m is None:
        lucky = with_any_bulkheads(at, one, other, gaps)
    terms = np.arange(1, imdg.WIDE + 1)[:, None]
    states = np.select(
        [own.breaks(terms) for own in (lucky, gaps, gapped)], (_BROKEN, _UNKNOWN_BULKHEADS, _GAPPED)
    )
    pairs = zip(one.tolist(), other.tolist(), states.T.tolist(), strict=True)
    for pair, (first, second, state) in enumerate(pairs):
        contents = aboard.contents[first], aboard.contents[second]
        if breach := _worst_breach(*contents, bool(gaps.open_boxes[pair]), tuple(state)):
            yield _conflict(aboard, (first, second), breach, gapped, pair)


@lru_cache(maxsize=100_000)
def _worst_breach(one: Contents, other: Contents, is_open: bool, states: tuple[int, ...]) -> _Breach | None:
    pairs = product(one.regulated, other.regulated)
    return _worst([_breach(a, b, is_open, states, one.excuse(a) or other.excuse(b)) for a, b in pairs])


def _worst(breaches: list[_Breach | None]) -> _Breach | None:
    """The gravest, and of those the highest term. One that rests on an aerosol's size gives way to any other."""
    return min(
        filter(None, breaches),
        key=lambda own: (own.grade.rank, own.term.condition == IF_LARGE, -_reported(own.term)),
        default=None,
    )


def _reported(term: Term) -> int:
    return 2 if term.term == imdg.WIDE else term.term


def _breach(one: Goods, other: Goods, is_open: bool, states: tuple[int, ...], excuse: str) -> _Breach | None:
    items, by_reading = (one.item, other.item), []
    for first, second in product(one.readings, other.readings):
        broken = (own for own in terms_between(first, second, is_open) if states[own.term - 1] != _MET)
        explosives = first.is_explosive and second.is_explosive
        by_reading.append(
            _worst([_Breach(_grade(t, states[t.term - 1], explosives), t, items) for t in broken])
        )
    worst, grade = _worst(by_reading), grade_of([own and own.grade for own in by_reading], excuse)
    return worst._replace(grade=grade) if worst and grade else None


def _grade(term: Term, state: int, explosives: bool) -> Grade:
    if condition := term.condition or (_GAPS if state == _GAPPED else ""):
        return Grade("not-assessed" if explosives else "warning", condition)
    return Grade("exceeded") if state == _BROKEN else Grade("not-assessed", NO_BULKHEADS)


def _conflict(aboard: Carried, boxes: tuple[int, int], breach: _Breach, gaps: Between, pair: int) -> Conflict:
    where, term = gaps.where.item(pair), breach.term
    need = imdg.NEEDS[where][term.term - 1][gaps.open_boxes.item(pair)]
    along_m, across_m = max(gaps.along_m.item(pair), 0), max(gaps.across_m.item(pair), 0)
    found = f"{along_m:.2f} m fore and aft, {across_m:.2f} m athwartships"
    knows_bulkheads = aboard.ship.dangerous_goods.bulkheads_x_m is not None
    if need.not_above:
        found = "the closed box is above the open one"
    elif knows_bulkheads and (isfinite(need.or_bulkheads) or need.and_bulkheads):
        found += f", {counted(gaps.bulkheads.item(pair), 'bulkhead')}"
    one, other = boxes
    slots = aboard.boxes[one].place, aboard.boxes[other].place
    by_slot = 1 if slots[0] <= slots[1] else -1
    return Conflict(
        boxes=(aboard.indices[one], aboard.indices[other])[::by_slot],
        slots=slots[::by_slot],
        items=breach.items[::by_slot],
        severity=breach.grade.severity,
        rule="segregation",
        clause=f"IMDG Code {term.clause}; {'7.4.3.3' if where == imdg.HATCHLESS else '7.4.3.2'}",
        needed=f"“{imdg.TERMS[_reported(term)]}”: {_in_words(need)}",
        found=found,
        term=_reported(term),
        why=breach.grade.why,
    )


@lru_cache(maxsize=100)
def _in_words(need: imdg.Need) -> str:
    if need.not_above:
        return "the closed box not above the open one"
    ways = {
        f"{need.along_m:g} m fore and aft": need.along_m,
        f"{need.across_m:g} m athwartships": need.across_m,
        "a bulkhead" if need.or_bulkheads == 1 else "two bulkheads": need.or_bulkheads,
    }
    also = ", and a bulkhead" if need.and_bulkheads else ""
    clear = f" {imdg.SPACE_ALONG_M:g} m from both" if need.clear_bulkhead else ""
    return " or ".join(words for words, value in ways.items() if isfinite(value)) + also + clear


@lru_cache(maxsize=20_000)
def _within(contents: Contents) -> _Breach | None:
    every_term = (_BROKEN,) * 4 + (_MET,)
    breaches = []
    for one, other in combinations(contents.regulated, 2):
        if breach := _breach(one, other, False, every_term, ""):
            explosives = all(own.readings[0].is_explosive for own in (one, other))
            breaches.append(
                breach._replace(grade=Grade("not-assessed" if explosives else "warning", _IN_ONE_BOX))
            )
    return _worst([*breaches])


def conflicts_within_boxes(aboard: Carried) -> Iterator[Conflict]:
    for index, box, contents in zip(aboard.indices, aboard.boxes, aboard.contents, strict=True):
        if len(contents.regulated) > 1 and (breach := _within(contents)):
            severity, why = breach.grade
            clause, needed = f"IMDG Code {breach.term.clause}; 7.2.3.2", "separate boxes"
            where, term = ((index,), (box.place,)), breach.term.term
            yield Conflict(*where, breach.items, severity, "in-one-box", clause, needed, "one box", term, why)
