"""What was not assessed, and every warning, with what to do."""

from collections.abc import Iterable, Sequence

import numpy as np

from lashing_app.calc.model.finding import Finding, Severity
from lashing_app.calc.model.result import Result
from lashing_app.messages.notices import notices_in
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Alarm, Cell, Column, Entry, Sheet, Table, columns

KINDS: dict[Severity, Cell] = {
    "error": Cell("ERROR", "failed"),
    "exceeded": Cell("EXCEEDED", "failed"),
    "not-assessed": Cell("NOT ASSESSED", "unknown"),
    "doubt": Cell("DOUBT", "unknown"),
    "warning": Cell("Warning"),
}


def notices(findings: Sequence[Finding]) -> list[Alarm]:
    return [Alarm("near", f"WARNING: {title}", [f.message, f.action]) for title, f in notices_in(findings)]


def findings_table(title: str, findings: Iterable[Finding]) -> Table:
    """Findings with the same cure stand together, above it."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.code, finding.action), []).append(finding)
    rows: list[Entry] = []
    for (code, action), group in groups.items():
        rows += [Entry([KINDS[f.severity], f.message], f.slot, f.check) for f in group]
        rows.append(Entry(["", Cell(f"What to do ({code}): {action}", "strong")]))
    return Table(title, (Column("", 9, "left"), Column("", 99, "left")), rows)


def warnings_sheet(result: Result) -> Sheet:
    others = [finding for finding in result.findings if finding.severity != "exceeded"]
    lashing = result.lashing if result.asked("lashing") else None
    left = np.flatnonzero(~lashing.boxes.assessed) if lashing else ()
    boxes = sorted((result.condition.containers[index] for index in left), key=lambda box: box.place)
    rows = [[b.place or "none", b.id, b.size_type, figure(b.mass_t, "", 1) or "none"] for b in boxes]
    heads = columns(("Slot", "Container", "Type", "Mass, t"), "<<<>")
    listed = Table(f"Containers NOT ASSESSED ({len(rows)})", heads, rows, panels=4)
    found = findings_table(f"Findings other than exceedances ({len(others)})", others)
    return Sheet("Warnings", [found, listed])
