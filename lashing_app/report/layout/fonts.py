"""The fonts of every document, and how text is measured and broken. No character is dropped."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, lru_cache
from importlib.resources import files
from io import BytesIO
from itertools import groupby

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont

_WORD = re.compile(r"\S+(?: %\S*)?")
"""A figure and its per cent sign stay on one line."""
_NAMES = {False: "Roboto-Regular", True: "Roboto-Bold"}
# These are not embedded: PDF readers supply them. Each has at least the characters of its encoding.
EAST_ASIAN_FONTS = (
    ("STSong-Light", "gb2312"),
    ("HeiseiKakuGo-W5", "shift_jis"),
    ("HYGothic-Medium", "euc_kr"),
    ("STSong-Light", "gbk"),
)


def font_file(bold: bool) -> bytes:
    return (files("font_roboto") / "files" / f"{_NAMES[bold]}.ttf").read_bytes()


@cache
def main_font(bold: bool) -> TTFont:
    """The embedded font. It has Latin, Greek and Cyrillic."""
    font = TTFont(_NAMES[bold], BytesIO(font_file(bold)), asciiReadable=True)
    pdfmetrics.registerFont(font)
    return font


@cache
def _east_asian_font(name: str) -> str:
    pdfmetrics.registerFont(UnicodeCIDFont(name))
    return name


@cache
def _font_for(character: str, bold: bool) -> str | None:
    if not character.isprintable():
        return None
    if main_font(bold).face.charToGlyph.get(ord(character)):
        return _NAMES[bold]
    for name, encoding in EAST_ASIAN_FONTS:
        if len(character.encode(encoding, "ignore")) == 2:
            return _east_asian_font(name)
    return None


def printable(text: str) -> str:
    """The text on one line, with each character that no font has as its code, such as [U+0E01]."""
    if text.isascii() and text.isprintable():
        return text
    text = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(c if _font_for(c, False) else f"[U+{ord(c):04X}]" for c in text)


def runs(text: str, bold: bool) -> list[tuple[str, str]]:
    """The text in pieces, each with the font that has its characters."""
    text, name = printable(text), main_font(bold).fontName
    if text.isascii():
        return [(name, text)]
    return [(font or name, "".join(run)) for font, run in groupby(text, lambda c: _font_for(c, bold))]


@cache
def _ascii_widths(bold: bool) -> Callable[[int], float]:
    return [main_font(bold).stringWidth(chr(code), 1) for code in range(128)].__getitem__


def width_of(text: str, size: float, bold: bool = False) -> float:
    if text.isascii() and text.isprintable():
        return size * sum(map(_ascii_widths(bold), text.encode()))
    return size * _mixed_width(text, bold)


@lru_cache(maxsize=4096)
def _mixed_width(text: str, bold: bool) -> float:
    return sum(pdfmetrics.stringWidth(run, font, 1) for font, run in runs(text, bold))


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width`. A word that is too long is broken."""
    if width_of(text, size, bold) <= width:
        return [text]
    lines, line, used, space = [], "", 0.0, width_of(" ", size, bold)
    for word in _WORD.findall(printable(text)):
        whole = width_of(word, size, bold) <= width
        gap = " " if line else ""
        for piece in [word] if whole else word:
            needed = width_of(piece, size, bold)
            if line and used + space * len(gap) + needed > width:
                lines.append(line)
                line, used, gap = "", 0.0, ""
            line, used, gap = line + gap + piece, used + space * len(gap) + needed, ""
    return [*lines, line]


@lru_cache(maxsize=256)
def shortened(text: str, width: float, size: float, bold: bool = False) -> str:
    """One line, ending in an ellipsis if there is more."""
    text = printable(text)
    if width_of(text, size, bold) <= width:
        return text
    room = width - width_of("…", size, bold)
    for count, character in enumerate(text):
        room -= width_of(character, size, bold)
        if room < 0:
            return text[:count].rstrip() + "…"
    return text
