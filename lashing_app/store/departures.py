"""A master's acceptance of a condition. The log's entry is the acceptance; a copy of the condition goes with it."""

import hashlib
from dataclasses import replace

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.ship import Ship
from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.formats.files import write_atomically
from lashing_app.formats.goods_list_file import digest_of_list
from lashing_app.messages import people as messages
from lashing_app.messages import store as store_messages
from lashing_app.messages.notices import reservations_in
from lashing_app.store import access, audit_chain, copies, installed
from lashing_app.store.home import folder, home
from lashing_app.version import CALCULATION_VERSION

NO_MASTER = "someone not signed in as master"
"""Who accepts on a computer that needs no login."""


def accept(ship: Ship, condition: Condition, reason: str = "") -> Acceptance:
    access.require("accept")
    user = access.identify()
    result, reason = assess(ship, condition), " ".join(reason.split())
    why = reservations_in(result.findings)
    if result.verdict != "pass":
        why.insert(0, result.headline)
    if why and not any(map(str.isalnum, reason)):
        raise messages.REASON_NEEDED.error(why="; ".join(why))
    if ship.standing == "approved" and not installed.holds(ship):
        raise store_messages.REPLACED.error(ship=ship.name)
    digest = _digest(ship, condition)
    folder(copies.FOLDER)
    copy = write_condition(condition, ShipReference(name=ship.name))
    write_atomically(copies.path_of(digest), copy, private=True)
    details = {
        "master": user.name if user and "master" in user.roles else NO_MASTER,
        "title": condition.title,
        "ship": f"{ship.name} ({ship.mark})",
        "fingerprint": ship.fingerprint,
        "revision": ship.approval and ship.approval.revision,
        "verdict": result.verdict,
        "scope": result.scope,
        "open_doubts": [f"{doubt.code}: {doubt.message}" for doubt in result.doubts],
        "confirmed_doubts": [
            f"{f.code}: {f.message} Reason: {f.confirmation}" for f in result.findings if f.confirmation
        ],
        "reason": reason,
        "digest": digest,
        "copy": hashlib.sha256(copy).hexdigest(),
        "calculation_version": CALCULATION_VERSION,
    }
    return _acceptance(audit_chain.append(user.name if user else "", "accepted", details))


def any_accepted() -> bool:
    return (home() / copies.FOLDER).is_dir()


def acceptance_of(ship: Ship, condition: Condition) -> Acceptance | None:
    """The latest acceptance of exactly this condition on exactly this ship's data."""
    if not any_accepted():
        return None
    return _logged(_digest(ship, condition))


def acceptance_to_print(ship: Ship, condition: Condition) -> Acceptance | None:
    """The one that holds, or else one made with an earlier calculation, which is marked as such."""
    if (found := acceptance_of(ship, condition)) or not any_accepted():
        return found
    # A signed ship loses her standing when the calculation changes.
    then = replace(ship, standing="approved") if ship.approval else ship
    for version in range(CALCULATION_VERSION - 1, 0, -1):
        if found := _logged(_digest(then, condition, version)):
            return replace(found, earlier_calculation=version)
    return None


def _logged(digest: str) -> Acceptance | None:
    if not copies.path_of(digest).exists():
        return None
    found = audit_chain.links("event = 'accepted' and instr(details, ?)", digest)
    sound = [link for link in found if link.values.get("digest") == digest and link.hash == link.due_hash]
    return _acceptance(sound[-1]) if sound and not copies.problem_of(sound) else None


def _acceptance(link: audit_chain.Link) -> Acceptance:
    values = link.values
    return Acceptance(values["master"], link.time, values["verdict"], values["reason"])


def _digest(ship: Ship, condition: Condition, version: int | None = None) -> str:
    """Of all that the verdict rests on.

    With the standing in it, an acceptance made with no login does not carry over once the ship is installed.
    """
    basis = f"{ship.fingerprint} {ship.standing} {version or CALCULATION_VERSION}\n"
    if ship.goods_list and version is None and any(box.dangerous_goods for box in condition.containers):
        basis += f"{digest_of_list(ship.goods_list)}\n"
    ordered = replace(condition, rigging=dict(sorted(condition.rigging.items())))
    return hashlib.sha256(basis.encode() + write_condition(ordered, ShipReference())).hexdigest()
