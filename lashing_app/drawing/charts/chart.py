"""A curve with its limits and what else explains it, such as the torsional moment or GZ."""

from collections.abc import Iterator, Sequence
from itertools import chain
from math import ceil, floor, log10
from typing import NamedTuple

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.result import TorsionResult
from lashing_app.drawing.bays.symbols import Symbols, diamond
from lashing_app.drawing.lettering import text_width
from lashing_app.drawing.palette import DAY, Palette, blend
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Hit, Line, Point, Polygon, Rect, Shape, Text

ALONG_THE_SHIP = "Distance forward of the aft perpendicular, m"


class Mark(NamedTuple):
    """A value that is checked."""

    x: float
    value: float
    label: str
    exceeded: bool


class Bar(NamedTuple):
    start_x: float
    end_x: float
    value: float
    label: str
    bay: int | None = None


class Guide(NamedTuple):
    """A thin line that explains the curve, named at its last point."""

    points: Sequence[Point]
    label: str = ""
    dashed: bool = False


class Upright(NamedTuple):
    """A named line over the chart's whole height."""

    x: float
    label: str


class Patch(NamedTuple):
    """A shaded area, named at `label_at`."""

    points: Sequence[Point]
    label: str
    label_at: Point
    adverse: bool = False


@frozen_value
class Chart:
    x_title: str
    y_title: str
    curve: Sequence[Point]
    limits: Sequence[Sequence[Point]] = ()
    marks: Sequence[Mark] = ()
    bars: Sequence[Bar] = ()
    guides: Sequence[Guide] = ()
    uprights: Sequence[Upright] = ()
    patches: Sequence[Patch] = ()
    note: str = ""
    """Stands in place of a curve that could not be computed."""


def torsion_chart(torsion: TorsionResult) -> Chart:
    points = sorted(torsion.points, key=lambda pair: pair[0].x_m)
    bays = {bay.group.number: bay for bay in torsion.bays}
    return Chart(
        ALONG_THE_SHIP,
        "Torsional moment, kN·m",
        list(zip(torsion.curve_x_m.tolist(), torsion.curve_knm.tolist(), strict=True)),
        [[(point.x_m, sign * check.limit) for point, check in points] for sign in (1, -1)],
        [Mark(point.x_m, check.value, percent(check.ratio), check.exceeded) for point, check in points],
        [Bar(b.aft_x_m, b.fore_x_m, b.heeling_moment_knm, f"{bay:02d}", bay) for bay, b in bays.items()],
    )


def ticks(low: float, high: float, most: float) -> list[float]:
    """Round values that enclose a range in about `most` steps or fewer."""
    if high <= low:
        high = low + 1
    rough = (high - low) / max(most, 1)
    power = 10.0 ** floor(log10(rough))
    step = next(factor * power for factor in (1, 2, 2.5, 5, 10) if factor * power >= rough)
    return [n * step for n in range(floor(low / step), ceil(high / step) + 1)]


def draw_chart(
    chart: Chart, width: float, height: float, font_size: float, palette: Palette = DAY
) -> Drawing:
    signs = Symbols(palette, font_size)
    if chart.note:
        return signs.notice(width, height, chart.note)
    xs, values = zip(*_extremes(chart) or [(0.0, 0.0)], strict=True)
    x_ticks = ticks(min(xs), max(xs), width / font_size / 6)
    y_ticks = ticks(min(0, *values) * 1.05, max(0, *values) * 1.05, height / font_size / 2.6)
    left = max(text_width(f"{tick:,.10g}", font_size) for tick in y_ticks) + font_size
    area = Area(left, 2 * font_size, width - left - 1.5 * font_size, height - 5.4 * font_size)
    plot = _Plot(area, Scale.filling(area, x_ticks[0], x_ticks[-1], y_ticks[0], y_ticks[-1]), signs)
    shapes = (
        signs.caption(0, font_size * 0.6, chart.y_title, "left"),
        signs.caption(area.centre[0], height - font_size * 0.7, chart.x_title),
        *plot.patches(chart.patches),
        *plot.axes(x_ticks, y_ticks),
        *plot.bars(chart.bars),
        *plot.lines(chart),
        *plot.marks(chart.marks),
        *plot.names(),
    )
    return Drawing(width, height, shapes, tuple(plot.hits))


def _extremes(chart: Chart) -> list[Point]:
    """All that the axes must enclose."""
    points = [*chart.curve, *chain(*chart.limits, *(guide.points for guide in chart.guides))]
    points += [(upright.x, 0.0) for upright in chart.uprights]
    points += [(mark.x, mark.value) for mark in chart.marks]
    return points + [(x, bar.value) for bar in chart.bars for x in (bar.start_x, bar.end_x)]


class _Plot:
    def __init__(self, area: Area, scale: Scale, signs: Symbols) -> None:
        self.area, self.scale, self.signs = area, scale, signs
        self.palette, self.size = signs.palette, signs.font_size
        self.hits: list[Hit] = []
        self._names: list[tuple[str, Point]] = []
        self._taken: list[Area] = []

    def patches(self, patches: Sequence[Patch]) -> Iterator[Shape]:
        helpful = blend(self.palette.rod, self.palette.background, 0.16)
        for patch in patches:
            yield Polygon(self.scale.path(patch.points), self.palette.near_fill if patch.adverse else helpful)
            self._names.append((patch.label, self.scale.at(*patch.label_at)))

    def axes(self, x_ticks: list[float], y_ticks: list[float]) -> Iterator[Shape]:
        area, signs, palette = self.area, self.signs, self.palette
        for tick in y_ticks:
            _, y = self.scale.at(0, tick)
            yield Line(((area.x, y), (area.right, y)), palette.faint if tick else palette.muted, signs.thin)
            yield signs.caption(area.x - self.size / 2, y, f"{tick:,.10g}", "right")
        for tick in x_ticks:
            x, _ = self.scale.at(tick)
            yield Line(((x, area.bottom), (x, area.bottom + self.size / 3)), palette.muted, signs.thin)
            yield signs.caption(x, area.bottom + self.size * 1.1, f"{tick:g}")

    def bars(self, bars: Sequence[Bar]) -> Iterator[Shape]:
        plot, size, palette = self.area, self.size, self.palette
        for bar in bars:
            (x0, y0), (x1, y1) = self.scale.at(bar.start_x), self.scale.at(bar.end_x, bar.value)
            area = Area(min(x0, x1), min(y0, y1), abs(x1 - x0), abs(y1 - y0))
            self.hits.append(Hit(area._replace(y=plot.y, height=plot.height), "bay", bay=bar.bay))
            yield Rect(area, palette.water, palette.steel, self.signs.thin)
            if text_width(bar.label, size) <= area.width + 1:
                yield Text(area.centre[0], plot.bottom - size * 0.7, bar.label, size, palette.rod)

    def lines(self, chart: Chart) -> Iterator[Shape]:
        plot, size, signs, palette = self.area, self.size, self.signs, self.palette
        for path in map(self.scale.path, chart.limits):
            yield Line(path, palette.failed, signs.thin * 2, dash=size / 2)
            yield from (Line(((x - 3, y), (x + 3, y)), palette.failed, signs.heavy) for x, y in path)
        for upright in chart.uprights:
            x, _ = self.scale.at(upright.x)
            yield Line(((x, plot.y), (x, plot.bottom)), palette.ink, signs.thin, dash=size / 4)
            self._names.append((upright.label, (x, plot.bottom - size)))
        for guide in chart.guides:
            path = self.scale.path(guide.points)
            yield Line(path, palette.ink, signs.thin * 1.3, dash=size / 2 if guide.dashed else 0.0)
            self._names.append((guide.label, (path[-1][0], path[-1][1] - 0.8 * size)))
        if chart.curve:
            yield Line(self.scale.path(chart.curve), palette.accent, signs.heavy)

    def marks(self, marks: Sequence[Mark]) -> Iterator[Shape]:
        """Every mark, with its label unless that would cover another. Failures are labelled first."""
        labels: list[Shape] = []
        size, palette = self.size, self.palette
        for mark in sorted(marks, key=lambda mark: not mark.exceeded):
            x, y = self.scale.at(mark.x, mark.value)
            half, fill = (0.6, palette.failed) if mark.exceeded else (0.4, palette.background)
            yield Polygon(diamond((x, y), size * half), fill, palette.ink)
            width = text_width(mark.label, size) + size / 2
            area = Area(min(x - width / 2, self.area.right + size - width), y - 2 * size, width, 1.2 * size)
            if mark.label and self._take(area):
                plain = Rect(area, palette.background), Text(*area.centre, mark.label, size, palette.ink)
                labels += self.signs.flagged(area, mark.label) if mark.exceeded else plain
        yield from labels

    def names(self) -> Iterator[Shape]:
        """Of the patches and lines drawn so far: each within the plot, at the nearest height that is free."""
        plot, size = self.area, self.size
        for name, (x, y) in self._names:
            width = text_width(name, size) + size / 3
            left = max(min(x - width / 2, plot.right - width), plot.x + 1)
            places = (Area(left, y + (1.4 * n - 0.55) * size, width, 1.1 * size) for n in (0, 1, -1, -2))
            free = (area for area in places if area.bottom <= plot.bottom and self._take(area))
            if name and (area := next(free, None)):
                if len(name) > 1:
                    yield Rect(area, self.palette.background)
                yield Text(*area.centre, name, size, self.palette.ink, bold=len(name) == 1)

    def _take(self, area: Area) -> bool:
        """Claim a place for a label, if it covers no other."""
        if free := not any(map(area.overlaps, self._taken)):
            self._taken.append(area)
        return free
