"""The panel beside the pages: the stack or a page's own figures, over the findings."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QSplitter, QStackedWidget, QToolButton, QWidget

from lashing_app.calc.model.slot import Slot
from lashing_app.calc.model.words import counted
from lashing_app.desktop.panels.findings import end_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.worker import delayed
from lashing_app.drawing.bays.screen import BESIDE_ROWS

WIDTH, WIDTH_FOR_HULL = 340, 400
LEAST_BOX_WIDTH = 25
"""For a mass with its tenths."""


class SidePanel(QSplitter):
    """Beside a bay that needs the whole width it stays folded until a stack is chosen or something stops a pass.

    Elsewhere it opens on the stack that is nearest its limit. `switch` counts the findings while it is folded.
    """

    def __init__(self, session: Session, inspector: QWidget, findings: QWidget) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._session, self._inspector, self._upper = session, inspector, QStackedWidget()
        self._chosen: bool | None = None
        """Whether the user has opened it or folded it."""
        self._room, self._page, self._needed, self._fresh, self._rows = 0, "", False, True, 0
        self._upper.addWidget(inspector)
        self.addWidget(self._upper)
        self.addWidget(findings)
        self.setSizes([370, 260])
        self.switch = QToolButton()
        self.switch.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.switch.setToolTip("Show or hide the stack's forces and the findings")
        self.switch.clicked.connect(self._toggle)
        # Boxes must not move from under the mouse in a drag, or between the clicks of a double click.
        self._soon = delayed(self, QApplication.doubleClickInterval(), self._unfold_unless_held)
        session.opened.connect(self._start_anew)
        session.result_changed.connect(self._follow_result)
        session.selection_changed.connect(self._follow_selection)
        session.place_shown.connect(self.unfold)
        self._start_anew()

    def take(self, own: QWidget) -> None:
        self._upper.addWidget(own)

    def show_beside(self, page: str, own: QWidget | None) -> None:
        """`own`, which it has taken before, stands in the inspector's place."""
        self._page = page
        self._upper.setCurrentWidget(own or self._inspector)
        self.setMinimumWidth(WIDTH_FOR_HULL if own else WIDTH)
        self._arrange()

    def fit_into(self, width: int) -> None:
        self._room = width
        self._arrange()

    def unfold(self) -> None:
        self._needed = True
        self._arrange()

    def _start_anew(self) -> None:
        self._rows = len({(line.level, line.row) for line in self._session.ship.lines}) + 2 * BESIDE_ROWS
        self._needed, self._fresh, self._chosen = False, True, None

    def _toggle(self) -> None:
        self._chosen = self.isHidden()
        self._arrange()

    def _show_upper(self) -> None:
        """With no stack to show, the findings have all the room."""
        session, of_hull = self._session, self._upper.currentWidget() is not self._inspector
        has_stack = bool(session.cursor and session.result and session.result.lashing)
        self._upper.setVisible(of_hull or has_stack)

    def _follow_selection(self) -> None:
        self._show_upper()
        if self._session.selection and not self._needed:
            self._soon.start()

    def _unfold_unless_held(self) -> None:
        if QApplication.mouseButtons() != Qt.MouseButton.NoButton:
            self._soon.start()
        else:
            self.unfold()

    def _follow_result(self) -> None:
        result = self._session.result
        self._needed |= result is None or result.verdict != "pass"
        self._arrange()

    def _arrange(self) -> None:
        session, of_hull = self._session, self._upper.currentWidget() is not self._inspector
        crowds = self._page == "page_bay" and self._room - WIDTH < self._rows * LEAST_BOX_WIDTH
        count = len(session.result.findings if session.result else session.problems)
        wanted = (self._needed or not crowds) and bool(count or session.ship.lines)
        shown = of_hull or (wanted if self._chosen is None else self._chosen)
        if self.parentWidget() and shown == self.isHidden():
            self.setVisible(shown)
        self._show_upper()
        self.switch.setEnabled(not of_hull)
        word = "warning" if session.result and session.result.verdict == "pass" else "finding"
        folded = f"‹  ! {counted(count, word)}" if count else "‹  No findings"
        self.switch.setText("›" if shown else folded)
        if shown and self._fresh and not session.stale:
            self._fresh = False
            self._point_at_worst()

    def _point_at_worst(self) -> None:
        session, bay = self._session, self._session.bay_result
        if session.cursor or not (bay and session.result and session.result.lashing):
            return
        exceeded = (own.check for own in bay.findings if own.check and own.severity == "exceeded")
        check = next(exceeded, None) or session.result.lashing.worst_check(bay.boxes)
        if check and (slot := Slot.parse(check.slot)):
            session.show_slot(slot, end_of(check))
            session.select(session.selection, slot)
