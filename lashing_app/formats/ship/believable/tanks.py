"""The believable ranges of the list of tanks and of their sounding tables."""

import re
from collections.abc import Callable, Iterator

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import Tank
from lashing_app.formats.ship.believable.hull import size_of
from lashing_app.formats.ship.believable.ranges import (
    ANY,
    BESIDE_NEIGHBOURS,
    MISTYPED,
    NOT_FROM_AFT,
    NOT_FROM_BASELINE,
    NOT_METRES,
    Columns,
    Range,
    greatest_in_group,
)
from lashing_app.formats.ship.tank_tables import tank_code

_NOT_M4 = "a free surface left out, or another unit than m⁴"
_IN_TANK = "for a tank of that size"


def _of_tanks(table: Columns, ship: Ship, figure: Callable[[Tank], float]) -> Floats:
    """A figure of each row's tank."""
    assert ship.hull
    by_code = {code: figure(tank) for code, tank in ship.hull.tanks.items()}
    return np.array([by_code.get(tank_code(text), np.nan) for text in table.table.texts("code")], float)


def _least_inertia_m4(tank: Tank) -> float:
    """Half that of a box of its length, height and volume, which no shape has less than; less 1 for rounding."""
    mean_area_m2 = tank.capacity_m3 / np.ptp(tank.levels_m)
    box_m4 = mean_area_m2**3 / (12 * np.square(tank.x_fore_m - tank.x_aft_m))
    return float(0.5 * box_m4 - 1)


def _side(tank: Tank) -> float:
    """-1 if its name says port, 1 if starboard."""
    words = set(re.findall(r"[a-z]+", tank.name.lower()))
    return bool(words & {"starboard", "stbd"}) - ("port" in words)


def tanks(table: Columns, ship: Ship) -> Iterator[Range]:
    length, breadth, depth = size_of(ship)
    long_m = table["x_fore_m"] - table["x_aft_m"]
    high_m = _of_tanks(table, ship, lambda tank: np.ptp(tank.levels_m))
    for column in "x_aft_m", "x_fore_m":
        yield Range(column, -0.1 * length, 1.1 * length, NOT_FROM_AFT)
    cause = f"another unit than m³, or its ends or levels in {NOT_METRES}"
    yield Range(
        "capacity_m3", 0, 1.1 * breadth * long_m * np.minimum(high_m, 1.5 * depth), cause, "between its ends"
    )
    most_m4 = 1.1 * long_m * breadth**3 / 12
    yield Range("max_inertia_m4", _of_tanks(table, ship, _least_inertia_m4), most_m4, _NOT_M4, _IN_TANK)
    tabled_m4, by_table = _of_tanks(table, ship, lambda tank: tank.inertias_m4.max()), "by its sounding table"
    yield Range("max_inertia_m4", 0.8 * tabled_m4 - 1, ANY, _NOT_M4, by_table)
    assert ship.hull
    full_m = np.array([tank.centres_m[-1] for tank in ship.hull.tanks.values()])
    margins_m = {"x_m": 0.01 * length, "y_m": 0.03 * breadth, "z_m": 0.04 * depth}
    for (column, margin_m), centre_m in zip(margins_m.items(), full_m.T, strict=True):
        yield Range(column, centre_m - margin_m, centre_m + margin_m, f"{MISTYPED}, here or there", by_table)
    side, cause = _of_tanks(table, ship, _side), "y counted positive to port"
    yield Range("y_m", -0.5, ANY, cause, "for a tank to starboard", side > 0)
    yield Range("y_m", -ANY, 0.5, cause, "for a tank to port", side < 0)
    water = [group.lower() in ("ballast", "fresh water") for group in table.table.texts("group")]
    yield Range("density_t_m3", 0.99, 1.05, MISTYPED, "for water", water)


def tank_tables(table: Columns, ship: Ship) -> Iterator[Range]:
    _, breadth, depth = size_of(ship)
    tank = np.unique(list(map(tank_code, table.table.texts("code"))), return_inverse=True)[1].astype(float)
    aft_m, fore_m = (
        _of_tanks(table, ship, lambda own: own.x_aft_m),
        _of_tanks(table, ship, lambda own: own.x_fore_m),
    )
    level_m, inertia_m4, wet = table["level_m"], table["inertia_m4"], table["volume_m3"] > 0
    high_m = _of_tanks(table, ship, lambda own: np.ptp(own.levels_m))
    yield Range("level_m", -0.1 * depth, 2 * depth, NOT_METRES)
    yield Range("x_m", aft_m - 1, fore_m + 1, NOT_FROM_AFT, "between that tank's ends", wet)
    yield Range("y_m", -breadth / 2, breadth / 2, NOT_METRES, where=wet)
    yield Range("z_m", -0.01 * depth, 2 * depth, NOT_FROM_BASELINE, where=wet)
    full = level_m == greatest_in_group(level_m, tank)
    yield Range("z_m", 0.2 * high_m, ANY, NOT_FROM_BASELINE, "for that tank when full", full)
    widest = inertia_m4 == greatest_in_group(inertia_m4, tank)
    yield Range(
        "inertia_m4",
        _of_tanks(table, ship, _least_inertia_m4),
        ANY,
        _NOT_M4,
        "as that tank's greatest",
        widest,
    )
    stated_m4 = _of_tanks(table, ship, lambda own: own.max_inertia_m4)
    yield Range(
        "inertia_m4", 0.3 * stated_m4 - 1, ANY, _NOT_M4, "as the greatest, by the list of tanks", widest
    )
    inner = table.neighbours(table["volume_m3"], "level_m", tank).min(0) > 0
    lesser_m4 = table.neighbours(inertia_m4, "level_m", tank).min(0)
    yield Range("inertia_m4", 0.2 * lesser_m4 - 1, ANY, MISTYPED, BESIDE_NEIGHBOURS)
    for column, margin_m in (
        ("x_m", 1 + 0.1 * (fore_m - aft_m)),
        ("y_m", 0.05 * breadth),
        ("z_m", 0.02 * depth),
    ):
        yield table.in_line(column, margin_m, "level_m", tank)._replace(where=inner)
