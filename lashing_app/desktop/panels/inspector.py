"""The stack at the cursor: its mass, the forces on each tier, and its rods."""

from functools import partial

from PySide6.QtWidgets import QPushButton, QTabWidget, QWidget

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.slot import ENDS, End, Slot, StackEnd, columns_of
from lashing_app.desktop.panels.base import (
    FAILED,
    UNKNOWN,
    Panel,
    PlainText,
    apart,
    column_of,
    ink_of,
    row_of,
)
from lashing_app.desktop.panels.figures import use_cell
from lashing_app.desktop.panels.quick_table import QuickTable
from lashing_app.desktop.panels.rods import Rods
from lashing_app.desktop.panels.stack import CHECK_COLUMNS, Stack, check_row
from lashing_app.desktop.session import Session
from lashing_app.desktop.views.tips import in_words
from lashing_app.drawing.palette import over_limit
from lashing_app.present.grouping import FindingGroup
from lashing_app.present.sheet import Tone, columns

MASS_COLUMNS = columns(("", "", "", ""), "<>>>")
END_NAMES = {"fore": "Fore", "mid": "Mid-bay", "aft": "Aft"}


class Inspector(Panel):
    """Besides the two ends of the bay, a stack of 20 ft boxes has one in mid-bay, which only this panel shows."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.stack: Stack | None = None
        self._place: tuple[Slot | None, End] | None = None
        self._mid_bay = False
        self._checks: list[Check] = []
        self._shown: tuple[object, ...] = ()
        self.heading, self.note = PlainText(bold=True), PlainText()
        self.governing, self.loads = PlainText(), PlainText()
        self.ends = {name: QPushButton() for name in END_NAMES}
        self.mass = QuickTable(session, whole=True)
        self.tiers, self.checks = QuickTable(session), QuickTable(session)
        self.rods, self.pages, self._body = Rods(session), QTabWidget(documentMode=True), QWidget()
        self._lay_out()
        self.dim_when_stale(self.heading)
        self.dim_when_stale(self.note, self._body, at_once=False)
        self.tiers.chosen.connect(self._choose_tier)
        self.checks.chosen.connect(self._explain)
        self.pages.currentChanged.connect(self._show_box)
        self.watch(session.selection_changed, session.view_changed, session.condition_changed)

    def refresh(self) -> None:
        """An edit and its selection leave the figures as they are until their result comes."""
        session = self.session
        shown = session.result, session.problems, session.cursor, session.end, session.palette, self._mid_bay
        if shown != self._shown:
            self._show_stack()
            self._shown = (*shown[:-1], self._mid_bay)
        if self.stack:
            self.rods.show_end(self.stack)

    def _show_stack(self) -> None:
        session, cursor, result = self.session, self.session.cursor, self.session.result
        group = cursor and session.ship.bay_group(cursor.bay)
        shown = bool(group and result and result.lashing)
        self._body.setVisible(shown)
        self.rods.bar.setVisible(bool(shown and cursor and session.ship.level_of(cursor) == "deck"))
        self.heading.setVisible(shown)
        if not (cursor and group and result and result.lashing):
            self.stack = None
            self.note.say(self._why_empty(), session.palette, "muted")
            self.note.show()
            return
        stacks = _stacks_at(result, result.lashing, cursor, group.number, session.end)
        if self._place != (cursor, session.end):
            self._place = cursor, session.end
            self._mid_bay = "mid" in stacks and _fails_in_mid_bay(stacks["mid"], stacks[session.end], cursor)
        chosen = "mid" if self._mid_bay and "mid" in stacks else session.end
        stack = self.stack = stacks[chosen]
        self.heading.setText(stack.name)
        self._show_ends(stacks, chosen)
        self._show_fault(stack)
        self.mass.show_rows(MASS_COLUMNS, stack.mass_rows())
        self.tiers.show_rows(*stack.tier_table())
        self.tiers.figures.tip_at = stack.tier_tip
        self._show_box()

    def _lay_out(self) -> None:
        for name, button in self.ends.items():
            button.setCheckable(True)
            button.setToolTip("Show this end. The figure is its force nearest a limit.")
            button.clicked.connect(partial(self._choose_end, name))
        box_page = QWidget()
        column_of((self.checks, 1), self.governing, self.loads, on=box_page, gap=2)
        for page, title in ((self.tiers, "Tiers, % of limit"), (box_page, "Box"), (self.rods, "Rods")):
            self.pages.addTab(page, title)
        for table in (self.tiers, self.checks, self.rods.view):
            table.setMinimumHeight(60)
        self.tiers.row_padding = self.checks.row_padding = 2
        self.tiers.cell_padding = 7
        small = self.font()
        small.setPixelSize(self.fontInfo().pixelSize() - 1)
        for widget in (self.tiers, self.tiers.horizontalHeader(), self.governing, self.loads):
            widget.setFont(small)
        ends = row_of(*self.ends.values(), gap=3)
        column_of(ends, self.mass, (self.pages, 1), on=self._body, gap=3)
        parts = apart(self.heading), self.note, (self._body, 1), self.rods.bar
        column_of(*parts, on=self, margin=5, gap=3).addStretch()

    def _why_empty(self) -> str:
        session = self.session
        if session.problems:
            return f"There is no result. {session.problems[0].message}"
        if not session.ship.lines:
            return "The ship's data has no container stacks."
        if session.result is None:
            return "Calculating…"
        return "Click a box or a finding to see its stack and rods."

    def _show_ends(self, stacks: dict[str, Stack], chosen: str) -> None:
        palette = self.session.palette
        for name, button in self.ends.items():
            button.setVisible(name in stacks)
            button.setChecked(name == chosen)
            if stack := stacks.get(name):
                text, tone, *_ = use_cell(stack.use())
                if not stack.result.asked("lashing"):
                    text, tone = "", "plain"
                button.setText(f"{END_NAMES[name]}  {text if stack.boxes else 'empty'}")
                style = (
                    f"QPushButton {{ color: {ink_of(palette, tone)}; background: {palette.background}; "
                    f"border: 1px solid {palette.faint}; border-radius: 3px; padding: 3px; }} "
                    f"QPushButton:checked {{ border: 2px solid {palette.accent}; padding: 2px; font-weight: bold; }} "
                    f"QPushButton:focus {{ background: {palette.water}; }}"
                )
                if style != button.styleSheet():
                    button.setStyleSheet(style)

    def _show_fault(self, stack: Stack) -> None:
        groups, text, failed = stack.groups(), "", False
        if groups:
            failed = any(group.severity == "exceeded" and not group.on_estimates for group in groups)
            text = "\n".join(map(_in_a_line, groups))
        elif not stack.lashing.assessed_at and stack.result.asked("lashing"):
            text = f"{UNKNOWN} No forces yet: they need a usable draught, GM and route."
        elif not stack.lines:
            text = f"{UNKNOWN} The ship has no stack here."
        cure = f"To do: {groups[0].action}" if groups else ""
        self.note.say(text, self.session.palette, "failed" if failed else "unknown", cure)
        self.note.setVisible(bool(text))

    def _show_box(self) -> None:
        """The box at the cursor; above the stack, its hardest pressed one."""
        if not ((stack := self.stack) and (cursor := self.session.cursor)):
            return
        box = _box_at(stack, cursor)
        if box is None and stack.boxes:
            box = max(stack.boxes, key=stack.use)
        title = "Box" if box is None else f"Box in tier {stack.lashing.places[box][5:]}"
        if title != self.pages.tabText(1):
            self.pages.setTabText(1, title)
        self.tiers.mark_row(-1 if box is None else stack.boxes.index(box))
        if self.pages.currentWidget() is not self.checks.parent():
            return
        self._checks = [] if box is None else list(stack.lashing.checks(box, stack.key.end).values())
        worst = max(range(len(self._checks)), key=lambda row: self._checks[row].ratio, default=-1)
        self.checks.show_rows(CHECK_COLUMNS, list(map(check_row, self._checks)))
        self.checks.mark_row(worst)
        self.loads.setText(stack.loads(box) if box is not None and self._checks else "")
        self._explain(worst)

    def _explain(self, row: int) -> None:
        check = self._checks[row] if row >= 0 else None
        tone: Tone = "failed" if check and check.exceeded else "plain"
        text = in_words(check).replace("\nCase: ", "; case ") if check else ""
        self.governing.say(text, self.session.palette, tone)

    def _choose_tier(self, row: int) -> None:
        if stack := self.stack:
            box = stack.boxes[row]
            self._place = stack.slot(box), self.session.end
            self.session.select([stack.result.condition.containers[box]], stack.slot(box))

    def _choose_end(self, name: str) -> None:
        session = self.session
        end = next((end for end in ENDS if end == name), session.end)
        self._place, self._mid_bay, self._shown = (session.cursor, end), name == "mid", ()
        session.show_bay(session.bay, end)


def _in_a_line(group: FindingGroup) -> str:
    if group.on_estimates:
        return f"{UNKNOWN} {group.lead} Over on estimated ship data."
    return f"{FAILED if group.severity == 'exceeded' else UNKNOWN} {group.lead}"


def _stacks_at(result: Result, lashing: LashingResult, cursor: Slot, bay: int, end: End) -> dict[str, Stack]:
    """By the name of their end."""
    fore, aft = columns_of(bay)[0], columns_of(bay)[-1]
    keys = {"fore": StackEnd(fore, cursor.row, "fore"), "aft": StackEnd(aft, cursor.row, "aft")}
    if fore != aft:
        keys["mid"] = keys[end]._replace(end="aft" if end == "fore" else "fore")
    stacks = {name: Stack.at(result, lashing, cursor, key) for name, key in keys.items()}
    return {name: stack for name, stack in stacks.items() if stack.boxes or name != "mid"}


def _box_at(stack: Stack, cursor: Slot) -> int | None:
    return next((box for box in stack.boxes if (slot := stack.slot(box)) and slot.tier == cursor.tier), None)


def _fails_in_mid_bay(inner: Stack, outer: Stack, cursor: Slot) -> bool:
    box = _box_at(inner, cursor)
    return box is not None and over_limit(inner.use(box)) and inner.use(box) > outer.use(box)
