"""Finding a message's template again in a finished text, and putting the window's in its place."""

import re
from functools import cache, partial
from string import Formatter

from lashing_app.desktop.wording.cures import CURES, PHRASES, TEXTS


def reworded(text: str) -> str:
    for mark, template, instead in _replacements():
        if mark in text:
            text = re.sub(_pattern(template), partial(_filled, instead), text)
    return text


@cache
def _replacements() -> list[tuple[str, str, str]]:
    """Each with its longest fixed part, by which it is found quickly. One that holds another comes first."""
    pairs = {message.action: cure for message, cure in CURES.items()} | PHRASES
    pairs |= {message.text: text for message, text in TEXTS.items()}
    return [
        (max((fixed for fixed, *_ in Formatter().parse(template)), key=len), template, pairs[template])
        for template in sorted(pairs, key=len, reverse=True)
    ]


def _pattern(template: str) -> str:
    """A field at the very end takes the rest of the line."""
    pattern = ""
    for fixed, name, _, _ in Formatter().parse(template):
        pattern += re.escape(fixed)
        if name:
            pattern += f"(?P={name})" if f"<{name}>" in pattern else f"(?P<{name}>.*?)"
    return f"(?m){pattern}$" if template.endswith("}") else pattern


def _filled(template: str, found: re.Match[str]) -> str:
    return template.format_map(found.groupdict())
