"""A full assessment of the draft, and what in it the new boxes are to blame for."""

from dataclasses import dataclass, replace

import numpy as np

from lashing_app.advice.trial import why_no_forces
from lashing_app.calc.assessment import assess
from lashing_app.calc.messages import doubts
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import ROUNDING, Finding, nearness
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.stowing.model.bearing import UNSOLVED_USE
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.units import CONFLICT_CODES, KEPT_APART_CODES, LoadUnit
from lashing_app.stowing.placing.special import to_be_lifted

_OF_THE_INPUT = {
    own.code
    for own in (
        doubts.DRAUGHT_DIFFERS,
        doubts.GM_DIFFERS,
        doubts.UNEXPLAINED,
        doubts.TRIM_DIFFERS,
        doubts.READ_OUTSIDE,
    )
}
"""Typed or read figures that disagree with the computed ones. They stay in the result; no stow is made to fit them."""


@dataclass(frozen=True, eq=False)
class Proof:
    result: Result
    uses: dict[OpenStack, float]
    """Of each stack with a new box: its greatest force over the limit less the margin."""
    of_units: dict[LoadUnit, Finding]
    """Findings other than forces, by the unit that must go."""
    of_ship: list[Finding]
    """What stops a pass and is in no stack with a new box, whether or not the stow caused it."""
    caused: list[Finding]
    """Those of `of_ship` that are new or worse."""

    @property
    def stacks_pass(self) -> bool:
        return not self.of_units and all(use <= 1 for use in self.uses.values())

    @property
    def is_clean(self) -> bool:
        return self.stacks_pass and not self.caused


class Prover:
    def __init__(self, before: Result, draft: DraftStow, most_use: float) -> None:
        self._draft, self._ship, self._most_use = draft, before.ship, most_use
        self._known: dict[tuple[object, ...], float] = {}
        for finding in _stops(before):
            self._known[self._key(finding)] = max(_ratio(finding), self._known.get(self._key(finding), 0.0))

    def _key(self, finding: Finding) -> tuple[object, ...]:
        """All the forces of one stack count as one."""
        stack, check = self._draft.map.at(Slot.parse(finding.slot)), finding.check
        if stack and is_force(finding):
            return (stack,)
        return (
            (finding.code, check.id, check.state) if check and check.state else (finding.code, finding.slot)
        )

    def _is_old(self, finding: Finding) -> bool:
        known = self._known.get(self._key(finding))
        return known is not None and (is_force(finding) or _ratio(finding) <= known + 1e-6)

    def prove(self, condition: Condition) -> Proof:
        draft, placed = self._draft, self._draft.placed()
        first, units = len(condition.containers), [unit for unit, _ in placed]
        result = assess(
            self._ship, replace(condition, containers=(*condition.containers, *(box for _, box in placed)))
        )
        by_slot, of_units, of_ship = {box.place: unit for unit, box in placed}, {}, []
        for finding in _stops(result):
            stack = draft.map.at(Slot.parse(finding.slot))
            if stack is None or not draft.layout(stack).units:
                of_ship.append(finding)
            elif not (is_force(finding) or self._is_old(finding)):
                of_units[by_slot.get(finding.slot) or draft.top_unit(stack)] = finding
        of_units |= _in_conflict(result, units, first)
        caused = [finding for finding in of_ship if not self._is_old(finding)]
        if placed:  # a new box must have its forces, whatever was wrong before
            caused += why_no_forces(result)
        return Proof(result, self._uses(result), of_units, of_ship, caused)

    def _uses(self, result: Result) -> dict[OpenStack, float]:
        draft, lashing = self._draft, result.lashing
        if lashing is None or not lashing.assessed_at or why_no_forces(result):
            return {}
        uses: dict[OpenStack, float] = {}
        for own in lashing.stacks:
            stack = draft.map.at(Slot(own.line.bay, own.line.row, own.line.first_tier))
            if stack and draft.layout(stack).units:
                use = (
                    UNSOLVED_USE
                    if np.isnan(own.lashing_use)
                    else own.lashing_use / self._most_use - ROUNDING / 2
                )
                uses[stack] = max(use, uses.get(stack, 0.0))
        return uses


def _stops(result: Result) -> list[Finding]:
    """Conflicts of goods are read from their own list, which names both boxes."""
    stops = (own for own in result.findings if own.severity != "warning")
    return [own for own in stops if own.code not in _OF_THE_INPUT and own.code not in CONFLICT_CODES]


def _in_conflict(result: Result, units: list[LoadUnit], first: int) -> dict[LoadUnit, Finding]:
    """The last unit that may go, of each conflict of goods that is to be parted."""
    told = next((own for own in result.findings if own.code in KEPT_APART_CODES), None)
    if told is None or result.goods is None:
        return {}
    found = {}
    for own in result.goods.conflicts:
        if free := to_be_lifted(own, [units[at - first] for at in sorted(own.boxes) if at >= first]):
            found[free[-1]] = told
    return found


def is_force(finding: Finding) -> bool:
    return bool(finding.check and finding.check.unit == "kN" and finding.slot)


def _ratio(finding: Finding) -> float:
    return nearness(finding.check) if finding.check else 0.0
