"""What one end of a bay holds, in the ship's metres: boxes, empty cells and rigged stack ends."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import attrgetter
from typing import NamedTuple, TypeAlias

import numpy as np

from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import EndResult, RodResult, StackResult
from lashing_app.calc.model.ship import BayGroup, Ship, StackLine
from lashing_app.calc.model.ship.gear import Rod
from lashing_app.calc.model.size import STANDARD_HEIGHT_M
from lashing_app.calc.model.slot import End, Level, Slot, StackEnd, columns_of
from lashing_app.drawing.palette import over_limit
from lashing_app.drawing.shapes import Point

CASTING_Y_M = 1.13
_Placed: TypeAlias = tuple[Slot, int, float, float, int, float]
"""A box's slot, line, bottom, height, index and over-height."""


class BayCell(NamedTuple):
    slot: Slot
    y_m: float
    bottom_z_m: float
    height_m: float
    container: int | None = None
    over_height_m: float = 0.0


@dataclass(frozen=True)
class BayColumn:
    """One row of one level."""

    lines: tuple[StackLine, ...]
    """The 20 ft line, the long line, or both."""
    stacks: tuple[StackResult, ...]
    cells: tuple[BayCell, ...]
    """From the bottom up."""
    end: EndResult | None

    @property
    def row(self) -> int:
        return self.lines[0].row

    @property
    def y_m(self) -> float:
        return self.lines[0].y_m

    @cached_property
    def base_z_m(self) -> float:
        return min(line.base_z_m for line in self.lines)

    @property
    def rods(self) -> tuple[RodResult, ...]:
        return self.end.rods if self.end else ()

    @cached_property
    def top_z_m(self) -> float:
        tops = (cell.bottom_z_m + cell.height_m + cell.over_height_m for cell in self.cells)
        return max(tops, default=self.base_z_m + STANDARD_HEIGHT_M)


def column_bay(group: BayGroup, end: End) -> int:
    """The odd bay at one end of a group."""
    return columns_of(group.number)[0 if end == "fore" else -1]


def rod_spans_m(rod: Rod, y_m: float) -> list[tuple[float, float]]:
    """The y of the casting and of the anchor of each single rod, on a stack at `y_m`."""
    outward_m = rod.reach_m if rod.kind == "external" else -rod.reach_m
    sides = {None: (-1, 1), "port": (-1,), "starboard": (1,)}[rod.side]
    return [(y_m + side * CASTING_Y_M, y_m + side * (CASTING_Y_M + outward_m)) for side in sides]


def rods_across(columns: Iterable[BayColumn]) -> list[tuple[RodResult, Point, Point]]:
    """Each single rod, with the y and z of its casting and of its anchor."""
    return [
        (fitted, (casting_y_m, fitted.casting_z_m), (anchor_y_m, fitted.anchor_z_m))
        for column in columns
        for fitted in column.rods
        for casting_y_m, anchor_y_m in rod_spans_m(fitted.rod, column.y_m)
    ]


def drawn_boxes(result: Result, bay: BayResult) -> list[int]:
    """The bay's containers that have a known place."""
    if result.lashing is None:
        return []
    boxes, own = result.lashing.boxes, bay.box_rows
    drawn: list[int] = own[(boxes.line[own] >= 0) & np.isfinite(boxes.bottom_z_m[own])].tolist()
    return drawn


def stowage_faults(bay: BayResult) -> set[str]:
    """The slots that fail for something other than a force or a mass."""
    return bay.slots_in_conflict("exceeded") | {
        finding.slot
        for finding in bay.findings
        if finding.severity == "exceeded" and not (finding.check and finding.check.unit in ("kN", "t"))
    }


def overweight_boxes(result: Result, bay: BayResult) -> set[int]:
    """Those of the stacks that are too heavy. A long stack's mass includes the 20 ft boxes under it."""
    heavy = [stack.line for stack in bay.stacks if over_limit(stack.mass_use)]
    return {
        index
        for line in (heavy if result.asked("stack-weight") else ())
        for stack in bay.stacks
        if stack.line.key[1:] == line.key[1:] and stack.line.bay in (line.bay, *columns_of(line.bay))
        for index in stack.boxes
    }


def columns_at(result: Result, bay: BayResult, end: End, level: Level, rod_end: End) -> list[BayColumn]:
    """The columns of one level, from port to starboard."""
    lashing, odd = result.lashing, column_bay(bay.group, end)
    if lashing is None:
        return []
    drawn, boxes = np.array(drawn_boxes(result, bay), np.intp), lashing.boxes
    drawn = drawn[boxes.on_deck[drawn] == (level == "deck")]
    own = [result.condition.containers[index] for index in drawn.tolist()]
    figures = (
        values.tolist()
        for values in (boxes.line[drawn], boxes.bottom_z_m[drawn], boxes.height_m[drawn], drawn)
    )
    placed = tuple(
        zip(map(attrgetter("slot"), own), *figures, map(attrgetter("over_height_m"), own), strict=True)
    )
    stacks = {stack.line.key: stack for stack in bay.stacks}
    return [
        BayColumn(
            lines,
            tuple(stacks[line.key] for line in lines if line.key in stacks),
            cells,
            lashing.end(StackEnd(odd, lines[0].row, rod_end)) if level == "deck" else None,
        )
        for lines, cells in _rows(result.ship, bay.group.number, odd, level, placed)
    ]


@lru_cache(maxsize=4)
def _rows(
    ship: Ship, number: int, odd: int, level: Level, placed: tuple[_Placed, ...]
) -> list[tuple[tuple[StackLine, ...], tuple[BayCell, ...]]]:
    """Each row's lines and cells, from port to starboard. Most edits move no box, so they are remembered."""
    group = ship.bay_group(number)
    assert group
    shown = {odd, number}
    lines: dict[int, list[StackLine]] = {}
    for line in sorted(group.lines, key=lambda line: line.bay % 2 == 0):
        if line.level == level and line.bay in shown:
            lines.setdefault(line.row, []).append(line)
    filled: dict[int, list[BayCell]] = {}
    for slot, line_index, bottom_z_m, height_m, index, over_height_m in placed:
        if (line := ship.lines[line_index]).bay in shown:
            height_m = height_m if height_m > 0 else STANDARD_HEIGHT_M
            cell = BayCell(slot, line.y_m, bottom_z_m, height_m, index, over_height_m)
            filled.setdefault(line.row, []).append(cell)
    rows = [(tuple(own), _with_empty_cells(own, filled.get(row, []))) for row, own in lines.items()]
    return sorted(rows, key=lambda row: row[0][0].y_m)


def _with_empty_cells(lines: list[StackLine], boxes: list[BayCell]) -> tuple[BayCell, ...]:
    """Empty cells are of standard height and stand on whatever is below them."""
    cells = list(boxes)
    taken = {cell.slot.tier for cell in boxes}
    for tier in sorted(set().union(*(line.tiers for line in lines)) - taken):
        line = [line for line in lines if tier in line.tiers][-1]
        below = [cell.bottom_z_m + cell.height_m for cell in cells if cell.slot.tier < tier]
        bottom_z_m = max([line.base_z_m, *below])
        room_m = [cell.bottom_z_m - bottom_z_m for cell in boxes if cell.slot.tier > tier]
        height_m = min([STANDARD_HEIGHT_M, *room_m])
        if height_m > 0.1:
            cells.append(BayCell(Slot(line.bay, line.row, tier), line.y_m, bottom_z_m, height_m))
    return tuple(sorted(cells, key=lambda cell: cell.bottom_z_m))
