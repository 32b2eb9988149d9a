"""The user's data folder in one file, and back."""

import re
import shutil
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from lashing_app.calc.messages.goods_data import LIST_DAMAGED
from lashing_app.calc.model.finding import AlteredError, Finding, InputError
from lashing_app.formats.files import reason_of
from lashing_app.messages import backup as messages
from lashing_app.messages import files as file_messages
from lashing_app.store import (
    access,
    audit,
    audit_chain,
    backup_file,
    database,
    goods_list,
    installed,
    users,
    verifications,
)
from lashing_app.store.home import folder, home, restore_folders, standing_in

if TYPE_CHECKING:
    from sqlite_utils import Database

_PASSING = re.compile(r"^recovery/|^signing\.db$|-journal$|(^|/)\.writing-")
"""What belongs to a running copy of the program."""


def require_administrator() -> None:
    if access.protected():
        access.require("administer")


def faults() -> list[Finding]:
    """All that is damaged or lost in the data folder."""
    try:
        for path in _databases():
            database.require_whole(path.name)
        found = [*installed.faults(), *audit.faults()]
        if (listed := goods_list.kept()) and listed.fault:
            found.append(LIST_DAMAGED.finding(problem=listed.fault))
        if users.lost():
            found.append(messages.RECORDS_LOST.finding(what="users", file=database.path_of("users")))
        if verifications.unkept():
            found.append(
                messages.RECORDS_LOST.finding(what="verifications", file=database.path_of("verifications"))
            )
    except InputError as error:
        return list(error.findings)
    return found


def back_up(path: Path) -> int:
    """Returns how many files it holds. Only an earlier backup of this data is replaced, and only by a sound one.

    Damaged data is written under a new name, since the rest is worth keeping, and then raises `AlteredError`.
    Any other backup is logged once it is written, so it does not hold its own entry.
    """
    require_administrator()
    if path.resolve().is_relative_to(home().resolve()):
        raise messages.INSIDE_DATA.error(file=path)
    if path.exists() and not backup_file.is_backup(path):
        raise messages.NOT_REPLACED.error(file=path)
    folder()
    with ExitStack() as locks:  # so that pins, ships and the log are of one moment
        held = {own.name: locks.enter_context(database.connect(own.name)) for own in _databases()}
        damage = faults()
        if path.exists() and damage:
            raise AlteredError(*damage, messages.KEPT_FROM_DAMAGE.finding(file=path))
        if path.exists() and not audit_chain.reaches(backup_file.peek(path, audit_chain.END)):
            raise messages.HOLDS_MORE.error(file=path)
        count = backup_file.write(path, _files(held, path))
    if damage:
        raise AlteredError(*damage, messages.HOLDS_DAMAGE.finding(file=path))
    with suppress(InputError):  # a full or failing disk is when a backup is wanted most
        audit.record("backed-up", file=path.name, files=count)
    return count


def _databases() -> list[Path]:
    """Other writers take the log while they hold their own file, so it comes last."""
    paths = (path for path in home().glob("*.db") if not _PASSING.search(path.name))
    return sorted(paths, key=lambda path: (path.stem == audit_chain.LOG, path))


def _files(held: dict[str, "Database"], backup: Path) -> Iterator[tuple[str, bytes]]:
    root = home()
    try:
        found = {
            path.relative_to(root).as_posix(): path for path in sorted(root.rglob("*")) if path.is_file()
        }
        names = [
            name for name in found if backup_file.PLAIN_NAME.fullmatch(name) and not _PASSING.search(name)
        ]
        backup_file.refuse_too_large([found[name].stat().st_size for name in names], backup)
        for name in names:
            # Opening a locked database as a plain file would release its lock.
            yield name, held[name].conn.serialize() if name in held else found[name].read_bytes()
    except OSError as error:
        raise file_messages.UNREADABLE.error(file=error.filename, reason=reason_of(error)) from error


def restore(path: Path) -> Path:
    """Replace the data folder, after checking the whole backup. Returns where the earlier data now lies."""
    try:
        require_administrator()
    except AlteredError as error:
        raise AlteredError(*error.findings, messages.NO_WAY_IN.finding(folder=home())) from error
    user, root, in_service = access.current(), folder().resolve(), access.protected() and not faults()
    failures: list[audit_chain.Link] = []
    with suppress(InputError):
        failures = verifications.logged_failures()
    fresh, earlier = restore_folders(root, f"{datetime.now():%Y%m%d-%H%M%S}-{uuid.uuid4().hex[:4]}")
    try:
        fresh.mkdir(0o700)
        made = backup_file.unpack(path, fresh)
        with standing_in(fresh):
            if in_service and (damage := faults()):
                raise AlteredError(messages.WOULD_SPOIL.finding(file=path, folder=root), *damage)
            details = {"made": made, "by": user.name if user else "", "earlier_data": earlier.name}
            _carry_over(failures)
            audit_chain.append("", "restored-from-backup", details)
        _swap(root, fresh, earlier)
    except OSError as error:
        raise messages.NOT_RESTORED.error(folder=root, reason=reason_of(error)) from error
    finally:
        if root.exists():  # if not, the next start puts it in place
            shutil.rmtree(fresh, ignore_errors=True)
    access.sign_out()
    return earlier


def _carry_over(failures: Sequence[audit_chain.Link]) -> None:
    """A failed verification is not undone by a backup that was made before it."""
    for link in failures:
        if not audit_chain.links("hash = ?", link.hash):
            audit_chain.append(link.user, link.event, {"run_at": link.time} | link.values)


def _swap(root: Path, fresh: Path, earlier: Path) -> None:
    """If the program dies between the renames, `home` makes the second. So may another running copy."""
    root.rename(earlier)
    try:
        fresh.rename(root)
    except OSError:
        if fresh.exists():
            earlier.rename(root)
            raise
