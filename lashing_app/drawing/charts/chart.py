"""A curve with its limits and what else explains it, such as the torsional moment or GZ."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10
from typing import NamedTuple

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import TorsionResult
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.palette import DAY, Palette, blend
from lashing_app.drawing.shapes import Area, Drawing, Hit, Line, Point, Polygon, Rect, Shape, Text, text_width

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


@dataclass(frozen=True, slots=True)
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
    return Chart(
        ALONG_THE_SHIP,
        "Torsional moment, kN·m",
        list(zip(torsion.curve_x_m.tolist(), torsion.curve_knm.tolist(), strict=True)),
        [[(point.x_m, sign * check.limit) for point, check in points] for sign in (1, -1)],
        [Mark(point.x_m, check.value, percent(check.ratio), check.exceeded) for point, check in points],
        [
            Bar(b.aft_x_m, b.fore_x_m, b.heeling_moment_knm, f"{b.group.number:02d}", b.group.number)
            for b in torsion.bays
        ],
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
        return Drawing(width, height, (Text(width / 2, height / 2, chart.note, font_size, palette.muted),))
    points = [*chart.curve, *(point for limit in chart.limits for point in limit)]
    points += [point for guide in chart.guides for point in guide.points]
    points += [(upright.x, 0.0) for upright in chart.uprights]
    points += [(mark.x, mark.value) for mark in chart.marks]
    points += [(x, bar.value) for bar in chart.bars for x in (bar.start_x, bar.end_x)]
    xs, values = [x for x, _ in points] or [0.0], [0.0, *(value for _, value in points)]
    x_ticks = ticks(min(xs), max(xs), width / font_size / 6)
    y_ticks = ticks(min(values) * 1.05, max(values) * 1.05, height / font_size / 2.6)
    left = max(text_width(f"{tick:,.10g}", font_size) for tick in y_ticks) + font_size
    plot = Area(left, 2 * font_size, width - left - 1.5 * font_size, height - 5.4 * font_size)

    def at(x: float, value: float) -> Point:
        return (
            plot.x + plot.width * (x - x_ticks[0]) / (x_ticks[-1] - x_ticks[0]),
            plot.bottom - plot.height * (value - y_ticks[0]) / (y_ticks[-1] - y_ticks[0]),
        )

    shapes: list[Shape] = [
        Text(0, font_size * 0.6, chart.y_title, font_size, palette.muted, "left"),
        Text(plot.centre[0], height - font_size * 0.7, chart.x_title, font_size, palette.muted),
    ]
    for patch in chart.patches:
        fill = palette.near_fill if patch.adverse else blend(palette.rod, palette.background, 0.16)
        shapes.append(Polygon(tuple(at(*point) for point in patch.points), fill))
    for tick in y_ticks:
        y = at(0, tick)[1]
        colour = palette.faint if tick else palette.muted
        shapes.append(Line(((plot.x, y), (plot.right, y)), colour, signs.thin))
        shapes.append(Text(plot.x - font_size / 2, y, f"{tick:,.10g}", font_size, palette.muted, "right"))
    for tick in x_ticks:
        x = at(tick, 0)[0]
        shapes.append(Line(((x, plot.bottom), (x, plot.bottom + font_size / 3)), palette.muted, signs.thin))
        shapes.append(Text(x, plot.bottom + font_size * 1.1, f"{tick:g}", font_size, palette.muted))
    hits = []
    for bar in chart.bars:
        (x0, y0), (x1, y1) = at(bar.start_x, 0), at(bar.end_x, bar.value)
        area = Area(min(x0, x1), min(y0, y1), abs(x1 - x0), abs(y1 - y0))
        hits.append(Hit(area._replace(y=plot.y, height=plot.height), "bay", bay=bar.bay))
        shapes.append(Rect(area, palette.water, palette.steel, signs.thin))
        if text_width(bar.label, font_size) <= area.width + 1:
            shapes.append(
                Text(area.centre[0], plot.bottom - font_size * 0.7, bar.label, font_size, palette.rod)
            )
    for limit in chart.limits:
        path = tuple(at(*point) for point in limit)
        shapes.append(Line(path, palette.failed, signs.thin * 2, dash=font_size / 2))
        shapes += [Line(((x - 3, y), (x + 3, y)), palette.failed, signs.heavy) for x, y in path]
    names = [(patch.label, at(*patch.label_at)) for patch in chart.patches]
    for upright in chart.uprights:
        x = at(upright.x, 0)[0]
        shapes.append(Line(((x, plot.y), (x, plot.bottom)), palette.ink, signs.thin, dash=font_size / 4))
        names.append((upright.label, (x, plot.bottom - font_size)))
    for guide in chart.guides:
        path = tuple(at(*point) for point in guide.points)
        shapes.append(Line(path, palette.ink, signs.thin * 1.3, dash=font_size / 2 * guide.dashed))
        names.append((guide.label, (path[-1][0], path[-1][1] - 0.8 * font_size)))
    shapes.append(Line(tuple(at(*point) for point in chart.curve), palette.accent, signs.heavy))
    taken: list[Area] = []
    shapes += _marks([(mark, at(mark.x, mark.value)) for mark in chart.marks], plot, signs, taken)
    shapes += _names(names, plot, signs, taken)
    return Drawing(width, height, tuple(shapes), tuple(hits))


def _names(names: list[tuple[str, Point]], plot: Area, signs: Symbols, taken: list[Area]) -> list[Shape]:
    """Each name within the plot, at the nearest height where it covers no other."""
    shapes: list[Shape] = []
    size = signs.font_size
    for name, (x, y) in names:
        width = text_width(name, size) + size / 3
        left = max(min(x - width / 2, plot.right - width), plot.x + 1)
        places = (Area(left, y + (1.4 * step - 0.55) * size, width, 1.1 * size) for step in (0, 1, -1, -2))
        free = (a for a in places if a.bottom <= plot.bottom and not any(map(a.overlaps, taken)))
        if name and (area := next(free, None)):
            taken.append(area)
            shapes += [Rect(area, signs.palette.background)] * (len(name) > 1)
            shapes.append(Text(*area.centre, name, size, signs.palette.ink, bold=len(name) == 1))
    return shapes


def _marks(marks: list[tuple[Mark, Point]], plot: Area, signs: Symbols, taken: list[Area]) -> list[Shape]:
    """Every mark, with its label unless that would cover another. Failures are labelled first."""
    shapes: list[Shape] = []
    labels: list[Shape] = []
    size, palette = signs.font_size, signs.palette
    for mark, (x, y) in sorted(marks, key=lambda pair: not pair[0].exceeded):
        half = size * (0.6 if mark.exceeded else 0.4)
        corners = (x - half, y), (x, y - half), (x + half, y), (x, y + half)
        shapes.append(Polygon(corners, palette.failed if mark.exceeded else palette.background, palette.ink))
        width = text_width(mark.label, size) + size / 2
        area = Area(min(x - width / 2, plot.right + size - width), y - 2 * size, width, 1.2 * size)
        if not mark.label or any(map(area.overlaps, taken)):
            continue
        taken.append(area)
        plain: list[Shape] = [
            Rect(area, palette.background),
            Text(*area.centre, mark.label, size, palette.ink),
        ]
        labels += signs.flagged(area, mark.label) if mark.exceeded else plain
    return shapes + labels
