"""One stack end, picked out of a result for the inspector, and its figures as rows."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import CHECKS, LashingResult, StackResult
from lashing_app.calc.model.ship import StackLine
from lashing_app.calc.model.slot import ENDS, Level, Slot, StackEnd, columns_of
from lashing_app.desktop.panels.figures import use_cell
from lashing_app.desktop.views.tips import in_words
from lashing_app.editing.rigging import line_under
from lashing_app.present.grouping import FindingGroup, groups_of
from lashing_app.present.grouping.stacks import stack_name
from lashing_app.present.numbers import bare_figures, margin_text
from lashing_app.present.sheet import Cell, Cells, Column

_HEADS = ("Rack", "Side", "Post", "Base", "Lift", "Lock", "Rod", "Rod", "Rod")
HEADS = dict(zip(CHECKS, _HEADS, strict=True))
"""A rod and its casting share a column, which shows the one nearer its limit."""
CHECK_COLUMNS = (Column("Check", align="left", stretch=True), Column("kN"), Column("Limit"), Column("Use"))
OPEN_LOCK = "↕"
NOT_CHECKED, DOES_NOT_APPLY = Cell("Not checked", "muted"), Cell("–", "muted", "Does not apply")


@dataclass(frozen=True)
class Stack:
    """The boxes of one level that have an end at `key`, from the top down."""

    result: Result
    lashing: LashingResult
    key: StackEnd
    lines: list[StackLine]
    weighed: list[StackResult]
    boxes: list[int]
    bay: int
    """In the stack's name: that of its longest box, or with no box the cursor's."""
    mid_bay: bool
    level: Level

    @classmethod
    def at(cls, result: Result, lashing: LashingResult, cursor: Slot, key: StackEnd) -> "Stack":
        places = (cursor._replace(bay=bay) for bay in (key.bay - 1, key.bay + 1, key.bay))
        lines, group = list(filter(None, map(result.ship.line_at, places))), result.ship.bay_group(cursor.bay)
        bay = next((bay for bay in result.bays if bay.group is group), None)
        keys = {line.key for line in lines}
        weighed = [s for s in (bay.stacks if bay else ()) if s.line.row == key.row and s.line.key in keys]
        ending = (s for s in weighed if StackEnd(s.line.bay, key.row, key.end).in_column() == key)
        boxes = [box for stack in ending for box in stack.boxes]
        boxes.sort(key=lambda box: -lashing.boxes.bottom_z_m[box])
        level = result.ship.level_of(cursor)
        bays = sorted((stack.line.bay for stack in weighed), key=lambda number: number % 2)
        mid_bay = bool(group and group.number not in (key.bay, key.of_long_box().bay))
        return cls(
            result, lashing, key, lines, weighed, boxes, bays[0] if bays else cursor.bay, mid_bay, level
        )

    @property
    def name(self) -> str:
        return stack_name((self.bay, self.key.row, self.level))

    @property
    def end_name(self) -> str:
        return "mid-bay end" if self.mid_bay else f"{self.key.end} end"

    @property
    def both_ends(self) -> list[StackEnd]:
        return [StackEnd(self.bay, self.key.row, end).in_column() for end in ENDS]

    @property
    def line_under(self) -> StackLine | None:
        """Whose patterns hold here; None where no rods can be rigged."""
        lowest = self.slot(self.boxes[-1]) if self.boxes else None
        return line_under(self.result.ship, self.key, lowest) if self.level == "deck" and self.lines else None

    @property
    def side(self) -> int:
        return ENDS.index(self.key.end)

    def use(self, box: int | None = None) -> float:
        """At this end, of one box or of all; NaN if any was not assessed."""
        return float(self.lashing.ratios[self.boxes if box is None else [box], self.side].max(initial=0.0))

    def slot(self, box: int) -> Slot | None:
        return self.result.condition.containers[box].slot

    def groups(self) -> list[FindingGroup]:
        """What stops a pass here: the stack's own group, and those of other findings at its boxes."""
        places = {self.lashing.places[box] for stack in self.weighed for box in stack.boxes}
        groups, own = groups_of(self.result), (self.bay, self.key.row, self.level)
        others = (group.findings for group in groups if group.stack is None and group.severity != "warning")
        here = (tuple(finding for finding in alike if finding.slot in places) for alike in others)
        return [group for group in groups if group.stack == own] + [
            FindingGroup(alike, self.result) for alike in here if alike
        ]

    def mass_rows(self) -> list[Cells]:
        rows: list[Cells] = []
        for stack in self.weighed:
            left_t, check = stack.left_t, stack.mass_check
            known = all(self.result.condition.containers[box].mass_t is not None for box in stack.boxes)
            allowance = f"{margin_text(check)} over" if check.exceeded else f"{max(left_t, 0):.1f} t left"
            sure = known or check.exceeded
            value, limit = bare_figures(check)
            name, mass = _stack_name(stack.line), value if known else f"≥ {value}"
            if self.result.asked("stack-weight"):
                left = Cell(allowance if sure else "mass missing", "strong")
                use = use_cell(check.ratio if sure else math.nan, f"Limit: {check.clause}")
                rows.append((name, f"{mass} of {limit} t", left, use))
            else:
                rows.append((name, f"{mass} t", "", NOT_CHECKED))
        lefts = ((_stack_name(line), f"{line.max_mass_t:.1f} t left") for line in self.lines)
        return rows or [(name, "empty", Cell(left, "strong"), "") for name, left in lefts]

    @cached_property
    def _columns(self) -> dict[str, list[int]]:
        """The checks that apply to any box that was assessed, by their column's head."""
        lashing = self.lashing
        assessed = [box for box in self.boxes if lashing.boxes.assessed[box]]
        columns: dict[str, list[int]] = {}
        for kind in np.flatnonzero(np.isfinite(lashing.limits_kn[assessed, self.side]).any(axis=0)).tolist():
            name = lashing.check_ids[kind]
            columns.setdefault(HEADS.get(name) or lashing.labels[name][:3], []).append(kind)
        return columns

    def tier_table(self) -> tuple[list[Column], list[Cells]]:
        lashing, labels = self.lashing, list(self.lashing.labels.values())
        tier = Column("Tier", align="left", tip=f"{OPEN_LOCK} the twistlock under the box opens")
        columns = [tier, Column("t", tip="Mass", optional=True)]
        rows = [self._tier_and_mass(box) for box in self.boxes]
        ratios, applies = (
            lashing.ratios[self.boxes, self.side],
            lashing.limits_kn[self.boxes, self.side] < math.inf,
        )
        for head, kinds in self._columns.items():
            columns.append(Column(head, tip=f"{'; '.join(labels[kind] for kind in kinds)}: % of the limit"))
            uses = ratios[:, kinds].max(axis=1).tolist()
            for row, use, shown in zip(rows, uses, np.any(applies[:, kinds], axis=1).tolist(), strict=True):
                row.append(use_cell(use, short=True) if shown or math.isnan(use) else DOES_NOT_APPLY)
        if self._columns:
            return columns, list(rows)
        no_forces = Cell("? Not assessed", "unknown") if self.result.asked("lashing") else NOT_CHECKED
        return [*columns, Column("Forces", align="left", stretch=True)], [[*row, no_forces] for row in rows]

    def _tier_and_mass(self, box: int) -> list[Cell]:
        container, opens = self.result.condition.containers[box], self.lashing.lock_open[box, self.side]
        sign, remark = (OPEN_LOCK, "\nThe twistlock under it opens.") if opens else ("", "")
        return [
            Cell(container.place[5:] + sign, "strong", f"{container.place} {container.id}{remark}"),
            Cell("?" if container.mass_t is None else f"{container.mass_t:.1f}"),
        ]

    def tier_tip(self, row: int, column: int) -> str:
        """Made only for the cell under the pointer."""
        kinds = dict(enumerate(self._columns.values(), start=2)).get(column, [])
        names = [self.lashing.check_ids[kind] for kind in kinds]
        checks = self.lashing.checks(self.boxes[row], self.key.end)
        return "\n".join(in_words(checks[name]) for name in names if name in checks)

    def loads(self, box: int) -> str:
        lashing = self.lashing
        along, across, vertical = lashing.accelerations_m_s2[box].tolist()
        lock = "opens" if lashing.lock_open[box, self.side] else "stays shut"
        text = f"Accelerations with gravity, m/s²: {across:.2f} across, {along:.2f} along, {vertical:.2f} vertical."
        if lashing.boxes.on_deck[box]:
            text += f" Wind {lashing.wind_kn[box]:.1f} kN on each end. Its twistlock {lock}."
        return text


def check_row(check: Check) -> Cells:
    return Cell(check.name, tip=in_words(check)), *bare_figures(check), use_cell(check.ratio, in_words(check))


def _stack_name(line: StackLine) -> str:
    return f"{20 * len(columns_of(line.bay))} ft stack"
