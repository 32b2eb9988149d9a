"""The verdict, what it covers, and a tile for each subject. It is always in sight."""

from functools import lru_cache

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from lashing_app.calc.model.finding import nearness
from lashing_app.calc.model.goods import GoodsResult
from lashing_app.calc.model.result.scope import ESTIMATE_ONLY
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.model.words import counted
from lashing_app.calc.subjects.dangerous_goods import CONDITIONAL
from lashing_app.desktop.canvas import font_of
from lashing_app.desktop.panels.base import FAILED, GOOD, UNKNOWN, plain_tip
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.caption import Caption, paint_text
from lashing_app.desktop.views.tips import in_words
from lashing_app.drawing.palette import NEAR_LIMIT, blend
from lashing_app.present.grouping.causes import suspect_figure
from lashing_app.present.numbers import use_text
from lashing_app.present.subjects import nearest_checks
from lashing_app.present.tiles import leading_check, subject_tile

HEIGHT, GAP, LEAST_VERDICT_WIDTH, FIGURE_WIDTH = 44, 3, 400, 72
SCOPE_LINE, INDENT = 16, 4
_SKIPPED = {"not-checked": "not checked", "not-applicable": "none"}


class VerdictBar(QWidget):
    subject_clicked = Signal(str)
    """Its id; "" for the verdict itself."""
    painted_current = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.scope = session, Caption()
        self.scope.setFont(font_of(12))
        self.setFixedHeight(HEIGHT + SCOPE_LINE)
        self.scope.setParent(self)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        session.outdated.connect(self._refresh)
        session.pending_changed.connect(self._refresh)
        session.result_changed.connect(self.repaint)  # before the panels and drawings take their turns
        self._refresh()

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
        if not errors and (suspect := suspect_figure(session.result)):
            reason = f"{suspect.brief}; {reason}"
        return session.result.verdict_word, reason[:1].upper() + reason[1:]

    @property
    def state_name(self) -> str:
        """Which state the verdict is of, where the voyage has others."""
        voyage = self._session.voyage
        return "" if voyage.is_single else voyage.name_of(self._session.moment)

    def tiles(self) -> list[tuple[SubjectResult, QRectF]]:
        subjects = self._session.result.shown_subjects if self._session.result else ()
        if not self._session.ship.lines:
            subjects = tuple(filter(self._concerns_bulk_carrier, subjects))
        measure = self.scope.fontMetrics().horizontalAdvance
        needs = [max(measure(subject.covered), FIGURE_WIDTH) + 16 for subject in subjects]
        scale = min(1.6, (self.width() - LEAST_VERDICT_WIDTH) / max(sum(needs), 1))
        lefts = [self.width() - scale * sum(needs[at:]) + GAP for at in range(len(needs))]
        areas = [QRectF(left, 0, scale * need - GAP, HEIGHT) for left, need in zip(lefts, needs, strict=True)]
        return list(zip(subjects, areas, strict=True))

    def _concerns_bulk_carrier(self, subject: SubjectResult) -> bool:
        """The scope still names what was not checked."""
        idle = subject.status == "not-checked" and subject.id in ("lashing", "stack-weight", "torsion")
        return not (idle or subject.status == "not-applicable")

    def figure_of(self, subject: SubjectResult) -> str:
        if not self.current:
            return "…"
        use = use_text(check) if (check := leading_check(subject)) else ""
        marked = {"fail": f"{use} {FAILED}", "incomplete": f"{use} {UNKNOWN}", **_SKIPPED}
        if subject.findings and not use:
            marked["pass"] = counted(_warnings_of(subject), "warning")
        else:
            marked["pass"] = subject_tile(subject).text.replace("OK", GOOD)
        return marked.get(self._status_of(subject), use).strip()

    def look_of(self, subject: SubjectResult) -> str:
        """Its status; or of a pass, "near" with little to spare and "full" where that is usual. "" if stale."""
        status = self._status_of(subject) if self.current else ""
        if status == "pass" and subject_tile(subject).tone == "near":
            return "near"
        return "full" if status == "pass" and round(subject.use or 0, 2) >= NEAR_LIMIT else status

    def _status_of(self, subject: SubjectResult) -> str:
        """One that fails on estimates alone is shown as uncertain."""
        result = self._session.result
        return "incomplete" if result and result.over_on_estimates(subject.findings) else subject.status

    def tip_at(self, point: QPoint) -> str:
        subject = self._subject_at(point)
        if subject is None or not self.current:
            return plain_tip(self.words[1])
        lines = [f"{subject.covered}: {subject.status.replace('-', ' ')}", subject.reason]
        if self._status_of(subject) != subject.status:
            lines[0] = f"{subject.title}: over a limit on estimated ship data"
        for check in nearest_checks(subject):
            lines += [check.place.capitalize(), in_words(check)]
        if subject.status == "pass":
            lines += [finding.message for finding in subject.findings[:3]]
        if not subject.skipped:
            lines += [f"Not checked: {lack}" for lack in subject.lacks]
        return plain_tip("\n".join(filter(None, lines)))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            self.setToolTip(self.tip_at(event.pos()))
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        subject = self._subject_at(event.position().toPoint())
        self.subject_clicked.emit(subject.id if subject else "")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            tiles = self.tiles()
            self._verdict(painter, QRectF(0, 0, tiles[0][1].left() - GAP if tiles else self.width(), HEIGHT))
            for subject, area in tiles:
                self._tile(painter, subject, area)
        if self.current:
            self.painted_current.emit()

    def _subject_at(self, point: QPoint) -> SubjectResult | None:
        return next((subject for subject, area in self.tiles() if area.contains(point)), None)

    def _refresh(self) -> None:
        """A scope that is not current is blank, and keeps its height so that the pages do not jump."""
        result, only = self._session.result, f"{self.state_name} only. " if self.state_name else ""
        self.scope.setText(only + result.scope if result and self.current else "")
        self._fit_scope()
        self.setAccessibleName(only + ": ".join(self.words))
        self.update()

    def _fit_scope(self) -> None:
        """Not by a layout, which would miss a height that is set while the bar is being resized."""
        self.scope.resize(self.width() - INDENT, self.scope.height())
        if self.scope.text():
            self.setFixedHeight(HEIGHT + max(SCOPE_LINE, self.scope.needed_height() + 1))
        self.scope.setGeometry(self.rect().adjusted(INDENT, HEIGHT, 0, 0))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scope()

    def _verdict(self, painter: QPainter, area: QRectF) -> None:
        palette, (word, reason) = self._session.palette, self.words
        invented = self._session.ship.standing == "demonstration"  # her pass is nobody's green light
        fill, ink = {
            "PASS": (palette.muted if invented else palette.good, palette.background),
            "FAIL": (palette.failed, palette.background),
            "INCOMPLETE": (palette.unknown, palette.background),
            ESTIMATE_ONLY: (palette.unknown, palette.background),
        }.get(word, (palette.faint, palette.ink))
        if palette.dark and fill != palette.faint:  # a solid bar would light up the bridge
            fill, ink = palette.failed_fill if word == "FAIL" else palette.background, fill
        _plate(painter, area, fill, ink if palette.dark else None)
        painter.setPen(QPen(QColor(ink), 4, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        if word == "PASS":
            painter.drawPolyline([QPointF(14, 23), QPointF(23, 32), QPointF(39, 13)])
        elif word == "FAIL":
            painter.drawLines([QPointF(16, 12), QPointF(36, 32), QPointF(36, 12), QPointF(16, 32)])
        else:
            paint_text(painter, QRectF(20, 0, 30, HEIGHT), "?", 32, ink, bold=True)
        if invented:
            word = f"{'DEMO' if self.state_name or self._session.only else 'DEMONSTRATION'}: {word}"
        if self._session.only and self.current:
            word += " · partial check"
        if self.state_name:
            word += f" · {self.state_name}"
        paint_text(
            painter,
            QRectF(50, 2, area.width() - 54, 23),
            word,
            18 if self.state_name or invented else 20,
            ink,
            bold=True,
        )
        paint_text(painter, QRectF(50, 23, area.width() - 54, 18), reason, 13, ink)

    def _tile(self, painter: QPainter, subject: SubjectResult, area: QRectF) -> None:
        palette, look = self._session.palette, self.look_of(subject)
        fill, edge, bar = {
            "fail": (palette.failed_fill, palette.failed, palette.failed),
            "incomplete": (palette.unknown_fill, palette.unknown, palette.unknown),
            "near": (
                blend(palette.near_fill, palette.background, 0.4),
                palette.near_fill,
                blend(palette.dangerous, palette.near_fill, 0.45),
            ),
            "full": (palette.background, None, palette.steel),
        }.get(look, (palette.faint if subject.status in _SKIPPED else palette.background, None, palette.good))
        _plate(painter, area, fill, edge)
        left, width, figure = area.x() + 6, area.width() - 10, self.figure_of(subject)
        paint_text(painter, QRectF(left, 2, width, 16), subject.covered, 12, palette.muted)
        line = QRectF(left, 16, width, 20)
        if subject.status in _SKIPPED:
            paint_text(painter, line, figure, 12, palette.muted)
            return
        paint_text(painter, line, figure, 16 if len(figure) < 8 else 14, palette.ink, bold=True)
        if not (self.current and subject.worst):
            return
        if look == "near":
            paint_text(painter, line.adjusted(width - 25, 2, 2, 0), "near", 11, palette.ink)
        track = QRectF(left, HEIGHT - 8, width - 2, 3)
        painter.fillRect(track, QColor(palette.background if look == "near" else palette.faint))
        track.setWidth(track.width() * min(1.0, nearness(subject.worst)))
        painter.fillRect(track, QColor(bar))


def _warnings_of(subject: SubjectResult) -> int:
    """One finding stands for all the conflicts of goods under one rule, and the Goods page lists each."""
    if not isinstance(goods := subject.details, GoodsResult):
        return len(subject.findings)
    return len(goods.conflicts) + sum(own.code != CONDITIONAL.code for own in subject.findings)


def _plate(painter: QPainter, area: QRectF, fill: str, outline: str | None) -> None:
    size, ratio = area.size().toSize(), painter.device().devicePixelRatioF()
    painter.drawPixmap(round(area.x()), 0, _plate_picture(size.width(), ratio, fill, outline or fill))


@lru_cache(maxsize=64)
def _plate_picture(width: int, ratio: float, fill: str, outline: str) -> QPixmap:
    """Smooth corners are slow to paint."""
    picture = QPixmap(QSize(max(width, 1), HEIGHT) * ratio)
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(outline), 2))
        painter.setBrush(QColor(fill))
        painter.drawRoundedRect(QRectF(1, 1, width - 2, HEIGHT - 2), 5, 5)
    return picture
