"""The warnings that stand beside the verdict on every screen and page, since it means less with them."""

from collections.abc import Iterable

from lashing_app.calc.messages import doubts, stow, voyage
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.subjects import strength
from lashing_app.messages import store, verification

_NEED_A_REASON = {
    doubts.OTHER_SHIP.code: "the plan names another ship",
    verification.LAST_FAILED.code: "the test conditions did not agree",
    verification.HISTORY_LOST.code: "it is not known whether the test conditions agreed",
    strength.HARBOUR.code: "harbour limits, not for going to sea",
    voyage.LOW_WIND.code: "less wind than the rule's",
    stow.UNLISTED_RIGGING.code: "rods that the ship's data does not list",
    stow.HIGH_RATING.code: "containers rated stronger than usual",
}
HEADINGS = {store.APPROVAL_NEEDED_AGAIN.code: "approval is needed again", **_NEED_A_REASON}


def notices_in(findings: Iterable[Finding]) -> list[tuple[str, Finding]]:
    """Each with its heading."""
    return [(HEADINGS[finding.code], finding) for finding in findings if finding.code in HEADINGS]


def reservations_in(findings: Iterable[Finding]) -> list[str]:
    """Why even a pass is not enough to sail on without the master's reason."""
    return list(dict.fromkeys(_NEED_A_REASON[f.code] for f in findings if f.code in _NEED_A_REASON))
