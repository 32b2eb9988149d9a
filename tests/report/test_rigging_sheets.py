from dataclasses import replace

import lashing_app
from lashing_app.api.ships import load_cases
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.model.slot import ENDS, StackEnd
from lashing_app.report import condition_report, rigging_sheets
from tests.report.samples import assessed, demo, light, overloaded, stack, unknown
from tests.report.test_condition import pages, whole


def test_a_sheet_for_each_bay_with_deck_cargo():
    result = assessed(light() + stack(30, 0, [20.0], first_tier=2))
    assert len(pages(rigging_sheets(result))) == 2
    assert whole(condition_report(result)).count("Rigging sheet, bay") == 2
    assert whole(condition_report(result, bays=[26, 30])).count("Rigging sheet, bay") == 1
    assert "Rigging sheet" not in whole(condition_report(result, summary=True))


def test_no_deck_cargo_is_said():
    assert "nothing to rig" in whole(rigging_sheets(assessed(stack(30, 0, [20.0], first_tier=2))))


def test_failed_and_unassessed_stacks_are_marked():
    (page,) = pages(rigging_sheets(assessed(overloaded() + unknown() + stack(22, 1, [5.0]))))
    assert "06 ? ? not assessed 00 A B A B FAILS 01 no rods no rods Rods" in page
    assert "STACKS FAIL" in page
    assert "NOT COUNTED" in page


def test_mid_bay_rods_and_rods_that_cannot_be_fitted_are_called_out():
    rod = demo().patterns["hatch-cross"].rods[0]
    rigging = {
        StackEnd(21, 0, "aft"): "hatch-cross",
        StackEnd(22, 1, "fore"): Pattern(rods=(rod.model_copy(update={"anchor_height_m": 9.0}),)),
    }
    boxes = stack(21, 0, [8.0] * 2, "22G1") + stack(22, 1, [8.0] * 2)
    _notices, page = pages(rigging_sheets(assessed(boxes, rigging=rigging)))
    assert "Mid-bay: 21 aft" in page
    assert "NOT THE NORMAL PATTERN, but hatch-cross: 21 aft, row 00." in page
    assert "CANNOT BE FITTED, and not counted on: 2 × short, crossed, to the top of tier 82" in page


def test_24_rows_each_rigged_differently_stay_on_one_page():
    ship, condition = lashing_app.load_ship("demo-large"), load_cases("demo-large")[0].condition
    rod = ship.patterns["high-internal"].rods[0]
    rigging = {
        StackEnd(54, row, end): Pattern(rods=(rod.model_copy(update={"anchor_height_m": row / 4}),))
        for row in range(1, 25)
        for end in ENDS
    }
    _notices, page = pages(rigging_sheets(lashing_app.assess(ship, replace(condition, rigging=rigging))))
    assert page.count("anchor at") == 24
    assert "864 twistlocks" in page
