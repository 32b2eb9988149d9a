"""The draught against the load line."""

from collections.abc import Iterator

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.present.numbers import criteria
from lashing_app.present.sheet import Sheet

APART = ("typed_draught", "read_draught")


def sheets(result: Result, subject: SubjectResult) -> Iterator[Sheet]:
    for state in dict.fromkeys(check.state for check in subject.checks):
        title = f"Load line on {state}" if state else "Load line, by the draught typed or read"
        yield Sheet("", [criteria(title, subject.checks_in(state))], state)
