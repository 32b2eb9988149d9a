"""A presenter for each subject that has something to show, named as its module in `calc.subjects`.

A presenter has `sheets(result, subject)`, which yields a sheet for each state of the tanks or for the whole.
Its `APART`, if any, lists the ids of checks whose worst is shown beside that of the subject's other checks.
"""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.subjects import MODULES, subjects
from lashing_app.present.numbers import worst_shown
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


def nearest_checks(subject: SubjectResult) -> list[Check]:
    """What stands for a subject in a summary."""
    apart = getattr(_presenters().get(subject.id), "APART", ())
    groups: dict[str, list[Check]] = {}
    for check in subject.checks:
        groups.setdefault(check.id if check.id in apart else "", []).append(check)
    return [worst for own in groups.values() if (worst := worst_shown(own))]
