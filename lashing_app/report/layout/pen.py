"""Paints plain shapes on a PDF page."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache, partial
from typing import Any, TypeAlias, TypeVar, cast

from reportlab.pdfgen.canvas import Canvas

from lashing_app.drawing.shapes import CAP_HEIGHT, Align, Colour, Line, Point, Polygon, Rect, Shape, Text
from lashing_app.report.layout.fonts import main_font, runs, width_of

Made = TypeVar("Made")
Setter: TypeAlias = Callable[[float, float, str], str]
"""Gives the operators of a text at x and y, in one style."""
_ESCAPED = frozenset("()\\")
_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}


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
        code, setter = [], self.remembering(ShapeCanvas.setter)
        for shape in shapes:
            if isinstance(shape, Text):
                x, y, text, size, colour, align, bold = shape
                code.append(setter(size, colour, align, bold)(x, y, text))
            elif isinstance(shape, Rect):
                code.append(_rect(shape))
            elif len(shape.points) > 1:
                code.append(_line(shape) if isinstance(shape, Line) else _polygon(shape))
        return "\n".join(code)

    def setter(self, size: float, colour: Colour, align: Align, bold: bool) -> Setter:
        ink, font, down = _inks(colour)[0], self._ascii_font(size, bold), size * CAP_HEIGHT / 2
        shift, known = _SHIFT[align], dict[str, tuple[str, float]]()

        def operators(x: float, y: float, text: str) -> str:
            if (found := known.get(text)) is None:
                plain = text.isascii() and text.isprintable() and _ESCAPED.isdisjoint(text)
                shown = f"{font}({text})Tj" if plain else self._mixed(text, size, bold)
                found = known[text] = shown, shift and shift * width_of(text, size, bold)
            return f"{ink}BT {_number(x - found[1])} {_number(-y - down)} Td{found[0]} ET"

        return operators

    def _ascii_font(self, size: float, bold: bool) -> str:
        """Selects the part of the embedded font in which each ASCII character is its own code."""
        font, document = main_font(bold), vars(self)["_doc"]
        font.splitString(" ", document)  # which enters the font in the document
        return f"{font.getSubsetInternalName(0, document)} {size:.4g} Tf"

    def _mixed(self, text: str, size: float, bold: bool) -> str:
        """Any text, by reportlab's own way."""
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
