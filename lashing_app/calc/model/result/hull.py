"""How the ship floats in one state of her tanks: flotation, stability, strength and sight line."""

import math
from typing import NamedTuple

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.condition.hold_cargo import HoldCargo
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.frozen import frozen, frozen_value
from lashing_app.calc.model.place import WHOLE_SHIP, Place
from lashing_app.calc.model.ship.bulk import Hold
from lashing_app.calc.model.ship.hull import Marks, Tank
from lashing_app.calc.model.units import SEA_WATER_T_M3


class Mass(NamedTuple):
    name: str
    mass_t: float
    x_m: float
    y_m: float
    z_m: float
    free_surface_tm: float = 0.0


@frozen_value
class TankResult:
    tank: Tank
    mass: Mass
    volume_m3: float
    percent: float
    sounding_m: float
    density_t_m3: float


@frozen_value
class Flotation:
    draught_m: float
    """Amidships."""
    draught_aft_m: float
    draught_fore_m: float
    """At the perpendiculars."""
    draught_lcf_m: float
    at_marks_m: Marks | None
    trim_m: float
    """Positive by the stern."""
    lcb_m: float
    kb_m: float
    lcf_m: float
    kmt_m: float
    bml_m: float
    tpc_t_cm: float
    mct_tm_cm: float
    gm_solid_m: float
    free_surface_m: float
    gm_m: float
    """Fluid."""


@frozen_value
class Weather:
    """IS Code A/2.3, with the wind on the worse side. Angles are toward the side it blows to."""

    windage_area_m2: float
    lever_m: float
    steady_arm_m: float
    gust_arm_m: float
    steady_heel_deg: float | None
    """None if the ship cannot stand up to the wind."""
    gust_heel_deg: float | None
    roll_deg: float
    roll_period_s: float
    area_a_m_rad: float
    area_b_m_rad: float
    end_deg: float
    """Where area b ends."""


@frozen
class Stability:
    heels_deg: Floats
    """From port to starboard, in tenths of a degree."""
    gz_m: Floats
    heel_deg: float | None
    """Positive to starboard; the angle of loll if GM is negative; None if there is no equilibrium."""
    side: int
    """1 if the criteria were applied to starboard, -1 to port: the side she leans to."""
    gz_max_m: float
    gz_max_deg: float
    area_0_30_m_rad: float
    area_0_40_m_rad: float
    area_30_40_m_rad: float
    flooding_deg: float | None
    deck_edge_deg: float | None
    weather: Weather | None


@frozen_value
class StrengthPoint:
    name: str
    x_m: float
    shear: Check
    bending: Check
    """Hogging is positive. Each check's limit is the magnitude allowed for the value's sign."""
    uncorrected_shear_kn: float | None = None
    """If the shear is corrected at any bulkhead."""


class Peaks(NamedTuple):
    """Anywhere along the hull."""

    greatest_shear: StrengthPoint
    shear_nearest: StrengthPoint
    greatest_bending: StrengthPoint
    bending_nearest: StrengthPoint
    """Nearest to its limit."""


@frozen
class Strength:
    case: str
    """One of "sea", "harbour" and "flooded"."""
    x_m: Floats
    shear_kn: Floats
    bending_knm: Floats
    points: tuple[StrengthPoint, ...]
    """The read-out points."""
    peaks: Peaks


@frozen_value
class SightLine:
    hidden_m: float
    """The sea that cannot be seen ahead of the bow."""
    limit_m: float
    governed_by: str
    """A slot, or "the bow"."""
    blind_sectors_deg: tuple[tuple[float, float], ...]


@frozen_value
class Parcel:
    cargo: HoldCargo
    mass: Mass
    bottom_m: float
    top_m: float
    """Both above the baseline."""


@frozen_value
class HoldResult:
    hold: Hold
    parcels: tuple[Parcel, ...]
    """From the bottom up."""

    @property
    def mass_t(self) -> float:
        return sum(parcel.mass.mass_t for parcel in self.parcels)

    @property
    def volume_m3(self) -> float:
        return sum(parcel.cargo.volume_m3 for parcel in self.parcels)

    @property
    def capacity_m3(self) -> float | None:
        return float(self.hold.table.volumes_m3[-1]) if self.hold.table else None

    @property
    def percent(self) -> float | None:
        return 100 * self.volume_m3 / self.capacity_m3 if self.capacity_m3 else None

    @property
    def level_m(self) -> float | None:
        """Of the cargo's surface, above the baseline."""
        return self.parcels[-1].top_m if self.parcels else None

    @property
    def centre(self) -> Mass:
        masses, total_t = [parcel.mass for parcel in self.parcels], self.mass_t
        x_m, y_m, z_m = (
            sum(own.mass_t * getattr(own, axis) for own in masses) / (total_t or 1)
            for axis in ("x_m", "y_m", "z_m")
        )
        return Mass(f"Hold {self.hold.code}", total_t, x_m, y_m, z_m)


@frozen_value
class DraughtSurvey:
    """What the draughts read at the marks say."""

    displacement_t: float
    unexplained_t: float
    """Positive if she is heavier than the condition says."""
    unexplained_x_m: float | None
    hog_m: float


@frozen
class HullResult:
    state: str
    """The name of the state of the tanks."""
    total: Mass
    """The displacement and its solid centre of gravity."""
    groups: tuple[Mass, ...]
    """Lightship, containers, each group of tanks, other weights."""
    tanks: tuple[TankResult, ...]
    """Every tank of the ship."""
    flotation: Flotation | None
    """None outside the hydrostatic tables; all that follows is then None too."""
    stability: Stability | None = None
    strength: Strength | None = None
    sight_line: SightLine | None = None
    survey: DraughtSurvey | None = None
    density_t_m3: float = SEA_WATER_T_M3
    at_sea: bool = False
    """An earlier state again, in sea water instead of the port's."""
    holds: tuple[HoldResult, ...] = ()
    """Every hold of the ship."""

    @property
    def heel_deg(self) -> float | None:
        """Positive to starboard: from the GZ curve, or else from GM. None if there is no equilibrium."""
        if self.stability:
            return self.stability.heel_deg
        if self.flotation and self.flotation.gm_m > 0:
            return math.degrees(math.atan(self.total.y_m / self.flotation.gm_m))
        return None

    def check(
        self,
        id: str,
        name: str,
        value: float,
        limit: float,
        unit: str,
        clause: str,
        *,
        least: bool = False,
        place: str = "",
        at: Place = WHOLE_SHIP,
    ) -> Check:
        """A check of the ship in this state."""
        return Check(name, place or self.state, value, limit, unit, clause, "", least, id, at, self.state)
