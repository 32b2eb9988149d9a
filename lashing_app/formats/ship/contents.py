"""What a ship folder holds: its data, under whatever names, and the tables beside them that are not used."""

import difflib
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.formats.files import decode, encoding_for, read_bytes
from lashing_app.formats.ship.layout import (
    COLUMNS,
    FILES,
    MOST_SETTINGS_MB,
    MOST_TABLE_MB,
    SETTINGS,
    UNFINISHED,
)
from lashing_app.formats.tabular.cells import key_of
from lashing_app.formats.tabular.pages import is_workbook
from lashing_app.messages import ship as messages

_SPREADSHEET = "csv|tsv|xlsx|xlsm|xlsb|xls|ods"
_TABLE_ENDING = re.compile(rf"(\.({_SPREADSHEET}|txt))+$", re.IGNORECASE)
_SPREADSHEET_NAME = re.compile(rf"\.({_SPREADSHEET})\b", re.IGNORECASE)
_DOCUMENTS = (".md", ".rst", ".pdf")
_HEAD_BYTES = 16_000
_OF_A_VOYAGE = {"slot", "stowage", "container", "containerno", "sizetype", "vgm", "percent", "freesurface"}
"""Headings of a list of containers or of tank fillings, which nobody takes for the ship's own data."""


class FolderFiles(dict[str, bytes]):
    """A folder's ship data by their names in `FILES`, which is all that is signed, and what else was seen there."""

    names: Mapping[str, str] = {}
    """What each file is really called."""
    others: tuple[str, ...] = ()
    """The names of the files that stop a pass."""
    findings: tuple[Finding, ...] = ()


def folder_files(folder: Path, encoding: str | None = None) -> FolderFiles:
    """None if it is no folder. Files in the legacy `encoding` become UTF-8, so that they are signed as such."""
    try:
        paths = sorted(folder.iterdir())
    except OSError:
        return FolderFiles()
    found = {path.name.lower(): path for path in paths if path.name.lower() in FILES}
    if SETTINGS in found:
        found |= _tables_named_otherwise(paths, [name for name in FILES if name not in found])
    files = FolderFiles({name: _contents(name, path, encoding) for name, path in found.items()})
    files.names = {name: path.name for name, path in found.items()}
    if SETTINGS in found:
        others = dict(_left_over([path for path in paths if path not in found.values()]))
        files.others, files.findings = tuple(others), tuple(others.values())
    return files


def refuse_if_larger(name: str, data: bytes, file: object) -> None:
    most_mb = MOST_SETTINGS_MB if name == SETTINGS else MOST_TABLE_MB
    if len(data) > most_mb * 1_000_000:
        raise messages.TOO_LARGE.error(file=file, limit=f"{most_mb} MB")


def _contents(name: str, path: Path, encoding: str | None) -> bytes:
    data = read_bytes(path)
    refuse_if_larger(name, data, path)
    if not is_workbook(data) and encoding_for(data, encoding):
        return decode(data, str(path), encoding=encoding).encode()
    return data


def _is_hidden(path: Path) -> bool:
    """The locks and backups that editors and spreadsheets keep for themselves."""
    return path.name.startswith((".", "~")) or path.name.endswith("~")


def _tables_named_otherwise(paths: list[Path], absent: list[str]) -> dict[str, Path]:
    """Such as "Strength limits.xlsx". A table that was passed over would leave its limits unchecked."""
    names = {key_of(Path(name).stem): name for name in absent}
    tables = {
        path: key_of(_TABLE_ENDING.sub("", path.name))
        for path in paths
        if _TABLE_ENDING.search(path.name) and not _is_hidden(path)
    }
    found: dict[str, Path] = {}
    for path, key in tables.items():
        if key in names and found.setdefault(names[key], path) != path:
            raise messages.TABLE_TWICE.error(one=found[names[key]], other=path.name)
    wanting = [key for key, name in names.items() if name not in found]
    for path, key in tables.items():
        if close := difflib.get_close_matches(key, wanting, n=1, cutoff=0.88):
            raise messages.MISNAMED_TABLE.error(file=path, known=names[close[0]])
    return found


def _left_over(paths: list[Path]) -> Iterator[tuple[str, Finding]]:
    for path in paths:
        if path.name == UNFINISHED:
            yield path.name, messages.UNFINISHED.finding(file=path)
        elif (
            not _is_hidden(path) and path.suffix.lower() not in _DOCUMENTS and (what := _kind_of_table(path))
        ):
            yield path.name, messages.UNUSED_FILE.finding(file=path, what=what)


def _kind_of_table(path: Path) -> str:
    """In words, by its first lines and its name. Nothing for notes, drawings, plans and the like."""
    is_spreadsheet = bool(_SPREADSHEET_NAME.search(path.name))
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            text = decode(file.read(_HEAD_BYTES), path.name)
    except (OSError, InputError):
        return "a table" if is_spreadsheet else ""
    if re.search(r"^\[(ship|hull|deck|torsion|limits|rods|patterns)\b.*\]", text, re.MULTILINE):
        return f"settings like those of {SETTINGS}" if ".toml" in path.name.lower() else ""
    rows = [{key_of(cell) for cell in re.split(r"[,;\t|]", line)[:50]} for line in text.split("\n")[:40]]
    if not any(cell.isdecimal() for row in rows for cell in row):
        return ""
    for name, columns in COLUMNS.items():
        required = {key_of(column.name) for column in columns if column.required}
        if any(required <= row for row in rows):
            return f"a table like {name}"
    return "a table" if is_spreadsheet and not any(row & _OF_A_VOYAGE for row in rows) else ""
