"""Stack ends that are alike enough to be solved side by side, and the pull of their rods."""

from collections.abc import Iterator

import numpy as np

from lashing_app.calc.lashing import solver
from lashing_app.calc.lashing.ends import by_tier
from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.lashing.statics import Influence, Internal, influence_of
from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.frozen import frozen


@frozen
class Batch:
    """Deck ends with the same number of rods, loaded toward the same side."""

    ends: Ints
    boxes: Ints
    """[tier, end], up to the highest box."""
    rods: Ints
    """[single rod, end]: index into the rigging."""
    leeward: Ints
    lashed_tiers: int
    """Up to the highest rod; above it the rods change nothing."""
    second_side: bool


def batches_of(model: StackModel) -> Iterator[Batch]:
    """An end with an earlier twin is in none. One whose rods are not mirrored is in two."""
    rigging, boxes = model.rigging, model.ends.boxes
    ends = boxes.shape[1]
    rod = np.repeat(np.arange(len(rigging.end)), np.where(rigging.side == 0, 2, 1))
    is_first = np.diff(rod, prepend=-1) > 0
    side = np.where(rigging.side[rod] == 0, np.where(is_first, -1, 1), rigging.side[rod])
    count, distinct = rigging.single_rods, rigging.is_solved & model.ends.on_deck
    start = count.cumsum() - count
    lopsided = np.bincount(rigging.end, rigging.side != 0, ends) > 0
    for toward, wanted in ((1, distinct), (-1, distinct & lopsided)):
        for size in np.flatnonzero(np.bincount(count[wanted])):
            chosen = np.flatnonzero(wanted & (count == size))
            singles, own = start[chosen] + np.arange(size)[:, None], boxes.take(chosen, axis=1)
            yield Batch(
                ends=chosen,
                boxes=own[(own >= 0).any(axis=1)],
                rods=rod[singles],
                leeward=(side[singles] == toward).astype(np.intp),
                lashed_tiers=int(rigging.tier[rod[singles]].max(initial=0)),
                second_side=toward < 0,
            )


@frozen
class Lashed:
    """A batch's lashed tiers, with one state of the twistlocks' play."""

    tension_kn: Floats
    """[rod, wall, case, end]."""
    forces: Internal
    """As [wall, case, ...]."""
    proved: Bools
    """By end."""


def lash(model: StackModel, batch: Batch, free: Internal, weight_kn: Floats) -> Iterator[Lashed]:
    """With no play, and then with the full play if there is any. `free` is what the loads alone would do."""
    rigging, rods = model.rigging, batch.rods
    # An internal rod resists the load from the leeward casting, an external one from the windward.
    across = np.where(rigging.internal[rods] == batch.leeward, 1, -1) * rigging.cy[rods]
    height_m = model.tier_height_m[: batch.lashed_tiers].take(batch.ends, axis=1)
    spacing_m = model.rule.conventions.corner_spacing_m
    influence = influence_of(
        across, rigging.cz[rods], batch.leeward, rigging.tier[rods], rigging.level[rods], height_m, spacing_m
    )
    shape = len(model.racking_mm_kn), len(free.rack), len(batch.ends)

    def lashed(solution: solver.Solution) -> Lashed:
        tension_kn, proved = solution.tension.reshape(-1, *shape), solution.proved.reshape(shape)
        return Lashed(tension_kn, influence.apply(free, tension_kn), np.asarray(proved.all(axis=(0, 1))))

    problems = _problems(model, batch, free, weight_kn, influence, across)
    solution = solver.solve_without_play(problems)
    yield (shut := lashed(solution))
    if model.gap_mm == 0:
        return
    # Where no corner lifts without play, play changes nothing.
    lifting = np.flatnonzero(shut.forces.corner.max(axis=(2, 3)) > 0)
    if not lifting.size:
        yield shut
        return
    _, case, end = np.unravel_index(lifting, shape)
    corners = 2 * batch.lashed_tiers
    with_joints = problems.take(lifting).with_joints(
        relief=influence.corner.reshape(len(rods), corners, -1).swapaxes(0, 1).take(end, axis=-1),
        free_force=np.moveaxis(free.corner, 0, 2).reshape(corners, -1).take(case * shape[2] + end, axis=-1),
    )
    answer = solver.solve_with_play(with_joints, model.gap_mm, solution.tension.take(lifting, axis=-1))
    tension, proved = solution.tension.copy(), solution.proved.copy()
    tension[:, lifting], proved[lifting] = answer.tension, answer.proved
    yield lashed(solver.Solution(tension, solution.opening, proved))


def _problems(
    model: StackModel, batch: Batch, free: Internal, weight_kn: Floats, influence: Influence, across: Floats
) -> solver.Problems:
    """One problem for each wall, case and end, in that order, with no joint that can open."""
    stiffness = model.rigging.stiffness_kn_mm[batch.rods]
    racked = influence.rack * by_tier(model.racking_mm_kn, batch.boxes[: batch.lashed_tiers])[:, None]
    joints = np.einsum("rste,qste->rqe", influence.corner, influence.corner) * model.joint_mm_kn
    bridge = across * across[:, None] * model.rigging.bridge_mm_kn[batch.ends]
    gear = joints + bridge + np.eye(len(batch.rods))[:, :, None] / stiffness
    flexibility = np.einsum("wrte,qte->rqwe", racked, influence.rack) + gear[:, :, None]
    # Rods are just taut once the stack has settled, so only the force beyond its own weight moves a joint.
    lifted = np.einsum("rste,cste->rce", influence.corner, free.corner + weight_kn)
    stretch = np.einsum("wrte,cte->rwce", racked, free.rack) + lifted[:, None] * model.joint_mm_kn

    def flat(array: Floats) -> Floats:
        """[..., wall, case, end], where wall and case may be 1 long, as [..., problem]."""
        return np.broadcast_to(array, array.shape[:-3] + stretch.shape[1:]).reshape(*array.shape[:-3], -1)

    count = stretch[0].size
    return solver.Problems(
        flexibility=flat(flexibility[:, :, :, None]),
        stretch=flat(stretch),
        relief=np.zeros((0, len(batch.rods), count)),
        free_force=np.zeros((0, count)),
        stiffness=flat(stiffness[:, None, None]),
    )
