"""A container list's column of masses: its unit, its decimal mark, and each figure in tonnes."""

import re
from functools import cached_property
from typing import Any

from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import Finding
from lashing_app.formats.baplie.values import GREATEST_MASS_KG, LEAST_MASS_KG, USUAL_GREATEST_MASS_KG
from lashing_app.formats.container_list.columns import letter
from lashing_app.formats.container_list.headings import mass_unit_in
from lashing_app.formats.tabular.numbers import DecimalMark, cell_readings, decimal_mark_of, meanings
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.reading import MassUnit
from lashing_app.formats.tabular.units import Unit, split_number, unit_of
from lashing_app.messages import lists as messages

UNITS: dict[MassUnit, Unit] = {"kg": Unit("t", 0.001), "t": Unit("t", 1), "lb": Unit("t", 0.00045359237)}
LEAST_T, GREATEST_T = LEAST_MASS_KG / 1000, GREATEST_MASS_KG / 1000

_NAMES: dict[Unit | None, MassUnit] = {unit: name for name, unit in UNITS.items()}
_WORDS = {"kg": "kilograms", "t": "tonnes", "lb": "pounds"}
_LIGHTEST_BOX_KG = 1000
_IN_TITLE = re.compile(
    r"""(?imx) (?: ^ | [\t,;.(|*–-] | \bnote: | (?=\ all\b) ) \ *
    (?:all\ )? (?:(?:container|gross)\ )*
    (?: (?:weights?|mass(?:es)?) (?:\ units?)? | units? (?:\ of\ (?:weight|mass))? )
    (?:\ (?:are|is|given|shown|stated))* \ * (?:\bin\b|[:(]) [\ \t]* (?:in\ )? (?:metric\ )? (\w+)\b
    (?! [):=\ \t]* \d )"""
)
"""A phrase of its own such as "Weights in kg". One with other words or a figure is about something else."""


class MassColumn:
    def __init__(
        self, table: TableReader, at: int, title: str, unit: MassUnit | None, mark: DecimalMark | None
    ) -> None:
        """`unit` and `mark` are the user's choices. What is None is found from the list."""
        self.at, self.heading, self.unit = at, table.headings[at] or f"column {letter(at)}", unit
        self.findings: list[Finding] = []
        self._table, self._chosen_mark, self._unit_at = table, mark, table.columns.get("weight_unit")
        figures = [(line, *self.parts(cells)) for line, cells in table.rows if cells[at]]
        self.mark = mark or decimal_mark_of(number for _, number, _ in figures)
        if written := table.units_written(at, mass_unit_in(self.heading)):
            self._take_unit(written)
        elif in_title := [word for word in _IN_TITLE.findall(title) if unit_of(word)]:
            self._take_unit(in_title)
            if self.unit and not unit:
                self._note(messages.UNIT_FROM_TITLE)
        elif unit is None:
            self._infer([(line, number) for line, number, own in figures if own is None])

    def parts(self, cells: list[str]) -> tuple[str, Unit | None]:
        """The number, and the unit if the row has one of its own."""
        number, unit = split_number(cells[self.at])
        if unit is None and self._unit_at is not None and (text := cells[self._unit_at]):
            unit = unit_of(text) or Unit("other", 1)
        return number, unit

    def tonnes(self, cells: list[str]) -> list[float]:
        """All that the cell can mean. Two meanings are a thousandfold apart, so one at most is a container."""
        number, unit = self.parts(cells)
        unit = unit or (UNITS[self.unit] if self.unit else None)
        if unit is None or unit.base != "t":
            return []
        found = cell_readings(number, self._chosen_mark)
        return [round(value * unit.factor, 9) for value in found.values()]

    @cached_property
    def by_line(self) -> dict[int, float]:
        """In tonnes, the least meaning of each cell that a container can have."""
        meant = ((line, sorted(self.tonnes(cells), reverse=True)) for line, cells in self._table.rows)
        return {line: mass_t for line, found in meant for mass_t in found if LEAST_T <= mass_t <= GREATEST_T}

    def _take_unit(self, written: list[str]) -> None:
        named = {_NAMES.get(unit_of(text)) for text in written}
        if self.unit:
            if named - {self.unit, None}:
                self._note(messages.UNIT_OVERRULED)
        elif len(named) == 1 and None not in named:
            self.unit = named.pop()
        else:
            units = " and ".join(f"“{text}”" for text in written)
            self._note(messages.UNIT_UNCLEAR, reason=f"it is given as {units}")

    def _infer(self, numbers: list[tuple[int, str]]) -> None:
        values, in_commas = [], self._table.page.separator == ","
        for line, text in numbers:
            if self._chosen_mark and not cell_readings(text, self._chosen_mark):
                continue
            found = meanings(text, self.mark or ("." if in_commas and "," not in text else None))
            if len(found) > 1:
                self._note(messages.MASS_AMBIGUOUS, line=line, text=text, small=found[0], large=found[1])
                return
            values += [value for value in found if value > 0]
        if not values:
            return
        values.sort()
        as_t = values[0] <= GREATEST_T
        as_kg = values[-1] >= _LIGHTEST_BOX_KG
        if as_t == as_kg or GREATEST_T < values[len(values) // 2] < _LIGHTEST_BOX_KG:
            self._note(messages.UNIT_UNCLEAR, reason=f"they run from {values[0]:g} to {values[-1]:g}")
        elif USUAL_GREATEST_MASS_KG < values[len(values) * 4 // 5] <= GREATEST_MASS_KG:
            self._note(
                messages.UNIT_UNCLEAR, reason="so many are too heavy for kilograms that they may be pounds"
            )
        else:
            self.unit = "t" if as_t else "kg"
            self._note(messages.UNIT_INFERRED)

    def _note(self, message: Message, **values: Any) -> None:
        about: dict[str, Any] = {
            "file": self._table.file,
            "heading": self.heading,
            "unit": _WORDS.get(self.unit or ""),
        }
        self.findings.append(message.finding(slot="", check=None, **about, **values))
