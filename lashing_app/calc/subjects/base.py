"""What a subject is, and what it is given to judge."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import field
from typing import Any

from lashing_app.calc.hull.cargo import NO_PILES, Piles
from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.messages import Message
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.frozen import frozen, frozen_value
from lashing_app.calc.model.recall import Recall
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result, TorsionResult
from lashing_app.calc.model.result.hull import Flotation, HullResult
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.model.ship import Ship

NO_STACKS = "Lashing and stack weights (no container stacks)"
NO_HULL_TABLES = "Stability, hull girder strength and sight line (no hull tables)"

YARDSTICKS = {"m": 5.0, "m·rad": 0.12, "deg": 30.0}
"""Flotation and stability have no greatest allowable value, so in a verification these stand in for one.

1 % of each is the least tolerance of IACS UR L5: 5 cm and 0.0012 m·rad. The angle is our own choice.
"""
_CRITERIA = {"m": "criterion_length_m", "m·rad": "criterion_area_mrad", "deg": "criterion_angle_deg"}


@frozen
class Basis:
    """The figures of a condition. A subject repeats the findings of each step that it rests on."""

    ship: Ship
    condition: Condition
    lashing: LashingResult | None = None
    states: tuple[HullResult, ...] = ()
    torsions: tuple[TorsionResult, ...] = ()
    left_out: int = 0
    """Containers with no mass or no place on this ship."""
    of_stow: tuple[Finding, ...] = ()
    of_weights: tuple[Finding, ...] = ()
    of_flotation: tuple[Finding, ...] = ()
    """With those of the weights."""
    of_forces: tuple[Finding, ...] = ()
    """With those of the stow."""
    loads: Mapping[str, Spread] = field(default_factory=dict)
    """All that is on board, by the name of each state."""
    piles: Piles = NO_PILES
    manifest: Manifest | None = None
    recall: Recall = field(default_factory=Recall)

    @property
    def afloat(self) -> list[tuple[HullResult, Flotation]]:
        """The states in which she could be floated."""
        return [(state, state.flotation) for state in self.states if state.flotation]

    @property
    def all_afloat(self) -> bool:
        return len(self.afloat) == len(self.condition.floatings)


def uses(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    """Each check as a share of its limit."""
    for check in checks:
        yield Value(f"{check.state}, {check.id}, {check.place}", "use_percent", 100 * check.ratio, 100)


def criterion_values(checks: Iterable[Check]) -> Iterator[Value]:
    """A criterion's limit is a value of its own, since some limits are computed too.

    Signed ships hold these under the check's name, so that name must stay.
    """
    for check in checks:
        quantity, yardstick = _CRITERIA[check.unit], YARDSTICKS[check.unit]
        yield Value(f"{check.state}, {check.name}", quantity, check.value, yardstick)
        yield Value(f"{check.state}, {check.name}, limit", quantity, check.limit, yardstick)


@frozen_value
class Subject:
    id: str
    title: str
    judge: Callable[[Basis], SubjectResult]
    exceeded: Message | Mapping[str, Message] = field(default_factory=dict)
    """What is said of a check that is over its limit: one message for all, or one for each check's id."""
    values: Callable[[Result, Iterable[Check]], Iterable[Value]] = uses
    """What a test condition stores of it, given the result and the subject's own checks."""

    def result(self, **parts: Any) -> SubjectResult:
        """`parts` are fields of `SubjectResult`; any iterable will do for a tuple."""
        for name in parts.keys() & {"checks", "figures", "findings", "lacks", "leaves_out"}:
            parts[name] = tuple(parts[name])
        return SubjectResult(id=self.id, title=self.title, **parts)

    def without_data(self, lack: str, findings: Iterable[Finding] = ()) -> SubjectResult:
        return self.result(
            skipped="not-checked", lacks=[lack], reason=f"Not in the ship's data: {lack}.", findings=findings
        )
