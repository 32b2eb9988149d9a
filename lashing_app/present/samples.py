"""Our forces beside those of the manual's sample stacks."""

from functools import partial

from lashing_app.calc.model.result.lashing import CHECK_LABELS
from lashing_app.drawing.charts.agreement import draw_agreement
from lashing_app.present.sheet import Alarm, Bullets, Cell, Cells, Note, Part, Picture, Sheet, Table, columns
from lashing_app.verification.compare import TOLERANCE_PERCENT, Difference
from lashing_app.verification.samples.comparing import (
    ComparedSample,
    ForceSummary,
    ManualComparison,
    is_unsafe,
    signed_percent,
)
from lashing_app.verification.samples.conventions import forces_that_stand_out, suspects

SCOPE = (
    f"Each force must differ from the printed one by less than {TOLERANCE_PERCENT:g} % of its allowable value "
    "(ClassNK Annex 3.1, An6). Nothing is adjusted to make them agree."
)
_OUTCOMES = {
    "agrees": Cell("agrees", "good"),
    "lower": Cell("LOWER: unsafe side", "failed"),
    "higher": Cell("HIGHER", "near"),
    "not-compared": Cell("NOT COMPARED", "unknown"),
}
_MOST_SUSPECTS = 3


def samples_verdict(comparison: ManualComparison) -> Alarm:
    return Alarm("good" if comparison.passed else "failed", comparison.headline, [SCOPE])


def by_force_sheet(comparison: ManualComparison) -> Sheet:
    heads = "Force", "Compared", "Mean, %", "Worst, %", "Out of tolerance", "Of those, ours lower", "Outcome"
    rows = [_force_row(own) for own in comparison.by_force]
    parts: list[Part] = [_advice(comparison)]
    if rows:
        percents = {
            CHECK_LABELS[f.force]: list(map(signed_percent, f.differences)) for f in comparison.by_force
        }
        parts.append(Picture(partial(draw_agreement, percents, TOLERANCE_PERCENT), 45 + 11 * len(rows)))
    title = "Ours less the manual's, as a share of the allowable value"
    return Sheet("By force", [*parts, Table(title, columns(heads, "<>>>>><"), rows)])


def by_sample_sheet(comparison: ManualComparison) -> Sheet:
    heads = "Sample", "Stack", "Wind", "Compared", "Worst, %", "Worst force", "Outcome"
    table = Table("", columns(heads, "<<<>><<"), [_sample_row(own) for own in comparison.samples])
    reasons = [
        Note(f"{own.sample.name}: {own.comparison.problems[0]}", "failed")
        for own in comparison.having("not-compared")
    ]
    return Sheet("By sample", [table, *reasons])


def every_force_sheet(comparison: ManualComparison) -> Sheet:
    heads = "Sample", "Slot", "Force", "Manual, kN", "Ours, kN", "At most, kN", "Difference, %", "Outcome"
    rows = [
        _difference_row(own.sample.name, difference)
        for own in comparison.samples
        for difference in own.comparison.differences
    ]
    return Sheet("Every force", [Table("Printed forces", columns(heads, "<<<>>>><"), rows)])


def samples_sheets(comparison: ManualComparison) -> list[Sheet]:
    return [sheet(comparison) for sheet in (by_force_sheet, by_sample_sheet, every_force_sheet)]


def _advice(comparison: ManualComparison) -> Bullets:
    forces = " / ".join(CHECK_LABELS[force].lower() for force in forces_that_stand_out(comparison))
    advice = [own.advice for own in suspects(comparison)[:_MOST_SUSPECTS]]
    return Bullets(f"Furthest off: {forces}. What to look up in the manual", advice)


def _percent(value: float) -> str:
    return f"{value:+z,.2f}"


def _outcome(outside: bool, unsafe: bool) -> Cell:
    if unsafe:
        return _OUTCOMES["lower"]
    return _OUTCOMES["higher" if outside else "agrees"]


def _force_row(own: ForceSummary) -> Cells:
    figures = (
        len(own.differences),
        _percent(own.mean_percent),
        _percent(own.worst_percent),
        own.outside,
        own.unsafe,
    )
    return [CHECK_LABELS[own.force], *map(str, figures), _outcome(own.outside > 0, own.unsafe > 0)]


def _sample_row(own: ComparedSample) -> Cells:
    case, worst = own.comparison, own.comparison.worst
    wind = "sheltered" if own.sample.sheltered or own.level == "hold" else "outboard"
    of_worst = (_percent(signed_percent(worst)), f"{worst.label} at {worst.place}") if worst else ("-", "-")
    return [case.name, case.title, wind, str(case.count), *of_worst, _OUTCOMES[own.status]]


def _difference_row(name: str, difference: Difference) -> Cells:
    forces = (f"{kn:z,.1f}" for kn in (difference.expected, difference.computed, difference.allowable))
    outcome = _outcome(not difference.passed, is_unsafe(difference))
    return [name, difference.place, difference.label, *forces, _percent(signed_percent(difference)), outcome]
