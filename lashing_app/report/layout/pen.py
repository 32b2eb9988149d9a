"""Paints plain shapes on a PDF page."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache, partial
from typing import Any, TypeVar, cast

from reportlab.pdfgen.canvas import Canvas

from lashing_app.drawing.shapes import CAP_HEIGHT, Align, Colour, Line, Point, Polygon, Rect, Shape, Text
from lashing_app.report.layout.fonts import main_font, runs, width_of

Made = TypeVar("Made")
_SHIFT = {"centre": 0.5, "right": 1.0}


class ShapeCanvas(Canvas):
    """Writes the few PDF operators itself, and those of each distinct text or table cell only once.

    A large report has 300,000 labels, and the canvas's own calls take many times as long.
    """

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._remembered: dict[Hashable, Callable[..., Any]] = {}

    def remembering(self, work: Callable[..., Made]) -> Callable[..., Made]:
        """`work` with this canvas as its first argument, done once for each set of the others."""
        if work not in self._remembered:
            self._remembered[work] = cache(partial(work, self))
        return self._remembered[work]

    def forget(self) -> None:
        """Free what was remembered, when the document is done."""
        self._remembered.clear()
        _number.cache_clear()

    def paint(self, shapes: Iterable[Shape], left: float, top: float) -> None:
        """Paint shapes whose origin is at (left, top) of the current coordinates."""
        self.addLiteral(placed(self.code(shapes), left, top))

    def code(self, shapes: Iterable[Shape]) -> str:
        code, lettered = [], self.remembering(ShapeCanvas.lettered)
        for shape in shapes:
            if isinstance(shape, Text):
                x, y, text, size, colour, align, bold = shape
                before, after, right, down = lettered(text, size, colour, align, bold)
                code.append(f"{before}{_number(x + right)} {_number(-y - down)}{after}")
            elif isinstance(shape, Rect):
                code.append(_rect(shape))
            elif len(shape.points) > 1:
                code.append(_line(shape) if isinstance(shape, Line) else _polygon(shape))
        return "\n".join(code)

    def text(
        self, x: float, y: float, text: str, size: float, colour: Colour, align: Align, bold: bool
    ) -> str:
        """The operators of one `Text`."""
        before, after, right, down = self.lettered(text, size, colour, align, bold)
        return f"{before}{_number(x + right)} {_number(-y - down)}{after}"

    def lettered(
        self, text: str, size: float, colour: Colour, align: Align, bold: bool
    ) -> tuple[str, str, float, float]:
        """The operators before a text's position and after it, and how far that lies from the text's anchor."""
        if text.isascii() and text.isprintable():
            escaped = text.replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)")
            shown = f"{self.remembering(ShapeCanvas._ascii_font)(size, bold)}({escaped})Tj"
        else:
            shown = self.remembering(ShapeCanvas._mixed)(text, size, bold)
        right = 0.0 if align == "left" else -_SHIFT[align] * width_of(text, size, bold)
        return f"{_inks(colour)[0]}BT ", f" Td{shown} ET", right, size * CAP_HEIGHT / 2

    def _ascii_font(self, size: float, bold: bool) -> str:
        """Selects the part of the embedded font in which each ASCII character is its own code."""
        font, document = main_font(bold), vars(self)["_doc"]
        font.splitString(" ", document)  # which enters the font in the document
        return f"{font.getSubsetInternalName(0, document)} {size:.4g} Tf"

    def _mixed(self, text: str, size: float, bold: bool) -> str:
        mixed = self.beginText(0, 0)
        for font, run in runs(text, bold):
            mixed.setFont(font, size)
            mixed.textOut(run)
        return mixed.getCode().partition(" Tm")[2].removesuffix(" ET")


def placed(code: str, left: float, top: float) -> str:
    return f"q 1 0 0 1 {_number(left)} {_number(top)} cm\n{code}\nQ"


def paint(canvas: Canvas, shapes: Iterable[Shape], left: float, top: float) -> None:
    """For flowables, which know their document's canvas only as a `Canvas`."""
    cast(ShapeCanvas, canvas).paint(shapes, left, top)


@cache
def _number(value: float) -> str:
    """Boxes stand in rows and tiers, so most coordinates come again and again."""
    return f"{value:.2f}"


def _rgb(colour: Colour) -> str:
    return " ".join(f"{part / 255:.3f}".lstrip("0") for part in bytes.fromhex(colour[1:]))


@cache
def _inks(fill: Colour | None, stroke: Colour | None = None, weight: float = 0.0) -> tuple[str, str]:
    """The operators before a path and after it."""
    inks = (f"{_rgb(fill)} rg " if fill else "") + (f"{_rgb(stroke)} RG {weight:.2f} w " if stroke else "")
    return inks, "B" if fill and stroke else "f" if fill else "S" if stroke else "n"


def _path(points: Iterable[Point]) -> str:
    code, operator = "", "m"
    for x, y in points:
        code, operator = f"{code}{_number(x)} {_number(-y)} {operator} ", "l"
    return code


def _rect(shape: Rect) -> str:
    area, fill, stroke, weight, hatch = shape
    x, y, width, height = area
    inks, operator = _inks(fill, stroke, weight)
    code = f"{inks}{_number(x)} {_number(-y)} {_number(width)} {_number(-height)} re {operator}"
    if hatch and (strokes := "".join(map(_path, hatch.lines(area)))):
        code += f" {_inks(None, hatch.colour, hatch.weight)[0]}{strokes}S"
    return code


def _line(shape: Line) -> str:
    code = f"{_inks(None, shape.stroke, shape.weight)[0]}{_path(shape.points)}S"
    return f"[{shape.dash:.2f}] 0 d {code} [] 0 d" if shape.dash else code


def _polygon(shape: Polygon) -> str:
    inks, operator = _inks(shape.fill, shape.stroke, shape.weight)
    return f"{inks}{_path(shape.points)}h {operator}"
