"""The shapes of a drawing. Units are the target's points or pixels, from the top left corner, y downward."""

from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.ship import StackLine
from lashing_app.calc.model.slot import Slot

Colour: TypeAlias = str
"""#rrggbb."""
Point: TypeAlias = tuple[float, float]
Align: TypeAlias = Literal["left", "centre", "right"]

LEFT_SHARE = {"left": 0.0, "centre": 0.5, "right": 1.0}
"""Of a text's width, how much lies left of its place."""
CAP_HEIGHT = 0.71
"""The height of a digit, as a share of the font's size."""


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    def contains(self, x: float, y: float) -> bool:
        return self.x <= x <= self.right and self.y <= y <= self.bottom

    def overlaps(self, other: "Area") -> bool:
        across = self.x < other.right and other.x < self.right
        return across and self.y < other.bottom and other.y < self.bottom

    def inset(self, by: float) -> "Area":
        by = min(by, self.width / 2, self.height / 2)
        return Area(self.x + by, self.y + by, self.width - 2 * by, self.height - 2 * by)


class Hatch(NamedTuple):
    colour: Colour
    spacing: float
    weight: float
    crossed: bool = False

    def lines(self, area: Area) -> Iterator[tuple[Point, Point]]:
        """The strokes, already cut to the area, so that a painter needs no pattern and no clipping."""
        along = self.spacing / 2
        while along < area.width + area.height:
            low, high = max(0.0, along - area.height), min(along, area.width)
            yield (area.x + low, area.y + along - low), (area.x + high, area.y + along - high)
            if self.crossed:
                yield (area.right - low, area.y + along - low), (area.right - high, area.y + along - high)
            along += self.spacing


class Rect(NamedTuple):
    area: Area
    fill: Colour | None = None
    stroke: Colour | None = None
    weight: float = 0.5
    hatch: Hatch | None = None


class Line(NamedTuple):
    points: tuple[Point, ...]
    stroke: Colour
    weight: float = 0.5
    dash: float = 0.0
    """The length of each dash and gap; 0 is solid."""


class Polygon(NamedTuple):
    points: tuple[Point, ...]
    fill: Colour | None = None
    stroke: Colour | None = None
    weight: float = 0.5


class Text(NamedTuple):
    x: float
    y: float
    """The middle of a digit's height; the baseline is `CAP_HEIGHT / 2` of the size below it."""
    text: str
    size: float
    colour: Colour
    align: Align = "centre"
    bold: bool = False


Shape: TypeAlias = Rect | Line | Polygon | Text


class Hit(NamedTuple):
    """What lies under a place in the drawing."""

    area: Area
    kind: Literal["box", "cell", "stack", "bay", "tank", "hold"]
    slot: Slot | None = None
    container: int | None = None
    """Index into the condition's containers."""
    line: StackLine | None = None
    bay: int | None = None
    """The number of a group of bays."""
    tank: str | None = None
    """A tank's code."""
    hold: str | None = None


@frozen_value
class Drawing:
    width: float
    height: float
    shapes: tuple[Shape, ...]
    """In painting order."""
    hits: tuple[Hit, ...] = ()
    signs: frozenset[str] = frozenset()
    """The ids of the legend's signs that it uses."""

    def hit(self, x: float, y: float) -> Hit | None:
        return next((hit for hit in reversed(self.hits) if hit.area.contains(x, y)), None)

    def moved(self, right: float, down: float) -> "Drawing":
        def area(old: Area) -> Area:
            return Area(old.x + right, old.y + down, old.width, old.height)

        def shape(old: Shape) -> Shape:
            if isinstance(old, Rect):
                return old._replace(area=area(old.area))
            if isinstance(old, Text):
                return old._replace(x=old.x + right, y=old.y + down)
            return old._replace(points=tuple((x + right, y + down) for x, y in old.points))

        hits = tuple(hit._replace(area=area(hit.area)) for hit in self.hits)
        return Drawing(
            self.width + right, self.height + down, tuple(map(shape, self.shapes)), hits, self.signs
        )
