"""What the search for ballast gives."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lashing_app.advice.ballast_tanks import ballast_tanks
from lashing_app.advice.ballasting.ceiling import GmBound
from lashing_app.advice.ballasting.margins import Margin
from lashing_app.advice.ballasting.tanks import is_slack
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import INPUTS
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import TankResult
from lashing_app.messages import ballasting as messages

SAME_T, NO_LIST_DEG = 0.005, 0.1
OF_THE_OLD_BALLAST = "draught_m", "gm_m", "read_draughts_m"


class GmWindow(NamedTuple):
    state: str
    gm_m: float
    floor: GmBound | None
    """None if no GM meets every criterion at this draught."""
    ceiling: GmBound | None
    """None if the lashing sets none."""


class Refill(NamedTuple):
    state: str
    before: TankResult
    after: TankResult

    @property
    def change_t(self) -> float:
        return self.after.mass.mass_t - self.before.mass.mass_t


class BallastTotals(NamedTuple):
    state: str
    before_t: float
    after_t: float
    pumped_t: float
    """In and out, so that a transfer counts twice."""
    slack_tanks: int


@dataclass(frozen=True, eq=False)
class BallastPlan:
    before: Result
    after: Result | None
    """A full assessment with the new ballast; None if none was found. It fails on what ballast cannot cure."""
    trim_m: float | None
    least_pumping: bool
    locked: tuple[str, ...]
    windows: tuple[GmWindow, ...] = ()
    """Of `after`, or else of `before`."""
    conflicts: tuple[Margin, ...] = ()
    """With no answer: the limits that are broken where they are broken least, and those that hold them there."""

    @cached_property
    def refills(self) -> tuple[Refill, ...]:
        """Every ballast tank in every state of the tanks."""
        if self.after is None:
            return ()
        codes = ballast_tanks(self.before.ship)
        return tuple(
            Refill(old.state, before, after)
            for old, new in zip(self.before.states, self.after.states, strict=True)
            if not old.at_sea
            for before, after in zip(old.tanks, new.tanks, strict=True)
            if before.tank.code in codes
        )

    @property
    def changes(self) -> list[Refill]:
        return [own for own in self.refills if abs(own.change_t) > SAME_T]

    @property
    def totals(self) -> list[BallastTotals]:
        return [
            BallastTotals(
                state,
                sum(own.before.mass.mass_t for own in refills),
                sum(own.after.mass.mass_t for own in refills),
                sum(abs(own.change_t) for own in refills),
                sum(is_slack(own.after.percent) for own in refills),
            )
            for state in dict.fromkeys(own.state for own in self.refills)
            if (refills := [own for own in self.refills if own.state == state])
        ]

    @property
    def changed_on_passage(self) -> list[str]:
        """The tanks whose new ballast is not the same in every state."""
        first: dict[str, float] = {}
        masses_t = ((own.after.tank.code, own.after.mass.mass_t) for own in self.refills)
        return [code for code, mass_t in masses_t if abs(first.setdefault(code, mass_t) - mass_t) > SAME_T]

    @property
    def not_cured(self) -> list[Finding]:
        """All that still stops a pass."""
        return [own for own in self.after.findings if own.severity != "warning"] if self.after else []

    @property
    def remarks(self) -> Iterator[Finding]:
        if self.after is None:
            names = [*dict.fromkeys(own.name for own in self.conflicts)]
            yield messages.NO_ANSWER.finding(limits="; ".join(names))
            return
        old, new = self.before.condition, self.after.condition
        if gone := [
            INPUTS[key].label for key in OF_THE_OLD_BALLAST if getattr(old, key) != getattr(new, key)
        ]:
            yield messages.TYPED_DROPPED.finding(what=", ".join(gone))
        if codes := self.changed_on_passage:
            yield messages.ON_PASSAGE.finding(codes=listing(codes, 12))
        if abs(heel_deg := self.after.states[0].heel_deg or 0.0) > NO_LIST_DEG:
            yield messages.LIST_LEFT.finding(heel_deg=abs(heel_deg))
