"""Checks as rows of a table."""

from collections.abc import Iterable

from lashing_app.calc.model.finding import Check
from lashing_app.present.hull_figures import value_and_limit
from lashing_app.report.table import Cell, Column, Row, Table, judged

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
_CRITERION_COLUMNS = (
    Column("Criterion", 30, "left"),
    Column("Value", 12),
    Column("Limit", 16),
    Column("Use", 8),
    Column("Verdict", 10, "centre"),
    Column("Limit from", 30, "left"),
)


def check_row(check: Check, case: str = "") -> Row:
    """`case` stands in for a check that names none of its own."""
    figures: Row = [*value_and_limit(check), *judged(check)]
    return [Cell(check.place, "bold"), check.name, *figures, check.case or case, check.clause]


def criteria_table(title: str, checks: Iterable[Check], state: str) -> Table:
    """The checks of one state of the tanks, which need not name it again."""
    rows: list[Row] = [
        [c.name if c.place == state else f"{c.name}, {c.place}", *value_and_limit(c), *judged(c), c.clause]
        for c in checks
    ]
    return Table(title, _CRITERION_COLUMNS, rows, size=7.4)
