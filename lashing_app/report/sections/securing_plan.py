"""14.2.5.3: the gear, the sample conditions, and the fittings that they need."""

from collections.abc import Sequence

from reportlab.platypus import Flowable, Spacer

from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.result.lashing import StackResult
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.slot import ENDS, StackEnd
from lashing_app.drawing.bays.rigging import pattern_view
from lashing_app.planning.fittings import COUNTING_RULES, fittings_of, fittings_when_full
from lashing_app.planning.samples import Sample
from lashing_app.present.findings import notices
from lashing_app.present.sheet import Bullets, Cell, Cells, Column, Note, Sheet, Table, columns
from lashing_app.report.layout.blocks import Bookmark, Figure, heading, prose
from lashing_app.report.layout.fonts import shortened
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.layout.styles import BODY_HEIGHT, BODY_WIDTH, GUTTER, NOTE, SUBHEADING, TABLE_SIZE
from lashing_app.report.sections.bay import bay_drawings
from lashing_app.report.sections.stowage_plan import alike

PATTERNS_ACROSS = 7
STACK_COLUMNS = (
    Column("Bay, row", 8, "left"),
    Column("Masses from the bottom up, t", 27, "left"),
    Column("Total,\nt", 4.5),
    Column("Limit,\nt", 4.5, "centre"),
    Column("Rods fore / aft", 19, "left"),
)


def patterns(ship: Ship) -> list[Flowable]:
    story = heading("Lashing patterns", room=200)
    if not ship.patterns:
        said = "The ship's data has no lashing patterns: deck stacks stand on twistlocks alone."
        return story + prose(said)
    story += prose("14.2.5.3. Seen from astern, on 8 ft 6 in boxes. Boxes count from 1 at the bottom.", NOTE)
    width = (BODY_WIDTH - GUTTER * (PATTERNS_ACROSS - 1)) / PATTERNS_ACROSS
    fitting_m = ship.deck.fitting_height_m if ship.deck else 0.0
    views = [
        pattern_view(shortened(name, width, 7.5, True), pattern, fitting_m, width, 150)
        for name, pattern in ship.patterns.items()
    ]
    story += [Figure(*views[at : at + PATTERNS_ACROSS]) for at in range(0, len(views), PATTERNS_ACROSS)]

    def describe(line: StackLine) -> tuple[str, ...]:
        return *(line.pattern(end) or "no rods" for end in ENDS), ", ".join(line.other_patterns)

    heads = columns(("Bays", "Level", "Rows", "Fore end", "Aft end", "Also allowed"), "<<<<<<")
    rows = alike((line for line in ship.lines if line.level == "deck"), describe, join_bays=True)
    return story + flowables([Table("Where each is rigged", heads, rows)])


def fittings(ship: Ship, samples: Sequence[Sample]) -> list[Flowable]:
    counts = [
        ("Ship full, 40 ft wherever they go", fittings_when_full(ship, short=False)),
        ("Ship full, 20 ft wherever they go", fittings_when_full(ship, short=True)),
        *((f"Sample {s.case.name}", fittings_of(s.result, s.result.bays)) for s in samples if s.result),
    ]
    figures = [(name, [own.twistlocks, *(own.rods[r] for r in ship.rods), own.cones]) for name, own in counts]
    rows: list[Cells] = [[name, *(f"{n:,}" for n in own)] for name, own in figures]
    most = (f"{max(column):,}" for column in zip(*(own for _, own in figures), strict=True))
    rows.append([Cell(text, "strong") for text in ("Needed for any one of these", *most)])
    heads = ["Twistlocks", *(f"Rod {name},\nwith turnbuckle" for name in ship.rods), "Hold stacking\ncones"]
    full = (
        "The ship full is her nominal capacity in 8 ft 6 in boxes, with the normal patterns; other patterns may need "
        "other rods. It is a count, not a permitted stow."
    )
    table = Table("", [Column("Stow", 2, "left"), *(Column(h, 1) for h in heads)], rows, size=TABLE_SIZE)
    title = "14.2.5.3 asks for the least number of fittings. The rules of counting are our own:"
    return printed(Sheet("Fittings needed", [table, Bullets(title, (*COUNTING_RULES, full))]))


def _voyages(result: Result) -> str:
    """A typed draught and GM that read the same as computed ones are not repeated."""
    names: dict[str, list[str]] = {}
    for at in result.lashing.assessed_at if result.lashing else ():
        own = names.setdefault(f"draught {at.draught_m:.2f} m, GM {at.gm_m:.2f} m", [])
        if at.name != "typed":
            own.append(at.name)
    return "; ".join(f"{', '.join(own)} {figures}".strip() for figures, own in names.items())


def sample_list(samples: Sequence[Sample]) -> list[Flowable]:
    shown: list[Cells] = []
    for sample in samples:
        if (result := sample.result) and result.lashing:
            name, condition = Cell(sample.case.name, "strong"), sample.case.condition
            cargo = f"{len(condition.containers):,}", f"{condition.mass_t:,.1f}"
            shown.append([name, condition.title, _voyages(result), result.lashing.route, *cargo])
    missing = "NOT GIVEN: the ship's data has no test condition that is a permitted stow of containers."
    note = Note(missing, "plain")
    if shown:
        note = Note(
            "14.2.5.3. These test conditions were assessed again for this print, and every checked value is within its "
            "limit. Each holds only at its own draught and GM, on its own route, and rigged as shown."
        )
    heads = columns(("Sample", "Title", "Assessed at", "Route", "Containers", "Mass, t"), "<<<<>>")
    title = "Test conditions left out: none of these is a sample of a permitted stow"
    reasons = [[s.case.name, s.why_left_out] for s in samples if not s.result]
    left_out = Table(title, columns(("Test condition", "Why"), "<<"), reasons, panels=2)
    alarms = [
        alarm._replace(title=f"{alarm.title} (sample {sample.case.name})")
        for sample in samples
        if sample.result
        for alarm in notices([f for f in sample.result.findings if f not in sample.result.ship.findings])
    ]
    return printed(Sheet("Sample conditions", [note, Table("", heads, shown), *alarms, left_out]))


def sample_bay(name: str, result: Result, bay: BayResult, *, first: bool) -> list[Flowable]:
    route = result.lashing.route if result.lashing else ""
    caption = f"Sample {name}: {_voyages(result)}; route {route}"
    caption = shortened(caption, BODY_WIDTH, SUBHEADING.size, True)
    stacks = sorted(bay.stacks, key=lambda stack: (stack.line.level, stack.line.bay, stack.line.y_m))
    title = f"Sample {name}, bay {bay.group.label}: each stack's total and order of masses"
    rows = [_stack(result, stack) for stack in stacks]
    table = flowables([Table(title, STACK_COLUMNS, rows, panels=2, dense=True)])
    above = prose(caption, SUBHEADING._replace(space_before=0))
    # A short table shares the drawings' page, which are made smaller for it.
    height = sum(own.wrap(BODY_WIDTH, BODY_HEIGHT)[1] + own.getSpaceBefore() for own in table)
    reserved = [Spacer(0, height)] if height < BODY_HEIGHT / 4 else []
    page, *drawings = bay_drawings(result, bay, above=[*above, *reserved])
    section = [Bookmark(f"Sample {name}", 1)] if first else []
    return [page, *section, *(own for own in drawings if own not in reserved), *table]


def _stack(result: Result, stack: StackResult) -> Cells:
    line, masses_t = stack.line, [result.condition.containers[box].mass_t or 0.0 for box in stack.boxes]
    order = " · ".join(f"{mass_t:.1f}" for mass_t in masses_t)
    if (shared_t := stack.mass_t - sum(masses_t)) > 0.05:
        order += f" (and {shared_t:.1f} of the boxes that share the stack)"
    rods = ""
    if result.lashing and line.level == "deck":
        ends = (result.lashing.end(StackEnd(line.bay, line.row, end)) for end in ENDS)
        rods = " / ".join(end.pattern if end and end.rods else "none" for end in ends)
    place = Cell(f"{line.bay:02d} {line.row:02d} {line.level}", "strong")
    return [place, order, f"{stack.mass_t:.1f}", f"{line.max_mass_t:g}", rods]
