"""Tell a table's kind of file by its content, and take it apart into rows of text."""

import csv
import re
from collections.abc import Callable, Iterator
from html import unescape
from itertools import islice
from operator import itemgetter

from lashing_app.formats.files import decode
from lashing_app.formats.tabular.cells import (
    HEADING_WITHIN_ROWS,
    INVISIBLE,
    MAX_CELLS,
    MAX_CELLS_IN_ROW,
    Line,
    Page,
)
from lashing_app.messages import tables as messages

SEPARATORS = ",;\t|"
MAX_LINES = 1_100_000
"""A spreadsheet may save every one of its million rows, blank or not."""

_HEAD_CHARACTERS = 100_000
_TAG = re.compile(r"<(/?)(?:\w{1,20}:)?([a-zA-Z]\w{0,20}|!--)([^<>]*)>")
_STRUCTURE = re.compile(r"<(/?)(?:\w{1,20}:)?(t[dhr]|cell|row|table|worksheet)\b([^<>]*)>", re.IGNORECASE)
_SPAN = re.compile(r"""(colspan|mergeacross|index)\s*=\s*["']?(\d{1,3})""", re.IGNORECASE)
_MAX_TAGS = 1_500_000


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def is_markup(text: str) -> bool:
    """A web page or an XML spreadsheet, which many terminals send under the name .xls."""
    head = text[:_HEAD_CHARACTERS]
    return head.lstrip().startswith("<") and re.search(r"<(\w+:)?table\b", head, re.IGNORECASE) is not None


def read_pages(
    data: bytes, file: str, known: Callable[[list[str]], int], max_rows: int, encoding: str | None
) -> list[Page]:
    """At least one page. `known` counts a row's familiar headings, by which the separator is found."""
    if is_workbook(data):
        from lashing_app.formats.tabular.workbooks import read_workbook

        return read_workbook(data, file, max_rows) or [Page([])]
    text = decode(data, file, encoding=encoding)
    if is_markup(text):
        return _marked_up(text, file, max_rows) or [Page([])]
    last_line_end = text.find("\n", len(text.rstrip(SEPARATORS + " \n")))
    text = text if last_line_end < 0 else text[:last_line_end]
    head = text[:_HEAD_CHARACTERS]

    def merit(separator: str) -> tuple[int, bool, int]:
        rows = [cells for _, cells in islice(_rows(head, separator, file, strict=False), HEADING_WITHIN_ROWS)]
        best = max(map(known, rows), default=0)
        # With no heading: tabs are never part of a cell, and commas often are.
        split = sum(len(cells) > 2 for cells in rows)
        return best if best > 1 else 0, separator == "\t" and split > 0, 2 * split + (separator != ",")

    found = [separator for separator in SEPARATORS if separator in head] or [","]
    separator = max(found, key=merit) if len(found) > 1 else found[0]
    if text.count("\n") > MAX_LINES or text.count(separator) > MAX_CELLS:
        raise messages.TOO_MANY_CELLS.error(file=file)
    if '"' not in text and text.count("\n") > max_rows:  # no need to take the rows apart to count them
        _refuse_if_longer(sum(bool(line.strip(separator + " ")) for line in text.split("\n")), max_rows, file)
    lines = list(islice(_rows(text, separator, file, strict=True), max_rows + 1))
    _refuse_if_longer(len(lines), max_rows, file)
    if max(map(len, map(itemgetter(1), lines)), default=0) > MAX_CELLS_IN_ROW:
        raise messages.TOO_MANY_CELLS.error(file=file)
    return [Page(lines, separator=separator)]


def _refuse_if_longer(rows: int, max_rows: int, file: str) -> None:
    if rows > max_rows:
        raise messages.TOO_MANY_ROWS.error(file=file)


def _rows(text: str, separator: str, file: str, *, strict: bool) -> Iterator[Line]:
    source = (line + "\n" for line in text.split("\n")) if '"' in text else text.split("\n")
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True)
    line, is_padded = 1, _may_be_padded(text, separator)
    try:
        for raw in reader:
            cells = [cell.strip(INVISIBLE) for cell in raw] if is_padded else raw
            if strict and reader.line_num > line:
                several_lines = [cell for cell in map(str.strip, raw) if "\n" in cell]
                if any(cell.count(separator) >= min(len(cells), 3) for cell in several_lines):
                    raise csv.Error("a quote is opened and swallows the lines after it")
            if any(cells) and not (len(cells) == 1 and cells[0].startswith("```")):  # a message's code fence
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise messages.BAD_ROW.error(file=file, line=line, problem=error) from error


def _may_be_padded(text: str, separator: str) -> bool:
    """Whether a cell may start or end with what cannot be seen. The reader itself skips leading spaces."""
    signs = '"', f" {separator}", " \n", *set(INVISIBLE).difference(" \n", separator)
    return text.endswith(" ") or any(sign in text for sign in signs)


def _marked_up(text: str, file: str, max_rows: int) -> list[Page]:
    """All of a web page's tables are one page, since reports start a new table for each printed sheet."""
    lower = text.lower()
    _refuse_if_longer(lower.count("<tr") + lower.count("<row"), max_rows, file)
    if text.count("<") > _MAX_TAGS:
        raise messages.TOO_MANY_CELLS.error(file=file)
    if lower.rfind("table>") < max(lower.rfind("<tr"), lower.rfind("<row")):
        raise messages.DAMAGED_WORKBOOK.error(file=file)
    sheets: list[list[list[str]]] = [[[]]]
    start, spare, count = None, 0, 0
    for tag in _STRUCTURE.finditer(text):
        (closes, name, attributes), row = tag.groups(), sheets[-1][-1]
        if start is not None:
            row.append(_cell_text(text[start : tag.start()]))
            row += [""] * spare
            start = None
        if closes:
            continue
        if (name := name.lower()) == "worksheet":
            sheets.append([[]])
        elif name in ("tr", "row", "table"):
            sheets[-1].append([])
        else:
            start, spare, skipped = tag.end(), 0, 0
            if attributes:
                spans = {key.lower(): int(value) for key, value in _SPAN.findall(attributes)}
                spare = spans.get("mergeacross", spans.get("colspan", 1) - 1)
                skipped = max(0, spans.get("index", 0) - 1 - len(row)) if name == "cell" else 0
                row += [""] * skipped
            if (count := count + 1 + max(spare, 0) + skipped) > MAX_CELLS or len(row) > MAX_CELLS_IN_ROW:
                raise messages.TOO_MANY_CELLS.error(file=file)
    filled = [lines for rows in sheets if (lines := list(enumerate(filter(any, rows), 1)))]
    return [Page(lines, f"Sheet {at}" if len(filled) > 1 else "") for at, lines in enumerate(filled, 1)]


def _cell_text(inner: str) -> str:
    if inner.isalnum():
        return inner
    inner = _TAG.sub(lambda tag: " " if tag[2].lower() == "br" else "", inner)
    return " ".join(unescape(inner).split()).strip(INVISIBLE)
