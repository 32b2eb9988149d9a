"""The verdict of every state of the voyage. The one that is shown comes first; the others follow in the background."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.scope import ESTIMATE_ONLY
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.voyage import Moment
from lashing_app.calc.voyage import assess_moment, is_unchecked
from lashing_app.desktop.panels.base import FAILED, GOOD, UNKNOWN
from lashing_app.desktop.session import Session
from lashing_app.desktop.worker import LatestOnly, findings_of
from lashing_app.present.sheet import Tone

WAITING, UNCHECKED = "waiting", "not checked"
_LOOKS: dict[str, tuple[str, Tone]] = {
    "FAIL": (FAILED, "failed"),
    ESTIMATE_ONLY: (UNKNOWN, "unknown"),
    "INCOMPLETE": (UNKNOWN, "unknown"),
    WAITING: ("…", "muted"),
    "PASS": (GOOD, "good"),
    UNCHECKED: ("–", "muted"),
}
"""The worst comes first."""


class StateVerdict(NamedTuple):
    """All that is kept of a result."""

    word: str = WAITING
    reason: str = "It is being calculated."

    @property
    def sign(self) -> str:
        return _LOOKS[self.word][0]


class Verdicts(QObject):
    changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session, self._worker = session, LatestOnly(self)
        self._known: dict[Moment, tuple[Condition, StateVerdict]] = {}
        self._asked = session.moment
        self._worker.done.connect(lambda verdict: self._keep(self._asked, verdict))
        self._worker.failed.connect(lambda error: self._keep(self._asked, _refused(findings_of(error))))
        session.opened.connect(self._known.clear)
        session.condition_changed.connect(self._drop_outdated)
        session.result_changed.connect(self._take_shown)
        session.pending_changed.connect(self.changed)

    def close(self) -> None:
        self._worker.forget()
        self._worker.close()

    @property
    def complete(self) -> bool:
        return all(moment in self._known for moment in self._session.voyage.moments)

    def of_state(self, moment: Moment) -> StateVerdict:
        """While a field shows what the voyage does not hold, none is current."""
        if self._session.pending:
            return StateVerdict(WAITING, self._session.pending)
        return self._known[moment][1] if moment in self._known else StateVerdict()

    def of_call(self, call: int) -> StateVerdict:
        return _worst(self.of_state(own) for own in self._session.voyage.moments if own.call == call)

    def of_voyage(self) -> StateVerdict:
        return _worst(map(self.of_call, range(len(self._session.voyage.calls))))

    def tone_of(self, verdict: StateVerdict) -> Tone:
        """An invented ship's pass is nobody's green light."""
        invented = self._session.ship.standing == "demonstration"
        return "plain" if invented and verdict.word == "PASS" else _LOOKS[verdict.word][1]

    def _drop_outdated(self) -> None:
        session = self._session
        self._worker.forget()
        moments = () if session.voyage.is_single else session.voyage.moments
        for moment, (condition, verdict) in list(self._known.items()):
            del self._known[moment]
            if moment in moments and _alike(condition, present := session.course.condition(moment)):
                self._known[moment] = present, verdict
        self.changed.emit()

    def _take_shown(self) -> None:
        """A partial check says too little, so that state is then assessed whole like the others."""
        session = self._session
        if session.only:
            self._go_on()
        else:
            self._keep(session.moment, _of(session.result) if session.result else _refused(session.problems))

    def _keep(self, moment: Moment, verdict: StateVerdict) -> None:
        self._known[moment] = self._condition(moment), verdict
        self.changed.emit()
        self._go_on()

    def _condition(self, moment: Moment) -> Condition:
        session = self._session
        return session.condition if moment == session.moment else session.course.condition(moment)

    def _go_on(self) -> None:
        session = self._session
        waiting = [moment for moment in session.voyage.moments if moment not in self._known]
        if waiting and not session.voyage.is_single:
            self._asked = moment = min(waiting, key=lambda own: abs(own.call - session.moment.call))
            self._worker.submit(partial(_assessed, session.ship, self._condition(moment), moment))


def _alike(one: Condition, other: Condition) -> bool:
    """Also in the names of ships, which equality passes over."""
    return one is other or (one, one.saved_for, one.listed_for) == (other, other.saved_for, other.listed_for)


def _assessed(ship: Ship, condition: Condition, moment: Moment) -> StateVerdict:
    return _of(assess_moment(ship, condition, moment))


def _of(result: Result) -> StateVerdict:
    if is_unchecked(result):
        return StateVerdict(UNCHECKED, "Nothing is known that could be checked in this state.")
    return StateVerdict(result.verdict_word, result.headline)


def _refused(findings: tuple[Finding, ...]) -> StateVerdict:
    return StateVerdict("INCOMPLETE", findings[0].message)


def _worst(verdicts: Iterable[StateVerdict]) -> StateVerdict:
    worst = min(verdicts, key=lambda own: list(_LOOKS).index(own.word))
    return worst._replace(word="INCOMPLETE") if worst.word == UNCHECKED else worst
