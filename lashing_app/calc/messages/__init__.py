"""What a message is, and those of the calculation that no single subject owns."""

from collections.abc import Sequence
from dataclasses import dataclass

from lashing_app.calc.model.finding import Check, Finding, InputError, Severity, percent


@dataclass(frozen=True, slots=True)
class Message:
    """`text` and `action` are `str.format` templates."""

    code: str
    severity: Severity
    text: str
    action: str
    digits: int = 1
    """The decimals of a check's `value` and `limit`."""

    @classmethod
    def over(cls, code: str, action: str) -> "Message":
        """For a load over its limit."""
        text = "{check.name} at {check.place} is {value} {check.unit}, {percent} of the limit of {limit} {check.unit}."
        return cls(code, "exceeded", text, action)

    @classmethod
    def criterion(cls, code: str, action: str, digits: int = 3) -> "Message":
        """For a figure of the whole ship on the wrong side of its limit."""
        text = "{check.name}{state} is {value} {check.unit}; it must be {bound} {limit}."
        return cls(code, "exceeded", text, action, digits)

    def finding(self, *, slot: str = "", check: Check | None = None, **values: object) -> Finding:
        fields = {"slot": slot, "check": check, **values}
        if check:
            value, limit = check.figures(self.digits)
            bound = "at least" if check.least else "at most"
            fields |= {"value": value, "limit": limit, "percent": percent(check.ratio), "bound": bound}
        text, action = self.text.format_map(fields), self.action.format_map(fields)
        return Finding(self.code, self.severity, text, action, slot, check)

    def error(self, *, slot: str = "", **values: object) -> InputError:
        return InputError(self.finding(slot=slot, check=None, **values))


def listing(items: Sequence[object], most: int = 6) -> str:
    """The first few of a list in words, and how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most} more"
