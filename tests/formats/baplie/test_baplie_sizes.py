"""Unusual boxes, from the plan to the verdict."""

import pytest

from tests.formats.baplie.baplie_samples import read
from tests.small_ship import STACKS, check, small_ship


def boxes(*units):
    return read(
        *(
            segment
            for slot, size in units
            for segment in (f"LOC+147+{slot}::5", "MEA+WT++KGM:8000", f"EQD+CN++{size}+++5")
        )
    ).containers


@pytest.mark.parametrize(
    ("size", "feet", "metres"), [("32G1", 30, 9.125), ("M5G1", 48, 14.63), ("P5G1", 53, 16.154)]
)
def test_odd_lengths_are_assessed_only_where_the_ship_lists_them(size, feet, metres):
    plan = boxes(("0020082", size))
    listed = check(*plan, ship=small_ship(stacks=STACKS.replace("40 45", f"{feet} 40 45")))
    assert (listed.verdict, listed.lashing.boxes.assessed.tolist()) == ("pass", [True])
    assert listed.lashing.boxes.length_m[0] == pytest.approx(metres)
    elsewhere = check(*plan)
    assert (elsewhere.verdict, elsewhere.lashing.boxes.assessed.tolist()) == ("incomplete", [False])


def test_two_half_heights_share_a_slot():
    result = check(*boxes(("0020082", "48U1"), ("0020082", "48U1")))
    assert (result.verdict, result.lashing.boxes.height_m.tolist()) == ("pass", [1.295, 1.295])
