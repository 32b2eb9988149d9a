"""The order's boxes as the units that a crane lifts, and those that cannot be stowed at all."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from lashing_app.calc.assessment import assess
from lashing_app.calc.assessment.inputs import container_errors
from lashing_app.calc.assessment.masses import doubtful_masses, is_under_tare
from lashing_app.calc.lashing.doubts import is_open_frame, is_weak_and_unrated
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.handling import must_stay_on_top
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.size import LONGEST_SHORT_BOX_FT, height_by_letters_m
from lashing_app.calc.model.slot import Level, Slot
from lashing_app.calc.subjects import dangerous_goods
from lashing_app.messages import stow_search as messages
from lashing_app.stowing.order import StowOrder

CONFLICT_CODES = dangerous_goods.BROKEN.code, dangerous_goods.MAY_BE_BROKEN.code
KEPT_APART_CODES = *CONFLICT_CODES, dangerous_goods.CONDITIONAL.code


@dataclass(eq=False, slots=True)
class LoadUnit:
    """One box, or the flat racks that share a slot."""

    indices: tuple[int, ...]
    """Into the order's boxes."""
    box: Container
    length_ft: int
    height_m: float
    mass_t: float
    port: int
    """Its place in the rotation."""
    top_load_t: float = math.inf
    deck_only: bool = False
    open_frame: bool = False
    locked: Slot | None = None
    is_long: bool = False
    is_reefer: bool = False
    is_choosy: bool = False
    """Not every tier will do."""
    rank: tuple[float, ...] = ()
    """The lower, the lower it stands in a stack."""

    def __post_init__(self) -> None:
        self.is_long = self.length_ft > LONGEST_SHORT_BOX_FT
        self.is_reefer = self.box.temperature_c is not None
        self.is_choosy = self.is_reefer or self.length_ft > 40 or self.locked is not None
        pairing_m = 0.0 if self.is_long else self.height_m  # so that the two piles come out level
        weak, over_40 = self.top_load_t < math.inf, self.length_ft > 40
        self.rank = weak, -self.port, not self.is_reefer, over_40, pairing_m, -self.mass_t, *self.indices

    @property
    def cells(self) -> int:
        """Of 20 ft."""
        return 2 if self.is_long else 1

    @property
    def wide_m(self) -> float:
        return max(self.box.overhang)

    @property
    def is_plain(self) -> bool:
        """It may be moved without a look at its neighbours."""
        return not (self.locked or self.box.dangerous_goods or self.wide_m)

    @property
    def kind(self) -> tuple[float, ...]:
        """Units of one kind fit the same slots, mass and port aside."""
        shape = self.length_ft, self.height_m, self.box.over_height_m
        return *shape, self.is_reefer, self.deck_only, self.open_frame, self.top_load_t


def port_of(box: Container, ports: Sequence[str]) -> int:
    """A port outside the rotation comes after them all."""
    port = box.discharge_port.strip().upper()
    return ports.index(port) if port in ports else len(ports)


def bears_nothing(box: Container) -> bool:
    flat = box.size is not None and box.size.kind == "flat rack"
    return flat or box.over_size or is_weak_and_unrated(box) or must_stay_on_top(box)


def units_of(
    before: Result, order: StowOrder, ports: Sequence[str]
) -> tuple[list[LoadUnit], dict[int, Finding]]:
    """The units, and the reason for each box that is in none, by its index."""
    numbers, locks = {box.id for box in before.condition.containers}, set(order.locked)
    goods, refused, bundles = _GoodsScreen(before), {}, dict[object, list[int]]()
    for at, box in enumerate(order.boxes):
        fault = next(_faults(box, ports), None) or goods.fault(box, "deck")
        if box.id and box.id in numbers:
            fault = fault or messages.TWICE.finding()
        if any(box.overhang[:2]) and not _is_locked(box, locks):
            fault = fault or messages.OVER_SIZE.finding()
        if fault:
            refused[at] = fault
        else:
            numbers.add(box.id)
            bundles.setdefault(_bundle_key(box) or at, []).append(at)
    units = []
    for indices in bundles.values():
        boxes = [order.boxes[at] for at in indices]
        locked = any(_is_locked(box, locks) for box in boxes)
        deck_only = boxes[0].over_size or goods.fault(boxes[0], "hold") is not None
        units.append(_unit(indices, boxes, port_of(boxes[0], ports), locked, deck_only))
    return units, refused


def _is_locked(box: Container, locks: set[str]) -> bool:
    return box.slot is not None and (box.id in locks or str(box.slot) in locks)


def _bundle_key(box: Container) -> tuple[object, ...] | None:
    if box.slot and box.size and box.size.kind == "flat rack" and not box.full:
        return box.slot, box.size.length_ft, box.discharge_port
    return None


def _unit(indices: list[int], boxes: list[Container], port: int, locked: bool, deck_only: bool) -> LoadUnit:
    box = max(boxes, key=lambda own: (own.overhang, own.over_height_m))
    assert box.size
    heights_m = [own.height_m or (own.size and own.size.height_m) or 0.0 for own in boxes]
    top_load_t = math.inf if box.max_top_load_t is None else box.max_top_load_t
    return LoadUnit(
        indices=tuple(indices),
        box=box,
        length_ft=box.size.length_ft,
        height_m=sum(heights_m) if all(own.height_m for own in boxes) else max(heights_m),
        mass_t=sum(own.mass_t or 0.0 for own in boxes),
        port=port,
        top_load_t=0.0 if bears_nothing(box) else top_load_t,
        deck_only=deck_only and not locked,
        open_frame=is_open_frame(box.size_type),
        locked=box.slot if locked else None,
    )


def _faults(box: Container, ports: Sequence[str]) -> Iterator[Finding]:
    if box.size is None or (
        box.height_m is None and (not box.size.height_m or height_by_letters_m(box.size_type))
    ):
        yield messages.NO_SIZE.finding()
    if box.mass_t is None:
        yield messages.NO_MASS.finding()
    if not box.discharge_port.strip():
        yield messages.NO_PORT.finding()
    if port_of(box, ports) == len(ports):
        yield messages.OTHER_PORT.finding(port=box.discharge_port)
    usual = 0 < (box.mass_t or 0) < 100 and not is_under_tare(box)
    if not usual or box.is_rated or box.over_size or box.height_m is not None:
        unplaced = (replace(box, slot=None, slot_text="the list"),)
        found = *container_errors(Condition(unplaced)), *doubtful_masses(unplaced)
        yield from (messages.IN_DOUBT.finding(why=own.message) for own in found if own.severity != "warning")


class _GoodsScreen:
    """What a box's dangerous goods give when it is alone on board, other than by its place on that level."""

    def __init__(self, before: Result) -> None:
        self._before = before
        self._known: dict[tuple[object, ...], Finding | None] = {}

    def fault(self, box: Container, level: Level) -> Finding | None:
        if not box.dangerous_goods:
            return None
        key = box.goods_items, box.size_type, box.full, level
        if key not in self._known:
            self._known[key] = self._tried(box, level)
        return self._known[key]

    def _tried(self, box: Container, level: Level) -> Finding | None:
        ship = self._before.ship
        line = next((line for line in ship.lines if line.level == level), None)
        if line is None:
            return None
        alone = replace(box, slot=Slot(line.bay, line.row, line.first_tier))
        result = assess(ship, replace(self._before.condition, containers=(alone,)), only="dangerous-goods")
        conflicts = result.goods.conflicts if result.goods else ()
        anywhere = any(
            own.severity != "warning" and (own.term or (own.rule == "deck-only" and level == "hold"))
            for own in conflicts
        )
        for finding in result.subject("dangerous-goods").findings:
            if finding.severity != "warning" and (anywhere or finding.code not in CONFLICT_CODES):
                return messages.IN_DOUBT.finding(why=finding.message.replace(alone.place, "this box"))
        return None
