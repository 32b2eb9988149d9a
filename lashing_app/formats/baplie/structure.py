"""The order and the repeats of a BAPLIE's segments, by directories D.95B (edition "2") and D.13B ("3")."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

MOST_SLOTS_IN_D95B = 9999


class Part(NamedTuple):
    """A segment, and if it opens a group, the parts that may follow it."""

    tag: str
    most: int = 1
    parts: tuple["Part", ...] = ()


def _group(tag: str, most: int, *parts: Part) -> Part:
    return Part(tag, most, parts)


def _nine(tags: str) -> Iterator[Part]:
    return (Part(tag, 9) for tag in tags.split())


_CONTACT = _group("CTA", 9, Part("COM", 9))
HEADERS = {
    "2": (
        *(Part("BGM"), Part("DTM"), Part("RFF"), Part("NAD", 3)),
        _group("TDT", 3, Part("LOC", 2), Part("DTM", 99), Part("RFF"), Part("FTX")),
    ),
    "3": (
        *(Part("BGM"), Part("DTM", 9), _group("RFF", 9, Part("DTM", 9)), _group("NAD", 9, _CONTACT)),
        _group("TDT", 9, *_nine("RFF FTX"), _group("LOC", 9, Part("DTM", 9))),
    ),
}
SLOTS = {
    "2": (
        *(Part("LOC"), Part("GID"), Part("GDS"), *_nine("FTX MEA DIM"), Part("TMP"), Part("RNG")),
        *(Part("LOC", 9), Part("RFF")),
        _group("EQD", 3, Part("EQA", 9), Part("NAD")),
        _group("DGS", 999, Part("FTX")),
    ),
    "3": (
        *(Part("LOC"), *_nine("FTX RFF")),
        _group(
            "EQD",
            9,
            *(*_nine("NAD MEA"), Part("HAN", 99), *_nine("DIM RFF"), Part("GDS", 99), Part("FTX", 9)),
            _group("LOC", 9, Part("TSR"), Part("TDT")),
            _group("TMP", 9, Part("RNG"), Part("DTM")),
            _group("EQA", 9, Part("NAD")),
            _group("DGS", 999, *_nine("ATT MEA FTX"), _CONTACT),
        ),
    ),
}
"""Without the CNT that closes a slot in D.13B."""


@dataclass(eq=False)
class _Placed:
    """A segment in its place, with those of the group that it opens."""

    index: int
    part: Part
    members: dict[int, list["_Placed"]] = field(default_factory=dict)
    """By their position among the part's own parts."""

    def take(self, index: int, tag: str) -> "_Placed | None":
        for position, part in enumerate(self.part.parts):
            if part.tag == tag and len(own := self.members.setdefault(position, [])) < part.most:
                own.append(_Placed(index, part))
                return own[-1]
        return None

    def in_order(self) -> Iterator[int]:
        for _, members in sorted(self.members.items()):
            for member in members:
                yield member.index
                yield from member.in_order()


@lru_cache(maxsize=1024)
def _order(tags: tuple[str, ...], parts: tuple[Part, ...]) -> tuple[int, ...]:
    """Each segment goes to the latest group that has room for it."""
    groups = [_Placed(-1, Part("", 1, parts))]
    for index, tag in enumerate(tags):
        placed = next(filter(None, (group.take(index, tag) for group in reversed(groups))), None)
        if placed and placed.part.parts:
            groups = [*(group for group in groups if group.part is not placed.part), placed]
    return tuple(groups[0].in_order())


def arranged(segments: list[str], parts: tuple[Part, ...]) -> tuple[list[str], list[str]]:
    """The segments in the directory's order, and those for which it has no place."""
    order = _order(tuple(text[:3] for text in segments), parts)
    left_over = sorted(set(range(len(segments))).difference(order))
    return [segments[at] for at in order], [segments[at] for at in left_over]
