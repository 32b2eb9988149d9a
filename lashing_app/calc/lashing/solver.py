"""Rod tensions of many stack ends at once.

Each problem is the least complementary energy of one end in one load case:

    minimise  T'HT / 2 - b'T + gap * sum(max(0, N)),  where N = c - A T,  over T >= 0

T are the rod tensions and N the corner forces at the joints, tension positive. H is at least
diag(1 / k), the rods' own flexibility, so there is one minimum. The problem is always the last axis of
an array: the loops here run over a handful of rods and iterations, never over stacks. Each problem's
iterations are its own, so its answer does not depend on what else is in the batch.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.frozen import frozen

ACCURACY_KN = 0.05
"""An answer counts only if it is proved to be this close to the exact one."""
_AIM_KN = 0.005
_PIVOT_ROUNDS = 10
_SHUT, _AJAR, _WIDE = range(3)
_AJAR_MM_KN = 1e4
"""A partly open joint carries nothing. A spring this soft says so, and still leaves a matrix that can be factorised."""
_BOLD_ROUNDS = 14
"""Mehrotra's steps can cycle on rare problems. Those still going by now take short, well-centred ones."""
_INTERIOR_ROUNDS = 100


@frozen
class Problems:
    flexibility: Floats
    """H as [rod, rod, problem], mm/kN."""
    stretch: Floats
    """b as [rod, problem], mm: how far each rod would be stretched if none held."""
    relief: Floats
    """A as [joint corner, rod, problem]."""
    free_force: Floats
    """c as [joint corner, problem], kN: the corner forces with no rods."""
    stiffness: Floats
    """k as [rod, problem], kN/mm."""

    def take(self, which: Ints) -> "Problems":
        return Problems(*(array.take(which, axis=-1) for array in vars(self).values()))

    def with_joints(self, relief: Floats, free_force: Floats) -> "Problems":
        return replace(self, relief=relief, free_force=free_force)

    def corner_force(self, tension: Floats) -> Floats:
        return self.free_force - _times(self.relief, tension)

    def slack(self, tension: Floats, opening: Floats | None = None) -> Floats:
        """How loose each rod is, in mm: the energy's gradient."""
        slack = _times(self.flexibility, tension) - self.stretch
        return slack if opening is None else slack - _transposed_times(self.relief, opening)


@frozen
class Solution:
    tension: Floats
    """[rod, problem], kN."""
    opening: Floats
    """[joint corner, problem], mm."""
    proved: Bools


def solve_without_play(problems: Problems) -> Solution:
    """For problems with no joints."""
    return _solve(problems, 1.0, problems.stretch)


def solve_with_play(problems: Problems, gap_mm: float, without_play: Floats) -> Solution:
    """It starts from the tensions without play."""
    return _solve(problems, gap_mm, without_play)


def _solve(problems: Problems, gap_mm: float, guess: Floats) -> Solution:
    """The quick way, and the sure way for the few problems whose answer it does not prove."""
    with np.errstate(all="ignore"):  # a problem that breaks down ends as NaN, which is never proved
        tension, opening = _pivot(problems, gap_mm, guess)
        bound_kn = error_bound_kn(problems, gap_mm, tension, opening)
        if (left := np.flatnonzero(~(bound_kn <= 2 * _AIM_KN))).size:
            rest = problems.take(left)
            tension[:, left], opening[:, left] = found = _interior_point(rest, gap_mm)
            bound_kn[left] = error_bound_kn(rest, gap_mm, *found)
    return Solution(tension, opening, bound_kn <= ACCURACY_KN)


def _pivot(problems: Problems, gap_mm: float, guess: Floats) -> tuple[Floats, Floats]:
    """Assume which rods are taut and which corners are shut, ajar or fully open; solve; correct what is wrong."""
    tensions, openings = np.empty_like(guess), np.empty_like(problems.free_force)
    taut, corner, left = guess > 0, problems.corner_force(guess), np.arange(guess.shape[-1])
    state = ((corner > 0) & (corner == corner.max(axis=0, initial=0))).astype(np.int8)
    for turn in range(_PIVOT_ROUNDS):
        tension, opening, slack = _as_assumed(problems, gap_mm, taut, state)
        if turn:
            tensions[:, left], openings[:, left] = tension, opening
        else:
            tensions, openings = tension, opening
        corner, flip = problems.corner_force(tension), (taut & (tension < 0)) | (~taut & (slack < -1e-9))
        opens = ((state == _SHUT) & (corner > 1e-9)) | (opening > gap_mm)
        closes = ((state == _WIDE) & (corner < -1e-9)) | (opening < 0)
        again = np.flatnonzero(flip.any(axis=0) | (opens | closes).any(axis=0))
        if not again.size:
            break
        taut, state = (taut ^ flip).take(again, axis=-1), (state + opens - closes).take(again, axis=-1)
        problems, left = problems.take(again), left[again]
    return tensions, openings.clip(0, gap_mm)


def _as_assumed(
    problems: Problems, gap_mm: float, taut: Bools, state: NDArray[np.int8]
) -> tuple[Floats, Floats, Floats]:
    """Tension, opening and slack. A rod that is slack in every problem adds nothing, nor does a shut corner."""
    rods, corners = np.flatnonzero(taut.any(axis=1)), np.flatnonzero(state.any(axis=1))
    taut, state, free_force = taut[rods], state[corners], problems.free_force[corners]
    flexibility, all_relief = problems.flexibility.take(rods, axis=1), problems.relief[corners]
    matrix, relief = flexibility[rods], all_relief.take(rods, axis=1)
    weight, opening = (state == _AJAR) * _AJAR_MM_KN, (state == _WIDE) * gap_mm
    if is_ajar := weight.any():
        matrix += _weighted_square(relief, weight)
    if not taut.all():
        matrix = np.where(taut & taut[:, None], matrix, np.eye(len(rods))[:, :, None])
    factor = _cholesky(matrix)
    # The second pass takes out the force left in the soft springs.
    for _ in range(2 if is_ajar else 1):
        right = problems.stretch[rods] + _transposed_times(relief, opening + weight * free_force)
        pull = _substitute(factor, right * taut)
        opening += weight * (free_force - _times(relief, pull))
    tension, openings = np.zeros(problems.stretch.shape), np.zeros(problems.free_force.shape)
    tension[rods], openings[corners] = pull, opening
    return (
        tension,
        openings,
        _times(flexibility, pull) - problems.stretch - _transposed_times(all_relief, opening),
    )


def error_bound_kn(problems: Problems, gap_mm: float, tension: Floats, opening: Floats) -> Floats:
    """How far any tension can be from the exact one, from what is left of the optimality conditions.

    The duality gap bounds the energy above its minimum, and each rod's own flexibility turns that into a
    force. NaN, from a problem that broke down, compares as not proved.
    """
    opening = opening.clip(0, gap_mm)
    slack, stiffness = problems.slack(tension, opening if opening.size else None), problems.stiffness
    move = np.maximum(-tension, -slack * stiffness)
    energy = (-slack * move - move**2 / (2 * stiffness)).sum(axis=0)
    if opening.size:
        force = problems.corner_force(tension)
        energy += (gap_mm * np.maximum(force, 0) - opening * force).sum(axis=0)
    bound = np.sqrt(2 * stiffness.max(axis=0) * np.maximum(energy, 0))
    return np.where((tension >= 0).all(axis=0), bound, np.inf)


def _interior_point(problems: Problems, gap_mm: float) -> tuple[Floats, Floats]:
    """Mehrotra's predictor-corrector. It needs no guess of the states, so it cannot cycle as pivoting can.

    Three complementary pairs are stacked in `force` and `room`: a rod's tension and its slack, a corner's
    compression and its opening, a corner's tension and the play that it has left.
    """
    rods, corners = len(problems.stretch), len(problems.free_force)
    rod, pressed, pulled = slice(rods), slice(rods, rods + corners), slice(rods + corners, None)
    tension = np.full_like(problems.stretch, 100.0)
    corner = problems.corner_force(tension)
    force = np.concatenate([tension, np.maximum(-corner, 0) + 20.0, np.maximum(corner, 0) + 20.0])
    opening = gap_mm * force[pulled] / (force[pulled] + force[pressed])
    room = np.concatenate([np.maximum(problems.slack(tension, opening), 0) + 10.0, opening, gap_mm - opening])
    tensions, openings, left = np.empty_like(tension), np.empty_like(opening), np.arange(tension.shape[-1])
    aim = _AIM_KN**2 / (2 * problems.stiffness.max(axis=0))

    for iteration in range(_INTERIOR_ROUNDS):
        tensions[:, left], openings[:, left] = force[rod], room[pressed]
        residual = problems.slack(force[rod], room[pressed]) - room[rod]
        product = force * room
        duality_gap = product.sum(axis=0)
        going = duality_gap + (residual**2 * problems.stiffness).sum(axis=0) > aim
        if not going.any():
            break
        if not going.all():
            keep = np.flatnonzero(going)
            problems, left = problems.take(keep), left[keep]
            force, room, residual, product, duality_gap, aim = (
                array.take(keep, axis=-1) for array in (force, room, residual, product, duality_gap, aim)
            )
        newton = _Newton(problems, force, room, residual, (rod, pressed, pulled))
        if iteration < _BOLD_ROUNDS:
            d_force, d_room, reach = newton.step(-product)
            predicted = ((force + reach * d_force) * (room + reach * d_room)).sum(axis=0)
            target = (predicted / duality_gap) ** 3 * duality_gap
            product = product + reach * d_force * d_room
        else:
            target = 0.3 * duality_gap
        # Aiming far below the tolerance would only make the matrix singular.
        d_force, d_room, reach = newton.step(np.maximum(target, 0.1 * aim) / len(force) - product)
        force, room = force + reach * d_force, room + reach * d_room
    return tensions, openings


class _Newton:
    """One factorised iteration of the interior-point method, with the joints eliminated."""

    def __init__(
        self, problems: Problems, force: Floats, room: Floats, residual: Floats, parts: tuple[slice, ...]
    ) -> None:
        rod, pressed, pulled = self.parts = parts
        self.force, self.room, self.residual, self.relief = force, room, residual, problems.relief
        self.ratio = force / room
        self.weight = 1 / (self.ratio[pressed] + self.ratio[pulled])
        matrix = problems.flexibility + _weighted_square(self.relief, self.weight)
        diagonal = np.arange(len(matrix))
        matrix[diagonal, diagonal] += 1 / self.ratio[rod]
        self.factor = _cholesky(matrix)

    def step(self, change: Floats) -> tuple[Floats, Floats, Floats]:
        """The direction that changes each pair's product by `change`, and how far it may be followed."""
        rod, pressed, pulled = self.parts
        scaled = change / self.room
        push = self.weight * (scaled[pressed] - scaled[pulled])
        right = _transposed_times(self.relief, push) + change[rod] / self.force[rod] - self.residual
        d_tension = _substitute(self.factor, right)
        d_opening = push - self.weight * _times(self.relief, d_tension)
        d_room = np.concatenate([(scaled[rod] - d_tension) / self.ratio[rod], d_opening, -d_opening])
        d_force = scaled - self.ratio * d_room
        d_force[rod] = d_tension
        shrink = -np.minimum(d_force / self.force, d_room / self.room).min(axis=0)
        return d_force, d_room, 1 / np.maximum(shrink / 0.995, 1)


def _times(matrix: Floats, vector: Floats) -> Floats:
    return np.asarray(np.einsum("ijp,jp->ip", matrix, vector))


def _transposed_times(matrix: Floats, vector: Floats) -> Floats:
    return np.asarray(np.einsum("ijp,ip->jp", matrix, vector))


def _weighted_square(matrix: Floats, weight: Floats) -> Floats:
    return np.asarray(np.einsum("jrp,jsp->rsp", matrix * weight[:, None], matrix))


def _cholesky(matrix: Floats) -> Floats:
    """In place, into the lower triangle. LAPACK's overhead per matrix would outweigh the work on one so small."""
    for i in range(len(matrix)):
        if i:
            matrix[i:, i] -= _times(matrix[i:, :i], matrix[i, :i])
        matrix[i:, i] /= np.sqrt(matrix[i, i])
    return matrix


def _substitute(factor: Floats, right: Floats) -> Floats:
    """Solve L L' x = right, in place."""
    last = len(right) - 1
    for i in range(last + 1):
        right[i] /= factor[i, i]
        if i < last:
            right[i + 1 :] -= factor[i + 1 :, i] * right[i]
    for i in reversed(range(last + 1)):
        right[i] /= factor[i, i]
        if i:
            right[:i] -= factor[i, :i] * right[i]
    return right
