"""An3-2 (7): the tension in every fitted rod of a bay."""

from reportlab.platypus import Flowable

from lashing_app.calc.model.finding import percent
from lashing_app.calc.model.result import BayResult, Result
from lashing_app.calc.model.ship.gear import Rod
from lashing_app.calc.model.slot import ENDS, StackEnd, columns_of
from lashing_app.drawing.palette import over_limit
from lashing_app.report.styles import DENSE_TABLE_SIZE
from lashing_app.report.table import VERDICTS, Cell, Column, Row, Table, flagged

COLUMNS = (
    Column("Bay, row,\nend", 40, "left"),
    Column("Pattern", 62, "left"),
    Column("Rod", 50, "left"),
    Column("Tension\nkN", 29),
    Column("Limit\nkN", 22),
    Column("Use", 29),
    Column("", 20, "centre"),
)


def rod_table(result: Result, bay: BayResult) -> list[Flowable]:
    if result.lashing is None:
        return []
    deck_rows = dict.fromkeys(
        line.row for line in sorted(bay.group.lines, key=lambda line: line.y_m) if line.level == "deck"
    )
    keys = [
        StackEnd(odd, row, end) for odd in columns_of(bay.group.number) for end in ENDS for row in deck_rows
    ]
    rows: list[Row] = []
    for end in filter(None, map(result.lashing.end, keys)):
        pattern = end.pattern + " (changed)" * end.overridden
        for rod in end.rods:
            failed = over_limit(rod.ratio)
            rows.append(
                [
                    Cell(f"{end.key.bay:02d} {end.key.row:02d} {end.key.end}", "bold"),
                    Cell(pattern, "muted"),
                    _name(rod.rod),
                    flagged(f"{rod.tension_kn:.1f}", failed),
                    f"{rod.limit_kn:.1f}",
                    Cell(percent(rod.ratio), "bold"),
                    VERDICTS["fail" if failed else "pass"],
                ]
            )
    return (
        [Table(f"Bay {bay.group.label}: rods", COLUMNS, rows, size=DENSE_TABLE_SIZE, panels=3)]
        if rows
        else []
    )


def _name(rod: Rod) -> str:
    kind = rod.kind[:3] if rod.reach_m else "vert"
    return f"{rod.tier} {rod.casting}, {kind}." + (f" {rod.side}" if rod.side else "")
