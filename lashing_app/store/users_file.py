"""The users' file: accounts, hashed secrets and failed attempts. Who may do what is decided elsewhere."""

import hashlib
import hmac
import math
import secrets
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from time import time
from typing import TYPE_CHECKING, NamedTuple

from lashing_app.calc.model.finding import NotPermittedError
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.messages import people as messages
from lashing_app.store.database import connect, damaged, rows

if TYPE_CHECKING:
    from sqlite_utils import Database

USERS = "users"
ROLES = ("planner", "master", "surveyor", "administrator")
SCRYPT_COST = (2**15, 8, 3)
"""N, r and p. Each hash carries its own, so they can be raised."""
FREE_TRIES, FIRST_WAIT_S, LONGEST_WAIT_S = 3, 5, 900
_SCRYPT_MEMORY = 2**28
_TABLES: dict[str, dict[str, type]] = {
    "users": {"id": str, "name": str, "roles": str, "password": str},
    "recovery": {"id": str, "code": str},
    "failures": {"id": str, "count": int, "last": float},
}


@frozen_value
class User:
    name: str
    roles: frozenset[str]


class Account(NamedTuple):
    id: str
    """Never used again, so a new user does not inherit the sign-in of a removed one with the same name."""
    user: User
    password: str


@contextmanager
def writing() -> Iterator["Database"]:
    with connect(USERS) as database:
        for table, columns in _TABLES.items():
            database.table(table).create(columns, pk="id", not_null=set(columns), if_not_exists=True)
        yield database


def accounts() -> list[Account]:
    query = "select id, name, roles, password from users order by name collate nocase"
    return [
        Account(key, User(str(name), frozenset(str(roles).split())), str(password))
        for key, name, roles, password in rows(USERS, "users", query)
    ]


def folded(name: str) -> str:
    """Names match whatever their case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def find(name: str) -> Account | None:
    return next((account for account in accounts() if folded(account.user.name) == folded(name)), None)


def hashed(secret: str) -> str:
    salt = secrets.token_bytes(16)
    return " ".join(["scrypt", *map(str, SCRYPT_COST), salt.hex(), _scrypt(secret, salt, *SCRYPT_COST).hex()])


def attempt(subject: str, secret: str, stored: str | None) -> bool:
    """Whether `secret` is the `stored` one. Refuses to look while `subject` has to wait after failures.

    The caller must let its transaction commit before it tells of a failure, or the failure is not counted.
    """
    key = _key(subject)
    with writing() as database:
        query = "select cast(count as integer), cast(last as real) from failures where id = ?"
        count, last = database.execute(query, [key]).fetchone() or (0, 0.0)
        wait_s = min(FIRST_WAIT_S * 2 ** min(count - FREE_TRIES, 20), LONGEST_WAIT_S)
        # Ships' clocks are put back, and that must not lock anyone out for hours.
        if count >= FREE_TRIES and (left_s := wait_s - abs(time() - last)) > 0:
            raise NotPermittedError(messages.TOO_MANY_TRIES.finding(seconds=math.ceil(left_s)))
        if _matches(secret, stored):
            forgive(subject)
            return True
        database.table("failures").insert({"id": key, "count": count + 1, "last": time()}, replace=True)
        return False


def forgive(subject: str) -> None:
    with writing() as database:
        database.execute("delete from failures where id = ?", [_key(subject)])


def _key(subject: str) -> str:
    """A password typed into the field for the name must not be kept in the clear."""
    return hashlib.sha256(subject.encode(errors="surrogatepass")).hexdigest()


def _matches(secret: str, stored: str | None) -> bool:
    if stored is None:
        hashed(secret)  # an unknown name takes as long as a wrong password
        return False
    try:
        _, n, r, p, salt, digest = stored.split()
        found = _scrypt(secret, bytes.fromhex(salt), int(n), int(r), int(p))
        return hmac.compare_digest(found, bytes.fromhex(digest))
    except (ValueError, TypeError, OverflowError) as error:
        raise damaged(USERS, "a password's hash cannot be read") from error


def _scrypt(secret: str, salt: bytes, n: int, r: int, p: int) -> bytes:
    typed = unicodedata.normalize("NFKC", secret).encode(errors="surrogatepass")
    return hashlib.scrypt(typed, salt=salt, n=n, r=r, p=p, maxmem=_SCRYPT_MEMORY, dklen=32)
