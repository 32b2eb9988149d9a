"""The user's data folder in one file, and back."""

import hashlib
import io
import json
import re
import tempfile
import uuid
import zipfile
import zlib
from contextlib import ExitStack
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from lashing_app.calc.model.finding import AlteredError
from lashing_app.formats.files import reason_of, write_atomically
from lashing_app.messages import backup as messages
from lashing_app.messages import files as file_messages
from lashing_app.messages.ship import NEWER_FORMAT
from lashing_app.store import access, audit, audit_chain
from lashing_app.store.database import connect
from lashing_app.store.home import folder, home

FORMAT, KIND, INDEX = 1, "lashing-app backup", "backup.json"
MOST_BYTES = 2_000_000_000
_PASSING = re.compile(r"^recovery/|^signing\.db$|-journal$|(^|/)\.writing-")
"""What belongs to a running copy of the program."""
_PLAIN_NAME = re.compile(r"[^./\\:][^/\\:]*(/[^./\\:][^/\\:]*)*")


def _require_administrator() -> None:
    if access.protected():
        access.require("administer")


def back_up(path: Path) -> int:
    """Returns how many files it holds. Only an earlier backup is ever replaced."""
    _require_administrator()
    if path.resolve().is_relative_to(home().resolve()):
        raise messages.INSIDE_DATA.error(file=path)
    if path.exists() and not _is_backup(path):
        raise messages.NOT_REPLACED.error(file=path)
    files = _snapshot()
    made = f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"
    index = {"kind": KIND, "format": FORMAT, "made": made, "files": _digests(files)}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in {INDEX: json.dumps(index, indent=1).encode(), **files}.items():
            archive.writestr(name, data)
    write_atomically(path, packed.getvalue(), private=True)
    return len(files)


def _digests(files: dict[str, bytes]) -> dict[str, str]:
    return {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}


def _snapshot() -> dict[str, bytes]:
    """With every database locked, so that pins, ships and the log are of one moment."""
    root, files = folder(), {}
    with ExitStack() as locks:
        # Other writers take the log while they hold their own file, so it is locked last.
        for path in sorted(root.glob("*.db"), key=lambda path: (path.stem == audit_chain.LOG, path)):
            if not _PASSING.search(path.name):
                files[path.name] = locks.enter_context(connect(path.name)).conn.serialize()
        try:
            for path in sorted(root.rglob("*")):
                name = path.relative_to(root).as_posix()
                wanted = _PLAIN_NAME.fullmatch(name) and not _PASSING.search(name)
                if path.is_file() and wanted and name not in files:
                    files[name] = path.read_bytes()
        except OSError as error:
            raise file_messages.UNREADABLE.error(file=error.filename, reason=reason_of(error)) from error
    return files


def _is_backup(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return INDEX in archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return False


def restore(path: Path) -> Path:
    """Replace the data folder, after checking the whole backup. Returns where the earlier data now lies."""
    try:
        _require_administrator()
    except AlteredError as error:
        raise AlteredError(*error.findings, messages.NO_WAY_IN.finding(folder=home())) from error
    made, files = _read(path)
    user, root = access.current(), folder().resolve()
    earlier = root.with_name(f"{root.name}-before-{datetime.now():%Y%m%d-%H%M%S}-{uuid.uuid4().hex[:4]}")
    try:
        with tempfile.TemporaryDirectory(prefix=f".{root.name}-restoring-", dir=root.parent) as scratch:
            (fresh := Path(scratch, root.name)).mkdir(0o700)
            for name, data in files.items():
                (fresh / name).parent.mkdir(0o700, parents=True, exist_ok=True)
                write_atomically(fresh / name, data, private=True)
            root.rename(earlier)
            try:
                fresh.rename(root)
            except OSError:
                earlier.rename(root)
                raise
    except OSError as error:
        raise messages.NOT_RESTORED.error(folder=root, reason=reason_of(error)) from error
    access.sign_out()
    audit.record("restored-from-backup", made=made, by=user.name if user else "", earlier_data=earlier.name)
    return earlier


def _read(path: Path) -> tuple[str, dict[str, bytes]]:
    damaged = partial(messages.NOT_A_BACKUP.error, file=path)
    try:
        with zipfile.ZipFile(path) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
            files = {name: archive.read(name) for name in archive.namelist()} if size <= MOST_BYTES else {}
        index = json.loads(files.pop(INDEX))
        kind, found, made = index["kind"], int(index["format"]), str(index.get("made"))
    except OSError as error:
        raise file_messages.UNREADABLE.error(file=path, reason=reason_of(error)) from error
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, KeyError, TypeError) as error:
        raise damaged(problem="it is damaged, cut short, or another kind of file") from error
    if kind == KIND and found > FORMAT:
        raise NEWER_FORMAT.error(file=path, found=found, known=FORMAT)
    if kind != KIND or index.get("files") != _digests(files):
        raise damaged(problem="its files are not those that were backed up")
    if not all(map(_PLAIN_NAME.fullmatch, files)):
        raise damaged(problem="it names a file outside the data folder")
    return made, files
