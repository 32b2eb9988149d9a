"""Securing gear: fittings, rods, and the patterns in which rods are rigged."""

import math
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field


class Record(BaseModel):
    """Data that people write: every key is known and every number is finite."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


# The upper bounds are far above any real gear; they catch a value typed in another unit.
Load = Annotated[float, Field(gt=0, le=5000)]
Stiffness = Annotated[float, Field(ge=0.01)]
FittingHeight = Annotated[float, Field(ge=0, le=0.5)]


class DeckGear(Record):
    fitting_height_m: FittingHeight
    twistlock_gap_mm: float = Field(default=20.0, ge=0, le=200)
    """The play. Left out, it is the general figure of KR Annex 7-2 8(5)(B)."""
    joint_stiffness_kn_mm: Stiffness | None = None
    """None is rigid."""
    twistlock_tension_swl_kn: Load
    twistlock_shear_swl_kn: Load


class HoldGear(Record):
    fitting_height_m: FittingHeight = 0.0
    open_frames_in_40_ft_cells: bool = False
    """Her manual allows 20 ft tanks and flat racks in 40 ft cell guides with no support at mid-bay."""


class RodType(Record):
    diameter_mm: float = Field(ge=5, le=200)
    modulus_kn_mm2: float = Field(ge=1, le=1000)
    swl_kn: Load

    @property
    def axial_stiffness_kn(self) -> float:
        """E A."""
        return self.modulus_kn_mm2 * math.pi * self.diameter_mm**2 / 4


class Rod(Record):
    """A mirrored pair of rods, one on each casting, or a single rod if it names a side."""

    tier: int = Field(ge=1, le=30)
    """Counted from 1 at the bottom of the stack."""
    casting: Literal["top", "bottom"]
    kind: Literal["internal", "external"]
    rod: str
    """The name of one of the ship's rod types."""
    anchor_height_m: float = Field(ge=-10, le=40)
    reach_m: float = Field(ge=0, le=15)
    offset_m: float = Field(default=0.0, ge=-15, le=15)
    side: Literal["port", "starboard"] | None = None


class Pattern(Record):
    """The rods of one stack end."""

    rods: tuple[Rod, ...] = Field(default=(), max_length=24)
    bridge_stiffness_kn_mm: Stiffness | None = None
    """None is rigid."""
