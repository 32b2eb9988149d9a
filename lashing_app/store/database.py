"""The SQLite files in the user's data folder."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lashing_app.calc.model.finding import AlteredError, InputError
from lashing_app.formats.files import reason_of
from lashing_app.messages import people as messages
from lashing_app.messages.ship import NEWER_FORMAT
from lashing_app.store.home import folder, home

if TYPE_CHECKING:
    from sqlite_utils import Database

FORMAT = 1
MOST_MB = 100
PATIENCE_S = 20.0
"""How long to wait for another running copy to finish its transaction."""

_UNWRITABLE = {
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_IOERR: "the disk is full or faulty",
    sqlite3.SQLITE_READONLY: "it or its folder is read-only",
    sqlite3.SQLITE_CANTOPEN: "it cannot be opened, or its folder is read-only",
    sqlite3.SQLITE_PERM: "permission denied",
}


class _Writing(threading.local):
    def __init__(self) -> None:
        self.files: dict[Path, Database] = {}


_writing = _Writing()


def path_of(name: str) -> Path:
    return home() / (name if Path(name).suffix else f"{name}.db")


@contextmanager
def connect(name: str, *, write: bool = True) -> Iterator["Database"]:
    """One transaction on `name`.db: all of it is on the disk when the block ends, or none of it.

    A block inside another on the same file joins its transaction. With `write=False` no file is made and no
    writer is kept out for longer than the read; a missing file reads as one with no tables.
    """
    from sqlite_utils import Database

    path = path_of(name)
    if path in _writing.files:
        yield _writing.files[path]
        return
    with _explaining_faults(path), closing(_open(path, write)) as connection:
        database = Database(connection, execute_plugins=False)
        # EXTRA also syncs the folder once the journal is deleted, which is the moment of the commit.
        connection.execute("PRAGMA synchronous = EXTRA")
        connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        found = connection.execute("PRAGMA user_version").fetchone()[0]
        if found > FORMAT:
            raise NEWER_FORMAT.error(file=path, found=found, known=FORMAT)
        if not write:
            yield database
            return
        if found < FORMAT:
            connection.execute(f"PRAGMA user_version = {FORMAT}")
        _writing.files[path] = database
        try:
            yield database
        finally:
            del _writing.files[path]
        connection.commit()  # on an error, closing rolls back instead


def rows(name: str, table: str, query: str, *values: object) -> list[Any]:
    """What a query of one table finds; nothing if the file or the table is still to be made."""
    if not path_of(name).exists():  # spares the import of sqlite-utils
        return []
    with connect(name, write=False) as database:
        return list(database.execute(query, values)) if database.table(table).exists() else []


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """Look at any file and write it with no other running copy in between. A killed copy leaves no lock."""
    with ExitStack() as stack:
        # Signing must work from an account with no data folder. Each write is still whole or not at all.
        with suppress(InputError):
            stack.enter_context(connect("signing"))
        yield


def require_whole(name: str) -> None:
    """Read every page. A query finds only the damage that lies in its way."""
    with connect(name, write=False) as database:
        if (found := database.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
            raise damaged(name, " ".join(found.split()))


def damaged(name: str, reason: object) -> AlteredError:
    return AlteredError(messages.RECORDS_DAMAGED.finding(file=path_of(name), reason=reason))


def _open(path: Path, write: bool) -> sqlite3.Connection:
    if write:
        folder()
        with suppress(FileExistsError):
            path.touch(0o600, exist_ok=False)  # SQLite gives the journal the same mode
    elif not path.exists():
        return sqlite3.connect(":memory:", isolation_level=None)
    if path.stat().st_size > MOST_MB * 1_000_000:
        raise AlteredError(messages.RECORDS_TOO_LARGE.finding(file=path, limit_mb=MOST_MB))
    return sqlite3.connect(path, timeout=PATIENCE_S, isolation_level=None)


@contextmanager
def _explaining_faults(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = reason_of(error)
        raise messages.RECORDS_UNWRITABLE.error(file=error.filename or path, reason=reason) from error
    except (sqlite3.IntegrityError, sqlite3.ProgrammingError):
        raise  # the program's fault, not the file's
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            raise messages.RECORDS_BUSY.error(file=path) from error
        if code in _UNWRITABLE:
            raise messages.RECORDS_UNWRITABLE.error(file=path, reason=_UNWRITABLE[code]) from error
        raise damaged(path.name, error) from error
