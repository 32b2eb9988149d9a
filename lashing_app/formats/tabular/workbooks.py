"""The sheets of an XLSX or XLS workbook as rows of text."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any
from xml.etree import ElementTree

from lashing_app.calc.model.finding import InputError
from lashing_app.formats.baplie import MAX_CONTAINERS
from lashing_app.formats.tabular import old_workbooks
from lashing_app.formats.tabular.cells import INVISIBLE, MAX_CELLS, UNCALCULATED, Line, Numeral, Page
from lashing_app.messages import files as file_messages
from lashing_app.messages import tables as messages

MAX_UNPACKED_MB = 80
MAX_SHEETS = 200
MAX_PARTS = 5000
_MAX_INDEX_BYTES = 8_000_000
_WIDE_CELLS = 300_000
_MAX_TEXT_BYTES = 100_000_000

_NOT_EMPTY = rb"(?=[^<>]*+(?<!/)>)"
_PLACE = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)(\d+)""")
_FILLED = re.compile(rb"""<c\b%s[^<>]*?\sr\s*=\s*["']([A-Za-z]+)(\d+)""" % _NOT_EMPTY)
_TO_END_OF_ROW = re.compile(rb"</c>\s*+(?:<c\b[^<>]*/>\s*+)*+</row>")
"""From a row's last filled cell, past any that are only formatted."""
_HIDDEN_ROW = re.compile(rb"""<row\b(?=[^<>]*\shidden=["'][1t])[^<>]*?\sr=["'](\d+)""")
_ERROR = re.compile(rb"""<c\b([^<>]*\st=["']e["'][^<>]*)>""")
_FORMULA = re.compile(rb"<c\b([^<>]*)>\s*<f\b[^<>]*>(?:[^<>]*</f>)?\s*(?:<v>([^<>]*))?")


def read_workbook(data: bytes, file: str, max_rows: int) -> list[Page]:
    try:
        return list((_xlsx if data.startswith(b"PK") else _xls)(data, file, max_rows))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # the readers raise every kind, and a native panic is no Exception
        raise messages.DAMAGED_WORKBOOK.error(file=file) from error


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip(INVISIBLE)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return Numeral.of(value) if isinstance(value, int | float) else str(value)


def _lines(rows: Iterable[list[Any]], file: str, max_rows: int) -> list[Line]:
    filled = [(number, row) for number, row in enumerate(rows, 1) if row.count("") < len(row)]
    if len(filled) > max_rows:
        raise messages.TOO_MANY_ROWS.error(file=file)
    return [(number, cells) for number, row in filled if any(cells := list(map(_text, row)))]


def _is_percentage(number_format: str) -> bool:
    """A cell that shows 98 % holds 0.98."""
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)


def _xlsx(data: bytes, file: str, max_rows: int) -> Iterator[Page]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if data.count(b"PK\x01\x02") > MAX_PARTS:  # each entry of the archive's index starts so
        raise messages.OVER_LIMIT.error(file=file, most=MAX_PARTS, what="parts")
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in archive.filelist) > MAX_UNPACKED_MB * 1_000_000:
        raise messages.UNPACKS_TOO_FAR.error(file=file, limit_mb=MAX_UNPACKED_MB)
    parts = {part.filename.replace("\\", "/").lower(): _unpacked(archive, part) for part in archive.filelist}
    if "xl/workbook.xml" not in parts:
        other = "content.xml" in parts or "xl/workbook.bin" in parts
        raise (messages.OTHER_WORKBOOK if other else file_messages.NOT_TEXT).error(file=file)
    sheets = _sheet_parts(parts)
    _refuse_if_vast(sheets, parts.get("xl/sharedstrings.xml", b""), file, max_rows)
    percentages = _percentage_styles(parts.get("xl/styles.xml", b"<none/>"))
    never_calculated = b'fullCalcOnLoad="1"' in parts["xl/workbook.xml"]
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        for sheet in book.sheets_metadata:
            if sheet.typ != SheetTypeEnum.WorkSheet:
                continue
            xml = sheets[sheet.name]
            rows: list[list[Any]] = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            _restore(rows, xml, percentages, never_calculated)
            hidden = list(map(int, _HIDDEN_ROW.findall(xml))) if b"hidden=" in xml else []
            lines = _lines(rows, file, max_rows)
            yield Page(lines, sheet.name, "", sheet.visible != SheetVisibleEnum.Visible, hidden)


def _unpacked(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """No more than its declared size: if there is more, its checksum fails."""
    with archive.open(part) as packed:
        xml = packed.read(part.file_size + 1)
    prefixed = re.search(rb"<(\w+:)(worksheet|sst)\b", xml[:2000])
    return xml.replace(b"<" + prefixed[1], b"<").replace(b"</" + prefixed[1], b"</") if prefixed else xml


def _elements(xml: bytes) -> ElementTree.Element:
    if len(xml) > _MAX_INDEX_BYTES or b"<!DOCTYPE" in xml:
        raise ValueError("no spreadsheet writes such a part")
    return ElementTree.fromstring(xml)


def _sheet_parts(parts: Mapping[str, bytes]) -> dict[str, bytes]:
    links = _elements(parts["xl/_rels/workbook.xml.rels"])
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    found = {}
    for sheet in _elements(parts["xl/workbook.xml"]).iterfind(".//{*}sheet"):
        target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        found[sheet.attrib["name"]] = parts["xl/" + target.lower().lstrip("/").removeprefix("xl/")]
    return found


def _column(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[:8][::-1]))


def _refuse_if_long(rows: int, cells: int, file: str, max_rows: int) -> None:
    """Telling containers from titles takes every cell, so a wide sheet has room for its heading alone."""
    if rows > (min(max_rows, MAX_CONTAINERS + 1) if cells > _WIDE_CELLS else max_rows):
        raise messages.TOO_MANY_ROWS.error(file=file)


def _refuse_if_vast(sheets: Mapping[str, bytes], strings: bytes, file: str, max_rows: int) -> None:
    """The reader fills the whole rectangle up to the last cell, and ends the program if memory runs out."""
    declared = re.search(rb"""uniqueCount\s*=\s*["'](\d+)""", strings[:2000])
    texts = max(int(declared[1]) if declared else 0, strings.count(b"<si"))
    sheets_mb = sum(map(len, sheets.values())) / 1_000_000
    if len(sheets) > MAX_SHEETS or sheets_mb > MAX_UNPACKED_MB or texts > MAX_CELLS:
        raise messages.TOO_MANY_CELLS.error(file=file)
    lengths = list(map(len, strings.split(b"</si>")))
    longest, cells, text_bytes = max(lengths), 0, 0
    for xml in sheets.values():
        count = xml.count(b"</c>")
        _refuse_if_long(
            sum(1 for _ in islice(_TO_END_OF_ROW.finditer(xml), max_rows + 1)), count, file, max_rows
        )
        if count > MAX_CELLS:
            raise messages.TOO_MANY_CELLS.error(file=file)
        places = _FILLED.findall(xml)
        width = max(map(_column, {letters for letters, _ in places}), default=0)
        height = max(map(int, {number for _, number in places}), default=0)
        if len(places) < count:  # a cell may leave out its place, and then follows the one before
            width += max(row.count(b"<c") for row in xml.split(b"<row"))
            height = max([height, *map(int, re.findall(rb"""\sr=["'](\d+)""", xml))]) + xml.count(b"<row")
        if longest * count > _MAX_TEXT_BYTES / len(sheets):  # each use of a shared text is a copy
            uses = map(int, re.findall(rb"""t=["']s["'][^<>]*>\s*<v>(\d+)""", xml))
            text_bytes += sum(lengths[at] for at in uses)
        if (cells := cells + (width + 4) * height) > MAX_CELLS or text_bytes > _MAX_TEXT_BYTES:
            raise messages.TOO_MANY_CELLS.error(file=file)


def _percentage_styles(xml: bytes) -> list[bytes]:
    styles = _elements(xml)
    formats = {"9": "0%", "10": "0.00%"}
    formats |= {own.get("numFmtId", ""): own.get("formatCode", "") for own in styles.iterfind("{*}numFmts/*")}
    used = (formats.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/*"))
    return [b"%d" % at for at, code in enumerate(used) if _is_percentage(code)]


def _restore(rows: list[list[Any]], xml: bytes, percentages: list[bytes], never_calculated: bool) -> None:
    """What the reader drops: it gives errors and formulas with no result as blanks, and no percent sign."""
    changes = [(cell, "#ERROR") for cell in _ERROR.findall(xml)] if b't="e"' in xml else []
    if b"<f>" in xml or b"<f " in xml:
        for cell, value in _FORMULA.findall(xml):
            if (not value and b't="str"' not in cell) or (value == b"0" and never_calculated):
                changes.append((cell, UNCALCULATED))
    if percentages:
        styled = rb'<c\b%s([^<>]*\ss="(?:%s)"[^<>]*)>' % (_NOT_EMPTY, b"|".join(percentages))
        changes += [(cell, "%") for cell in re.findall(styled, xml)]
    for cell, text in changes:
        if place := _PLACE.search(cell):
            _put(rows, int(place[2]) - 1, _column(place[1]) - 1, text)


def _put(rows: list[list[Any]], index: int, at: int, text: str) -> None:
    """The text "%" shows the cell's own number as a percentage."""
    rows += [[] for _ in range(index + 1 - len(rows))]
    row = rows[index]
    row += [""] * (at + 1 - len(row))
    if text != "%":
        row[at] = text
    elif isinstance(row[at], int | float):
        row[at] = f"{100 * row[at]:.4f}%"


def _xls(data: bytes, file: str, max_rows: int) -> list[Page]:
    """xlrd first, which no damaged file can bring down. It fails on some sound ones, by their table of texts."""
    stream = old_workbooks.stream_of(data)
    rows, cells = old_workbooks.extent(stream, file)
    _refuse_if_long(rows, cells, file, max_rows)
    try:
        return list(_by_xlrd(data, file, max_rows))
    except InputError:
        raise
    except Exception:
        return list(_by_calamine(data, old_workbooks.survey(stream, file), file, max_rows))


def _by_calamine(
    data: bytes, surveys: list[old_workbooks.SheetSurvey], file: str, max_rows: int
) -> Iterator[Page]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        for sheet, survey in zip(book.sheets_metadata, surveys, strict=True):
            rows: list[list[Any]] = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for places, text in ((survey.percentages, "%"), (survey.errors, "#ERROR")):
                for index, at in places:
                    _put(rows, index, at, text)
            hidden = sheet.visible != SheetVisibleEnum.Visible
            yield Page(_lines(rows, file, max_rows), sheet.name, "", hidden, survey.hidden_lines)


def _by_xlrd(data: bytes, file: str, max_rows: int) -> Iterator[Page]:
    import xlrd  # type: ignore[import-untyped, unused-ignore]

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=io.StringIO()
    )
    formats = {key: found.format_str or "" for key, found in book.format_map.items()}
    percentages = {at for at, xf in enumerate(book.xf_list) if _is_percentage(formats.get(xf.format_key, ""))}
    plain_kinds = {xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK, xlrd.XL_CELL_TEXT, xlrd.XL_CELL_NUMBER}

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percentages:
            return f"{100 * cell.value:.4f}%"
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode) if 0 <= cell.value < 2e6 else "#DATE"
        others = {xlrd.XL_CELL_ERROR: "#ERROR", xlrd.XL_CELL_BOOLEAN: bool(cell.value)}
        return others.get(cell.ctype, cell.value)

    def values(sheet: Any, at: int) -> list[Any]:
        usual = plain_kinds.issuperset(sheet.row_types(at)) and not (
            percentages and any(sheet.cell_xf_index(at, n) in percentages for n in range(sheet.row_len(at)))
        )
        return list(sheet.row_values(at) if usual else map(value, sheet.row(at)))

    cells = 0
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        if index >= MAX_SHEETS or (cells := cells + sum(map(sheet.row_len, range(sheet.nrows)))) > MAX_CELLS:
            raise messages.TOO_MANY_CELLS.error(file=file)
        lines = _lines((values(sheet, at) for at in range(sheet.nrows)), file, max_rows)
        hidden = [at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden]
        yield Page(lines, sheet.name, "", bool(sheet.visibility), hidden)
        book.unload_sheet(index)
