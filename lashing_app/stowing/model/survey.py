"""Find the open stacks of a ship, around the boxes aboard, lost slots, wide cargo and reserved bays."""

import math
from collections.abc import Collection, Iterable, Sequence

from lashing_app.calc.lashing.doubts import is_open_frame
from lashing_app.calc.lashing.room import TOUCH_M
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import Boxes
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.ship.gear import PermittedPile
from lashing_app.calc.model.size import LENGTHS_M, STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.calc.model.slot import Slot, columns_of
from lashing_app.calc.voyage.restows import covers_over
from lashing_app.stowing.model.stacks import CoverBlock, Footing, OpenStack
from lashing_app.stowing.model.units import LoadUnit, bears_nothing, port_of

OUTER_WIND_T, INNER_WIND_T = 7.0, 1.5
StackKey = tuple[int, int, bool]
"""Group, row, and whether on deck."""


class StackMap:
    def __init__(self, before: Result, ports: Sequence[str], reserved_bays: Collection[int]) -> None:
        assert before.lashing
        self.ship = ship = before.ship
        self._group = {bay: at for at, group in enumerate(ship.bay_groups) for bay in group.bays}
        lines: dict[StackKey, list[StackLine]] = {}
        for line in sorted(ship.lines, key=lambda line: line.key):
            lines.setdefault((self._group[line.bay], line.row, line.level == "deck"), []).append(line)
        hatches = _hatches(ship, lines, len(ports) + 1)
        self._by_key = {key: _stack(ship, at, key, lines[key], hatches[key]) for at, key in enumerate(lines)}
        self.stacks = list(self._by_key.values())
        reserved = {self._group[bay] for bay in reserved_bays}
        for stack in self.stacks:
            stack.reserved = stack.group in reserved
        self._set_wind()
        self._load(before.condition.containers, before.lashing.boxes, ports)
        for slot in before.condition.lost_slots:
            for footing in self._footings_at(slot):
                footing.last_tier = min(footing.last_tier, slot.tier - 2)

    def at(self, slot: Slot | None) -> OpenStack | None:
        if slot is None or slot.bay not in self._group:
            return None
        return self._by_key.get((self._group[slot.bay], slot.row, self.ship.level_of(slot) == "deck"))

    def beside(self, stack: OpenStack, wide_m: float) -> list[OpenStack]:
        """Those that cargo this much wider than its box would reach over, whichever way round it is."""
        reach_m = WIDTH_M + wide_m - TOUCH_M
        others = (own for own in self.stacks if own.section == stack.section and own is not stack)
        return [own for own in others if abs(own.y_m - stack.y_m) < reach_m]

    def keep_clear_of_locked(self, units: Iterable[LoadUnit]) -> None:
        for unit in units:
            if unit.locked and unit.wide_m and (line := self.ship.line_at(unit.locked)):
                rise_m = (unit.locked.tier - line.first_tier) / 2 * STANDARD_HEIGHT_M
                self._keep_clear(unit.box, line.base_z_m + rise_m)

    def _keep_clear(self, box: Container, bottom_z_m: float) -> None:
        if not (stack := self.at(box.slot)):
            return
        near = self.beside(stack, max(box.overhang[2:])) if any(box.overhang[2:]) else []
        if any(box.overhang[:2]):
            near += (
                own
                for own in self.stacks
                if (abs(own.group - stack.group), own.on_deck) == (1, stack.on_deck)
                and abs(own.y_m - stack.y_m) < WIDTH_M
            )
        for own in near:
            own.clear_z_m = min(own.clear_z_m, bottom_z_m + TOUCH_M)

    def _footings_at(self, slot: Slot) -> list[Footing]:
        """Of every line that shares a column with the slot."""
        stack, columns = self.at(slot), set(columns_of(slot.bay))
        return [own for own in stack.footings if columns & set(columns_of(own.line.bay))] if stack else []

    def _set_wind(self) -> None:
        for group in range(len(self.ship.bay_groups)):
            row = sorted((own for own in self.stacks if own.section == (group, True)), key=lambda s: s.y_m)
            for stack in row:
                stack.wind_t = OUTER_WIND_T if stack in (row[0], row[-1]) else INNER_WIND_T

    def _load(self, containers: Sequence[Container], boxes: Boxes, ports: Sequence[str]) -> None:
        aboard = sorted((box.slot.tier, at, box.slot) for at, box in enumerate(containers) if box.slot)
        for _, at, slot in aboard:
            box, stack = containers[at], self.at(slot)
            if stack is None:
                continue
            port, bottom_z_m = port_of(box, ports), float(boxes.bottom_z_m[at])
            (stack.hatch.deck if stack.on_deck else stack.hatch.hold)[port] += 1
            stack.hatch.aboard_on_deck += stack.on_deck
            sound = boxes.line[at] >= 0 and box.size is not None and box.mass_t is not None
            for footing in self._footings_at(slot):
                if sound and footing.line.bay == slot.bay:
                    _stand(stack, footing, box, slot, bottom_z_m, float(boxes.height_m[at]), port)
                if (
                    not sound
                    or _closes(stack, box, slot)
                    or (slot.bay % 2 == 0 and footing is not stack.long)
                ):
                    footing.last_tier = -1
            if sound and any(box.overhang):
                self._keep_clear(box, bottom_z_m)


def _closes(stack: OpenStack, box: Container, slot: Slot) -> bool:
    """A load on an open frame in the hold would undo the confirmation of its doubt."""
    doubted = slot.bay % 2 == 1 and is_open_frame(box.size_type) and not stack.takes_open_frames
    return doubted or bears_nothing(box) or box.max_top_load_t is not None


def _stand(
    stack: OpenStack, footing: Footing, box: Container, slot: Slot, z_m: float, height_m: float, port: int
) -> None:
    mass_t = box.mass_t or 0.0
    footing.tier, footing.z_m = slot.tier + 2 - (slot.tier - footing.line.first_tier) % 2, z_m + height_m
    footing.mass_t += mass_t
    footing.strain += stack.strain_of(mass_t, z_m + height_m / 2, footing is stack.long)
    footing.ports += (port,)
    if stack.long and slot.tier >= stack.long.line.first_tier:
        footing.shared_t += mass_t


def _stack(ship: Ship, index: int, key: StackKey, lines: list[StackLine], hatch: CoverBlock) -> OpenStack:
    group, _, on_deck = key
    long = next((_footing(ship, line) for line in lines if line.bay % 2 == 0), None)
    guided = on_deck or long is None or any(line.mid_bay_support for line in lines)
    # Where her data names no plugs, live reefers go on deck (ours).
    plugs_known = all(line.reefer_tiers is not None for line in lines)
    return OpenStack(
        index=index,
        group=group,
        on_deck=on_deck,
        piles=[_footing(ship, line) for line in lines if line.bay % 2],
        long=long,
        hatch=hatch,
        fitting_m=(ship.deck.fitting_height_m if ship.deck else 0.0)
        if on_deck
        else ship.hold.fitting_height_m,
        base_z_m=min(line.base_z_m for line in lines),
        y_m=lines[0].y_m,
        fore_x_m=max(line.x_m + LENGTHS_M[max(line.lengths_ft)] / 2 for line in lines),
        takes_open_frames=guided or ship.hold.open_frames_in_40_ft_cells,
        takes_reefers=on_deck or plugs_known or ship.deck is None,
        pile_table=() if guided else _pile_table(ship, {line.bay for line in lines}),
    )


def _pile_table(ship: Ship, bays: set[int]) -> list[PermittedPile]:
    return [row for row in ship.hold.permitted_20_ft if not row.bays or bays.intersection(row.bays)]


def _footing(ship: Ship, line: StackLine) -> Footing:
    roof_z_m = math.inf
    if line.max_height_m is not None:
        roof_z_m = line.base_z_m + line.max_height_m
    elif line.level == "hold":
        above = (ship.line_index.get((line.bay + step, line.row, "deck")) for step in (-1, 0, 1))
        roof_z_m = min((ship.lines[at].base_z_m for at in above if at is not None), default=math.inf)
    return Footing(line, line.first_tier, line.last_tier, line.base_z_m, roof_z_m)


def _hatches(ship: Ship, lines: dict[StackKey, list[StackLine]], ports: int) -> dict[StackKey, CoverBlock]:
    """Stacks that are on or under one cover share a hatch, and so do two covers that a stack stands on."""
    index = {group.number: at for at, group in enumerate(ship.bay_groups)}
    together = {key: {key} for key in lines}
    holds = (own[0] for (_, _, on_deck), own in lines.items() if not on_deck)
    for cover in covers_over(ship, (Slot(line.bay, line.row, line.first_tier) for line in holds)):
        rows = [*((row, True) for row in cover.deck_rows), *((row, False) for row in cover.hold_rows)]
        keys = ((index.get(bay, -1), row, on_deck) for bay in cover.bays for row, on_deck in rows)
        joined = {other for key in keys for other in together.get(key, ())}
        together |= dict.fromkeys(joined, joined)
    hatches = {min(own): CoverBlock([0] * ports, [0] * ports) for own in together.values()}
    return {key: hatches[min(own)] for key, own in together.items()}
