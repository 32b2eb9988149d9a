"""One stow, solved again and again with other masses or another roll in each stack."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

import numpy as np

from lashing_app.calc.lashing.forces import envelope_of
from lashing_app.calc.lashing.limits import end_limits_kn, rod_limits_kn, standard_limits
from lashing_app.calc.lashing.model import StackModel, model_of
from lashing_app.calc.lashing.stow import Stow
from lashing_app.calc.messages import loading, manual
from lashing_app.calc.model.arrays import Bools, Floats, Ints
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import ROUNDING, Check, Finding
from lashing_app.calc.model.place import AtBox, AtStack
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import DraughtAndGm, LashingResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.slot import Level, Slot
from lashing_app.calc.rules.lashing_rule import Sea
from lashing_app.calc.subjects.stability import NEGATIVE_GM
from lashing_app.messages import advice as messages

Progress: TypeAlias = Callable[[int, int], None]
"""Told the steps done and their total. It may raise, to cancel."""
BaySection: TypeAlias = tuple[int, Level]
"""The deck or the hold of a group of bays."""


class BayStack(NamedTuple):
    """A row of a group of bays, on deck or in the hold. No force passes from one place to another."""

    bay: int
    row: int
    level: Level

    @property
    def section(self) -> BaySection:
        return self.bay, self.level

    def __str__(self) -> str:
        return f"bay {self.bay:02d} row {self.row:02d} {self.level}"


def place_of(ship: Ship, slot: Slot | None) -> BayStack | None:
    group = slot and ship.bay_group(slot.bay)
    return BayStack(group.number, slot.row, ship.level_of(slot)) if slot and group else None


def mass_ratios(ship: Ship, checks: Iterable[Check]) -> Iterator[tuple[BayStack, float]]:
    """Of the masses on top and of mixed stacks. A limit of 0 gives a finite ratio, so that less is better."""
    for check in checks:
        if isinstance(check.at, AtBox | AtStack) and (place := place_of(ship, Slot.parse(check.at.slot))):
            yield place, check.value / check.limit if check.limit else check.value and 1 + check.value


def why_no_forces(result: Result) -> list[Finding]:
    """Empty unless the tanks are given and still leave no GM to work from, or her manual has no loads for it."""
    reasons = NEGATIVE_GM, loading.NO_DRAUGHT_AND_GM, manual.GM_BEYOND_TABLE, manual.DRAUGHT_BEYOND_TABLE
    codes = {reason.code for reason in reasons}
    return [finding for finding in result.findings if finding.code in codes]


def beyond_manual(result: Result) -> list[Finding]:
    """Where there are forces, but the manual's table does not cover every box, or this GM."""
    codes = manual.BOX_BEYOND_TABLE.code, manual.GM_OVER_ONLY_GM.code
    return [finding for finding in result.findings if finding.code in codes and not finding.confirmation]


def lashing_of(result: Result) -> LashingResult:
    """Advice needs forces to work from."""
    if result.lashing is None or not result.lashing.assessed_at:
        raise messages.NO_LASHING.error()
    return result.lashing


class Trial:
    def __init__(
        self, ship: Ship, condition: Condition, like: LashingResult, wanted: Bools | None = None
    ) -> None:
        """Route and wind are those of `like`. With `wanted`, only those containers' stacks are solved."""
        self.ship, self._like = ship, like
        self.model = model = model_of(ship, Manifest(condition.containers), condition.rigging, wanted)
        self._standard_kn = standard_limits(ship, model.rule)[0]
        self._limits_kn = end_limits_kn(model, self._standard_kn)
        self._rod_limits_kn = rod_limits_kn(model, self._standard_kn)
        cargo, lowest = model.stow.cargo, model.ends.boxes[0]
        keys = (ship.group_of_line[cargo.line] * 100 + cargo.row) * 2 + cargo.on_deck
        solved = np.unique(keys[lowest])
        self.places = [
            BayStack(ship.bay_groups[key // 200].number, key // 2 % 100, "deck" if key % 2 else "hold")
            for key in solved.tolist()
        ]
        self.place_of_box: Ints = np.where(
            np.isin(keys, solved) & (cargo.line >= 0), np.searchsorted(solved, keys), -1
        )
        """Index into `places`, or -1."""
        self.place_of_end: Ints = self.place_of_box[lowest]

    @property
    def mass_t(self) -> Floats:
        return self.model.stow.load_t

    def stow_with(self, mass_t: Floats) -> Stow:
        """With another mass for each container."""
        stow = self.model.stow
        load_t = np.bincount(stow.cargo.carrier, mass_t, len(mass_t)).astype(float)
        return replace(stow, cargo=replace(stow.cargo, mass_t=mass_t), load_t=load_t)

    def sea(self, at: DraughtAndGm) -> Sea:
        return Sea(at.draught_m, at.gm_m, self._like.route, self._like.wind_speed_m_s)

    def use(self, sea: Sea, mass_t: Floats | None = None) -> Floats:
        """Each place's greatest force ratio; infinite if it does not solve."""
        model, use = self.model, np.zeros(len(self.places))
        if mass_t is not None:
            model = replace(model, stow=replace(model.stow, load_t=mass_t))
        np.maximum.at(use, self.place_of_end, self.use_by_end(sea, model))
        return use

    def use_by_end(self, sea: Sea, model: StackModel) -> Floats:
        """`model` is this trial's, perhaps with other masses or walls."""
        limits_kn = end_limits_kn(model, self._standard_kn) if model.rule.own_checks else self._limits_kn
        envelope = envelope_of(model, model.loads(sea))
        force_kn = envelope.force_kn.take(envelope.place, axis=-1)
        use = np.where(envelope.solved, (force_kn / limits_kn).max(axis=(0, 1)), np.inf)
        np.maximum.at(use, model.rigging.end, envelope.tension_kn / self._rod_limits_kn)
        return use

    def worst_use(self, mass_t: Floats | None = None) -> Floats:
        """Over every draught and GM of the result that it is like."""
        return np.asarray(np.max([self.use(self.sea(at), mass_t) for at in self._like.assessed_at], axis=0))


def first_crossing(
    use_at: Callable[[Floats], Floats],
    steps: Sequence[float],
    count: int,
    within: float,
    known: Floats | None = None,
) -> Floats:
    """For each of `count` places, the last value that holds before the first that does not, going up `steps`.

    NaN if it fails at the first step, and infinite if it never does. Forces need not rise steadily, so every
    step is tried in turn before the crossing is closed in on. With the `known` answer of another search, this
    one goes no further than that, and gives the lesser of the two.
    """
    most = np.full(count, np.inf) if known is None else known
    holds, fails, searching = np.full(count, np.nan), np.full(count, np.inf), ~np.isnan(most)
    for step in steps:
        if not searching.any():
            break
        # A place that is done is given the first step, which is the quickest to solve.
        value = np.where(searching, np.minimum(step, most), steps[0])
        over = ~(use_at(value) <= 1 + ROUNDING)
        holds, fails = np.where(searching & ~over, value, holds), np.where(searching & over, value, fails)
        searching &= ~over & (step < most)
    bracketed = np.isfinite(holds) & np.isfinite(fails)
    while (fails - holds)[bracketed].max(initial=0) > within / 2:
        middle = np.where(bracketed, (holds + fails) / 2, steps[0])
        over = ~(use_at(middle) <= 1 + ROUNDING)
        holds, fails = np.where(bracketed & ~over, middle, holds), np.where(bracketed & over, middle, fails)
    return np.where(np.isinf(fails), most, (np.floor(holds / within + 1e-9) * within).round(6))
