"""The ship from starboard, bow to the right, with each bay's load and its worst uses."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.hull import Flotation, HullResult
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import LENGTHS_M
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.lettering import first_that_fits
from lashing_app.drawing.palette import DAY, Palette, over_limit
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Hit, Line, Point, Polygon, Shape, Text

CAPTIONS = ("Bay", "Lashing", "Stack weight")
BRIEF_CAPTIONS = ("Bay", "Use")


class _Load(NamedTuple):
    """A bay's cargo on deck or in the hold."""

    bottom_m: float
    top_m: float
    use: float
    """The worst, of lashing and stack weight."""
    unknown: bool
    """Some box was not assessed."""


def side_view(
    result: Result,
    width: float,
    height: float,
    font_size: float,
    palette: Palette = DAY,
    *,
    stretch: float = 1.0,
    brief: bool = False,
) -> Drawing:
    """The hull's outline is a sketch from the main dimensions; the stow is to scale.

    Heights are drawn at most `stretch` times the scale of lengths. `brief` gives each bay only its greater use.
    """
    lashing, ship, signs = result.lashing, result.ship, Symbols(palette, font_size)
    if lashing is None or not ship.lines:
        return Drawing(width, 0.0, ())
    depth_m, (stern_m, bow_m) = ship.particulars.depth_m, hull_ends_m(ship)
    blocks = _blocks(result, lashing)
    state = drawn_state(result)
    sight = _sight_line(ship, state, bow_m)
    tops_m = [block.top_m for own in blocks.values() for block in own]
    top_m = max([depth_m + 4, *tops_m, *(z_m + 1.5 for _, z_m in sight)])
    captions = BRIEF_CAPTIONS if brief else CAPTIONS
    left, leading = (2.5 * font_size, 1.25 * font_size) if brief else (6.2 * font_size, 1.5 * font_size)
    x_scale = (width - left) / (bow_m - stern_m)
    z_scale = min(x_scale * stretch, max(height - (len(captions) + 0.3) * leading - 1, 1.0) / top_m)
    scale = Scale(left - stern_m * x_scale, top_m * z_scale + 1, x_scale, z_scale)
    shapes = _afloat(ship, state.flotation if state else None, lashing.draught_m or 0.0, width, scale, signs)
    rows = [scale.y + (line + 0.8) * leading for line in range(len(captions))]
    shapes += [signs.caption(0, y, text, "left") for y, text in zip(rows, captions, strict=True)]
    hits = []
    for bay in result.bays:
        length_m = LENGTHS_M[20 if bay.group.number % 2 else 40]
        for block in blocks.get(bay.group.number, ()):
            area = scale.box(bay.group.x_m, block.bottom_m, length_m, block.top_m - block.bottom_m)
            shapes += _load(area, block, result, signs)
        x, span = scale.at(bay.group.x_m - length_m / 2)[0], length_m * x_scale
        cells = [Area(x, y - leading * 0.45, span, leading * 0.9) for y in rows]
        shapes += bay_figures(result, bay, cells, signs)
        hits.append(Hit(Area(x, 0, span, rows[-1] + leading / 2), "bay", bay=bay.group.number))
    if sight and state:
        shapes += _view(scale.path([(sight[0][0], depth_m), *sight]), _blocked(result, state), hits, signs)
    return Drawing(width, rows[-1] + leading / 2, tuple(shapes), tuple(hits))


def _afloat(
    ship: Ship, afloat: Flotation | None, draught_m: float, width: float, scale: Scale, signs: Symbols
) -> list[Shape]:
    """The sea and the hull: as she floats, or else level at `draught_m`."""
    palette, below_keel = signs.palette, scale.y + 2
    outline = hull_outline(ship, bulb=scale.up > 0.8 * scale.across)  # flattened, a bulb looks like a tail
    ends_m = -scale.x / scale.across, hull_ends_m(ship)[1]
    water = scale.path((x_m, max(_water_m(ship, afloat, x_m), 0) if afloat else draught_m) for x_m in ends_m)
    return [
        Polygon((*water, (width, below_keel), (0, below_keel)), palette.water),
        Polygon(scale.path(outline), palette.panel, palette.accent, signs.thin * 2),
        Line(water, palette.rod, signs.thin),
    ]


def _load(area: Area, block: _Load, result: Result, signs: Symbols) -> list[Shape]:
    if over_limit(block.use):
        return signs.failed(area)
    if result.lashing and not result.lashing.assessed_at:
        fill = signs.palette.unknown_fill if result.asked("lashing") else signs.palette.panel
        return signs.plain(area, fill)
    return signs.unknown(area) if block.unknown else signs.plain(area, signs.palette.use_fill(block.use))


def _view(points: tuple[Point, ...], blocked: bool, bays: list[Hit], signs: Symbols) -> Iterator[Shape]:
    """From the deck up to the eye, and on to the sea."""
    (deck, eye, end), palette, size = points, signs.palette, signs.font_size
    colour, weight = (palette.failed, signs.heavy) if blocked else (palette.ink, signs.thin * 1.3)
    yield Line((deck, eye), palette.steel, signs.heavy)
    yield Line((eye, end), colour, weight, dash=size / 2)
    label = Area(max(eye[0] - 7.2 * size, 0), max(eye[1] - 0.6 * size, 0), 6.8 * size, 1.2 * size)
    if blocked:
        yield from signs.flagged(label, "View blocked")
    elif not any(bay.area.x < label.right and bay.area.right > label.right - 4.6 * size for bay in bays):
        yield signs.caption(label.right, label.centre[1], "Sight line", "right")


@lru_cache(maxsize=2)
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


def _water_m(ship: Ship, afloat: Flotation, x_m: float) -> float:
    return afloat.draught_aft_m - afloat.trim_m * x_m / ship.particulars.lbp_m


def _sight_line(ship: Ship, state: HullResult | None, edge_m: float) -> list[Point]:
    """The eye, and where the lowest ray that reaches the sea does so or leaves the drawing."""
    eye = ship.hull and ship.hull.settings.conning
    if not (state and state.flotation and state.sight_line and eye):
        return []
    sea_m = eye.bow_x_m + state.sight_line.hidden_m
    water_m = _water_m(ship, state.flotation, sea_m)
    end_m = min(sea_m, edge_m)
    share = (end_m - eye.x_m) / max(sea_m - eye.x_m, 1e-6)
    return [(eye.x_m, eye.z_m), (end_m, eye.z_m + share * (water_m - eye.z_m))]


@lru_cache(maxsize=2)
def _part_of_line(ship: Ship) -> NDArray[np.int16]:
    """For each line of the ship: twice its group's number, and one more on deck."""
    groups = {bay: group.number for group in ship.bay_groups for bay in group.bays}
    return np.array([2 * groups[line.bay] + (line.level == "deck") for line in ship.lines], np.int16)


def _blocks(result: Result, lashing: LashingResult) -> dict[int, list[_Load]]:
    """By the number of their group."""
    boxes, blocks = lashing.boxes, dict[int, list[_Load]]()
    own = np.flatnonzero(boxes.line >= 0)
    part_of_line = _part_of_line(result.ship)
    parts = part_of_line[boxes.line[own]]
    order = np.argsort(parts, kind="stable")
    own, parts = own[order], parts[order]
    first, bottoms = np.flatnonzero(np.diff(parts, prepend=-1)), boxes.bottom_z_m[own]
    if not first.size:
        return blocks
    heaviest, stacks = np.full(part_of_line.max() + 1, np.nan), lashing.stack_table
    if result.asked("stack-weight"):
        heaviest[:] = 0.0
        np.fmax.at(heaviest, part_of_line[stacks.line], stacks.mass_use)
    columns = (
        parts[first] // 2,
        np.minimum.reduceat(bottoms, first),
        np.maximum.reduceat(bottoms + boxes.height_m[own], first),
        np.fmax(np.fmax.reduceat(lashing.use[own], first), heaviest[parts[first]]),
        ~np.logical_and.reduceat(boxes.assessed[own], first) & result.asked("lashing"),
    )
    for number, *load in zip(*(column.tolist() for column in columns), strict=True):
        blocks.setdefault(number, []).append(_Load(*load))
    return blocks


def _greater(bay: BayResult, lashing: tuple[str, bool], mass: tuple[str, bool]) -> tuple[str, bool]:
    """A doubt about either use stays on the one that is shown."""
    text, failed = mass if mass[0] and not (lashing[0] and bay.lashing_use >= bay.mass_use) else lashing
    return text.removesuffix("?") + ("?" if "?" in lashing[0] + mass[0] else ""), failed


def bay_figures(result: Result, bay: BayResult, areas: list[Area], signs: Symbols) -> list[Shape]:
    """The bay's number, marked if it has any failure, and its two uses; "?" if some box is unassessed.

    With room for only one use, it is the greater.
    """
    lashing = percent(bay.lashing_use) if bay.not_assessed < bay.box_rows.size else ""
    unsure = "?" if bay.verdict != "fail" and bay.slots_in_conflict("not-assessed") else ""
    figures = [(f"{bay.group.number:02d}{unsure}", bay.verdict == "fail")]
    if bay.box_rows.size:
        uses = {
            "lashing": (f"{lashing}?" if bay.not_assessed else lashing, over_limit(bay.lashing_use)),
            "stack-weight": (percent(bay.mass_use) if bay.stack_rows.size else "?", over_limit(bay.mass_use)),
        }
        both = [figure if result.asked(id) else ("", False) for id, figure in uses.items()]
        figures += both if len(areas) > 2 else [_greater(bay, *both)]
    shapes: list[Shape] = []
    for (text, failed), area in zip(figures, areas, strict=False):
        alarm = "!" if failed else ""
        text = first_that_fits(area.width, signs.font_size, text, text.replace(" %", ""), alarm)
        if failed:
            shapes += signs.flagged(area, text)
        elif text:
            shapes.append(Text(*area.centre, text, signs.font_size, signs.palette.ink, bold=area is areas[0]))
    return shapes
