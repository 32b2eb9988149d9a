"""The ship's stacks as the search sees them: what is left of each above the boxes that are aboard."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from lashing_app.calc.model.ship import StackLine
from lashing_app.calc.model.ship.gear import PermittedPile
from lashing_app.stowing.model.units import LoadUnit

NEVER = 10**6
"""A port after all others."""


@dataclass(eq=False, slots=True)
class Footing:
    """Where the next box of one line would stand, and what is under it."""

    line: StackLine
    tier: int
    last_tier: int
    z_m: float
    roof_z_m: float
    """The line's height limit, or else the deck above it."""
    mass_t: float = 0.0
    shared_t: float = 0.0
    """The part of a 20 ft pile that counts in the 40 ft line's mass."""
    strain: float = 0.0
    ports: tuple[int, ...] = ()
    """Of the boxes aboard in this line, from the bottom up."""

    @property
    def tiers(self) -> range:
        return range(self.tier, self.last_tier + 1, 2)

    def tiers_for(self, unit: LoadUnit, first_tier: int) -> Sequence[int]:
        line = self.line
        if unit.length_ft not in line.lengths_ft:
            return ()
        tiers: Sequence[int] = range(first_tier, self.last_tier + 1, 2)
        if unit.length_ft > 40 and line.first_45_tier:
            tiers = [tier for tier in tiers if tier >= line.first_45_tier]
        if unit.is_reefer and line.reefer_tiers is not None:
            tiers = [tier for tier in tiers if tier in line.reefer_tiers]
        if unit.locked:
            tiers = [tier for tier in tiers if (line.bay, line.row, tier) == unit.locked]
        return tiers


@dataclass(eq=False, slots=True)
class CoverBlock:
    """A cover, or covers that must be opened together, with the boxes on and under it counted by port."""

    deck: list[int]
    hold: list[int]
    aboard_on_deck: int = 0
    new_in_hold: int = 0

    def tangle(self) -> float:
        """0 if nothing on it is restowed. Each box that is put right makes it less."""
        lifts = (
            self.aboard_on_deck + 0.3 * self.new_in_hold if self.aboard_on_deck and self.new_in_hold else 0.0
        )
        restows = sum(self.deck[self.first_in_hold + 1 :])
        if not restows:
            return lifts
        misplaced = min(sum(self.deck[at + 1 :]) + sum(self.hold[:at]) for at in range(len(self.deck)))
        return lifts + 0.5 * (restows + misplaced)

    @property
    def first_in_hold(self) -> int:
        return next((port for port, count in enumerate(self.hold) if count), NEVER)

    @property
    def last_on_deck(self) -> int:
        return max((port for port, count in enumerate(self.deck) if count), default=0)


@dataclass(eq=False, slots=True)
class OpenStack:
    """A row of a group of bays, on deck or in the hold: up to two piles of 20 ft boxes, and long boxes on them."""

    index: int
    group: int
    """Index into the ship's bay groups."""
    on_deck: bool
    piles: list[Footing]
    long: Footing | None
    hatch: CoverBlock
    fitting_m: float
    base_z_m: float
    y_m: float
    fore_x_m: float
    takes_open_frames: bool
    takes_reefers: bool
    pile_table: Sequence[PermittedPile] = ()
    reserved: bool = False
    wind_t: float = 0.0
    """The wind on one box, as a mass that strains the stack as much."""
    clear_z_m: float = math.inf
    """Over this it would touch wide cargo."""
    sight_z_m: float = math.inf
    most_strain: float = math.inf
    """What it is expected to bear, going by the real forces so far."""
    failed_strain: float = math.inf
    held_by: list[LoadUnit] = field(default_factory=list)
    """Wide cargo on it or beside it. It does not change while that is there."""
    barred: set[LoadUnit] = field(default_factory=set)

    @property
    def section(self) -> tuple[int, bool]:
        return self.group, self.on_deck

    @property
    def footings(self) -> list[Footing]:
        return [*self.piles, self.long] if self.long else self.piles

    @property
    def ceiling_z_m(self) -> float:
        return min(self.clear_z_m, self.sight_z_m)

    def admits(self, unit: LoadUnit) -> bool:
        """Whatever else is in it."""
        if unit in self.barred or (unit.open_frame and not unit.is_long and not self.takes_open_frames):
            return False
        if unit.locked:
            return True
        if self.reserved or (unit.deck_only and not self.on_deck):
            return False
        return self.takes_reefers or not unit.is_reefer

    def tiers_for(self, unit: LoadUnit) -> list[Sequence[int]]:
        """For each line that could take it."""
        found = (own.tiers_for(unit, own.tier) for own in self.footings) if self.admits(unit) else ()
        return [tiers for tiers in found if tiers]

    def strain_of(self, mass_t: float, z_m: float, is_long: bool) -> float:
        """A box's part in the one figure by which the search foresees the stack's forces (ours).

        On deck it is the tipping moment, more for 20 ft boxes with their unlashed ends. In the hold it is mostly the
        mass of a 20 ft pile. It only guides the search: the real forces decide.
        """
        if self.on_deck:
            return (mass_t + self.wind_t) * (z_m - self.base_z_m) * (1.0 if is_long else 1.5)
        return 0.1 * mass_t if is_long else mass_t
