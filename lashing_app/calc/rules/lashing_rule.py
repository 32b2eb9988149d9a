"""What a lashing rule is made of: its loads, its conventions, its kinds of wall, and its checks with their limits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.result.lashing import CHECKS, OfSea
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.units import G

WALL_HEIGHTS_M = (2.438, 2.591, 2.743, 2.896)


class Sea(NamedTuple):
    """What the loads depend on."""

    draught_m: float
    gm_m: float
    route: str
    wind_speed_m_s: float | None
    """None where the loads hold the wind's pressure themselves."""
    trial_gm_m: Floats | None = None
    trial_roll_deg: Floats | None = None
    """For advice: one for each box, in place of the ship's."""


class Loads(NamedTuple):
    """At each box's centre, as [case, box], with gravity. NaN where the rule gives none."""

    longitudinal_m_s2: Floats
    transverse_m_s2: Floats
    """Positive downwind."""
    vertical_m_s2: Floats
    """Positive up."""
    wind_kn_m2: Floats


class LoadSource(Protocol):
    @property
    def routes(self) -> tuple[str, ...]:
        """Empty if a ship may name her own."""

    @property
    def wind_speed_m_s(self) -> float | None:
        """None if no other speed can be asked for."""

    def cases(self, ship: Ship, route: str) -> tuple[str, ...]: ...

    def at(self, ship: Ship, sea: Sea, x_m: Floats, y_m: Floats, z_m: Floats) -> Loads: ...

    def figures(self, ship: Ship, sea: Sea) -> OfSea: ...

    def findings(self, ship: Ship, sea: Sea) -> list[Finding]:
        """Why this sea is beyond it."""


class EndForces(Protocol):
    """Forces in kN as [..., tier, end]; `corner` and `post` have [windward, leeward] before the tier."""

    @property
    def rack(self) -> Floats: ...
    @property
    def corner(self) -> Floats: ...
    @property
    def post(self) -> Floats: ...
    @property
    def transverse_shear(self) -> Floats: ...
    @property
    def longitudinal_shear(self) -> Floats: ...


class Allowable(NamedTuple):
    limit_kn: float | None
    """None where it follows from the ship's gear or, for a bottom casting, from its post's limit."""
    clause: str


@frozen_value
class OwnCheck:
    """A check of deck boxes on a force that the rule itself makes from those of a stack end."""

    id: str
    label: str
    clause: str
    force_kn: Callable[[EndForces, Floats], Floats]
    limit_kn: Callable[[Floats], Floats]
    """Both are given the weight on each corner under the box at rest, in kN."""
    applies: Callable[[Ship], bool] = lambda ship: True


@frozen_value
class Conventions:
    """`Method`, in a ship's data, says what each one is."""

    corner_spacing_m: float
    centre_height_share: float
    least_masses_t: tuple[float, float, float]
    inner_top_wind_share: float
    shear_share: float
    hold_shares: tuple[float, float]


@dataclass(frozen=True)
class LashingRule:
    id: str
    title: str
    loads: LoadSource
    conventions: Conventions
    walls: Mapping[str, tuple[float, ...]]
    """Each kind of end that is tried, with its racking stiffness in kN/mm at `WALL_HEIGHTS_M`."""
    allowables: Mapping[str, Allowable]
    """For those of `CHECKS` that it limits. A force that is left out is shown, and said to have no limit."""
    overhang_post: Allowable | None
    """The post limit of a box that overhangs a shorter one."""
    rating_factor: float
    """A stacking rating's weight times this was the test load."""
    own_weight_allowance_kn: float
    """What a bottom casting may carry on top of its post's load."""
    own_checks: tuple[OwnCheck, ...] = ()
    assumptions: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if unknown := sorted(self.allowables.keys() - set(CHECKS)):
            raise ValueError(f"{self.id} has limits for no known force: {unknown}. Make each an OwnCheck.")
        if taken := sorted({check.id for check in self.own_checks} & set(CHECKS)):
            raise ValueError(f"{self.id} has checks of its own under ids that are taken: {taken}.")
        if not self.walls or any(len(wall) != len(WALL_HEIGHTS_M) for wall in self.walls.values()):
            raise ValueError(f"{self.id} needs a kind of wall, each with a stiffness at {WALL_HEIGHTS_M} m.")

    def racking_stiffnesses_kn_mm(self, height_m: Floats) -> Floats:
        """Kc as [wall, box]."""
        return np.array([np.interp(height_m, WALL_HEIGHTS_M, wall) for wall in self.walls.values()])

    def post_limit_kn(self, stacking_rating_t: float) -> float:
        """The post load that a stacking rating was tested to."""
        return self.rating_factor * stacking_rating_t * G / 4
