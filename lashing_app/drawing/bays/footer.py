"""The table under a deck or a hold: row numbers, and each stack's mass over its limit."""

from functools import lru_cache
from math import ceil, floor, isnan

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import StackResult
from lashing_app.calc.model.size import WIDTH_M
from lashing_app.drawing.bays.contents import BayColumn
from lashing_app.drawing.bays.options import SectionOptions
from lashing_app.drawing.lettering import first_that_fits
from lashing_app.drawing.palette import over_limit
from lashing_app.drawing.scale import Scale
from lashing_app.drawing.shapes import Area, Drawing, Hit, Rect, Shape, Text

LEADING = 1.25
"""From line to line, in font sizes."""
WITH_TENTHS = 3.1
"""The width, in font sizes, that a stack needs for its tenths of a tonne. In a frame all drop them together."""


def footer_bays(columns: list[BayColumn]) -> list[int]:
    return sorted({stack.line.bay for column in columns for stack in column.stacks})


def footer(
    result: Result, columns: list[BayColumn], scale: Scale, top: float, font: float, options: SectionOptions
) -> Drawing:
    """Its height is where it ends."""
    width, leading, palette = WIDTH_M * scale.across, font * LEADING, options.palette
    lefts = [scale.at(column.y_m)[0] - width / 2 for column in columns]

    def caption(text: str, y: float) -> Text:
        return Text(lefts[0] - 1.5, y + leading / 2, text, options.least_font_size, palette.muted, "right")

    shapes: list[Shape] = [caption("row", top)]
    hits = []
    for column, x in zip(columns, lefts, strict=True):
        hits.append(Hit(heading := Area(x, top, width, leading), "stack", line=column.lines[-1]))
        if number := first_that_fits(width, font, f"{column.row:02d}"):
            shapes.append(Text(*heading.centre, number, font, palette.accent, bold=True))
    y, height = top + leading, 2 * leading - 0.6
    for bay in footer_bays(columns):
        shapes.append(Rect(Area(lefts[0], y, lefts[-1] + width - lefts[0], height), palette.panel))
        shapes += caption(f"{bay:02d}, t", y), caption("left" if options.allowance else "limit", y + leading)
        for column, x in zip(columns, lefts, strict=True):
            area = Area(x, y, width, height)
            hits += [Hit(area, "stack", line=line) for line in column.lines if line.bay == bay]
            for stack in column.stacks:
                if stack.line.bay == bay:
                    shapes += _stack_mass(result, stack, area, font, options)
        y += 2 * leading
    return Drawing(options.width, y, tuple(shapes), tuple(hits))


def _stack_mass(
    result: Result, stack: StackResult, area: Area, font: float, options: SectionOptions
) -> list[Shape]:
    palette, x, judged = options.palette, area.centre[0], result.asked("stack-weight")
    exceeded = judged and over_limit(stack.mass_use)
    # On paper, neighbours have no line between them, so their figures need some air.
    room = area.width / font * (0.94 if options.frame else 0.865)
    tenths = not options.frame or area.width >= WITH_TENTHS * font - 1e-6
    unknown = isnan(stack.lashing_use) and bool(result.lashing and result.lashing.assessed_at)
    left_t = stack.left_t if options.allowance else None
    mass, limit = _figures(stack.mass_t, stack.line.max_mass_t, left_t, room, tenths, exceeded, unknown)
    shapes: list[Shape] = [Rect(area, palette.failed)] if exceeded else []
    for text, line, colour in ((mass, 0.52, palette.ink), (limit if judged else "", 1.45, palette.muted)):
        if text:
            y, ink = area.y + line * font * LEADING, palette.background if exceeded else colour
            shapes.append(Text(x, y, text, font, ink, "centre", exceeded))
    return shapes


@lru_cache(maxsize=512)
def _figures(
    mass_t: float,
    limit_t: float,
    left_t: float | None,
    room: float,
    tenths: bool,
    exceeded: bool,
    unknown: bool,
) -> tuple[str, str]:
    """The mass, and the limit or what is left of it. `room` is in font sizes."""

    def figure(value_t: float, whole_t: int, doubt: str = "") -> str:
        exact = [f"{value_t:.1f}{doubt}"] if tenths else []
        return first_that_fits(room, 1, *exact, f"{whole_t}{doubt}", "!" if exceeded else doubt)

    if exceeded:  # rounded up, so that it never reads as its limit
        mass = figure(ceil(round(10 * mass_t, 8)) / 10, ceil(mass_t))
    else:
        mass = figure(mass_t, round(mass_t), "?" if unknown else "")
    if left_t is None:
        return mass, first_that_fits(room, 1, f"{limit_t:g}", str(int(limit_t)))
    left_t = min(left_t, -0.1) if exceeded else max(left_t, 0.0)
    return mass, figure(left_t, floor(left_t))
