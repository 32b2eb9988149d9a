"""A change of ballast between port and starboard that removes heel or cuts torsion."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from lashing_app.advice.ballast_tanks import ballast_tanks
from lashing_app.advice.harm import does_no_harm
from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult, TankResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.units import G
from lashing_app.calc.voyage.consumption import are_a_pair

UPRIGHT_DEG, TORSION_AIM = 0.1, 0.9
"""Less heel than this is left alone, and so is torsion under this share of its limit."""
MOST_ROUNDS, TRIED = 6, 6
LEAST_LEVER_M = 1.0
"""Tanks nearer the centreline are not worth pumping."""


class TankChange(NamedTuple):
    state: str
    code: str
    name: str
    before_t: float
    after_t: float


@dataclass(frozen=True, eq=False)
class SideTransfers:
    before: Result
    after: Result
    """A full assessment with the changes made."""
    changes: tuple[TankChange, ...]
    """Empty if she needs none, or if none was found that does no harm."""

    @property
    def effects(self) -> list[str]:
        """Heel and torsion, before and after."""
        said = [
            f"List on {was.state}: from {abs(was.stability.heel_deg or 0):.1f}° "
            f"to {abs(now.stability.heel_deg or 0):.1f}°"
            for was, now in zip(self.before.states, self.after.states, strict=True)
            if was.stability and now.stability and not was.at_sea
        ]
        if (was := self.before.subject("torsion").worst) and (now := self.after.subject("torsion").worst):
            said.append(f"Torsion: from {percent(was.ratio)} to {percent(now.ratio)} of its limit")
        return said


class _Pair(NamedTuple):
    """Two ballast tanks that mirror each other."""

    port: TankResult
    starboard: TankResult

    @property
    def y_m(self) -> float:
        return float(self.starboard.tank.centres_m[-1, 1])

    def most_tm(self, side: float) -> float:
        """The heeling moment toward a side that emptying one and filling the other would give."""
        source, target = self if side > 0 else reversed(self)
        return self.y_m * (source.mass.mass_t + _room_t(target))

    def masses_t(self, moment_tm: float) -> dict[str, float]:
        """By transfer as far as it goes, and then from or to the sea."""
        source, target = self if moment_tm > 0 else reversed(self)
        needed_t = abs(moment_tm) / self.y_m
        out_t = min(max(needed_t / 2, needed_t - _room_t(target)), source.mass.mass_t)
        return {
            source.tank.code: source.mass.mass_t - out_t,
            target.tank.code: target.mass.mass_t + min(needed_t - out_t, _room_t(target)),
        }


def _room_t(filled: TankResult) -> float:
    return max(filled.tank.capacity_m3 * filled.density_t_m3 - filled.mass.mass_t, 0.0)


def side_transfers_for(result: Result) -> SideTransfers:
    best = result
    if not result.states:
        return SideTransfers(result, result, ())
    for at in range(len(result.condition.tank_states)):
        for _ in range(MOST_ROUNDS):
            trials = (assess(best.ship, condition) for condition in _candidates(best, at))
            better = next(
                (t for t in trials if _cost(t, at) < _cost(best, at) - 0.01 and does_no_harm(best, t)), None
            )
            if better is None:
                break
            best = better
    changes = (
        TankChange(state.state, was.tank.code, was.tank.name, was.mass.mass_t, now.mass.mass_t)
        for state, changed in zip(result.states, best.states, strict=True)
        if not state.at_sea
        for was, now in zip(state.tanks, changed.tanks, strict=True)
        if abs(was.mass.mass_t - now.mass.mass_t) > 0.05
    )
    return SideTransfers(result, best, tuple(changes))


def _cost(result: Result, at: int) -> float:
    """Degrees of heel beyond upright, and tenths of the limit that the torsion is beyond its aim."""
    state = result.states[at]
    if not (state.flotation and state.flotation.gm_m > 0):
        return np.inf
    heel_deg = float(np.degrees(np.arctan(abs(state.total.y_m) / state.flotation.gm_m)))
    use = max(check.ratio for _, check in result.torsions[at].points) if result.torsions else 0.0
    return max(heel_deg - UPRIGHT_DEG, 0) + 10 * max(use - TORSION_AIM, 0)


def _pairs(ship: Ship, state: HullResult) -> list[_Pair]:
    codes = ballast_tanks(ship)
    ballast = [filled for filled in state.tanks if filled.tank.code in codes]
    return [
        _Pair(port, starboard)
        for starboard in ballast
        for port in ballast
        if starboard.tank.centres_m[-1, 1] > LEAST_LEVER_M and are_a_pair(port.tank, starboard.tank)
    ]


def _candidates(result: Result, at: int) -> Iterator[Condition]:
    """For a heel, one pair; for torsion, two that work against each other. The least torsion first, by estimate."""
    state, pairs = result.states[at], _pairs(result.ship, result.states[at])
    if not 0 < _cost(result, at) < np.inf:
        return
    points, data = result.torsions[at].points if result.torsions else (), result.ship.torsion
    figures = [(point.x_m, check.value, check.limit) for point, check in points]
    x_m, moment_knm, limit_knm = np.array(figures).reshape(-1, 3).T
    righting = np.interp(x_m, *np.array(data.balance).T) if data else x_m

    def use_after(moments_tm: dict[int, float]) -> float:
        twist_knm = moment_knm.copy()
        for index, moment_tm in moments_tm.items():
            tank = pairs[index].port.tank
            twist_knm += G * moment_tm * (np.interp(x_m, (tank.x_aft_m, tank.x_fore_m), (0, 1)) - righting)
        return float(np.abs(twist_knm / limit_knm).max(initial=0))

    heeling_tm = state.total.mass_t * state.total.y_m
    options = [
        {index: -np.sign(heeling_tm) * min(abs(heeling_tm), pair.most_tm(-heeling_tm))}
        for index, pair in enumerate(pairs)
    ]
    # The most heel removed, then the least torsion, then the tanks that are furthest apart.
    options.sort(key=lambda o: (-round(abs(*o.values())), max(use_after(o), TORSION_AIM), -pairs[min(o)].y_m))
    opposed = [
        {one: side * moment_tm, other: -side * moment_tm}
        for one, other in combinations(range(len(pairs)), 2)
        for side in (1, -1)
        for moment_tm in np.linspace(0, min(pairs[one].most_tm(side), pairs[other].most_tm(-side)), 11)[1:]
        if use_after({}) > TORSION_AIM
    ]
    opposed.sort(key=lambda o: (max(use_after(o), TORSION_AIM - 0.02), max(o.values())))
    for option in (*options[:TRIED], *opposed[:TRIED]):
        if max(map(abs, option.values())) > 1:
            yield _refilled(
                result.condition, state.state, [pairs[n].masses_t(tm) for n, tm in option.items()]
            )


def _refilled(condition: Condition, state: str, by_pair: list[dict[str, float]]) -> Condition:
    for masses_t in by_pair:
        for code, mass_t in masses_t.items():
            condition = condition.change_tanks(
                state, [code], amount=round(float(mass_t), 1), measure="mass_t"
            )
    return condition
