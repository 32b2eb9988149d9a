"""Paints plain shapes on a PDF page."""

from collections.abc import Callable, Hashable, Iterable
from functools import cache, lru_cache, partial
from typing import Any, cast

from reportlab.pdfgen.canvas import Canvas

from lashing_app.drawing.shapes import CAP_HEIGHT, Colour, Line, Point, Polygon, Rect, Shape, Text
from lashing_app.report.layout.fonts import main_font, runs, width_of

_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}


class ShapeCanvas(Canvas):
    """Writes the few PDF operators itself, and those of each distinct text or table cell only once.

    A large report has 300,000 labels, and the canvas's own calls take many times as long.
    """

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._font, self._set = cache(self._font_code), cache(self._text_code)
        self._coders: dict[Hashable, Callable[..., str]] = {}

    def paint(self, shapes: Iterable[Shape], left: float, top: float) -> None:
        """Paint shapes whose origin is at (left, top) of the current coordinates."""
        self.addLiteral(placed(self.code(shapes), left, top))

    def coder(self, draw: Callable[..., Iterable[Shape]]) -> Callable[..., str]:
        """The operators of the shapes that `draw` gives, remembered by its arguments."""
        if draw not in self._coders:
            self._coders[draw] = cache(partial(self._drawn, draw))
        return self._coders[draw]

    def _drawn(self, draw: Callable[..., Iterable[Shape]], *arguments: Hashable) -> str:
        return self.code(draw(*arguments))

    def code(self, shapes: Iterable[Shape]) -> str:
        code = []
        for shape in shapes:
            if isinstance(shape, Text):
                x, y, text, size, colour, align, bold = shape
                shown, width = self._set(text, size, bold)
                x, y = x - _SHIFT[align] * width, y + size * CAP_HEIGHT / 2
                code.append(f"{_inks(colour)[0]}BT {_number(x)} {_number(-y)} Td{shown} ET")
            elif isinstance(shape, Rect):
                code.append(_rect(shape))
            elif len(shape.points) > 1:
                code.append(_line(shape) if isinstance(shape, Line) else _polygon(shape))
        return "\n".join(code)

    def _font_code(self, size: float, bold: bool) -> str:
        """Selects the part of the embedded font in which each ASCII character is its own code."""
        font, document = main_font(bold), vars(self)["_doc"]
        font.splitString(" ", document)  # which enters the font in the document
        return f"{font.getSubsetInternalName(0, document)} {size:.4g} Tf"

    def _text_code(self, text: str, size: float, bold: bool) -> tuple[str, float]:
        """The operators that show a text, and its width."""
        if text.isascii() and text.isprintable():
            escaped = text.replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)")
            return f"{self._font(size, bold)}({escaped})Tj", width_of(text, size, bold)
        mixed = self.beginText(0, 0)
        for font, run in runs(text, bold):
            mixed.setFont(font, size)
            mixed.textOut(run)
        return mixed.getCode().partition(" Tm")[2].removesuffix(" ET"), width_of(text, size, bold)


def placed(code: str, left: float, top: float) -> str:
    return f"q 1 0 0 1 {_number(left)} {_number(top)} cm\n{code}\nQ"


def paint(canvas: Canvas, shapes: Iterable[Shape], left: float, top: float) -> None:
    """For flowables, which know their document's canvas only as a `Canvas`."""
    cast(ShapeCanvas, canvas).paint(shapes, left, top)


@lru_cache(maxsize=16384)
def _number(value: float) -> str:
    """Boxes stand in rows and tiers, so most coordinates come again and again."""
    return f"{value:.2f}"


def _rgb(colour: Colour) -> str:
    return " ".join(f"{part / 255:.3f}".lstrip("0") for part in bytes.fromhex(colour[1:]))


@lru_cache(maxsize=4096)
def _inks(fill: Colour | None, stroke: Colour | None = None, weight: float = 0.0) -> tuple[str, str]:
    """The operators before a path and after it."""
    inks = (f"{_rgb(fill)} rg " if fill else "") + (f"{_rgb(stroke)} RG {weight:.2f} w " if stroke else "")
    return inks, "B" if fill and stroke else "f" if fill else "S" if stroke else "n"


def _path(points: Iterable[Point]) -> str:
    return " l ".join([f"{_number(x)} {_number(-y)}" for x, y in points]).replace(" l", " m", 1) + " l"


def _rect(shape: Rect) -> str:
    area, fill, stroke, weight, hatch = shape
    x, y, width, height = area
    inks, operator = _inks(fill, stroke, weight)
    code = f"{inks}{_number(x)} {_number(-y)} {_number(width)} {_number(-height)} re {operator}"
    if hatch and (strokes := " ".join(map(_path, hatch.lines(area)))):
        code += f" {_inks(None, hatch.colour, hatch.weight)[0]}{strokes} S"
    return code


def _line(shape: Line) -> str:
    code = f"{_inks(None, shape.stroke, shape.weight)[0]}{_path(shape.points)} S"
    return f"[{shape.dash:.2f}] 0 d {code} [] 0 d" if shape.dash else code


def _polygon(shape: Polygon) -> str:
    inks, operator = _inks(shape.fill, shape.stroke, shape.weight)
    return f"{inks}{_path(shape.points)} h {operator}"
