"""How many more boxes of one size, mass and port she can take."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from lashing_app.advice.openings import openings
from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.model.words import counted
from lashing_app.stowing import stow
from lashing_app.stowing.one_box.slots import slot_verdicts
from lashing_app.stowing.order import StowOrder
from lashing_app.stowing.proposal import Ashore, Proposal


def room_for(
    ship: Ship,
    condition: Condition,
    box: Container,
    ports: Sequence[str] = (),
    progress: Callable[[int, int], bool | None] = lambda done, total: None,
    *,
    reserved_bays: Collection[int] = (),
    margin_percent: float = 0.0,
    cranes: int = StowOrder.cranes,
    seed: int = StowOrder.seed,
) -> Proposal:
    """`placed` are copies of the box with no number, proved together. A better search might find room for more.

    `ashore` has one more such box for each thing that limits her, the commonest first.
    """
    box, ports = replace(box, slot=None, id=""), ports or (box.discharge_port,)
    bays = [bay for own in ship.bay_groups if set(reserved_bays).isdisjoint(own.bays) for bay in own.bays]
    # One too many, so that the search always says why it stopped.
    offered = [replace(box) for _ in range(_at_most(assess(ship, condition), box, bays) + 1)]
    order = StowOrder(
        offered, ports, reserved_bays=reserved_bays, margin_percent=margin_percent, cranes=cranes, seed=seed
    )
    proposal = stow(ship, condition, order, progress)
    of_search = {own.reason_code: own for own in proposal.ashore}
    limits = [] if proposal.cancelled else list(_limits(proposal.after, box, bays, list(of_search.values())))
    return replace(proposal, ashore=tuple(limits or of_search.values()))


def _at_most(result: Result, box: Container, bays: Collection[int]) -> int:
    """By the free tiers and the mass left in each stack, with no regard to forces."""
    if result.lashing is None or box.size is None or not box.mass_t:
        return 0
    ship, count = result.ship, 0
    stack_t = {stack.line.key: stack.mass_t for stack in result.lashing.stacks}
    lines = [line for line in ship.lines if line.bay in bays]
    for slot, line, _, lengths_ft, _ in openings(ship, result.condition, result.lashing.boxes, lines):
        if box.size.length_ft in lengths_ft:
            by_mass = int((line.max_mass_t - stack_t.get(line.key, 0.0)) / box.mass_t + 1e-9)
            count += max(min((line.last_tier - slot.tier) // 2 + 1, by_mass), 0)
    return count


def _limits(
    after: Result, box: Container, bays: Collection[int], of_search: list[Ashore]
) -> Iterator[Ashore]:
    """What stops one more in each stack that is not full. Where nothing would, the search had its own reasons."""
    verdicts = slot_verdicts(after, box, bays=bays)
    by_code: dict[str, list[Slot]] = {}
    for slot, verdict in sorted(verdicts.items()):
        if not verdict.passes:
            by_code.setdefault(verdict.code, []).append(slot)
    if any(verdict.passes for verdict in verdicts.values()):
        yield from of_search
    for code, slots in sorted(by_code.items(), key=lambda pair: -len(pair[1])):
        example = f"with one more in {slots[0]}: {verdicts[slots[0]].reason}"
        yield Ashore(box, code, f"In {counted(len(slots), 'stack')}, as {example}")
