"""The report of a voyage: the rotation, what was found and restowed at each call, and each departure sheet."""

from collections.abc import Callable
from functools import partial

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.voyage import Moment
from lashing_app.calc.voyage import VoyageResult
from lashing_app.present.papers import rotation
from lashing_app.present.papers.passage import leg_of
from lashing_app.present.voyage import rotation_table
from lashing_app.report.departure import departure_page
from lashing_app.report.layout.blocks import Bookmark, notice
from lashing_app.report.layout.document import Chunk, PageFrame, Progress, build_document
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.layout.styles import BODY_HEIGHT


def voyage_report(
    result: VoyageResult,
    *,
    acceptance_of: Callable[[Result], Acceptance | None] = lambda departure: None,
    progress: Progress | None = None,
) -> bytes:
    """The PDF. Every page's foot gives the verdict of the whole voyage."""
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

    numbers = range(len(result.calls))
    parts: list[Chunk] = [
        opening,
        *(partial(make, number) for make in (call_pages, departure_sheet) for number in numbers),
    ]
    title = voyage.title or " – ".join(call.port for call in voyage.calls) or "untitled voyage"
    return build_document(PageFrame(result.course.ship, "Voyage", title, banner.title), parts, progress)
