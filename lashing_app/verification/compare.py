"""Expected values against computed ones, as a percentage of the allowable value (An6)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lashing_app.calc.model.finding import ROUNDING, Finding, Verdict
from lashing_app.calc.model.records import Case, Value
from lashing_app.calc.model.ship import Ship
from lashing_app.verification.cases import DIGITS, QUANTITIES

TOLERANCE_PERCENT = 1.0
"""An6: a difference must be less than this share of the allowable value."""
LAST_DIGIT = 1.5 * 10**-DIGITS
"""The same figure may round either way on two processors."""
ON_PURPOSE = "Some test conditions exceed a limit on purpose: their own verdict must stay as it was stored."
SCOPE = (
    f"Each value must differ by less than {TOLERANCE_PERCENT} % of its allowable value (ClassNK Annex 3.1, An6).",
    "Draughts and stability have no allowable value: theirs is one whose 1 % is the tolerance of UR L5.",
    ON_PURPOSE,
    "The stored results came from this program: they are a regression check, not validation.",
)
MANUAL_SCOPE = (
    "The sample stacks' results are the manual's own, as they were entered, and not this program's."
)


class Difference(NamedTuple):
    """One value on both sides. A side that lacks it has NaN."""

    place: str
    quantity: str
    expected: float
    computed: float
    allowable: float
    problem: str = ""
    """Why it fails whatever its percentage."""

    @property
    def percent(self) -> float:
        """NaN if there is nothing to measure."""
        if not 0 < self.allowable < math.inf:
            return math.nan
        return 100 * abs(self.computed - self.expected) / self.allowable

    @property
    def passed(self) -> bool:
        return not self.problem and self.percent < TOLERANCE_PERCENT - ROUNDING

    @property
    def label(self) -> str:
        return QUANTITIES.get(self.quantity, (self.quantity, ""))[0]

    @property
    def unit(self) -> str:
        return QUANTITIES.get(self.quantity, ("", ""))[1]

    @property
    def place_in_words(self) -> str:
        """A rod's stored place counts boxes from the bottom, and its word for that would be taken for a plan's tier."""
        return self.place.replace(" end, tier ", " end, box ")

    @property
    def statement(self) -> str:
        figures = (
            f"{self.computed:,.3f} {self.unit} against {self.expected:,.3f} {self.unit}, "
            f"a difference of {self.percent:.3f} % of the allowable value, "
            f"where the tolerance is ±{abs(self.allowable) * TOLERANCE_PERCENT / 100:,.6g} {self.unit}"
        )
        return f"{self.label} at {self.place_in_words}: {self.problem or figures}"


@dataclass(frozen=True, eq=False)
class Comparison:
    """One test condition against its stored result, or against a reference."""

    name: str
    title: str
    stored_verdict: Verdict | None
    """None for a reference, which gives no verdict."""
    computed_verdict: Verdict | None
    """None if the condition could not be computed."""
    differences: tuple[Difference, ...]
    """Every value, also those that agree."""
    refusal: str = ""
    """Why it could not be computed."""
    earlier: bool = False
    """The stored result is of an earlier calculation."""
    left_open: bool = False
    """That calculation was incomplete for want of a check that this one has, so any verdict agrees."""
    doubted_since: bool = False
    """It was stored as a pass, and only doubts that a later release added stand against that."""

    @property
    def count(self) -> int:
        return len(self.differences)

    @property
    def stricter(self) -> bool:
        """Whether the verdict is further from a pass than the stored one."""
        changes = (("pass", "incomplete"), ("pass", "fail"), ("incomplete", "fail"))
        return (self.stored_verdict, self.computed_verdict) in changes

    @cached_property
    def problems(self) -> tuple[str, ...]:
        """What fails the condition as a whole."""
        if self.refusal:
            return (self.refusal,)
        problems = [] if self.differences else ["There is no value to compare."]
        may_differ = self.left_open or self.doubted_since or (self.earlier and self.stricter)
        if self.stored_verdict not in (None, self.computed_verdict) and not may_differ:
            problems.append(f"The verdict was {self.stored_verdict} and is now {self.computed_verdict}.")
        return tuple(problems)

    @cached_property
    def failures(self) -> tuple[Difference, ...]:
        """The greatest first, then those that cannot be measured."""
        return tuple(sorted((d for d in self.differences if not d.passed), key=_size, reverse=True))

    @property
    def passed(self) -> bool:
        return not self.problems and not self.failures

    @cached_property
    def worst_by_quantity(self) -> tuple[Difference, ...]:
        """Each quantity's greatest difference. Among equal ones, the value nearest its limit."""
        groups: dict[str, list[Difference]] = {quantity: [] for quantity in QUANTITIES}
        for difference in self.differences:
            if math.isfinite(difference.percent):
                groups.setdefault(difference.quantity, []).append(difference)
        return tuple(max(group, key=_size) for group in groups.values() if group)

    @property
    def worst(self) -> Difference | None:
        return max(self.worst_by_quantity, key=_size, default=None)

    @property
    def worst_percent(self) -> float:
        """NaN if no value could be measured."""
        return self.worst.percent if self.worst else math.nan

    @property
    def worst_place(self) -> str:
        return self.worst.place if self.worst else ""


@dataclass(frozen=True, eq=False)
class Verification:
    """One run of a ship's test conditions."""

    ship: Ship
    time: str
    """ISO 8601, UTC."""
    user: str
    """Empty if nobody had to sign in."""
    cases: tuple[Comparison, ...]
    reference: tuple[Comparison, ...] | None = None
    reference_file: str = ""
    reference_fingerprint: str = ""
    findings: tuple[Finding, ...] = ()
    """The failures, then the warnings."""
    manual: tuple[Comparison, ...] = ()
    """Her manual's sample stacks, against the forces that it prints."""
    run_with: tuple[str, int] | None = None
    """Of one that was read from its kept record: the versions of the program and the calculation that ran it."""

    @property
    def earlier(self) -> bool:
        """Whether the stored results are of an earlier calculation."""
        return any(case.earlier for case in self.cases)

    @property
    def comparisons(self) -> tuple[Comparison, ...]:
        return (*self.cases, *(self.reference or ()), *self.manual)

    @property
    def scope(self) -> tuple[str, ...]:
        return (*SCOPE, MANUAL_SCOPE) if self.manual else SCOPE

    @property
    def passed(self) -> bool:
        return bool(self.cases) and self.reference != () and all(case.passed for case in self.comparisons)

    @property
    def headline(self) -> str:
        if not self.cases or self.reference == ():
            return "FAIL: there is nothing to compare"
        stored = "the stored results of an earlier calculation" if self.earlier else "the stored results"
        against = {
            stored: self.cases,
            "the reference": self.reference or (),
            "the manual's own results": self.manual,
        }
        if self.passed:
            sources = " and ".join(source for source, cases in against.items() if cases)
            return f"PASS: the test conditions agree with {sources}"
        failed = [
            f"{count} of {len(cases)} against {source}"
            for source, cases in against.items()
            if (count := sum(not case.passed for case in cases))
        ]
        return f"FAIL: test conditions differ, {' and '.join(failed)}"


def compare(stored: Case, computed: Case, *, earlier: bool = False, later_doubts: bool = False) -> Comparison:
    """A value on one side only, a changed limit and a changed verdict each fail.

    An `earlier` calculation checked less, so against it there may be more values, and a stricter verdict.
    `later_doubts` says that nothing but doubts of a later release keeps the computed one from a pass.
    """
    remaining = {value[:2]: value for value in computed.values}
    differences = [_difference(value, remaining.pop(value[:2], None)) for value in stored.values]
    if not earlier:
        differences += (
            Difference(place, quantity, math.nan, value, allowable, "not in the stored result")
            for place, quantity, value, allowable in remaining.values()
        )
    title = stored.condition.title
    with_grain = any(weight.grain_heeling_moment_tm for weight in stored.condition.weights)
    left_open = earlier and with_grain and stored.verdict == "incomplete"
    return Comparison(
        stored.name,
        title,
        stored.verdict,
        computed.verdict,
        tuple(differences),
        earlier=earlier,
        left_open=left_open,
        doubted_since=later_doubts and stored.verdict == "pass",
    )


def refused(stored: Case, findings: Iterable[Finding]) -> Comparison:
    """A condition that was computed once and no longer can be."""
    why = "It is now refused: " + next(iter(findings)).message
    return Comparison(stored.name, stored.condition.title, stored.verdict, None, (), why)


def _difference(stored: Value, computed: Value | None) -> Difference:
    if computed is None:
        return Difference(*stored[:3], math.nan, stored.allowable, "no longer computed")
    problem = ""
    if not all(map(math.isfinite, (*stored[2:], *computed[2:]))):
        problem = "not a number"
    elif abs(stored.allowable - computed.allowable) > LAST_DIGIT:
        problem = f"the limit was {stored.allowable:,.3f} and is now {computed.allowable:,.3f}"
    return Difference(*stored[:3], computed.value, stored.allowable, problem)


def _size(difference: Difference) -> tuple[float, float]:
    if not math.isfinite(percent := difference.percent):
        return -1.0, 0.0
    return percent, abs(difference.computed) / difference.allowable
