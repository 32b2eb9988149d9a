"""A ship folder's list of tanks and their sounding tables."""

import re
from functools import lru_cache

import numpy as np

from lashing_app.calc.messages import listing
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.ship.hull import Tank
from lashing_app.calc.model.units import SEA_WATER_T_M3
from lashing_app.formats.ship.layout import TANK_TABLES, TANKS
from lashing_app.formats.ship.source import ShipSource
from lashing_app.formats.tabular.rows import Row
from lashing_app.messages import ship as messages

_DENSITIES = {"heavy": 0.97, "lub": 0.9, "gas": 0.85, "diesel": 0.85, "fuel": 0.97, "fresh": 1.0, "misc": 1.0}
"""In t/m³, by a word in the tank's group, for a ship whose data gives none (our assumption)."""


@lru_cache(maxsize=1024)
def tank_code(text: str) -> str:
    """A spreadsheet writes the code 201 as 201.0."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", text)


def read_ship_tanks(source: ShipSource) -> dict[str, Tank]:
    file, levels_name, findings = source.path(TANKS), source.name(TANK_TABLES), source.findings
    if len(present := source.files.keys() & {TANKS, TANK_TABLES}) < 2:
        if present:
            problem = f"it and {levels_name} are needed together"
            findings.append(messages.CONTRADICTION.finding(file=file, line="", problem=problem))
        return {}
    try:
        table, levels = source.table(TANKS), source.table(TANK_TABLES)
        rows_of: dict[str, list[int]] = {}
        for at, text in enumerate(levels.texts("code")):
            rows_of.setdefault(tank_code(text), []).append(at)
        numbers = levels.matrix(("level_m", "volume_m3", "x_m", "y_m", "z_m", "inertia_m4"))
    except InputError as error:
        findings += error.findings
        return {}
    tanks: dict[str, Tank] = {}

    def read(row: Row) -> None:
        code = tank_code(row.text("code"))
        if not code or code in tanks:
            raise row.fault("code", "a code that no other tank has")
        own = numbers[rows_of.pop(code, [])]
        tank = _tank(row, code, own[np.argsort(own[:, 0], kind="stable")])
        if problem := _problem(tank):
            problem = f"tank {code} {problem} in {levels_name}"
            raise messages.CONTRADICTION.error(file=file, line=f", line {row.line}", problem=problem)
        tanks[code] = tank

    table.parse(read, findings)
    if rows_of:
        what = f"its rows for {listing([code[:20] for code in rows_of])}, which {source.name(TANKS)} does not list"
        findings.append(messages.UNUSED_FIGURES.finding(file=levels.file, what=what))
    return tanks


def _tank(row: Row, code: str, soundings: Floats) -> Tank:
    group, x_aft_m = row.text("group"), row.number("x_aft_m")
    usual = next((t_m3 for word, t_m3 in _DENSITIES.items() if word in group.lower()), SEA_WATER_T_M3)
    if len(soundings) and soundings[0, 1] > 0:
        soundings = np.concatenate([[[0, 0, *soundings[0, 2:5], 0]], soundings])
    # Of levels with the same volume, at the very bottom or top, one is enough.
    soundings = soundings[np.diff(soundings[:, 1], prepend=-1) != 0]
    return Tank(
        code=code,
        name=row.text("name") or code,
        group=group,
        x_aft_m=x_aft_m,
        x_fore_m=row.number("x_fore_m", x_aft_m),
        capacity_m3=row.number("capacity_m3", 0.001),
        max_inertia_m4=row.number("max_inertia_m4", 0),
        levels_m=soundings[:, 0],
        volumes_m3=soundings[:, 1],
        centres_m=soundings[:, 2:5],
        inertias_m4=soundings[:, 5],
        density_t_m3=row.optional_number("density_t_m3", 0.3, 3) or usual,
    )


def _problem(tank: Tank) -> str:
    if len(tank.levels_m) < 2:
        return "has no levels"
    if (np.diff(tank.volumes_m3) < 0).any() or (tank.inertias_m4 < 0).any():
        return "has a volume that falls as the level rises, or a negative inertia,"
    if abs(tank.volumes_m3[-1] - tank.capacity_m3) > 0.03 * tank.capacity_m3:
        return f"holds {tank.capacity_m3:g} m³, but {tank.volumes_m3[-1]:g} m³"
    if tank.max_inertia_m4 >= 1 and not tank.inertias_m4.any():
        return f"has a greatest inertia of {tank.max_inertia_m4:g} m⁴, but none at any level"
    return ""
