"""Tables with a heading row, however they were saved: text or a workbook, with a title, units and totals."""

import difflib
import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np

from lashing_app.formats.cells import (
    HEADING_WITHIN_ROWS,
    Figure,
    Line,
    Page,
    half_last_digit,
    is_only_total,
    key_of,
    names_total,
)
from lashing_app.formats.numbers import DecimalMark, cell_readings, decimal_marks
from lashing_app.formats.pages import hidden_rows, read_pages
from lashing_app.formats.units import is_units_row, split_heading, split_number, unit_in_name, unit_of
from lashing_app.messages import listing
from lashing_app.messages import tables as messages
from lashing_app.model.arrays import Floats
from lashing_app.model.finding import Finding, InputError

T = TypeVar("T")

_NOTES = ("note", "notes", "remark", "remarks", "comment", "comments")
_PLAIN_NUMBERS = re.compile(r"[-.0-9]*")
_AS_IN_ACCOUNTS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_FIGURE_STARTS = frozenset("-0123456789")
_ADDED_UP = ("mass_t", "volume_m3", "capacity_m3")
"""The columns whose total must agree with their rows."""
_NUMBERED_ROWS_CHECKED = 3


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    required: bool = True
    numeric: bool = True
    aliases: tuple[str, ...] = ()
    """Other headings for it, without a unit."""


@dataclass(frozen=True, eq=False)
class Table:
    file: str
    columns: dict[str, int]
    rows: list[tuple[int, list[str]]]
    """Each with its line number."""
    numeric: list[int]
    separator: str
    findings: list[Finding]
    factors: Mapping[str, float] = field(default_factory=dict)
    """For the columns that are not in the unit of their name."""
    headings: Sequence[str] = ()

    @cached_property
    def decimal_mark(self) -> DecimalMark | None:
        """How to read a number such as 1.250, as the file's other numbers show; None if they do not."""
        marks = decimal_marks(cells[index] for _, cells in self.rows for index in self.numeric)
        if not marks and self.separator == ",":
            return "."
        return marks.pop() if len(marks) == 1 else None

    def texts(self, column: str) -> list[str]:
        """Empty if the table lacks the column."""
        index = self.columns.get(column)
        return ["" if index is None else cells[index] for _, cells in self.rows]

    def matrix(self, columns: Sequence[str]) -> Floats:
        """[row, column] of a long table of numbers. A column that the table lacks is 0."""
        texts = [self.texts(name) if name in self.columns else ["0"] * len(self.rows) for name in columns]
        if (
            self.separator == ","
            and not self.factors
            and _PLAIN_NUMBERS.fullmatch("".join(map("".join, texts)))
        ):
            with suppress(ValueError):
                return np.array([list(map(float, column)) for column in texts]).T
        errors: list[Finding] = []
        rows = self.parse(
            lambda row: [row.number(name) if name in self.columns else 0.0 for name in columns], errors
        )
        if errors:
            raise InputError(*errors)
        return np.array([values for _, values in rows]).reshape(-1, len(columns))

    def parse(self, read: Callable[["Row"], T], errors: list[Finding]) -> list[tuple[int, T]]:
        """Each good row's line number and value. The faults of all the others go into `errors`."""
        parsed = []
        for line, cells in self.rows:
            try:
                parsed.append((line, read(Row(self, line, cells))))
            except InputError as error:
                errors += error.findings
        return parsed


@dataclass(frozen=True, slots=True)
class Row:
    table: Table
    line: int
    cells: list[str]

    def text(self, column: str) -> str:
        index = self.table.columns.get(column)
        return "" if index is None else self.cells[index]

    def fault(self, column: str, wanted: str) -> InputError:
        return messages.BAD_CELL.error(
            file=self.table.file, line=self.line, column=column, text=self.text(column)[:60], wanted=wanted
        )

    def number(self, column: str, least: float = -math.inf, most: float = math.inf) -> float:
        text = self.text(column)
        value = _unmistakable(text)
        if value is None or self.table.factors:
            value = self._converted(column, text, least, most)
        if not least <= value <= most:
            bounds = f"at least {least:g}" if most == math.inf else f"between {least:g} and {most:g}"
            raise self.fault(column, bounds)
        return value

    def optional_number(self, column: str, least: float = -math.inf, most: float = math.inf) -> float | None:
        return self.number(column, least, most) if self.text(column) else None

    def integer(self, column: str, least: int, most: int) -> int:
        value = self.number(column, least, most)
        if not value.is_integer():
            raise self.fault(column, "a whole number")
        return int(value)

    def _converted(self, column: str, text: str, least: float, most: float) -> float:
        number, unit = split_number(text)
        if unit and unit.base != unit_in_name(column):
            raise self.fault(column, "a number in that column's unit")
        factor = unit.factor if unit else self.table.factors.get(column, 1)
        if negative := _AS_IN_ACCOUNTS.fullmatch(number):
            number = f"-{negative[1] or negative[2]}"
        value = self._number(column, number, least / factor, most / factor)
        return value if factor == 1 else float(Figure.of(value * factor))

    def _number(self, column: str, text: str, least: float, most: float) -> float:
        found = cell_readings(text)
        if not found:
            raise self.fault(column, "a number")
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        if self.table.decimal_mark is None:
            if len(possible := [value for value in found.values() if least <= value <= most]) == 1:
                return possible[0]  # no density is 1,025 t/m³
            small, large = sorted(found.values(), key=abs)
            raise messages.AMBIGUOUS_NUMBER.error(
                file=self.table.file, line=self.line, column=column, text=text, small=small, large=large
            )
        return found[self.table.decimal_mark]


@lru_cache(maxsize=4096)
def _unmistakable(text: str) -> float | None:
    """The quick way for the usual cell; a table repeats few values many times."""
    return float(text) if re.fullmatch(r"-?\d{1,15}(\.(\d{1,2}|\d{4,20}))?", text, re.ASCII) else None


def read_table(data: bytes, file: str, columns: Sequence[Column]) -> Table:
    names = _Names(columns)
    page, at = _find_heading(read_pages(data, file, names.count), names, file)
    heading, rows = page.lines[at][1] if page.lines else [], page.lines[at + 1 :]
    found, findings = _match_heading(heading, names, file)
    units = rows.pop(0)[1] if rows and is_units_row(rows[0][1]) else []
    width = max(index for index, cell in enumerate(heading) if cell) + 1
    body: list[Line] = []
    worded = []
    for row in rows:
        line, cells = row
        if len(cells) != width or cells[0][:1] not in _FIGURE_STARTS:
            # Headings are repeated at the top of each printed page.
            if cells[0].startswith("# ") or cells in (heading, units):
                continue
            if any(cells[width:]) and page.separator:
                problem = f"it has more cells than the {width} of the heading"
                raise messages.BAD_ROW.error(file=file, line=line, problem=problem)
            worded.append(len(body))
            row = (line, cells + [""] * (width - len(cells)))
        body.append(row)
    numeric = {
        column.name: found[column.name] for column in columns if column.numeric and column.name in found
    }
    factors = _factors(numeric, heading, units + [""] * width, names, file, findings)
    findings += hidden_rows(page, file)
    table = Table(file, found, body, [*numeric.values()], page.separator, findings, factors, heading)
    return _without_totals(table, worded)


class _Names:
    """The headings that stand for each column: its name, or its name or an alias with some unit or none."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.exact = {key_of(column.name): column for column in columns}
        self._stems = {
            key_of(stem): column
            for column in columns
            for stem in (column.name.lower().removesuffix(f"_{unit_in_name(column.name)}"), *column.aliases)
        }

    def match(self, cell: str) -> tuple[Column | None, str]:
        """The column, and the unit as it is written."""
        if cell[:1].isdigit():
            return None, ""
        if column := self.exact.get(key := key_of(cell)):
            return column, unit_in_name(column.name)
        stem, unit = split_heading(cell)
        if key in self._stems and not unit_of(unit):
            return self._stems[key], ""
        column = self._stems.get(key_of(stem)) or self.exact.get(key_of(stem))
        return (self.exact.get("percent", column) if column and unit == "%" else column), unit

    def count(self, cells: list[str]) -> int:
        return len({self.match(cell)[0] for cell in cells[:300]} - {None})


def _find_heading(pages: list[Page], names: _Names, file: str) -> tuple[Page, int]:
    """The first row with the most familiar headings, on a sheet that is shown if there is one."""
    best = []
    for page in pages:
        counts = [
            names.count(cells) * (not cells[0].startswith("# "))
            for _, cells in page.lines[:HEADING_WITHIN_ROWS]
        ]
        best.append((max(counts, default=0), counts.index(max(counts)) if counts else 0, page))
    least = min(max(count for count, _, _ in best), max(2, sum(c.required for c in names.exact.values())))
    fitting = [(page, at) for count, at, page in best if count >= least]
    fitting = [(page, at) for page, at in fitting if not page.hidden] or fitting
    if len(fitting) > 1 and least > 1:
        raise messages.SEVERAL_TABLES.error(file=file, sheets=listing([page.name for page, _ in fitting]))
    return fitting[0]


def _match_heading(heading: list[str], names: _Names, file: str) -> tuple[dict[str, int], list[Finding]]:
    found: dict[str, int] = {}
    unused = []
    exact = {names.exact[key].name for key in map(key_of, heading) if key in names.exact}
    for index, cell in enumerate(heading):
        column = names.match(cell)[0]
        if column and (key_of(cell) in names.exact or column.name not in exact):
            if column.name in found:
                raise messages.COLUMN_TWICE.error(file=file, column=column.name)
            found[column.name] = index
        elif cell and key_of(cell) not in _NOTES:
            unused.append(cell)
    absent = {key: column for key, column in names.exact.items() if column.name not in found}
    if missing := [column.name for column in absent.values() if column.required]:
        required = ", ".join(column.name for column in names.exact.values() if column.required)
        raise messages.NO_HEADER.error(file=file, missing=", ".join(missing), columns=required)
    for cell in unused:
        # A limit under a misspelt heading would go unchecked.
        if close := difflib.get_close_matches(key_of(cell), absent, n=1, cutoff=0.8):
            raise messages.MISSPELT_COLUMN.error(file=file, column=cell, known=absent[close[0]].name)
    return found, [messages.UNUSED_COLUMNS.finding(file=file, columns=", ".join(unused))] if unused else []


def _factors(
    numeric: Mapping[str, int],
    heading: list[str],
    units: list[str],
    names: _Names,
    file: str,
    findings: list[Finding],
) -> dict[str, float]:
    factors, assumed = {}, []
    for name, index in numeric.items():
        if not (base := unit_in_name(name)):
            continue
        written = [text for text in (names.match(heading[index])[1], units[index].strip("-–— ")) if text]
        stated = set(map(unit_of, written))
        if not stated:
            assumed.append(f"“{heading[index]}” as {name}")
        elif not (unit := stated.pop()) or stated or unit.base != base:
            raise messages.WRONG_UNIT.error(file=file, column=name, unit=written[-1])
        elif unit.factor != 1:
            factors[name] = unit.factor
    if assumed:
        findings.append(messages.UNIT_ASSUMED.finding(file=file, columns=", ".join(assumed)))
    return factors


def _without_totals(table: Table, worded: list[int]) -> Table:
    """A row called "Total" must agree with the others. One such as "Total stores" is a total only if it does."""
    # In a long table of figures, only the last rows and those that start with a word can be totals.
    totals = [at for at in worded if _is_labelled(next(filter(None, table.rows[at][1])))]
    last = range(len(table.rows))[-_NUMBERED_ROWS_CHECKED:]
    totals += [at for at in last if any(map(is_only_total, table.rows[at][1]))]
    if not totals:
        return table
    kept: list[Line] = []
    labelled = set(totals)
    plain = replace(table, rows=[row for at, row in enumerate(table.rows) if at not in labelled])
    sums = _Sums(plain)
    for at, (line, cells) in enumerate(table.rows):
        row = Row(plain, line, cells)
        if at in labelled:
            certain, fault = any(map(is_only_total, cells)), sums.disagreement(row)
            if fault and certain:
                raise fault
            if not fault and (certain or any(map(row.text, _ADDED_UP))):
                sums.start_group()
                continue
        sums.add(row)
        kept.append((line, cells))
    return replace(table, rows=kept)


@lru_cache(maxsize=1024)
def _is_labelled(cell: str) -> bool:
    return names_total(cell)


class _Sums:
    """Of the rows so far, of those since the last total, and of the whole table."""

    def __init__(self, table: Table) -> None:
        self._names = [name for name in _ADDED_UP if name in table.columns]
        self._whole = np.zeros(len(self._names))
        self._so_far, self._group, self._count = self._whole.copy(), self._whole.copy(), len(table.rows)
        for line, cells in table.rows:
            self._whole += np.nan_to_num(self._figures(Row(table, line, cells)))

    def _figures(self, row: Row) -> Floats:
        figures = np.full(len(self._names), np.nan)
        for at, name in enumerate(self._names):
            with suppress(InputError):  # a faulty cell is reported when its row is read
                figures[at] = row.number(name)
        return figures

    def add(self, row: Row) -> None:
        figures = np.nan_to_num(self._figures(row))
        self._so_far, self._group = self._so_far + figures, self._group + figures

    def start_group(self) -> None:
        self._group = np.zeros(len(self._names))

    def disagreement(self, row: Row) -> InputError | None:
        for at, stated in enumerate(self._figures(row).tolist()):
            margin = half_last_digit(stated) + 0.05 * math.sqrt(self._count)  # each row may be rounded too
            if all(abs(stated - sums[at]) > margin for sums in (self._whole, self._so_far, self._group)):
                return messages.TOTAL_DIFFERS.error(
                    file=row.table.file,
                    line=row.line,
                    column=self._names[at],
                    stated=stated,
                    found=self._whole[at],
                )
        return None
