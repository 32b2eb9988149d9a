"""Solve every stack end in every case, and keep the greatest of each force with the case that gives it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lashing_app.calc.lashing import solver
from lashing_app.calc.lashing.ends import by_tier
from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.lashing.statics import Influence, Internal, from_top, influence_of, unlashed
from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.result import lashing as kinds
from lashing_app.calc.model.result.lashing import ROD, Motions, Roll
from lashing_app.calc.model.units import G
from lashing_app.calc.rules import LashingRule

_WALLS = ("doors", "closed ends")
_PLAYS = ("no play", "full play")
_TOUCHING_KN = 0.02
"""A partly open joint carries nothing; this allows for the solver's rounding."""


def case_names(rule: LashingRule) -> tuple[str, ...]:
    """The plain cases, which are all that an end with no rods has, and then each with wall and play."""
    lashed = (f"{case}, {wall}, {play}" for play in _PLAYS for wall in _WALLS for case in rule.CASES)
    return (*rule.CASES, *lashed)


@dataclass(frozen=True, eq=False)
class Envelope:
    force_kn: Floats
    """[force, tier, end], for the forces before `ROD`."""
    case: Ints
    lock_open: Bools
    """[tier, end]."""
    tension_kn: Floats
    """For each rod of the rigging."""
    tension_case: Ints
    solved: Bools
    """By end."""
    accelerations_m_s2: Floats
    """[box, direction]."""
    wind_kn: Floats

    def joined(self, other: "Envelope", first_case: int) -> "Envelope":
        """The greater of both everywhere, with the other's cases numbered from `first_case`."""
        harder = other.tension_kn > self.tension_kn
        return Envelope(
            force_kn=np.maximum(self.force_kn, other.force_kn),
            case=np.where(other.force_kn > self.force_kn, other.case + first_case, self.case),
            lock_open=self.lock_open | other.lock_open,
            tension_kn=np.maximum(self.tension_kn, other.tension_kn),
            tension_case=np.where(harder, other.tension_case + first_case, self.tension_case),
            solved=self.solved & other.solved,
            accelerations_m_s2=np.maximum(self.accelerations_m_s2, other.accelerations_m_s2),
            wind_kn=np.maximum(self.wind_kn, other.wind_kn),
        )


@dataclass(frozen=True, eq=False)
class _Batch:
    """Ends with the same number of rods, loaded toward the same side."""

    ends: Ints
    rods: Ints
    """[single rod, end]: index into the rigging."""
    leeward: Ints
    tiers: int
    """Up to the highest rod; above it the rods change nothing."""
    second_side: bool


def blank_envelope(model: StackModel) -> Envelope:
    """With no end solved."""
    shape, rods, boxes = model.ends.boxes.shape, len(model.rigging.end), len(model.z_m)
    return Envelope(
        force_kn=np.zeros((ROD, *shape)),
        case=np.zeros((ROD, *shape), np.intp),
        lock_open=np.zeros(shape, bool),
        tension_kn=np.zeros(rods),
        tension_case=np.zeros(rods, np.intp),
        solved=np.zeros(shape[1], bool),
        accelerations_m_s2=np.full((boxes, 3), np.nan),
        wind_kn=np.full(boxes, np.nan),
    )


def envelope_of(model: StackModel, sea: Motions, wind_speed_m_s: float, roll: Roll | None = None) -> Envelope:
    roll = roll or Roll(np.array([sea.roll_deg]), np.array([sea.roll_rad_s2]))
    rule, boxes = model.rule, model.ends.boxes
    centre = by_tier(model.centre_share, boxes)
    ax, ay, az = rule.accelerations(sea, roll, model.lbp_m, model.x_m, model.y_m, model.z_m)
    wind_kn = rule.wind_pressures_kn_m2(roll, wind_speed_m_s) * model.wind_area_m2 / 2
    mass_t = model.stow.load_t
    along_kn = by_tier(ax * mass_t / 2, boxes)
    free = unlashed(
        inertia_kn=by_tier(ay * mass_t, boxes) * model.ends.share,
        wind_kn=by_tier(wind_kn, boxes),
        along_kn=along_kn,
        vertical_kn=by_tier(az * mass_t / 4, boxes),
        height_m=model.tier_height_m,
        centre=centre,
    )
    envelope = blank_envelope(model)
    envelope.solved[:] = True
    envelope.lock_open[:] = (free.corner.max(axis=(0, 1)) > 0) & model.ends.on_deck & (model.gap_mm > 0)
    envelope.accelerations_m_s2[:] = np.array([np.abs(a).max(axis=0) for a in (ax, ay, az)]).T
    envelope.wind_kn[:] = wind_kn.max(axis=0)
    side_racking = np.abs(free.longitudinal_shear - (1 - centre) * along_kn)
    for kind, greatest in (_reported(free, rule) | {kinds.SIDE_RACKING: _greatest(side_racking)}).items():
        envelope.force_kn[kind], envelope.case[kind] = greatest
    for batch in _batches(model):
        _lash(model, batch, free.part(batch.tiers, batch.ends), envelope)
    return envelope


def _reported(forces: Internal, rule: LashingRule) -> dict[int, tuple[Floats, Ints]]:
    """The greatest of each force, with its case."""
    windward, leeward = forces.corner[..., 0, :, :], forces.corner[..., 1, :, :]
    pressed = np.minimum(windward, leeward)
    squared = forces.transverse_shear**2
    squared += forces.longitudinal_shear**2
    squared_kn2, shear_case = _greatest(squared)
    return {
        kinds.RACKING: _greatest(np.abs(forces.rack)),
        kinds.POST: _greatest(np.maximum(forces.post[..., 0, :, :], forces.post[..., 1, :, :])),
        kinds.BOTTOM: _greatest(np.negative(pressed, out=pressed)),
        kinds.LIFT: _greatest(np.maximum(windward, leeward)),
        kinds.SHEAR: (rule.SHEAR_SHARE * np.sqrt(squared_kn2), shear_case),
    }


def _greatest(values: Floats) -> tuple[Floats, Ints]:
    """Over all axes but the last two, and not below 0. Of cases that tie, the first is named."""
    cases = values.reshape(math.prod(values.shape[:-2]), *values.shape[-2:])
    greatest = cases.max(axis=0)
    rank = np.arange(len(cases), 0, -1, dtype=np.uint8)[:, None, None]
    first = len(cases) - ((cases >= greatest - 1e-6).view(np.uint8) * rank).max(axis=0, initial=1)
    return np.maximum(greatest, 0.0) + 0.0, first.astype(np.intp)


def _batches(model: StackModel) -> Iterator[_Batch]:
    rigging, ends = model.rigging, model.ends.boxes.shape[1]
    rod = np.repeat(np.arange(len(rigging.end)), np.where(rigging.side == 0, 2, 1))
    is_first = np.diff(rod, prepend=-1) > 0
    side = np.where(rigging.side[rod] == 0, np.where(is_first, -1, 1), rigging.side[rod])
    count = np.bincount(rigging.end[rod], minlength=ends)
    start = count.cumsum() - count
    lopsided = np.bincount(rigging.end, rigging.side != 0, ends) > 0
    for toward, wanted in ((1, count > 0), (-1, lopsided)):
        for size in np.unique(count[wanted]):
            chosen = np.flatnonzero(wanted & (count == size))
            singles = start[chosen] + np.arange(size)[:, None]
            leeward = (side[singles] == toward).astype(np.intp)
            yield _Batch(chosen, rod[singles], leeward, int(rigging.tier[rod[singles]].max()), toward < 0)


def _lash(model: StackModel, batch: _Batch, free: Internal, envelope: Envelope) -> None:
    rigging, rods, ends, tiers = model.rigging, batch.rods, batch.ends, batch.tiers
    # An internal rod resists the load from the leeward casting, an external one from the windward.
    across = np.where(rigging.internal[rods] == batch.leeward, 1, -1) * rigging.cy[rods]
    height_m = model.tier_height_m[:tiers, ends]
    influence = influence_of(
        across, rigging.cz[rods], batch.leeward, rigging.tier[rods], rigging.level[rods], height_m
    )
    problems = _problems(model, batch, free, influence, across)
    solutions = [solver.solve_without_play(problems)]
    if model.gap_mm > 0:
        solutions.append(solver.solve_with_play(problems, model.gap_mm, solutions[0]))
    cases = len(model.rule.CASES)
    by_play = [solution.tension.reshape(len(rods), len(_WALLS), cases, -1) for solution in solutions]
    tension_kn = np.concatenate(by_play, axis=1)
    envelope.solved[ends] &= np.array([s.proved for s in solutions]).reshape(-1, len(ends)).all(axis=0)

    forces = influence.apply(free, tension_kn)
    for kind, (force_kn, case) in _reported(forces, model.rule).items():
        kept_kn, kept_case = envelope.force_kn[kind, :tiers], envelope.case[kind, :tiers]
        worse = (force_kn > kept_kn[:, ends]) | (not batch.second_side)
        kept_kn[:, ends] = np.where(worse, force_kn, kept_kn[:, ends])
        kept_case[:, ends] = np.where(worse, case + cases, kept_case[:, ends])
    if model.gap_mm > 0:
        opens = forces.corner[len(_WALLS) :].max(axis=(0, 1, 2)) > -_TOUCHING_KN
        envelope.lock_open[:tiers, ends] = opens | (envelope.lock_open[:tiers, ends] & batch.second_side)
    greatest_kn, case = _greatest(np.moveaxis(tension_kn, 0, 2))
    for single, pull_kn, pull_case in zip(rods, greatest_kn, case, strict=True):
        harder = pull_kn > envelope.tension_kn[single]
        envelope.tension_kn[single[harder]] = pull_kn[harder]
        envelope.tension_case[single[harder]] = pull_case[harder] + cases


def _problems(
    model: StackModel, batch: _Batch, free: Internal, influence: Influence, across: Floats
) -> solver.Problems:
    """One problem for each wall, case and end, in that order."""
    boxes, rods = model.ends.boxes[:, batch.ends], len(batch.rods)
    stiffness = model.rigging.stiffness_kn_mm[batch.rods]
    racked = influence.rack * by_tier(model.racking_mm_kn, boxes[: batch.tiers])[:, None]
    # Rods are just taut once the stack has settled, so only the force beyond its own weight moves a joint.
    settled_kn = -G / 4 * from_top(by_tier(model.stow.load_t, boxes))[: batch.tiers]
    joints = np.einsum("rste,qste->rqe", influence.corner, influence.corner) * model.joint_mm_kn
    bridge = across * across[:, None] * model.rigging.bridge_mm_kn[batch.ends]
    gear = joints + bridge + np.eye(rods)[:, :, None] / stiffness
    flexibility = np.einsum("wrte,qte->rqwe", racked, influence.rack) + gear[:, :, None]
    lifted = np.einsum("rste,cste->rce", influence.corner, free.corner - settled_kn)
    stretch = np.einsum("wrte,cte->rwce", racked, free.rack) + lifted[:, None] * model.joint_mm_kn

    def flat(array: Floats) -> Floats:
        """[..., wall, case, end], where wall and case may be 1 long, as [..., problem]."""
        return np.broadcast_to(array, array.shape[:-3] + stretch.shape[1:]).reshape(*array.shape[:-3], -1)

    corners = 2 * batch.tiers
    return solver.Problems(
        flexibility=flat(flexibility[:, :, :, None]),
        stretch=flat(stretch),
        relief=flat(influence.corner.reshape(rods, corners, 1, 1, -1).swapaxes(0, 1)),
        free_force=flat(free.corner.reshape(len(free.corner), 1, corners, -1).transpose(2, 1, 0, 3)),
        stiffness=flat(stiffness[:, None, None]),
    )
