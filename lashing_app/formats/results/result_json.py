"""Results as JSON. Keys are only ever added; docs/reports.md lists them."""

from collections.abc import Iterable
from dataclasses import asdict

from lashing_app.calc.lashing.limits import standard_limits
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result, TorsionResult
from lashing_app.calc.model.result.lashing import LashingResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import rule_of
from lashing_app.formats.results.bulk_json import bulk_document
from lashing_app.formats.results.containers_json import ContainersWriter, container_record
from lashing_app.formats.results.goods_json import goods_document
from lashing_app.formats.results.hull_json import hull_document
from lashing_app.formats.results.json_values import (
    Document,
    attributes,
    beside_the_verdict,
    check_record,
    findings_list,
    number,
    ship_record,
    subject_record,
)
from lashing_app.present.conventions import conventions_of
from lashing_app.present.grouping import groups_of
from lashing_app.version import CALCULATION_VERSION, NAME, VERSION

FORMAT = 1
_OF_BAY = ("heeling_moment_knm", "aft_x_m", "aft_moment_knm", "fore_x_m", "fore_moment_knm")


def plan_document(condition: Condition) -> Document:
    return {
        "format": FORMAT,
        "plan": asdict(condition.header),
        "totals": _totals(condition),
        "containers": [container_record(box) for box in condition.containers],
        "lost_slots": [str(slot) for slot in condition.lost_slots],
        "findings": findings_list(condition.findings),
    }


def refusal_document(findings: Iterable[Finding]) -> Document:
    refusal = {"format": FORMAT, "verdict": "incomplete", "approved": False, "refused": True}
    return refusal | {"findings": findings_list(findings)}


def result_document(result: Result, writer: ContainersWriter | None = None) -> Document:
    ship, condition, lashing = result.ship, result.condition, result.lashing
    document: Document = {
        "format": FORMAT,
        "software": {"name": NAME, "version": VERSION, "calculation_version": CALCULATION_VERSION},
        "verdict": result.verdict,
        "headline": f"{result.verdict_word}: {result.headline}",
        "estimate_only": result.estimate_only,
        "scope": result.scope,
        "only": list(result.only),
        **beside_the_verdict(result),
        "subjects": [subject_record(subject) for subject in result.subjects],
        "approved": result.approved,
        "title": condition.title,
        "ship": ship_record(ship),
        "plan": asdict(condition.header),
        "totals": _totals(condition),
        "worst": {subject: check_record(check) for subject, check in result.worst.items()},
        "rule": None,
        "voyage": None,
        "motions": None,
        "containers": (writer or ContainersWriter()).write(result),
        "stacks": [],
        "torsion": [],
        "hull": result.hull and hull_document(result, result.hull),
        "hull_states": [hull_document(result, state) for state in result.states],
        "dangerous_goods": goods_document(result),
        "bulk": bulk_document(result),
        "not_checked": list(result.not_checked),
        "findings": findings_list(result.findings, result.rests_on),
        "finding_groups": _finding_groups(result),
    }
    if lashing:
        document |= _lashing(lashing)
        document["rule"] |= _in_force(ship)
    if result.torsion:
        document |= _torsion(result.torsion)
    return document


def _finding_groups(result: Result) -> list[Document]:
    places: dict[int, list[int]] = {}
    for at, finding in enumerate(result.findings):
        places.setdefault(id(finding), []).append(at)
    return [
        {
            "stack": group.stack and dict(zip(("bay", "row", "level"), group.stack, strict=True)),
            **attributes(group, "severity", "on_estimates"),
            "causes": [attributes(cause, "id", "text") for cause in group.causes],
            "message": group.sentence,
            "action": group.action,
            "findings": [places[id(finding)].pop(0) for finding in group.findings],
        }
        for group in groups_of(result)
    ]


def _totals(condition: Condition) -> Document:
    boxes = condition.containers
    return {
        "containers": len(boxes),
        "mass_t": number(condition.mass_t, 6),
        "slots": len({box.place for box in boxes}),
        "lost_slots": len(condition.lost_slots),
    }


def _in_force(ship: Ship) -> Document:
    limits_kn, _ = standard_limits(ship, rule_of(ship))
    return {
        "manual": (ship.rules and ship.rules.manual) or None,
        "conventions": {own.id: {"value": own.value, "source": own.source} for own in conventions_of(ship)},
        "lock_type": ship.deck and ship.deck.lock_type,
        "permitted_20_ft": [row.model_dump() for row in ship.hold.permitted_20_ft],
        "limits_kn": {name: number(limit_kn, 2) for name, limit_kn in limits_kn.items()},
    }


def _lashing(lashing: LashingResult) -> Document:
    clauses, motions = {name: lashing.clauses[name] for name in lashing.labels}, lashing.motions
    return {
        "rule": {"id": lashing.rule, "title": lashing.rule_title, "clauses": clauses},
        "voyage": {
            **attributes(lashing, "draught_m", "gm_m"),
            "assessed_at": [voyage._asdict() for voyage in lashing.assessed_at],
            **attributes(lashing, "route", "wind_speed_m_s"),
        },
        "motions": motions and {name: number(value, 6) for name, value in asdict(motions).items()},
        "stacks": [
            {
                **attributes(stack.line, "bay", "row", "level"),
                "mass_t": number(stack.mass_t, 6),
                "max_mass_t": stack.line.max_mass_t,
                "lashing_use": number(stack.lashing_use, 4),
            }
            for stack in lashing.stacks
        ],
    }


def _torsion(torsion: TorsionResult) -> Document:
    points = [
        {"name": at.name, "x_m": at.x_m, "moment_knm": number(check.value, 2), "limit_knm": check.limit}
        for at, check in torsion.points
    ]
    return {
        "torsion": points,
        "torsion_containers_only": torsion.containers_only,
        "torsion_bays": [
            {"bay": bay.group.number} | {name: number(getattr(bay, name), 2) for name in _OF_BAY}
            for bay in torsion.bays
        ],
    }
