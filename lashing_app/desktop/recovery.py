"""Every edit goes to disk within a fifth of a second, so that it comes back after a crash or a power cut.

Each running window has a file of its own and a lock beside it. A file whose lock has no living owner
was left by a window that did not close.

Format 2, NAME.recovery, is one line of JSON (`kind`, `format`, and the `path` of the user's file, or null) and then a
saved condition. Format 3 has a saved voyage there, and is written only for one that is more than a condition.
Format 1, NAME.lashing, is the saved condition alone.
"""

import json
import uuid
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import BaseModel, ConfigDict
from PySide6.QtCore import QLockFile, QObject, Signal

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.voyage import Voyage
from lashing_app.desktop.session import Session
from lashing_app.desktop.worker import LatestOnly, delayed
from lashing_app.formats.condition.saved import SUFFIX, ConditionWriter, ShipReference
from lashing_app.formats.files import read_bytes, write_atomically
from lashing_app.messages import program
from lashing_app.messages.ship import NEWER_FORMAT
from lashing_app.store.home import folder, home

if TYPE_CHECKING:
    from lashing_app.formats.voyage.saved import SavedVoyage

AFTER_RESULT_MS = 80
"""By then the window has been painted."""
READY_AFTER_MS = 1000
FOLDER, OWN_SUFFIX, FORMAT, OF_A_CONDITION = "recovery", ".recovery", 3, 2
_START = b'{"kind":"lashing-app recovery"'


class _Head(BaseModel):
    model_config = ConfigDict(defer_build=True)
    kind: str = "lashing-app recovery"
    format: int = FORMAT
    path: str | None = None


def _lock(path: Path) -> QLockFile | None:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # judged by its owner being alive, never by its age
    return lock if lock.tryLock(0) else None


@dataclass(frozen=True, slots=True)
class Leftover:
    path: Path
    lock: QLockFile

    def read(self) -> tuple["SavedVoyage", Path | None]:
        """The work, and the file that it belongs in."""
        from lashing_app.formats.voyage.saved import read_saved_voyage

        data, file, head = read_bytes(self.path), str(self.path), _Head()
        if data.startswith(_START):
            line, _, data = data.partition(b"\n")
            with suppress(ValueError):  # the work matters more than its path
                head = _Head.model_validate(json.loads(line))
        if head.format > FORMAT:
            raise NEWER_FORMAT.error(file=file, found=head.format, known=FORMAT)
        return read_saved_voyage(data, file), Path(head.path) if head.path else None


def claim_leftover() -> Leftover | None:
    """The newest work that was left unsaved, locked so that no other window takes it too."""
    try:
        found = (path for path in (home() / FOLDER).iterdir() if path.suffix in (SUFFIX, OWN_SUFFIX))
        paths = sorted(found, key=lambda path: -path.stat().st_mtime)
    except OSError:
        return None
    return next((Leftover(path, lock) for path in paths if (lock := _lock(path))), None)


class Autosave(QObject):
    failed = Signal(object)
    """Findings: the edits are not protected."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._path = session, home() / FOLDER / f"{uuid.uuid4().hex}{OWN_SUFFIX}"
        self._lock: QLockFile | None = None
        self._worker, self._writer = LatestOnly(self), ConditionWriter()
        self._worker.failed.connect(
            lambda error: self.failed.emit([program.NO_AUTOSAVE.finding(error=error)])
        )
        self._behind = False
        session.file_changed.connect(self._follow)
        session.overdue.connect(self._catch_up)
        session.result_changed.connect(delayed(self, AFTER_RESULT_MS, self._catch_up).start)
        self._idle = delayed(self, READY_AFTER_MS, self._get_ready)
        session.result_changed.connect(self._idle.start)

    def adopt(self, leftover: Leftover) -> None:
        """Go on in the recovered file, so that the work is on disk at every moment."""
        self._worker.submit(partial(self._switch, leftover))
        self._worker.wait()

    def release(self) -> None:
        """The user has saved the work or given it up. Nothing stays open in the data folder."""
        self._behind = False
        self._worker.submit(self._discard)
        self._worker.wait()

    def close(self) -> None:
        self.release()
        self._worker.close()

    def _get_ready(self) -> None:
        """The first writing of a plan is the slow one. It is done while the user reads, and not in his first edit."""
        session = self._session
        if not session.modified:
            self._worker.submit(partial(self._rehearse, session.condition))

    def _rehearse(self, condition: Condition) -> None:
        self._discard()  # this job may have taken the place of that one
        self._writer.write(condition, ShipReference())
        _Head()

    def _follow(self) -> None:
        """A result that is about to come goes first, since two threads that share the interpreter both crawl."""
        self._idle.stop()
        self._behind = True
        if not self._session.result_is_near:
            self._catch_up()

    def _catch_up(self) -> None:
        if not self._behind:
            return
        self._behind, session = False, self._session
        if session.modified:
            ship = ShipReference(name=session.ship.name, source=session.ship_source)
            work = session.condition if session.is_plain else session.voyage
            self._worker.submit(partial(self._write, work, ship, session.path))
        else:
            self._worker.submit(self._discard)

    def _write(self, work: Condition | Voyage, ship: ShipReference, path: Path | None) -> None:
        folder(FOLDER)
        self._lock = self._lock or _lock(self._path)
        if isinstance(work, Voyage):
            from lashing_app.formats.voyage.saved import write_voyage

            format, body = FORMAT, write_voyage(work, ship, self._writer)
        else:
            format, body = OF_A_CONDITION, self._writer.write(work, ship)
        head = _Head(format=format, path=str(path.absolute()) if path else None)
        line = json.dumps(dict(head), separators=(",", ":"))
        write_atomically(self._path, f"{line}\n".encode() + body, private=True)

    def _discard(self) -> None:
        if self._lock:
            self._path.unlink(missing_ok=True)
            self._lock.unlock()
            self._lock = None

    def _switch(self, leftover: Leftover) -> None:
        self._discard()
        self._path, self._lock = leftover.path, leftover.lock
        self._path = self._path.replace(self._path.with_suffix(OWN_SUFFIX))
