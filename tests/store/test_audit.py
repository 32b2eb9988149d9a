import sqlite3
from contextlib import closing

import pytest

from lashing_app.calc.model.finding import InputError, NotPermittedError
from lashing_app.store import audit, audit_chain
from tests.store.people import cheap_people, protect, sign_in_as  # noqa: F401


@pytest.fixture
def tamper(home):
    for number in range(1, 6):
        audit.record("note", number=number)
    assert audit.check() == []

    def run(sql):
        with closing(sqlite3.connect(home / "log.db")) as connection:
            connection.executescript(sql)

    return run


def codes():
    return {finding.code for finding in audit.check()}


def test_an_entry_says_who_did_what_when():
    sign_in_as("surveyor")
    audit.record("ship-verified", ship="ONE {x}", within_tolerance=True)
    entry = audit.entries()[-1]
    assert (entry.user, entry.summary) == ("surveyor", "Ship verified. Ship: ONE {x}; within tolerance: yes")
    assert entry.time.endswith("+00:00")


@pytest.mark.parametrize("read", [audit.entries, audit.check])
def test_a_planner_may_not_read_it(read):
    protect()
    sign_in_as("planner")
    with pytest.raises(NotPermittedError):
        read()


@pytest.mark.parametrize("column", audit_chain.Link._fields[1:])
@pytest.mark.parametrize("value", ["'other'", "null", "x'ff00'"])
def test_any_changed_column_is_found_and_the_log_can_still_be_read(tamper, column, value):
    tamper(f"update entries set {column} = {value} where number = 3")
    assert "Entry 3 of the log has been changed" in audit.check()[0].message
    assert len(audit.entries()) == 5


@pytest.mark.parametrize(
    ("sql", "code"),
    [
        ("delete from entries where number = 1", "log-gap"),
        ("delete from entries where number in (2, 3)", "log-gap"),
        ("delete from entries where number = 5", "log-end"),
        ("delete from entries", "log-end"),
        ("drop table entries", "log-end"),
        (
            "insert into entries select 6, time, user, event, details, hash, hash from entries where number = 5",
            "log-changed",
        ),
        (
            "insert into entries select 0, time, user, event, details, previous, hash from entries limit 1",
            "log-changed",
        ),
        (
            "update entries set number = -number where number in (2, 3);"
            "update entries set number = 5 + number where number < 0",
            "log-changed",
        ),
    ],
)
def test_tampering_is_found_and_later_entries_do_not_heal_it(tamper, sql, code):
    tamper(sql)
    assert code in codes()
    for _ in range(6):
        audit.record("later")
    assert codes()


@pytest.mark.parametrize(("number", "code"), [(3, "log-unchained"), (5, "log-end")])
def test_an_entry_with_a_fresh_hash_is_found(tamper, number, code):
    forged = audit_chain.links()[number - 1]._replace(user="other")
    tamper(f"update entries set user = 'other', hash = '{forged.due_hash}' where number = {number}")
    assert codes() == {code}


@pytest.mark.parametrize("name", ["log.db", "log.end"])
def test_a_deleted_file_is_found_for_good(tamper, home, name):
    (home / name).unlink()
    assert codes() == {"log-end"}
    audit.record("later")
    assert codes() == {"log-was-broken"}


def test_a_file_cut_short_is_found(tamper, home):
    (home / "log.db").write_bytes((home / "log.db").read_bytes()[:3000])
    assert codes() == {"records-damaged"}


def test_a_newer_end_is_refused(tamper, home):
    (home / "log.end").write_text("format 2\n")
    with pytest.raises(InputError, match="has format 2"):
        audit.record("later")


def test_a_log_that_was_deleted_whole_is_missed(home):
    sign_in_as("surveyor")
    assert codes() == set()
    for path in home.glob("log.*"):
        path.unlink()
    sign_in_as("surveyor")
    assert codes() == {"log-end"}
