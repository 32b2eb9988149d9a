"""The fictional ships and their plans are what their README says, and what the generator writes."""

from collections import Counter
from functools import cache

import numpy as np
import pytest
from stdnum import iso6346

import lashing_app
from lashing_app.bundled_data import bundled
from lashing_app.model.slot import columns_of
from ship_data.generator.__main__ import write_ship
from ship_data.generator.cells import capacity_teu
from ship_data.generator.flotation import flotation
from ship_data.generator.ship_folder import ship_files
from ship_data.generator.ships import DEMO, DEMO_LARGE, DESIGNS

both = pytest.mark.parametrize("design", DESIGNS, ids=lambda design: design.folder)


@cache
def assessed(name, plan="full"):
    condition = lashing_app.read_condition(bundled("ship_data", name, "plans", f"{plan}.edi"))
    return lashing_app.assess(lashing_app.load_ship(name), condition)


@pytest.mark.parametrize(
    ("name", "lbp_m", "breadth_m", "teu", "rows", "tiers"),
    [
        ("demo", 230, 32.2, 3_567, 13, range(82, 96, 2)),
        ("demo-large", 383, 61.3, 23_504, 24, range(72, 94, 2)),
    ],
)
def test_particulars_and_capacity(name, lbp_m, breadth_m, teu, rows, tiers):
    ship = assessed(name).ship
    deck = [line for line in ship.lines if line.level == "deck"]
    assert (ship.particulars.lbp_m, ship.particulars.breadth_m) == (lbp_m, breadth_m)
    assert not ship.particulars.has_imo
    assert capacity_teu(ship.lines) == teu
    assert len({line.row for line in deck}) == rows
    assert {tier for line in deck for tier in line.tiers} == set(tiers)


@both
def test_holds_are_stepped_and_the_ends_narrow(design):
    ship = assessed(design.folder).ship
    hold = {(line.bay, line.row): line for line in ship.lines if line.level == "hold"}
    rows = Counter(line.bay for line in ship.lines if line.level == "deck")
    assert rows[2] < rows[30]
    assert len({line.first_tier for line in hold.values() if line.bay == 6}) >= 3
    assert any(
        hold[column, row].first_tier < line.first_tier
        for (bay, row), line in hold.items()
        for column in columns_of(bay)
    )


@both
def test_hull_form_has_its_block_coefficient(design):
    hull = design.hull
    x_m = np.linspace(-20, hull.lbp_m + 20, 1500)
    z_m = np.linspace(0, hull.scantling_draught_m, 150)
    volume_m3 = 2 * np.trapezoid(np.trapezoid(hull.half_breadth_m(x_m[:, None], z_m), z_m), x_m)
    box_m3 = hull.lbp_m * hull.breadth_m * hull.scantling_draught_m
    assert volume_m3 / box_m3 == pytest.approx(hull.block_coefficient, abs=0.002)


@pytest.mark.parametrize(
    ("design", "limit_knm"), [(DEMO, 58_190), (DEMO_LARGE, 193_798)], ids=["demo", "large"]
)
def test_torsion_is_checked_from_engine_room_to_collision_bulkhead(design, limit_knm):
    points = assessed(design.folder).ship.torsion.points
    assert (points[0].name, points[-1].name) == ("Engine room fwd", "Collision")
    assert np.diff([point.x_m for point in points]).max() < 29  # no hold is longer than two bays
    assert {point.limit_knm for point in points} == {limit_knm}


@both
def test_full_plan_passes_with_little_to_spare(design):
    result = assessed(design.folder)
    assert result.verdict == "pass"
    assert result.findings == ()
    assert 0.90 <= result.worst["Lashing"].ratio <= 0.95


@both
def test_full_plan_fills_the_ship_with_mixed_cargo(design):
    result = assessed(design.folder)
    boxes = result.condition.containers
    assert sum(len(columns_of(box.slot.bay)) for box in boxes) > 0.95 * capacity_teu(result.ship.lines)
    assert {box.size.length_ft for box in boxes} == {20, 40, 45}
    assert {box.size.kind for box in boxes} == {"dry", "reefer", "tank", "open top"}
    assert {box.full for box in boxes} == {True, False}
    assert any(box.dangerous_goods for box in boxes)
    assert any(box.over_height_m for box in boxes)
    assert len({box.id for box in boxes if iso6346.is_valid(box.id)}) == len(boxes)


def test_large_plan_has_the_boxes_of_a_real_one():
    assert 13_000 <= len(assessed("demo-large").condition.containers) <= 14_000


@both
def test_nothing_is_overstowed(design):
    result = assessed(design.folder)
    loads, discharges = design.voyage.load_ports, design.voyage.discharge_ports
    for bay in result.bays:
        boxes = sorted((result.condition.containers[box] for box in bay.boxes), key=lambda box: box.slot.tier)
        assert (np.diff([loads.index(box.load_port) for box in boxes]) >= 0).all()
        assert (np.diff([discharges.index(box.discharge_port) for box in boxes]) <= 0).all()


@both
def test_cargo_suits_the_stated_draught_and_gm(design):
    result = assessed(design.folder)
    ballast, gm_m = flotation(design, result)
    displacement_t = design.hull.hydrostatics(result.condition.draught_m).displacement_t
    masses_t = np.array([box.mass_t for box in result.condition.containers])
    assert gm_m == pytest.approx(result.condition.gm_m, abs=0.15)
    assert 0.03 < ballast.mass_t / displacement_t < 0.2
    assert 0.3 < ballast.x_m / design.hull.lbp_m < 0.7
    assert abs(masses_t @ result.lashing.boxes.y_m) / (displacement_t * gm_m) < np.radians(0.2)


@both
def test_deck_stow_is_under_the_sight_line(design):
    result = assessed(design.folder)
    boxes = result.lashing.boxes
    tops_m = boxes.bottom_z_m + boxes.height_m + [box.over_height_m for box in result.condition.containers]
    sight_m = design.sight_line_z_m(boxes.x_m + boxes.length_m / 2, result.condition.draught_m)
    assert (tops_m < sight_m)[boxes.x_m > design.eye_x_m].all()


def test_overloaded_plan_fails_in_its_four_stacks_only():
    result = assessed("demo", "overloaded")
    failing = {(bay.group.number, int(f.slot[3:5])) for bay in result.bays for f in bay.findings}
    assert result.verdict == "fail"
    assert {finding.severity for finding in result.findings} == {"exceeded"}
    assert sorted(bay for bay, _ in failing) == [10, 26, 30, 50]
    assert result.worst["Lashing"].exceeded
    assert result.worst["Stack weight"].exceeded


@both
def test_generator_writes_the_committed_ship(design):
    folder = bundled("ship_data", design.folder)
    assert [name for name, data in ship_files(design).items() if (folder / name).read_bytes() != data] == []


def test_generator_writes_plans_with_the_intended_verdicts(tmp_path):
    """Masses are fitted to the solver's last digits, so the bytes may differ from one processor to another."""
    write_ship(DEMO, tmp_path)
    ship, plans = lashing_app.load_ship(tmp_path), tmp_path / "plans"
    verdicts = {
        p.stem: lashing_app.assess(ship, lashing_app.read_condition(p)).verdict for p in plans.glob("*.edi")
    }
    assert verdicts == {"full": "pass", "overloaded": "fail"}
