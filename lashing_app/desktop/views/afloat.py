"""The header's end draughts, trim, list and GM. It is blank while there is no current figure."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from lashing_app.calc.model.condition.loading import DEPARTURE
from lashing_app.calc.model.voyage import STAGES
from lashing_app.desktop.panels.base import FAILED, ink_of, plain_tip
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.caption import paint_text
from lashing_app.present.afloat import NAMES, afloat_figures, gm_checks
from lashing_app.present.sheet import Tile

STATE_WIDTH, WIDTHS, HEIGHT = 68, (116, 116, 76, 104), 29


class AfloatFigures(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._wanted = session, ""
        self.state_name, self.figures = "", list[Tile]()
        self.setFixedSize(STATE_WIDTH + sum(WIDTHS), HEIGHT)
        for signal in (session.outdated, session.pending_changed):
            signal.connect(self._refresh)
        self._refresh()

    def show_state(self, name: str) -> None:
        """Of the tanks. With no name, the first."""
        if name != self._wanted:
            self._wanted = name
            self._refresh()

    def _refresh(self) -> None:
        session, result, tip = self._session, self._session.result, ""
        states = result.states if result else ()
        state = next((own for own in states if own.state == self._wanted), states[0] if states else None)
        name = state.state if state else DEPARTURE
        self.state_name = name.replace(DEPARTURE, STAGES[session.moment.stage]).capitalize()
        if session.stale or session.pending:
            self.figures = [Tile(label, "…", "muted") for label in NAMES]
        elif result and state and state.flotation:
            self.figures = afloat_figures(result, state)
            tip = "\n".join(
                ["Computed from the tanks and cargo. The draughts are at the perpendiculars."]
                + [f"Least GM {check.limit:.2f} m: {check.clause}" for check in gm_checks(result, state)]
            )
        else:
            self.figures = [Tile(label, "–", "muted") for label in NAMES]
            tip = "She is outside her tables." if state else "Not computed. It needs the tanks (F6)."
        self.setToolTip(plain_tip(tip))
        self.setAccessibleName("; ".join([self.state_name, *(f"{own[0]} {own[1]}" for own in self.figures)]))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, left = self._session.palette, STATE_WIDTH
        with QPainter(self) as painter:
            first, _, rest = self.state_name.partition(" ")
            paint_text(painter, QRectF(0, 0, left - 4, 13), first if rest else "Afloat on", 11, palette.muted)
            paint_text(painter, QRectF(0, 13, left - 4, 16), rest or first.lower(), 12, palette.ink)
            for (label, text, tone), width in zip(self.figures, WIDTHS, strict=True):
                sign = f" {FAILED}" if tone == "failed" else ""
                ink = ink_of(palette, tone)
                paint_text(
                    painter, QRectF(left, 0, width, 13), label + sign, 11, ink if sign else palette.muted
                )
                paint_text(painter, QRectF(left, 13, width, 16), text, 13, ink, bold=True)
                left += width
