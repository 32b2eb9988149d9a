"""Flowables above and beside each other, for papers that must be one page."""

from collections.abc import Sequence

from reportlab.platypus import Flowable

from lashing_app.drawing.shapes import Drawing, Line, Shape
from lashing_app.present.sheet import Table
from lashing_app.report.layout.styles import BODY_HEIGHT, BODY_WIDTH, GUTTER, NOTE, PALETTE, SUBHEADING
from lashing_app.report.layout.table import PaperTable


class OnePage(Flowable):
    """If its parts are too high for a page they are made smaller, so that nothing is cut off."""

    def __init__(self, parts: Sequence[Flowable]) -> None:
        super().__init__()
        self.placed: list[tuple[Flowable, float]] = []
        depth = 0.0
        for part in parts:
            depth += part.getSpaceBefore() + part.wrap(BODY_WIDTH, BODY_HEIGHT)[1]
            self.placed.append((part, depth))
            depth += part.getSpaceAfter()
        self.spare = BODY_HEIGHT - 1 - depth
        self.width, self.height = BODY_WIDTH, min(depth, BODY_HEIGHT - 1)
        self.scale = self.height / depth

    def draw(self) -> None:
        self.canv.translate(0, self.height)
        self.canv.scale(self.scale, self.scale)
        for part, depth in self.placed:
            part.drawOn(self.canv, 0, -depth)


class Abreast(Flowable):
    """Tables side by side, each with its share of the width."""

    def __init__(self, size: float, *tables: tuple[Table, float]) -> None:
        super().__init__()
        unit = (BODY_WIDTH - GUTTER * (len(tables) - 1)) / sum(share for _, share in tables)
        self.tables = [PaperTable(table, size, unit * share) for table, share in tables]
        self.width, self.spaceBefore = BODY_WIDTH, 4.0
        self.height = max(table.wrap(BODY_WIDTH, BODY_HEIGHT)[1] for table in self.tables)

    def draw(self) -> None:
        left = 0.0
        for table in self.tables:
            table.drawOn(self.canv, left, self.height - table.height)
            left += table.width + GUTTER


def signature(role: str) -> Drawing:
    """Half a page wide."""
    width, line_y = (BODY_WIDTH - GUTTER) / 2, 38.0
    shapes: list[Shape] = [SUBHEADING.at(0, 6, role)]
    for label, start, end in (("Name", 0.0, 0.32), ("Place and date", 0.34, 0.62), ("Signature", 0.64, 0.97)):
        shapes.append(Line(((start * width, line_y), (end * width, line_y)), PALETTE.ink, 0.5))
        shapes.append(NOTE.at(start * width, line_y + 6, label))
    return Drawing(width, line_y + 10, tuple(shapes))
