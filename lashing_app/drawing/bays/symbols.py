"""The signs that drawings share, and the legend that explains them."""

from collections.abc import Callable, Collection, Sequence
from functools import cached_property, partial

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.drawing.bays.hazards import hazard_diamond
from lashing_app.drawing.lettering import text_width
from lashing_app.drawing.palette import DAY, NEAR_LIMIT, WELL_USED, Palette
from lashing_app.drawing.shapes import (
    Align,
    Area,
    Colour,
    Drawing,
    Hatch,
    Line,
    Point,
    Polygon,
    Rect,
    Shape,
    Text,
)


@frozen_value
class Symbols:
    """Each sign has a place of its own in a box, so that none hides another."""

    palette: Palette
    font_size: float

    @cached_property
    def edge(self) -> Colour:
        """Hundreds of outlines would light up a dark screen, and a screen's are thick enough to crowd the figures."""
        return self.palette.steel if self.palette.dark or self.font_size >= 10 else self.palette.muted

    @cached_property
    def thin(self) -> float:
        return self.font_size / 14

    @property
    def heavy(self) -> float:
        return self.font_size / 4.2

    def caption(self, x: float, y: float, text: str, align: Align = "centre") -> Text:
        return Text(x, y, text, self.font_size, self.palette.muted, align)

    def notice(self, width: float, height: float, text: str) -> Drawing:
        """In place of what cannot be drawn."""
        return Drawing(width, height, (self.caption(width / 2, height / 2, text),))

    def plain(self, area: Area, fill: Colour) -> list[Shape]:
        return [Rect(area, fill, self.edge, self.thin)]

    def failed(self, area: Area) -> list[Shape]:
        """Dark and hatched. Text on it takes the background's colour."""
        hatch = Hatch(self.palette.background, self.font_size * 0.7, self.thin)
        return [Rect(area, self.palette.failed, self.palette.background, self.thin, hatch)]

    def outlined(self, area: Area, fill: Colour) -> list[Shape]:
        return [Rect(area.inset(self.heavy / 2), fill, self.palette.failed, self.heavy)]

    def overweight(self, stack: Area) -> list[Shape]:
        """One frame round all the boxes of a stack that is too heavy."""
        return [Rect(stack, None, self.palette.failed, self.heavy * 0.8)]

    def unknown(self, area: Area, fill: Colour | None = None) -> list[Shape]:
        colour = self.palette.unknown
        hatch = Hatch(colour, self.font_size * 0.7, self.thin, crossed=True)
        return [Rect(area, fill or self.palette.unknown_fill, colour, self.thin * 2, hatch)]

    def _corner(self, area: Area) -> float:
        """A sign takes less of a box that is wide enough to hold a label."""
        share = 0.26 if area.width > 2 * self.font_size else 0.4
        return min(area.width * share, area.height * 0.45, self.font_size)

    def reefer(self, area: Area) -> list[Shape]:
        side, (x, y) = self._corner(area), area[:2]
        corner = (x, y), (x + side, y), (x, y + side)
        return [Polygon(corner, self.palette.reefer, self.palette.background, self.thin / 2)]

    def dangerous(self, area: Area) -> list[Shape]:
        return hazard_diamond(area, "3", self.font_size * 0.85, self.palette)

    def over_height(self, area: Area, rise: float) -> list[Shape]:
        rise, inset = max(rise, self.font_size * 0.4), area.width * 0.2
        roof = ((area.x + inset, area.y), (area.centre[0], area.y - rise), (area.right - inset, area.y))
        return [Polygon(roof, self.palette.ink)]

    def _contrast(self, on_dark: bool) -> tuple[Colour, Colour]:
        light, dark = self.palette.background, self.palette.ink
        return (light, dark) if on_dark else (dark, light)

    def fault(self, area: Area, *, on_dark: bool = False, at_top: bool = False) -> list[Shape]:
        """`at_top` is for a box whose diamond has pushed its mass down."""
        side = self._corner(area)
        x, y = (area.right - side, area.y) if at_top else (area.x, area.bottom - side)
        mark = Area(x, y, side, side)
        return [Rect(mark, *self._contrast(on_dark), self.thin)]

    def rod_flag(self, area: Area, *, on_dark: bool = False) -> list[Shape]:
        side, x, y = self._corner(area) * 1.4, area.right, area.bottom
        corner = ((x, y), (x - side, y), (x, y - side))
        return [Polygon(corner, *self._contrast(on_dark), self.thin)]

    def restow(self, area: Area, *, on_dark: bool = False) -> list[Shape]:
        """A solid wedge in the left side."""
        side, x, y = self._corner(area) * 0.75, area.x, area.centre[1]
        return [Polygon(((x, y - side), (x + side, y), (x, y + side)), *self._contrast(on_dark), self.thin)]

    def overstow(self, area: Area) -> list[Shape]:
        """A hollow wedge in the right side."""
        side, x, y = self._corner(area) * 0.75, area.right, area.centre[1]
        wedge = (x, y - side), (x - side, y), (x, y + side)
        return [Polygon(wedge, self.palette.background, self.palette.ink, self.thin * 1.6)]

    def cover(self, area: Area, *, opened: bool = False) -> list[Shape]:
        """Solid, or hollow and hatched if it is to be opened."""
        palette = self.palette
        if opened:
            hatch = Hatch(palette.ink, self.font_size * 0.6, self.thin)
            return [Rect(area, palette.background, palette.ink, self.thin * 1.6, hatch)]
        return [Rect(area, palette.steel if palette.dark else palette.accent)]

    def rod(self, casting: Point, anchor: Point, *, failed: bool = False) -> list[Shape]:
        colour, weight = (self.palette.ink, self.heavy) if failed else (self.palette.rod, self.thin * 1.1)
        shapes: list[Shape] = [Line((casting, anchor), colour, weight)]
        if failed:
            shapes.insert(0, Line((casting, anchor), self.palette.background, weight * 1.7))
        return [*shapes, Polygon(diamond(casting, weight * 1.6), colour)]

    def flagged(self, area: Area, text: str) -> list[Shape]:
        """A figure over its limit: light on dark."""
        label = Text(*area.centre, text, self.font_size, self.palette.background, bold=True)
        return [Rect(area, self.palette.failed), label]


def diamond(centre: Point, half: float) -> tuple[Point, ...]:
    x, y = centre
    return (x - half, y), (x, y - half), (x + half, y), (x, y + half)


def legend(
    width: float,
    font_size: float,
    palette: Palette = DAY,
    *,
    section: bool = True,
    fills: Sequence[tuple[str, Colour]] | None = None,
    remark: str = "",
    work: bool = False,
    only: Collection[str] | None = None,
) -> Drawing:
    """The key to a cross-section, or without `section` to the side view. It takes the lines it needs.

    `fills` names the boxes' colours where they do not stand for use. `work` adds the signs of a call's work.
    `only` has the ids of the signs to explain, if not all.
    """
    signs = Symbols(palette, font_size)

    def marked(sign: Callable[[Area], list[Shape]]) -> Callable[[Area], list[Shape]]:
        return lambda area: signs.plain(area, palette.background) + sign(area)

    def rod(area: Area, failed: bool = False) -> list[Shape]:
        return signs.rod((area.x, area.y), (area.right, area.bottom), failed=failed)

    def with_failed_rod(area: Area) -> list[Shape]:
        return signs.outlined(area, palette.background) + signs.rod_flag(area)

    def too_heavy(area: Area) -> list[Shape]:
        return signs.plain(area, palette.failed_fill) + signs.overweight(area)

    def bridge(area: Area) -> list[Shape]:
        return [Rect(Area(area.x, area.centre[1], area.width, font_size / 3), palette.steel)]

    if fills is None:
        fills = [
            (f"under {100 * WELL_USED:.0f} %", palette.low_fill),
            (f"to {100 * NEAR_LIMIT:.0f} %", palette.used_fill),
            ("to 100 %", palette.near_fill),
        ]
    known: dict[str, tuple[str, Callable[[Area], list[Shape]]]] = {
        "failed": ("limit exceeded", signs.failed),
        "unknown": ("not assessed", signs.unknown),
    }
    if section:
        known |= {
            "rod": ("rod", rod),
            "failed_rod": ("rod exceeded", partial(rod, failed=True)),
            "rod_flag": ("box with such a rod", with_failed_rod),
            "overweight": ("stack too heavy", too_heavy),
            "fault": ("stowage fault", marked(signs.fault)),
            "bridge": ("lashing bridge", bridge),
            "reefer": ("reefer", marked(signs.reefer)),
            "dangerous": ("dangerous goods", signs.dangerous),
            "over_height": ("over-height", marked(partial(signs.over_height, rise=0))),
        }
    entries: list[tuple[str, Callable[[Area], list[Shape]]]] = [
        *((label, partial(signs.plain, fill=fill)) for label, fill in fills),
        *(entry for id, entry in known.items() if only is None or id in only),
    ]
    if work:
        entries += [
            ("restow here", marked(signs.restow)),
            ("overstow: lifted at a later call", marked(signs.overstow)),
            ("cover to open", lambda area: signs.cover(area._replace(height=area.height / 2), opened=True)),
        ]
    if remark:
        entries.append((remark, lambda area: []))
    return _laid_out(entries, width, signs)


def _laid_out(
    entries: Sequence[tuple[str, Callable[[Area], list[Shape]]]], width: float, signs: Symbols
) -> Drawing:
    font_size = signs.font_size
    shapes: list[Shape] = []
    side, x, y = font_size * 1.5, 0.0, font_size * 0.5
    for label, sign in entries:
        needed = side + font_size * 0.5 + text_width(label, font_size) * (1.2 if label.isupper() else 0.92)
        if x and x + needed > width:
            x, y = 0.0, y + side + font_size * 0.6
        shapes += sign(Area(x, y, side, side))
        shapes.append(signs.caption(x + side + font_size * 0.4, y + side / 2, label, "left"))
        x += needed + font_size * 0.6
    return Drawing(width, y + side, tuple(shapes))
