"""Advice as figures, notes and tables, in one wording for paper, screen and terminal."""

from collections.abc import Sequence
from typing import NamedTuple

from lashing_app.advice.ballast import Ballasting
from lashing_app.advice.cure import Cure
from lashing_app.advice.limits import Limit, StowLimits
from lashing_app.advice.pieces import Piece
from lashing_app.advice.rolling import DANGERS, Rolling, rolling_of
from lashing_app.advice.sensitivity import Sensitivity
from lashing_app.advice.trial import BayStack, why_no_forces
from lashing_app.calc.model.finding import Finding, percent
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.rules import seakeeping
from lashing_app.messages import advice as messages

WEAKEST = 12


class Entry(NamedTuple):
    cells: tuple[str, ...]
    slot: str = ""
    """Where to look in the stow."""
    alarm: bool = False


class Grid(NamedTuple):
    title: str
    heads: tuple[str, ...]
    align: str
    """A < or > for each column."""
    rows: Sequence[Entry]
    annex: bool = False
    """A long list for reference, which follows the rest."""


class Sheet(NamedTuple):
    title: str
    figures: list[tuple[str, str]]
    notes: list[str]
    grids: list[Grid]


def sheet_of(piece: Piece) -> Sheet:
    match piece:
        case StowLimits():
            sheet = _limits(piece)
        case Cure():
            sheet = _cure(piece)
        case Ballasting():
            sheet = _ballast(piece)
        case Sensitivity():
            sheet = _sensitivity(piece)
        case Rolling():
            sheet = _rolling(piece)
    return sheet._replace(grids=[grid for grid in sheet.grids if grid.rows])


def _said(findings: Sequence[Finding]) -> list[str]:
    """What was found, and then what to do."""
    return [*(f.message for f in findings), *dict.fromkeys(f.action for f in findings)]


def _limits(limits: StowLimits) -> Sheet:
    title, result, (gm, roll) = "Limits of this stow", limits.result, limits.ship
    if reasons := why_no_forces(result):
        return Sheet(
            title, [("Greatest roll", roll.words("deg")), ("GM range", gm.words("m"))], _said(reasons), []
        )
    lashing = result.lashing
    assert lashing and lashing.motions
    design_deg = lashing.motions.roll_deg
    lowest: dict[BayStack, str] = {}
    for bay in result.bays:
        for stack in bay.stacks:
            lowest.setdefault(
                BayStack(bay.group.number, stack.line.row, stack.line.level), lashing.places[stack.boxes[0]]
            )

    def entry(first: str, gm: Limit, roll: Limit, *more: str) -> Entry:
        cells = first, roll.words("deg"), gm.words("m"), *more
        return Entry(cells, lowest.get(roll.place, "") if roll.place else "", not roll.value >= design_deg)

    gm_range = gm.words("m") if gm.figure is None else f"up to {gm.words('m')}"
    if gm.figure and limits.least_gm_m:
        gm_range = f"{limits.least_gm_m:.2f} to {gm.words('m')}" if limits.least_gm_m <= gm.figure else "none"
    figures = [
        ("Greatest roll", roll.words("deg")),
        ("The rule's roll", f"{design_deg:.1f}°"),
        ("Roll period", rolling_of(result).period_words),
        ("GM range", gm_range),
        ("GM now", " and ".join(f"{voyage.gm_m:.2f} m" for voyage in lashing.assessed_at)),
    ]
    notes = [f"{messages.LIMITS_UNKNOWN.text} {messages.LIMITS_UNKNOWN.action}"] * (not limits.complete)
    notes += [
        f"The {name} is limited by {limit.place}."
        for name, limit in (("roll", roll), ("GM", gm))
        if limit.place
    ]
    notes.append(
        f"Beyond these, a force on deck passes its limit. The wind is {lashing.wind_speed_m_s:g} m/s throughout."
    )
    stacks = [entry(f"{place.bay:02d} / {place.row:02d}", *bounds) for place, bounds in limits.stacks.items()]
    unknown = sum(not bounds.known for bounds in limits.stacks.values())
    bays = [
        entry(f"{bay:02d}", *own, f"{own.roll_deg.place.row:02d}" if own.roll_deg.place else "")
        for bay, own in limits.bays.items()
    ]
    free = [
        Entry(
            (
                str(f.slot),
                f.size_type,
                "none" if f.max_mass_t is None else f"{f.max_mass_t:.1f} t",
                f.limited_by,
            ),
            str(f.slot),
        )
        for f in limits.free_slots
    ]
    heads = "Bay / row", "Roll", "GM"
    grids = [
        Grid("Stacks not assessed", heads, "<>>", stacks[:unknown]),
        Grid("Weakest stacks", heads, "<>>", stacks[unknown:][:WEAKEST]),
        Grid("Each bay", ("Bay", *heads[1:], "Row"), "<>>>", bays),
        Grid(
            "The heaviest box for each free deck slot",
            ("Slot", "Size", "At most", "Because of"),
            "<<><",
            free,
            True,
        ),
        Grid("Every deck stack", heads, "<>>", sorted(stacks) if len(stacks) > WEAKEST else [], True),
    ]
    return Sheet(title, figures, notes, grids)


def _before_and_after(before: Result, after: Result) -> Grid:
    rows = [
        Entry((subject, percent(was.ratio), percent(now.ratio)), alarm=now.exceeded)
        for subject, was in before.worst.items()
        if (now := after.worst.get(subject))
    ]
    return Grid("Worst use, by a full assessment", ("Subject", "Before", "After"), "<>>", rows)


def _findings(title: str, findings: Sequence[Finding]) -> Grid:
    rows = [Entry((f.message, f.action), f.slot, f.severity == "exceeded") for f in findings]
    return Grid(title, ("Finding", "What to do"), "<<", rows)


def _cure(cure: Cure) -> Sheet:
    dropped = _said([f for f in cure.before.findings if f.code == messages.RIGGING_DROPPED.code])
    if not (cure.steps or cure.uncured):
        return Sheet("Cure", [], [*dropped, "The condition passes, and needs no cure."], [])
    figures = [
        ("Before", cure.before.verdict.upper()),
        ("With the changes", cure.after.verdict.upper()),
        ("Boxes moved", str(cure.boxes_moved)),
    ]
    outcome = (
        f"With the changes: {cure.after.headline}."
        if cure.steps
        else "No change of rods or stow was found that helps."
    )
    notes = dropped + (_said(why_no_forces(cure.before)) or [outcome])
    notes += ["The search ended on its budget. Apply these changes and ask again for more."] * cure.gave_up
    rows = []
    for number, step in enumerate(cure.steps, 1):
        slots = [box.place for box, _ in step.moves] or [
            str(Slot(end.bay, end.row, cure.before.ship.lowest_deck_tier)) for end, _ in step.rigging
        ]
        purpose = step.purpose, percent(step.use_before), percent(step.use_after)
        for at, (words, slot) in enumerate(zip(step.words, slots, strict=False)):
            rows.append(Entry(("", words, "", "", "") if at else (str(number), words, *purpose), slot))
    steps = Grid("Changes, in this order", ("Step", "Change", "For", "Before", "After"), "><<>>", rows)
    return Sheet(
        "Cure",
        figures,
        notes,
        [steps, _findings("Not cured", cure.uncured), _before_and_after(cure.before, cure.after)],
    )


def _ballast(ballasting: Ballasting) -> Sheet:
    if not ballasting.changes:
        return Sheet(
            "Ballast", [], ["No change is proposed: she needs none, or none was found that helps."], []
        )
    rows = [
        Entry((c.state, f"{c.name} ({c.code})", f"{c.before_t:,.1f} t", f"{c.after_t:,.1f} t"))
        for c in ballasting.changes
    ]
    grids = [
        Grid("Tanks to change", ("On", "Tank", "Now", "To be"), "<<>>", rows),
        _before_and_after(ballasting.before, ballasting.after),
    ]
    return Sheet("Ballast", [], [f"{effect}." for effect in ballasting.effects], grids)


def _sensitivity(found: Sensitivity) -> Sheet:
    title, doubts = "Wrong masses and worn fittings", found.doubts
    if found.chance_of_any is None:
        return Sheet(title, [], _said(why_no_forces(found.result)), [])
    figures = [
        (
            f"Some stack fails, with masses off by {doubts.scatter_percent:g} %",
            f"in {percent(found.chance_of_any)} of runs",
        ),
        (f"Stacks that fail with fittings {doubts.loss_percent:g} % weaker", f"{len(found.dependences):,}"),
    ]
    notes = [
        f"{doubts.runs} runs with seed {doubts.seed}. Each full box's mass is drawn from a normal distribution. "
        "The fittings are twistlocks and rods."
    ]
    risks = [
        Entry(
            (str(r.place), percent(r.chance), percent(r.use), percent(r.worst_use)), r.slot, r.chance >= 0.5
        )
        for r in found.risks
    ]
    weak = [
        Entry(
            (str(d.place), d.check.name, percent(d.check.ratio), f"{max(d.bearable_loss_percent, 0):.0f} %"),
            d.check.place,
            d.check.exceeded,
        )
        for d in found.dependences
    ]
    grids = [
        Grid(
            "Stacks that depend on right masses", ("Stack", "Fails in", "Use now", "Worst run"), "<>>>", risks
        ),
        Grid(
            "Stacks that depend on sound fittings",
            ("Stack", "Fitting", "Use now", "Loss it can bear"),
            "<<>>",
            weak,
        ),
    ]
    return Sheet(title, figures, notes, grids)


def _rolling(rolling: Rolling) -> Sheet:
    figures, courses = [("Roll period", rolling.period_words)], []
    if rolling.period_s is None:
        return Sheet("Rolling", figures, _said(why_no_forces(rolling.result)), [])
    notes = [
        "The roll period is the one observed."
        if rolling.observed
        else "The roll period is the range between two rules' formulas; time a few rolls to narrow it."
    ]
    if seaway := rolling.seaway:
        figures += [
            ("Waves", f"{seaway.wave_period_s:g} s from {seaway.waves_from_deg:03.0f}°"),
            ("Wavelength", f"{seakeeping.wavelength_m(seaway.wave_period_s):.0f} m"),
        ]
        notes.append(
            f"By {seakeeping.WAVES}, where the encounter period is within {percent(seakeeping.NEAR_SHARE)} of "
            "the roll period or of half of it. That width is our choice. "
            "It shows where resonance is possible, not how bad."
        )
        courses = [
            Entry((f"{course:03d}°", *(rolling.speed_words(course, danger) for danger in DANGERS)))
            for course in range(0, 360, 15)
        ]
    if rolling.result.states and not rolling.sloshing:
        notes.append("No slack tank sloshes with the roll.")
    speeds = Grid(
        "Speeds to avoid, in knots", ("Course", "Synchronous roll", "Parametric roll"), "<<<", courses
    )
    return Sheet(
        "Rolling", figures, notes, [speeds, _findings(f"Sloshing ({seakeeping.SLOSHING})", rolling.sloshing)]
    )
