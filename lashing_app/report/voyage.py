"""The report of a voyage: the rotation, what was found and restowed at each call, and each departure with its bays."""

from collections.abc import Callable, Collection
from functools import partial

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.voyage import Moment
from lashing_app.calc.voyage import VoyageResult
from lashing_app.calc.voyage.marks import marks_at
from lashing_app.present.papers import rotation
from lashing_app.present.papers.passage import clipped, leg_of
from lashing_app.present.voyage import rotation_table
from lashing_app.report.condition import chosen_bays
from lashing_app.report.departure import departure_page
from lashing_app.report.layout.blocks import Bookmark, notice, prose
from lashing_app.report.layout.document import Chunk, PageFrame, Progress, build_document
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.layout.styles import BODY_HEIGHT, SUBHEADING
from lashing_app.report.sections.bay import bay_drawings


def voyage_report(
    result: VoyageResult,
    *,
    acceptance_of: Callable[[Result], Acceptance | None] = lambda departure: None,
    bays: Collection[int] = (),
    progress: Progress | None = None,
) -> bytes:
    """The PDF. Every page's foot gives the verdict of the whole voyage.

    After each departure sheet are drawn the bays that do not pass there, and those in `bays`.
    """
    voyage, banner = result.course.voyage, rotation.paper_banner(result)

    def opening() -> list[Flowable]:
        return [
            Bookmark("Rotation"),
            *notice(banner, title_size=18),
            *flowables([rotation_table(result)]),
        ]

    def call_pages(number: int) -> list[Flowable]:
        return printed(rotation.call_sheet(result.calls[number], number))

    def departure_sheet(number: int) -> list[Flowable]:
        departure = result.calls[number].departure
        page = departure_page(
            departure, leg_of(departure.condition, voyage, Moment(number)), acceptance_of(departure)
        )
        first = [] if number else [Bookmark("Departure sheets")]
        return [CondPageBreak(BODY_HEIGHT - 1), *first, Bookmark(f"Call {number + 1}", 1), *page]

    def bay_page(number: int, bay: BayResult) -> list[Flowable]:
        call = result.calls[number]
        above = prose(
            f"Departure from call {number + 1}, {clipped(call.port, 30)}", SUBHEADING._replace(space_before=0)
        )
        page, *drawings = bay_drawings(call.departure, bay, above, marks_at(result.course, Moment(number)))
        return [page, Bookmark(f"Call {number + 1}, bay {bay.group.label}", 1), *drawings]

    parts: list[Chunk] = [opening, *(partial(call_pages, number) for number in range(len(result.calls)))]
    for number, call in enumerate(result.calls):
        parts.append(partial(departure_sheet, number))
        asked = {bay.group.number for bay in chosen_bays(call.departure, bays)}
        drawn = (
            bay
            for bay in call.departure.bays
            if bay.group.number in asked or (bay.boxes and bay.verdict != "pass")
        )
        parts += (partial(bay_page, number, bay) for bay in drawn)
    title = voyage.title or " – ".join(call.port for call in voyage.calls) or "untitled voyage"
    return build_document(PageFrame(result.course.ship, "Voyage", title, banner.title), parts, progress)
