"""From a load list to a plan that passes. `stow` is the way in; docs/stowing.md has the method."""

from collections.abc import Callable, Sequence

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.voyage.restows import in_the_way
from lashing_app.messages import stow_search as messages
from lashing_app.messages.advice import require_within
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.survey import StackMap
from lashing_app.stowing.model.units import port_of, units_of
from lashing_app.stowing.order import StowOrder
from lashing_app.stowing.placing.balance import heeling_moment_tm
from lashing_app.stowing.proposal import Ashore, Proposal
from lashing_app.stowing.reasons import reasons_for
from lashing_app.stowing.search import StowSearch

__all__ = ["Ashore", "Proposal", "StowOrder", "stow"]

MOST_MARGIN_PERCENT, MOST_CRANES = 90, 20


def stow(
    ship: Ship,
    condition: Condition,
    order: StowOrder,
    progress: Callable[[int, int], bool | None] = lambda done, total: None,
) -> Proposal:
    """Place the order's boxes around what is aboard, which stays.

    `progress` may return True to stop, and the best plan so far is then proved and returned.
    Raises `InputError` for an order or a condition that cannot be right.
    """
    ports = list(dict.fromkeys(port.strip().upper() for port in order.ports if port.strip()))
    _check(ship, order, ports)
    before = assess(ship, condition)
    units, reasons = units_of(before, order, ports)
    draft = DraftStow(StackMap(before, ports, order.reserved_bays), units, order.boxes)
    search = StowSearch(before, draft, order, len(ports), progress)
    after, balance = search.run()
    for unit, reason in reasons_for(draft, balance, search.cancelled):
        reasons |= dict.fromkeys(unit.indices, reason)
    aboard, placed = condition.containers, after.condition.containers[len(condition.containers) :]
    return Proposal(
        before=before,
        after=after,
        placed=placed,
        ashore=tuple(
            Ashore(order.boxes[at], reasons[at].code, reasons[at].message) for at in sorted(reasons)
        ),
        restows=_restows(ship, aboard, placed, ports),
        heeling_moment_tm=heeling_moment_tm(after),
        cancelled=search.cancelled,
    )


def _check(ship: Ship, order: StowOrder, ports: Sequence[str]) -> None:
    if not (ship.lines and ship.rules):
        raise messages.NO_STACKS.error(ship=ship.name)
    if not ports and any(box.discharge_port for box in order.boxes):
        raise messages.NO_PORTS.error()
    for bay in order.reserved_bays:
        if ship.bay_group(bay) is None:
            raise messages.NO_SUCH_BAY.error(bay=bay, ship=ship.name)
    require_within("The margin", order.margin_percent, 0, MOST_MARGIN_PERCENT)
    require_within("The number of cranes", order.cranes, 1, MOST_CRANES)


def _restows(
    ship: Ship, aboard: Sequence[Container], placed: Sequence[Container], ports: Sequence[str]
) -> int:
    """The slots that are lifted to load the new boxes, and then at each port."""
    old, new = ([box.slot for box in boxes if box.slot] for boxes in (aboard, placed))
    count = len(in_the_way(ship, old, new))
    slots = [(port_of(box, ports), box.slot) for box in (*aboard, *placed) if box.slot]
    for call in range(len(ports)):
        staying = (slot for port, slot in slots if port > call)
        count += len(in_the_way(ship, staying, [slot for port, slot in slots if port == call]))
    return count
