"""Whether the column that is taken for the gross mass is the right one, by the list's other masses."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from lashing_app.calc.model.finding import Finding
from lashing_app.formats.container_list import headings
from lashing_app.formats.container_list.columns import SAMPLE_ROWS, letter
from lashing_app.formats.container_list.masses import MassColumn
from lashing_app.formats.tabular.cells import Line
from lashing_app.messages import lists as messages

_ROUNDING_T = 0.101
_TARES_DIFFER_T = 0.5
"""An empty box may be declared this much below the tare that is listed for its type."""


@dataclass
class GrossCheck:
    file: str
    lines: Sequence[Line]
    masses: dict[str, MassColumn]
    """The columns in use, by field. `mass_t` is replaced if another column is certainly the gross one."""
    chosen: Collection[str]
    """The fields whose column the user has named. They stand, with a warning in place of a question."""
    findings: list[Finding] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._read: dict[int, dict[int, float]] = {}

    def run(self, unused: Mapping[int, str], column_at: Callable[[int], MassColumn]) -> list[Finding]:
        unused = {at: text for at, text in unused.items() if not headings.is_limit(text)}
        tare = next(
            (c for at in unused if headings.is_tare(unused[at]) and self._of(c := column_at(at))), None
        )
        named = [at for at, text in unused.items() if headings.speaks_of_mass(text)]
        # Beside a tare, the figures themselves show a net or a gross mass, whatever its heading.
        figures = [
            at for at in unused if any(cells[at][:1].isdigit() for _, cells in self.lines[:SAMPLE_ROWS])
        ]
        others = {
            at: column_at(at)
            for at in (dict.fromkeys(named + figures) if tare else named)
            if not tare or at != tare.at
        }
        if tare and "mass_t" in self.masses:
            self._weigh_with_tare(tare, list(others.values()))
        for at in named:
            if at in others and others[at] is not self.masses.get("mass_t"):
                self._compare(others[at], _ROUNDING_T)
        return self.findings

    def _of(self, column: MassColumn) -> dict[int, float]:
        """Its masses by line."""
        if column.at not in self._read:
            self._read[column.at] = {
                line: mass_t for line, cells in self.lines if (mass_t := column.mass_t(cells))
            }
        return self._read[column.at]

    def _deciding(self, name: str) -> dict[int, float]:
        """A field's masses in the rows where no VGM overrules them."""
        overruled = self._of(self.masses["vgm"]) if name != "vgm" and "vgm" in self.masses else {}
        return {line: mass_t for line, mass_t in self._of(self.masses[name]).items() if line not in overruled}

    def _adds_up(self, *columns: MassColumn) -> bool:
        net, tare, gross = map(self._of, columns)
        lines = net.keys() & tare.keys() & gross.keys()
        return bool(lines) and all(abs(net[n] + tare[n] - gross[n]) <= _ROUNDING_T for n in lines)

    def _weigh_with_tare(self, tare: MassColumn, others: list[MassColumn]) -> None:
        used = self.masses["mass_t"]
        total = next((other for other in others if self._adds_up(used, tare, other)), None)
        if total and "mass_t" not in self.chosen:
            self.masses["mass_t"] = total
            self.findings.append(
                messages.SUM_TAKEN.finding(file=self.file, heading=used.heading, other=total.heading)
            )
            return
        if any(self._adds_up(other, tare, used) for other in others) or self._compare(tare, _TARES_DIFFER_T):
            return
        if headings.is_bare_mass(used.heading) and self._deciding("mass_t"):
            tares = self._of(tare)
            shown_by_empties = any(tares.get(line) == mass_t for line, mass_t in self._of(used).items())
            settled = shown_by_empties or "mass_t" in self.chosen
            message = messages.MAYBE_NET if settled else messages.GROSS_UNCLEAR
            self.findings.append(
                message.finding(file=self.file, heading=used.heading, letter=letter(used.at))
            )

    def _compare(self, other: MassColumn, margin_t: float) -> bool:
        """Says so if the other column is the heavier in any row. Only another VGM can rival a VGM."""
        for name, used in self.masses.items():
            if name == "vgm" and headings.heading_of(other.heading)[0] != "vgm":
                continue
            for line, mass_t in self._deciding(name).items():
                if (other_t := self._of(other).get(line, 0.0)) > mass_t + margin_t:
                    message = messages.HEAVIER_UNUSED if name in self.chosen else messages.HEAVIER_COLUMN
                    self.findings.append(
                        message.finding(
                            file=self.file,
                            line=line,
                            field=name,
                            heading=used.heading,
                            mass_t=mass_t,
                            other=other.heading,
                            other_t=other_t,
                        )
                    )
                    return True
        return False
