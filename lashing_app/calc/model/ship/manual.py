"""What a ship's Cargo Securing Manual may say in place of the rule: its conventions and its accelerations."""

from typing import Annotated, TypeAlias

from pydantic import Field

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.ship.gear import Record

SHIP_MANUAL = "ship-manual"
"""The id of the rule whose loads are the ship's own table."""

Share: TypeAlias = Annotated[float, Field(ge=0, le=1)]
LeastMass: TypeAlias = Annotated[float, Field(ge=0, le=20)]
WallStiffness: TypeAlias = Annotated[float, Field(ge=0.1, le=1000)]
ByHeight: TypeAlias = tuple[WallStiffness, WallStiffness, WallStiffness, WallStiffness]
"""For boxes 2.438, 2.591, 2.743 and 2.896 m high."""


class Method(Record):
    """The conventions of her manual. Each one that is None is the rule's."""

    corner_spacing_m: float | None = Field(default=None, ge=1, le=4)
    """Between the two castings of an end."""
    centre_height_share: Share | None = None
    """A container's centre of gravity, as a share of its height."""
    least_masses_t: tuple[LeastMass, LeastMass, LeastMass] | None = None
    """Of 20 ft, 40 ft and longer boxes, in the loads but not in stack mass or torsion."""
    inner_top_wind_share: Share | None = None
    """The least wind exposure of a deck box with nothing above it."""
    shear_share: Share | None = None
    """The harder loaded twistlock's share of an end's shear."""
    hold_shares: tuple[Share, Share] | None = None
    """Of a 20 ft box's transverse inertia at mid-bay in the hold: free, and under a long box."""
    door_stiffness_kn_mm: ByHeight | None = None
    closed_stiffness_kn_mm: ByHeight | None = None


AXES = ("draught_m", "gm_m", "x_m", "y_m", "z_m")
QUANTITIES = ("longitudinal_m_s2", "transverse_m_s2", "vertical_m_s2", "wind_kn_m2")


@frozen
class LoadCase:
    """One case of her table of accelerations, on a full grid."""

    name: str
    route: str
    """Empty if it holds on every route."""
    axes: tuple[Floats, ...]
    """The rising values of each of `AXES`. An axis with one value does not vary; y is from the centreline."""
    values: Floats
    """[draught, GM, x, y, z, quantity], for `QUANTITIES`: with gravity, positive downwind and down."""
