"""The stow by port of discharge. Each port has a letter as well as a colour, so it reads in black and white."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from math import ceil
from string import ascii_uppercase
from typing import NamedTuple

from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.slot import Slot, cells_of, columns_of
from lashing_app.drawing.bays.colouring import tint
from lashing_app.drawing.palette import Palette
from lashing_app.drawing.shapes import Area, Colour, Drawing, Line, Rect, Shape, Text

LEAST_CELL, MOST_CELL = 5.6, 14.0
"""In points. A smaller cell's letter could not be read, so a large ship takes several pages."""
_LETTERS = [letter for letter in ascii_uppercase if letter not in "CIOQSUVWXZ"]
"""Those left out look like a digit, or like their own small letter."""
_SIGNS = [*_LETTERS, *map("".join, product(_LETTERS, repeat=2))]


class PortSign(NamedTuple):
    letter: str
    colour: Colour


def port_signs(ports: Sequence[str], palette: Palette) -> dict[str, PortSign]:
    return {port: PortSign(_SIGNS[n % len(_SIGNS)], tint(n, palette)) for n, port in enumerate(ports)}


def sign_shapes(area: Area, sign: PortSign, palette: Palette, *, short: bool = False) -> list[Shape]:
    """A 20 ft box has a small letter."""
    letter = sign.letter.lower() if short else sign.letter
    size = area.height * (0.92 if len(letter) == 1 else 0.62)
    return [
        Rect(area, sign.colour, palette.muted, 0.25),
        Text(*area.centre, letter, size, palette.ink, bold=True),
    ]


class _Panel(NamedTuple):
    title: str
    places: set[tuple[int, int]]
    """Each is a row and a tier."""
    boxes: dict[tuple[int, int], tuple[PortSign, bool]]
    """With whether it is a 20 ft box."""


def _panels(ship: Ship, stow: Mapping[Slot, PortSign]) -> Iterator[_Panel]:
    """One for each 40 ft bay, or one for each of its halves if it has a 20 ft box."""
    cells: dict[int, dict[tuple[int, int], tuple[PortSign, bool]]] = {}
    places: dict[int, set[tuple[int, int]]] = {}
    for slot, sign in stow.items():
        for bay, row, tier in cells_of(slot):
            cells.setdefault(bay, {})[row, tier] = sign, slot.bay == bay
    for line in ship.lines:
        for bay in columns_of(line.bay):
            places.setdefault(bay, set()).update((line.row, tier) for tier in line.tiers)
    left = cells.keys() | places.keys()
    long_bays = {group.number for group in ship.bay_groups if group.number % 2 == 0}
    for bay in sorted(left):
        if bay not in left:
            continue
        boxes, own = cells.get(bay, {}), places.get(bay, set())
        has_short = any(short for _, short in boxes.values())
        if bay + 1 in long_bays and not has_short and boxes == cells.get(bay + 2, {}):
            left.discard(bay + 2)
            yield _Panel(f"Bay {bay + 1:02d}", own | places.get(bay + 2, set()), boxes)
        else:
            around = "".join(f" ({even:02d})" for even in (bay - 1, bay + 1) if even in long_bays)
            yield _Panel(f"Bay {bay:02d}{around}", own, boxes)


def stow_plan(
    ship: Ship,
    stow: Mapping[Slot, PortSign],
    width: float,
    height: float,
    palette: Palette,
    *,
    least_cell: float = LEAST_CELL,
    draw: Callable[..., list[Shape]] = sign_shapes,
    empty_bays: bool = True,
) -> list[Drawing]:
    """A drawing for each page. Bays are seen from astern, fore to aft, with their rows and tiers numbered."""
    if not (panels := [panel for panel in _panels(ship, stow) if empty_bays or panel.boxes]):
        return []
    every = {place for panel in panels for place in (*panel.places, *panel.boxes)}
    rows = sorted({row for row, _ in every}, key=lambda row: row if row % 2 else -row)
    tiers = sorted({tier for _, tier in every}, reverse=True)
    grid = _Grid(
        {row: 1.4 + n for n, row in enumerate(rows)},
        {tier: 2.8 + n + (0.5 if tier < ship.lowest_deck_tier else 0) for n, tier in enumerate(tiers)},
        ship.lowest_deck_tier,
        draw,
    )
    wide, high = len(rows) + 2.2, len(tiers) + 4.0

    def cell_for(across: int, count: int) -> float:
        return min(width / across / wide, height / ceil(count / across) / high, MOST_CELL)

    for pages in range(1, len(panels) + 1):
        count = ceil(len(panels) / pages)
        cell, across = max((cell_for(across, count), across) for across in range(1, count + 1))
        if cell >= least_cell:
            break
    drawings = []
    for first in range(0, len(panels), count):
        shapes: list[Shape] = []
        for number, panel in enumerate(panels[first : first + count]):
            down, along = divmod(number, across)
            shapes += grid.shapes(panel, along * width / across, down * high * cell, cell, palette)
        used = ceil(min(count, len(panels) - first) / across) * high * cell
        drawings.append(Drawing(width, used, tuple(shapes)))
    return drawings


class _Grid(NamedTuple):
    """Where each row and tier lies in a panel, in cells."""

    rows: dict[int, float]
    tiers: dict[int, float]
    lowest_deck_tier: int
    draw: Callable[..., list[Shape]]
    """A box, as `sign_shapes` does."""

    def shapes(self, panel: _Panel, x: float, y: float, cell: float, palette: Palette) -> Iterator[Shape]:
        yield Text(
            x + 1.4 * cell, y + 0.9 * cell, panel.title, min(1.3 * cell, 10), palette.ink, "left", True
        )
        places = panel.places | panel.boxes.keys()
        for row in sorted({row for row, _ in places}):
            yield Text(
                x + (self.rows[row] + 0.5) * cell, y + 2.3 * cell, f"{row:02d}", 0.7 * cell, palette.ink
            )
        for tier in sorted({tier for _, tier in places}):
            yield Text(
                x + 0.7 * cell, y + (self.tiers[tier] + 0.5) * cell, f"{tier:02d}", 0.7 * cell, palette.ink
            )
        for row, tier in sorted(places):
            area = Area(x + self.rows[row] * cell, y + self.tiers[tier] * cell, cell, cell)
            if box := panel.boxes.get((row, tier)):
                yield from self.draw(area, box[0], palette, short=box[1])
            else:
                yield Rect(area, None, palette.faint, 0.25)
        if hold := [top for tier, top in self.tiers.items() if tier < self.lowest_deck_tier]:
            deck_y, right = y + (min(hold) - 0.25) * cell, x + (1.4 + len(self.rows)) * cell
            yield Line(((x + 1.4 * cell, deck_y), (right, deck_y)), palette.ink, 0.9)
