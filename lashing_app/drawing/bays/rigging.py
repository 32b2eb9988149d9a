"""Rods as they are to be rigged: on one face of a deck stow, and in a pattern. Seen from astern."""

from collections.abc import Mapping, Sequence

from lashing_app.calc.model.finding import Verdict
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.model.size import STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.drawing.bays.contents import BayCell, BayColumn, rod_spans_m
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.palette import DAY
from lashing_app.drawing.shapes import Area, Drawing, Line, Point, Polygon, Rect, Shape, Text, first_that_fits

FONT = 7.5
MOST_STRETCH = 1.9
MOST_SCALE = 17.0
"""Points to a metre."""


def _rod(casting: Point, anchor: Point, weight: float) -> list[Shape]:
    (x, y), half = casting, weight * 1.7
    eye = Polygon(((x - half, y), (x, y - half), (x + half, y), (x, y + half)), DAY.ink)
    foot = Line(((anchor[0] - half, anchor[1]), (anchor[0] + half, anchor[1])), DAY.ink, weight * 1.5)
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
    rods = [
        ((casting_m, found.casting_z_m), (anchor_m, found.anchor_z_m))
        for column in columns
        for found in (column.end.rods if column.end else ())
        for casting_m, anchor_m in rod_spans_m(found.rod, column.y_m)
    ]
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
    signs = Symbols(DAY, min(FONT, width / 1.5, STANDARD_HEIGHT_M * z_scale * 0.8))

    def at(y_m: float, z_m: float) -> Point:
        return target.centre[0] + (y_m - middle_m) * y_scale, floor - (z_m - bottom_m) * z_scale

    shapes: list[Shape] = []
    for column in columns:
        x, base = at(column.y_m - WIDTH_M / 2, column.base_z_m)
        shapes.append(Rect(Area(x, base, width, 2), DAY.steel))
        cells = boxes.get(column.row, ())
        verdict = verdicts.get(column.row, "pass") if cells else "pass"
        for cell in cells:
            area = Area(x, at(0, cell.bottom_z_m + cell.height_m)[1], width, cell.height_m * z_scale)
            if verdict == "fail":
                shapes += signs.outlined(area, DAY.failed_fill)
            else:
                shapes += signs.unknown(area) if verdict == "incomplete" else signs.plain(area, DAY.panel)
        if cells:
            top = cells[-1]
            label = at(column.y_m, top.bottom_z_m + top.height_m * 0.6)
            shapes.append(Text(*label, f"{top.slot.tier:02d}", signs.font_size * 0.85, DAY.muted))
        tag = Area(x + 0.5, floor + 3.5, width - 1, 1.4 * FONT)
        number = f"{column.row:02d}"
        text = first_that_fits(width, signs.font_size, number + "?" * (verdict == "incomplete")) or number
        if verdict == "fail":
            shapes += signs.flagged(tag, text)
        else:
            shapes.append(
                Text(*tag.centre, text, signs.font_size, DAY.ink if cells else DAY.muted, bold=bool(cells))
            )
        if column.row in changed:
            shapes.append(Rect(tag, None, DAY.ink, 1.2))
    for casting, anchor in rods:
        shapes += _rod(at(*casting), at(*anchor), min(1.2, width / 22))
    for text, y_m, side in (("P", min(across_m), -1), ("S", max(across_m), 1)):
        shapes.append(Text(at(y_m, 0)[0] + side * FONT, floor + 3.5 + 0.7 * FONT, text, FONT, DAY.muted))
    return shapes


def pattern_view(name: str, pattern: Pattern, fitting_m: float, width: float, height: float) -> Drawing:
    """On a stack of 8 ft 6 in boxes that is just high enough for every rod."""
    pitch_m, tiers = STANDARD_HEIGHT_M + fitting_m, max((rod.tier for rod in pattern.rods), default=1)
    rods = [
        ((casting_m, (rod.tier - (rod.casting == "bottom")) * pitch_m), (anchor_m, rod.anchor_height_m))
        for rod in pattern.rods
        for casting_m, anchor_m in rod_spans_m(rod, 0.0)
    ]
    bottom_m = min([0.0, *(anchor[1] for _, anchor in rods)])
    top_m = max([tiers * pitch_m, *(anchor[1] for _, anchor in rods)])
    half_m = max([WIDTH_M, *(abs(anchor[0]) for _, anchor in rods)])
    floor = height - 2.4 * FONT
    scale = min((floor - 4) / (top_m - bottom_m), width / (2 * half_m), MOST_SCALE)

    def at(y_m: float, z_m: float) -> Point:
        return width / 2 + y_m * scale, floor - (z_m - bottom_m) * scale

    shapes: list[Shape] = [Line((at(-half_m, 0), at(half_m, 0)), DAY.steel, 2)]
    for tier in range(1, tiers + 1):
        area = Area(*at(-WIDTH_M / 2, tier * pitch_m), WIDTH_M * scale, STANDARD_HEIGHT_M * scale)
        shapes += Symbols(DAY, FONT).plain(area, DAY.panel)
        shapes.append(Text(4, area.centre[1], str(tier), min(FONT, area.height), DAY.muted))
    for casting, anchor in rods:
        shapes += _rod(at(*casting), at(*anchor), 0.9)
    shapes.append(Text(width / 2, height - FONT, name, FONT, DAY.ink, bold=True))
    return Drawing(width, height, tuple(shapes))
