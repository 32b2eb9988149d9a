from math import atan, cos, degrees, radians, sin, sqrt, tan

import numpy as np
import pytest

from lashing_app import InputError
from lashing_app.ship_setup.hydrostatics.shape import from_offsets
from lashing_app.ship_setup.hydrostatics.tables import table_files
from tests.shared_data import shared
from tests.ship_setup.hydrostatics.hulls import box, rows, wigley


def test_the_columns_are_those_of_a_real_ships_tables():
    files = table_files(box(), 100, [5, 6], [0], [10])
    assert len(files) == 4
    for name, data in files.items():
        assert shared("ships", "sofia", name).read_bytes().splitlines()[0] == data.splitlines()[0]


def test_a_wigley_hull_has_its_closed_forms():
    files = table_files(wigley(), 100, [3, 6.25], [0], [10], density_t_m3=1)
    row, volume_m3 = rows(files["hydrostatics.csv"])[1], 4 / 9 * 100 * 10 * 6.25
    expected = {
        "displacement_t": volume_m3,
        "lcb_m": 50,
        "kb_m": 5 / 8 * 6.25,
        "waterplane_area_m2": 2 / 3 * 100 * 10,
        "bmt_m": 4 / 105 * 100 * 10**3 / volume_m3,
        "bml_m": 100**3 * 10 / 30 / volume_m3,
    }
    assert {name: row[name] for name in expected} == pytest.approx(expected, rel=5e-4)
    midships = [row for row in rows(files["bonjean.csv"]) if row["x_m"] == 50]
    assert [row["area_m2"] for row in midships[-3:]] == pytest.approx(
        [10 * (2 / 3 * 6.25 + 3.75)] * 3, rel=2e-4
    )
    assert midships[-1]["draught_m"] == 20


def test_trim_by_the_stern_moves_a_boxs_buoyancy_aft():
    row = rows(table_files(box(), 100, [5, 6], [2], [10])["hydrostatics.csv"])[0]
    assert (row["volume_m3"], row["lcb_m"]) == pytest.approx((10_000, 50 - 2 * 100 / (12 * 5)), abs=1e-4)


def test_kn_of_a_box_with_her_bilge_out_of_the_water_and_on_her_side():
    kn_m = [row["kn_m"] for row in rows(table_files(box(), 100, [1, 2], [0], [30, 90])["cross_curves.csv"])]
    heel = radians(30)
    bottom_m = sqrt(2 * 20 / tan(heel))
    expected_m = (10 - bottom_m / 3) * cos(heel) + bottom_m * tan(heel) / 3 * sin(heel)
    assert kn_m[:3] == pytest.approx([0, expected_m, 6], abs=1e-4)


def test_a_heeled_wedge_trims_freely():
    """Against columns of water, summed on a fine grid and balanced by a separate search."""
    wedge, heel = from_offsets([0, 100], [0, 12], [[10, 10], [2, 2]]), radians(40)
    x = np.arange(0.125, 100, 0.25)[:, None]
    half = 10 - 0.08 * x
    y, area = half * (np.arange(400) - 199.5) / 200, 0.25 * half / 200

    def buoyancy(level, slope, heel):
        depth = ((level - slope * x + y * sin(heel)) / cos(heel)).clip(0, 12)
        volume = (area * depth).sum()
        return volume, np.array([(area * depth * arm).sum() / volume for arm in (x, y, depth / 2)])

    def imbalance(water):
        volume, centre = buoyancy(*water, heel)
        dx, dy, dz = centre - weight
        return np.array([volume - upright_m3, dx - water[1] * (dz * cos(heel) - dy * sin(heel))])

    (upright_m3, weight), water = buoyancy(3, 0, 0), np.array([2.0, 0.0])
    for _ in range(8):
        slopes = (
            np.array([imbalance(water + nudge) - imbalance(water) for nudge in 1e-6 * np.eye(2)]).T / 1e-6
        )
        water -= np.linalg.solve(slopes, imbalance(water))
    assert abs(water[1]) > 0.005
    kn_m = rows(table_files(wedge, 100, [3, 4], [0], [40])["cross_curves.csv"])[1]["kn_m"]
    assert kn_m == pytest.approx(buoyancy(*water, heel)[1] @ (0, cos(heel), sin(heel)), abs=3e-4)


def test_immersion_angles_of_a_box():
    files = table_files(box(), 100, [6, 9], [0], [10], openings=[(50, 0, 30), (50, -8, 10)])
    expected = [degrees(atan(slope)) for slope in (6 / 10, 3 / 10, 4 / 8, 1 / 8)]
    assert [row["angle_deg"] for row in rows(files["angles.csv"])] == pytest.approx(expected, abs=0.01)
    assert [row["kind"] for row in rows(files["angles.csv"])] == ["deck_edge"] * 2 + ["flooding"] * 2


def test_progress_is_told_and_the_order_of_values_does_not_matter():
    told = []
    files = table_files(box(), 100, [6, 3, 3], [1, 0], [20, 10], progress=lambda *done: told.append(done))
    assert files == table_files(box(), 100, [3, 6], [0, 1], [0, 10, 20])
    assert told == [(1, 4), (2, 4), (3, 4), (4, 4)]


@pytest.mark.parametrize(
    "values", [([3], [0], [5]), ([3, 12], [0], [5]), ([3, 4], [], [5]), ([3, 4], [0], [95])]
)
def test_values_out_of_range_are_refused(values):
    with pytest.raises(InputError, match="cannot be used"):
        table_files(box(), 100, *values)
