"""Whether the notes that a box came with ask for it to be stowed on top."""

import re

from lashing_app.calc.model.condition.container import Container

_WORDS = re.compile(
    r"\b(TOP.(STOW|ONLY|TIER)|(STOW|LOAD)\w* ON TOP|(NO|NOT|NON|NEVER)\W?(TO BE |BE )?(OVER.?STOW|STACK)"
    r"|NOTHING ON TOP|UNSTACKABLE)"
)
_CODES = re.compile(r"(HAN|FTX\+HAN(\+[^+]*){2})\+ *(TS|UT|ODT|UDT) *([:+]|$)")
"""Handling codes: top stowage, and the top under deck or on deck."""


def asks_for_the_top(note: str) -> bool:
    """Of one FTX or HAN segment of a BAPLIE."""
    return bool(_CODES.match(note.upper()) or _WORDS.search(note.upper()))


def must_stay_on_top(box: Container) -> bool:
    return any(asks_for_the_top(text) for text in box.segments.split("'") if text.startswith(("FTX", "HAN")))
