"""What is refused in a condition, and what is only remarked on."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from operator import attrgetter

import numpy as np

from lashing_app.calc.assessment.loading_inputs import loading_errors
from lashing_app.calc.messages import load_list
from lashing_app.calc.messages import voyage as messages
from lashing_app.calc.messages.manual import WIND_WITH_TABLE
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.slot import ENDS
from lashing_app.calc.model.units import SEA_WATER_T_M3
from lashing_app.calc.rules import rule_of

LEAST_DRAUGHT_SHARE = 0.1
"""Of the depth. No hull floats that high, even empty."""
MOST_WIND_M_S = 100.0
BOX_RANGES = {
    "mass_t": ("mass", 0.0, 1000.0, "t"),
    "height_m": ("height", 0.05, 10.0, "m"),
    "over_height_m": ("cargo over-height", 0.0, 20.0, "m"),
    "stacking_rating_t": ("stacking rating", 1.0, 1000.0, "t"),
    "racking_rating_kn": ("racking rating", 1.0, 1000.0, "kN"),
    "max_top_load_t": ("greatest mass on top", 0.0, 1000.0, "t"),
    "centre_height_m": ("centre of gravity", 0.05, 10.0, "m"),
}


def errors_in(ship: Ship, condition: Condition) -> list[Finding]:
    return [*voyage_errors(ship, condition), *container_errors(condition), *other_errors(ship, condition)]


def other_errors(ship: Ship, condition: Condition) -> list[Finding]:
    return [*rigging_errors(ship, condition), *loading_errors(ship, condition)]


def can_float(ship: Ship, condition: Condition) -> bool:
    """Whether draught and GM can be computed: there are hull tables, and tanks are given if she has any."""
    return ship.hull is not None and (
        not ship.hull.tanks or all(state.fillings for state in condition.tank_states)
    )


def new_errors(
    ship: Ship, before: Condition, after: Condition, new_boxes: list[Container] | None = None
) -> list[Finding]:
    """What an edit has made wrong. A draught or GM that is not entered yet is no error of the edit."""
    edited = replace(
        after, containers=tuple(after.boxes_new_since(before) if new_boxes is None else new_boxes)
    )
    allowed = {
        *errors_in(ship, replace(before, containers=())),
        messages.NO_DRAUGHT.finding(),
        messages.NO_GM.finding(),
    }
    return [error for error in errors_in(ship, edited) if error not in allowed]


def voyage_errors(ship: Ship, condition: Condition, only: Collection[str] = ()) -> Iterator[Finding]:
    """Each range is tested as "not within", which NaN fails too. Only the lashing needs a draught and GM."""
    size, draught_m, gm_m, wind_m_s = (
        ship.particulars,
        condition.draught_m,
        condition.gm_m,
        condition.wind_speed_m_s,
    )
    needed = ship.lines and not can_float(ship, condition) and (not only or "lashing" in only)
    least_m = LEAST_DRAUGHT_SHARE * size.depth_m
    if draught_m is None and needed:
        yield messages.NO_DRAUGHT.finding()
    if draught_m is not None and not least_m <= draught_m < size.depth_m:
        yield messages.BAD_DRAUGHT.finding(value=draught_m, ship=ship.name, least=least_m, most=size.depth_m)
    if gm_m is None and needed:
        yield messages.NO_GM.finding()
    if gm_m is not None and not 0 < gm_m <= size.breadth_m:
        yield messages.BAD_GM.finding(value=gm_m, ship=ship.name, most=size.breadth_m)
    if ship.rules and condition.route and condition.route not in ship.rules.routes:
        yield messages.BAD_ROUTE.finding(
            route=condition.route, ship=ship.name, routes=", ".join(ship.rules.routes)
        )
    if wind_m_s is not None and not 0 <= wind_m_s <= MOST_WIND_M_S:
        yield messages.BAD_WIND.finding(value=wind_m_s, most=MOST_WIND_M_S)
    if wind_m_s is not None and ship.rules and rule_of(ship).loads.wind_speed_m_s is None:
        yield WIND_WITH_TABLE.finding(value=wind_m_s, ship=ship.name)


def container_errors(condition: Condition, manifest: Manifest | None = None) -> Iterator[Finding]:
    manifest = manifest or Manifest(condition.containers)
    _, lightest_t, heaviest_t, _ = BOX_RANGES["mass_t"]
    odd = np.flatnonzero(~((manifest.mass_t >= lightest_t) & (manifest.mass_t <= heaviest_t))).tolist()
    boxes = [condition.containers[at] for at in sorted({*odd, *manifest.special})]
    for attribute, (name, least, most, unit) in BOX_RANGES.items():
        values = map(attrgetter(attribute), boxes)
        for box, value in zip(boxes, values, strict=True):
            if value is not None and not least <= value <= most:
                yield messages.BAD_BOX_VALUE.finding(
                    slot=box.place, box=box.name, name=name, value=value, least=least, most=most, unit=unit
                )


def rigging_errors(ship: Ship, condition: Condition) -> Iterator[Finding]:
    for key, choice in condition.rigging.items():
        bay, row, _ = key.in_column()
        unknown = []
        if key.end not in ENDS or not any(
            (b, row, "deck") in ship.line_index for b in (bay - 1, bay, bay + 1)
        ):
            unknown.append("a deck stack")
        if not isinstance(choice, str):
            unknown += [f"the rod “{rod.rod}”" for rod in choice.rods if rod.rod not in ship.rods]
        elif choice and choice not in ship.patterns:
            unknown.append(f"the pattern “{choice}”")
        for what in dict.fromkeys(unknown):
            yield messages.BAD_RIGGING.finding(end=key, what=what, ship=ship.name)


def remarks_on(ship: Ship, condition: Condition, cargo_t: float) -> Iterator[Finding]:
    size = ship.particulars
    if ship.lines and not (condition.containers or condition.cargo):
        yield messages.EMPTY.finding()
    if condition.ashore:
        yield load_list.ASHORE.finding(count=len(condition.ashore))
    if condition.containers and not ship.lines:
        yield messages.NO_STACKS.finding(ship=ship.name, count=len(condition.containers))
    if (draught_m := condition.draught_m) is not None:
        most_t = SEA_WATER_T_M3 * size.lbp_m * size.breadth_m * draught_m * (size.block_coefficient or 1)
        if cargo_t > most_t:
            yield messages.CANNOT_FLOAT.finding(value=draught_m, displacement_t=most_t, cargo_t=cargo_t)
    if condition.gm_m is not None and condition.gm_m > size.breadth_m / 4:
        yield messages.HIGH_GM.finding(value=condition.gm_m)
    if ship.rules and condition.wind_speed_m_s is not None:
        rule_m_s = rule_of(ship).loads.wind_speed_m_s
        if rule_m_s and condition.wind_speed_m_s < rule_m_s:
            yield messages.LOW_WIND.finding(value=condition.wind_speed_m_s, rule=rule_m_s)
