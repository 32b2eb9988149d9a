"""The records of approval: who signed a ship's data, its test conditions, and a master's acceptance."""

from dataclasses import dataclass
from typing import NamedTuple

from lashing_app.model.condition import Condition
from lashing_app.model.finding import Verdict


@dataclass(frozen=True, slots=True)
class Approval:
    revision: int
    approved_by: str
    approved_at: str
    """ISO 8601, UTC."""
    key_fingerprint: str
    calculation_version: int
    digest: str = ""
    """SHA-256 of the signed file."""

    @property
    def statement(self) -> str:
        return (
            f"Revision {self.revision}, signed by {self.approved_by} on {self.approved_at[:10]} for calculation "
            f"version {self.calculation_version}. Key fingerprint: {self.key_fingerprint}"
        )


class Value(NamedTuple):
    """One figure of a result, with the allowable value that a difference in it is measured against (An6)."""

    place: str
    quantity: str
    value: float
    allowable: float


@dataclass(frozen=True, slots=True)
class Case:
    """A test condition with its stored result."""

    name: str
    condition: Condition
    verdict: Verdict
    values: tuple[Value, ...]


@dataclass(frozen=True, slots=True)
class Acceptance:
    """A master's acceptance of one exact condition for departure."""

    master: str
    accepted_at: str
    """ISO 8601, UTC."""
    verdict: Verdict
    reason: str
    """Needed unless it is a pass with no reservation."""
