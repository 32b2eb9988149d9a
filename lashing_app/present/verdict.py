"""The verdict with its scope, the key figures, and each exceedance."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from lashing_app.calc.model.finding import Check, Finding, Verdict
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.words import counted, joined, under_headings
from lashing_app.calc.subjects import subjects
from lashing_app.present.findings import under_causes
from lashing_app.present.grouping.causes import suspect_figure
from lashing_app.present.inputs import source_of
from lashing_app.present.loading import heel_figure, trim_text
from lashing_app.present.numbers import (
    OVER_ON_ESTIMATES,
    check_cells,
    digits_among,
    figure,
    flagged,
    is_short,
    utc,
)
from lashing_app.present.sheet import Alarm, Cell, Column, Entry, Note, Part, Table, Tile, Tiles, Tone
from lashing_app.present.subjects import dangerous_goods, nearest_checks
from lashing_app.present.tiles import subject_tile

HEADLINES: dict[Verdict, str] = {
    "pass": "PASS: within limits",
    "fail": "FAIL: limits exceeded",
    "incomplete": "INCOMPLETE: not everything was assessed",
}
TONES: dict[Verdict, Tone] = {"pass": "good", "fail": "failed", "incomplete": "unknown"}
CHECK_COLUMNS = (
    Column("Place", 14, "left"),
    Column("Check", 19, "left"),
    Column("Value", 11),
    Column("Limit", 13),
    Column("Use", 6),
    Column("Verdict", 6, "centre"),
    Column("Governing case", 26, "left"),
    Column("Limit from", 33, "left"),
)


def partial_words(only: Sequence[str]) -> str:
    """Nothing for a full check."""
    titles = [subjects()[id].title.lower() for id in only]
    return f"PARTIAL CHECK, of {joined(titles)} only" if titles else ""


def tone_of(result: Result) -> Tone:
    return "unknown" if result.estimate_only else TONES[result.verdict]


def headline_of(result: Result) -> str:
    if result.estimate_only:
        return f"{result.verdict_word}: limits exceeded on estimated ship data"
    gaps = any(finding.severity in ("not-assessed", "error") for finding in result.findings)
    if result.verdict == "incomplete" and result.doubts and not gaps:
        return "INCOMPLETE: doubts to correct or confirm"
    return HEADLINES[result.verdict]


def partial_warning(only: Sequence[str]) -> str:
    return f"{partial_words(only)}: it cannot be accepted for departure."


def banner(result: Result) -> Alarm:
    exceeded = sum(finding.severity == "exceeded" for finding in result.findings)
    said = []
    if exceeded:
        said.append(_exceedances_in_words(result))
    elif result.verdict == "incomplete":
        said.append("No limit is exceeded in what was assessed, but this is not a pass.")
    if result.boxes_not_assessed:
        said.append(f"{counted(result.boxes_not_assessed, 'container')} not assessed.")
    if others := len(result.findings) - exceeded:
        said.append(f"See Warnings for {counted(others, 'other finding')}.")
    if not result.only:
        said += _states_checked(result)
    title = headline_of(result)
    if result.only:
        title += " (partial check)"
        said.insert(0, partial_warning(result.only))
    lines = [result.scope, *filter(None, [" ".join(said)]), authority(result)]
    if suspect := suspect_figure(result):
        lines.insert(0, suspect.sentence)
    return Alarm(tone_of(result), title, lines)


def exceedances(result: Result) -> tuple[list[Finding], list[Finding]]:
    """Those that are certain, and those that rest on estimated ship data."""
    exceeded = [finding for finding in result.findings if finding.severity == "exceeded"]
    exceeded.sort(key=lambda finding: is_short(finding.check))
    return [f for f in exceeded if f not in result.rests_on], [f for f in exceeded if f in result.rests_on]


def estimates_note(result: Result) -> str:
    """What the uncertain exceedances rest on, and so which figures to find first."""
    marks = Counter(mark for finding in exceedances(result)[1] for mark in result.rests_on[finding])
    note = f"Each may be real. Enter the true figures to find out: {', '.join(marks)}."
    if count := marks["mid_bay_support"]:
        note += (
            f" 20 ft boxes in holds have {count:,} of them: her cell guides are taken not to hold such boxes "
            "at mid-bay (mid_bay_support)."
        )
    return note


def _exceedances_in_words(result: Result) -> str:
    certain, guessed = map(len, exceedances(result))
    if not guessed:
        return f"{counted(certain, 'exceedance')}, listed below."
    if not certain:
        return f"This is not a pass: {counted(guessed, 'exceedance')} on estimated data, listed below. None is certain."
    return f"{counted(certain, 'certain exceedance')}, and {guessed:,} on estimated data, listed below."


def _states_checked(result: Result) -> Iterator[str]:
    in_port = [state.state for state in result.states if not state.at_sea]
    if len(in_port) > 1 and result.hull:
        yield f"{joined(in_port).capitalize()} were checked; the hull's worse state is {result.hull.state}."
    if len(in_port) < len(result.states):
        yield f"She was checked in water of {result.condition.water_density_t_m3:.3f} t/m³, and again at sea."


def authority(result: Result) -> str:
    said, books = [], []
    if lashing := result.lashing:
        books.append("the Cargo Securing Manual")
        if result.asked("lashing"):
            said.append(f"Loads and limits: {lashing.rule_title} ({lashing.rule}).")
    if not result.approved:
        said.append("The ship's data is not approved.")
    if result.states or not books:
        books += ["the stability booklet", "the loading manual"]
    return " ".join([*said, f"T{joined(books)[1:]} {'prevails' if len(books) == 1 else 'prevail'}."])


def accepted(result: Result, acceptance: Acceptance) -> Alarm:
    when, verdict = utc(acceptance.accepted_at), acceptance.verdict.upper()
    lines = [f"By {acceptance.master}, {when}, when the verdict was {verdict}."]
    if acceptance.reason:
        lines.append(f"The master's reason: {acceptance.reason}")
    if version := acceptance.earlier_calculation:
        lines.append("That acceptance does not cover this result: the master must accept it again.")
        return Alarm("near", f"Accepted earlier, with calculation version {version}", lines)
    return Alarm("good" if result.verdict == "pass" else "near", "Accepted for departure", lines)


def before_and_after(before: Result, after: Result) -> Table:
    """Each subject's worst use. One that has none on either side is left out."""
    rows = []
    for now in after.subjects:
        if (then := before.subject(now.id)).checks or now.checks or then.by_rules or now.by_rules:
            name = flagged(now.title, now.status == "fail")
            rows.append((name, subject_tile(then, before).text, subject_tile(now, after).text))
    columns = Column("Subject", align="left"), Column("Before"), Column("After")
    return Table("Worst use, by a full assessment", columns, rows)


def verdict_parts(result: Result) -> Iterator[Part]:
    """All that follows the banner."""
    yield Tiles([Tile(*pair) for pair in _key_figures(result)])
    yield Tiles([subject_tile(subject, result) for subject in result.shown_subjects])
    yield Note("Each subject's worst use of a limit. “?”: it is in doubt, or was not assessed in full.")
    if result.goods:
        yield Note(f"Dangerous goods: {dangerous_goods.summary(result)}.", "plain")
    exceeded, guessed = exceedances(result)
    rows = under_causes(result, exceeded, _exceeded_row)
    yield from (Note(f"{joined(titles)}: {why}", "plain") for why, titles in gaps_of(result).items())
    yield Table(f"Limits exceeded{' for certain' if guessed else ''} ({len(exceeded)})", CHECK_COLUMNS, rows)
    if guessed:
        yield Note(
            f"{counted(len(guessed), 'exceedance')} on estimated ship data. {estimates_note(result)}", "plain"
        )
        rows = under_causes(result, guessed, _guessed_row)
        yield Table(f"Over a limit on estimated ship data ({len(guessed)})", CHECK_COLUMNS, rows)
    actions: dict[str, list[str]] = {}
    for f in (*exceeded, *guessed):
        actions.setdefault(f.action, []).append(f.check.name if f.check else f.slot or f.code)
    for action, names in actions.items():
        yield Note(f"What to do ({', '.join(dict.fromkeys(names))}): {action}")
    within = [_row(check) for own in result.subjects for check in nearest_checks(own) if not check.exceeded]
    yield Table("Nearest to their limits", CHECK_COLUMNS, within)


def gaps_of(result: Result) -> dict[str, list[str]]:
    """Each reason why something was not checked, with the titles of the subjects that it holds for."""
    gaps: dict[str, list[str]] = {}
    for subject in result.shown_subjects:
        why = subject.reason if result.asked(subject.id) else "not asked for."
        if any(why == doubt.message for doubt in result.doubts):
            why = "see the doubt above."
        lacks = [lack for lack in subject.lacks if lack not in why]
        if lacks and subject.status != "not-applicable":
            wanting = under_headings(lacks).removeprefix(f"{subject.title}: ")
            why = f"{why} Not checked, for want of data: {wanting}.".strip()
        if why:
            gaps.setdefault(why, []).append(subject.title)
    return gaps


def _exceeded_row(finding: Finding) -> Entry:
    if finding.check:
        return _row(finding.check)
    return Entry([flagged(f"FAIL: {finding.message}", True)], finding.slot)


def _guessed_row(finding: Finding) -> Entry:
    if finding.check:
        return _row(finding.check, OVER_ON_ESTIMATES)
    return Entry([Cell(finding.message, "unknown")], finding.slot)


def _row(check: Check, verdict: Cell | None = None) -> Entry:
    """A hull check is told apart by its state, since all states have the same points."""
    case = check.case or (f"on {check.state}" if check.state not in ("", check.place) else "")
    cells = [Cell(check.place, "strong"), Cell(check.name), *check_cells(check)]
    return Entry([*cells[:-1], verdict or cells[-1], case, check.clause], check.slot, check)


def _key_figures(result: Result) -> Iterator[tuple[str, str]]:
    condition, lashing, state = result.condition, result.lashing, result.hull
    if lashing or condition.containers:
        yield f"Containers, {condition.mass_t:,.1f} t", f"{len(condition.containers):,}"
    if state:
        on = condition.on(state.state)
        yield f"Displacement{on}", f"{state.total.mass_t:,.0f} t"
        if afloat := state.flotation:
            yield f"Draught{on}, computed", _metres(result, afloat.draught_m)
            yield f"Trim{on}", trim_text(afloat.trim_m)
            yield _heel(result, state)
            yield f"GM{on}, computed", _metres(result, afloat.gm_m)
    if lashing and lashing.assessed_at:
        for name, typed_m in (("Draught", condition.draught_m), ("GM", condition.gm_m)):
            if typed_m is not None:
                yield f"{name}, typed", _metres(result, typed_m)
        yield "Route", lashing.route


def _metres(result: Result, value_m: float) -> str:
    """With the decimals of any check that this very figure fails."""
    failed = (f.check for f in result.findings if f.check and (f.check.value, f.check.unit) == (value_m, "m"))
    return figure(value_m, "m", digits_among(failed, 2))


def _heel(result: Result, worse: HullResult) -> tuple[str, str]:
    """Of the state in which she leans most, which need not be the worse one."""
    afloat = [state for state in result.states if state.flotation and not state.at_sea]
    state = max(
        [worse, *afloat], key=lambda own: math.inf if own.heel_deg is None else round(abs(own.heel_deg), 1)
    )
    label, text = heel_figure(state)
    return f"{label}{result.condition.on(state.state)}", text


def grounds(result: Result) -> Iterator[tuple[str, str]]:
    """What the verdict rests on, in a line each. The workbook's readers rely on these labels."""
    condition, lashing = result.condition, result.lashing
    yield "Cargo", f"{len(condition.containers):,} containers, {condition.mass_t:,.3f} t"
    for state in result.states:
        if afloat := state.flotation:
            draughts = f"draught {afloat.draught_aft_m:.2f} m aft and {afloat.draught_fore_m:.2f} m fore"
            heights = f"KG {state.total.z_m:.2f} m, GM {_metres(result, afloat.gm_m)}"
            yield f"On {state.state}", f"{state.total.mass_t:,.0f} t, {draughts}, {heights}"
    if lashing and result.asked("lashing"):
        for at in lashing.assessed_at:
            draught = f"draught {at.draught_m:.2f} m ({source_of(at.draught_typed)})"
            yield f"Lashing, {at.name}", f"{draught}, GM {at.gm_m:.2f} m ({source_of(at.gm_typed)})"
        wind = "as in her manual" if lashing.wind_speed_m_s is None else f"{lashing.wind_speed_m_s:g} m/s"
        yield "Route and wind", f"{lashing.route}, {wind}"
        if sea := lashing.motions:
            yield "Roll", f"{sea.roll_deg:.1f} deg in {sea.roll_period_s:.1f} s"
        yield "Rule", f"{lashing.rule}, {lashing.rule_title}"
    if result.torsion and result.torsion.containers_only and result.asked("torsion"):
        yield "Torsion", "containers only"
    if result.goods:
        yield "Dangerous goods", dangerous_goods.summary(result)
    if result.lacks:
        yield "Not checked, for want of data", under_headings(result.lacks)
