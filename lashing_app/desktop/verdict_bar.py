"""The verdict, and the worst use in each subject. It is always in sight."""

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from lashing_app.calc.model.finding import Check, percent
from lashing_app.desktop.panels.base import plain_tip
from lashing_app.desktop.session import Session
from lashing_app.present.hull_figures import value_and_limit

HEIGHT, GAP, LEAST_VERDICT_WIDTH, MOST_TILE_WIDTH = 58, 5, 440, 190
_ORDER = ("Lashing", "Stack weight", "Draught", "Stability", "Sight line", "Shear", "Bending", "Torsion")
"""Subjects that share a page stand together."""
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class VerdictBar(QWidget):
    subject_clicked = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.setFixedHeight(HEIGHT)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        for signal in (
            session.condition_changed,
            session.result_changed,
            session.palette_changed,
            session.pending_changed,
        ):
            signal.connect(self._refresh)

    @property
    def current(self) -> bool:
        return not (self._session.stale or self._session.pending)

    @property
    def words(self) -> tuple[str, str]:
        """The verdict and its reason."""
        session = self._session
        if session.pending:
            return "NO RESULT", session.pending
        if session.stale:
            return "CALCULATING…", "The figures shown are not current"
        if session.result is None:
            return "INCOMPLETE", session.problems[0].message
        errors = [finding.message for finding in session.result.findings[:2] if finding.severity == "error"]
        reason = " ".join(errors) or session.result.headline
        return session.result.verdict.upper(), reason[:1].upper() + reason[1:]

    def tiles(self) -> list[tuple[str, Check, QRectF]]:
        worst = self._session.result.worst if self._session.result else {}
        width = min(MOST_TILE_WIDTH, (self.width() - LEAST_VERDICT_WIDTH) / max(len(worst), 1))
        left = self.width() - width * len(worst)
        subjects = [subject for subject in dict.fromkeys((*_ORDER, *worst)) if subject in worst]
        return [
            (subject, worst[subject], QRectF(left + n * width + GAP, 0, width - GAP, HEIGHT))
            for n, subject in enumerate(subjects)
        ]

    def tip_at(self, point: QPoint) -> str:
        check = next((check for _, check, area in self.tiles() if area.contains(point)), None)
        if check is None or not self.current:
            return plain_tip(self.words[1])
        value, limit = value_and_limit(check)
        return plain_tip(f"{check.name}, {check.place}\n{value}; limit {limit}\n{check.clause}")

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            self.setToolTip(self.tip_at(event.pos()))
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.subject_clicked.emit(
            next((s for s, _, area in self.tiles() if area.contains(event.position())), "")
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            tiles = self.tiles()
            self._verdict(painter, QRectF(0, 0, tiles[0][2].left() - GAP if tiles else self.width(), HEIGHT))
            for subject, check, area in tiles:
                self._tile(painter, subject, check, area)

    def _refresh(self) -> None:
        self.setAccessibleName(": ".join(self.words))
        self.update()

    def _verdict(self, painter: QPainter, area: QRectF) -> None:
        palette, (word, reason) = self._session.palette, self.words
        fill, ink = {
            "PASS": (palette.good, palette.background),
            "FAIL": (palette.failed, palette.background),
            "INCOMPLETE": (palette.unknown, palette.background),
        }.get(word, (palette.faint, palette.ink))
        if palette.dark and word in ("PASS", "FAIL", "INCOMPLETE"):  # a solid bar would light up the bridge
            fill, ink = palette.failed_fill if word == "FAIL" else palette.background, fill
        self._plate(painter, area, fill, ink if palette.dark else None)
        painter.setPen(QPen(QColor(ink), 4, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        if word == "PASS":
            painter.drawPolyline([QPointF(16, 30), QPointF(25, 39), QPointF(41, 20)])
        elif word == "FAIL":
            painter.drawLines([QPointF(18, 19), QPointF(38, 39), QPointF(38, 19), QPointF(18, 39)])
        else:
            self._text(painter, QRectF(20, 0, 30, HEIGHT), "?", 32, ink, bold=True)
        self._text(painter, QRectF(54, 4, area.width() - 60, 30), word, 23, ink, bold=True)
        self._text(painter, QRectF(54, 33, area.width() - 60, 20), reason, 13, ink)

    def _tile(self, painter: QPainter, subject: str, check: Check, area: QRectF) -> None:
        palette, failed = self._session.palette, check.exceeded and self.current
        self._plate(
            painter,
            area,
            palette.failed_fill if failed else palette.background,
            palette.failed if failed else None,
        )
        inner = area.adjusted(8, 3, -8, 0)
        self._text(painter, QRectF(inner.x(), inner.y(), inner.width(), 18), subject, 12, palette.muted)
        figure = percent(check.ratio) + " ✕" * failed if self.current else "…"
        self._text(painter, QRectF(inner.x(), 20, inner.width(), 26), figure, 18, palette.ink, bold=True)
        track = QRectF(inner.x(), HEIGHT - 10, inner.width(), 4)
        painter.fillRect(track, QColor(palette.faint))
        if self.current:
            track.setWidth(track.width() * min(1.0, check.ratio))
            painter.fillRect(track, QColor(palette.failed if failed else palette.good))

    @staticmethod
    def _plate(painter: QPainter, area: QRectF, fill: str, outline: str | None = None) -> None:
        painter.setPen(QPen(QColor(outline or fill), 2))
        painter.setBrush(QColor(fill))
        painter.drawRoundedRect(area.adjusted(1, 1, -1, -1), 5, 5)

    def _text(
        self, painter: QPainter, area: QRectF, text: str, pixels: int, ink: str, bold: bool = False
    ) -> None:
        font = QFont(self.font())
        font.setPixelSize(pixels)
        font.setBold(bold)
        painter.setFont(font)
        painter.setPen(QColor(ink))
        painter.drawText(
            area,
            _LEFT,
            painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(area.width())),
        )
