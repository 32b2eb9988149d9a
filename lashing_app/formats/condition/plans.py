"""Open a stow plan as a condition."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.ship.gear import Record
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.formats.baplie import looks_like_baplie, read_baplie
from lashing_app.formats.condition.loading_lists import read_tanks, read_weights
from lashing_app.formats.condition.saved import Saved, looks_like_saved_condition, read_saved_condition
from lashing_app.formats.files import read_bytes
from lashing_app.formats.settings import Settings
from lashing_app.formats.tabular.cells import is_space_aligned
from lashing_app.formats.tabular.pages import SEPARATORS, is_workbook
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import files as messages


class _Voyage(Record):
    draught_m: float | None = None
    gm_m: float | None = None
    route: str | None = None
    wind_speed_m_s: float | None = None
    title: str | None = None
    water_density_t_m3: float | None = None
    harbour: bool | None = None
    read_draughts_m: Marks | None = None
    tanks: str | None = None
    arrival_tanks: str | None = None
    weights: str | None = None
    """The last three name files in the same folder."""


def completed(condition: Condition, given: Mapping[str, Any], folder: Path = Path()) -> Condition:
    """With each value that is not None. Tanks and weights are given as the paths of their lists."""
    values = {name: value for name, value in given.items() if value is not None}
    findings = list(condition.findings)
    for name, read in (("tanks", read_tanks), ("arrival_tanks", read_tanks), ("weights", read_weights)):
        if name in values:
            values[name], remarks = read(folder / values[name])
            findings += remarks
    return replace(condition, **values, findings=tuple(findings))


def lists_beside(plan: Path) -> list[Path]:
    """The tank and weight lists that a plan's voyage file names."""
    voyage = _voyage_beside(plan)
    return [plan.parent / name for name in (voyage.tanks, voyage.arrival_tanks, voyage.weights) if name]


def _voyage_beside(plan: Path) -> _Voyage:
    path = plan.with_suffix(".toml")
    return Settings(read_bytes(path), str(path)).validate(_Voyage) if path.is_file() else _Voyage()


def with_voyage_beside(condition: Condition, plan: Path) -> Condition:
    """With the voyage of NAME.toml, if that lies beside the plan."""
    return completed(condition, dict(_voyage_beside(plan)), plan.parent)


def is_list(data: bytes) -> bool:
    """Whether a plan is a container list, by its content: a workbook, or text in columns."""
    if is_workbook(data):
        return True
    head = data[:16_384].replace(b"\0", b"")
    if looks_like_saved_condition(data) or looks_like_baplie(data) or b"LOC+147" in head:
        return False
    separated = any(mark in head for mark in SEPARATORS.encode())
    return separated or b"<table" in head.lower() or is_space_aligned(head.decode("latin-1").splitlines())


def read_plan(path: Path, reading: Reading | None = None) -> Saved:
    """A saved condition, or a BAPLIE or a list with the voyage beside it. `reading` bears on a list only."""
    if not (data := read_bytes(path)):
        raise messages.EMPTY.error(file=path)
    if looks_like_saved_condition(data):
        return read_saved_condition(data, str(path))
    if is_list(data):
        from lashing_app.formats.container_list import read_list

        condition = read_list(data, path.name, reading)
    else:
        condition = read_baplie(data, path.name)
    voyage = condition.header.voyage
    titled = replace(condition, title=f"Voyage {voyage}, {path.name}" if voyage else path.name)
    return Saved(with_voyage_beside(titled, path), None)
