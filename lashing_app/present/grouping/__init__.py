"""A result's findings in groups: those of one stack under their cause, and the others with their like.

Window, terminal, paper and JSON all show these groups. Every finding is in exactly one.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from lashing_app.calc.messages import Message, stow
from lashing_app.calc.model.finding import SEVERITY_ORDER, Finding, Severity
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import LineKey
from lashing_app.calc.model.words import counted
from lashing_app.calc.subjects import lashing, stack_weight
from lashing_app.present.grouping.causes import Cause, causes_of, in_brief, suspect_figure
from lashing_app.present.grouping.stacks import LoadedStacks, stack_name
from lashing_app.present.numbers import is_short, use_text

_OF_A_STACK = {
    own.code
    for module in (lashing, stack_weight, stow)
    for own in vars(module).values()
    if isinstance(own, Message) and own.severity in ("exceeded", "not-assessed")
}


@dataclass(eq=False)
class FindingGroup:
    """Its words are made when they are first read, so a long list costs only what is shown of it."""

    findings: tuple[Finding, ...]
    """In the result's order, so the first is the gravest."""
    result: Result | None = None
    stack: LineKey | None = None
    """Bay, row and level; None for findings that are together because they are alike."""

    @property
    def first(self) -> Finding:
        return self.findings[0]

    @property
    def severity(self) -> Severity:
        return self.first.severity

    @property
    def on_estimates(self) -> bool:
        """It has an exceedance, and none that is certain."""
        return bool(self.result and self.result.over_on_estimates(self.findings))

    @property
    def place(self) -> str:
        """The stack's name, or nothing."""
        return stack_name(self.stack) if self.stack else ""

    @property
    def use(self) -> str:
        """Of the first finding, if that is a figure over its limit."""
        check = self.first.check
        return use_text(check) if check and self.severity == "exceeded" else ""

    @cached_property
    def causes(self) -> tuple[Cause, ...]:
        """Of a stack there is at least one."""
        return causes_of(self.result, self.stack, self.findings) if self.result and self.stack else ()

    @property
    def lead(self) -> str:
        """What is read first."""
        return " ".join(cause.text for cause in self.causes) or self.first.message

    @property
    def rest(self) -> str:
        """What the lead leaves unsaid: a stack's worst force, and the count of the others."""
        if not self.stack:
            return f"And {len(self.findings) - 1:,} more like it." if len(self.findings) > 1 else ""
        said = [cause.finding for cause in self.causes if cause.finding]
        force = next((own for own in self.findings if own.code in lashing.OVER), None)
        worst = in_brief(force) if force and force not in said else ""
        if not (more := len(self.findings) - len(said) - bool(worst)):
            return worst
        return f"{worst} And {more:,} more." if worst else f"And {counted(more, 'more finding')}."

    @property
    def action(self) -> str:
        return (self.causes and self.causes[0].action) or self.first.action

    @property
    def sentence(self) -> str:
        """All of it, for a line of a table."""
        place = ", ".join(filter(None, (self.place, self.use))) + ":" if self.stack else ""
        return " ".join(filter(None, (place, self.lead, self.rest)))


@lru_cache(maxsize=2)
def groups_of(result: Result) -> tuple[FindingGroup, ...]:
    """In the order of their first findings: the gravest first. The window asks for its result and the next."""
    return grouped(result.findings, result)


def groups_shown(result: Result) -> list[FindingGroup]:
    """For people: a suspect typed figure leads, and a hold under its least mass follows the other exceedances."""
    suspect = suspect_figure(result)
    cause = suspect.finding if suspect else None
    return sorted(
        groups_of(result),
        key=lambda own: (
            own.first is not cause,
            SEVERITY_ORDER.index(own.severity),
            is_short(own.first.check),
        ),
    )


def grouped(findings: Sequence[Finding], result: Result | None = None) -> tuple[FindingGroup, ...]:
    """Without their result, findings are only gathered with their like."""
    stacks = LoadedStacks(result.ship, result.lashing) if result and result.lashing else None
    members: dict[tuple[LineKey | None, Hashable], list[Finding]] = {}
    rests_on = result.rests_on if result else {}
    for own in findings:
        if stacks and own.code in _OF_A_STACK and (stack := stacks.at(own.slot)):
            members.setdefault((stack, None), []).append(own)
        else:
            guessed = own.severity == "exceeded" and own in rests_on
            likeness = own.code, own.severity, own.check and own.check.id, own.confirmation, guessed
            members.setdefault((None, likeness), []).append(own)
    return tuple(FindingGroup(tuple(own), result, stack) for (stack, _), own in members.items())
