"""Total rows, which are checked against the others and left out."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import InputError
from lashing_app.formats.tabular.cells import filled_in
from lashing_app.formats.tabular.rows import Row, TableData
from lashing_app.formats.tabular.units import plain
from lashing_app.messages import tables as messages

_TOTAL = r"((grand|sub)[ -]?)?(totals?|totaal|totale|totalt|sum|summe|suma|ttl)|gesamt|итого|всего|合计|合計|总计|합계"
_NAMES_TOTAL = re.compile(rf"(?<![^\W\d])({_TOTAL})(?![^\W\d])")
_ONLY_TOTAL = re.compile(rf"\W*({_TOTAL})\W*")
_ADDED_UP = ("mass_t", "volume_m3", "capacity_m3")
"""The columns whose total must agree with their rows."""
_NUMBERED_ROWS_CHECKED = 3


@lru_cache(maxsize=1024)
def names_total(cell: str) -> bool:
    return _NAMES_TOTAL.search(plain(cell)) is not None


def _says_only_total(cells: list[str]) -> bool:
    return any(_ONLY_TOTAL.fullmatch(plain(cell)) for cell in cells)


def half_last_digit(value: float) -> float:
    """How far rounding can have moved a figure that is written to three decimals or fewer."""
    return next((0.5 / 10**places for places in range(3) if abs(round(value, places) - value) < 1e-9), 0.0005)


class Sums:
    """A total is that of the whole table, of all rows above it, or of its group. Each is kept by column."""

    def __init__(self, whole: Floats) -> None:
        self.whole, self._above, self._group = whole, np.zeros_like(whole), np.zeros_like(whole)

    def add(self, figures: Floats) -> None:
        self._above += figures
        self._group += figures

    def start_group(self) -> None:
        self._group[:] = 0

    def of(self, column: int) -> list[float]:
        return [float(sums[column]) for sums in (self.whole, self._above, self._group)]

    def agree(self, column: int, stated: float, margin: float) -> bool:
        """`margin` is for the rounding of the rows. That of the total is added."""
        return any(abs(stated - found) <= margin + half_last_digit(stated) for found in self.of(column))


def without_totals(table: TableData, worded: list[int]) -> TableData:
    """A row called "Total" must agree with the others. One such as "Total stores" is a total only if it does."""
    if not (labelled := _possible_totals(table, worded)):
        return table
    others = replace(table, rows=[row for at, row in enumerate(table.rows) if at not in labelled])
    rows = [Row(others, line, cells) for line, cells in table.rows]
    figures = np.array([_figures(row) for row in rows])
    sums, kept = Sums(np.nansum(np.delete(figures, list(labelled), axis=0), axis=0)), []
    for at, row in enumerate(rows):
        if at in labelled and _is_total(row, sums):
            sums.start_group()
        else:
            sums.add(np.nan_to_num(figures[at]))
            kept.append(table.rows[at])
    return replace(table, rows=kept)


def _possible_totals(table: TableData, worded: list[int]) -> set[int]:
    """In a long table of figures, only the last rows and those that start with a word can be totals."""
    last = range(len(table.rows))[-_NUMBERED_ROWS_CHECKED:]
    return {
        *(at for at in worded if names_total(filled_in(table.rows[at][1])[0])),
        *(at for at in last if _says_only_total(table.rows[at][1])),
        *(at for at in last[-1:] if at and _holds_only_sums(table, table.rows[at][1])),
    }


def _holds_only_sums(table: TableData, cells: list[str]) -> bool:
    """As a total with no label does, in a table whose rows have names."""
    added_up = {table.columns.get(name) for name in _ADDED_UP}
    named = len(table.numeric) < len(table.columns)
    return named and all(at in added_up for at, cell in enumerate(cells) if cell)


def _figures(row: Row) -> list[float]:
    figures = [math.nan] * len(_ADDED_UP)
    for at, name in enumerate(_ADDED_UP):
        with suppress(InputError):  # a faulty cell is reported when its row is read
            figures[at] = row.number(name) if row.text(name) else math.nan
    return figures


def _is_total(row: Row, sums: Sums) -> bool:
    certain, margin = _says_only_total(row.cells), 0.05 * math.sqrt(len(row.table.rows))
    for at, stated in enumerate(_figures(row)):
        if not math.isnan(stated) and not sums.agree(at, stated, margin):
            if certain:
                raise row.error(messages.TOTAL_DIFFERS, _ADDED_UP[at], stated=stated, found=sums.whole[at])
            return False
    return certain or any(map(row.text, _ADDED_UP))
