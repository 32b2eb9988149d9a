"""A test condition's result as a flat list of values, each with its allowable."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.records import Case, Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import CHECK_LABELS
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import EDITIONS
from lashing_app.calc.subjects import subjects
from lashing_app.calc.subjects.lashing import force_values

DIGITS = 3
"""A newton or a kilogram. The last binary digits differ between processors."""

QUANTITIES = {
    **{f"{name}_kn": (label, "kN") for name, label in CHECK_LABELS.items()},
    **{f"{own.id}_kn": (own.label, "kN") for rule in EDITIONS.values() for own in rule.own_checks},
    "tension_kn": ("Tension of each rod", "kN"),
    "mass_t": ("Stack weight", "t"),
    "moment_knm": ("Torsion", "kN·m"),
    "displacement_t": ("Displacement", "t"),
    "draught_m": ("Draught", "m"),
    "lcg_m": ("LCG", "m"),
    "kg_m": ("KG", "m"),
    "gm_m": ("GM", "m"),
    "heel_deg": ("List", "deg"),
    "gz_m": ("GZ", "m"),
    "criterion_length_m": ("Criterion, length", "m"),
    "criterion_area_mrad": ("Criterion, area", "m·rad"),
    "criterion_angle_deg": ("Criterion, angle", "deg"),
    "hull_shear_kn": ("Hull shear force", "kN"),
    "hull_bending_knm": ("Hull bending moment", "kN·m"),
    "peak_use_percent": ("Peak of shear or bending", "%"),
    "use_percent": ("Use of a limit", "%"),
    "hidden_sea_m": ("Hidden sea ahead", "m"),
    "blind_sectors_deg": ("Blind sectors", "deg"),
    "conflicts": ("Conflicts of dangerous goods", ""),
}
"""Each quantity's label and unit. The keys are stored in signed files, so they never change."""


def record(ship: Ship, name: str, condition: Condition) -> Case:
    """Compute a test condition, with no list of substances. Raises `InputError` if the condition is refused."""
    return case_of(name, assess(replace(ship, goods_list=None), condition))


def case_of(name: str, result: Result) -> Case:
    values = (value for own in result.subjects for value in subjects()[own.id].values(result, own.checks))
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
        for force in force_values(result.lashing)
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
