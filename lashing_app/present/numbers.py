"""Figures and checks as text. A check reads the same wherever it is shown."""

from collections.abc import Iterable

from lashing_app.calc.model.finding import ROUNDING, Check, Verdict, percent, worst_of
from lashing_app.calc.model.words import fixed
from lashing_app.present.sheet import Cell, Column, Entry, Table

_DIGITS = {"m": 2, "m·rad": 3, "kN·m": 0, "t/m³": 3}
_WHOLE_FROM = 10_000
"""Against a limit as great as this, decimals say nothing."""

VERDICTS: dict[Verdict, Cell] = {
    "pass": Cell("ok"),
    "fail": Cell("FAIL", "failed"),
    "incomplete": Cell("NOT ASSESSED", "unknown"),
}
OVER_ON_ESTIMATES = Cell("OVER?", "unknown")
"""In place of FAIL, where that would rest on estimated ship data."""
_CRITERION_COLUMNS = (
    Column("Criterion", 30, "left", stretch=True),
    Column("Value", 12),
    Column("Limit", 16),
    Column("Use", 8),
    Column("Verdict", 10, "centre"),
    Column("Limit from", 30, "left", stretch=True, optional=True),
)


def digits_for(unit: str) -> int:
    return _DIGITS.get(unit, 1)


def utc(time: str) -> str:
    """A stored time, to the minute."""
    return f"{time[:16].replace('T', ' ')} UTC"


def with_unit(text: str, unit: str) -> str:
    return f"{text}°" if unit == "deg" else f"{text} {unit}".rstrip()


def figure(value: float | None, unit: str = "", digits: int = 2) -> str:
    return "" if value is None else with_unit(fixed(value, digits), unit)


def number(value: float, digits: int) -> Cell:
    return Cell(fixed(value, digits), value=value)


def toward(text: str, value: float, positive: str, negative: str, neither: str) -> str:
    """`text` is the magnitude as it is shown; if that is nil, there is no direction."""
    nil = not any(digit in text for digit in "123456789")
    return neither if nil else f"{text} {positive if value > 0 else negative}"


def bare_figures(check: Check) -> tuple[str, str]:
    """Value and limit, with enough digits that a failure does not read the same as its limit."""
    return check.figures(0 if check.limit >= _WHOLE_FROM else digits_for(check.unit))


def digits_among(checks: Iterable[Check], usual: int) -> int:
    """For a figure that is shown apart from its checks: enough decimals to show why any of them fails."""
    return max((check.digits(usual) for check in checks), default=usual)


def margin_text(check: Check) -> str:
    """How far the value is from its limit. An excess never reads as nil."""
    gap = abs(abs(check.value) - check.limit)
    excess = Check("", "", gap if check.exceeded else 0.0, 0.0, check.unit, "")
    return figure(gap, check.unit, excess.digits(digits_for(check.unit)))


def is_short(check: Check | None) -> bool:
    """A hold under its least mass. Its ratio says little, since that of an empty hold has no bound."""
    return check is not None and check.id == "hold_mass_least" and check.exceeded


def use_text(check: Check) -> str:
    """The use of its limit; of a hold under its least mass, the tonnes that it lacks."""
    if not is_short(check):
        return percent(check.ratio)
    lacking_t = check.limit - check.value
    return f"{lacking_t:,.0f} t short" if lacking_t >= 1 else "<1 t short"


def worst_shown(checks: Iterable[Check]) -> Check | None:
    """As `worst_of`, but an overload comes before a hold under its least mass."""
    if is_short(worst := worst_of(checks := tuple(checks))):
        return worst_of(own for own in checks if own.exceeded and not is_short(own)) or worst
    return worst


def value_and_limit(check: Check) -> tuple[str, str]:
    """The same with their unit."""
    value, limit = (with_unit(text, check.unit) for text in bare_figures(check))
    return value, f"at least {limit}" if check.least else limit


def flagged(text: str, failed: bool) -> Cell:
    return Cell(text, "failed" if failed else "plain")


def judged(ratio: float) -> list[Cell]:
    """Use and verdict. What is not a number fails."""
    within = ratio <= 1 + ROUNDING
    return [Cell(percent(ratio), "strong", value=100 * ratio), VERDICTS["pass" if within else "fail"]]


def use_and_verdict(check: Check) -> list[Cell]:
    use, verdict = judged(check.ratio)
    return [use._replace(text=use_text(check)), verdict]


def check_cells(check: Check, *, units: bool = True) -> list[Cell]:
    """Value, limit, use and verdict."""
    value, limit = value_and_limit(check) if units else bare_figures(check)
    return [Cell(value, value=check.value), Cell(limit, value=check.limit), *use_and_verdict(check)]


def clauses_of(checks: Iterable[Check]) -> str:
    return f"Limits from: {'; '.join(dict.fromkeys(check.clause for check in checks))}."


def name_and_place(check: Check) -> str:
    """A name such as "Typed GM" holds its place already."""
    return (
        check.name if check.name.casefold().startswith(f"{check.place} ") else f"{check.name}, {check.place}"
    )


def criteria(title: str, checks: Iterable[Check]) -> Table:
    """The checks of one state of the tanks, which need not name it again."""
    rows = []
    for check in checks:
        name = check.name if check.place == check.state else name_and_place(check)
        rows.append(Entry([name, *check_cells(check), check.clause], check.slot, check))
    return Table(title, _CRITERION_COLUMNS, rows)
