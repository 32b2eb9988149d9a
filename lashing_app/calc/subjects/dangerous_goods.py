"""Dangerous goods: segregation, and where each box may stand. The IMDG Code and the manifest govern."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import get_args

from lashing_app.calc.goods.aboard import Carried, Contents, carried, contents_in
from lashing_app.calc.goods.bulkheads import doubts_of_bulkheads
from lashing_app.calc.goods.conflicts import conflicts_of
from lashing_app.calc.goods.readings import Goods
from lashing_app.calc.goods.surroundings import CLEARANCES, bound_boxes
from lashing_app.calc.messages import Message, goods_data, listing
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import Check, Finding, Severity
from lashing_app.calc.model.goods import Conflict, GoodsItem, GoodsResult
from lashing_app.calc.model.records import Value
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.subject import KeyFigure, SubjectResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.words import counted, joined
from lashing_app.calc.subjects.base import Basis, Subject

_CONFLICT = "Dangerous goods in {slots} ({items}): {needed} is needed; found: {found} ({clause})."
BROKEN = Message("goods-conflict", "exceeded", _CONFLICT, "Move a box so that the rule is met.")
MAY_BE_BROKEN = Message(
    "goods-conflict-unsure",
    "not-assessed",
    f"{_CONFLICT} It is not assessed, since {{why}}.",
    "Look at the manifest and enter what is missing, or move a box.",
)
CONDITIONAL = Message(
    "goods-conflict-conditional",
    "warning",
    "Dangerous goods may conflict in {slots} ({clause}): {why}.",
    "Look at the manifest for each. The list of conflicts has the goods and the distances.",
)
MORE_CONFLICTS = Message(
    "goods-more-conflicts",
    "warning",
    "There are {count} more conflicts of dangerous goods than are told one by one.",
    "The list of conflicts has them all.",
)
_CORRECT = "Enter it from the manifest."
BAD_CLASS = Message(
    "goods-class-unreadable",
    "not-assessed",
    "The class cannot be read, or names no division: {items}.",
    _CORRECT,
)
BAD_NUMBER = Message(
    "goods-number-unreadable", "not-assessed", "The UN number cannot be read: {items}.", _CORRECT
)
UNLIKE_LIST = Message(
    "goods-unlike-list", "not-assessed", "The class is not the list's for that UN number: {items}.", _CORRECT
)
NO_CATEGORY = Message(
    "goods-without-category",
    "not-assessed",
    "The list has no stowage category for goods in the hold: {items}.",
    "Correct the UN number, import a list that has it, or stow the box on deck.",
)
UNLISTED = Message(
    "goods-not-listed",
    "warning",
    "With no UN number, or one that the list lacks, only the class was checked: {items}.",
    "Look these up in the IMDG Code.",
)
NO_PLACE = Message(
    "goods-without-place",
    "not-assessed",
    "Dangerous goods have no place on this ship: {items}.",
    "Give each a slot.",
)
RADIOACTIVE = Message(
    "goods-radioactive",
    "not-assessed",
    "The distances and index limits of class 7 are not checked (IMDG Code 7.1.4.5): {items}.",
    "Check them from the Code.",
)
NEVER_LIMITED = Message(
    "goods-never-limited",
    "doubt",
    "Goods are marked as a limited or excepted quantity, which their class or the list rules out: {items}.",
    "Take the mark off, or confirm it from the manifest.",
)
UNLIKELY_FLASHPOINT = Message(
    "goods-flashpoint-unlikely",
    "doubt",
    "The flashpoint is too high for a flammable liquid or for its packing group, and may be in °F: {items}.",
    "Enter it in °C from the manifest. Class 3 flashes at up to 60 °C, and groups I and II under 23 °C.",
)
_BY_PROBLEM = {"class": BAD_CLASS, "number": BAD_NUMBER, "unlike": UNLIKE_LIST, "unlisted": UNLISTED}
MOST_TOLD = 300
NO_LIST = "Dangerous goods: the rules for single substances (no list is imported)"
NO_GROUPS = "Dangerous goods: segregation groups other than acids and those marked (not in the list)"
_OUTLINED = {
    "ignition": "sources of ignition",
    "quarters": "quarters",
    "life-saving": "life-saving appliances",
    "hot": "hot structure",
    "air-intake": "air intakes",
    "machinery": "machinery spaces",
    "work-area": "work areas",
}


def _judge(basis: Basis) -> SubjectResult:
    manifest = basis.manifest or Manifest(basis.condition.containers)
    ship, boxes = basis.ship, list(manifest.goods_and_reefers.items())
    return basis.recall(SUBJECT.id, (ship, boxes), lambda: _judge_boxes(ship, boxes))


def _judge_boxes(ship: Ship, boxes: list[tuple[int, Container]]) -> SubjectResult:
    if not (with_goods := {index: box for index, box in boxes if box.dangerous_goods}):
        return SUBJECT.result(skipped="not-applicable", reason="No dangerous goods are declared.")
    aboard = carried(ship, boxes)
    conflicts = conflicts_of(aboard)
    placed = dict(zip(aboard.indices, aboard.contents, strict=True))
    looked_up = {
        index: (placed.get(index) or contents_in(box, ship.goods_list)).looked_up
        for index, box in with_goods.items()
    }
    return SUBJECT.result(
        figures=[KeyFigure("boxes", "Boxes with dangerous goods", len(with_goods), "")],
        findings=[*_of_data(ship), *_of_items(ship, with_goods, placed), *_of_conflicts(conflicts)],
        lacks=_lacks(aboard),
        ran_whole=True,
        by_rules=True,
        details=GoodsResult(looked_up, tuple(conflicts)),
    )


def _of_data(ship: Ship) -> Iterator[Finding]:
    if ship.goods_list and ship.goods_list.fault:
        yield goods_data.LIST_DAMAGED.finding(problem=ship.goods_list.fault)
    if problems := doubts_of_bulkheads(ship):
        yield goods_data.BULKHEADS_IN_DOUBT.finding(
            problem=listing(problems, 3), evidence=ship.dangerous_goods.bulkheads_x_m
        )


def _of_items(ship: Ship, boxes: dict[int, Container], placed: dict[int, Contents]) -> Iterator[Finding]:
    found: dict[Message, list[tuple[str, str]]] = {}
    for index, box in boxes.items():
        if box.slot and index in placed:
            remarks = _remarks(
                placed[index], ship.goods_list is not None and ship.level_of(box.slot) == "hold"
            )
        else:
            remarks = [(NO_PLACE, goods.item) for goods in contents_in(box, ship.goods_list).goods]
        for message, item in remarks:
            found.setdefault(message, []).append((box.place, f"{box.place or box.id} ({item})"))
    for message, items in found.items():
        named = listing([words for _, words in sorted(items)])
        yield message.finding(slot=min(items)[0], items=named)


@lru_cache(maxsize=20_000)
def _remarks(contents: Contents, needs_category: bool) -> list[tuple[Message, GoodsItem]]:
    found = []
    for goods in contents.goods:
        message = _BY_PROBLEM.get(goods.problem)
        if message in (None, UNLISTED):
            message = _of_readable(goods, needs_category) or message
        if message:
            found.append((message, goods.item))
    return found


def _of_readable(goods: Goods, needs_category: bool) -> Message | None:
    if goods.item.is_limited:
        return NEVER_LIMITED if goods.is_wrongly_limited else None
    if any("7" in own.hazards for own in goods.readings):
        return RADIOACTIVE
    if needs_category and not all(own.category for own in goods.readings):
        return NO_CATEGORY
    return UNLIKELY_FLASHPOINT if goods.has_unlikely_flashpoint else None


def _of_conflicts(conflicts: Sequence[Conflict]) -> Iterator[Finding]:
    grave = [own for own in conflicts if own.severity != "warning"]
    for own in grave[:MOST_TOLD]:
        yield (BROKEN if own.severity == "exceeded" else MAY_BE_BROKEN).finding(
            slot=own.slots[0],
            slots=" and ".join(own.slots),
            items="; ".join(map(str, own.items)),
            needed=own.needed,
            found=own.found,
            clause=own.clause,
            why=own.why,
        )
    if len(grave) > MOST_TOLD:
        yield MORE_CONFLICTS.finding(count=len(grave) - MOST_TOLD)
    by_rule: dict[tuple[str, str], list[Conflict]] = {}
    for own in conflicts[len(grave) :]:
        by_rule.setdefault((own.clause, own.why), []).append(own)
    for (clause, why), alike in by_rule.items():
        slots = f"{counted(len(alike), 'place')}: {listing([' and '.join(own.slots) for own in alike], 3)}"
        yield CONDITIONAL.finding(slot=alike[0].slots[0], slots=slots, clause=clause, why=why)


def _lacks(aboard: Carried) -> Iterator[str]:
    """Each rule that would bind goods aboard, and was skipped."""
    data, listed = aboard.ship.dangerous_goods, aboard.ship.goods_list
    if listed is None:
        yield NO_LIST
    elif not listed.has_groups:
        yield NO_GROUPS
    for what in listed.lacks if listed else ():
        yield f"Dangerous goods: the rules that need {what} (not in the list)"
    if data.bulkheads_x_m is None:
        yield "Dangerous goods: segregation by bulkheads (none are given)"
    if not data.has_document:
        yield "Dangerous goods: the document of compliance (not given)"
    kinds = {outline.kind for outline in data.outlines}
    bound_by = bound_boxes(aboard)
    needed = (kind for rule in CLEARANCES if bound_by[rule.binds] for kind in rule.kinds)
    missing = [_OUTLINED[kind] for kind in needed if kind not in kinds]
    if what := joined(list(dict.fromkeys(missing))):
        yield f"Dangerous goods: the distance from the ship's {what} (no outlines are given)"


def _values(result: Result, checks: Iterable[Check]) -> Iterator[Value]:
    """How many conflicts each grade and term has. A count must be met exactly."""
    if goods := result.goods:
        counts = Counter((own.severity, own.term or 0) for own in goods.conflicts)
        for severity in (own for own in get_args(Severity) if own not in ("error", "doubt")):
            for term in range(5):
                yield Value(
                    f"{severity}, {f'term {term}' if term else 'stowage'}",
                    "conflicts",
                    counts[severity, term],
                    1,
                )


SUBJECT = Subject("dangerous-goods", "Dangerous goods", _judge, values=_values)
