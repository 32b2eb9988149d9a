"""The search within and between stacks: exchanges that bring a stack within its limits, or undo a restow."""

from collections.abc import Sequence
from random import Random

from lashing_app.stowing.model.draft import DraftStow, Relaid
from lashing_app.stowing.model.layout import StackLayout, excess, too_high_m
from lashing_app.stowing.model.stacks import OpenStack
from lashing_app.stowing.model.units import LoadUnit

TRIES, UNTANGLING_TRIES, DRAWS = 120, 60, 12
MOST_UNTANGLING_TRIES = 30_000
MOST_TANGLE = 3.0
"""About the restows that one exchange may cost. A box that needs more is taken off, and placed afresh."""


class Mender:
    def __init__(self, draft: DraftStow, random: Random) -> None:
        self._draft, self._random = draft, random
        self._alike: dict[tuple[bool, int | None], list[LoadUnit]] = {}
        for unit in draft.units:
            if unit.is_plain:
                for port in unit.port, None:
                    self._alike.setdefault((unit.is_long, port), []).append(unit)
        self._roomy: list[OpenStack] = []

    def mend_all(self, may_restow: bool, tries: int = TRIES) -> None:
        self._roomy = self._draft.roomy()
        for stack in self._draft.stacks:
            if self._draft.excess(stack):
                self.mend(stack, may_restow, tries)

    def mend(self, stack: OpenStack, may_restow: bool, tries: int = TRIES) -> None:
        """What exchanges do not cure is taken off. Those with a restow are the last to be tried."""
        draft = self._draft
        for wide in list(stack.held_by):
            draft.lift(wide)
        for number in range(tries):
            if not (before := draft.excess(stack)):
                return
            late = may_restow and number > tries * 0.6
            changes = self._change(stack, self._relief(stack, any_port=late or number % 4 == 3), before)
            if changes and draft.added_tangle(*changes) <= (MOST_TANGLE if late else 0):
                draft.apply(*changes)
        self.shed(stack)

    def shed(self, stack: OpenStack) -> None:
        """Take off the fewest units that bring it within its limits, and a locked one last."""
        draft = self._draft
        while before := draft.excess(stack):
            units = draft.layout(stack).units
            shorts = [unit for unit in units if not (unit.is_long or unit.locked)]
            drops = [[unit] for unit in units] + [shorts[at : at + 2] for at in range(len(shorts) - 1)]
            options = []
            for drop in drops:
                if layout := draft.relaid(stack, drop=drop):
                    left = excess(stack, layout)
                    rank = (
                        left >= before,
                        bool(drop[0].locked),
                        left,
                        len(drop),
                        not drop[0].is_plain,
                        layout.mass_t,
                    )
                    options.append((rank, drop))
            for unit in min(options, key=lambda own: own[0])[1] if options else list(units):
                draft.lift(unit)

    def untangle(self) -> None:
        draft, self._roomy = self._draft, self._draft.roomy()
        tangled = [stack for stack in draft.stacks if not stack.held_by and self._culprits(stack)]
        for stack in tangled:
            culprits = self._culprits(stack)
            for _ in range(min(UNTANGLING_TRIES * len(culprits), MOST_UNTANGLING_TRIES // len(tangled))):
                unit = self._random.choice(culprits)
                changes = self._change(stack, (unit, self._other_port(unit)), 1e-9)
                if changes and draft.added_tangle(*changes) < 0:
                    draft.apply(*changes)
                    if not (culprits := self._culprits(stack)):
                        break

    def _culprits(self, stack: OpenStack) -> list[LoadUnit]:
        layout, hatch = self._draft.layout(stack), stack.hatch
        units = [unit for unit in layout.units if unit.is_plain]
        if layout.tangle or (not stack.on_deck and hatch.aboard_on_deck):
            return units
        first, last = hatch.first_in_hold, hatch.last_on_deck
        return [unit for unit in units if (unit.port > first if stack.on_deck else unit.port < last)]

    def _other_port(self, unit: LoadUnit) -> LoadUnit | None:
        """One that is much like it, or at times None, for a move to a free slot."""
        if self._random.random() < 0.25:
            return None
        drawn = self._draw(unit.is_long, None)
        others = [own for own in drawn if own.port != unit.port and own in self._draft.where]
        return min(
            others, key=lambda own: abs(own.mass_t - unit.mass_t) + 20 * (own.kind != unit.kind), default=None
        )

    def _draw(self, is_long: bool, port: int | None) -> Sequence[LoadUnit]:
        units = self._alike.get((is_long, port))
        return self._random.choices(units, k=DRAWS) if units else ()

    def _relief(self, stack: OpenStack, any_port: bool) -> tuple[LoadUnit | None, LoadUnit | None]:
        """A unit to go, and one to come: a filler for a gap, or a lower or lighter one. Either may be None."""
        layout, chance = self._draft.layout(stack), self._random.random()
        unit = self._random.choice(layout.units)
        port = None if any_port else unit.port
        if layout.gaps and chance < 0.7:
            is_long = unit.is_long and not layout.uneven
            return None, next((own for own in self._draw(is_long, port) if own in self._draft.where), None)
        if not unit.is_plain:
            return None, None
        if chance > 0.85:
            return unit, None
        drawn = self._draw(unit.is_long, port)
        if layout.gaps:
            return unit, next((own for own in drawn if not own.is_choosy), None)
        if too_high_m(stack, layout) > 0:
            return unit, next((own for own in drawn if own.height_m < unit.height_m), None)
        return unit, self._lighter(stack, unit, drawn, any_level=chance < 0.3)

    def _lighter(
        self, stack: OpenStack, unit: LoadUnit, drawn: Sequence[LoadUnit], any_level: bool
    ) -> LoadUnit | None:
        """From the same level if there is one: mass sent below stiffens her, and raises every force."""
        lighter = [(own, self._draft.where.get(own, stack)) for own in drawn if own.mass_t < unit.mass_t - 1]
        level = [own for own, there in lighter if there.on_deck == stack.on_deck]
        return next(iter(level or [own for own, _ in lighter if any_level]), None)

    def _change(
        self, stack: OpenStack, pair: tuple[LoadUnit | None, LoadUnit | None], under: float
    ) -> list[Relaid] | None:
        """The layouts after an exchange, if it leaves this stack's excess `under` that and the other with none."""
        draft, (going, coming) = self._draft, pair
        other = draft.where.get(coming) if coming else None
        if coming is None and going and self._roomy:
            other = self._random.choice(self._roomy)
        if other is stack or (other.held_by if other else coming is None):
            return None
        out, into = [going] if going else [], [coming] if coming else []
        theirs: StackLayout | None = None
        if other and not ((theirs := draft.relaid(other, out, into)) and not excess(other, theirs)):
            return None
        ours = draft.relaid(stack, into, out)
        if ours is None or excess(stack, ours) >= under:
            return None
        return [(stack, ours), (other, theirs)] if other and theirs else [(stack, ours)]
