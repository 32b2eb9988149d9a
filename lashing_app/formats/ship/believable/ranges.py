"""A figure's believable range, and the finding for one that is outside it."""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lashing_app.calc.model.arrays import Bools, Floats
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.words import counted
from lashing_app.formats.tabular.rows import TableData
from lashing_app.messages import ship as messages

ANY = math.inf
FOR_HER_SIZE = "for a ship of this size"
BESIDE_NEIGHBOURS = "beside the neighbouring rows"
MISTYPED = "a digit or a decimal point mistyped"
NOT_METRES = "another unit than metres"
NOT_FROM_AFT = "x not in metres forward of the aft perpendicular"
NOT_FROM_BASELINE = "a height not in metres above the baseline"


class Range(NamedTuple):
    """For a table, each bound may have a value for every row. One that is not a number bounds nothing."""

    figure: str
    """A column, or a setting's key."""
    least: ArrayLike
    most: ArrayLike
    cause: str
    """The slip that most often puts the figure outside."""
    basis: str = FOR_HER_SIZE
    where: ArrayLike = True


class Columns:
    """A table's figures in the order of its rows. One that is absent or unreadable is not a number."""

    def __init__(self, table: TableData) -> None:
        self.table = table
        self._read: dict[str, Floats] = {}

    def __getitem__(self, column: str) -> Floats:
        if column not in self._read:
            self._read[column] = self._figures(column)
        return self._read[column]

    def _figures(self, column: str) -> Floats:
        if column not in self.table.columns:
            return np.full(len(self.table.rows), 0.0 if column == "trim_m" else np.nan)
        with suppress(InputError):
            return self.table.matrix([column])[:, 0]
        by_line = dict(self.table.parse(lambda row: row.optional_number(column), []))
        return np.array([by_line.get(line) for line, _ in self.table.rows], float)

    def initials(self, column: str) -> Floats:
        """Enough to tell apart the two words that a column such as `level` or `case` may have."""
        return np.array([ord(text[0].lower()) for text in self.table.texts(column)], float)

    def neighbours(self, values: Floats, along: str, *same: Floats) -> Floats:
        """[(before, after), row]: the values of the rows next to each along a column, among those that are the same."""
        order = np.lexsort([self[along], *same])
        apart = np.zeros(len(order) - 1, bool)
        for key in same:
            apart |= np.diff(key[order]) != 0
        found = np.full((2, len(order)), np.nan)
        found[0, order[1:]] = np.where(apart, np.nan, values[order[:-1]])
        found[1, order[:-1]] = np.where(apart, np.nan, values[order[1:]])
        return found

    def in_line(self, figure: str, margin: ArrayLike, along: str, *same: Floats) -> Range:
        """A curve's point lies between the two next to it, or within a margin of them where the curve turns."""
        near = self.neighbours(self[figure], along, *same)
        return Range(figure, near.min(0) - margin, near.max(0) + margin, MISTYPED, BESIDE_NEIGHBOURS)


def greatest_in_group(values: Floats, *same: Floats | Bools, others_only: bool = False) -> Floats:
    """For each row, the greatest value among the rows that are the same in some columns."""
    order = np.lexsort([-values, *same])
    keys = np.column_stack(same)[order]
    starts = np.append(True, (keys[1:] != keys[:-1]).any(axis=1))
    ranked = values[order]
    greatest = ranked[starts][np.cumsum(starts) - 1]
    if others_only:
        second = np.append(np.where(starts[1:], np.nan, ranked[1:]), np.nan)
        greatest = np.where(starts, second, greatest)
    return np.asarray(greatest[np.argsort(order)])


def outside(
    ranges: Iterable[Range],
    values_of: Callable[[str], ArrayLike],
    file: str,
    line_of: Callable[[str, int], str],
) -> Iterator[Finding]:
    """A finding for each figure that leaves a range, at the line where it is furthest out."""
    told = set()
    for own in ranges:
        values, least, most = np.broadcast_arrays(np.atleast_1d(values_of(own.figure)), own.least, own.most)
        excess = np.fmax(least - values, values - most)
        wrong = np.flatnonzero((excess > 0) & own.where)
        if len(wrong) and own.figure not in told:
            told.add(own.figure)
            at = int(wrong[excess[wrong].argmax()])
            yield messages.UNBELIEVABLE.finding(
                file=file,
                line=line_of(own.figure, at),
                figure=own.figure,
                value=f"{values[at]:,.10g}",
                wanted=_in_words(least[at], most[at]),
                basis=own.basis,
                more=f" ({counted(len(wrong) - 1, 'more line')} like it)" if len(wrong) > 1 else "",
                cause=own.cause,
            )


def _in_words(least: float, most: float) -> str:
    low, high = (f"{float(f'{bound:.4g}'):z,.12g}" for bound in (least, most))
    if not math.isfinite(least):
        return f"at most {high}"
    return f"only {low} to {high}" if math.isfinite(most) else f"no less than {low}"
