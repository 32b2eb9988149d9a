"""A plan on its way in, before anything is replaced."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from PySide6.QtWidgets import QWidget

from lashing_app.calc.model.condition import Condition
from lashing_app.desktop import prompts
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.condition.plans import is_list, read_plan, with_voyage_beside
from lashing_app.formats.condition.saved import Saved, looks_like_saved_condition
from lashing_app.formats.condition.voyage_file import plan_meant_by
from lashing_app.formats.container_list import ListPreview, Reading, inspect_as_chosen
from lashing_app.formats.files import read_bytes
from lashing_app.formats.load_list import as_load_list
from lashing_app.formats.tabular.pages import is_workbook
from lashing_app.messages.load_lists import NO_SLOTS

T = TypeVar("T")
LARGE_BYTES = 750_000
_PACKED = 10
"""How much longer a workbook takes to read than text of its size."""


class Source(NamedTuple):
    data: bytes
    name: str
    path: Path | None = None
    """None for what was pasted."""

    @classmethod
    def of(cls, path: Path) -> "Source":
        path = plan_meant_by(path)
        return cls(read_bytes(path), path.name, path)

    @property
    def workbook(self) -> bool:
        return is_workbook(self.data)

    @property
    def large(self) -> bool:
        return len(self.data) * (_PACKED if self.workbook else 1) > LARGE_BYTES


class Incoming(NamedTuple):
    source: Source
    saved: Saved | None
    """None for a list that cannot be read as it stands."""
    table: ListPreview | None = None
    to_stow: bool = False
    """It was read as a load list, whose slots do not count."""

    @property
    def condition(self) -> Condition | None:
        return self.saved.condition if self.saved else None


def read(source: Source, reading: Reading | None = None, *, to_stow: bool = False) -> Incoming:
    """One that gives no slots is read as a load list, even if that was not asked for."""
    if not to_stow and not _lacks_slots(plan := _read(source, reading, to_stow=False)):
        return plan
    load = _read(source, reading, to_stow=True)
    saved = load.saved and load.saved._replace(condition=as_load_list(load.saved.condition))
    return load._replace(saved=saved, to_stow=True)


def _lacks_slots(plan: Incoming) -> bool:
    if plan.condition is None:
        return bool(plan.table and any(NO_SLOTS.action in error.action for error in plan.table.errors))
    boxes = as_load_list(plan.condition).containers
    is_saved = looks_like_saved_condition(plan.source.data)
    return bool(boxes) and not is_saved and not any(box.slot for box in boxes)


def _read(source: Source, reading: Reading | None, *, to_stow: bool) -> Incoming:
    data, name, path = source
    if not is_list(data):
        saved = (
            read_plan(path, to_stow=to_stow)
            if path
            else Saved(replace(read_baplie(data, name, to_stow=to_stow), title=name), None)
        )
        return Incoming(source, saved)
    table = inspect_as_chosen(data, name, reading or Reading(), to_stow=to_stow)
    if table.condition is None:
        return Incoming(source, None, table)
    encoding = reading.encoding if reading else None
    condition = with_voyage_beside(table.condition, path, encoding) if path else table.condition
    return Incoming(source, Saved(condition, None), table)


def start(
    parent: QWidget, source: Source, done: Callable[[Incoming], object], *, to_stow: bool = False
) -> None:
    run(parent, "Reading the plan…", partial(read, source, to_stow=to_stow), done, long=source.large)


def run(
    parent: QWidget, label: str, job: Callable[[], T], done: Callable[[T], object], *, long: bool
) -> None:
    """Short work is done at once, since a progress bar that only flashes would swallow keys."""
    if long:
        prompts.LongTask(parent, label, lambda _: job(), prompts.showing_errors(parent)(done))
    else:
        with prompts.showing_errors(parent):
            done(job())
