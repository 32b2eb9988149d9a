"""A condition's lists of tanks and of other weights."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal, TypeVar, get_args

from lashing_app.formats.cells import key_of
from lashing_app.formats.files import encoding_doubts, read_bytes
from lashing_app.formats.tables import Column, Row, read_table
from lashing_app.formats.tank_tables import tank_code
from lashing_app.messages import tables as messages
from lashing_app.model.finding import Finding, InputError
from lashing_app.model.loading import Filling, Measure, Weight

T = TypeVar("T")
_MEASURES: tuple[Measure, ...] = get_args(Measure)
_ALIASES = {
    "code": ("tank", "tank code", "tank id", "tank no", "tank number", "id"),
    "name": ("tank name", "item", "description"),
    "mass_t": ("weight", "wt"),
    "volume_m3": ("vol",),
    "percent": ("fill", "filling", "full", "percent full", "fill percent", "percentage"),
    "density_t_m3": ("dens", "sg", "specific gravity"),
    "x_m": ("lcg",),
    "y_m": ("tcg",),
    "z_m": ("vcg",),
}


def _columns(*names: str, required: bool = False, numeric: bool = True) -> list[Column]:
    return [Column(name, required, numeric, _ALIASES.get(name, ())) for name in names]


_TANK_COLUMNS = (
    *_columns("code", required=True, numeric=False),
    *_columns(*_MEASURES, "density_t_m3"),
    *_columns("free_surface", "name", numeric=False),
)
_EXTRAS = ("windage_area_m2", "windage_z_m", "grain_heeling_moment_tm")
_WEIGHT_COLUMNS = (
    *_columns("name", required=True, numeric=False),
    *_columns("mass_t", "x_m", "y_m", "z_m", required=True),
    *_columns("x_aft_m", "x_fore_m", *_EXTRAS),
)
_FREE_SURFACES: dict[str, Literal["actual", "max"]] = {
    "": "actual",
    "actual": "actual",
    "max": "max",
    "maximum": "max",
}


def read_tanks(path: Path) -> tuple[tuple[Filling, ...], list[Finding]]:
    """Of mass, volume, percentage and sounding, the first that a row gives counts."""
    return _read(path, _TANK_COLUMNS, _filling)


def read_weights(path: Path) -> tuple[tuple[Weight, ...], list[Finding]]:
    return _read(path, _WEIGHT_COLUMNS, _weight)


def _read(
    path: Path, columns: Sequence[Column], read: Callable[[Row], T]
) -> tuple[tuple[T, ...], list[Finding]]:
    data = read_bytes(path)
    table, errors = read_table(data, str(path), columns), list[Finding]()
    items = tuple(item for _, item in table.parse(read, errors))
    if errors:
        raise InputError(*dict.fromkeys(errors))
    centres = [table.headings[at] for name, at in table.columns.items() if name in ("x_m", "y_m", "z_m")]
    findings = table.findings + (encoding_doubts(data, table.file) if table.separator else [])
    if any("cg" in key_of(heading) for heading in centres):
        findings.append(messages.CENTRES_ASSUMED.finding(file=table.file))
    return items, findings


def _filling(row: Row) -> Filling:
    given = [measure for measure in _MEASURES if measure in row.table.columns]
    if not given:
        raise messages.NO_HEADER.error(
            file=row.table.file, missing="the amount", columns="code, and one of " + ", ".join(_MEASURES)
        )
    measure = next((measure for measure in given if row.text(measure)), given[0])
    if (free_surface := _FREE_SURFACES.get(key_of(row.text("free_surface")))) is None:
        raise row.fault("free_surface", "actual or max")
    density = row.optional_number("density_t_m3", 0.3, 3)
    return Filling(tank_code(row.text("code")), row.number(measure, 0), measure, density, free_surface)


def _weight(row: Row) -> Weight:
    return Weight(
        " ".join(row.text("name").split()),
        row.number("mass_t", 0),
        row.number("x_m"),
        row.number("y_m"),
        row.number("z_m"),
        row.optional_number("x_aft_m"),
        row.optional_number("x_fore_m"),
        *(row.optional_number(name, 0) or 0.0 for name in _EXTRAS),
    )
