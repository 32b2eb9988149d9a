"""How much room a label needs."""

from functools import lru_cache


def text_width(text: str, size: float) -> float:
    """About how wide a label is in an ordinary sans-serif font."""
    return size * _ems(text)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return 0.575 * len(text) - 0.29 * sum(map(text.count, " .,!/il")) + 0.18 * text.count("%")


def first_that_fits(width: float, size: float, *texts: str) -> str:
    """The first of several wordings that fits the width, or nothing."""
    for text in texts:
        if size * _ems(text) <= width:
            return text
    return ""
