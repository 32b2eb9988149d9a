"""The result of assessing a condition. Screen, paper and JSON all show this and compute nothing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Check, Finding, Verdict, verdict_of
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.result.lashing import LashingResult, StackResult
from lashing_app.calc.model.ship import BayGroup, Ship, TorsionPoint


@dataclass(frozen=True, slots=True)
class BayTorsion:
    group: BayGroup
    heeling_moment_knm: float
    """The bay's own: g x mass x y, positive to starboard."""
    aft_x_m: float
    fore_x_m: float
    aft_moment_knm: float
    fore_moment_knm: float


@dataclass(frozen=True, eq=False)
class TorsionResult:
    containers_only: bool
    points: tuple[tuple[TorsionPoint, Check], ...]
    bays: tuple[BayTorsion, ...]
    curve_x_m: Floats
    curve_knm: Floats


@dataclass(frozen=True, slots=True)
class BayResult:
    """A group of bays at a glance."""

    group: BayGroup
    boxes: tuple[int, ...]
    """Every container that the plan puts in these bays, placed or not."""
    stacks: tuple[StackResult, ...]
    mass_t: float
    lashing_use: float
    mass_use: float
    not_assessed: int
    findings: tuple[Finding, ...]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)


@dataclass(frozen=True, eq=False)
class Result:
    ship: Ship
    condition: Condition
    lashing: LashingResult | None
    """None if the ship's data has no container stacks."""
    torsions: tuple[TorsionResult, ...]
    """For each state of the tanks, or one for a ship with no hull tables."""
    states: tuple[HullResult, ...]
    """Departure, and arrival if it is given. None if the ship has no hull tables or the condition no tanks."""
    findings: tuple[Finding, ...]
    """The gravest first, and among exceedances the greatest first."""
    not_checked: tuple[str, ...]
    """What the ship has no data for. That alone does not make the verdict incomplete."""

    @cached_property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    @property
    def torsion(self) -> TorsionResult | None:
        """In the worse state."""
        return max(self.torsions, key=lambda torsion: max(c.ratio for _, c in torsion.points), default=None)

    @property
    def hull(self) -> HullResult | None:
        """The worse of the states."""
        return max(self.states, key=lambda state: state.use, default=None)

    @property
    def headline(self) -> str:
        """The reason for the verdict, in a few words."""
        severities = [finding.severity for finding in self.findings]
        exceeded = severities.count("exceeded")
        parts = [f"{exceeded:,} limit{'s' * (exceeded > 1)} exceeded"] if exceeded else []
        if boxes := int((~self.lashing.boxes.assessed).sum()) if self.lashing else 0:
            parts.append(f"{boxes:,} container{'s' * (boxes > 1)} not assessed")
        elif "not-assessed" in severities or "error" in severities:
            parts.append("not everything could be assessed")
        return ", and ".join(parts) or "every checked value is within its limit"

    @property
    def approved(self) -> bool:
        return self.ship.standing == "approved"

    @cached_property
    def worst(self) -> dict[str, Check]:
        """The check nearest its limit in each subject that was assessed, by the subject's name."""
        worst: dict[str, Check | None] = {}
        if self.lashing:
            worst["Lashing"] = self.lashing.worst_check()
            heaviest = max(self.lashing.stacks, key=lambda stack: stack.mass_use, default=None)
            worst["Stack weight"] = heaviest and heaviest.mass_check
        if self.torsion:
            worst["Torsion"] = _worst([check for _, check in self.torsion.points])
        for subject in dict.fromkeys(subject for state in self.states for subject in state.checks):
            worst[subject] = _worst(
                [check for state in self.states for check in state.checks.get(subject, ())]
            )
        return {subject: check for subject, check in worst.items() if check}

    @cached_property
    def bays(self) -> tuple[BayResult, ...]:
        """Fore to aft, empty bays too."""
        if self.lashing is None:
            return ()
        lashing, containers, groups = self.lashing, self.condition.containers, self.ship.bay_groups
        owner = {bay: group.number for group in groups for bay in group.bays}
        boxes: dict[int | None, list[int]] = {}
        stacks: dict[int, list[StackResult]] = {}
        findings: dict[int | None, list[Finding]] = {}
        for index, box in enumerate(containers):
            boxes.setdefault(owner.get(box.slot.bay) if box.slot else None, []).append(index)
        for stack in lashing.stacks:
            stacks.setdefault(owner[stack.line.bay], []).append(stack)
        for finding in self.findings:
            if finding.slot[:3].isdecimal():
                findings.setdefault(owner.get(int(finding.slot[:3])), []).append(finding)

        def summary(group: BayGroup) -> BayResult:
            own, own_stacks = boxes.get(group.number, []), stacks.get(group.number, [])
            return BayResult(
                group=group,
                boxes=tuple(own),
                stacks=tuple(own_stacks),
                mass_t=sum(containers[box].mass_t or 0.0 for box in own),
                lashing_use=float(np.fmax.reduce(lashing.use[own], initial=0.0)),
                mass_use=max((stack.mass_use for stack in own_stacks), default=0.0),
                not_assessed=int((~lashing.boxes.assessed[own]).sum()),
                findings=tuple(findings.get(group.number, ())),
            )

        return tuple(map(summary, groups))


def _worst(checks: list[Check]) -> Check | None:
    return max(checks, key=lambda check: check.ratio, default=None)
