"""A search for few changes that clear lashing, stack-weight and torsion exceedances, and conflicts of goods."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from lashing_app.advice.constraints import Constraints
from lashing_app.advice.cost import NO_COST, NOT_KNOWN, OnQuay, Prices, RestowCost, ashore_in
from lashing_app.advice.harm import does_no_harm
from lashing_app.advice.remedies import Kind, Remedies, Remedy
from lashing_app.advice.segregation import grave_conflicts
from lashing_app.advice.trial import BayStack, Progress, why_no_forces
from lashing_app.advice.workbench import Workbench
from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot, StackEnd
from lashing_app.calc.model.stack_names import named_ends
from lashing_app.calc.subjects import torsion

Target: TypeAlias = BayStack | frozenset[int] | str
"""A stack, the boxes of a conflict of dangerous goods, or the code of a finding on the hull."""
TORSION = torsion.OVER.code
MOST_TRIALS = 1500
"""Of a bay or two. Counted and not timed, so that the same plan always gets the same advice."""
CROWDED = 20
"""With more failing stacks than this, small steps would use up the room that whole tiers need, so those move
from the start; and the search is not made again to save a few boxes (ours)."""
LIFTS = (0, 1, 4, 12)
"""The most lifts that one box may cost in each round of the search, before a last round at any cost (ours)."""


@dataclass(frozen=True, slots=True)
class Step:
    kind: Kind
    purpose: str
    use_before: float
    use_after: float
    """Of the stack or the torsion that it is for."""
    moves: tuple[tuple[Container, Slot], ...]
    """Each box as it stood before the step, and its new slot."""
    rigging: tuple[tuple[StackEnd, str], ...]
    segregates: bool = False
    """It clears a conflict of dangerous goods. Its uses are then 1 and 0."""
    named: tuple[StackEnd, ...] = ()
    """The ends of `rigging`, as people know them."""

    @property
    def words(self) -> list[str]:
        def named(box: Container, where: str = "in") -> str:
            return f"{box.id or 'the box'} ({box.mass_t:.1f} t) {where} {box.place}"

        if self.kind == "swap":
            return [f"Swap {named(self.moves[0][0])} with {named(self.moves[1][0])}"]
        if self.kind == "stow":
            lift = f"Lift these {len(self.moves)} boxes, and then load them in this order"
            return [lift, *(f"Load {named(box, 'from')} into {slot}" for box, slot in self.moves)]
        ends = self.named or [end for end, _ in self.rigging]
        return [f"Rig {name} at {end}" for end, (_, name) in zip(ends, self.rigging, strict=True)] + [
            f"Move {named(box)} to {slot}" for box, slot in self.moves
        ]


@dataclass(frozen=True, eq=False)
class Cure:
    before: Result
    after: Result
    """A full assessment of the condition with every step made."""
    steps: tuple[Step, ...]
    gave_up: bool
    """The search ended on its budget, so more may be possible."""
    ashore: OnQuay = NOT_KNOWN
    cost: RestowCost = NO_COST
    move_goods: bool = False
    """Whether it was allowed to move boxes with dangerous goods."""

    @property
    def boxes_moved(self) -> int:
        pairs = zip(self.before.condition.containers, self.after.condition.containers, strict=True)
        return sum(was.slot != now.slot for was, now in pairs)

    @property
    def uncured(self) -> tuple[Finding, ...]:
        """All that still stands in the way of a pass."""
        return tuple(finding for finding in self.after.findings if finding.severity != "warning")


def cure_for(
    result: Result,
    rotation: Sequence[str] = (),
    progress: Progress = lambda done, total: None,
    *,
    rods: bool = True,
    ashore: OnQuay | None = None,
    move_goods: bool = False,
) -> Cure:
    """The small steps alone; `stowing.cure.whole_cure` goes on from them.

    `rotation` is the ports in their order of discharge, if it is known. Without `rods`, only boxes are moved.
    `ashore` is what a voyage knows to be not yet aboard; without it, the plan's ports of loading tell.
    With `move_goods`, boxes with dangerous goods may move, and their conflicts are cured too.
    """
    ashore = ashore or ashore_in(result.condition)
    if why_no_forces(result) or (result.states and not result.lashing):
        return Cure(result, result, (), False, ashore, move_goods=move_goods)
    rules = Constraints(result.ship, result.condition, rotation or ashore.rotation, rods, move_goods)
    crowded = len(_targets(Workbench(result), rules)) > CROWDED
    last = [rules, rules.with_whole_tiers()]
    if crowded:
        rules, last = last[1], last[1:]
    prices = Prices(result.ship, result.condition.containers, ashore)

    def searched(rounds: Sequence[Constraints]) -> list[Cure]:
        cures = [_search(result, rounds, False, progress)]
        if not crowded and any(step.kind == "move" and len(step.moves) > 2 for step in cures[0].steps):
            cures.append(_search(result, rounds, True, progress))
        return [
            replace(own, ashore=ashore, cost=prices.cost_of(own.after.condition.containers, rules.rotation))
            for own in cures
        ]

    cures = []
    if ashore.basis != "unknown":
        cures = searched([*(rules.within(prices, lifts) for lifts in LIFTS), *last])
    # The cheap steps may have used up the room, or the trials, that a whole cure needs.
    if all(own.steps and _targets(Workbench(own.after), rules) for own in cures):
        cures += searched(last)
    if ashore.basis == "unknown":
        return min(cures, key=lambda cure: (len(cure.uncured), cure.boxes_moved))
    return min(cures, key=lambda cure: (len(cure.uncured), cure.cost.restows, cure.boxes_moved))


def _search(result: Result, rounds: Sequence[Constraints], patient: bool, progress: Progress) -> Cure:
    """Each round takes up what the one before has left."""
    bench = Workbench(result)
    steps: list[Step] = []
    total = len(_targets(bench, rounds[-1]))
    for rules in rounds:
        hopeless: set[Target] = set()
        trials = 0
        while (
            targets := [target for target in _targets(bench, rules) if target not in hopeless]
        ) and trials < MOST_TRIALS:
            progress(total - len(targets), total)
            found = next(_proved(bench, rules, targets[0], patient), None)
            trials += bench.trials
            bench.trials = 0
            if found:
                steps.append(found[0])
                bench = found[1]
            else:
                hopeless.add(targets[0])
        if targets:
            break
    return Cure(result, bench.result, tuple(steps), bool(targets), move_goods=rounds[-1].move_goods)


def _conflicts(bench: Workbench) -> list[frozenset[int]]:
    return list(dict.fromkeys(frozenset(own.boxes) for own in grave_conflicts(bench.result)))


def _targets(bench: Workbench, rules: Constraints) -> list[Target]:
    """Conflicts first, and then the worst stack. Torsion comes last, since every other step changes it."""
    stacks: list[Target] = [*_conflicts(bench)] if rules.move_goods else []
    stacks += bench.failing
    return [*stacks, TORSION] if any(finding.code == TORSION for finding in bench.result.findings) else stacks


def _use_of(bench: Workbench, target: Target) -> float:
    if isinstance(target, BayStack):
        return bench.use.get(target, 0.0)
    if isinstance(target, frozenset):
        return float(target in _conflicts(bench))
    return bench.result.subject("torsion").use or 0.0


def _proved(
    bench: Workbench, rules: Constraints, target: Target, patient: bool
) -> Iterator[tuple[Step, Workbench]]:
    """The remedies that a full assessment shows to help and to do no harm."""
    remedies = Remedies(bench, rules)
    if isinstance(target, BayStack):
        tried, enough = remedies.for_stack(target, patient), 1
    elif isinstance(target, frozenset):
        tried, enough = remedies.for_conflict(sorted(target)), 0
    else:
        tried, enough = remedies.for_torsion(), 1
    for remedy in tried:
        bench.trials += 1 + len(bench.boxes) // 500
        result = assess(bench.ship, remedy.change.applied(bench.condition))
        if result.lashing and result.lashing.assessed_at and does_no_harm(bench.result, result):
            after = Workbench(result, bench)
            if _use_of(after, target) < _use_of(bench, target) - 1e-4 or _use_of(after, target) <= enough:
                yield _step(remedy, bench, after, target), after


def _step(remedy: Remedy, before: Workbench, after: Workbench, target: Target) -> Step:
    moves = tuple((before.boxes[at], slot) for at, slot in remedy.change.moves.items() if slot)
    rigging = tuple(remedy.change.rigging.items())
    was, now = (
        max(b.ratios.get(target, [0.0])) if isinstance(target, BayStack) else _use_of(b, target)
        for b in (before, after)
    )
    if isinstance(target, frozenset):
        slots = " and ".join(sorted(before.boxes[at].place for at in target))
        return Step(remedy.kind, f"goods in {slots}", was, now, moves, rigging, segregates=True)
    named = named_ends(after.ship, after.boxes, [end for end, _ in rigging])
    return Step(remedy.kind, str(target), was, now, moves, rigging, named=tuple(named))
