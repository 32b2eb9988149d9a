"""The reports that the window offers for its condition."""

from collections.abc import Collection, Sequence
from functools import partial

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.ship import Ship
from lashing_app.desktop.prompts import Progress
from lashing_app.desktop.session import Session
from lashing_app.store.departures import acceptance_of

WHOLE = "Whole report"


def report_makers(session: Session, refusals: Sequence[Finding] = ()) -> dict[str, partial[bytes]]:
    """Each assesses the condition afresh, so no report can be of a stale result."""
    make = partial(_report, session.ship, session.condition, session.only, tuple(refusals))
    makers = {"Summary": partial(make, True, None)}
    failing = (
        [bay.group.number for bay in session.result.bays if bay.verdict != "pass"] if session.result else []
    )
    if failing and not session.stale:
        makers = {"Summary and the bays that do not pass": partial(make, False, failing)} | makers
    if session.bay:
        makers[f"Summary and bay {session.bay:02d}"] = partial(make, False, [session.bay])
    if session.bay and not (refusals or session.only):
        makers["Rigging sheets"] = partial(_rigging_sheets, session.ship, session.condition)
    if not session.only:
        makers["Summary and advice"] = partial(make, True, None, advised=True)
    return makers | {WHOLE: partial(make, False, None)}


def _rigging_sheets(ship: Ship, condition: Condition, progress: Progress) -> bytes:
    from lashing_app.report import rigging_sheets

    return rigging_sheets(assess(ship, condition), progress)


def _report(
    ship: Ship,
    condition: Condition,
    only: tuple[str, ...],
    refusals: tuple[Finding, ...],
    summary: bool,
    bays: Collection[int] | None,
    progress: Progress,
    advised: bool = False,
) -> bytes:
    from lashing_app.advice.pieces import all_advice
    from lashing_app.report import condition_report, error_report

    try:
        if refusals:
            raise InputError(*refusals)
        result = assess(ship, condition, only=only or None)
        accepted = None if only else acceptance_of(ship, condition)
        advice = all_advice(result, progress) if advised else []
        return condition_report(
            result, summary=summary, bays=bays, acceptance=accepted, advice=advice, progress=progress
        )
    except InputError as error:
        return error_report(error.findings, ship=ship, title=condition.title)  # An3-8
