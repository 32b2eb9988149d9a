"""The departure sheet: the verdict, both ends of the passage, the worst uses, and what stands against her."""

from collections import Counter
from collections.abc import Iterator, Sequence

from lashing_app.advice.limits import Limit
from lashing_app.calc.model.condition.loading import ARRIVAL, DEPARTURE
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.words import counted, under_headings
from lashing_app.calc.subjects.stability import GM_CHECKS
from lashing_app.messages.notices import notice_kind
from lashing_app.present import verdict
from lashing_app.present.findings import KINDS
from lashing_app.present.grouping import FindingGroup, groups_shown
from lashing_app.present.grouping.causes import suspect_figure
from lashing_app.present.loading import heel_figure, trim_text
from lashing_app.present.numbers import OVER_ON_ESTIMATES, digits_among, figure, name_and_place
from lashing_app.present.papers.passage import Leg, clipped
from lashing_app.present.sheet import Alarm, Cell, Cells, Column, Note, Table
from lashing_app.present.subjects import dangerous_goods
from lashing_app.present.tiles import leading_check, subject_tile

LONGEST_MESSAGE, LONGEST_REASON, LONGEST_NAME = 330, 160, 40


def reservation(result: Result, leg: Leg) -> str:
    """Why this is no check for going to sea, whatever its verdict. Nothing if it is one."""
    if leg.stage != "departure":
        return "NOT A DEPARTURE"
    if result.only:
        return "PARTIAL CHECK"
    if result.condition.harbour:
        return "HARBOUR CONDITION"
    return "ESTIMATED SHIP DATA" if result.ship.has_estimates and result.verdict == "pass" else ""


def sailing_banner(result: Result, leg: Leg) -> Alarm:
    """With a reservation, the word PASS is nowhere in it."""
    title, tone, scope = verdict.headline_of(result), verdict.tone_of(result), result.scope
    if reserved := reservation(result, leg):
        title = f"{title} ({reserved.lower()})"
        if result.verdict == "pass":
            title, tone = f"{reserved}: this does not clear her for sea", "unknown"
            scope = scope.replace("PASS", "Within limits", 1)
    said = [f"{result.headline[:1].upper()}{result.headline[1:]}.", verdict.authority(result)]
    if suspect := suspect_figure(result):
        said.insert(0, f"{suspect.brief}.")
    if result.only:
        said.insert(0, verdict.partial_warning(result.only))
    return Alarm(tone, title, [scope, " ".join(said)])


def passage_table(result: Result, leg: Leg) -> Table:
    condition = result.condition
    pairs = {
        "Voyage": condition.header.voyage or "not given",
        "Call": leg.call,
        "From" if leg.stage == "departure" else "At": leg.port or "not given",
        "Next port": leg.next_port or "not given",
        "Route": result.lashing.route if result.lashing else "",
        "Water density": figure(condition.water_density_t_m3, "t/m³", 3) if result.states else "",
        "Plan, before any edits": condition.header.file_name,
    }
    shown = {name: clipped(text, LONGEST_NAME) for name, text in pairs.items() if text}
    cells = [Cell(text, "strong") for text in shown.values()]
    return Table("", [Column(name, align="left") for name in shown], [cells])


def states_table(result: Result, leg: Leg, ceiling: Limit) -> Table:
    """In the port's water. With no hull tables there are only the typed figures."""
    states = {state.state: state for state in result.states}
    sides = [dict(_figures(result, states[name])) if name in states else {} for name in (DEPARTURE, ARRIVAL)]
    rows: list[Cells] = [
        [name, *(side.get(name, "") for side in sides)] for name in dict.fromkeys([*sides[0], *sides[1]])
    ]
    if result.lashing and result.asked("lashing"):
        cell = _ceiling_cell(result, ceiling)
        rows.append(["GM ceiling (lashing)", cell, cell if sides[1] else ""])
    rows += ([name, text, ""] for name, text in _typed(result).items())
    if marks := result.condition.read_draughts_m:
        rows.append([f"Draughts read: {marks.fore:.2f} m fore, {marks.mid:.2f} m mid, {marks.aft:.2f} m aft"])
    rows += ([remark] for remark in _unknown_of_states(result, leg))
    heads = ("Departure", "Arrival") if leg.stage == "departure" else ("This state", "")
    return Table("How she floats", (Column("", 10, "left"), *(Column(head, 10) for head in heads)), rows)


def _ceiling_cell(result: Result, ceiling: Limit) -> Cell:
    assert result.lashing
    gm_m = max((at.gm_m for at in result.lashing.assessed_at), default=0.0)
    if ceiling.status == "always-fails" or (ceiling.figure and not ceiling.allows(gm_m)):
        return Cell(ceiling.words("m"), "unknown" if result.estimate_only else "failed")
    return Cell(ceiling.words("m"))


def _unknown_of_states(result: Result, leg: Leg) -> Iterator[Cell]:
    if not result.states:
        why = "no tanks were assessed" if result.ship.hull else "her data has no hull tables"
        yield Cell(f"End draughts, trim, list, deadweight and the GM floor are not known: {why}.", "muted")
    elif leg.stage == "departure" and all(state.state != ARRIVAL for state in result.states):
        yield Cell("The arrival was not checked.", "strong")


def _typed(result: Result) -> dict[str, str]:
    typed = {"Draught": result.condition.draught_m, "GM": result.condition.gm_m}
    return {f"{name}, typed": figure(own, "m") for name, own in typed.items() if own is not None}


def _figures(result: Result, state: HullResult) -> Iterator[tuple[str, str | Cell]]:
    assert result.ship.hull
    lightship = result.ship.hull.settings.lightship
    yield "Displacement", figure(state.total.mass_t, "t", 0)
    yield "Deadweight", figure(state.total.mass_t - lightship.mass_t, "t", 0)
    if cargo_t := sum(hold.mass_t for hold in state.holds):
        yield "Of which hold cargo", figure(cargo_t, "t", 0)
    if (afloat := state.flotation) is None:
        yield "Draught amidships", Cell("outside her tables", "unknown")
        return
    yield "Draught fore (FP)", figure(afloat.draught_fore_m, "m")
    deepest = result.subject("load-line").checks_in(state.state)
    yield "Draught amidships", figure(afloat.draught_m, "m", digits_among(deepest, 2))
    yield "Draught aft (AP)", figure(afloat.draught_aft_m, "m")
    yield "Trim", trim_text(afloat.trim_m)
    yield "List", list_text(state)
    floors = [check for check in result.subject("stability").checks_in(state.state) if check.id in GM_CHECKS]
    floor_m, digits = max((c.limit for c in floors), default=None), digits_among(floors, 2)
    yield "GM floor (stability)", figure(floor_m, "m", digits) or "not checked"
    yield (
        "GM, fluid",
        Cell(figure(afloat.gm_m, "m", digits), "failed" if any(c.exceeded for c in floors) else "strong"),
    )


def list_text(state: HullResult) -> str:
    text = heel_figure(state)[1]
    return f"loll, {text}" if state.flotation and state.flotation.gm_m <= 0 else text


def uses_table(result: Result) -> Table:
    rows: list[Cells] = []
    for subject in result.shown_subjects:
        name, use, tone = subject_tile(subject, result)
        where = ""
        if worst := leading_check(subject):
            where = name_and_place(worst)
            if worst.state not in where:
                where += f", {worst.state}"
        elif subject.id == "dangerous-goods" and result.goods:
            where = dangerous_goods.conflicts_in_brief(result.goods)
        rows.append([name, Cell(use, "strong" if tone in ("plain", "near") else tone), clipped(where, 80)])
    heads = Column("Subject", 17, "left"), Column("Use", 14, "centre"), Column("Check", 48, "left")
    return Table("Worst use of a limit (“?”: in doubt, or not assessed in full)", heads, rows)


def finding_groups(result: Result) -> list[FindingGroup]:
    """What stops a pass comes first, and of that the stacks last; then confirmed doubts and notices."""
    return sorted(
        groups_shown(result),
        key=lambda own: (own.severity == "warning", not _must_be_named(own.first), own.stack is not None),
    )


def _must_be_named(finding: Finding) -> bool:
    return finding.severity != "warning" or notice_kind(finding) is not None


def _kind(result: Result, finding: Finding) -> Cell:
    if finding.confirmation:
        return Cell("Confirmed", "strong")
    return OVER_ON_ESTIMATES if result.over_on_estimates([finding]) else KINDS[finding.severity]


def findings_in_brief(result: Result, groups: Sequence[FindingGroup], most_rows: int) -> Table:
    """Of the kinds that get no row, each is still named and counted, unless it is a plain warning."""
    rows: list[Cells] = []
    for group in groups[:most_rows]:
        text = group.sentence.replace(group.lead, clipped(group.lead, LONGEST_MESSAGE))
        if reason := group.first.confirmation:
            text += f" Reason: {clipped(reason, LONGEST_REASON)}"
        rows.append([_kind(result, group.first), text])
    named: dict[Cell, Counter[str]] = {}
    warnings = 0
    for finding in (finding for group in groups[most_rows:] for finding in group.findings):
        if _must_be_named(finding):
            named.setdefault(_kind(result, finding), Counter())[finding.code] += 1
        else:
            warnings += 1
    for kind, codes in named.items():
        rows.append([kind, f"Also: {', '.join(f'{code} ({count:,})' for code, count in codes.items())}."])
    if warnings:
        rows.append([KINDS["warning"], f"{counted(warnings, 'more warning')}."])
    title = f"Findings, doubts confirmed and warnings ({len(result.findings):,})"
    if groups:
        title += ": the summary report has each in full, with what to do"
    return Table(title, (Column("", 9, "left"), Column("", 99, "left")), rows or [["None."]])


def closing_notes(result: Result, leg: Leg, acceptance: Acceptance | None) -> Iterator[Note]:
    if result.goods:
        yield Note(f"Dangerous goods: {dangerous_goods.summary(result)}.")
    if result.lacks:
        yield Note(f"Not checked, for want of data: {under_headings(result.lacks)}.")
    if acceptance and not result.only and leg.stage == "departure":
        _, title, lines = verdict.accepted(result, acceptance)
        yield Note(f"{title}. {' '.join(clipped(line, LONGEST_MESSAGE) for line in lines)}", "strong")
    else:
        yield Note("No acceptance for departure is recorded for this sheet.")
