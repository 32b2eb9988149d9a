"""Headings, prose, notices and figures. Text is never read as markup."""

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.drawing.shapes import Area, Drawing, Line, Polygon, Rect, Shape, Text
from lashing_app.present.sheet import Alarm, Tone
from lashing_app.report.layout.fonts import printable, wrap
from lashing_app.report.layout.pen import paint
from lashing_app.report.layout.styles import (
    BODY,
    BODY_HEIGHT,
    BODY_WIDTH,
    GUTTER,
    HEADING,
    PALETTE,
    TextStyle,
)

MOST_NOTICE_LINES = 10


class Figure(Flowable):
    """Drawings side by side."""

    def __init__(self, *drawings: Drawing, space_before: float = 0.0, space_after: float = 4.0) -> None:
        super().__init__()
        self.drawings, self.spaceBefore, self.spaceAfter = drawings, space_before, space_after
        self.width, self.height = BODY_WIDTH, max(drawing.height for drawing in drawings)

    def draw(self) -> None:
        left = 0.0
        for drawing in self.drawings:
            paint(self.canv, drawing.shapes, left, self.height)
            left += drawing.width + GUTTER


class Bookmark(Flowable):
    """An entry in the PDF's outline and in the list of contents."""

    def __init__(self, title: str, level: int = 0) -> None:
        super().__init__()
        self.title, self.level = printable(title), level

    def draw(self) -> None:
        key = f"{self.canv.getPageNumber()} {self.title}"
        self.canv.bookmarkHorizontal(key, 0, 20)
        self.canv.addOutlineEntry(self.title, key, self.level)


def prose(text: str, style: TextStyle = BODY, *, bullet: str = "") -> list[Flowable]:
    """A paragraph, line by line so that it may run over a page's end."""
    indent = style.size * (0.6 + 0.45 * len(bullet)) if bullet else 0.0
    lines = wrap(text, BODY_WIDTH - indent, style.size, style.bold)
    figures: list[Flowable] = []
    for number, line in enumerate(lines):
        shapes = [style.at(0, style.leading / 2, bullet)] if bullet and number == 0 else []
        shapes.append(style.at(indent, style.leading / 2, line))
        figures.append(Figure(Drawing(BODY_WIDTH, style.leading, tuple(shapes)), space_after=0))
    figures[0].spaceBefore, figures[-1].spaceAfter = style.space_before, style.space_after
    return figures


def heading(text: str, *, room: float = 110.0) -> list[Flowable]:
    """A section's heading, on a new page unless this one has `room` left."""
    return [CondPageBreak(min(room, BODY_HEIGHT - 1)), *prose(text, HEADING), Bookmark(text)]


def notice(alarm: Alarm, *, title_size: float = 11.0) -> list[Flowable]:
    """A framed statement with a sign. A failure is light on dark, to stand out in black and white."""
    tone, title, lines = alarm
    colour, fill = {
        "good": (PALETTE.good, PALETTE.low_fill),
        "failed": (PALETTE.failed, PALETTE.failed),
        "unknown": (PALETTE.unknown, PALETTE.unknown_fill),
        "near": (PALETTE.ink, PALETTE.used_fill),
    }.get(tone, (PALETTE.accent, PALETTE.panel))
    strong, ink = (PALETTE.background,) * 2 if tone == "failed" else (colour, PALETTE.ink)
    left, y = 46.0, 8 + title_size / 2
    wrapped = [part for line in lines for part in wrap(line, BODY_WIDTH - left - 10, BODY.size)]
    texts = [Text(left, y, title, title_size, strong, "left", True)]
    y += title_size / 2 + 1.5
    for line in wrapped[:MOST_NOTICE_LINES]:
        texts.append(Text(left, y + BODY.leading / 2, line, BODY.size, ink, "left"))
        y += BODY.leading
    height = y + 6
    frame = Rect(Area(0, 0, BODY_WIDTH, height).inset(1), fill, colour, 0.8 if tone == "good" else 2.0)
    figure = Figure(Drawing(BODY_WIDTH, height, (frame, *_sign(tone, 23, height / 2, strong, fill), *texts)))
    return [figure, *(part for line in wrapped[MOST_NOTICE_LINES:] for part in prose(line))]


def framed(area: Area, text: str, size: float, colour: str, weight: float) -> list[Shape]:
    return [Rect(area, None, colour, weight), Text(*area.centre, text, size, colour, bold=True)]


def _sign(tone: Tone, x: float, y: float, colour: str, fill: str) -> list[Shape]:
    if tone == "good":
        return [Line(((x - 10, y), (x - 3, y + 7), (x + 10, y - 8)), colour, 3.5)]
    if tone == "failed":
        return [Line(((x - 9, y - 9 * side), (x + 9, y + 9 * side)), colour, 4) for side in (1, -1)]
    if tone not in ("unknown", "near"):
        return [Rect(Area(x - 9, y - 9, 18, 18), colour), Text(x, y, "i", 13, fill, bold=True)]
    triangle = Polygon(((x - 12, y + 10), (x, y - 11), (x + 12, y + 10)), colour)
    return [triangle, Text(x, y + 2.5, "?" if tone == "unknown" else "!", 13, fill, bold=True)]
