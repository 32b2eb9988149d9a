"""The kept results of the test conditions, and when the next run is due (UR C6.7)."""

from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.formats.results.result_json import dumps
from lashing_app.formats.results.verification_json import verification_document
from lashing_app.messages import verification as messages
from lashing_app.store import database
from lashing_app.verification.compare import Verification

NOTICE = timedelta(days=30)
_NAME = "verifications"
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


def keep(verification: Verification) -> None:
    """Raises `InputError` if it cannot be written."""
    ship, document = verification.ship, dumps(verification_document(verification))
    run = _identity(ship), _edition(ship), verification.time, verification.user, verification.passed, document
    with database.connect(_NAME) as db:
        db.conn.execute(_TABLE)
        db.conn.execute("INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?, ?)", run)


def history(ship: Ship) -> list[Kept]:
    """The runs for every revision of the ship, newest first."""
    sql = "SELECT time, user, passed, document FROM runs WHERE ship = ? ORDER BY number DESC"
    runs = database.rows(_NAME, "runs", sql, _identity(ship))
    return [Kept(time, user, bool(passed), text) for time, user, passed, text in runs]


def due(ship: Ship, today: date | None = None) -> Finding | None:
    """A warning if an installed ship's test conditions should be run."""
    if ship.standing != "approved" or ship.approval is None:
        return None
    sql = "SELECT time, passed FROM runs WHERE ship = ? AND edition = ? AND {} ORDER BY number DESC LIMIT 1"
    try:
        if not (runs := database.rows(_NAME, "runs", sql.format("1"), _identity(ship), _edition(ship))):
            return messages.NEVER_VERIFIED.finding(ship=ship.name, revision=ship.approval.revision)
        # A run without the society's results says nothing about a difference from them.
        runs += database.rows(_NAME, "runs", sql.format(_WITH_REFERENCE), _identity(ship), _edition(ship))
        time, passed = next((run for run in runs if not run[1]), runs[0])
        last = datetime.fromisoformat(str(time)).date()
    except InputError as error:
        return messages.HISTORY_UNREADABLE.finding(ship=ship.name, reason=error.findings[0].message)
    except ValueError:
        return messages.HISTORY_UNREADABLE.finding(ship=ship.name, reason="The kept date is damaged.")
    today = today or datetime.now(UTC).date()
    if not passed:
        return messages.LAST_FAILED.finding(ship=ship.name, date=last)
    if last > today + timedelta(days=1):  # a wrong clock must not put the check off for years
        return messages.DATED_AHEAD.finding(ship=ship.name, date=last)
    day = 28 if (last.month, last.day) == (2, 29) else last.day
    deadline = date(last.year + 1, last.month, day)
    if today < deadline - NOTICE:
        return None
    tense = "was" if today > deadline else "is"
    return messages.YEARLY_CHECK.finding(ship=ship.name, tense=tense, date=deadline)


def failure(ship: Ship) -> list[Finding]:
    """The one such warning that goes on every result."""
    return [finding for finding in [due(ship)] if finding and finding.code == messages.LAST_FAILED.code]


def _identity(ship: Ship) -> str:
    """A ship keeps her IMO number when she is renamed."""
    return ship.particulars.imo if ship.particulars.has_imo else ship.name


def _edition(ship: Ship) -> str:
    """Which signing of which data. An unsigned folder's run counts for no signed file."""
    if (signing := ship.approval) is None:
        return ship.fingerprint
    return f"{ship.fingerprint} {signing.revision} {signing.approved_at} {signing.key_fingerprint}"
