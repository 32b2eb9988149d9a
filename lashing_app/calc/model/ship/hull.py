"""A ship's loading data: hydrostatic tables, lightship, tanks and the hull girder's limits."""

from collections.abc import Mapping
from dataclasses import field
from typing import NamedTuple

import numpy as np
from pydantic import Field

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship.bulk import Hold, MassCurve
from lashing_app.calc.model.ship.gear import Record
from lashing_app.calc.model.ship.local_loads import LocalLoadData
from lashing_app.calc.model.units import SEA_WATER_T_M3


class Lightship(Record):
    mass_t: float = Field(gt=0)
    x_m: float
    y_m: float = 0.0
    z_m: float = Field(gt=0)


class Marks(Record):
    """A figure for each of the three draught marks."""

    aft: float
    mid: float
    fore: float


class ReadOut(Record):
    name: str
    x_m: float


class Conning(Record):
    """The eye at the conning position, and what of the ship herself is in its way."""

    x_m: float
    y_m: float = 0.0
    z_m: float = Field(gt=0)
    bow_x_m: float
    bow_z_m: float = Field(gt=0)
    """The top of the bulwark at the stem."""
    blind_sectors_deg: tuple[tuple[float, float], ...] = ()
    """Masts and cranes, as bearings from ahead, positive to starboard."""


class Propeller(Record):
    x_m: float
    z_m: float = Field(gt=0)
    """The shaft's centre."""
    diameter_m: float = Field(gt=0, le=15)
    least_immersion_percent: float = Field(default=100.0, ge=30, le=200)
    """Of the diameter, from the lowest blade tip: at 100 the upper tip is just covered."""


class HighPoint(Record):
    """Such as the top of a mast or the funnel."""

    x_m: float
    z_m: float = Field(gt=0, le=150)


class TankLimit(Record):
    codes: tuple[str, ...] = Field(min_length=1)
    least_percent: float | None = Field(default=None, gt=0, le=100)
    max_percent: float | None = Field(default=None, ge=0, le=100)
    least_density_t_m3: float | None = Field(default=None, ge=0.3, le=3)
    max_density_t_m3: float | None = Field(default=None, ge=0.3, le=3)


class OperatingLimits(Record):
    """From the loading manual. Those on draught, propeller and trim hold at sea, the others in harbour too."""

    least_draught_fore_m: float | None = Field(default=None, gt=0, le=20)
    propeller: Propeller | None = None
    max_trim_by_stern_m: float | None = Field(default=None, ge=0, le=20)
    max_trim_by_head_m: float | None = Field(default=None, ge=0, le=20)
    max_list_deg: float | None = Field(default=None, gt=0, le=15)
    tanks: tuple[TankLimit, ...] = ()
    highest_points: tuple[HighPoint, ...] = ()
    """For the air draught."""

    @property
    def any_given(self) -> bool:
        return bool(self.model_fields_set - {"highest_points"})


class GrainData(Record):
    table_includes_slack: bool = False
    """The hold tables' grain moments include the factor of 1.12 for a slack hold."""


class HullSettings(Record):
    """The [hull] table of ship.toml."""

    table_density_t_m3: float = Field(default=SEA_WATER_T_M3, ge=0.95, le=1.1)
    lightship: Lightship
    draught_marks_x_m: Marks | None = None
    bilge_keel_area_m2: float = Field(default=0.0, ge=0)
    container_centre_share: float = Field(default=0.45, gt=0, lt=1)
    """A container's centre of gravity for stability, as a share of its height."""
    read_out_points: tuple[ReadOut, ...] = ()
    """Besides the torsion points and the rows of the strength limits."""
    conning: Conning | None = None
    max_ballast_rate_m3_h: float | None = Field(default=None, ge=1, le=50_000)
    """Of all her ballast pumps together."""
    operating_limits: OperatingLimits = OperatingLimits.model_construct()
    grain: GrainData = GrainData.model_construct()
    local_loads: LocalLoadData = LocalLoadData.model_construct()


def between(x: float, xs: Floats, rows: Floats) -> Floats:
    """The row at x, linear between rows and beyond the ends. Whoever goes beyond them must say so."""
    if len(xs) == 1:
        return np.asarray(rows[0])
    at = min(max(int(xs.searchsorted(x)), 1), len(xs) - 1)
    share = (x - xs[at - 1]) / (xs[at] - xs[at - 1])
    return np.asarray(rows[at - 1] + share * (rows[at] - rows[at - 1]))


@frozen
class TrimTable:
    """Figures by trim and by draught amidships. Both rise; each trim may have its own draughts."""

    trims_m: Floats
    draughts_m: tuple[Floats, ...]
    rows: tuple[Floats, ...]
    """For each trim, [draught, column]."""

    def at(self, trim_m: float, draught_m: float) -> Floats:
        by_trim = [between(draught_m, *table) for table in zip(self.draughts_m, self.rows, strict=True)]
        return between(trim_m, self.trims_m, np.array(by_trim))

    def covers(self, trim_m: float, draught_m: float, margin_m: float) -> bool:
        """Whether the draught is within the tables of the trims on either side."""
        at = int(np.searchsorted(self.trims_m, trim_m))
        near = self.draughts_m[max(at - 1, 0) : at + 1]
        return all(draughts[0] - margin_m <= draught_m <= draughts[-1] + margin_m for draughts in near)


class Hydrostatics(NamedTuple):
    """The columns of the hydrostatic table, in order."""

    displacement_t: float
    lcb_m: float
    kb_m: float
    waterplane_area_m2: float
    lcf_m: float
    kmt_m: float
    bml_m: float
    mct_tm_per_cm: float


@frozen
class CrossCurves:
    heels_deg: Floats
    """Rising from 0."""
    kn_m: TrimTable
    """A column for each heel."""


@frozen
class Bonjean:
    x_m: Floats
    draughts_m: Floats
    area_m2: Floats
    """[station, local draught]."""


class StrengthLimits(NamedTuple):
    """Linear between rows. The least values are negative."""

    x_m: Floats
    names: tuple[str, ...]
    """Such as "Frame 28"; may be empty."""
    bending_least_knm: Floats
    bending_most_knm: Floats
    shear_least_kn: Floats
    shear_most_kn: Floats


class Windage(NamedTuple):
    """The ship's own, by draught."""

    draught_m: Floats
    waterline_length_m: Floats
    underwater_z_m: Floats
    area_m2: Floats
    z_m: Floats


@frozen
class Tank:
    code: str
    name: str
    group: str
    x_aft_m: float
    x_fore_m: float
    capacity_m3: float
    max_inertia_m4: float
    levels_m: Floats
    volumes_m3: Floats
    """Both rise, from an empty tank to a full one."""
    centres_m: Floats
    """[level, (x, y, z)]."""
    inertias_m4: Floats
    density_t_m3: float = SEA_WATER_T_M3
    """Of what it usually holds."""


@frozen
class HullData:
    """All but the hydrostatics may be absent; what depends on them is then named as not checked."""

    settings: HullSettings
    hydrostatics: TrimTable
    cross_curves: CrossCurves | None = None
    flooding_deg: TrimTable | None = None
    deck_edge_deg: TrimTable | None = None
    windage: Windage | None = None
    gm_limit: Floats | None = None
    """[row, (draught, least GM)]."""
    bonjean: Bonjean | None = None
    lightship_strips: Floats | None = None
    """[strip, (aft x, fore x, mass)]."""
    strength_limits: Mapping[str, StrengthLimits] = field(default_factory=dict)
    """For "sea", "harbour" and "flooded"."""
    tanks: Mapping[str, Tank] = field(default_factory=dict)
    """By code, in the order of the ship's list."""
    holds: Mapping[str, Hold] = field(default_factory=dict)
    """Likewise."""
    mass_curves: tuple[MassCurve, ...] = ()

    @property
    def has_strength_data(self) -> bool:
        return bool(self.bonjean and self.strength_limits) and self.lightship_strips is not None
