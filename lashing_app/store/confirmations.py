"""Confirming a doubt needs the role that may edit, and goes into the log. Window and command line both come here."""

from lashing_app.calc.assessment import confirmations
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.result import Result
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
        ship=f"{result.ship.name} ({result.ship.mark})",
        fingerprint=result.ship.fingerprint,
        title=condition.title,
        plan=condition.header.file_name,
        code=code,
        reason=condition.confirmations[-1].reason,
        doubts=[f.message for f in result.findings if f.code == code and f.is_confirmable],
    )
    return condition
