"""Dangerous goods: an item as declared and marked, a list of substances, and a conflict."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from lashing_app.calc.model.finding import Severity
from lashing_app.calc.model.frozen import frozen, frozen_value

PackingGroup: TypeAlias = Literal["", "I", "II", "III"]


@dataclass(frozen=True, slots=True)
class GoodsItem:
    """One entry of a box's declaration, with what the officer has marked."""

    imdg_class: str
    un_number: str = ""
    packing_group: PackingGroup = ""
    flashpoint_c: float | None = None
    subsidiary: tuple[str, ...] = ()
    name: str = ""
    """Shown, and never interpreted."""
    quantity: Literal["", "limited", "excepted", "full"] = ""
    """Empty if nobody has said."""
    groups: tuple[int, ...] = ()
    """Segregation groups, IMDG Code 7.2.5.2."""
    pollutant: bool = False
    aerosol: Literal["", "small", "large"] = ""
    """Small is up to 1 litre. Waste aerosols are large."""
    state: Literal["", "liquid", "solid"] = ""

    @property
    def is_limited(self) -> bool:
        return self.quantity in ("limited", "excepted")

    def __str__(self) -> str:
        number = f"UN {self.un_number}, " if self.un_number else ""
        others = f" ({', '.join(self.subsidiary)})" if self.subsidiary else ""
        return f"{number}class {self.imdg_class or '?'}{others}"


@dataclass(frozen=True, slots=True)
class Substance:
    """A row of the user's list."""

    un_number: str
    name: str = ""
    imdg_class: str = ""
    subsidiary: tuple[str, ...] = ()
    packing_group: PackingGroup = ""
    stowage_category: str = ""
    """A to E, or 01 to 05."""
    us_codes: tuple[str, ...] = ()
    may_be_limited: bool = True
    symbols: str = ""
    sw_codes: tuple[str, ...] = ()
    """Such as SW2 and H1."""
    sg_codes: tuple[str, ...] = ()
    groups: tuple[int, ...] = ()
    ems: str = ""
    pollutant: bool = False


@frozen
class GoodsList:
    name: str
    edition: str
    substances: Mapping[str, tuple[Substance, ...]]
    """By UN number."""
    is_us_table: bool = False
    """49 CFR 172.101, whose known differences from the IMDG list are corrected as it is used."""
    has_groups: bool = False
    """Whether it says which substances belong to each segregation group."""
    lacks: tuple[str, ...] = ()
    """What none of its rows gives, such as "segregation codes"."""
    digest: str = ""
    """SHA-256, of a list that is kept in the data folder."""
    fault: str = ""
    """Why the kept list cannot be read. It then has no rows, and goods do not pass."""


@frozen_value
class Conflict:
    """Two boxes that are too near, or one that is where it may not be."""

    boxes: tuple[int, ...]
    """Indices into the condition's containers."""
    slots: tuple[str, ...]
    items: tuple[GoodsItem, ...]
    """One for each box that has goods; two for one box whose own items conflict."""
    severity: Severity
    rule: str
    """An id, by which warnings are gathered."""
    clause: str
    needed: str
    found: str
    term: int | None = None
    """1 to 4, for segregation."""
    why: str = ""
    """Why it is not simply exceeded."""


@dataclass(frozen=True, slots=True)
class ListedItem:
    """An item aboard, with the list's rows that may be its own."""

    box: int
    item: GoodsItem
    rows: tuple[Substance, ...]
    unchecked_codes: tuple[str, ...]
    """Those of its codes that are shown and not checked."""


LookedUp: TypeAlias = tuple[GoodsItem, tuple[Substance, ...], tuple[str, ...]]
"""A `ListedItem` without its box."""


@frozen
class GoodsResult:
    by_box: Mapping[int, tuple[LookedUp, ...]]
    conflicts: tuple[Conflict, ...]
    """The gravest first."""

    @cached_property
    def items(self) -> tuple[ListedItem, ...]:
        return tuple(ListedItem(box, *own) for box, items in self.by_box.items() for own in items)
