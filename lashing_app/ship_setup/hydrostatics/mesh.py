"""Operations on triangles, held as [triangle, corner, (x, y, z)], anticlockwise as seen from outside."""

from typing import NamedTuple

import numpy as np

from lashing_app.calc.model.arrays import Bools, Floats


class Cut(NamedTuple):
    whole: Bools
    """Which triangles are counted whole."""
    tips: Floats
    """The corner that the plane cuts off each triangle that it crosses."""
    signs: Floats
    """1 for a tip that is below the plane; -1 for one above it, to be taken from its whole triangle."""
    outline: Floats
    """[segment, end, xyz] in the plane, anticlockwise as seen from above it."""


def area_vectors(triangles: Floats) -> Floats:
    u, v = (triangles[:, 1] - triangles[:, 0]).T, (triangles[:, 2] - triangles[:, 0]).T
    # np.cross costs too much on the small arrays of a waterline.
    twice = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
    return np.asarray(np.stack(twice, 1) / 2)


def volume_m3(triangles: Floats) -> float:
    return float((area_vectors(triangles) * triangles[:, 0]).sum() / 3)


def mirrored(triangles: Floats) -> Floats:
    return np.asarray(triangles[:, ::-1] * np.array([1.0, -1.0, 1.0]))


def cut(triangles: Floats, heights: Floats) -> Cut:
    """Divide by a plane, given each corner's height above it."""
    below = (heights < 0).view(np.int8)
    count = below[:, 0] + below[:, 1] + below[:, 2]
    crossed = np.flatnonzero((count == 1) | (count == 2))
    tip_below = count[crossed] == 1
    order = ((below[crossed] == tip_below[:, None]).argmax(1)[:, None] + np.arange(3)) % 3
    tips, height = triangles[crossed[:, None], order], heights[crossed[:, None], order]
    share = height[:, :1] / (height[:, :1] - height[:, 1:])
    tips[:, 1:] = tips[:, :1] + share[:, :, None] * (tips[:, 1:] - tips[:, :1])
    outline = np.where(tip_below[:, None, None], tips[:, :0:-1], tips[:, 1:])
    return Cut(count >= 2, tips, np.where(tip_below, 1.0, -1.0), outline)


def below(triangles: Floats, z_m: float) -> Floats:
    """The closed body under a level."""
    heights = triangles[:, :, 2] - z_m
    parts = cut(triangles, heights)
    count = (heights < 0).sum(1)
    two = triangles[count == 2]
    order = ((heights[count == 2] >= 0).argmax(1)[:, None] + np.arange(3)) % 3
    two, tips = np.take_along_axis(two, order[:, :, None], 1), parts.tips[parts.signs < 0]
    rest = quads(tips[:, 1], two[:, 1], two[:, 2], tips[:, 2])
    return np.concatenate([triangles[count == 3], parts.tips[parts.signs > 0], rest, lid(parts.outline)])


def quads(a: Floats, b: Floats, c: Floats, d: Floats) -> Floats:
    return np.concatenate([np.stack([a, b, c], 1), np.stack([a, c, d], 1)])


def lid(edges: Floats) -> Floats:
    """Strips from each edge straight across to the centre plane; they close a symmetric opening."""
    inboard = edges * np.array([1.0, 0.0, 1.0])
    return quads(edges[:, 0], edges[:, 1], inboard[:, 1], inboard[:, 0])


def open_edges(triangles: Floats, tolerance_m: float) -> tuple[list[Floats], Floats]:
    """The rim of each opening, directed as the faces that would close it; and edges whose faces disagree."""
    corners = triangles.reshape(-1, 3)
    cells = np.rint((corners - corners.min(0)) / tolerance_m).astype(np.int64)
    keys = np.ravel_multi_index(tuple(cells.T), tuple(cells.max(0) + 1))
    _, first, numbers = np.unique(keys, return_index=True, return_inverse=True)
    start, end = numbers, np.roll(numbers.reshape(-1, 3), -1, 1).ravel()
    edges = np.minimum(start, end) * len(first) + np.maximum(start, end)
    pairs, which = np.unique(edges, return_inverse=True)
    balance = np.bincount(which, np.sign(end - start))
    ends = np.stack(np.divmod(pairs, len(first)), 1)
    ends = np.where(balance[:, None] > 0, ends[:, ::-1], ends)
    rims = [corners[first[rim]] for rim in _connected(ends[abs(balance) == 1].tolist())]
    return rims, corners[first[ends[abs(balance) > 1]]]


def _connected(edges: list[list[int]]) -> list[list[list[int]]]:
    parent: dict[int, int] = {}

    def root(point: int) -> int:
        while parent.setdefault(point, point) != point:
            parent[point] = parent[parent[point]]
            point = parent[point]
        return point

    for start, end in edges:
        parent[root(start)] = root(end)
    groups: dict[int, list[list[int]]] = {}
    for edge in edges:
        groups.setdefault(root(edge[0]), []).append(edge)
    return list(groups.values())
