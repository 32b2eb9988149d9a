"""The report of a loading condition: which sections it has, and in what order."""

from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.voyage.marks import NO_MARKS, WorkMarks
from lashing_app.messages import report as messages
from lashing_app.planning.rigging import deck_slots, special_rigging
from lashing_app.present import verdict
from lashing_app.present.basis import basis_sheet
from lashing_app.present.findings import notices, warnings_sheet
from lashing_app.present.holds import cargo_sheets
from lashing_app.present.inputs import input_parts
from lashing_app.present.loading import other_weights, state_sheets
from lashing_app.present.overview import overview_sheet
from lashing_app.present.sheet import Note, Part, Sheet
from lashing_app.present.ship import gear_sheet, ship_parts
from lashing_app.present.subjects import sheets_of, stack_weight
from lashing_app.report.layout.blocks import Bookmark, notice, prose
from lashing_app.report.layout.document import Chunk, PageFrame, Progress, build_document
from lashing_app.report.layout.fonts import shortened
from lashing_app.report.layout.one_page import OnePage
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.layout.styles import BODY_HEIGHT, BODY_WIDTH, HEADING, NOTE
from lashing_app.report.sections.bay import bay_pages
from lashing_app.report.sections.rigging_sheet import rigging_sheet

if TYPE_CHECKING:  # advice is slow to import, and most reports have none
    from lashing_app.advice.limits import StowLimits
    from lashing_app.advice.pieces import Piece


def condition_report(
    result: Result,
    *,
    summary: bool = False,
    bays: Collection[int] | None = None,
    marks: WorkMarks = NO_MARKS,
    acceptance: Acceptance | None = None,
    advice: Sequence["Piece"] = (),
    progress: Progress | None = None,
) -> bytes:
    """The PDF of a result.

    `summary` leaves out the bays' own pages and stack weights, and `bays` keeps them for those bays alone.
    Either way the verdict and the findings cover every bay. A partial check shows no acceptance.
    """
    if bays is None:
        chosen = [] if summary else [bay for bay in result.bays if bay.boxes]
    else:
        chosen = chosen_bays(result, bays)
    kind, scope = _kind(result), ""
    if result.lashing and (summary or bays is not None):
        numbers = ", ".join(f"{bay.group.number:02d}" for bay in chosen)
        kind = f"{kind}, chosen bays" if chosen else f"{kind}, summary"
        scope = (
            f"This is a partial report: drawings and forces are printed for these bays only: {numbers}."
            if chosen
            else "This is a summary: the bays' drawings and forces are left out."
        )
        covered = "every bay, in the subjects asked for" if result.only else "the whole ship"
        scope += f" The verdict and the findings are those of {covered}."
    drawn = chosen if result.asked("lashing") else []
    parts: list[Chunk] = [
        partial(_page_one, result, scope, None if result.only else acceptance),
        *(partial(printed, sheet) for sheet in _sheets(result, chosen)),
        *(partial(bay_pages, result, bay, first=bay is drawn[0], marks=marks) for bay in drawn),
        *_rigging(result, [] if result.only else chosen),
        *(partial(_advice, piece) for piece in advice),
    ]
    return build_document(frame_of(result, kind, verdict.headline_of(result)), parts, progress)


def _page_one(result: Result, scope: str, acceptance: Acceptance | None) -> list[Flowable]:
    parts: list[Part] = [*notices(result.findings)]
    if acceptance:
        parts.append(verdict.accepted(result, acceptance))
    if scope:
        parts.append(Note(scope, "strong"))
    parts += verdict.verdict_parts(result)
    return [Bookmark("Verdict"), *notice(verdict.banner(result), title_size=18), *flowables(parts)]


def _sheets(result: Result, bays: Sequence[BayResult]) -> Iterator[Sheet]:
    """The stack weights come last, and only for these bays."""
    if result.bays and (result.asked("lashing") or result.asked("stack-weight")):
        yield overview_sheet(result)
    yield warnings_sheet(result)
    yield Sheet("Ship and condition", [*ship_parts(result.ship), *input_parts(result)])
    if result.lashing and result.asked("lashing"):
        rigging = special_rigging(result)
        yield gear_sheet(result.ship, {str(end): rods for end, rods in rigging if isinstance(rods, Pattern)})
    subjects = [own.id for own in result.subjects if own.id != "stack-weight"]
    of_subjects = [sheet for id in subjects for sheet in sheets_of(result, id)]
    yield from (sheet for sheet in of_subjects if not sheet.state)
    for state in result.states:
        yield from state_sheets(result, state)
        yield from (sheet for sheet in of_subjects if sheet.state == state.state)
    yield from cargo_sheets(result)
    yield from other_weights(result)
    yield basis_sheet(result)
    if result.asked("stack-weight"):
        yield from stack_weight.sheets_for(result, bays)


def _advice(piece: "Piece", above: Sequence[Part] = ()) -> list[Flowable]:
    from lashing_app.advice.limits import StowLimits
    from lashing_app.present.advice import advice_sheets

    first, *rest = advice_sheets(piece)
    if isinstance(piece, StowLimits):
        return [CondPageBreak(BODY_HEIGHT - 1), Bookmark(first.title), *bridge_card(piece), *printed(*rest)]
    return printed(first._replace(parts=[*above, *first.parts]), *rest)


def bridge_card(limits: "StowLimits") -> list[Flowable]:
    """The limits' first sheet, on one page with the notices."""
    from lashing_app.present.advice import advice_sheets

    card = advice_sheets(limits)[0]
    body = flowables([*notices(limits.result.findings), *card.parts])
    return [OnePage([*prose(card.title, HEADING._replace(space_before=0)), *body])]


def advice_report(result: Result, advice: Sequence["Piece"]) -> bytes:
    """Advice alone, under the notices. Every page's foot still gives the verdict of the condition as it is."""
    above = notices(result.findings)
    parts = [partial(_advice, piece, above if piece is advice[0] else ()) for piece in advice]
    return build_document(frame_of(result, "Advice"), parts)


def rigging_sheets(result: Result, progress: Progress | None = None) -> bytes:
    """A page for each bay with deck cargo, after one of any notices. Every page's foot gives the verdict."""
    if result.asked("lashing"):
        parts, nothing = _rigging(result, result.bays), "No containers on deck: there is nothing to rig."
    else:
        parts, nothing = [], "The lashing was not checked, so there are no rigging sheets."
    parts = parts or [partial(prose, nothing)]
    if alarms := notices(result.findings):
        parts.insert(0, partial(flowables, [verdict.banner(result), *alarms]))
    return build_document(frame_of(result, "Rigging sheets"), parts, progress)


def _rigging(result: Result, bays: Sequence[BayResult]) -> list[Chunk]:
    loaded = [bay for bay in bays if deck_slots(result, bay)]
    return [partial(rigging_sheet, result, bay, first=bay is loaded[0]) for bay in loaded]


def frame_of(result: Result, kind: str, status: str = "") -> PageFrame:
    """A document with no verdict page has the verdict's scope in its foot. Every foot names the notices."""
    title = result.condition.title or result.condition.header.file_name or "untitled condition"
    status = status or shortened(result.scope, BODY_WIDTH - 30, NOTE.size, True)
    caveats = [verdict.partial_words(result.only), *(alarm.title for alarm in notices(result.findings))]
    caveat = " · ".join(filter(None, caveats))
    return PageFrame(result.ship, kind, title, status, shortened(caveat, BODY_WIDTH * 0.6, NOTE.size, True))


def _kind(result: Result) -> str:
    if result.lashing is None or not result.asked("lashing"):
        return "Loading report"
    return "Loading and lashing report" if result.states else "Lashing report"


def chosen_bays(result: Result, numbers: Collection[int]) -> list[BayResult]:
    known = {bay for group in result.ship.bay_groups for bay in group.bays}
    if unknown := sorted(set(numbers) - known):
        listed = ", ".join(group.label for group in result.ship.bay_groups) or "none"
        raise InputError(
            *(messages.UNKNOWN_BAY.finding(bay=bay, ship=result.ship.name, bays=listed) for bay in unknown)
        )
    return [bay for bay in result.bays if not set(numbers).isdisjoint(bay.group.bays)]
