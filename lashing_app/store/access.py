"""Who is signed in, and what they may do. The window and the command line both come through here."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from lashing_app.calc.model.finding import InputError, NotPermittedError
from lashing_app.messages import people as messages
from lashing_app.store import audit_chain, users_file
from lashing_app.store.database import rows
from lashing_app.store.home import home
from lashing_app.store.users_file import ROLES, User

Permission: TypeAlias = Literal["view", "edit", "accept", "verify", "read-log", "administer"]

USER_VARIABLE, PASSWORD_VARIABLE = "LASHING_APP_USER", "LASHING_APP_PASSWORD"
PERMISSIONS: dict[Permission, tuple[str, tuple[str, ...]]] = {
    "view": ("open an installed ship", ROLES),
    "edit": ("edit a condition", ("planner", "master")),
    "accept": ("accept a condition for departure", ("master",)),
    "verify": ("verify the test conditions", ("surveyor", "master", "administrator")),
    "read-log": ("read the log", ("surveyor", "master", "administrator")),
    "administer": ("manage ships and users", ("administrator",)),
}


@dataclass
class _Process:
    account_id: str | None = None
    prompter: Callable[[], None] | None = None


_process = _Process()


def installed_files() -> list[Path]:
    folder = home() / "ships"
    try:
        return sorted(path for path in folder.iterdir() if path.suffix.lower() == ".ship")
    except (FileNotFoundError, NotADirectoryError):
        return []


def protected() -> bool:
    """Whether a ship is installed. If not, there is nothing here that needs a login."""
    try:
        # Either record will do, so that the loss of one does not lift the login.
        return bool(installed_files() or rows("pins", "pins", "select 1 from pins where installed"))
    except (OSError, InputError):
        return True  # what cannot be read may tell of one


def require(permission: Permission) -> None:
    """Raises `NotPermittedError` unless it is allowed, after giving the user the chance to sign in."""
    deed, roles = PERMISSIONS[permission]
    if _open_to_all(permission):
        return
    user = identify()
    if user is None and _process.prompter:
        _process.prompter()
        user = _signed_in()
    named = " or ".join(filter(None, [", ".join(roles[:-1]), roles[-1]]))
    named = f"{'an' if named[0] == 'a' else 'a'} {named}"
    if user is None:
        needed = messages.SIGN_IN_NEEDED.finding(deed=deed, roles=named)
        raise NotPermittedError(needed, *([] if users_file.accounts() else [messages.NO_USERS.finding()]))
    if user.roles.isdisjoint(roles):
        raise NotPermittedError(messages.ROLE_NEEDED.finding(deed=deed, roles=named, name=user.name))


def allowed(permission: Permission) -> bool:
    """Whether it is allowed as things stand. Never asks."""
    _, roles = PERMISSIONS[permission]
    return _open_to_all(permission) or bool((user := current()) and user.roles.intersection(roles))


def identify() -> User | None:
    """Whoever is signed in, or else the user that the environment names. Never asks."""
    if user := _signed_in():
        return user
    name, password = os.environ.get(USER_VARIABLE), os.environ.get(PASSWORD_VARIABLE)
    return sign_in(name, password) if name and password and users_file.accounts() else None


def sign_in(name: str, password: str) -> User:
    account = authenticate(name, password)
    audit_chain.append(account.user.name, "sign-in", {})
    admit(account)
    return account.user


def admit(account: users_file.Account) -> None:
    """For `users`, which has just made this account and logged it."""
    _process.account_id = account.id


def authenticate(name: str, password: str) -> users_file.Account:
    """The account, if the password is its own. A failure is counted and logged."""
    account = users_file.find(name)
    stored = account.password if account else None
    if users_file.attempt(users_file.folded(name), password, stored) and account:
        return account
    # An unknown name is not logged, since it may be a password typed too early.
    audit_chain.append("", "sign-in-failed", {"name": account.user.name if account else "an unknown user"})
    raise NotPermittedError(messages.WRONG_PASSWORD.finding())


def sign_out() -> None:
    _process.account_id = None


def current() -> User | None:
    """Read afresh, so that a user who was removed or demoted meanwhile loses the right."""
    try:
        return _signed_in()
    except InputError:
        return None  # `require` tells why


def set_prompter(prompter: Callable[[], None] | None) -> None:
    """`prompter` is called when a sign-in is needed, and calls `sign_in` unless the user declines."""
    _process.prompter = prompter


def _open_to_all(permission: Permission) -> bool:
    return permission != "administer" and not protected()


def _signed_in() -> User | None:
    if _process.account_id is None:
        return None
    return next((found.user for found in users_file.accounts() if found.id == _process.account_id), None)
