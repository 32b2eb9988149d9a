"""A ship folder's stacks.csv."""

import re
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import fields
from itertools import pairwise
from typing import Any, TypeAlias

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.frozen import quick_maker
from lashing_app.calc.model.ship import LOWEST_USUAL_DECK_TIER, LineKey, Particulars, StackLine
from lashing_app.calc.model.size import LENGTHS_M, LONGEST_SHORT_BOX_FT, WIDTH_M
from lashing_app.calc.model.slot import columns_of
from lashing_app.formats.ship.layout import STACKS
from lashing_app.formats.ship.source import ShipSource
from lashing_app.formats.tabular.rows import Row, TableData
from lashing_app.messages import ship as messages

_Numbered: TypeAlias = list[tuple[int, StackLine]]
_Patterns: TypeAlias = Collection[str] | None
_ITEM, _ZERO_DECIMALS = re.compile(r"[^\s,;/|]+"), re.compile(r"[.,]0+\b")
_new_line = quick_maker(StackLine)


def read_stacks(
    source: ShipSource, particulars: Particulars | None, patterns: _Patterns
) -> tuple[StackLine, ...]:
    """The good lines; every fault goes into the source's findings.

    With no `particulars` or `patterns`, those are not compared.
    """
    try:
        table = source.table(STACKS)
    except InputError as error:
        source.findings += error.findings
        return ()
    numbered = numbered_lines(table, source.findings)
    for number, problem in contradictions(numbered, particulars, patterns):
        source.findings.append(
            messages.CONTRADICTION.finding(file=table.file, line=f", line {number}", problem=problem)
        )
    return tuple(line for _, line in numbered)


def numbered_lines(table: TableData, faults: list[Finding]) -> _Numbered:
    """Those whose cells can all be read, each with its number in the file."""
    if table.separator and not table.broken:
        with suppress(InputError):  # then every line is read for its own faults
            columns = [table.column(own.name, _CELLS[own.name]) for own in fields(StackLine)]
            return list(zip((number for number, _ in table.rows), map(_new_line, *columns), strict=True))
    return table.parse(_line, faults)


def contradictions(
    numbered: _Numbered, particulars: Particulars | None, patterns: _Patterns
) -> list[tuple[int, str]]:
    """What cannot be right in or between lines, each with the number that its line was given."""
    problems = [(n, problem) for n, line in numbered for problem in _problems(line, patterns)]
    if particulars:
        problems += [(n, problem) for n, line in numbered for problem in _outside_hull(line, particulars)]
    return sorted([*problems, *_clashes(numbered), *_misalignments(numbered)])


def _line(row: Row) -> StackLine:
    """Raises `InputError` with every faulty cell."""
    values, faults = {}, list[Finding]()
    for name, read in _CELLS.items():
        try:
            values[name] = read(row, name)
        except InputError as error:
            faults += error.findings
    if faults:
        raise InputError(*faults)
    return StackLine(**values)


def _level(row: Row, column: str) -> str:
    if (level := row.text(column).lower()) not in ("deck", "hold"):
        raise row.fault(column, "deck or hold")
    return level


def _lengths(row: Row, column: str) -> tuple[int, ...]:
    lengths_ft = whole_numbers(row, column)
    if not lengths_ft or not LENGTHS_M.keys() >= set(lengths_ft):
        raise row.fault(column, f"one or more of {', '.join(map(str, LENGTHS_M))}")
    return lengths_ft


def _marks(row: Row, column: str) -> tuple[str, ...]:
    names = tuple(_ITEM.findall(row.text(column).lower()))
    if not _CELLS.keys() >= set(names):
        raise row.fault(column, "empty, or the names of the columns that are estimated")
    return names


def _yes_or_no(row: Row, column: str) -> bool:
    if (answer := row.text(column).lower()) not in ("yes", "no", "true", "false", "1", "0", ""):
        raise row.fault(column, "yes, no or empty")
    return answer in ("yes", "true", "1")


def _tier(row: Row, column: str) -> int:
    return row.integer(column, 0, 199)


_CELLS: dict[str, Callable[[Row, str], Any]] = {
    "bay": lambda row, name: row.integer(name, 1, 999),
    "row": lambda row, name: row.integer(name, 0, 99),
    "level": _level,
    "x_m": Row.number,
    "y_m": Row.number,
    "base_z_m": lambda row, name: row.number(name, 0, 100),
    "first_tier": _tier,
    "last_tier": _tier,
    "lengths_ft": _lengths,
    "max_mass_t": lambda row, name: row.number(name, 0.1, 2000),
    "fore_pattern": Row.text,
    "aft_pattern": Row.text,
    "max_height_m": lambda row, name: row.optional_number(name, 1, 60),
    "reefer_tiers": lambda row, name: whole_numbers(row, name) if name in row.table.columns else None,
    "first_45_tier": lambda row, name: _tier(row, name) if row.text(name) else None,
    "other_patterns": lambda row, name: tuple(_ITEM.findall(row.text(name))),
    "estimated": _marks,
    "max_mixed_mass_t": lambda row, name: row.optional_number(name, 0.1, 2000),
    "mid_bay_support": _yes_or_no,
}


def whole_numbers(row: Row, column: str) -> tuple[int, ...]:
    items = _ITEM.findall(_ZERO_DECIMALS.sub("", row.text(column)))
    if not all(item.isdecimal() and len(item) < 4 for item in items):
        raise row.fault(column, "whole numbers with spaces between them")
    return tuple(map(int, items))


def _problems(line: StackLine, patterns: _Patterns) -> Iterator[str]:
    if line.last_tier < line.first_tier:
        yield f"last_tier {line.last_tier} is below first_tier {line.first_tier}"
    if any((length > LONGEST_SHORT_BOX_FT) == bool(line.bay % 2) for length in line.lengths_ft):
        yield f"lengths_ft does not suit bay {line.bay:02d}: odd bays take 20 ft boxes, even bays longer ones"
    if line.y_m * (1 if line.row % 2 else -1) < 0 and line.row:
        yield f"row {line.row:02d} has y_m {line.y_m:g}, but odd rows are to starboard, where y is positive"
    if line.max_mixed_mass_t and line.bay % 2:
        yield f"max_mixed_mass_t belongs on the line of the 40 ft bay, not on bay {line.bay:02d}"
    if line.mid_bay_support and line.level == "deck":
        yield "a deck stack has mid_bay_support, which is for cell guides in the hold"
    for name in filter(None, (line.fore_pattern, line.aft_pattern, *line.other_patterns)):
        if line.level == "hold":
            yield f"a hold stack has the pattern “{name}”, but rods are rigged on deck only"
        elif patterns is not None and name not in patterns:
            yield f"the pattern “{name}” is not in ship.toml"


def _outside_hull(line: StackLine, particulars: Particulars) -> Iterator[str]:
    lbp_m, breadth_m, depth_m = particulars.lbp_m, particulars.breadth_m, particulars.depth_m
    if not -0.1 * lbp_m <= line.x_m <= 1.1 * lbp_m:
        yield f"x_m {line.x_m:g} is outside a ship of {lbp_m:g} m, measured from the aft perpendicular"
    if abs(line.y_m) > breadth_m / 2:
        yield f"y_m {line.y_m:g} is outside a ship {breadth_m:g} m wide"
    if line.level == "deck" and line.base_z_m < depth_m / 2:
        yield f"base_z_m {line.base_z_m:g} is far below the deck of a ship {depth_m:g} m deep"
    if line.level == "hold" and line.base_z_m > 1.5 * depth_m:
        yield f"base_z_m {line.base_z_m:g} is far above the hold of a ship {depth_m:g} m deep"


def _clashes(numbered: _Numbered) -> Iterator[tuple[int, str]]:
    seen: dict[LineKey, tuple[int, StackLine]] = {}
    deck_tiers = [line.first_tier for _, line in numbered if line.level == "deck"]
    deck_from = min([LOWEST_USUAL_DECK_TIER, *deck_tiers])
    sections: dict[tuple[int, str], list[tuple[float, int, int]]] = {}
    for number, line in numbered:
        if line.key in seen:
            yield number, f"{line.place} is already on line {seen[line.key][0]}"
        elif line.row:  # some ships have a centre row that is used instead of rows 01 and 02
            sections.setdefault((line.bay, line.level), []).append((line.y_m, number, line.row))
        seen.setdefault(line.key, (number, line))
        if line.level == "hold" and line.last_tier >= deck_from:
            yield number, f"a hold stack reaches tier {line.last_tier}, but deck tiers start at {deck_from}"
    for section in sections.values():
        for (y_m, _, row), (next_y_m, number, next_row) in pairwise(sorted(section)):
            if next_y_m - y_m < WIDTH_M / 2:
                yield number, f"rows {row:02d} and {next_row:02d} are only {next_y_m - y_m:.2f} m apart"


def _misalignments(numbered: _Numbered) -> Iterator[tuple[int, str]]:
    """Lines that should lie one over the other. Of a line that is given twice, the first counts."""
    seen = {line.key: (number, line) for number, line in reversed(numbered)}
    for number, line in seen.values():
        hold_number, hold = seen.get((line.bay, line.row, "hold"), (number, line))
        if hold.base_z_m > line.base_z_m and "base_z_m" not in (*hold.estimated, *line.estimated):
            yield number, f"{line.place} starts lower than {hold.place}, which is on line {hold_number}"
        for bay in columns_of(line.bay):
            other_number, other = seen.get((bay, line.row, line.level), (number, line))
            if abs(other.x_m - line.x_m) > 7 or abs(other.y_m - line.y_m) > WIDTH_M:
                yield number, f"{line.place} does not lie over {other.place}, which is on line {other_number}"
