"""The ship's operating limits and the ports' limits."""

from collections.abc import Iterator

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.present.numbers import criteria, figure
from lashing_app.present.sheet import Facts, Sheet


def sheets(result: Result, subject: SubjectResult) -> Iterator[Sheet]:
    for state in dict.fromkeys(own.state for own in subject.figures + subject.checks):
        title = f"Port limits on {state}" if state else "Port limits, by the typed draught"
        pairs = [(own.name, figure(own.value, own.unit)) for own in subject.figures if own.state == state]
        checks = criteria("" if pairs else title, subject.checks_in(state))
        yield Sheet("", [Facts(title, pairs), checks], state)
