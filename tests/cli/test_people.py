import re

import pytest

from lashing_app.cli import people
from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.store import access, users_file
from lashing_app.store.database import connect
from tests.cli import pages_of, run, run_json
from tests.small_ship import box, condition, write_small_ship
from tests.store.people import PASSWORD, cheap_people, environment_of, protect  # noqa: F401

NEW = "lashing bridge"
CODE = r"Recovery code: (\S+)"


def afresh(*arguments, **more):
    access.sign_out()
    return run(*arguments, **more)


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr(people, "has_terminal", lambda: True)


def test_a_script_keeps_users_and_recovers():
    env = {people.NEW_PASSWORD_VARIABLE: PASSWORD}
    code = re.search(CODE, afresh("user", "add", "one", "--role", "master", env=env).stdout)[1]
    env |= {access.USER_VARIABLE: "one", access.PASSWORD_VARIABLE: PASSWORD}
    for command in (
        "add two --role planner,surveyor",
        "add three --role master",
        "roles two master",
        "remove three",
    ):
        assert afresh("user", *command.split(), env=env).exit_code == 0
    assert (
        " ".join(afresh("user", "list", env=env).stdout.split())
        == "Name Roles one master, administrator two master"
    )
    env = {people.NEW_PASSWORD_VARIABLE: NEW, people.CODE_VARIABLE: code}
    assert re.search(CODE, afresh("user", "recover", "one", env=env).stdout)[1] != code
    assert access.sign_in("one", NEW).roles == {"master", "administrator"}


def test_with_no_terminal_the_refusal_says_what_to_set():
    done = afresh("user", "add", "one")
    assert done.exit_code == 2 and people.NEW_PASSWORD_VARIABLE in done.stderr
    protect()
    done = afresh("log", "show")
    assert done.exit_code == 2 and "surveyor, master or administrator" in done.stderr
    assert access.USER_VARIABLE in done.stderr


def test_a_terminal_offers_the_first_administrator_and_then_asks(terminal):
    assert afresh("user", "list", input="n\n").exit_code == 2
    assert "differ" in afresh("user", "list", input=f"y\none\n{PASSWORD}\n{NEW}\n").stderr
    assert re.search(CODE, afresh("user", "list", input=f"y\none\n{PASSWORD}\n{PASSWORD}\n").stderr)
    assert afresh("user", "password", input=f"one\n{PASSWORD}\n{NEW}\n{NEW}\n").exit_code == 0
    assert afresh("user", "list", input=f"one\n{PASSWORD}\n").exit_code == 2
    assert afresh("user", "list", input=f"one\n{NEW}\n").exit_code == 0


def test_lost_users_are_told_of_before_anything_is_done(terminal, home):
    protect()
    (home / "users.db").unlink()
    assert "no longer count as installed" in afresh("log", "show", input="n\n").stderr
    assert access.protected() and not users_file.accounts()


def test_a_broken_log_ends_with_5():
    assert "empty" in afresh("log", "check").stdout
    environment_of("master")
    status, document = run_json("log", "show")
    assert status == 0 and document["entries"][-1]["hash"] in afresh("log", "check").stdout
    with connect("log") as log:
        log.execute("delete from entries where number = 2")
    for command in ("check", "show"):
        done = afresh("log", command)
        assert done.exit_code == 5 and "lacks entry 2" in done.stderr


def test_a_master_accepts_an_exceedance_with_a_reason_that_is_printed(tmp_path):
    plan, pdf = tmp_path / "heavy.lashing", tmp_path / "report.pdf"
    stow = condition(*(box(f"00200{tier}", mass_t=30.0) for tier in range(82, 94, 2)))
    plan.write_bytes(write_condition(stow, ShipReference()))
    command = ["accept", plan, "--ship", write_small_ship(tmp_path / "ship"), "--pdf", pdf]
    reason = ["--reason", "Shifting <b> berth"]
    protect()
    assert "must be a master" in afresh(*command, *reason, env=environment_of("planner")).stderr
    master = environment_of("master")
    assert afresh(*command, env=master).exit_code == 2 and not pdf.exists()
    done = afresh(*command, *reason, env=master)
    assert done.exit_code == 3 and "Accepted for departure by master" in done.stdout
    assert reason[1] in pages_of(pdf)[0]
