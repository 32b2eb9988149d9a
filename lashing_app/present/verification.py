"""A run of the test conditions: how each compares."""

import math

from lashing_app.present.sheet import Cell, Cells, Column, Table
from lashing_app.verification.compare import TOLERANCE_PERCENT, Comparison, Difference, Verification

OUTCOME = Column("Outcome", 9, "centre")
_COLUMNS = (
    Column("Condition", 76, "left", stretch=True),
    *(Column(head, 12, "left") for head in ("Against", "Stored verdict", "Verdict now")),
    Column("Values", 6),
    Column("Greatest difference, %\n(less than 1 agrees)", 18),
    OUTCOME,
)


_WITHOUT_LIMIT = {
    *("displacement_t", "draught_m", "lcg_m", "kg_m", "gm_m", "heel_deg", "gz_m", "conflicts"),
    *("criterion_length_m", "criterion_area_mrad", "criterion_angle_deg"),
}
"""Their stored allowable is no limit, only the scale of a difference. Every other quantity's is a greatest."""
ALLOWABLE_NOTE = (
    f"A value agrees if it differs by less than its tolerance, which is {TOLERANCE_PERCENT:g} % of the allowable. "
    "“At most” is the greatest that the value may be, either way. “Scale” is no limit: draughts, masses afloat and "
    "stability have it only to set their tolerance."
)


def summary_table(verification: Verification, *, titled: bool = True) -> Table:
    """`titled` gives each condition's title after its name, which a terminal has no room for."""
    title, reference = "Against the stored results", verification.reference or ()
    if verification.manual:
        title += " and the manual's own"
    if reference:
        covered = {case.name for case in reference if case.count}
        title += (
            f" and the reference, which covers {len(covered)} of the {len(verification.cases)} conditions"
        )
        title += f": {verification.reference_file}"
    rows = [_row(case, "reference", titled) for case in reference]
    rows += [_row(case, "manual's own", titled) for case in verification.manual]
    return Table(title, _COLUMNS, rows + [_row(case, "stored", titled) for case in verification.cases])


def _row(case: Comparison, against: str, titled: bool) -> Cells:
    name = f"{case.name}: {case.title}" if titled and case.title else case.name
    verdicts = case.stored_verdict or "-", case.computed_verdict or "-"
    return [name, against, *verdicts, f"{case.count:,}", compared(case.worst_percent), agreement(case.passed)]


def place_text(difference: Difference) -> str:
    """That of a use is stored as a state, which may be blank, a check's id and a place."""
    if difference.quantity == "use_percent":
        return difference.place.removeprefix(", ").replace("_", " ")
    return difference.place_in_words


def allowable_text(difference: Difference) -> str:
    if not math.isfinite(difference.allowable):
        return "-"
    kind = "no limit; scale" if difference.quantity in _WITHOUT_LIMIT else "at most"
    return f"{kind} {compared(abs(difference.allowable))}"


def tolerance_text(difference: Difference) -> str:
    tolerance = difference.allowable * TOLERANCE_PERCENT / 100
    return f"±{tolerance:,.{4 if tolerance < 0.01 else 3}f}" if math.isfinite(tolerance) else "-"


def compared(value: float) -> str:
    return f"{value:,.3f}" if math.isfinite(value) else "-"


def agreement(passed: bool) -> Cell:
    return Cell("agrees", "good") if passed else Cell("DIFFERS", "failed")
