"""Work off the window's thread, and work that waits for its turn on it."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.messages import program


def findings_of(error: BaseException) -> tuple[Finding, ...]:
    return error.findings if isinstance(error, InputError) else (program.FAULT.finding(error=repr(error)),)


def delayed(owner: QObject, wait_ms: int, act: Callable[[], object]) -> QTimer:
    """It acts once, so long after its last `start`, and ends with its owner."""
    timer = QTimer(owner, singleShot=True, interval=wait_ms)
    timer.timeout.connect(act)
    return timer


class LatestOnly(QObject):
    """Runs one job at a time. A newer job replaces one that waits, and silences one that runs."""

    done = Signal(object)
    failed = Signal(object)
    _finished = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool, self._closed = ThreadPoolExecutor(1), False
        self._latest: Future[Any] | None = None
        self._finished.connect(self._report, Qt.ConnectionType.QueuedConnection)

    def submit(self, job: Callable[[], object]) -> None:
        self.forget()
        if not self._closed:
            self._latest = self._pool.submit(job)
            self._latest.add_done_callback(self._finished.emit)

    def forget(self) -> None:
        latest, self._latest = self._latest, None
        if latest:
            latest.cancel()

    def wait(self) -> None:
        if self._latest:
            wait([self._latest])

    def close(self) -> None:
        """Wait for the latest job, and report nothing more."""
        self._latest, self._closed = None, True
        self._pool.shutdown()

    def _report(self, future: Future[Any]) -> None:
        if future is not self._latest:
            return
        if error := future.exception():
            self.failed.emit(error)
        else:
            self.done.emit(future.result())
