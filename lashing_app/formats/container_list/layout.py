"""Where a container list is: which sheets hold one, and which rows are its headings."""

from itertools import zip_longest

from lashing_app.formats.container_list.columns import LOOKS, has_digit, holds_slots
from lashing_app.formats.container_list.headings import MASSES, NOT_GROSS, OVER_SIZE, heading_of
from lashing_app.formats.container_list.values import holds_container
from lashing_app.formats.tabular.cells import Line, Page, filled_in, key_of
from lashing_app.formats.tabular.units import is_units_row, unit_of


def lists_containers(page: Page, heading_at: int | None) -> bool:
    table = [] if heading_at is None else page.lines[heading_at:]
    if len(table) > 1 and any(heading_of(text)[0] in ("slot", "tier") for text in table[0][1]):
        return True
    rows = [cells for _, cells in page.lines]
    return any(map(holds_container, rows)) or holds_slots(rows)


def is_stowed(cells: list[str]) -> bool:
    """Whether a row holds a container: its number, or a slot and a size."""
    return holds_container(cells) or (any(map(LOOKS["slot"], cells)) and any(map(LOOKS["size_type"], cells)))


def adding_to(taken: Page, lists: list[Page]) -> list[Page]:
    """The sheets with a row that is not on the one that was taken."""
    others = [page for page in lists if page is not taken]
    rows = {filled_in(cells) for _, cells in taken.lines} if others else set()
    return [page for page in others if any(filled_in(cells) not in rows for _, cells in page.lines)]


def rivals(lists: list[Page], taken: Page) -> list[Page]:
    """The sheet that was taken, and all others but the hidden ones whose every row is also on it."""
    adding = adding_to(taken, lists)
    return [page for page in lists if page is taken or not page.hidden or page in adding]


def sheet_names(pages: list[Page]) -> str:
    return ", ".join(f"{page.name} (hidden)" if page.hidden else page.name for page in pages)


def headings_at(lines: list[Line], at: int) -> tuple[list[str], int]:
    """The headings, joined with a second row of them above or below, and the index of the row after them."""
    (line, headings), end = lines[at], at + 1
    if end < len(lines) and _continues(lines[end][1]):
        headings, end = _joined(headings, lines[end][1]), end + 1
    if at and lines[at - 1][0] == line - 1 and _heads_groups(lines[at - 1][1], headings):
        headings = _joined(lines[at - 1][1], headings)
    return headings, end


def _continues(cells: list[str]) -> bool:
    filled = filled_in(cells)
    if any(map(has_digit, filled)) or is_units_row(cells):
        return False
    known = [text for text in filled if heading_of(text)[0] or unit_of(text) or NOT_GROSS.match(key_of(text))]
    return len(known) > len(filled) / 2 and any(cells[1:])


def _heads_groups(cells: list[str], headings: list[str]) -> bool:
    """A title has figures or labels, or stands alone over the first column."""
    first = next(at for at, text in enumerate(headings) if text)
    return any(cells[first + 1 :]) and not any(has_digit(text) or ":" in text for text in cells)


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A merged cell has its text in its first column only, and heads the following ones too."""
    headings, group = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or (group if below else "")
        both = f"{group} {below}".strip()
        joint, field = heading_of(both)[0], heading_of(below)[0]
        if field in ("", *MASSES):
            together = bool(joint) or any(NOT_GROSS.match(key_of(word)) for word in both.split())
        else:
            together = joint not in ("", *MASSES)
        if together or OVER_SIZE.fullmatch(key_of(both)):
            headings.append(both)
        elif field or not above:
            headings.append(below)
        else:
            headings.append(above if heading_of(above)[0] else both)
    return headings
