"""A pattern's rods on a stack of 8 ft 6 in boxes, with the length and the angle of each."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from lashing_app.calc.model.ship.gear import Rod
from lashing_app.calc.model.size import HIGH_CUBE_M, STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.drawing.bays.contents import rod_spans_m
from lashing_app.drawing.bays.symbols import diamond
from lashing_app.drawing.palette import Palette
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Line, Polygon, Rect, Shape, Text
from lashing_app.planning.fittings import casting_height_m

FONT = 12.0
MOST_SCALE = 60.0


class RodFit(NamedTuple):
    length_m: float
    angle_deg: float
    """Above the horizontal."""
    problem: str
    """Why it cannot be fitted, if it cannot."""


def fit_of(rod: Rod, fitting_m: float) -> RodFit:
    """As the calculation rigs it: a rod that would lead down to its casting is left out."""
    rise_m, high_rise_m = (
        round(casting_height_m(rod, box_m + fitting_m) - rod.anchor_height_m, 9)
        for box_m in (STANDARD_HEIGHT_M, HIGH_CUBE_M)
    )
    level_m = math.hypot(rod.reach_m, rod.offset_m)
    length_m, problem = math.hypot(rise_m, level_m), ""
    if rise_m < 0:
        problem = f"its anchor is {-rise_m:.2f} m above its casting"
        if high_rise_m >= 0:
            problem += ", though it fits on high cubes"
    elif not length_m:
        problem = "its anchor is at its casting"
    return RodFit(length_m, math.degrees(math.atan2(rise_m, level_m)), problem)


def rods_on_stack(
    rods: Mapping[int, Rod],
    chosen: int | None,
    fitting_m: float,
    palette: Palette,
    width: float,
    height: float,
) -> Drawing:
    """Seen from astern. `rods` are by their numbers in the pattern, and `chosen` is drawn heavier."""
    pitch_m, tiers = STANDARD_HEIGHT_M + fitting_m, max((rod.tier for rod in rods.values()), default=1) + 1
    anchors_m = [rod.anchor_height_m for rod in rods.values()]
    # Tiers far below a lashing bridge are left out, so that the rods are drawn large.
    lowest = max(
        1, min([tiers, *(rod.tier for rod in rods.values()), *(int(z / pitch_m) for z in anchors_m)])
    )
    floor_m = (lowest - 1) * pitch_m if rods else 0.0
    bottom_m, top_m = min([floor_m, *anchors_m]), max([tiers * pitch_m, *anchors_m])
    half_m = max([WIDTH_M, *(abs(y_m) for rod in rods.values() for _, y_m in rod_spans_m(rod, 0.0))])
    unit = max(min((height - 44) / (top_m - bottom_m), (width - 270) / (2 * half_m), MOST_SCALE), 1)
    scale = Scale(width / 2 - 35, height - 28 + bottom_m * unit, unit, unit)
    left, right = scale.at(-half_m)[0], scale.at(half_m)[0]
    shapes: list[Shape] = []
    for tier in range(lowest if rods else 1, tiers + 1):
        area = scale.box(0, tier * pitch_m - STANDARD_HEIGHT_M, WIDTH_M, STANDARD_HEIGHT_M)
        shapes.append(Rect(area, palette.panel, palette.steel, 1))
        shapes.append(
            Text(left - 14, area.centre[1], f"Box {tier}", min(FONT, area.height), palette.muted, "right")
        )
    for level_m in {*anchors_m} if floor_m else {0.0, *anchors_m}:
        ends = scale.at(-half_m, level_m), scale.at(half_m, level_m)
        shapes.append(Line(ends, palette.steel, 1 if level_m else 3, 4 if level_m else 0))
    shapes.append(Text(left, height - 12, "Port", FONT, palette.muted, "right"))
    shapes.append(Text(right, height - 12, "Starboard", FONT, palette.muted, "left"))
    shapes += _rods(rods, chosen, fitting_m, scale, right, palette)
    return Drawing(width, height, tuple(shapes))


def _rods(
    rods: Mapping[int, Rod],
    chosen: int | None,
    fitting_m: float,
    scale: Scale,
    right: float,
    palette: Palette,
) -> list[Shape]:
    """Each with its label, beyond `right`."""
    pitch_m = STANDARD_HEIGHT_M + fitting_m
    shapes: list[Shape] = []
    label_y = 0.0
    for number, rod in sorted(rods.items(), key=lambda item: -casting_height_m(item[1], pitch_m)):
        fit, casting_m = fit_of(rod, fitting_m), casting_height_m(rod, pitch_m)
        colour = palette.failed if fit.problem else palette.rod if number == chosen else palette.ink
        # A box's top casting and the bottom casting above it are drawn apart.
        drawn_m = casting_m + (fitting_m + 0.08 if rod.casting == "bottom" else -0.08)
        for casting_y_m, anchor_y_m in rod_spans_m(rod, 0.0):
            casting, (x, y) = scale.at(casting_y_m, drawn_m), scale.at(anchor_y_m, rod.anchor_height_m)
            shapes.append(
                Line((casting, (x, y)), colour, 3 if number == chosen else 1.5, 5 if fit.problem else 0)
            )
            shapes += [Polygon(diamond(casting, 4), colour), Rect(Area(x - 4, y - 2, 8, 4), colour)]
        label_y = max(label_y + FONT + 4, scale.at(0, drawn_m)[1])
        words = "cannot be fitted" if fit.problem else f"{fit.length_m:.2f} m, {fit.angle_deg:.0f}°"
        shapes.append(
            Text(right + 14, label_y, f"Rod {number}: {words}", FONT, colour, "left", number == chosen)
        )
    return shapes
