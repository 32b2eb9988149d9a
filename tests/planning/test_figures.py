from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from lashing_app.calc.hull.cargo import piles_of
from lashing_app.calc.hull.sight_line import sight_line_of
from lashing_app.calc.model.size import LENGTHS_M
from lashing_app.calc.model.slot import columns_of
from lashing_app.planning.capacity import Capacity, capacity_of, tiers_that_fit
from lashing_app.planning.fittings import fittings_of, fittings_when_full
from lashing_app.planning.heights import views_of
from tests.report.samples import assessed, demo, stack, unknown


def line_of(bay, row, level="deck", **changes):
    return replace(demo().lines[demo().line_index[bay, row, level]], **changes)


def test_capacity_counts_shared_space_once_and_keeps_to_the_greatest_height():
    short = [line_of(bay, 0, last_tier=84, reefer_tiers=(82,)) for bay in (21, 23)]
    long = line_of(22, 0, last_tier=90, max_height_m=8.0, reefer_tiers=None)
    assert capacity_of(demo(), [*short, long]) == Capacity(6, 4, 3, 2, 0, plugs_known=False)


@pytest.mark.parametrize("place", [(2, 0), (22, 1), (21, 11), (38, 12)])
def test_the_greatest_height_is_where_the_sight_line_check_turns(place):
    ship, line = demo(), line_of(*place)
    size = ship.particulars

    def blocked(view, height_m):
        figures = {"line": 0, "on_deck": True, "x_m": line.x_m, "y_m": line.y_m, "height_m": height_m}
        figures |= {"bottom_z_m": line.base_z_m, "length_m": LENGTHS_M[max(line.lengths_ft)]}
        boxes = SimpleNamespace(**{name: np.array([value]) for name, value in figures.items()})
        afloat = SimpleNamespace(trim_m=view.trim_m, draught_aft_m=view.draught_m + view.trim_m / 2)
        piles = piles_of(boxes, np.ones(1), np.zeros(1), np.zeros(1))
        sight = sight_line_of(view.eye, size.lbp_m, size.loa_m, afloat, piles, ["box"])
        return sight.hidden_m > sight.limit_m or bool(sight.blind_sectors_deg)

    assert len(views_of(ship)) == 9
    for view in views_of(ship):
        height_m = view.greatest_height_m(line)
        assert not blocked(view, height_m - 0.001)
        assert blocked(view, height_m + 0.05)


def test_fittings_of_a_stow_counted_by_hand():
    deck = stack(22, 0, [10.0] * 3) + stack(22, 2, [10.0] * 2) + stack(22, 1, [10.0])
    hold = [box for bay in (21, 23) for box in stack(bay, 0, [10.0], "22G1", first_tier=2)]
    hold += stack(22, 0, [10.0] * 2, first_tier=4) + stack(22, 1, [10.0], first_tier=2)
    result = assessed(deck + hold)
    count = fittings_of(result, result.bays)
    # Each end has a pair to the top of the second box and one to the bottom of the third.
    assert (count.twistlocks, count.rods, count.cones, count.complete) == (24, {"short": 12}, 12, True)


def test_a_count_with_an_unassessed_stack_is_incomplete():
    result = assessed(unknown())
    assert not fittings_of(result, result.bays).complete


@pytest.mark.parametrize("short", [False, True])
def test_the_ship_full_needs_what_the_calculation_rigs(short):
    ship, boxes, taken = demo(), [], set()
    for line in sorted(ship.lines, key=lambda line: line.bay % 2 != short):
        for tier in tiers_that_fit(ship, line):
            cells = {(odd, line.row, tier) for odd in columns_of(line.bay)}
            if taken.isdisjoint(cells) and line.level == "deck":
                taken |= cells
                boxes += stack(line.bay, line.row, [4.0], "22G1" if line.bay % 2 else "42G1", tier)
    result = assessed(boxes)
    counted, full = fittings_of(result, result.bays), fittings_when_full(ship, short=short)
    assert counted.complete
    assert (full.twistlocks, full.rods) == (4 * len(boxes), counted.rods)
