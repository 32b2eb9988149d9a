"""The ship from starboard, bow to the right, with each bay's load and its worst uses."""

import numpy as np

from lashing_app.drawing.palette import DAY, Palette, over_limit
from lashing_app.drawing.shapes import (
    Area,
    Drawing,
    Hit,
    Line,
    Point,
    Polygon,
    Rect,
    Shape,
    Text,
    first_that_fits,
)
from lashing_app.drawing.symbols import Symbols
from lashing_app.model.finding import percent
from lashing_app.model.result import BayResult, Result
from lashing_app.model.size import LENGTHS_M

CAPTIONS = ("Bay", "Lashing", "Stack weight")


def side_view(
    result: Result,
    width: float,
    height: float,
    font_size: float,
    palette: Palette = DAY,
    *,
    stretch: float = 1.0,
) -> Drawing:
    """The hull's outline is a sketch from the main dimensions; the stow is to scale.

    Heights are drawn at most `stretch` times the scale of lengths.
    """
    lashing, ship, signs = result.lashing, result.ship, Symbols(palette, font_size)
    if lashing is None or not ship.lines:
        return Drawing(width, 0.0, ())
    length_m, depth_m = ship.particulars.lbp_m, ship.particulars.depth_m
    stern_m = min(-0.02 * length_m, min(line.x_m for line in ship.lines) - 9)
    bow_m = max(1.03 * length_m, max(line.x_m for line in ship.lines) + 12)
    blocks = {bay.group.number: _blocks(result, bay) for bay in result.bays}
    top_m = max([depth_m + 4, *(top for spans in blocks.values() for _, top, _, _ in spans)])
    left, leading = 6.2 * font_size, 1.5 * font_size
    x_scale = (width - left) / (bow_m - stern_m)
    z_scale = min(x_scale * stretch, max(height - 3.5 * leading, 1.0) / top_m)
    keel = top_m * z_scale + 1

    def at(x_m: float, z_m: float) -> Point:
        return left + (x_m - stern_m) * x_scale, keel - z_m * z_scale

    outline = [(stern_m, depth_m), (stern_m, 0.5 * depth_m), (0.04 * length_m, 0.36 * depth_m)]
    outline += [(0.08 * length_m, 0), (0.99 * length_m, 0)]
    if z_scale > 0.8 * x_scale:  # flattened, a bulb looks like a tail
        outline += [(1.015 * length_m, 0.12 * depth_m), (1.015 * length_m, 0.3 * depth_m)]
        outline += [(length_m, 0.45 * depth_m)]
    outline += [(bow_m, depth_m + 3), (bow_m - 10, depth_m + 3), (bow_m - 12, depth_m)]
    water = at(stern_m, lashing.draught_m or 0.0)[1]
    shapes: list[Shape] = [
        Rect(Area(0, water, width, keel - water + 2), palette.water),
        Polygon(tuple(at(*point) for point in outline), palette.panel, palette.accent, signs.thin * 2),
        Line(((0, water), (width, water)), palette.rod, signs.thin),
    ]
    rows = [keel + (line + 1) * leading for line in range(3)]
    shapes += [
        Text(0, y, text, font_size, palette.muted, "left") for y, text in zip(rows, CAPTIONS, strict=True)
    ]
    hits = []
    for bay in result.bays:
        span = LENGTHS_M[20 if bay.group.number % 2 else 40] * x_scale
        x = at(bay.group.x_m, 0)[0] - span / 2
        for bottom_m, block_top_m, use, unknown in blocks[bay.group.number]:
            area = Area(x, at(0, block_top_m)[1], span, (block_top_m - bottom_m) * z_scale)
            if over_limit(use):
                shapes += signs.failed(area)
            elif lashing.motions is None:
                shapes += signs.plain(area, palette.unknown_fill)
            else:
                shapes += signs.unknown(area) if unknown else signs.plain(area, palette.use_fill(use))
        shapes += bay_figures(bay, [Area(x, y - leading * 0.45, span, leading * 0.9) for y in rows], signs)
        hits.append(Hit(Area(x, 0, span, rows[-1] + leading / 2), "bay", bay=bay.group.number))
    return Drawing(width, rows[-1] + leading / 2, tuple(shapes), tuple(hits))


def _blocks(result: Result, bay: BayResult) -> list[tuple[float, float, float, bool]]:
    """For the deck and the hold: the load's bottom and top, its worst use, and if a box is unassessed."""
    if result.lashing is None:
        return []
    boxes, own, blocks = result.lashing.boxes, np.array(bay.boxes, np.intp), []
    own = own[boxes.line[own] >= 0]
    for level in ("deck", "hold"):
        if (here := own[boxes.on_deck[own] == (level == "deck")]).size:
            bottoms = boxes.bottom_z_m[here]
            masses = [stack.mass_use for stack in bay.stacks if stack.line.level == level]
            use = float(np.fmax.reduce(result.lashing.use[here], initial=max(masses, default=0.0)))
            blocks.append(
                (bottoms.min(), (bottoms + boxes.height_m[here]).max(), use, not boxes.assessed[here].all())
            )
    return blocks


def bay_figures(bay: BayResult, areas: list[Area], signs: Symbols) -> list[Shape]:
    """The bay's number, marked if it has any failure, and its two uses; "?" if some box is unassessed."""
    lashing = percent(bay.lashing_use) if bay.not_assessed < len(bay.boxes) else ""
    figures = [(f"{bay.group.number:02d}", bay.verdict == "fail")]
    if bay.boxes:
        figures.append((lashing + "?" * bool(bay.not_assessed), over_limit(bay.lashing_use)))
        figures.append((percent(bay.mass_use) if bay.stacks else "?", over_limit(bay.mass_use)))
    shapes: list[Shape] = []
    for (text, failed), area in zip(figures, areas, strict=False):
        text = first_that_fits(area.width, signs.font_size, text, text.replace(" %", ""), "!" * failed)
        if failed:
            shapes += signs.flagged(area, text)
        elif text:
            shapes.append(Text(*area.centre, text, signs.font_size, signs.palette.ink, bold=area is areas[0]))
    return shapes
