"""Notices that stay until their cause is gone, and the line that says whose data and who is signed in."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QLabel, QMenuBar

from lashing_app.calc.assessment.identity import other_ship
from lashing_app.calc.messages.doubts import OTHER_SHIP
from lashing_app.calc.messages.stow import NO_SUCH_SLOT
from lashing_app.calc.messages.voyage import NO_STACKS
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.voyage import Moment
from lashing_app.desktop.banner import Banner
from lashing_app.desktop.documents import Documents
from lashing_app.desktop.session import Session
from lashing_app.desktop.worker import LatestOnly, findings_of
from lashing_app.messages.notices import HEADINGS
from lashing_app.messages.program import ON_DEMONSTRATION, SHIP_UNREADABLE
from lashing_app.messages.ship import ESTIMATED
from lashing_app.store import access, departures, verifications

_PROMINENT = (*HEADINGS, ESTIMATED.code, SHIP_UNREADABLE.code)
_MISFITS = (OTHER_SHIP.code, NO_SUCH_SLOT.code, NO_STACKS.code)


def _brief(finding: Finding) -> Finding:
    """The long list of what is estimated is left to the findings."""
    if finding.code != ESTIMATED.code:
        return finding
    return replace(finding, message=f"{finding.message.partition('. ')[0]}.")


class Standing:
    def __init__(self, session: Session, menu_bar: QMenuBar, label: QLabel, documents: Documents) -> None:
        """`label` is in the corner of the menu bar."""
        self._session, self._menu_bar, self._documents = session, menu_bar, documents
        self.banner, self.label = Banner(session, closable=False), label
        self.banner.setParent(documents.window)  # or a notice would show it as a window of its own
        self._void: dict[Moment, bool] = {}
        """For each state that has been seen accepted, whether it has changed since."""
        session.opened.connect(self._void.clear)
        for signal in (session.opened, session.standing_changed):
            signal.connect(self._look_up)
        self._accepted: Acceptance | None = None
        self._finder = LatestOnly(session)  # an acceptance is found by a digest of every box
        self._finder.done.connect(self._found)
        self._finder.failed.connect(lambda error: self.banner.say(findings_of(error)))
        session.condition_changed.connect(self._edited)
        session.result_changed.connect(self._show)
        self._look_up()

    def _look_up(self) -> None:
        try:
            self._due: list[Finding] = list(filter(None, [verifications.due(self._session.ship)]))
        except InputError as error:
            self._due = list(error.findings)
        self._show(at_once=True)

    def close(self) -> None:
        self._finder.close()

    def _edited(self) -> None:
        self._finder.forget()
        if self._accepted:
            self._show_acceptance(None)

    def _show(self, *, at_once: bool = False) -> None:
        session, ship = self._session, self._session.ship
        if session.result:
            findings = tuple(finding for finding in session.result.findings if not finding.is_confirmable)
        else:  # another ship's tanks leave no result, and the cause must be said all the more
            findings = (*other_ship(ship, session.condition.header), *ship.findings)
        prominent = [_brief(finding) for finding in findings if finding.code in _PROMINENT]
        notices = list(dict.fromkeys([*prominent, *self._due, *self._on_demonstration()]))
        # Doubts have a strip of their own, where that of another ship carries the offer.
        offered = session.result and any(doubt.code == OTHER_SHIP.code for doubt in session.result.doubts)
        if not offered and any(finding.code in _MISFITS for finding in findings):
            self._offer_a_ship(notices)
        else:
            self.banner.say(notices)
        self._show_acceptance(None)
        if (
            departures.any_accepted()
            and not (session.stale or session.only)
            and session.moment.stage == "departure"
        ):
            find = partial(departures.acceptance_of, ship, session.condition)
            if not at_once:
                self._finder.submit(find)
                return
            try:
                self._found(find())
            except InputError as error:
                self.banner.say(error.findings)

    def _on_demonstration(self) -> list[Finding]:
        """A plan that names another ship raises a doubt. One that names none would be judged in silence."""
        ship, header = self._session.ship, self._session.condition.header
        nameless = header.file_name and not (header.vessel or header.call_sign or header.imo)
        if ship.standing == "demonstration" and nameless and not self._session.read_only:
            return [ON_DEMONSTRATION.finding(file=header.file_name, ship=ship.name)]
        return []

    def _found(self, accepted: Acceptance | None) -> None:
        if accepted or self._session.moment in self._void:
            self._void[self._session.moment] = not accepted
        self._show_acceptance(accepted)

    def _show_acceptance(self, accepted: Acceptance | None) -> None:
        self._accepted, ship = accepted, self._session.ship
        parts = [ship.name[:60], ship.mark] if self._documents.has_ship else []
        if accepted:
            parts.insert(0, f"Accepted for departure by {accepted.master}")
        elif self._void.get(self._session.moment):
            parts.insert(0, "ACCEPTANCE VOID: changed since")
        if user := access.current():
            parts.append(f"signed in: {user.name}")
        if (text := "  ·  ".join(parts)) != self.label.text():
            self.label.setText(text)
            self._menu_bar.setCornerWidget(self.label)  # lays it out again at its new width

    def _offer_a_ship(self, notices: list[Finding]) -> None:
        from lashing_app.desktop.exchange import fitting, ships

        ship, condition = self._session.ship, self._session.condition
        if offer := ships.offer_for(self._documents, condition):
            if not any(notice.code == OTHER_SHIP.code for notice in notices):
                notices = [*fitting.misfits(ship, condition), *notices]
            self.banner.say(notices, *offer)
        else:
            self.banner.say(notices)
