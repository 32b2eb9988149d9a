"""From the ship's metres, or a chart's values, to places in a drawing."""

from collections.abc import Iterable
from dataclasses import dataclass

from lashing_app.drawing.shapes import Area, Point


@dataclass(frozen=True, slots=True)
class Scale:
    """`x` and `y` are where zero lies in the drawing; `across` and `up` are the lengths of one unit."""

    x: float
    y: float
    across: float
    up: float

    @classmethod
    def filling(cls, area: Area, left: float, right: float, bottom: float, top: float) -> "Scale":
        """With these values at the area's edges."""
        across, up = area.width / (right - left), area.height / (top - bottom)
        return cls(area.x - left * across, area.bottom + bottom * up, across, up)

    def at(self, along: float, level: float = 0.0) -> Point:
        return self.x + along * self.across, self.y - level * self.up

    def path(self, points: Iterable[Point]) -> tuple[Point, ...]:
        return tuple((self.x + along * self.across, self.y - level * self.up) for along, level in points)

    def box(self, middle: float, bottom: float, width: float, height: float) -> Area:
        x, y = self.x + (middle - width / 2) * self.across, self.y - (bottom + height) * self.up
        return Area(x, y, width * self.across, height * self.up)
