"""The large drawing of a bay, with the selection and the cursor on it."""

from collections.abc import Iterable

from PySide6.QtCore import QPoint
from PySide6.QtGui import QPainter

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Level, Slot, columns_of
from lashing_app.calc.voyage.marks import NO_MARKS, WorkMarks, marks_at
from lashing_app.desktop.canvas import Canvas, colour_of, outline, pen_of
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.bay_grid import BayGrid
from lashing_app.desktop.views.shading import Shades, paint_shade, shades_of
from lashing_app.desktop.views.tips import tip_lines
from lashing_app.drawing.bays.colouring import colouring_of
from lashing_app.drawing.bays.contents import column_bay
from lashing_app.drawing.bays.screen import bay_screen
from lashing_app.drawing.bays.section import SectionOptions
from lashing_app.drawing.shapes import Area, Colour, Drawing, Hit


class BayCanvas(Canvas):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.colouring = "use"
        self.mid_bay_rods = False
        self.levels: tuple[Level, ...] = ("deck", "hold")
        self.fills: list[tuple[str, Colour]] | None = None
        self.signs: frozenset[str] = frozenset()
        """With `fills`, what the legend must explain."""
        self._areas: dict[tuple[int, int], Area] = {}
        self._marks, self._marked = NO_MARKS, object()
        self._barred: Shades = {}
        self._barred_for: object = None
        session.moving_changed.connect(self._shade_anew)
        session.view_changed.connect(self.refresh)
        session.selection_changed.connect(self.refresh)

    @property
    def column(self) -> int:
        """The odd bay that is shown."""
        group = self.session.ship.bay_group(self.session.bay)
        return column_bay(group, self.session.end) if group else 0

    @property
    def marks(self) -> WorkMarks:
        """Those of the result that is drawn, which is an earlier one while the session is stale."""
        session = self.session
        if session.is_plain and self.colouring != "work":
            return NO_MARKS  # one condition has no signs, and its course need not be worked out at each edit
        if not session.stale and self._marked is not session.result:
            self._marks, self._marked = marks_at(session.course, session.moment), session.result
        return self._marks

    def grid(self) -> BayGrid | None:
        session, group = self.session, self.session.ship.bay_group(self.session.bay)
        return BayGrid(session.ship, group, session.end, self.column) if group else None

    @property
    def barred(self) -> Shades:
        """How the boxes that are being moved, or the one in hand, would fare in the cells."""
        session = self.session
        if not (session.moving or session.in_hand):
            return {}
        wanted = session.bay, session.end, session.in_hand and session.result
        if wanted != self._barred_for and (grid := self.grid()):
            self._barred, self._barred_for = shades_of(session, grid), wanted
        return self._barred

    def _shade_anew(self) -> None:
        self._barred_for = None
        self.update()

    def why_not(self, slot: Slot | None) -> list[str]:
        shade = self.barred.get((slot.row, slot.tier)) if slot else None
        return shade.lines if shade else []

    def choices(self) -> object:
        return self.session.bay, self.session.end, self.colouring, self.mid_bay_rods, self.levels

    def make_drawing(self, result: Result) -> Drawing:
        session, bay = self.session, self.session.bay_result
        assert bay
        colours = colouring_of(self.colouring, result, bay, session.palette, self.marks)
        options = SectionOptions(
            self.width(),
            self.height(),
            session.end,
            self.mid_bay_rods,
            font_size=15 if self.height() > 650 else 13,
            least_font_size=10,
            fill=colours.fill,
            palette=session.palette,
            levels=self.levels,
            allowance=True,
            note=colours.note,
            marks=self.marks,
        )
        drawing = bay_screen(result, bay, options)
        self._areas = {(hit.slot.row, hit.slot.tier): hit.area for hit in drawing.hits if hit.slot}
        self.fills, self.signs = colours.key, drawing.signs
        return drawing

    def tip(self, hit: Hit, result: Result) -> list[str]:
        if reason := self.why_not(hit.slot):
            return reason
        lines = tip_lines(hit, result)
        if handled := self.marks.handled.get(hit.slot):
            lines.append(f"{handled.capitalize()} at this call")
        if port := self.marks.overstows.get(hit.slot):
            lines.append(f"Overstow: it must be lifted at {port}")
        return lines

    def area_of(self, slot: Slot) -> Area | None:
        """Of the cell in the slot's row and tier."""
        return self._areas.get((slot.row, slot.tier)) if self.drawing else None

    def point_of(self, slot: Slot) -> QPoint:
        area = self.area_of(slot)
        return QPoint(*map(round, area.centre)) if area else QPoint(-1, -1)

    def shown_areas(self, slots: Iterable[Slot | None]) -> list[Area]:
        """Of those slots that are at the end shown."""
        column = self.column
        keys = {(slot.row, slot.tier) for slot in slots if slot and column in columns_of(slot.bay)}
        return [self._areas[key] for key in keys if key in self._areas]

    def paint_over(self, painter: QPainter, drawing: Drawing) -> None:
        session, palette = self.session, self.session.palette
        for cell, shade in self.barred.items():
            if shaded := self._areas.get(cell):
                paint_shade(painter, shaded, shade.answer, palette)
        for area in self.shown_areas(box.slot for box in session.selection):
            outline(painter, area.inset(1), pen_of(palette.rod, 2), colour_of(palette.rod, 60))
        cursor, group = session.cursor, session.ship.bay_group(session.bay)
        if cursor and group and cursor.bay in group.bays and (at := self.area_of(cursor)):
            outline(painter, at.inset(-3), pen_of(palette.background, 1))
            outline(painter, at.inset(-1.5), pen_of(palette.ink, 2, 0 if self.hasFocus() else 3))
