"""What is chosen for a fictional ship. Her cells, limits and plans are derived from it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lashing_app.model.gear import Pattern
from ship_data.generator.hull_form import HullForm

BAY_PITCH_M = 14.2
"""A 40 ft bay with its share of the cross deck and lashing bridge."""


class Compartment(NamedTuple):
    """The hull between two transverse bulkheads."""

    name: str
    bays: int
    island_m: float = 0.0
    """Length of a deckhouse or funnel casing at its fore end."""
    floor_z_m: float | None = 0.0
    """Cells stay above this, to clear machinery; None where there is deck cargo only."""


class Bay(NamedTuple):
    """A 40 ft bay."""

    number: int
    x_m: float
    floor_z_m: float | None


class Rigging(NamedTuple):
    """The pattern normally rigged at a stack end, and its alternatives. "{side}" is the row's side."""

    normal: str
    others: tuple[str, ...]


class Weight(NamedTuple):
    mass_t: float
    x_m: float
    z_m: float


@dataclass(frozen=True, kw_only=True)
class Holds:
    rows: int
    tiers: int
    double_bottom_m: float
    wing_m: float
    """The least width left between a cell and the shell."""
    cover_underside_z_m: float
    tier_mass_t: tuple[float, float]
    """The stack limit for each tier of 20 ft and of 40 ft boxes."""
    reefer_bays: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Deck:
    rows: int
    tiers: int
    wing_tiers: int
    """Tiers in the outermost row."""
    first_tier: int
    base_z_m: float
    max_mass_t: tuple[float, float]
    """For 20 ft and for 40 ft stacks."""
    reefer_bays: tuple[int, ...]
    patterns: Mapping[str, tuple[str, Pattern]]
    """By name: a description and the rods."""
    forward_bays: int
    """This many bays at the bow have lighter stacks and `forward_rigging`."""
    forward_max_mass_t: tuple[float, float]
    forward_rigging: tuple[Rigging, Rigging]
    rigging: tuple[Rigging, Rigging]
    """For the inner rows and for the outermost."""


@dataclass(frozen=True, kw_only=True)
class Voyage:
    number: str
    title: str
    route: str
    draught_m: float
    gm_m: float
    load_ports: tuple[str, ...]
    discharge_ports: tuple[str, ...]
    """Both in the order of call."""
    hold_mass_t: tuple[float, float]
    deck_mass_t: tuple[float, float]
    """Typical masses of the lowest and the highest 40 ft box, before a stack is fitted to its limits."""
    twenty_foot_share: float
    """Of the hold stacks, those that start with 20 ft boxes."""
    forward_bias: float
    """How much heavier the hold cargo is at the bow than at the stern, to trim the ship."""


@dataclass(frozen=True, kw_only=True)
class Design:
    folder: str
    name: str
    call_sign: str
    service_speed_kn: float
    routes: tuple[str, ...]
    hull: HullForm
    collision_bulkhead_x_m: float
    compartments: tuple[Compartment, ...]
    """From the collision bulkhead aft. One is named "Engine room"."""
    eye_x_m: float
    eye_z_m: float
    """The conning position."""
    holds: Holds
    deck: Deck
    lightship: Weight
    consumables: Weight
    """Fuel, water and stores on departure."""
    ballast_z_m: float
    voyage: Voyage

    @cached_property
    def fore_bulkheads_x_m(self) -> tuple[float, ...]:
        """One for each compartment."""
        places = [self.collision_bulkhead_x_m]
        for compartment in self.compartments[:-1]:
            places.append(places[-1] - compartment.island_m - compartment.bays * BAY_PITCH_M)
        return tuple(places)

    @cached_property
    def bays(self) -> tuple[Bay, ...]:
        """Fore to aft."""
        bays: list[Bay] = []
        for compartment, fore_x_m in zip(self.compartments, self.fore_bulkheads_x_m, strict=True):
            for index in range(compartment.bays):
                x_m = fore_x_m - compartment.island_m - (index + 0.5) * BAY_PITCH_M
                bays.append(Bay(2 + 4 * len(bays), x_m, compartment.floor_z_m))
        return tuple(bays)

    def sight_line_z_m(self, x_m: float, draught_m: float) -> float:
        """The height at x of the line from the eye to the farthest sea that SOLAS V/22.1.1 lets be hidden."""
        sea_x_m = self.hull.bow_x_m + min(2 * self.hull.lbp_m, 500.0)
        return draught_m + (self.eye_z_m - draught_m) * (sea_x_m - x_m) / (sea_x_m - self.eye_x_m)
