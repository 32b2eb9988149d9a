"""The rounds of the search. Each changes many stacks at once, and ends with a full assessment to learn from."""

import math
from collections.abc import Callable
from dataclasses import replace
from random import Random
from typing import NamedTuple

from lashing_app.advice.ballasting import ballast_for, ballast_tanks
from lashing_app.calc.messages import doubts
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.result import Result
from lashing_app.calc.subjects import torsion
from lashing_app.messages import stow_search as messages
from lashing_app.stowing.allotting.allotment import PASSES, Allotment
from lashing_app.stowing.model.bearing import learn
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.hull_limits import HullGauge, HullLines, set_sight_lines
from lashing_app.stowing.model.layout import StackLayout
from lashing_app.stowing.model.units import KEPT_APART_CODES, LoadUnit
from lashing_app.stowing.order import StowOrder
from lashing_app.stowing.placing.balance import Balance
from lashing_app.stowing.placing.dealing import Dealer
from lashing_app.stowing.placing.filling import Filler
from lashing_app.stowing.placing.mending import Mender
from lashing_app.stowing.placing.special import GoodsKeeper, place_wide_cargo
from lashing_app.stowing.proof import Proof, Prover, is_force

GROWING_ROUNDS, SETTLING_ROUNDS, ROUNDS_WITHOUT_RESTOWS = 14, 12, 5
STEPS = PASSES + 2 + GROWING_ROUNDS + SETTLING_ROUNDS
PATIENCE, MOST_BALLASTINGS = 2, 2
"""The rounds for which exchanges alone may try to meet the hull's limits, and how often ballast is then sought."""
DARING, SIGHT_SPARE_M, GM_STEP, CAREFUL_LANDINGS = 1.06, 0.03, 0.93, 40
DARING_ROUNDS, CAUTION, FEW_UNITS = 2, 0.98, 20
OF_THE_HULL = "stability", "strength", "load-line", "sight-line", "port-limits", "torsion"


class _Kept(NamedTuple):
    merit: tuple[float, ...]
    proof: Proof
    layouts: list[StackLayout]


class StowSearch:
    def __init__(
        self,
        before: Result,
        draft: DraftStow,
        order: StowOrder,
        ports: int,
        progress: Callable[[int, int], object],
    ) -> None:
        self._before, self._draft, self._progress = before, draft, progress
        self._condition: Condition = before.condition
        """What is aboard, with the ballast of the plan."""
        most_use, self._random = 1 - order.margin_percent / 100, Random(order.seed)
        self._allotment = Allotment(before, draft, ports, order.cranes, most_use)
        self._prover, self._mender = Prover(before, draft, most_use), Mender(draft, self._random)
        self._filler, self._goods = Filler(draft, self._mender), GoodsKeeper(before, draft, self._random)
        self._lines: HullLines | None = None
        self._best: _Kept | None = None
        self._step = self._troubled = self._ballastings = 0
        self._most_gm_m, self._daring, self.cancelled = math.inf, DARING, False

    def run(self) -> tuple[Result, Balance]:
        """The draft is left as the result has it."""
        self._build()
        proof = self._prove()
        merits: list[tuple[float, ...]] = []
        for number in range(GROWING_ROUNDS):
            merits.append(self._merit(proof)[:3])
            stuck = number > ROUNDS_WITHOUT_RESTOWS + 1 and merits[-1] <= max(merits[:-2])
            if 0 < len(self._draft.waiting) <= FEW_UNITS:  # the last few are worth more rounds
                stuck = stuck and len(set(merits[-3:])) == 1
            if stuck or self._is_perfect(proof) or self._stopped():
                break
            self._daring = DARING if number < DARING_ROUNDS else 1.0
            proof = self._round(proof, number >= ROUNDS_WITHOUT_RESTOWS, growing=True)
        for _ in range(SETTLING_ROUNDS):
            self._daring = min(self._daring, 1.0) * CAUTION
            if (proof.is_clean and self.balance.is_even and not self._is_curable(proof)) or self._stopped():
                break
            proof, was_clean = self._round(proof, True, growing=False), proof.is_clean
            if was_clean and proof.is_clean:
                break
        self._land(proof)
        assert self._best
        self._draft.apply(*zip(self._draft.stacks, self._best.layouts, strict=True))
        self.balance.refresh()
        self._progress(STEPS, STEPS)
        return self._best.proof.result, self.balance

    def _stopped(self) -> bool:
        self.cancelled = self.cancelled or bool(self._progress(min(self._step, STEPS - 1), STEPS))
        self._step += 1
        return self.cancelled

    def _build(self) -> None:
        draft = self._draft
        for unit in sorted((unit for unit in draft.units if unit.locked), key=lambda unit: unit.is_long):
            if (stack := draft.map.at(unit.locked)) and (layout := draft.relaid(stack, [unit])):
                draft.apply((stack, layout))
        draft.map.keep_clear_of_locked(draft.where)
        free = [unit for unit in draft.units if not (unit.locked or unit.wide_m)]
        for section, units in self._allotment.of(free, self._stopped):
            Dealer(draft, section, units).deal()
        self._lines = self._allotment.lines
        self._stopped()
        self._mender.mend_all(may_restow=False)

    def _round(self, proof: Proof, may_restow: bool, growing: bool) -> Proof:
        draft, balance = self._draft, self.balance
        self._take_off(proof, goods_too=False)
        self._mender.mend_all(may_restow)
        self._goods.segregate(balance, may_restow)
        self._mender.mend_all(may_restow)
        self._filler.fill(balance, may_restow)
        if growing:
            self._filler.squeeze(balance, may_restow)
            self._mender.untangle()
        place_wide_cargo(draft, balance, may_restow)
        balance.even_out(self._random)
        proof = self._prove()
        self._troubled = self._troubled + 1 if self._is_curable(proof) else 0
        return self._meet_hull(proof) if self._troubled >= PATIENCE else proof

    def _is_curable(self, proof: Proof) -> bool:
        """Whether something of the whole ship stops a pass that other masses, or ballast, might put right."""
        of_hull = proof.result.states and self._ballastings < MOST_BALLASTINGS
        hull_codes = {own.code for id in OF_THE_HULL for own in proof.result.subject(id).findings}
        return bool(proof.caused or (of_hull and any(own.code in hull_codes for own in proof.of_ship)))

    def _meet_hull(self, proof: Proof) -> Proof:
        """With the tanks as they are if landing boxes will do it, and else with other ballast."""
        draft, ship = self._draft, self._before.ship
        landed = self.balance.lightening(with_heel=False) or self._for_heel(proof)
        if landed:
            for unit, limit in landed:
                draft.lift(unit, messages.HULL.finding(limit=limit))
            self._mender.mend_all(False, tries=0)
            return self._prove()
        if self._ballastings < MOST_BALLASTINGS and proof.result.states and ballast_tanks(ship):
            self._ballastings += 1
            if after := ballast_for(proof.result).after:
                self._condition = replace(after.condition, containers=self._condition.containers)
                self._lines, self._troubled = None, 0
                return self._prove()
        self._ballastings = MOST_BALLASTINGS
        return proof

    def _for_heel(self, proof: Proof) -> list[tuple[LoadUnit, str]] | None:
        twisted = any(
            own.code in (torsion.OVER.code, doubts.LIST.code) or (own.check and own.check.id == "list")
            for own in proof.caused
        )
        return self.balance.lightening(with_heel=True) if twisted else None

    def _prove(self) -> Proof:
        draft = self._draft
        proof = self._prover.prove(self._condition)
        result, daring = proof.result, self._daring if draft.waiting else min(self._daring, 1.0)
        for stack, use in proof.uses.items():
            learn(stack, draft.layout(stack).strain, use, daring)
        set_sight_lines(result.ship, result.states, draft.stacks, SIGHT_SPARE_M)
        if result.subject("sight-line").status != "fail":
            for stack in draft.stacks:
                stack.sight_z_m = max(stack.sight_z_m, draft.layout(stack).top_z_m)
        if result.states:
            if result.lashing and result.lashing.gm_m and any(map(is_force, proof.caused)):
                self._most_gm_m = (
                    GM_STEP * result.lashing.gm_m
                )  # she has become too stiff for what was aboard
            like = None if self._troubled else self._lines
            self._lines = HullGauge(result, self._most_gm_m).lines(like=like)
        self.balance = Balance(draft, result, self._lines)
        self._keep(proof)
        return proof

    def _merit(self, proof: Proof) -> tuple[float, ...]:
        boxes = sum(len(unit.indices) for unit in self._draft.where)
        return not proof.of_ship, boxes, -round(self._draft.tangle, 3), self.balance.is_even

    def _keep(self, proof: Proof) -> None:
        if proof.is_clean and (self._best is None or self._merit(proof) >= self._best.merit):
            self._best = _Kept(self._merit(proof), proof, list(self._draft.layouts))

    def _is_perfect(self, proof: Proof) -> bool:
        placed = len(self._draft.where) == len(self._draft.units) and not self._draft.tangle
        return placed and proof.is_clean and self.balance.is_even and not self._is_curable(proof)

    def _take_off(self, proof: Proof, goods_too: bool) -> None:
        for unit, finding in proof.of_units.items():
            if (stack := self._draft.where.get(unit)) and (goods_too or finding.code not in KEPT_APART_CODES):
                stack.barred.add(unit)
                self._draft.lift(unit, messages.TAKEN_OFF.finding(why=finding.message))

    def _land(self, proof: Proof) -> None:
        """Only take boxes off, until nothing is left that the stow caused. At worst she is as she was."""
        draft, rounds, count = self._draft, 0, 1
        while not proof.is_clean:
            rounds += 1
            self._take_off(proof, goods_too=True)
            if proof.caused or rounds > CAREFUL_LANDINGS:
                if not draft.where:
                    self._condition = self._before.condition
                why = next(iter([*proof.caused, *proof.of_units.values()]), None)
                slots = draft.slots()
                for unit in sorted(slots, key=lambda unit: (bool(unit.locked), -slots[unit].tier))[:count]:
                    draft.lift(unit, why and messages.TAKEN_OFF.finding(why=why.message))
                count += count // 2 + 1
            self._mender.mend_all(False, tries=0)
            if rounds < SETTLING_ROUNDS and not (self.cancelled or proof.caused):
                self.balance.even_out(self._random)
            self._troubled = 0
            proof = self._prove()
