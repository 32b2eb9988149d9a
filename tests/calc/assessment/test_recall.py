"""What is handed on from one assessment to the next never changes a result."""

import random
from dataclasses import replace

import numpy as np
import pytest

from lashing_app import Condition, StackEnd, assess, write_json
from lashing_app.calc.assessment import preview
from lashing_app.calc.lashing import model
from lashing_app.calc.model.condition.container import DangerousGoods
from lashing_app.calc.model.recall import Recall
from tests.small_ship import box, small_ship

SHIP = small_ship()
BOXES = (
    *(box(f"002{row:02d}{tier}", mass_t=12 + row) for row in range(3) for tier in (82, 84, 86)),
    box("0060082", "42GB"),
    box("0060084"),
    *(replace(box("0060182", "42P1", mass_t=mass_t), id=f"RACK{mass_t}", full=False) for mass_t in (4, 5)),
    *(replace(box("0060282", "48U1", mass_t=mass_t), id=f"HALF{mass_t}") for mass_t in (8, 9)),
    box("0010002", "22T6"),
    box("0010004", "22G1"),
)
START = Condition(containers=BOXES, draught_m=11.0, gm_m=2.0)
OF_A_BOX = {
    "mass_t": [None, 0.0, 3.0, 8.5, 20.0, 30.0, 45.0],
    "size_type": ["42G1", "45G1", "22G1", "L5G1", "9999"],
    "slot": [None, *(own.slot for own in BOXES), box("0020088").slot],
    "id": ["ABCU1234560", ""],
    "full": [None, True, False],
    "over_height_m": [0.0, 0.8],
    "stacking_rating_t": [None, 60.0],
    "temperature_c": [None, -18.0],
    "dangerous_goods": [(), (DangerousGoods("3", "1203"),), (DangerousGoods("5.1", "1942"),)],
}
OF_THE_WHOLE = {
    "gm_m": [None, 1.0, 4.0],
    "rigging": [{}, {StackEnd(2, 0, "aft"): ""}, {StackEnd(2, 0, "aft"): "high"}],
    "containers": [BOXES, BOXES[::-1], BOXES[1:]],
}


def edited(condition, chance):
    if chance.random() < 0.2:
        name = chance.choice(list(OF_THE_WHOLE))
        return replace(condition, **{name: chance.choice(OF_THE_WHOLE[name])})
    boxes = list(condition.containers)
    name = "mass_t" if chance.random() < 0.5 else chance.choice(list(OF_A_BOX))
    for at in chance.sample(range(len(boxes)), chance.choice([1, 1, 2])):
        boxes[at] = replace(boxes[at], **{name: chance.choice(OF_A_BOX[name])})
    return replace(condition, containers=tuple(boxes))


@pytest.mark.parametrize("seed", range(4))
def test_after_any_edits_the_result_is_a_fresh_one(seed):
    chance, recall, condition = random.Random(seed), Recall(), START
    for _ in range(30):
        condition = edited(condition, chance)
        quick, fresh = preview(SHIP, condition, recall=recall), preview(SHIP, condition)
        assert quick.findings == fresh.findings
        assert np.array_equal(quick.lashing.values_kn, fresh.lashing.values_kn, equal_nan=True)
        assert write_json(quick) == write_json(fresh)


def test_the_stacks_are_built_again_unless_only_a_lone_boxs_mass_has_changed(monkeypatch):
    built, shape, recall = [], model._shape, Recall()
    monkeypatch.setattr(model, "_shape", lambda *given: built.append(1) or shape(*given))

    def builds(at, **fields):
        preview(SHIP, START, recall=recall)
        built.clear()
        boxes = (*BOXES[:at], replace(BOXES[at], **fields), *BOXES[at + 1 :])
        preview(SHIP, replace(START, containers=boxes, gm_m=3.0), recall=recall)
        return bool(built)

    assert not builds(0, mass_t=25.0)
    assert builds(0, mass_t=None)
    assert builds(0, size_type="22G1")
    assert builds(13, mass_t=20.0), "the lighter of two half-height boxes goes lowest"


def test_an_earlier_result_is_left_as_it_was():
    recall = Recall()
    first = preview(SHIP, START, recall=recall)
    preview(SHIP, replace(START, containers=(replace(BOXES[0], mass_t=44.0), *BOXES[1:])), recall=recall)
    assert write_json(first) == write_json(assess(SHIP, START))
