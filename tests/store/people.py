"""Users for tests, with passwords that cost next to nothing to hash.

Import the fixture `cheap_people` into a test module: it applies itself to every test there.
"""

from unittest.mock import patch

import pytest

from lashing_app.store import access, users, users_file
from lashing_app.store.home import folder

PASSWORD = "twist lock rod"
CHEAP = (2, 1, 1)


@pytest.fixture(autouse=True)
def cheap_people(monkeypatch):
    monkeypatch.setattr(users_file, "SCRYPT_COST", CHEAP)
    for variable in (access.USER_VARIABLE, access.PASSWORD_VARIABLE):
        monkeypatch.delenv(variable, raising=False)
    access.set_prompter(None)
    yield
    access.sign_out()
    access.set_prompter(None)


def sign_in_as(role):
    """Sign in as a user who has this role alone and is named after it. Call it before installing a ship."""
    with patch.object(users_file, "SCRYPT_COST", CHEAP):
        if not users.any_exist():
            users.create_first_administrator("administrator", PASSWORD)
        if not users_file.find(role):
            access.sign_in("administrator", PASSWORD)
            users.add(role, PASSWORD, [role])
    return access.sign_in(role, PASSWORD)


def environment_of(role):
    """The variables with which a command signs in as that user. Leaves nobody signed in."""
    sign_in_as(role)
    access.sign_out()
    return {access.USER_VARIABLE: role, access.PASSWORD_VARIABLE: PASSWORD}


def protect():
    """Make the computer need a login, without the cost of installing a real ship. Leaves nobody signed in."""
    environment_of("administrator")
    (folder("ships") / "stand-in.ship").touch()
