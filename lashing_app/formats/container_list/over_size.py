"""Cargo beyond a box's roof, sides and ends, as a list's columns and remarks give it."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lashing_app.calc.messages import Message
from lashing_app.calc.model.size import Size
from lashing_app.formats.baplie.values import GREATEST_EXCESS_M
from lashing_app.formats.container_list import values
from lashing_app.formats.container_list.headings import OVER_SIZE, OVER_SIZES, heading_of, is_harmless
from lashing_app.formats.tabular.cells import key_of
from lashing_app.formats.tabular.numbers import DecimalMark, cell_readings, readings
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.units import Unit, split_heading, split_number, unit_of
from lashing_app.messages import lists as messages

_GREATEST_IN_METRES = 5
_LEAST_LIKELY_M = 0.05
"""Less than this was more likely meant in another unit (ours)."""
_SIGNS = {'"': "in", "”": "in", "″": "in", "'": "ft", "’": "ft", "′": "ft"}
_LABELS = {"over_height_m": "o/h", "over_width_m": "o/w", "over_length_m": "o/l"}
_SHORT = r"o[hwl][flrbaps]?|ov[hwl]|od[tflrbaps]"
_PLAIN = (
    r"o[/.-][hwl]\.?|o(?:ve?r|v)[ ./-]?(?:height|high|hgt|ht|width|wide|length|long|hang|size|dim[a-z]*)"
    r"|oog|out.of.gauge|ex(?:tra|cess)[ -]?(?:height|width|length)|超[高宽寬长長]|[üu]e?ber(?:höhe|breite|länge)"
    r"|hors.gabarit|fuera.de.(?:medida|g[aá]libo)|fuori.sagoma|негабарит"
)
_SIDE = (
    r"(?:[ (-]*(?:left|right|port|stbd|starboard|front|fore|fwd|back|rear|aft|top|height|width|length)\b\)?)?"
)
_STATEMENT = re.compile(
    rf"(?<![a-z\d])(?P<denied>(?:no|non|not)[ -])?(?P<label>(?:(?P<plain>{_PLAIN})|{_SHORT}){_SIDE})(?![a-z])"
    r"(?:[\s:=+(]*(?:by\ |of\ |-\ ?)?(?P<figures>\d{1,4}(?:[.,]\d{1,3})?(?:\ ?[/+]\ ?\d{1,4}(?:[.,]\d{1,3})?)?)"
    r"(?![.,]?\d)\ ?(?P<unit>(?:[cm]m[st]?|m|mtrs?|met[er]+s?|in|inch(?:es)?|ft|feet|kgs?|t|mt)(?![a-z])|[\"”″'’′])?)?"
)
_FIGURE_FIRST = re.compile(rf"(?<![\w.,])(\d{{1,4}}(?:[.,]\d+)? ?[cm]?m) ?({_PLAIN}|{_SHORT})(?![a-z])")
_HINT = re.compile(rf"(?<![a-z\d])(?:{_PLAIN}|{_SHORT})")
"""The quick test, for long lists."""
_BETWEEN = re.compile(r"[\W_]*")


class Excess(NamedTuple):
    field: str
    """One of `OVER_SIZES`, or "" if the direction is not given."""
    metres: float | None
    """None if no figure can be read."""
    unit_assumed: bool = False
    faulty: bool = False
    """It has a figure that cannot be read, for which no other cell can stand."""
    too_small: bool = False


class OverSizeReader:
    """Every column that is headed as over-size is read, and so is a remark in any other. The greatest counts."""

    def __init__(
        self,
        table: TableReader,
        mark: DecimalMark | None,
        note: Callable[[Message, str, str], None],
        own: bool,
    ) -> None:
        """A list that is our `own` has a decimal point, and no remarks in the columns of its fields."""
        self._headings, self._mark, self._note = table.headings, "." if own and not mark else mark, note
        self._unit_at = table.columns.get("over_size_unit")
        written = (heading_of(text)[2] or split_heading(text)[1] for text in table.headings)
        self._units = [
            unit_of(below) or unit_of(text) for below, text in zip(table.units, written, strict=False)
        ]
        self.columns = _columns_of(table)
        """The field of each column of over-size; "" where the heading gives no direction."""
        used = table.columns.values()
        others = [
            at for at in range(len(table.headings)) if at not in self.columns and not (own and at in used)
        ]
        self._references = {at for at in others if is_harmless(table.headings[at])}
        worded = {at: values.wordings([row[at] for _, row in table.rows]) for at in others}
        self._remarks = [at for at in others if _HINT.search("\n".join(worded[at]).casefold())]

    def excesses_m(self, cells: list[str], size: Size | None) -> list[float]:
        """The over-height and the overhangs. A cell that speaks of over-size with no figure needs another's."""
        said = [
            (at, excess) for at in self._remarks if cells[at] for excess in self._in_remark(at, cells, size)
        ]
        said += [(at, excess) for at in self.columns if cells[at] for excess in self._in_column(at, cells)]
        found_m = [0.0] * 5
        for _, excess in said:
            for place in OVER_SIZES.get(excess.field, ()):
                found_m[place] = max(found_m[place], excess.metres or 0.0)
        for at, excess in dict.fromkeys(said):
            given = any(found_m[place] for place in OVER_SIZES.get(excess.field, range(5)))
            if excess.metres is None and (excess.faulty or not given):
                self._note(messages.CELL_UNREADABLE, self._headings[at], cells[at])
            elif excess.unit_assumed or excess.too_small:
                message = messages.EXCESS_TOO_SMALL if excess.too_small else messages.EXCESS_UNIT_ASSUMED
                self._note(message, self._headings[at], f"{cells[at][:15]} as {excess.metres:g} m")
        return found_m

    def _in_remark(self, at: int, cells: list[str], size: Size | None) -> list[Excess]:
        likely = at not in self._references and (is_open(size) or _says_no_more(cells[at]))
        stated = list(stated_in(cells[at], likely))
        if not is_open(size) and any(excess.metres for excess in stated):
            self._note(messages.CLOSED_BOX_OVER_SIZE, self._headings[at], cells[at])
        return stated

    def _in_column(self, at: int, cells: list[str]) -> list[Excess]:
        text, field = cells[at], self.columns[at]
        if values.says_nothing(text) or re.fullmatch(r"(?i)in.?gauge|ig", text):
            return []
        unit = self._units[at] or (None if self._unit_at is None else unit_of(cells[self._unit_at]))
        number, own = split_number(text)
        if field and (figures := cell_readings(number, self._mark)):
            return [excess_of(field, list(figures.values()), own or unit)]
        if values.FLAGS.get(values.whole(text)):
            return [Excess(field, None)]
        label = _LABELS.get(field, "")
        stated = list(stated_in(f"{label} {text}" if text[0].isdigit() else text, True, unit))
        return stated or [Excess(field, None, faulty=True)]


def _columns_of(table: TableReader) -> dict[int, str]:
    used, found = {at: field for field, at in table.columns.items()}, {}
    for at, text in enumerate(table.headings):
        if (field := used.get(at, heading_of(text)[0])) in OVER_SIZES:
            found[at] = field
        elif at not in used and OVER_SIZE.fullmatch(key_of(text)):
            found[at] = ""
    return found


def is_open(size: Size | None) -> bool:
    """Whether cargo can stand out of it."""
    return size is None or size.kind in ("open top", "flat rack", "other")


def excess_of(field: str, figures: list[float], unit: Unit | None) -> Excess:
    """`figures` are a number's meanings. With no unit, up to 5 is taken as metres and more as centimetres."""
    if figures and not any(figures):
        return Excess(field, 0.0)
    if unit and unit.base != "m":
        return Excess(field, None, faulty=True)
    found = {round(figure * (unit.factor if unit else _factor(figure)), 9) for figure in figures}
    possible = [metres for metres in found if 0 < metres <= GREATEST_EXCESS_M]
    if len(possible) != 1:
        return Excess(field, None, faulty=True)
    too_small = unit is not None and possible[0] < _LEAST_LIKELY_M
    return Excess(field, possible[0], unit is None, too_small=too_small)


def _factor(figure: float) -> float:
    return 1 if figure <= _GREATEST_IN_METRES else 0.01


def stated_in(remark: str, likely: bool, unit: Unit | None = None) -> Iterator[Excess]:
    """From a remark such as "O/H 200CM, OW 30/30 cm". `unit` is the one in its column's heading.

    OH is also a state, and OL a reference: with no unit they count only where over-size is `likely`.
    """
    text = remark[:500].casefold()
    if _FIGURE_FIRST.match(text) or not any(found["figures"] for found in _STATEMENT.finditer(text)):
        text = _FIGURE_FIRST.sub(r" \2 \1 ", text)
    for found in _STATEMENT.finditer(text):
        own = unit_of(_SIGNS.get(found["unit"], found["unit"] or ""))
        if found["denied"] or (own and own.base != "m"):  # O/W 32 T is overweight
            continue
        if not (found["plain"] or own or likely):
            continue
        if not found["plain"] and not found["figures"] and found["label"].startswith("od"):
            continue  # ODS is also a stowage code
        yield from _excesses(found, own or unit)


def _excesses(statement: re.Match[str], unit: Unit | None) -> list[Excess]:
    field, figures = heading_of(statement["label"])[0], statement["figures"]
    runs_on = re.match(r" ?/?\d", statement.string[statement.end() :]) is not None  # as in 2'6" or 0/0/50
    if field not in OVER_SIZES or not figures or runs_on:
        return [Excess(field if field in OVER_SIZES else "", None, faulty=runs_on)]
    return [
        excess_of(field, list(readings(figure).values()), unit) for figure in re.split(r" ?[/+] ?", figures)
    ]


def _says_no_more(remark: str) -> bool:
    text = remark[:500].casefold()
    return not re.search(r"\d{4}", text) and _BETWEEN.fullmatch(_STATEMENT.sub("", text)) is not None
