"""One state of the tanks: weights, flotation, stability, hull girder strength and sight line."""

import numpy as np
from reportlab.platypus import CondPageBreak, Flowable

from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hull import HullResult, Stability, StrengthPoint
from lashing_app.calc.rules import is_code_2008, solas
from lashing_app.drawing.charts.chart import draw_chart
from lashing_app.drawing.charts.hull import SIDES, bending_chart, gz_chart, leaning_gz_m, shear_chart
from lashing_app.present import hull_figures as figures
from lashing_app.present.hull_figures import fixed
from lashing_app.report.blocks import Figure, heading, notice, prose, subheading
from lashing_app.report.sections.checks import criteria_table
from lashing_app.report.sections.weights import tanks, weights_summary
from lashing_app.report.styles import (
    BODY,
    BODY_HEIGHT,
    BODY_WIDTH,
    DENSE_TABLE_SIZE,
    NOTE,
    PALETTE,
)
from lashing_app.report.table import Cell, Column, Row, Table, facts, judged

GZ_HEIGHT, STRENGTH_HEIGHT = 190.0, 160.0
GZ_STEP_DEG = 5
SAME_POINT_M = 0.005


def hull_state(result: Result, state: HullResult) -> list[Flowable]:
    story = heading(state.state.capitalize(), room=BODY_HEIGHT)
    if len(result.states) > 1 and result.hull:
        which = (
            "This is the worse state" if state is result.hull else f"The worse state is {result.hull.state}"
        )
        text = (
            f"{which}, by its highest use of a limit. For each limit, the state that uses more of it decides."
        )
        story += prose(text, BODY._replace(bold=True))
    story += _alarms(state)
    story += [weights_summary(state), *tanks(result, state), CondPageBreak(150)]
    story.append(facts(f"Flotation on {state.state}", figures.flotation_figures(state)))
    if state.flotation:
        density = result.condition.water_density_t_m3
        story += prose(f"From the ship's hydrostatic tables, in water of {density:.3f} t/m³.", NOTE)
    story += _criteria("Load line", result, state, "Draught")
    story += _survey(result, state)
    return story + _stability(result, state) + _strength(result, state) + _sight_line(result, state)


def _alarms(state: HullResult) -> list[Flowable]:
    if state.flotation is None:
        lines = ["Draught, stability, strength and sight line were not computed. See Warnings."]
        return notice("unknown", "NOT ASSESSED: outside the ship's tables", lines)
    if state.flotation.gm_m <= 0:
        label, text = figures.heel_figure(state)
        return notice(
            "failed", "FAIL: negative GM", [f"GM is {state.flotation.gm_m:.2f} m. {label}: {text}."]
        )
    return []


def _criteria(title: str, result: Result, state: HullResult, subject: str) -> list[Flowable]:
    checks = result.hull_checks(state.state).get(subject)
    return [criteria_table(f"{title} on {state.state}", checks, state.state)] if checks else []


def _survey(result: Result, state: HullResult) -> list[Flowable]:
    read = result.condition.read_draughts_m
    if read is None or state.state != "departure":
        return []
    pairs = [(f"Read at the {name} mark", f"{getattr(read, name):.2f} m") for name in ("aft", "mid", "fore")]
    pairs += figures.survey_figures(state) or [("Displacement by the marks", "outside the ship's tables")]
    return [facts("Draught survey", pairs)]


def _stability(result: Result, state: HullResult) -> list[Flowable]:
    criteria = _criteria("Stability criteria", result, state, "Stability")
    if (stability := state.stability) is None:
        return criteria
    note = "Heavy line: GZ, corrected for free surfaces and for the list. Dashed: the tangent of GM."
    if stability.weather:
        note += f" Level lines: the wind's arms. Area b must be at least area a ({is_code_2008.WEATHER})."
    story = [
        CondPageBreak(BODY_HEIGHT - 20),
        *subheading(f"Stability on {state.state}"),
        Figure(draw_chart(gz_chart(state), BODY_WIDTH, GZ_HEIGHT, 7, PALETTE), space_after=0),
        *prose(note, NOTE),
        _gz_table(stability),
        *criteria,
        facts(f"The GZ curve ({is_code_2008.GENERAL})", figures.stability_figures(state), panels=4),
    ]
    if weather := figures.weather_figures(state):
        story.append(facts(f"Weather criterion on {state.state} ({is_code_2008.WEATHER})", weather, panels=4))
    elif state.flotation and state.flotation.gm_m <= 0:
        story += prose("The weather criterion cannot be assessed without a positive GM.")
    return story


def _gz_table(stability: Stability) -> Table:
    last_deg = float(stability.heels_deg[-1])
    heels_deg = np.arange(0, last_deg + 0.01, GZ_STEP_DEG * (1 if last_deg <= 90 else 2), dtype=float)
    columns = [
        Column(f"Heel to {SIDES[stability.side]}", 2.2, "left"),
        *(Column(f"{h:g}°", 1) for h in heels_deg),
    ]
    return Table(
        "", columns, [["GZ, m", *(fixed(gz, 3) for gz in leaning_gz_m(stability, heels_deg))]], size=7.4
    )


def _strength(result: Result, state: HullResult) -> list[Flowable]:
    if (strength := state.strength) is None:
        return []
    torsion = result.torsions[result.states.index(state)].points if result.torsions else ()
    columns = [Column("Point", 18, "left"), Column("x, m", 5)]
    for head in ("Shear, kN", "Bending, kN·m", *["Torsion, kN·m"] * bool(torsion)):
        columns += [Column(head, 9), Column("Limit", 8), Column("Use", 5), Column("Verdict", 6, "centre")]

    def row(point: StrengthPoint) -> Row:
        cells = [point.name, fixed(point.x_m, 1), *_cells(point.shear), *_cells(point.bending)]
        if torsion:
            here = [check for at, check in torsion if abs(at.x_m - point.x_m) < SAME_POINT_M]
            cells += _cells(max(here, key=lambda check: check.ratio)) if here else [""] * 4
        return cells

    rows = [
        *map(row, strength.points),
        [Cell("Peaks, anywhere along the hull", "bold")],
        *map(row, strength.peaks),
    ]
    note = (
        "Heavy line: still water. Dashed: its limits. Marked: each read-out point, and the place nearest its limit. "
        f"Limits from: {strength.peaks[0].shear.clause}."
    )

    return [
        CondPageBreak(2 * STRENGTH_HEIGHT + 50),
        *subheading(f"Shear and bending on {state.state}, {strength.case} limits"),
        *(
            Figure(draw_chart(chart(result.ship, state), BODY_WIDTH, STRENGTH_HEIGHT, 7, PALETTE))
            for chart in (shear_chart, bending_chart)
        ),
        *prose(note, NOTE),
        Table(
            f"Read-out points on {state.state}, {strength.case} limits", columns, rows, size=DENSE_TABLE_SIZE
        ),
    ]


def _cells(check: Check) -> list[str | Cell]:
    return [fixed(check.value, 0), fixed(check.limit, 0), *judged(check)]


def _sight_line(result: Result, state: HullResult) -> list[Flowable]:
    if state.sight_line is None:
        return []
    title = f"Sight line on {state.state} ({solas.CLAUSE})"
    return [
        CondPageBreak(80),
        facts(title, figures.sight_line_figures(state), panels=2),
        criteria_table("", result.hull_checks(state.state).get("Sight line", ()), state.state),
    ]
