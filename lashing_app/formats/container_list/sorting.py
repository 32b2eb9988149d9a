"""Which rows of a container list are containers, and whether its totals and its summary agree with them."""

import math
import re
from bisect import bisect
from collections import Counter
from collections.abc import Sequence

import numpy as np

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.size import size_of, standard_code
from lashing_app.formats.container_list import notes, values
from lashing_app.formats.container_list.headings import MASSES, SIZES
from lashing_app.formats.container_list.rows import RowReader
from lashing_app.formats.tabular.cells import Line, filled_in
from lashing_app.formats.tabular.numbers import is_figure, readings
from lashing_app.formats.tabular.totals import Sums, half_last_digit, names_total
from lashing_app.formats.tabular.units import split_number
from lashing_app.messages import lists as messages

_COUNT = re.compile(r"(?i)(\d[\d,.]*) *(?:containers?|cntrs?|units?|boxes)\b")
_COUNT_IN_TITLE = re.compile(
    r"(?im)(?:^|\t)(?:(?:total|no\.? of|number of) (?:containers|cntrs|units|boxes)[:=\s]+(\d{1,5})"
    r"|total:? +(\d{1,5}) (?:containers|cntrs|units|boxes))[ .]*(?:$|\t)"
)
_MOST_TRIED = 100
"""Rows with a mass alone that are tried as sums. Further ones are containers that are not assessed."""


class RowSorter:
    def __init__(self, reader: RowReader) -> None:
        self._reader = reader
        self.notes: list[Line] = []
        """The rows that are neither containers nor totals."""
        self._totals: list[Line] = []
        self._groups: set[str] = set()
        self._tried = 0

    def containers_among(self, lines: Sequence[Line]) -> list[Line]:
        """Only a line that is plainly a total or a note is left out, and that is said."""
        boxes, summary_from = list[Line](), math.inf
        numbered = [values.holds_container(cells) for _, cells in lines]
        if not all(numbered):
            self._groups = self._groups_in([cells for _, cells in lines if self._is_container(cells)])
        for (line, cells), has_number in zip(lines, numbered, strict=True):
            filled = () if has_number else filled_in(cells)
            if has_number:
                boxes.append((line, cells))
            elif self._is_total(cells, boxes, last=line == lines[-1][0]):
                self._totals.append((line, cells))
                summary_from = min(summary_from, line)
            elif self._is_placed(cells):
                boxes.append((line, cells))
            elif notes.opens_summary(filled):
                self._pass_over(line, cells)
                summary_from = min(summary_from, line)
            elif notes.is_note(filled, self._groups):
                self._pass_over(line, cells)
            else:
                boxes.append((line, cells))
        return self._without_summary(boxes, summary_from)

    def _groups_in(self, rows: list[list[str]]) -> set[str]:
        named = [
            self._reader.mapping.get(name) for name in ("load_port", "discharge_port", "operator", "type")
        ]
        return {cells[at] for at in named if at is not None for cells in rows}

    def _is_placed(self, cells: list[str]) -> bool:
        return self._reader.slot(self._reader.named(cells))[0] is not None

    def _is_sized(self, cells: list[str]) -> bool:
        row = self._reader.named(cells)
        return any(
            size_of(standard_code(row[name])) or values.feet_of(row[name]) for name in SIZES if name in row
        )

    def _is_total(self, cells: list[str], above: list[Line], last: bool) -> bool:
        filled, placed = filled_in(cells), self._is_placed(cells)
        if placed:
            return names_total(filled[0])
        if any(map(names_total, filled)):
            return True
        if not above:
            return False
        named = set(self._reader.named(cells))
        if last and named and named <= set(MASSES) and all(map(is_figure, filled)):
            return True  # a sum under the column, with no label
        return not self._is_sized(cells) and self._adds_up(cells, above)

    def _adds_up(self, cells: list[str], above: list[Line]) -> bool:
        """Whether a row with no slot and no size gives the sum of the masses since the last total."""
        row = self._reader.named(cells)
        name = next((name for name in MASSES if name in row and is_figure(row[name])), None)
        self._tried += name is not None
        if self._tried > _MOST_TRIED:
            return False
        if name is None or not (values.holds_container(above[-1][1]) or self._is_placed(above[-1][1])):
            return False
        at, since = self._reader.mapping[name], self._totals[-1][0] if self._totals else 0
        group = above[bisect(above, since, key=lambda box: box[0]) :]
        return len(group) > 1 and any(
            math.isclose(stated, sum(readings(split_number(box[at])[0]).get(mark, 0.0) for _, box in group))
            for mark, stated in readings(split_number(row[name])[0]).items()
        )

    def _without_summary(self, lines: list[Line], start: float) -> list[Line]:
        """A summary follows the last container, after a total, a title or a blank row."""
        end = len(lines)
        while end and not self._is_container(lines[end - 1][1]):
            end -= 1
        kept = lines[:end]
        if kept and lines[end:] and lines[end][0] > kept[-1][0] + 1:
            start = min(start, kept[-1][0])
        for line, cells in lines[end:]:
            if line > start and notes.is_summary(filled_in(cells), self._groups):
                self._pass_over(line, cells)
            else:
                kept.append((line, cells))
        return kept

    def _is_container(self, cells: list[str]) -> bool:
        if values.holds_container(cells) or self._is_placed(cells):
            return True
        row = self._reader.named(cells)
        return any(is_figure(row.get(name, "")) for name in MASSES) and self._is_sized(cells)

    def _pass_over(self, line: int, cells: list[str]) -> None:
        self.notes.append((line, cells))
        filled = filled_in(cells)
        of_cargo = len(filled) == 1 and notes.speaks_of_cargo(filled)
        message = messages.NOTE_OF_CARGO if of_cargo else messages.NOTE_PASSED_OVER
        self._reader.remarks.add(message, detail=f"line {line} ({' '.join(filled)[:40]})")

    def _check_summary(self, boxes: Sequence[Container]) -> None:
        lengths = Counter(size.length_ft for box in boxes if (size := box.size)) if self.notes else Counter()
        for line, cells in self.notes:
            if (counted := notes.length_counted(filled_in(cells))) and counted[1] > lengths[counted[0]]:
                found = f"{lengths[counted[0]]:,} of {counted[0]} ft"
                detail = f"line {line} (“{' '.join(filled_in(cells))[:40]}” against {found})"
                self._reader.remarks.add(messages.COUNT_DIFFERS, detail=detail)

    def check_title(self, title: str, count: int) -> None:
        for found in _COUNT_IN_TITLE.finditer(title):
            if int(found[1] or found[2]) > count:
                detail = f"the title (“{' '.join(found[0].split())}” against {count:,})"
                self._reader.remarks.add(messages.COUNT_DIFFERS, detail=detail)

    def check_totals(self, lines: Sequence[Line], boxes: Sequence[Container]) -> None:
        self._check_summary(boxes)
        if not self._totals:
            return
        # For each row: 1 to count it, the container's mass, and the mass in each column.
        by_column = [
            [column.by_line.get(line, 0.0) for line, _ in lines] for column in self._reader.masses.values()
        ]
        figures = np.array([[1.0] * len(boxes), [box.mass_t or 0.0 for box in boxes], *by_column])
        step_t = min((half_last_digit(box.mass_t) for box in boxes if box.mass_t), default=0.0)
        # Each row may be rounded, but the margin must stay below the lightest container.
        margin_t = min(1.0, min(step_t, 0.05) * math.sqrt(len(lines)))
        sums, start = Sums(figures.sum(axis=1)), 0
        for line, cells in self._totals:
            if (end := bisect(lines, line, key=lambda row: row[0])) > start:
                sums.start_group()
                sums.add(figures[:, start:end].sum(axis=1))
                start = end
            if not self._agrees(cells, sums, margin_t):
                said = " ".join(filled_in(cells))[:60]
                detail = f"line {line} (“{said}” against {len(lines):,} containers of {sums.whole[1]:,.3f} t)"
                self._reader.remarks.add(messages.TOTAL_DIFFERS, detail=detail)

    def _agrees(self, cells: list[str], sums: Sums, margin_t: float) -> bool:
        def is_mass(stated: Sequence[float]) -> bool:
            return any(sums.agree(at, own, margin_t) for own in stated for at in range(1, len(sums.whole)))

        def is_count(text: str) -> bool:
            return any(count in readings(text).values() for count in sums.of(0))

        stated = [found for column in self._reader.masses.values() if (found := column.tonnes(cells))]
        counted = _COUNT.findall("\t".join(cells))
        if readings(number := self._reader.named(cells).get("id", "")):
            counted.append(number)
        if stated or counted:
            return all(map(is_mass, stated)) and all(map(is_count, counted))
        loose = re.findall(r"\d[\d,.]*\d|\d", "\t".join(cells))  # under some other column, or in the label
        return not loose or any(
            is_count(text) or is_mass([value / per for value in readings(text).values() for per in (1, 1000)])
            for text in loose
        )
