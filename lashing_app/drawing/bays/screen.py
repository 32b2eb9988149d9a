"""A bay laid out to fill a screen."""

from dataclasses import replace

from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.ship import BayGroup
from lashing_app.calc.model.slot import Level
from lashing_app.drawing.bays.section import SectionOptions, bay_section
from lashing_app.drawing.bays.symbols import Symbols
from lashing_app.drawing.shapes import Drawing, Hit, Line, Shape, Text

MARGIN = 2.0
HEADING = 16.0
BESIDE_ROWS = 2
"""The tier numbers take about this many rows' width."""
FOOTER_LINES = 7.5
"""In font sizes."""


def rows_and_tiers(group: BayGroup, level: Level) -> tuple[int, int]:
    lines = [line for line in group.lines if line.level == level]
    return len({line.row for line in lines}), max((len(line.tiers) for line in lines), default=0)


def _side_by_side(sizes: list[tuple[int, int]], options: SectionOptions) -> bool:
    """Whether that gives larger boxes than one level over the other. A box is as large as its shorter side."""
    rows, tiers = [own + BESIDE_ROWS for own, _ in sizes], [own for _, own in sizes]
    height, footer = options.height - HEADING, FOOTER_LINES * options.least_font_size
    beside = min(options.width / sum(rows), (height - footer) / max(tiers))
    return beside >= min(options.width / max(rows), (height - len(sizes) * footer) / sum(tiers))


def bay_screen(result: Result, bay: BayResult, options: SectionOptions) -> Drawing:
    """Deck and hold side by side, or one over the other."""
    palette, sizes = options.palette, {level: rows_and_tiers(bay.group, level) for level in options.levels}
    sizes = {level: size for level, size in sizes.items() if all(size)}
    if not sizes:
        words = f"Bay {bay.group.number:02d} has no {' or '.join(options.levels)} stacks."
        return Symbols(palette, options.font_size).notice(options.width, options.height, words)
    parts = [(level,) for level in sizes] if _side_by_side([*sizes.values()], options) else [tuple(sizes)]
    weights = [max(sizes[level][0] for level in part) + BESIDE_ROWS for part in parts]
    shapes: list[Shape] = []
    hits: list[Hit] = []
    x, signs = MARGIN, frozenset[str]()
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
        signs |= section.signs
        x += width
    return Drawing(options.width, options.height, tuple(shapes), tuple(hits), signs)
