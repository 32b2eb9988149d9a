"""What a message is, and those of the calculation that no single subject owns."""

import string
from collections.abc import Sequence

from lashing_app.calc.model.finding import Check, Finding, InputError, Severity, digest_of, percent
from lashing_app.calc.model.frozen import frozen_value


@frozen_value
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

    def finding(
        self,
        *,
        slot: str = "",
        check: Check | None = None,
        slight: bool = False,
        evidence: object = "",
        **values: object,
    ) -> Finding:
        """A doubt that is `slight` is a warning. Any other rests on the values in its text and on `evidence`."""
        fields = {"slot": slot, "check": check, **values}
        if check:
            value, limit = check.figures(self.digits)
            bound = "at least" if check.least else "at most"
            fields |= {"value": value, "limit": limit, "percent": percent(check.ratio), "bound": bound}
        text, action = self.text.format_map(fields), self.action.format_map(fields)
        if self.severity != "doubt" or slight:
            return Finding(self.code, "warning" if slight else self.severity, text, action, slot, check)
        # The values as they are shown, but not the words: a later wording leaves a confirmation standing.
        parts = string.Formatter().parse(self.text)
        shown = sorted(f"{{{name}:{spec}}}".format_map(fields) for _, name, spec, _ in parts if name)
        return Finding(self.code, "doubt", text, action, slot, check, digest_of(slot, shown, evidence))

    def error(self, *, slot: str = "", **values: object) -> InputError:
        return InputError(self.finding(slot=slot, check=None, slight=False, evidence="", **values))


def listing(items: Sequence[object], most: int = 6) -> str:
    """The first few of a list in words, and how many more there are."""
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most} more"
