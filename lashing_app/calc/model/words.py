"""Figures and lists in words."""

from collections.abc import Sequence


def fixed(value: float, digits: int) -> str:
    """With thousands apart, and never "-0.00"."""
    return f"{round(value, digits) + 0.0:,.{digits}f}"


def counted(number: int, thing: str, things: str = "") -> str:
    """Such as "1 box" or "1,200 boxes"."""
    return f"{number:,} {thing if number == 1 else things or thing + 's'}"


def joined(items: Sequence[str]) -> str:
    """Such as "lashing, stack weight and torsion"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
