"""A voyage on paper: its verdict, and each call's restows and findings."""

from lashing_app.calc.model.voyage import STAGES
from lashing_app.calc.voyage import CallResult, VoyageResult
from lashing_app.present import verdict
from lashing_app.present.findings import findings_table
from lashing_app.present.papers.departure import reservation
from lashing_app.present.papers.passage import Leg, clipped
from lashing_app.present.sheet import Alarm, Note, Part, Sheet, Table, columns
from lashing_app.present.voyage import scopes_of, voyage_headline

_DEPARTING = Leg("", ())


def paper_banner(result: VoyageResult) -> Alarm:
    """Its title is short enough for every page's foot, and has the departure sheets' reservations."""
    states = [own for call in result.calls for own in call.results.values()]
    title, tone = verdict.HEADLINES[result.verdict], verdict.TONES[result.verdict]
    reserved = dict.fromkeys(filter(None, (reservation(call.departure, _DEPARTING) for call in result.calls)))
    if result.verdict == "fail" and all(own.estimate_only for own in states if own.verdict == "fail"):
        title, tone = verdict.headline_of(next(own for own in states if own.estimate_only)), "unknown"
    elif result.verdict == "pass" and reserved:
        title, tone = f"{', '.join(reserved)}: this does not clear her for sea", "unknown"
    reason = voyage_headline(result)
    lines = [
        f"{reason[:1].upper()}{reason[1:]}.",
        *scopes_of(result),
        verdict.authority(result.calls[0].departure),
    ]
    return Alarm(tone, f"Voyage {title}", lines)


def call_sheet(call: CallResult, number: int) -> Sheet:
    parts: list[Part] = []
    for stage, own in call.results.items():
        parts.append(Note(f"{STAGES[stage]}: {own.scope}", "plain"))
    rows = [
        [arrived.id, arrived.size_type, arrived.discharge_port, arrived.place, sails.place]
        for arrived, sails in sorted(call.states.work.restows, key=lambda own: own.arrived.place)
    ]
    heads = columns(("Container", "Type", "For", "From slot", "To slot"), "<<<<<")
    parts.append(Table(f"Restows ({len(rows):,})", heads, rows, panels=3))
    for stage, own in call.results.items():
        parts.append(
            findings_table(f"Findings: {STAGES[stage].lower()} ({len(own.findings):,})", own.findings)
        )
    return Sheet(f"Call {number + 1}: {clipped(call.port, 30)}", parts)
