"""Who signed a ship's data."""

from lashing_app.calc.model.frozen import frozen_value


@frozen_value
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
