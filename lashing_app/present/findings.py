"""What was not assessed, and every warning, with what to do."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from lashing_app.calc.model.finding import Finding, Severity
from lashing_app.calc.model.result import Result
from lashing_app.messages.notices import notices_of
from lashing_app.present.grouping import groups_shown
from lashing_app.present.numbers import figure
from lashing_app.present.sheet import Alarm, Cell, Column, Entry, Sheet, Table, columns

KINDS: dict[Severity, Cell] = {
    "error": Cell("ERROR", "failed"),
    "exceeded": Cell("EXCEEDED", "failed"),
    "not-assessed": Cell("NOT ASSESSED", "unknown"),
    "doubt": Cell("DOUBT", "unknown"),
    "warning": Cell("Warning"),
}
SHOWN_PER_NOTICE = 3


def notices(findings: Sequence[Finding]) -> list[Alarm]:
    return [
        Alarm("unknown" if notice.kind == "doubt" else "near", notice.heading, notice.lines(SHOWN_PER_NOTICE))
        for notice in notices_of(findings)
    ]


def findings_table(title: str, findings: Iterable[Finding], kinds: Mapping[Severity, Cell] = KINDS) -> Table:
    """Findings with the same cure stand together, above it."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for f in findings:
        closing = (
            f"Reason ({f.code}): {f.confirmation}" if f.confirmation else f"What to do ({f.code}): {f.action}"
        )
        groups.setdefault((f.code, closing), []).append(f)
    rows: list[Entry] = []
    for (_, closing), group in groups.items():
        for f in group:
            kind = Cell("Confirmed") if f.confirmation else kinds[f.severity]
            rows.append(Entry([kind, f.message], f.slot, f.check))
        rows.append(Entry(["", Cell(closing, "strong")]))
    return Table(title, (Column("", 9, "left"), Column("", 99, "left")), rows)


def under_causes(result: Result, findings: Iterable[Finding], row: Callable[[Finding], Entry]) -> list[Entry]:
    """A row for each of these findings. Those of no stack come first; then each stack's, under its cause."""
    wanted, rows = set(map(id, findings)), []
    for group in sorted(groups_shown(result), key=lambda group: group.stack is not None):
        own = [row(finding) for finding in group.findings if id(finding) in wanted]
        if own and group.stack:
            cure = "" if group.action in (finding.action for finding in group.findings) else group.action
            rows.append(
                Entry([Cell(f"{group.place}: {group.lead} {cure}".strip(), "strong")], group.first.slot)
            )
        rows += own
    return rows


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
