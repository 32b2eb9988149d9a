"""The result of checking a sequence."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from lashing_app.calc.model.finding import Check, Finding, Verdict, nearness, percent, verdict_of, worst_of
from lashing_app.calc.model.frozen import frozen, frozen_value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import Flotation, TankResult
from lashing_app.calc.model.sequence import KINDS, SHARES, STEP_KINDS, SequenceStep, StepSequence
from lashing_app.calc.model.ship.bulk import Hold
from lashing_app.calc.model.words import counted

_ALWAYS_NEAR = ("load-line", "stack-weight")
"""A laden ship is near these limits all the time, so they make a moment the worst only when they are over."""


def gravest(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=("pass", "incomplete", "fail").index)


@frozen_value
class HoldLoading:
    hold: Hold
    cargo_t: float
    double_bottom_t: float
    draught_m: float | None
    """At its middle."""


@frozen
class StateSummary:
    """What is kept of one assessment. A sequence has too many to keep their forces."""

    verdict: Verdict
    findings: tuple[Finding, ...]
    uses: Mapping[str, Check]
    """The check nearest its limit for each subject's id, with "shear" and "bending" in place of strength."""
    displacement_t: float
    flotation: Flotation | None
    heel_deg: float | None
    tanks: tuple[TankResult, ...] = ()
    holds: tuple[HoldLoading, ...] = ()
    grades: tuple[tuple[str, float | None], ...] = ()
    """The name and density of each parcel."""

    @property
    def cargo_t(self) -> float:
        return sum(own.cargo_t for own in self.holds)

    @cached_property
    def worst(self) -> Check | None:
        return worst_of(check for id, check in self.uses.items() if check.exceeded or id not in _ALWAYS_NEAR)

    @property
    def badness(self) -> tuple[bool, bool, float]:
        """What was not assessed is worse than any use that is within its limit."""
        use = round(nearness(self.worst), 6) if self.worst else 0.0
        return self.verdict == "fail", self.verdict == "incomplete", use


@frozen
class CheckedMoment:
    number: int
    """Of its step, from 1. The first condition has 0, and the last that of the last step."""
    kind: str
    share: float
    state: StateSummary

    @property
    def name(self) -> str:
        if self.kind not in STEP_KINDS:
            return KINDS[self.kind].title
        return f"Step {self.number}, {self.when}"

    @property
    def when(self) -> str:
        return SHARES.get(self.share, f"{100 * self.share:.0f} % done")

    @property
    def position(self) -> float:
        """How many steps are done."""
        return self.number - 1 + self.share


@frozen_value
class TankTransfer:
    code: str
    before_t: float
    after_t: float
    after_percent: float
    ballast_m3: float
    """What is pumped in or out; nothing for a tank of another kind."""


@frozen_value
class HoldTransfer:
    code: str
    before_t: float
    after_t: float
    grade: str
    density_t_m3: float | None


@frozen
class CheckedStep:
    number: int
    step: SequenceStep
    transfers: tuple[TankTransfer, ...]
    hours: float | None
    """None where neither a time nor a rate is known."""
    moments: tuple[CheckedMoment, ...]
    pours: tuple[HoldTransfer, ...] = ()

    @property
    def cargo_t(self) -> float:
        """What is loaded and unloaded."""
        return sum(abs(own.after_t - own.before_t) for own in self.pours)

    @property
    def ballast_m3(self) -> float:
        return sum(own.ballast_m3 for own in self.transfers)

    @property
    def worst(self) -> CheckedMoment:
        return max(self.moments, key=lambda moment: moment.state.badness)


@frozen
class CheckedSequence:
    sequence: StepSequence
    given: Result
    """The ordinary assessment of the condition as it was given. Its doubts hold throughout."""
    first: CheckedMoment
    steps: tuple[CheckedStep, ...]
    last: CheckedMoment
    findings: tuple[Finding, ...]
    """The gravest first. Each step has the worst of each kind."""

    @cached_property
    def moments(self) -> tuple[CheckedMoment, ...]:
        return self.first, *(moment for step in self.steps for moment in step.moments), self.last

    def verdict_at(self, moment: CheckedMoment) -> Verdict:
        return gravest([moment.state.verdict, verdict_of(self.given.doubts)])

    @cached_property
    def verdict(self) -> Verdict:
        return gravest([verdict_of(self.findings), *map(self.verdict_at, self.moments)])

    @cached_property
    def worst(self) -> CheckedMoment:
        """The earliest, of several that are as bad."""
        return max(self.moments, key=lambda moment: moment.state.badness)

    @property
    def hours(self) -> float | None:
        known = [step.hours for step in self.steps if step.hours is not None]
        return sum(known) if len(known) == len(self.steps) else None

    @property
    def headline(self) -> str:
        steps = counted(len(self.steps), "step")
        if self.verdict == "pass":
            return f"every checked value is within its limit through {steps}"
        if self.sequence.goal and not self.steps:
            return "no safe order of pours was found"
        if self.verdict == "incomplete":
            return "something is in doubt, left out or not assessed"
        if self.first.state.verdict == "fail":
            return "a limit is exceeded in the first condition"
        failed = [step.number for step in self.steps if step.worst.state.verdict == "fail"]
        if not failed:
            return "a limit is exceeded in the last condition"
        return f"a limit is exceeded in {len(failed)} of {steps}, first in step {failed[0]}"


def reason_in(state: StateSummary) -> str:
    """What governs, in words."""
    check = state.worst
    stops = [finding for finding in state.findings if finding.severity != "warning"]
    if check and (check.exceeded or not stops):
        place = "" if check.place == check.state else f" at {check.place}"
        return f"{check.name}{place}, {percent(check.ratio)} of its limit"
    return stops[0].message.rstrip(".") if stops else "nothing was checked"
