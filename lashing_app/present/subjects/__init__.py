"""A presenter for each subject that has something to show, named as its module in `calc.subjects`.

A presenter has `sheets(result, subject)`, which yields a sheet for each state of the tanks or for the whole.
"""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from lashing_app.calc.model.result import Result
from lashing_app.calc.subjects import MODULES, subjects
from lashing_app.present.sheet import Sheet


@cache
def _presenters() -> dict[str, ModuleType]:
    paths = {id: f"{__name__}.{name}" for id, name in zip(subjects(), MODULES, strict=True)}
    return {id: import_module(path) for id, path in paths.items() if find_spec(path)}


def sheets_of(result: Result, subject_id: str) -> list[Sheet]:
    """None for a subject that was not asked for."""
    presenter = _presenters().get(subject_id)
    if presenter is None or not result.asked(subject_id):
        return []
    return list(presenter.sheets(result, result.subject(subject_id)))


def all_sheets(result: Result) -> list[Sheet]:
    return [sheet for subject in result.subjects for sheet in sheets_of(result, subject.id)]
