"""How the box that is being given a place would fare in each cell of the bay. Each answer has a sign of its own."""

from typing import Literal, NamedTuple, TypeAlias

from PySide6.QtGui import QPainter

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.slot import columns_of
from lashing_app.desktop.canvas import colour_of, outline, paint_shapes, pen_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_grid import BayGrid
from lashing_app.desktop.views.tips import conflict_lines
from lashing_app.drawing.palette import Palette
from lashing_app.drawing.shapes import Area, Hatch, Line, Rect
from lashing_app.editing.goods import conflicts_at
from lashing_app.editing.load_list import rotation

Answer: TypeAlias = Literal["passes", "fails", "unsure", "remark"]
_OF_SEVERITY: dict[str, Answer] = {"exceeded": "fails", "warning": "remark"}


class Shade(NamedTuple):
    answer: Answer
    lines: list[str]
    """Of its tip."""


Shades: TypeAlias = dict[tuple[int, int], Shade]
"""By row and tier."""


def shades_of(session: Session, grid: BayGrid) -> Shades:
    if session.in_hand:
        return _of_box_in_hand(session, session.in_hand, grid)
    cells = list(grid.cells.values())
    found = conflicts_at(session.ship, session.condition, session.moving, cells, session.end)
    return {
        (cell.row, cell.tier): Shade(
            _OF_SEVERITY.get(conflict.severity, "unsure"), ["If it is moved here", *conflict_lines(conflict)]
        )
        for cell, conflict in found.items()
    }


def _of_box_in_hand(session: Session, box: Container, grid: BayGrid) -> Shades:
    """None from a result that is out of date, or that checks only some subjects."""
    from lashing_app.stowing.one_box.slots import slot_verdicts

    if session.stale or session.only or not session.result:
        return {}
    ports = rotation(session.ship, session.voyage, session.moment, session.condition)
    shades = {}
    for slot, verdict in slot_verdicts(session.result, box, ports, [grid.group.number]).items():
        if grid.column in columns_of(slot.bay):
            title = f"It would {'pass' if verdict.passes else 'not pass'} in {slot}."
            lines = list(filter(None, (title, verdict.reason, verdict.remark)))
            shades[slot.row, slot.tier] = Shade("passes" if verdict.passes else "fails", lines)
    return shades


def paint_shade(painter: QPainter, area: Area, answer: Answer, palette: Palette) -> None:
    if answer == "passes":
        (x, y), size = area.centre, min(area.width, area.height) / 4
        outline(painter, area, pen_of(None), colour_of(palette.good, 50))
        tick = (x - size, y), (x - size / 3, y + size), (x + size, y - size)
        paint_shapes(painter, [Line(tick, palette.good, 2)])
    elif answer != "remark":
        colour = palette.failed if answer == "fails" else palette.unknown
        outline(painter, area, pen_of(None), colour_of(colour, 70))
        paint_shapes(painter, [Rect(area, hatch=Hatch(colour, 14, 1, crossed=answer == "unsure"))])
