"""The rods of the inspected stack: their tensions, and the controls that change them at one end or at many."""

from collections.abc import Sequence
from functools import partial
from typing import Literal

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from lashing_app.calc.model.result.lashing import EndResult
from lashing_app.calc.model.ship import StackLine
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import ENDS, StackEnd, columns_of
from lashing_app.calc.model.words import counted
from lashing_app.desktop.dialogs.rods import add_rod
from lashing_app.desktop.panels.base import Choice, column_of, row_of
from lashing_app.desktop.panels.figures import use_cell
from lashing_app.desktop.panels.quick_table import QuickTable
from lashing_app.desktop.panels.stack import Stack
from lashing_app.desktop.session import Session
from lashing_app.editing import rigging
from lashing_app.planning.rigging import overhangs
from lashing_app.present.sheet import Cell, Cells, Column

COLUMNS = (
    Column("Tier, casting", align="left", stretch=True),
    Column("Side", align="left"),
    Column("kN", tip="Tension; of a pair, that of the harder pulled"),
    Column("Limit", tip="The tension at which the rod or its casting reaches its limit", optional=True),
    Column("Use"),
)
SCOPES = {
    "stack": "Both ends",
    "end": "This end",
    "selection": "Selected stacks",
    "bay": "Whole bay",
    "bay-end": "This end of bay",
}


class Rods(QWidget):
    """The page of rods. `bar`, the choice of pattern, is laid out by the owner so that it is always in sight."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.rigged = session, Pattern()
        self.stack: Stack | None = None
        self.line: StackLine | None = None
        self._choices: list[str | Pattern | None] = []
        self._names: list[str] = []
        self._scoped_for: object = None
        self.view, self.bar = QuickTable(session), QWidget()
        self.pattern, self.scope = Choice(), Choice()
        self.add, self.remove, self.remove_one = map(QPushButton, ("Add rod…", "Remove", "Remove one side"))
        self.pattern.setAccessibleName("Lashing pattern")
        self.pattern.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.scope.setAccessibleName("Where rods are changed")
        self.scope.setToolTip("Where a change of rods applies. To copy these rods there, choose them again.")
        for name, text in SCOPES.items():
            self.scope.addItem(text, name)
        sides = QMenu(self)
        sides.addAction("Port rod", partial(self._remove, "port"))
        sides.addAction("Starboard rod", partial(self._remove, "starboard"))
        self.remove_one.setMenu(sides)
        buttons = row_of(self.add, self.remove, self.remove_one, gap=3)
        column_of(self.view, buttons, on=self, gap=3).setContentsMargins(0, 3, 0, 0)
        row_of((self.pattern, 1), self.scope, on=self.bar, gap=4)
        self.pattern.activated.connect(lambda at: self._rig("change rods", self._choices[at]))
        self.remove.clicked.connect(lambda: self._remove(None))
        self.add.clicked.connect(self._add)
        self.view.chosen.connect(self._enable)

    def show_end(self, stack: Stack) -> None:
        """The pattern is the condition's, also while the stack is still that of an earlier result."""
        session, key, line = self.session, stack.key, stack.line_under
        if not (self.stack and self.stack.key == key):
            self.view.mark_row(-1)
        self.stack, self.line, self.rigged = stack, line, Pattern()
        names, at = ["No rods here"], 0
        if line:
            choice, normal = rigging.choice_at(session.condition, key), line.pattern(key.end)
            self.rigged = rigging.pattern_of(session.ship, line, key, choice)
            self._choices = [None, *(name for name in (*line.other_patterns, "") if name != normal)]
            if choice not in (*self._choices, normal):
                self._choices.append(choice)
            names = [_choice_name(one, normal) for one in self._choices]
            at = 0 if choice == normal else self._choices.index(choice)
            self._offer_scope(stack, line)
        if names != self._names:
            self._names = names
            self.pattern.clear()
            self.pattern.addItems(names)
            self.pattern.view().setMinimumWidth(self.pattern.view().sizeHintForColumn(0) + 24)
        self.pattern.setCurrentIndex(at)
        self.bar.setEnabled(line is not None and not session.read_only)
        if self.isVisible():
            self._show_rods()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_rods()
        super().showEvent(event)

    def _offer_scope(self, stack: Stack, line: StackLine) -> None:
        """Anew for each stack, so that a whole bay is never changed by a choice that was left standing."""
        session, ship = self.session, self.session.ship
        slots = (box.slot for box in session.selection)
        own = {(bay, stack.key.row) for bay in (stack.bay, *columns_of(stack.bay))}
        selected = {slot[:2] for slot in slots if slot and ship.level_of(slot) == "deck"}
        if self._scoped_for == (place := (stack.name, stack.key.bay if stack.mid_bay else 0, selected)):
            return
        self._scoped_for = place
        choices = [rigging.choice_at(session.condition, end) for end in stack.both_ends]
        alike = not stack.mid_bay and line.fore_pattern == line.aft_pattern and choices[0] == choices[1]
        several = selected & own and selected - own and not stack.mid_bay
        scope = "selection" if several else "stack" if alike else "end"
        self.scope.setCurrentIndex(self.scope.findData(scope))

    def _show_rods(self) -> None:
        if stack := self.stack:
            row, solved = self.view.currentIndex().row(), stack.lashing.end(stack.key)
            rows = [self._row(stack, rod, solved) for rod in self.rigged.rods]
            self.view.show_rows(COLUMNS, rows)
            self.view.mark_row(min(row, len(rows) - 1))
        self._enable()

    def _enable(self) -> None:
        free, row = self.line is not None and not self.session.read_only, self.view.currentIndex().row()
        self.add.setEnabled(free and bool(self.session.ship.rods))
        self.remove.setEnabled(free and row >= 0)
        self.remove_one.setEnabled(free and row >= 0 and self.rigged.rods[row].side is None)

    def _ends_in_scope(self, stack: Stack) -> Sequence[StackEnd]:
        ship, key = self.session.ship, stack.key
        match self.scope.currentData():
            case "stack":
                return [key, *stack.both_ends]
            case "selection":
                slots = (box.slot for box in self.session.selection)
                return [key, *rigging.ends_of_stacks(ship, self.session.condition, filter(None, slots))]
            case "bay":
                group = ship.bay_group(key.bay)
                ends = [StackEnd(group.number, key.row, end) for end in ENDS] if group else []
                return [own for end in (*ends, key) for own in rigging.ends_across_bay(ship, end)]
            case "bay-end":
                return rigging.ends_across_bay(ship, key)
        return [key]

    def _rig(self, label: str, choice: str | Pattern | None) -> None:
        session = self.session
        if not (stack := self.stack):
            return
        wanted = set(self._ends_in_scope(stack))
        ends = rigging.ends_that_take(session.ship, session.condition, stack.key, choice, wanted)
        if session.edit(label, lambda condition: rigging.rig(condition, ends, choice)):
            left = len(wanted) - len(ends)
            rest = f" The ship's data does not provide for them at {left:,} more." if left else ""
            session.told.emit(f"Rods set at {counted(len(ends), 'stack end')}.{rest}")
        self.show_end(stack)

    def _add(self) -> None:
        if (stack := self.stack) and self.line:
            session, wanted = self.session, self._ends_in_scope(stack)
            ends = rigging.ends_that_take(session.ship, session.condition, stack.key, self.rigged, wanted)
            where = (
                f"{stack.name}: {stack.end_name if ends == [stack.key] else counted(len(ends), 'stack end')}"
            )
            normal = rigging.pattern_of(session.ship, self.line, stack.key, None)
            tiers = range(self.line.first_tier, max(line.last_tier for line in stack.lines) + 1, 2)
            add_rod(session, self, where, ends, tiers, self.rigged, normal)

    def _remove(self, side: Literal["port", "starboard"] | None) -> None:
        if (row := self.view.currentIndex().row()) >= 0:
            self._rig("remove rod", rigging.without_rod(self.rigged, row, side))

    def _row(self, stack: Stack, rod: Rod, solved: EndResult | None) -> Cells:
        assert self.line
        tip = f"Rod “{rod.rod}”, anchor {rod.anchor_height_m:g} m up, reach {rod.reach_m:g} m"
        held = solved.boxes[rod.tier - 1] if solved and rod.tier <= len(solved.boxes) else None
        slot = None if held is None else stack.slot(held)
        tier = slot.tier if slot else self.line.first_tier + 2 * (rod.tier - 1)
        name = Cell(f"{tier:02d} {rod.casting}, {rod.kind if rod.reach_m else 'vertical'}", tip=tip)
        side = rod.side or "pair"
        if rod.tier > len(stack.boxes):
            return name, side, "", "", Cell("no box", "muted")
        if solved is None:
            return name, side, "", "", Cell("no result", "muted")
        if pulled := next((one for one in solved.rods if one.rod == rod), None):
            use = use_cell(pulled.ratio, pulled.case)
            return name, side, f"{pulled.tension_kn:.1f}", f"{pulled.limit_kn:.1f}", use
        why = "Its casting is below the anchor, or there is no room under a long box"
        if held is not None and overhangs(stack.result, held):
            why = "Its box overhangs a shorter one below"
        return name, side, "", "", Cell("not fitted", "near", why)


def _choice_name(choice: str | Pattern | None, normal: str) -> str:
    if choice is None:
        return f"Normal: {normal or 'no rods'}"
    return "Own rods" if isinstance(choice, Pattern) else choice or "No rods"
