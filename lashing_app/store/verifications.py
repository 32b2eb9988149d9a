"""The kept results of the test conditions, and when the next run is due (UR C6.7)."""

import json
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from typing import TYPE_CHECKING, NamedTuple

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.messages import verification as messages
from lashing_app.store import audit, audit_chain, database

if TYPE_CHECKING:
    from lashing_app.verification.compare import Verification

NOTICE = timedelta(days=30)
ON_EVERY_RESULT = (messages.LAST_FAILED.code, messages.HISTORY_LOST.code)
_NAME, _EVENT = "verifications", "verification"
_WITH_REFERENCE = "json_type(document, '$.reference') = 'object'"
# Plain SQL, so that the table and its first row are one transaction.
_TABLE = (
    "CREATE TABLE IF NOT EXISTS runs (number INTEGER PRIMARY KEY, ship TEXT NOT NULL, edition TEXT NOT NULL, "
    "time TEXT NOT NULL, user TEXT NOT NULL, passed INTEGER NOT NULL, document TEXT NOT NULL)"
)


class Kept(NamedTuple):
    time: str
    """ISO 8601, UTC."""
    user: str
    passed: bool
    json: str
    """What `verify --json` printed."""

    @property
    def basis(self) -> tuple[str, str]:
        """The revision that was run, and the reference's file. Each is empty if there was none."""
        try:
            document = json.loads(self.json)
            signing, reference = document["ship"]["approval"], document["reference"]
            return str(signing["revision"]) if signing else "", str(reference["file"]) if reference else ""
        except (ValueError, LookupError, TypeError):
            return "?", "?"


class _Run(NamedTuple):
    time: str
    passed: bool
    with_reference: bool
    entry: audit_chain.Link | None = None


def keep(verification: "Verification") -> None:
    """Raises `InputError` if it cannot be written."""
    from lashing_app.formats.results.json_values import dumps
    from lashing_app.formats.results.verification_json import verification_document

    ship, document = verification.ship, dumps(verification_document(verification))
    run = _identity(ship), _edition(ship), verification.time, verification.user, verification.passed, document
    with database.connect(_NAME) as db:
        db.conn.execute(_TABLE)
        db.conn.execute("INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?)", run)


def log(verification: "Verification") -> None:
    """The second record of a run. Raises `InputError` if it cannot be written."""
    ship, signing = verification.ship, verification.ship.approval
    audit.record(
        _EVENT,
        ship=ship.name,
        fingerprint=ship.fingerprint,
        revision=signing and signing.revision,
        verdict="pass" if verification.passed else "fail",
        conditions=len(verification.cases),
        reference=verification.reference_file,
        signed_at=signing and signing.approved_at,
    )


def history(ship: Ship) -> list[Kept]:
    """The runs for every revision of the ship, newest first."""
    sql = "SELECT time, user, passed, document FROM runs WHERE ship = ? ORDER BY number DESC"
    runs = database.rows(_NAME, "runs", sql, _identity(ship))
    return [Kept(time, user, bool(passed), text) for time, user, passed, text in runs]


def due(ship: Ship, today: date | None = None) -> Finding | None:
    """A warning if an installed ship's test conditions should be run."""
    if failed := failure(ship):
        return failed[0]
    if ship.standing != "approved" or ship.approval is None:
        return None
    try:
        if not (runs := _kept_runs(ship) or _logged_runs(ship)):
            return messages.NEVER_VERIFIED.finding(ship=ship.name, revision=ship.approval.revision)
        last = datetime.fromisoformat(runs[-1].time).date()
    except InputError as error:
        return messages.HISTORY_UNREADABLE.finding(ship=ship.name, reason=error.findings[0].message)
    except ValueError:
        return messages.HISTORY_UNREADABLE.finding(ship=ship.name, reason="The kept date is damaged.")
    today = today or datetime.now(UTC).date()
    if last > today + timedelta(days=1):  # a wrong clock must not put the check off for years
        return messages.DATED_AHEAD.finding(ship=ship.name, date=last)
    day = 28 if (last.month, last.day) == (2, 29) else last.day
    deadline = date(last.year + 1, last.month, day)
    if today < deadline - NOTICE:
        return None
    tense = "was" if today > deadline else "is"
    return messages.YEARLY_CHECK.finding(ship=ship.name, tense=tense, date=deadline)


def failure(ship: Ship) -> list[Finding]:
    """The one warning that goes on every result of a signed ship: her last run failed, or may have.

    Each run is on record twice, and a failure in either record stands.
    """
    if ship.approval is None:
        return []
    kept, logged = _both_records(ship)
    if failed := _failures(logged) or _failures(kept):
        return [messages.LAST_FAILED.finding(ship=ship.name, date=failed[-1].time[:10])]
    if ship.standing == "approved" and not kept and audit.faults(with_copies=False):
        return [messages.HISTORY_LOST.finding(ship=ship.name)]
    return []


def reference_failure(ship: Ship) -> list[Finding]:
    """For a run without a reference, whose pass would otherwise seem to clear a signed ship."""
    kept, logged = _both_records(ship) if ship.approval else ([], [])
    failed = [run for run in _failures(logged) or _failures(kept) if run.with_reference]
    return [messages.REFERENCE_STILL_DIFFERS.finding(date=run.time[:10]) for run in failed]


def logged_failures() -> list[audit_chain.Link]:
    """The log's entries of every signed ship's failures that no later run has cleared, oldest first."""
    by_edition: dict[tuple[str, int], list[_Run]] = {}
    for link in audit_chain.sound_links(_EVENT):
        if revision := link.values.get("revision"):
            by_edition.setdefault((link.values["fingerprint"], revision), []).append(_run_of(link))
    return sorted(run.entry for runs in by_edition.values() for run in _failures(runs) if run.entry)


def unkept() -> bool:
    """Whether the log tells of runs, and their own file holds none."""
    return bool(audit_chain.sound_links(_EVENT)) and not database.rows(_NAME, "runs", "SELECT 1 FROM runs")


def _failures(runs: Sequence[_Run]) -> list[_Run]:
    """A run without the society's results says nothing about a difference from them."""
    referenced = [run for run in runs if run.with_reference]
    return [run for run in dict.fromkeys([*referenced[-1:], *runs[-1:]]) if not run.passed]


def _both_records(ship: Ship) -> tuple[list[_Run], list[_Run]]:
    """The kept runs and the logged ones. A record that cannot be read has none."""
    kept: list[_Run] = []
    logged: list[_Run] = []
    with suppress(InputError):
        kept = _kept_runs(ship)
    with suppress(InputError):
        logged = _logged_runs(ship)
    return kept, logged


def _kept_runs(ship: Ship) -> list[_Run]:
    """Oldest first."""
    sql = f"SELECT time, passed, {_WITH_REFERENCE} FROM runs WHERE ship = ? AND edition = ? ORDER BY number"
    rows = database.rows(_NAME, "runs", sql, _identity(ship), _edition(ship))
    return [_Run(str(time), passed == 1, bool(referenced)) for time, passed, referenced in rows]


def _logged_runs(ship: Ship) -> list[_Run]:
    """Oldest first. The first release's entries do not say when she was signed."""
    if (signing := ship.approval) is None:
        return []
    hers = {"fingerprint": ship.fingerprint, "revision": signing.revision, "signed_at": signing.approved_at}
    return [
        _run_of(link)
        for link in audit_chain.sound_links(_EVENT)
        if all(link.values.get(key, own) == own for key, own in hers.items())
    ]


def _run_of(link: audit_chain.Link) -> _Run:
    values = link.values
    return _Run(
        values.get("run_at", link.time), values.get("verdict") == "pass", bool(values.get("reference")), link
    )


def _identity(ship: Ship) -> str:
    """A ship keeps her IMO number when she is renamed."""
    return ship.particulars.imo if ship.particulars.has_imo else ship.name


def _edition(ship: Ship) -> str:
    """Which signing of which data. An unsigned folder's run counts for no signed file."""
    if (signing := ship.approval) is None:
        return ship.fingerprint
    return f"{ship.fingerprint} {signing.revision} {signing.approved_at} {signing.key_fingerprint}"
