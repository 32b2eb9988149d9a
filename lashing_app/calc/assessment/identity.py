"""Whether a plan or a saved condition is for this ship."""

import re
from collections.abc import Iterator

from lashing_app.calc.messages import doubts as messages
from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Particulars, Ship

_VOYAGE_NUMBER = r"\s+(V(OY)?\.? ?\d+[A-Z]?|\d{3,4}[NESW])$"
"""After a name, as in "TRADER 001E". A bare number may be a sister ship's."""


def of_other_ships(ship: Ship, condition: Condition) -> Iterator[Finding]:
    yield from other_ship(ship, condition.header)
    if differ(condition.saved_for, ship.name) and not differ(condition.header.vessel, ship.name):
        yield messages.SAVED_FOR_OTHER_SHIP.finding(saved=condition.saved_for, ship=ship.name)
    for name in condition.listed_for:
        if differ(name, ship.name):
            yield messages.LIST_FOR_OTHER_SHIP.finding(listed=name, ship=ship.name)


def other_ship(ship: Ship, header: PlanHeader) -> list[Finding]:
    """Plans have little room for a name, so one that is only shortened is a warning if the rest agrees."""
    own = ship.particulars
    if not names_another_ship(header, own):
        return []
    numbers = [(_plain(header.call_sign), _plain(own.call_sign)), (_plain(header.imo), _plain(own.imo))]
    agree = [one == other for one, other in numbers if one and other]
    slight = bool(agree) and all(agree) and _is_shortened(_plain(header.vessel), _plain(own.name))
    plan, name = _title(header.vessel, header.call_sign, header.imo), _title(own.name, own.call_sign, own.imo)
    return [messages.OTHER_SHIP.finding(plan=plan, ship=name, slight=slight, evidence=header)]


def _is_shortened(one: str, other: str) -> bool:
    """Whether the shorter name is the longer with letters left out."""
    short, long = sorted((one, other), key=len)
    letters = iter(long)
    return all(letter in letters for letter in short)


def names_another_ship(header: PlanHeader, ship: Particulars) -> bool:
    """Whether any of name, call sign and IMO number is given on both sides and differs."""
    pairs = ((header.vessel, ship.name), (header.call_sign, ship.call_sign), (header.imo, ship.imo))
    return any(differ(plan, own) for plan, own in pairs)


def differ(one: str, other: str) -> bool:
    """Two names, call signs or IMO numbers, if both are given."""
    return bool(_plain(one) and _plain(other)) and _plain(one) != _plain(other)


def _plain(name: str) -> str:
    bare = re.sub(_VOYAGE_NUMBER, "", name.strip().upper())
    return re.sub(r"^(M[./]?[VS]\.? |IMO(?=\W*\d))|[\W_]", "", bare).lstrip("0")


def _title(name: str, call_sign: str, imo: str) -> str:
    details = ", ".join(filter(None, (call_sign, imo.strip("0") and f"IMO {imo}")))
    return f"{name} ({details})" if name and details else name or details
