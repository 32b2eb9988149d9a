"""A hull's shape from an STL file or a table of offsets, either of which may be packed with gzip."""

import csv
import gzip
import io
import re
import zlib
from dataclasses import replace
from pathlib import Path

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.formats.files import decode, encoding_of, read_bytes
from lashing_app.formats.tabular.numbers import readings
from lashing_app.formats.tabular.rows import Row, TableData
from lashing_app.formats.tabular.tables import ColumnSpec, read_table
from lashing_app.messages import hull_shape as messages
from lashing_app.messages import tables
from lashing_app.ship_setup.hydrostatics.shape import Shape, from_offsets, from_triangles

MAX_UNPACKED_MB = 100
MOST_TRIANGLES = 400_000
MOST_OFFSETS_MB, MOST_OFFSET_ROWS = 5, 100_000
_MAX_PANELS = 100_000
"""Each becomes eight triangles: as many as the largest half hull has when it is mirrored."""
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_LONG_FORM = ("x_m", "z_m", "half_breadth_m")
_LABEL = re.compile(r"(station|frame|section|name|note|remark|comment)s?", re.IGNORECASE)
_Offset = tuple[float, float, float]
_STEP_M = 0.001
"""The height over which a station's top, which is level, is drawn."""


def read_shape(path: Path, scale: float = 1.0) -> Shape:
    """In the file's own axes, with every length multiplied by `scale`."""
    name = str(path)
    data = _unpacked(read_bytes(path), name)
    if (triangles := _binary_stl(data, name)) is None:
        if not re.match(r"\s*solid\b", _start_of(data), re.IGNORECASE):
            return _offsets(data, name, scale)
        triangles = _text_stl(decode(data, name).lower(), name)
    if not (abs(triangles) < 1e9).all():
        raise messages.BAD_STL.error(file=name, problem="a coordinate is not a usable number")
    return from_triangles(triangles * scale, name)


def _start_of(data: bytes) -> str:
    head = data[:4096]
    return head.decode(encoding_of(head), errors="replace").replace("\ufeff", "")


def _refuse_if_finer(count: int, name: str) -> None:
    if count > MOST_TRIANGLES:
        raise messages.TOO_FINE.error(file=name, limit=f"{MOST_TRIANGLES:,} triangles")


def _unpacked(data: bytes, name: str) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    limit = MAX_UNPACKED_MB * 1_000_000
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as packed:
            data = packed.read(limit + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise messages.BAD_GZIP.error(file=name) from error
    if len(data) > limit:
        raise messages.UNPACKS_TOO_LARGE.error(file=name, limit_mb=MAX_UNPACKED_MB)
    return data


def _binary_stl(data: bytes, name: str) -> Floats | None:
    """Known by its count of triangles, as many binary files start with "solid" too."""
    count = int.from_bytes(data[80:84], "little")
    room = (len(data) - 84) // _FACET.itemsize
    if count and count == room:
        _refuse_if_finer(count, name)
        return np.frombuffer(data, _FACET, count, 84)["corners"].astype(float)
    if room >= 0 and data[83] == 0:  # a count below 16 million, unless this is text in UTF-16
        try:
            decode(data, name)
        except InputError:
            problem = f"it announces {count:,} triangles and holds {room:,}"
            raise messages.BAD_STL.error(file=name, problem=problem) from None
    return None


def _text_stl(text: str, name: str) -> Floats:
    """From text in lower case."""
    _refuse_if_finer(text.count("vertex") // 3, name)
    corners = re.findall(r"\bvertex[ \t]+(\S+[ \t]+\S+[ \t]+\S+)", re.sub(r"solid.*", "solid", text))
    if "endsolid" not in text[text.rfind("endloop") + 1 :]:
        raise messages.BAD_STL.error(file=name, problem="it stops before endsolid")
    if len(corners) != 3 * text.count("endloop"):
        raise messages.BAD_STL.error(file=name, problem="not every facet has three vertices")
    try:
        numbers = (float(number) for corner in corners for number in corner.replace(",", ".").split())
        return np.fromiter(numbers, float).reshape(-1, 3, 3)
    except ValueError as error:
        problem = f"{str(error).rpartition(': ')[2][:40]} is not a number"
        raise messages.BAD_STL.error(file=name, problem=problem) from error


def _offsets(data: bytes, name: str, scale: float) -> Shape:
    if len(data) > MOST_OFFSETS_MB * 1_000_000:
        raise messages.TOO_FINE.error(file=name, limit=f"{MOST_OFFSETS_MB} MB, and is no STL")
    errors: list[Finding] = []
    columns = [ColumnSpec(column, column == "x_m") for column in _LONG_FORM]
    try:
        table = read_table(data, name, columns, max_rows=MOST_OFFSET_ROWS)
    except InputError as error:
        if error.findings[0].code == tables.NO_HEADER.code:
            raise messages.NOT_A_HULL.error(file=name) from error
        raise
    if "z_m" in table.columns and "half_breadth_m" in table.columns:
        points = table.parse(
            lambda row: [(row.number("x_m"), row.number("z_m"), row.number("half_breadth_m", 0))], errors
        )
        findings = tuple(table.findings)
    else:
        points, findings = _grid(table, decode(data, name), errors), ()
    if errors:
        raise InputError(*errors)
    stations: dict[float, dict[float, float]] = {}
    for line, own in points:
        for x, z, y in own:
            if stations.setdefault(x * scale, {}).setdefault(z * scale, y * scale) != y * scale:
                problem = f"line {line} gives a second half-breadth for x = {x:g}, z = {z:g}"
                raise messages.BAD_OFFSETS.error(file=name, problem=problem)
    return replace(_lofted(stations, name), findings=findings)


def _grid(table: TableData, text: str, errors: list[Finding]) -> list[tuple[int, list[_Offset]]]:
    """A row for each station, and a column for each waterline, headed by its height."""
    at_x = table.columns["x_m"]
    above = text.split("\n")[: table.rows[0][0] - 1] if table.rows else []
    headings = [
        (line, [cell.strip() for cell in cells])
        for line, cells in enumerate(csv.reader(above, delimiter=table.separator, skipinitialspace=True), 1)
        if re.sub(r"[\W_]", "", "".join(cells[at_x : at_x + 1])).lower() == "xm"
    ]
    if not headings or len(table.columns) > 1:
        raise messages.NOT_A_HULL.error(file=table.file)
    line, heading = headings[0]
    waterlines = {
        f"column {at + 1}": at
        for at, cell in enumerate(heading[: len(table.rows[0][1])])
        if (at > at_x or readings(cell))
        and not _LABEL.fullmatch(cell)
        and (cell or any(cells[at] for _, cells in table.rows))
    }
    if len(waterlines) * len(table.rows) > _MAX_PANELS:
        raise messages.TOO_FINE.error(file=table.file, limit=f"{_MAX_PANELS:,} offsets")
    heights = [re.sub(r"^z\s*=?\s*|\s*m$", "", cell, flags=re.IGNORECASE) for cell in heading]
    heights[at_x] = ""
    # The heights are read as a row of the table, to share its decimal mark.
    columns = {"x_m": at_x, **waterlines}
    whole = replace(table, columns=columns, rows=[(line, heights), *table.rows], numeric=[*columns.values()])
    z_m = {column: Row(whole, line, heights).number(column) for column in waterlines}

    def station(row: Row) -> list[_Offset]:
        given = [column for column in z_m if row.text(column) not in ("", "-", "\u2013", "\u2014")]
        if row.line == line:
            return []
        return [(row.number("x_m"), z_m[column], row.number(column, 0)) for column in given]

    return whole.parse(station, errors)


def _lofted(stations: dict[float, dict[float, float]], name: str) -> Shape:
    """Stations may have their own heights. There is no hull below a station's first or above its last."""
    heights = {z for station in stations.values() for z in station}
    top_m = max(heights, default=0.0)
    z_m = sorted(heights | {max(own) + _STEP_M for own in stations.values() if max(own) + _STEP_M < top_m})
    if len(stations) * len(z_m) > _MAX_PANELS:
        problem = f"{len(stations):,} stations and {len(z_m):,} different heights are too many"
        raise messages.BAD_OFFSETS.error(file=name, problem=problem)
    x_m = sorted(stations)
    outlines = [np.array(sorted(stations[x].items())) for x in x_m]
    breadths_m = [np.interp(z_m, own[:, 0], own[:, 1], left=0, right=0) for own in outlines]
    return from_offsets(x_m, z_m, breadths_m, name)
