"""A container list's column of masses: its unit, its decimal mark, and each figure in tonnes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from lashing_app.calc.model.finding import Finding
from lashing_app.formats.baplie.values import GREATEST_MASS_KG, LEAST_MASS_KG, USUAL_GREATEST_MASS_KG
from lashing_app.formats.container_list.headings import mass_unit_in
from lashing_app.formats.tabular.cells import Line
from lashing_app.formats.tabular.numbers import DecimalMark, cell_readings, decimal_marks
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


@dataclass
class MassColumn:
    at: int
    heading: str
    unit_at: int | None
    """The column that gives each row's own unit."""
    unit: MassUnit | None = None
    mark: DecimalMark | None = None
    mark_chosen: bool = False
    findings: list[Finding] = field(default_factory=list)

    def parts(self, cells: list[str]) -> tuple[str, Unit | None]:
        """The number, and the unit if the row has one of its own."""
        number, unit = split_number(cells[self.at])
        if unit is None and self.unit_at is not None and (text := cells[self.unit_at]):
            unit = unit_of(text) or Unit("other", 1)
        return number, unit

    def tonnes(self, cells: list[str]) -> list[float]:
        """All that the cell can mean. Two meanings are a thousandfold apart, so one at most is a container."""
        number, unit = self.parts(cells)
        unit = unit or (UNITS[self.unit] if self.unit else None)
        if unit is None or unit.base != "t":
            return []
        found = cell_readings(number, self.mark if self.mark_chosen else None)
        return [round(value * unit.factor, 9) for value in found.values()]

    def mass_t(self, cells: list[str]) -> float | None:
        """The meaning that a container can have."""
        return min((found for found in self.tonnes(cells) if LEAST_T <= found <= GREATEST_T), default=None)

    def settle(
        self,
        file: str,
        lines: Sequence[Line],
        stated: str,
        title: str,
        chosen: MassUnit | None,
        separator: str,
    ) -> None:
        """Find the unit and the mark. `stated` is the column's cell in a row of units."""
        bare = [(line, *self.parts(cells)) for line, cells in lines if cells[self.at]]
        if self.mark is None and len(marks := decimal_marks(number for _, number, _ in bare)) == 1:
            self.mark = marks.pop()
        written = [text for text in (mass_unit_in(self.heading), stated.strip("-–— ")) if text]
        in_title = [] if written else [word for word in _IN_TITLE.findall(title) if unit_of(word)]
        written += in_title
        named = {_NAMES.get(unit_of(text)) for text in written}
        if chosen:
            self.unit = chosen
            if named - {chosen, None}:
                self.findings.append(
                    messages.UNIT_OVERRULED.finding(file=file, heading=self.heading, unit=_WORDS[chosen])
                )
        elif len(named) == 1 and None not in named:
            self.unit = named.pop()
            if in_title and self.unit:
                self.findings.append(
                    messages.UNIT_FROM_TITLE.finding(file=file, heading=self.heading, unit=_WORDS[self.unit])
                )
        elif named:
            self._ask(file, "it is given as " + " and ".join(f"“{text}”" for text in written))
        else:
            self._infer(file, [(line, number) for line, number, unit in bare if unit is None], separator)

    def _infer(self, file: str, numbers: list[tuple[int, str]], separator: str) -> None:
        values = []
        for line, text in numbers:
            found = cell_readings(text, self.mark if self.mark_chosen else None)
            if len(set(found.values())) > 1:
                mark = self.mark or ("." if separator == "," and "," not in text else None)
                if mark is None:
                    small, large = sorted(found.values(), key=abs)
                    self.findings.append(
                        messages.MASS_AMBIGUOUS.finding(
                            file=file, line=line, text=text, small=small, large=large
                        )
                    )
                    return
                found = {mark: found[mark]}
            values += [value for value in found.values() if value > 0][:1]
        if not values:
            return
        values.sort()
        as_t = values[0] <= GREATEST_T
        as_kg = values[-1] >= _LIGHTEST_BOX_KG
        if as_t == as_kg or GREATEST_T < values[len(values) // 2] < _LIGHTEST_BOX_KG:
            self._ask(file, f"they run from {values[0]:g} to {values[-1]:g}")
        elif USUAL_GREATEST_MASS_KG < values[len(values) * 4 // 5] <= GREATEST_MASS_KG:
            self._ask(file, "so many are too heavy for kilograms that they may be pounds")
        else:
            self.unit = "t" if as_t else "kg"
            self.findings.append(
                messages.UNIT_INFERRED.finding(file=file, heading=self.heading, unit=_WORDS[self.unit])
            )

    def _ask(self, file: str, reason: str) -> None:
        self.findings.append(messages.UNIT_UNCLEAR.finding(file=file, heading=self.heading, reason=reason))
