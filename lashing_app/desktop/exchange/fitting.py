"""Whether a plan fits the ship, and which known ship it names."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import BaseModel

from lashing_app.bundled_data import DEMONSTRATION_SHIPS, bundled
from lashing_app.calc.assessment import identity
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Particulars, Ship
from lashing_app.formats.files import read_bytes
from lashing_app.formats.settings import Settings
from lashing_app.formats.ship.layout import SETTINGS
from lashing_app.messages import exchange as messages
from lashing_app.store import installed

MANY = 0.05
"""With a smaller share of boxes that have no slot, the boxes are more likely wrong than the ship."""


class Offer(NamedTuple):
    text: str
    act: Callable[[], None]


class _Named(BaseModel):
    ship: Particulars


def without_slot(ship: Ship, plan: Condition) -> int:
    """How many boxes have no slot on the ship, if they are many."""
    count = sum(1 for box in plan.containers if box.slot and not ship.line_at(box.slot))
    return count if count > MANY * len(plan.containers) else 0


def misfits(ship: Ship, plan: Condition) -> list[Finding]:
    findings = identity.other_ship(ship, plan.header)
    if count := without_slot(ship, plan):
        findings.append(messages.NO_FIT.finding(count=count, total=len(plan.containers), ship=ship.name))
    return findings


def ship_named(header: PlanHeader, used: Iterable[str]) -> tuple[str, str] | None:
    """The name and source of an installed, used or demonstration ship. None is loaded, which would be slow."""
    with suppress(InputError):
        for pin in installed.pins():
            named: dict[str, Any] = {"name": pin.name, "imo": pin.imo}
            if pin.installed and _is(header, Particulars.model_construct(None, **named)):
                return pin.name, pin.name
    for source in dict.fromkeys((*used, *DEMONSTRATION_SHIPS)):
        folder = bundled("ship_data", source) if source in DEMONSTRATION_SHIPS else Path(source)
        with suppress(InputError):
            ship = Settings(read_bytes(folder / SETTINGS), source).validate(_Named).ship
            if _is(header, ship):
                return ship.name, source
    return None


def _is(header: PlanHeader, ship: Particulars) -> bool:
    """Something that both give agrees, and nothing differs."""
    shared = (
        header.vessel or (header.call_sign and ship.call_sign) or (header.imo.strip("0") and ship.has_imo)
    )
    return bool(shared) and not identity.names_another_ship(header, ship)
