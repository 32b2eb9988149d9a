"""Whether the notes that a box came with ask for it to be stowed on top, or say that it is weak."""

import re

from lashing_app.calc.model.condition.container import Container

_WORDS = re.compile(
    r"\b(TOP.(STOW|ONLY|TIER)|(STOW|LOAD)\w* ON TOP|(NO|NOT|NON|NEVER)\W?(TO BE |BE )?(OVER.?STOW|STACK)"
    r"|NOTHING ON TOP|UNSTACKABLE)"
)
_CODES = re.compile(r"(HAN|FTX\+HAN(\+[^+]*){2})\+ *(TS|UT|ODT|UDT) *([:+]|$)")
"""Handling codes: top stowage, and the top under deck or on deck."""
_WEAKNESS = re.compile(
    r"(?<!\bNO )(?<!\bNOT )\b(DOORS?\W?(OFF|REMOVED)|(REDUCED|LIMITED|LOW)\W(STACK|RACK|STRENGTH)"
    r"|MAX\w*\W+(TOP\W?LOAD|STACK|(LOAD|WEIGHT|MASS) ON TOP)|(STACK|RACK)\w*\W+(RATING|LIMIT|MAX)|TOP\W?LOAD\D{0,8}\d)"
)


def says_it_is_weak(note: str, box: Container) -> bool:
    """Once the box has a rating, that says how weak."""
    ratings = box.stacking_rating_t, box.racking_rating_kn, box.max_top_load_t
    return all(rating is None for rating in ratings) and speaks_of_weakness(note)


def speaks_of_weakness(note: str) -> bool:
    return _WEAKNESS.search(note.upper()) is not None


def asks_for_the_top(note: str) -> bool:
    """Of one FTX or HAN segment of a BAPLIE."""
    return bool(_CODES.match(note.upper()) or _WORDS.search(note.upper()))


def must_stay_on_top(box: Container) -> bool:
    notes = (text for text in box.segments.split("'") if text.startswith(("FTX", "HAN")))
    return any(asks_for_the_top(note) or says_it_is_weak(note, box) for note in notes)
