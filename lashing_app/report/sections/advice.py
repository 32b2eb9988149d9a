"""Advice, each kind on a page of its own and marked as advice."""

from reportlab.platypus import Flowable

from lashing_app.advice.limits import StowLimits
from lashing_app.advice.pieces import NOTICE, Piece
from lashing_app.advice.rolling import Rolling
from lashing_app.drawing.charts.polar import polar_diagram
from lashing_app.present.advice import Grid, sheet_of
from lashing_app.report.blocks import Figure, heading, prose
from lashing_app.report.sections.verdict import tiles
from lashing_app.report.styles import (
    BODY,
    BODY_HEIGHT,
    BODY_WIDTH,
    DENSE_TABLE_SIZE,
    NOTE,
    PALETTE,
    TABLE_SIZE,
)
from lashing_app.report.table import Column, Row, Table, flagged

POLAR_HEIGHT = 255.0
BRIDGE_SIZE = 12.0
"""The page of limits is read on a bulkhead, from a step away."""


def advice(piece: Piece) -> list[Flowable]:
    sheet = sheet_of(piece)
    story = [
        *heading(f"Advice: {sheet.title.lower()}", room=BODY_HEIGHT if sheet.grids else 90),
        *prose(NOTICE, NOTE),
    ]
    if sheet.figures:
        story.append(Figure(tiles([(name, value, False) for name, value in sheet.figures])))
    story += prose(" ".join(sheet.notes), BODY)
    if isinstance(piece, Rolling) and piece.seaway:
        story.append(Figure(polar_diagram(piece, BODY_WIDTH, POLAR_HEIGHT, 7.5, PALETTE)))
    size = BRIDGE_SIZE if isinstance(piece, StowLimits) else TABLE_SIZE
    story += [_table(grid, size) for grid in sheet.grids if not grid.annex]
    if annexes := [_table(grid, DENSE_TABLE_SIZE) for grid in sheet.grids if grid.annex]:
        story += [*heading("Advice: stacks and free slots", room=BODY_HEIGHT), *annexes]
    return story


def _table(grid: Grid, size: float) -> Table:
    """A narrow table stands in several panels."""
    widths = [
        min(max(map(len, column)), 70) + 3
        for column in zip(grid.heads, *(row.cells for row in grid.rows), strict=True)
    ]
    columns = [
        Column(head, width, "left" if side == "<" else "right")
        for head, width, side in zip(grid.heads, widths, grid.align, strict=True)
    ]
    rows: list[Row] = [[flagged(row.cells[0], row.alarm), *row.cells[1:]] for row in grid.rows]
    panels = max(min(int(1360 / size / sum(widths)), len(rows) // 3), 1)
    return Table(grid.title, columns, rows, panels=panels, size=size)
