"""One box tried in the free slots of a group of bays: the forces and masses of its stack and of its neighbours."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lashing_app.advice.openings import Opening, in_turns
from lashing_app.advice.trial import lashing_of
from lashing_app.calc.lashing.grid import NEIGHBOUR_M
from lashing_app.calc.lashing.model import model_of
from lashing_app.calc.lashing.results import solve
from lashing_app.calc.messages import stow as messages
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import ROUNDING, Check, Finding, nearness, percent
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.ship import BayGroup
from lashing_app.calc.model.slot import Level, Slot

NO_ROOM = messages.OVERHANG_HITS.code, messages.ABOVE_HATCH.code
"""Only warnings in a plan that was really stowed, but no place to put a box."""


class Objection(NamedTuple):
    code: str
    words: str


def objection_to(check: Check) -> Objection:
    where = f" at {check.place}" if check.place else ""
    return Objection(check.id, f"{check.name}{where} would be {percent(check.ratio)} of its limit.")


def is_worse(check: Check, before: Iterable[Check]) -> bool:
    """Over its limit, and further than the same check was."""
    same = (own for own in before if (own.id, own.place, own.state) == (check.id, check.place, check.state))
    return check.exceeded and not any(own.ratio + 1e-6 >= check.ratio for own in same)


class StackTrial:
    """Slots that are too far apart to share a neighbour are tried at once."""

    def __init__(self, result: Result, group: BayGroup, box: Container, free: Sequence[Opening]) -> None:
        self._result, self._box, ship = result, box, result.ship
        self.objections: dict[Slot, Objection] = {}
        self.remarks: list[tuple[Slot, str]] = []
        self.bottom_z_m: dict[Slot, float] = {}
        aboard = next(bay.boxes for bay in result.bays if bay.group is group)
        self._near = [result.condition.containers[at] for at in aboard]
        levels: tuple[Level, ...] = "deck", "hold"
        for level in levels:
            if own := [opening for opening in free if opening.line.level == level]:
                self._level = level
                lashing, findings = self._solved([])
                self._known, self._were_over = set(findings), _over(lashing, findings)
                reach_m = NEIGHBOUR_M[1] if level == "deck" or any(box.overhang) else 0.0
                for turn in in_turns(ship, own, apart_m=2 * reach_m):
                    self._try(turn)

    def _solved(self, turn: Sequence[Opening]) -> tuple[LashingResult, list[Finding]]:
        """Of one level. No force passes to the other, and `Opening` knows of a hold stack that is in the way."""
        ship, like = self._result.ship, lashing_of(self._result)
        boxes = [box for box in self._near if box.slot and ship.level_of(box.slot) == self._level]
        boxes += [replace(self._box, slot=opening.slot) for opening in turn]
        model = model_of(ship, Manifest(boxes), self._result.condition.rigging)
        return solve(model, like.assessed_at, like.route, like.wind_speed_m_s)

    def _try(self, turn: Sequence[Opening]) -> None:
        lashing, findings = self._solved(turn)
        new = [finding for finding in findings if finding not in self._known and not finding.check]
        grave = [own for own in new if own.severity != "warning" or own.code in NO_ROOM]
        if grave and len(turn) > 1:  # one finding may stand for several stacks
            for opening in turn:
                self._try([opening])
            return
        slots = {str(opening.slot): opening.slot for opening in turn}
        self.bottom_z_m |= zip(slots.values(), lashing.boxes.bottom_z_m[-len(turn) :].tolist(), strict=True)
        self.remarks += [(slots[own.slot], own.message) for own in new if own.slot in slots]
        for check in sorted(_over(lashing, findings), key=nearness):
            opening = self._nearest(turn, check.slot)
            under_it = any(box.place == check.slot for box in opening.below)
            if under_it or is_worse(check, self._were_over):
                self.objections[opening.slot] = objection_to(check)
        if grave:
            self.objections[turn[0].slot] = Objection(grave[0].code, grave[0].message)

    def _nearest(self, turn: Sequence[Opening], place: str) -> Opening:
        slot = Slot.parse(place)
        line = self._result.ship.line_at(slot) if slot else None
        return min(turn, key=lambda opening: abs(opening.line.y_m - line.y_m) if line else 0.0)


def _over(lashing: LashingResult, findings: Iterable[Finding]) -> list[Check]:
    over = ~(lashing.ratios <= 1 + ROUNDING).all(axis=1) & lashing.boxes.assessed[:, None]
    checks = [
        *(lashing.check(box, kind) for box, kind in np.argwhere(over).tolist()),
        *(stack.mass_check for stack in lashing.stacks if stack.mass_use > 1),
        *lashing.mass_checks,
        *(finding.check for finding in findings if finding.check),
    ]
    return [check for check in checks if check.exceeded]
