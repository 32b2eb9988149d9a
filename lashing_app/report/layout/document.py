"""The page frame of every document: An3-6's heading, the ship's standing, and "page N of M"."""

import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from io import BytesIO
from typing import NamedTuple, TypeAlias, cast

from reportlab import rl_config
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate
from reportlab.platypus.flowables import NullDraw

from lashing_app.calc.model.ship import Ship
from lashing_app.drawing.shapes import Area, Line, Shape, Text
from lashing_app.present.sheet import Cell, Column, Table
from lashing_app.report.layout.blocks import Bookmark, framed, heading
from lashing_app.report.layout.fonts import main_font, printable, shortened, width_of
from lashing_app.report.layout.pen import ShapeCanvas, paint
from lashing_app.report.layout.styles import (
    BODY_FRAME,
    BODY_WIDTH,
    MARGIN,
    NOTE,
    PAGE_HEIGHT,
    PAGE_WIDTH,
    PALETTE,
    TABLE_SIZE,
)
from lashing_app.report.layout.table import PaperTable, cell_lines
from lashing_app.starting import uncollected
from lashing_app.version import NAME, VERSION

Chunk: TypeAlias = Callable[[], list[Flowable]]
"""A piece of a document, made only when its turn comes."""
Progress: TypeAlias = Callable[[int, int], None]


class _QuickFlate(pdfdoc.PDFStreamFilterZCompress):
    """zlib's usual level takes three times as long, for a file that is a fifth smaller."""

    def encode(self, text: str | bytes) -> bytes:
        return zlib.compress(text.encode() if isinstance(text, str) else text, 2)


vars(pdfdoc)["PDFZCompress"] = _QuickFlate()
rl_config.useA85 = 0  # text-safe streams are a quarter larger and slow to encode


class SectionStart(NamedTuple):
    title: str
    page: int
    level: int = 0


CONTENTS = "Contents"


def _index(sections: Sequence[SectionStart]) -> str:
    listed = " · ".join(f"{title} {page}" for title, page, level in sections if page > 1 and not level)
    return listed and f"Pages: {listed}"


@dataclass(frozen=True, slots=True)
class PageFrame:
    ship: Ship | None
    kind: str
    """What sort of document it is."""
    title: str
    status: str = ""
    """A few words for every page's foot, such as the verdict."""
    caveat: str = ""
    """It stands under the status."""
    printed: datetime = field(default_factory=lambda: datetime.now().astimezone())

    def foot_holds(self, sections: Sequence[SectionStart]) -> bool:
        """Whether every page's foot has room to list them. If not, the document ends with its contents."""
        return width_of(_index(sections), NOTE.size) <= _room_beside(self.status)

    def shapes(self, page: int, pages: int, sections: Sequence[SectionStart]) -> list[Shape]:
        ship, right, foot = self.ship, PAGE_WIDTH - MARGIN, PAGE_HEIGHT - 27.7
        identity = ""
        if ship:
            identity = f"IMO {ship.particulars.imo}" if ship.particulars.has_imo else "no IMO number"
            identity += f" · {ship.particulars.call_sign}" if ship.particulars.call_sign else ""
        name = shortened(ship.name if ship else "No ship loaded", 270, 12, True)
        offset = f"{self.printed:%z}"
        printed = f"Printed {self.printed:%Y-%m-%d %H:%M} UTC{offset[:3]}:{offset[3:5]}"
        after_name = MARGIN + width_of(name, 12, True) + 8
        shapes: list[Shape] = [
            Text(MARGIN, 29, name, 12, PALETTE.accent, "left", True),
            Text(after_name, 30.4, shortened(identity, 130, 8), 8, PALETTE.muted, "left"),
            Text(MARGIN, 44, shortened(f"{self.kind}: {self.title}", 610, 8.5), 8.5, PALETTE.ink, "left"),
            Text(right, 30, f"{NAME} {VERSION} · page {page} of {pages}", 8.5, PALETTE.ink, "right", True),
            Text(right, 44, printed, 8, PALETTE.muted, "right"),
            Line(((MARGIN, 53), (right, 53)), PALETTE.accent, 1.0),
            Line(((MARGIN, foot - 5), (right, foot - 5)), PALETTE.faint, 0.5),
        ]
        listed = sections and sections[-1].title == CONTENTS
        contents = f"{CONTENTS}: page {sections[-1].page}" if listed else _index(sections)
        feet = (foot, contents, self.status), (foot + 8.5, ship.provenance if ship else "", self.caveat)
        for y, note, warning in feet:
            shapes.append(Text(right, y, warning, NOTE.size, PALETTE.ink, "right", True))
            shapes.append(NOTE.at(MARGIN, y, shortened(note, _room_beside(warning), NOTE.size)))
        if standing := ship.mark if ship else "NOT APPROVED":
            width = width_of(standing, 9, True) + 14
            stamp = Area(right - 172 - width, 22, width, 15)
            shapes += framed(stamp, standing, 9, PALETTE.ink, 1.2)
        return shapes


def _room_beside(warning: str) -> float:
    return BODY_WIDTH - width_of(warning, NOTE.size, True) - 12


class _Pending(Flowable):
    def __init__(self, number: int) -> None:
        super().__init__()
        self.number = number


class _Document(BaseDocTemplate):
    def __init__(self, out: BytesIO, frame: PageFrame, parts: Sequence[Chunk], progress: Progress | None):
        super().__init__(
            out,
            pagesize=(PAGE_WIDTH, PAGE_HEIGHT),
            title=printable(f"{frame.kind}: {frame.title}"),
            author=printable(frame.ship.name) if frame.ship else "",
            subject=frame.kind,
            creator=f"{NAME} {VERSION}",
            initialFontName=main_font(False).fontName,
            lang="en",
        )
        self.page_frame, self.parts, self.progress = frame, [*parts, self._contents], progress
        self.sections: list[SectionStart] = []
        body = Frame(*BODY_FRAME, 0, 0, 0, 0)
        self.addPageTemplates(PageTemplate("page", [body], onPage=self._reserve_frame))

    @staticmethod
    def _reserve_frame(canvas: Canvas, _: BaseDocTemplate) -> None:
        """The number of pages is known only at the end, so each frame is a form that is filled in then."""
        canvas.doForm(f"frame{canvas.getPageNumber()}")

    def filterFlowables(self, flowables: list[Flowable]) -> None:
        while isinstance(pending := flowables[0], _Pending):
            if self.progress and pending.number < len(self.parts) - 1:
                self.progress(pending.number, len(self.parts) - 1)
            flowables[:1] = self.parts[pending.number]() or [NullDraw()]

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, Bookmark):
            self.sections.append(SectionStart(flowable.title, self.page, flowable.level))

    def _contents(self) -> list[Flowable]:
        if self.page_frame.foot_holds(self.sections):
            return []
        rows = [
            [Cell(text, "plain" if level else "strong") for text in (title, str(page))]
            for title, page, level in self.sections
        ]
        table = PaperTable(Table("", (Column("", 6, "left"), Column("", 1)), rows, panels=3), TABLE_SIZE)
        return [*heading(CONTENTS, room=table.wrap(BODY_WIDTH, 0)[1] + 40), table]


@uncollected()  # pages are millions of small objects with no cycles: collecting took a fifth of the time
def build_document(frame: PageFrame, parts: Sequence[Chunk], progress: Progress | None = None) -> bytes:
    """The PDF. `progress` is told the parts done and their total; whatever it raises ends the work."""
    out = BytesIO()
    document = _Document(out, frame, parts, progress)
    vars(document)["_doSave"] = 0  # reportlab's switch for leaving the canvas open
    document.build([_Pending(number) for number in range(len(document.parts))], canvasmaker=ShapeCanvas)
    canvas, pages = document.canv, document.canv.getPageNumber() - 1
    for page in range(1, pages + 1):
        canvas.beginForm(f"frame{page}")
        paint(canvas, frame.shapes(page, pages, document.sections), 0, PAGE_HEIGHT)
        canvas.endForm()
    canvas.save()
    cast(ShapeCanvas, canvas).forget()
    cell_lines.cache_clear()
    if progress:
        progress(len(parts), len(parts))
    return out.getvalue()
