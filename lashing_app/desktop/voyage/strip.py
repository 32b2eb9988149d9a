"""Every call of the voyage with its verdict. A voyage of one departure has no strip."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QWidget

from lashing_app.calc.model.voyage import Moment
from lashing_app.desktop.canvas import colour_of, font_of
from lashing_app.desktop.panels.base import column_of, ink_of, plain_tip, row_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.voyage.verdicts import StateVerdict, Verdicts
from lashing_app.drawing.shapes import Colour

_SHORT = {"arrival": "Arrival", "discharged": "Discharged", "departure": "Departure"}
HEIGHT = 38


class Strip(QWidget):
    page_wanted = Signal()

    def __init__(self, session: Session, verdicts: Verdicts) -> None:
        super().__init__()
        self._session, self._verdicts = session, verdicts
        self.whole, self._scroll = _Plate(), QScrollArea(widgetResizable=True)
        self.calls: list[_Plate] = []
        self.states: dict[Moment, _Plate] = {}
        self.whole.setFixedSize(170, HEIGHT)
        self.whole.clicked.connect(self.page_wanted)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.horizontalScrollBar().rangeChanged.connect(self._fit)
        row_of(self.whole, (self._scroll, 1), on=self).setAlignment(self.whole, Qt.AlignmentFlag.AlignTop)
        verdicts.changed.connect(self._refresh)
        session.palette_changed.connect(self._refresh)
        session.moment_changed.connect(lambda: QTimer.singleShot(0, self, self._bring_into_sight))
        self._fit()
        self._refresh()

    def handlers(self) -> dict[str, Callable[[], object]]:
        return {
            "next_call": partial(self._step_call, 1),
            "previous_call": partial(self._step_call, -1),
            "next_state": partial(self._step_state, 1),
            "previous_state": partial(self._step_state, -1),
        }

    def _step_state(self, by: int) -> None:
        moments = self._session.voyage.moments
        if 0 <= (at := moments.index(self._session.moment) + by) < len(moments):
            self._session.go_to_moment(moments[at])

    def _step_call(self, by: int) -> None:
        self._session.go_to_moment(Moment(self._session.moment.call + by))

    def _fit(self) -> None:
        bar = self._scroll.horizontalScrollBar()
        self.setFixedHeight(HEIGHT + (bar.sizeHint().height() if bar.maximum() else 0))

    def _bring_into_sight(self) -> None:
        if button := self.states.get(self._session.moment):
            self._scroll.ensureWidgetVisible(button, 200, 0)

    def _lay_out(self, moments: list[Moment]) -> None:
        self.states = {moment: _Plate() for moment in moments}
        self.calls = [_Plate() for _ in range(moments[-1].call + 1)]
        for button in (*self.calls, *self.states.values()):
            button.setFixedHeight(HEIGHT // 2)
        tiles = []
        for number, head in enumerate(self.calls):
            own = (button for moment, button in self.states.items() if moment.call == number)
            tiles.append(column_of(head, row_of(*own, gap=0), gap=0))
            head.clicked.connect(partial(self._go_to, Moment(number)))
        for moment, button in self.states.items():
            button.clicked.connect(partial(self._go_to, moment))
        row_of(*tiles, None, on=(inner := QWidget()), gap=8)
        if old := self._scroll.takeWidget():
            old.deleteLater()
        self._scroll.setWidget(inner)

    def _go_to(self, moment: Moment, _checked: bool = False) -> None:
        self._session.go_to_moment(moment)

    def _refresh(self) -> None:
        voyage, verdicts = self._session.voyage, self._verdicts
        self.setHidden(voyage.is_single)
        if voyage.is_single:
            return
        if voyage.moments != list(self.states):
            self._lay_out(voyage.moments)
        whole = verdicts.of_voyage()
        self._show(self.whole, f"Whole voyage\n{whole.sign} {whole.word}", "Whole voyage", whole, bold=True)
        for number, (call, head) in enumerate(zip(voyage.calls, self.calls, strict=True)):
            verdict, name = verdicts.of_call(number), f"{number + 1}  {call.port[:20]}"
            self._show(head, f"{name}   {verdict.sign} {verdict.word}", name, verdict, bold=True)
        for moment, button in self.states.items():
            verdict = verdicts.of_state(moment)
            name = voyage.name_of(moment)
            text = f"{verdict.sign} {_SHORT[moment.stage]}"
            self._show(button, text, name, verdict, shown=moment == self._session.moment)

    def _show(
        self,
        button: "_Plate",
        text: str,
        name: str,
        verdict: StateVerdict,
        *,
        bold: bool = False,
        shown: bool = False,
    ) -> None:
        palette, tone = self._session.palette, self._verdicts.tone_of(verdict)
        fills = {"failed": palette.failed_fill, "unknown": palette.unknown_fill}
        fill = fills.get(tone, palette.background)
        button.show_look((fill, ink_of(palette, tone), palette.ink if shown else fill), bold)
        button.setText(text.replace("&", "&&"))
        button.setAccessibleName(f"{name}: {verdict.word}")
        button.setToolTip(plain_tip(f"{name}: {verdict.word}\n{verdict.reason}"))


class _Plate(QPushButton):
    """It paints itself, since a style sheet for each new verdict is slow."""

    def __init__(self) -> None:
        super().__init__()
        self._colours = ("", "", "")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the menu's keys go from state to state
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def show_look(self, colours: tuple[Colour, Colour, Colour], bold: bool) -> None:
        """The fill, the ink and the edge."""
        if colours != self._colours:
            self._colours = colours
            self.setFont(font_of(13 if bold else 12, bold))
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(
            self.fontMetrics().size(Qt.TextFlag.TextShowMnemonic, self.text()).width() + 14, HEIGHT // 2
        )

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        fill, ink, edge = map(colour_of, self._colours)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), edge)
            painter.fillRect(self.rect().adjusted(2, 2, -2, -2), fill)
            painter.setPen(ink)
            painter.drawText(
                self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextShowMnemonic, self.text()
            )
