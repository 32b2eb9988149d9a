"""Heel, torsion and the hull's limits, as straight lines in the stacks' masses, and the exchanges that keep them."""

from random import Random

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.units import G
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.hull_limits import GOOD_TRIM, HullLines
from lashing_app.stowing.model.layout import excess
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.units import LoadUnit

UPRIGHT_SHARE, TORSION_AIM, SPARE = 0.5, 0.6, 0.004
"""The heeling moment that is let be, in tonnes at her breadth; the share of the torsion limit that is aimed for; and
what is kept of each of the hull's margins (all ours)."""
LIMIT_WEIGHT = 10.0
SWEEPS, DRAWN, TRIED = 30, 1200, 80
Exchange = tuple[LoadUnit, LoadUnit | None, OpenStack]
"""A unit, the one that it changes places with if any, and the stack that it goes to."""


def heeling_moment_tm(result: Result) -> float:
    if result.states:
        return result.states[0].total.mass_t * result.states[0].total.y_m
    if result.lashing is None:
        return 0.0
    masses_t = np.array([box.mass_t for box in result.condition.containers], float)
    return float(np.nansum(masses_t * result.lashing.boxes.y_m))


class Balance:
    """Each row is met at 0 or more, and is scaled to tonnes in the stack that moves it most."""

    def __init__(self, draft: DraftStow, result: Result, lines: HullLines | None) -> None:
        """`result` and `lines` are of the draft as it stands."""
        self._draft, self._masses_t = draft, draft.masses_t
        rows = self._of_hull(lines) if lines else []
        self._limits = len(rows)
        rows += self._of_heel(result)
        self._names = [name for name, _, _ in rows]
        slopes = np.array([own for _, _, own in rows])
        scale = np.maximum(np.abs(slopes).max(axis=1), 1e-12)
        scale[: self._limits] /= LIMIT_WEIGHT
        self._slopes, self._start = (
            (slopes / scale[:, None]).T,
            np.array([size for _, size, _ in rows]) / scale,
        )
        self._sizes = self._start.copy()

    def _of_hull(self, lines: HullLines) -> list[tuple[str, float, Floats]]:
        stacks = self._draft.stacks
        z_m = [(own.base_z_m + self._draft.layout(own).top_z_m) / 2 + 1 for own in stacks]
        slopes = lines.slopes([own.group for own in stacks], z_m)
        return [
            (name, size - SPARE, own)
            for key, name, size, own in zip(
                lines.keys, lines.names, lines.sizes.tolist(), slopes, strict=True
            )
            if key[0] != GOOD_TRIM and np.abs(own).max() > 1e-9
        ]

    def _of_heel(self, result: Result) -> list[tuple[str, float, Floats]]:
        ship, stacks = result.ship, self._draft.stacks
        y_m = np.array([stack.y_m for stack in stacks])
        both = [("Heel", heeling_moment_tm(result), UPRIGHT_SHARE * ship.particulars.breadth_m, y_m)]
        aft_m, fore_m = np.array([(own.aft_x_m, own.fore_x_m) for own in ship.bay_groups])[
            [s.group for s in stacks]
        ].T
        for point, check in (own for torsion in result.torsions for own in torsion.points):
            assert ship.torsion
            righting = np.interp(point.x_m, *np.array(ship.torsion.balance).T)
            aft_share = ((point.x_m - aft_m) / (fore_m - aft_m)).clip(0, 1)
            both.append(("Torsion", check.value, TORSION_AIM * check.limit, G * y_m * (aft_share - righting)))
        return [
            (name, most - sign * value, -sign * own) for name, value, most, own in both for sign in (1, -1)
        ]

    def refresh(self) -> None:
        self._sizes = self._start + (self._draft.masses_t - self._masses_t) @ self._slopes

    @property
    def is_even(self) -> bool:
        return bool((self._sizes > -1).all())

    def objection(self, stack: OpenStack, mass_t: float) -> str:
        """The limit of the hull that this much more in the stack would break, or break further."""
        added = mass_t * self._slopes[stack.index, : self._limits]
        broken = np.flatnonzero((added < 0) & (self._sizes[: self._limits] + added < 0))
        return self._names[broken[0]] if broken.size else ""

    def add(self, stack: OpenStack, mass_t: float) -> None:
        self._sizes += mass_t * self._slopes[stack.index]

    def even_out(self, random: Random) -> None:
        """Exchange like units, and move some to free slots: at first only within their own section."""
        self.refresh()
        draft, idle = self._draft, 0
        free = [unit for unit, stack in draft.where.items() if unit.is_plain and not stack.held_by]
        for _ in range(SWEEPS if free else 0):
            if (self._sizes >= 0).all() or idle > 2:
                return
            exchanges = self._draw(free, random, anywhere=idle > 0)
            moved_t = np.array([unit.mass_t - (other.mass_t if other else 0) for unit, other, _ in exchanges])
            sources = [draft.where[unit].index for unit, _, _ in exchanges]
            near = np.flatnonzero(self._sizes < 100 * LIMIT_WEIGHT)
            slopes = self._slopes[:, near]
            shifts = slopes[[stack.index for _, _, stack in exchanges]] - slopes[sources]
            breaches = _breach(self._sizes[near] + moved_t[:, None] * shifts)
            done = sum(self._try(*exchanges[at]) for at in np.argsort(breaches, kind="stable")[:TRIED])
            idle = 0 if done > 2 else idle + (not done or not idle)

    def _draw(self, free: list[LoadUnit], random: Random, anywhere: bool) -> list[Exchange]:
        draft = self._draft
        alike: dict[object, list[LoadUnit]] = {}
        targets: dict[object, list[OpenStack]] = {}
        units = random.choices(free, k=min(DRAWN, 20 * len(free)))
        for unit in dict.fromkeys(units):
            alike.setdefault((unit.kind, unit.port), []).append(unit)
        for stack in draft.roomy():
            targets.setdefault(anywhere or stack.section, []).append(stack)
        exchanges: list[Exchange] = []
        for unit in units:
            other = random.choice(alike[unit.kind, unit.port])
            exchanges.append((unit, other, draft.where[other]))
            if (stacks := targets.get(anywhere or draft.where[unit].section)) and (
                anywhere or random.random() < 0.1
            ):
                exchanges.append((unit, None, random.choice(stacks)))
        return exchanges

    def _try(self, unit: LoadUnit, other: LoadUnit | None, target: OpenStack) -> bool:
        draft, back = self._draft, [other] if other else []
        source = draft.where[unit]
        if source is target or (other and draft.where[other] is not target):
            return False
        moved_t = unit.mass_t - sum(own.mass_t for own in back)
        sizes = self._sizes + moved_t * (self._slopes[target.index] - self._slopes[source.index])
        if _breach(sizes) > _breach(self._sizes) - 1e-3:
            return False
        ours, theirs = draft.relaid(source, back, [unit]), draft.relaid(target, [unit], back)
        if not (ours and theirs) or excess(source, ours) or excess(target, theirs):
            return False
        if draft.added_tangle((source, ours), (target, theirs)) > 0:
            return False
        draft.apply((source, ours), (target, theirs))
        self._sizes = sizes
        return True

    def lightening(self, with_heel: bool) -> list[tuple[LoadUnit, str]] | None:
        """The top units whose landing meets the limits, each with the one most broken. None if none would."""
        self.refresh()
        rows = slice(None if with_heel else self._limits)
        sizes, slopes, landed = self._sizes[rows].copy(), self._slopes[:, rows], []
        piles = [
            [u for u, _, _ in sorted(own.places, key=lambda place: place[2])] for own in self._draft.layouts
        ]
        tops_t = np.array([pile[-1].mass_t if pile and not pile[-1].locked else 0.0 for pile in piles])
        while (sizes < 0).any():
            near = np.flatnonzero(sizes < 100 * LIMIT_WEIGHT)
            breaches = _breach(sizes[near] - tops_t[:, None] * slopes[:, near])
            at = int(breaches.argmin())
            if not tops_t[at] or breaches[at] > _breach(sizes) - 1e-9:
                return None
            landed.append((piles[at].pop(), self._names[int(sizes.argmin())]))
            sizes -= tops_t[at] * slopes[at]
            tops_t[at] = piles[at][-1].mass_t if piles[at] and not piles[at][-1].locked else 0.0
        return landed


def _breach(sizes: Floats) -> Floats:
    return np.asarray((np.minimum(sizes, 0) ** 2).sum(axis=-1))
