"""Where one box may stand: deck or hold (IMDG Code 7.1.3, 7.4.2.1), and the ship's document of compliance."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from lashing_app.calc.goods.aboard import SOME_ROWS, Carried, Contents, Grade, grade_of
from lashing_app.calc.goods.places import spaces_of
from lashing_app.calc.goods.readings import FLAMMABLE_C, LOW_FLASH_C, GoodsReading
from lashing_app.calc.model.goods import Conflict, GoodsItem
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import imdg

EXCEEDED = Grade("exceeded")
_EXCEPTIONS = Grade(
    "warning", "the Code has exceptions for these goods, or for an empty box (7.1.5, 7.1.4.1)"
)
_UNKNOWN_COLUMN = Grade("not-assessed", "it depends on its state or its flashpoint, which is not given")
_NO_ENTRY = Grade("not-assessed", "the ship's data has no entry for this place")


class Stowed(NamedTuple):
    on_deck: bool
    is_open: bool
    is_empty: bool
    hatchless: bool
    certified_open: bool
    has_document: bool
    allowed: frozenset[str] | None
    """The columns that her document allows here; None if that is not entered."""


@lru_cache(maxsize=1000)
def _stowed(ship: Ship, group: int, on_deck: bool, is_open: bool, is_empty: bool) -> Stowed:
    space = spaces_of(ship)[group]
    allowed = (space.on_deck if on_deck else space.in_hold) if space else None
    return Stowed(
        on_deck,
        is_open,
        is_empty,
        hatchless=space is not None and space.covers == "none",
        certified_open=space is not None and space.certified_open,
        has_document=ship.dangerous_goods.has_document,
        allowed=None if allowed is None else frozenset(allowed),
    )


def _deck_only(reading: GoodsReading, at: Stowed) -> Grade | None:
    if at.on_deck and not at.hatchless:
        return None
    if reading.category not in ("C", "D", "05") and reading.imdg_class not in ("2.3", "5.2"):
        return None
    is_spared_empty = at.is_empty and reading.imdg_class != "2.3"
    return _EXCEPTIONS if is_spared_empty or reading.codes.intersection(imdg.DECK_ONLY_IF) else EXCEEDED


def _closed_only(reading: GoodsReading, at: Stowed) -> Grade | None:
    needed = reading.category in ("04", "05") or (at.on_deck and reading.category in ("01", "02", "03"))
    return EXCEEDED if needed and at.is_open else None


def _open_hold(reading: GoodsReading, at: Stowed) -> Grade | None:
    return EXCEEDED if at.hatchless and not at.certified_open else None


def _never_under_deck(reading: GoodsReading, at: Stowed) -> Grade | None:
    """For a ship with a document of compliance; `_deck_only` has classes 2.3 and 5.2."""
    if at.on_deck or not at.has_document or "4.3" not in reading.hazards or "3" not in reading.hazards:
        return None
    return {"low": EXCEEDED, "assumed": Grade("not-assessed", SOME_ROWS)}.get(reading.flash)


def _documented(reading: GoodsReading, at: Stowed) -> Grade | None:
    """Subsidiary hazards are tested too (ours)."""
    hazards = [own for own in reading.hazards if own not in ("6.2", "7")]
    if not (at.has_document and hazards):
        return None
    if at.allowed is None:
        return _NO_ENTRY
    answers = [{column in at.allowed for column in columns_for(reading, hazard)} for hazard in hazards]
    if {False} in answers:
        return EXCEEDED
    return _UNKNOWN_COLUMN if {True, False} in answers else None


def columns_for(reading: GoodsReading, hazard: str) -> list[str]:
    """The columns of SOLAS II-2 table 19.3 that it may fall under."""
    flashpoints = {"low": ["under-23"], "not-low": ["23-to-60"], "assumed": ["under-23", "23-to-60"]}[
        reading.flash
    ]
    states = [reading.state] if reading.state else ["liquid", "solid"]
    if hazard.startswith("1"):
        return ["1.4S" if hazard == "1.4S" else "1.1-1.6"]
    if hazard == "2.3":
        return ["2.3-flammable" if "2.1" in reading.hazards else "2.3-non-flammable"]
    if hazard == "3":
        return [f"3-{own}" for own in flashpoints]
    if hazard in ("6.1", "8"):
        if "3" in reading.hazards:
            return [f"{hazard}-liquid-{own}" for own in flashpoints]
        if (flashpoint_c := reading.flashpoint_c) is not None and flashpoint_c <= FLAMMABLE_C:
            return [f"{hazard}-liquid-{'under-23' if flashpoint_c < LOW_FLASH_C else '23-to-60'}"]
    return [f"{hazard}-{state}" for state in states] if hazard in ("4.3", "6.1", "8") else [hazard]


class _Rule(NamedTuple):
    id: str
    clause: str
    needed: str
    grade: Callable[[GoodsReading, Stowed], Grade | None]


_SOLAS = "SOLAS II-2/19.4, the ship's document of compliance"
_RULES = (
    _Rule("deck-only", "IMDG Code 7.1.3, 7.4.2.1", "on deck only, and not over an open hold", _deck_only),
    _Rule("closed-box", "IMDG Code 7.1.3.1", "a closed box", _closed_only),
    _Rule("open-hold", "IMDG Code 7.4.2.1", "a hold that is certified for them without covers", _open_hold),
    _Rule("never-under-deck", "SOLAS II-2 table 19.3", "on deck only", _never_under_deck),
    _Rule("document", _SOLAS, "a place that her document allows for its class", _documented),
)


@lru_cache(maxsize=50_000)
def _broken(contents: Contents, at: Stowed) -> list[tuple[_Rule, Grade, tuple[GoodsItem, ...]]]:
    """Each rule once, with its worst grade and the items that have that."""
    found = []
    for rule in _RULES:
        grades = (
            (goods.item, grade_of([rule.grade(own, at) for own in goods.readings], contents.excuse(goods)))
            for goods in contents.regulated
        )
        if graded := [(item, grade) for item, grade in grades if grade]:
            worst = min((grade for _, grade in graded), key=lambda own: own.rank)
            found.append((rule, worst, tuple(item for item, grade in graded if grade.rank == worst.rank)))
    return found


def stowage_conflicts(aboard: Carried) -> Iterator[Conflict]:
    ship, at = aboard.ship, aboard.at
    each = zip(
        aboard.boxes,
        aboard.contents,
        at.group.tolist(),
        at.on_deck.tolist(),
        at.is_open.tolist(),
        strict=True,
    )
    first = aboard.first_trial if aboard.trials else 0
    for number, (box, contents, group, on_deck, is_open) in enumerate(each):
        if number < first or not contents.regulated:
            continue
        standing = _stowed(ship, group, on_deck, is_open, box.full is False)
        for rule, (severity, why), items in _broken(contents, standing):
            found = ("an open box " if is_open else "") + ("on deck" if on_deck else "in the hold")
            if space := spaces_of(ship)[group]:
                found += f", {space.name}"
            where = (aboard.indices[number],), (box.place,)
            yield Conflict(*where, items, severity, rule.id, rule.clause, rule.needed, found, why=why)
