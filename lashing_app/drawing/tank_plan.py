"""The tanks in profile and in plan, bow to the right.

A ship's data gives no tank's shape. Each is sketched as a box of its own length about its own centre, as broad
as its greatest free surface and as high as its sounding table.
"""

from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import NamedTuple

from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.ship import Particulars, Ship
from lashing_app.calc.model.ship.hull import Tank
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.palette import DAY, Palette, blend
from lashing_app.drawing.shapes import (
    Area,
    Colour,
    Drawing,
    Hit,
    Line,
    Point,
    Polygon,
    Rect,
    Shape,
    Text,
    first_that_fits,
    text_width,
)

BOTTOM_SHARE = 0.2
"""Of the depth: a tank whose centre is lower is drawn in the plan of the bottom."""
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
    views = [
        ("Profile, from starboard", boxes),
        ("Upper tanks, port side up", high),
        ("Bottom tanks, port side up", low),
    ]
    views = [view for view in views if view[1]]
    legend, legend_height = _legend(colours, width, signs)
    caption = 1.6 * font_size
    strip = max((height - legend_height) / len(views) - caption, 1.0)
    stern_m = min(-0.02 * size.lbp_m, *(tank.x_aft_m for tank in tanks)) - 0.5
    bow_m = max(1.02 * size.lbp_m, *(tank.x_fore_m + 0.02 * size.lbp_m for tank in tanks))
    shapes: list[Shape] = []
    hits: list[Hit] = []
    for number, (title, shown) in enumerate(views):
        frame = Area(1, number * (strip + caption) + caption, max(width - 2, 1.0), strip)
        if number:
            view = _View(frame, stern_m, bow_m, -size.breadth_m / 2, size.breadth_m / 2)
        else:
            top_m = max(size.depth_m, *(box.z_m + box.height_m / 2 for box in boxes))
            view = _View(frame, stern_m, bow_m, top_m, 0.0)
        shapes.append(Text(0, frame.y - 0.7 * font_size, title, font_size, palette.muted, "left"))
        shapes.append(Polygon(view.outline(size), palette.panel, palette.steel, signs.thin * 2))
        if view.profile and state and (afloat := state.flotation):
            ends = (0.0, afloat.draught_aft_m), (size.lbp_m, afloat.draught_fore_m)
            water = tuple(view.at(x_m, min(max(z_m, 0.0), view.top_m)) for x_m, z_m in ends)
            shapes.append(Line(water, palette.rod, signs.thin * 1.5, dash=font_size / 2))
        # Small tanks lie on large ones, so that each can be seen and chosen.
        placed = [(view.area_of(box), box) for box in shown]
        placed.sort(key=lambda pair: (-round(pair[0].width * pair[0].height), pair[1].y_m))
        hits += [Hit(area, "tank", tank=box.tank.code) for area, box in placed]
        placed.sort(key=lambda pair: pair[1].tank.code == chosen)
        for at, (area, box) in enumerate(placed):
            shapes += _filled(area, box, signs, rising=view.profile)
            shapes += _label(area, box, [above for above, _ in placed[at + 1 :]], signs)
            if box.tank.code == chosen:
                shapes.append(Rect(area, None, palette.ink, signs.heavy))
    below = Drawing(width, legend_height, tuple(legend)).moved(0, height - legend_height)
    return Drawing(width, height, (*shapes, *below.shapes), tuple(hits))


def _box(tank: Tank, size: Particulars, full: float | None, colour: Colour) -> _Box:
    _, y_m, z_m = tank.centres_m[-1].tolist()
    length_m = max(tank.x_fore_m - tank.x_aft_m, 0.1)
    height_m = max(min(float(tank.levels_m[-1] - tank.levels_m[0]), 2 * z_m), 0.1)
    breadth_m = (12 * tank.max_inertia_m4 / length_m) ** (1 / 3) or tank.capacity_m3 / (length_m * height_m)
    return _Box(
        tank, y_m, z_m, max(min(breadth_m, size.breadth_m - 2 * abs(y_m)), 0.1), height_m, full, colour
    )


class _View(NamedTuple):
    """A frame, and the ship's coordinates at its four edges."""

    frame: Area
    stern_m: float
    bow_m: float
    top_m: float
    bottom_m: float

    @property
    def profile(self) -> bool:
        return self.top_m > self.bottom_m

    def at(self, x_m: float, across_m: float) -> Point:
        return (
            self.frame.x + self.frame.width * (x_m - self.stern_m) / (self.bow_m - self.stern_m),
            self.frame.y + self.frame.height * (across_m - self.top_m) / (self.bottom_m - self.top_m),
        )

    def area_of(self, box: _Box) -> Area:
        middle_m, half_m = (box.z_m, -box.height_m / 2) if self.profile else (box.y_m, box.breadth_m / 2)
        left, top = self.at(box.tank.x_aft_m, middle_m - half_m)
        right, bottom = self.at(box.tank.x_fore_m, middle_m + half_m)
        return Area(left, top, max(right - left, 2.0), max(bottom - top, 2.0))

    def outline(self, size: Particulars) -> tuple[Point, ...]:
        stern_m, bow_m, length_m, depth_m = self.stern_m, self.bow_m, size.lbp_m, size.depth_m
        if self.profile:
            corners = [(stern_m, depth_m), (stern_m, 0.45 * depth_m), (0.03 * length_m, 0.35 * depth_m)]
            corners += [(0.05 * length_m, 0), (length_m, 0), (bow_m, depth_m)]
        else:
            half = [(stern_m, 0.85), (0.08 * length_m, 1), (0.88 * length_m, 1), (0.97 * length_m, 0.65)]
            corners = [(x_m, share * self.top_m) for x_m, share in (*half, (bow_m, 0.08))]
            corners += [(x_m, -y_m) for x_m, y_m in reversed(corners)]
        return tuple(self.at(*corner) for corner in corners)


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
                place = Area(
                    area.x + share * (area.width - width), area.centre[1] - 0.4 * size, width, 0.8 * size
                )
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
        shapes.append(Text(x + 1.4 * size, y, name, size, signs.palette.muted, "left"))
        x += span
    return shapes, y + 0.8 * size
