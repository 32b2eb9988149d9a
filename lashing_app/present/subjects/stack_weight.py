"""An3-2 (4): every loaded stack's mass against its limit."""

from collections.abc import Iterator, Sequence
from math import isnan

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import StackResult
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.present.numbers import bare_figures, clauses_of, flagged
from lashing_app.present.sheet import Cell, Entry, Note, Part, Sheet, Table, columns

COLUMNS = columns(("Bay", "Row", "Mass", "Limit", "Use"), "<<>>>")


def sheets(result: Result, subject: SubjectResult) -> Iterator[Sheet]:
    return sheets_for(result, result.bays)


def sheets_for(result: Result, bays: Sequence[BayResult]) -> Iterator[Sheet]:
    stacks = sorted((stack for bay in bays for stack in bay.stacks), key=lambda s: (s.line.bay, s.line.y_m))
    if not stacks:
        return
    unweighed = {stack.line.key for bay in bays for stack in stacks_not_weighed(result, bay)}
    if result.asked("lashing"):
        unweighed |= {stack.line.key for stack in stacks if isnan(stack.lashing_use)}
    note = "In tonnes, rows from port to starboard. A use over 100 % fails"
    if unweighed:
        note += "; “?” marks a stack with containers that were not assessed, whose mass may be greater"
    parts: list[Part] = [Note(f"{note}. {clauses_of(stack.mass_check for stack in stacks)}")]
    for level, title in (("deck", "On deck"), ("hold", "In the hold")):
        rows = [_row(stack, stack.line.key in unweighed) for stack in stacks if stack.line.level == level]
        parts.append(Table(title, COLUMNS, rows, panels=6, dense=True))
    yield Sheet("Stack weights", parts)


def stacks_not_weighed(result: Result, bay: BayResult) -> list[StackResult]:
    """Those that share their row and level with a box that has no mass, or could not be placed."""
    assert result.lashing
    lines, containers, places = result.lashing.boxes.line, result.condition.containers, set()
    for box in bay.boxes:
        if (slot := containers[box].slot) and (containers[box].mass_t is None or lines[box] < 0):
            places.add((slot.row, "deck" if slot.tier >= result.ship.lowest_deck_tier else "hold"))
    return [stack for stack in bay.stacks if (stack.line.row, stack.line.level) in places]


def _row(stack: StackResult, unweighed: bool) -> Entry:
    line, check = stack.line, stack.mass_check
    use = flagged(percent(check.ratio), check.exceeded)
    if unweighed and not check.exceeded:
        use = Cell(f"{use.text}?", "unknown")
    return Entry([f"{line.bay:02d}", f"{line.row:02d}", *bare_figures(check), use], check.slot, check)
