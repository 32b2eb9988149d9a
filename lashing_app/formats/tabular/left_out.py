"""Whether a column or a row that a declared table leaves out can bear on the calculation."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from lashing_app.formats.tabular.cells import filled_in, key_of, unaccented
from lashing_app.formats.tabular.numbers import is_figure
from lashing_app.formats.tabular.units import plain, split_heading, unit_of

NOTES = ("note", "notes", "remark", "remarks", "comment", "comments")
FREE_SURFACE = r"\b(max ?)?f ?s ?[cemi]?\b|free|surf|slack|inertia|oberflache|carene|superficie|自由液面"
"""Its headings. Like all patterns for headings, it is sought in their words in lower case."""
GREATEST = r"max(imum)?\.?"

_BEARING = re.compile(rf"{FREE_SURFACE}|wind|heeling|grain mom|on ?board|includ")
_HARMLESS = re.compile(
    r"^((s|sl|sr|serial|item|row|line|tank|frame) ?)?(n|no|nr|num|number)$|^(item|row|line|seq|pos|index)$"
    r"|\b(id|ref|reference|code|name|date|time|year|page|rev|frames?|frs?|temp|temperature|price|cost|order"
    r"|notes?|remarks?|comments?|description|source|by|voyage|voy|hold|bay|imo|serial)\b"
)
_QUANTITY = re.compile(r"\b(mass|weight|wt|dens\w*|sg|vol\w*|percent|fill\w*|[ltv]cg|max\w*|limit)\b")
_UNIT = re.compile(r"\b(units?|uom)\b")
_NUMBERED = re.compile(r"\b(bdn|bl|seal|sample|receipt|booking|tag) (no|nr|number)$")
_COUNT = re.compile(r"\b(qty|quantity|count|pcs|pieces)\b")
_NOTHING = re.compile(r"[-–—]*|0*[.,]?0*|nil|none|n/?a")
_TITLE = re.compile(
    r"(voy|voyage|date|time|imo|ship|vessel|m/?v|draught|draft|trim|list|heel|(sea ?)?(water )?density|page|rev"
    r"|revision|condition|year|temp|temperature|report|form)\b.*|.*:"
)


def words_of(heading: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", unaccented(heading)))


def is_blank(text: str) -> bool:
    return _NOTHING.fullmatch(plain(text)) is not None


def may_bear(heading: str, cells: Sequence[str], harmless: str, units: Iterable[str]) -> bool:
    """Figures do, unless their heading is known to be `harmless`; words only under a few headings.

    `units` are those in which the table's figures were read.
    """
    values, words = {cell for cell in set(cells) if not is_blank(cell)}, words_of(heading)
    if not values or key_of(heading) in NOTES:
        return False
    if _is_switch(words, values):
        return not set(map(plain, values)) <= {"actual", "no"}
    if _UNIT.search(words) and (stated := set(filter(None, map(unit_of, values)))):
        return len(stated) > 1 or not stated <= {(base, 1) for base in units}
    if harmless and re.search(harmless, words):
        return False
    return any(map(is_figure, values)) and not _only_names_rows(heading, cells, values)


def _is_switch(words: str, values: set[str]) -> bool:
    """Whether even a word in the column may bear."""
    return bool(_BEARING.search(words)) or all(re.fullmatch(f"{GREATEST}|actual", plain(v)) for v in values)


def _only_names_rows(heading: str, cells: Sequence[str], values: set[str]) -> bool:
    one_of_each = values == {"1"} and _COUNT.search(words_of(heading)) is not None
    return _is_label(heading) or one_of_each or _are_row_numbers(cells)


def _is_label(heading: str) -> bool:
    """ "Temperature" is one, and "Density at that temperature" is not."""
    stem = words_of(split_heading(heading)[0])
    named = _HARMLESS.search(stem) or _NUMBERED.search(stem)
    return heading == "#" or bool(named and not _QUANTITY.search(stem))


def _are_row_numbers(cells: Sequence[str]) -> bool:
    numbers = [cell.rstrip(".") for cell in cells if cell]
    if len(numbers) < 2 or not all(number.isdecimal() and len(number) < 8 for number in numbers):
        return False
    return int(numbers[0]) <= 1 and all(int(b) == int(a) + 1 for a, b in pairwise(numbers))


def holds_figures(cells: list[str], least: int) -> bool:
    """As a row of the table would, and a title such as "Voyage, 12" does not."""
    count = sum(map(is_figure, filled_in(cells[:300])))
    if count < least or len(filled_in(cells)) < 2:
        return False
    return least > 2 or not any(_TITLE.fullmatch(plain(cell)) for cell in filled_in(cells)[:2])


def shape_of(cells: list[str]) -> tuple[tuple[int, bool], ...]:
    """Which cells are filled in, and which of them with a figure."""
    return tuple((at, is_figure(cell)) for at, cell in enumerate(cells[:300]) if cell)
