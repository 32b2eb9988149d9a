"""Stack weight: each stack's mass against the ship's limit. It needs no draught or GM."""

from collections.abc import Iterable, Iterator

from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.subjects.base import Basis, Subject
from lashing_app.calc.subjects.lashing import without_boxes

OVER = Message.over("stack_mass", "Move a box to another stack, or swap it for a lighter one.")


def _judge(basis: Basis) -> SubjectResult:
    if basis.lashing is None or not basis.condition.containers:
        return without_boxes(SUBJECT, basis)
    stacks = basis.lashing.stacks
    heaviest = max(stacks, key=lambda stack: stack.mass_use, default=None)
    return SUBJECT.result(
        checks=(stack.mass_check for stack in stacks if stack is heaviest or not stack.mass_use <= 1),
        figures=[KeyFigure("stacks", "Loaded stacks", len(stacks), "")],
        findings=(finding for finding in basis.of_stow if finding.severity == "not-assessed"),
        ran_whole=basis.left_out == 0,
    )


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    for stack in result.lashing.stacks if result.lashing else ():
        yield Value(stack.line.place, "mass_t", stack.mass_t, stack.line.max_mass_t)


SUBJECT = Subject("stack-weight", "Stack weight", _judge, OVER, _values)
