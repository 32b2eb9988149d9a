"""The polar diagram of courses and speeds that risk resonant roll. North is up, and speed grows outward."""

import math
from collections.abc import Iterator

import shapely
from shapely import affinity

from lashing_app.advice.rolling import DANGERS, Danger, Rolling
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.palette import DAY, Palette, blend
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Hatch, Line, Point, Polygon, Rect, Shape, Text


def polar_diagram(
    rolling: Rolling, width: float, height: float, font_size: float, palette: Palette = DAY
) -> Drawing:
    signs = Symbols(palette, font_size)
    if rolling.seaway is None:
        return signs.notice(width, height, "Enter the waves' period.")
    top_knots, from_deg = rolling.top_speed_knots, rolling.seaway.waves_from_deg
    radius = max(min(width - 14 * font_size, height - 11 * font_size) / 2, 1.0)
    scale = Scale(width / 2, (height - 2 * font_size) / 2, radius / top_knots, radius / top_knots)

    def at(course_deg: float, distance: float) -> Point:
        course = math.radians(course_deg)
        return scale.x + distance * math.sin(course), scale.y - distance * math.cos(course)

    def placed(figure: shapely.Geometry) -> tuple[Point, ...]:
        """From knots across and into the waves."""
        return scale.path(shapely.get_coordinates(affinity.rotate(figure, -from_deg, origin=(0, 0))).tolist())

    dial, thin = shapely.Point(0, 0).buffer(top_knots, quad_segs=32), signs.thin
    shapes: list[Shape] = [Polygon(placed(dial), palette.background)]
    for band in sorted(rolling.bands, key=lambda band: band.danger):
        zone = dial & shapely.box(-top_knots, band.least_knots, top_knots, band.most_knots)
        shapes.append(Polygon(placed(zone), _fill(band.danger, palette), palette.muted, thin))
        if band.danger == "parametric":
            shapes += [Line(placed(stroke), palette.steel, thin) for stroke in _hatching(zone, top_knots)]
    for course in range(0, 360, 30):
        shapes.append(Line((at(0, 0), at(course, radius)), palette.steel, thin))
        shapes.append(signs.caption(*at(course, radius + 1.6 * font_size), f"{course:03d}"))
    rings = {speed: speed * scale.up for speed in (*range(5, math.ceil(top_knots - 2), 5), top_knots)}
    for distance in rings.values():
        shapes.append(Line(tuple(at(course, distance) for course in range(0, 361, 4)), palette.muted, thin))
    for speed, distance in rings.items():
        x, y = at(165, distance)
        plate = Area(x - 1.5 * font_size, y - 0.6 * font_size, 3 * font_size, 1.2 * font_size)
        shapes += [Rect(plate, palette.background), Text(x, y, f"{speed:.0f} kn", font_size, palette.ink)]
    wing_deg = math.degrees(0.7 * font_size / (radius + 4.2 * font_size))
    wings = (at(from_deg + side * wing_deg, radius + 4.2 * font_size) for side in (1, -1))
    shapes.append(Polygon((at(from_deg, radius + 2.8 * font_size), *wings), palette.rod))
    return Drawing(width, height, (*shapes, *_key(width / 2, height - font_size, signs)))


def _fill(danger: Danger, palette: Palette) -> str:
    return palette.used_fill if danger == "parametric" else blend(palette.failed, palette.background, 0.35)


def _hatching(zone: shapely.Geometry, reach: float) -> list[shapely.Geometry]:
    offsets = (step * reach / 20 for step in range(-40, 41))
    strokes = (zone & shapely.LineString([(x - reach, -reach), (x + reach, reach)]) for x in offsets)
    return [stroke for stroke in strokes if stroke.length > 0]


def _key(middle: float, y: float, signs: Symbols) -> Iterator[Shape]:
    size, palette, top = signs.font_size, signs.palette, y - signs.font_size / 2
    for x, danger in zip((middle - 15 * size, middle - 4.5 * size), DANGERS, strict=True):
        hatch = Hatch(palette.steel, size / 2, signs.thin) if danger == "parametric" else None
        yield Rect(Area(x, top, 1.5 * size, size), _fill(danger, palette), palette.muted, signs.thin, hatch)
        yield Text(x + 2 * size, y, f"{danger} roll", size, palette.ink, "left")
    x = middle + 6 * size
    yield Polygon(((x, top), (x + size, top), (x + size / 2, top + size)), palette.rod)
    yield Text(x + 1.5 * size, y, "waves from here", size, palette.ink, "left")
