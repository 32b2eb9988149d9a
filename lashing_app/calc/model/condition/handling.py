"""Whether the notes that a box came with ask for it to be stowed on top, or say that it is weak."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import LOWEST_USUAL_DECK_TIER
from lashing_app.calc.model.slot import Slot, columns_of

NOTHING_ON_TOP = re.compile(
    r"(?i)\b(?:top.(?:stow|only|tier)|(?:stow|load)\w* on top|(?:nothing|no \w+) on top|unstackable"
    r"|(?:no|not|non|never)\W*(?:to be |be )?(?:over.?stow|stack)"
    r"|(?:nicht|niet|non?) (?:stapel|überstau|gerb|apila|sovrappon))"
)
WEAK = re.compile(
    r"(?i)(?<!\bno )(?<!\bnot )\b(?:doors?\W?(?:off|removed)|(?:reduced|limited|low)\W(?:stack|rack|strength)"
    r"|(?:max\w*|reduced|limited|allow\w*)\W+(?:stack|rack|top\W?load|(?:load|weight|mass) on top)"
    r"|(?:stack|rack)\w*\W+(?:rating|limit|max)|top\W?load\D{0,8}\d"
    r"|corner (?:post|casting)s? (?:is |are )?(?:bent|crack|damag|broken|buckl)"
    r"|(?:bent|cracked|damaged|broken|buckled) corner)"
    r"|\d ?(?:kgs?|m?t|tons?) (?:max\w* )?on top|stapellast"
)
"""These two serve a BAPLIE's notes and a list's remarks alike."""
_CODES = re.compile(r"(HAN|FTX\+HAN(\+[^+]*){2})\+ *(TS|UT|ODT|UDT) *([:+]|$)")
"""Handling codes: top stowage, and the top under deck or on deck."""


def says_it_is_weak(note: str, box: Container) -> bool:
    """Once the box has a rating, that says how weak."""
    ratings = box.stacking_rating_t, box.racking_rating_kn, box.max_top_load_t
    return all(rating is None for rating in ratings) and speaks_of_weakness(note)


def speaks_of_weakness(note: str) -> bool:
    return WEAK.search(note) is not None


def asks_for_the_top(note: str) -> bool:
    """Of one FTX or HAN segment of a BAPLIE."""
    return bool(_CODES.match(note.upper()) or NOTHING_ON_TOP.search(note))


def must_stay_on_top(box: Container) -> bool:
    return any(asks_for_the_top(note) or says_it_is_weak(note, box) for note in _notes_on_top(box.segments))


def staying_on_top(boxes: Iterable[Container]) -> list[Container]:
    return [box for box in boxes if box.segments and _notes_on_top(box.segments) and must_stay_on_top(box)]


@lru_cache(maxsize=1 << 15)
def _notes_on_top(segments: str) -> tuple[str, ...]:
    """Remembered, since every assessment asks it of every box."""
    if "FTX" not in segments and "HAN" not in segments:
        return ()
    notes = (text for text in segments.split("'") if text.startswith(("FTX", "HAN")))
    return tuple(note for note in notes if _may_bear_on_the_top(note))


@lru_cache(maxsize=4096)
def _may_bear_on_the_top(note: str) -> bool:
    return asks_for_the_top(note) or speaks_of_weakness(note)


def covered_among(asked: Iterable[Container], boxes: Sequence[Container]) -> set[Slot]:
    """The slots of the `asked` boxes over which one of `boxes` stands, on deck or in the hold alike."""
    slots = {box.slot for box in asked if box.slot}
    near = {(slot.bay + step, slot.row) for slot in slots for step in range(-2, 3)}
    top_tiers: dict[tuple[int, int, bool], int] = {}
    for slot in (box.slot for box in boxes if box.slot and box.slot[:2] in near) if near else ():
        for column in _columns(slot):
            top_tiers[column] = max(slot.tier, top_tiers.get(column, 0))
    return {slot for slot in slots if any(top_tiers.get(own, 0) > slot.tier for own in _columns(slot))}


def _columns(slot: Slot) -> list[tuple[int, int, bool]]:
    """Bay, row and whether on deck."""
    return [(bay, slot.row, slot.tier >= LOWEST_USUAL_DECK_TIER) for bay in columns_of(slot.bay)]
