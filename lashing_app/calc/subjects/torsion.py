"""Torsion: the still-water moment at each of the ship's points, in every state of the tanks."""

from collections.abc import Iterable, Iterator

from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.subjects.base import Basis, Subject

OVER = Message.over(
    "torsion", "Even out port and starboard within the bays that have the greatest heeling moments."
)
INCOMPLETE = Message(
    "torsion-incomplete",
    "not-assessed",
    "The torsion leaves out {count} container(s) with no mass or no place on this ship.",
    "Cure the faults listed for those containers.",
)


def _judge(basis: Basis) -> SubjectResult:
    if basis.ship.torsion is None:
        return SUBJECT.without_data("Torsion (no limits)")
    findings = list(basis.of_weights)
    if basis.torsions and basis.left_out:
        findings.append(INCOMPLETE.finding(count=basis.left_out))
    return SUBJECT.result(
        checks=(check for torsion in basis.torsions for _, check in torsion.points),
        figures=(
            KeyFigure("greatest_knm", "Greatest moment", float(abs(own.curve_knm).max()), "kN·m", own.state)
            for own in basis.torsions
        ),
        findings=findings,
        ran_whole=len(basis.torsions) == max(len(basis.states), 1),
    )


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    for point, check in result.torsion.points if result.torsion else ():
        yield Value(point.name, "moment_knm", check.value, check.limit)


SUBJECT = Subject("torsion", "Torsion", _judge, OVER, _values)
