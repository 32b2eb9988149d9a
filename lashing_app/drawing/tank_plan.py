"""The tanks in profile and in plan, bow to the right.

A ship's data gives no tank's shape. Each is sketched as a box of its own length about its own centre, as broad
as its greatest free surface and as high as its sounding table.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from lashing_app.calc.model.result.hull import Flotation, HullResult
from lashing_app.calc.model.ship import Particulars, Ship
from lashing_app.calc.model.ship.hull import Tank
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.lettering import first_that_fits, text_width
from lashing_app.drawing.palette import DAY, Palette, blend
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Colour, Drawing, Hit, Line, Point, Polygon, Rect, Shape, Text

BOTTOM_SHARE = 0.2
"""Of the depth: a tank whose centre is lower is drawn in the plan of the bottom."""
_PROFILE = "Profile, from starboard"
_KNOWN_GROUPS = {
    "ballast": "#2f9e6e",
    "fresh": "#3f95dc",
    "lub": "#c9b22c",
    "gas": "#e08a2e",
    "diesel": "#e08a2e",
    "fuel": "#9a6240",
}
_OTHER_GROUPS = ("#8a74c4", "#7d8a98", "#c76fa5", "#35aab5", "#86a03a")


class _Box(NamedTuple):
    tank: Tank
    y_m: float
    z_m: float
    breadth_m: float
    height_m: float
    full: float | None
    """The share that is filled; None if the condition does not say."""
    colour: Colour


def group_colours(tanks: Iterable[Tank]) -> dict[str, Colour]:
    """By group, the same in both palettes."""
    others = cycle(_OTHER_GROUPS)
    return {
        group: next((c for word, c in _KNOWN_GROUPS.items() if word in group.lower()), "") or next(others)
        for group in dict.fromkeys(tank.group for tank in tanks)
    }


def tank_plan(
    ship: Ship,
    state: HullResult | None,
    width: float,
    height: float,
    font_size: float,
    palette: Palette = DAY,
    chosen: str = "",
) -> Drawing:
    """The profile, the upper tanks, the bottom tanks and a legend. `chosen` is a tank's code."""
    if ship.hull is None or not ship.hull.tanks:
        return Drawing(width, 0.0, ())
    size, tanks, signs = ship.particulars, ship.hull.tanks.values(), Symbols(palette, font_size)
    colours = group_colours(tanks)
    full = {filled.tank.code: filled.percent / 100 for filled in state.tanks} if state else {}
    boxes = [_box(tank, size, full.get(tank.code), colours[tank.group]) for tank in tanks]
    low = [box for box in boxes if box.z_m < BOTTOM_SHARE * size.depth_m]
    high = [box for box in boxes if box.z_m >= BOTTOM_SHARE * size.depth_m]
    plans = {"Upper tanks, port side up": high, "Bottom tanks, port side up": low}
    views = {title: own for title, own in {_PROFILE: boxes, **plans}.items() if own}
    legend, legend_height = _legend(colours, width, signs)
    caption = 1.6 * font_size
    strip = max((height - legend_height) / len(views) - caption, 1.0)
    stern_m = min(-0.02 * size.lbp_m, *(tank.x_aft_m for tank in tanks)) - 0.5
    bow_m = max(1.02 * size.lbp_m, *(tank.x_fore_m + 0.02 * size.lbp_m for tank in tanks))
    shapes: list[Shape] = []
    hits: list[Hit] = []
    afloat = state.flotation if state else None
    for number, (title, shown) in enumerate(views.items()):
        frame = Area(1, number * (strip + caption) + caption, max(width - 2, 1.0), strip)
        shapes.append(signs.caption(0, frame.y - 0.7 * font_size, title, "left"))
        if title == _PROFILE:
            top_m = max(size.depth_m, *(box.z_m + box.height_m / 2 for box in boxes))
            scale = Scale.filling(frame, stern_m, bow_m, 0.0, top_m)
            shapes += _profile(size, afloat, (stern_m, bow_m, top_m), scale, signs)
        else:
            scale = Scale.filling(frame, stern_m, bow_m, -size.breadth_m / 2, size.breadth_m / 2)
            shapes.append(_outline(scale.path(_waterplane(size, stern_m, bow_m)), signs))
        placed = _placed(shown, scale, profile=title == _PROFILE)
        hits += [Hit(area, "tank", tank=box.tank.code) for area, box in placed]
        shapes += _tanks(placed, chosen, signs, rising=title == _PROFILE)
    below = Drawing(width, legend_height, tuple(legend)).moved(0, height - legend_height)
    return Drawing(width, height, (*shapes, *below.shapes), tuple(hits))


def _box(tank: Tank, size: Particulars, full: float | None, colour: Colour) -> _Box:
    _, y_m, z_m = tank.centres_m[-1].tolist()
    length_m = max(tank.x_fore_m - tank.x_aft_m, 0.1)
    height_m = max(min(float(tank.levels_m[-1] - tank.levels_m[0]), 2 * z_m), 0.1)
    breadth_m = (12 * tank.max_inertia_m4 / length_m) ** (1 / 3) or tank.capacity_m3 / (length_m * height_m)
    breadth_m = max(min(breadth_m, size.breadth_m - 2 * abs(y_m)), 0.1)
    return _Box(tank, y_m, z_m, breadth_m, height_m, full, colour)


def _outline(points: tuple[Point, ...], signs: Symbols) -> Shape:
    return Polygon(points, signs.palette.panel, signs.palette.steel, signs.thin * 2)


def _profile(
    size: Particulars, afloat: Flotation | None, edges_m: tuple[float, ...], scale: Scale, signs: Symbols
) -> Iterator[Shape]:
    (stern_m, bow_m, top_m), length_m, depth_m = edges_m, size.lbp_m, size.depth_m
    corners = [(stern_m, depth_m), (stern_m, 0.45 * depth_m), (0.03 * length_m, 0.35 * depth_m)]
    yield _outline(scale.path([*corners, (0.05 * length_m, 0), (length_m, 0), (bow_m, depth_m)]), signs)
    if afloat:
        ends = (0.0, afloat.draught_aft_m), (length_m, afloat.draught_fore_m)
        water = scale.path((x_m, min(max(z_m, 0.0), top_m)) for x_m, z_m in ends)
        yield Line(water, signs.palette.rod, signs.thin * 1.5, dash=signs.font_size / 2)


def _waterplane(size: Particulars, stern_m: float, bow_m: float) -> list[Point]:
    shares = [(stern_m, 0.85), (0.08 * size.lbp_m, 1), (0.88 * size.lbp_m, 1), (0.97 * size.lbp_m, 0.65)]
    port = [(x_m, share * size.breadth_m / 2) for x_m, share in (*shares, (bow_m, 0.08))]
    return port + [(x_m, -y_m) for x_m, y_m in reversed(port)]


def _placed(boxes: list[_Box], scale: Scale, *, profile: bool) -> list[tuple[Area, _Box]]:
    """Small tanks lie on large ones, so that each can be seen and chosen."""
    placed = []
    for box in boxes:
        middle_m, span_m = (box.z_m, box.height_m) if profile else (-box.y_m, box.breadth_m)
        width, height = (box.tank.x_fore_m - box.tank.x_aft_m) * scale.across, span_m * scale.up
        area = Area(*scale.at(box.tank.x_aft_m, middle_m + span_m / 2), max(width, 2.0), max(height, 2.0))
        placed.append((area, box))
    return sorted(placed, key=lambda pair: (-round(pair[0].width * pair[0].height), pair[1].y_m))


def _tanks(placed: list[tuple[Area, _Box]], chosen: str, signs: Symbols, *, rising: bool) -> Iterator[Shape]:
    placed = sorted(placed, key=lambda pair: pair[1].tank.code == chosen)
    for at, (area, box) in enumerate(placed):
        yield from _filled(area, box, signs, rising=rising)
        yield from _label(area, box, [above for above, _ in placed[at + 1 :]], signs)
        if box.tank.code == chosen:
            yield Rect(area, None, signs.palette.ink, signs.heavy)


def _shade(colour: Colour, palette: Palette, *, liquid: bool) -> Colour:
    return blend(colour, palette.background, (0.42 if palette.dark else 0.62) if liquid else 0.08)


def _filled(area: Area, box: _Box, signs: Symbols, *, rising: bool) -> list[Shape]:
    """The liquid rises in the profile, and runs from aft in a plan."""
    shapes: list[Shape] = [Rect(area, _shade(box.colour, signs.palette, liquid=False))]
    if share := min(box.full or 0.0, 1.0):
        risen = area._replace(y=area.bottom - share * area.height, height=share * area.height)
        liquid = risen if rising else area._replace(width=share * area.width)
        shapes.append(Rect(liquid, _shade(box.colour, signs.palette, liquid=True)))
    return [*shapes, Rect(area, None, blend(box.colour, signs.palette.ink, 0.7), signs.thin * 1.3)]


def _label(area: Area, box: _Box, covers: Sequence[Area], signs: Symbols) -> list[Shape]:
    """The longest wording for which there is a place that no other tank covers."""
    size, code = min(signs.font_size, area.height * 1.05), box.tank.code
    if size < 0.7 * signs.font_size:
        return []
    covers = list(filter(area.overlaps, covers))
    for wording in (f"{code}: {box.full:.0%}".replace("%", " %") if box.full else code, code):
        if first_that_fits(area.width - 1, size, wording):
            width = text_width(wording, size)
            for share in (0.5, 0.9, 0.1):
                x = area.x + share * (area.width - width)
                place = Area(x, area.centre[1] - 0.4 * size, width, 0.8 * size)
                if not any(map(place.overlaps, covers)):
                    return [Text(*place.centre, wording, size, signs.palette.ink)]
    return []


def _legend(colours: dict[str, Colour], width: float, signs: Symbols) -> tuple[list[Shape], float]:
    shapes: list[Shape] = []
    size, x, y = signs.font_size, 0.0, 1.2 * signs.font_size
    for group, colour in colours.items():
        name = group.capitalize() or "Tanks"
        span = text_width(name, size) + 2.4 * size
        if x and x + span > width:
            x, y = 0.0, y + 1.4 * size
        shapes += signs.plain(Area(x, y - size / 2, size, size), _shade(colour, signs.palette, liquid=True))
        shapes.append(signs.caption(x + 1.4 * size, y, name, "left"))
        x += span
    return shapes, y + 0.8 * size
