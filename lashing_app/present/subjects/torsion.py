"""The still-water torsional moment against its limits."""

from collections.abc import Iterator

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.model.words import fixed
from lashing_app.drawing.charts.chart import torsion_chart
from lashing_app.present.numbers import check_cells, clauses_of
from lashing_app.present.sheet import Cell, Cells, Entry, Note, Part, Picture, Sheet, Table, columns

POINT_COLUMNS = columns(("Point", "x, m", "Moment, kN·m", "Limit, kN·m", "Use", "Verdict"), "<>>>>^")
BAY_COLUMNS = columns(("Bay", "Own", "At aft end", "At fore end"), "<>>>")


def sheets(result: Result, subject: SubjectResult) -> Iterator[Sheet]:
    if (found := result.torsion) is None:
        return
    points = [
        Entry([point.name, f"{point.x_m:.1f}", *check_cells(check, units=False)], check=check)
        for point, check in found.points
    ]
    bays: list[Cells] = []
    for bay in found.bays:
        moments_knm = bay.heeling_moment_knm, bay.aft_moment_knm, bay.fore_moment_knm
        bays.append([Cell(bay.group.label, "strong"), *(fixed(knm, 0) for knm in moments_knm)])
    note = (
        "Solid line: the moment. Dashed: its limits, which hold at the marked points. "
        f"Bars: each bay's own heeling moment, positive to starboard. {clauses_of(subject.checks)}"
    )
    if found.containers_only:
        note = f"Containers only: tanks and other weights are not counted. {note}"
    elif len(result.states) > 1:
        note = f"Tanks and other weights are counted, on {found.state}, when torsion is worst. {note}"
    of_bays = "Each bay's own heeling moment, and the torsional moment at its ends, kN·m"
    parts: list[Part] = [
        Picture(torsion_chart(found), 240),
        Note(note),
        Table("Still-water torsional moment at each point", POINT_COLUMNS, points, panels=2),
        Table(of_bays, BAY_COLUMNS, bays, panels=3),
    ]
    yield Sheet("Torsion, containers only" if found.containers_only else "Torsion", parts)
