"""The report of a loading condition: which sections it has, and in what order."""

from collections.abc import Collection, Sequence
from functools import partial

from lashing_app.advice.pieces import Piece
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.messages import report as messages
from lashing_app.planning.rigging import deck_slots
from lashing_app.report.blocks import prose
from lashing_app.report.document import PageFrame, Part, Progress, build_document
from lashing_app.report.sections.accelerations import accelerations
from lashing_app.report.sections.advice import advice as advice_pages
from lashing_app.report.sections.basis import basis
from lashing_app.report.sections.bay import bay_pages
from lashing_app.report.sections.gear import gear
from lashing_app.report.sections.hull import hull_state
from lashing_app.report.sections.inputs import inputs
from lashing_app.report.sections.overview import overview
from lashing_app.report.sections.rigging_sheet import rigging_sheet
from lashing_app.report.sections.stack_weights import stack_weights
from lashing_app.report.sections.torsion import torsion
from lashing_app.report.sections.verdict import HEADLINES, verdict
from lashing_app.report.sections.warnings import warnings
from lashing_app.report.sections.weights import other_weights


def condition_report(
    result: Result,
    *,
    summary: bool = False,
    bays: Collection[int] | None = None,
    acceptance: Acceptance | None = None,
    advice: Sequence[Piece] = (),
    progress: Progress | None = None,
) -> bytes:
    """The PDF of a result.

    `summary` leaves out the bays' own pages and stack weights, and `bays` keeps them for those bays alone.
    Either way the verdict and the findings are the whole ship's.
    """
    if bays is None:
        chosen = [] if summary else [bay for bay in result.bays if bay.boxes]
    else:
        chosen = _chosen_bays(result, bays)
    kind, scope = _kind(result), ""
    if result.lashing and (summary or bays is not None):
        numbers = ", ".join(f"{bay.group.number:02d}" for bay in chosen)
        kind = f"Partial {kind.lower()}" if chosen else f"{kind}, summary"
        scope = (
            f"This is a partial report: drawings and forces are printed for these bays only: {numbers}."
            if chosen
            else "This is a summary: the bays' drawings and forces are left out."
        ) + " The verdict and the findings are those of the whole ship."
    parts: list[Part] = [
        partial(verdict, result, scope, acceptance),
        *(partial(section, result) for section in (overview, warnings, inputs, gear, accelerations)),
        *(partial(hull_state, result, state) for state in result.states),
        *(partial(section, result) for section in (torsion, other_weights, basis)),
        partial(stack_weights, chosen),
        *(partial(bay_pages, result, bay, first=bay is chosen[0]) for bay in chosen),
        *_sheets(result, chosen),
        *(partial(advice_pages, piece) for piece in advice),
    ]
    return build_document(_frame(result, kind), parts, progress)


def advice_report(result: Result, advice: Sequence[Piece]) -> bytes:
    """Advice alone. Every page's foot still gives the verdict of the condition as it is."""
    return build_document(_frame(result, "Advice"), [partial(advice_pages, piece) for piece in advice])


def rigging_sheets(result: Result, progress: Progress | None = None) -> bytes:
    """A page for each bay with deck cargo. Every page's foot gives the condition's verdict."""
    parts = _sheets(result, result.bays) or [
        partial(prose, "No containers on deck: there is nothing to rig.")
    ]
    return build_document(_frame(result, "Rigging sheets"), parts, progress)


def _sheets(result: Result, bays: Sequence[BayResult]) -> list[Part]:
    loaded = [bay for bay in bays if deck_slots(result, bay)]
    return [partial(rigging_sheet, result, bay, first=bay is loaded[0]) for bay in loaded]


def _frame(result: Result, kind: str) -> PageFrame:
    title = result.condition.title or result.condition.header.file_name or "untitled condition"
    return PageFrame(result.ship, kind, title, HEADLINES[result.verdict])


def _kind(result: Result) -> str:
    if result.lashing is None:
        return "Loading report"
    return "Loading and lashing report" if result.states else "Lashing report"


def _chosen_bays(result: Result, numbers: Collection[int]) -> list[BayResult]:
    known = {bay for group in result.ship.bay_groups for bay in group.bays}
    if unknown := sorted(set(numbers) - known):
        listed = ", ".join(group.label for group in result.ship.bay_groups) or "none"
        raise InputError(
            *(messages.UNKNOWN_BAY.finding(bay=bay, ship=result.ship.name, bays=listed) for bay in unknown)
        )
    return [bay for bay in result.bays if not set(numbers).isdisjoint(bay.group.bays)]
