"""A condition's lists of tanks and of other weights."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal, TypeVar, get_args

from lashing_app.formats.files import read_bytes
from lashing_app.formats.tables import Column, Row, read_table
from lashing_app.formats.tank_tables import tank_code
from lashing_app.messages import tables as messages
from lashing_app.model.finding import Finding, InputError
from lashing_app.model.loading import Filling, Measure, Weight

T = TypeVar("T")
_MEASURES: tuple[Measure, ...] = get_args(Measure)
_TANK_COLUMNS = (
    Column("code", numeric=False),
    *(Column(name, required=False) for name in (*_MEASURES, "density_t_m3")),
    *(Column(name, required=False, numeric=False) for name in ("free_surface", "name")),
)
_EXTRAS = ("windage_area_m2", "windage_z_m", "grain_heeling_moment_tm")
_WEIGHT_COLUMNS = (
    Column("name", numeric=False),
    *map(Column, ("mass_t", "x_m", "y_m", "z_m")),
    *(Column(name, required=False) for name in ("x_aft_m", "x_fore_m", *_EXTRAS)),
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
    table, errors = read_table(read_bytes(path), str(path), columns), list[Finding]()
    items = tuple(item for _, item in table.parse(read, errors))
    if errors:
        raise InputError(*dict.fromkeys(errors))
    return items, table.findings


def _filling(row: Row) -> Filling:
    given = [measure for measure in _MEASURES if measure in row.table.columns]
    if not given:
        raise messages.NO_HEADER.error(
            file=row.table.file, missing="the amount", columns="code, and one of " + ", ".join(_MEASURES)
        )
    measure = next((measure for measure in given if row.text(measure)), given[0])
    if (free_surface := _FREE_SURFACES.get(row.text("free_surface").lower())) is None:
        raise row.fault("free_surface", "actual or max")
    density = row.optional_number("density_t_m3", 0.3, 3)
    return Filling(tank_code(row.text("code")), row.number(measure, 0), measure, density, free_surface)


def _weight(row: Row) -> Weight:
    return Weight(
        row.text("name"),
        row.number("mass_t", 0),
        row.number("x_m"),
        row.number("y_m"),
        row.number("z_m"),
        row.optional_number("x_aft_m"),
        row.optional_number("x_fore_m"),
        *(row.optional_number(name, 0) or 0.0 for name in _EXTRAS),
    )
