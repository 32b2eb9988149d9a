"""The ship's stowage places, empty: from the side and across each bay."""

from collections.abc import Iterator

from lashing_app.calc.model.ship import BayGroup, Ship, StackLine
from lashing_app.calc.model.size import LENGTHS_M, STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.palette import DAY
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Line, Polygon, Rect, Shape, Text
from lashing_app.drawing.side_view import hull_ends_m, hull_outline
from lashing_app.planning.capacity import fitting_height_m, tiers_that_fit

FONT = 6.5


def _places(ship: Ship, line: StackLine) -> Iterator[tuple[int, float, bool]]:
    """Each place's tier, its top, and whether it has a plug."""
    pitch_m = STANDARD_HEIGHT_M + fitting_height_m(ship, line)
    for count, tier in enumerate(tiers_that_fit(ship, line), 1):
        yield tier, line.base_z_m + count * pitch_m, tier in (line.reefer_tiers or ())


def _area(scale: Scale, middle_m: float, top_m: float, width_m: float) -> Area:
    return scale.box(middle_m, top_m - STANDARD_HEIGHT_M, width_m, STANDARD_HEIGHT_M)


def _cell(area: Area, plugged: bool, fill: str = DAY.background) -> list[Shape]:
    signs = Symbols(DAY, FONT)
    return signs.plain(area, fill) + (signs.reefer(area) if plugged else [])


def places_from_side(ship: Ship, width: float, height: float) -> Drawing:
    """From starboard. A tier is marked if any of its rows has a plug."""
    cells: dict[tuple[int, int], tuple[float, float, bool]] = {}
    for group in ship.bay_groups:
        # The lowest line is drawn, since the rows of a tier may stand at different heights.
        for line in sorted(group.lines, key=lambda line: -line.base_z_m):
            for tier, top_m, plugged in _places(ship, line):
                before = cells.get((group.number, tier))
                cells[group.number, tier] = group.x_m, top_m, plugged or bool(before and before[2])
    eye = ship.hull.settings.conning if ship.hull else None
    stern_m, bow_m = hull_ends_m(ship)
    top_m = max([ship.particulars.depth_m + 4, eye.z_m + 2 if eye else 0, *(c[1] for c in cells.values())])
    x_scale = width / (bow_m - stern_m)
    z_scale = min(1.6 * x_scale, (height - 3 * FONT) / top_m)
    keel = top_m * z_scale + 2
    scale = Scale(-stern_m * x_scale, keel, x_scale, z_scale)
    shapes: list[Shape] = [Polygon(scale.path(hull_outline(ship, bulb=True)), DAY.panel, DAY.accent, 1.0)]
    for (bay, tier), (x_m, z_m, plugged) in cells.items():
        area = _area(scale, x_m, z_m, LENGTHS_M[20 if bay % 2 else 40])
        shapes += _cell(area, plugged)
        shapes.append(Text(*area.centre, f"{tier:02d}", min(FONT, area.height * 0.75), DAY.muted))
    for group in ship.bay_groups:
        x, _ = scale.at(group.x_m)
        shapes.append(Text(x, keel + FONT, f"{group.number:02d}", FONT, DAY.ink, bold=True))
    if eye:
        x, y = scale.at(eye.x_m, eye.z_m)
        shapes.append(Line((scale.at(eye.x_m, ship.particulars.depth_m), (x, y)), DAY.steel, 3))
        shapes.append(Text(x, y - FONT * 0.6, "eye", FONT, DAY.muted))
    return Drawing(width, keel + 2 * FONT, tuple(shapes))


def places_across(ship: Ship, group: BayGroup, width: float, height: float) -> Drawing:
    """From astern, at one scale for all bays. A place for one length alone is shaded and says which."""
    half_m = max(abs(line.y_m) for line in ship.lines) + WIDTH_M / 2
    low_m = min(line.base_z_m for line in ship.lines)
    high_m = max(line.base_z_m + len(line.tiers) * (STANDARD_HEIGHT_M + 0.1) for line in ship.lines)
    unit = min((width - 4 * FONT) / (2 * half_m), (height - 7 * FONT) / (high_m - low_m))
    shapes: list[Shape] = [Text(width / 2, FONT, f"Bay {group.label}", 8.5, DAY.accent, bold=True)]
    for level, keel in (("deck", height - 4.5 * FONT), ("hold", height - 2.5 * FONT)):
        lines = [line for line in group.lines if line.level == level]
        shapes += _level_across(ship, lines, Scale(width / 2, keel + low_m * unit, unit, unit))
    return Drawing(width, height, (*shapes, Rect(Area(0, 0, width, height), None, DAY.faint, 0.3)))


def _level_across(ship: Ship, lines: list[StackLine], scale: Scale) -> Iterator[Shape]:
    areas: dict[tuple[int, int], Area] = {}
    lengths_ft: dict[tuple[int, int], set[int]] = {}
    plugs = set()
    for line in lines:
        for tier, top_m, plugged in _places(ship, line):
            areas[line.row, tier] = _area(scale, line.y_m, top_m, WIDTH_M)
            lengths_ft.setdefault((line.row, tier), set()).add(20 if line.bay % 2 else 40)
            if plugged:
                plugs.add((line.row, tier))
    if not areas:
        return
    font = min(FONT, WIDTH_M * scale.across * 0.62)
    for place, area in areas.items():
        alone = len(lengths_ft[place]) == 1
        yield from _cell(area, place in plugs, DAY.panel if alone else DAY.background)
        if alone:
            yield Text(*area.centre, str(*lengths_ft[place]), font * 0.8, DAY.muted)
    left, bottom = min(area.x for area in areas.values()), max(area.bottom for area in areas.values())
    for row, x in {row: area.centre[0] for (row, _), area in areas.items()}.items():
        yield Text(x, bottom + font, f"{row:02d}", font, DAY.ink, bold=True)
    from_starboard = sorted(areas.items(), key=lambda item: -item[1].x)
    for tier, y in {tier: area.centre[1] for (_, tier), area in from_starboard}.items():
        yield Text(left - 2, y, f"{tier:02d}", font, DAY.muted, "right")
