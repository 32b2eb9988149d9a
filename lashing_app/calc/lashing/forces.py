"""Solve every stack end in every case, and keep the greatest of each force with the case that gives it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lashing_app.calc.lashing import solver
from lashing_app.calc.lashing.ends import by_tier
from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.lashing.rigging import Rigging
from lashing_app.calc.lashing.statics import Influence, Internal, influence_of, unlashed
from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.result import lashing as kinds
from lashing_app.calc.model.result.lashing import CHECKS, ROD
from lashing_app.calc.rules.lashing_rule import LashingRule, Loads

_PLAYS = ("no play", "full play")
_TOUCHING_KN = 0.02
"""A partly open joint carries nothing; this allows for the solver's rounding."""


def case_names(rule: LashingRule, cases: tuple[str, ...]) -> tuple[str, ...]:
    """The plain cases, which are all that an end with no rods has, and then each with wall and play."""
    lashed = (f"{case}, {wall}, {play}" for play in _PLAYS for wall in rule.walls for case in cases)
    return (*cases, *lashed)


def box_checks(rule: LashingRule) -> list[int]:
    """Where each force of an envelope stands among a result's checks. The rule's own follow those of the rods."""
    return [*range(ROD), *range(len(CHECKS), len(CHECKS) + len(rule.own_checks))]


@dataclass(frozen=True, eq=False)
class Envelope:
    force_kn: Floats
    """[force, tier, end], for the forces of `box_checks`."""
    case: Ints
    lock_open: Bools
    """[tier, end]."""
    tension_kn: Floats
    """For each rod of the rigging."""
    tension_case: Ints
    solved: Bools
    """By end."""
    beyond: Bools
    """By box: the rule gives no loads for it, and its ends are not solved."""
    lifts: Bools
    """By box: its upward acceleration exceeds gravity."""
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
            beyond=self.beyond | other.beyond,
            lifts=self.lifts | other.lifts,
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
    forces = len(box_checks(model.rule))
    return Envelope(
        force_kn=np.zeros((forces, *shape)),
        case=np.zeros((forces, *shape), np.intp),
        lock_open=np.zeros(shape, bool),
        tension_kn=np.zeros(rods),
        tension_case=np.zeros(rods, np.intp),
        solved=np.zeros(shape[1], bool),
        beyond=np.zeros(boxes, bool),
        lifts=np.zeros(boxes, bool),
        accelerations_m_s2=np.full((boxes, 3), np.nan),
        wind_kn=np.full(boxes, np.nan),
    )


def envelope_of(model: StackModel, loads: Loads) -> Envelope:
    rule, boxes, mass_t, weight_kn = model.rule, model.ends.boxes, model.mass_t, model.corner_weight_kn
    centre = by_tier(model.centre_share, boxes)
    beyond = np.isnan(loads.vertical_m_s2.sum(axis=0))
    ax, ay, az, pressure_kn_m2 = map(np.nan_to_num, loads) if beyond.any() else loads
    wind_kn = pressure_kn_m2 * model.wind_area_m2 / 2
    along_kn = by_tier(ax * mass_t / 2, boxes)
    free = unlashed(
        inertia_kn=by_tier(ay * mass_t, boxes) * model.ends.share,
        wind_kn=by_tier(wind_kn, boxes),
        along_kn=along_kn,
        vertical_kn=by_tier(az * mass_t / 4, boxes),
        height_m=model.tier_height_m,
        centre=centre,
        corner_spacing_m=rule.conventions.corner_spacing_m,
    )
    envelope = blank_envelope(model)
    envelope.beyond[:], envelope.lifts[:] = beyond, (az > 0).any(axis=0)
    envelope.solved[:] = ~(beyond[boxes] & (boxes >= 0)).any(axis=0)
    envelope.lock_open[:] = (free.corner.max(axis=(0, 1)) > 0) & model.ends.on_deck & (model.gap_mm > 0)
    envelope.accelerations_m_s2[:] = np.array([np.abs(a).max(axis=0) for a in loads[:3]]).T
    envelope.wind_kn[:] = wind_kn.max(axis=0)
    side_racking = np.abs(free.longitudinal_shear - (1 - centre) * along_kn)
    reported = _reported(free, weight_kn, rule) | {kinds.SIDE_RACKING: _greatest(side_racking)}
    for kind, greatest in reported.items():
        envelope.force_kn[kind], envelope.case[kind] = greatest
    for batch in _batches(model):
        _lash(
            model, batch, free.part(batch.tiers, batch.ends), weight_kn[: batch.tiers, batch.ends], envelope
        )
    _copy_to_twins(model.rigging, envelope)
    return envelope


def _copy_to_twins(rigging: Rigging, envelope: Envelope) -> None:
    """Of two lashed ends that are alike, only the first was solved."""
    first_rod = np.searchsorted(rigging.end, np.arange(len(rigging.twin)))
    rods = np.arange(len(rigging.end)) + (first_rod[rigging.twin] - first_rod)[rigging.end]
    envelope.tension_kn[:], envelope.tension_case[:] = envelope.tension_kn[rods], envelope.tension_case[rods]
    ends = np.unique(rigging.end[rigging.twin[rigging.end] != rigging.end])
    tiers, twins = rigging.tier.max(initial=0), rigging.twin[ends]
    envelope.solved[ends] = envelope.solved[twins]
    for array in (envelope.force_kn, envelope.case, envelope.lock_open):
        array[..., :tiers, ends] = array[..., :tiers, twins]


def _reported(forces: Internal, weight_kn: Floats, rule: LashingRule) -> dict[int, tuple[Floats, Ints]]:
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
        kinds.SHEAR: (rule.conventions.shear_share * np.sqrt(squared_kn2), shear_case),
        **{ROD + n: _greatest(own.force_kn(forces, weight_kn)) for n, own in enumerate(rule.own_checks)},
    }


def _greatest(values: Floats) -> tuple[Floats, Ints]:
    """Over all axes but the last two, and not below 0. Of cases that tie, the first is named."""
    cases = values.reshape(math.prod(values.shape[:-2]), *values.shape[-2:])
    greatest = cases.max(axis=0)
    rank = np.arange(len(cases), 0, -1, dtype=np.min_scalar_type(len(cases)))[:, None, None]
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
    count[rigging.twin != np.arange(ends)] = 0
    for toward, wanted in ((1, count > 0), (-1, lopsided & (count > 0))):
        for size in np.unique(count[wanted]):
            chosen = np.flatnonzero(wanted & (count == size))
            singles = start[chosen] + np.arange(size)[:, None]
            leeward = (side[singles] == toward).astype(np.intp)
            yield _Batch(chosen, rod[singles], leeward, int(rigging.tier[rod[singles]].max()), toward < 0)


def _lash(model: StackModel, batch: _Batch, free: Internal, weight_kn: Floats, envelope: Envelope) -> None:
    rigging, rods, ends, tiers = model.rigging, batch.rods, batch.ends, batch.tiers
    # An internal rod resists the load from the leeward casting, an external one from the windward.
    across = np.where(rigging.internal[rods] == batch.leeward, 1, -1) * rigging.cy[rods]
    height_m, spacing_m = model.tier_height_m[:tiers, ends], model.rule.conventions.corner_spacing_m
    influence = influence_of(
        across, rigging.cz[rods], batch.leeward, rigging.tier[rods], rigging.level[rods], height_m, spacing_m
    )
    problems = _problems(model, batch, free, weight_kn, influence, across)
    solutions = [solver.solve_without_play(problems)]
    if model.gap_mm > 0:
        solutions.append(solver.solve_with_play(problems, model.gap_mm, solutions[0]))
    walls, cases = len(model.racking_mm_kn), len(free.rack)
    by_play = [solution.tension.reshape(len(rods), walls, cases, -1) for solution in solutions]
    tension_kn = np.concatenate(by_play, axis=1)
    envelope.solved[ends] &= np.array([s.proved for s in solutions]).reshape(-1, len(ends)).all(axis=0)

    forces = influence.apply(free, tension_kn)
    for kind, (force_kn, case) in _reported(forces, weight_kn, model.rule).items():
        kept_kn, kept_case = envelope.force_kn[kind, :tiers], envelope.case[kind, :tiers]
        worse = (force_kn > kept_kn[:, ends]) | (not batch.second_side)
        kept_kn[:, ends] = np.where(worse, force_kn, kept_kn[:, ends])
        kept_case[:, ends] = np.where(worse, case + cases, kept_case[:, ends])
    if model.gap_mm > 0:
        opens = forces.corner[walls:].max(axis=(0, 1, 2)) > -_TOUCHING_KN
        envelope.lock_open[:tiers, ends] = opens | (envelope.lock_open[:tiers, ends] & batch.second_side)
    greatest_kn, case = _greatest(np.moveaxis(tension_kn, 0, 2))
    for single, pull_kn, pull_case in zip(rods, greatest_kn, case, strict=True):
        harder = pull_kn > envelope.tension_kn[single]
        envelope.tension_kn[single[harder]] = pull_kn[harder]
        envelope.tension_case[single[harder]] = pull_case[harder] + cases


def _problems(
    model: StackModel, batch: _Batch, free: Internal, weight_kn: Floats, influence: Influence, across: Floats
) -> solver.Problems:
    """One problem for each wall, case and end, in that order."""
    boxes, rods = model.ends.boxes[:, batch.ends], len(batch.rods)
    stiffness = model.rigging.stiffness_kn_mm[batch.rods]
    racked = influence.rack * by_tier(model.racking_mm_kn, boxes[: batch.tiers])[:, None]
    joints = np.einsum("rste,qste->rqe", influence.corner, influence.corner) * model.joint_mm_kn
    bridge = across * across[:, None] * model.rigging.bridge_mm_kn[batch.ends]
    gear = joints + bridge + np.eye(rods)[:, :, None] / stiffness
    flexibility = np.einsum("wrte,qte->rqwe", racked, influence.rack) + gear[:, :, None]
    # Rods are just taut once the stack has settled, so only the force beyond its own weight moves a joint.
    lifted = np.einsum("rste,cste->rce", influence.corner, free.corner + weight_kn)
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
