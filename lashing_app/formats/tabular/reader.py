"""The one reader of tables: it chooses the sheet, and finds the headings, their units and the rows below.

Every kind of table settles its decimal mark with `numbers.decimal_mark_of`, and its totals with `totals`.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import Any

from lashing_app.calc.messages import Message, listing
from lashing_app.calc.model.finding import Finding
from lashing_app.formats.tabular.cells import HEADING_WITHIN_ROWS, Line, Page, filled_in, key_of
from lashing_app.formats.tabular.pages import MAX_LINES, read_pages
from lashing_app.formats.tabular.units import is_units_row
from lashing_app.messages import tables as messages


class TableReader(ABC):
    """Each kind of table says which headings it knows, and fills in `columns`."""

    def __init__(self, data: bytes, file: str, encoding: str | None, max_rows: int = MAX_LINES) -> None:
        self.file = file
        self.pages = read_pages(data, file, self.known_headings, max_rows, encoding)
        self.page = self.pages[0]
        self.headings: list[str] = []
        self.units: list[str] = []
        self.rows: list[Line] = []
        self.columns: dict[str, int] = {}
        """Where each field is. All other columns are unused."""
        self.findings: list[Finding] = []

    @abstractmethod
    def known_headings(self, cells: list[str]) -> int:
        """How many different fields a row names."""

    @abstractmethod
    def may_be_heading(self, cells: list[str]) -> bool: ...

    def note(self, message: Message, **values: Any) -> None:
        self.findings.append(message.finding(file=self.file, slot="", check=None, **values))

    def heading_row(self, page: Page) -> tuple[int, int]:
        """The index of the first row with the most familiar headings, and their number."""
        top = [cells for _, cells in page.lines[:HEADING_WITHIN_ROWS]]
        counts = [self.known_headings(cells) if self.may_be_heading(cells) else 0 for cells in top] or [0]
        return counts.index(max(counts)), max(counts)

    def choose_page(self, fitting: list[Page]) -> list[Page]:
        """Takes a sheet that is shown before a hidden one, and returns all that are as good."""
        best = [page for page in fitting if not page.hidden] or fitting
        self.page = (best or [page for page in self.pages if page.lines] or self.pages)[0]
        return best

    def take_rows(self, headings: list[str], below: list[Line], titles: Sequence[Line] = ()) -> None:
        """Leaves out the headings, units and `titles`, which are repeated at the top of each printed page."""
        self.headings = headings
        self.units = below[0][1] if headings and below and is_units_row(below[0][1]) else []
        repeated = {filled_in(cells) for cells in (headings, self.units, *(cells for _, cells in titles))}
        starts = {"", *(cells[0] for cells in repeated if cells)}  # the quick test, for long tables
        self.rows = [row for row in below if row[1][0] not in starts or filled_in(row[1]) not in repeated]

    def overlong_rows(self, width: int, most_cells: float = math.inf) -> dict[int, Finding]:
        """One separator too many, as in an unquoted 24,5, moves every later cell into the wrong column."""
        problem = f"it has more cells than the {width} of the {'heading' if self.headings else 'others'}"
        return {
            line: messages.BAD_ROW.finding(file=self.file, line=line, problem=problem)
            for line, cells in self.rows
            if self.page.separator and (len(cells) > most_cells or (self.headings and any(cells[width:])))
        }

    def pad(self, width: int) -> None:
        self.headings, self.units = _padded(self.headings, width), _padded(self.units, width)
        self.rows = [row if len(row[1]) >= width else (row[0], _padded(row[1], width)) for row in self.rows]

    def units_written(self, at: int, in_heading: str) -> list[str]:
        """What a column's heading and the row of units give as its unit."""
        return [text for text in (in_heading, self.units[at].strip("-–— ")) if text]

    def report_unused(self, harmless: Collection[str] = ()) -> list[str]:
        """Warns of the headings that no field reads, and returns them."""
        others = [text for at, text in enumerate(self.headings) if at not in self.columns.values()]
        if unused := [text for text in others if text and key_of(text) not in harmless]:
            self.note(messages.UNUSED_COLUMNS, columns=listing([text[:40] for text in unused], 20))
        return unused

    def report_hidden_rows(self) -> None:
        hidden = set(self.page.hidden_lines)
        if lines := [line for line, _ in self.page.lines if line in hidden]:
            self.note(messages.HIDDEN_ROWS, lines=listing(lines))


def _padded(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))
