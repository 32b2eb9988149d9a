"""Tables that run over pages, repeat their heads, and may stand in panels side by side.

reportlab's own table is too slow for the 50,000 figures of a large plan.
"""

from bisect import bisect_left, bisect_right
from copy import copy
from functools import cache, partial
from itertools import accumulate, chain, pairwise, repeat
from operator import getitem
from typing import NamedTuple, TypeAlias, cast

from reportlab.platypus import Flowable

from lashing_app.drawing.shapes import Align, Area, Line, Rect
from lashing_app.present.sheet import Cell, Cells, Table, entry_of, texts_of
from lashing_app.report.layout.fonts import shortened, width_of, wrap
from lashing_app.report.layout.pen import ShapeCanvas, placed
from lashing_app.report.layout.styles import BODY_WIDTH, GUTTER, PALETTE, SUBHEADING, TABLE_SIZE

PADDING = 2.0
LEADING = 1.18
APART, ROOMY = 7.0, 45.0
"""Words that follow figures are set apart from them, in a column that is wide enough."""
NARROW = BODY_WIDTH * 0.6
"""For a few short columns: across the whole page the eye would lose their row."""
FEWEST_ROWS = 3
"""On either side of a page's end."""
MOST_LINES = 12
"""A higher row is cut into several, so that any text can run over a page's end."""


_INK = {"muted": PALETTE.muted, "failed": PALETTE.background, "unknown": PALETTE.unknown}
_BOLD = ("strong", "failed", "unknown")


_Lines: TypeAlias = tuple[str, ...]
"""A cell's tone, then its lines."""


class _Laid(NamedTuple):
    height: float
    cells: list[_Lines]


@cache
def cell_lines(cell: str | Cell, width: float, size: float) -> _Lines:
    """Most figures come again and again, so these are remembered until a document is done."""
    room = width - 2 * PADDING
    if isinstance(cell, str):
        return ("plain", cell) if width_of(cell, size) <= room else ("plain", *wrap(cell, room, size))
    text, tone, _, under, _ = cell
    bold = tone in _BOLD
    return tone, *wrap(text, room, size, bold), *(wrap(under, room, size, bold) if under else ())


class _Cells(dict[_Lines, str]):
    """The operators of the cells that have stood in one place, with y from the top of their row."""

    def __init__(self, canvas: ShapeCanvas, area: Area, align: Align, size: float, first: float) -> None:
        """`first` is the middle of the first line."""
        self.first, self.leading = first, size * LEADING
        self.x = {"left": area.x + PADDING, "centre": area.centre[0], "right": area.right - PADDING}[align]
        self.ground = canvas.code([Rect(area.inset(0.3), PALETTE.failed)])
        setter = canvas.remembering(ShapeCanvas.setter)
        self.setter = cache(lambda tone: setter(size, _INK.get(tone, PALETTE.ink), align, tone in _BOLD))

    def __missing__(self, cell: _Lines) -> str:
        code, y = self.ground if cell[0] == "failed" else "", self.first
        for line in cell[1:]:
            if line:
                code = f"{code} {self.setter(cell[0])(self.x, y, line)}"
            y += self.leading
        self[cell] = code
        return code


def _band(canvas: ShapeCanvas, width: float, height: float) -> str:
    return canvas.code([Rect(Area(0, 0, width, height), PALETTE.panel)])


def _shares(table: Table) -> list[float]:
    if all(column.share for column in table.columns):
        return [column.share for column in table.columns]
    rows = [texts for texts in map(texts_of, table.rows) if len(texts) == len(table.columns)]
    heads = (max(column.head.split("\n"), key=len) for column in table.columns)
    return [min(max(map(len, texts)), 70) + 3 for texts in zip(heads, *rows, strict=True)]


class PaperTable(Flowable):
    def __init__(self, table: Table, size: float, width: float = BODY_WIDTH) -> None:
        """Panels are filled from left to right."""
        super().__init__()
        title, columns, shares = table.title, table.columns, _shares(table)
        panels = table.panels or max(min(int(1360 / size / sum(shares)), len(table.rows) // 3), 1)
        self.title, self.columns, self.size, self.panels = title, columns, size, panels
        self.spaceBefore, self.spaceAfter = (SUBHEADING.space_before if title else 2.0), 3.0
        self.continued, self.width = False, width
        self.leading, self.air = size * LEADING, size * (0.42 if size >= TABLE_SIZE else 0.1)
        measured = not all(column.share for column in columns)
        if panels == 1 and measured and sum(shares) * size * 0.7 < NARROW:
            width = min(width, NARROW)
        self.panel_width = (width - GUTTER * (panels - 1)) / panels
        self.widths = [self.panel_width * share / sum(shares) for share in shares]
        self.lefts = [0.0, *accumulate(self.widths)]
        for number, (before, column) in enumerate(pairwise(columns), 1):
            if (before.align, column.align) == ("right", "left") and self.widths[number] > ROOMY:
                self.lefts[number] += APART
                self.widths[number] -= APART
        self.head = [self._heads()] if any(column.head for column in columns) else []
        self.head += self._lay(table.head_row) if table.head_row else []
        self.rows = [laid for row in table.rows for laid in self._lay(entry_of(row).cells)]
        self.top = (SUBHEADING.leading + 2 if title else 0.0) + sum(row.height for row in self.head)

    def _heads(self) -> _Laid:
        heads: list[_Lines] = []
        for column, width in zip(self.columns, self.widths, strict=True):
            parts = (wrap(part, width - 2 * PADDING, self.size, True) for part in column.head.split("\n"))
            heads.append(("strong", *chain(*parts)))
        return self._laid(heads, extra=2.0)

    def _laid(self, cells: list[_Lines], extra: float = 0.0) -> _Laid:
        return _Laid((max(map(len, cells)) - 1) * self.leading + self.air + extra, cells)

    def _lay(self, row: Cells) -> list[_Laid]:
        widths = [self.panel_width] if len(row) == 1 else self.widths
        if len(row) != len(widths):
            raise ValueError(f"A row of {self.title!r} has {len(row)} cells for {len(widths)} columns.")
        cells = list(map(cell_lines, row, widths, repeat(self.size)))
        if (most := max(map(len, cells)) - 1) <= MOST_LINES:
            return [_Laid(most * self.leading + self.air, cells)]
        starts = range(1, most + 1, MOST_LINES)
        return [self._laid([(cell[0], *cell[at : at + MOST_LINES]) for cell in cells]) for at in starts]

    def _even_panels(self) -> list[list[_Laid]]:
        ends = list(accumulate(row.height for row in self.rows))
        share = (ends[-1] if ends else 0.0) / self.panels
        cuts = [0, *(bisect_left(ends, share * n - 1e-6) + 1 for n in range(1, self.panels)), len(ends)]
        return [self.rows[cuts[n] : cuts[n + 1]] for n in range(self.panels)]

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.height = self.top + max(sum(row.height for row in panel) for panel in self._even_panels())
        return self.width, self.height

    def split(self, aW: float, aH: float) -> list[Flowable]:
        first, rest = copy(self), copy(self)
        count = bisect_right(list(accumulate(row.height for row in self.rows)), (aH - self.top) * self.panels)
        first.rows = self.rows[:count]
        while first.rows and first.wrap(aW, aH)[1] > aH:
            first.rows.pop()
        if 0 < len(self.rows) - len(first.rows) < FEWEST_ROWS * self.panels <= len(first.rows):
            first.rows = self.rows[: -FEWEST_ROWS * self.panels]
        if len(first.rows) < min(FEWEST_ROWS * self.panels, len(self.rows)) and aH < 200:
            return []
        rest.rows, rest.continued = self.rows[len(first.rows) :], True
        # The mark of having waited for a new page must not pass on to the rest.
        vars(rest).pop("_postponed", None)
        return [first, rest] if rest.rows else [first]

    def draw(self) -> None:
        canvas = cast(ShapeCanvas, self.canv)
        if self.title:
            title = f"{self.title}, continued" if self.continued else self.title
            title = shortened(title, self.width, SUBHEADING.size, True)
            canvas.paint([SUBHEADING.at(0, SUBHEADING.leading / 2, title)], 0, self.height)
        for number, rows in enumerate(filter(None, self._even_panels())):
            self._draw_panel(canvas, rows, number * (self.panel_width + GUTTER))

    def _draw_panel(self, canvas: ShapeCanvas, rows: list[_Laid], left: float) -> None:
        band, places, width = (
            canvas.remembering(_band),
            cache(partial(self._places, canvas)),
            self.panel_width,
        )
        y = self.top - sum(row.height for row in self.head)
        canvas.paint([Rect(Area(0, y, width, self.top - y), PALETTE.water)], left, self.height)
        for count, (height, cells) in enumerate(chain(self.head, rows), -len(self.head)):
            ground = band(width, height) if count > 0 and count % 2 else ""
            code = " ".join([ground, *map(getitem, places(height, len(cells) == 1), cells)])
            canvas.addLiteral(placed(code, left, self.height - y))
            y += height
        rules = (self.top, PALETTE.accent), (y, PALETTE.faint)
        canvas.paint([Line(((0, at), (width, at)), ink, 0.6) for at, ink in rules], left, self.height)

    def _places(self, canvas: ShapeCanvas, height: float, spans: bool) -> list[_Cells]:
        place, style = canvas.remembering(_Cells), (self.size, (self.air + self.leading) / 2)
        if spans:
            return [place(Area(0, 0, self.panel_width, height), "left", *style)]
        across = zip(self.lefts, self.widths, self.columns, strict=False)
        return [place(Area(x, 0, width, height), column.align, *style) for x, width, column in across]
