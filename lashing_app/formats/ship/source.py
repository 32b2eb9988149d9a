"""A ship's files while they are read: each table is read once, within its limit, and under its real name."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.formats.files import encoding_warnings
from lashing_app.formats.ship.contents import FolderFiles, refuse_if_larger
from lashing_app.formats.ship.layout import COLUMNS, MOST_ROWS, Files
from lashing_app.formats.tabular.cells import HEADING_WITHIN_ROWS, Page
from lashing_app.formats.tabular.numbers import is_figure
from lashing_app.formats.tabular.pages import is_markup, is_workbook, read_pages
from lashing_app.formats.tabular.rows import TableData
from lashing_app.formats.tabular.tables import read_table
from lashing_app.messages import ship as messages
from lashing_app.messages import tables as table_messages

_HARMLESS = r"\b(station|tpc|kml|wetted|ullage|sounding|percent|fill\w*|c[bmpw]|cwp|unnamed)\b"
"""Headings of labels, and of figures that follow from those that are read."""


class ShipSource:
    def __init__(self, files: Files, origin: str) -> None:
        self.files, self.origin = files, origin
        self._names = files.names if isinstance(files, FolderFiles) else {}
        self.findings = list(files.findings if isinstance(files, FolderFiles) else ())
        """Every fault and remark, so that all can be told at once."""
        self.tables: dict[str, TableData] = {}
        """Those that have been read."""

    def name(self, name: str) -> str:
        """What the folder calls one of `FILES`."""
        return self._names.get(name, name)

    def path(self, name: str) -> str:
        return str(Path(self.origin, self.name(name)))

    def data(self, name: str) -> bytes:
        data = self.files[name]
        refuse_if_larger(name, data, self.path(name))
        if not is_workbook(data):
            self.findings += encoding_warnings(data, self.path(name))
        return data

    def table(self, name: str) -> TableData:
        data, file, most = self.data(name), self.path(name), MOST_ROWS[name]
        too_long = messages.TOO_LARGE.error(file=file, limit=f"{most:,} rows")
        try:
            table = read_table(
                data,
                file,
                COLUMNS[name],
                grade="doubt",
                harmless=_HARMLESS,
                max_rows=most + HEADING_WITHIN_ROWS,
            )
        except InputError as error:
            if error.findings[0].code == table_messages.OVER_LIMIT.code:
                raise too_long from error
            raise
        if len(table.rows) > most:
            raise too_long
        self.findings += [*map(_graded, table.findings), *_unused_sheets(data, file)]
        self.tables[name] = table
        return table


def _graded(finding: Finding) -> Finding:
    """What is a doubt in a voyage's list cannot be confirmed in a ship's data: every voyage rests on that."""
    if finding.severity != "doubt":
        return finding
    # Sheets are judged below, and a row with no figures holds no limit.
    slight = finding.code in (table_messages.SHEETS_LEFT_OUT.code, table_messages.GROUP_ROWS.code)
    return replace(finding, severity="warning" if slight else "not-assessed", evidence="")


def _unused_sheets(data: bytes, file: str) -> Iterator[Finding]:
    if not (is_workbook(data) or is_markup(data[:100_000].decode(errors="ignore").lstrip("\ufeff"))):
        return
    pages = read_pages(data, file, len, max(MOST_ROWS.values()) + HEADING_WITHIN_ROWS, None)
    if len(filled := [page.name for page in pages if _has_figures(page)]) > 1:
        yield messages.UNUSED_FIGURES.finding(file=file, what=f"all but one of its sheets {listing(filled)}")


def _has_figures(page: Page) -> bool:
    """A cover sheet may have a date or a revision, but no row of figures."""
    return any(sum(map(is_figure, cells)) > 1 for _, cells in page.lines)
