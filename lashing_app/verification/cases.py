"""A test condition's result as a flat list of values, each with its allowable."""

from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.records import Case, Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.result.lashing import CHECK_LABELS, CHECKS, FORCES, LashingResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import solas

DIGITS = 3
"""A newton or a kilogram. The last binary digits differ between processors."""

QUANTITIES = {
    **{f"{name}_kn": (label, "kN") for name, label in CHECK_LABELS.items()},
    "tension_kn": ("Tension of each rod", "kN"),
    "mass_t": ("Stack weight", "t"),
    "moment_knm": ("Torsion", "kN·m"),
    "displacement_t": ("Displacement", "t"),
    "draught_m": ("Draught", "m"),
    "lcg_m": ("LCG", "m"),
    "kg_m": ("KG", "m"),
    "gm_m": ("GM", "m"),
    "heel_deg": ("Heel", "deg"),
    "gz_m": ("GZ", "m"),
    "criterion_length_m": ("Criterion, length", "m"),
    "criterion_area_mrad": ("Criterion, area", "m·rad"),
    "criterion_angle_deg": ("Criterion, angle", "deg"),
    "hull_shear_kn": ("Hull shear force", "kN"),
    "hull_bending_knm": ("Hull bending moment", "kN·m"),
    "peak_use_percent": ("Peak of shear or bending", "%"),
    "hidden_sea_m": ("Hidden sea ahead", "m"),
    "blind_sectors_deg": ("Blind sectors", "deg"),
}
"""Each quantity's label and unit. The keys are stored in signed files, so they never change."""

_CRITERIA = {"m": "criterion_length_m", "m·rad": "criterion_area_mrad", "deg": "criterion_angle_deg"}
_YARDSTICKS = {"m": 5.0, "m·rad": 0.12, "deg": 30.0}
_LCG_YARDSTICK_M = 50.0
"""Flotation and stability have no greatest allowable value, so these stand in for one.

1 % of each is the least tolerance of IACS UR L5: 5 cm, 0.0012 m·rad and 50 cm. The angle is our own choice.
"""
_GZ_STEP_DEG = 10


def record(ship: Ship, name: str, condition: Condition) -> Case:
    """Compute a test condition. Raises `InputError` if the condition is refused."""
    return case_of(name, assess(ship, condition))


def case_of(name: str, result: Result) -> Case:
    values = (value for subject in _SUBJECTS for value in subject(result))
    return Case(name, result.condition, result.verdict, _tidy(values))


def unlimited_forces(result: Result) -> tuple[Value, ...]:
    """The forces that have no limit where they are, such as lift in a hold, with an ordinary box's limit.

    They are not stored, but a society's table may list them.
    """
    if result.lashing is None:
        return ()
    ordinary_kn = dict(result.lashing.standard_limits_kn)
    if rods := result.ship.rods:
        ordinary_kn["rod"] = min(ordinary_kn.get("rod", np.inf), *(rod.swl_kn for rod in rods.values()))
    # With no such fitting on board there is no limit to borrow, so the strictest one stands in.
    strictest_kn = min(ordinary_kn.values())
    return _tidy(
        force._replace(allowable=ordinary_kn.get(force.quantity.removesuffix("_kn"), strictest_kn))
        for force in _forces(result.lashing)
        if force.allowable == np.inf
    )


def nth_place(place: str, count: int) -> str:
    """Flat racks share a slot, and bulkheads may share a name."""
    return place if count == 1 else f"{place} #{count}"


def _tidy(values: Iterable[Value]) -> tuple[Value, ...]:
    seen: Counter[tuple[str, str]] = Counter()
    tidied = []
    for place, quantity, value, allowable in values:
        seen[place, quantity] += 1
        figures = round(float(value), DIGITS) + 0.0, round(float(allowable), DIGITS)
        tidied.append(Value(nth_place(place, seen[place, quantity]), quantity, *figures))
    return tuple(tidied)


def _forces(lashing: LashingResult) -> Iterator[Value]:
    """The greater end's force and the lower end's limit, since a tie could make either end the worse."""
    forces_kn = np.hstack([lashing.forces_kn, lashing.values_kn[:, :, len(FORCES) :].max(axis=1)]).tolist()
    limits_kn = lashing.limits_kn.min(axis=1).tolist()
    for box in np.flatnonzero(lashing.boxes.assessed).tolist():
        for name, force_kn, limit_kn in zip(CHECKS, forces_kn[box], limits_kn[box], strict=True):
            yield Value(lashing.places[box], f"{name}_kn", force_kn, limit_kn)


def _containers(result: Result) -> Iterator[Value]:
    if result.lashing:
        yield from (force for force in _forces(result.lashing) if force.allowable != np.inf)


def _rods(result: Result) -> Iterator[Value]:
    if result.lashing:
        table = result.lashing.end_table
        for rod in np.argsort(table.rod_end, kind="stable").tolist():
            spec = table.rod_specs[rod]
            name = " ".join(filter(None, (f"tier {spec.tier}", spec.casting, spec.kind, spec.side)))
            place = f"{table.keys[table.rod_end[rod]]}, {name}"
            yield Value(place, "tension_kn", table.rod_tension_kn[rod], table.rod_limit_kn[rod])


def _stacks(result: Result) -> Iterator[Value]:
    for stack in result.lashing.stacks if result.lashing else ():
        yield Value(stack.line.place, "mass_t", stack.mass_t, stack.line.max_mass_t)


def _torsion(result: Result) -> Iterator[Value]:
    for point, check in result.torsion.points if result.torsion else ():
        yield Value(point.name, "moment_knm", check.value, check.limit)


def _flotation(ship: Ship, state: HullResult) -> Iterator[Value]:
    name, total, length_m = state.state, state.total, _YARDSTICKS["m"]
    if ship.hull:
        yield Value(name, "displacement_t", total.mass_t, ship.hull.settings.lightship.mass_t)
    yield Value(name, "lcg_m", total.x_m, _LCG_YARDSTICK_M)
    yield Value(name, "kg_m", total.z_m, length_m)
    if afloat := state.flotation:
        yield Value(name, "gm_m", afloat.gm_m, length_m)
        yield Value(f"{name}, aft", "draught_m", afloat.draught_aft_m, length_m)
        yield Value(f"{name}, amidships", "draught_m", afloat.draught_m, length_m)
        yield Value(f"{name}, fore", "draught_m", afloat.draught_fore_m, length_m)


def _stability(state: HullResult) -> Iterator[Value]:
    """A criterion's limit is a value of its own, since some limits are computed too."""
    name = state.state
    if curve := state.stability:
        if curve.heel_deg is not None:
            yield Value(name, "heel_deg", curve.heel_deg, _YARDSTICKS["deg"])
        # Always to starboard: for an upright ship the last binary digit would choose the side.
        for heel_deg in range(_GZ_STEP_DEG, round(curve.heels_deg[-1]) + 1, _GZ_STEP_DEG):
            gz_m = float(np.interp(heel_deg, curve.heels_deg, curve.gz_m))
            yield Value(f"{name}, {heel_deg} deg", "gz_m", gz_m, _YARDSTICKS["m"])
    for check in (*state.checks.get("Draught", ()), *state.checks.get("Stability", ())):
        quantity, yardstick = _CRITERIA[check.unit], _YARDSTICKS[check.unit]
        yield Value(f"{name}, {check.name}", quantity, check.value, yardstick)
        yield Value(f"{name}, {check.name}, limit", quantity, check.limit, yardstick)


def _strength(state: HullResult) -> Iterator[Value]:
    """The peaks are shares of their limits, since a flat peak could lie at either of two places."""
    if strength := state.strength:
        for point in strength.points:
            place = f"{state.state}, {point.name}"
            yield Value(place, "hull_shear_kn", point.shear.value, point.shear.limit)
            yield Value(place, "hull_bending_knm", point.bending.value, point.bending.limit)
        for subject in ("Shear", "Bending"):
            use = max(check.ratio for check in state.checks[subject])
            yield Value(f"{state.state}, {subject.lower()}", "peak_use_percent", 100 * use, 100)


def _sight_line(state: HullResult) -> Iterator[Value]:
    if sight := state.sight_line:
        blind_deg = sum(end - start for start, end in sight.blind_sectors_deg)
        yield Value(state.state, "hidden_sea_m", sight.hidden_m, sight.limit_m)
        yield Value(state.state, "blind_sectors_deg", blind_deg, solas.MOST_SECTORS_DEG)


def _hull(result: Result) -> Iterator[Value]:
    for state in result.states:
        yield from (
            *_flotation(result.ship, state),
            *_stability(state),
            *_strength(state),
            *_sight_line(state),
        )


_SUBJECTS = (_containers, _rods, _stacks, _torsion, _hull)
