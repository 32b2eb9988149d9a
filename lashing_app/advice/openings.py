"""The slots where one more box could be set down."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lashing_app.model.container import Container
from lashing_app.model.ship import LineKey, Ship, StackLine
from lashing_app.model.slot import Slot, columns_of


class Opening(NamedTuple):
    slot: Slot
    line: StackLine
    below: tuple[Container, ...]
    """Every box in its columns."""

    def takes(self, length_ft: int) -> bool:
        return length_ft in self.line.lengths_ft and (
            length_ft <= 40 or self.slot.tier >= (self.line.first_45_tier or 0)
        )


def openings(
    ship: Ship, boxes: Iterable[Container], lines: Iterable[StackLine], lost: Sequence[Slot]
) -> Iterator[Opening]:
    """The lowest free slot of each line, if a box there would have sound boxes or its base under both ends."""
    columns: dict[LineKey, list[tuple[int, Container]]] = {}
    for box in boxes:
        if slot := box.slot:
            for bay in columns_of(slot.bay):
                columns.setdefault((bay, slot.row, ship.level_of(slot)), []).append((slot.tier, box))
    lost_cells = {slot._replace(bay=bay) for slot in lost for bay in columns_of(slot.bay)}
    for line in lines:
        own = [columns.get((bay, line.row, line.level), []) for bay in columns_of(line.bay)]
        tops = [max((tier for tier, _ in column), default=line.first_tier - 2) for column in own]
        slot = Slot(line.bay, line.row, max(*tops, line.first_tier - 2) + 2)
        below = tuple({id(box): box for column in own for _, box in column}.values())
        if (
            slot.tier in line.tiers
            and all(top == slot.tier - 2 for top in tops)
            and lost_cells.isdisjoint(slot._replace(bay=bay) for bay in columns_of(slot.bay))
            and not any(_bears_nothing(box, line) for box in below)
        ):
            yield Opening(slot, line, below)


def _bears_nothing(box: Container, line: StackLine) -> bool:
    on_long_box = line.bay % 2 and box.slot and box.slot.bay % 2 == 0
    return bool(on_long_box) or box.over_height_m > 0 or box.size is None or box.size.kind == "flat rack"
