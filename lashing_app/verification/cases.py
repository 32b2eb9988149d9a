"""A test condition's result as a flat list of values, each with its allowable."""

from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from lashing_app.assessment import assess
from lashing_app.model.approval import Case, Value
from lashing_app.model.condition import Condition
from lashing_app.model.lashing_result import CHECK_LABELS, CHECKS, FORCES, LashingResult
from lashing_app.model.result import Result
from lashing_app.model.ship import Ship

DIGITS = 3
"""A newton or a kilogram. The last binary digits differ between processors."""

QUANTITIES = {
    **{f"{name}_kn": (label, "kN") for name, label in CHECK_LABELS.items()},
    "tension_kn": ("Tension of each rod", "kN"),
    "mass_t": ("Stack weight", "t"),
    "moment_knm": ("Torsion", "kN·m"),
}
"""Each quantity's label and unit. The keys are stored in signed files, so they never change."""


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


_SUBJECTS = (_containers, _rods, _stacks, _torsion)
