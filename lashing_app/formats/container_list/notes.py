"""The rows of a container list that are plainly no containers: notes, titles of groups, and a summary."""

import re
from collections.abc import Collection, Sequence

from lashing_app.calc.model.size import size_of
from lashing_app.formats.container_list.headings import heading_of
from lashing_app.formats.container_list.values import FULL, feet_of
from lashing_app.formats.tabular.numbers import is_figure
from lashing_app.formats.tabular.units import plain

_NOTE = re.compile(
    r"(?i)#\s|\W*(page|printed|generated|exported|created|prepared|signed|signature|source|notes?|remarks?|"
    r"end of)\b|[-=_*]{3,}$"
)
_PART_OF_SHIP = re.compile(
    r"(\W*((bay|hatch|hold)\W*\d{1,3}|((on|under|below|above)\W?)?deck|(in )?hold))+\W*"
)
_LABELLED = re.compile(r"([^:]+):[^:\d]+|(\w+) [a-z]{5}")
_GROUPED_BY = ("load_port", "discharge_port", "operator")
_SUMMARY = re.compile(r"\W*(\w+ )?(summary|recap\w*|breakdown|statistics)( (by|per) [\w/ ]+)?\W*")
_SUMMED = re.compile(r"(teu|feu|reefer|dry|dg|imdg|oog|count|qty|quantity|units?|container|boxe)s?")


def is_note(filled: Sequence[str]) -> bool:
    """A footer such as "Page 1 of 2", or a group's title such as "POD: SGSIN" or "Bay 22 on deck"."""
    text = plain(" ".join(filled))
    if len(filled) > 2 or re.search(r"\d{5}", " ".join(filled)):
        return False
    if (label := _LABELLED.fullmatch(text)) and heading_of(label[1] or label[2])[0] in _GROUPED_BY:
        return True
    return len(filled) == 1 and bool(_NOTE.match(filled[0]) or _PART_OF_SHIP.fullmatch(text))


def opens_summary(filled: Sequence[str]) -> bool:
    return len(filled) == 1 and _SUMMARY.fullmatch(plain(filled[0])) is not None


def is_summary(filled: Sequence[str], groups: Collection[str]) -> bool:
    """Figures after a size, a state or one of the list's own `groups`, or the headings of such rows."""
    labels = [text for text in filled[1:] if not is_figure(text)]
    return len(filled) > 1 and all(text in groups or _is_label(text) for text in (filled[0], *labels))


def _is_label(text: str) -> bool:
    text = plain(text).rstrip(" :")
    if text in FULL or _SUMMED.fullmatch(text) or _PART_OF_SHIP.fullmatch(text):
        return True
    return bool(feet_of(text) or size_of(text) or heading_of(text)[0])
