"""How the cross-section of a bay is to be drawn."""

from collections.abc import Callable
from typing import Literal, TypeAlias

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.slot import End, Level
from lashing_app.calc.voyage.marks import NO_MARKS, WorkMarks
from lashing_app.drawing.palette import DAY, Palette
from lashing_app.drawing.shapes import Colour, Point

Fill: TypeAlias = Literal["use", "plain"] | Callable[[int], Colour]
"""How boxes are filled; a function is given the container's index. Failures are marked in every mode."""


@frozen_value
class SectionOptions:
    width: float
    height: float
    end: End = "aft"
    """Which 20 ft column is shown, with the rods of its outer end."""
    mid_bay_rods: bool = False
    """Show the rods at the column's other end instead."""
    font_size: float = 6.5
    least_font_size: float = 5.0
    """A label that does not fit at this size is dropped."""
    fill: Fill = "use"
    palette: Palette = DAY
    levels: tuple[Level, ...] = ("deck", "hold")
    frame: Point | None = None
    """The top left corner of a frame to fill. The drawing then stands on its bottom, and takes the width
    of its own rows instead of the ship's."""
    allowance: bool = False
    """Give what each stack may still take instead of its limit."""
    note: Callable[[int], str] | None = None
    """A container's second line, where that is not its use."""
    marks: WorkMarks = NO_MARKS
