"""The records of an XLS workbook, surveyed before any reader takes it apart.

That bounds the work on a vast file. It also gives what python-calamine leaves out, and keeps from it what
would end the program: it fills the whole rectangle up to the last cell, whatever the memory.
"""

import io
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from lashing_app.formats.tabular.cells import MAX_CELLS
from lashing_app.messages import tables as messages

# The records' numbers in the file format, BIFF 5 and 8.
_START, _END, _DIMENSIONS, _ROW, _STRINGS, _FORMAT, _STYLE = 0x809, 0x0A, 0x200, 0x208, 0xFC, 0x41E, 0xE0
_FORMULA, _NUMBER, _SHORT_NUMBER, _NUMBERS, _TRUTH_OR_ERROR, _SHARED_TEXT = (
    0x06,
    0x203,
    0x27E,
    0xBD,
    0x205,
    0xFD,
)
_CELLS = frozenset((_FORMULA, _NUMBER, _SHORT_NUMBER, _NUMBERS, _TRUTH_OR_ERROR, _SHARED_TEXT, 0x204, 0xD6))
_HIDDEN = 0x20
_HEAD = struct.Struct("<HH").unpack_from
MAX_RECORDS = 1_000_000
"""A record is a cell, a row, a style or the like."""


@dataclass(slots=True)
class SheetSurvey:
    hidden_lines: list[int] = field(default_factory=list)
    errors: list[tuple[int, int]] = field(default_factory=list)
    """Row and column, from 0."""
    percentages: list[tuple[int, int]] = field(default_factory=list)
    height: int = 0
    width: int = 0


def stream_of(data: bytes) -> bytes:
    from xlrd.compdoc import CompDoc  # type: ignore[import-untyped, unused-ignore]

    document = CompDoc(data, logfile=io.StringIO())
    return bytes(document.get_named_stream("Workbook") or document.get_named_stream("Book"))


def extent(stream: bytes, file: str) -> tuple[int, int]:
    """The filled rows and cells of the longest sheet. Refuses a workbook of more than `MAX_RECORDS`."""
    at, records, last = 0, 0, len(stream) - 8
    longest, rows, cells = (0, 0), set[bytes](), 0
    while at <= last and (head := _HEAD(stream, at))[0]:
        kind, length = head
        count = max(1, length // 6 - 1) if kind == _NUMBERS else 1
        if kind in _CELLS:
            rows.add(stream[at + 4 : at + 6])
            cells += count
        elif kind == _START:
            longest, rows, cells = max(longest, (len(rows), cells)), set(), 0
        if (records := records + count) > MAX_RECORDS:
            raise messages.TOO_MANY_CELLS.error(file=file)
        at += 4 + length
    return max(longest, (len(rows), cells))


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at + 4 <= len(stream) and (head := _HEAD(stream, at))[0]:
        yield head[0], stream[at + 4 : (at := at + 4 + head[1])]


def survey(stream: bytes, file: str) -> list[SheetSurvey]:
    """One for each sheet. Raises `ValueError` if the stream is cut short or a cell has lost its text."""
    parts: list[list[tuple[int, bytes]]] = []
    depth = 0  # a chart on a sheet has a start and an end of its own
    for kind, body in _records(stream):
        depth += (kind == _START) - (kind == _END)
        if kind == _START and depth == 1:
            parts.append([])
        elif depth == 1 or kind == _DIMENSIONS:
            parts[-1].append((kind, body))
    if depth:
        raise ValueError("cut short")
    book, *sheets = parts
    formats = {9, 10} | {_HEAD(body)[0] for kind, body in book if kind == _FORMAT and b"%" in body[5:]}
    styles = [_HEAD(body)[1] for kind, body in book if kind == _STYLE]
    percentages = {at for at, number_format in enumerate(styles) if number_format in formats}
    texts = next((int.from_bytes(body[4:8], "little") for kind, body in book if kind == _STRINGS), 0)
    found = [_survey_sheet(records, percentages, texts) for records in sheets]
    if texts > MAX_CELLS or sum(sheet.height * sheet.width for sheet in found) > MAX_CELLS:
        raise messages.TOO_MANY_CELLS.error(file=file)
    return found


def _survey_sheet(records: list[tuple[int, bytes]], percentages: set[int], texts: int) -> SheetSurvey:
    sheet = SheetSurvey()
    for kind, body in records:
        if kind == _DIMENSIONS:
            top, height, left, width = struct.unpack_from("<IIHH" if len(body) == 14 else "<HHHH", body)
            if top > height or left > width:
                raise ValueError("no spreadsheet writes such dimensions")
            sheet.height, sheet.width = max(sheet.height, height), max(sheet.width, width)
        elif kind == _ROW and body[12] & _HIDDEN:
            sheet.hidden_lines.append(_HEAD(body)[0] + 1)
        elif kind in _CELLS:
            _survey_cells(sheet, kind, body, percentages)
            if kind == _SHARED_TEXT and int.from_bytes(body[6:10], "little") >= texts:
                raise ValueError("a cell has lost its text")
    return sheet


def _survey_cells(sheet: SheetSurvey, kind: int, body: bytes, percentages: set[int]) -> None:
    row, first = _HEAD(body)
    places = range(4, len(body) - 2, 6) if kind == _NUMBERS else (4,)
    sheet.height, sheet.width = max(sheet.height, row + 1), max(sheet.width, first + len(places))
    for column, at in enumerate(places, first):
        if _HEAD(body, at)[0] in percentages:
            sheet.percentages.append((row, column))
    failed_formula = kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff"
    if failed_formula or (kind == _TRUTH_OR_ERROR and body[7]):
        sheet.errors.append((row, first))
