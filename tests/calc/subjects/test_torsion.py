"""Equal masses m, e to starboard aft of frame 40 and e to port forward of it, twist her there by g m e."""

import pytest

from lashing_app import Filling
from lashing_app.calc.model.place import AtPoint
from tests.barge import G, assert_stopped, assert_turns, barge, loaded, typed
from tests.small_ship import box

TURNING_T = 10_000 / (G * 8)


@pytest.mark.parametrize("state", ["departure", "arrival"])
def test_the_tanks_of_each_state(state):
    def twisted(mass_t):
        tanks = dict.fromkeys(("departure", "arrival"), (Filling("AS", 0), Filling("FP", 0)))
        tanks[state] = Filling("AS", mass_t), Filling("FP", mass_t)
        return loaded(tanks=tanks["departure"], arrival_tanks=tanks["arrival"])

    outside = twisted(TURNING_T + 0.01)
    check = assert_turns(twisted(TURNING_T - 0.01), outside, "torsion", "torsion", "torsion")
    assert (check.state, check.at, outside.torsion.state) == (state, AtPoint(40), state)


@pytest.mark.parametrize(("aft_row", "fore_row", "sign"), [(1, 2, 1), (2, 1, -1)])
def test_containers_twist_her_either_way(aft_row, fore_row, sign):
    def twisted(mass_t):
        stacks = f"0060{aft_row}", f"0020{fore_row}"
        slots = [stack + tier for stack in stacks for tier in ("02", "04", "06", "82")]
        return typed(*(box(slot, mass_t=(mass_t - 40) / 3 if slot[5] == "0" else 40) for slot in slots))

    check = assert_turns(
        twisted(TURNING_T - 0.01), twisted(TURNING_T + 0.01), "torsion", "torsion", "torsion"
    )
    assert check.value == pytest.approx(sign * 10_000, abs=1)


@pytest.mark.parametrize("left_out", [box("0100082"), box("0020082", mass_t=None)])
def test_a_container_that_is_left_out(left_out):
    assert_stopped(typed(left_out, only="torsion"), "torsion-incomplete", "torsion")


def test_a_ship_with_no_limits_is_not_checked():
    result = loaded(ship=barge(torsion=None))
    assert (result.verdict, result.subject("torsion").status) == ("pass", "not-checked")
    assert result.not_checked == ("Torsion (no limits)",)
