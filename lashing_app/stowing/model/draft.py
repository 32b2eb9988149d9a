"""The plan as it stands during the search: which units are in which stack."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.slot import Slot
from lashing_app.stowing.model.layout import StackLayout, arrange, excess
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.survey import StackMap
from lashing_app.stowing.model.units import LoadUnit

Relaid = tuple[OpenStack, StackLayout]


class DraftStow:
    def __init__(self, stack_map: StackMap, units: list[LoadUnit], boxes: Sequence[Container]) -> None:
        self.map, self.stacks, self.units, self._boxes = stack_map, stack_map.stacks, units, boxes
        self.layouts = [arrange(stack, ()) or StackLayout(()) for stack in self.stacks]
        self.where: dict[LoadUnit, OpenStack] = {}
        self.reasons: dict[LoadUnit, Finding] = {}
        """For the units that were taken off with a cause of their own."""
        self._slotted: dict[int, Container] = {}

    def layout(self, stack: OpenStack) -> StackLayout:
        return self.layouts[stack.index]

    def excess(self, stack: OpenStack) -> float:
        return excess(stack, self.layouts[stack.index])

    @property
    def waiting(self) -> list[LoadUnit]:
        return [unit for unit in self.units if unit not in self.where]

    @property
    def masses_t(self) -> Floats:
        return np.array([layout.mass_t for layout in self.layouts])

    @property
    def tangle(self) -> float:
        hatches = dict.fromkeys(stack.hatch for stack in self.stacks)
        return sum(layout.tangle for layout in self.layouts) + sum(hatch.tangle() for hatch in hatches)

    def roomy(self) -> list[OpenStack]:
        return [s for s in self.stacks if self.layout(s).free_tiers and not (s.reserved or s.held_by)]

    def relaid(
        self, stack: OpenStack, add: Sequence[LoadUnit] = (), drop: Sequence[LoadUnit] = ()
    ) -> StackLayout | None:
        if not all(map(stack.admits, add)):
            return None
        return arrange(stack, [*(unit for unit in self.layout(stack).units if unit not in drop), *add])

    def added_tangle(self, *changes: Relaid) -> float:
        hatches = dict.fromkeys(stack.hatch for stack, _ in changes)
        added = -sum(hatch.tangle() for hatch in hatches)
        for stack, layout in changes:
            added += layout.tangle - self.layout(stack).tangle
            _recount(stack, self.layout(stack), layout)
        added += sum(hatch.tangle() for hatch in hatches)
        for stack, layout in changes:
            _recount(stack, layout, self.layout(stack))
        return round(added, 6)

    def apply(self, *changes: Relaid) -> None:
        for stack, _ in changes:
            for unit in self.layout(stack).units:
                del self.where[unit]
        for stack, layout in changes:
            _recount(stack, self.layout(stack), layout)
            self.layouts[stack.index] = layout
            self.where.update(dict.fromkeys(layout.units, stack))

    def lift(self, unit: LoadUnit, reason: Finding | None = None) -> None:
        """The rest of its stack settles, and may then have gaps."""
        if stack := self.where.get(unit):
            self.apply((stack, self.relaid(stack, drop=[unit]) or arrange(stack, ()) or StackLayout(())))
        if unit.wide_m:
            for stack in self.stacks:
                stack.held_by = [own for own in stack.held_by if own is not unit]
        if reason:
            self.reasons[unit] = reason

    def top_unit(self, stack: OpenStack) -> LoadUnit:
        return max(self.layout(stack).places, key=lambda place: place[2])[0]

    def slots(self, stacks: Iterable[OpenStack] | None = None) -> dict[LoadUnit, Slot]:
        return {
            unit: Slot(bay, stack.footings[0].line.row, tier)
            for stack in (self.stacks if stacks is None else stacks)
            for unit, bay, tier in self.layout(stack).places
        }

    def placed(self) -> list[tuple[LoadUnit, Container]]:
        """Every box that has a slot, in the order's own order."""
        found = {}
        for unit, slot in self.slots().items():
            for at in unit.indices:
                if at not in self._slotted or self._slotted[at].slot != slot:
                    self._slotted[at] = replace(self._boxes[at], slot=slot, slot_text="")
                found[at] = unit, self._slotted[at]
        return [found[at] for at in sorted(found)]


def _recount(stack: OpenStack, old: StackLayout, new: StackLayout) -> None:
    counts = stack.hatch.deck if stack.on_deck else stack.hatch.hold
    for unit in old.units:
        counts[unit.port] -= 1
    for unit in new.units:
        counts[unit.port] += 1
    if not stack.on_deck:
        stack.hatch.new_in_hold += len(new.units) - len(old.units)
