"""Units whose neighbours matter: dangerous goods and wide cargo."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from random import Random

from lashing_app.calc.goods.aboard import carried
from lashing_app.calc.goods.conflicts import conflicts_if_moved, conflicts_of, that_matter
from lashing_app.calc.lashing.room import TOUCH_M
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.goods import Conflict
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.size import WIDTH_M
from lashing_app.calc.model.slot import Slot
from lashing_app.stowing.model.draft import DraftStow, Relaid
from lashing_app.stowing.model.layout import excess
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.units import LoadUnit
from lashing_app.stowing.placing.balance import Balance

SLOTS_AT_ONCE, BATCHES = 30, 4


def must_part(conflict: Conflict) -> bool:
    """Two boxes are also kept apart where the plan says too little to know whether they conflict."""
    return conflict.severity != "warning" or len(set(conflict.boxes)) > 1


def to_be_lifted(conflict: Conflict, new: list[LoadUnit]) -> list[LoadUnit]:
    """Those of its new units that may go. A warning does not undo the user's lock."""
    if not must_part(conflict):
        return []
    return [unit for unit in new if conflict.severity != "warning" or not unit.locked]


class GoodsKeeper:
    def __init__(self, before: Result, draft: DraftStow, random: Random) -> None:
        self._ship, self._draft, self._random = before.ship, draft, random
        self._aboard = [box for _, box in that_matter(before.condition.containers)]
        self._units = [unit for unit in draft.units if unit.is_reefer or unit.box.dangerous_goods]
        self._any = any(box.dangerous_goods for box in (*self._aboard, *(unit.box for unit in self._units)))

    def _placed(self) -> dict[LoadUnit, Container]:
        where = self._draft.where
        slots = self._draft.slots(dict.fromkeys(where[unit] for unit in self._units if unit in where))
        return {unit: replace(unit.box, slot=slots[unit]) for unit in self._units if unit in where}

    def lift_conflicts(self) -> list[LoadUnit]:
        """Of each conflict to be parted, one new unit is taken off: goods before a reefer, locked ones last."""
        if not self._any:
            return []
        placed, first = self._placed(), len(self._aboard)
        units, lifted = list(placed), []
        for conflict in conflicts_of(carried(self._ship, that_matter([*self._aboard, *placed.values()]))):
            new = [units[at - first] for at in conflict.boxes if at >= first]
            if (free := to_be_lifted(conflict, new)) and all(unit in self._draft.where for unit in new):
                lifted.append(min(free, key=lambda unit: (bool(unit.locked), not unit.box.dangerous_goods)))
                self._draft.lift(lifted[-1])
        return lifted

    def segregate(self, balance: Balance, may_restow: bool) -> None:
        """A unit may take the slot of a plain one, which is easier to place."""
        draft, lifted = self._draft, self.lift_conflicts()
        waiting = [u for u in self._units if u not in draft.where and (u in lifted or u.box.dangerous_goods)]
        others, failed = self._placed() if waiting else {}, set()
        for unit in waiting:
            key = unit.kind, unit.port, unit.box.goods_items
            if unit.locked or unit.wide_m or key in failed:
                continue
            if slot := self._place(unit, [*self._aboard, *others.values()], balance, may_restow):
                others[unit] = replace(unit.box, slot=slot)
            else:
                failed.add(key)
        balance.refresh()

    def _place(
        self, unit: LoadUnit, others: list[Container], balance: Balance, may_restow: bool
    ) -> Slot | None:
        for with_restow in (False, True) if may_restow else (False,):
            options = self._options(unit, balance, with_restow)
            for _ in range(BATCHES):
                batch = dict(islice(options, SLOTS_AT_ONCE))
                conflicts = conflicts_if_moved(self._ship, others, unit.box, list(batch))
                allowed = [slot for slot in batch if slot not in conflicts or not must_part(conflicts[slot])]
                if allowed:
                    slot = min(allowed, key=lambda slot: slot in conflicts)
                    self._draft.apply(batch[slot])
                    return slot
        return None

    def _options(self, unit: LoadUnit, balance: Balance, with_restow: bool) -> Iterator[tuple[Slot, Relaid]]:
        draft = self._draft
        stacks = [stack for stack in draft.stacks if stack.admits(unit) and not stack.held_by]
        self._random.shuffle(stacks)
        for stack in sorted(
            stacks, key=lambda s: not (s.hatch.deck if s.on_deck else s.hatch.hold)[unit.port]
        ):
            plain = (own for own in draft.layout(stack).units if own.is_plain and not own.is_choosy)
            like = [own for own in plain if (own.is_long, own.port) == (unit.is_long, unit.port)]
            nearest = sorted(like, key=lambda own: abs(own.mass_t - unit.mass_t))[:1]
            for drop in [], nearest:
                layout = draft.relaid(stack, [unit], drop)
                if (
                    layout is None
                    or excess(stack, layout)
                    or (not drop and balance.objection(stack, unit.mass_t))
                ):
                    continue
                if with_restow or draft.added_tangle((stack, layout)) <= 0:
                    bay, tier = next(place[1:] for place in layout.places if place[0] is unit)
                    yield Slot(bay, stack.footings[0].line.row, tier), (stack, layout)
                    break


def place_wide_cargo(draft: DraftStow, balance: Balance, may_restow: bool) -> None:
    """On top of a deck stack, above its neighbours and within the ship's sides."""
    for unit in draft.waiting:
        if not unit.wide_m or unit.locked or unit in draft.reasons:
            continue
        options = []
        for stack in draft.roomy():
            layout = draft.relaid(stack, [unit])
            if layout is None or excess(stack, layout) or balance.objection(stack, unit.mass_t):
                continue
            tangle = draft.added_tangle((stack, layout))
            bottom_z_m = layout.top_z_m - unit.height_m - unit.box.over_height_m
            if (may_restow or tangle <= 0) and _is_clear(draft, stack, unit, bottom_z_m):
                options.append(
                    ((tangle, round(layout.strain / stack.most_strain, 1), abs(stack.y_m)), stack, layout)
                )
        if options:
            _, stack, layout = min(options, key=lambda own: own[0])
            draft.apply((stack, layout))
            balance.add(stack, unit.mass_t)
            for own in stack, *draft.map.beside(stack, unit.wide_m):
                own.held_by.append(unit)


def _is_clear(draft: DraftStow, stack: OpenStack, unit: LoadUnit, bottom_z_m: float) -> bool:
    if abs(stack.y_m) + WIDTH_M / 2 + unit.wide_m > draft.map.ship.particulars.breadth_m / 2:
        return False
    beside = draft.map.beside(stack, unit.wide_m)
    return all(draft.layout(own).top_z_m <= bottom_z_m + TOUCH_M for own in beside)
