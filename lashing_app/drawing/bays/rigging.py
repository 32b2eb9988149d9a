"""Rods as they are to be rigged: on one face of a deck stow, and in a pattern. Seen from astern."""

from collections.abc import Mapping, Sequence

from lashing_app.calc.model.finding import Verdict
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.model.size import STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.drawing.bays.contents import BayCell, BayColumn, rod_spans_m, rods_across
from lashing_app.drawing.bays.symbols import Symbols, diamond
from lashing_app.drawing.lettering import first_that_fits
from lashing_app.drawing.palette import DAY
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Line, Point, Polygon, Rect, Shape, Text
from lashing_app.planning.fittings import casting_height_m

FONT = 7.5
MOST_STRETCH = 1.9
MOST_SCALE = 17.0
"""Points to a metre."""


def _rod(casting: Point, anchor: Point, weight: float) -> list[Shape]:
    (x, y), half = anchor, weight * 1.7
    eye = Polygon(diamond(casting, half), DAY.ink)
    foot = Line(((x - half, y), (x + half, y)), DAY.ink, weight * 1.5)
    return [Line((casting, anchor), DAY.ink, weight), eye, foot]


def rigging_face(
    columns: Sequence[BayColumn],
    boxes: Mapping[int, Sequence[BayCell]],
    verdicts: Mapping[int, Verdict],
    changed: set[int],
    target: Area,
) -> list[Shape]:
    """`boxes` are those that end at this face, and `changed` the ends that are called out, both by row."""
    if not columns:
        return []
    rods = [ends for _, *ends in rods_across(columns)]
    across_m = [column.y_m + side * WIDTH_M / 2 for column in columns for side in (-1, 1)]
    across_m += [anchor[0] for _, anchor in rods]
    bottom_m = min([column.base_z_m for column in columns] + [anchor[1] for _, anchor in rods])
    tops_m = [cell.bottom_z_m + cell.height_m for cells in boxes.values() for cell in cells]
    height_m = max([bottom_m + STANDARD_HEIGHT_M, *tops_m]) - bottom_m
    floor = target.bottom - 2 * FONT
    y_scale = min((target.width - 4 * FONT) / (max(across_m) - min(across_m)), MOST_SCALE)
    z_scale = min((floor - target.y) / height_m, y_scale * 1.15)
    y_scale = min(y_scale, z_scale * MOST_STRETCH)
    middle_m, width = (max(across_m) + min(across_m)) / 2, WIDTH_M * y_scale
    scale = Scale(target.centre[0] - middle_m * y_scale, floor + bottom_m * z_scale, y_scale, z_scale)
    signs = Symbols(DAY, min(FONT, width / 1.5, STANDARD_HEIGHT_M * z_scale * 0.8))
    shapes: list[Shape] = []
    for column in columns:
        x, base = scale.at(column.y_m - WIDTH_M / 2, column.base_z_m)
        tag = Area(x + 0.5, floor + 3.5, width - 1, 1.4 * FONT)
        shapes.append(Rect(Area(x, base, width, 2), DAY.steel))
        if cells := boxes.get(column.row):
            shapes += _stack(column, cells, verdicts.get(column.row, "pass"), tag, scale, signs)
        else:
            shapes.append(signs.caption(*tag.centre, f"{column.row:02d}"))
        if column.row in changed:
            shapes.append(Rect(tag, None, DAY.ink, 1.2))
    for casting, anchor in map(scale.path, rods):
        shapes += _rod(casting, anchor, min(1.2, width / 22))
    for text, y_m, side in (("P", min(across_m), -1), ("S", max(across_m), 1)):
        shapes.append(Text(scale.at(y_m)[0] + side * FONT, floor + 3.5 + 0.7 * FONT, text, FONT, DAY.muted))
    return shapes


def _stack(
    column: BayColumn, cells: Sequence[BayCell], verdict: Verdict, tag: Area, scale: Scale, signs: Symbols
) -> list[Shape]:
    """Its boxes, the number of its top tier, and the row's number in `tag`."""
    shapes: list[Shape] = []
    for cell in cells:
        area = scale.box(column.y_m, cell.bottom_z_m, WIDTH_M, cell.height_m)
        if verdict == "fail":
            shapes += signs.outlined(area, DAY.failed_fill)
        else:
            shapes += signs.unknown(area) if verdict == "incomplete" else signs.plain(area, DAY.panel)
    top, row = cells[-1], f"{column.row:02d}"
    label = scale.at(column.y_m, top.bottom_z_m + top.height_m * 0.6)
    shapes.append(Text(*label, f"{top.slot.tier:02d}", signs.font_size * 0.85, DAY.muted))
    if verdict == "fail":
        return shapes + signs.flagged(tag, row)
    if verdict == "incomplete":
        row = first_that_fits(WIDTH_M * scale.across, signs.font_size, f"{row}?") or row
    return [*shapes, Text(*tag.centre, row, signs.font_size, DAY.ink, bold=True)]


def pattern_view(name: str, pattern: Pattern, fitting_m: float, width: float, height: float) -> Drawing:
    """On a stack of 8 ft 6 in boxes that is just high enough for every rod."""
    pitch_m, tiers = STANDARD_HEIGHT_M + fitting_m, max((rod.tier for rod in pattern.rods), default=1)
    rods = [
        ((casting_m, casting_height_m(rod, pitch_m)), (anchor_m, rod.anchor_height_m))
        for rod in pattern.rods
        for casting_m, anchor_m in rod_spans_m(rod, 0.0)
    ]
    bottom_m = min([0.0, *(anchor[1] for _, anchor in rods)])
    top_m = max([tiers * pitch_m, *(anchor[1] for _, anchor in rods)])
    half_m = max([WIDTH_M, *(abs(anchor[0]) for _, anchor in rods)])
    floor = height - 2.4 * FONT
    unit = min((floor - 4) / (top_m - bottom_m), width / (2 * half_m), MOST_SCALE)
    scale = Scale(width / 2, floor + bottom_m * unit, unit, unit)
    shapes: list[Shape] = [Line((scale.at(-half_m), scale.at(half_m)), DAY.steel, 2)]
    for tier in range(1, tiers + 1):
        area = scale.box(0, tier * pitch_m - STANDARD_HEIGHT_M, WIDTH_M, STANDARD_HEIGHT_M)
        shapes += Symbols(DAY, FONT).plain(area, DAY.panel)
        shapes.append(Text(4, area.centre[1], str(tier), min(FONT, area.height), DAY.muted))
    for casting, anchor in map(scale.path, rods):
        shapes += _rod(casting, anchor, 0.9)
    shapes.append(Text(width / 2, height - FONT, name, FONT, DAY.ink, bold=True))
    return Drawing(width, height, tuple(shapes))
