"""A bay laid out to fill a screen, which is wider than it is high."""

from dataclasses import replace

from lashing_app.calc.model.result import BayResult, Result
from lashing_app.drawing.bays.section import SectionOptions, bay_section
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.shapes import Drawing, Hit, Line, Shape, Text

MARGIN = 4.0
HEADING = 18.0


def bay_screen(result: Result, bay: BayResult, options: SectionOptions) -> Drawing:
    """Deck and hold side by side, or one over the other if the frame is upright."""
    palette, lines = options.palette, bay.group.lines
    rows = {level: len({line.row for line in lines if line.level == level}) for level in options.levels}
    levels = tuple(level for level in options.levels if rows[level])
    if not levels:
        words = f"Bay {bay.group.number:02d} has no {' or '.join(options.levels)} stacks."
        return Symbols(palette, options.font_size).notice(options.width, options.height, words)
    parts = [(level,) for level in levels] if options.width > 1.15 * options.height else [levels]
    # The tier numbers take about three rows' width.
    weights = [max(rows[level] for level in part) + 3 for part in parts]
    shapes: list[Shape] = []
    hits: list[Hit] = []
    x = MARGIN
    for part, weight in zip(parts, weights, strict=True):
        width = (options.width - 2 * MARGIN) * weight / sum(weights)
        frame = replace(options, width=width, height=options.height - HEADING, frame=(x, HEADING))
        section = bay_section(result, bay, replace(frame, levels=part))
        if x > MARGIN:
            shapes.append(Line(((x, MARGIN), (x, HEADING)), palette.faint, 1))
        title, y = " and ".join(part).capitalize(), HEADING * 0.6
        shapes += [
            *section.shapes,
            Text(x + 8, y, "Port", 11, palette.muted, "left"),
            Text(x + width / 2, y, title, 12, palette.accent, bold=True),
            Text(x + width - 8, y, "Starboard", 11, palette.muted, "right"),
        ]
        hits += section.hits
        x += width
    return Drawing(options.width, options.height, tuple(shapes), tuple(hits))
