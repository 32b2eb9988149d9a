"""Advice keeps to a box's own limit on top, to the limit of a mixed stack, and to notes of top stowage."""

from dataclasses import replace

import pytest

from lashing_app import Container, Slot
from lashing_app.advice.cure import cure_for
from lashing_app.advice.free_slots import free_deck_slots
from lashing_app.advice.sensitivity import Deviations, sensitivity_of
from lashing_app.advice.workbench import Workbench
from tests.barge import barge, stops, typed


def box(slot, mass_t, code="42G1", **more):
    return Container(Slot.parse(slot), f"BOX{slot}", code, mass_t, **more)


def with_mixed_limit(most_t):
    lines = (line if line.bay % 2 else replace(line, max_mixed_mass_t=most_t) for line in barge().lines)
    return barge(lines=tuple(lines))


def offered(result, slot):
    found = free_deck_slots(result.ship, result.condition, result.lashing)
    return next((free for free in found if str(free.slot) == slot), None)


SHORT = box("0050082", 10, "22G1"), box("0070082", 10, "22G1")


@pytest.mark.parametrize(
    ("boxes", "mixed_t", "limited_by", "code"),
    [
        ((box("0060082", 20, max_top_load_t=6),), None, "mass on top", "top_load"),
        ((replace(SHORT[0], max_top_load_t=6), SHORT[1]), None, "mass on top", "top_load"),
        (SHORT, 26, "stack weight", "mixed_mass"),
    ],
)
def test_a_free_slot_takes_the_mass_that_the_check_allows(boxes, mixed_t, limited_by, code):
    ship = with_mixed_limit(mixed_t)
    free = offered(typed(*boxes, ship=ship), "0060084")
    assert (free.max_mass_t, free.limited_by) == (6, limited_by)
    assert stops(typed(*boxes, box("0060084", 6, free.size_type), ship=ship)) == set()
    assert stops(typed(*boxes, box("0060084", 6.1, free.size_type), ship=ship)) == {code}


@pytest.mark.parametrize(
    "change",
    [
        {"max_top_load_t": 0},
        {"size_type": "42GB"},
        {"segments": "3'LOC+147+0060082'HAN+TS:HANDLING:306"},
        {"segments": "2'LOC+147+0060082'FTX+SIN+++Do not overstow"},
        {"segments": "2'LOC+147+0060082'FTX+AAA+++ONE DOOR OFF"},
    ],
)
def test_no_slot_is_offered_on_a_box_that_bears_nothing(change):
    lower = box("0060082", 20)
    assert offered(typed(lower), "0060084")
    result = typed(replace(lower, **change))
    assert offered(result, "0060084") is None
    assert "0060084" not in {str(opening.slot) for opening in Workbench(result).openings}


@pytest.mark.parametrize("limit_t", [0, 5])
def test_a_cure_clears_the_mass_on_top(limit_t):
    result = typed(box("0060002", 12, max_top_load_t=limit_t), box("0060004", 12), box("0060006", 12))
    assert stops(result) == {"top_load"}
    assert cure_for(result).after.verdict == "pass"


def test_a_cure_clears_a_mixed_stack():
    result = typed(*SHORT, box("0060084", 8), ship=with_mixed_limit(26))
    assert stops(result) == {"mixed_mass"}
    assert cure_for(result).after.verdict == "pass"


def test_a_box_for_top_stowage_is_not_swapped_downward():
    top = box("0060004", 12, segments="2'LOC+147+0060004'FTX+HAN+++TS")
    assert cure_for(typed(box("0060002", 9, max_top_load_t=5), top)).steps == ()


def test_wrong_masses_count_against_the_limit_on_top():
    result = typed(box("0060002", 12, max_top_load_t=12), box("0060004", 12))
    (risk,) = sensitivity_of(result, Deviations(runs=100)).risks
    assert (risk.use, risk.chance) == (1, pytest.approx(0.5, abs=0.15))
