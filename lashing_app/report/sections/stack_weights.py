"""An3-2 (4): every loaded stack's mass against its limit."""

from collections.abc import Sequence
from math import isnan

from reportlab.platypus import Flowable

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult
from lashing_app.calc.model.result.lashing import StackResult
from lashing_app.report.blocks import heading, prose
from lashing_app.report.styles import DENSE_TABLE_SIZE, NOTE
from lashing_app.report.table import Cell, Column, Row, Table, flagged

COLUMNS = (
    Column("Bay", 3, "left"),
    Column("Row", 3.4, "left"),
    Column("Mass", 4.5),
    Column("Limit", 4.5),
    Column("Use", 5.6),
)


def stack_weights(bays: Sequence[BayResult]) -> list[Flowable]:
    stacks = sorted((stack for bay in bays for stack in bay.stacks), key=lambda s: (s.line.bay, s.line.y_m))
    if not stacks:
        return []
    story = heading("Stack weights", room=140)
    clauses = "; ".join(dict.fromkeys(stack.mass_check.clause for stack in stacks))
    story += prose(
        f"In tonnes, rows from port to starboard. A use over 100 % fails; “?” marks a stack with "
        f"containers that were not assessed, whose mass may be greater. Limits from: {clauses}.",
        NOTE,
    )
    for level, title in (("deck", "On deck"), ("hold", "In the hold")):
        if rows := [_row(stack) for stack in stacks if stack.line.level == level]:
            story.append(Table(title, COLUMNS, rows, panels=6, size=DENSE_TABLE_SIZE))
    return story


def _row(stack: StackResult) -> Row:
    line, check = stack.line, stack.mass_check
    use = flagged(percent(check.ratio), check.exceeded)
    if isnan(stack.lashing_use) and not check.exceeded:
        use = Cell(f"{use.text}?", "unknown")
    return [f"{line.bay:02d}", f"{line.row:02d}", f"{check.value:.1f}", f"{check.limit:.1f}", use]
