"""The result of assessing a condition. Screen, paper and JSON all show this and compute nothing."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lashing_app.calc.model.arrays import Floats, Ints, or_nothing
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Check, Finding, Verdict, nearness, verdict_of, worst_of
from lashing_app.calc.model.frozen import frozen, frozen_value
from lashing_app.calc.model.goods import Conflict, GoodsResult
from lashing_app.calc.model.result.estimates import estimates_under
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.result.lashing import LashingResult, StackResult
from lashing_app.calc.model.result.scope import ESTIMATE_ONLY, scope_of
from lashing_app.calc.model.result.subject import OF_OTHER_CARGO, SubjectResult
from lashing_app.calc.model.ship import BayGroup, Ship, TorsionPoint
from lashing_app.calc.model.words import counted

_HEADINGS = {"draught": "Draught", "hull_shear": "Shear", "hull_bending": "Bending"}
_NO_HEADING = (
    "stack_height",
    "support",
    "typed_draught",
    "read_draught",
    "displacement",
    "typed_gm",
    "typed_gm_limit_curve",
)
"""`Result.worst` and the JSON have always grouped checks by their subject's title, but for these ids."""
_OF_THE_HULL = ("load-line", "stability", "strength", "sight-line")


@frozen_value
class BayTorsion:
    group: BayGroup
    heeling_moment_knm: float
    """The bay's own: g x mass x y, positive to starboard."""
    aft_x_m: float
    fore_x_m: float
    aft_moment_knm: float
    fore_moment_knm: float


@frozen
class TorsionResult:
    state: str
    """Of the tanks; "" for a ship with no hull tables."""
    containers_only: bool
    points: tuple[tuple[TorsionPoint, Check], ...]
    bays: tuple[BayTorsion, ...]
    curve_x_m: Floats
    curve_knm: Floats


@frozen
class BayResult:
    """A group of bays at a glance."""

    group: BayGroup
    lashing: LashingResult
    box_rows: Ints
    stack_rows: Ints
    """In its arrays of boxes, and in its table of stacks."""
    mass_t: float
    lashing_use: float
    mass_use: float
    not_assessed: int
    findings: tuple[Finding, ...]
    conflicts: tuple[Conflict, ...] = ()
    """Of dangerous goods, with a box in these bays. A finding has the slot of only one box of a pair."""

    @cached_property
    def boxes(self) -> tuple[int, ...]:
        """Every container that the plan puts in these bays, placed or not."""
        return tuple(self.box_rows.tolist())

    @cached_property
    def stacks(self) -> tuple[StackResult, ...]:
        return self.lashing.stacks_at(self.stack_rows)

    @property
    def verdict(self) -> Verdict:
        if self.slots_in_conflict("exceeded"):
            return "fail"
        own = verdict_of(self.findings)
        return "incomplete" if own == "pass" and self.slots_in_conflict("not-assessed") else own

    def slots_in_conflict(self, severity: str) -> set[str]:
        slots = (slot for own in self.conflicts if own.severity == severity for slot in own.slots)
        return {slot for slot in slots if int(slot[:3]) in self.group.bays}


@dataclass(frozen=True, eq=False)
class Result:
    ship: Ship
    condition: Condition
    lashing: LashingResult | None
    """None if the ship's data has no container stacks."""
    torsions: tuple[TorsionResult, ...]
    """For each state of the tanks, or one for a ship with no hull tables."""
    states: tuple[HullResult, ...]
    """For each state of the tanks. None if the ship has no hull tables or the condition no tanks."""
    subjects: tuple[SubjectResult, ...]
    """Every subject, also those that were not checked."""
    findings: tuple[Finding, ...]
    """Of the input and of all subjects. The gravest first; among exceedances the certain, then the greatest."""
    only: tuple[str, ...] = ()
    """The ids of the subjects, if only some were asked for."""

    @cached_property
    def verdict(self) -> Verdict:
        """A pass needs a subject that passed, and no subject or finding against it."""
        statuses = {subject.status for subject in self.subjects}
        of_findings = verdict_of(self.findings)
        if "fail" in statuses or of_findings == "fail":
            return "fail"
        return (
            "pass"
            if of_findings == "pass" and "pass" in statuses and "incomplete" not in statuses
            else "incomplete"
        )

    @cached_property
    def rests_on(self) -> dict[Finding, tuple[str, ...]]:
        """The findings that rest on estimated ship data, each with its marks."""
        findings = self.findings if self.ship.has_estimates else ()
        return {
            own: marks
            for own in findings
            if (marks := estimates_under(own, self.ship, self.lashing, self.goods))
        }

    def over_on_estimates(self, findings: Iterable[Finding]) -> bool:
        """Whether these have an exceedance, and none that is certain."""
        exceeded = [finding for finding in findings if finding.severity == "exceeded"]
        return bool(exceeded) and all(finding in self.rests_on for finding in exceeded)

    @cached_property
    def estimate_only(self) -> bool:
        """The verdict is "fail", but true figures in place of the estimates might cure it all."""
        return self.over_on_estimates(self.findings)

    @property
    def verdict_word(self) -> str:
        """The verdict as people are shown it."""
        return ESTIMATE_ONLY if self.estimate_only else self.verdict.upper()

    def subject(self, id: str) -> SubjectResult:
        return {subject.id: subject for subject in self.subjects}[id]

    @property
    def shown_subjects(self) -> tuple[SubjectResult, ...]:
        """Without those for bulk and other cargo that have nothing to say of a ship with no holds."""
        if self.ship.hull and self.ship.hull.holds:
            return self.subjects
        return tuple(
            own
            for own in self.subjects
            if own.id not in OF_OTHER_CARGO or (own.status != "not-applicable" and self.asked(own.id))
        )

    @property
    def goods(self) -> GoodsResult | None:
        """None if no dangerous goods are aboard, or they were not asked for."""
        details = self.subject("dangerous-goods").details
        return details if isinstance(details, GoodsResult) else None

    @property
    def doubts(self) -> tuple[Finding, ...]:
        """Those that nobody has confirmed."""
        return tuple(finding for finding in self.findings if finding.severity == "doubt")

    def asked(self, id: str) -> bool:
        return not self.only or id in self.only

    @property
    def not_checked(self) -> tuple[str, ...]:
        """What the ship has no data for, or was not asked for. That alone does not make the verdict incomplete."""
        unasked = (
            f"{subject.title} (not asked for)" for subject in self.subjects if not self.asked(subject.id)
        )
        return (*self.lacks, *unasked)

    @property
    def lacks(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(lack for subject in self.subjects for lack in subject.lacks))

    @property
    def torsion(self) -> TorsionResult | None:
        """In the worse state."""
        return max(
            self.torsions, key=lambda torsion: max(nearness(c) for _, c in torsion.points), default=None
        )

    @property
    def hull(self) -> HullResult | None:
        """The worst of the states in the water that was given."""
        return max((state for state in self.states if not state.at_sea), key=self._hull_use, default=None)

    def _hull_use(self, state: HullResult) -> float:
        """A laden ship is always near her load line, so the draught counts only when it is over."""
        checks = [check for id in _OF_THE_HULL for check in self.subject(id).checks_in(state.state)]
        ratios = (nearness(check) for check in checks if check.id != "draught" or check.exceeded)
        return max(ratios, default=0.0) if state.flotation else np.inf

    @property
    def headline(self) -> str:
        """The reason for the verdict, in a few words."""
        parts = []
        if exceeded := [finding for finding in self.findings if finding.severity == "exceeded"]:
            parts.append(_exceeded_words(len(exceeded), sum(own in self.rests_on for own in exceeded)))
        if self.boxes_not_assessed:
            parts.append(f"{counted(self.boxes_not_assessed, 'container')} not assessed")
        elif any(finding.severity in ("not-assessed", "error") for finding in self.findings):
            parts.append("not everything could be assessed")
        if self.doubts:
            parts.append(f"{counted(len(self.doubts), 'doubt')} to correct or confirm")
        if not parts and self.verdict != "pass":
            parts.append("not everything could be assessed")
        reason = ", and ".join(parts) or "every checked value is within its limit"
        return f"{reason}, in a partial check" if self.only else reason

    @property
    def boxes_not_assessed(self) -> int:
        """Those whose forces were asked for and not computed."""
        return int((~self.lashing.boxes.assessed).sum()) if self.lashing and self.asked("lashing") else 0

    @property
    def scope(self) -> str:
        """The verdict with what it covers, and what it does not."""
        states = self.condition.tank_states if self.states or (self.ship.hull and not self.only) else ()
        guessed = [subject.id for subject in self.subjects if self.over_on_estimates(subject.findings)]
        return scope_of(self.verdict, self.subjects, [state.name for state in states], guessed)

    @property
    def approved(self) -> bool:
        return self.ship.standing == "approved"

    @cached_property
    def worst(self) -> dict[str, Check]:
        """The check nearest its limit under each heading, such as "Lashing" or "Bending"."""
        return {name: worst for name, own in _by_heading(self.subjects).items() if (worst := worst_of(own))}

    def hull_checks(self, state: str) -> dict[str, list[Check]]:
        """One state's checks of draught, stability, strength and sight line, under the headings of `worst`."""
        grouped = _by_heading(map(self.subject, _OF_THE_HULL))
        in_state = {name: [check for check in own if check.state == state] for name, own in grouped.items()}
        return {name: own for name, own in in_state.items() if own}

    @cached_property
    def bays(self) -> tuple[BayResult, ...]:
        """Fore to aft, empty bays too."""
        if self.lashing is None:
            return ()
        lashing, boxes, groups = self.lashing, self.lashing.boxes, self.ship.bay_groups
        owner = {bay: at for at, group in enumerate(groups) for bay in group.bays}
        of_bay = np.array([owner.get(bay, -1) for bay in range(max(owner) + 2)])
        of_box, table = of_bay[np.minimum(boxes.bay, len(of_bay) - 1)], lashing.stack_table
        of_stack = self.ship.group_of_line[table.line]
        masses_t = np.bincount(of_box + 1, or_nothing(boxes.mass_t), len(groups) + 1).astype(float).tolist()
        findings: dict[int | None, list[Finding]] = {}
        for finding in self.findings:
            if finding.slot[:3].isdecimal():
                findings.setdefault(owner.get(int(finding.slot[:3])), []).append(finding)
        conflicts: dict[int | None, list[Conflict]] = {}
        for conflict in self.goods.conflicts if self.goods else ():
            for at in {owner.get(int(slot[:3])) for slot in conflict.slots}:
                conflicts.setdefault(at, []).append(conflict)

        def summary(at: int, group: BayGroup) -> BayResult:
            own, rows = np.flatnonzero(of_box == at), np.flatnonzero(of_stack == at)
            return BayResult(
                group=group,
                lashing=lashing,
                box_rows=own,
                stack_rows=rows,
                mass_t=masses_t[at + 1],
                lashing_use=float(np.fmax.reduce(lashing.use[own], initial=0.0)),
                mass_use=float(table.mass_use[rows].max(initial=0.0)),
                not_assessed=int((~boxes.assessed[own]).sum()),
                findings=tuple(findings.get(at, ())),
                conflicts=tuple(conflicts.get(at, ())),
            )

        return tuple(summary(at, group) for at, group in enumerate(groups))


def _exceeded_words(count: int, on_estimates: int) -> str:
    if not on_estimates:
        return f"{counted(count, 'limit')} exceeded"
    if on_estimates == count:
        return f"not a pass, {counted(count, 'limit')} exceeded on estimated ship data"
    certain = counted(count - on_estimates, "limit")
    return f"{certain} exceeded for certain, {on_estimates:,} more on estimated ship data"


def _by_heading(subjects: Iterable[SubjectResult]) -> dict[str, list[Check]]:
    grouped: dict[str, list[Check]] = {}
    for subject in subjects:
        for check in subject.checks:
            if check.id not in _NO_HEADING:
                grouped.setdefault(_HEADINGS.get(check.id, subject.title), []).append(check)
    return grouped
