"""The dialog that finds ballast, shows it, and applies it as one step."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QLabel,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QWidget,
)

from lashing_app.advice.ballasting import BallastPlan, ballast_for, ballast_tanks
from lashing_app.advice.pieces import NOTICE
from lashing_app.calc.model.finding import InputError
from lashing_app.desktop import prompts
from lashing_app.desktop.dialogs import typed
from lashing_app.desktop.panels.base import FAILED, Choice, PlainText, column_of, row_of
from lashing_app.desktop.panels.sheet import SheetView
from lashing_app.desktop.session import Session
from lashing_app.desktop.voyage.later_states import judge_of_later_states
from lashing_app.present.ballasting import ballast_sheet
from lashing_app.present.sheet import Note, Part

INVITATION = Note("Finds ballast with which every check passes, with no list and few slack tanks.")
_CODE = Qt.ItemDataRole.UserRole


class BallastDialog(QDialog):
    """A plan is for one condition, and is thrown away when that or a setting changes."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setWindowTitle("Find ballast")
        self.session = session
        self.plan: BallastPlan | None = None
        self.later: list[Part] = []
        """What the plan does to the later states of the voyage."""
        self.aim, self.trim, self.locks = Choice(), QLineEdit(placeholderText="any"), QListWidget()
        self.same = QCheckBox("The same ballast on arrival")
        self.aim.addItems(["Least ballast", "Least pumping"])
        self.find_button, self.apply_button = QPushButton("&Find"), QPushButton("&Apply")
        self.print_button, close = QPushButton("&Print…"), QPushButton("Close")
        self.sheet, settings = SheetView(session), QWidget()
        fields = {"Ai&m": self.aim, "&Trim by the stern, m": self.trim, "&Locked tanks": self.locks}
        labels = [QLabel(text) for text in fields]
        for label, field in zip(labels, fields.values(), strict=True):
            label.setBuddy(field)
        column_of(
            labels[0],
            self.aim,
            self.same,
            labels[1],
            self.trim,
            labels[2],
            (self.locks, 1),
            self.find_button,
            on=settings,
        )
        settings.setFixedWidth(260)
        buttons = row_of((PlainText(NOTICE), 1), self.print_button, self.apply_button, close)
        self.scope = PlainText(bold=True)
        column_of(self.scope, (row_of(settings, (self.sheet, 1)), 1), buttons, on=self, margin=10)
        self.resize(1180, 660)
        self.find_button.setDefault(True)
        self.find_button.clicked.connect(self.work_out)
        self.apply_button.clicked.connect(self.apply)
        self.print_button.clicked.connect(self._print)
        close.clicked.connect(self.reject)
        for signal in (
            self.aim.currentIndexChanged,
            self.same.toggled,
            self.trim.textEdited,
            self.locks.itemChanged,
        ):
            signal.connect(self.forget)
        session.condition_changed.connect(self.forget)
        session.result_changed.connect(self._enable)
        session.opened.connect(self._list_tanks)
        self._list_tanks()

    def _list_tanks(self) -> None:
        self.locks.clear()
        for code, tank in ballast_tanks(self.session.ship).items():
            item = QListWidgetItem(f"{code}  {tank.name}")
            item.setData(_CODE, code)
            item.setCheckState(Qt.CheckState.Unchecked)
            self.locks.addItem(item)
        self.forget()

    def forget(self) -> None:
        self.plan = None
        self.sheet.show_parts([INVITATION])
        self._enable()

    def work_out(self) -> None:
        session, result = self.session, self.session.result
        if not session.commit() or session.stale or result is None:
            return
        try:
            session.require_whole_check("Finding ballast")
            trim_m = typed.number(self.trim.text(), "The trim", "m") if self.trim.text().strip() else None
        except InputError as error:
            self.sheet.show_parts([Note(f"{FAILED} {error}", "failed")])
            return
        items = map(self.locks.item, range(self.locks.count()))
        locked = [item.data(_CODE) for item in items if item.checkState() == Qt.CheckState.Checked]
        pumping, same = self.aim.currentIndex() == 1, self.same.isChecked()

        judge = judge_of_later_states(session)

        def job(progress: prompts.Progress) -> tuple[BallastPlan, list[Part]]:
            plan = ballast_for(
                result,
                trim_m=trim_m,
                least_pumping=pumping,
                locked=locked,
                same_ballast=same,
                progress=progress,
            )
            return plan, judge(plan.after.condition) if plan.after and plan.changes else []

        prompts.LongTask(self, "Finding ballast…", job, lambda found: self._show(*found))

    def apply(self) -> None:
        plan = self.plan if self.session.commit() else None
        if not (plan and self._is_current(plan) and (proved := plan.after)):
            return
        if self.session.take_proved("new ballast", proved.condition):
            self.plan = plan  # it stays, since it is then the list of work to do
            self.sheet.show_parts(
                [Note("Applied. Undo takes it back.", "strong"), *ballast_sheet(plan).parts]
            )
            self._enable()

    def _is_current(self, plan: BallastPlan) -> bool:
        return plan.before.ship is self.session.ship and plan.before.condition == self.session.condition

    def _show(self, plan: BallastPlan, later: list[Part]) -> None:
        if self._is_current(plan):
            self.plan, self.later = plan, later
            self.sheet.show_parts([*later, *ballast_sheet(plan).parts])
            self._enable()

    def _enable(self) -> None:
        session, plan = self.session, self.plan
        self.scope.setText(
            f"For {session.voyage.name_of(session.moment)} only. The ballast flows on to the later states, "
            "and the proposal names any that it spoils."
        )
        self.scope.setVisible(not session.voyage.is_single)
        self.same.setEnabled(len(session.condition.tank_states) > 1)
        self.find_button.setEnabled(not session.stale and session.result is not None)
        self.apply_button.setEnabled(bool(plan and plan.changes and self._is_current(plan)))
        self.print_button.setEnabled(plan is not None)

    def _print(self) -> None:
        from lashing_app.desktop.preview import Preview
        from lashing_app.report.ballast import ballast_report

        if plan := self.plan:
            makers = {"Ballast": lambda _: ballast_report(plan)}
            Preview(self, makers, Path.home() / "ballast.pdf", dimmed=self.session.palette.dark)
