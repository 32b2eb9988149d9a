import os
import shutil

import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from lashing_app import load_ship
from lashing_app.calc.model.finding import InputError, NotPermittedError
from lashing_app.store import access, audit, installed, users, users_file
from lashing_app.store.approving import approve
from lashing_app.store.users_file import SCRYPT_COST
from tests.shared_data import ROOT
from tests.small_ship import SETTINGS, STACKS, box, condition
from tests.store.people import PASSWORD, cheap_people, protect, sign_in_as  # noqa: F401

NEW = "lashing bridge ö"


def test_no_secret_is_kept_in_the_clear_and_all_is_private(home, monkeypatch):
    monkeypatch.setattr(users_file, "SCRYPT_COST", SCRYPT_COST)
    code = users.create_first_administrator("one", PASSWORD)
    with pytest.raises(NotPermittedError):
        access.sign_in(PASSWORD, "typed in the wrong field")
    assert users_file.find("one").password.startswith("scrypt 32768 8 3 ")
    for path in home.iterdir():
        assert not any(secret.encode() in path.read_bytes() for secret in (PASSWORD, code.replace("-", "")))
        assert os.name != "posix" or path.stat().st_mode & 0o77 == 0


@pytest.mark.parametrize(
    "change",
    [
        users.all_users,
        lambda: users.add("new", NEW, ["master"]),
        lambda: users.set_roles("master", ["administrator"]),
        lambda: users.set_password("administrator", NEW),
        lambda: users.remove("master"),
        lambda: users.create_first_administrator("new", NEW),
    ],
)
def test_only_an_administrator_keeps_users(change):
    sign_in_as("master")
    before = users_file.accounts()
    with pytest.raises(NotPermittedError):
        change()
    assert users_file.accounts() == before


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda: users.add(" ", NEW, ["master"]), "user-name"),
        (lambda: users.add("a\x1b[2J", NEW, ["master"]), "user-name"),
        (lambda: users.add("ADMINISTRATOR ", NEW, ["master"]), "user-exists"),
        (lambda: users.add("new", "short", ["master"]), "password-weak"),
        (lambda: users.add("chief mate", "Chief Mate", ["master"]), "password-weak"),
        (lambda: users.add("new", NEW, []), "user-roles"),
        (lambda: users.add("new", NEW, ["cook"]), "user-roles"),
        (lambda: users.remove("nobody"), "user-unknown"),
        (lambda: users.remove("administrator"), "last-administrator"),
        (lambda: users.set_roles("administrator", ["master"]), "last-administrator"),
        (lambda: users.change_own_password("wrong", NEW), "wrong-password"),
    ],
)
def test_a_bad_change_is_refused(change, code):
    sign_in_as("administrator")
    before = users_file.accounts()
    with pytest.raises(InputError) as refused:
        change()
    assert (refused.value.findings[0].code, users_file.accounts()) == (code, before)


def test_names_are_only_text_and_a_password_can_be_changed():
    sign_in_as("administrator")
    name = "Ø'; drop table users; {0} 船長"
    users.add(name, PASSWORD, ["master"])
    access.sign_in(name, PASSWORD)
    users.change_own_password(PASSWORD, NEW)
    with pytest.raises(NotPermittedError):
        access.sign_in(name, PASSWORD)
    assert access.sign_in(name, NEW.replace("ö", "o\u0308")).name == name
    assert f"Set the password of {name}" in [entry.summary for entry in audit.entries()]


def test_the_recovery_code_works_once_and_guesses_are_slowed():
    code = users.create_first_administrator("administrator", PASSWORD)
    protect()
    with pytest.raises(InputError, match="at least 8"):
        users.recover(code, "administrator", "short")
    newer = users.recover(code.lower().replace("-", " ").replace("o", "0"), "administrator", NEW)
    assert access.protected() and access.allowed("administer")
    newest = users.recover(newer, "relief", NEW)
    assert access.sign_in("administrator", NEW).roles == access.sign_in("relief", NEW).roles
    for _ in range(3):
        with pytest.raises(NotPermittedError, match="has been used"):
            users.recover(code, "other", NEW)
    with pytest.raises(NotPermittedError, match="Wait"):
        users.recover(newest, "other", NEW)


def test_deleting_the_users_costs_the_ships_their_standing_and_is_logged(home, tmp_path):
    files, signed = {"ship.toml": SETTINGS.encode(), "stacks.csv": STACKS.encode()}, tmp_path / "small.ship"
    approve(files, [("one", condition(box("0020082")))], Ed25519PrivateKey.generate(), signed, by="Office")
    sign_in_as("administrator")
    name = installed.install(signed)
    assert load_ship(name).standing == "approved" and users.lost() is None
    (home / "users.db").unlink()
    with pytest.raises(NotPermittedError):
        load_ship(name)
    assert "ships-set-aside" in users.lost().message
    users.create_first_administrator("anyone", NEW)
    (kept,) = home.glob("ships-set-aside/*/*")
    assert installed.names() == []
    assert load_ship(kept).standing == load_ship(signed).standing == "not-approved"
    assert any("LOST" in entry.summary and kept.name in entry.summary for entry in audit.entries())
    assert load_ship(installed.install(kept)).standing == "approved"


def test_what_cannot_be_logged_is_not_done(home):
    sign_in_as("administrator")
    (home / "log.db").write_text("spoilt" * 99)
    with pytest.raises(InputError, match=r"log\.db is damaged"):
        users.add("new", NEW, ["master"])
    assert len(users.all_users()) == 1


def test_records_of_format_1_still_open(home):
    shutil.copytree(ROOT / "tests" / "samples" / "records-format-1", home, dirs_exist_ok=True)
    assert access.sign_in("master", PASSWORD).roles == {"master"}
    assert audit.check() == []
    assert [entry.user for entry in audit.entries() if "Reason: Sheltered water" in entry.summary] == [
        "master"
    ]
    assert len(list((home / "departures").iterdir())) == 1
