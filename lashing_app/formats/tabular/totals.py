"""A table's total rows, which are checked against the others and left out."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import InputError
from lashing_app.formats.tabular.cells import Line, half_last_digit, is_only_total, names_total
from lashing_app.formats.tabular.rows import Row, TableData
from lashing_app.messages import tables as messages

_ADDED_UP = ("mass_t", "volume_m3", "capacity_m3")
"""The columns whose total must agree with their rows."""
_NUMBERED_ROWS_CHECKED = 3


def without_totals(table: TableData, worded: list[int]) -> TableData:
    """A row called "Total" must agree with the others. One such as "Total stores" is a total only if it does."""
    # In a long table of figures, only the last rows and those that start with a word can be totals.
    totals = [at for at in worded if _is_labelled(next(filter(None, table.rows[at][1])))]
    last = range(len(table.rows))[-_NUMBERED_ROWS_CHECKED:]
    totals += [at for at in last if any(map(is_only_total, table.rows[at][1]))]
    totals += [at for at in last[-1:] if at and _holds_only_sums(table, table.rows[at][1])]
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


def _holds_only_sums(table: TableData, cells: list[str]) -> bool:
    """As a total with no label does, in a table whose rows have names."""
    added_up = {table.columns.get(name) for name in _ADDED_UP}
    named = len(table.numeric) < len(table.columns)
    return named and all(at in added_up for at, cell in enumerate(cells) if cell)


@lru_cache(maxsize=1024)
def _is_labelled(cell: str) -> bool:
    return names_total(cell)


class _Sums:
    """Of the rows so far, of those since the last total, and of the whole table."""

    def __init__(self, table: TableData) -> None:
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
                    column=row.table.heading(self._names[at]),
                    stated=stated,
                    found=self._whole[at],
                )
        return None
