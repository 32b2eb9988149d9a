from dataclasses import replace

import pytest

from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.slot import Slot, StackEnd
from lashing_app.calc.model.stack_names import named_ends
from lashing_app.editing import rigging
from tests.small_ship import box, condition, small_ship

SHIP, END = small_ship(), StackEnd(2, 0, "aft")


def test_an_end_is_the_same_by_either_bay_number():
    rigged = rigging.rig(condition(), [END], "high")
    assert rigging.choice_at(rigged, StackEnd(3, 0, "aft")) == "high"
    assert rigging.rig(rigged, [StackEnd(3, 0, "aft")], None) == condition()


def test_the_lowest_box_decides_whose_patterns_hold():
    assert rigging.line_under(SHIP, END, None).bay == 2
    assert rigging.line_under(SHIP, END, Slot(3, 0, 82)).bay == 3


def test_rods_added_to_a_bare_end_pull_on_its_bridge_and_not_on_a_rigid_one():
    line = replace(SHIP.lines[0], aft_pattern="high")
    assert rigging.pattern_of(SHIP, line, END, "").bridge_stiffness_kn_mm == 15


def test_one_rod_of_a_pair_can_go_and_come_back_but_not_twice():
    cross = SHIP.patterns["cross"]
    single = rigging.without_rod(cross, 0, "port")
    assert [rod.side for rod in single.rods] == ["starboard", None]
    port = cross.rods[0].model_copy(update={"side": "port"})
    assert len(rigging.with_rod(single, port).rods) == 3
    with pytest.raises(InputError, match="already has"):
        rigging.with_rod(cross, port)


def test_a_pattern_is_copied_only_to_rows_that_list_it():
    lines = tuple(replace(line, other_patterns=("high",) * (line.row != 2)) for line in SHIP.lines)
    across = rigging.ends_across_bay(SHIP, END)
    ends = rigging.ends_that_take(replace(SHIP, lines=lines), condition(), END, "high", across)
    assert [end.row for end in ends] == [0, 1]


def test_rods_do_not_spread_to_an_end_that_normally_has_none():
    stow, outer, inner = condition(box("0030082", "22G1")), StackEnd(3, 0, "aft"), StackEnd(3, 0, "fore")
    assert rigging.ends_that_take(SHIP, stow, END, SHIP.patterns["cross"], [outer, inner]) == [outer]


def test_a_20_ft_box_under_a_long_one_is_of_that_stack():
    mixed = condition(box("0030082", "22G1"), box("0020084"), box("0030182", "22G1"))
    ends = rigging.ends_of_stacks(SHIP, mixed, [Slot(3, 0, 82), Slot(3, 1, 82), Slot(2, 2, 2)])
    assert ends == [(1, 0, "fore"), (3, 0, "aft"), (3, 1, "fore"), (3, 1, "aft")]
    assert [end.bay for end in named_ends(SHIP, mixed.containers, ends)] == [2, 2, 3, 3]
