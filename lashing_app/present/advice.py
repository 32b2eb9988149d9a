"""Advice as figures, notes and tables, in one wording for paper, screen and terminal."""

from collections.abc import Iterator, Sequence
from functools import partial

from lashing_app.advice.cure import Cure
from lashing_app.advice.doors import MOST_TIERS, MixedDoors
from lashing_app.advice.harm import lapses
from lashing_app.advice.heel_and_torsion import SideTransfers
from lashing_app.advice.limits import NOT_IN_TABLE, Bounds, StowLimits
from lashing_app.advice.pieces import NOTICE, Piece
from lashing_app.advice.rolling import DANGERS, RESONANCES, Rolling, rolling_of
from lashing_app.advice.segregation import grave_conflicts
from lashing_app.advice.sensitivity import Sensitivity
from lashing_app.advice.trial import BayStack, beyond_manual, why_no_forces
from lashing_app.calc.model.finding import Finding, percent
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.slot import Slot
from lashing_app.calc.rules import seakeeping
from lashing_app.drawing.charts.polar import polar_diagram
from lashing_app.messages import advice as messages
from lashing_app.present.cure_cost import cost_notes, cost_table
from lashing_app.present.numbers import figure, flagged
from lashing_app.present.papers.bridge import holds_for
from lashing_app.present.papers.seaway import following_sea_words, resonance_words
from lashing_app.present.sheet import (
    Bullets,
    Column,
    Entry,
    Note,
    Part,
    Picture,
    Sheet,
    Table,
    Tile,
    Tiles,
    columns,
    texts_of,
)
from lashing_app.present.verdict import before_and_after

WEAKEST = 12
BRIDGE_SIZE = 11.0
"""The page of limits is read on a bulkhead, from a step away."""


def sheet_of(piece: Piece) -> Sheet:
    match piece:
        case StowLimits():
            return _limits(piece)
        case Cure():
            return _cure(piece)
        case SideTransfers():
            return _ballast(piece)
        case Sensitivity():
            return _sensitivity(piece)
        case Rolling():
            return _rolling(piece)


def advice_sheets(piece: Piece) -> list[Sheet]:
    """For paper: marked as advice, and with the long lists on pages of their own."""
    sheet = sheet_of(piece)
    lists = [table for table in sheet.tables if table.dense]
    parts = [Note(NOTICE), *(part for part in sheet.parts if not (isinstance(part, Table) and part.dense))]
    return [
        Sheet(f"Advice: {sheet.title.lower()}", parts, own_page=bool(sheet.tables)),
        Sheet("Advice: stacks and free slots", lists, own_page=True),
    ]


def _sheet(title: str, figures: Sequence[tuple[str, str]], notes: Sequence[str], *parts: Part) -> Sheet:
    tiles = Tiles([Tile(*pair) for pair in figures])
    return Sheet(title, [tiles, *(Note(note, "plain") for note in notes), *parts])


def _table(title: str, heads: Sequence[str], sides: str, rows: Sequence[Entry]) -> Table:
    return Table(title, columns(heads, sides), rows, panels=0, size=8)


def _entry(cells: Sequence[str], slot: str, alarm: bool) -> Entry:
    return Entry([flagged(cells[0], alarm), *cells[1:]], slot)


def _said(findings: Sequence[Finding]) -> list[str]:
    """What was found, and then what to do."""
    return [*(f.message for f in findings), *dict.fromkeys(f.action for f in findings)]


def _limits(limits: StowLimits) -> Sheet:
    title, result, (gm, roll) = "Limits of this stow", limits.result, limits.ship
    if reasons := why_no_forces(result):
        figures = [("Greatest roll", roll.words("deg")), ("GM range", gm.words("m"))]
        return _sheet(
            title,
            figures[1:] if roll == NOT_IN_TABLE else figures,
            _said(reasons),
            *holds_for(result),
        )
    lashing = result.lashing
    assert lashing
    motions, gms_m = lashing.motions, [voyage.gm_m for voyage in lashing.assessed_at]
    lowest: dict[BayStack, str] = {}
    for bay in result.bays:
        for stack in bay.stacks:
            place = BayStack(bay.group.number, stack.line.row, stack.line.level)
            lowest.setdefault(place, lashing.places[stack.boxes[0]])

    def entry(first: str, own: Bounds, *more: str) -> Entry:
        slot = lowest.get(own.leading.place, "") if own.leading.place else ""
        if motions:
            cells = first, own.roll_deg.words("deg"), own.gm_m.words("m"), *more
            return _entry(cells, slot, not own.roll_deg.allows(motions.roll_deg))
        by = {"table-end": "her manual", "limit": "a force", "always-fails": "a force"}.get(
            own.gm_m.status, ""
        )
        alarm = own.gm_m != NOT_IN_TABLE and not own.gm_m.allows(max(gms_m))
        return _entry((first, own.gm_m.words("m"), by, *more), slot, alarm)

    rolling = rolling_of(result)
    figures = [
        ("Roll period", rolling.period_words),
        ("GM range", _gm_range(limits)),
        ("GM now", _gm_now(gms_m)),
    ]
    heads = "Bay / row", "GM", "Set by"
    if motions:
        figures = [
            ("Greatest roll", roll.words("deg")),
            ("The rule's roll", f"{motions.roll_deg:.1f}°"),
            *figures,
        ]
        heads = "Bay / row", "Roll", "GM"
    notes = list(_notes_on(limits, lashing.wind_speed_m_s))
    stacks = [entry(f"{place.bay:02d} / {place.row:02d}", bounds) for place, bounds in limits.stacks.items()]
    unknown = sum(not bounds.known for bounds in limits.stacks.values())
    bays = [
        entry(f"{bay:02d}", own, f"{own.leading.place.row:02d}" if own.leading.place else "")
        for bay, own in limits.bays.items()
    ]
    unassessed = "Stacks not assessed" + (
        f": the first {WEAKEST} of {unknown:,}" if unknown > WEAKEST else ""
    )
    tables = [
        _table(unassessed, heads, "<>>", stacks[:unknown][:WEAKEST]),
        _table("Weakest stacks", heads, "<>>", stacks[unknown:][:WEAKEST]),
        _table("Each bay", ("Bay", *heads[1:], "Row"), "<>>>", bays),
    ]
    every = sorted(stacks, key=texts_of) if len(stacks) > WEAKEST else []
    lists = _free_slots(limits), Table("Every deck stack", columns(heads, "<>>"), every, panels=0, dense=True)
    seaway = Bullets(
        f"In a seaway ({seakeeping.WAVES})", [resonance_words(rolling), *following_sea_words(rolling)]
    )
    large = (table._replace(size=BRIDGE_SIZE) for table in tables)
    return _sheet(title, figures, notes, *holds_for(result), *large, seaway, *lists)


def _notes_on(limits: StowLimits, wind_m_s: float | None) -> Iterator[str]:
    gm, roll = limits.ship
    if beyond := beyond_manual(limits.result):
        yield from (*_said(beyond), "No mass is given for the free slots until then.")
    elif not limits.complete:
        yield f"{messages.LIMITS_UNKNOWN.text} {messages.LIMITS_UNKNOWN.action}"
    yield from (
        f"The {name} is limited by {at}." for name, at in (("roll", roll.place), ("GM", gm.place)) if at
    )
    if wind_m_s is not None:
        yield f"Beyond these, a force on deck passes its limit. The wind is {wind_m_s:g} m/s throughout."
        return
    if gm.status == "table-end":
        yield f"The GM is limited by her manual, whose accelerations stop at {gm.words('m')}, and not by a force."
    elif gm == NOT_IN_TABLE:
        yield "Her manual's table names no GM, so no greatest GM can be found. Keep to what the manual allows."
    yield "There is no greatest roll: her manual's table gives accelerations, and has no roll angle to vary."


def _gm_now(gms_m: Sequence[float]) -> str:
    if len(gms_m) > 2:
        return f"{min(gms_m):.2f} to {max(gms_m):.2f} m"
    return " and ".join(f"{gm_m:.2f} m" for gm_m in gms_m)


def _gm_range(limits: StowLimits) -> str:
    gm = limits.ship.gm_m
    if gm.figure and limits.least_gm_m:
        return f"{limits.least_gm_m:.2f} to {gm.words('m')}" if limits.least_gm_m <= gm.figure else "none"
    return gm.words("m") if gm.figure is None else f"up to {gm.words('m')}"


def _free_slots(limits: StowLimits) -> Table:
    rows = [
        Entry((str(f.slot), f.size_type, figure(f.max_mass_t, "t", 1) or "none", f.limited_by), str(f.slot))
        for f in limits.free_slots
    ]
    heads = columns(("Slot", "Size", "At most", "Because of"), "<<><")
    title = "The heaviest box for each free deck slot"
    if limits.result.goods:
        title += " (not for dangerous goods or a live reefer)"
    return Table(title, heads, rows, panels=0, dense=True)


def _findings(title: str, findings: Sequence[Finding]) -> Table:
    rows = [_entry((f.message, f.action), f.slot, f.severity == "exceeded") for f in findings]
    return _table(title, ("Finding", "What to do"), "<<", rows)


def _doubts(result: Result) -> list[str]:
    codes = ", ".join(dict.fromkeys(doubt.code for doubt in result.doubts))
    return [f"It is no pass until these doubts are corrected or confirmed: {codes}."] if codes else []


def _step_rows(cure: Cure) -> list[Entry]:
    rows = []
    for number, step in enumerate(cure.steps, 1):
        slots = [box.place for box, _ in step.moves] or [
            str(Slot(end.bay, end.row, cure.before.ship.lowest_deck_tier)) for end, _ in step.rigging
        ]
        if step.kind == "stow":
            slots.insert(0, slots[0])  # for the line that says to lift them all
        purpose = step.purpose, percent(step.use_before), percent(step.use_after)
        if step.segregates:
            purpose = step.purpose, "conflict", "clear"
        for at, (words, slot) in enumerate(zip(step.words, slots, strict=False)):
            rows.append(Entry(("", words, "", "", "") if at else (str(number), words, *purpose), slot))
    return rows


def _cure(cure: Cure) -> Sheet:
    dropped = _said([f for f in cure.before.findings if f.code == messages.RIGGING_DROPPED.code])
    if not (cure.steps or cure.uncured):
        return _sheet("Cure", [], [*dropped, "The condition passes, and needs no cure."])
    if not cure.steps and cure.uncured == cure.after.doubts:
        return _sheet(
            "Cure", [], [*dropped, "No limit is exceeded, so there is nothing to cure.", *_doubts(cure.after)]
        )
    figures = [
        ("Before", cure.before.verdict_word),
        ("With the changes", cure.after.verdict_word),
        ("Boxes moved", str(cure.boxes_moved)),
        ("Restows", str(cure.cost.restows)),
    ]
    outcome = "No change of rods or stow was found that helps."
    if cure.steps:
        outcome = f"With the changes: {cure.after.headline}."
    notes = dropped + (_said(why_no_forces(cure.before)) or [outcome])
    notes += [*cost_notes(cure), *_said(lapses(cure.before, cure.after)), *_doubts(cure.after)]
    if grave_conflicts(cure.after) and not cure.move_goods:
        notes.append(
            "Conflicts of dangerous goods are left, since such boxes are moved only when you ask: "
            "tick Move dangerous goods, or give --move-goods."
        )
    if cure.gave_up:
        notes.append("The search ended on its budget. Apply these changes and ask again for more.")
    rows = _step_rows(cure)
    steps = _table("Changes, in this order", ("Step", "Change", "For", "Before", "After"), "><<>>", rows)
    uncured = _findings("Not cured", [finding for finding in cure.uncured if finding.severity != "doubt"])
    return _sheet(
        "Cure", figures, notes, steps, cost_table(cure), uncured, before_and_after(cure.before, cure.after)
    )


def _ballast(ballasting: SideTransfers) -> Sheet:
    if not ballasting.changes:
        return _sheet("Ballast", [], ["No change is proposed: she needs none, or none was found that helps."])
    rows = [
        Entry((c.state, f"{c.name} ({c.code})", f"{c.before_t:,.1f} t", f"{c.after_t:,.1f} t"))
        for c in ballasting.changes
    ]
    tanks = _table("Tanks to change", ("On", "Tank", "Now", "To be"), "<<>>", rows)
    notes = [f"{effect}." for effect in ballasting.effects] + _said(
        lapses(ballasting.before, ballasting.after)
    )
    return _sheet("Ballast", [], notes, tanks, before_and_after(ballasting.before, ballasting.after))


def _sensitivity(found: Sensitivity) -> Sheet:
    title, deviations = "Wrong masses, worn fittings and mixed doors", found.deviations
    if found.chance_of_any is None:
        return _sheet(title, [], _said(why_no_forces(found.result)))
    chance = f"in {percent(found.chance_of_any)} of runs"
    figures = [
        (f"Some stack fails, with masses off by {deviations.scatter_percent:g} %", chance),
        (
            f"Stacks that fail with fittings {deviations.loss_percent:g} % weaker",
            f"{len(found.dependences):,}",
        ),
        ("Stacks that fail only with mixed doors", f"{len(found.doors.mixtures):,}"),
    ]
    notes = [
        f"{deviations.runs} runs with seed {deviations.seed}. "
        "Each full box's mass is drawn from a normal distribution. The fittings are twistlocks and rods.",
        *_said(beyond_manual(found.result)),
    ]
    if tall := found.doors.not_tried:
        where = ", ".join(map(str, tall))
        notes.append(f"Mixed doors were NOT TRIED where rods hold more than {MOST_TIERS} tiers: {where}.")
    risks, weak = [], []
    for risk in found.risks:
        shares = map(percent, (risk.chance, risk.use, risk.worst_use))
        risks.append(_entry((str(risk.place), *shares), risk.slot, risk.chance >= 0.5))
    for own in found.dependences:
        check, loss = own.check, f"{max(own.bearable_loss_percent, 0):.0f} %"
        cells = str(own.place), check.name, percent(check.ratio), loss
        weak.append(_entry(cells, check.place, check.exceeded))
    heads = "Stack", "Fails in", "Use now", "Worst run"
    masses = _table("Stacks that depend on right masses", heads, "<>>>", risks)
    heads = "Stack", "Fitting", "Use now", "Loss it can bear"
    fittings = _table("Stacks that depend on sound fittings", heads, "<<>>", weak)
    return _sheet(title, figures, notes, masses, fittings, _mixed_doors(found.doors))


def _mixed_doors(doors: MixedDoors) -> Table:
    rows = [
        Entry((str(own.end), ", ".join(own.walls), percent(own.use), percent(own.mixed_use)), own.slot)
        for own in doors.mixtures
    ]
    heads = "Stack end", "Worst mixture, from the bottom up", "Use now", "Mixed"
    return _table("Stacks that depend on all doors facing one way", heads, "<<>>", rows)


def _rolling(rolling: Rolling) -> Sheet:
    figures, courses = [("Roll period", rolling.period_words)], []
    dangers = dict.fromkeys((*RESONANCES, *(band.danger for band in rolling.bands)))
    if rolling.period_s is None:
        return _sheet("Rolling", figures, _said(why_no_forces(rolling.result)))
    notes = [
        "The roll period is the one observed."
        if rolling.observed
        else "The roll period is the range between two rules' formulas; time a few rolls to narrow it."
    ]
    if rolling.result.ship.load_cases and not rolling.observed:
        notes.append("Her manual's table gives no roll period. The formulas are KR's and the IS Code's.")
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
            Entry((f"{course:03d}°", *(rolling.speed_words(course, danger) for danger in dangers)))
            for course in range(0, 360, 15)
        ]
    if rolling.result.states and not rolling.sloshing:
        notes.append("No slack tank sloshes with the roll.")
    notes += following_sea_words(rolling)
    heads = [Column(head, align="left") for head in ("Course", *(DANGERS[own] for own in dangers))]
    speeds = Table("Speeds to avoid, in knots", heads, courses, panels=2, size=6.8)
    polar = [Picture(partial(polar_diagram, rolling), 200)] if seaway else []
    sloshing = _findings(f"Sloshing ({seakeeping.SLOSHING})", rolling.sloshing)
    return _sheet("Rolling", figures, notes, *polar, speeds, sloshing)
