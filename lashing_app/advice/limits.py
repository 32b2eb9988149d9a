"""How much GM and how much roll the deck stow can take."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from lashing_app.advice.free_slots import FreeSlot, free_deck_slots
from lashing_app.advice.trial import (
    BayStack,
    Progress,
    Trial,
    first_crossing,
    lashing_of,
    place_of,
    why_no_forces,
)
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import LashingResult, Motions, Roll
from lashing_app.calc.subjects.stability import GM_CHECKS

LEAST_GM_M, GM_STEPS, GM_WITHIN_M = 0.05, 14, 0.005
ROLL_STEPS_DEG, ROLL_WITHIN_DEG = (0, 5, 10, 14, 18, 21, 24, 27, 30, 35, 40, 50, 60), 0.05


class Limit(NamedTuple):
    value: float
    """NaN if none can be kept, since the stack fails even at the least; infinite if no limit is met; minus
    infinity if it is not known."""
    place: BayStack | None
    """The stack that governs."""

    @property
    def figure(self) -> float | None:
        return self.value if math.isfinite(self.value) else None

    @property
    def status(self) -> Literal["limit", "always-fails", "no-limit", "unknown"]:
        if self.figure is not None:
            return "limit"
        return "always-fails" if math.isnan(self.value) else "no-limit" if self.value > 0 else "unknown"

    def words(self, unit: str) -> str:
        """Rounded down, so that the figure shown is one that holds."""
        if self.figure is None:
            return {"always-fails": "fails at any", "no-limit": "no limit", "unknown": "not known"}[
                self.status
            ]
        return (
            f"{math.floor(self.value * 100 + 1e-6) / 100:.2f} m"
            if unit == "m"
            else f"{math.floor(self.value * 10 + 1e-6) / 10:.1f}°"
        )


class Bounds(NamedTuple):
    gm_m: Limit
    roll_deg: Limit

    @classmethod
    def unknown(cls, place: BayStack | None) -> "Bounds":
        return cls(Limit(-math.inf, place), Limit(-math.inf, place))

    @property
    def known(self) -> bool:
        return self.roll_deg.status != "unknown"


@dataclass(frozen=True, eq=False)
class StowLimits:
    result: Result
    ship: Bounds
    """Not known if some container may be on deck and was not assessed. So it is with a bay and a stack."""
    bays: dict[int, Bounds]
    stacks: dict[BayStack, Bounds]
    """Those not known, and then the weakest in roll first."""
    least_gm_m: float | None
    """What the GM criterion and the ship's limit curve ask for, if she has hull tables."""
    free_slots: tuple[FreeSlot, ...]

    @property
    def complete(self) -> bool:
        return self.ship.known


def limits_of(result: Result, progress: Progress = lambda done, total: None) -> StowLimits:
    lashing = None if why_no_forces(result) else lashing_of(result)
    stacks = _stack_bounds(result, lashing, progress) if lashing else {}
    complete = lashing is not None
    if boxes := result.lashing and result.lashing.boxes:
        for box in np.flatnonzero(~boxes.assessed & (boxes.on_deck | (boxes.line < 0))).tolist():
            complete, place = False, place_of(result.ship, result.condition.containers[box].slot)
            if place and place.level == "deck":
                stacks[place] = Bounds.unknown(place)
    least = [c.limit for c in result.subject("stability").checks if c.id in GM_CHECKS]
    return StowLimits(
        result=result,
        ship=_weakest(stacks.values(), stacks) if complete else Bounds.unknown(None),
        bays={
            bay: _weakest([b for p, b in stacks.items() if p.bay == bay], stacks)
            for bay in sorted({p.bay for p in stacks})
        },
        stacks=dict(sorted(stacks.items(), key=lambda item: (_rank(item[1].roll_deg.value), item[0]))),
        least_gm_m=max(least, default=None),
        free_slots=free_deck_slots(result.ship, result.condition, lashing) if lashing else (),
    )


def _stack_bounds(result: Result, lashing: LashingResult, progress: Progress) -> dict[BayStack, Bounds]:
    trial = Trial(result.ship, result.condition, lashing, lashing.boxes.on_deck)
    count = len(trial.places)
    progress(0, 3)
    # Even steps in the roll's frequency, up to the greatest GM that can be entered.
    steps_m = np.linspace(LEAST_GM_M**0.5, result.ship.particulars.breadth_m**0.5, GM_STEPS) ** 2
    gm_m = first_crossing(partial(_use_at_gm, trial, lashing), steps_m.tolist(), count, GM_WITHIN_M)
    progress(1, 3)
    roll_deg = np.full(count, np.inf)
    # The quickest roll nearly always governs, which leaves the others little to search.
    for sea in sorted(map(trial.sea, lashing.assessed_at), key=lambda sea: sea.roll_period_s):
        roll_deg = first_crossing(
            partial(_use_at_roll, trial, sea), ROLL_STEPS_DEG, count, ROLL_WITHIN_DEG, roll_deg
        )
    progress(2, 3)
    return {
        place: Bounds(Limit(gm, place), Limit(roll, place))
        for place, gm, roll in zip(trial.places, gm_m.tolist(), roll_deg.tolist(), strict=True)
    }


def _use_at_gm(trial: Trial, lashing: LashingResult, gm_m: Floats) -> Floats:
    """A trial GM goes through all of the rule's formulas. On deck the lightest draught is the worst."""
    voyage = min(lashing.assessed_at, key=lambda voyage: voyage.draught_m)
    values_m, which = np.unique(gm_m, return_inverse=True)
    seas = [trial.sea(voyage._replace(gm_m=value)) for value in values_m.tolist()]
    return trial.use(
        seas[0], roll=Roll(*np.array([(sea.roll_deg, sea.roll_rad_s2) for sea in seas])[which].T)
    )


def _use_at_roll(trial: Trial, sea: Motions, roll_deg: Floats) -> Floats:
    """A trial angle replaces the rule's everywhere, with no floor or cap, at the same period."""
    return trial.use(sea, roll=Roll(roll_deg, roll_deg * sea.roll_rad_s2 / sea.roll_deg))


def _rank(value: float) -> float:
    return -1.0 if math.isnan(value) else value


def _weakest(among: Iterable[Bounds], stacks: dict[BayStack, Bounds]) -> Bounds:
    """Of stacks that fail at any GM, the one that takes least roll governs."""

    def weakest(limits: Iterable[Limit]) -> Limit:
        met = [limit for limit in limits if limit.value != math.inf]
        return min(
            met,
            key=lambda limit: (
                _rank(limit.value),
                _rank(stacks[limit.place].roll_deg.value) if limit.place else 0,
            ),
            default=Limit(math.inf, None),
        )

    among = list(among)
    return Bounds(weakest(bounds.gm_m for bounds in among), weakest(bounds.roll_deg for bounds in among))
