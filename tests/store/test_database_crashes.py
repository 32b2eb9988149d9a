"""Real processes, killed at every step of every kind of write, or running side by side."""

import os
import shutil
import sqlite3
from itertools import count
from multiprocessing import get_context
from pathlib import Path

import pytest

from lashing_app.calc.model.finding import InputError, NotPermittedError
from lashing_app.store import access, audit, audit_chain, departures, users, users_file
from tests.small_ship import box, condition, small_ship
from tests.store.people import PASSWORD, cheap_people, sign_in_as  # noqa: F401

pytestmark = pytest.mark.skipif(
    not hasattr(os, "fork"), reason="starting so many processes afresh is too slow"
)
SHIP, STOW, NEW = small_ship(), condition(box("0020082")), "another password"
KILLED = 9


def start(work, *arguments):
    process = get_context("fork").Process(target=work, args=arguments)
    process.start()
    return process


def status_of(process):
    process.join(60)
    return process.exitcode


def die_at(step, work):
    """End with no clean-up at all, just before the given step: a commit, a change of rows or a rename."""
    steps, real_connect, real_replace = count(1), sqlite3.connect, Path.replace

    def pass_step():
        if next(steps) == step:
            os._exit(KILLED)

    def connect(*arguments, **more):
        connection = real_connect(*arguments, **more)
        connection.execute("PRAGMA cache_size = 1")  # so that unfinished work reaches the file
        connection.set_trace_callback(
            lambda sql: sql.strip()[:6].upper() in ("INSERT", "DELETE", "COMMIT") and pass_step()
        )
        return connection

    sqlite3.connect, Path.replace = connect, lambda *paths: pass_step() or real_replace(*paths)
    work()


def state():
    works = [
        p
        for p in (PASSWORD, NEW)
        if users_file.attempt(p, p, getattr(users_file.find("planner"), "password", None))
    ]
    accepted = departures.acceptance_of(SHIP, STOW)
    return [account.user for account in users_file.accounts()], works, accepted and accepted.verdict


WRITES = {
    "first": lambda code: users.create_first_administrator("planner", NEW),
    "sign-in": lambda code: access.sign_in("planner", PASSWORD),
    "add": lambda code: users.add("new", NEW, ["master"]),
    "roles": lambda code: users.set_roles("planner", ["master"]),
    "password": lambda code: users.set_password("planner", NEW),
    "remove": lambda code: users.remove("planner"),
    "recover": lambda code: users.recover(code, "planner", NEW),
    "accept": lambda code: departures.accept(SHIP, STOW),
}


@pytest.mark.parametrize("kind", WRITES)
def test_a_killed_write_is_whole_or_absent_and_nothing_is_lost(kind, home, tmp_path, monkeypatch):
    code = None
    if kind != "first":
        code = users.create_first_administrator("administrator", PASSWORD)
        users.add("planner", PASSWORD, ["planner"])
    before, logged, outcomes = state(), audit_chain.links(), []
    for step in count(1):
        monkeypatch.setenv("LASHING_APP_HOME", str(shutil.copytree(home, tmp_path / str(step))))
        status = status_of(start(die_at, step, lambda: WRITES[kind](code)))
        outcomes.append(state())
        assert outcomes[-1] == before or len(audit_chain.links()) > len(logged)
        assert audit_chain.faults() == []
        audit.record("next")
        assert audit_chain.faults() == []
        assert audit_chain.links()[: len(logged)] == logged
        if status != KILLED:
            break
    assert status == 0 and step > 3
    assert all(outcome in (before, outcomes[-1]) for outcome in outcomes)
    assert outcomes[-1] != before or kind == "sign-in"


def test_two_running_copies_lose_nothing_of_each_other():
    sign_in_as("administrator")

    def work(copy):
        for number in range(10):
            users.add(f"{copy}{number}", PASSWORD, ["planner"])
            audit.record("note")
            assert audit.check() == []

    assert [status_of(process) for process in [start(work, copy) for copy in "ab"]] == [0, 0]
    events = [entry.event for entry in audit.entries()]
    assert (len(users.all_users()), events.count("user-added"), events.count("note")) == (21, 20, 20)
    assert audit.check() == []


def test_only_one_of_two_copies_makes_the_first_administrator():
    copies = [start(users.create_first_administrator, name, PASSWORD) for name in "ab"]
    assert sorted(map(status_of, copies)) == [0, 1]
    assert len(users_file.accounts()) == 1


def test_failures_in_other_processes_count():
    sign_in_as("master")
    assert [status_of(start(access.sign_in, "master", "wrong")) for _ in range(3)] == [1, 1, 1]
    with pytest.raises(NotPermittedError, match="Wait"):
        access.sign_in("master", PASSWORD)


@pytest.mark.parametrize("kind", [kind for kind in WRITES if kind != "first"])
def test_a_disk_that_takes_no_more_gives_a_message_and_loses_nothing(kind):
    code = users.create_first_administrator("administrator", PASSWORD)
    users.add("planner", PASSWORD, ["planner"])
    before = state(), audit_chain.links()

    def work():
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        with pytest.raises(InputError, match="cannot be written"):
            WRITES[kind](code)

    assert status_of(start(work)) == 0
    assert (state(), audit_chain.links()) == before
    assert audit_chain.faults() == []
