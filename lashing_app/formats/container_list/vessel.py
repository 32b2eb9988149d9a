"""The ship and the voyage that a container list names, in its titles or in a column."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest

from lashing_app.calc.assessment.identity import differ
from lashing_app.formats.container_list.headings import OF_SHIP, heading_of
from lashing_app.formats.container_list.values import NOTHING
from lashing_app.formats.tabular.cells import Line, filled_in

_VOYAGE = r"voy(?:age)?\b\.?(?: ?(?:no|nr|number)\b\.?)?"
_SHIP = (
    r"(?:name of |ocean |mother )?(?:vessel|vsl|ship|schiff|schip|navire|buque|nave|navio|судно|선명)"
    r"(?:'?s)?(?: ?name)?"
)
_LABELS = {
    "vessel": re.compile(
        rf"(?i)(?:(?:\b{_SHIP}|船名)\.?(?: ?(?:/|&|and) ?(?:{_VOYAGE}|航次))? ?[:=：]"
        r"|^(?:vessel|vsl)\b\.?(?: [-–])?(?= (?-i:[^\Wa-z]))"
        r"|^(?-i:Ship(?: [-–])?(?= [A-Z]{2}))|\bms(?= [\"“])|\bm[./]?v\b\.?:?|\bm/s\b)[\s\"'“]*(\w.*)"
    ),
    "call_sign": re.compile(r"(?i)\b(?:call ?sign\b|c/s ?:)[\s:=]*([a-z\d]{4,7})\b"),
    "imo": re.compile(r"(?i)\bimo\b\W*(?:no|nr|number)?\W*(\d{7})\b"),
    "voyage": re.compile(rf"(?i)\b{_VOYAGE}[\s:=#]*((?=[a-z-]*\d)[\w-]+)"),
}
_OF_LIST = (
    r"(?:(?:container|cargo|final|departure|arrival|export|import|load(?:ing)?|discharg(?:e|ing)|stow(?:age)?"
    r"|bay|on ?board) )*(?:list|(?:bay)?plan|loadlist|manifest|report|condition|stow(?:age)?|summary)\b"
)
_SUBJECT = (
    r"(?:tanks?|soundings?|ballast|bunkers?|rob|daily|weights?|constants?|stores|deadweight|consumables|departure"
    r"|arrival|containers|vgm|pre-?stow\w*|loading|discharg\w+|stability|\d{1,4}[./-]\d\d?[./-]\d{1,4})\b"
)
"""What a title goes on to say after the ship's name."""
_AFTER_NAME = re.compile(
    rf"(?i)\s\s|[,;(|\n]|(?<!\bm)/|\s[-–]\s|\s(?:{_VOYAGE}|v[. -]?\d|imo\b|call ?sign|{_OF_LIST}|{_SUBJECT}"
    r"|(?:at|from|to|ex|eta|etd|pol|pod|port of)\s|[\w/]+ ?:|(?:0\d+|\d+[a-z]\w*|[a-z]{1,3}\d{2,}\w*)\b)"
)
_OTHER_LEG = re.compile(
    rf"(?i)\b(?:feeder|inbound|previous|next|connecting|(?:pre|on).?carri\w+) {_SHIP}[^,;]*"
)
_BEFORE_VOYAGE = re.compile(
    rf"(?i)([a-z]+(?: \w+){{1,3}}?)[\s,/-]+(?:(?:{_VOYAGE}\W*|v\.? ?)\w*\d|\d{{2,4}}[nsew]\b)"
)
_BEFORE_SUBJECT = re.compile(rf"(?i): ?(?={_SUBJECT}|{_OF_LIST})")
_OPENING = re.compile(rf"(?i)\W*(?:vvd\b\W*)?(?:{_OF_LIST}\W*(?:(?:of|for) )?)*")
_NO_NAME = re.compile(
    rf"(?i)\b{_OF_LIST}|\bterminal\b|^{_SUBJECT}"
    r"|^(?:tb[adn]|code|visit|operator|call|particulars|details|planning|[ea]t[abd]|agent|type|flag|berth|trim|draft|draught|upright)\b"
)


def named(
    titles: Sequence[Line], columns: dict[str, list[str]], vvd: Sequence[str] = ()
) -> dict[str, list[str]]:
    """For each field of `PlanHeader` that is given, its different values: the title's, then the most usual.

    `vvd` are cells of vessel, voyage and direction. They may hold her name, or a carrier's code that tells nothing.
    """
    said = list(_in_titles(titles))
    said += [own for text, _ in Counter(vvd).most_common(20) for own in _in_text(text[:300])]
    for field, texts in columns.items():
        said += [(field, text) for text, _ in Counter(texts).most_common(20)]
    found: dict[str, list[str]] = {}
    for field, text in said:
        value = _value(field, text[:200])
        if value and all(differ(value, other) for other in found.get(field, ())):
            found.setdefault(field, []).append(value)
    return found


def _in_titles(titles: Sequence[Line]) -> Iterator[tuple[str, str]]:
    """A value follows its label in the same cell or the next, or stands under it in a row of labels."""
    for (_, cells), (_, below) in pairwise([*titles, (0, [])]):
        filled = filled_in(cells)
        for text in filled:
            yield from _in_text(text[:300])
        of_labels = len(filled) > 1 and _is_label(filled[0]) and _is_label(filled[1])
        under = of_labels or (len(filled) == 1 and len(filled_in(below)) == 1)
        for label, value in zip_longest(cells, below, fillvalue="") if under else pairwise(filled):
            if (field := _field_of(label)) and not _is_label(value):
                yield field, value


def _in_text(text: str) -> Iterator[tuple[str, str]]:
    if _field_of(text):
        return
    text = _BEFORE_SUBJECT.sub(";", _OTHER_LEG.sub(";", text))
    found = {field: match[1] for field, label in _LABELS.items() if (match := label.search(text))}
    if "vessel" not in found and (match := _BEFORE_VOYAGE.match(_OPENING.sub("", text, count=1))):
        found["vessel"] = "" if _NO_NAME.search(match[1]) else match[1]
    yield from found.items()


def _field_of(label: str) -> str:
    field = "imo" if label.upper().strip(" :.") == "IMO" else heading_of(label)[0]
    return field if field in OF_SHIP else ""


def _is_label(text: str) -> bool:
    return (
        text.endswith(":") or bool(heading_of(text)[0]) or text.casefold() in ("date", "port", "eta", "etd")
    )


def _value(field: str, text: str) -> str:
    if text.casefold() in NOTHING:
        return ""
    if field == "imo":
        return found[0] if (found := re.search(r"(?<!\d)\d{7}(?!\d)", text)) else ""
    if field != "vessel":
        return str(text[:20])
    text = re.sub(r"(?i)^m[./]?v\b[.\s]*", "", text)
    name = _AFTER_NAME.split(text, maxsplit=1)[0].strip(" \"'“”.-")
    return "" if _NO_NAME.match(text) else name[:60]
