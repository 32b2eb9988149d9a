"""The lines of the views' tool tips."""

from math import isnan

from lashing_app.calc.model.finding import Check, percent
from lashing_app.calc.model.goods import Conflict
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.ship import StackLine
from lashing_app.desktop.panels.base import FAILED
from lashing_app.drawing.shapes import Hit
from lashing_app.present.numbers import margin_text, use_text, value_and_limit

MOST_ITEMS = 6


def tip_lines(hit: Hit, result: Result) -> list[str]:
    if hit.container is not None:
        return _of_box(result, hit.container)
    if hit.line:
        return _of_stack(result, hit.line)
    if hit.slot:
        return [str(hit.slot), "Empty at this end. Double-click to add a container."]
    return next((_of_bay(result, bay) for bay in result.bays if bay.group.number == hit.bay), [])


def _of_check(check: Check) -> str:
    value, limit = value_and_limit(check)
    figures = f"{check.name} {value}, limit {limit}, {use_text(check)}"
    return f"{FAILED} {figures}" if check.exceeded else figures


def in_words(check: Check) -> str:
    case = f"\nCase: {check.case}" if check.case else ""
    return f"{_of_check(check)}{case}\nLimit: {check.clause}"


def _of_box(result: Result, index: int) -> list[str]:
    box = result.condition.containers[index]
    mass = "no mass" if box.mass_t is None else f"{box.mass_t:.1f} t"
    lines = [f"{box.place}  {box.id}", f"{box.size_type}, {mass}"]
    if box.load_port or box.discharge_port:
        lines.append(f"From {box.load_port or '?'} to {box.discharge_port or '?'}")
    if box.temperature_c is not None:
        lines.append(f"Reefer at {box.temperature_c:g} °C")
    lines += _of_goods(result, index)
    if box.over_height_m > 0:
        lines.append(f"Over-height {box.over_height_m:.2f} m")
    checks = sorted(result.lashing.checks(index).values(), key=lambda c: -c.ratio) if result.lashing else []
    if result.asked("lashing"):
        lines += [_of_check(c) for c in checks if c.exceeded or c is checks[0]] or ["Forces not assessed"]
    own = (f for f in result.findings if f.slot == box.place and not f.check)
    return lines + [f.message for f in own if not f.code.startswith("goods-conflict")][:4]


def _of_goods(result: Result, index: int) -> list[str]:
    items = list(dict.fromkeys(map(str, result.condition.containers[index].goods_items)))
    lines = [f"Dangerous goods: {item}" for item in items[:MOST_ITEMS]]
    if len(items) > MOST_ITEMS:
        lines.append(f"and {len(items) - MOST_ITEMS} more")
    conflicts = [own for own in result.goods.conflicts if index in own.boxes] if result.goods else []
    return lines + (conflict_lines(conflicts[0]) if conflicts else [])


def conflict_lines(conflict: Conflict) -> list[str]:
    grade = conflict.severity.replace("-", " ").capitalize()
    lines = [
        f"{grade}: {' and '.join(conflict.slots)} ({'; '.join(map(str, conflict.items))}).",
        f"Needed: {conflict.needed} ({conflict.clause}).",
        f"Found: {conflict.found}.",
    ]
    return [*lines, f"Note: {conflict.why}."] if conflict.why else lines


def _of_stack(result: Result, line: StackLine) -> list[str]:
    title = line.place.capitalize()
    for stack in result.lashing.stacks if result.lashing else ():
        if stack.line.key == line.key:
            check, use = stack.mass_check, stack.lashing_use
            left = f"{margin_text(check)} {'too heavy' if check.exceeded else 'left'}"
            lines = [title, _of_check(check), left] if result.asked("stack-weight") else [title]
            if result.asked("lashing"):
                lines.append(f"Lashing: {'not assessed' if isnan(use) else percent(use)}")
            return lines
    return [title, f"Limit {line.max_mass_t:g} t"]


def _of_bay(result: Result, bay: BayResult) -> list[str]:
    lines = [f"Bay {bay.group.label}", f"Containers: {len(bay.boxes):,}, {bay.mass_t:,.1f} t"]
    if bay.not_assessed < len(bay.boxes):
        lines.append(f"Lashing: {percent(bay.lashing_use)}")
    if bay.stacks and result.asked("stack-weight"):
        lines.append(f"Stack weight: {percent(bay.mass_use)}")
    if bay.not_assessed and result.asked("lashing"):
        lines.append(f"Not assessed: {bay.not_assessed:,}")
    if exceeded := sum(finding.severity == "exceeded" for finding in bay.findings):
        lines.append(f"Limits exceeded: {exceeded:,}")
    if grave := sum(own.severity != "warning" for own in bay.conflicts):
        lines.append(f"Conflicts of dangerous goods: {grave:,}")
    return lines
