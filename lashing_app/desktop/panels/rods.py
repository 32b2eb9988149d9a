"""The rods of the inspected stack end: their tensions, and the controls that change them."""

from functools import partial
from typing import Literal

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from lashing_app.calc.model.result.lashing import EndResult
from lashing_app.calc.model.ship.gear import Pattern, Rod
from lashing_app.calc.model.slot import StackEnd
from lashing_app.desktop.dialogs.rods import add_rod
from lashing_app.desktop.panels.base import Choice, column_of, row_of
from lashing_app.desktop.panels.figures import FigureTable, use_cell
from lashing_app.desktop.session import Session
from lashing_app.editing import rigging
from lashing_app.present.sheet import Cell, Cells, Column

COLUMNS = (
    Column("Tier, casting", align="left", tip="Tiers count from 1 at the bottom of the stack", stretch=True),
    Column("Side", align="left"),
    Column("kN", tip="Tension; of a pair, that of the harder pulled"),
    Column("Limit", tip="The tension at which the rod or its casting reaches its limit"),
    Column("Use"),
)


class Rods(QWidget):
    """The page of rods. `bar`, the choice of pattern, is laid out by the owner so that it is always in sight."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.rigged = session, Pattern()
        self.key: StackEnd | None = None
        self._choices: list[str | Pattern | None] = []
        self.view, self.pattern, self.bar = FigureTable(session), Choice(), QWidget()
        self.add, self.remove, self.remove_one = map(QPushButton, ("Add rod…", "Remove", "Remove one side"))
        self.copy, self.normal = QPushButton("Copy to bay"), QPushButton("Normal")
        self.copy.setToolTip("Rig this end of every row in the bay alike")
        self.normal.setToolTip("Back to the ship's normal pattern")
        self.pattern.setAccessibleName("Lashing pattern")
        self.pattern.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        sides = QMenu(self)
        sides.addAction("Port rod", partial(self._remove, "port"))
        sides.addAction("Starboard rod", partial(self._remove, "starboard"))
        self.remove_one.setMenu(sides)
        buttons = row_of(self.add, self.remove, self.remove_one)
        column_of(self.view, buttons, on=self).setContentsMargins(0, 3, 0, 3)
        row_of((self.pattern, 1), self.copy, self.normal, on=self.bar, gap=4)
        self.pattern.activated.connect(lambda at: self._rig("change rods", self._choices[at]))
        self.normal.clicked.connect(lambda: self._rig("rig as normal", None))
        self.remove.clicked.connect(lambda: self._remove(None))
        self.copy.clicked.connect(self._copy)
        self.add.clicked.connect(self._add)
        self.view.chosen.connect(self._enable)

    def show_end(self, key: StackEnd | None, solved: EndResult | None) -> None:
        """`key` is None where no rods can be rigged."""
        ship, condition = self.session.ship, self.session.condition
        line = key and rigging.line_under(ship, condition, key)
        row = self.view.currentIndex().row() if key == self.key else -1
        self.key, self.rigged, choice = key if line else None, Pattern(), None
        self.pattern.clear()
        if key and line:
            choice, normal = rigging.choice_at(condition, key), line.pattern(key.end)
            self.rigged = rigging.pattern_of(ship, line, key, choice)
            self._choices = [None, *(name for name in (*line.other_patterns, "") if name != normal)]
            if choice not in (*self._choices, normal):
                self._choices.append(choice)
            self.pattern.addItems([_choice_name(one, normal) for one in self._choices])
            self.pattern.setCurrentIndex(0 if choice == normal else self._choices.index(choice))
            self.pattern.view().setMinimumWidth(self.pattern.view().sizeHintForColumn(0) + 24)
        else:
            self.pattern.addItem("No rods here")
        self.view.show_rows(COLUMNS, [_row(rod, solved) for rod in self.rigged.rods])
        if row >= 0 and self.rigged.rods:
            self.view.mark_row(min(row, len(self.rigged.rods) - 1))
        self.bar.setEnabled(self.key is not None and not self.session.read_only)
        self.normal.setEnabled(choice is not None)
        self._enable()

    def _enable(self) -> None:
        free, row = self.key is not None and not self.session.read_only, self.view.currentIndex().row()
        self.add.setEnabled(free and bool(self.session.ship.rods))
        self.remove.setEnabled(free and row >= 0)
        self.remove_one.setEnabled(free and row >= 0 and self.rigged.rods[row].side is None)

    def _rig(self, label: str, choice: str | Pattern | None) -> None:
        if key := self.key:
            self.session.edit(label, lambda condition: rigging.rig(condition, [key], choice))

    def _add(self) -> None:
        if self.key:
            add_rod(self.session, self, self.key, self.rigged)

    def _remove(self, side: Literal["port", "starboard"] | None) -> None:
        if (row := self.view.currentIndex().row()) >= 0:
            self._rig("remove rod", rigging.without_rod(self.rigged, row, side))

    def _copy(self) -> None:
        session = self.session
        if key := self.key:
            ends = rigging.ends_that_take(session.ship, session.condition, key)
            choice = rigging.choice_at(session.condition, key)
            if session.edit("copy rods to the bay", lambda condition: rigging.rig(condition, ends, choice)):
                left = len(rigging.ends_across_bay(session.ship, key)) - len(ends)
                rest = f" The ship's data does not provide for them in the other {left}." if left else ""
                session.told.emit(f"Rods set at the {key.end} end of {len(ends)} row(s).{rest}")


def _choice_name(choice: str | Pattern | None, normal: str) -> str:
    if choice is None:
        return f"Normal: {normal or 'no rods'}"
    return "Own rods" if isinstance(choice, Pattern) else choice or "No rods"


def _row(rod: Rod, solved: EndResult | None) -> Cells:
    tip = f"Rod “{rod.rod}”, anchor {rod.anchor_height_m:g} m up, reach {rod.reach_m:g} m"
    name = Cell(f"{rod.tier} {rod.casting}, {rod.kind if rod.reach_m else 'vertical'}", tip=tip)
    side = rod.side or "pair"
    if solved is None:
        return name, side, "", "", Cell("no result", "muted")
    if pulled := next((one for one in solved.rods if one.rod == rod), None):
        use = use_cell(pulled.ratio, pulled.case)
        return name, side, f"{pulled.tension_kn:.1f}", f"{pulled.limit_kn:.1f}", use
    why = "Its casting is missing, is below the anchor, or is on an overhanging box"
    return name, side, "", "", Cell("not fitted", "muted", why)
