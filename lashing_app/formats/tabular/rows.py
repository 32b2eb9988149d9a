"""A table that has been found in its file, and the values in its cells."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np

from lashing_app.calc.messages import Message
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.frozen import frozen
from lashing_app.formats.tabular.cells import Line, Numeral
from lashing_app.formats.tabular.numbers import DecimalMark, decimal_mark_of, meanings
from lashing_app.formats.tabular.units import split_number, unit_in_name
from lashing_app.messages import tables as messages

T = TypeVar("T")

_PLAIN_NUMBERS = re.compile(r"[-.0-9]*")
_AS_IN_ACCOUNTS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")


@frozen
class TableData:
    file: str
    columns: dict[str, int]
    rows: list[Line]
    numeric: list[int]
    separator: str
    findings: list[Finding]
    factors: Mapping[str, float]
    """For the columns that are not in the unit of their name."""
    headings: Sequence[str]
    broken: Mapping[int, Finding]
    """Why some lines cannot be read at all. They are refused with the faults of the other rows."""
    titles: Sequence[str] = ()
    """The lines above the headings, and the comments, with a tab between cells."""

    def heading(self, column: str) -> str:
        """What the file calls a column."""
        index = self.columns.get(column)
        written = self.headings[index] if index is not None and index < len(self.headings) else ""
        return " ".join(written.split())[:60] if written[:1].isalpha() or written[:1] == "%" else column

    @cached_property
    def decimal_mark(self) -> DecimalMark | None:
        """How to read a number such as 1.250, as the file's other numbers show; None if they do not."""
        if self.separator and self.rows:
            figures = list(set[str]().union(*(self._by_column[index] for index in self.numeric)))
        else:  # in a set, a workbook's number would be taken for the text that looks like it
            figures = [cells[index] for _, cells in self.rows for index in self.numeric]
        return decimal_mark_of(figures, "." if self.separator == "," else None)

    @cached_property
    def _by_column(self) -> list[tuple[str, ...]]:
        return list(zip(*(cells for _, cells in self.rows), strict=False))

    @cached_property
    def _plain_figures(self) -> dict[str, Floats | None]:
        """The columns that have been asked for; None for one with a cell that needs a closer look."""
        return {}

    def texts(self, column: str) -> list[str]:
        """Empty if the table lacks the column."""
        index = self.columns.get(column)
        return list(self._by_column[index]) if index is not None and self.rows else [""] * len(self.rows)

    def column(self, name: str, read: Callable[["Row", str], T]) -> list[T]:
        """A value for each row of a text file. Cells that are alike are read once; the first fault raises."""
        texts = self.texts(name)
        rows = dict(zip(texts, self.rows, strict=True))
        values = {text: read(Row(self, *row), name) for text, row in rows.items()}
        return list(map(values.__getitem__, texts))

    def matrix(self, columns: Sequence[str]) -> Floats:
        """[row, column] of a long table of numbers. A column that the table lacks is 0."""
        plain = [own for name in columns if (own := self._as_written(name)) is not None]
        if len(plain) == len(columns):
            return np.array(plain).T
        rows = self.parse_all(lambda row: [row.number(c) if c in self.columns else 0.0 for c in columns])
        return np.array(rows).reshape(-1, len(columns))

    def _as_written(self, column: str) -> Floats | None:
        if self.separator != "," or self.factors or self.broken:
            return None
        if column not in self._plain_figures:
            texts = self.texts(column) if column in self.columns else ["0"] * len(self.rows)
            self._plain_figures[column] = _figures_of(texts)
        return self._plain_figures[column]

    def parse_all(self, read: Callable[["Row"], T]) -> list[T]:
        """Raises `InputError` with the faults of all the rows, if any has one."""
        errors: list[Finding] = []
        rows = self.parse(read, errors)
        if errors:
            raise InputError(*errors)
        return [value for _, value in rows]

    def parse(self, read: Callable[["Row"], T], errors: list[Finding]) -> list[tuple[int, T]]:
        """Each good row's line number and value. The faults of all the others go into `errors`."""
        parsed = []
        for line, cells in self.rows:
            if line in self.broken:
                errors.append(self.broken[line])
                continue
            try:
                parsed.append((line, read(Row(self, line, cells))))
            except InputError as error:
                errors += error.findings
        return parsed


@dataclass(frozen=True, slots=True)
class Row:
    table: TableData
    line: int
    cells: list[str]

    def text(self, column: str) -> str:
        index = self.table.columns.get(column)
        return "" if index is None else self.cells[index]

    def with_text(self, column: str, text: str) -> "Row":
        cells = self.cells.copy()
        cells[self.table.columns[column]] = text
        return Row(self.table, self.line, cells)

    def error(self, message: Message, column: str, **values: object) -> InputError:
        place = {"file": self.table.file, "line": self.line, "column": self.table.heading(column)}
        return message.error(slot="", **place, **values)

    def fault(self, column: str, wanted: str) -> InputError:
        return self.error(messages.BAD_CELL, column, text=self.text(column)[:60], wanted=wanted)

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
        return value if factor == 1 else float(Numeral.of(value * factor))

    def _number(self, column: str, text: str, least: float, most: float) -> float:
        if not (found := meanings(text, self.table.decimal_mark)):
            raise self.fault(column, "a number")
        possible = [value for value in found if least <= value <= most] or found  # no density is 1,025 t/m³
        if len(possible) > 1:
            raise self.error(messages.AMBIGUOUS_NUMBER, column, text=text, small=found[0], large=found[1])
        return possible[0]


def _figures_of(texts: Sequence[str]) -> Floats | None:
    if _PLAIN_NUMBERS.fullmatch("".join(texts)):
        with suppress(ValueError):
            return np.fromiter(map(float, texts), float)
    return None


@lru_cache(maxsize=4096)
def _unmistakable(text: str) -> float | None:
    """The quick way for the usual cell; a table repeats few values many times."""
    return float(text) if re.fullmatch(r"-?\d{1,15}(\.(\d{1,2}|\d{4,20}))?", text, re.ASCII) else None
