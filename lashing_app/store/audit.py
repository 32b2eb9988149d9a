"""The log of sign-ins, changes to users, installs, acceptances, verifications and backups."""

from lashing_app.calc.model.finding import AlteredError, Finding
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.messages import people as messages
from lashing_app.store import access, audit_chain, copies, users_file
from lashing_app.version import CALCULATION_VERSION

_WORDS = {
    "sign-in": "Signed in",
    "sign-in-failed": "Failed to sign in as {name}",
    "recovery-failed": "A wrong recovery code was given",
    "first-administrator": "Became the first administrator",
    "users-lost": "THE LIST OF USERS WAS LOST and begun again. Ships no longer installed: {ships}",
    "user-added": "Added {name} as {roles}",
    "roles-set": "Made {name} {roles}",
    "password-set": "Set the password of {name}",
    "user-removed": "Removed {name}",
    "recovered": "Used the recovery code to become administrator with a new password",
    "accepted": 'Accepted "{title}" on {ship} for departure. Verdict: {verdict}. Reason: {reason}',
    "confirmed": 'Confirmed {code} in "{title}" on {ship}. Reason: {reason}. The doubt: {doubts}',
    "withdrawn": 'Withdrew the confirmation of {code} in "{title}" on {ship}. Its reason was: {reason}',
    "reinstated": 'Brought back the confirmation of {code} in "{title}" on {ship}. Reason: {reason}',
    "verification": "Verification of {ship}, revision {revision}: {verdict}. Reference: {reference}. "
    "Conditions: {conditions}. Data fingerprint: {fingerprint}",
    "backed-up": "Made the backup {file}. Files in it: {files}",
    "goods-list-imported": "Imported the list of substances {name}, edition {edition}: {numbers} UN numbers",
    "goods-list-not-kept": "The list of substances {name} could not be written, and is not imported",
    "goods-list-removed": "Removed the list of substances {name}, edition {edition}",
    audit_chain.FOUND_BROKEN: "THE LOG WAS FOUND BROKEN: {problem}",
}
_IF_GIVEN = {
    "run_at": "Carried over a restore, and run at",
    "signed_at": "Signed at",
    "plan": "Plan",
    "scope": "Scope",
    "open_doubts": "Open doubts",
    "confirmed_doubts": "Confirmed doubts",
}


@frozen_value
class LogEntry:
    number: int
    time: str
    """ISO 8601, UTC."""
    user: str
    """Empty if nobody was signed in."""
    event: str
    summary: str
    hash: str


def record(event: str, /, **details: object) -> None:
    """Add an entry. Raises `InputError` if it cannot be kept."""
    user = access.current()
    audit_chain.append(user.name if user else "", event, details)


def entries() -> list[LogEntry]:
    """Oldest first."""
    access.require("read-log")
    return [
        LogEntry(link.number, link.time, link.user, link.event, _summary(link) + _remark(link), link.hash)
        for link in audit_chain.links()
    ]


def check() -> list[Finding]:
    """Changed, removed, inserted and cut-off entries, and changed or lost copies. Empty if all is sound."""
    access.require("read-log")
    return faults()


def faults(*, with_copies: bool = True) -> list[Finding]:
    """As `check`, for the program's own use: it needs no role."""
    try:
        found = audit_chain.faults()
        if not found and users_file.accounts() and not audit_chain.links("event = 'first-administrator'"):
            found.append(messages.LOG_END.finding(problem="it lacks its beginning, when the users were made"))
        return [*found, *copies.faults()] if with_copies else found
    except AlteredError as error:
        return list(error.findings)


def _remark(link: audit_chain.Link) -> str:
    """Calculation version 1 did not log its number."""
    if link.event != "accepted" or (made := link.values.get("calculation_version", 1)) == CALCULATION_VERSION:
        return ""
    return f" (Accepted with calculation version {made}. It does not hold for this release's results.)"


def _summary(link: audit_chain.Link) -> str:
    values = {name: _in_words(value) for name, value in link.values.items()}
    try:
        added = [f"{label}: {values[name]}" for name, label in _IF_GIVEN.items() if link.values.get(name)]
        return " | ".join([_WORDS[link.event].format_map(values), *added])
    except KeyError:
        details = "; ".join(f"{name.replace('_', ' ')}: {value}" for name, value in values.items())
        event = link.event.replace("-", " ").capitalize()
        return f"{event}. {details[0].upper()}{details[1:]}" if details else event


def _in_words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        value = ", ".join(map(str, value))
    return "none" if value in (None, "") else str(value)
