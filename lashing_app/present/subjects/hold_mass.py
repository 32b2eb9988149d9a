"""What each hold carries, and the mass curves with the present points on them."""

from collections.abc import Iterator, Sequence
from functools import partial

from lashing_app.calc.model.finding import Check, worst_of
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.hold_mass import CurvePoint, HoldContents, HoldMasses, holds_in_words
from lashing_app.calc.model.result.subject import SubjectResult
from lashing_app.calc.subjects.hold_mass import CLAUSE, checks_of
from lashing_app.drawing.charts.bulk import SIDE_BY_SIDE, mass_chart, side_by_side
from lashing_app.drawing.charts.chart import Chart
from lashing_app.present.numbers import VERDICTS, check_cells, number, use_and_verdict
from lashing_app.present.sheet import Cell, Entry, Note, Part, Picture, Sheet, Table, columns

CHART_HEIGHT = 125
_OF_CONTENTS = columns(
    (
        "Hold",
        "Hold cargo, t",
        "Containers, t",
        "Other weights, t",
        "In all, t",
        "Greatest, t",
        "Use",
        "Verdict",
    ),
    "<>>>>>>^",
)
_OF_POINTS = columns(
    (
        "Holds",
        "Curve",
        "Draught, m",
        "Cargo, t",
        "Double bottom, t",
        "In all, t",
        "Least, t",
        "Greatest, t",
        "Use",
        "Verdict",
    ),
    "<<>>>>>>>^",
)


def sheets(result: Result, subject: SubjectResult) -> Iterator[Sheet]:
    if not isinstance(masses := subject.details, HoldMasses):
        return
    rows = [_contents_row(*own) for own in zip(masses.contents, subject.checks_in(""), strict=True)]
    parts: list[Part] = [
        Table("Cargo against each hold's greatest mass", _OF_CONTENTS, rows),
        Note(
            "Containers below deck, and other weights whose centre is below a hold's top, count with the part of "
            "their mass that lies between its ends (our assumption)."
        ),
        *_pictures(masses.points),
    ]
    for state in result.states:
        rows = [_point_row(point) for point in masses.points if point.state == state.state]
        parts.append(Table(f"Mass against draught on {state.state}", _OF_POINTS, rows))
    yield Sheet("Hold mass", parts)


def _contents_row(own: HoldContents, check: Check) -> Entry:
    masses = (number(mass_t, 1) for mass_t in (own.parcels_t, own.containers_t, own.weights_t))
    return Entry([own.hold.code, *masses, *check_cells(check, units=False)], check=check)


def _point_row(point: CurvePoint) -> Entry:
    cells: list[str | Cell] = [" + ".join(point.curve.holds), point.curve.case, number(point.draught_m, 2)]
    cells += number(point.cargo_t, 1), number(point.double_bottom_t, 1)
    worst = worst_of(checks_of(point))
    if worst is None or point.least_t is None or point.most_t is None:
        return Entry([*cells, number(point.mass_t, 1), "", "", "", VERDICTS["incomplete"]])
    figures = (number(mass_t, worst.digits(1)) for mass_t in (point.mass_t, point.least_t, point.most_t))
    return Entry([*cells, *figures, *use_and_verdict(worst)], check=worst)


def charts_of(points: Sequence[CurvePoint], hold: str = "") -> list[Chart]:
    """All, or those of one hold and its pairs."""
    by_holds: dict[str, list[tuple[CurvePoint, bool]]] = {}
    for point in (own for own in points if not hold or hold in own.curve.holds):
        failed = any(check.exceeded for check in checks_of(point))
        by_holds.setdefault(holds_in_words(point.curve.holds), []).append((point, failed))
    return [mass_chart(own) for own in by_holds.values()]


def _pictures(points: Sequence[CurvePoint]) -> Iterator[Part]:
    charts = charts_of(points)
    for first in range(0, len(charts), SIDE_BY_SIDE):
        yield Picture(partial(side_by_side, charts[first : first + SIDE_BY_SIDE]), CHART_HEIGHT)
    if charts:
        yield Note(
            "Dashed: the least and the greatest mass of cargo and double-bottom contents. Marked: departure (D) "
            f"and arrival (A), which must lie in the shaded area ({CLAUSE})."
        )
