"""Every edit goes to disk at once, so that it comes back after a crash or a power cut.

Each running window has a file of its own and a lock beside it. A file whose lock has no living owner
was left by a window that did not close.
"""

import uuid
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, Signal

from lashing_app.calc.model.condition import Condition
from lashing_app.desktop.session import Session
from lashing_app.desktop.worker import LatestOnly
from lashing_app.formats.condition.saved import SUFFIX, ConditionWriter, ShipReference
from lashing_app.formats.files import write_atomically
from lashing_app.messages import program
from lashing_app.store.home import folder, home

FOLDER = "recovery"


def _lock(path: Path) -> QLockFile | None:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # judged by its owner being alive, never by its age
    return lock if lock.tryLock(0) else None


@dataclass(frozen=True, slots=True)
class Leftover:
    path: Path
    lock: QLockFile


def claim_leftover() -> Leftover | None:
    """The newest work that was left unsaved, locked so that no other window takes it too."""
    try:
        paths = sorted((home() / FOLDER).glob(f"*{SUFFIX}"), key=lambda path: -path.stat().st_mtime)
    except OSError:
        return None
    return next((Leftover(path, lock) for path in paths if (lock := _lock(path))), None)


class Autosave(QObject):
    failed = Signal(object)
    """Findings: the edits are not protected."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._path = session, home() / FOLDER / f"{uuid.uuid4().hex}{SUFFIX}"
        self._lock: QLockFile | None = None
        self._worker, self._writer = LatestOnly(self), ConditionWriter()
        self._worker.failed.connect(
            lambda error: self.failed.emit([program.NO_AUTOSAVE.finding(error=error)])
        )
        session.file_changed.connect(self._update)

    def adopt(self, leftover: Leftover) -> None:
        """Go on in the recovered file, so that the work is on disk at every moment."""
        self._worker.submit(partial(self._switch, leftover))
        self._worker.wait()

    def release(self) -> None:
        """The user has saved the work or given it up. Nothing stays open in the data folder."""
        self._worker.submit(self._discard)
        self._worker.wait()

    def close(self) -> None:
        self.release()
        self._worker.close()

    def _update(self) -> None:
        session = self._session
        if session.modified:
            ship = ShipReference(name=session.ship.name, source=session.ship_source)
            self._worker.submit(partial(self._write, session.condition, ship))
        else:
            self._worker.submit(self._discard)

    def _write(self, condition: Condition, ship: ShipReference) -> None:
        folder(FOLDER)
        self._lock = self._lock or _lock(self._path)
        write_atomically(self._path, self._writer.write(condition, ship), private=True)

    def _discard(self) -> None:
        if self._lock:
            self._path.unlink(missing_ok=True)
            self._lock.unlock()
            self._lock = None

    def _switch(self, leftover: Leftover) -> None:
        self._discard()
        self._path, self._lock = leftover.path, leftover.lock
