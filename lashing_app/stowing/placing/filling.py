"""Find slots for the units that are still waiting."""

import math
from collections import Counter
from collections.abc import Sequence

from lashing_app.stowing.model.draft import DraftStow, Relaid
from lashing_app.stowing.model.layout import excess
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.units import LoadUnit
from lashing_app.stowing.placing.balance import Balance
from lashing_app.stowing.placing.mending import MOST_TANGLE, Mender

MOST_SQUEEZES, MOST_SQUEEZES_A_ROUND, SQUEEZE_CHOICES = 3, 250, 25


class Filler:
    def __init__(self, draft: DraftStow, mender: Mender) -> None:
        self._draft, self._mender = draft, mender
        self._squeezes = Counter[OpenStack]()
        """How often room was sought in each stack in vain."""

    def _waiting(self) -> list[LoadUnit]:
        return sorted((unit for unit in self._draft.waiting if unit.is_plain), key=lambda unit: unit.mass_t)

    def fill(self, balance: Balance, may_restow: bool) -> None:
        """Pairs of 20 ft boxes, long boxes, and single 20 ft boxes last, since no long box lies on one."""
        balance.refresh()
        shorts = sorted(
            (unit for unit in self._waiting() if not unit.is_long), key=lambda u: (u.kind, u.port)
        )
        self._fill([shorts[at : at + 2] for at in range(0, len(shorts) - 1, 2)], balance, may_restow)
        self._fill([[unit] for unit in self._waiting() if unit.is_long], balance, may_restow)
        self._fill([[unit] for unit in self._waiting() if not unit.is_long], balance, may_restow)

    def _fill(self, sets: list[list[LoadUnit]], balance: Balance, may_restow: bool) -> None:
        draft = self._draft
        failed_t: dict[object, float] = {}
        roomy = [stack for stack in draft.roomy() if draft.layout(stack).free_cells] if sets else []
        for units in sets:
            key = tuple((unit.kind, may_restow or unit.port) for unit in units)
            if (mass_t := sum(unit.mass_t for unit in units)) >= failed_t.get(key, math.inf):
                continue
            if change := self._best(units, roomy, balance, may_restow):
                draft.apply(change)
                balance.add(change[0], mass_t)
            else:
                failed_t[key] = mass_t

    def _best(
        self, units: list[LoadUnit], roomy: Sequence[OpenStack], balance: Balance, may_restow: bool
    ) -> Relaid | None:
        """Among boxes for its own port if it can, and low."""
        draft, port, mass_t = self._draft, units[0].port, sum(unit.mass_t for unit in units)

        def preference(stack: OpenStack) -> tuple[float, ...]:
            layout, counts = draft.layout(stack), stack.hatch.deck if stack.on_deck else stack.hatch.hold
            return not layout.uneven, not counts[port], stack.on_deck, layout.top_z_m

        best, least = None, math.inf if may_restow else 1e-9
        for stack in sorted(
            (own for own in roomy if draft.layout(own).free_cells >= len(units)), key=preference
        ):
            layout = draft.relaid(stack, units)
            if layout is None or excess(stack, layout) or balance.objection(stack, mass_t):
                continue
            if (tangle := draft.added_tangle((stack, layout))) < least:
                best, least = (stack, layout), tangle
            if least <= 0:
                break
        return best

    def squeeze(self, balance: Balance, may_restow: bool) -> None:
        """Put a unit where it nearly fits, and mend that stack by exchanges."""
        draft, count = self._draft, 0
        stacks = sorted(draft.roomy(), key=lambda s: (self._squeezes[s], -draft.layout(s).free_cells))
        failed: set[object] = set()
        for unit in self._waiting():
            if unit in draft.where or unit.kind in failed or count >= MOST_SQUEEZES_A_ROUND:
                continue
            if not (change := self._nearest(unit, stacks, balance, may_restow)):
                failed.add(unit.kind)
                continue
            stack, placed, count = change[0], len(draft.where), count + 1
            before = draft.layout(stack)
            draft.apply(change)
            self._mender.mend(stack, may_restow)
            if len(draft.where) <= placed:
                self._squeezes[stack] += 1
                stacks.remove(stack)
            if len(draft.layout(stack).units) < len(before.units) and not any(
                draft.where.get(own, stack) is not stack for own in before.units
            ):
                draft.apply((stack, before))
            balance.refresh()

    def _nearest(
        self, unit: LoadUnit, stacks: Sequence[OpenStack], balance: Balance, may_restow: bool
    ) -> Relaid | None:
        draft = self._draft
        options: list[tuple[float, Relaid]] = []
        for stack in stacks:
            if self._squeezes[stack] >= MOST_SQUEEZES or not draft.layout(stack).free_tiers:
                continue
            if (layout := draft.relaid(stack, [unit])) and not balance.objection(stack, unit.mass_t):
                tangle = draft.added_tangle((stack, layout))
                if tangle <= (MOST_TANGLE if may_restow else 0):
                    options.append((excess(stack, layout) + 3 * tangle, (stack, layout)))
            if len(options) >= max(SQUEEZE_CHOICES, 2000 // (len(draft.units) - len(draft.where))):
                break
        return min(options, key=lambda own: own[0])[1] if options else None
