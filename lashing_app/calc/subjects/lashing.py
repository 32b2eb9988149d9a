"""Lashing: the forces on every container and rod, and the room that each box has."""

from collections.abc import Iterable, Iterator

import numpy as np

from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import ROUNDING, Check
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import FORCES, LashingResult
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.subjects.base import NO_STACKS, Basis, Subject

_MOVE_DOWN = "Move heavy boxes lower or inboard, or take off the top box."
RACKING = Message.over("racking", "Put lighter boxes on top, take off the top box, or lash higher up.")
SIDE_RACKING = Message.over("side_racking", "Take mass out of this stack, or move it toward midships.")
POST = Message.over("post_compression", "Lighten the boxes above this one, or take off the top box.")
BOTTOM = Message.over("bottom_compression", "Lighten this stack, above all its upper tiers.")
LIFT = Message.over(
    "lift", "Take off the top box, put heavy boxes lowest, or shelter the stack from the wind."
)
SHEAR = Message.over("shear", "Lighten the boxes from this one upward, or add rods.")
ROD = Message.over("rod", f"{_MOVE_DOWN} More rods may share the load.")
CASTING_HORIZONTAL = Message.over("casting_horizontal", _MOVE_DOWN)
CASTING_VERTICAL = Message.over("casting_vertical", _MOVE_DOWN)
SEPARATION = Message.over(
    "separation", "These locks hold no pull. Take off the top box, put heavy boxes lowest, or add rods."
)
OVER = {
    message.code: message
    for message in (
        RACKING,
        SIDE_RACKING,
        POST,
        BOTTOM,
        LIFT,
        SHEAR,
        ROD,
        CASTING_HORIZONTAL,
        CASTING_VERTICAL,
        SEPARATION,
    )
}
"""Each code is its check's id."""


def without_boxes(subject: Subject, basis: Basis) -> SubjectResult:
    """For a condition with no containers, or a ship with no stacks for them."""
    lacks = [] if basis.lashing else [NO_STACKS]
    if basis.condition.containers:
        return subject.result(lacks=lacks)
    return subject.result(skipped="not-applicable", reason="There are no containers.", lacks=lacks)


def _judge(basis: Basis) -> SubjectResult:
    lashing = basis.lashing
    if lashing is None or not basis.condition.containers:
        return without_boxes(SUBJECT, basis)
    all_typed = lashing.assessed_at and all(at.draught_typed and at.gm_typed for at in lashing.assessed_at)
    of_room = (finding.check for finding in basis.of_stow if finding.check)
    return SUBJECT.result(
        # Each check once, since a bundle's flat racks have one result.
        checks=dict.fromkeys([*_forces_that_matter(lashing), *of_room]),
        figures=lashing.sea.key_figures,
        findings=basis.of_forces if all_typed else basis.of_flotation + basis.of_forces,
        ran_whole=bool(lashing.boxes.assessed.all()),
    )


def _forces_that_matter(lashing: LashingResult) -> Iterator[Check]:
    if worst := lashing.worst_check():
        yield worst
    # "Not within" rather than "over", so that a force that is not a number can never pass.
    boxes = np.flatnonzero(~(lashing.use <= 1 + ROUNDING) & lashing.boxes.assessed)
    over = ~(lashing.ratios[boxes] <= 1 + ROUNDING).all(axis=1)
    for at, kind in np.argwhere(over).tolist():
        yield lashing.check(int(boxes[at]), kind)


def force_values(lashing: LashingResult) -> Iterator[Value]:
    """The greater end's force and the lower end's limit, since a tie could make either end the worse."""
    forces_kn = np.hstack([lashing.forces_kn, lashing.values_kn[:, :, len(FORCES) :].max(axis=1)]).tolist()
    limits_kn = lashing.limits_kn.min(axis=1).tolist()
    for box in np.flatnonzero(lashing.boxes.assessed).tolist():
        for name, force_kn, limit_kn in zip(lashing.labels, forces_kn[box], limits_kn[box], strict=True):
            yield Value(lashing.places[box], f"{name}_kn", force_kn, limit_kn)


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    if result.lashing is None:
        return
    yield from (force for force in force_values(result.lashing) if force.allowable != np.inf)
    table = result.lashing.end_table
    if not table.keys:  # no deck end was solved
        return
    for rod in np.argsort(table.rod_end, kind="stable").tolist():
        spec = table.rod_specs[rod]
        name = " ".join(filter(None, (f"tier {spec.tier}", spec.casting, spec.kind, spec.side)))
        place = f"{table.keys[table.rod_end[rod]]}, {name}"
        yield Value(place, "tension_kn", table.rod_tension_kn[rod], table.rod_limit_kn[rod])


SUBJECT = Subject("lashing", "Lashing", _judge, OVER, _values)
