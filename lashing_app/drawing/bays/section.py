"""The cross-section of a bay, seen from astern: starboard is on the right.

Deck and hold are drawn apart, each above a footer that gives its stacks' masses and limits.
"""

from dataclasses import replace
from itertools import pairwise

from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.size import STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.calc.model.slot import End
from lashing_app.drawing.bays.boxes import BoxLooks, box_shapes
from lashing_app.drawing.bays.contents import BayColumn, columns_at, rods_across
from lashing_app.drawing.bays.covers import cover_spans
from lashing_app.drawing.bays.footer import LEADING, WITH_TENTHS, footer, footer_bays
from lashing_app.drawing.bays.options import SectionOptions
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.palette import over_limit
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Hit, Line, Polygon, Rect, Shape, Text

__all__ = ["SectionOptions", "bay_section"]

COVER_M = 0.7
"""The drawn thickness of a hatch cover, which the ship's data does not give."""
BRIDGE_M = 0.3
MOST_STRETCH = 1.3
"""A low target may widen the boxes this much, to keep their labels."""
MOST_FRAMED_STRETCH = 1.8
"""In a frame, either way. Heights stay in proportion to each other."""


def bay_section(result: Result, bay: BayResult, options: SectionOptions) -> Drawing:
    """The drawing is as wide as the target and no higher, as long as that has room for the footers."""
    if result.lashing is None:
        return Drawing(options.width, 0.0, ())
    return _Section(result, result.lashing, bay, options).draw()


class _Section:
    def __init__(self, result: Result, lashing: LashingResult, bay: BayResult, options: SectionOptions):
        self.result, self.lashing, self.options, self.palette = result, lashing, options, options.palette
        other: End = "fore" if options.end == "aft" else "aft"
        rod_end = other if options.mid_bay_rods else options.end
        found = {level: columns_at(result, bay, options.end, level, rod_end) for level in options.levels}
        self.deck, self.hold = found.get("deck", []), found.get("hold", [])
        self.covers = cover_spans(result.ship, bay.group)
        left, self.top = options.frame or (0.0, 0.0)
        self.looks = BoxLooks(result, lashing, bay, options)
        self.used: set[str] = set()
        self.shapes: list[Shape] = []
        self.labels: list[Shape] = []
        self.hits: list[Hit] = []
        self.rods = rods_across(self.deck)
        self.bridges = [(column, z_m) for column in self.deck for z_m in self._bridge_levels(column)]
        rigged = [z_m - drop_m for _, z_m in self.bridges for drop_m in (0, BRIDGE_M)]
        rigged += [z_m for rod, _, _ in self.rods for z_m in (rod.anchor_z_m, rod.casting_z_m)]
        self.rigged_z_m = min(rigged, default=0.0), max(rigged, default=0.0)
        self.scale = Scale(left + options.width / 2, 0.0, *self._choose_scale())
        small_font = max(options.least_font_size, self.font * 0.85)
        self.boxes = box_shapes(self.palette, self.font, small_font, bool(options.frame))
        self.signs = Symbols(self.palette, self.font)

    def _choose_scale(self) -> tuple[float, float]:
        """Across and up. The font follows from them."""
        options, levels = self.options, [level for level in (self.deck, self.hold) if level]
        own = [column.lines[0] for level in levels for column in level if options.frame]
        half_m = max(abs(line.y_m) for line in own or self.result.ship.lines) + WIDTH_M / 2 + 0.3
        anchors = [abs(y_m) for _, _, (y_m, _) in self.rods]
        margins = (4.2 if options.frame else 5.6) * options.least_font_size
        across = max(options.width - margins, 1.0) / (2 * max([half_m, *anchors]))
        self.font = self.footer_font = self._font_within(across * WIDTH_M / 2.9)
        if options.frame:
            self.footer_font = self._font_within(across * WIDTH_M / WITH_TENTHS)
        self.leading = self.footer_font * LEADING
        lines = sum((2 if options.frame else 2.6) + 2 * len(footer_bays(level)) for level in levels)
        spans = [_z_range(level) for level in levels]
        height_m = sum(top - bottom for bottom, top in spans) or 1.0
        up = max(options.height - lines * self.leading, 1.0) / height_m
        if not options.frame:
            return min(across, up * MOST_STRETCH), min(across, up)
        across = min(across, 6 * options.font_size / WIDTH_M)
        z_scale = min(up, across * MOST_FRAMED_STRETCH, 4.5 * options.font_size / WIDTH_M)
        y_scale = min(across, z_scale * MOST_FRAMED_STRETCH)
        self.top += (up - z_scale) * height_m
        self.font = self._font_within(min(y_scale * WIDTH_M / 2.45, z_scale * STANDARD_HEIGHT_M / 2.4))
        self.footer_font = min(self.footer_font, self._font_within(y_scale * WIDTH_M / WITH_TENTHS))
        return y_scale, z_scale

    def _font_within(self, size: float) -> float:
        return min(self.options.font_size, max(self.options.least_font_size, size))

    def _x(self, y_m: float) -> float:
        return self.scale.x + y_m * self.scale.across

    def draw(self) -> Drawing:
        y = self.top
        for columns in filter(None, (self.deck, self.hold)):
            bottom_z_m, top_z_m = _z_range(columns)
            self.scale = replace(self.scale, y=y + 0.4 * self.leading + top_z_m * self.scale.up)
            if columns is self.deck:
                self._hatch_covers()
            else:
                self._hold_walls()
            for column in columns:
                self._column(column)
            if columns is self.deck:
                self._lashings()
            self._tier_numbers(columns)
            under = self.scale.at(0, bottom_z_m)[1] + 0.3 * self.leading
            table = footer(self.result, columns, self.scale, under, self.footer_font, self.options)
            self.labels += table.shapes
            self.hits += table.hits
            y = table.height + (0.1 if self.options.frame else 0.7) * self.leading
        shapes = *self.shapes, *self.labels
        return Drawing(self.options.width, y, shapes, tuple(self.hits), frozenset(self.used))

    def _hatch_covers(self) -> None:
        """Each panel under the stacks that stand over it, and a pedestal under each of the others."""
        on_pedestals = {column.row: column for column in self.deck}
        for cover, y_m, width_m in self.covers:
            over = [column for column in self.deck if abs(column.y_m - y_m) < (width_m + WIDTH_M) / 2]
            top_z_m = min(column.base_z_m for column in over or self.deck)
            area = self.scale.box(y_m, top_z_m - COVER_M, width_m, COVER_M)
            self.shapes += self.signs.cover(area, opened=cover in self.options.marks.opened)
            for column in over:
                on_pedestals.pop(column.row, None)
        for column in on_pedestals.values():
            area = self.scale.box(column.y_m, column.base_z_m - COVER_M, 1.6, COVER_M)
            self.shapes.append(Rect(area, self.palette.steel))

    def _hold_walls(self) -> None:
        top_z_m, half_m = max(column.top_z_m for column in self.hold), WIDTH_M / 2 + 0.15
        first, last = self.hold[0], self.hold[-1]
        walls = [(first.y_m - half_m, top_z_m), (first.y_m - half_m, first.base_z_m - 0.15)]
        for port, starboard in pairwise(self.hold):
            step_m = port.y_m + half_m if port.base_z_m < starboard.base_z_m else starboard.y_m - half_m
            walls += [(step_m, port.base_z_m - 0.15), (step_m, starboard.base_z_m - 0.15)]
        walls += [(last.y_m + half_m, last.base_z_m - 0.15), (last.y_m + half_m, top_z_m)]
        self.shapes.append(Polygon(self.scale.path(walls), self.palette.background))
        self.shapes.append(Line(self.scale.path(walls), self.palette.accent, self.signs.thin * 2.5))
        for cover, y_m, width_m in self.covers:
            x, y, width, _ = self.scale.box(y_m, top_z_m, width_m, 0)
            area = Area(x, y - 0.4 * self.leading, width, 0.32 * self.leading)
            self.shapes += self.signs.cover(area, opened=cover in self.options.marks.opened)

    def _column(self, column: BayColumn) -> None:
        looks = tuple(self.looks.of(cell.container) for cell in column.cells if cell.container is not None)
        under, over = self.boxes.of(column.cells, looks, self.scale, self.rigged_z_m)
        self.shapes += under.shapes
        self.labels += over
        self.hits += under.hits
        self.used |= under.signs

    def _lashings(self) -> None:
        for column, z_m in self.bridges:
            platform = self.scale.box(column.y_m, z_m - BRIDGE_M, 2.6, BRIDGE_M)
            self.shapes.append(Rect(platform, self.palette.steel))
            for y_m in (column.y_m - 1.25, column.y_m + 1.25):
                x, y, _, height = self.scale.box(y_m, column.base_z_m, 0, z_m - column.base_z_m)
                post = Area(x - self.signs.thin, y, 2 * self.signs.thin, height)
                self.shapes.append(Rect(post, self.palette.steel))
            self.used.add("bridge")
        for rod, *ends in sorted(self.rods, key=lambda found: found[0].ratio):
            self.shapes += self.boxes.rod(*self.scale.path(ends), failed=over_limit(rod.ratio))
            self.used.add("failed_rod" if over_limit(rod.ratio) else "rod")

    def _bridge_levels(self, column: BayColumn) -> list[float]:
        """The bridge is known by its anchors: those in use, and those of the row's normal pattern."""
        levels = {rod.anchor_z_m for rod in column.rods}
        for line in () if self.options.mid_bay_rods else column.lines:
            if pattern := self.result.ship.patterns.get(line.pattern(self.options.end)):
                levels |= {line.base_z_m + rod.anchor_height_m for rod in pattern.rods}
        return sorted({round(z_m, 1) for z_m in levels if z_m - column.base_z_m > 1 and z_m < column.top_z_m})

    def _tier_numbers(self, columns: list[BayColumn]) -> None:
        """Stacks differ in height, so each side's numbers follow the outermost cells of that side."""
        for side, ordered in ((-1, columns), (1, columns[::-1])):
            outermost = {cell.slot.tier: cell for column in ordered[::-1] for cell in column.cells[::-1]}
            heights = {n: self.scale.at(0, c.bottom_z_m + c.height_m / 2)[1] for n, c in outermost.items()}
            font = self.footer_font
            x, last = self._x(ordered[0].y_m + side * (WIDTH_M / 2 + 0.2)) + side * font, None
            for tier, y in sorted(heights.items()):
                if last is None or last - y >= font:
                    self.labels.append(Text(x, y, f"{tier:02d}", font, self.palette.muted))
                    last = y


def _z_range(columns: list[BayColumn]) -> tuple[float, float]:
    anchors = [rod.anchor_z_m for column in columns for rod in column.rods]
    bottom_z_m = min(column.base_z_m for column in columns) - COVER_M
    return min([bottom_z_m, *anchors]), max(column.top_z_m for column in columns)
