"""A sequence as the form that an officer follows, after IACS UR S1A Annex 1."""

from collections.abc import Iterator, Sequence

from lashing_app.calc.model.finding import Check, Verdict, nearness, percent, worst_of
from lashing_app.calc.model.result.sequence import (
    CheckedMoment,
    CheckedSequence,
    CheckedStep,
    StateSummary,
    reason_in,
)
from lashing_app.calc.model.sequence import KINDS
from lashing_app.calc.model.words import fixed
from lashing_app.calc.sequence.form import summary_form
from lashing_app.calc.subjects.strength import HARBOUR
from lashing_app.drawing.charts.chart import Chart, Guide, Mark
from lashing_app.present.findings import findings_table, notices
from lashing_app.present.numbers import VERDICTS, figure, flagged, is_short, toward, use_text
from lashing_app.present.pours import ballast_tables, cargo_table, form_foot, form_head, survey_text
from lashing_app.present.sheet import Alarm, Cell, Cells, Column, Facts, Note, Part, Picture, Table, Tone

DEPARTURE_NOTE = (
    "Any departure from this plan needs a new sequence (ClassNK Part C, Part 2-3, 3.2.1.1-8). "
    "The holds and tanks of one step are worked together, and reach their amounts together."
)
_READING = (
    "Draughts, trim and list are at the step's end; trim is positive by the stern. GM is the least, and shear and "
    "bending the greatest, during the step. A * marks the step with the worst moment."
)
_TONES: dict[Verdict, Tone] = {"pass": "good", "fail": "failed", "incomplete": "unknown"}
_CURVES = {
    "shear": "Shear",
    "bending": "Bending",
    "stability": "Stability",
    "lashing": "Lashing",
    "hold-mass": "Hold mass",
}
_HIGHEST_PERCENT = 150
_COLUMNS = (
    Column("Step", 4, "left"),
    Column("What to do", 45, "left", stretch=True),
    Column("Hours", 5),
    Column("Aft\nm", 5),
    Column("Fore\nm", 5),
    Column("Trim\nm", 5),
    Column("List", 5.5),
    Column("GM\nm", 5),
    Column("Shear", 5.5, "centre"),
    Column("Bending", 7.5, "centre"),
    Column("Nearest its limit", 33, "left", stretch=True, optional=True),
    Column("Verdict", 9, "centre"),
)


def scope_of_sequence(checked: CheckedSequence) -> str:
    given = checked.given
    used = {id for moment in checked.moments for id in moment.state.uses}
    judged = [own.title.lower() for own in given.subjects if own.checks or own.id in used]
    left = [own.title.lower() for own in given.subjects if own.status == "not-checked" and not own.lacks]
    left += [*given.lacks, "sloshing", "the arrival state"]
    text = f"Checked: {', '.join(judged)}. Not checked: {', '.join(left)}."
    if any(KINDS[own.step.kind].harbour for own in checked.steps):
        text += " Loading and unloading steps have harbour limits, and no check of lashing or sight line."
    if checked.first.state.holds:
        text += " Flooding is not checked in loading, unloading or exchange steps, nor grain in port."
    return text


def _reason(state: StateSummary) -> str:
    if (check := state.worst) and is_short(check):
        return f"{check.name} at {check.place}, {use_text(check)}"
    return reason_in(state)


def sequence_verdict(checked: CheckedSequence) -> Alarm:
    worst = f"Worst moment: {checked.worst.name}: {_reason(checked.worst.state)}."
    left = checked.sequence.flow_through
    lines = [worst, *([f"Not exchanged by these steps: {', '.join(left)}."] if left else [])]
    first = next((own for own in checked.moments if own.state.verdict == "fail"), None)
    if first and first is not checked.worst:
        lines.insert(0, f"First failure: {first.name}: {_reason(first.state)}.")
    title = f"{checked.verdict.upper()}: {checked.headline}"
    return Alarm(_TONES[checked.verdict], title, [*lines, scope_of_sequence(checked)])


def steps_table(checked: CheckedSequence, *, to_sign: bool = False) -> Table:
    """`to_sign` adds a column for the time and initials."""
    rows = [_row(checked, "", Cell(checked.first.name, "strong"), None, [checked.first])]
    rows += (_row(checked, str(own.number), _work(own), own.hours, own.moments) for own in checked.steps)
    rows.append(_row(checked, "", Cell(checked.last.name, "strong"), checked.hours or None, [checked.last]))
    heads: tuple[Column, ...] = _COLUMNS
    if to_sign:
        heads, rows = (*heads, Column("Done: time,\ninitials", 12, "left")), [[*row, ""] for row in rows]
    if form := summary_form(checked):
        rows.insert(form.survey.before_step, [Cell(survey_text(form.survey), "strong")])
    return Table("", heads, rows)


def _work(own: CheckedStep) -> Cell:
    kind = KINDS[own.step.kind]
    holds = (f"hold {p.code} from {p.before_t:,.0f} to {p.after_t:,.0f} t" for p in own.pours)
    tanks = (
        f"{t.code} {t.before_t:,.0f} to {t.after_t:,.0f} t ({t.after_percent:.0f} %)" for t in own.transfers
    )
    amounts = "; ".join((*holds, *tanks))
    title = f"{own.step.title or kind.title}{', harbour limits' if kind.harbour else ''}"
    return Cell(f"{title}: {amounts}", tip=amounts)


def _row(
    checked: CheckedSequence, number: str, work: Cell, hours: float | None, moments: Sequence[CheckedMoment]
) -> Cells:
    end, worst = moments[-1].state, max(moments, key=lambda moment: moment.state.badness)
    afloat = end.flotation
    draughts_m = (afloat.draught_aft_m, afloat.draught_fore_m, afloat.trim_m) if afloat else (None,) * 3
    gms_m = [moment.state.flotation.gm_m for moment in moments if moment.state.flotation]
    heel = ""
    if end.heel_deg is not None:
        heel = toward(f"{fixed(abs(end.heel_deg), 1)}°", end.heel_deg, "S", "P", "0.0°")
    when = f"{worst.when.capitalize()}: " if number else ""
    nearest = Cell(f"{when}{_reason(worst.state)}")
    if worst is checked.worst:
        number, nearest = f"{number} *".strip(), Cell(f"WORST. {nearest.text}", "strong")
    return [
        Cell(number, "strong"),
        work,
        figure(hours, "", 1),
        *map(figure, draughts_m),
        heel,
        figure(min(gms_m) if len(gms_m) == len(moments) else None),
        _use(moments, "shear"),
        _use(moments, "bending"),
        nearest._replace(tip=nearest.text),
        VERDICTS[checked.verdict_at(worst)],
    ]


def _use(moments: Sequence[CheckedMoment], id: str) -> Cell:
    checks = [moment.state.uses[id] for moment in moments if id in moment.state.uses]
    worst = worst_of(checks)
    if worst is None or (len(checks) < len(moments) and not worst.exceeded):
        return Cell("–", "muted")
    return flagged(percent(worst.ratio), worst.exceeded)


def _height(check: Check) -> float:
    return min(100 * nearness(check), _HIGHEST_PERCENT)


def uses_chart(checked: CheckedSequence) -> Chart:
    moments, worst = checked.moments, checked.worst
    guides = []
    for id, label in _CURVES.items():
        if points := [(own.position, _height(own.state.uses[id])) for own in moments if id in own.state.uses]:
            guides.append(Guide(points, label, dashed=id in ("shear", "stability")))
    check = worst.state.worst
    return Chart(
        "Steps done",
        "Use of the limits, %. The heavy line is the greatest of all checks.",
        [(own.position, _height(own.state.worst)) for own in moments if own.state.worst],
        [[(0, 100), (max(len(checked.steps), 1), 100)]],
        [Mark(worst.position, _height(check), use_text(check), check.exceeded)] if check else [],
        guides=guides,
    )


def sequence_parts(checked: CheckedSequence, *, to_sign: bool = False) -> Iterator[Part]:
    yield sequence_verdict(checked)
    # That loading steps have harbour limits is usual, and the verdict says so.
    yield from notices([f for f in checked.findings if f.code != HARBOUR.code or f in checked.given.findings])
    if form := summary_form(checked):
        yield from form_head(checked, form)
    elif to_sign:
        yield _particulars(checked)
    if checked.steps and not to_sign:
        yield Picture(uses_chart(checked), 125)
    yield steps_table(checked, to_sign=to_sign)
    yield Note(_READING)
    if form:
        yield cargo_table(checked)
        yield from ballast_tables(checked)
        yield from form_foot(form)
    yield Note(DEPARTURE_NOTE, "strong")
    yield findings_table("Findings", checked.findings)


def _particulars(checked: CheckedSequence) -> Facts:
    first, hull = checked.sequence.first, checked.given.ship.hull
    most_m3_h = hull.settings.max_ballast_rate_m3_h if hull else None
    pumped_m3 = sum(own.ballast_m3 for step in checked.steps for own in step.transfers)
    return Facts(
        "",
        [
            ("Displacement at the start", figure(checked.first.state.displacement_t, "t", 0)),
            ("Water density", figure(first.water_density_t_m3, "t/m³", 3)),
            ("Route", checked.given.lashing.route if checked.given.lashing else ""),
            ("Ballast pumped", figure(pumped_m3, "m³", 0)),
            ("Pumps' rate", figure(checked.sequence.pump_rate_m3_h or most_m3_h, "m³/h", 0) or "not given"),
            ("Her greatest rate", figure(most_m3_h, "m³/h", 0) or "not in her data"),
        ],
    )
