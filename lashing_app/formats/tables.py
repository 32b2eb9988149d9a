"""Tables with a heading row, however they were saved: any separator, a title above, blank rows."""

import csv
import difflib
import io
import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice
from typing import TypeVar

import numpy as np

from lashing_app.formats.files import decode
from lashing_app.formats.numbers import DecimalMark, decimal_marks, readings
from lashing_app.messages import tables as messages
from lashing_app.model.arrays import Floats
from lashing_app.model.finding import Finding, InputError

T = TypeVar("T")

_SEPARATORS = ",;\t|"
_HEADER_WITHIN_ROWS = 40
_NOTES = ("note", "notes", "remark", "remarks", "comment", "comments")
_PLAIN_NUMBERS = re.compile(r"[-.0-9]*")
_INVISIBLE = " \t\n\u00a0\u200b\u202f"


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    required: bool = True
    numeric: bool = True


@dataclass(frozen=True, eq=False)
class Table:
    file: str
    columns: dict[str, int]
    rows: list[tuple[int, list[str]]]
    """Each with its line number."""
    numeric: list[int]
    separator: str
    findings: list[Finding]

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
        if self.separator == "," and _PLAIN_NUMBERS.fullmatch("".join(map("".join, texts))):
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
        if value is None:
            value = self._number(column, text)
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

    def _number(self, column: str, text: str) -> float:
        found = readings(text)
        if not found:
            raise self.fault(column, "a number")
        if len(set(found.values())) == 1:
            return next(iter(found.values()))
        if self.table.decimal_mark is None:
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
    text = decode(data, file)
    wanted = {_key(column.name): column for column in columns}

    def known(cells: list[str]) -> int:
        return len(wanted.keys() & set(map(_key, cells)))

    candidates = [
        (known(cells), -line, separator)
        for separator in _SEPARATORS
        for line, cells in islice(_rows(text, separator, file, strict=False), _HEADER_WITHIN_ROWS)
    ]
    _, header_line, separator = max(candidates, default=(0, 0, ","))
    rows = [row for row in _rows(text, separator, file, strict=True) if row[0] >= -header_line]
    heading = rows.pop(0)[1] if rows else []
    found, findings = _match_heading(heading, wanted, file)
    width = max(index for index, cell in enumerate(heading) if cell) + 1
    body = []
    for line, cells in rows:
        if any(cells[width:]):
            problem = f"it has more cells than the {width} of the heading"
            raise messages.BAD_ROW.error(file=file, line=line, problem=problem)
        if cells != heading:  # repeated at the top of each printed page
            body.append((line, cells + [""] * (width - len(cells))))
    numeric = [found[column.name] for column in columns if column.numeric and column.name in found]
    return Table(file, found, body, numeric, separator, findings)


def _rows(text: str, separator: str, file: str, *, strict: bool) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for raw in reader:
            cells = [cell.strip(_INVISIBLE) for cell in raw]
            if (
                strict
                and reader.line_num > line
                and any(cell.count("\n") and cell.count(separator) >= len(cells) for cell in cells)
            ):
                raise csv.Error("a quote is opened and swallows the lines after it")
            if any(cells) and not cells[0].startswith("# "):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise messages.BAD_ROW.error(file=file, line=line, problem=error) from error


def _match_heading(
    heading: list[str], wanted: dict[str, Column], file: str
) -> tuple[dict[str, int], list[Finding]]:
    found: dict[str, int] = {}
    unused = []
    for index, cell in enumerate(heading):
        if column := wanted.get(_key(cell)):
            if column.name in found:
                raise messages.COLUMN_TWICE.error(file=file, column=column.name)
            found[column.name] = index
        elif cell and _key(cell) not in _NOTES:
            unused.append(cell)
    absent = {key: column for key, column in wanted.items() if column.name not in found}
    if missing := [column.name for column in absent.values() if column.required]:
        required = ", ".join(column.name for column in wanted.values() if column.required)
        raise messages.NO_HEADER.error(file=file, missing=", ".join(missing), columns=required)
    for cell in unused:
        # A limit under a misspelt heading would go unchecked.
        if close := difflib.get_close_matches(_key(cell), absent, n=1, cutoff=0.8):
            raise messages.MISSPELT_COLUMN.error(file=file, column=cell, known=absent[close[0]].name)
    return found, [messages.UNUSED_COLUMNS.finding(file=file, columns=", ".join(unused))] if unused else []


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())
