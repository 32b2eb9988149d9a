"""What was not assessed, and every warning, with what to do."""

from collections.abc import Iterable

import numpy as np
from reportlab.platypus import Flowable

from lashing_app.calc.model.finding import Finding, Severity
from lashing_app.calc.model.result import Result
from lashing_app.report.blocks import heading
from lashing_app.report.table import Cell, Column, Row, Table

KINDS: dict[Severity, Cell] = {
    "error": Cell("ERROR", "failed"),
    "exceeded": Cell("EXCEEDED", "failed"),
    "not-assessed": Cell("NOT ASSESSED", "unknown"),
    "warning": Cell("Warning"),
}
FINDING_COLUMNS = (Column("", 9, "left"), Column("", 99, "left"))
BOX_COLUMNS = (
    Column("Slot", 5, "left"),
    Column("Container", 7, "left"),
    Column("Type", 4, "left"),
    Column("Mass, t", 4),
)


def findings_table(title: str, findings: Iterable[Finding]) -> Table:
    """Findings with the same cure stand together, above it."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.code, finding.action), []).append(finding)
    rows: list[Row] = []
    for (code, action), group in groups.items():
        rows += [[KINDS[finding.severity], finding.message] for finding in group]
        rows.append(["", Cell(f"What to do ({code}): {action}", "bold")])
    return Table(title, FINDING_COLUMNS, rows, size=7.4)


def warnings(result: Result) -> list[Flowable]:
    story: list[Flowable] = []
    if others := [finding for finding in result.findings if finding.severity != "exceeded"]:
        story.append(findings_table(f"Findings other than exceedances ({len(others)})", others))
    if result.lashing and (left := np.flatnonzero(~result.lashing.boxes.assessed).tolist()):
        boxes = sorted((result.condition.containers[index] for index in left), key=lambda box: box.place)
        rows = [
            [
                box.place or "none",
                box.id,
                box.size_type,
                "none" if box.mass_t is None else f"{box.mass_t:.1f}",
            ]
            for box in boxes
        ]
        story.append(Table(f"Containers NOT ASSESSED ({len(rows)})", BOX_COLUMNS, rows, panels=4, size=7.4))
    return [*heading("Warnings"), *story] if story else []
