"""Whether the column that is taken for the gross mass is the right one, by the list's other masses."""

from lashing_app.formats.container_list import headings
from lashing_app.formats.container_list.columns import SAMPLE_ROWS, letter
from lashing_app.formats.container_list.masses import MassColumn
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import lists as messages

_ROUNDING_T = 0.101
_TARES_DIFFER_T = 0.5
"""An empty box may be declared this much below the tare that is listed for its type."""


class GrossCheck:
    def __init__(self, table: TableReader, masses: dict[str, MassColumn], title: str, given: Reading) -> None:
        self.table, self._title, self._mark = table, title, given.decimal_mark
        self.masses = masses
        """The columns in use, by field. `mass_t` is replaced if another column is certainly the gross one."""
        self.chosen = [name for name, column in (given.columns or {}).items() if column is not None]
        """The fields whose column the user has named. They stand, with a warning in place of a question."""

    def run(self) -> None:
        unused = self._unused()
        tares = (self._column(at) for at, text in unused.items() if headings.is_tare(text))
        if tare := next((column for column in tares if column.by_line), None):
            del unused[tare.at]
        named = {at: self._column(at) for at, text in unused.items() if headings.speaks_of_mass(text)}
        if tare and "mass_t" in self.masses:
            # Beside a tare, the figures themselves show a net or a gross mass, whatever its heading.
            figures = [self._column(at) for at in unused if at not in named and self._has_figures(at)]
            self._weigh_with_tare(tare, [*named.values(), *figures])
        for other in named.values():
            if other is not self.masses.get("mass_t"):
                self._compare(other, _ROUNDING_T)

    def _unused(self) -> dict[int, str]:
        """The headings of the other columns that may hold a mass, as one of marks for "verified" may."""
        used = {at for name, at in self.table.columns.items() if name != "mass_verified"}
        texts = (f"{text} {self.table.units[at]}" for at, text in enumerate(self.table.headings))
        return {at: text for at, text in enumerate(texts) if at not in used and not headings.is_limit(text)}

    def _has_figures(self, at: int) -> bool:
        return any(cells[at][:1].isdigit() for _, cells in self.table.rows[:SAMPLE_ROWS])

    def _column(self, at: int) -> MassColumn:
        """In its own unit if that is written or is plain from the figures, else in that of the masses."""
        usual = next(reversed(self.masses.values())).unit
        column = MassColumn(self.table, at, self._title, None, self._mark)
        inferred = any(finding.code == messages.UNIT_INFERRED.code for finding in column.findings)
        if column.unit is None or (inferred and usual == "lb"):
            return MassColumn(self.table, at, self._title, usual, self._mark)
        return column

    def _deciding(self, name: str) -> dict[int, float]:
        """A field's masses in the rows where no VGM overrules them."""
        overruled = self.masses["vgm"].by_line if name != "vgm" and "vgm" in self.masses else {}
        return {line: mass_t for line, mass_t in self.masses[name].by_line.items() if line not in overruled}

    def _adds_up(self, *columns: MassColumn) -> bool:
        net, tare, gross = (column.by_line for column in columns)
        lines = net.keys() & tare.keys() & gross.keys()
        return bool(lines) and all(abs(net[n] + tare[n] - gross[n]) <= _ROUNDING_T for n in lines)

    def _weigh_with_tare(self, tare: MassColumn, others: list[MassColumn]) -> None:
        used = self.masses["mass_t"]
        total = next((other for other in others if self._adds_up(used, tare, other)), None)
        if total and "mass_t" not in self.chosen:
            self.masses["mass_t"] = total
            self.table.note(messages.SUM_TAKEN, heading=used.heading, other=total.heading)
            return
        if any(self._adds_up(other, tare, used) for other in others) or self._compare(tare, _TARES_DIFFER_T):
            return
        if headings.is_bare_mass(used.heading) and self._deciding("mass_t"):
            tares = tare.by_line
            shown_by_empties = any(tares.get(line) == mass_t for line, mass_t in used.by_line.items())
            settled = shown_by_empties or "mass_t" in self.chosen
            message = messages.MAYBE_NET if settled else messages.GROSS_UNCLEAR
            self.table.note(message, heading=used.heading, letter=letter(used.at))

    def _compare(self, other: MassColumn, margin_t: float) -> bool:
        """Says so if the other column is the heavier in any row. Only another VGM can rival a VGM."""
        for name, used in self.masses.items():
            if name == "vgm" and headings.heading_of(other.heading)[0] != "vgm":
                continue
            for line, mass_t in self._deciding(name).items():
                if (other_t := other.by_line.get(line, 0.0)) > mass_t + margin_t:
                    message = messages.HEAVIER_UNUSED if name in self.chosen else messages.HEAVIER_COLUMN
                    lighter = {"field": name, "heading": used.heading, "mass_t": mass_t}
                    self.table.note(message, line=line, other=other.heading, other_t=other_t, **lighter)
                    return True
        return False
