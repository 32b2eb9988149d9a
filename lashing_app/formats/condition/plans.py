"""Open a stow plan as a condition."""

from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from pydantic import create_model

from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.ship.gear import Record
from lashing_app.formats.baplie import looks_like_baplie, read_baplie
from lashing_app.formats.condition.loading_lists import read_tanks, read_weights
from lashing_app.formats.condition.saved import Saved, looks_like_saved_condition, read_saved_condition
from lashing_app.formats.files import read_bytes
from lashing_app.formats.settings import Settings
from lashing_app.formats.tabular.cells import is_space_aligned
from lashing_app.formats.tabular.pages import SEPARATORS, is_workbook
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import files as messages

_LIST_READERS = {"tanks": read_tanks, "weights": read_weights}
LISTS = tuple(key for key, declared in INPUTS.items() if declared.kind in _LIST_READERS)
"""The inputs that are given as the path of a list."""
_KEYS: dict[str, Any] = {
    own.name: (str if own.name in LISTS else own.type, None)
    for own in fields(Condition)
    if own.name in INPUTS
}
_VoyageFile = create_model("_VoyageFile", __base__=Record, **_KEYS)


def completed(condition: Condition, given: Mapping[str, Any], folder: Path = Path()) -> Condition:
    """With each input that is not None."""
    values = {key: value for key, value in given.items() if value is not None}
    findings = list(condition.findings)
    for key in LISTS:
        if key in values:
            values[key], remarks = _LIST_READERS[INPUTS[key].kind](folder / values[key])
            findings += remarks
    return replace(condition, **values, findings=tuple(findings))


def lists_beside(plan: Path) -> list[Path]:
    """The tank and weight lists that a plan's voyage file names."""
    return [plan.parent / name for key, name in _voyage_beside(plan).items() if key in LISTS and name]


def _voyage_beside(plan: Path) -> dict[str, Any]:
    path = plan.with_suffix(".toml")
    return dict(Settings(read_bytes(path), str(path)).validate(_VoyageFile)) if path.is_file() else {}


def with_voyage_beside(condition: Condition, plan: Path) -> Condition:
    """With the inputs in NAME.toml, if that lies beside the plan."""
    return completed(condition, _voyage_beside(plan), plan.parent)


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
