"""A backup's ZIP file. Only one of its files is in memory at a time."""

import hashlib
import io
import json
import os
import re
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from lashing_app.calc.model.finding import InputError
from lashing_app.formats.files import reason_of, write_atomically
from lashing_app.messages import backup as messages
from lashing_app.messages import files as file_messages
from lashing_app.messages.ship import NEWER_FORMAT
from lashing_app.store import database

FORMAT, KIND, INDEX = 1, "lashing-app backup", "backup.json"
MOST_FILES, MOST_MB, MOST_FILE_MB = 20_000, 2_000, database.MOST_MB
PLAIN_NAME = re.compile(r"[^./\\:][^/\\:]*(/[^./\\:][^/\\:]*)*")
_MOST_LIST_BYTES = 250 * MOST_FILES
"""Of the ZIP's own list of files, and of the index."""
_PIECE_BYTES = 1_000_000
_OTHER_FILES = "its files are not those that were backed up"
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    ValueError,
    KeyError,
    TypeError,
    OverflowError,
)


def refuse_too_large(sizes: Sequence[int], file: Path) -> None:
    if len(sizes) > MOST_FILES or sum(sizes) > MOST_MB * 1e6 or max(sizes, default=0) > MOST_FILE_MB * 1e6:
        raise _too_large(file)


def write(path: Path, files: Iterable[tuple[str, bytes]]) -> int:
    """Whole or not at all. Returns how many files it holds."""
    target, digests = path.resolve(), {}
    if not target.parent.is_dir():
        raise file_messages.NO_FOLDER.error(file=path, folder=path.parent)
    try:
        with tempfile.TemporaryDirectory(prefix=".writing-", dir=target.parent) as scratch:
            (draft := Path(scratch, "backup")).touch(0o600)
            with draft.open("wb") as file:
                with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                    for name, data in files:
                        archive.writestr(name, data)
                        digests[name] = hashlib.sha256(data).hexdigest()
                    made = f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"
                    index = {"kind": KIND, "format": FORMAT, "made": made, "files": digests}
                    archive.writestr(INDEX, json.dumps(index, indent=1))
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
    except OSError as error:
        raise file_messages.UNWRITABLE.error(file=path, reason=reason_of(error)) from error
    return len(digests)


def is_backup(path: Path) -> bool:
    try:
        with _opened(path) as archive:
            return INDEX in archive.namelist()
    except InputError:
        return False


def peek(path: Path, name: str) -> bytes:
    """The beginning of one file in it; nothing if that cannot be read."""
    try:
        with _opened(path) as archive, archive.open(name) as file:
            return file.read(1_000)
    except InputError:
        return b""


def unpack(path: Path, into: Path) -> str:
    """Check each file and write it into an empty folder. Returns when the backup was made."""
    with _opened(path) as archive:
        made, digests = _index(archive, path)
        for name, digest in digests.items():
            with archive.open(name) as file:
                data = b"".join(iter(lambda: file.read(_PIECE_BYTES), b""))
            if hashlib.sha256(data).hexdigest() != digest:
                raise messages.NOT_A_BACKUP.error(file=path, problem=_OTHER_FILES)
            (into / name).parent.mkdir(0o700, parents=True, exist_ok=True)
            write_atomically(into / name, data, private=True)
    return made


def _index(archive: zipfile.ZipFile, path: Path) -> tuple[str, dict[str, str]]:
    entries = [entry for entry in archive.infolist() if entry.filename != INDEX]
    refuse_too_large([entry.file_size for entry in entries], path)
    with archive.open(INDEX) as file:
        index = json.loads(file.read(_MOST_LIST_BYTES))
    kind, found = index["kind"], int(index["format"])
    if kind == KIND and found > FORMAT:
        raise NEWER_FORMAT.error(file=path, found=found, known=FORMAT)
    digests = dict(index["files"])
    if kind != KIND or sorted(digests) != sorted(entry.filename for entry in entries):
        raise messages.NOT_A_BACKUP.error(file=path, problem=_OTHER_FILES)
    if not all(map(PLAIN_NAME.fullmatch, digests)):
        raise messages.NOT_A_BACKUP.error(file=path, problem="it names a file outside the data folder")
    return str(index.get("made")), digests


class _Bounded(io.FileIO):
    """`zipfile` reads a ZIP's whole list of files in one call, before they can be counted."""

    def read(self, size: int | None = -1) -> bytes:
        if size is not None and size > _MOST_LIST_BYTES:
            raise _too_large(Path(str(self.name)))
        return super().read(size)


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with _Bounded(path) as file, zipfile.ZipFile(file) as archive:
            # The other ways of packing are unpacked with no regard to the size that is asked for.
            if {entry.compress_type for entry in archive.infolist()} - {
                zipfile.ZIP_STORED,
                zipfile.ZIP_DEFLATED,
            }:
                raise messages.NOT_A_BACKUP.error(file=path, problem="another program has packed it")
            yield archive
    except InputError:
        raise
    except OSError as error:
        raise file_messages.UNREADABLE.error(file=error.filename or path, reason=reason_of(error)) from error
    except _DAMAGE as error:
        problem = "it is damaged, cut short, or another kind of file"
        raise messages.NOT_A_BACKUP.error(file=path, problem=problem) from error


def _too_large(file: Path) -> InputError:
    return messages.BACKUP_TOO_LARGE.error(
        file=file, count=MOST_FILES, total_mb=MOST_MB, each_mb=MOST_FILE_MB
    )
