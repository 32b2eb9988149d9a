"""A list of cards whose text wraps. Only those in sight are made and measured, so a long list costs no more."""

import re
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPoint, QRect, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetrics,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QResizeEvent,
)
from PySide6.QtWidgets import QHeaderView, QTableView

from lashing_app.desktop.panels.base import ink_of
from lashing_app.desktop.panels.figures import Index
from lashing_app.desktop.session import Session
from lashing_app.drawing.palette import Palette, blend
from lashing_app.present.sheet import Tone

_ROOT = QModelIndex()
_WRAPPED = int(Qt.TextFlag.TextWordWrap)
_LEFT, _RIGHT, _INDENT, _EDGE, _OPENER = 11, 6, 10, 4, 16
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(t|m|ft|kN)\b|%)")
_USUAL_HEIGHT, _MOST_KEPT = 60, 80


class Card(NamedTuple):
    tone: Tone
    title: str = ""
    figure: str = ""
    """To the right of the title."""
    text: str = ""
    under: str = ""
    action: str = ""
    fold: Literal["", "shut", "open", "inner"] = ""
    """An inner card belongs to the open one above it."""

    @property
    def words(self) -> str:
        return "\n".join(
            filter(None, (f"{self.title}  {self.figure}".strip(), self.text, self.under, self.action))
        )


def card_picture(
    card: Card, width: int, font: QFont, palette: Palette, fill: QColor, scale: float
) -> QPixmap:
    bold, inner = QFont(font), card.fold == "inner"
    bold.setBold(True)
    left, pad = _LEFT + (_INDENT if inner else 0), 3 if inner else 5
    right = width - _RIGHT
    ink = ink_of(palette, card.tone)
    beside = QFontMetrics(bold).horizontalAdvance(f"{card.figure} ") if card.figure else 0
    beside += 0 if inner else _OPENER
    texts: list[tuple[QRect, int, str, QFont, str]] = []
    y = pad
    for text, own_font, colour in (
        (card.title, bold, ink),
        (card.text, font, palette.ink),
        (card.under, font, palette.muted),
        (card.action and f"To do: {card.action}", font, palette.accent),
    ):
        if text := _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", text):
            room = QRect(left, y, right - left - (0 if texts else beside), 1 << 16)
            flags, metrics = _WRAPPED, QFontMetrics(own_font)
            if (taken := metrics.boundingRect(room, flags, text)).width() > room.width():
                flags = int(Qt.TextFlag.TextWrapAnywhere)
                taken = metrics.boundingRect(room, flags, text)
            texts.append((room, flags, text, own_font, colour))
            y += taken.height() + 1
    height = y + pad
    picture = QPixmap(round(width * scale), round(height * scale))
    picture.setDevicePixelRatio(scale)
    picture.fill(fill)
    with QPainter(picture) as painter:
        stripes = {"near": palette.near_fill, "plain": palette.steel, "muted": palette.faint}
        painter.fillRect(0, 0, _EDGE, height + 1, QColor(stripes.get(card.tone, ink)))
        painter.fillRect(left if inner else 0, 0, width, 1, QColor(palette.faint))
        for room, flags, text, own_font, colour in texts:
            painter.setFont(own_font)
            painter.setPen(QColor(colour))
            painter.drawText(room, flags, text)
        painter.setFont(bold)
        painter.setPen(QColor(ink))
        corner = QRect(left, pad, right - left - (0 if inner else _OPENER), height)
        painter.drawText(corner, int(Qt.AlignmentFlag.AlignRight), card.figure)
        if card.fold in ("shut", "open"):
            points = ((-2, -4), (2, 0), (-2, 4)) if card.fold == "shut" else ((-4, -2), (0, 2), (4, -2))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(palette.muted), 1.6))
            painter.drawPolyline([QPoint(right - 5 + x, pad + 8 + y) for x, y in points])
    return picture


class _CardModel(QAbstractTableModel):
    def __init__(self, view: "CardList") -> None:
        super().__init__(view)
        self.count = 0
        self.card_at: Callable[[int], Card] = lambda _: Card("plain")

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else 1

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        """For a screen reader, and for copying."""
        return self.card_at(index.row()).words if role == Qt.ItemDataRole.DisplayRole else None


class CardList(QTableView):
    chosen = Signal(int)
    """The row that the user moved to with the keys."""
    pressed_on = Signal(int)
    """The row that the user clicked, or pressed Enter on."""

    def __init__(self, session: Session, name: str) -> None:
        super().__init__(showGrid=False)
        self.session, self.cards = session, _CardModel(self)
        self._pictures: dict[tuple[object, ...], QPixmap] = {}
        self.setAccessibleName(name)
        self.setModel(self.cards)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTabKeyNavigation(False)
        self.setAutoScroll(False)
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(_USUAL_HEIGHT)
        for heads in (self.horizontalHeader(), self.verticalHeader()):
            heads.hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalScrollBar().setSingleStep(20)
        self.verticalScrollBar().valueChanged.connect(self._fit)
        self.clicked.connect(lambda index: self.pressed_on.emit(index.row()))

    def show_cards(self, count: int, card_at: Callable[[int], Card]) -> None:
        """The list stays where it was scrolled to."""
        top = max(self.rowAt(0), 0)
        hidden = -self.rowViewportPosition(top)
        made: dict[int, Card] = {}
        self.cards.card_at = lambda row: made.get(row) or made.setdefault(row, card_at(row))
        if count != self.cards.count:
            self.cards.beginResetModel()
            self.cards.count = count
            self.cards.endResetModel()
            if top < count and (top or hidden):
                self._measure(top, 1, self.viewport().height() + hidden)
                self.updateGeometries()
                self.verticalScrollBar().setValue(self.verticalHeader().sectionPosition(top) + hidden)
        self._fit()
        self.viewport().update()

    def mark_row(self, row: int) -> None:
        self.setCurrentIndex(self.cards.index(row, 0))

    def bring_into_sight(self, first: int, last: int) -> None:
        """All of these rows if there is room, and else from the first."""
        room = self.viewport().height()
        self._measure(first, -1, 2 * room)
        last = min(last, self._measure(first, 1, room))
        self.updateGeometries()
        heads, bar = self.verticalHeader(), self.verticalScrollBar()
        top, bottom = heads.sectionPosition(first), heads.sectionPosition(last) + heads.sectionSize(last)
        bar.setValue(min(top, max(bar.value(), bottom - room)))

    def paintEvent(self, event: QPaintEvent) -> None:
        first, last = self.rowAt(event.rect().top()), self.rowAt(event.rect().bottom())
        with QPainter(self.viewport()) as painter:
            for row in range(first, last + 1 if last >= 0 else self.cards.count) if first >= 0 else ():
                painter.drawPixmap(0, self.rowViewportPosition(row), self._picture(row))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex().row()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and before >= 0:
            self.pressed_on.emit(before)
            return
        super().keyPressEvent(event)
        if (row := self.currentIndex().row()) != before:
            self.chosen.emit(row)

    def keyboardSearch(self, search: str) -> None:
        """Qt's own would make every card to compare it."""

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        top = max(self.rowAt(0), 0)
        self._measure(top, 1, self.viewport().height() - self.rowViewportPosition(top))

    def _measure(self, row: int, step: int, room: int) -> int:
        """Give rows their heights, from this one up or down until the room is filled. Returns the last."""
        while 0 <= row < self.cards.count and room > 0:
            height = round(self._picture(row).deviceIndependentSize().height())
            if height != self.rowHeight(row):
                self.setRowHeight(row, height)
            room, row = room - height, row + step
        return row - step

    def _picture(self, row: int) -> QPixmap:
        card, palette, scale = self.cards.card_at(row), self.session.palette, self.devicePixelRatioF()
        width, current = self.viewport().width(), row == self.currentIndex().row()
        key = card, width, current, palette.background, scale
        if key not in self._pictures:
            if len(self._pictures) > _MOST_KEPT:
                self._pictures.clear()
            fill = blend(palette.rod, palette.background, 0.16) if current else palette.background
            self._pictures[key] = card_picture(
                card, max(width, 120), self.font(), palette, QColor(fill), scale
            )
        return self._pictures[key]
