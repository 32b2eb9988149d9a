"""A condition's lists of tanks and of other weights."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Literal, TypeVar, get_args

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition.loading import Filling, Measure, Weight
from lashing_app.calc.model.finding import Finding, with_evidence
from lashing_app.formats.files import encoding_for, encoding_warnings, read_bytes
from lashing_app.formats.ship.tank_tables import tank_code
from lashing_app.formats.tabular.cells import filled_in, key_of
from lashing_app.formats.tabular.rows import Row, TableData
from lashing_app.formats.tabular.tables import ColumnSpec, read_table
from lashing_app.formats.tabular.units import plain, split_heading
from lashing_app.messages import tables as messages

T = TypeVar("T")
_MEASURES: tuple[Measure, ...] = get_args(Measure)
_ALIASES = {
    "code": "tank, tank code, tank id, tank no, tank number, id, abbr, abbreviation, short name",
    "name": "item, tank name, description, compartment, compartment name, item name",
    "mass_t": "weight, wt",
    "volume_m3": "vol",
    "percent": "fill, filling, full, percent full, fill percent, percentage, filled",
    "sounding_m": "level, sound, innage",
    "density_t_m3": "dens, sg, specific gravity",
    "x_m": "lcg",
    "y_m": "tcg",
    "z_m": "vcg, kg",
}
_NOTHING = re.compile(r"[-–—]+|nil|empty")
_CENTRE_LINE = re.compile(r"[-–—]+|c/?l?|cent(re|er)( ?line)?")
_SIDE = r"p|ps|port|s|sb|stbd?|starboard"
_SIDED = re.compile(rf"({_SIDE}) ?(\d[\d.,]*)|(\d[\d.,]*) ?\(?({_SIDE})\)?")
_GROUP_WORD = re.compile(
    r"and|ballast|bunkers|cargo|constants|consumables|crew|deadweight|diesel|fixed|fresh|fuel|gas|heavy|items"
    r"|lub(e|ricating)?|marine|misc(ellaneous)?|oils?|others?|provisions|sea|stores|tanks|various|water|weights"
    r"|(h|v?ls)?fo|m?[dg]o|lo|[fs]w|wb"
)


def _columns(*names: str, required: bool = False, also: Sequence[str] = ()) -> Iterator[ColumnSpec]:
    for name in names:
        aliases = _ALIASES[name].split(", ") if name in _ALIASES else []
        yield ColumnSpec(name, required, name not in ("code", "name", "free_surface"), (*aliases, *also))


_TANK_COLUMNS = (
    *_columns("code", "name", "free_surface"),
    # In a list of weights, a quantity would be a number of pieces.
    *_columns("mass_t", "volume_m3", also=("quantity", "qty")),
    *_columns("percent", "sounding_m", "density_t_m3"),
)
_EXTRAS = ("windage_area_m2", "windage_z_m", "grain_heeling_moment_tm")
_WEIGHT_COLUMNS = (
    *_columns("name", "mass_t", "x_m", "y_m", "z_m", required=True),
    *_columns("x_aft_m", "x_fore_m", *_EXTRAS),
)


def read_tanks(path: Path, encoding: str | None = None) -> tuple[tuple[Filling, ...], list[Finding]]:
    """Of mass, volume, percentage and sounding, the first that a row gives counts, and the others are kept."""
    return _read(path, encoding, _TANK_COLUMNS, _filling, tank=("code", "name"), amount=_MEASURES)


def read_weights(path: Path, encoding: str | None = None) -> tuple[tuple[Weight, ...], list[Finding]]:
    return _read(path, encoding, _WEIGHT_COLUMNS, _weight)


def _read(
    path: Path,
    encoding: str | None,
    columns: Sequence[ColumnSpec],
    read: Callable[[Row], T | None],
    **one_of: Sequence[str],
) -> tuple[tuple[T, ...], list[Finding]]:
    """The list needs at least one column of each group in `one_of`."""
    data = read_bytes(path)
    table = _without_groups(read_table(data, str(path), columns, encoding_for(data, encoding), grade="doubt"))
    if missing := [f"the {what}" for what, names in one_of.items() if table.columns.keys().isdisjoint(names)]:
        wanted = ", and ".join(" or ".join(names) for names in one_of.values())
        raise messages.NO_HEADER.error(file=table.file, missing=" or ".join(missing), columns=wanted)
    items = tuple(filter(None, table.parse_all(read)))
    findings = table.findings + (
        encoding_warnings(data, table.file) if table.separator and not encoding else []
    )
    if any("cg" in key_of(table.heading(name)) for name in ("x_m", "y_m", "z_m")):
        findings.append(messages.CENTRES_ASSUMED.finding(file=table.file))
    return items, list(with_evidence(findings, data))


def _without_groups(table: TableData) -> TableData:
    """A name with no figures may be a tank that was forgotten, so only one that reads as a group's is left out."""
    groups = {}
    for (line, cells), (_, under) in pairwise(table.rows):
        label, *others = filled_in(cells)
        words = re.findall(r"\w+", plain(label).replace(".", ""))
        reads_as_group = label.endswith(":") or all(map(_GROUP_WORD.fullmatch, words))
        if reads_as_group and not others and len(filled_in(under)) > 1:
            groups[line] = label
    if not groups:
        return table
    told = messages.GROUP_ROWS.finding(file=table.file, names=listing([*groups.values()]))
    rows = [row for row in table.rows if row[0] not in groups]
    return replace(table, rows=rows, findings=[*table.findings, told])


def _filling(row: Row) -> Filling:
    measures = [measure for measure in _MEASURES if measure in row.table.columns]
    if not (given := [measure for measure in measures if row.text(measure)]):
        raise row.fault(measures[0], "a number, or 0 for an empty tank")
    # Beside a figure, a dash says only that the other measure was not taken.
    figures = [(measure, _amount(row, measure)) for measure in given if row.text(measure).strip("-–—")]
    (measure, amount), *also = figures or [(given[0], 0.0)]
    if (surface := key_of(row.text("free_surface"))) not in ("", "actual", "max", "maximum"):
        raise row.fault("free_surface", "actual or max")
    free_surface: Literal["actual", "max"] = "max" if surface.startswith("max") else "actual"
    if not (code := tank_code(row.text("code") or " ".join(row.text("name").split()))):
        raise row.fault("code" if "code" in row.table.columns else "name", "a tank's code or name")
    return Filling(code, amount, measure, _density(row, amount), free_surface, tuple(also))


def _is_nothing(row: Row, column: str) -> bool:
    return _NOTHING.fullmatch(plain(row.text(column))) is not None


def _amount(row: Row, column: str) -> float:
    return 0.0 if _is_nothing(row, column) else row.number(column, 0)


def _density(row: Row, amount: float) -> float | None:
    column, text = "density_t_m3", row.text("density_t_m3")
    if _is_nothing(row, column) or (not amount and re.fullmatch(r"0([.,]0*)?", text)):
        return None
    if re.fullmatch(r"\d{3,4}([.,]\d{1,2})?", text) and not split_heading(row.table.heading(column))[1]:
        row = row.with_text(column, f"{text} kg/m3")  # no liquid weighs hundreds of tonnes a cubic metre
    return row.optional_number(column, 0.3, 3)


def _weight(row: Row) -> Weight | None:
    """None for an item of a form that is not on board."""
    mass_t = _amount(row, "mass_t")
    if not mass_t and all(not row.text(name) or _is_nothing(row, name) for name in ("x_m", "z_m", *_EXTRAS)):
        return None
    centre_m = row.number("x_m"), _across_m(row), row.number("z_m")
    ends_m = row.optional_number("x_aft_m"), row.optional_number("x_fore_m")
    extras = (row.optional_number(name, 0) or 0.0 for name in _EXTRAS)
    return Weight(" ".join(row.text("name").split()), mass_t, *centre_m, *ends_m, *extras)


def _across_m(row: Row) -> float:
    if not (text := plain(row.text("y_m"))):
        raise row.fault("y_m", "a number, or 0 on the centre line")
    if _CENTRE_LINE.fullmatch(text):
        return 0.0
    if sided := _SIDED.fullmatch(text):
        distance_m = row.with_text("y_m", sided[2] or sided[3]).number("y_m")
        return -distance_m if (sided[1] or sided[4]).startswith("p") else distance_m
    return row.number("y_m")
