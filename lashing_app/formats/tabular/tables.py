"""A table whose columns are declared: tank and weight lists, a ship's tables and reference results."""

import difflib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from lashing_app.calc.messages import listing
from lashing_app.formats.tabular.cells import Line, key_of
from lashing_app.formats.tabular.numbers import is_figure
from lashing_app.formats.tabular.pages import MAX_LINES
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.rows import TableData
from lashing_app.formats.tabular.totals import without_totals
from lashing_app.formats.tabular.units import split_heading, unit_in_name, unit_of
from lashing_app.messages import tables as messages

_NOTES = ("note", "notes", "remark", "remarks", "comment", "comments")
_FIGURE_STARTS = frozenset("-0123456789")


@dataclass(frozen=True, slots=True)
class ColumnSpec:
    name: str
    required: bool = True
    numeric: bool = True
    aliases: tuple[str, ...] = ()
    """Other headings for it, without a unit."""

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
    max_rows: int = MAX_LINES,
) -> TableData:
    """`grade` is that of the findings on figures that are in the file and not in the table."""
    table = _DeclaredTable(data, file, columns, encoding, max_rows).read()
    if grade == "doubt":
        return table
    lowered = [
        replace(f, severity="warning", evidence="") if f.severity == "doubt" else f for f in table.findings
    ]
    return replace(table, findings=lowered)


class _DeclaredTable(TableReader):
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
        super().__init__(data, file, encoding, max_rows)

    def known_headings(self, cells: list[str]) -> int:
        return len({self._match(cell)[0] for cell in cells[:300]} - {None})

    def may_be_heading(self, cells: list[str]) -> bool:
        return not cells[0].startswith("# ")

    def read(self) -> TableData:
        self._find_table()
        self._map_columns()
        self._refuse_if_lacking()
        names = [spec.name for spec in self._exact.values() if spec.numeric and spec.name in self.columns]
        numeric = {name: self.columns[name] for name in names}
        self.rows = [row for row in self.rows if row[1][0][:2] != "# " or not self._is_comment(row, numeric)]
        width = max((at for at, cell in enumerate(self.headings) if cell), default=0) + 1
        # In a long table of figures, a full row that starts with one needs no closer look.
        rows = enumerate(self.rows)
        worded = [at for at, (_, cells) in rows if len(cells) != width or cells[0][:1] not in _FIGURE_STARTS]
        broken = self.overlong_rows(width) if worded else {}
        self.pad(width)
        factors = self._factors(numeric)
        self.report_hidden_rows()
        file, figures, separator = self.file, [*numeric.values()], self.page.separator
        table = TableData(
            file, self.columns, self.rows, figures, separator, self.findings, factors, self.headings, broken
        )
        # A broken row is left out of the sums, so a total would be a second fault with the same cause.
        return table if broken else without_totals(table, worded)

    def _match(self, cell: str) -> tuple[ColumnSpec | None, str]:
        """The column, and the unit as it is written."""
        if cell[:1].isdigit():
            return None, ""
        if column := self._exact.get(key := key_of(cell)):
            return column, unit_in_name(column.name)
        stem, unit = split_heading(cell)
        if key in self._stems and not unit_of(unit):
            return self._stems[key][0], ""
        named, stated = self._stems.get(key_of(stem), []), unit_of(unit)
        fitting = [column for column in named if stated and stated.base == unit_in_name(column.name)]
        column = next(iter(fitting + named), self._exact.get(key_of(stem)))
        return (self._exact.get("percent", column) if column and unit == "%" else column), unit

    def _find_table(self) -> None:
        counts = [self.heading_row(page)[1] for page in self.pages]
        least = min(max(counts), max(2, len(self._required)))
        best = self.choose_page([page for page, n in zip(self.pages, counts, strict=True) if n >= least])
        if len(best) > 1 and least > 1:
            raise messages.SEVERAL_TABLES.error(file=self.file, sheets=listing([page.name for page in best]))
        if lines := self.page.lines[self.heading_row(self.page)[0] :]:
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

    def _refuse_if_lacking(self) -> None:
        absent = {key: column for key, column in self._exact.items() if column.name not in self.columns}
        if missing := ", ".join(column.title for column in absent.values() if column.required):
            raise messages.NO_HEADER.error(file=self.file, missing=missing, columns=", ".join(self._required))
        for cell in self.report_unused(harmless=_NOTES):
            # A limit under a misspelt heading would go unchecked.
            if close := difflib.get_close_matches(key_of(cell), absent, n=1, cutoff=0.8):
                raise messages.MISSPELT_COLUMN.error(file=self.file, column=cell, known=absent[close[0]].name)

    def _is_comment(self, row: Line, numeric: Mapping[str, int]) -> bool:
        """A line that starts with "# " is one, unless it is of something numbered, as "# 3 hatch cover" is."""
        line, cells = row
        if not any(is_figure(cells[at]) for at in numeric.values() if 0 < at < len(cells)):
            return True
        numbered = cells[0][2:].lstrip()[:1].isdigit() and 0 not in numeric.values()
        how = "read like the others" if numbered else "passed over as a comment"
        self.note(messages.COMMENT_WITH_FIGURES, line=line, how=how)
        return not numbered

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
