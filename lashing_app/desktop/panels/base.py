"""What all panels share: resting while hidden, dimming old figures, and keeping text plain."""

import html
from collections.abc import Iterable
from typing import TypeAlias

from PySide6.QtCore import Qt, SignalInstance
from PySide6.QtGui import QShowEvent, QWheelEvent
from PySide6.QtWidgets import QBoxLayout, QComboBox, QGraphicsOpacityEffect, QLabel, QSizePolicy, QWidget

from lashing_app.desktop.session import Session
from lashing_app.desktop.wording import in_window
from lashing_app.drawing.palette import Palette
from lashing_app.present.sheet import Tone

FAILED, UNKNOWN, GOOD = "✕", "?", "✓"
NOT_ASKED = "Not checked: it is not among the subjects that were chosen."
STALE_OPACITY = 0.4
Laid: TypeAlias = QWidget | QBoxLayout | tuple[QWidget | QBoxLayout, int] | None
"""Of a row or a column. It may come with its stretch; None is spare room."""


def _laid_out(
    layout: QBoxLayout, parts: Iterable[Laid], on: QWidget | None, margin: int, gap: int
) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(gap)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QBoxLayout):
            layout.addLayout(item, stretch)
        else:
            layout.addWidget(item, stretch)
    if on:
        on.setLayout(layout)
    return layout


def row_of(*parts: Laid, on: QWidget | None = None, margin: int = 0, gap: int = 5) -> QBoxLayout:
    return _laid_out(QBoxLayout(QBoxLayout.Direction.LeftToRight), parts, on, margin, gap)


def column_of(*parts: Laid, on: QWidget | None = None, margin: int = 0, gap: int = 5) -> QBoxLayout:
    return _laid_out(QBoxLayout(QBoxLayout.Direction.TopToBottom), parts, on, margin, gap)


def ink_of(palette: Palette, tone: Tone) -> str:
    inks = {"muted": palette.muted, "good": palette.good, "failed": palette.failed}
    return palette.unknown if tone == "unknown" else inks.get(tone, palette.ink)


def plain_tip(text: str) -> str:
    """Qt takes any tool tip that looks like HTML for HTML."""
    return "<qt>{}</qt>".format(html.escape(in_window(text)).replace("\n", "<br>")) if text else ""


def mark_invalid(field: QWidget, invalid: bool) -> None:
    if bool(field.property("invalid")) != invalid:
        field.setProperty("invalid", invalid)
        field.style().unpolish(field)
        field.style().polish(field)


def apart(widget: QWidget) -> QWidget:
    """Qt paints a widget's whole parent anew when it is dimmed, so this gives it a parent of its own."""
    column_of(widget, on=(holder := QWidget()))
    return holder


class PlainText(QLabel):
    """Plain text in the window's terms, which wraps, and never widens its window."""

    def __init__(self, text: str = "", *, bold: bool = False) -> None:
        super().__init__(in_window(text), textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        policy = self.sizePolicy()
        policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
        self.setSizePolicy(policy)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)

    def setText(self, text: str) -> None:
        super().setText(in_window(text))

    def say(self, text: str, palette: Palette, tone: Tone = "plain", tip: str = "") -> None:
        self.setText(text)
        self.setToolTip(plain_tip(tip))
        if (style := f"QLabel {{ color: {ink_of(palette, tone)}; }}") != self.styleSheet():
            self.setStyleSheet(style)


class Choice(QComboBox):
    """A list that a passing mouse wheel cannot change."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Panel(QWidget):
    """`refresh` runs for each new result and palette, or on the next showing if the panel is hidden."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self._behind = session, True
        self._dimmers: list[QGraphicsOpacityEffect] = []
        self._slow: list[QGraphicsOpacityEffect] = []
        session.overdue.connect(self._dim_all)
        session.condition_changed.connect(self._dim)
        session.pending_changed.connect(self._dim)
        self.watch(session.opened, session.result_changed, session.palette_changed)

    def refresh(self) -> None:
        raise NotImplementedError

    def watch(self, *signals: SignalInstance) -> None:
        for signal in signals:
            signal.connect(self.renew)

    def dim_when_stale(self, *widgets: QWidget, at_once: bool = True) -> None:
        """Else when the result is overdue."""
        for widget in widgets:
            dimmer = QGraphicsOpacityEffect(widget)
            dimmer.setOpacity(STALE_OPACITY)
            widget.setGraphicsEffect(dimmer)
            dimmer.setEnabled(False)
            (self._dimmers if at_once else self._slow).append(dimmer)
        self._dim()

    def renew(self) -> None:
        self._behind = True
        if self.isVisible():
            self.catch_up()

    def catch_up(self) -> None:
        if self._behind:
            self._behind = False
            self.refresh()
            self._dim()

    def showEvent(self, event: QShowEvent) -> None:
        self.catch_up()
        super().showEvent(event)

    def _dim(self) -> None:
        stale, pending = self.session.stale, bool(self.session.pending)
        for dimmer in self._dimmers if stale and not pending else (*self._dimmers, *self._slow):
            dimmer.setEnabled(stale or pending)

    def _dim_all(self) -> None:
        for dimmer in self._slow:
            dimmer.setEnabled(True)
