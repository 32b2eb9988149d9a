"""Notices that stay until their cause is gone, and the line that says whose data and who is signed in."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMenuBar

from lashing_app.desktop.banner import Banner
from lashing_app.desktop.session import Session
from lashing_app.messages.voyage import OTHER_SHIP
from lashing_app.model.finding import Finding, InputError
from lashing_app.store import access, departures, verifications

_PROMINENT = (OTHER_SHIP.code, "approval-needed-again")


class Standing:
    def __init__(self, session: Session, menu_bar: QMenuBar) -> None:
        self._session, self._menu_bar = session, menu_bar
        self.banner, self.label = Banner(session, closable=False), QLabel()
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.label.setStyleSheet("font-weight: bold; padding: 0 8px")
        menu_bar.setCornerWidget(self.label)
        for signal in (session.opened, session.standing_changed):
            signal.connect(self._look_up)
        for signal in (session.condition_changed, session.result_changed):
            signal.connect(self._show)
        self._look_up()

    def _look_up(self) -> None:
        try:
            self._due: list[Finding] = list(filter(None, [verifications.due(self._session.ship)]))
        except InputError as error:
            self._due = list(error.findings)
        self._show()

    def _show(self) -> None:
        session, ship = self._session, self._session.ship
        findings = session.result.findings if session.result else ship.findings
        self.banner.say([*(finding for finding in findings if finding.code in _PROMINENT), *self._due])
        parts = [ship.name[:60], ship.mark]
        try:
            if not session.stale and (accepted := departures.acceptance_of(ship, session.condition)):
                parts.insert(0, f"Accepted for departure by {accepted.master}")
            if user := access.current():
                parts.append(f"signed in: {user.name}")
        except InputError as error:
            self.banner.say(error.findings)
        if (text := "  ·  ".join(parts)) != self.label.text():
            self.label.setText(text)
            self._menu_bar.setCornerWidget(self.label)  # lays it out again at its new width
