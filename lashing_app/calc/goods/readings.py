"""What an item is, from its declaration and the user's list. Several rows of the list give several readings."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import Literal, TypeAlias

from lashing_app.calc.model.frozen import frozen, frozen_value
from lashing_app.calc.model.goods import GoodsItem, GoodsList, Substance
from lashing_app.calc.rules import imdg, us_hazmat

LOW_FLASH_C, FLAMMABLE_C = 23.0, 60.0
CARRIED_HOT = "3256"
"""The UN number of liquids that are of class 3 because they are carried above their flashpoint."""
Flash: TypeAlias = Literal["low", "assumed", "not-low"]
Problem: TypeAlias = Literal["", "class", "number", "unlike", "unlisted"]
_CLASS = re.compile(r"(1\.[1-6])([A-HJKLNS]?)|(2\.[123]|4\.[123]|[56]\.[12]|[1-9])")
_BARE = ("1", "2", "4", "5", "6")


@lru_cache(maxsize=1000)
def class_of(text: str) -> str:
    """Such as "3", "1.4G" or a bare "2"; empty if it cannot be read. 3.1 to 3.3 are old names of class 3."""
    plain = re.sub(r"\s|^CLASS|^CL", "", text.upper().strip()).replace(",", ".")
    plain = re.sub(r"^3\.[123]$", "3", re.sub(r"^([3789])(\.0+|A)$", r"\1", plain))
    return plain if _CLASS.fullmatch(plain) else ""


@lru_cache(maxsize=20_000)
def un_number_of(text: str) -> str:
    """Four digits; empty if it cannot be read. A spreadsheet drops the zeros before an explosive's."""
    digits = re.sub(r"\s|^UN|\.0$", "", text.upper().strip())
    return digits.zfill(4) if re.fullmatch(r"[0-9]{1,4}", digits) and int(digits) else ""


@frozen_value
class GoodsReading:
    imdg_class: str
    """With the letter of an explosive's compatibility group, if that is known."""
    un_number: str
    subsidiary: tuple[str, ...]
    codes: frozenset[str] = frozenset()
    groups: frozenset[int] = frozenset()
    category: str = ""
    flash: Flash = "not-low"
    flashpoint_c: float | None = None
    state: str = ""
    aerosol: str = ""
    """For aerosols: "small", "large" or "assumed"."""
    adds_as_for: bool = False
    """Its "as for" codes add to its hazards instead of replacing them (ours, for the US table)."""

    @property
    def division(self) -> str:
        return self.imdg_class[:3]

    @property
    def is_explosive(self) -> bool:
        return self.imdg_class.startswith("1")

    @property
    def hazards(self) -> tuple[str, ...]:
        """A subsidiary class 1 counts as 1.3, 7.2.3.3."""
        return self.imdg_class, *("1.3" if own.startswith("1") else own for own in self.subsidiary)


@frozen
class Goods:
    item: GoodsItem
    readings: tuple[GoodsReading, ...]
    rows: tuple[Substance, ...]
    problem: Problem
    may_be_limited: bool
    """Neither its mark nor the list rules that out."""

    @property
    def is_wrongly_limited(self) -> bool:
        """The list speaks of limited quantities only, and not of excepted ones."""
        if self.item.quantity == "limited" and self.rows and not any(row.may_be_limited for row in self.rows):
            return True
        return self.item.is_limited and any(
            own.imdg_class in ("2.3", "6.2") or (own.is_explosive and own.imdg_class != "1.4S")
            for own in self.readings
        )

    @property
    def has_unlikely_flashpoint(self) -> bool:
        """Hazard 3 flashes at up to 60 °C, and class 3 under 23 °C in packing groups I and II (2.3.1.2, 2.3.2.6)."""
        flashpoint_c = self.item.flashpoint_c
        if flashpoint_c is None or not self.readings:
            return False
        if flashpoint_c > FLAMMABLE_C and all("3" in own.hazards for own in self.readings):
            return self.readings[0].un_number != CARRIED_HOT
        if any(own.imdg_class != "3" for own in self.readings):  # its packing group is of another hazard
            return False
        possible = {self.item.packing_group}, {row.packing_group for row in self.rows}
        return flashpoint_c >= LOW_FLASH_C and any(groups and groups <= {"I", "II"} for groups in possible)

    @property
    def unchecked_codes(self) -> tuple[str, ...]:
        own = {code for row in self.rows for code in (*row.sw_codes, *row.sg_codes)} - imdg.CHECKED_CODES
        of_us = {code for row in self.rows for code in row.us_codes} - us_hazmat.CODES.keys()
        return (*sorted(own), *(f"US {code}" for code in sorted(of_us)))


@lru_cache(maxsize=20_000)
def goods_of(item: GoodsItem, listed: GoodsList | None) -> Goods:
    declared, number = class_of(item.imdg_class), un_number_of(item.un_number)
    every = listed.substances.get(number, ()) if listed else ()
    if listed and listed.is_us_table:
        every = tuple(map(us_hazmat.corrected, every))
    alike = [row for row in every if _fits(declared, class_of(row.imdg_class))]
    rows = _narrowed(item, alike or list(every))
    sources = _sources(declared, number, rows, bool(alike))
    others = [class_of(text) for text in item.subsidiary]
    problem = _unreadable(item, rows, sources)
    if not problem and every and not alike:
        problem = "unlike"
    elif not problem and not every and (listed or not number):
        problem = "unlisted"
    readings = tuple(dict.fromkeys(r for row in sources for r in _readings(item, row, others, listed)))
    may_be_limited = not item.quantity and (not rows or any(row.may_be_limited for row in rows))
    return Goods(item, readings, tuple(rows), problem, may_be_limited)


def _sources(declared: str, number: str, rows: list[Substance], are_alike: bool) -> list[Substance]:
    """What it may be: the list's rows, and the declaration too where they do not bear it out."""
    if are_alike:
        sources = [replace(row, imdg_class=max(class_of(row.imdg_class), declared, key=len)) for row in rows]
    else:
        sources = [Substance(number, imdg_class=declared)]
        sources += (replace(row, imdg_class=class_of(row.imdg_class)) for row in rows)
    return [row for row in sources if row.imdg_class not in ("", *_BARE)]


def _unreadable(item: GoodsItem, rows: list[Substance], sources: list[Substance]) -> Problem:
    labels = map(class_of, (*item.subsidiary, *(text for row in rows for text in row.subsidiary)))
    if not (class_of(item.imdg_class) and sources and all(own not in ("", *_BARE[1:]) for own in labels)):
        return "class"
    number = un_number_of(item.un_number)
    if item.un_number.strip() and not (number and _fits_number(number, sources[0].imdg_class, item)):
        return "number"
    return ""


def _fits(declared: str, listed: str) -> bool:
    return bool(declared) and (listed.startswith(declared) or declared.startswith(listed))


def _fits_number(number: str, imdg_class: str, item: GoodsItem) -> bool:
    """A number that has lost digits is believed only of an explosive, whose number starts with zeros."""
    return imdg_class.startswith("1") or not number.startswith("0") or number in item.un_number


def _narrowed(item: GoodsItem, rows: list[Substance]) -> list[Substance]:
    """By packing group, and without the rows for US domestic carriage, wherever others remain."""
    if item.packing_group:
        rows = [row for row in rows if row.packing_group in ("", item.packing_group)] or rows
    return [row for row in rows if "D" not in row.symbols] or rows


def _readings(
    item: GoodsItem, row: Substance, others: list[str], listed: GoodsList | None
) -> list[GoodsReading]:
    named = (*map(class_of, row.subsidiary), *others)
    repeats = row.imdg_class, row.imdg_class[:3], row.imdg_class[:1]
    subsidiary = tuple(sorted({own for own in named if own not in ("", *_BARE[1:], *repeats)}))
    hazards = row.imdg_class, *subsidiary
    codes = {*row.sw_codes, *row.sg_codes, *(us_hazmat.CODES.get(code, "") for code in row.us_codes)}
    if not (listed and listed.has_groups):
        codes.update(f"US{code}" for code in row.us_codes if code in ("52", "53"))
    if row.un_number in imdg.FLAMMABLE_GAS_WITH_WATER:
        codes.add("SW31")
    is_aerosol = row.un_number == imdg.AEROSOLS or "SG69" in codes
    reading = GoodsReading(
        imdg_class=row.imdg_class,
        un_number=row.un_number,
        subsidiary=subsidiary,
        codes=frozenset(codes - {""}),
        groups=frozenset((*row.groups, *item.groups)),
        category=row.stowage_category,
        flash=_flash(hazards, item.flashpoint_c, item.packing_group or row.packing_group),
        flashpoint_c=item.flashpoint_c,
        state=item.state or _state(hazards, row.name, item.flashpoint_c),
        aerosol=(item.aerosol or "assumed") if is_aerosol else "",
        adds_as_for=bool(listed and listed.is_us_table),
    )
    if "SG68" not in codes or (item.flashpoint_c is not None and item.flashpoint_c <= FLAMMABLE_C):
        return [reading]
    not_flammable = replace(reading, codes=reading.codes - {"SG68"})
    return [reading, not_flammable] if item.flashpoint_c is None else [not_flammable]


def _flash(hazards: tuple[str, ...], flashpoint_c: float | None, packing_group: str) -> Flash:
    """With no flashpoint, packing groups I and II are low-flash and III is not (ours)."""
    if "2.1" in hazards:
        return "low"
    if "3" not in hazards:
        return "not-low"
    if flashpoint_c is not None:
        return "not-low" if flashpoint_c >= LOW_FLASH_C else "low"
    return "assumed" if not packing_group else "not-low" if packing_group == "III" else "low"


def _state(hazards: tuple[str, ...], name: str, flashpoint_c: float | None) -> str:
    liquid, solid = (bool(re.search(words, name.lower())) for words in (r"\b(liquid|solution)", r"\bsolid"))
    if "3" in hazards or flashpoint_c is not None or (liquid and not solid):
        return "liquid"
    return "solid" if solid and not liquid else ""
