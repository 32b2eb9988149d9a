import subprocess
import sys
from dataclasses import replace
from datetime import date

import pytest

import lashing_app
from lashing_app.api.ships import is_outdated
from lashing_app.api.verify import verify
from lashing_app.calc.model.ship.approval import Approval
from lashing_app.messages.notices import notices_of
from lashing_app.store import audit, database, installed, verifications
from lashing_app.verification.compare import Comparison, Difference, Verification
from tests.shared_data import ROOT
from tests.small_ship import box, check, codes
from tests.store.people import cheap_people, sign_in_as  # noqa: F401
from tests.store.stores import CONDITIONS, make_store


@pytest.fixture(scope="module")
def ship():
    approval = Approval(2, "Society", "2024-01-01T00:00:00+00:00", "ab12", 1)
    return replace(lashing_app.load_ship("demo"), standing="approved", approval=approval)


def keep(ship, day, computed_kn=10.0):
    case = Comparison("one", "", "pass", "pass", (Difference("0220182", "lift_kn", 10, computed_kn, 250),))
    verifications.keep(Verification(ship, f"{day}T08:00:00+00:00", "master", (case,)))


def test_a_ship_that_was_never_verified_is_due_and_asking_makes_no_file(ship, home):
    assert verifications.due(ship).code == "verification-never-run"
    assert verifications.due(replace(ship, standing="demonstration")) is None
    assert verifications.history(ship) == []
    assert list(home.iterdir()) == []


@pytest.mark.parametrize(
    ("today", "words"),
    [
        ("2025-01-28", None),
        ("2025-01-29", "is due on 2025-02-28"),
        ("2025-03-01", "was due on 2025-02-28"),
        ("2023-06-01", "in the future"),
    ],
)
def test_the_yearly_check(ship, today, words):
    keep(ship, "2024-02-29")
    finding = verifications.due(ship, date.fromisoformat(today))
    assert words in finding.message if words else finding is None


def test_a_failure_or_a_new_revision_is_due_at_once(ship):
    keep(ship, "2024-03-01")
    revised = replace(ship, approval=replace(ship.approval, revision=3))
    assert verifications.due(revised, date(2024, 3, 2)).code == "verification-never-run"
    keep(ship, "2024-03-02", 20.0)
    assert verifications.due(ship, date(2024, 3, 2)).code == "verification-last-failed"
    assert [(run.user, run.passed) for run in verifications.history(revised)] == [
        ("master", False),
        ("master", True),
    ]


def test_a_damaged_file_is_a_warning(ship):
    database.path_of("verifications").write_bytes(b"not a database" * 100)
    assert verifications.due(ship).code == "verifications-unreadable"


KILLED = """
import os, contextlib, lashing_app
from lashing_app.store import database, verifications
from lashing_app.verification.compare import Verification
connect = database.connect
@contextlib.contextmanager
def dying(name):
    with connect(name) as db:
        db.conn.execute("PRAGMA cache_size = 1")  # so that the row reaches the file before its commit
        yield db
        os._exit(9)
database.connect = dying
verifications.keep(Verification(lashing_app.load_ship("demo"), "2024-03-02", "x" * 1_000_000, ()))
"""


def test_being_killed_while_keeping_a_result_loses_no_other(ship):
    keep(ship, "2024-03-01")
    before, path = verifications.history(ship), database.path_of("verifications")
    size = path.stat().st_size
    assert subprocess.run([sys.executable, "-c", KILLED], cwd=ROOT).returncode == 9
    assert path.stat().st_size > size
    assert verifications.history(ship) == before
    keep(ship, "2024-03-03")
    assert len(verifications.history(ship)) == 2


def test_a_difference_from_the_reference_stays_on_every_result_until_a_reference_agrees(tmp_path):
    sign_in_as("administrator")
    name = installed.install(make_store(tmp_path / "small.ship"))
    before = lashing_app.load_ship(name)
    lift_kn = lashing_app.assess(before, CONDITIONS[0][1]).lashing.checks(0)["lift"].value

    def warned_after(reference_kn):
        reference = tmp_path / "society.csv"
        reference.write_text(f"condition,slot,lift_kn\nlight,0020082,{reference_kn}\n", encoding="utf-8")
        assert "verification-last-failed" not in codes(
            verify(name, None if reference_kn is None else reference)
        )
        return "verification-last-failed" in codes(check(box("0020082"), ship=lashing_app.load_ship(name)))

    assert warned_after(lift_kn + 50) and is_outdated(before)
    assert warned_after(None)
    assert [own.code for own in notices_of(verify(name).findings)] == ["verification-reference-stands"]
    assert not warned_after(lift_kn) and not is_outdated(before)
    assert not notices_of(verify(name).findings)
    assert [run.basis for run in verifications.history(before)[:2]] == [("1", ""), ("1", "society.csv")]
    logged = [entry.summary for entry in audit.entries() if entry.event == "verification"]
    assert logged[0].startswith(f"Verification of {name}, revision 1: fail. Reference: society.csv.")
