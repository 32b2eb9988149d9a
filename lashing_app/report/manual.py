"""The operation manual on paper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from reportlab.platypus import CondPageBreak, Flowable, Image

from lashing_app.drawing.shapes import Line, Shape, Text
from lashing_app.formats.manual import Chapter, chapters, manual_folder
from lashing_app.present.sheet import Column, Table
from lashing_app.report.layout.blocks import Bookmark, heading, prose
from lashing_app.report.layout.document import Chunk, PageFrame, Progress, SectionStart, build_document
from lashing_app.report.layout.styles import BODY_HEIGHT, BODY_WIDTH, MARGIN, PAGE_WIDTH, PALETTE, TextStyle
from lashing_app.report.layout.table import PaperTable
from lashing_app.version import NAME, VERSION

TITLE = TextStyle(30, PALETTE.accent, True, space_before=40, space_after=14)
SECTION = TextStyle(11.5, PALETTE.accent, True, space_before=9)
TEXT = TextStyle(10.5, space_before=2, space_after=4)
CODE = TextStyle(9.5, PALETTE.accent, True, space_after=2)
CAPTION = TextStyle(9, PALETTE.muted, space_after=6)
PICTURE_HEIGHT = 300.0


@dataclass(frozen=True, slots=True)
class _Frame(PageFrame):
    """The manual belongs to no ship."""

    def foot_holds(self, sections: Sequence[SectionStart]) -> bool:
        """The cover lists them."""
        return True

    def shapes(self, page: int, pages: int, sections: Sequence[SectionStart]) -> list[Shape]:
        right, printed = PAGE_WIDTH - MARGIN, f"Printed {self.printed:%Y-%m-%d %H:%M}"
        shapes: list[Shape] = [
            Text(MARGIN, 40, self.kind, 12, PALETTE.accent, "left", True),
            Text(right, 30, f"{self.title} · page {page} of {pages}", 8.5, PALETTE.ink, "right", True),
            Text(right, 44, printed, 8, PALETTE.muted, "right"),
            Line(((MARGIN, 53), (right, 53)), PALETTE.accent, 1.0),
        ]
        # Only now are the chapters' pages known.
        listed = [own for own in sections if not own.level] if page == 1 else []
        step = min(24.0, 360 / max(len(listed), 1))
        for line, (title, number, _) in enumerate(listed):
            shapes.append(Text(MARGIN, 190 + step * line, title, 13, PALETTE.ink, "left"))
            shapes.append(Text(MARGIN + 320, 190 + step * line, str(number), 13, PALETTE.ink, "right"))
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
            bullet = f"{number}." if node.type == "ordered_list" else "•"
            yield from prose(
                _text(item), _style_of(item)._replace(space_before=0, space_after=2), bullet=bullet
            )
    elif node.type in ("code_block", "fence"):
        for line in node.content.splitlines():
            yield from prose(" ".join(line.split()), CODE, bullet="   ")
    elif pictures:
        file = manual_folder() / str(pictures[0].attrs["src"])
        image = Image(str(file), BODY_WIDTH, PICTURE_HEIGHT, "bound", hAlign="LEFT")
        image.spaceBefore = image.spaceAfter = 6
        yield image
        yield from prose(_text(node), CAPTION)
    else:
        yield from prose(_text(node), _style_of(node))


def _style_of(node: SyntaxTreeNode) -> TextStyle:
    """A paragraph has one type, so one with a bold sentence is bold throughout. A button's name is no sentence."""
    strong = (_text(child) for child in node.walk() if child.type == "strong")
    return TEXT._replace(bold=any(text.endswith(".") for text in strong))


def _text(node: SyntaxTreeNode) -> str:
    words = {"softbreak": " ", "inline": " "}
    text = "".join(
        child.content
        if child.type in ("text", "code_inline", "code_block", "fence")
        else words.get(child.type, "")
        for child in node.walk()
    )
    return " ".join(text.split())


def _table(node: SyntaxTreeNode) -> PaperTable:
    heads, *rows = ([_text(cell) for cell in row.children] for row in node.walk() if row.type == "tr")
    widths = [min(max(map(len, column)), 75) + 4 for column in zip(heads, *rows, strict=True)]
    columns = [Column(head, width, "left") for head, width in zip(heads, widths, strict=True)]
    return PaperTable(Table("", columns, rows), 9.5 if sum(widths) < 150 else 8)
