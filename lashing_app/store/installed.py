"""The ships installed on this computer, and the keys that they are pinned to.

A store is copied in under a name made from its content, and only then does one transaction move the pin to
it. So a copy that is killed at any moment leaves either the old ship or the new one.
"""

from __future__ import annotations

import hashlib
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lashing_app.bundled_data import DEMONSTRATION_SHIPS
from lashing_app.calc.model.finding import AlteredError, Finding, InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.formats.files import read_bytes, write_atomically
from lashing_app.messages import store as messages
from lashing_app.store import access, audit, audit_chain, integrity
from lashing_app.store.database import connect
from lashing_app.store.home import folder, home

if TYPE_CHECKING:
    from sqlite_utils import Database

    from lashing_app.store.signed import Store

_SHIPS, _PINS = "ships", "pins"


class Pin(NamedTuple):
    """What was last installed of one ship. It outlives an uninstall."""

    name: str
    imo: str
    key_fingerprint: str
    revision: int
    digest: str
    installed: bool

    @property
    def path(self) -> Path:
        return home() / _SHIPS / f"{self.digest[:32]}.ship"


def pins() -> list[Pin]:
    if not (home() / f"{_PINS}.db").exists():
        return []
    with _register(write=False) as (_, found):
        return found


def names() -> list[str]:
    return [pin.name for pin in pins() if pin.installed]


def find(name: str) -> Pin | None:
    """An installed ship, however her name is capitalised, spaced or hyphenated."""
    return _among(pins(), name)


def pin_of(store: Store, path: Path) -> Pin | None:
    """The installed ship that this file is a copy of, or whose place in the data folder it has."""
    for pin in pins():
        if pin.installed and (pin.digest == store.digest or pin.path.resolve() == path.resolve()):
            return pin
    return None


def holds(ship: Ship) -> bool:
    """Whether the signed file that this ship was read from is installed at this moment."""
    return any(pin.installed and ship.approval and pin.digest == ship.approval.digest for pin in pins())


def same_name(one: str, other: str) -> bool:
    return _plain(one) == _plain(other)


def same_ship(ship: Pin | Store, name: str, imo: str) -> bool:
    """A renamed ship keeps her IMO number, and a ship with none is known by her name."""
    return same_name(ship.name, name) or (bool(imo) and ship.imo == imo)


def open_installed(name: str) -> Store:
    """Raises `AlteredError` unless it is the very file that was installed."""
    from lashing_app.store import signed

    access.require("view")
    with _register(write=False) as (_, found):  # no other copy replaces the file meanwhile
        pin = _named(found, name)
        if not pin.path.is_file():
            raise AlteredError(messages.GONE.finding(ship=pin.name, file=pin.path))
        data = read_bytes(pin.path)
    store = signed.read_store(data, str(pin.path))
    if store.digest != pin.digest:
        swapped = messages.SWAPPED.finding(ship=pin.name, revision=pin.revision, key=pin.key_fingerprint)
        raise AlteredError(swapped)
    return store


def changes(path: Path) -> list[Finding]:
    """What an administrator would have to confirm to install this store."""
    return changes_by(examine(path))


def changes_by(store: Store) -> list[Finding]:
    return [change for pin in _with_lost(pins()) for change in _changes(pin, store)]


def is_pinned(store: Store) -> bool:
    """Whether this ship is pinned to this store's key already."""
    key = store.approval.key_fingerprint
    return any(same_ship(pin, store.name, store.imo) and pin.key_fingerprint == key for pin in pins())


def install(path: Path, *, confirm: bool = False, fingerprint: str | None = None) -> str:
    """Copy a store in, pin its key, and return the name that opens it.

    `fingerprint` is that of the key which the administrator expects. Any other key is refused.
    """
    store = examine(path, fingerprint)
    access.require("administer")
    approval = store.approval
    name = store.name.upper() if store.name in DEMONSTRATION_SHIPS else store.name
    new = Pin(name, store.imo, approval.key_fingerprint, approval.revision, store.digest, True)
    folder(_SHIPS)
    try:
        with _register() as (database, found):
            accepted = [change for pin in _with_lost(found) for change in _changes(pin, store)]
            if accepted and not confirm:
                raise InputError(*accepted)
            write_atomically(new.path, store.data, private=True)
            for pin in found:
                if same_ship(pin, store.name, store.imo):
                    database.execute("delete from pins where name = ?", [pin.name])
            database.execute("insert into pins values (?, ?, ?, ?, ?, ?)", list(new))
            # Before the pin moves, so that nothing is ever installed without an entry in the log.
            details = {"accepted": " ".join(change.message for change in accepted)} if accepted else {}
            stated = fingerprint is not None
            _log("install", new, file=new.digest, imo=new.imo, fingerprint_confirmed=stated, **details)
    finally:
        _sweep()
    return name


def uninstall(name: str) -> None:
    _named(pins(), name)
    access.require("administer")
    with _register() as (database, found):
        pin = _named(found, name)
        database.execute("update pins set installed = 0 where name = ?", [pin.name])
        _log("uninstall", pin)
    _sweep()


def _log(event: str, pin: Pin, **more: object) -> None:
    audit.record(event, ship=pin.name, revision=pin.revision, key=pin.key_fingerprint, **more)


def examine(path: Path, fingerprint: str | None = None) -> Store:
    """A store that can be installed, and has the key with this `fingerprint` if one is given."""
    from lashing_app.store import signed

    store = signed.open_store(Path(path))
    integrity.require_intact()
    # What this release cannot read must not replace what it can.
    store.ship()
    store.cases()
    key = store.approval.key_fingerprint
    if fingerprint is not None and _digits(fingerprint) != _digits(key):
        raise messages.UNEXPECTED_KEY.error(file=path, key=key, expected=fingerprint)
    return store


def faults() -> Iterator[Finding]:
    """Installed ships that are not as they were installed, or whose pins are lost."""
    found = pins()
    for pin in found:
        if pin.installed and not pin.path.is_file():
            yield messages.GONE.finding(ship=pin.name, file=pin.path)
        elif pin.installed and hashlib.sha256(read_bytes(pin.path)).hexdigest() != pin.digest:
            yield messages.ALTERED.finding(file=pin.path)
    if not found:
        yield from (messages.PIN_LOST.finding(ship=pin.name) for pin in _with_lost(found))


def _with_lost(found: list[Pin]) -> list[Pin]:
    """And the pins that only the log remembers, so that losing their file lets no other key in unasked."""
    known = list(found)
    for link in reversed(audit_chain.sound_links("install")):
        entry = link.values
        name, imo = entry["ship"], entry.get("imo", "")
        if not any(same_ship(pin, name, imo) for pin in known):
            known.append(Pin(name, imo, entry["key"], entry["revision"], entry["file"], False))
    return known


def _digits(fingerprint: str) -> str:
    return "".join(filter(str.isalnum, fingerprint)).lower()


def _changes(pin: Pin, store: Store) -> Iterator[Finding]:
    if not same_ship(pin, store.name, store.imo):
        return
    key, revision = store.approval.key_fingerprint, store.approval.revision
    if key != pin.key_fingerprint:
        yield messages.OTHER_KEY.finding(ship=pin.name, pinned=pin.key_fingerprint, key=key)
    if revision < pin.revision:
        yield messages.OLDER_REVISION.finding(ship=pin.name, pinned=pin.revision, revision=revision)
    elif revision == pin.revision and store.digest != pin.digest:
        yield messages.OTHER_CONTENT.finding(ship=pin.name, revision=revision)
    if pin.imo and store.imo != pin.imo:
        yield messages.OTHER_IMO.finding(ship=pin.name, pinned=pin.imo, imo=store.imo or "0000000")


def _among(found: list[Pin], name: str) -> Pin | None:
    return next((pin for pin in found if pin.installed and same_name(pin.name, name)), None)


def _named(found: list[Pin], name: str) -> Pin:
    if pin := _among(found, name):
        return pin
    raise messages.NOT_INSTALLED_HERE.error(ship=name)


def _plain(name: str) -> str:
    words = unicodedata.normalize("NFKC", name).casefold().replace("-", " ").replace("_", " ").split()
    return " ".join(words) or name


@contextmanager
def _register(*, write: bool = True) -> Iterator[tuple[Database, list[Pin]]]:
    with connect(_PINS, write=write) as database:
        if write:
            database.execute(
                "create table if not exists pins (name text primary key, imo text, key_fingerprint text, "
                "revision integer, digest text, installed integer)"
            )
        rows = database.execute("select * from pins order by name") if database.table_names() else ()
        yield database, [Pin._make((*row[:-1], bool(row[-1]))) for row in rows]


def _sweep() -> None:
    """Remove stores that no pin names. One that cannot be removed now goes the next time."""
    with suppress(InputError, OSError), _register() as (_, found):
        ours = set((home() / _SHIPS).glob("[0-9a-f]" * 32 + ".ship"))
        for path in ours - {pin.path for pin in found if pin.installed}:
            path.unlink()
