"""Advice as JSON. Each piece is added to the document of the result that it is about."""

from collections.abc import Iterable

from lashing_app.advice.cure import Cure
from lashing_app.advice.harm import lapses
from lashing_app.advice.heel_and_torsion import SideTransfers
from lashing_app.advice.limits import Bounds, Limit, StowLimits
from lashing_app.advice.pieces import Piece
from lashing_app.advice.rolling import DANGERS, Rolling
from lashing_app.advice.sensitivity import Sensitivity
from lashing_app.calc.model.result import Result
from lashing_app.calc.rules import seakeeping
from lashing_app.formats.results.json_values import (
    Document,
    attributes,
    beside_the_verdict,
    check_record,
    findings_list,
    rounded,
)

COURSE_STEP_DEG = 10


def advice_document(pieces: Iterable[Piece]) -> Document:
    document: Document = {}
    for piece in pieces:
        match piece:
            case StowLimits():
                document["limits"] = _limits(piece)
            case Cure():
                document["cure"] = _cure(piece)
            case SideTransfers():
                document["ballast"] = _ballast(piece)
            case Sensitivity():
                document["sensitivity"] = _sensitivity(piece)
            case Rolling():
                document["rolling"] = _rolling(piece)
    return rounded({key: {"advice": True, **record} for key, record in document.items()})


def _limits(limits: StowLimits) -> Document:
    return {
        **_bounds(limits.ship),
        "min_gm_m": limits.least_gm_m,
        "bays": [{"bay": bay, **_bounds(bounds)} for bay, bounds in limits.bays.items()],
        "stacks": [attributes(at, "bay", "row") | _bounds(bounds) for at, bounds in limits.stacks.items()],
        "free_slots": [free._asdict() | {"slot": str(free.slot)} for free in limits.free_slots],
    }


def _bounds(bounds: Bounds) -> Document:
    def record(name: str, unit: str, limit: Limit) -> Document:
        place = None if limit.status == "no-limit" else limit.place
        governs = place and {"bay": place.bay, "row": place.row}
        return {f"max_{name}_{unit}": limit.figure, f"{name}_status": limit.status, f"{name}_stack": governs}

    return record("gm", "m", bounds.gm_m) | record("roll", "deg", bounds.roll_deg)


def _outcome(result: Result) -> Document:
    return {
        "verdict": result.verdict,
        "scope": result.scope,
        **beside_the_verdict(result),
        "worst": {subject: check_record(check) for subject, check in result.worst.items()},
        "heel_deg": {state.state: state.stability and state.stability.heel_deg for state in result.states},
    }


def _cure(cure: Cure) -> Document:
    steps = [
        {
            "kind": step.kind,
            "for": step.purpose,
            "segregates": step.segregates,
            "use_before": step.use_before,
            "use_after": step.use_after,
            "moves": [{"id": box.id, "from": box.place, "to": str(slot)} for box, slot in step.moves],
            "rigging": [end._asdict() | {"pattern": name} for end, name in step.rigging],
        }
        for step in cure.steps
    ]
    return {
        "before": _outcome(cure.before),
        "after": _outcome(cure.after),
        "boxes_moved": cure.boxes_moved,
        "cost": _cost(cure),
        "steps": steps,
        "uncured": findings_list(cure.uncured),
        "gave_up": cure.gave_up,
        "move_goods": cure.move_goods,
        "lapses": findings_list(lapses(cure.before, cure.after)),
    }


def _cost(cure: Cure) -> Document:
    ashore, cost = cure.ashore, cure.cost
    boxes = {"moved": cost.moved, "lifted": cost.lifted, "overstows": cost.overstows}
    return {
        "basis": ashore.basis,
        "port": ashore.port or None,
        "not_yet_aboard": None if ashore.basis == "unknown" else len(ashore.boxes),
        "restows": cost.restows,
        **{key: [{"id": box.id, "slot": box.place} for box in own] for key, own in boxes.items()},
        "covers": [{"name": cover.name, "bays": list(cover.bays)} for cover in cost.covers],
    }


def _ballast(ballasting: SideTransfers) -> Document:
    changes = [change._asdict() for change in ballasting.changes]
    before, after = ballasting.before, ballasting.after
    outcomes = {"before": _outcome(before), "after": _outcome(after)}
    return {"changes": changes, **outcomes, "lapses": findings_list(lapses(before, after))}


def _sensitivity(found: Sensitivity) -> Document:
    risks = [risk.place._asdict() | attributes(risk, "use", "chance", "worst_use") for risk in found.risks]
    return {
        **found.deviations._asdict(),
        "chance_of_any": found.chance_of_any,
        "wrong_masses": risks,
        "weak_fittings": [
            d.place._asdict() | {"check": check_record(d.check)} | attributes(d, "bearable_loss_percent")
            for d in found.dependences
        ],
        "mixed_doors": [
            own.place._asdict() | {"end": own.end._asdict()} | attributes(own, "walls", "use", "mixed_use")
            for own in found.doors.mixtures
        ],
        "mixed_doors_not_tried": [place._asdict() for place in found.doors.not_tried],
    }


def _rolling(rolling: Rolling) -> Document:
    seaway, length_m = rolling.seaway, rolling.result.ship.particulars.lbp_m
    waves = seaway and seaway._asdict() | {"wavelength_m": seakeeping.wavelength_m(seaway.wave_period_s)}
    return {
        "roll_period_s": rolling.period_s,
        "observed": rolling.observed,
        "near_percent": 100 * seakeeping.NEAR_SHARE,
        "waves": waves,
        "top_speed_kn": rolling.top_speed_knots,
        "surf_riding_above_kn": seakeeping.surf_riding_knots(length_m),
        "high_waves_above": dict(
            zip(("length_m", "height_m"), seakeeping.high_waves_m(length_m), strict=True)
        ),
        "courses": [
            {
                "course_deg": course,
                **{f"{danger}_kn": rolling.speeds_to_avoid(course, danger) for danger in DANGERS},
            }
            for course in (range(0, 360, COURSE_STEP_DEG) if seaway else ())
        ],
        "sloshing": findings_list(rolling.sloshing),
    }
