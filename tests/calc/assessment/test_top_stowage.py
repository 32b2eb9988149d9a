"""A box that is marked for top stowage and is covered after its plan was read."""

from dataclasses import replace

import pytest

from lashing_app import Slot, assess, confirm
from tests.formats.baplie.baplie_samples import EQD, read
from tests.small_ship import box, check, codes, condition, small_ship

TOP = box("0020182", segments="2'LOC+147+0020182::5'FTX+HAN+++TS")
WEAK = box("0020182", segments="2'FTX+AAA+++ONE DOOR OFF")


@pytest.mark.parametrize(
    ("marked", "other", "doubted"),
    [
        (TOP, "0020184", True),
        (WEAK, "0020184", True),
        (replace(WEAK, stacking_rating_t=96), "0020184", False),
        (TOP, "0020282", False),
        (replace(TOP, slot=Slot(2, 1, 2)), "0020182", False),
    ],
)
def test_a_box_over_it_is_a_doubt(marked, other, doubted):
    result = check(marked, box(other))
    assert (result.verdict, "top-stow-covered" in codes(result)) == (
        "incomplete" if doubted else "pass",
        doubted,
    )


def test_what_the_reader_has_doubted_is_confirmed_once():
    mass = "MEA+WT++KGM:9000"
    second = "LOC+147+0020184::5", mass, "EQD+CN+MSKU9070323+42G1+++5"
    plan = read("LOC+147+0020182::5", "FTX+HAN+++TS", mass, EQD, *second)
    result = assess(small_ship(), condition(*plan.containers, findings=plan.findings))
    assert assess(small_ship(), confirm(result, "plan-remark-top-stow", "A sound box")).verdict == "pass"
