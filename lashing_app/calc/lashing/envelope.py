"""The greatest of each force over all cases, with the case that gives it."""

import math
from typing import TypeAlias

import numpy as np

from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.model.arrays import Bools, Cases, Floats, Ints
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.result.lashing import CHECKS, ROD
from lashing_app.calc.rules.lashing_rule import LashingRule

_PLAYS = ("no play", "full play")
_TIE_KN = 1e-6
Cells: TypeAlias = tuple[slice, slice | Ints]
"""Some tiers of some places."""


def case_names(rule: LashingRule, cases: tuple[str, ...]) -> tuple[str, ...]:
    """The plain cases, which are all that an end with no rods has, and then each with wall and play."""
    lashed = (f"{case}, {wall}, {play}" for play in _PLAYS for wall in rule.walls for case in cases)
    return (*cases, *lashed)


def box_checks(rule: LashingRule) -> list[int]:
    """Where each force of an envelope stands among a result's checks. The rule's own follow those of the rods."""
    return [*range(ROD), *range(len(CHECKS), len(CHECKS) + len(rule.own_checks))]


@frozen
class Envelope:
    place: Ints
    """`StackModel.place`."""
    force_kn: Floats
    """[force, tier, place], for the forces of `box_checks`; 0 in a hold for those that apply only on deck."""
    case: Cases
    lock_open: Bools
    """[tier, place]."""
    tension_kn: Floats
    """For each rod of the rigging."""
    tension_case: Cases
    solved: Bools
    """By end."""
    beyond: Bools
    """By box: the rule gives no loads for it, and its ends are not solved."""
    lifts: Bools
    """By box: its upward acceleration exceeds gravity."""
    accelerations_m_s2: Floats
    """[box, direction]."""
    wind_kn: Floats

    def places_of(self, ends: Ints) -> slice | Ints:
        """As a slice if they adjoin, which is much quicker."""
        places = self.place[ends]
        adjoin = len(places) and (np.diff(places) == 1).all()
        return slice(places[0], places[-1] + 1) if adjoin else places

    def put(self, force: int, at: Cells, force_kn: Floats, case: Cases) -> None:
        self.force_kn[force][at], self.case[force][at] = force_kn, case

    def raise_to(self, force: int, at: Cells, force_kn: Floats, case: Cases) -> None:
        self.put(force, at, *greater(self.force_kn[force][at], self.case[force][at], force_kn, case))

    def joined(self, other: "Envelope", first_case: int) -> "Envelope":
        """The greater of both everywhere, with the other's cases numbered from `first_case`."""
        harder = other.tension_kn > self.tension_kn
        return Envelope(
            place=self.place,
            force_kn=np.maximum(self.force_kn, other.force_kn),
            case=np.where(other.force_kn > self.force_kn, other.case + first_case, self.case),
            lock_open=self.lock_open | other.lock_open,
            tension_kn=np.maximum(self.tension_kn, other.tension_kn),
            tension_case=np.where(harder, other.tension_case + first_case, self.tension_case),
            solved=self.solved & other.solved,
            beyond=self.beyond | other.beyond,
            lifts=self.lifts | other.lifts,
            accelerations_m_s2=np.maximum(self.accelerations_m_s2, other.accelerations_m_s2),
            wind_kn=np.maximum(self.wind_kn, other.wind_kn),
        )


def blank_envelope(model: StackModel) -> Envelope:
    """With no end solved."""
    (tiers, ends), rods, boxes = model.ends.boxes.shape, len(model.rigging.end), len(model.z_m)
    forces, shape = len(box_checks(model.rule)), (tiers, model.rigging.is_solved.sum())
    return Envelope(
        place=model.place,
        force_kn=np.zeros((forces, *shape)),
        case=np.zeros((forces, *shape), np.int32),
        lock_open=np.zeros(shape, bool),
        tension_kn=np.zeros(rods),
        tension_case=np.zeros(rods, np.int32),
        solved=np.zeros(ends, bool),
        beyond=np.zeros(boxes, bool),
        lifts=np.zeros(boxes, bool),
        accelerations_m_s2=np.full((boxes, 3), np.nan),
        wind_kn=np.full(boxes, np.nan),
    )


def greatest(values: Floats) -> tuple[Floats, Cases]:
    """Over all axes but the last two, and not below 0. Of cases that tie, the first is named."""
    cases = values.reshape(math.prod(values.shape[:-2]), *values.shape[-2:])
    most = cases.max(axis=0)
    rank = np.arange(len(cases), 0, -1, dtype=np.min_scalar_type(len(cases)))[:, None, None]
    first = np.int32(len(cases)) - ((cases >= most - _TIE_KN).view(np.uint8) * rank).max(axis=0, initial=1)
    return np.maximum(most, 0.0) + 0.0, first


def greater(one_kn: Floats, one_case: Cases, other_kn: Floats, other_case: Cases) -> tuple[Floats, Cases]:
    """Where they tie, the first is named."""
    return np.maximum(one_kn, other_kn), np.where(other_kn > one_kn + _TIE_KN, other_case, one_case)
