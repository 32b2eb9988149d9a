"""The boxes with dangerous goods, and how grave a broken rule is. The grades are ours."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from lashing_app.calc.goods.places import Places, places_of
from lashing_app.calc.goods.readings import Goods, goods_of, un_number_of
from lashing_app.calc.model.condition.container import Container, DangerousGoods
from lashing_app.calc.model.finding import SEVERITY_ORDER, Severity
from lashing_app.calc.model.frozen import frozen
from lashing_app.calc.model.goods import GoodsItem, GoodsList, LookedUp
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import imdg

MAY_BE_LIMITED = "it may be a limited quantity that is not marked"
SOME_ROWS = "it depends on which entry of the list applies, or on a flashpoint that is not given"
CLASS_IN_DOUBT = "its class is in doubt"
NO_BULKHEADS = "a bulkhead could cure it, and the ship's data has none"


class Grade(NamedTuple):
    severity: Severity
    why: str = ""

    @property
    def rank(self) -> int:
        return SEVERITY_ORDER.index(self.severity)


@frozen
class Contents:
    """Of one box; boxes with the same items share it."""

    goods: tuple[Goods, ...]
    """Each different item once."""
    is_mixed: bool
    """It holds two or more UN numbers, as a box of limited quantities usually does."""

    @cached_property
    def regulated(self) -> list[Goods]:
        return [own for own in self.goods if not own.item.is_limited]

    @cached_property
    def divisions(self) -> frozenset[str]:
        """Those of its explosives."""
        return frozenset(r.division for goods in self.regulated for r in goods.readings if r.is_explosive)

    @cached_property
    def looked_up(self) -> tuple[LookedUp, ...]:
        return tuple((own.item, own.rows, own.unchecked_codes) for own in self.goods)

    def excuse(self, goods: Goods) -> str:
        """Why a rule that this item breaks may not bind it."""
        if goods.problem in ("class", "unlike"):
            return CLASS_IN_DOUBT
        return MAY_BE_LIMITED if self.is_mixed and goods.may_be_limited else ""


def grade_of(grades: Sequence[Grade | None], excuse: str) -> Grade | None:
    """From the grade under each reading."""
    if not any(grades):
        return None
    worst = min(filter(None, grades), key=lambda own: own.rank)
    if worst.severity != "exceeded":
        return worst
    if not all(own and own.severity == "exceeded" for own in grades):
        excuse = excuse or SOME_ROWS
    return Grade("not-assessed", excuse) if excuse else worst


@lru_cache(maxsize=20_000)
def contents_of(items: tuple[GoodsItem, ...], listed: GoodsList | None) -> Contents:
    numbers = {un_number_of(item.un_number) for item in items} - {""}
    return Contents(tuple(goods_of(item, listed) for item in dict.fromkeys(items)), len(numbers) > 1)


def contents_in(box: Container, listed: GoodsList | None) -> Contents:
    return _declared(box.dangerous_goods, box.goods_details, listed)


@lru_cache(maxsize=20_000)
def _declared(
    goods: tuple[DangerousGoods, ...], details: tuple[GoodsItem, ...], listed: GoodsList | None
) -> Contents:
    """Making a box's items anew for every assessment would be a fifth of this subject's time."""
    box = Container(None, "", "", None, dangerous_goods=goods, goods_details=details)
    return contents_of(box.goods_items, listed)


@frozen
class Carried:
    """Boxes that have a place. With `trials`, so many at the end are one box, tried in several slots."""

    ship: Ship
    indices: list[int]
    boxes: list[Container]
    contents: list[Contents]
    at: Places
    trials: int = 0

    @property
    def first_trial(self) -> int:
        return len(self.boxes) - self.trials

    def hold_of(self, box: int) -> int | None:
        """None on deck. With no bulkheads known, each group of bays stands for a hold."""
        at, known = self.at, self.ship.dangerous_goods.bulkheads_x_m is not None
        return None if at.on_deck[box] else int(at.hold[box] if known else at.group[box])


def carried(ship: Ship, boxes: Iterable[tuple[int, Container]], first_trial: int | None = None) -> Carried:
    """Each box comes with its index. Those from `first_trial` on are trials."""
    line_index, indices, placed, lines = ship.line_index, [], [], []
    for index, box in boxes:
        slot = box.slot
        line = line_index.get((slot.bay, slot.row, ship.level_of(slot))) if slot else None
        if line is not None:
            indices.append(index)
            placed.append(box)
            lines.append(line)
    found = Carried(
        ship=ship,
        indices=indices,
        boxes=placed,
        contents=[contents_in(box, ship.goods_list) for box in placed],
        at=places_of(ship, placed, np.array(lines, np.intp)),
        trials=0 if first_trial is None else sum(index >= first_trial for index in indices),
    )
    return replace(found, contents=_with_worst_divisions(found))


def _with_worst_divisions(aboard: Carried) -> list[Contents]:
    """Explosives in one box or hold all take the worst division that is there, 7.2.7.1.3."""
    explosive = {box: own for box, contents in enumerate(aboard.contents) if (own := contents.divisions)}
    by_hold: dict[int | None, set[str]] = {None: set()}
    for box, own in explosive.items():
        if (hold := aboard.hold_of(box)) is not None and box < aboard.first_trial:
            by_hold.setdefault(hold, set()).update(own)
    contents = list(aboard.contents)
    for box, own in explosive.items():
        beside = own | by_hold.get(aboard.hold_of(box), set())
        if len(beside) > 1:
            contents[box] = _as_division(contents[box], min(beside, key=imdg.WORST_DIVISION_FIRST.index))
    return contents


@lru_cache(maxsize=2000)
def _as_division(contents: Contents, division: str) -> Contents:
    def raised(goods: Goods) -> Goods:
        own = (
            replace(r, imdg_class=division + r.imdg_class[3:]) if r.is_explosive else r
            for r in goods.readings
        )
        return goods if goods.item.is_limited else replace(goods, readings=tuple(own))

    return replace(contents, goods=tuple(map(raised, contents.goods)))
