"""EDIFACT syntax (ISO 9735): bytes to segments, and text back to safe values.

Whatever separators a file declares, its segments come out with "+" between elements and ":" between
components, so plain `str.split` takes them apart. A separator that is data is held as a private-use
character until `plain` restores it.
"""

import re
from typing import NamedTuple

from lashing_app.formats.files import decode
from lashing_app.messages import plan as messages

MAX_BYTES = 25_000_000
MAX_LINES = 2_000_000
MAX_SEGMENTS = 1_000_000
MAX_SEGMENT_CHARACTERS = 100_000

TAGS = frozenset(
    {"UNB", "UNG", "UNH", "UNS", "UNT", "UNE", "UNZ", "BGM", "DTM", "RFF", "NAD", "CTA", "COM", "TDT"}
    | {"LOC", "FTX", "GID", "GDS", "MEA", "DIM", "TMP", "RNG", "EQD", "EQA", "EQN", "DGS", "HAN", "CNT"}
    | {"ATT", "TSR", "SEL"}
)
"""The segments that stow plans hold."""

# Levels A to C are ASCII or Latin-1, which the default, Windows-1252, covers.
_ISO_8859_PARTS = {b"D": 2, b"E": 5, b"F": 7, b"G": 3, b"H": 4, b"I": 6, b"J": 8, b"K": 9}
_SYNTAX_LEVEL = re.compile(rb"UNB.UNO([A-Z])")
_START = re.compile(r"(?<![A-Za-z0-9])(?:UNA(?=[^\w ]{2}[.,])|UN[BH](?=[+\x1d]))")
_HELD = {char: chr(0xF0000 + ord(char)) for char in "+:'"}
_UNPRINTABLE = dict.fromkeys((*range(32), *range(127, 160), 0x2028, 0x2029), " ")
_RESTORE = _UNPRINTABLE | {ord(held): char for char, held in _HELD.items()}
_HOLD = _UNPRINTABLE | {ord(char): held for char, held in _HELD.items()}
_RELEASE = _UNPRINTABLE | {ord("?"): "??"} | {ord(held): f"?{char}" for char, held in _HELD.items()}
_SURROGATE = re.compile("[\ud800-\udfff]")


class _Separators(NamedTuple):
    component: str = ":"
    element: str = "+"
    release: str = "?"
    terminator: str = "'"


def read_segments(data: bytes, file_name: str) -> list[str]:
    """The file's segments from its first UNB or UNH on; none if it is not EDIFACT."""
    refuse_past(MAX_BYTES, len(data), "bytes", file_name)
    level = _SYNTAX_LEVEL.search(data[:4096])
    part = _ISO_8859_PARTS.get(level[1]) if level else None
    text = decode(data, file_name, f"iso8859-{part}" if part else "cp1252")
    if (start := _START.search(text)) is None:
        return []
    if (stray := text.find("LOC+147+", 0, start.start())) >= 0:
        number, segment = text.count("'", 0, stray) + 1, quoted(text[stray : stray + 15])
        raise messages.OUTSIDE_MESSAGE.error(file=file_name, number=number, segment=segment)
    separators, text = _take_separators(text[start.start() :])
    if len(set(separators)) < len(separators) or any(char.isalnum() for char in separators):
        raise messages.BAD_SEPARATORS.error(file=file_name)
    refuse_past(MAX_LINES, text.count("\n"), "lines", file_name)
    text = _join_lines(text, separators)
    refuse_past(MAX_SEGMENTS, text.count(separators.terminator), "segments", file_name)
    segments = list(filter(None, map(str.strip, _standardise(text, separators).split("'"))))
    longest = max(map(len, segments), default=0)
    refuse_past(MAX_SEGMENT_CHARACTERS, longest, "characters in one segment", file_name)
    return segments


def refuse_past(limit: int, count: int, things: str, file_name: str) -> None:
    if count > limit:
        raise messages.TOO_MANY.error(file=file_name, limit=limit, things=things)


def _take_separators(text: str) -> tuple[_Separators, str]:
    if text.startswith("UNA"):
        component, element, _, release, _, terminator = tuple(text[3:9].ljust(6))
        if text[7:8] == "'" and terminator in "\nU":  # an editor has dropped the reserved space
            return _Separators(component, element, release.strip()), text[8:]
        return _Separators(component, element, release.strip(), terminator), text[9:]
    if text[3] == "\x1d":
        return _Separators("\x1f", "\x1d", "", "\x1c"), text  # the defaults of syntax level B
    if text.count("’") > text.count("'"):
        return _Separators(terminator="’"), text  # a word processor has curled them
    return _Separators(), text


def _join_lines(text: str, separators: _Separators) -> str:
    """Line ends mean nothing, since files are wrapped anywhere, unless a new segment plainly follows.

    Without that exception, a lost terminator would hide the next segment inside the one before it.
    """
    if separators.terminator == "\n":
        return text
    _, element, release, terminator = map(re.escape, separators)
    ended = f"[^{release}]{terminator}" if release else terminator
    # FTX+HAN is the one place where a tag is also a value.
    unended = rf"\n(?<!{ended}\n)(?<!FTX{element}\n)(?=[ \t]*(?:{'|'.join(sorted(TAGS))}){element})"
    return re.sub(unended, lambda _: f" {separators.terminator}", text).replace("\n", "")


def _standardise(text: str, separators: _Separators) -> str:
    component, element, release, terminator = separators
    own = (component, element, terminator)
    released = {char: chr(0xF0100 + index) for index, char in enumerate(own)}
    if release and release in text:
        # NUL cannot be in decoded text, so it can stand for a released release character meanwhile.
        text = text.replace(release * 2, "\0")
        for char, mark in released.items():
            text = text.replace(release + char, mark)
        text = text.replace(f"{release}*", "*")  # the repetition separator of syntax version 4
        text = text.replace("\0", release)
    if own != (":", "+", "'"):
        text = text.translate(str.maketrans(_HELD | dict(zip(own, ":+'", strict=True))))
    for char, mark in released.items():
        text = text.replace(mark, _HELD.get(char, char))
    return text


def plain(value: str) -> str:
    """A value as its sender meant it, on one line."""
    return value.strip() if value.isprintable() else value.translate(_RESTORE).strip()


def field(segment: str, element: int, component: int = 0) -> str:
    """One value of a segment, whose tag is element 0; "" if it is not there."""
    try:
        return plain(segment.split("+", element + 1)[element].split(":", component + 1)[component])
    except IndexError:
        return ""


def quoted(segment: str) -> str:
    """Enough of a segment for someone to find it in the file."""
    return plain(segment[:60]) + ("..." if len(segment) > 60 else "")


def held(text: str) -> str:
    """Text made safe to stand as one value of a segment: the reverse of `plain`."""
    return text if text.isalnum() else _SURROGATE.sub("\ufffd", text.translate(_HOLD))


def with_field(segment: str, element: int, text: str) -> str:
    """A segment with another first value in one element, and all else as it was."""
    elements = segment.split("+")
    elements += [""] * (element + 1 - len(elements))
    elements[element] = ":".join((held(text), *elements[element].split(":")[1:]))
    return "+".join(elements)


def written(segment: str) -> str:
    """A segment as a line of a file with the standard separators, less the empty values at its end."""
    short = segment.rstrip("+: ")
    return f"{short if short.isprintable() and '?' not in short else short.translate(_RELEASE)}'\n"


def syntax_for(text: str) -> tuple[str, str]:
    """The identifier and version of the narrowest character set that holds a text, and its encoding."""
    if text.isascii() and set(text).isdisjoint("#$@[\\]^_`{|}~"):
        return "UNOA:2" if text.isupper() else "UNOB:2", "ascii"
    # Letters whose Latin-1 bytes would also be UTF-8 are not left to a reader's guess.
    if max(text) <= "\xff" and decode(text.encode("latin-1"), "") == text:
        return "UNOC:3", "latin-1"
    return "UNOY:4", "utf-8"
