"""Keeping the list of users. A change is logged before it takes effect, so none goes unlogged."""

import base64
import secrets
import textwrap
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime

from lashing_app.calc.messages import listing
from lashing_app.calc.model.finding import Finding, InputError, NotPermittedError
from lashing_app.messages import people as messages
from lashing_app.store import access, audit, audit_chain, installed, users_file
from lashing_app.store.home import folder, home
from lashing_app.store.users_file import ROLES as ROLES
from lashing_app.store.users_file import Account, folded, hashed, writing
from lashing_app.store.users_file import User as User

SHORTEST_PASSWORD, LONGEST_NAME = 8, 60
SET_ASIDE = "ships-set-aside"
_ADMINISTRATOR = "administrator"
_RECOVERY = "\nrecovery"  # no name can be this
_LOOK_ALIKES = str.maketrans("018", "OIB")


def any_exist() -> bool:
    return bool(users_file.accounts())


def lost() -> Finding | None:
    """What to tell the user before `create_first_administrator`, if ships are installed but the users gone."""
    if access.protected() and not any_exist():
        return messages.USERS_LOST.finding(folder=home() / SET_ASIDE)
    return None


def create_first_administrator(name: str, password: str) -> str:
    """Signs in, and returns the recovery code. Anyone can do this, so no installed ship stays trusted."""
    with writing():
        if any_exist():
            raise NotPermittedError(messages.USERS_EXIST.finding())
        account = _new_account(name, password, [_ADMINISTRATOR])
        name, ships = account.user.name, access.installed_files()
        if ships or audit_chain.links("event in ('sign-in', 'user-added')"):
            audit_chain.append(name, "users-lost", {"ships": [path.name for path in ships]})
        stamp = f"{datetime.now(UTC):%Y%m%d-%H%M%S}-{account.id[:4]}"
        for path in ships:
            path.rename(folder(SET_ASIDE, stamp) / path.name)
        audit_chain.append(name, "first-administrator", {})
        code = _take_over(account)
    access.admit(account)
    _unpin()
    return code


def recover(code: str, name: str, new_password: str) -> str:
    """Make `name` an administrator with a new password, and sign in. Returns the code that replaces `code`."""
    with writing() as database:
        if not any_exist():
            raise messages.NO_USERS.error()
        account = _new_account(name, new_password, [_ADMINISTRATOR])
        (stored,) = database.execute("select cast(code as text) from recovery").fetchone() or (None,)
        if right := users_file.attempt(_RECOVERY, _bare(code), stored):
            if old := users_file.find(name):
                user = User(old.user.name, old.user.roles | {_ADMINISTRATOR})
                account = Account(old.id, user, account.password)
            audit_chain.append(account.user.name, "recovered", {})
            code = _take_over(account)
    if not right:
        audit_chain.append("", "recovery-failed", {})
        raise NotPermittedError(messages.WRONG_CODE.finding())
    access.admit(account)
    return code


def all_users() -> list[User]:
    access.require("administer")
    return [account.user for account in users_file.accounts()]


def add(name: str, password: str, roles: Iterable[str]) -> User:
    access.require("administer")
    account = _new_account(name, password, roles)
    with writing():
        if taken := users_file.find(name):
            raise messages.NAME_TAKEN.error(name=taken.user.name)
        audit.record("user-added", name=account.user.name, roles=sorted(account.user.roles))
        _put(account)
    return account.user


def set_roles(name: str, roles: Iterable[str]) -> User:
    access.require("administer")
    with writing():
        account = _existing(name)
        user = User(account.user.name, checked_roles(roles))
        if _ADMINISTRATOR not in user.roles:
            _keep_an_administrator(account)
        audit.record("roles-set", name=user.name, roles=sorted(user.roles))
        _put(account._replace(user=user))
    return user


def set_password(name: str, password: str) -> None:
    access.require("administer")
    _set_password(name, password)


def change_own_password(old: str, new: str) -> None:
    if (user := access.identify()) is None:
        needed = messages.SIGN_IN_NEEDED.finding(deed="change your password", roles="yourself")
        raise NotPermittedError(needed)
    access.authenticate(user.name, old)
    _set_password(user.name, new)


def remove(name: str) -> None:
    access.require("administer")
    with writing() as database:
        account = _existing(name)
        _keep_an_administrator(account)
        audit.record("user-removed", name=account.user.name)
        database.table("users").delete(account.id)


def checked_roles(roles: Iterable[str]) -> frozenset[str]:
    chosen = frozenset(map(folded, roles))
    if unknown := sorted(chosen.difference(ROLES)):
        raise messages.BAD_ROLES.error(problem=f'"{unknown[0]}" is not a role', known=", ".join(ROLES))
    if not chosen:
        raise messages.BAD_ROLES.error(problem="A user needs a role", known=", ".join(ROLES))
    return chosen


def _new_account(name: str, password: str, roles: Iterable[str]) -> Account:
    name = " ".join(name.split())
    if not (folded(name) and name.isprintable() and len(name) <= LONGEST_NAME):
        raise messages.BAD_NAME.error(most=LONGEST_NAME)
    return Account(secrets.token_hex(16), User(name, checked_roles(roles)), _hashed_password(name, password))


def _hashed_password(name: str, password: str) -> str:
    if len(password.strip()) < SHORTEST_PASSWORD or folded(password) == folded(name):
        raise messages.WEAK_PASSWORD.error(least=SHORTEST_PASSWORD)
    return hashed(password)


def _set_password(name: str, password: str) -> None:
    with writing():
        account = _existing(name)
        account = account._replace(password=_hashed_password(name, password))
        audit.record("password-set", name=account.user.name)
        _put(account)
        users_file.forgive(folded(name))


def _existing(name: str) -> Account:
    if account := users_file.find(name):
        return account
    known = [account.user.name for account in users_file.accounts()]
    raise messages.NO_SUCH_USER.error(name=name, known=listing(known, 20))


def _keep_an_administrator(leaving: Account) -> None:
    others = [account.user for account in users_file.accounts() if account.id != leaving.id]
    if not any(_ADMINISTRATOR in other.roles for other in others):
        raise messages.LAST_ADMINISTRATOR.error(name=leaving.user.name)


def _put(account: Account) -> None:
    roles = " ".join(sorted(account.user.roles))
    row = {"id": account.id, "name": account.user.name, "roles": roles, "password": account.password}
    with writing() as database:
        database.table("users").insert(row, replace=True)


def _take_over(account: Account) -> str:
    """Keep this administrator, and return a new recovery code."""
    code = base64.b32encode(secrets.token_bytes(15)).decode()
    with writing() as database:
        _put(account)
        users_file.forgive(folded(account.user.name))
        database.table("recovery").insert({"id": "code", "code": hashed(code)}, replace=True)
    return "-".join(textwrap.wrap(code, 4))


def _unpin() -> None:
    # A pin that is left names a file that is gone, which gives no result. The new code must still be shown.
    with suppress(InputError):
        for name in installed.names():
            installed.uninstall(name)


def _bare(code: str) -> str:
    """A code that was copied by hand: it has no 0, 1 or 8, so those were letters."""
    return "".join(filter(str.isalnum, code)).upper().translate(_LOOK_ALIKES)
