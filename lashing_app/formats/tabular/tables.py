"""Tables with a heading row, however they were saved: text or a workbook, with a title, units and totals."""

import difflib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import Finding
from lashing_app.formats.tabular.cells import (
    HEADING_WITHIN_ROWS,
    Line,
    Page,
    key_of,
)
from lashing_app.formats.tabular.numbers import cell_readings
from lashing_app.formats.tabular.pages import hidden_rows, read_pages
from lashing_app.formats.tabular.rows import TableData
from lashing_app.formats.tabular.totals import without_totals
from lashing_app.formats.tabular.units import is_units_row, split_heading, split_number, unit_in_name, unit_of
from lashing_app.messages import tables as messages

_NOTES = ("note", "notes", "remark", "remarks", "comment", "comments")
_FIGURE_STARTS = frozenset("-0123456789")


@dataclass(frozen=True, slots=True)
class ColumnSpec:
    name: str
    required: bool = True
    numeric: bool = True
    aliases: tuple[str, ...] = ()
    """Other headings for it, without a unit."""

    @property
    def title(self) -> str:
        return f"{self.name} ({self.aliases[0].upper()})" if self.aliases else self.name


def read_table(data: bytes, file: str, columns: Sequence[ColumnSpec]) -> TableData:
    names = _Names(columns)
    page, at = _find_heading(read_pages(data, file, names.count), names, file)
    heading, rows = page.lines[at][1] if page.lines else [], page.lines[at + 1 :]
    found, findings = _match_heading(heading, names, file)
    units = rows.pop(0)[1] if rows and is_units_row(rows[0][1]) else []
    width = max((index for index, cell in enumerate(heading) if cell), default=0) + 1
    numeric = {
        column.name: found[column.name] for column in columns if column.numeric and column.name in found
    }
    body: list[Line] = []
    worded, broken = [], {}
    for row in rows:
        line, cells = row
        if len(cells) != width or cells[0][:1] not in _FIGURE_STARTS:
            # Headings are repeated at the top of each printed page.
            if cells in (heading, units) or _is_comment(row, numeric, file, findings):
                continue
            if any(cells[width:]) and page.separator:
                problem = f"it has more cells than the {width} of the heading"
                broken[line] = messages.BAD_ROW.finding(file=file, line=line, problem=problem)
            worded.append(len(body))
            row = (line, cells + [""] * (width - len(cells)))
        body.append(row)
    factors = _factors(numeric, heading, units + [""] * width, names, file, findings)
    findings += hidden_rows(page, file)
    table = TableData(
        file, found, body, [*numeric.values()], page.separator, findings, factors, heading, broken
    )
    # A broken row is left out of the sums, so a total would be a second fault with the same cause.
    return table if broken else without_totals(table, worded)


def _is_comment(row: Line, numeric: Mapping[str, int], file: str, findings: list[Finding]) -> bool:
    """A line that starts with "# ", unless it is the row of something numbered, such as "# 3 hatch cover"."""
    line, cells = row
    if not cells[0].startswith("# "):
        return False
    if not any(cell_readings(split_number(cells[at])[0]) for at in numeric.values() if 0 < at < len(cells)):
        return True
    numbered = cells[0][2:].lstrip()[:1].isdigit() and 0 not in numeric.values()
    how = "read like the others" if numbered else "passed over as a comment"
    findings.append(messages.COMMENT_WITH_FIGURES.finding(file=file, line=line, how=how))
    return not numbered


class _Names:
    """The headings that stand for each column: its name, or its name or an alias with some unit or none."""

    def __init__(self, columns: Sequence[ColumnSpec]) -> None:
        self.exact = {key_of(column.name): column for column in columns}
        self._stems: dict[str, list[ColumnSpec]] = {}
        for column in columns:
            for stem in (column.name.lower().removesuffix(f"_{unit_in_name(column.name)}"), *column.aliases):
                self._stems.setdefault(key_of(stem), []).append(column)

    def match(self, cell: str) -> tuple[ColumnSpec | None, str]:
        """The column, and the unit as it is written."""
        if cell[:1].isdigit():
            return None, ""
        if column := self.exact.get(key := key_of(cell)):
            return column, unit_in_name(column.name)
        stem, unit = split_heading(cell)
        if key in self._stems and not unit_of(unit):
            return self._stems[key][0], ""
        named, stated = self._stems.get(key_of(stem), []), unit_of(unit)
        fitting = [column for column in named if stated and stated.base == unit_in_name(column.name)]
        column = next(iter(fitting + named), self.exact.get(key_of(stem)))
        return (self.exact.get("percent", column) if column and unit == "%" else column), unit

    def count(self, cells: list[str]) -> int:
        return len({self.match(cell)[0] for cell in cells[:300]} - {None})


def _find_heading(pages: list[Page], names: _Names, file: str) -> tuple[Page, int]:
    """The first row with the most familiar headings, on a sheet that is shown if there is one."""
    best = []
    for page in pages:
        counts = [
            names.count(cells) * (not cells[0].startswith("# "))
            for _, cells in page.lines[:HEADING_WITHIN_ROWS]
        ]
        best.append((max(counts, default=0), counts.index(max(counts)) if counts else 0, page))
    least = min(max(count for count, _, _ in best), max(2, sum(c.required for c in names.exact.values())))
    fitting = [(page, at) for count, at, page in best if count >= least]
    fitting = [(page, at) for page, at in fitting if not page.hidden] or fitting
    if len(fitting) > 1 and least > 1:
        raise messages.SEVERAL_TABLES.error(file=file, sheets=listing([page.name for page, _ in fitting]))
    return fitting[0]


def _match_heading(heading: list[str], names: _Names, file: str) -> tuple[dict[str, int], list[Finding]]:
    found: dict[str, int] = {}
    unused = []
    exact = {names.exact[key].name for key in map(key_of, heading) if key in names.exact}
    for index, cell in enumerate(heading):
        column = names.match(cell)[0]
        if column and (key_of(cell) in names.exact or column.name not in exact):
            if column.name in found:
                raise messages.COLUMN_TWICE.error(file=file, column=column.name)
            found[column.name] = index
        elif cell and key_of(cell) not in _NOTES:
            unused.append(cell)
    absent = {key: column for key, column in names.exact.items() if column.name not in found}
    if missing := [column.title for column in absent.values() if column.required]:
        required = ", ".join(column.name for column in names.exact.values() if column.required)
        raise messages.NO_HEADER.error(file=file, missing=", ".join(missing), columns=required)
    for cell in unused:
        # A limit under a misspelt heading would go unchecked.
        if close := difflib.get_close_matches(key_of(cell), absent, n=1, cutoff=0.8):
            raise messages.MISSPELT_COLUMN.error(file=file, column=cell, known=absent[close[0]].name)
    return found, [messages.UNUSED_COLUMNS.finding(file=file, columns=", ".join(unused))] if unused else []


def _factors(
    numeric: Mapping[str, int],
    heading: list[str],
    units: list[str],
    names: _Names,
    file: str,
    findings: list[Finding],
) -> dict[str, float]:
    factors, assumed = {}, []
    for name, index in numeric.items():
        if not (base := unit_in_name(name)):
            continue
        written = [text for text in (names.match(heading[index])[1], units[index].strip("-–— ")) if text]
        stated = set(map(unit_of, written))
        if not stated:
            assumed.append(f"“{heading[index]}” as {name}")
        elif not (unit := stated.pop()) or stated or unit.base != base:
            raise messages.WRONG_UNIT.error(file=file, column=name, unit=written[-1])
        elif unit.factor != 1:
            factors[name] = unit.factor
    if assumed:
        findings.append(messages.UNIT_ASSUMED.finding(file=file, columns=", ".join(assumed)))
    return factors
