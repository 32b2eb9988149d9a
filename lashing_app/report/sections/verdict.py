"""Page one: the verdict, the key figures, and each exceedance."""

from collections import Counter
from collections.abc import Iterator, Sequence

from reportlab.platypus import Flowable

from lashing_app.calc.model.finding import Check, Finding, Verdict, percent
from lashing_app.calc.model.records import Acceptance
from lashing_app.calc.model.result import Result
from lashing_app.drawing.shapes import Area, Drawing, Rect, Shape, Text
from lashing_app.messages.notices import notices_in
from lashing_app.present.hull_figures import heel_figure, trim_text
from lashing_app.report.blocks import Bookmark, Figure, Tone, notice, prose
from lashing_app.report.fonts import shortened, width_of
from lashing_app.report.sections.checks import CHECK_COLUMNS, check_row
from lashing_app.report.styles import BODY, BODY_WIDTH, NOTE, PALETTE
from lashing_app.report.table import Row, Table, flagged

HEADLINES: dict[Verdict, str] = {
    "pass": "PASS: within limits",
    "fail": "FAIL: limits exceeded",
    "incomplete": "INCOMPLETE: not everything was assessed",
}
TONES: dict[Verdict, Tone] = {"pass": "good", "fail": "failed", "incomplete": "unknown"}


def notices(findings: Sequence[Finding]) -> Iterator[Flowable]:
    for heading, finding in notices_in(findings):
        yield from notice("warning", f"WARNING: {heading}", [finding.message, finding.action])


def verdict(result: Result, scope: str, acceptance: Acceptance | None) -> list[Flowable]:
    story: list[Flowable] = [Bookmark("Verdict")]
    story += notice(TONES[result.verdict], HEADLINES[result.verdict], _statement(result), title_size=18)
    story += notices(result.findings)
    if acceptance:
        when = f"{acceptance.accepted_at[:16].replace('T', ' ')} UTC"
        lines = [f"By {acceptance.master}, {when}, when the verdict was {acceptance.verdict.upper()}."]
        lines += [f"The master's reason: {acceptance.reason}"] * bool(acceptance.reason)
        story += notice("good" if result.verdict == "pass" else "warning", "Accepted for departure", lines)
    if scope:
        story += prose(scope, BODY._replace(bold=True))
    story += _key_figures(result)
    if exceeded := [finding for finding in result.findings if finding.severity == "exceeded"]:
        rows = [_exceedance(finding) for finding in exceeded]
        story.append(Table(f"Limits exceeded ({len(rows)})", CHECK_COLUMNS, rows, size=7.4))
        actions: dict[str, list[str]] = {}
        for finding in exceeded:
            actions.setdefault(finding.action, []).append(
                finding.check.name if finding.check else finding.slot or finding.code
            )
        for action, names in actions.items():
            story += prose(
                f"What to do ({', '.join(dict.fromkeys(names))}): {action}", NOTE._replace(space_after=0)
            )
    if within := [_row(check) for check in result.worst.values() if not check.exceeded]:
        story.append(Table("Nearest to their limits", CHECK_COLUMNS, within, size=7.4))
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
    if len(result.states) > 1 and result.hull:
        lines[0] += (
            f" Departure and arrival were both checked; the hull's worse state is {result.hull.state}."
        )
    if result.not_checked:
        lines.append(
            "Not checked, for want of data: " + "; ".join(t.rstrip(".") for t in result.not_checked) + "."
        )
    rule = (
        f"Loads and limits: {result.lashing.rule_title} ({result.lashing.rule}). " if result.lashing else ""
    )
    standing = "" if result.approved else "The ship's data is not approved. "
    books = ["Cargo Securing Manual"] * bool(result.lashing)
    books += ["stability booklet", "loading manual"] * bool(result.states or not books)
    named = " and the ".join(filter(None, (", the ".join(books[:-1]), books[-1])))
    return [*lines, f"{rule}{standing}The {named} prevail{'s' * (len(books) == 1)}."]


def _key_figures(result: Result) -> list[Flowable]:
    """A row for what she carries and how she floats, and a row for each subject's worst use."""
    rows = (
        [(name, value, False) for name, value in _condition_figures(result)],
        [(f"{name}, worst use", percent(c.ratio), c.exceeded) for name, c in result.worst.items()],
    )
    return [Figure(tiles(row)) for row in rows if row]


def _condition_figures(result: Result) -> Iterator[tuple[str, str]]:
    condition, lashing, state = result.condition, result.lashing, result.hull
    if lashing or condition.containers:
        yield f"Containers, {condition.mass_t:,.1f} t", f"{len(condition.containers):,}"
    if state:
        on = f" on {state.state}" * (len(result.states) > 1)
        yield f"Displacement{on}", f"{state.total.mass_t:,.0f} t"
        if afloat := state.flotation:
            yield "Draught, computed", f"{afloat.draught_m:.2f} m"
            yield "Trim", trim_text(afloat.trim_m)
            yield heel_figure(state)
            yield "GM, computed", f"{afloat.gm_m:.2f} m"
    if lashing and lashing.motions:
        for name, typed_m in (("Draught", condition.draught_m), ("GM", condition.gm_m)):
            if typed_m is not None:
                yield f"{name}, typed", f"{typed_m:.2f} m"
        yield "Route", lashing.route


def tiles(figures: Sequence[tuple[str, str, bool]]) -> Drawing:
    shares = [max(width_of(name, 6.8), width_of(value, 13, True)) + 16 for name, value, _ in figures]
    size = min(13.0, 13 * (BODY_WIDTH - 16 * len(figures)) / (sum(shares) - 16 * len(figures)))
    size = max(size, 9.0)
    shapes: list[Shape] = []
    x, gap, height = 0.0, 4.0, 32.0
    for (name, value, failed), share in zip(figures, shares, strict=True):
        area = Area(x, 0, (BODY_WIDTH + gap) * share / sum(shares) - gap, height)
        muted, strong = (PALETTE.background,) * 2 if failed else (PALETTE.muted, PALETTE.accent)
        shapes += [
            Rect(area, PALETTE.failed if failed else PALETTE.panel),
            Text(x + 6, 9, shortened(name, area.width - 7, 6.8), 6.8, muted, "left"),
            Text(x + 6, 22, shortened(value, area.width - 7, size, True), size, strong, "left", True),
        ]
        x = area.right + gap
    return Drawing(BODY_WIDTH, height, tuple(shapes))


def _row(check: Check) -> Row:
    """A hull check is told apart by its state, since both states have the same points."""
    return check_row(check, f"on {check.state}" if check.state not in ("", check.place) else "")


def _exceedance(finding: Finding) -> Row:
    return _row(finding.check) if finding.check else [flagged(f"FAIL: {finding.message}", True)]
