"""An3-2 (2): what was entered for a condition."""

from collections.abc import Iterator
from typing import Any

from lashing_app.calc.model.condition import INPUTS
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.declared import Input
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import DraughtAndGm
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.planning.rigging import special_rigging
from lashing_app.present.numbers import digits_for, figure
from lashing_app.present.sheet import Facts, Note, Part, Table, columns


def source_of(typed: bool) -> str:
    return "typed" if typed else "computed"


def input_parts(result: Result) -> Iterator[Part]:
    condition = result.condition
    entered = [
        (declared.label, _entered(declared, value))
        for name, declared in INPUTS.items()
        if (value := getattr(condition, name)) is not None
        and (result.ship.hull or declared.topic != "loading")
    ]
    yield Facts("Condition, as entered", [*entered, *_plan_and_cargo(result)])
    if result.lashing and result.asked("lashing"):
        yield from _assessed_at(result.lashing.assessed_at, result.lashing.motions is not None)
    if condition.lost_slots:
        yield Note("Slots lost to over-size cargo: " + ", ".join(map(str, condition.lost_slots)))
    rigged = [
        [str(end), "rods listed in the condition" if isinstance(rods, Pattern) else rods or "no rods"]
        for end, rods in special_rigging(result)
    ]
    yield Table("Stack ends not rigged as normal", columns(("Stack end", "Rigged with"), "<<"), rigged, 3)
    rated = [_ratings(box) for box in condition.containers if box.is_rated]
    heads = "Slot", "Container", "Stacking, t", "Racking, kN", "On top, t", "Centre, m"
    yield Table("Containers with a rating of their own", columns(heads, "<<>>>>"), rated, 2)


def _ratings(box: Container) -> list[str]:
    limits = box.stacking_rating_t, box.racking_rating_kn, box.max_top_load_t
    return [box.place, box.id, *(figure(own, "", 1) for own in limits), figure(box.centre_height_m, "", 2)]


def _entered(declared: Input, value: Any) -> str:
    match declared.kind:
        case "number":
            return figure(value, declared.unit, digits_for(declared.unit))
        case "switch":
            return "yes" if value else "no"
        case "marks":
            return ", ".join(f"{draught_m:.2f} m {name}" for name, draught_m in value)
        case "tanks" | "weights" | "cargo":
            return f"{len(value):,} listed" if value else ""
    return str(value)


def _plan_and_cargo(result: Result) -> Iterator[tuple[str, str]]:
    header, boxes = result.condition.header, result.condition.containers
    yield "Plan, before any edits", ", ".join(filter(None, (header.file_name, header.format)))
    yield "Ship named in the plan", ", ".join(filter(None, (header.vessel, header.call_sign, header.imo)))
    yield "Voyage", header.voyage
    yield "Departure port", header.departure_port
    yield "Next port", header.next_port
    if result.lashing or boxes:
        yield "Containers", f"{len(boxes):,}"
        yield "Their mass", figure(result.condition.mass_t, "t", 3)
        yield "Live reefers", str(sum(box.temperature_c is not None for box in boxes))
        yield "With dangerous goods", str(sum(bool(box.dangerous_goods) for box in boxes))
        yield "Over-size", str(sum(box.over_size for box in boxes))


def _assessed_at(points: tuple[DraughtAndGm, ...], motions: bool) -> Iterator[Part]:
    several = len(points) > 1
    rows = []
    for at in points:
        name = at.name.capitalize() + (" (governs)" if several and at is points[0] else "")
        draught = f"{at.draught_m:.2f} m, {source_of(at.draught_typed)}"
        rows.append([name, draught, f"{at.gm_m:.2f} m, {source_of(at.gm_typed)}"])
    heads = "Voyage", "Draught amidships", "GM, corrected for free surfaces"
    yield Table("The lashing was assessed at", columns(heads, "<<<"), rows)
    if several:
        said = " The design motions are those of the one that governs." if motions else ""
        yield Note(f"Each force is the greatest over all of these.{said}")
