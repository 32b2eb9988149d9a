"""An3-3: a bay's cross-sections, followed by its forces."""

from collections.abc import Sequence
from dataclasses import replace

from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.slot import ENDS
from lashing_app.calc.voyage.marks import NO_MARKS, WorkMarks
from lashing_app.drawing.bays.contents import column_bay, drawn_boxes
from lashing_app.drawing.bays.section import SectionOptions, bay_section
from lashing_app.drawing.bays.symbols import Symbols, legend
from lashing_app.drawing.shapes import Area, Drawing, Shape
from lashing_app.present.forces import force_tables
from lashing_app.report.layout.blocks import Bookmark, Figure, framed
from lashing_app.report.layout.fonts import width_of
from lashing_app.report.layout.sheets import flowables
from lashing_app.report.layout.styles import BODY, BODY_HEIGHT, BODY_WIDTH, GUTTER, HEADING, NOTE, PALETTE

TITLE_HEIGHT = 29.0
HALF_WIDTH = (BODY_WIDTH - GUTTER) / 2


def bay_pages(result: Result, bay: BayResult, *, first: bool, marks: WorkMarks = NO_MARKS) -> list[Flowable]:
    page, *drawings = bay_drawings(result, bay, marks=marks)
    section = [Bookmark("Bay by bay")] if first else []
    tables = flowables(force_tables(result, bay))
    return [page, *section, Bookmark(f"Bay {bay.group.label}", 1), *drawings, *tables]


def bay_drawings(
    result: Result, bay: BayResult, above: Sequence[Flowable] = (), marks: WorkMarks = NO_MARKS
) -> list[Flowable]:
    """A page break if one is needed, then `above`, the title, both ends and the key."""
    key = legend(BODY_WIDTH, 6, PALETTE, work=marks.has_signs)
    around = TITLE_HEIGHT + key.height + sum(part.height + part.getSpaceAfter() for part in above)
    options = SectionOptions(HALF_WIDTH, BODY_HEIGHT - around - 4, palette=PALETTE, marks=marks)
    sections = Figure(*(bay_section(result, bay, replace(options, end=end)) for end in ENDS), space_after=0)
    title = Figure(_title(result, bay), space_after=0)
    return [CondPageBreak(around + sections.height + 3.5), *above, title, sections, Figure(key)]


def _title(result: Result, bay: BayResult) -> Drawing:
    name, said = f"Bay {bay.group.label}", [f"{len(bay.boxes)} containers, {bay.mass_t:,.1f} t"]
    if bay.not_assessed < len(bay.boxes):
        said.append(f"lashing {percent(bay.lashing_use)}")
    if bay.stacks and result.asked("stack-weight"):
        said.append(f"stack weight {percent(bay.mass_use)}")
    if bay.not_assessed:
        said.append(f"{bay.not_assessed} NOT ASSESSED")
    if missing := len(bay.boxes) - len(drawn_boxes(result, bay)):
        said.append(f"{missing} not drawn for want of a place")
    after_name = width_of(name, HEADING.size, True) + 10
    shapes: list[Shape] = [HEADING.at(0, 8, name), BODY.at(after_name, 9.5, " · ".join(said))]
    badge = Area(BODY_WIDTH - 110, 1, 110, 14)
    if result.over_on_estimates(bay.findings):
        shapes += framed(badge, "OVER ON ESTIMATES", 8.5, PALETTE.unknown, 2)
    elif bay.verdict == "fail":
        shapes += Symbols(PALETTE, 8.5).flagged(badge, "LIMITS EXCEEDED")
    else:
        complete = bay.verdict == "pass" and not bay.not_assessed
        within = "within limits" if result.asked("stack-weight") else "lashing within limits"
        text, colour = (within, PALETTE.good) if complete else ("INCOMPLETE", PALETTE.unknown)
        shapes += framed(badge, text, 8.5, colour, 0.6 if complete else 2)
    for number, end in enumerate(ENDS):
        bays = dict.fromkeys((column_bay(bay.group, end), bay.group.number))
        shown = " and ".join(f"{own:02d}" for own in bays if own in bay.group.bays)
        caption = f"{end.capitalize()} end ({shown}) from astern, starboard right. Boxes: mass (t) and use."
        shapes.append(NOTE.at(number * (HALF_WIDTH + GUTTER) + HALF_WIDTH / 2, 23, caption, "centre"))
    return Drawing(BODY_WIDTH, TITLE_HEIGHT, tuple(shapes))
