"""The ship with each hold flooded in turn."""

from collections.abc import Iterable
from typing import NamedTuple

from lashing_app.calc.model.finding import nearness
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.result.hull import Strength, StrengthPoint
from lashing_app.calc.model.result.subject import SubjectResult


class FloodedWaterline(NamedTuple):
    draught_aft_m: float
    draught_fore_m: float
    """At the perpendiculars."""
    at_hold_m: float
    """At the hold's deeper end."""
    water_t: float
    in_table: bool
    """If not, the Bonjean curves were carried on straight, and the figures are no result."""


@frozen
class FloodedCase:
    hold: str
    state: str
    waterline: FloodedWaterline | None = None
    """None if there is no equilibrium."""
    strength: Strength | None = None
    """None also beyond the Bonjean table, and with no flooded limits."""


class Governing(NamedTuple):
    """A point, with the flooded hold that brings it nearest to a limit."""

    hold: str
    point: StrengthPoint


class EnvelopePoint(NamedTuple):
    by_shear: Governing
    by_bending: Governing


class FloodedEnvelope(NamedTuple):
    points: tuple[EnvelopePoint, ...]
    """The read-out points."""
    peak: EnvelopePoint
    """Anywhere along the hull, so its shear and its bending may be at different places."""


@frozen
class FloodedState:
    """One state of the tanks, in sea water."""

    state: str
    cases: tuple[FloodedCase, ...]

    @property
    def strengths(self) -> dict[str, Strength]:
        """By the flooded hold."""
        return {case.hold: case.strength for case in self.cases if case.strength}

    @property
    def envelope(self) -> FloodedEnvelope | None:
        if not (strengths := self.strengths):
            return None
        columns = ([Governing(hold, point) for point in own.points] for hold, own in strengths.items())
        peak = _worst(
            (Governing(hold, own.peaks.shear_nearest) for hold, own in strengths.items()),
            (Governing(hold, own.peaks.bending_nearest) for hold, own in strengths.items()),
        )
        return FloodedEnvelope(tuple(_worst(row, row) for row in zip(*columns, strict=True)), peak)


def _worst(of_shear: Iterable[Governing], of_bending: Iterable[Governing]) -> EnvelopePoint:
    return EnvelopePoint(
        max(of_shear, key=lambda own: nearness(own.point.shear)),
        max(of_bending, key=lambda own: nearness(own.point.bending)),
    )


def flooded_states(subject: SubjectResult) -> tuple[FloodedState, ...]:
    """Of the subject "flooding", in the order of the passage."""
    return subject.details if isinstance(subject.details, tuple) else ()
