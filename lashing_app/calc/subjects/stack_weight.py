"""Stack weight: each stack's mass against the ship's limit, and the mass on a box against its own.

It needs no draught or GM.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from lashing_app.calc.messages import Message, stow
from lashing_app.calc.model.finding import Check, worst_of
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.subjects.base import Basis, Subject
from lashing_app.calc.subjects.lashing import without_boxes

OVER = Message.over("stack_mass", "Move a box to another stack, or swap it for a lighter one.")
MIXED = Message.over("mixed_mass", "Move a box of this stack to another, or swap it for a lighter one.")
_LIGHTEN_PILE = "Use lighter boxes here, take a tier off, or stow them in 20 ft guides."
PILE_BOX = Message.over("pile_box", _LIGHTEN_PILE)
PILE_MASS = Message.over("pile_mass", _LIGHTEN_PILE)
TOP_LOAD = Message(
    "top_load",
    "exceeded",
    "The box in {check.place} has {value} t on top of it; its own limit is {limit} t.",
    "Move it higher in the stack, or take off the boxes above it.",
)


def _judge(basis: Basis) -> SubjectResult:
    if basis.lashing is None or not basis.condition.containers:
        return without_boxes(SUBJECT, basis)
    use = basis.lashing.stack_table.mass_use
    shown = ~(use <= 1)
    if use.size:
        shown[use.argmax()] = True
    of_stacks = (stack.mass_check for stack in basis.lashing.stacks_at(np.flatnonzero(shown)))
    nearest = worst_of(basis.lashing.mass_checks)
    others = (check for check in basis.lashing.mass_checks if check is nearest or check.exceeded)
    faults = (finding for finding in basis.of_stow if finding.severity == "not-assessed")
    return SUBJECT.result(
        checks=(*of_stacks, *others),
        figures=[KeyFigure("stacks", "Loaded stacks", len(use), "")],
        findings=(
            *faults,
            *(finding for finding in basis.of_forces if finding.code == stow.MIXED_STACK.code),
        ),
        ran_whole=basis.left_out == 0,
    )


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    for stack in result.lashing.stacks if result.lashing else ():
        yield Value(stack.line.place, "mass_t", stack.mass_t, stack.line.max_mass_t)
    for check in result.lashing.mass_checks if result.lashing else ():
        yield Value(check.place, f"{check.id}_t", check.value, max(check.limit, 1.0))  # a limit may be 0


SUBJECT = Subject(
    "stack-weight",
    "Stack weight",
    _judge,
    {own.code: own for own in (OVER, MIXED, PILE_BOX, PILE_MASS, TOP_LOAD)},
    _values,
)
