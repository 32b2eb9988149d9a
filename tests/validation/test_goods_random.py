"""Dangerous goods in random stows, against the plain implementation, their mirror images and a full check."""

import random
from dataclasses import replace

import pytest

from lashing_app import Slot
from lashing_app.calc.goods.aboard import carried
from lashing_app.calc.goods.conflicts import conflicts_if_moved, conflicts_of, that_matter
from lashing_app.calc.model.goods import GoodsItem, Substance
from lashing_app.calc.model.ship.goods import GoodsSpace
from tests.goods import BAYS, BULKHEADS, ROWS, box, goods_ship, list_of, us_list
from tests.validation import plain_goods
from tests.validation import plain_goods_terms as tables

GRADES = {"warning": 1, "not-assessed": 2, "exceeded": 3}
CLASSES = [*list(tables.ROWS)[3:] * 2, "1.1D", "1.1A", "1.2L", "1.2C", "1.3G", "1.3J"]
CLASSES += ["1.4S", "1.4G", "1.4B", "1.5D", "1.6N"]
CODES = [
    *(*tables.AS_FOR, *tables.FROM_GROUP, *tables.MAYBE_FROM_GROUP, *tables.FROM_SUBSTANCE),
    *(code for code in tables.FROM_CLASS if code.startswith("SG")),
    *("SG1", "SG26", "SG26", "SG67", "SG68"),
]
_NUMBERS = """
1005 1744 1846 1017 1376 1350 1444 1295 1818 3391 3400 2014 2984 3105 1325 3120 3129
"""
NUMBERS = _NUMBERS.split()
LABELS = ["1", "2.1", "3", "4.1", "4.2", "4.3", "5.1", "6.1", "8"]


def own_list(rng):
    rows = [Substance("1950", imdg_class=name, stowage_category="A") for name in ("2.1", "2.2")]
    for number in [*NUMBERS, *map(str, range(4000, 4020))]:
        name = rng.choice(CLASSES)
        is_explosive = name.startswith("1")
        for group in rng.sample(["", "I", "II", "III"], rng.choice([1, 1, 2])):
            row = Substance(
                un_number=number,
                imdg_class=name,
                subsidiary=tuple(
                    rng.sample(LABELS[1:] if is_explosive else LABELS, rng.choice([0, 0, 1, 2]))
                ),
                packing_group=group or "II",
                stowage_category=rng.choice(["01", "03", "04", "05"] if is_explosive else "AAABCDE"),
                may_be_limited=rng.random() < 0.5,
                sw_codes=("SW14",) if rng.random() < 0.1 else (),
                sg_codes=tuple(rng.sample(CODES, rng.choice([0, 1, 2]))),
                groups=tuple(rng.sample(range(1, 19), rng.choice([0, 2, 5]))),
            )
            rows.append(replace(row, stowage_category="D") if name in ("2.3", "5.2") else row)
    return list_of(*rows)


def random_item(rng, rows):
    if rng.random() < 0.1:
        return GoodsItem("2.1", "1950", aerosol=rng.choice(["", "large"]))
    row = rng.choice(rows)
    return GoodsItem(
        row.imdg_class,
        row.un_number,
        packing_group=rng.choice(["", row.packing_group]),
        flashpoint_c=rng.choice([None, None, 22.0, 23.0, 61.0]),
        subsidiary=(rng.choice(LABELS[1:]),) if rng.random() < 0.1 else (),
        quantity=rng.choice(["", "", "", "full", "limited" if row.imdg_class[0] != "1" else ""]),
    )


def random_stow(seed, count=24):
    rng = random.Random(seed)
    source = us_list() if seed % 3 == 0 else own_list(rng)
    rows = [r for own in source.substances.values() for r in own if r.imdg_class and r.un_number != "3423"]
    spaces = [
        GoodsSpace(name=f"Bay {bay}", bays=(bay,), covers=covers, certified_open=rng.random() < 0.7)
        for bay in BAYS
        for covers in [rng.choice(["tight", "tight", "gapped", "none"])]
    ]
    ship = goods_ship(
        None if seed % 3 == 2 else source,
        bulkheads_x_m=rng.choice([BULKHEADS, BULKHEADS, (143.0, 113.0, 99.0), None]),
        spaces=tuple(spaces),
        reefer_machinery=rng.choice([None, "fore", "aft"]),
    )
    boxes = []
    for forty, row, tier in rng.sample(
        [(b, r, t) for b in BAYS for r in ROWS for t in (2, 4, 82, 84)], count
    ):
        bay = forty + rng.choice([-1, 0, 0, 1])
        size = ("22" if bay % 2 else "42") + rng.choice(["G1", "G1", "T1", "U1", "P1"])
        items = [random_item(rng, rows) for _ in range(rng.choice([0, 1, 1, 1, 2, 3]))]
        more = {"full": rng.random() > 0.1, "temperature_c": None if items else 4.0}
        boxes.append(
            box(str(Slot(bay, row, tier)), *items, size=size, safe_reefer=rng.random() < 0.2, **more)
        )
    return ship, boxes


def conflicts(ship, boxes):
    return conflicts_of(carried(ship, that_matter(boxes)))


def grades(ship, boxes):
    """A reefer's conflict counts against the box with the goods."""
    found = {}
    for conflict in conflicts(ship, boxes):
        key = conflict.boxes[:1] if "reefer" in conflict.rule else tuple(sorted(conflict.boxes))
        found[key] = max(found.get(key, 0), GRADES[conflict.severity])
    return found


@pytest.mark.parametrize("seed", range(24))
def test_every_box_and_pair_has_the_plain_implementations_grade(seed):
    ship, boxes = random_stow(seed)
    assert grades(ship, boxes) == plain_goods.grades(ship, boxes) != {}


@pytest.mark.parametrize("seed", range(6))
def test_a_mirrored_stow_in_another_order_has_the_same_grades(seed):
    ship, boxes = random_stow(seed)
    opposite = {row: next(other for other in ROWS if ROWS[other] == -y_m) for row, y_m in ROWS.items()}
    mirrored = [replace(own, slot=own.slot._replace(row=opposite[own.slot.row])) for own in reversed(boxes)]
    found = {tuple(sorted(len(boxes) - 1 - n for n in key)): g for key, g in grades(ship, mirrored).items()}
    assert found == grades(ship, boxes)


def test_pairs_are_found_across_the_blocks_of_a_large_stow(monkeypatch):
    monkeypatch.setattr("lashing_app.calc.goods.segregation._BLOCK", 8)
    slots = [str(Slot(bay, row, tier)) for tier in (2, 4, 82, 84) for bay in BAYS for row in ROWS]
    boxes = [box(slot, {0: "3", 1: "5.1"}.get(n % 9, "9")) for n, slot in enumerate(slots)]
    assert grades(goods_ship(), boxes) == plain_goods.grades(goods_ship(), boxes) != {}


@pytest.mark.parametrize("seed", range(6))
def test_a_trial_has_the_grade_of_a_full_check(seed):
    ship, (*others, _) = random_stow(seed, 12)
    taken = {(own.slot.row, own.slot.tier) for own in others}
    slots = [Slot(b, r, t) for b in BAYS for r in (0, 5) for t in (4, 84) if (r, t) not in taken][:8]
    slots += [Slot(bay, 1, 6) for bay in BAYS]
    for moved in box("0020006", "5.1"), box("0020006", "2.1", size="42U1"), box("0020006", temperature_c=2.0):
        tried = conflicts_if_moved(ship, others, moved, slots)
        for slot in slots:
            full = conflicts(ship, [*others, replace(moved, slot=slot)])
            own = next((c.severity for c in full if len(others) in c.boxes), None)
            if moved.dangerous_goods or own:  # A full check names only the nearest reefer.
                assert (slot in tried and tried[slot].severity) == (own or False)
