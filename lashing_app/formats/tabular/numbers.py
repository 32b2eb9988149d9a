"""Numbers as people write them: with either decimal mark, and with or without thousands separators."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Literal, TypeAlias

from lashing_app.formats.tabular.cells import Numeral
from lashing_app.formats.tabular.units import split_number

DecimalMark: TypeAlias = Literal[".", ","]

_PLAIN = r"[+-]?(\d+{0}?\d*|{0}\d+)([eE][+-]?\d+)?"
_GROUPED = r"[+-]?[1-9]\d{{0,2}}([{1} '’]\d{{3}})+({0}\d*)?"
_FORMS: dict[DecimalMark, re.Pattern[str]] = {
    ".": re.compile(f"{_PLAIN}|{_GROUPED}".format(r"\.", ","), re.ASCII),
    ",": re.compile(f"{_PLAIN}|{_GROUPED}".format(",", r"\."), re.ASCII),
}
_FULL_WIDTH = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_LOOKALIKES = _FULL_WIDTH | str.maketrans("\u2212\u2013\u00a0\u202f\u2009", "--   ")


@lru_cache(maxsize=4096)
def readings(text: str) -> Mapping[DecimalMark, float]:
    """What the text means with each decimal mark that it allows: "24,500" is 24.5 or 24500."""
    if text.isascii() and text.isdigit() and len(text) < 40:
        return {".": float(text), ",": float(text)}
    text = text.translate(_LOOKALIKES).strip()
    found: dict[DecimalMark, float] = {}
    for mark, form in _FORMS.items():
        if len(text) < 40 and form.fullmatch(text):
            value = float(re.sub(f"[^-+0-9eE{mark}]", "", text).replace(",", "."))
            if math.isfinite(value):
                found[mark] = value
    return found


def cell_readings(text: str, mark: DecimalMark | None = None) -> Mapping[DecimalMark, float]:
    """As `readings`, but only with `mark` if that is given. A workbook's own number needs no mark."""
    found = readings(text)
    mark = "." if isinstance(text, Numeral) else mark
    return found if mark is None else {mark: found[mark]} if mark in found else {}


def is_figure(text: str) -> bool:
    """A number, with a unit or without."""
    return bool(readings(split_number(text)[0]))


def decimal_mark_of(texts: Iterable[str], usual: DecimalMark | None = None) -> DecimalMark | None:
    """The mark that some of these numbers can only be read with: None if both are, and `usual` if neither."""
    marks: set[DecimalMark] = set()
    for text in {text for text in texts if not isinstance(text, Numeral)}:
        if ("," in text or "." in text) and len(found := readings(text)) == 1:
            marks.update(found)
    return None if len(marks) > 1 else next(iter(marks), usual)


def meanings(text: str, mark: DecimalMark | None) -> list[float]:
    """The values that a cell can have, the smaller first. `mark` decides where its text allows both."""
    found = cell_readings(text)
    return [found[mark]] if mark and mark in found else sorted(set(found.values()), key=abs)


def typed_number(text: str) -> float | None:
    """A small figure that somebody typed, such as a draught: a comma is a decimal mark here."""
    return min(readings(text).values(), key=abs, default=None)
