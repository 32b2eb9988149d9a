"""Dangerous goods: the program does not check them, and every verdict says so."""

from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.subjects.base import Basis, Subject


def _judge(basis: Basis) -> SubjectResult:
    reason = "This program does not check segregation or stowage. The IMDG Code and the manifest govern."
    return SUBJECT.result(skipped="not-checked", reason=reason)


SUBJECT = Subject("dangerous-goods", "Dangerous goods", _judge)
