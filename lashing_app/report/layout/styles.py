"""The sizes and wordings that all documents share. Lengths are in points."""

from typing import NamedTuple

from reportlab.lib.pagesizes import A4, landscape

from lashing_app.drawing.palette import DAY
from lashing_app.drawing.shapes import Align, Colour, Text

PALETTE = DAY
PAGE_WIDTH, PAGE_HEIGHT = landscape(A4)
MARGIN = 30.0
BODY_WIDTH = PAGE_WIDTH - 2 * MARGIN
BODY_HEIGHT = PAGE_HEIGHT - 96.0
BODY_FRAME = MARGIN, 34.0, BODY_WIDTH, BODY_HEIGHT
"""From the page's lower left corner."""
GUTTER = 14.0


class TextStyle(NamedTuple):
    size: float
    colour: Colour = PALETTE.ink
    bold: bool = False
    space_before: float = 0.0
    space_after: float = 3.0

    @property
    def leading(self) -> float:
        return self.size * 1.3

    def at(self, x: float, y: float, text: str, align: Align = "left") -> Text:
        return Text(x, y, text, self.size, self.colour, align, self.bold)


HEADING = TextStyle(13, PALETTE.accent, True, space_before=12, space_after=4)
SUBHEADING = TextStyle(9, PALETTE.accent, True, space_before=8)
BODY = TextStyle(8.5)
NOTE = TextStyle(7.2, PALETTE.muted, space_before=2)
TABLE_SIZE = 8.0
