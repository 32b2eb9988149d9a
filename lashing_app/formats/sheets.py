"""Tables as CSV or as a workbook. Text stays text: no cell is ever a formula or a link."""

import csv
import io
import math
import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple, TypeAlias

Content: TypeAlias = str | float | bool | None

_TAKEN_FOR_FORMULA = ("=", "+", "-", "@", "\t", "'")
_NOT_IN_A_CELL = re.compile("[\0-\x08\n-\x1f\ud800-\udfff\ufffe\uffff]")
_WIDEST, _ROWS_MEASURED = 90, 300


class Worksheet(NamedTuple):
    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Content]]


def _tidy(cell: Content) -> str | float:
    """What was not computed, and a limit that does not apply, are blank."""
    if isinstance(cell, str):
        return cell if cell.isprintable() else _NOT_IN_A_CELL.sub(" ", cell)
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return cell if cell is not None and math.isfinite(cell) else ""


def _csv_text(cell: Content) -> str:
    value = _tidy(cell)
    if isinstance(value, str):
        return f"'{value}" if value.startswith(_TAKEN_FOR_FORMULA) else value
    return f"{round(value, 6) + 0:.6f}".rstrip("0").rstrip(".")


def csv_of(sheet: Worksheet) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel takes it for the local code page."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_text, row) for row in (sheet.headings, *sheet.rows))
    return text.getvalue().encode("utf-8-sig")


def workbook_of(sheets: Sequence[Worksheet], prepared: datetime | None = None) -> bytes:
    import xlsxwriter  # type: ignore[import-untyped, unused-ignore]

    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        if prepared:
            book.set_properties({"created": prepared})
        for sheet in sheets:
            _add_sheet(book, sheet)
    return data.getvalue()


def _add_sheet(book: Any, sheet: Worksheet) -> None:
    page = book.add_worksheet(sheet.name)
    heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8ECF0"})
    # As text, a slot keeps its zeros and "=" starts no formula even when the cell is edited.
    text = book.add_format({"num_format": "@"})
    long_text = book.add_format({"text_wrap": True, "quote_prefix": True})
    widths = [len(name) + 2 for name in sheet.headings]
    for column, name in enumerate(sheet.headings):
        page.write_string(0, column, name, heading)
    for row, cells in enumerate(sheet.rows, 1):
        for column, value in enumerate(map(_tidy, cells)):
            if not isinstance(value, str):
                page.write_number(row, column, value)
            elif value.startswith("<r>") and value.endswith("</r>"):  # XlsxWriter would pass it on as XML
                page.write_rich_string(row, column, value[0], value[1], value[2:], text)
            elif value:
                page.write_string(row, column, value, long_text if len(value) > _WIDEST else text)
            if row <= _ROWS_MEASURED:
                widths[column] = max(widths[column], len(str(value)))
    for column, width in enumerate(widths):
        page.set_column(column, column, min(width, _WIDEST) * 1.1 + 2)
    page.freeze_panes(1, 1)
    page.autofilter(0, 0, len(sheet.rows), len(widths) - 1)
    page.set_landscape()
    page.repeat_rows(0)
    page.fit_to_pages(1, 0)
