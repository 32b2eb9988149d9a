"""Local loads: the program does not check them, and every verdict says so."""

from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.subjects.base import Basis, Subject


def _judge(basis: Basis) -> SubjectResult:
    reason = "This program does not check the load of other cargo on decks, hatch covers or the tank top."
    return SUBJECT.result(skipped="not-checked", reason=reason)


SUBJECT = Subject("local-loads", "Local loads", _judge)
