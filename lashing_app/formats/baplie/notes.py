"""What free text and handling codes say that bears on the forces: over-size, stowage on top, weakness and mass."""

import re
from collections.abc import Sequence
from functools import lru_cache

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.handling import (
    asks_for_the_top,
    covered_among,
    says_it_is_weak,
    speaks_of_weakness,
)
from lashing_app.formats.baplie.edifact import plain, quoted
from lashing_app.formats.baplie.remarks import Remarks
from lashing_app.messages import plan as messages
from lashing_app.messages.load_lists import NOT_TO_COVER

_OVER_SIZE = re.compile(
    r"(?<!\bNO )(?<!\bNOT )(?<!\bNON.)\b"
    r"(OOG\b|OUT.OF.GAUGE|OVER.?(HEIGHT|HIGH|WIDTH|WIDE|LENGTH|SIZE|DIM|HANG)|O/[HWL](?![A-Z])|OV?[HW]\W?\d)"
)
_MASS = re.compile(
    r"(?<!MAX )(?<!MAX\. )\b(?:VGM|(?:ACTUAL|GROSS|REAL|CORRECT\w*) (?:WEIGHT|WT|MASS)|(?:RE.?)?WEIGHED)\W+"
    r"(?:(?P<kg>\d{1,2}[ .,]?\d{3})(?![-/\d])(?! ?LB)|(?P<t>\d{1,2}(?:[.,]\d{1,2})?) ?M?T)"
)
_SAME_MASS_T = 0.1


def _mass_t(text: str) -> float:
    """The gross mass that a remark gives, or 0. Four or five digits are kilograms, whatever parts them."""
    if not (found := _MASS.search(text.upper())):
        return 0.0
    return (
        float(re.sub(r"\D", "", found["kg"])) / 1000 if found["kg"] else float(found["t"].replace(",", "."))
    )


def _speaks_of_over_size(segment: str) -> bool:
    return _OVER_SIZE.search(plain(segment).upper()) is not None


@lru_cache(maxsize=4096)
def bears_on_forces(segment: str) -> bool:
    text = plain(segment)
    return (
        _speaks_of_over_size(segment)
        or asks_for_the_top(text)
        or speaks_of_weakness(text)
        or _mass_t(text) > 0
    )


def check_notes(noted: Sequence[tuple[Container, str]], boxes: Sequence[Container], remarks: Remarks) -> None:
    """Each note against what the plan's figures and slots say."""
    if not noted:
        return
    under_others = set() if remarks.to_stow else covered_among((box for box, _ in noted), boxes)
    for box, note in noted:
        if _speaks_of_over_size(note) and not box.over_size and box.height_m is None:
            remarks.add(messages.OVER_SIZE_REMARK, box.place, quoted(note))
        covered = box.slot in under_others
        if remarks.to_stow and (asks_for_the_top(plain(note)) or says_it_is_weak(plain(note), box)):
            remarks.add(NOT_TO_COVER, detail=f"{box.name} ({quoted(note)})")
        if covered and asks_for_the_top(plain(note)):
            remarks.add(messages.TOP_STOW_REMARK, box.place, quoted(note))
        if covered and says_it_is_weak(plain(note), box):
            remarks.add(messages.WEAK_REMARK, box.place, quoted(note))
        if box.mass_t is not None and _mass_t(plain(note)) > box.mass_t + _SAME_MASS_T:
            remarks.add(messages.MASS_REMARK, box.place, quoted(note))
