"""The cargo work at one call: discharge, restow and load. No box appears or vanishes unaccounted for."""

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import field, replace
from typing import NamedTuple, TypeAlias

from lashing_app.calc.messages import calls as messages
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.holds import Cover
from lashing_app.calc.model.slot import Slot, cells_of
from lashing_app.calc.model.voyage import Call, CargoWork, port_code
from lashing_app.calc.model.words import counted
from lashing_app.calc.voyage.restows import covers_over, in_the_way, ways_back

Aboard: TypeAlias = Mapping[str, Container]
"""By tag, which a box keeps for as long as it is aboard."""
SAME_MASS_T = 0.5
"""Plans round masses, and one may give the verified mass where another gave the declared (ours)."""


class Restow(NamedTuple):
    arrived: Container
    sails: Container


@frozen
class Work:
    after_discharge: Aboard
    """The restows are then ashore."""
    departure: Aboard
    discharged: tuple[Container, ...] = ()
    loaded: Aboard = field(default_factory=dict)
    restows: tuple[Restow, ...] = ()
    opened: tuple[Cover, ...] = ()
    findings: tuple[Finding, ...] = ()


def number_of(box: Container) -> str:
    """Empty if it has none that tells it from others."""
    number = (box.id if box.id.isalnum() else "".join(filter(str.isalnum, box.id))).upper()
    return number if number.strip("0X") else ""


def tagged(boxes: Iterable[Container], where: str, taken: Iterable[str] = ()) -> dict[str, Container]:
    """By number; a box with none, or with that of another, by where it came aboard."""
    found: dict[str, Container] = {}
    used = set(taken)
    for box in boxes:
        tag = number_of(box)
        if not tag or tag in used:
            tag = f"{box.place} {where}"
            while tag in used:
                tag += "+"
        used.add(tag)
        found[tag] = box
    return found


def matched(before: Aboard, after: Sequence[Container]) -> dict[int, str]:
    """For each index into `after`, the tag of the same box. Boxes with no number are known by all else."""

    def unnumbered(*parts: Callable[[Container], Hashable]) -> Callable[[Container], Hashable]:
        return lambda box: None if number_of(box) else tuple(part(box) for part in parts)

    def trade(box: Container) -> Hashable:
        return box.size_type, box.load_port, box.discharge_port

    keys: tuple[Callable[[Container], Hashable], ...] = (
        id,
        lambda box: number_of(box) and (number_of(box), box.slot),
        number_of,
        unnumbered(trade, lambda box: box.slot, lambda box: box.mass_t),
        unnumbered(trade, lambda box: box.mass_t),
        unnumbered(trade, lambda box: box.slot),
    )
    left, waiting, found = dict(before), range(len(after)), dict[int, str]()
    for key in keys:
        if not left:
            break
        wanted = {at: own for at in waiting if at not in found and (own := key(after[at]))}
        pool: dict[Hashable, deque[str]] = {own: deque() for own in wanted.values()}
        for tag, box in left.items() if wanted else ():
            if (own := key(box)) in pool:
                pool[own].append(tag)
        for at, own in wanted.items():
            if pool[own]:
                found[at] = pool[own].popleft()
                del left[found[at]]
    return found


def _through(call: Call, arrived: Aboard) -> dict[str, Container]:
    """The boxes that are not for this port, and are not landed here."""
    port = port_code(call.port)
    own = {
        text for text in {box.discharge_port for box in arrived.values()} if port and port_code(text) == port
    }
    return {
        tag: box
        for tag, box in arrived.items()
        if box.discharge_port not in own and tag not in call.cargo.landed
    }


def _named_and_loaded(cargo: CargoWork, through: Aboard, where: str) -> tuple[dict[str, Container], ...]:
    """Of the call's plan or load: the boxes that are aboard already, and the new ones."""
    given, known = cargo.plan, through
    if given is None:
        given, numbers = cargo.load, set(map(number_of, cargo.load)) - {""}
        known = {tag: box for tag, box in through.items() if numbers and number_of(box) in numbers}
    same = matched(known, given)
    named = {tag: given[at] for at, tag in same.items()}
    return named, tagged((box for at, box in enumerate(given) if at not in same), where, through)


def _staying(cargo: CargoWork, through: Aboard, named: Aboard) -> dict[str, Container]:
    staying = {**through, **named} if cargo.plan is None else dict(named)
    return staying | {own.tag: own.of(staying[own.tag]) for own in cargo.amended if own.tag in staying}


def _slots(*parts: Iterable[Container]) -> list[Slot]:
    return [box.slot for boxes in parts for box in boxes if box.slot]


def _of_changes(call: Call, arrived: Aboard) -> Iterator[Finding]:
    if gone := sorted({*call.cargo.landed, *(own.tag for own in call.cargo.amended)} - arrived.keys()):
        yield messages.BOX_GONE.finding(port=call.port, tags=listing(gone), evidence=gone)


def _in_the_plans_order(plan: Sequence[Container], aboard: Aboard) -> dict[str, Container]:
    tags = {id(box): tag for tag, box in aboard.items()}
    return {tags[id(box)]: box for box in plan}


def _lifted(ship: Ship, resting: Mapping[str, Slot], worked: list[Slot]) -> set[str]:
    """The tags of the resting boxes that must be lifted to work these slots."""
    blocking = in_the_way(ship, resting.values(), worked)
    return {tag for tag, slot in resting.items() if slot in blocking}


def work_at(ship: Ship, call: Call, number: int, arrived: Aboard) -> Work:
    cargo, through = call.cargo, _through(call, arrived)
    named, loaded = _named_and_loaded(cargo, through, f"at call {number + 1}")
    staying = _staying(cargo, through, named)
    findings = [*_of_named(call, through, named), *_of_changes(call, arrived)]

    discharged = tuple(box for tag, box in arrived.items() if tag not in staying)
    moved = {tag for tag, box in staying.items() if box.slot != arrived[tag].slot}
    vacated = _slots(discharged, (arrived[tag] for tag in moved))
    placed = _slots(loaded.values(), (staying[tag] for tag in moved))
    resting = {tag: box.slot for tag, box in staying.items() if box.slot and tag not in moved}
    lifted = _lifted(ship, resting, [*vacated, *placed])
    if cargo.plan is None:
        loose = {tag: staying[tag] for tag in lifted - named.keys()}
        fixed = [slot for tag, slot in resting.items() if tag not in loose]
        back, found = _put_back(ship, call, loose, fixed, placed, vacated)
        staying, findings = staying | back, [*findings, *found]
        departure = staying | loaded
    else:
        departure = _in_the_plans_order(cargo.plan, named | loaded)
    restowed = moved | lifted
    return Work(
        after_discharge={tag: box for tag, box in staying.items() if tag not in restowed},
        departure=departure,
        discharged=discharged,
        loaded=loaded,
        restows=tuple(Restow(box, staying[tag]) for tag, box in arrived.items() if tag in restowed),
        opened=tuple(sorted(covers_over(ship, [*vacated, *placed]), key=lambda own: (own.bays, own.name))),
        findings=tuple(findings),
    )


def _of_named(call: Call, through: Aboard, named: Aboard) -> Iterator[Finding]:
    """Where a file's word on the boxes that stay aboard contradicts the arrival."""
    if call.cargo.plan is not None and (missing := [box for tag, box in through.items() if tag not in named]):
        slots = sorted(box.place for box in missing)
        count, mass_t = counted(len(slots), "container"), sum(box.mass_t or 0 for box in missing)
        yield messages.MISSING_FROM_PLAN.finding(
            port=call.port, count=count, mass_t=mass_t, slots=listing(slots), evidence=slots
        )
    masses = ((box, through[tag].mass_t or 0, box.mass_t or 0) for tag, box in named.items())
    changed = [(box, was_t, now_t) for box, was_t, now_t in masses if abs(now_t - was_t) > SAME_MASS_T]
    if boxes := [f"{box.place} ({now_t:.1f} t for {was_t:.1f} t)" for box, was_t, now_t in changed]:
        yield messages.MASS_CHANGED.finding(
            slot=changed[0][0].place, port=call.port, boxes=listing(boxes), evidence=boxes
        )


def _put_back(
    ship: Ship, call: Call, lifted: Aboard, fixed: list[Slot], placed: list[Slot], vacated: list[Slot]
) -> tuple[dict[str, Container], list[Finding]]:
    """A box that cannot go back keeps its old slot, so that it stays in sight and its stack is not assessed."""
    rows = {(slot.bay + shift, slot.row) for slot in placed for shift in (-1, 0, 1)}
    taken = {cell for slot in fixed if slot[:2] in rows for cell in cells_of(slot)}
    by_slot = {box.slot: box for box in lifted.values() if box.slot}
    ways = ways_back(ship, by_slot, [*fixed, *placed], vacated) if by_slot else {}
    found = []
    for message, slots in (
        (messages.SLOT_FULL, {str(slot) for slot in placed if taken.intersection(cells_of(slot))}),
        (messages.NO_WAY_BACK, {str(slot) for slot, way in ways.items() if way is None}),
    ):
        if slots:
            found.append(message.finding(slot=min(slots), port=call.port, slots=listing(sorted(slots))))
    settled = ((tag, box, ways[box.slot]) for tag, box in lifted.items() if box.slot)
    return {tag: replace(box, slot=way) for tag, box, way in settled if way and way != box.slot}, found
