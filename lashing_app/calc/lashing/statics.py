"""The forces inside a stack end: from its loads alone, and then with the pull of its rods."""

import numpy as np

from lashing_app.calc.model.arrays import Floats, Ints
from lashing_app.calc.model.frozen import frozen

_WINDWARD_LEEWARD = np.array([1.0, -1.0])[:, None, None]


def from_top(values: Floats) -> Floats:
    """The sum over each tier and all above it, for [..., tier, end]."""
    total = np.empty_like(values)
    total[..., -1, :] = values[..., -1, :]
    for tier in reversed(range(values.shape[-2] - 1)):
        np.add(values[..., tier, :], total[..., tier + 1, :], out=total[..., tier, :])
    return total


@frozen
class Internal:
    """Forces in kN as [case, tier, end]; `corner` and `post` have [windward, leeward] before the tier."""

    rack: Floats
    corner: Floats
    """At the joint under each tier, tension positive."""
    post: Floats
    """On each post's top, compression positive."""
    transverse_shear: Floats
    longitudinal_shear: Floats

    def tiers(self, which: slice) -> "Internal":
        return Internal(*(array[..., which, :] for array in vars(self).values()))


def unlashed(
    inertia_kn: Floats,
    wind_kn: Floats,
    along_kn: Floats,
    vertical_kn: Floats,
    height_m: Floats,
    centre: Floats,
    corner_spacing_m: float,
) -> Internal:
    """From each box's H, Q, J and P as [case, tier, end]; `centre` is the share of its height under its mass."""
    shear = from_top(inertia_kn + wind_kn)
    rack = shear - (1 - centre) * inertia_kn - wind_kn / 2
    tipping = from_top(rack * height_m) / corner_spacing_m
    weight = from_top(vertical_kn)
    corner, post = np.empty((2, len(weight), 2, *weight.shape[1:]))
    np.add(weight, tipping, out=corner[:, 0])
    np.subtract(weight, tipping, out=corner[:, 1])
    np.negative(corner[:, :, 1:], out=post[:, :, :-1])
    post[:, :, -1] = 0.0
    return Internal(rack, corner, post, shear, from_top(along_kn))


def in_cell_guides(
    inertia_kn: Floats, height_m: Floats, centre: Floats, corner_spacing_m: float
) -> tuple[Floats, Floats]:
    """The racking and tipping of `unlashed` with no wind, which is all that a hold needs of it."""
    rack = from_top(inertia_kn) - (1 - centre) * inertia_kn
    return rack, from_top(rack * height_m) / corner_spacing_m


@frozen
class Influence:
    """What one kN in each rod takes off the forces of `Internal`, as [rod, ..., tier, end]."""

    rack: Floats
    corner: Floats
    on_post: Floats
    """What it adds to the post whose top casting it holds."""
    transverse_shear: Floats

    def apply(self, free: Internal, tension_kn: Floats) -> Internal:
        """The forces as [variant, case, ..., tier, end], for tensions as [rod, variant, case, end]."""

        rods = np.flatnonzero(tension_kn.any(axis=(1, 2, 3)))  # half are usually slack in every case
        pulling_kn = tension_kn[rods]

        def less(force: Floats, influence: Floats) -> Floats:
            axes = "ste" if influence.ndim == 4 else "te"
            relief = np.einsum(f"rvce,r{axes}->vc{axes}", pulling_kn, influence[rods])
            return np.asarray(np.subtract(force, relief, out=relief))

        corner = less(free.corner, self.corner)
        post = np.empty_like(corner)  # each bears the corner above it, and the rods in its top casting
        np.negative(corner[..., 1:, :], out=post[..., :-1, :])
        post[..., -1, :] = free.post[..., -1, :]
        for rod in rods[self.on_post[rods].any(axis=(1, 2, 3))]:
            post += tension_kn[rod][:, :, None, None] * self.on_post[rod]
        return Internal(
            rack=less(free.rack, self.rack),
            corner=corner,
            post=post,
            transverse_shear=less(free.transverse_shear, self.transverse_shear),
            longitudinal_shear=free.longitudinal_shear,
        )


def influence_of(
    across: Floats,
    down: Floats,
    leeward: Ints,
    tier: Ints,
    level: Ints,
    height_m: Floats,
    corner_spacing_m: float,
) -> Influence:
    """For rods as [rod, end]: `across` is sigma cy, `down` is cz, and `leeward` is 1 on the leeward casting."""
    number = np.arange(1, len(height_m) + 1)[:, None]
    racks, holds = level[:, None] >= number, tier[:, None] >= number
    rack = across[:, None] * racks
    tipping = from_top(rack * height_m) / corner_spacing_m
    on_side = (down[:, None] * (leeward[:, None] == np.arange(2)[:, None]))[:, :, None]
    corner = _WINDWARD_LEEWARD * tipping[:, None] + on_side * holds[:, None]
    in_top_casting = racks & (tier[:, None] == number)
    return Influence(rack, corner, on_side * in_top_casting[:, None], across[:, None] * holds)
