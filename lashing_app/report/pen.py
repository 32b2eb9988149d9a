"""Paints plain shapes on a PDF page."""

from collections.abc import Iterable
from functools import cache
from typing import cast

from reportlab.pdfgen.canvas import Canvas

from lashing_app.drawing.shapes import CAP_HEIGHT, Colour, Line, Point, Polygon, Rect, Shape, Text
from lashing_app.report.fonts import runs, width_of

_SHIFT = {"left": 0.0, "centre": 0.5, "right": 1.0}


class ShapeCanvas(Canvas):
    """Writes the few PDF operators itself and sets each distinct text once.

    A large report has 100,000 labels, and the canvas's own calls take several times as long.
    """

    def paint(self, shapes: Iterable[Shape], left: float, top: float) -> None:
        """Paint shapes whose origin is at (left, top) of the current coordinates."""
        code = [f"q 1 0 0 1 {left:.2f} {top:.2f} cm"]
        for shape in shapes:
            if isinstance(shape, Text):
                code.append(self._text(shape))
            elif isinstance(shape, Rect):
                code.append(_rect(shape))
            elif shape.points:
                code.append(_line(shape) if isinstance(shape, Line) else _polygon(shape))
        self.addLiteral("\n".join([*code, "Q"]))

    def _text(self, shape: Text) -> str:
        known: dict[tuple[str, float, bool], tuple[str, float]] = vars(self).setdefault("_set_texts", {})
        key = shape.text, shape.size, shape.bold
        if key not in known:
            text = self.beginText(0, 0)
            for font, run in runs(shape.text, shape.bold):
                text.setFont(font, shape.size)
                text.textOut(run)
            known[key] = text.getCode(), width_of(*key)
        code, width = known[key]
        x, y = shape.x - _SHIFT[shape.align] * width, shape.y + shape.size * CAP_HEIGHT / 2
        return f"q {_rgb(shape.colour)} rg 1 0 0 1 {x:.2f} {-y:.2f} cm {code} Q"


def paint(canvas: Canvas, shapes: Iterable[Shape], left: float, top: float) -> None:
    """For flowables, which know their document's canvas only as a `Canvas`."""
    cast(ShapeCanvas, canvas).paint(shapes, left, top)


@cache
def _rgb(colour: Colour) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(colour[1:]))


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.2f} {-y:.2f} {'l' if n else 'm'}" for n, (x, y) in enumerate(points))


def _painted(path: str, fill: Colour | None, stroke: Colour | None, weight: float) -> str:
    inks = (f"{_rgb(fill)} rg " if fill else "") + (f"{_rgb(stroke)} RG {weight:.2f} w " if stroke else "")
    return f"{inks}{path} {'B' if fill and stroke else 'f' if fill else 'S' if stroke else 'n'}"


def _rect(shape: Rect) -> str:
    area, hatch = shape.area, shape.hatch
    path = f"{area.x:.2f} {-area.y:.2f} {area.width:.2f} {-area.height:.2f} re"
    code = _painted(path, shape.fill, shape.stroke, shape.weight)
    if hatch and (strokes := " ".join(map(_path, hatch.lines(area)))):
        code += " " + _painted(strokes, None, hatch.colour, hatch.weight)
    return code


def _line(shape: Line) -> str:
    code = _painted(_path(shape.points), None, shape.stroke, shape.weight)
    return f"[{shape.dash:.2f}] 0 d {code} [] 0 d" if shape.dash else code


def _polygon(shape: Polygon) -> str:
    return _painted(_path(shape.points) + " h", shape.fill, shape.stroke, shape.weight)
