"""Every bay as a small cross-section, in a grid. Both ends are laid over each other, and the worse shows."""

from math import ceil, inf, isnan
from typing import NamedTuple

import numpy as np

from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.size import STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.drawing.bays.contents import drawn_boxes, overweight_boxes, stowage_faults
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.lettering import first_that_fits
from lashing_app.drawing.palette import DAY, NEAR_LIMIT, WELL_USED, Palette, blend, over_limit
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Hit, Line, Polygon, Rect, Shape
from lashing_app.drawing.side_view import bay_figures

MOST_SINGLE_BOXES = 4000
KEY = "Above each bay: its number, lashing use and stack weight use.  Struck out: exceeded.  Wedge: stack too heavy."


def overview(
    result: Result, width: float, height: float, font_size: float, palette: Palette = DAY
) -> Drawing:
    if not result.bays:
        return Drawing(width, 0.0, ())
    tiles, gap, count = _Tiles(result, Symbols(palette, font_size)), font_size / 2, len(result.bays)

    def size(across: int) -> tuple[float, float]:
        return (width - gap) / across, (height - gap - 1.5 * font_size) / ceil(count / across)

    across = max(range(1, count + 1), key=lambda n: min(tiles.scales(Area(0, 0, *size(n)).inset(gap / 2))))
    wide, high = size(across)
    for place, bay in enumerate(result.bays):
        row, column = divmod(place, across)
        tiles.draw(bay, Area(gap + column * wide, gap + row * high, wide - gap, high - gap))
    key = tiles.signs.caption(gap, height - font_size, first_that_fits(width * 1.1, font_size, KEY), "left")
    return Drawing(width, height, (*tiles.shapes, key), tuple(tiles.hits))


class _Block(NamedTuple):
    box: int
    """The lowest."""
    y_m: float
    bottom_m: float
    height_m: float
    use: float
    overweight: bool


class _Tiles:
    def __init__(self, result: Result, signs: Symbols) -> None:
        assert result.lashing
        self.result, self.lashing, self.signs = result, result.lashing, signs
        self.shapes: list[Shape] = []
        self.hits: list[Hit] = []
        palette = signs.palette
        # Boxes this small have no outline, so their fills are stronger than in a full section.
        self.fills = {
            palette.low_fill: blend(palette.good, palette.low_fill, 0.12 if palette.dark else 0.25),
            palette.used_fill: blend(palette.dangerous, palette.used_fill, 0.1),
            palette.near_fill: blend(palette.dangerous, palette.near_fill, 0.3),
            palette.failed_fill: palette.failed,
            palette.unknown_fill: blend(palette.unknown, palette.unknown_fill, 0.3),
        }
        self.overweight_fill = blend(palette.failed, palette.failed_fill, 0.3)
        if not result.asked("lashing"):
            self.fills[palette.unknown_fill] = palette.steel
        boxes, lines = self.lashing.boxes, result.ship.lines
        self.heights_m = np.where(boxes.height_m > 0, boxes.height_m, STANDARD_HEIGHT_M)
        self.breadth_m = 2 * max(abs(line.y_m) for line in lines) + WIDTH_M
        self.bottom_m = min(line.base_z_m for line in lines)
        top_m = max(line.base_z_m + len(line.tiers) * STANDARD_HEIGHT_M for line in lines)
        self.top_m = float(np.fmax.reduce(boxes.bottom_z_m + self.heights_m, initial=top_m))

    def scales(self, tile: Area) -> tuple[float, float]:
        font = self.signs.font_size
        across = max(tile.width - font / 2, 1) / self.breadth_m
        up = max(tile.height - 2.2 * font, 1) / (self.top_m - self.bottom_m)
        return min(across, up * 1.4), min(up, across * 1.4)

    def draw(self, bay: BayResult, tile: Area) -> None:
        palette, font = self.signs.palette, self.signs.font_size
        across, up = self.scales(tile)
        scale = Scale(tile.centre[0], tile.bottom - font / 3 + self.bottom_m * up, across, up)
        self.shapes.append(Rect(tile, None, palette.failed if bay.verdict == "fail" else palette.faint, 1))
        self.hits.append(Hit(tile, "bay", bay=bay.group.number))
        third = (tile.width - 4) / 3
        headings = [Area(tile.x + 2 + n * third, tile.y + 3, third - 1, 1.3 * font) for n in range(3)]
        self.shapes += bay_figures(self.result, bay, headings, self.signs)
        for y_m, base_m, tiers in {(n.y_m, n.base_z_m, len(n.tiers)) for n in bay.group.lines}:
            places = scale.box(y_m, base_m, WIDTH_M, tiers * STANDARD_HEIGHT_M)
            self.shapes.append(Rect(places, palette.panel))
        self._boxes(bay, scale)
        for stack in bay.stacks:
            if stack.mass_check.exceeded and self.result.asked("stack-weight"):
                x, y = scale.at(stack.line.y_m, stack.line.base_z_m)
                wedge = (x, y - 1), (x - font / 2.4, y + font / 2), (x + font / 2.4, y + font / 2)
                self.shapes.append(Polygon(wedge, palette.failed, palette.background))

    def _boxes(self, bay: BayResult, scale: Scale) -> None:
        containers, palette = self.result.condition.containers, self.signs.palette
        jointed = min(WIDTH_M * scale.across, STANDARD_HEIGHT_M * scale.up) >= 3
        for block in sorted(self._blocks(bay), key=lambda block: 1.0 if isnan(block.use) else block.use):
            whole = scale.box(block.y_m, block.bottom_m, WIDTH_M, block.height_m)
            area = Area(whole.x, whole.y, whole.width - 1, whole.height - 1) if jointed else whole
            heavy = block.overweight and not over_limit(block.use)
            self.shapes.append(
                Rect(area, self.overweight_fill if heavy else self.fills[palette.use_fill(block.use)])
            )
            self.hits.append(Hit(whole, "box", containers[block.box].slot, block.box))
            if over_limit(block.use):
                self.shapes.append(Line(((area.x, area.bottom), (area.right, area.y)), palette.background, 1))

    def _blocks(self, bay: BayResult) -> list[_Block]:
        """A block for each box. On a large ship, sound boxes of one colour in a stack make one block."""
        boxes, containers = self.lashing.boxes, self.result.condition.containers
        own = np.array(drawn_boxes(self.result, bay), np.intp)
        if not own.size:
            return []
        own = own[np.lexsort((boxes.bottom_z_m[own], boxes.line[own]))]
        uses = np.where(boxes.assessed[own], self.lashing.use[own], np.nan)
        if unsure := bay.slots_in_conflict("not-assessed"):
            uses[np.array([containers[index].place in unsure for index in own.tolist()]) & ~(uses > 1)] = (
                np.nan
            )
        if faults := stowage_faults(bay):
            uses[[containers[index].place in faults for index in own.tolist()]] = inf
        bottoms, tops = boxes.bottom_z_m[own], boxes.bottom_z_m[own] + self.heights_m[own]
        grades = np.where(np.isnan(uses), -1, np.digitize(uses, (WELL_USED, NEAR_LIMIT, 1.0)))
        joined = (np.diff(grades) == 0) & (np.diff(boxes.line[own]) == 0) & (bottoms[1:] - tops[:-1] < 0.5)
        joined &= (grades[1:] < 3) & (len(containers) > MOST_SINGLE_BOXES)
        first = np.flatnonzero(np.r_[True, ~joined])
        heights, worst = np.maximum.reduceat(tops, first) - bottoms[first], np.maximum.reduceat(uses, first)
        overweight = np.isin(own[first], list(overweight_boxes(self.result, bay)))
        columns = own[first], boxes.y_m[own[first]], bottoms[first], heights, worst, overweight
        return list(map(_Block, *(column.tolist() for column in columns)))
