"""The paper that a surveyor takes away: the test conditions' comparison, versions and signatures."""

from collections.abc import Sequence
from functools import partial

from reportlab.platypus import Flowable

from lashing_app.calc.model.finding import Severity
from lashing_app.present.findings import KINDS, findings_table, notices
from lashing_app.present.numbers import flagged, utc
from lashing_app.present.sheet import Alarm, Cell, Cells, Column, Note, Sheet, Table, Tone
from lashing_app.present.verification import (
    ALLOWABLE_NOTE,
    OUTCOME,
    agreement,
    allowable_text,
    compared,
    place_text,
    summary_table,
    tolerance_text,
)
from lashing_app.report.layout.blocks import Bookmark, Figure, notice
from lashing_app.report.layout.document import Chunk, PageFrame, build_document
from lashing_app.report.layout.one_page import signature
from lashing_app.report.layout.sheets import flowables, printed
from lashing_app.report.layout.styles import TABLE_SIZE
from lashing_app.verification.compare import Comparison, Difference, Verification
from lashing_app.version import CALCULATION_VERSION, NAME, VERSION

MOST_FAILURES = 500
"""For one condition. A reference in the wrong unit would otherwise fill hundreds of pages."""


def verification_report(verification: Verification) -> bytes:
    kinds: dict[Severity, Cell] = {**KINDS, "exceeded": agreement(False)}
    findings = Sheet("Findings", [findings_table("", verification.findings, kinds)])
    parts: list[Chunk] = [partial(_outcome, verification), partial(printed, findings)]
    if verification.reference:
        parts.append(partial(_details, "Reference", verification.reference))
    if verification.manual:
        parts.append(partial(_details, "Manual's", verification.manual))
    parts.append(partial(_details, "Stored", verification.cases))
    title = f"test conditions run on {utc(verification.time)}"
    if verification.run_with:
        title += ", printed again from the kept record"
    return build_document(PageFrame(verification.ship, "Verification", title, verification.headline), parts)


def _outcome(verification: Verification) -> list[Flowable]:
    tone: Tone = "good" if verification.passed else "failed"
    scope = verification.scope
    lines = [" ".join(scope[:3]), " ".join([*scope[3:], "This report is not a class society's approval."])]
    story = [Bookmark("Verdict"), *notice(Alarm(tone, verification.headline, lines), title_size=15)]
    story += flowables([*notices(verification.findings), _identity(verification)])
    story.append(Figure(*map(signature, ("Master", "Surveyor")), space_before=8))
    return story + flowables([summary_table(verification)])


def _identity(verification: Verification) -> Table:
    ship, signing = verification.ship, verification.ship.approval
    data = "not signed"
    if signing:
        data = (
            f"revision {signing.revision}, signed by {signing.approved_by} on {signing.approved_at[:10]} "
            f"for calculation version {signing.calculation_version}"
        )
    version, calculation = verification.run_with or (VERSION, CALCULATION_VERSION)
    pairs = {
        "Run": f"{utc(verification.time)}, by {verification.user or 'a user who was not signed in'}",
        "Program": f"{NAME} {version}, calculation version {calculation}",
        "Ship data": f"{ship.mark}: {data}" + (f"; rule {ship.rules.lashing}" if ship.rules else ""),
        "Data fingerprint": ship.fingerprint,
        "Key fingerprint": signing.key_fingerprint if signing else "none",
        "Reference fingerprint": verification.reference_fingerprint,
    }
    rows = [(Cell(name, "muted"), text) for name, text in pairs.items() if text]
    return Table("", (Column("", 1, "left"), Column("", 7, "left")), rows, size=TABLE_SIZE)


def _details(source: str, cases: Sequence[Comparison]) -> list[Flowable]:
    columns = (
        Column("Quantity", 20, "left"),
        Column("Place", 36, "left"),
        *(Column(head, 12) for head in (source, "Computed", "Tolerance")),
        Column("Unit", 5, "left"),
        Column("Allowable", 21, "left"),
        Column("Difference, %\nof allowable", 11),
        OUTCOME,
    )
    tables = []
    for case in cases:
        rows: list[Cells] = [[flagged(problem, True)] for problem in case.problems]
        rows += map(_row, case.failures[:MOST_FAILURES])
        if (more := len(case.failures) - MOST_FAILURES) > 0:
            rows.append([flagged(f"{more:,} more values fail. “verify --json” lists them all.", True)])
        rows += (_row(difference) for difference in case.worst_by_quantity if difference.passed)
        tables.append(Table(": ".join(filter(None, (case.name, case.title))), columns, rows))
    note = Note(
        f"For each condition: the failures, then the greatest difference of each quantity. {ALLOWABLE_NOTE}"
    )
    return printed(Sheet(f"{source} values", [note, *tables]))


def _row(difference: Difference) -> Cells:
    return [
        difference.label,
        Cell(place_text(difference), under=difference.problem),
        *map(compared, (difference.expected, difference.computed)),
        tolerance_text(difference),
        difference.unit,
        allowable_text(difference),
        Cell(compared(difference.percent), "strong"),
        agreement(difference.passed),
    ]
