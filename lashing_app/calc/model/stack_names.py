"""What people call the end of a stack. Files and the calculation keep it by its odd bay."""

from collections.abc import Collection, Iterable

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.slot import StackEnd


def named_ends(ship: Ship, boxes: Iterable[Container], ends: Collection[StackEnd]) -> list[StackEnd]:
    """Each by the bay of the long boxes that end there, and with none by its odd bay."""
    if not ends:
        return []
    deck = ship.lowest_deck_tier
    taken = {slot[:2] for box in boxes if (slot := box.slot) and slot.tier >= deck}
    return [long if (long := end.of_long_box())[:2] in taken else end.in_column() for end in ends]
