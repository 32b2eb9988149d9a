"""The volume and the waterplane of a hull under any plane: exact for its triangles."""

import math
from typing import NamedTuple

import numpy as np

from lashing_app.calc.model.arrays import Floats, Ints
from lashing_app.ship_setup.hydrostatics import mesh
from lashing_app.ship_setup.hydrostatics.shape import Shape

_PATCH = 32
"""Triangles that are summed beforehand, so that only patches at the waterline need be looked into."""


class Water(NamedTuple):
    """The plane z cos(heel) - y sin(heel) = level - slope x."""

    heel_rad: float
    level_m: float
    slope: float
    """Positive by the stern."""

    @property
    def up(self) -> Floats:
        return np.array([self.slope, -math.sin(self.heel_rad), math.cos(self.heel_rad)])

    @property
    def across(self) -> Floats:
        """Level, to starboard."""
        return np.array([0.0, math.cos(self.heel_rad), math.sin(self.heel_rad)])


class Immersed(NamedTuple):
    """The waterplane is projected along the ship, and its inertias are about its own centre."""

    water: Water
    volume_m3: float
    buoyancy_m: Floats
    area_m2: float
    flotation_m: Floats
    transverse_inertia_m4: float
    longitudinal_inertia_m4: float


class Body:
    def __init__(self, shape: Shape) -> None:
        triangles = shape.triangles[_neighbours_together(shape)]
        filling = np.broadcast_to(triangles[-1, 0], (-len(triangles) % _PATCH, 3, 3))
        triangles = np.concatenate([triangles, filling])
        self._patches = triangles.reshape(-1, _PATCH, 3, 3)
        self._terms = _terms(triangles).reshape(len(self._patches), _PATCH, -1)
        self._sums = self._terms.sum(1)
        least, most = self._patches.min((1, 2)), self._patches.max((1, 2))
        self._middles, self._halves = (least + most) / 2, (most - least) / 2

    def under(self, water: Water) -> Immersed | None:
        """None if the plane misses the hull."""
        up = water.up
        heights, reach = self._middles @ up - water.level_m, self._halves @ abs(up) + 1e-9
        near = np.flatnonzero(abs(heights) <= reach)
        triangles = self._patches[near].reshape(-1, 3, 3)
        parts = mesh.cut(triangles, (triangles.reshape(-1, 3) @ up - water.level_m).reshape(-1, 3))
        sums = (
            (heights < -reach) @ self._sums
            + parts.whole @ self._terms[near].reshape(-1, self._sums.shape[1])
            + parts.signs @ _terms(parts.tips)
        )
        # Tetrahedra from a point in the waterplane, which therefore adds nothing itself.
        apex = up * water.level_m / (up @ up)
        volume = (sums[3] - sums[:3] @ apex) / 3
        moment = (sums[4:7] - apex @ sums[7:].reshape(3, 3) + volume * apex) / 4

        (x0, x1), (u0, u1) = parts.outline[:, :, 0].T, (parts.outline @ water.across).T
        twice = x0 * u1 - x1 * u0
        area = twice.sum() / 2
        if area <= 1e-9 or volume <= 1e-9:
            return None
        x, u = twice @ (x0 + x1) / (6 * area), twice @ (u0 + u1) / (6 * area)
        centre = u * water.across + (water.level_m - water.slope * x) * up
        centre[0] = x
        transverse = twice @ (u0 * u0 + u0 * u1 + u1 * u1) / 12 - area * u * u
        longitudinal = twice @ (x0 * x0 + x0 * x1 + x1 * x1) / 12 - area * x * x
        return Immersed(water, volume, moment / volume, area, centre, transverse, longitudinal)

    def heeled(self, upright: Immersed, heel_rad: float, start: Immersed) -> Immersed | None:
        """At the upright displacement and free to trim, with the weight at the upright centre of buoyancy."""
        turned = Water(heel_rad, 0.0, start.water.slope)
        now = self.under(turned._replace(level_m=float(turned.up @ start.flotation_m)))
        for _ in range(60):
            if now is None:
                return None
            excess_m3, lever_m, error_m = _imbalance(now, upright)
            if error_m < 1e-5:
                return now
            # Newton: sink evenly to the right volume, and trim about the centre of flotation.
            lcf_m = now.flotation_m[0]
            moment_m4 = lever_m * now.volume_m3 - excess_m3 * (lcf_m - upright.buoyancy_m[0])
            slope = moment_m4 / now.longitudinal_inertia_m4
            level_m = slope * lcf_m - excess_m3 / now.area_m2
            water = now.water
            for share in 0.5 ** np.arange(12):
                tried = Water(heel_rad, water.level_m + share * level_m, water.slope + share * slope)
                now = self.under(tried)
                if now is not None and _imbalance(now, upright)[2] < error_m:
                    break
        return None


def _imbalance(now: Immersed, upright: Immersed) -> tuple[float, float, float]:
    """Excess volume, how far the buoyancy acts forward of the weight, and both as one distance."""
    x, y, z = now.buoyancy_m - upright.buoyancy_m
    slope, up_y, up_z = now.water.up
    excess_m3, lever_m = now.volume_m3 - upright.volume_m3, x - slope * (y * up_y + z * up_z)
    return excess_m3, lever_m, math.hypot(excess_m3 / upright.area_m2, lever_m / 10)


def _terms(triangles: Floats) -> Floats:
    """What each triangle adds to volume and moment, whatever the apex: A, A.c, (A.c) c and A c^T."""
    areas, centres = mesh.area_vectors(triangles), (triangles[:, 0] + triangles[:, 1] + triangles[:, 2]) / 3
    products = (areas[:, :, None] * centres[:, None, :]).reshape(-1, 9)
    dots = products[:, :1] + products[:, 4:5] + products[:, 8:]
    return np.concatenate([areas, dots, dots * centres, products], 1)


def _neighbours_together(shape: Shape) -> Ints:
    """Morton order within the hull's own box, whose cells are long and flat as a waterplane is."""
    shares = (shape.triangles.mean(1) - shape.least_m) / (shape.most_m - shape.least_m)
    cells = (shares * 1023).astype(np.int64)
    code = np.zeros(len(cells), np.int64)
    for bit in range(10):
        code |= ((cells >> bit & 1) << 3 * bit + np.arange(3)).sum(1)
    return np.argsort(code, kind="stable")
