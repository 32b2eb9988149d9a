"""What each stack bears: first from trial loads, and then from the real forces of each round."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lashing_app.advice.trial import Trial
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import DraughtAndGm
from lashing_app.calc.model.size import STANDARD_HEIGHT_M
from lashing_app.calc.model.slot import Slot
from lashing_app.stowing.model.layout import StackLayout, arrange, too_high_m
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.units import LoadUnit

LIGHT_T, HEAVY_T, HALVINGS = 4.0, 30.0, 5
UNSOLVED_USE, AIM = 2.0, 0.95
TELLING_USE = 0.7
"""A stack that is used less than this says little of what it would bear."""


def trial_unit(length_ft: int, mass_t: float = LIGHT_T) -> LoadUnit:
    box = Container(None, "", "22G1" if length_ft == 20 else "42G1", mass_t)
    return LoadUnit((), box, length_ft, STANDARD_HEIGHT_M, mass_t, 0)


def filled(stack: OpenStack, length_ft: int) -> StackLayout | None:
    """With as many light boxes of standard height as it has room for."""
    footings = stack.piles if length_ft == 20 else stack.footings[len(stack.piles) :]
    units = [trial_unit(length_ft) for footing in footings for _ in footing.tiers]
    for count in range(len(units), 0, -1):
        layout = arrange(stack, units[:count])
        if layout and not layout.gaps and too_high_m(stack, layout) <= 0:
            return layout
    return None


def calibrate(
    before: Result, stacks: Sequence[OpenStack], seas: Sequence[DraughtAndGm], most_use: float
) -> dict[OpenStack, float]:
    """Set each stack's `most_strain`, and give the mass that it bears when it is full.

    The trial load is of long boxes on deck, lighter toward the top, and of 20 ft boxes in the hold.
    """
    loads = {
        stack: layout
        for stack in stacks
        if not stack.reserved and (layout := (stack.on_deck and filled(stack, 40)) or filled(stack, 20))
    }
    if not (loads and seas and before.lashing):
        return {}
    boxes, owners, shares = [], [], []
    for number, (stack, layout) in enumerate(loads.items()):
        for at, (unit, bay, tier) in enumerate(layout.places):
            boxes.append(replace(unit.box, slot=Slot(bay, stack.footings[0].line.row, tier)))
            owners.append(number)
            shares.append(1.5 - (at + 0.5) / len(layout.places) if stack.on_deck and unit.is_long else 1.0)
    aboard = before.condition.containers
    condition = replace(before.condition, containers=(*aboard, *boxes))
    trial = Trial(before.ship, condition, replace(before.lashing, assessed_at=tuple(seas)))
    place = trial.place_of_box[len(aboard) :][np.unique(owners, return_index=True)[1]]
    low_t, high_t = np.zeros(len(loads)), np.full(len(loads), HEAVY_T)

    def use_with(added_t: np.ndarray) -> np.ndarray:
        mass_t = np.append(trial.mass_t[: len(aboard)], LIGHT_T + added_t[owners] * shares)
        return np.asarray(np.append(trial.worst_use(mass_t), np.inf)[place] / most_use)

    for _ in range(HALVINGS):
        middle_t = (low_t + high_t) / 2
        holds = use_with(middle_t) <= 1
        low_t, high_t = np.where(holds, middle_t, low_t), np.where(holds, high_t, middle_t)
    units = (unit for layout in loads.values() for unit, _, _ in layout.places)
    for unit, mass_t in zip(units, (LIGHT_T + low_t[owners] * shares).tolist(), strict=True):
        unit.mass_t = mass_t
    borne_t = {}
    for (stack, layout), use in zip(loads.items(), use_with(low_t).tolist(), strict=True):
        if math.isfinite(use) and (heavy := arrange(stack, layout.units)):
            stack.most_strain, borne_t[stack] = _foreseen(heavy.strain, use), heavy.mass_t
    return borne_t


def learn(stack: OpenStack, strain: float, use: float, daring: float) -> None:
    """`use` is of the limit less the margin. It aims a little under that, since its neighbours and the GM change too.

    After a pass, `daring` over 1 lets it try more than is foreseen, and under 1 makes it more careful.
    """
    foreseen = _foreseen(strain, use / (AIM * min(daring, 1.0)))
    if use > 1:
        stack.failed_strain = min(stack.failed_strain, 0.98 * strain)
        stack.most_strain = max(min(stack.failed_strain, foreseen), 1e-6)
    else:
        keeps_hope = daring > 1 or use < TELLING_USE
        hoped = max(max(daring, 1.0) * stack.most_strain, foreseen) if keeps_hope else foreseen
        stack.most_strain = max(strain, min(stack.failed_strain, hoped), 1e-6)


def _foreseen(strain: float, use: float) -> float:
    """The root, since a force rises faster than the strain once a lock opens."""
    return max(strain, 1e-6) / math.sqrt(min(max(use, 0.25), UNSOLVED_USE))
