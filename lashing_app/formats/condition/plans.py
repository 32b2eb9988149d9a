"""Open a stow plan as a condition."""

from collections.abc import Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, create_model

from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.ship.gear import Record
from lashing_app.formats.baplie import looks_like_baplie, read_baplie
from lashing_app.formats.condition.given_lists import LISTS, paths_of, with_lists
from lashing_app.formats.condition.saved import Saved, looks_like_saved_condition, read_saved_condition
from lashing_app.formats.files import read_bytes
from lashing_app.formats.settings import Settings
from lashing_app.formats.tabular.cells import is_space_aligned
from lashing_app.formats.tabular.pages import SEPARATORS, is_workbook
from lashing_app.formats.tabular.reading import Reading
from lashing_app.messages import files as messages

__all__ = ["LISTS", "completed", "is_list", "lists_beside", "read_plan", "with_voyage_beside"]

_Names = Annotated[
    tuple[str, ...], BeforeValidator(lambda given: given if isinstance(given, list) else [given])
]
_KEYS: dict[str, Any] = {
    own.name: (_Names if own.name in LISTS else own.type, None)
    for own in fields(Condition)
    if own.name in INPUTS
}
_VoyageFile = create_model("_VoyageFile", __base__=Record, **_KEYS)


def completed(
    condition: Condition, given: Mapping[str, Any], folder: Path = Path(), encoding: str | None = None
) -> Condition:
    """With each input that is not None. Tanks and weights are the path of a list, or several that add up."""
    for key in LISTS:
        if paths := paths_of(given.get(key), folder):
            condition = with_lists(condition, key, paths, encoding)
    return replace(
        condition, **{k: value for k, value in given.items() if value is not None and k not in LISTS}
    )


def lists_beside(plan: Path) -> list[Path]:
    """The tank and weight lists that a plan's voyage file names."""
    voyage = _voyage_beside(plan)
    return [path for key in LISTS for path in paths_of(voyage.get(key), plan.parent)]


def _voyage_beside(plan: Path) -> dict[str, Any]:
    path = plan.with_suffix(".toml")
    return dict(Settings(read_bytes(path), str(path)).validate(_VoyageFile)) if path.is_file() else {}


def with_voyage_beside(condition: Condition, plan: Path, encoding: str | None = None) -> Condition:
    """With the inputs in NAME.toml, if that lies beside the plan."""
    return completed(condition, _voyage_beside(plan), plan.parent, encoding)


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
    return Saved(with_voyage_beside(titled, path, reading.encoding if reading else None), None)
