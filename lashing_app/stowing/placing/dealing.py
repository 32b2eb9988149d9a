"""Deal one section's units to its stacks: level, evenly strained and upright. What is over a limit is mended later."""

from collections.abc import Sequence

from lashing_app.stowing.allotting.sections import BayLevel
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.layout import StackLayout, too_heavy, too_high_m
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.units import LoadUnit

TIGHT = 0.85
"""In a section fuller than this, no cell may be lost to high cubes."""


class Dealer:
    def __init__(self, draft: DraftStow, section: BayLevel, units: Sequence[LoadUnit]) -> None:
        self._draft, self._units = draft, units
        self._stacks = [room.stack for room in section.rooms]
        self._tight = sum(unit.cells for unit in units) > TIGHT * section.total("cells")
        self._last_port = max((unit.port for unit in units if unit.is_long), default=-1)
        self._heel_tm = 0.0
        self._kept_for: dict[OpenStack, int] = {}
        """Stacks with a box low down that leaves before others of the section, and that box's port."""

    def deal(self) -> None:
        shorts = [unit for unit in self._units if not unit.is_long]
        for unit in sorted(
            shorts, key=lambda u: (u.top_load_t == 0, not u.is_choosy, -u.port, u.height_m, -u.mass_t)
        ):
            self._place(unit)
        longs = [unit for unit in self._units if unit.is_long]
        for stack in self._stacks if longs and self._tight else ():
            while (layout := self._draft.layout(stack)).uneven and layout.units:
                if (top := self._draft.top_unit(stack)).locked:
                    break
                self._draft.lift(top)
        for unit in sorted(longs, key=self._turn):
            self._place(unit)

    @staticmethod
    def _turn(unit: LoadUnit) -> tuple[float, ...]:
        return (
            not unit.is_reefer,
            not unit.is_choosy,
            unit.top_load_t > 0,
            -unit.height_m,
            -unit.port,
            -unit.mass_t,
        )

    def _place(self, unit: LoadUnit) -> None:
        draft, best = self._draft, None
        roomy = (stack for stack in self._stacks if draft.layout(stack).free_tiers)
        for stack in sorted(roomy, key=lambda stack: self._preference(stack, unit)):
            if layout := draft.relaid(stack, [unit]):
                harm = self._harm(stack, layout, unit)
                if best is None or harm < best[0]:
                    best = harm, stack, layout
                if harm <= 0:
                    break
        if best and too_high_m(best[1], best[2]) < 1:
            _, stack, layout = best
            draft.apply((stack, layout))
            self._heel_tm += unit.mass_t * stack.y_m
            if self._stands_low(unit) and unit.port < self._last_port:
                self._kept_for[stack] = min(unit.port, self._kept_for.get(stack, unit.port))

    @staticmethod
    def _stands_low(unit: LoadUnit) -> bool:
        return unit.is_reefer or not unit.is_long

    def _preference(self, stack: OpenStack, unit: LoadUnit) -> tuple[float, ...]:
        layout = self._draft.layout(stack)
        wanted = layout.gaps > 0 if unit.is_long else layout.uneven > 0 or self._has_short_cell(stack, layout)
        kept = self._kept_for.get(stack) == unit.port and (self._tight or self._stands_low(unit))
        level = max((tier for _, _, tier in layout.places[-1:]), default=stack.footings[-1].tier - 2)
        if self._tight and unit.is_long and not stack.on_deck:
            level = -layout.free_cells
        strained = round((layout.strain + 1) / stack.most_strain, 1) if stack.on_deck else 0.0
        return not wanted, not kept, level, strained, stack.y_m * self._heel_tm > 0, abs(stack.y_m)

    def _has_short_cell(self, stack: OpenStack, layout: StackLayout) -> bool:
        """One that no long box can use."""
        if not self._tight:
            return False
        long = stack.long
        return long is None or len(layout.units) < sum(
            tier < long.tier for own in stack.piles for tier in own.tiers
        )

    def _harm(self, stack: OpenStack, new: StackLayout, unit: LoadUnit) -> float:
        old = self._draft.layout(stack)
        harm = 20 * max(too_high_m(stack, new), 0.0) + max(too_heavy(stack, new) - too_heavy(stack, old), 0.0)
        harm += 3 * self._draft.added_tangle((stack, new)) + 0.1 * max(new.gaps - old.gaps, 0)
        if unit.is_long and new.uneven:
            harm += 20
        if self._tight and unit.is_long:
            harm += max(old.free_cells - new.free_cells - unit.cells, 0)
        return harm
