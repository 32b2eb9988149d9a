"""What people call the end of a stack. Files and the calculation keep it by its odd bay."""

from collections.abc import Collection, Iterable

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.slot import StackEnd


def named_ends(ship: Ship, boxes: Iterable[Container], ends: Collection[StackEnd]) -> list[StackEnd]:
    """Each by the bay of the long boxes that end there, or else of the 20 ft boxes. An empty end keeps its name."""
    if not ends:
        return []
    deck = ship.lowest_deck_tier
    taken = {slot[:2] for box in boxes if (slot := box.slot) and slot.tier >= deck}
    names = ((end.of_long_box(), end.in_column(), end) for end in ends)
    return [next((name for name in own if name[:2] in taken), own[-1]) for own in names]
