"""A column that no field reads: its cells, each beside the box of its row, and their figures."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from lashing_app.calc.model.condition.container import Container
from lashing_app.formats.container_list import columns, values
from lashing_app.formats.container_list.masses import UNITS
from lashing_app.formats.tabular.numbers import cell_readings
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.units import Unit, split_heading, split_number, unit_of

_MOST = 0.8
"""The share of a column's cells that shows what it holds."""
ROUNDING_T = 0.101
SAME_HEIGHT_M = 0.02
_USUAL_MASSES_T = 1.5, 50.0
_WORD = re.compile(r"(?i)[^\W\d]|°")


class SpareCell(NamedTuple):
    line: int
    text: str
    box: Container


class SpareColumn:
    def __init__(
        self,
        table: TableReader,
        at: int,
        boxes: Sequence[Container],
        covered: set[tuple[int, int, int]] | None,
    ) -> None:
        self.heading, self.at, self.covered = table.headings[at], at, covered
        in_heading = "" if self.heading.casefold().endswith(" in") else split_heading(self.heading)[1]
        self.unit = unit_of(table.units[at]) or unit_of(in_heading)
        self.texts = [cells[at] for _, cells in table.rows]
        self._rows, self._boxes = table.rows, boxes
        blank = values.saying_nothing(self.texts)
        self.filled = [index for index, text in enumerate(self.texts) if text not in blank]
        self.sample = list(map(self.cell, self.filled[:: len(self.filled) // columns.SAMPLE_ROWS + 1]))
        self.sparse = len(self.filled) < _MOST * len(boxes)

    def cell(self, index: int) -> SpareCell:
        return SpareCell(self._rows[index][0], self.texts[index], self._boxes[index])

    @property
    def cells(self) -> Iterator[SpareCell]:
        return map(self.cell, self.filled)

    @cached_property
    def _wordings(self) -> list[str]:
        return [text[:500] for text in values.wordings(self.texts) if _WORD.search(text)]

    def saying(self, pattern: re.Pattern[str]) -> Iterator[tuple[SpareCell, re.Match[str]]]:
        cells = self.cells if any(map(pattern.search, self._wordings)) else ()
        return ((cell, found) for cell in cells if (found := pattern.search(cell.text[:500])))

    def is_loaded(self, box: Container) -> bool:
        if self.covered is None:
            return True
        return box.slot is not None and (box.slot.bay, box.slot.row, box.slot.tier) in self.covered

    def mostly(self, test: Callable[[str], object]) -> bool:
        return columns.share([cell.text for cell in self.sample], test) >= _MOST

    def figures(self, text: str, base: str, unit: Unit) -> list[float]:
        """In the cell's or the heading's unit, or else in `unit`. A reference such as 0099121 is no figure."""
        number, own = split_number(text)
        unit = own or self.unit or unit
        if unit.base != base or re.match(r"0\d", number):
            return []
        return [figure * unit.factor for figure in cell_readings(number).values()]

    def within(self, least: float, most: float, base: str, unit: Unit) -> bool:
        return self.mostly(lambda text: any(least <= x <= most for x in self.figures(text, base, unit)))

    @cached_property
    def mass_units(self) -> list[Unit]:
        """Those in which the figures are the masses of containers."""
        return [unit for unit in UNITS.values() if self.within(*_USUAL_MASSES_T, "t", unit)]


def is_reefer(box: Container) -> bool:
    return box.size is not None and box.size.kind == "reefer"
