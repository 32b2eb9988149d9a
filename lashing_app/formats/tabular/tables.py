"""A table whose columns are declared: tank and weight lists, a ship's tables and reference results."""

import difflib
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import InputError, with_evidence
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.formats.tabular import left_out
from lashing_app.formats.tabular.cells import HEADING_WITHIN_ROWS, Line, Page, key_of
from lashing_app.formats.tabular.numbers import is_figure
from lashing_app.formats.tabular.pages import MAX_LINES
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.rows import TableData
from lashing_app.formats.tabular.totals import without_totals
from lashing_app.formats.tabular.units import plain, split_heading, unit_in_name, unit_of
from lashing_app.messages import tables as messages

MAX_COLUMNS = 300
_FIGURE_STARTS = frozenset("-0123456789")


@frozen_value
class ColumnSpec:
    name: str
    required: bool = True
    numeric: bool = True
    aliases: tuple[str, ...] = ()
    """Other headings for it, without a unit."""
    told_by: tuple[str, str] | None = None
    """Patterns for any other heading and for all its cells, which together show that a column is this one."""

    @property
    def title(self) -> str:
        return f"{self.name} ({self.aliases[0].upper()})" if self.aliases else self.name


def read_table(
    data: bytes,
    file: str,
    columns: Sequence[ColumnSpec],
    encoding: str | None = None,
    *,
    grade: Literal["warning", "doubt"] = "warning",
    harmless: str = "",
    max_rows: int = MAX_LINES,
    read_commented: bool = False,
) -> TableData:
    """`grade` is that of the findings on figures that are in the file and not in the table.

    `harmless` is a pattern for further headings whose figures are not needed, sought in their lower-case words.
    With `read_commented`, a whole row that starts with "# " is read rather than left out.
    """
    try:
        reader = DeclaredTable(data, file, columns, encoding, max_rows)
    except InputError as error:
        if error.findings[0].code == messages.TOO_MANY_ROWS.code and max_rows < MAX_LINES:
            raise messages.OVER_LIMIT.error(file=file, most=max_rows, what="rows") from error
        raise
    table = reader.read(harmless, read_commented)
    if grade == "doubt":
        return replace(table, findings=list(with_evidence(table.findings, data)))
    lowered = [
        replace(f, severity="warning", evidence="") if f.severity == "doubt" else f for f in table.findings
    ]
    return replace(table, findings=lowered)


class DeclaredTable(TableReader):
    """A column is headed by its name, or by its name or an alias with some unit or none."""

    def __init__(
        self, data: bytes, file: str, columns: Sequence[ColumnSpec], encoding: str | None, max_rows: int
    ) -> None:
        self._exact = {key_of(column.name): column for column in columns}
        self._required = [column.name for column in columns if column.required]
        self._stems: dict[str, list[ColumnSpec]] = {}
        for column in columns:
            for stem in (column.name.lower().removesuffix(f"_{unit_in_name(column.name)}"), *column.aliases):
                self._stems.setdefault(key_of(stem), []).append(column)
        self._least_figures = max(1, sum(column.required and column.numeric for column in columns))
        self._titles: list[Line] = []
        super().__init__(data, file, encoding, max_rows)

    def known_headings(self, cells: list[str]) -> int:
        return len({self._match(cell)[0] for cell in cells[:300]} - {None})

    def may_be_heading(self, cells: list[str]) -> bool:
        return not cells[0].startswith("# ")

    def read(self, harmless: str, read_commented: bool) -> TableData:
        self._find_table()
        if (width := max((at for at, cell in enumerate(self.headings) if cell), default=0) + 1) > MAX_COLUMNS:
            raise messages.OVER_LIMIT.error(file=self.file, most=MAX_COLUMNS, what="columns")
        self._map_columns()
        self._map_by_cells()
        self._refuse_if_lacking()
        names = [spec.name for spec in self._exact.values() if spec.numeric and spec.name in self.columns]
        numeric = {name: self.columns[name] for name in names}
        self._take_comments(numeric, read_commented)
        # In a long table of figures, a full row that starts with one needs no closer look.
        rows = enumerate(self.rows)
        worded = [at for at, (_, cells) in rows if len(cells) != width or cells[0][:1] not in _FIGURE_STARTS]
        broken = self.overlong_rows(width) if worded else {}
        self.pad(width)
        factors = self._factors(numeric)
        self.report_hidden_rows()
        self._report_rows_elsewhere()
        file, figures, separator = self.file, [*numeric.values()], self.page.separator
        table = TableData(
            file, self.columns, self.rows, figures, separator, self.findings, factors, self.headings, broken
        )
        # A broken row is left out of the sums, so a total would be a second fault with the same cause.
        if not broken:
            table = without_totals(table, worded)
            self.rows = table.rows
            self._report_columns(width, harmless, [unit_in_name(name) for name in numeric])
        return replace(table, titles=["\t".join(cells) for _, cells in self._titles])

    def _match(self, cell: str) -> tuple[ColumnSpec | None, str]:
        """The column, and the unit as it is written."""
        if cell.removeprefix("-")[:1].isdigit():
            return None, ""
        if column := self._exact.get(key := key_of(cell)):
            return column, unit_in_name(column.name)
        stem, unit = split_heading(cell)
        if key in self._stems and (not unit_of(unit) or len(stem) == 1):  # the G of S.G. is no gram
            return self._stems[key][0], ""
        named, stated = self._stems.get(key_of(stem), []), unit_of(unit)
        fitting = [column for column in named if stated and stated.base == unit_in_name(column.name)]
        column = next(iter(fitting + named), self._exact.get(key_of(stem)))
        return (self._exact.get("percent", column) if column and unit == "%" else column), unit

    def _find_table(self) -> None:
        starts, counts = zip(*map(self.heading_row, self.pages), strict=True)
        least = min(max(counts), max(2, len(self._required)))
        best = self.choose_page([page for page, n in zip(self.pages, counts, strict=True) if n >= least])
        if len(best) > 1 and least > 1:
            raise messages.SEVERAL_TABLES.error(file=self.file, sheets=listing([page.name for page in best]))
        self._titles = self.page.lines[: starts[self.pages.index(self.page)]]
        if lines := self.page.lines[len(self._titles) :]:
            self.take_rows(lines[0][1], lines[1:])

    def _map_columns(self) -> None:
        """A column's own name comes before any other heading for it."""
        by_name = {self._exact.get(key_of(cell)) for cell in self.headings}
        for at, cell in enumerate(self.headings):
            column = self._match(cell)[0]
            if column and (key_of(cell) in self._exact or column not in by_name):
                if column.name in self.columns:
                    raise messages.COLUMN_TWICE.error(file=self.file, column=column.name)
                self.columns[column.name] = at

    def _cells(self, at: int) -> list[str]:
        return [cells[at] if at < len(cells) else "" for _, cells in self.rows]

    def _map_by_cells(self) -> None:
        told = {column.name: column.told_by for column in self._exact.values() if column.told_by}
        for name, (heading, cell) in told.items():
            for at, text in enumerate(self.headings[:MAX_COLUMNS]):
                free = name not in self.columns and at not in self.columns.values()
                if free and re.search(heading, left_out.words_of(text)):
                    values = {plain(value) for value in self._cells(at) if value}
                    if values and all(re.fullmatch(cell, value) for value in values):
                        self.columns[name] = at

    def _refuse_if_lacking(self) -> None:
        absent = {key: column for key, column in self._exact.items() if column.name not in self.columns}
        if missing := ", ".join(column.title for column in absent.values() if column.required):
            raise messages.NO_HEADER.error(file=self.file, missing=missing, columns=", ".join(self._required))
        for cell in self.report_unused(harmless=left_out.NOTES):
            # A limit under a misspelt heading would go unchecked.
            if close := difflib.get_close_matches(key_of(cell), absent, n=1, cutoff=0.8):
                raise messages.MISSPELT_COLUMN.error(file=self.file, column=cell, known=absent[close[0]].name)

    def _take_comments(self, numeric: Mapping[str, int], read_commented: bool) -> None:
        """A line that starts with "# " is one, unless it is of something numbered, as "# 3 hatch cover" is."""
        kept: dict[int, Line | None] = {}
        for line, cells in (row for row in self.rows if row[1][0][:2] == "# "):
            bare = [cells[0][2:].lstrip(), *cells[1:]]
            figures = sum(is_figure(bare[at]) for at in numeric.values() if at < len(bare))
            numbered = bare[0][:1].isdigit() and 0 not in numeric.values()
            if figures and numbered:
                kept[line] = line, cells
            elif read_commented and figures >= self._least_figures:
                kept[line] = line, bare
            else:
                kept[line] = None
                self._titles.append((line, [" ".join(cells)]))
            if figures and len(cells) > 1:
                how = "read like the others" if kept[line] else "passed over as a comment"
                self.note(messages.COMMENT_WITH_FIGURES, line=line, how=how, slight=numbered)
        if kept:
            self.rows = list(filter(None, (kept.get(row[0], row) for row in self.rows)))

    def _report_columns(self, width: int, harmless: str, units: list[str]) -> None:
        """Those that are not read and may bear on the result. In a workbook they may lie beyond the headings."""
        if not self.page.separator:
            width = min(MAX_COLUMNS, max((len(cells) for _, cells in self.rows), default=width))
        named = []
        for at in sorted(set(range(width)) - set(self.columns.values())):
            heading, cells = self.headings[at] if at < len(self.headings) else "", self._cells(at)
            known = self._match(heading)[0]
            if known and known.name in self.columns:
                second_name = not known.numeric and not known.told_by
                if second_name or cells == self._cells(self.columns[known.name]):
                    continue
            if left_out.may_bear(heading, cells, harmless, units):
                example = next(cell for cell in cells if not left_out.is_blank(cell))
                named.append(f"“{heading[:40] or f'column {at + 1}'}” ({example[:20]})")
        if named:
            self.note(messages.COLUMNS_NOT_UNDERSTOOD, columns=listing(named, 20))

    def _report_rows_elsewhere(self) -> None:
        """Above the headings, where sorting a sheet may put them, and on other sheets."""
        least = self._least_figures
        above = [row for row in self._titles if row[1][0][:2] != "# " or least > 1]
        if lines := [line for line, cells in above if left_out.holds_figures(cells, least)]:
            self.note(messages.ROWS_ABOVE, lines=listing(lines))
        others = [page for page in self.pages if page is not self.page and page.lines]
        alike = [page.name for page in others if self._is_alike(page)]
        if others:
            sheets = listing(alike or [page.name for page in others])
            self.note(messages.SHEETS_LEFT_OUT, sheet=self.page.name, sheets=sheets, slight=not alike)

    def _is_alike(self, page: Page) -> bool:
        """Whether a sheet has rows of figures under familiar headings, or in the places of this table's."""
        top = (cells for _, cells in page.lines[: 2 * HEADING_WITHIN_ROWS])
        shapes = {left_out.shape_of(row) for row in top if left_out.holds_figures(row, self._least_figures)}
        own = (left_out.shape_of(cells) for _, cells in self.rows[:HEADING_WITHIN_ROWS])
        return bool(shapes) and (self.heading_row(page)[1] > 1 or not shapes.isdisjoint(own))

    def _factors(self, numeric: Mapping[str, int]) -> dict[str, float]:
        factors, assumed = {}, []
        for name, at in numeric.items():
            if not (base := unit_in_name(name)):
                continue
            written = self.units_written(at, self._match(self.headings[at])[1])
            stated = set(map(unit_of, written))
            if not stated:
                assumed.append(f"“{self.headings[at]}” as {name}")
            elif not (unit := stated.pop()) or stated or unit.base != base:
                raise messages.WRONG_UNIT.error(file=self.file, column=name, unit=written[-1])
            elif unit.factor != 1:
                factors[name] = unit.factor
        if assumed:
            self.note(messages.UNIT_ASSUMED, columns=", ".join(assumed))
        return factors
