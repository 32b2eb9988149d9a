"""Confirming a doubt needs the role that may edit, and goes into the log. Window and command line both come here."""

from lashing_app.calc.assessment import confirmations
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship
from lashing_app.store import access, audit


def confirm_and_log(result: Result, code: str, reason: str) -> Condition:
    """The result's condition with its doubts of this code confirmed, in the name of whoever is signed in.

    Raises `InputError` if their role may not edit, if there is no such doubt or no reason, or if the log fails.
    """
    access.require("edit")
    user = access.identify()
    condition = confirmations.confirm(result, code, reason, by=user.name if user else "")
    audit.record(
        "confirmed",
        **_about(result.ship, condition),
        code=code,
        reason=condition.confirmations[-1].reason,
        doubts=[f.message for f in result.findings if f.code == code and f.is_confirmable],
    )
    return condition


def log_changes(ship: Ship, before: Condition, after: Condition) -> None:
    """Of the confirmations that a withdrawal, an undo or a redo has taken away or brought back."""
    for event, has, lacks in (("withdrawn", before, after), ("reinstated", after, before)):
        for own in has.confirmations:
            if own not in lacks.confirmations:
                audit.record(event, **_about(ship, after), code=own.code, reason=own.statement)


def _about(ship: Ship, condition: Condition) -> dict[str, str]:
    return {
        "ship": f"{ship.name} ({ship.mark})",
        "fingerprint": ship.fingerprint,
        "title": condition.title,
        "plan": condition.header.file_name,
    }
