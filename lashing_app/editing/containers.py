"""Add, change, delete, move and swap containers.

Boxes are told apart by identity, since a plan may hold two that are equal in every field.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from lashing_app.messages import editing as messages
from lashing_app.messages import plan
from lashing_app.model.condition import Condition
from lashing_app.model.container import Container
from lashing_app.model.ship import Ship
from lashing_app.model.size import LONGEST_SHORT_BOX_FT
from lashing_app.model.slot import End, Slot, columns_of

_OF_MASS = {message.code for message in (plan.MASS_NOT_BELIEVED, plan.MASS_UNREADABLE, plan.MASS_CONFLICT)}


def cells_of(slot: Slot | None) -> list[Slot]:
    """The 20 ft cells that a slot covers."""
    return [slot._replace(bay=bay) for bay in columns_of(slot.bay)] if slot else []


def occupants(condition: Condition, slots: Iterable[Slot]) -> list[Container]:
    """The boxes that are in the way of any of these slots."""
    cells = {cell for slot in slots for cell in cells_of(slot)}
    wanted = {cell._replace(bay=cell.bay + shift) for cell in cells for shift in (-1, 0, 1)}
    return [box for box in condition.containers if box.slot in wanted]


def slot_for(ship: Ship, box: Container, cell: Slot, end: End) -> Slot:
    """The slot that a box takes when it is put on a cell of a bay seen at one end."""
    group, size = ship.bay_group(cell.bay), box.size
    if group is None or size is None:
        return cell
    if size.length_ft > LONGEST_SHORT_BOX_FT:
        return cell._replace(bay=group.number)
    return cell._replace(bay=columns_of(cell.bay)[0 if end == "fore" else -1])


def add(ship: Ship, condition: Condition, boxes: Sequence[Container]) -> Condition:
    _require_places(ship, condition, [(box, id(box)) for box in boxes])
    return replace(condition, containers=(*condition.containers, *boxes))


def change(condition: Condition, boxes: Iterable[Container], **fields: Any) -> Condition:
    return _with(condition, {id(box): replace(box, **fields) for box in boxes})


def delete(condition: Condition, boxes: Iterable[Container]) -> Condition:
    return _with(condition, dict.fromkeys(map(id, boxes)))


def move(ship: Ship, condition: Condition, moves: Sequence[tuple[Container, Slot]]) -> Condition:
    """Move boxes at once. A box that is in a target slot, and is not moving itself, takes the slot left free."""
    moved = {id(box): replace(box, slot=slot, slot_text="") for box, slot in moves}
    vacated = {slot: box.slot for box, slot in moves}
    # Where a selection moves onto itself, the slot left free is at the far end of the chain.
    for other in occupants(condition, vacated):
        if id(other) not in moved and other.slot in vacated:
            free = vacated[other.slot]
            for _ in moves:
                free = vacated.get(free, free) if free else None
            if free:
                moved[id(other)] = replace(other, slot=free)
    arrivals = [(moved[id(box)], box.slot or id(box)) for box in condition.containers if id(box) in moved]
    _require_places(ship, _with(condition, dict.fromkeys(moved)), arrivals)
    return _with(condition, moved)


def swap(ship: Ship, condition: Condition, boxes: Sequence[Container]) -> Condition:
    slots = list(dict.fromkeys(box.slot for box in boxes))
    if len(slots) != 2 or slots[0] is None or slots[1] is None:
        raise messages.NOT_TWO.error()
    other = {slots[0]: slots[1], slots[1]: slots[0]}
    return move(ship, condition, [(box, other[box.slot]) for box in boxes if box.slot])


def find(condition: Condition, text: str) -> list[Container]:
    """By slot, or by any part of the container's number."""
    wanted = "".join(filter(str.isalnum, text)).upper()
    slot = Slot.parse(wanted)
    at_slot = occupants(condition, [slot]) if slot else []
    if at_slot or not wanted:
        return at_slot
    return [box for box in condition.containers if wanted in box.id.upper().replace(" ", "")]


def _require_places(ship: Ship, others: Condition, boxes: Sequence[tuple[Container, object]]) -> None:
    """Each box comes with its origin. Boxes of one origin, the flat racks of a bundle, may share a slot."""
    slots = [box.slot for box, _ in boxes if box.slot]
    taken = {cell: (box, object()) for box in occupants(others, slots) for cell in cells_of(box.slot)}
    for box, origin in boxes:
        line, size = box.slot and ship.line_at(box.slot), box.size
        if not (box.slot and line and line.first_tier <= box.slot.tier <= line.last_tier) or (
            size and size.length_ft not in line.lengths_ft
        ):
            raise messages.NO_PLACE.error(
                slot=box.place, length=f"{size.length_ft} ft" if size else box.size_type
            )
        for cell in cells_of(box.slot):
            holder, holders_origin = taken.setdefault(cell, (box, origin))
            if holders_origin != origin:
                raise messages.OCCUPIED.error(slot=box.place, box=holder.id or f"the box in {holder.place}")


def _with(condition: Condition, changes: Mapping[int, Container | None]) -> Condition:
    """Replace or drop boxes by their identity, and forget the reader's findings that this has cured."""
    boxes = tuple(new for box in condition.containers if (new := changes.get(id(box), box)))
    cured = set() if any(box.mass_t is None for box in boxes) else set(_OF_MASS)
    if any(f.code == plan.NOT_A_CONTAINER.code for f in condition.findings) and all(
        box.size for box in boxes
    ):
        cured.add(plan.NOT_A_CONTAINER.code)
    return replace(
        condition, containers=boxes, findings=tuple(f for f in condition.findings if f.code not in cured)
    )
