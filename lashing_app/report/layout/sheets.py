"""A sheet on paper."""

from collections.abc import Iterable, Sequence

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.drawing.charts.chart import Chart, draw_chart
from lashing_app.drawing.shapes import Area, Drawing, Rect, Shape, Text
from lashing_app.present.sheet import Alarm, Bullets, Facts, Note, Part, Picture, Sheet, Table, Tile, Tiles
from lashing_app.report.layout.blocks import Bookmark, Figure, heading, notice, prose
from lashing_app.report.layout.fonts import shortened, width_of
from lashing_app.report.layout.styles import (
    BODY,
    BODY_HEIGHT,
    BODY_WIDTH,
    NOTE,
    PALETTE,
    SUBHEADING,
    TABLE_SIZE,
)
from lashing_app.report.layout.table import PaperTable

DENSE_TABLE_SIZE = 6.8
_TILE_COLOURS = {
    "plain": (PALETTE.panel, PALETTE.muted, PALETTE.accent),
    "muted": (PALETTE.faint, PALETTE.ink, PALETTE.ink),
    "near": (PALETTE.near_fill, PALETTE.ink, PALETTE.ink),
    "failed": (PALETTE.failed, PALETTE.background, PALETTE.background),
    "unknown": (PALETTE.unknown_fill, PALETTE.ink, PALETTE.unknown),
}
"""Of the ground, the name and the figure."""


def printed(*sheets: Sheet) -> list[Flowable]:
    """A sheet about one state stands under that state's heading. One with nothing to show has no heading."""
    story: list[Flowable] = []
    for sheet in sheets:
        if not (body := flowables(sheet.parts)):
            continue
        pictures = sum(part.height for part in sheet.parts if isinstance(part, Picture))
        room = BODY_HEIGHT - 1 if sheet.own_page else max(pictures + 55, 110)
        if not sheet.title:
            story.append(CondPageBreak(80))
        elif sheet.state:
            story += [CondPageBreak(room), *prose(sheet.title, SUBHEADING), Bookmark(sheet.title, 1)]
        else:
            story += heading(sheet.title, room=room)
        story += body
    return story


def flowables(parts: Iterable[Part]) -> list[Flowable]:
    return [flowable for part in parts for flowable in _part(part)]


def _part(part: Part) -> Sequence[Flowable]:
    match part:
        case Facts():
            return _part(part.table._replace(size=TABLE_SIZE))
        case Table():
            size = part.size or (DENSE_TABLE_SIZE if part.dense else 7.4)
            return [PaperTable(part, size)] if part.rows else []
        case Tiles(tiles):
            return [Figure(_tiles(tiles))] if tiles else []
        case Note(text, tone):
            return prose(text, NOTE if tone == "muted" else BODY._replace(bold=tone == "strong"))
        case Bullets(title, sentences):
            style = BODY._replace(size=8, space_after=1.5)
            lines = [line for sentence in sentences for line in prose(sentence, style, bullet="•")]
            return [CondPageBreak(40), *prose(title, SUBHEADING), *lines] if lines else []
        case Alarm():
            return notice(part)
        case Picture(source, height):
            room = BODY_WIDTH, height, 7, PALETTE
            drawing = draw_chart(source, *room) if isinstance(source, Chart) else source(*room)
            return [Figure(drawing, space_after=1)]


def _tiles(tiles: Sequence[Tile]) -> Drawing:
    """Words in a grey tile are smaller than figures."""
    scales = [0.65 if tile.tone == "muted" else 1 for tile in tiles]
    shares = [
        max(width_of(tile.name, 6.8), width_of(tile.text, 13 * scale, True)) + 16
        for tile, scale in zip(tiles, scales, strict=True)
    ]
    full_size = max(min(13.0, 13 * (BODY_WIDTH - 16 * len(tiles)) / (sum(shares) - 16 * len(tiles))), 9.0)
    shapes: list[Shape] = []
    x, gap, height = 0.0, 4.0, 32.0
    for (name, text, tone), share, scale in zip(tiles, shares, scales, strict=True):
        area, size = Area(x, 0, (BODY_WIDTH + gap) * share / sum(shares) - gap, height), full_size * scale
        fill, name_ink, ink = _TILE_COLOURS.get(tone, _TILE_COLOURS["plain"])
        shapes += [
            Rect(area, fill),
            Text(x + 6, 9, shortened(name, area.width - 7, 6.8), 6.8, name_ink, "left"),
            Text(x + 6, 22, shortened(text, area.width - 7, size, True), size, ink, "left", True),
        ]
        x = area.right + gap
    return Drawing(BODY_WIDTH, height, tuple(shapes))
