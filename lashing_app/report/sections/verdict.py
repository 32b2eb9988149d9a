"""Page one: the verdict, the key figures, and each exceedance."""

from collections import Counter

from reportlab.platypus import Flowable

from lashing_app.drawing.shapes import Area, Drawing, Rect, Shape, Text
from lashing_app.drawing.symbols import Symbols
from lashing_app.model.approval import Acceptance
from lashing_app.model.finding import Check, Finding, Verdict, percent
from lashing_app.model.result import Result
from lashing_app.report.blocks import Bookmark, Figure, Tone, notice, prose
from lashing_app.report.fonts import shortened
from lashing_app.report.styles import BODY, BODY_WIDTH, NOTE, PALETTE
from lashing_app.report.table import Cell, Column, Row, Table, flagged, judged

HEADLINES: dict[Verdict, str] = {
    "pass": "PASS: within limits",
    "fail": "FAIL: limits exceeded",
    "incomplete": "INCOMPLETE: not everything was assessed",
}
TONES: dict[Verdict, Tone] = {"pass": "good", "fail": "failed", "incomplete": "unknown"}
PROMINENT = {
    "other-ship": "WARNING: the plan names another ship",
    "approval-needed-again": "WARNING: approval is needed again",
}
CHECK_COLUMNS = (
    Column("Place", 15, "left"),
    Column("Check", 16, "left"),
    Column("Value", 10),
    Column("Limit", 10),
    Column("Use", 6),
    Column("Verdict", 6, "centre"),
    Column("Governing case", 26, "left"),
    Column("Limit from", 35, "left"),
)


def verdict(result: Result, scope: str, acceptance: Acceptance | None) -> list[Flowable]:
    story: list[Flowable] = [Bookmark("Verdict")]
    story += notice(TONES[result.verdict], HEADLINES[result.verdict], _statement(result), title_size=18)
    for finding in result.findings:
        if title := PROMINENT.get(finding.code):
            story += notice("warning", title, [finding.message, finding.action])
    if acceptance:
        when = f"{acceptance.accepted_at[:16].replace('T', ' ')} UTC"
        lines = [f"By {acceptance.master}, {when}, when the verdict was {acceptance.verdict.upper()}."]
        lines += [f"The master's reason: {acceptance.reason}"] * bool(acceptance.reason)
        story += notice("good" if result.verdict == "pass" else "warning", "Accepted for departure", lines)
    if scope:
        story += prose(scope, BODY._replace(bold=True))
    story.append(Figure(_key_figures(result)))
    if exceeded := [finding for finding in result.findings if finding.severity == "exceeded"]:
        rows = [_exceedance(finding) for finding in exceeded]
        story.append(Table(f"Limits exceeded ({len(rows)})", CHECK_COLUMNS, rows, size=7.4))
        actions: dict[str, list[str]] = {}
        for finding in exceeded:
            actions.setdefault(finding.action, []).append(
                finding.check.name if finding.check else finding.slot
            )
        for action, names in actions.items():
            story += prose(
                f"What to do ({', '.join(dict.fromkeys(names))}): {action}", NOTE._replace(space_after=0)
            )
    if within := [check for check in result.worst.values() if not check.exceeded]:
        story.append(Table("Nearest to their limits", CHECK_COLUMNS, map(_check_row, within), size=7.4))
    return story


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def _statement(result: Result) -> list[str]:
    counts = Counter(finding.severity for finding in result.findings)
    unassessed = int((~result.lashing.boxes.assessed).sum()) if result.lashing else 0
    said = []
    if counts["exceeded"]:
        said.append(f"{_count(counts['exceeded'], 'exceedance')}, listed below.")
    elif result.verdict == "pass":
        checked = ", ".join(result.worst).lower()
        said.append(
            f"No limit is exceeded in what was checked: {checked}." if checked else "Nothing to check."
        )
    else:
        said.append("No limit is exceeded in what was assessed, but this is not a pass.")
    if unassessed:
        said.append(f"{_count(unassessed, 'container')} not assessed.")
    if others := len(result.findings) - counts["exceeded"]:
        said.append(f"See Warnings for {_count(others, 'other finding')}.")
    lines = [" ".join(said)]
    if result.not_checked:
        lines.append(
            "Not checked, for want of data: " + "; ".join(t.rstrip(".") for t in result.not_checked) + "."
        )
    rule = (
        f"Loads and limits: {result.lashing.rule_title} ({result.lashing.rule}). " if result.lashing else ""
    )
    standing = "" if result.approved else "The ship's data is not approved. "
    return [
        *lines,
        f"{rule}{standing}The Cargo Securing Manual prevails.",
    ]


def _key_figures(result: Result) -> Drawing:
    condition, lashing = result.condition, result.lashing
    tiles = [
        ("Containers", f"{len(condition.containers):,}", False),
        ("Mass", f"{condition.mass_t:,.1f} t", False),
    ]
    if lashing and lashing.motions:
        tiles += [("Draught", f"{lashing.draught_m:.2f} m", False), ("GM", f"{lashing.gm_m:.2f} m", False)]
        tiles.append(("Route", lashing.route, False))
    tiles += [(f"{name}, worst use", percent(c.ratio), c.exceeded) for name, c in result.worst.items()]
    shares = [max(len(value), 8) + 4 for _, value, _ in tiles]
    shapes: list[Shape] = []
    x, gap, height = 0.0, 4.0, 34.0
    for (name, value, failed), share in zip(tiles, shares, strict=True):
        area = Area(x, 0, (BODY_WIDTH + gap) * share / sum(shares) - gap, height)
        colour = PALETTE.failed if failed else PALETTE.accent
        shapes += (
            Symbols(PALETTE, 8).outlined(area, PALETTE.failed_fill) if failed else [Rect(area, PALETTE.panel)]
        )
        shapes.append(Text(x + 6, 9.5, shortened(name, area.width - 8, 6.8), 6.8, PALETTE.muted, "left"))
        shapes.append(Text(x + 6, 23, shortened(value, area.width - 8, 13, True), 13, colour, "left", True))
        x = area.right + gap
    return Drawing(BODY_WIDTH, height, tuple(shapes))


def _check_row(check: Check) -> Row:
    digits = {"m": 2, "t": 2 if abs(check.value - check.limit) < 0.1 else 1}.get(check.unit, 1)
    value, limit = (f"{number:,.{digits}f} {check.unit}" for number in (check.value, check.limit))
    use, said = judged(check)
    return [Cell(check.place, "bold"), check.name, value, limit, use, said, check.case, check.clause]


def _exceedance(finding: Finding) -> Row:
    return _check_row(finding.check) if finding.check else [flagged(f"FAIL: {finding.message}", True)]
