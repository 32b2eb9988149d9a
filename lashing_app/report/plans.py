"""The ship's container stowage plan and securing plan (14.2.5.2 and 14.2.5.3), as one document."""

from collections.abc import Sequence
from functools import partial

from reportlab.platypus import Flowable

from lashing_app.calc.model.records import Case
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import rule_of
from lashing_app.messages.notices import notice_kind
from lashing_app.planning.gaps import gaps_in
from lashing_app.planning.samples import sample_of
from lashing_app.present.findings import notices
from lashing_app.present.sheet import Alarm, Note, Part, Sheet
from lashing_app.present.ship import gear_sheet, ship_parts
from lashing_app.present.ship_goods import goods_data_parts
from lashing_app.report.layout.document import Chunk, PageFrame, Progress, build_document
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.sections import securing_plan, stowage_plan


def ship_plans(ship: Ship, cases: Sequence[Case], progress: Progress | None = None) -> bytes:
    """The PDF. `cases` are the ship's test conditions, or none; only those that pass are shown."""
    parts: list[Chunk] = [partial(_opening, ship, cases)]
    if ship.lines:
        samples = [sample_of(ship, case) for case in cases]
        sections = (stowage_plan.capacity, stowage_plan.places, stowage_plan.stack_limits)
        parts += [partial(section, ship) for section in (*sections, stowage_plan.sight_heights)]
        parts += [
            partial(_gear, ship),
            partial(securing_plan.patterns, ship),
            partial(securing_plan.fittings, ship, samples),
            partial(securing_plan.sample_list, samples),
        ]
        for sample in samples:
            if result := sample.result:
                loaded = [bay for bay in result.bays if bay.boxes]
                page = partial(securing_plan.sample_bay, sample.case.name, result)
                parts += [partial(page, bay, first=bay is loaded[0]) for bay in loaded]
    return build_document(PageFrame(ship, "Plans", "container stowage and securing"), parts, progress)


def _gear(ship: Ship) -> list[Flowable]:
    story = printed(gear_sheet(ship))
    if goods_data := goods_data_parts(ship):
        story += printed(Sheet("", goods_data))
    if ship.rules:
        story += flowables([Note(f"14.2.5.3. Lashing loads follow {rule_of(ship).title}.")])
    return story


def _opening(ship: Ship, cases: Sequence[Case]) -> list[Flowable]:
    text = (
        "The contents follow ClassNK's Rules, Part C, Part 2-1, 14.2.5.2 (stowage) and 14.2.5.3 (securing). They come "
        "from the ship's data and her test conditions. The program has no class approval, and printing these plans "
        "does not approve them. They do not replace the Cargo Securing Manual or the check of each condition."
    )
    parts: list[Part] = [Note(text, "plain")]
    if gaps := [f"{gap.message} {gap.action}" for gap in gaps_in(ship, cases)]:
        parts.append(Alarm("unknown", "These plans are not complete", gaps))
    parts += notices(ship.findings)
    if remarks := [finding.message for finding in ship.findings if not notice_kind(finding)]:
        parts.append(Alarm("near", "Remarks on the ship's data", remarks))
    return printed(Sheet("Container stowage and securing plans", parts + ship_parts(ship)))
