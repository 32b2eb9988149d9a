"""The sizes and wordings that all documents share. Lengths are in points."""

from typing import NamedTuple

from reportlab.lib.pagesizes import A4, landscape

from lashing_app.drawing.palette import DAY
from lashing_app.drawing.shapes import Colour

PALETTE = DAY
PAGE_WIDTH, PAGE_HEIGHT = landscape(A4)
MARGIN = 30.0
BODY_TOP = 62.0
BODY_WIDTH = PAGE_WIDTH - 2 * MARGIN
BODY_HEIGHT = PAGE_HEIGHT - BODY_TOP - 34.0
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


HEADING = TextStyle(13, PALETTE.accent, True, space_before=12, space_after=4)
SUBHEADING = TextStyle(9, PALETTE.accent, True, space_before=8)
BODY = TextStyle(8.5)
NOTE = TextStyle(7.2, PALETTE.muted, space_before=2)
TABLE_SIZE = 8.0
DENSE_TABLE_SIZE = 6.8
