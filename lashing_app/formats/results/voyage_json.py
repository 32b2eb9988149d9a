"""A voyage's results as JSON. Keys are only ever added; docs/voyage.md lists them."""

from lashing_app.calc.model.result import Result
from lashing_app.calc.voyage import CallResult, VoyageResult, is_unchecked
from lashing_app.formats.results.containers_json import ContainersWriter
from lashing_app.formats.results.hull_json import hull_document
from lashing_app.formats.results.json_values import Document, findings_list, number, ship_record
from lashing_app.formats.results.result_json import FORMAT, result_document
from lashing_app.present.voyage import voyage_headline


def voyage_document(result: VoyageResult) -> Document:
    writer = ContainersWriter()
    return {
        "format": FORMAT,
        "verdict": result.verdict,
        "headline": f"{result.verdict.upper()}: {voyage_headline(result)}",
        "approved": result.calls[0].departure.approved,
        "title": result.course.voyage.title,
        "ship": ship_record(result.course.ship),
        "calls": [_call_record(call, writer) for call in result.calls],
    }


def _call_record(call: CallResult, writer: ContainersWriter) -> Document:
    work = call.states.work
    return {
        "port": call.port,
        "verdict": call.verdict,
        "discharged": len(work.discharged),
        "loaded": len(work.loaded),
        "restows": len(work.restows),
        "restowed": [{"id": old.id, "from": old.place, "to": new.place} for old, new in work.restows],
        "covers_opened": [{"name": cover.name, "bays": list(cover.bays)} for cover in work.opened],
        "arrival": _summary(call.results.get("arrival")),
        "after_discharge": _summary(call.results.get("discharged")),
        "departure": result_document(call.departure, writer),
    }


def _summary(result: Result | None) -> Document | None:
    if result is None:
        return None
    condition, unchecked = result.condition, is_unchecked(result)
    return {
        "verdict": None if unchecked else result.verdict,
        "scope": "Nothing could be checked." if unchecked else result.scope,
        "totals": {"containers": len(condition.containers), "mass_t": number(condition.mass_t, 6)},
        "hull": result.hull and hull_document(result, result.hull),
        "findings": findings_list(result.findings, result.rests_on),
    }
