"""Container lists from spreadsheets and text files, with every choice that was made in reading them."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import get_args

from lashing_app.formats import container_list_columns as columns
from lashing_app.formats.baplie import MAX_CONTAINERS
from lashing_app.formats.baplie_remarks import Remarks, check_numbers
from lashing_app.formats.cells import HEADING_WITHIN_ROWS, Line, Page, key_of
from lashing_app.formats.container_list_columns import FIELDS
from lashing_app.formats.container_list_masses import UNITS, MassColumn
from lashing_app.formats.container_list_rows import RowReader, holds_container
from lashing_app.formats.files import encoding_doubts, encoding_of, refuse_if_too_large
from lashing_app.formats.list_reading import MassUnit, Reading
from lashing_app.formats.numbers import DecimalMark
from lashing_app.formats.pages import hidden_rows, is_workbook, read_pages
from lashing_app.formats.units import is_units_row
from lashing_app.messages import listing
from lashing_app.messages import lists as messages
from lashing_app.messages import plan as plan_messages
from lashing_app.messages import tables as table_messages
from lashing_app.model.condition import Condition, PlanHeader
from lashing_app.model.finding import Finding, InputError

__all__ = ["FIELDS", "ListPreview", "MassUnit", "Reading", "inspect_list", "read_list"]

PREVIEW_ROWS = 50
MAX_COLUMNS = 300
_MAX_ROWS = MAX_CONTAINERS + 3000
"""With room for titles, totals and repeated headings."""
_MOST_ERRORS = 20
_AS_FORMULA = re.compile(r'="([^"]*)"')
_NEEDED = {
    "slot": ("the slot", ({"slot"}, {"bay", "row", "tier"})),
    "size_type": ("the size", ({"size_type"}, {"length"}, {"type"})),
    "mass_t": ("the gross mass", ({"mass_t"}, {"vgm"})),
}


@dataclass(slots=True)
class ListPreview:
    headings: list[str] = field(default_factory=list)
    """Blank if the list has none."""
    rows: list[list[str]] = field(default_factory=list)
    mapping: dict[str, int] = field(default_factory=dict)
    sheets: list[str] = field(default_factory=list)
    reading: Reading = field(default_factory=Reading)
    """As in effect, whether chosen or found."""
    open_questions: list[str] = field(default_factory=list)
    """The fields of `Reading` that must still be chosen."""
    errors: list[Finding] = field(default_factory=list)
    condition: Condition | None = None

    def ask(self, question: str, finding: Finding) -> None:
        self.errors.append(finding)
        if question not in self.open_questions:
            self.open_questions.append(question)


def read_list(data: bytes, name: str, reading: Reading | None = None) -> Condition:
    """Raises `InputError` if the list is faulty or needs a choice."""
    preview = inspect_list(data, name, reading or Reading())
    if preview.condition is None:
        raise InputError(*preview.errors)
    return preview.condition


def inspect_list(data: bytes, name: str, reading: Reading | None = None) -> ListPreview:
    """As much as can be made of a list. Every fault is in the preview's `errors`."""
    reading = reading or Reading()
    preview = ListPreview(reading=reading)
    try:
        _inspect(data, name, reading, preview)
    except InputError as error:
        preview.errors += error.findings
    del preview.errors[_MOST_ERRORS:]
    return preview


def _inspect(data: bytes, name: str, reading: Reading, preview: ListPreview) -> None:
    refuse_if_too_large(data, name)
    _require_known(name, reading.mass_unit, list(UNITS), "the unit of mass")
    _require_known(name, reading.decimal_mark, get_args(DecimalMark), "the decimal mark")
    pages = read_pages(data, name, columns.known_headings, _MAX_ROWS, reading.encoding)
    findings: list[Finding] = []
    if not is_workbook(data) and reading.encoding is None:
        preview.reading = replace(reading, encoding=encoding_of(data))
        findings += encoding_doubts(data, name)
    page = _choose_page(pages, name, preview, findings)
    title, units, lines = _lay_out(page, name, preview)
    _map_columns(lines, name, preview)
    if preview.errors and not _has_needed(preview.mapping):
        return

    remarks = Remarks(name)
    reader = RowReader(preview.headings, units, preview.mapping, reading.decimal_mark, remarks)
    lines, totals = reader.sort(lines)
    if len(lines) > MAX_CONTAINERS:
        raise plan_messages.TOO_MANY.error(file=name, limit=MAX_CONTAINERS, things="containers")
    for kind in filter(preview.mapping.__contains__, columns.MASSES):
        at, mark = preview.mapping[kind], reading.decimal_mark
        heading = preview.headings[at] or f"column {_letter(at)}"
        column = MassColumn(at, heading, preview.mapping.get("weight_unit"), None, mark, mark is not None)
        column.settle(name, lines, units[at], title, reading.mass_unit, page.separator)
        reader.masses[kind] = column
    _report_masses(list(reader.masses.values()), name, preview, findings)
    if preview.errors:
        return

    boxes = reader.containers(lines)
    if reader.errors:
        raise InputError(*reader.errors)
    reader.check_totals(totals, lines, boxes)
    if "id" in preview.mapping:
        check_numbers(boxes, remarks)
    if not boxes:
        findings.append(plan_messages.EMPTY.finding(file=name))
    used = preview.mapping.values()
    if unused := [text[:40] for at, text in enumerate(preview.headings) if text and at not in used]:
        findings.append(table_messages.UNUSED_COLUMNS.finding(file=name, columns=listing(unused, 20)))
    preview.condition = Condition(
        containers=tuple(boxes),
        title=name,
        header=PlanHeader(format="Container list", file_name=name),
        findings=(*remarks.findings(), *findings, *hidden_rows(page, name)),
    )


def _require_known(name: str, value: object, known: Sequence[object], what: str) -> None:
    if value is not None and value not in known:
        choices = listing([f"“{choice}”" for choice in known], 40)
        raise messages.BAD_CHOICE.error(file=name, value=value, what=what, known=choices)


def _heading_index(page: Page) -> int | None:
    counts = [
        0 if holds_container(cells) else columns.known_headings(cells)
        for _, cells in page.lines[:HEADING_WITHIN_ROWS]
    ]
    return counts.index(max(counts)) if max(counts, default=0) > 1 else None


def _lists_containers(page: Page) -> bool:
    if (at := _heading_index(page)) is not None:
        named = {columns.heading_of(text)[0] for text in page.lines[at][1]}
        if at + 1 < len(page.lines) and ("slot" in named or "tier" in named):
            return True
    return any(holds_container(cells) for _, cells in page.lines[:HEADING_WITHIN_ROWS])


def _choose_page(pages: list[Page], name: str, preview: ListPreview, findings: list[Finding]) -> Page:
    preview.sheets = [page.name for page in pages if page.name]
    if not preview.sheets:
        return pages[0]
    lists = list(filter(_lists_containers, pages))
    if (wanted := preview.reading.sheet) is not None:
        named = [page for page in pages if page.name.strip().casefold() == wanted.strip().casefold()]
        if not named:
            preview.open_questions.append("sheet")
            _require_known(name, wanted, preview.sheets, "the sheet")
        page = named[0]
    else:
        shown = [page for page in lists if not page.hidden]
        page = (shown or lists or [page for page in pages if page.lines] or pages)[0]
        if len(shown or lists) > 1:
            sheets = listing([page.name for page in shown or lists])
            preview.ask("sheet", messages.SHEET_UNCLEAR.finding(file=name, sheets=sheets))
    preview.reading = replace(preview.reading, sheet=page.name)
    if others := [other.name + " (hidden)" * other.hidden for other in lists if other is not page]:
        findings.append(messages.OTHER_SHEETS.finding(file=name, sheet=page.name, sheets=listing(others)))
    return page


def _as_typed(cell: str) -> str:
    """Without the apostrophe or the ="…" that keeps a spreadsheet from converting it."""
    found = _AS_FORMULA.fullmatch(cell)
    return found[1] if found else cell.removeprefix("'")


def _lay_out(page: Page, name: str, preview: ListPreview) -> tuple[str, list[str], list[Line]]:
    """The text above the headings, the row of units, and the rows below, all as wide as the headings."""
    at = _heading_index(page)
    if at is None and preview.reading.columns and page.lines and not any(map(_has_digit, page.lines[0][1])):
        at = 0  # headings that we do not know, and that the user has mapped
    above, lines = ([], page.lines) if at is None else (page.lines[:at], page.lines[at + 1 :])
    headings = [] if at is None else page.lines[at][1]
    usual = Counter(len(cells) for _, cells in lines).most_common(1)[0][0] if lines else 0
    width = max([len(headings), *(len(cells) for _, cells in lines)])
    if width > MAX_COLUMNS:
        raise table_messages.TOO_MANY_CELLS.error(file=name)
    for line, cells in above:
        if holds_container(cells):
            preview.errors.append(messages.ABOVE_HEADINGS.finding(file=name, line=line))
    units = lines[0][1] if headings and lines and is_units_row(lines[0][1]) else []
    repeated = {tuple(filter(None, cells)) for cells in (headings, units, *(cells for _, cells in above))}
    body, limit = [], len(headings) or usual
    for line, cells in lines:
        if tuple(filter(None, cells)) in repeated:  # at the top of each printed page
            continue
        if page.separator:
            # One separator too many, as in an unquoted 24,5, moves every later cell into the wrong column.
            longer = page.separator == "," and len(cells) > max(limit, usual)
            if longer or (headings and any(cells[limit:])):
                problem = f"it has more cells than the {limit} of the {'heading' if headings else 'others'}"
                preview.errors.append(table_messages.BAD_ROW.finding(file=name, line=line, problem=problem))
            if "'" in (joined := "".join(cells)) or "=" in joined:
                cells = list(map(_as_typed, cells))
        body.append((line, cells + [""] * (width - len(cells))))
    preview.headings = [*map(str, headings), *[""] * (width - len(headings))]
    preview.rows = [list(map(str, cells)) for _, cells in body[:PREVIEW_ROWS]]
    title = "\n".join(" ".join(cells)[:500] for _, cells in above)
    return title, units + [""] * (width - len(units)), body


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _letter(at: int) -> str:
    return (_letter(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


def _index(column: int | str | None, headings: Sequence[str], name: str) -> int | None:
    if column is None:
        return None
    places = range(len(headings))
    if isinstance(column, int):
        _require_known(name, column, places, "a column's index")
        return column
    for names, wanted in (
        (list(headings), column),
        (list(map(key_of, headings)), key_of(column) or column),
        (list(map(_letter, places)), column.upper()),
    ):
        if wanted in names:
            return names.index(wanted)
    raise messages.BAD_CHOICE.error(file=name, value=column, what="a column", known=_named(headings, places))


def _named(headings: Sequence[str], places: Sequence[int]) -> str:
    return listing([f"{_letter(at)} {headings[at][:40]}".strip() for at in places], 30) or "none"


def _has_needed(mapping: Mapping[str, int]) -> bool:
    return all(any(way <= mapping.keys() for way in ways) for _, ways in _NEEDED.values())


def _map_columns(lines: list[Line], name: str, preview: ListPreview) -> None:
    headings, given, rows = preview.headings, preview.reading.columns, [cells for _, cells in lines]
    for key in given or {}:
        _require_known(name, key, list(FIELDS), "a field")
    chosen = {key: _index(column, headings, name) for key, column in (given or {}).items()}
    if any(headings):
        mapping, rivals = columns.by_headings(headings, rows, chosen)
    else:
        mapping, rivals = columns.by_contents(rows, chosen), {}
    preview.mapping = mapping
    preview.reading = replace(preview.reading, columns={**chosen, **mapping})
    if not any(headings) and given is None and mapping:
        proposal = ", ".join(f"{_letter(at)} {FIELDS[key].lower()}" for key, at in mapping.items())
        options = " ".join(f"--column {key}={_letter(at)}" for key, at in mapping.items())
        preview.ask("columns", messages.NO_HEADINGS.finding(file=name, proposal=proposal, options=options))
    for key, places in rivals.items():
        named = _named(headings, places)
        preview.ask(
            "columns",
            messages.COLUMN_UNCLEAR.finding(file=name, label=FIELDS[key], field=key, headings=named),
        )
    if absent := {
        key: what for key, (what, ways) in _NEEDED.items() if not any(w <= mapping.keys() for w in ways)
    }:
        missing, named = " or ".join(absent.values()), _named(headings, range(len(headings)))
        preview.ask(
            "columns",
            messages.NO_COLUMN.finding(file=name, missing=missing, field=next(iter(absent)), headings=named),
        )


def _report_masses(
    masses: list[MassColumn], name: str, preview: ListPreview, findings: list[Finding]
) -> None:
    others = " ".join(map(key_of, preview.headings))
    for column in masses:
        for finding in column.findings:
            if finding.severity == "error":
                preview.ask("mass_unit", finding)
            else:
                findings.append(finding)
        if columns.is_bare_mass(column.heading) and "tare" in others and not re.search("net|cargo", others):
            findings.append(messages.MAYBE_NET.finding(file=name, heading=column.heading))
    units, marks = {column.unit for column in masses} - {None}, {column.mark for column in masses} - {None}
    preview.reading = replace(
        preview.reading,
        mass_unit=units.pop() if len(units) == 1 else None,
        decimal_mark=marks.pop() if len(marks) == 1 else None,
    )
