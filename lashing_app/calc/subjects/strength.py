"""Hull girder strength: still-water shear force and bending moment against the sea or harbour limits."""

from collections.abc import Iterable, Iterator

from lashing_app.calc.messages import Message
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.subjects.base import NO_HULL_TABLES, Basis, Subject

_OVER = "{check.name} at {check.place}{state} is {value} {check.unit}, {percent} of the limit of {limit} {check.unit}."
SHEAR = Message(
    "hull-shear",
    "exceeded",
    _OVER,
    "Even out the load between the holds and tanks on either side of that point.",
    digits=0,
)
BENDING = Message(
    "hull-bending",
    "exceeded",
    _OVER,
    "If she hogs (a positive moment), move weight toward midships; if she sags, toward the ends.",
    digits=0,
)
NO_BALANCE = Message(
    "strength-unbalanced",
    "not-assessed",
    "The ship could not be floated on her Bonjean curves{state}, so shear and bending were not assessed.",
    "Check the positions of the weights. If they are right, have the ship's Bonjean table checked.",
)
NO_STRENGTH_CASE = Message(
    "strength-case-missing",
    "not-assessed",
    "The ship's data has no {case} limits for shear and bending.",
    "Use the other set of limits, or have these added to the ship's data.",
)
HARBOUR = Message(
    "harbour-limits",
    "warning",
    "Shear and bending are compared with the harbour limits, and the ship's own limits on draught, propeller "
    "and trim are left out. This is no check for going to sea.",
    "Check the condition with the sea limits before departure.",
)


def _judge(basis: Basis) -> SubjectResult:
    hull, condition = basis.ship.hull, basis.condition
    if hull is None:
        return SUBJECT.without_data(NO_HULL_TABLES)
    findings = [HARBOUR.finding()] if condition.harbour and basis.states else []
    if not hull.has_strength_data:
        lack = "Shear and bending (no Bonjean curves, lightship strips or limits)"
        return SUBJECT.without_data(lack, findings)
    checks: list[Check] = []
    figures = []
    for state, _ in basis.afloat:
        if strength := state.strength:
            points = (*strength.points, strength.peaks.shear_nearest, strength.peaks.bending_nearest)
            checks += [*(point.shear for point in points), *(point.bending for point in points)]
            shear, bending = strength.peaks.greatest_shear.shear, strength.peaks.greatest_bending.bending
            figures.append(KeyFigure("shear_kn", "Greatest shear", shear.value, shear.unit, state.state))
            figures.append(
                KeyFigure("bending_knm", "Greatest bending", bending.value, bending.unit, state.state)
            )
        elif condition.strength_case in hull.strength_limits:
            findings.append(NO_BALANCE.finding(state=condition.on(state.state)))
        else:
            findings.append(NO_STRENGTH_CASE.finding(case=condition.strength_case))
    return SUBJECT.result(
        checks=checks,
        figures=figures,
        leaves_out=["strength at sea"] if condition.harbour else [],
        findings=(*findings, *basis.of_flotation),
        ran_whole=basis.all_afloat and all(state.strength for state in basis.states),
    )


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    """The peaks are shares of their limits, since a flat peak could lie at either of two places."""
    for state in result.states:
        if (strength := state.strength) is None:
            continue
        for point in strength.points:
            place = f"{state.state}, {point.name}"
            yield Value(place, "hull_shear_kn", point.shear.value, point.shear.limit)
            yield Value(place, "hull_bending_knm", point.bending.value, point.bending.limit)
        shear, bending = strength.peaks.shear_nearest.shear, strength.peaks.bending_nearest.bending
        yield Value(f"{state.state}, shear", "peak_use_percent", 100 * shear.ratio, 100)
        yield Value(f"{state.state}, bending", "peak_use_percent", 100 * bending.ratio, 100)


SUBJECT = Subject("strength", "Strength", _judge, {"hull_shear": SHEAR, "hull_bending": BENDING}, _values)
