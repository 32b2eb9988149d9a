"""Messages in the window's terms: menus, pages and fields, where the terminal has options and commands.

It works on the finished text, so it also holds for a finding that was saved, or is quoted inside another.
"""

import re
from functools import lru_cache

TERMINAL_TERMS = re.compile(
    r"(?<![\w-])--[a-z]|lashing-app [a-z]|command line|LASHING_APP|\.toml\b|\.csv\b|\[[a-z_.]+\]|[a-z]_[a-z]"
)
"""Options, commands, and the names of files and of their keys."""


def in_window(text: str) -> str:
    return _reworded(text) if TERMINAL_TERMS.search(text) else text


@lru_cache(maxsize=256)
def _reworded(text: str) -> str:
    from lashing_app.desktop.wording.rewording import reworded

    return reworded(text)
