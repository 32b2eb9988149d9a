"""Port limits: the ship's own operating limits (IACS UR L5 4.1.2), and those of the ports."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from lashing_app.calc.hull.flotation import draught_at
from lashing_app.calc.messages import Message
from lashing_app.calc.model.condition.loading import ARRIVAL, DEPARTURE
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.place import AtTankState
from lashing_app.calc.model.result.hull import Flotation, HullResult, TankResult
from lashing_app.calc.model.result.subject import PORTS_OWN_LIMITS, KeyFigure, SubjectResult
from lashing_app.calc.model.ship import Particulars
from lashing_app.calc.model.ship.hull import OperatingLimits, TankLimit
from lashing_app.calc.subjects import strength
from lashing_app.calc.subjects.base import Basis, Subject

OWN, PORTS = "Ship's operating limits (UR L5 4.1.2)", "The port's limit, as entered"

TOO_LIGHT = Message.criterion("draught-too-small", "Take ballast at that end of the ship.", 2)
TRIM = Message.criterion("trim-exceeded", "Shift ballast or cargo toward the higher end.", 2)
LIST = Message.criterion("list-exceeded", "Shift ballast or cargo to bring her upright.", 1)
TANK = Message(
    "tank-limit",
    "exceeded",
    "{check.name} of {check.place}{state} is {value} {check.unit}; it must be {bound} {limit}.",
    "Change what the tank holds, as the loading manual requires.",
    digits=2,
)
TOO_DEEP = Message.criterion("port-draught", "Bring her to an even keel, or take off ballast or cargo.", 2)
TOO_HIGH = Message.criterion("port-air-draught", "Take ballast, most of all under the highest point.", 2)
NOT_COMPUTED = Message(
    "port-limit-not-assessed",
    "not-assessed",
    "The port's limit on {state} was not assessed: {why}.",
    "Supply what is missing, or check that limit otherwise and clear it here.",
)
UNKNOWN_TANK = Message(
    "tank-limit-unknown",
    "not-assessed",
    "The ship's operating limits name the tank “{code}”, which she does not have.",
    "Have the code corrected in [hull.operating_limits] of ship.toml.",
)
_EXCEEDED = {
    **dict.fromkeys(("draught_fore", "propeller_immersion"), TOO_LIGHT),
    **dict.fromkeys(("least_filling", "greatest_filling", "least_density", "greatest_density"), TANK),
    **dict.fromkeys(("trim_by_stern", "trim_by_head"), TRIM),
    **{"list": LIST, "port_draught": TOO_DEEP, "air_draught": TOO_HIGH},
}


def _judge(basis: Basis) -> SubjectResult:
    ship, condition = basis.ship, basis.condition
    own = ship.hull.settings.operating_limits if ship.hull else OperatingLimits()
    ports = {
        DEPARTURE: (condition.max_draught_m, condition.max_air_draught_m),
        ARRIVAL: (condition.arrival_max_draught_m, condition.arrival_max_air_draught_m),
    }
    # The density is the departure port's. The arrival port may have that water or the sea's, so both count there.
    port_of = {at.name: at.tanks.name if at.tanks.name == ARRIVAL else at.name for at in condition.floatings}
    checks: list[Check] = []
    figures: list[KeyFigure] = []
    for state, afloat in basis.afloat:
        deepest_m, air_m = _deepest_m(ship.particulars, state, afloat), _air_draught_m(basis, own, afloat)
        figures.append(KeyFigure("greatest_draught_m", "Greatest draught", deepest_m, "m", state.state))
        most_m, most_air_m = ports.get(port_of[state.state], (None, None))
        if most_m is not None:
            checks.append(state.check("port_draught", "Greatest draught", deepest_m, most_m, "m", PORTS))
        if air_m is not None:
            figures.append(KeyFigure("air_draught_m", "Air draught", air_m, "m", state.state))
        if air_m is not None and most_air_m is not None:
            checks.append(state.check("air_draught", "Air draught", air_m, most_air_m, "m", PORTS))
        if not condition.harbour:
            checks += _of_the_sea(ship.particulars, own, state, afloat)
        checks += _of_any_waters(own, state)
    checks += _of_entered_draughts(basis)
    findings = list(_not_assessed(basis, own, ports))
    if not (checks or findings or (own.any_given and not basis.all_afloat)):
        reason = "The ship's data has no operating limits for this condition, and no port's were entered."
        return SUBJECT.result(skipped="not-checked", reason=reason, figures=figures)
    findings += basis.of_flotation
    leaves_out = [] if any(map(any, ports.values())) else [PORTS_OWN_LIMITS]
    if condition.harbour:
        findings.append(strength.HARBOUR.finding())
        leaves_out.append("draught, propeller and trim at sea")
    whole = basis.all_afloat and all(state.heel_deg is not None for state in basis.states)
    return SUBJECT.result(
        checks=checks, figures=figures, findings=findings, leaves_out=leaves_out, ran_whole=whole
    )


def _of_entered_draughts(basis: Basis) -> Iterator[Check]:
    condition = basis.condition
    if not basis.afloat and condition.draught_m and condition.max_draught_m:
        # Her ends may lie deeper than the typed draught, so this can fail but cannot pass.
        typed_m, most_m = condition.draught_m, condition.max_draught_m
        yield Check("Draught amidships", "typed", typed_m, most_m, "m", PORTS, id="port_draught")
    if condition.read_draughts_m and condition.max_draught_m:
        read_m, most_m = max(draught_m for _, draught_m in condition.read_draughts_m), condition.max_draught_m
        yield Check("Greatest draught read", "marks", read_m, most_m, "m", PORTS, id="port_draught")


def _deepest_m(size: Particulars, state: HullResult, afloat: Flotation) -> float:
    """At either perpendicular, or at the low bilge amidships, which is taken as square (ours)."""
    heel = math.radians(abs(state.heel_deg or 0))
    bilge_m = afloat.draught_m * math.cos(heel) + size.breadth_m / 2 * math.sin(heel)
    return max(afloat.draught_aft_m, afloat.draught_fore_m, bilge_m)


def _air_draught_m(basis: Basis, own: OperatingLimits, afloat: Flotation) -> float | None:
    """Of the ship's highest points and of the containers, whichever stands highest above the water."""
    if not own.highest_points:
        return None
    water_m = partial(
        draught_at, draught_m=afloat.draught_m, trim_m=afloat.trim_m, lbp_m=basis.ship.particulars.lbp_m
    )
    tops = [*((point.x_m, point.z_m) for point in own.highest_points), *basis.piles.tops_m]
    return max(z_m - water_m(x_m) for x_m, z_m in tops)


def _of_the_sea(
    size: Particulars, own: OperatingLimits, state: HullResult, afloat: Flotation
) -> Iterator[Check]:
    check = partial(state.check, clause=OWN)
    if (least_m := own.least_draught_fore_m) is not None:
        yield check("draught_fore", "Draught forward", afloat.draught_fore_m, least_m, "m", least=True)
    if screw := own.propeller:
        over_shaft_m = draught_at(screw.x_m, afloat.draught_m, afloat.trim_m, size.lbp_m) - screw.z_m
        percent, least = 100 * (over_shaft_m / screw.diameter_m + 0.5), screw.least_immersion_percent
        yield check("propeller_immersion", "Propeller immersion", percent, least, "%", least=True)
    for end, trim_m, most_m in (
        ("stern", afloat.trim_m, own.max_trim_by_stern_m),
        ("head", -afloat.trim_m, own.max_trim_by_head_m),
    ):
        if most_m is not None:
            # To the centimetre, so that an even keel meets a limit of nil.
            yield check(f"trim_by_{end}", f"Trim by the {end}", max(round(trim_m, 2), 0.0), most_m, "m")


def _of_any_waters(own: OperatingLimits, state: HullResult) -> Iterator[Check]:
    if own.max_list_deg is not None and state.heel_deg is not None:
        yield state.check("list", "List", abs(state.heel_deg), own.max_list_deg, "deg", OWN)
    for limit in own.tanks:
        for filled in state.tanks:
            if filled.tank.code in limit.codes:
                yield from (replace(check, usually_near=True) for check in _of_tank(limit, state, filled))


def _of_tank(limit: TankLimit, state: HullResult, filled: TankResult) -> Iterator[Check]:
    code = filled.tank.code
    check = partial(state.check, clause=OWN, place=f"tank {code}", at=AtTankState(code))
    if limit.least_percent is not None:
        yield check("least_filling", "Filling", filled.percent, limit.least_percent, "%", least=True)
    if limit.max_percent is not None:
        yield check("greatest_filling", "Filling", filled.percent, limit.max_percent, "%")
    if filled.volume_m3 and limit.least_density_t_m3 is not None:
        yield check(
            "least_density", "Density", filled.density_t_m3, limit.least_density_t_m3, "t/m³", least=True
        )
    if filled.volume_m3 and limit.max_density_t_m3 is not None:
        yield check("greatest_density", "Density", filled.density_t_m3, limit.max_density_t_m3, "t/m³")


def _not_assessed(
    basis: Basis, own: OperatingLimits, ports: dict[str, tuple[float | None, float | None]]
) -> Iterator[Finding]:
    floated = [state.state for state, _ in basis.afloat]
    for state, (most_m, most_air_m) in ports.items():
        if (most_m or most_air_m) and state not in floated:
            yield NOT_COMPUTED.finding(
                state=state, why="it needs that state's tanks, and hull tables that reach it"
            )
        elif most_air_m and not own.highest_points:
            yield NOT_COMPUTED.finding(state=state, why="the ship's data has no highest point")
    tanks = basis.ship.hull.tanks if basis.ship.hull else {}
    yield from (
        UNKNOWN_TANK.finding(code=code) for limit in own.tanks for code in limit.codes if code not in tanks
    )


SUBJECT = Subject("port-limits", "Port limits", _judge, _EXCEEDED)
