"""Container lists from spreadsheets and text files, with every choice that was made in reading them."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import get_args

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.formats.baplie import MAX_CONTAINERS
from lashing_app.formats.baplie.remarks import Remarks, check_numbers
from lashing_app.formats.container_list import columns, layout
from lashing_app.formats.container_list.columns import MAX_COLUMNS, has_digit, letter
from lashing_app.formats.container_list.gross import GrossCheck
from lashing_app.formats.container_list.headings import FIELDS, MASSES, known_headings
from lashing_app.formats.container_list.masses import UNITS, MassColumn
from lashing_app.formats.container_list.rows import RowReader, holds_container
from lashing_app.formats.files import encoding_doubts, encoding_of, refuse_if_too_large
from lashing_app.formats.tabular.cells import Line, Page, is_space_aligned, key_of
from lashing_app.formats.tabular.numbers import DecimalMark
from lashing_app.formats.tabular.pages import hidden_rows, is_workbook, read_pages
from lashing_app.formats.tabular.reading import MassUnit, Reading
from lashing_app.formats.tabular.units import is_units_row
from lashing_app.messages import lists as messages
from lashing_app.messages import plan as plan_messages
from lashing_app.messages import tables as table_messages

__all__ = ["FIELDS", "ListPreview", "MassUnit", "Reading", "inspect_list", "read_list"]

PREVIEW_ROWS = 50
_MAX_ROWS = MAX_CONTAINERS + 3000
"""With room for titles, totals and repeated headings."""
_MOST_ERRORS = 20
_AS_FORMULA = re.compile(r'="([^"]*)"')
_PARTS_OF_SLOT = ("bay", "row", "tier")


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

    def report(self, question: str, finding: Finding, warnings: list[Finding]) -> None:
        if finding.severity == "error":
            self.ask(question, finding)
        else:
            warnings.append(finding)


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
    pages = read_pages(data, name, known_headings, _MAX_ROWS, reading.encoding)
    findings: list[Finding] = []
    doubts: list[Finding] = []
    if not is_workbook(data) and reading.encoding is None:
        preview.reading = replace(reading, encoding=encoding_of(data))
        findings += (doubts := encoding_doubts(data, name))
    page = _choose_page(pages, name, preview, findings)
    title, units, lines = _lay_out(page, name, preview)
    _map_columns(lines, name, preview)
    if _missing(preview.mapping):
        _explain_unknown_headings(page, name, preview, bool(doubts))
        return

    remarks = Remarks(name)
    reader = RowReader(preview.headings, units, preview.mapping, reading.decimal_mark, remarks)
    lines, totals = reader.sort(lines)
    if len(lines) > MAX_CONTAINERS:
        raise plan_messages.TOO_MANY.error(file=name, limit=MAX_CONTAINERS, things="containers")

    def column_at(at: int, unit: MassUnit | None) -> MassColumn:
        heading, mark = preview.headings[at] or f"column {letter(at)}", reading.decimal_mark
        column = MassColumn(at, heading, preview.mapping.get("weight_unit"), None, mark, mark is not None)
        column.settle(name, lines, units[at], title, unit, page.separator)
        return column

    for kind in filter(preview.mapping.__contains__, MASSES):
        reader.masses[kind] = column_at(preview.mapping[kind], reading.mass_unit)
    if not preview.errors:
        chosen = [key for key, column in (reading.columns or {}).items() if column is not None]
        check = GrossCheck(name, lines, reader.masses, chosen)
        _check_gross(check, units, column_at, preview, findings)
    _report_masses(list(reader.masses.values()), preview, findings)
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


def _choose_page(pages: list[Page], name: str, preview: ListPreview, findings: list[Finding]) -> Page:
    preview.sheets = [page.name for page in pages if page.name]
    if not preview.sheets:
        return pages[0]
    lists = list(filter(layout.lists_containers, pages))
    if (wanted := preview.reading.sheet) is not None:
        named = [page for page in pages if page.name.strip().casefold() == wanted.strip().casefold()]
        if not named:
            preview.open_questions.append("sheet")
            _require_known(name, wanted, preview.sheets, "the sheet")
        page = named[0]
    else:
        shown = [page for page in lists if not page.hidden]
        page = (shown or lists or [page for page in pages if page.lines] or pages)[0]
        rivals = [
            other for other in lists if other is page or not (other.hidden and layout.repeats(other, page))
        ]
        if len(rivals) > 1:
            preview.ask("sheet", messages.SHEET_UNCLEAR.finding(file=name, sheets=_sheet_names(rivals)))
    preview.reading = replace(preview.reading, sheet=page.name)
    unread = [other for other in pages if other.lines and other is not page]
    for message, others in (
        (messages.OTHER_SHEETS, [other for other in unread if other in lists]),
        (messages.SHEETS_UNREAD, [other for other in unread if other not in lists]),
    ):
        if others:
            findings.append(message.finding(file=name, sheet=page.name, sheets=_sheet_names(others)))
    return page


def _sheet_names(pages: list[Page]) -> str:
    return listing([page.name + " (hidden)" * page.hidden for page in pages], len(pages))


def _as_typed(cell: str) -> str:
    """Without the apostrophe or the ="…" that keeps a spreadsheet from converting it."""
    found = _AS_FORMULA.fullmatch(cell)
    return found[1] if found else cell.removeprefix("'")


def _lay_out(page: Page, name: str, preview: ListPreview) -> tuple[str, list[str], list[Line]]:
    """The text above the headings, the row of units, and the rows below, all as wide as the headings."""
    at = layout.heading_index(page)
    if at is None and preview.reading.columns and page.lines and not any(map(has_digit, page.lines[0][1])):
        at = 0  # headings that we do not know, and that the user has mapped
    headings, end = ([], 0) if at is None else layout.headings_at(page.lines, at)
    above, lines = page.lines[: at or 0], page.lines[end:]
    usual = Counter(len(cells) for _, cells in lines).most_common(1)[0][0] if lines else 0
    width = max([len(headings), *(len(cells) for _, cells in lines)])
    if width > MAX_COLUMNS:
        raise table_messages.TOO_MANY_CELLS.error(file=name)
    for line, cells in above:
        if holds_container(cells):
            preview.errors.append(messages.ABOVE_HEADINGS.finding(file=name, line=line))
    units = lines[0][1] if headings and lines and is_units_row(lines[0][1]) else []
    repeated = {tuple(filter(None, cells)) for cells in (units, *(cells for _, cells in page.lines[:end]))}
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
    title = "\n".join("\t".join(cells)[:500] for _, cells in above)
    return title, units + [""] * (width - len(units)), body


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
        (list(map(letter, places)), column.upper()),
    ):
        if wanted in names:
            return names.index(wanted)
    raise messages.BAD_CHOICE.error(file=name, value=column, what="a column", known=_named(headings, places))


def _named(headings: Sequence[str], places: Sequence[int]) -> str:
    return listing([f"{letter(at)} {headings[at][:40]}".strip() for at in places], 30) or "none"


def _missing(mapping: Mapping[str, int]) -> list[str]:
    """The fields that a list cannot do without. Of a slot in three columns, the part that it lacks."""
    parts = [part for part in _PARTS_OF_SLOT if part not in mapping]
    slot = [] if "slot" in mapping else parts if len(parts) < 2 else ["slot"]
    size = [] if mapping.keys() & {"size_type", "length", "type"} else ["size_type"]
    return slot + size + ([] if mapping.keys() & set(MASSES) else ["mass_t"])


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
        proposal = ", ".join(f"{letter(at)} {FIELDS[key].lower()}" for key, at in mapping.items())
        options = " ".join(f"--column {key}={letter(at)}" for key, at in mapping.items())
        preview.ask("columns", messages.NO_HEADINGS.finding(file=name, proposal=proposal, options=options))
    for key, places in rivals.items():
        named = _named(headings, places)
        preview.ask(
            "columns",
            messages.COLUMN_UNCLEAR.finding(file=name, label=FIELDS[key], field=key, headings=named),
        )
    named = _named(headings, range(len(headings)))
    if absent := [key for key in _missing(mapping) if key != "mass_t"]:
        missing = " or ".join(f"the {FIELDS[key].lower()}" for key in absent)
        preview.ask(
            "columns", messages.NO_COLUMN.finding(file=name, missing=missing, field=absent[0], headings=named)
        )
    if "mass_t" in _missing(mapping):
        preview.ask("columns", messages.NO_GROSS_COLUMN.finding(file=name, headings=named))


def _explain_unknown_headings(page: Page, name: str, preview: ListPreview, guessed_letters: bool) -> None:
    """Where the cause lies in how the file was saved."""
    texts = [page.separator.join(cells) for _, cells in page.lines[:PREVIEW_ROWS]]
    if page.separator and not any(preview.headings) and is_space_aligned(texts):
        preview.errors[:] = [messages.SPACE_ALIGNED.finding(file=name)]
        preview.open_questions.clear()
    elif guessed_letters and not "".join(preview.headings if any(preview.headings) else texts).isascii():
        preview.errors.insert(0, messages.OTHER_ENCODING.finding(file=name))


def _check_gross(
    check: GrossCheck,
    units: list[str],
    column_at: Callable[[int, MassUnit | None], MassColumn],
    preview: ListPreview,
    findings: list[Finding],
) -> None:
    usual = next(reversed(check.masses.values())).unit

    def other_at(at: int) -> MassColumn:
        """In its own unit if that is written or is plain from the figures, else in that of the masses."""
        column = column_at(at, None)
        inferred = any(finding.code == messages.UNIT_INFERRED.code for finding in column.findings)
        return column_at(at, usual) if column.unit is None or (inferred and usual == "lb") else column

    # A column of marks for "verified" may hold a few masses too.
    used = {at for key, at in preview.mapping.items() if key != "mass_verified"}
    unused = {at: f"{text} {units[at]}" for at, text in enumerate(preview.headings) if at not in used}
    for finding in check.run(unused, other_at):
        preview.report("columns", finding, findings)
    preview.mapping.update({key: column.at for key, column in check.masses.items()})
    preview.reading = replace(preview.reading, columns={**(preview.reading.columns or {}), **preview.mapping})


def _report_masses(masses: list[MassColumn], preview: ListPreview, findings: list[Finding]) -> None:
    for column in masses:
        for finding in column.findings:
            preview.report("mass_unit", finding, findings)
    units, marks = {column.unit for column in masses} - {None}, {column.mark for column in masses} - {None}
    preview.reading = replace(
        preview.reading,
        mass_unit=units.pop() if len(units) == 1 else None,
        decimal_mark=marks.pop() if len(marks) == 1 else None,
    )
