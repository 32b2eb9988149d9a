"""Load line: the draught, typed, read at the marks or computed, against the ship's greatest."""

from collections.abc import Iterable, Iterator

from lashing_app.calc.hull.flotation import displacement_range_t
from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.model.ship.hull import Hydrostatics
from lashing_app.calc.model.units import SEA_WATER_T_M3
from lashing_app.calc.subjects.base import YARDSTICKS, Basis, Subject, criterion_values

LCG_YARDSTICK_M = 50.0
"""1 % of it is the tolerance of IACS UR L5."""
LEAST_FULLNESS = 0.65
"""Volume over waterplane area and draught, for a ship with no tables: few hulls have less (ours)."""

OVER = Message.criterion("load-line", "Take off ballast or cargo.")
TYPED_OVER = Message(
    "draught-exceeded",
    "exceeded",
    "The draught of {value} m is over the ship's greatest, {limit} m.",
    "Check the figure. If it is right, take off cargo or ballast.",
    digits=2,
)


def _judge(basis: Basis) -> SubjectResult:
    deepest_m, typed_m = basis.ship.particulars.greatest_draught_m, basis.condition.draught_m
    if deepest_m is None:
        return SUBJECT.without_data("Load line (no summer draught)")
    checks = [check for state in basis.states for check in _computed(basis, state, deepest_m)]
    if typed_m is not None:
        checks.append(
            Check("Draught", "amidships", typed_m, deepest_m, "m", "Ship's data", id="typed_draught")
        )
    if read_m := basis.condition.read_draughts_m:
        # Marks are read to the centimetre.
        limit_m, clause = round(deepest_m + _allowance_m(basis, deepest_m), 2), "Ship's load line"
        checks.append(
            Check("Draught read amidships", "marks", read_m.mid, limit_m, "m", clause, id="read_draught")
        )
    return SUBJECT.result(
        checks=checks,
        figures=(
            KeyFigure("displacement_t", "Displacement", state.total.mass_t, "t", state.state)
            for state in basis.states
        ),
        findings=basis.of_flotation,
        ran_whole=basis.all_afloat if basis.ship.hull else bool(checks),
    )


def _allowance_m(basis: Basis, deepest_m: float) -> float:
    """How much she will rise from her load line on reaching the sea; from denser water she sinks."""
    lighter = 1 - basis.condition.water_density_t_m3 / SEA_WATER_T_M3
    if (hull := basis.ship.hull) is None:
        return lighter * deepest_m * (LEAST_FULLNESS if lighter > 0 else 1)
    at = Hydrostatics(*hull.hydrostatics.at(0, deepest_m).tolist())
    volume_m3 = at.displacement_t / hull.settings.table_density_t_m3
    return volume_m3 / at.waterplane_area_m2 * lighter / (1 - lighter)


def _computed(basis: Basis, state: HullResult, deepest_m: float) -> Iterator[Check]:
    hull, density, mass_t = basis.ship.hull, state.density_t_m3, state.total.mass_t
    if afloat := state.flotation:
        # In lighter water she may lie deeper, by as much as she will rise on reaching the sea.
        allowance_m = mass_t * (1 - density / SEA_WATER_T_M3) / (100 * afloat.tpc_t_cm)
        limit_m = deepest_m + max(allowance_m, 0)
        yield state.check("draught", "Draught amidships", afloat.draught_m, limit_m, "m", "Ship's load line")
    elif hull and mass_t > displacement_range_t(hull, density)[1]:
        # Too heavy for the tables to give a draught.
        allowed_t = float(density / hull.settings.table_density_t_m3 * hull.hydrostatics.at(0, deepest_m)[0])
        yield state.check(
            "displacement", "Displacement", mass_t, allowed_t, "t", "Ship's data", place="load line"
        )


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    length_m = YARDSTICKS["m"]
    for state in result.states:
        name, total = state.state, state.total
        if result.ship.hull:
            yield Value(name, "displacement_t", total.mass_t, result.ship.hull.settings.lightship.mass_t)
        yield Value(name, "lcg_m", total.x_m, LCG_YARDSTICK_M)
        if afloat := state.flotation:
            yield Value(f"{name}, aft", "draught_m", afloat.draught_aft_m, length_m)
            yield Value(f"{name}, amidships", "draught_m", afloat.draught_m, length_m)
            yield Value(f"{name}, fore", "draught_m", afloat.draught_fore_m, length_m)
    yield from criterion_values(check for check in checks if check.id == "draught")


SUBJECT = Subject(
    "load-line",
    "Load line",
    _judge,
    {"draught": OVER, "displacement": OVER, "read_draught": OVER, "typed_draught": TYPED_OVER},
    _values,
)
