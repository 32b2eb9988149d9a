"""The operation manual on paper."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from reportlab.platypus import CondPageBreak, Flowable, Image

from lashing_app.drawing.shapes import Line, Shape, Text
from lashing_app.formats.manual import Chapter, chapters, manual_folder
from lashing_app.present.sheet import Column, Table
from lashing_app.report.layout.blocks import Bookmark, heading, prose
from lashing_app.report.layout.document import Chunk, PageFrame, Progress, build_document
from lashing_app.report.layout.styles import BODY_HEIGHT, BODY_WIDTH, MARGIN, PAGE_WIDTH, PALETTE, TextStyle
from lashing_app.report.layout.table import PaperTable
from lashing_app.version import NAME, VERSION

TITLE = TextStyle(30, PALETTE.accent, True, space_before=40, space_after=14)
SECTION = TextStyle(11.5, PALETTE.accent, True, space_before=9)
TEXT = TextStyle(10.5, space_before=2, space_after=4)
PICTURE_HEIGHT = 300.0


@dataclass(frozen=True, slots=True)
class _Frame(PageFrame):
    """The manual belongs to no ship."""

    def shapes(self, page: int, pages: int, contents: str) -> list[Shape]:
        right, printed = PAGE_WIDTH - MARGIN, f"Printed {self.printed:%Y-%m-%d %H:%M}"
        shapes: list[Shape] = [
            Text(MARGIN, 40, self.kind, 12, PALETTE.accent, "left", True),
            Text(right, 30, f"{self.title} · page {page} of {pages}", 8.5, PALETTE.ink, "right", True),
            Text(right, 44, printed, 8, PALETTE.muted, "right"),
            Line(((MARGIN, 53), (right, 53)), PALETTE.accent, 1.0),
        ]
        # Only now are the chapters' pages known.
        for line, entry in enumerate(contents.removeprefix("Pages: ").split(" · ") if page == 1 else ()):
            title, _, number = entry.rpartition(" ")
            shapes.append(Text(MARGIN, 190 + 24 * line, title, 13, PALETTE.ink, "left"))
            shapes.append(Text(MARGIN + 320, 190 + 24 * line, number, 13, PALETTE.ink, "right"))
        return shapes


def manual_pdf(progress: Progress | None = None) -> bytes:
    def cover() -> list[Flowable]:
        said = "For the ship's officers. It supplements the Cargo Securing Manual and never replaces it."
        return [*prose("Operation manual", TITLE), *prose(said, TEXT)]

    parts: list[Chunk] = [cover, *(partial(_chapter, chapter) for chapter in chapters())]
    return build_document(_Frame(None, "Operation manual", f"{NAME} {VERSION}"), parts, progress)


def _chapter(chapter: Chapter) -> list[Flowable]:
    tree = SyntaxTreeNode(MarkdownIt("commonmark").enable("table").parse(chapter.markdown))
    return [flowable for node in tree.children for flowable in _block(node)]


def _block(node: SyntaxTreeNode) -> Iterator[Flowable]:
    pictures = [child for child in node.walk() if child.type == "image"]
    if node.tag == "h1":
        yield from heading(_text(node), room=BODY_HEIGHT)
    elif node.type == "heading":
        yield from (CondPageBreak(90), *prose(_text(node), SECTION), Bookmark(_text(node), 1))
    elif node.type == "table":
        yield _table(node)
    elif node.type in ("bullet_list", "ordered_list"):
        for number, item in enumerate(node.children, 1):
            ordered = node.type == "ordered_list"
            text = f"{number}.  {_text(item)}" if ordered else _text(item)
            yield from prose(text, TEXT._replace(space_after=0), bullet=not ordered)
    elif pictures:
        file = manual_folder() / str(pictures[0].attrs["src"])
        image = Image(str(file), BODY_WIDTH, PICTURE_HEIGHT, "bound", hAlign="LEFT")
        image.spaceBefore = image.spaceAfter = 6
        yield image
    else:
        yield from prose(_text(node), TEXT)


def _text(node: SyntaxTreeNode) -> str:
    words = {"softbreak": " "}
    return "".join(
        child.content if child.type in ("text", "code_inline", "fence") else words.get(child.type, "")
        for child in node.walk()
    )


def _table(node: SyntaxTreeNode) -> PaperTable:
    heads, *rows = ([_text(cell) for cell in row.children] for row in node.walk() if row.type == "tr")
    widths = [min(max(map(len, column)), 75) + 4 for column in zip(heads, *rows, strict=True)]
    columns = [Column(head, width, "left") for head, width in zip(heads, widths, strict=True)]
    return PaperTable(Table("", columns, rows), 9.5 if sum(widths) < 150 else 8)
