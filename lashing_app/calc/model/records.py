"""What is kept of results: a test condition's values, and a master's acceptance."""

from typing import NamedTuple

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Verdict
from lashing_app.calc.model.frozen import frozen_value


class Value(NamedTuple):
    """One figure of a result, with the allowable value that a difference in it is measured against (An6)."""

    place: str
    quantity: str
    value: float
    allowable: float


@frozen_value
class Case:
    """A test condition with its stored result."""

    name: str
    condition: Condition
    verdict: Verdict
    values: tuple[Value, ...]


@frozen_value
class Acceptance:
    """A master's acceptance of one exact condition for departure."""

    master: str
    accepted_at: str
    """ISO 8601, UTC."""
    verdict: Verdict
    reason: str
    """Needed unless it is a pass with no reservation."""
    earlier_calculation: int | None = None
    """The version that it was made with, if not this one. It is then a record, and does not accept this result."""
