"""The still-water torsional moment against its limits."""

from reportlab.platypus import Flowable

from lashing_app.calc.model.result import Result
from lashing_app.drawing.charts.chart import draw_chart, torsion_chart
from lashing_app.report.blocks import Figure, heading, prose
from lashing_app.report.styles import BODY_WIDTH, NOTE, PALETTE
from lashing_app.report.table import Cell, Column, Row, Table, judged

CHART_HEIGHT = 240.0
POINT_COLUMNS = (
    Column("Point", 12, "left"),
    Column("x, m", 4),
    Column("Moment, kN·m", 7),
    Column("Limit, kN·m", 6),
    Column("Use", 4),
    Column("Verdict", 5, "centre"),
)
BAY_COLUMNS = (Column("Bay", 4, "left"), Column("Own", 4), Column("At aft end", 4), Column("At fore end", 4))


def _moment(knm: float) -> str:
    return f"{round(knm):,}"


def torsion(result: Result) -> list[Flowable]:
    found = result.torsion
    if found is None:
        return []
    points: list[Row] = [
        [point.name, f"{point.x_m:.1f}", _moment(check.value), _moment(check.limit), *judged(check)]
        for point, check in found.points
    ]
    bays: list[Row] = [
        [
            Cell(b.group.label, "bold"),
            *map(_moment, (b.heeling_moment_knm, b.aft_moment_knm, b.fore_moment_knm)),
        ]
        for b in found.bays
    ]
    clauses = "; ".join(dict.fromkeys(check.clause for _, check in found.points))
    note = (
        "Solid line: the moment. Dashed: its limits, which hold at the marked points. "
        f"Bars: each bay's own heeling moment, positive to starboard. Limits from: {clauses}."
    )
    if found.containers_only:
        note = f"Containers only: tanks and other weights are not counted. {note}"
    elif len(result.states) > 1:
        note = f"Tanks and other weights are counted, in the state in which torsion is worse. {note}"
    story = [
        *heading("Torsion" + ", containers only" * found.containers_only, room=CHART_HEIGHT + 70),
        Figure(draw_chart(torsion_chart(found), BODY_WIDTH, CHART_HEIGHT, 7, PALETTE)),
        *prose(note, NOTE),
        Table("Still-water torsional moment at each point", POINT_COLUMNS, points, panels=2, size=7.4),
    ]
    if bays:
        title = "Each bay's own heeling moment, and the torsional moment at its ends, kN·m"
        story.append(Table(title, BAY_COLUMNS, bays, panels=3, size=7.4))
    return story
