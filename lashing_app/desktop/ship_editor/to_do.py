"""The panel of what is left to do, which follows every change."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QPushButton, QWidget

from lashing_app.calc.model.words import counted
from lashing_app.desktop.panels.base import FAILED, GOOD, PlainText, column_of, plain_tip
from lashing_app.desktop.ship_editor.forms.fields import CHECKED
from lashing_app.desktop.ship_editor.session import ShipSession
from lashing_app.desktop.wording import in_window
from lashing_app.desktop.worker import LatestOnly, findings_of
from lashing_app.formats.ship.layout import SETTINGS
from lashing_app.ship_setup.editor.to_do import Task, tasks_of

_HEADINGS = {"entry": "Not entered", "fault": "Faults", "estimate": "Still estimated", "remark": "Remarks"}
_MOST_SHOWN = 100


class ToDoPanel(QWidget):
    chosen = Signal(object)
    """A `Task`."""

    def __init__(self, session: ShipSession, unfinished: Callable[[], list[Task]]) -> None:
        super().__init__()
        self.session, self._unfinished = session, unfinished
        self.tasks: list[Task] = []
        self.rows: list[Task | None] = []
        self.is_current = False
        self.summary, self.help, self.list = PlainText(bold=True), PlainText(), QListWidget()
        self.list.setWordWrap(True)
        self.list.setStyleSheet(
            "QListWidget::item { padding: 2px 0; }"
        )  # with spacing, wrapped lines are cut
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.checked = QPushButton(CHECKED)
        self.checked.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        column_of(self.summary, (self.list, 1), self.help, self.checked, on=self, gap=6)
        self._worker = LatestOnly(self)
        self._worker.done.connect(self._take)
        self._worker.failed.connect(self._fail)
        self.list.currentRowChanged.connect(self._describe)
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        self.checked.clicked.connect(self._check)
        session.changed.connect(self._ask)
        session.typed.connect(self._fill)
        self._ask()

    def stop(self) -> None:
        self._worker.close()

    def _ask(self) -> None:
        self.is_current = False
        self.summary.say("Checking…", self.session.palette, "muted")
        self._describe()
        self._worker.submit(partial(tasks_of, self.session.data))

    def _take(self, tasks: list[Task]) -> None:
        self.tasks, self.is_current = tasks, True
        self._fill()

    def _fail(self, error: BaseException) -> None:
        self._take([Task("fault", finding.message, finding.action, None) for finding in findings_of(error)])

    def _fill(self) -> None:
        tasks, palette = [*self._unfinished(), *self.tasks], self.session.palette
        groups = {kind: [task for task in tasks if task.kind == kind] for kind in _HEADINGS}
        scrolled = self.list.verticalScrollBar().value()
        self.list.clear()
        self.rows = []
        for kind, own in groups.items():
            if own:
                shown = f", the first {_MOST_SHOWN} shown" if len(own) > _MOST_SHOWN else ""
                self._add_heading(f"{_HEADINGS[kind]} ({len(own):,}{shown})")
            for task in own[:_MOST_SHOWN]:
                item = QListWidgetItem(in_window(task.text), self.list)
                item.setToolTip(plain_tip(task.help))
                item.setForeground(QColor(palette.failed if kind in ("entry", "fault") else palette.ink))
                self.rows.append(task)
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(scrolled)
        self._describe()
        if self.is_current:
            self._sum_up(len(groups["entry"]) + len(groups["fault"]), len(groups["estimate"]))

    def _add_heading(self, text: str) -> None:
        item, font = QListWidgetItem(text, self.list), self.summary.font()
        item.setFont(font)
        item.setBackground(QColor(self.session.palette.panel))
        item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        self.rows.append(None)

    def _sum_up(self, faults: int, estimates: int) -> None:
        palette, text = self.session.palette, f"{counted(faults, 'fault')}, {counted(estimates, 'estimate')}"
        if faults:
            self.summary.say(f"{FAILED} {text}", palette, "failed")
        elif estimates:
            self.summary.say(f"{counted(estimates, 'estimate')} to replace", palette)
        else:
            self.summary.say(f"{GOOD} No faults and no estimates", palette, "good")

    @property
    def _task(self) -> Task | None:
        row = self.list.currentRow()
        return self.rows[row] if 0 <= row < len(self.rows) and self.list.selectedItems() else None

    def _describe(self) -> None:
        task = self._task
        self.help.setText(task.help if task else "Click a line to go there." if self.rows else "")
        is_setting = task and task.kind == "estimate" and task.place and task.place.file == SETTINGS
        self.checked.setVisible(bool(is_setting) and self.is_current)

    def _choose(self) -> None:
        self._describe()
        if task := self._task:
            self.chosen.emit(task)

    def _check(self) -> None:
        if (task := self._task) and task.place:
            self.session.apply(f"check {task.text.lower()}", self.session.data.with_checked(*task.place.path))
