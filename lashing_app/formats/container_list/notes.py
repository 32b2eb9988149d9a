"""The rows of a container list that are plainly no containers: notes, titles of groups, and a summary."""

import re
from collections.abc import Collection, Sequence

from lashing_app.calc.model.size import size_of, standard_code
from lashing_app.formats.container_list.headings import OF_SHIP, heading_of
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
_LABELLED = re.compile(r"(\w+) [a-z]{5}|((?:port of \w+|\w+ port)) [^\d]+")
_GROUPED_BY = ("load_port", "discharge_port", "operator", "full", "size_type", "type", "bay", *OF_SHIP)
_OF_VOYAGE = re.compile(r"(port|terminal|berth|date|time|et[ad]|from|to|destination|service|hatch|hold|deck)")
_PORT_CODE = re.compile(r"[A-Z]{2} ?[A-Z]{3}")
_SIZE_AND_STATE = re.compile(r"(\d\d)(?:'|ft)? ?(?:[fe]|mt|full|empty)")
_OF_CARGO = re.compile(r"(?i)\d ?(kgs?|m?t|tons?|tonnes?|lbs?)\b")
_SUMMARY = re.compile(r"\W*(\w+ )?(summary|recap\w*|breakdown|statistics)( (by|per) [\w/ ]+)?\W*")
_SUMMED = re.compile(
    r"(teu|feu|reefer|dry|dg|imdg|oog|count|qty|quantity|unit|container|boxe|empt(y|ie)|export|import|transit)s?"
    r"|(dangerous )?(goods|cargo)"
)


def is_note(filled: Sequence[str], groups: Collection[str]) -> bool:
    """A footer such as "Page 1 of 2", or a group's title such as "POD: SGSIN", "Reefers" or "Bay 22 on deck".

    `groups` are the list's own ports and operators.
    """
    text = plain(" ".join(filled))
    if not text.strip("-–— "):
        return True
    if re.search(r"\d{5}", re.sub(r"(?i)imo\D{0,9}\d{7}", "", " ".join(filled))):
        return False
    if (label := _LABELLED.fullmatch(text)) and heading_of(label[1] or label[2])[0] in _GROUPED_BY:
        return True
    if len(filled) == 1 and (_NOTE.match(filled[0]) or _names_group(filled[0], groups)):
        return True
    *labelled, _ = " ".join(filled).split(":")
    return bool(labelled) and all(map(_ends_in_label, labelled)) and not speaks_of_cargo(filled)


def speaks_of_cargo(filled: Sequence[str]) -> bool:
    """Whether a note gives a mass."""
    return _OF_CARGO.search(" ".join(filled)) is not None


def _names_group(text: str, groups: Collection[str]) -> bool:
    """A size alone is a group's title only with a word such as "containers": else it is a box with no data."""
    text = text.strip("-=*#_[]: ")
    if text in groups or _PORT_CODE.fullmatch(text) or _PART_OF_SHIP.fullmatch(plain(text)):
        return True
    words = text.split()
    sized = size_of(standard_code(text)) or (is_figure(text) and text.isdigit())
    return bool(words) and not sized and (_is_label(text) or all(map(_is_label, words)))


def _ends_in_label(text: str) -> bool:
    """Of the text before a colon, which may start with the value of the label before, or be a time's hour."""
    words = plain(text[-60:]).split()
    endings = [" ".join(words[-count:]) for count in (1, 2, 3)]
    return any(heading_of(end)[0] in _GROUPED_BY or _OF_VOYAGE.fullmatch(end) for end in endings) or (
        len(words) > 1 and words[-1].isdigit()
    )


def length_counted(filled: Sequence[str]) -> tuple[int, int] | None:
    """The length in feet and the number of boxes, from a summary's row such as "40HQ, 12, 240.5"."""
    named = next((text for text in filled if not is_figure(text)), filled[0])
    label = plain(named).rstrip(" :")
    size, state = size_of(standard_code(label)), _SIZE_AND_STATE.fullmatch(label)
    length_ft = size.length_ft if size else feet_of(state[1] if state else label)
    counts = [int(text) for text in filled if text != named and re.fullmatch(r"[0-9]{1,3}", text)]
    return (length_ft, min(counts)) if length_ft and counts else None


def opens_summary(filled: Sequence[str]) -> bool:
    return len(filled) == 1 and _SUMMARY.fullmatch(plain(filled[0])) is not None


def is_summary(filled: Sequence[str], groups: Collection[str]) -> bool:
    """Figures with a size, a state or one of the list's own `groups`, or the headings of such rows."""
    labels = [text for text in filled if not is_figure(text)] or filled[:1]
    return len(filled) > 1 and all(text in groups or _is_label(text) for text in labels)


def _is_label(text: str) -> bool:
    text = plain(text).rstrip(" :")
    if (
        text in FULL
        or _SUMMED.fullmatch(text)
        or _PART_OF_SHIP.fullmatch(text)
        or _SIZE_AND_STATE.fullmatch(text)
    ):
        return True
    return bool(feet_of(text) or size_of(standard_code(text)) or heading_of(text)[0])
