"""Grain: heel, GM and residual area after a shift of grain, by the International Grain Code."""

from collections.abc import Iterable, Iterator
from functools import partial

from lashing_app.calc.hull.grain import moment_in, shift_of
from lashing_app.calc.hull.holds import stow_all
from lashing_app.calc.messages import Message
from lashing_app.calc.model.condition.cargo_names import GRAIN, usual_cargo
from lashing_app.calc.model.condition.hold_cargo import HoldCargo
from lashing_app.calc.model.finding import Check, Finding
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.grain import GrainMoment, GrainResult, GrainShift
from lashing_app.calc.model.result.hull import HullResult, Stability
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.model.ship.hull import HullData
from lashing_app.calc.rules import grain_code as code
from lashing_app.calc.subjects.base import Basis, Subject, criterion_values

UNDER = Message.criterion(
    "grain-stability",
    "Fill slack holds or secure their surface, bring her upright, or lower the centre of gravity.",
)
NOT_ASSESSED = Message(
    "grain-not-assessed",
    "not-assessed",
    "Stability after a shift of grain was not assessed: {why}.",
    "Check it by the ship's grain loading manual, or have what is missing added to her data.",
)


def _judge(basis: Basis) -> SubjectResult:
    hull, condition = basis.ship.hull, basis.condition
    moments = [
        GrainMoment(weight.name, weight.grain_heeling_moment_tm)
        for weight in condition.weights
        if weight.grain_heeling_moment_tm
    ]
    if not (moments or any(own.kind == "grain" and own.mass_t for own in condition.cargo)):
        if any(map(_may_be_grain, condition.cargo)):
            return SUBJECT.result(
                skipped="not-applicable",
                reason="No cargo is given as grain.",
                leaves_out=["grain (the cargo's kind is not given)"],
            )
        return SUBJECT.result(skipped="not-applicable", reason="There is no grain.")
    if hull is None or hull.cross_curves is None:
        return SUBJECT.result(findings=[NOT_ASSESSED.finding(why="the ship's data has no cross curves")])
    of_holds, findings = _of_holds(basis, hull)
    return _after_the_shift(basis, hull, [*of_holds, *moments], findings)


def _after_the_shift(
    basis: Basis, hull: HullData, moments: list[GrainMoment], findings: list[Finding]
) -> SubjectResult:
    """`findings` are of the holds whose moment is unknown."""
    moment_tm = sum((own.moment_tm for own in moments), 0.0)
    checks, shifts, all_known = list[Check](), [], not findings
    for state, afloat in basis.afloat:
        assert state.stability  # she has cross curves
        shift = shift_of(state, state.stability, moment_tm)
        own = _checks(state, state.stability, afloat.gm_m, shift)
        # With a hold's moment unknown, the others can show that she fails, but give no figure to go by.
        checks += (check for check in own if all_known or check.exceeded)
        shifts += [shift] if all_known else []
        needed_deg = min(code.LAST_DEG, state.stability.flooding_deg or 90)
        if shift.end_deg == state.stability.heels_deg[-1] < needed_deg:
            findings.append(NOT_ASSESSED.finding(why=f"the cross curves end at {shift.end_deg:g}°"))
    angles = {"Flooding angle": hull.flooding_deg, "Deck edge angle": hull.deck_edge_deg}
    return SUBJECT.result(
        checks=checks,
        figures=(
            KeyFigure("heeling_moment_tm", "Grain heeling moment", moment_tm, "t·m", s.state) for s in shifts
        ),
        findings=[*findings, *basis.of_flotation],
        lacks=(f"{name} (not in the ship's data)" for name, table in angles.items() if table is None),
        ran_whole=basis.all_afloat,
        details=GrainResult(tuple(moments), tuple(shifts)),
    )


def _may_be_grain(own: HoldCargo) -> bool:
    """Only its density says otherwise, and that may be a grain's stowage factor in the wrong column."""
    unknown = own.kind_assumed and not usual_cargo(own.name)
    return bool(own.mass_t) and unknown and any(map(GRAIN.may_have, (own.density_t_m3, 1 / own.density_t_m3)))


def _of_holds(basis: Basis, hull: HullData) -> tuple[list[GrainMoment], list[Finding]]:
    moments, findings = [], []
    for stowed in basis.states[0].holds if basis.states else stow_all(hull, basis.condition.cargo):
        if not any(parcel.cargo.kind == "grain" for parcel in stowed.parcels):
            continue
        if moment := moment_in(stowed, hull.settings.grain.table_includes_slack):
            moments.append(moment)
        else:
            findings.append(
                NOT_ASSESSED.finding(why=f"the table of hold {stowed.hold.code} has no grain moments")
            )
    return moments, findings


def _checks(state: HullResult, gz: Stability, gm_m: float, shift: GrainShift) -> Iterator[Check]:
    check = partial(state.check, clause=code.CRITERIA)
    heel_deg = 90.0 if shift.heel_deg is None else shift.heel_deg
    most_deg = min(code.MOST_HEEL_DEG, gz.deck_edge_deg or 90)
    area, least_area = shift.residual_area_m_rad, code.LEAST_RESIDUAL_AREA_M_RAD
    yield check("grain_heel", "Heel after a shift of grain", heel_deg, most_deg, "deg")
    yield check("grain_gm", "GM with grain", gm_m, code.LEAST_GM_M, "m", least=True)
    yield check("grain_area", "Residual area with grain", area, least_area, "m·rad", least=True)


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    return criterion_values(checks)


SUBJECT = Subject("grain", "Grain", _judge, UNDER, _values)
