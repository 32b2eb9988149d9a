"""Questions and messages that stop the window, and progress on long work."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import Event
from typing import Any

from PySide6.QtCore import QStandardPaths, Qt, QUrl, Signal
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QHeaderView,
    QLabel,
    QMessageBox,
    QProgressBar,
    QSplitter,
    QTreeView,
    QWidget,
)

from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.desktop.dialogs.layout import column
from lashing_app.desktop.wording import in_window
from lashing_app.desktop.worker import LatestOnly, findings_of
from lashing_app.version import NAME

Button = QMessageBox.StandardButton
Progress = Callable[[int, int], None]
_SHOWN = 5


def message_box(
    parent: QWidget | None, icon: QMessageBox.Icon, text: str, buttons: Button = Button.Ok
) -> QMessageBox:
    box = QMessageBox(icon, NAME, "", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(in_window(text))
    return box


def refuse_start(error: InputError) -> None:
    message_box(None, QMessageBox.Icon.Critical, str(error)[:2000]).exec()


def show_errors(parent: QWidget, findings: Sequence[Finding]) -> None:
    texts = [f"{finding.message}\n{finding.action}" for finding in findings]
    box = message_box(parent, QMessageBox.Icon.Critical, "\n\n".join(texts[:_SHOWN]))
    if len(texts) > _SHOWN:
        box.setDetailedText(in_window("\n\n".join(texts)))
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


@contextmanager
def showing_errors(parent: QWidget) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        show_errors(parent, error.findings)


def ask(parent: QWidget, question: str, buttons: Button, default: Button) -> Button:
    box = message_box(parent, QMessageBox.Icon.Question, question, buttons)
    box.setDefaultButton(default)
    return Button(box.exec())


def confirm(parent: QWidget, question: str) -> bool:
    return ask(parent, question, Button.Yes | Button.No, Button.No) == Button.Yes


def choose_file(parent: QWidget, title: str, start: Path, filters: str, suffix: str = "") -> Path | None:
    """With a `suffix`, a file to write; without, one to read."""
    dialog = _file_dialog(parent, title, start.parent if suffix else start)
    dialog.setNameFilter(filters)
    if suffix:
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile(start.name)
    else:
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def choose_files(parent: QWidget, title: str, start: Path) -> list[Path]:
    dialog = _file_dialog(parent, title, start)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return [Path(name) for name in dialog.selectedFiles()] if _chosen(dialog) else []


def choose_folder(parent: QWidget, title: str, start: Path) -> Path | None:
    dialog = _file_dialog(parent, title, start)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    return _chosen(dialog)


def _file_dialog(parent: QWidget, title: str, folder: Path) -> QFileDialog:
    dialog = QFileDialog(parent, title, str(folder))
    dialog.setOption(QFileDialog.Option.DontUseNativeDialog)  # the system's own would be white at night
    dialog.resize(860, 500)
    kinds = QStandardPaths.StandardLocation
    usual = kinds.DesktopLocation, kinds.DocumentsLocation, kinds.DownloadLocation
    places = [
        QUrl.fromLocalFile(own) for own in map(QStandardPaths.writableLocation, usual) if Path(own).is_dir()
    ]
    dialog.setSidebarUrls([*(url for url in dialog.sidebarUrls() if url not in places), *places])
    if splitter := dialog.findChild(QSplitter):
        splitter.setSizes([150, 690])
    if files := dialog.findChild(QTreeView):  # the date tells a terminal's last plan from its earlier ones
        files.header().setStretchLastSection(False)
        files.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        files.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    return dialog


def _chosen(dialog: QFileDialog) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return path


class _Cancelled(Exception):
    pass


class LongTask(QDialog):
    """Runs `job(progress)` in a thread. `done` gets its result, unless it fails or is cancelled."""

    _advanced = Signal(int, int)

    def __init__(
        self, parent: QWidget, label: str, job: Callable[[Progress], Any], done: Callable[[Any], object]
    ):
        super().__init__(parent)
        self.setWindowTitle(NAME)
        self._owner, self._done, self._stop = parent, done, Event()
        self._bar, buttons = QProgressBar(), QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self._bar.setRange(0, 0)
        self._bar.setMinimumWidth(320)
        column(QLabel(label), self._bar, buttons, on=self)
        buttons.rejected.connect(self.reject)
        self.rejected.connect(self._stop.set)
        self._advanced.connect(self._show_progress)
        self._worker = LatestOnly(self)
        self._worker.done.connect(self._succeed)
        self._worker.failed.connect(self._fail)
        self.open()
        self._worker.submit(lambda: job(self._progress))

    def _progress(self, count: int, total: int) -> None:
        if self._stop.is_set():
            raise _Cancelled
        self._advanced.emit(count, total)

    def _show_progress(self, count: int, total: int) -> None:
        self._bar.setMaximum(total)
        self._bar.setValue(count)

    def _finish(self) -> bool:
        self._worker.close()
        self.accept()
        self.deleteLater()
        return not self._stop.is_set()

    def _succeed(self, result: object) -> None:
        _, done = self._let_go()
        if self._finish():
            done(result)

    def _fail(self, error: BaseException) -> None:
        owner, _ = self._let_go()
        if self._finish():
            show_errors(owner, findings_of(error))

    def _let_go(self) -> tuple[QWidget, Callable[[Any], object]]:
        """Were this dialog the last to hold its parent, Qt would delete it a second time while deleting it."""
        held = self._owner, self._done
        del self._owner, self._done
        return held


class SearchTask(LongTask):
    """Its `progress` returns True once it is cancelled, and `done` still gets what the job then returns."""

    def __init__(
        self,
        parent: QWidget,
        label: str,
        job: Callable[[Callable[[int, int], bool]], Any],
        done: Callable[[Any], object],
    ):
        super().__init__(parent, label, lambda _: job(self._report), done)

    def reject(self) -> None:
        self._stop.set()
        self._bar.setFormat("Stopping…")

    def _report(self, count: int, total: int) -> bool:
        self._advanced.emit(count, total)
        return self._stop.is_set()

    def _finish(self) -> bool:
        super()._finish()
        return True
