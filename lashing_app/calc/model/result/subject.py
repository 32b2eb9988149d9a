"""What one subject, such as lashing or stability, says of a condition."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from lashing_app.calc.model.finding import Check, Finding, Verdict, verdict_of, worst_of

Skipped: TypeAlias = Literal["not-checked", "not-applicable"]
Status: TypeAlias = Verdict | Skipped
OF_OTHER_CARGO = ("local-loads", "hold-mass", "flooding", "grain")
PORTS_OWN_LIMITS = "the ports' own limits"


class KeyFigure(NamedTuple):
    id: str
    name: str
    value: float
    unit: str
    state: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class SubjectResult:
    id: str
    title: str
    checks: tuple[Check, ...] = ()
    """Of the boxes and stacks, which are thousands, only those over a limit and the one nearest to it."""
    figures: tuple[KeyFigure, ...] = ()
    findings: tuple[Finding, ...] = ()
    lacks: tuple[str, ...] = ()
    """What the ship has no data for. That alone does not make the verdict incomplete."""
    leaves_out: tuple[str, ...] = ()
    """What one might take it to cover, though this condition does not ask for it. The verdict's scope names each."""
    ran_whole: bool = False
    """Every box, point and state that it covers was checked. There is no pass without it."""
    skipped: Skipped | None = None
    reason: str = ""
    """Why it was skipped, or did not run whole."""
    by_rules: bool = False
    """It is judged by rules that have no figure, so it may pass without checks."""
    details: object = None
    """What else it worked out, for its own presenter."""

    @cached_property
    def status(self) -> Status:
        if any(check.exceeded for check in self.checks):
            return "fail"
        if (verdict := verdict_of(self.findings)) != "pass":
            return verdict
        if self.skipped:
            return self.skipped
        return "pass" if self.ran_whole and (self.checks or self.by_rules) else "incomplete"

    @property
    def covered(self) -> str:
        """Its title, unless that would claim more than was checked."""
        return "Operating limits" if PORTS_OWN_LIMITS in self.leaves_out else self.title

    @cached_property
    def worst(self) -> Check | None:
        return worst_of(self.checks)

    @property
    def use(self) -> float | None:
        return self.worst.ratio if self.worst else None

    def checks_in(self, state: str) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if check.state == state)
