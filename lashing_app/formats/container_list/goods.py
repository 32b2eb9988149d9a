"""A list's columns of dangerous goods, and the further rows that a box may have for its items."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from lashing_app.calc.goods.readings import FLAMMABLE_C
from lashing_app.calc.model.goods import GoodsItem
from lashing_app.formats import declared_goods as declared
from lashing_app.formats.baplie.remarks import Remarks
from lashing_app.formats.baplie.stow import MAX_PER_UNIT
from lashing_app.formats.baplie.values import number_of
from lashing_app.formats.container_list import columns, values
from lashing_app.formats.container_list.flashpoints import FlashpointScale
from lashing_app.formats.container_list.goods_cells import class_from_date, items_of
from lashing_app.formats.container_list.headings import is_harmless
from lashing_app.formats.tabular.cells import Line, key_of
from lashing_app.messages import declared_goods as messages
from lashing_app.messages import plan as plan_messages

_DETAILS = {
    "packing_group": r"pg|p(ac)?k(ing|aging|g)?gr(ou)?p?|verpackungsgruppe",
    "flashpoint_c": r"(fp|flashp(oin)?t|flash|flammpunkt)(in)?(deg)?(?P<unit>c|f|cel|fah|celsius|fahrenheit)?",
    "flashpoint_unit": r"(fp|flashp(oin)?t|flash)(units?|uom|scale|cf)",
    "subsidiary": r"(sub|subsidiary|secondary)(risk|hazard|class|label)s?|subsidiary",
    "limited": r"lq|(limited|ltd|lim)(quantity|quantities|qty)",
    "excepted": r"excepted(quantity|quantities|qty)",
    "pollutant": r"mp|(marine)?pollutant|marpol",
    "groups": r"sgg|seg(regation)?groups?",
    "name": r"psn|(proper)?shippingname|technicalname|goodsname",
    "marks": r"goodsmarks",
}
_SAID = {"limited": ("lq", "ltd qty", "limited"), "excepted": ("eq",), "pollutant": ("p", "pp", "mp")}
_STRICT = ("subsidiary", "pollutant", "groups")
"""If it is not clear which item these are of, they are given to all."""
_FLASHPOINT = re.compile(r"(?i)([-+]?[\d.,]+) ?(?:[°º]|deg)? ?(cel|fah|c|f)?(?: ?c\.?c\.?)?")
_WITH_UNIT = re.compile(r"(?i)[\d°ºg ](cel|fah|c|f)\b(?!\.c)")
_OF_AN_ITEM = re.compile(r"^(no|nr|sn|item|line|seq|ems.*)$|^net|qty|quantity|packages|pkgs")
_DECLARING = ("dangerous_goods", "un_number")


def _detail_of(heading: str) -> tuple[str, str, str]:
    """The detail that a heading names or "", its number, and its unit or ""."""
    key = re.sub(r"^(imdg|imo|dg|un)|yn$", "", key_of(heading))
    number, key = "".join(re.findall(r"\d", key)), re.sub(r"\d", "", key)
    for name, pattern in _DETAILS.items():
        if found := re.fullmatch(pattern, key):
            return name, number, (found.groupdict().get("unit") or "")[:1]
    return "", "", ""


def _details_by_set(
    headings: Sequence[str], sets: Sequence[Mapping[str, int]], unused: Sequence[int]
) -> list[list[tuple[str, int]]]:
    """For each set of columns that declares an item, its details and their columns, by the headings' numbers."""
    details: list[list[tuple[str, int]]] = [[] for _ in sets]
    numbers = ["".join(re.findall(r"\d", headings[min(pair.values())])) for pair in sets]
    for at in unused if sets else ():
        name, number, _ = _detail_of(headings[at])
        # With one column of classes, Sub risk 1 and Sub risk 2 are both of its item.
        if name and (number in ("", "1", *numbers) or name == "subsidiary"):
            details[numbers.index(number) if number in numbers else 0].append((name, at))
    return details


class GoodsReader:
    def __init__(self, headings: Sequence[str], mapping: Mapping[str, int], remarks: Remarks) -> None:
        self._headings, self._mapping, self._remarks = headings, mapping, remarks
        first = {name: mapping[name] for name in _DECLARING if name in mapping}
        self._sets = [pair for pair in (first, *columns.further_goods(headings, dict(mapping))) if pair]
        unused = [at for at in range(len(headings)) if at not in mapping.values()]
        self._details = _details_by_set(headings, self._sets, unused)
        self._safe = next((at for at in unused if key_of(headings[at]) == "safereefer"), None)
        self.columns = {at for pair in self._sets for at in pair.values()}
        self.columns |= {at for own in self._details for _, at in own}
        if self._safe is not None:
            self.columns.add(self._safe)
        self._further: dict[int, list[Line]] = {}
        self._scale = FlashpointScale(remarks)
        self._line, self._place = 0, ""

    def _look_at_temperatures(self, lines: Sequence[Line]) -> None:
        for name, at in chain(self._mapping.items(), *self._details):
            if name.startswith(("flashpoint", "temperature")):
                self._scale.look_at({self._headings[at], *(cells[at] for _, cells in lines)})

    def folded(self, lines: Sequence[Line]) -> list[Line]:
        """Without the rows that only add an item to the box of an earlier row."""
        if not self._sets:
            return list(lines)
        self._look_at_temperatures(lines)
        kept: list[Line] = []
        by_number: dict[str, Line] = {}
        above: Line | None = None
        for line, cells in lines:
            number = cells[self._mapping["id"]] if "id" in self._mapping else ""
            declares = self._declares(cells)
            first = by_number.get(number) if number else above
            if declares and first and self._continues(first[1], cells):
                self._fold(first, (line, cells))
                continue
            kept.append((line, cells))
            above = kept[-1] if declares else None
            if above and number:
                by_number[number] = above
        return kept

    def _declares(self, cells: list[str]) -> bool:
        return any(
            columns.has_digit(cells[at]) and cells[at] != "0" for pair in self._sets for at in pair.values()
        )

    def _continues(self, first: list[str], cells: list[str]) -> bool:
        """Nothing else may differ that could tell of another box, or more of this one."""
        differing = {at for at, text in enumerate(cells) if text and text != first[at]}
        return bool(differing & self.columns) and all(
            at not in self._mapping.values()
            and (is_harmless(self._headings[at]) or _OF_AN_ITEM.search(key_of(self._headings[at])))
            for at in differing - self.columns
        )

    def _fold(self, first: Line, further: Line) -> None:
        self._further.setdefault(first[0], []).append(further)
        if len(self._further[first[0]]) >= MAX_PER_UNIT:
            raise self._too_many(first[0])
        for at, text in enumerate(further[1]):  # so that its remarks are still looked at
            if at not in self.columns and text != first[1][at] and re.search(r"[^\W\d]", text):
                first[1][at] = f"{first[1][at]}; {text}"
        self._remarks.add(messages.ROWS_JOINED, detail=f"line {further[0]} with line {first[0]}")

    def _too_many(self, line: int) -> Exception:
        things = f"items of dangerous goods for one container (line {line})"
        return plan_messages.TOO_MANY.error(file=self._remarks.file_name, limit=MAX_PER_UNIT, things=things)

    def is_safe_reefer(self, cells: list[str]) -> bool:
        return self._safe is not None and bool(values.FLAGS.get(cells[self._safe].casefold()))

    def items(self, line: int, cells: list[str], place: str) -> list[GoodsItem]:
        items: list[GoodsItem] = []
        self._place = place
        for number, row in ((line, cells), *self._further.get(line, ())):
            self._line = number
            if any(row[at] for at in self.columns):
                items += self._of_row(row)
        if len(items) > MAX_PER_UNIT:
            raise self._too_many(line)
        return items

    def _of_row(self, cells: list[str]) -> Iterator[GoodsItem]:
        for pair, details in zip(self._sets, self._details, strict=True):
            classes, numbers = (cells[pair[name]] if name in pair else "" for name in _DECLARING)
            if restored := class_from_date(classes):
                detail = f"line {self._line}, “{classes}” as class {restored}"
                self._remarks.add(messages.CLASS_FROM_DATE, self._place, detail)
            items = items_of(restored or classes, numbers)
            unit = next((key_of(cells[at]) for name, at in details if name == "flashpoint_unit"), "")
            for name, at in details:
                if cells[at] and name != "flashpoint_unit":
                    items = self._with_detail(items, name, at, cells[at], unit.removeprefix("deg")[:3])
            self._note_unitless(items, [at for name, at in details if name == "flashpoint_c"], cells, unit)
            yield from items

    def _note_unitless(self, items: list[GoodsItem], places: list[int], cells: list[str], unit: str) -> None:
        for at in places:
            if not (unit or _detail_of(self._headings[at])[2] or _WITH_UNIT.search(cells[at])):
                for item in items:
                    self._scale.note_unitless(item, self._place, f"line {self._line}, “{cells[at][:30]}”")

    def _with_detail(
        self, items: list[GoodsItem], name: str, at: int, text: str, unit: str
    ) -> list[GoodsItem]:
        unit = unit or _detail_of(self._headings[at])[2]
        if items:
            parts = _shared_out(text, name, len(items))
            read = [_with(item, name, part, unit) for item, part in zip(items, parts, strict=False)]
            is_clear = bool(read) and all(read)
            items = [new or item for new, item in zip(read, items, strict=True)] if read else items
        else:
            is_clear = _suits_ordinary_cargo(_with(GoodsItem(""), name, text, unit))
        if not is_clear:
            detail = f"line {self._line}, {self._headings[at][:30]} “{text[:30]}”"
            self._remarks.add(messages.UNREADABLE, self._place, detail)
        return items


def _suits_ordinary_cargo(said: GoodsItem | None) -> bool:
    if said is None or (said.flashpoint_c is not None and said.flashpoint_c <= FLAMMABLE_C):
        return False
    return not (said.packing_group or said.subsidiary or said.is_limited or said.pollutant or said.groups)


def _shared_out(text: str, name: str, count: int) -> list[str]:
    """A part for each item; none if the cell cannot be shared out."""
    if count == 1 or declared.is_blank(text) or values.FLAGS.get(text.casefold()) is False:
        return [text] * count
    loosely = name not in ("name", "subsidiary", "groups") or "-" in text
    for separator in (r"\|", r"[;\n]", *(("/", ", ", r"(?<![-+])\s+") if loosely else ())):
        if len(parts := re.split(separator, text)) == count:
            return [part.strip() for part in parts]
    return [text] * count if name in (*_STRICT, "name") else []


def _with(item: GoodsItem, name: str, text: str, unit: str) -> GoodsItem | None:
    """None if the text cannot be read."""
    if name == "name":
        return replace(item, name="; ".join(filter(None, (item.name, str(text)))))
    if name in _SAID:
        return _with_flag(item, name, text.casefold())
    if declared.is_blank(text) or (text == "0" and name != "flashpoint_c"):
        return item
    if name == "subsidiary":
        labels = (*item.subsidiary, class_from_date(text) or re.sub(r"\.0\b", "", text))
        return replace(item, subsidiary=declared.subsidiaries_of(labels, item.imdg_class))
    if name == "packing_group":
        group = declared.packing_group_of(text)
        return None if group is None else replace(item, packing_group=group)
    if name == "flashpoint_c":
        found = _FLASHPOINT.fullmatch(text.replace("−", "-"))
        celsius = declared.flashpoint_of(number_of(found[1]), found[2] or unit or "c") if found else None
        return None if celsius is None else replace(item, flashpoint_c=celsius)
    return declared.with_marks(item, text)


def _with_flag(item: GoodsItem, name: str, text: str) -> GoodsItem | None:
    flag = text in _SAID[name] or values.FLAGS.get(values.whole(text))
    if flag is None:
        return item if declared.is_blank(text) else None
    if name == "pollutant":
        return replace(item, pollutant=flag)
    if flag:
        return replace(item, quantity="limited" if name == "limited" else "excepted")
    return replace(item, quantity=item.quantity or "full") if name == "limited" else item
