"""Whether the column that is taken for the gross mass is the right one, by the list's other masses."""

import re
from collections.abc import Sequence
from dataclasses import replace

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition.container import Container
from lashing_app.formats.container_list import headings
from lashing_app.formats.container_list.columns import SAMPLE_ROWS, letter
from lashing_app.formats.container_list.masses import MassColumn
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import lists as messages

_ROUNDING_T = 0.101
_TARES_DIFFER_T = 0.5
"""An empty box may be declared this much below the tare that is listed for its type."""
_LEAST_TARE_T = 1.5
_NET_SHARE = 0.25
"""If this share of the VGMs exceed the weight beside them by a tare or more, that weight is the cargo's (ours)."""
_SAYS_NET = re.compile(
    r"(?i)\b(?:excl\w*|without|less|not includ\w*|ohne|sans|hors|sin)\W+(?:the |container )*tar[ea]\b"
    r"|\btares? (?:weights? )?(?:is |are )?(?:not incl|excl|to be added)"
    r"|\b(?:weights?|mass(?:es)?)\W+(?:are|is|shown|given)\b[ a-z]{0,12}\b(?:nett?|cargo only)\b"
    r"|\bweights\W+nett?\b|\b(?:nett?|cargo) weights? only"
)


class GrossCheck:
    def __init__(self, table: TableReader, masses: dict[str, MassColumn], title: str, given: Reading) -> None:
        self.table, self._title, self._mark = table, title, given.decimal_mark
        self.masses = masses
        """The columns in use, by field. `mass_t` is replaced if another column is certainly the gross one."""
        self.chosen = [name for name, column in (given.columns or {}).items() if column is not None]
        """The fields whose column the user has named. They stand, with a warning in place of a question."""
        self._tare: MassColumn | None = None
        self.compared: set[int] = set()
        """The unused columns whose figures were read as masses."""

    def run(self) -> None:
        unused = self._unused()
        tares = (self._column(at) for at, text in unused.items() if headings.is_tare(text))
        if tare := next((column for column in tares if column.by_line), None):
            self._tare = tare
            del unused[tare.at]
        named = {at: self._column(at) for at, text in unused.items() if headings.speaks_of_mass(text)}
        if tare and "mass_t" in self.masses:
            # Beside a tare, the figures themselves show a net or a gross mass, whatever its heading.
            figures = [self._column(at) for at in unused if at not in named and self._has_figures(at)]
            self._weigh_with_tare(tare, [*named.values(), *figures])
        for other in named.values():
            if other is not self.masses.get("mass_t"):
                self._compare(other, _ROUNDING_T)
        self.compared = {at for at, other in named.items() if other.by_line}

    def with_tares(self, boxes: Sequence[Container]) -> list[Container]:
        """The table's boxes, with a tare added where a blank VGM left only the weight of the cargo.

        That is the row's own tare, or else the greatest that the list shows for a box of that length.
        """
        if self.masses.keys() != set(headings.MASSES) or not (alone := self._deciding("mass_t")):
            return list(boxes)
        by_line = {line: box for (line, _), box in zip(self.table.rows, boxes, strict=True)}
        weight, vgm = self.masses["mass_t"], self.masses["vgm"]
        gaps_t = {n: vgm.by_line[n] - weight.by_line[n] for n in vgm.by_line.keys() & weight.by_line.keys()}
        tares_t = {line: gap_t for line, gap_t in gaps_t.items() if gap_t >= _LEAST_TARE_T}
        lines = [line for line in alone if by_line[line].mass_t is not None]
        shown = {"heading": weight.heading, "vgm": vgm.heading, "lines": listing(lines)}
        if lines and tares_t and len(tares_t) >= _NET_SHARE * len(gaps_t):
            self.table.note(messages.TARE_ADDED, **shown)
            greatest_t = {
                _length_ft(by_line[line]): tares_t[line] for line in sorted(tares_t, key=tares_t.__getitem__)
            }
            own_t = self._tare.by_line if self._tare else {}
            for line in lines:
                tare_t = (
                    own_t.get(line) or greatest_t.get(_length_ft(by_line[line])) or max(greatest_t.values())
                )
                by_line[line] = replace(
                    by_line[line], mass_t=round(alone[line] + tare_t, 6), mass_verified=False
                )
        elif lines and not gaps_t and self._may_be_net(weight):
            self.table.note(messages.NET_BESIDE_VGM, letter=letter(weight.at), **shown)
        return list(by_line.values())

    def report_net_words(self, notes: Sequence[str]) -> None:
        """A title, a note or a column of kinds may say that the weights are without the tare."""
        weight, table = self.masses.get("mass_t"), self.table
        if weight is None or not self._deciding("mass_t"):
            return
        said = []
        if headings.is_bare_mass(weight.heading) or not self._tare:
            said += [found[0] for note in notes if (found := _SAYS_NET.search(note[:500]))]
        for at in (at for at, text in self._unused().items() if headings.speaks_of_mass(text)):
            said += [
                cells[at] for _, cells in table.rows if cells[at].casefold() in ("net", "nett", "netto")
            ][:1]
        if said:
            table.note(messages.SAID_TO_BE_NET, heading=weight.heading, words=said[0])

    def _may_be_net(self, weight: MassColumn) -> bool:
        """Beside a tare, `run` has judged it. The heading mass_t is our own, for the gross mass."""
        settled = self._tare or "mass_t" in self.chosen or weight.heading == "mass_t"
        return headings.is_bare_mass(weight.heading) and not settled

    def _unused(self) -> dict[int, str]:
        """The headings of the other columns that may hold a mass, as one of marks for "verified" may."""
        used = {at for name, at in self.table.columns.items() if name != "mass_verified"}
        texts = (f"{text} {self.table.units[at]}" for at, text in enumerate(self.table.headings))
        others = {at: text for at, text in enumerate(texts) if at not in used}
        return {
            at: t for at, t in others.items() if not headings.is_limit(t) and not headings.is_reference(t)
        }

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


def _length_ft(box: Container) -> int | None:
    return box.size.length_ft if box.size else None
