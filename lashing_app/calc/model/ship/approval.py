"""Who signed a ship's data."""

from dataclasses import dataclass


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
