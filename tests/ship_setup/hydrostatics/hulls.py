"""Hulls whose hydrostatics are known in closed form, and ways to save them."""

import csv
import io

import numpy as np

from lashing_app.ship_setup.hydrostatics.shape import from_offsets


def box(length=100, breadth=20, depth=12):
    return from_offsets([0, length], [0, depth], np.full((2, 2), breadth / 2))


def wigley(stations=81, waterlines=41):
    """100 x 10 m, parabolic up to 6.25 m and wall-sided from there to 10 m."""
    x, z = np.linspace(0, 100, stations), np.append(np.linspace(0, 6.25, waterlines), 10)
    return from_offsets(x, z, 5 * np.outer(1 - (x / 50 - 1) ** 2, 1 - (z.clip(0, 6.25) / 6.25 - 1) ** 2))


def text_stl(triangles):
    vertices = ("".join(f"vertex {x:.7g} {y:.7g} {z:.7g}\n" for x, y, z in own) for own in triangles)
    facets = "".join(f"facet normal 0 0 0\nouter loop\n{own}endloop\nendfacet\n" for own in vertices)
    return f"solid hull\n{facets}endsolid hull\n".encode()


def binary_stl(triangles):
    facets = b"".join(bytes(12) + own.astype("<f4").tobytes() + bytes(2) for own in triangles)
    return b"solid, as some programs write".ljust(80) + len(triangles).to_bytes(4, "little") + facets


def rows(data):
    return [
        {name: text if name == "kind" else float(text) for name, text in row.items()}
        for row in csv.DictReader(io.StringIO(data.decode()))
    ]
