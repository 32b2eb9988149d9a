"""The polar diagram of courses and speeds that risk resonant roll. North is up, and speed grows outward."""

import math

import shapely
from shapely import affinity

from lashing_app.advice.rolling import DANGERS, Rolling
from lashing_app.drawing.palette import DAY, Palette, blend
from lashing_app.drawing.shapes import Area, Drawing, Hatch, Line, Point, Polygon, Rect, Shape, Text


def polar_diagram(
    rolling: Rolling, width: float, height: float, font_size: float, palette: Palette = DAY
) -> Drawing:
    if rolling.seaway is None:
        return Drawing(
            width,
            height,
            (Text(width / 2, height / 2, "Enter the waves' period.", font_size, palette.muted),),
        )
    top_kn, from_deg = rolling.top_speed_kn, rolling.seaway.waves_from_deg
    radius = max(min(width - 14 * font_size, height - 11 * font_size) / 2, 1.0)
    centre_x, centre_y, scale = width / 2, (height - 2 * font_size) / 2, radius / top_kn

    def at(course_deg: float, distance: float) -> Point:
        course = math.radians(course_deg)
        return centre_x + distance * math.sin(course), centre_y - distance * math.cos(course)

    def placed(figure: shapely.Geometry) -> tuple[Point, ...]:
        """From knots across and into the waves."""
        turned = shapely.get_coordinates(affinity.rotate(figure, -from_deg, origin=(0, 0)))
        return tuple((centre_x + scale * x, centre_y - scale * y) for x, y in turned.tolist())

    dial, thin = shapely.Point(0, 0).buffer(top_kn, quad_segs=32), font_size / 14
    fills = {"synchronous": blend(palette.failed, palette.background, 0.35), "parametric": palette.used_fill}
    shapes: list[Shape] = [Polygon(placed(dial), palette.background)]
    for band in sorted(rolling.bands, key=lambda band: band.danger):
        zone = dial & shapely.box(-top_kn, band.least_kn, top_kn, band.most_kn)
        shapes.append(Polygon(placed(zone), fills[band.danger], palette.muted, thin))
        for step in range(-40, 41) if band.danger == "parametric" else ():
            stroke = zone & shapely.LineString(
                [(step * top_kn / 20 - top_kn, -top_kn), (step * top_kn / 20 + top_kn, top_kn)]
            )
            shapes += [Line(placed(stroke), palette.steel, thin)] * (stroke.length > 0)
    for course in range(0, 360, 30):
        shapes.append(Line((at(0, 0), at(course, radius)), palette.steel, thin))
        shapes.append(Text(*at(course, radius + 1.6 * font_size), f"{course:03d}", font_size, palette.muted))
    rings_kn = [*range(5, math.ceil(top_kn - 2), 5), top_kn]
    shapes += [
        Line(tuple(at(course, speed * scale) for course in range(0, 361, 4)), palette.muted, thin)
        for speed in rings_kn
    ]
    for speed in rings_kn:
        x, y = at(165, speed * scale)
        shapes.append(
            Rect(
                Area(x - 1.5 * font_size, y - 0.6 * font_size, 3 * font_size, 1.2 * font_size),
                palette.background,
            )
        )
        shapes.append(Text(x, y, f"{speed:.0f} kn", font_size, palette.ink))
    wing_deg = math.degrees(0.7 * font_size / (radius + 4.2 * font_size))
    arrow = (
        at(from_deg, radius + 2.8 * font_size),
        *(at(from_deg + side * wing_deg, radius + 4.2 * font_size) for side in (1, -1)),
    )
    shapes.append(Polygon(arrow, palette.rod))
    y = height - font_size
    for x, danger in zip((width / 2 - 15 * font_size, width / 2 - 4.5 * font_size), DANGERS, strict=True):
        hatch = Hatch(palette.steel, font_size / 2, thin) if danger == "parametric" else None
        shapes.append(
            Rect(
                Area(x, y - font_size / 2, 1.5 * font_size, font_size),
                fills[danger],
                palette.muted,
                thin,
                hatch,
            )
        )
        shapes.append(Text(x + 2 * font_size, y, f"{danger} roll", font_size, palette.ink, "left"))
    x = width / 2 + 6 * font_size
    shapes.append(
        Polygon(
            (
                (x, y - font_size / 2),
                (x + font_size, y - font_size / 2),
                (x + font_size / 2, y + font_size / 2),
            ),
            palette.rod,
        )
    )
    shapes.append(Text(x + 1.5 * font_size, y, "waves from here", font_size, palette.ink, "left"))
    return Drawing(width, height, tuple(shapes))
