"""What a message is, and those of the calculation that no single subject owns."""

from collections.abc import Sequence
from dataclasses import dataclass

from lashing_app.calc.model.finding import Check, Finding, InputError, Severity


@dataclass(frozen=True, slots=True)
class Message:
    """`text` and `action` are `str.format` templates."""

    code: str
    severity: Severity
    text: str
    action: str

    def finding(self, *, slot: str = "", check: Check | None = None, **values: object) -> Finding:
        fields = {"slot": slot, "check": check, **values}
        text, action = self.text.format_map(fields), self.action.format_map(fields)
        return Finding(self.code, self.severity, text, action, slot, check)

    def error(self, *, slot: str = "", **values: object) -> InputError:
        return InputError(self.finding(slot=slot, check=None, **values))


def listing(items: Sequence[object], most: int = 6) -> str:
    """The first few of a list in words, and how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most} more"
