"""A stow assessed just inside each reported limit passes, and just outside it fails."""

import math
from dataclasses import replace

import numpy as np
import pytest

from lashing_app import Container, InputError, Slot, assess
from lashing_app.advice.free_slots import HEAVIEST_T
from lashing_app.advice.limits import limits_of
from lashing_app.advice.trial import first_crossing
from lashing_app.calc.assessment import preview
from lashing_app.calc.model.condition.container import Overhang
from lashing_app.calc.rules import kr_2025
from tests.small_ship import box, check, condition, small_ship
from tests.validation.random_stows import random_stow

SEEDS = range(12)


def deck_use(ship, stow, place=None):
    lashing = assess(ship, stow).lashing
    return max(
        use
        for use, unit, on_deck in zip(lashing.use, stow.containers, lashing.boxes.on_deck, strict=True)
        if on_deck and (place is None or (ship.bay_group(unit.slot.bay).number, unit.slot.row) == place[:2])
    )


def finite(limits, name):
    return [limit for bounds in limits.stacks.values() if (limit := getattr(bounds, name)).figure]


def test_each_greatest_gm_holds_and_a_little_more_does_not():
    tried = 0
    for seed in SEEDS:
        ship, stow = random_stow(seed)
        for limit in finite(limits_of(assess(ship, stow)), "gm_m")[:3]:
            tried += 1
            assert deck_use(ship, replace(stow, gm_m=limit.figure), limit.place) <= 1
            assert deck_use(ship, replace(stow, gm_m=limit.figure + 0.01), limit.place) > 1
    assert tried > 10


def test_each_greatest_roll_holds_and_a_little_more_does_not(monkeypatch):
    cases = [(*random_stow(seed),) for seed in SEEDS]
    cases = [(ship, stow, finite(limits_of(assess(ship, stow)), "roll_deg")[:2]) for ship, stow in cases]
    assert sum(len(limits) for _, _, limits in cases) > 10
    for ship, stow, limits in cases:
        for limit in limits:
            for more_deg, holds in ((0, True), (0.1, False)):
                monkeypatch.setattr(
                    kr_2025, "roll_angle_deg", lambda *_, angle=limit.figure + more_deg: angle
                )
                assert (deck_use(ship, stow, limit.place) <= 1) == holds


def test_each_free_slot_takes_its_mass_and_no_more():
    kinds = set()
    for seed in SEEDS:
        ship, stow = random_stow(seed)
        for free in limits_of(assess(ship, stow)).free_slots[:5]:

            def holds(mass_t, free=free, ship=ship, stow=stow):
                loaded = replace(
                    stow, containers=(*stow.containers, Container(free.slot, "", free.size_type, mass_t))
                )
                result = assess(ship, loaded)
                (stack,) = (s for s in result.lashing.stacks if len(stow.containers) in s.boxes)
                own = [
                    i
                    for i, c in enumerate(loaded.containers)
                    if c.slot[:2] == free.slot[:2]
                    or (abs(c.slot.bay - free.slot.bay) == 1 and c.slot.row == free.slot.row)
                ]
                faults = [f for f in result.findings if f.slot == str(free.slot) and f.severity != "warning"]
                return (
                    not faults
                    and stack.mass_use <= 1
                    and max(result.lashing.use[i] for i in own if result.lashing.boxes.on_deck[i]) <= 1
                )

            kinds.add(free.limited_by)
            if free.max_mass_t:
                assert holds(free.max_mass_t)
            if free.max_mass_t != HEAVIEST_T:
                assert not holds((free.max_mass_t or 4.6) + 0.2)
    assert {"lashing", "rating"} <= kinds


def test_the_first_crossing_counts_where_the_use_comes_down_again():
    def use_at(value):
        return np.array([1.2 - abs(value[0] - 3) / 5, 2.0, 0.5])

    assert first_crossing(use_at, range(10), 3, 0.01).tolist() == pytest.approx(
        [2.0, math.nan, math.inf], abs=0.011, nan_ok=True
    )


def test_the_weakest_stack_governs_its_bay_and_the_ship():
    stacks = [
        box(f"{place}{tier}", mass_t=mass_t)
        for place, mass_t in (("00200", 16), ("00601", 19))
        for tier in (82, 84, 86)
    ]
    limits = limits_of(check(*stacks, box("0020002")))
    assert limits.complete and limits.ship == limits.bays[6] != limits.bays[2]
    assert str(limits.ship.roll_deg.place) == "bay 06 row 01 deck"
    assert Slot(2, 0, 88) in [free.slot for free in limits.free_slots]


def test_no_deck_cargo_meets_no_limit_and_a_faulty_stack_leaves_it_unknown():
    assert limits_of(check(box("0020002"))).ship.gm_m == ("no-limit", None, None)
    assert not limits_of(check(box("0020082"), box("0060084"))).complete
    with pytest.raises(InputError, match="no lashing forces"):
        limits_of(preview(small_ship(), condition(box("0020082"), gm_m=None)))


def test_a_stack_that_was_not_assessed_leaves_its_bay_unknown_and_no_other():
    limits = limits_of(check(box("0020082"), box("0060184"), box("0060082")))
    assert [place[:2] for place, bounds in limits.stacks.items() if not bounds.known] == [(6, 1)]
    assert limits.bays[2].known and not limits.bays[6].known


@pytest.mark.parametrize(("reach_m", "rows"), [(0.03, {1, 2}), (0.5, {2})])
def test_a_slot_that_over_width_cargo_reaches_into_is_not_free(reach_m, rows):
    wide = box("0020082", "42P1", overhang=Overhang(right_m=reach_m))
    assert {free.slot.row for free in limits_of(check(wide)).free_slots if free.slot.bay == 2} == rows


def test_a_search_that_knows_another_answer_gives_the_lesser():
    known = np.array([1.5, 8.0, math.nan, math.inf])
    found = first_crossing(lambda value: value / 4, range(10), 4, 0.01, known)
    assert found.tolist() == pytest.approx([1.5, 4.0, math.nan, 4.0], abs=0.011, nan_ok=True)
