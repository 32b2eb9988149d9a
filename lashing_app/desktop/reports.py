"""The reports that the window offers for its condition."""

from collections.abc import Sequence
from functools import partial

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.desktop.prompts import Progress
from lashing_app.desktop.session import Session
from lashing_app.store.departures import acceptance_to_print

WHOLE = "Whole report"


def report_makers(session: Session, refusals: Sequence[Finding] = ()) -> dict[str, partial[bytes]]:
    """Each assesses the condition afresh, so no report can be of a stale result."""
    ship, condition, only = session.ship, session.condition, session.only

    def report(summary: bool, bays: list[int] | None, progress: Progress, advised: bool = False) -> bytes:
        from lashing_app.advice.pieces import all_advice
        from lashing_app.report import condition_report, error_report

        if refusals:
            return error_report(tuple(refusals), ship=ship, title=condition.title)
        try:
            result = assess(ship, condition, only=only or None)
            accepted = None if only else acceptance_to_print(ship, condition)
            advice = all_advice(result, progress) if advised else []
            return condition_report(
                result, summary=summary, bays=bays, acceptance=accepted, advice=advice, progress=progress
            )
        except InputError as error:
            return error_report(error.findings, ship=ship, title=condition.title)  # An3-8

    makers = {"Summary": partial(report, True, None)}
    bays = session.result.bays if session.result and not session.stale else ()
    if failing := [bay.group.number for bay in bays if bay.verdict != "pass"]:
        makers = {"Summary and the bays that do not pass": partial(report, False, failing)} | makers
    if session.bay:
        makers[f"Summary and bay {session.bay:02d}"] = partial(report, False, [session.bay])
    if session.bay and not (refusals or only):
        makers["Rigging sheets"] = partial(_rigging_sheets, ship, condition)
    if not only:
        makers["Summary and advice"] = partial(report, True, None, advised=True)
    return makers | {WHOLE: partial(report, False, None)}


def _rigging_sheets(ship: Ship, condition: Condition, progress: Progress) -> bytes:
    from lashing_app.report import rigging_sheets

    return rigging_sheets(assess(ship, condition), progress)
