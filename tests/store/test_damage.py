"""No damage to the data folder, and no loss from it, gives a better standing or spoils a backup."""

import os
import shutil
from dataclasses import replace
from itertools import count
from pathlib import Path

import pytest

from lashing_app import InputError, assess, load_ship
from lashing_app.api.verify import verify
from lashing_app.calc.model.finding import AlteredError, NotPermittedError
from lashing_app.calc.model.slot import StackEnd
from lashing_app.store import access, audit, backup, installed, users, verifications
from lashing_app.store.departures import accept, acceptance_of
from tests.cli import run
from tests.small_ship import codes
from tests.store.people import PASSWORD, sign_in_as
from tests.store.stores import CONDITIONS, NAME, OTHER_KEY, codes_of, execute, make_store
from tests.store.test_database_crashes import KILLED, start, status_of

LIGHT = CONDITIONS[0][1]
HARMS = {
    "lost": Path.unlink,
    "emptied": lambda path: path.write_bytes(b""),
    "cut": lambda path: path.write_bytes(path.read_bytes()[: path.stat().st_size // 3]),
    "overwritten": lambda path: path.write_bytes(b"rubbish " * 600),
}
FILES = ["verifications.db", "log.db", "log.end", "pins.db", "users.db", "ships/*", "departures/*"]


@pytest.fixture(scope="module")
def prepared(tmp_path_factory):
    """Where the first test leaves the signed ship and the data folder for the others."""
    return tmp_path_factory.mktemp("prepared")


@pytest.fixture
def store(prepared, home):
    """Installed, verified, and with one acceptance. The one user has every role."""
    path, made = prepared / "small.ship", prepared / "home"
    if made.exists():
        shutil.copytree(made, home, dirs_exist_ok=True)
    else:
        sign_in_as("administrator")
        users.set_roles("administrator", users.ROLES)
        installed.install(make_store(path))
        assert verify(NAME).passed
        accept(load_ship(NAME), LIGHT)
        shutil.copytree(home, made)
    access.sign_in("administrator", PASSWORD)
    return path


def verify_against(tmp_path, more_kn):
    lift_kn = assess(load_ship(NAME), LIGHT).lashing.checks(0)["lift"].value + more_kn
    (path := tmp_path / "society.csv").write_text(f"condition,slot,lift_kn\nlight,0020082,{lift_kn}\n")
    return verify(NAME, path).passed


@pytest.mark.parametrize("harm", HARMS)
@pytest.mark.parametrize("file", FILES)
def test_no_file_takes_a_failed_verification_or_the_login_with_it(store, home, tmp_path, file, harm):
    assert not verify_against(tmp_path, 50)
    HARMS[harm](next(home.glob(file)))
    try:
        found = codes(assess(load_ship(store), LIGHT))
    except InputError:
        assert file not in ("verifications.db", "departures/*")  # with no result there is nothing to hide
    else:
        assert "verification-last-failed" in found
    access.sign_out()
    assert not access.allowed("accept")


def test_an_older_or_edited_file_of_verifications_hides_nothing_and_a_good_run_clears_it(
    store, home, tmp_path
):
    path = home / "verifications.db"
    older = path.read_bytes()
    verify_against(tmp_path, 50)
    for harm in (
        lambda: execute(path, "update runs set passed = 1"),
        lambda: path.write_bytes(older),
        path.unlink,
    ):
        harm()
        with pytest.raises(InputError, match="did not agree"):
            accept(load_ship(NAME), LIGHT)
    assert verify(NAME).passed and verifications.failure(load_ship(NAME))
    assert verify_against(tmp_path, 0) and load_ship(NAME).findings == ()


def test_a_lost_file_of_good_runs_raises_no_alarm_unless_the_log_is_lost_too(store, home):
    (home / "verifications.db").unlink()
    assert (load_ship(NAME).findings, verifications.due(load_ship(NAME))) == ((), None)
    for path in home.glob("log.*"):
        path.unlink()
    assert codes(load_ship(NAME)) == {"verifications-lost"}
    with pytest.raises(InputError, match="not known"):
        accept(load_ship(NAME), LIGHT)
    assert verify(NAME).passed and load_ship(NAME).findings == ()


def test_a_restore_does_not_undo_a_failed_verification(store, tmp_path):
    backup.back_up(tmp_path / "backup.zip")
    verify_against(tmp_path, 50)
    backup.restore(tmp_path / "backup.zip")
    access.sign_in("administrator", PASSWORD)
    assert (codes(load_ship(NAME)), audit.check()) == ({"verification-last-failed"}, [])
    assert verify_against(tmp_path, 0) and load_ship(NAME).findings == ()


def test_lost_pins_let_no_other_key_in_unasked(store, home, tmp_path):
    (home / "pins.db").unlink()
    with pytest.raises(InputError) as caught:
        installed.install(make_store(tmp_path / "rival", OTHER_KEY, 2))
    assert codes_of(caught) == ["install-other-key"]
    installed.install(store)
    assert (load_ship(NAME).standing, backup.faults()) == ("approved", [])


def test_a_lost_folder_of_ships_does_not_lift_the_login(store, home):
    shutil.rmtree(home / "ships")
    access.sign_out()
    with pytest.raises(NotPermittedError):
        access.require("edit")


@pytest.mark.parametrize("harm", HARMS)
@pytest.mark.parametrize("file", FILES)
def test_damaged_data_never_replaces_a_backup(store, home, tmp_path, file, harm):
    good = tmp_path / "backup.zip"
    assert run("backup", good).exit_code == 0
    before = good.read_bytes()
    HARMS[harm](next(home.glob(file)))
    assert run("backup", good).exit_code in (2, 5) and good.read_bytes() == before


def test_an_empty_data_folder_never_replaces_a_backup(store, home, tmp_path):
    backup.back_up(good := tmp_path / "backup.zip")
    shutil.rmtree(home)
    with pytest.raises(InputError) as caught:
        backup.back_up(good)
    assert codes_of(caught) == ["backup-holds-more"]


def test_damage_goes_under_a_new_name_with_status_5_and_never_over_sound_data(
    store, home, tmp_path, monkeypatch
):
    execute(next(home.glob("ships/*")), "update approval set revision = 2")
    done = run("backup", damaged := tmp_path / "damaged.zip")
    assert (done.exit_code, "was written" in done.stderr) == (5, True)
    installed.install(store)
    with pytest.raises(AlteredError, match="present data is sound"):
        backup.restore(damaged)
    assert load_ship(NAME).standing == "approved"
    monkeypatch.setenv("LASHING_APP_HOME", str(tmp_path / "new computer"))
    assert run("restore", damaged).exit_code == 5 and users.any_exist()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="starting so many processes afresh is too slow")
def test_a_restore_killed_at_any_rename_leaves_the_old_data_or_the_new(store, home, tmp_path):
    backup.back_up(tmp_path / "backup.zip")
    users.add("later", PASSWORD, ["master"])
    before, seen = shutil.copytree(home, tmp_path / "before"), []

    def die_at(step):
        steps, rename = count(1), Path.rename

        def dying(*paths):
            if next(steps) == step:
                os._exit(KILLED)
            rename(*paths)
            if next(steps) == step:
                os._exit(KILLED)

        Path.rename = dying
        backup.restore(tmp_path / "backup.zip")

    for step in range(1, 5):
        assert status_of(start(die_at, step)) == KILLED
        assert home.exists() == (step in (1, 4))
        assert access.protected() and load_ship(NAME).standing == "approved" and backup.faults() == []
        seen.append(len(users.all_users()))
        shutil.rmtree(home)
        assert not access.protected()  # a folder that the user takes away does not come back
        shutil.copytree(before, home)
    assert seen == [2, 1, 1, 1]


@pytest.mark.parametrize("harm", [*HARMS, "edited", "swapped", "folder lost"])
def test_the_log_check_finds_a_changed_copy(store, home, harm):
    ship, (copy,) = load_ship(NAME), home.glob("departures/*")
    accept(ship, replace(LIGHT, title="Another"))
    (other,) = set(home.glob("departures/*")) - {copy}
    assert run("log", "check").exit_code == 0
    more = {
        "edited": lambda path: path.write_bytes(path.read_bytes().replace(b"0020082", b"0020182") + b" "),
        "swapped": lambda path: shutil.copy(other, path),
        "folder lost": lambda path: shutil.rmtree(path.parent),
    }
    (HARMS | more)[harm](copy)
    done = run("log", "check")
    assert (done.exit_code, copy.name in done.stderr, acceptance_of(ship, LIGHT)) == (5, True, None)
    assert {finding.code for finding in audit.check()} == {"log-copy"}


def test_a_condition_that_is_accepted_again_in_another_order_is_sound(store):
    rigging = {StackEnd(2, 0, "fore"): "", StackEnd(2, 0, "aft"): "cross"}
    for order in (rigging, dict(reversed(rigging.items()))):
        accept(load_ship(NAME), replace(LIGHT, rigging=order), "A reason")
    assert audit.check() == []
