"""The ship's container stowage plan and securing plan (14.2.5.2 and 14.2.5.3), as one document."""

from collections.abc import Sequence
from functools import partial

from reportlab.platypus import Flowable

from lashing_app.calc.lashing.limits import standard_limits
from lashing_app.calc.model.records import Case
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import edition
from lashing_app.planning.gaps import gaps_in
from lashing_app.planning.samples import sample_of
from lashing_app.report.blocks import heading, notice, prose
from lashing_app.report.document import PageFrame, Part, Progress, build_document
from lashing_app.report.sections import securing_plan, stowage_plan
from lashing_app.report.sections.gear import gear_tables
from lashing_app.report.sections.inputs import particulars
from lashing_app.report.styles import NOTE


def ship_plans(ship: Ship, cases: Sequence[Case], progress: Progress | None = None) -> bytes:
    """The PDF. `cases` are the ship's test conditions, or none; only those that pass are shown."""
    parts: list[Part] = [partial(_opening, ship, cases)]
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
                parts += [
                    partial(securing_plan.sample_bay, sample.case.name, result, bay, first=bay is loaded[0])
                    for bay in loaded
                ]
    return build_document(PageFrame(ship, "Plans", "container stowage and securing"), parts, progress)


def _gear(ship: Ship) -> list[Flowable]:
    if ship.rules is None:
        return prose("Gear and limits are NOT GIVEN: the ship's data names no lashing rule.")
    rule = edition(ship.rules.lashing)
    tables = gear_tables(ship, *standard_limits(ship, rule), ship.patterns)
    return [*tables, *prose(f"14.2.5.3. Lashing loads follow {rule.TITLE}.", NOTE)]


def _opening(ship: Ship, cases: Sequence[Case]) -> list[Flowable]:
    story = heading("Container stowage and securing plans")
    story += prose(
        "The contents follow ClassNK's Rules, Part C, Part 2-1, 14.2.5.2 (stowage) and 14.2.5.3 (securing). "
        "They come from the "
        "ship's data and her test conditions. The program has no class approval, and printing these plans does not "
        "approve them. They do not replace the Cargo Securing Manual or the check of each condition."
    )
    if gaps := [f"{gap.message} {gap.action}" for gap in gaps_in(ship, cases)]:
        story += notice("unknown", "These plans are not complete", gaps)
    if ship.findings:
        story += notice("warning", "Remarks on the ship's data", [f.message for f in ship.findings])
    story.append(particulars(ship))
    return story + (prose(ship.approval.statement, NOTE) if ship.approval else [])
