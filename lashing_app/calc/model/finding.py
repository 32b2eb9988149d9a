"""What the program has to say: checks against limits, findings, and the verdict they add up to."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

Severity: TypeAlias = Literal["exceeded", "not-assessed", "error", "warning"]
Verdict: TypeAlias = Literal["pass", "fail", "incomplete"]
SEVERITY_ORDER: tuple[Severity, ...] = ("error", "exceeded", "not-assessed", "warning")

ROUNDING = 1e-9
"""Masses that add up to exactly their limit must not fail on the last binary digit."""


@dataclass(frozen=True, slots=True)
class Check:
    """One value against its limit."""

    name: str
    place: str
    value: float
    limit: float
    unit: str
    clause: str
    case: str = ""
    """The load case that governs, in words."""
    least: bool = False
    """The limit is a least value, as for GM."""

    @property
    def ratio(self) -> float:
        """The share of the limit that is used: over 1 is a failure. For a least value, the limit's share of it."""
        if self.least:
            floor = self.limit / 1000  # below it the ratio goes on rising, but stays a number
            return self.limit / self.value if self.value > floor else 1000 + floor - self.value
        return abs(self.value) / self.limit

    @property
    def exceeded(self) -> bool:
        return not self.ratio <= 1 + ROUNDING


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    severity: Severity
    message: str
    action: str
    slot: str = ""
    """The slot to look at, if the finding has a place in the stow."""
    check: Check | None = None


class InputError(ValueError):
    """Input that is refused. Each finding names a cause and its cure."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings

    def __str__(self) -> str:
        return "\n".join(f"{finding.message} {finding.action}" for finding in self.findings)


class AlteredError(InputError):
    """Protected data, or the program's own calculation, is not as it was signed. There can be no result."""


class NotPermittedError(InputError):
    """Nobody is signed in, or their role does not allow this."""


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    severities = {finding.severity for finding in findings}
    if "exceeded" in severities:
        return "fail"
    return "pass" if severities <= {"warning"} else "incomplete"


def percent(ratio: float) -> str:
    """A use as a percentage. A failure never rounds down to "100 %"."""
    if ratio >= 10:
        return ">999 %"
    if 1 + ROUNDING < ratio < 1.01:
        return f"{max(100 * ratio, 100.1):.1f} %"
    return f"{100 * ratio:.0f} %"
