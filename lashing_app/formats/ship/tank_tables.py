"""A ship folder's list of tanks and their sounding tables."""

import re
from pathlib import Path

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship.hull import Tank
from lashing_app.calc.model.units import SEA_WATER_T_M3
from lashing_app.formats.ship.layout import COLUMNS, TANK_TABLES, TANKS, Files
from lashing_app.formats.tabular.rows import Row
from lashing_app.formats.tabular.tables import read_table
from lashing_app.messages import ship as messages

_DENSITIES = {"heavy": 0.97, "lub": 0.9, "gas": 0.85, "diesel": 0.85, "fuel": 0.97, "fresh": 1.0, "misc": 1.0}
"""In t/m³, by a word in the tank's group, for a ship whose data gives none (our assumption)."""


def tank_code(text: str) -> str:
    """A spreadsheet writes the code 201 as 201.0."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", text)


def read_ship_tanks(files: Files, origin: str, findings: list[Finding]) -> dict[str, Tank]:
    file = str(Path(origin, TANKS))
    if TANKS not in files or TANK_TABLES not in files:
        if TANKS in files or TANK_TABLES in files:
            problem = f"it and {TANK_TABLES} are needed together"
            findings.append(messages.CONTRADICTION.finding(file=file, line="", problem=problem))
        return {}
    try:
        table = read_table(files[TANKS], file, COLUMNS[TANKS])
        levels = read_table(files[TANK_TABLES], str(Path(origin, TANK_TABLES)), COLUMNS[TANK_TABLES])
        codes = np.array([tank_code(text) for text in levels.texts("code")])
        numbers = levels.matrix(("level_m", "volume_m3", "x_m", "y_m", "z_m", "inertia_m4"))
    except InputError as error:
        findings += error.findings
        return {}
    findings += table.findings + levels.findings
    tanks: dict[str, Tank] = {}

    def read(row: Row) -> None:
        code = tank_code(row.text("code"))
        if not code or code in tanks:
            raise row.fault("code", "a code that no other tank has")
        own = numbers[codes == code]
        tank = _tank(row, code, own[np.argsort(own[:, 0], kind="stable")])
        if problem := _problem(tank):
            problem = f"tank {code} {problem} in {TANK_TABLES}"
            raise messages.CONTRADICTION.error(file=file, line=f", line {row.line}", problem=problem)
        tanks[code] = tank

    table.parse(read, findings)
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
