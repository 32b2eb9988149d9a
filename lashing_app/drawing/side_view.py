"""The ship from starboard, bow to the right, with each bay's load and its worst uses."""

import numpy as np

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.hull import Flotation, HullResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import LENGTHS_M
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.palette import DAY, Palette, over_limit
from lashing_app.drawing.shapes import (
    Area,
    Drawing,
    Hit,
    Line,
    Point,
    Polygon,
    Shape,
    Text,
    first_that_fits,
)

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
    stern_m, bow_m = hull_ends_m(ship)
    blocks = {bay.group.number: _blocks(result, bay) for bay in result.bays}
    top_m = max([depth_m + 4, *(top for spans in blocks.values() for _, top, _, _ in spans)])
    state = drawn_state(result)
    sight = _sight_line(result.ship, state, bow_m)
    top_m = max([top_m, *(z_m + 1.5 for _, z_m in sight)])
    left, leading = 6.2 * font_size, 1.5 * font_size
    x_scale = (width - left) / (bow_m - stern_m)
    z_scale = min(x_scale * stretch, max(height - 3.5 * leading, 1.0) / top_m)
    keel = top_m * z_scale + 1

    def at(x_m: float, z_m: float) -> Point:
        return left + (x_m - stern_m) * x_scale, keel - z_m * z_scale

    outline = hull_outline(ship, bulb=z_scale > 0.8 * x_scale)  # flattened, a bulb looks like a tail
    afloat = state and state.flotation
    ends_m = (stern_m - left / x_scale, bow_m)
    water = tuple(
        at(x_m, _water_m(afloat, length_m, x_m) if afloat else lashing.draught_m or 0.0) for x_m in ends_m
    )
    shapes: list[Shape] = [
        Polygon((*water, (width, keel + 2), (0, keel + 2)), palette.water),
        Polygon(tuple(at(*point) for point in outline), palette.panel, palette.accent, signs.thin * 2),
        Line(water, palette.rod, signs.thin),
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
                shapes += signs.plain(
                    area, palette.unknown_fill if result.asked("lashing") else palette.panel
                )
            else:
                shapes += signs.unknown(area) if unknown else signs.plain(area, palette.use_fill(use))
        shapes += bay_figures(
            result, bay, [Area(x, y - leading * 0.45, span, leading * 0.9) for y in rows], signs
        )
        hits.append(Hit(Area(x, 0, span, rows[-1] + leading / 2), "bay", bay=bay.group.number))
    if sight and state:
        eye, end = (at(*point) for point in sight)
        failed = _blocked(result, state)
        colour, weight = (palette.failed, signs.heavy) if failed else (palette.ink, signs.thin * 1.3)
        shapes.append(Line((at(sight[0][0], depth_m), eye), palette.steel, signs.heavy))
        shapes.append(Line((eye, end), colour, weight, dash=font_size / 2))
        label = Area(
            max(eye[0] - 7.2 * font_size, 0),
            max(eye[1] - 0.6 * font_size, 0),
            6.8 * font_size,
            1.2 * font_size,
        )
        plain = Text(label.right, label.centre[1], "Sight line", font_size, palette.muted, "right")
        words_x = label.right - 4.6 * font_size
        covered = any(hit.area.x < label.right and hit.area.right > words_x for hit in hits)
        shapes += signs.flagged(label, "View blocked") if failed else [plain] * (not covered)
    return Drawing(width, rows[-1] + leading / 2, tuple(shapes), tuple(hits))


def hull_ends_m(ship: Ship) -> tuple[float, float]:
    """Where the stern and the bow are drawn."""
    length_m = ship.particulars.lbp_m
    stern_m = min(-0.02 * length_m, min(line.x_m for line in ship.lines) - 9)
    bow_m = max(1.03 * length_m, max(line.x_m for line in ship.lines) + 12)
    return stern_m, bow_m


def hull_outline(ship: Ship, *, bulb: bool) -> list[Point]:
    """A sketch, as x and z in metres."""
    length_m, depth_m = ship.particulars.lbp_m, ship.particulars.depth_m
    stern_m, bow_m = hull_ends_m(ship)
    outline = [(stern_m, depth_m), (stern_m, 0.5 * depth_m), (0.04 * length_m, 0.36 * depth_m)]
    outline += [(0.08 * length_m, 0), (0.99 * length_m, 0)]
    if bulb:
        outline += [(1.015 * length_m, 0.12 * depth_m), (1.015 * length_m, 0.3 * depth_m)]
        outline += [(length_m, 0.45 * depth_m)]
    outline += [(bow_m, depth_m + 3), (bow_m - 10, depth_m + 3), (bow_m - 12, depth_m)]
    return outline


def drawn_state(result: Result) -> HullResult | None:
    """The worse state, unless that would show a clear view while another state's is blocked."""
    worse = result.hull
    return next((state for state in (worse, *result.states) if state and _blocked(result, state)), worse)


def _blocked(result: Result, state: HullResult) -> bool:
    return any(check.exceeded for check in result.subject("sight-line").checks_in(state.state))


def _water_m(afloat: Flotation, lbp_m: float, x_m: float) -> float:
    return max(afloat.draught_aft_m - afloat.trim_m * x_m / lbp_m, 0.0)


def _sight_line(ship: Ship, state: HullResult | None, edge_m: float) -> list[Point]:
    """The eye, and where the lowest ray that reaches the sea does so or leaves the drawing."""
    eye = ship.hull and ship.hull.settings.conning
    if not (state and state.flotation and state.sight_line and eye):
        return []
    sea_m = eye.bow_x_m + state.sight_line.hidden_m
    water_m = state.flotation.draught_aft_m - state.flotation.trim_m * sea_m / ship.particulars.lbp_m
    end_m = min(sea_m, edge_m)
    share = (end_m - eye.x_m) / max(sea_m - eye.x_m, 1e-6)
    return [(eye.x_m, eye.z_m), (end_m, eye.z_m + share * (water_m - eye.z_m))]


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
            heaviest = max(masses, default=0.0) if result.asked("stack-weight") else np.nan
            use = float(np.fmax.reduce(result.lashing.use[here], initial=heaviest))
            unknown = result.asked("lashing") and not boxes.assessed[here].all()
            blocks.append((bottoms.min(), (bottoms + boxes.height_m[here]).max(), use, unknown))
    return blocks


def bay_figures(result: Result, bay: BayResult, areas: list[Area], signs: Symbols) -> list[Shape]:
    """The bay's number, marked if it has any failure, and its two uses; "?" if some box is unassessed."""
    lashing = percent(bay.lashing_use) if bay.not_assessed < len(bay.boxes) else ""
    figures = [(f"{bay.group.number:02d}", bay.verdict == "fail")]
    if bay.boxes:
        uses = {
            "lashing": (f"{lashing}?" if bay.not_assessed else lashing, over_limit(bay.lashing_use)),
            "stack-weight": (percent(bay.mass_use) if bay.stacks else "?", over_limit(bay.mass_use)),
        }
        figures += [figure if result.asked(id) else ("", False) for id, figure in uses.items()]
    shapes: list[Shape] = []
    for (text, failed), area in zip(figures, areas, strict=False):
        text = first_that_fits(area.width, signs.font_size, text, text.replace(" %", ""), "!" * failed)
        if failed:
            shapes += signs.flagged(area, text)
        elif text:
            shapes.append(Text(*area.centre, text, signs.font_size, signs.palette.ink, bold=area is areas[0]))
    return shapes
