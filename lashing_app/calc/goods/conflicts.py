"""Every conflict of a stow, and those that a box would have in other slots."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lashing_app.calc.goods.aboard import Carried, carried
from lashing_app.calc.goods.segregation import conflicts_within_boxes, segregation_conflicts
from lashing_app.calc.goods.stowage import stowage_conflicts
from lashing_app.calc.goods.surroundings import surroundings_conflicts
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.manifest import goods_and_reefers
from lashing_app.calc.model.finding import SEVERITY_ORDER
from lashing_app.calc.model.goods import Conflict
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.slot import Slot


def that_matter(boxes: Iterable[Container]) -> list[tuple[int, Container]]:
    """Boxes with goods, and live reefers, each with its index."""
    return list(goods_and_reefers(enumerate(boxes)).items())


def conflicts_of(aboard: Carried) -> list[Conflict]:
    """The gravest first."""
    if not aboard.boxes:
        return []
    found = [*segregation_conflicts(aboard), *stowage_conflicts(aboard), *surroundings_conflicts(aboard)]
    if not aboard.trials:
        found += conflicts_within_boxes(aboard)
    return sorted(found, key=lambda own: (SEVERITY_ORDER.index(own.severity), -(own.term or 0), own.slots))


def conflicts_if_moved(
    ship: Ship, others: Sequence[Container], box: Container, slots: Sequence[Slot]
) -> dict[Slot, Conflict]:
    """The gravest conflict that `box` would have in each slot that gives it one. `others` are without it."""
    if not (slots and that_matter([box])):
        return {}
    first = len(others)
    trials = [(first + n, replace(box, slot=slot)) for n, slot in enumerate(slots)]
    aboard, found = carried(ship, [*that_matter(others), *trials], first), dict[Slot, Conflict]()
    for conflict in conflicts_of(aboard) if aboard.trials else ():
        if len(tried := [index for index in conflict.boxes if index >= first]) == 1:
            found.setdefault(slots[tried[0] - first], conflict)
    return found
