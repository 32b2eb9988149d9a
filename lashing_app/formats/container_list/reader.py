"""The steps of reading a container list: its sheet, headings, columns, masses and rows."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.finding import Finding, with_evidence
from lashing_app.formats.baplie import MAX_CONTAINERS
from lashing_app.formats.baplie.remarks import check_numbers
from lashing_app.formats.container_list import carried, columns, layout, vessel
from lashing_app.formats.container_list.columns import MAX_COLUMNS, has_digit, letter
from lashing_app.formats.container_list.gross import GrossCheck
from lashing_app.formats.container_list.headings import FIELDS, MASSES, OF_SHIP, heading_of
from lashing_app.formats.container_list.masses import MassColumn
from lashing_app.formats.container_list.rows import RowReader
from lashing_app.formats.container_list.sorting import RowSorter
from lashing_app.formats.container_list.spare import report_spare
from lashing_app.formats.container_list.values import holds_container
from lashing_app.formats.files import encoding_of, encoding_warnings
from lashing_app.formats.tabular.cells import Line, Page, is_space_aligned, key_of
from lashing_app.formats.tabular.pages import is_workbook
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import lists as messages
from lashing_app.messages import plan as plan_messages
from lashing_app.messages import tables as table_messages
from lashing_app.messages.load_lists import NO_SLOTS

PREVIEW_ROWS = 50
_MAX_ROWS = MAX_CONTAINERS + 3000
"""With room for titles, totals and repeated headings."""
_AS_FORMULA = re.compile(r'="([^"]*)"')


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


class ListReader(TableReader):
    """Fills in the preview as it goes, so that the user sees how far it came."""

    to_stow = False

    def __init__(self, data: bytes, file: str, preview: ListPreview) -> None:
        super().__init__(data, file, preview.reading.encoding, _MAX_ROWS)
        self._data, self._preview, self._chosen = data, preview, preview.reading
        if not is_workbook(data) and self._chosen.encoding is None:
            preview.reading = replace(self._chosen, encoding=encoding_of(data))
            self.findings += encoding_warnings(data, file)
        self._guessed_letters = bool(self.findings)

    def known_headings(self, cells: list[str]) -> int:
        return len({heading_of(cell[:80])[0] for cell in cells[:300] if cell} - {""})

    def may_be_heading(self, cells: list[str]) -> bool:
        return not holds_container(cells)

    def read(self) -> Condition | None:
        self._choose_sheet()
        titles = self._lay_out()
        title = "\n".join("\t".join(cells)[:500] for _, cells in titles)
        from_before = self._take_carried()
        if len(self.rows) > MAX_CONTAINERS:  # the quick test, before each row is judged
            self._refuse_over(sum(holds_container(cells) for _, cells in self.rows))
        self._map_columns()
        if self._missing(self.columns):
            self._explain_unknown_headings()
            return None
        reader = RowReader(self, self._chosen.decimal_mark)
        sorter = RowSorter(reader)
        self.rows = sorter.containers_among(reader.goods.folded(self.rows))
        self._refuse_over(len(self.rows))
        gross = self._find_masses(title)
        reader.masses = gross.masses
        if self._preview.errors:
            return None
        boxes = reader.containers(self.rows)
        sorter.check_totals(self.rows, boxes)
        sorter.check_title(title, len(boxes))
        boxes = gross.with_tares(boxes)
        gross.report_net_words([" ".join(cells) for _, cells in (*titles, *sorter.notes)])
        if "id" in self.columns:
            check_numbers(boxes, reader.remarks)
        if not boxes:
            self.note(plan_messages.EMPTY)
        report_spare(
            self, boxes, [*reader.over_size.columns, *reader.goods.columns], gross.compared, self.to_stow
        )
        self.report_hidden_rows()
        header = self._header([*titles, *sorter.notes])
        findings = with_evidence((*reader.remarks.findings(), *self.findings, *from_before), self._data)
        return Condition(containers=tuple(boxes), title=self.file, header=header, findings=findings)

    def _missing(self, mapping: Mapping[str, int]) -> list[str]:
        return columns.missing(mapping)

    def _lists_containers(self, page: Page) -> bool:
        return layout.lists_containers(page, self._heading_index(page))

    def _refuse_over(self, containers: int) -> None:
        if containers > MAX_CONTAINERS:
            raise plan_messages.TOO_MANY.error(file=self.file, limit=MAX_CONTAINERS, things="containers")

    def _header(self, titles: list[Line]) -> PlanHeader:
        places = {field: self.columns[field] for field in OF_SHIP if field in self.columns}
        cells = {field: [row[at] for _, row in self.rows] for field, at in places.items()}
        named = vessel.named(titles, cells, self._cells_under("vvd"))
        if several := [values for field, values in named.items() if field != "voyage" and len(values) > 1]:
            self.note(messages.SEVERAL_SHIPS, ships=listing(several[0]))
        first = {field: values[0] for field, values in named.items()}
        return PlanHeader(**first, format="Container list", file_name=self.file)

    def _places_of(self, heading: str) -> list[int]:
        return [at for at, text in enumerate(self.headings) if key_of(text) == key_of(heading)]

    def _cells_under(self, heading: str) -> list[str]:
        return [cells[at] for at in self._places_of(heading) for _, cells in self.rows]

    def _take_carried(self) -> list[Finding]:
        """Their cells are emptied, since a finding's words are no remark on its row."""
        findings = carried.findings_in(self._cells_under(carried.HEADING))
        for at in self._places_of(carried.HEADING):
            for _, cells in self.rows:
                cells[at] = ""
        return findings

    def _ask(self, question: str) -> None:
        """The errors among the findings can be cured by choosing this field of `Reading`."""
        if errors := [finding for finding in self.findings if finding.severity == "error"]:
            self.findings = [finding for finding in self.findings if finding not in errors]
            self._preview.errors += errors
            if question not in self._preview.open_questions:
                self._preview.open_questions.append(question)

    def _heading_index(self, page: Page) -> int | None:
        at, known = self.heading_row(page)
        return at if known > 1 else None

    def _choose_sheet(self) -> None:
        preview, wanted = self._preview, self._chosen.sheet
        preview.sheets = [page.name for page in self.pages if page.name]
        if not preview.sheets:
            return
        lists = [page for page in self.pages if self._lists_containers(page)]
        if wanted is None:
            self.choose_page(lists)
            if len(rivals := layout.rivals(lists, self.page)) > 1:
                self.note(messages.SHEET_UNCLEAR, sheets=layout.sheet_names(rivals))
                self._ask("sheet")
        elif named := [p for p in self.pages if p.name.strip().casefold() == wanted.strip().casefold()]:
            self.page = named[0]
        else:
            preview.open_questions.append("sheet")
            require_known(self.file, wanted, preview.sheets, "the sheet")
        preview.reading = replace(preview.reading, sheet=self.page.name)
        unread = [page for page in self.pages if page.lines and page is not self.page]
        if others := [page for page in unread if page in lists]:
            names, copies = layout.sheet_names(others), not layout.adding_to(self.page, others)
            self.note(messages.OTHER_SHEETS, sheet=self.page.name, sheets=names, slight=copies)
        if others := [page for page in unread if page not in lists]:
            self.note(messages.SHEETS_UNREAD, sheet=self.page.name, sheets=layout.sheet_names(others))

    def _lay_out(self) -> list[Line]:
        """Returns the rows above the headings."""
        lines, at = self.page.lines, self._heading_index(self.page)
        if at is None and self._chosen.columns and lines and not any(map(has_digit, lines[0][1])):
            at = 0  # headings that we do not know, and that the user has mapped
        headings, end = ([], 0) if at is None else layout.headings_at(lines, at)
        above, widths = lines[: at or 0], Counter(len(cells) for _, cells in lines[end:])
        if (width := max([len(headings), *widths])) > MAX_COLUMNS:
            raise table_messages.TOO_MANY_CELLS.error(file=self.file)
        for line, cells in above:
            if layout.is_stowed(cells):
                self._preview.errors.append(messages.ABOVE_HEADINGS.finding(file=self.file, line=line))
        self.take_rows(headings, lines[end:], titles=lines[:end])
        self._square_off(width, usual=max(widths, key=widths.__getitem__, default=0))
        return above

    def _square_off(self, width: int, usual: int) -> None:
        """Where commas part the cells, even a blank one more than the `usual` number betrays a shift."""
        limit = len(self.headings) or usual
        most_cells = max(limit, usual) if self.page.separator == "," else width
        self._preview.errors += self.overlong_rows(limit, most_cells).values()
        if self.page.separator:
            self.rows = [(line, _as_typed(cells)) for line, cells in self.rows]
        self.pad(width)
        self._preview.headings = self.headings = list(map(str, self.headings))
        self._preview.rows = [list(map(str, cells)) for _, cells in self.rows[:PREVIEW_ROWS]]

    def _index(self, column: int | str | None) -> int | None:
        places = range(len(self.headings))
        if not isinstance(column, str):
            require_known(self.file, column, places, "a column's index")
            return column
        for names, wanted in (
            (self.headings, column),
            (list(map(key_of, self.headings)), key_of(column) or column),
            (list(map(letter, places)), column.upper()),
        ):
            if wanted in names:
                return names.index(wanted)
        raise messages.BAD_CHOICE.error(file=self.file, value=column, what="a column", known=self._named())

    def _named(self, places: Sequence[int] = ()) -> str:
        """Some columns, or else all."""
        places = places or range(len(self.headings))
        return listing([f"{letter(at)} {self.headings[at][:40]}".strip() for at in places], 30) or "none"

    def _map_columns(self) -> None:
        given, rows = self._chosen.columns or {}, [cells for _, cells in self.rows]
        for key in given:
            require_known(self.file, key, list(FIELDS), "a field")
        chosen = {key: self._index(column) for key, column in given.items()}
        if any(self.headings):
            self.columns, rivals = columns.by_headings(self.headings, rows, chosen)
            for key, places in rivals.items():
                self.note(messages.COLUMN_UNCLEAR, label=FIELDS[key], field=key, headings=self._named(places))
        else:
            self.columns = columns.by_contents(rows, chosen)
            if self.columns and self._chosen.columns is None:
                proposal = ", ".join(f"{letter(at)} {FIELDS[k].lower()}" for k, at in self.columns.items())
                options = " ".join(f"--column {key}={letter(at)}" for key, at in self.columns.items())
                self.note(messages.NO_HEADINGS, proposal=proposal, options=options)
        self._preview.mapping = self.columns
        self._preview.reading = replace(self._preview.reading, columns={**chosen, **self.columns})
        if absent := [key for key in self._missing(self.columns) if key != "mass_t"]:
            missing = " or ".join(f"the {FIELDS[key].lower()}" for key in absent)
            self.note(messages.NO_COLUMN, missing=missing, field=absent[0], headings=self._named())
            if absent[0] == "slot":
                self.findings[-1] = replace(
                    self.findings[-1], action=f"{self.findings[-1].action} {NO_SLOTS.action}"
                )
        if "mass_t" in self._missing(self.columns):
            self.note(messages.NO_GROSS_COLUMN, headings=self._named())
        self._ask("columns")

    def _explain_unknown_headings(self) -> None:
        """Where the cause lies in how the file was saved."""
        texts = [self.page.separator.join(cells) for _, cells in self.page.lines[:PREVIEW_ROWS]]
        if self.page.separator and not any(self.headings) and is_space_aligned(texts):
            self._preview.errors[:] = [messages.SPACE_ALIGNED.finding(file=self.file)]
            self._preview.open_questions.clear()
        elif self._guessed_letters and not "".join(self.headings if any(self.headings) else texts).isascii():
            self._preview.errors.insert(0, messages.OTHER_ENCODING.finding(file=self.file))

    def _find_masses(self, title: str) -> GrossCheck:
        preview, unit, mark = self._preview, self._chosen.mass_unit, self._chosen.decimal_mark
        fields = [name for name in MASSES if name in self.columns]
        masses = {name: MassColumn(self, self.columns[name], title, unit, mark) for name in fields}
        gross = GrossCheck(self, masses, title, self._chosen)
        if not preview.errors:
            gross.run()
            self._ask("columns")
            self.columns.update({name: column.at for name, column in masses.items()})
        self.findings += [finding for column in masses.values() for finding in column.findings]
        self._ask("mass_unit")
        units, marks = {c.unit for c in masses.values()} - {None}, {c.mark for c in masses.values()} - {None}
        preview.reading = replace(
            preview.reading,
            columns={**(preview.reading.columns or {}), **self.columns},
            mass_unit=units.pop() if len(units) == 1 else None,
            decimal_mark=marks.pop() if len(marks) == 1 else None,
        )
        return gross


def require_known(name: str, value: object, known: Sequence[object], what: str) -> None:
    if value is not None and value not in known:
        choices = listing([f"“{choice}”" for choice in known], 40)
        raise messages.BAD_CHOICE.error(file=name, value=value, what=what, known=choices)


def _as_typed(cells: list[str]) -> list[str]:
    """Without the apostrophe or the ="…" that keeps a spreadsheet from converting a cell."""
    if "'" not in (joined := "".join(cells)) and "=" not in joined:
        return cells
    return [found[1] if (found := _AS_FORMULA.fullmatch(cell)) else cell.removeprefix("'") for cell in cells]
