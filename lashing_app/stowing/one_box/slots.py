"""For one box that is held: whether it would pass in each free slot, and why not.

A verdict is on what the box changes, so a fault elsewhere in the stow does not count against a slot. It is a guide:
the forces are at the present draught and GM, and the list that the box gives her is left to the full assessment.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from lashing_app.advice.openings import Obstacle, Opening, lowest_free_slots
from lashing_app.calc.assessment import preview
from lashing_app.calc.goods.conflicts import conflicts_if_moved
from lashing_app.calc.lashing.cargo import faults_in
from lashing_app.calc.messages import stow as of_stow
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.goods import Conflict, GoodsResult
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import BayGroup
from lashing_app.calc.model.size import LONGEST_SHORT_BOX_FT
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.model.voyage import port_code
from lashing_app.calc.subjects import dangerous_goods
from lashing_app.calc.subjects.base import Basis
from lashing_app.calc.subjects.dangerous_goods import BROKEN, MAY_BE_BROKEN
from lashing_app.calc.voyage.restows import in_the_way
from lashing_app.stowing.one_box.slot_hull import HullTrial
from lashing_app.stowing.one_box.slot_stacks import Objection, StackTrial

_OBSTACLES: dict[Obstacle, str] = {
    "unsupported": "The piles under its two ends are not level.",
    "20-on-40": "A 20 ft box cannot stand on a longer one.",
    "bears-nothing": "A box below it must have nothing on top.",
    "no-room": "Other cargo takes up this slot.",
}
_CONFLICTS = BROKEN.code, MAY_BE_BROKEN.code


class SlotVerdict(NamedTuple):
    passes: bool
    reason: str = ""
    """Why not."""
    code: str = ""
    """The id of that reason: a finding's code, a check's id or an obstacle."""
    remark: str = ""
    """What does not stop a pass, such as an overstow."""


def slot_verdicts(
    result: Result, box: Container, ports: Sequence[str] = (), bays: Collection[int] | None = None
) -> dict[Slot, SlotVerdict]:
    """For the lowest free slot of each stack in the bays of the box's kind: odd for a 20 ft box, else even.

    `ports` are in their order of discharge. With `bays`, only the groups of those bays are tried.
    A box that is one of the result's own is lifted out first.
    """
    ship, aboard = result.ship, result.condition.containers
    if len(others := tuple(own for own in aboard if own is not box)) < len(aboard):
        result = preview(ship, replace(result.condition, containers=others))
    if result.lashing is None:
        return {}
    short = box.size is not None and box.size.length_ft <= LONGEST_SHORT_BOX_FT
    groups = [group for group in ship.bay_groups if bays is None or set(bays) & set(group.bays)]
    lines = [line for group in groups for line in group.lines if line.bay % 2 == short]
    free = list(lowest_free_slots(ship, result.condition, result.lashing.boxes, lines))
    return _verdicts(result, box, ports, free)


def _verdicts(
    result: Result, box: Container, ports: Sequence[str], free: Sequence[Opening]
) -> dict[Slot, SlotVerdict]:
    """The cheapest tests come first, and a slot that fails one is not tried further."""
    ship = result.ship
    objections = {own.slot: found for own in free if (found := _plain_objection(result, box, own))}
    remarks: dict[Slot, list[str]] = {own.slot: [] for own in free}

    def still_open(among: Sequence[Opening]) -> list[Opening]:
        return [own for own in among if own.slot not in objections]

    slots = [own.slot for own in still_open(free)]
    objections |= _faults_of_goods(result, box, slots)
    for slot, conflict in conflicts_if_moved(ship, result.condition.containers, box, slots).items():
        if conflict.severity == "warning":
            remarks[slot].append(f"Dangerous goods may conflict ({conflict.clause}): {conflict.why}.")
        else:
            objections[slot] = _of_conflict(conflict)
    hull = HullTrial(result, box)
    for group in ship.bay_groups:
        if own := still_open([opening for opening in free if opening.slot.bay in group.bays]):
            stacks = StackTrial(result, group, box, own)
            objections |= stacks.objections
            objections |= hull.objections(still_open(own), stacks.bottom_z_m)
            for slot, words in (*stacks.remarks, *_overstows(result, group, box, ports, still_open(own))):
                remarks[slot].append(words)
    return {slot: _verdict(objections.get(slot), words) for slot, words in remarks.items()}


def _verdict(objection: Objection | None, remarks: list[str]) -> SlotVerdict:
    if objection:
        return SlotVerdict(False, objection.words, objection.code)
    return SlotVerdict(True, remark=" ".join(remarks))


def _plain_objection(result: Result, box: Container, opening: Opening) -> Objection | None:
    """What can be seen with no forces."""
    line, slot = opening.line, opening.slot
    if faults := faults_in([replace(box, slot=slot)]):
        return Objection(faults[0].code, faults[0].message)
    assert box.size and result.lashing
    if opening.obstacle:
        return Objection(opening.obstacle, _OBSTACLES[opening.obstacle])
    if box.size.length_ft not in opening.lengths_ft:
        return Objection(of_stow.WRONG_LENGTH.code, f"A {box.size.length_ft} ft box does not fit here.")
    if box.temperature_c is not None and line.reefer_tiers is not None and slot.tier not in line.reefer_tiers:
        return Objection(of_stow.NO_PLUG.code, "This slot has no plug.")
    if not result.lashing.assessed_at:
        return Objection("no-forces", "There are no forces, for want of a usable draught and GM.")
    return None


def _of_conflict(conflict: Conflict) -> Objection:
    code = BROKEN.code if conflict.severity == "exceeded" else MAY_BE_BROKEN.code
    where = " and ".join(conflict.slots)
    return Objection(code, f"Dangerous goods in {where}: {conflict.needed} is needed ({conflict.clause}).")


def _faults_of_goods(result: Result, box: Container, slots: Sequence[Slot]) -> dict[Slot, Objection]:
    """What the box's own goods give anywhere on deck, or anywhere in the hold."""
    ship, faults = result.ship, dict[Slot, Objection]()
    for level in ("deck", "hold") if box.dangerous_goods else ():
        if own := [slot for slot in slots if ship.level_of(slot) == level]:
            alone = replace(result.condition, containers=(replace(box, slot=own[0]),))
            judged = dangerous_goods.SUBJECT.judge(Basis(ship, alone))
            conflicts = judged.details.conflicts if isinstance(judged.details, GoodsResult) else ()
            found = [_of_conflict(c) for c in conflicts if len(c.items) > 1 and c.severity != "warning"]
            grave = (f for f in judged.findings if f.severity != "warning" and f.code not in _CONFLICTS)
            found += [Objection(finding.code, finding.message) for finding in grave]
            if found:
                faults |= dict.fromkeys(own, found[0])
    return faults


def _overstows(
    result: Result, group: BayGroup, box: Container, ports: Sequence[str], free: Sequence[Opening]
) -> Iterator[tuple[Slot, str]]:
    ship, rotation, port = result.ship, list(map(port_code, ports)), port_code(box.discharge_port)
    if port not in rotation:
        return
    sharing = {group.number}.union(*(cover.bays for cover in ship.covers if group.number in cover.bays))
    bays = {bay for own in ship.bay_groups if own.number in sharing for bay in own.bays}
    by_port: dict[str, list[Slot]] = {}
    for own in result.condition.containers:
        if own.slot and own.slot.bay in bays:
            by_port.setdefault(port_code(own.discharge_port), []).append(own.slot)
    slots, turn = {own.slot for own in free}, rotation.index(port)
    for earlier in rotation[:turn]:
        lifted = in_the_way(ship, slots, by_port.get(earlier, []))
        yield from ((slot, f"It would have to be lifted at {earlier}.") for slot in lifted)
        slots -= lifted
    later = [slot for own in rotation[turn + 1 :] for slot in by_port.get(own, ())]
    for slot in (own.slot for own in free if own.line.level == "hold"):
        if in_the_way(ship, later, [slot]):
            yield slot, f"Cargo on the hatch cover would have to be lifted at {port}."
