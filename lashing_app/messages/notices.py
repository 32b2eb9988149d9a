"""What stands beside the verdict on every screen and page, since it means less with them."""

from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

from lashing_app.calc.messages import doubts, stow, voyage
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.subjects import strength
from lashing_app.messages import command_line, store, verification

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
_OF_WARNINGS = {
    **HEADINGS,
    verification.REFERENCE_STILL_DIFFERS.code: "a difference from a reference still stands",
    doubts.LAPSED.code: "a confirmation has lapsed",
    command_line.NOTHING_TO_CONFIRM.code: "nothing to confirm",
    command_line.NOT_USED.code: "an option was not used",
}
NoticeKind: TypeAlias = Literal["doubt", "confirmed", "warning"]


class Notice(NamedTuple):
    """The findings of one code: open doubts, confirmed doubts, or warnings that must not be missed."""

    kind: NoticeKind
    code: str
    findings: tuple[Finding, ...]

    @property
    def heading(self) -> str:
        return f"{self.kind.upper()}: {_OF_WARNINGS[self.code] if self.kind == 'warning' else self.code}"

    @property
    def closing(self) -> str:
        """What to do; for a confirmed doubt, the reason and who gave it."""
        first = self.findings[0]
        if self.kind == "confirmed":
            return f"Reason: {first.confirmation}"
        if self.kind == "doubt":
            how = f'in the window, or by checking with --confirm {self.code}="REASON"'
            return f"{first.action} If it is right as it stands, confirm it {how}."
        return first.action

    def lines(self, most: int) -> list[str]:
        """The first few findings, and the closing."""
        said = [finding.message for finding in self.findings[:most]]
        if more := len(self.findings) - len(said):
            said[-1] += f" (and {more:,} more like it)"
        return [*said, self.closing]


def notice_kind(finding: Finding) -> NoticeKind | None:
    if finding.is_confirmable:
        return "confirmed" if finding.confirmation else "doubt"
    return "warning" if finding.code in _OF_WARNINGS else None


def notices_of(findings: Iterable[Finding]) -> list[Notice]:
    """For the terminal, paper, workbook and JSON alike. Open doubts come first."""
    groups: dict[tuple[NoticeKind, str], list[Finding]] = {}
    for finding in dict.fromkeys(findings):
        if kind := notice_kind(finding):
            groups.setdefault((kind, finding.code), []).append(finding)
    notices = [Notice(kind, code, tuple(own)) for (kind, code), own in groups.items()]
    return sorted(notices, key=lambda notice: notice.kind != "doubt")


def reservations_in(findings: Iterable[Finding]) -> list[str]:
    """Why even a pass is not enough to sail on without the master's reason."""
    return list(dict.fromkeys(_NEED_A_REASON[f.code] for f in findings if f.code in _NEED_A_REASON))
