"""A watertight, symmetric hull, from offsets or from a mesh."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.finding import Finding
from lashing_app.messages import hull_shape as messages
from lashing_app.ship_setup.hydrostatics import mesh

# Our own choices. The first two are shares of the hull's greatest extent and of its breadth.
_SAME_POINT = 1e-6
_OFF_CENTRE = 0.005
_CRACK = 1e-4
"""The largest gap that is patched, as a share of the shell's area."""


@dataclass(frozen=True, eq=False)
class Shape:
    """x is forward of the aft perpendicular, y to starboard and z above the baseline, in metres."""

    triangles: Floats
    name: str = "The hull"
    findings: tuple[Finding, ...] = ()

    @cached_property
    def least_m(self) -> Floats:
        return np.asarray(self.triangles.min((0, 1)))

    @cached_property
    def most_m(self) -> Floats:
        return np.asarray(self.triangles.max((0, 1)))

    def cut_at(self, depth_m: float) -> "Shape":
        """With a flat deck at this height, and nothing above it."""
        if depth_m >= self.most_m[2]:
            return self
        if not depth_m > max(self.least_m[2], 0):
            problem = f"{depth_m:g} m leaves no hull"
            raise messages.bad_values("The depth", problem, "the deck's height in metres")
        return replace(self, triangles=mesh.below(self.triangles, depth_m))

    def section(self, x_m: float) -> Floats:
        """The outline at a station, as [segment, end, (y, z)], upwards on the starboard side."""
        aft, fore = self._reach_m
        near = self.triangles[(aft < x_m) & (x_m <= fore)]
        return mesh.cut(near, near[:, :, 0] - x_m).outline[:, :, 1:]

    @cached_property
    def _reach_m(self) -> tuple[Floats, Floats]:
        return self.triangles[:, :, 0].min(1), self.triangles[:, :, 0].max(1)


def from_offsets(x_m: ArrayLike, z_m: ArrayLike, half_breadth_m: ArrayLike, name: str = "The hull") -> Shape:
    """Straight between offsets, which are [station, waterline]. The deck is at the last waterline."""
    x, z, y = (np.asarray(values, float) for values in (x_m, z_m, half_breadth_m))
    if x.ndim != 1 or z.ndim != 1 or min(len(x), len(z)) < 2 or y.shape != (len(x), len(z)):
        raise messages.BAD_OFFSETS.error(file=name, problem="they must fill two stations and two waterlines")
    if not ((np.diff(x) > 0).all() and (np.diff(z) > 0).all()):
        raise messages.BAD_OFFSETS.error(file=name, problem="the stations and the waterlines must rise")
    if not (np.isfinite(y) & (y >= 0)).all():
        raise messages.BAD_OFFSETS.error(file=name, problem="a half-breadth is negative or not a number")
    grid = np.stack(np.broadcast_arrays(x[:, None], y, z[None, :]), 2)
    corners = [part.reshape(-1, 3) for part in (grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1])]
    # Four triangles about a panel's middle have the volume of the twisted panel; two would not.
    middle = np.mean(corners, 0)
    side = [np.stack([corners[at - 1], corners[at], middle], 1) for at in range(4)]
    rim = np.concatenate([grid[:, 0], grid[-1, 1:], grid[-2::-1, -1], grid[0, -2::-1]])
    half = np.concatenate([*side, mesh.lid(np.stack([rim[:-1], rim[1:]], 1))])
    half = half[half[:, :, 1].any(1) & mesh.area_vectors(half).any(1)]
    if not len(half):
        raise messages.NO_VOLUME.error(file=name)
    return Shape(np.concatenate([half, mesh.mirrored(half)]), name)


def from_triangles(triangles: ArrayLike, name: str = "The hull") -> Shape:
    """From [triangle, corner, xyz]. Mirrors a half hull, closes an open deck and turns the faces outwards."""
    shell = np.asarray(triangles, float).reshape(-1, 3, 3)
    if not len(shell) or not np.isfinite(shell).all() or not np.ptp(shell, axis=(0, 1)).all():
        raise messages.NO_VOLUME.error(file=name)
    shell, findings = _both_sides(shell, name)
    extent = np.ptp(shell, axis=(0, 1))
    rims, disagreeing = mesh.open_edges(shell, _SAME_POINT * extent.max())
    if len(disagreeing):
        raise messages.MIXED_NORMALS.error(file=name, place=_place(disagreeing[0]))
    crack_m2 = _CRACK * np.linalg.norm(mesh.area_vectors(shell), axis=1).sum()
    patches, decks = [shell], []
    for rim in rims:
        fan = np.concatenate([rim, np.broadcast_to(rim.mean((0, 1)), (len(rim), 1, 3))], 1)
        area = mesh.area_vectors(fan).sum(0)
        area_m2 = float(np.linalg.norm(area))
        if area_m2 <= crack_m2:
            patches.append(fan)
        elif abs(area[2]) > 0.9 * area_m2 and _is_deck(rim, shell):
            decks.append(mesh.lid(rim))
        else:
            raise messages.HOLE.error(file=name, area_m2=area_m2, place=_place(rim))
    if decks:
        findings.append(messages.DECK_CLOSED.finding(file=name))
    closed = np.concatenate(patches + decks)
    volume_m3 = mesh.volume_m3(closed)
    if abs(volume_m3) < 0.01 * extent.prod():
        raise messages.NO_VOLUME.error(file=name)
    return Shape(closed if volume_m3 > 0 else closed[:, ::-1], name, tuple(findings))


def _is_deck(rim: Floats, shell: Floats) -> bool:
    """Whether an opening spans the centre line, in the upper half of the hull."""
    _, y, z = rim.reshape(-1, 3).T
    spans = abs(y.max() + y.min()) <= 2 * _OFF_CENTRE * np.ptp(y)
    return bool(spans and z.max() > (shell[:, :, 2].min() + shell[:, :, 2].max()) / 2)


def _both_sides(shell: Floats, name: str) -> tuple[Floats, list[Finding]]:
    y = shell[:, :, 1]
    centre_m, breadth_m = (y.min() + y.max()) / 2, np.ptp(y)
    near_m = _OFF_CENTRE * breadth_m
    # A whole hull's outline is centred from whichever side it is seen.
    seen = abs(mesh.area_vectors(shell))
    if (abs((y.mean(1) - centre_m) @ seen) <= near_m * seen.sum(0)).all():
        if abs(centre_m) <= near_m / 10:
            return shell, []
        centred = messages.TAKEN_AS_WHOLE.finding(file=name, breadth_m=breadth_m, centre_m=centre_m)
        return shell - np.array([0, centre_m, 0]), [centred]
    if abs(centre_m) <= near_m and abs(y.mean(1) @ seen[:, 0]) <= 10 * near_m * seen[:, 0].sum():
        return shell, []  # it has a hole, or a small fitting on one side
    if min(abs(y.min()), abs(y.max())) > near_m:
        raise messages.LOPSIDED.error(file=name)
    half = shell.copy()
    half[:, :, 1] = np.where(abs(y) <= near_m / 10, 0, y)
    half = half[half[:, :, 1].any(1)]
    return np.concatenate([half, mesh.mirrored(half)]), []


def _place(points: Floats) -> str:
    return "x = {:.2f}, y = {:.2f}, z = {:.2f} m".format(*points.reshape(-1, 3).mean(0))


def placed(shape: Shape, aft_perpendicular_m: float, baseline_m: float | None) -> Shape:
    """Measured from this x and z. Unless the baseline is given, the keel must be near z = 0."""
    keel_m = shape.least_m[2] - (baseline_m or 0)
    height_m = shape.most_m[2] - shape.least_m[2]
    if keel_m > 0.005 * height_m or keel_m < (-0.005 if baseline_m is None else -0.25) * height_m:
        raise messages.WRONG_BASELINE.error(file=shape.name, keel_m=shape.least_m[2])
    return replace(shape, triangles=shape.triangles - np.array([aft_perpendicular_m, 0, baseline_m or 0]))


def require_fit(shape: Shape, lbp_m: float, breadth_m: float | None = None) -> None:
    """Refuse a hull in the wrong unit, scale, attitude or place. The bounds are our own."""
    length, breadth, height = shape.most_m - shape.least_m
    size = {"file": shape.name, "length": length, "breadth": breadth, "height": height}
    long, wide, high = length / lbp_m, breadth / lbp_m, height / lbp_m
    if not (0.97 <= long <= 1.2 and 0.04 <= wide <= 0.6 and 0.02 <= high <= 0.5):
        raise messages.WRONG_SIZE.error(**size, wanted=f"a length between perpendiculars of {lbp_m:g} m")
    if breadth_m is not None and abs(breadth / breadth_m - 1) > 0.02:
        raise messages.WRONG_SIZE.error(**size, wanted=f"the ship's breadth of {breadth_m:g} m")
    aft_m, fore_m = shape.least_m[0], shape.most_m[0]
    if aft_m > 0.02 * lbp_m or fore_m < 0.98 * lbp_m:
        raise messages.WRONG_ORIGIN.error(file=shape.name, aft_m=aft_m, fore_m=fore_m, lbp_m=lbp_m)
