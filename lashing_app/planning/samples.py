"""Which test conditions may stand in the plans as permitted stows."""

from lashing_app.calc.assessment import assess
from lashing_app.calc.model.finding import AlteredError, InputError
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.records import Case
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship


@frozen_value
class Sample:
    case: Case
    result: Result | None
    """None if it is left out."""
    why_left_out: str = ""


def sample_of(ship: Ship, case: Case) -> Sample:
    """A sample passed when it was stored, and passes now."""
    if case.verdict == "fail":
        return Sample(case, None, "It exceeds a limit on purpose, to test the warnings.")
    if case.verdict != "pass":
        return Sample(case, None, "Not all of it can be assessed.")
    try:
        result = assess(ship, case.condition)
    except AlteredError:
        raise
    except InputError as error:
        return Sample(case, None, f"It is refused now: {error.findings[0].message}")
    if result.verdict != "pass":
        return Sample(case, None, f"It passed when it was stored, but not now: {result.headline}.")
    if not case.condition.containers:
        return Sample(case, None, "It has no containers.")
    if case.condition.harbour:
        return Sample(case, None, "It is checked for harbour only.")
    return Sample(case, result)
