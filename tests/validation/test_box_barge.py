"""A box barge, from her offsets through a ship folder to the result, against closed forms.

`python -m tests.validation.test_box_barge` prints the comparison.
"""

import tempfile
from math import atan, cos, degrees, radians, sin, sqrt, tan
from pathlib import Path

import numpy as np
import pytest

from lashing_app import assess, load_ship
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import Filling, Weight
from lashing_app.ship_setup.hydrostatics.tables import table_files
from tests.ship_setup.hydrostatics.hulls import box

L, B, D, G, SEA = 100, 20, 16, 9.81, 1.025
LIGHT_T, CARGO_T, LIGHT_Z = 8200, 8200, 6
MASS_T = LIGHT_T + CARGO_T
T = MASS_T / (SEA * L * B)  # 8 m, so she is wall-sided up to 38.7 deg
BM = B**2 / (12 * T)
KM = T / 2 + BM
FILES = {
    "ship.toml": f"""format = 1
[ship]
name = "BOX BARGE"
lbp_m = {L}
breadth_m = {B}
depth_m = {D}
summer_draught_m = 10
[hull]
lightship = {{ mass_t = {LIGHT_T}, x_m = 50, z_m = {LIGHT_Z} }}
[torsion]
balance = [[0, 0], [100, 1]]
points = [{{ name = "A", x_m = 25, limit_knm = 1e6 }}, {{ name = "B", x_m = 50, limit_knm = 1e6 }}]
""",
    "lightship.csv": f"x_aft_m,x_fore_m,mass_t\n0,100,{LIGHT_T}\n",
    "strength_limits.csv": "case,x_m,bm_min_kNm,bm_max_kNm,sf_min_kN,sf_max_kN\n"
    + "".join(f"sea,{x},-2000000,2000000,-90000,90000\n" for x in (25, 50, 75)),
    # 20 m long, 12 m wide and 4 m high, on the bottom amidships.
    "tanks.csv": "code,name,group,x_aft_m,x_fore_m,capacity_m3,x_m,y_m,z_m,max_inertia_m4\n"
    "1,Centre,ballast,40,60,960,50,0,2,2880\n",
    "tank_tables.csv": "code,level_m,volume_m3,x_m,y_m,z_m,inertia_m4\n1,0,0,50,0,0,2880\n1,4,960,50,0,2,2880\n",
}


def barge(folder):
    tables = table_files(box(L, B, D), L, np.arange(6, 10.1, 0.25), range(-3, 4), range(5, 61, 5))
    for name, data in (tables | {name: text.encode() for name, text in FILES.items()}).items():
        (folder / name).write_bytes(data)
    return load_ship(folder)


def cargo(aft=0, fore=L, *, mass_t=CARGO_T, y=0, kg=7):
    """Spread evenly, at the height that gives the whole ship this KG."""
    return Weight(
        "Cargo", mass_t, (aft + fore) / 2, y, (kg * MASS_T - LIGHT_T * LIGHT_Z) / CARGO_T, aft, fore
    )


def loaded(ship, *weights, percent=0, density=SEA):
    tanks = (Filling("1", percent, "percent", 1.0),)
    return assess(ship, Condition(weights=weights, tanks=tanks, water_density_t_m3=density))


def wall_sided_m(gm_m, heel_deg):
    return sin(radians(heel_deg)) * (gm_m + BM / 2 * tan(radians(heel_deg)) ** 2)


# Each case yields a quantity, its closed form, the product's figure and the tolerance.


def upright(ship):
    state = loaded(ship, cargo()).hull
    yield "Draught, m", T, state.flotation.draught_m, 1e-3
    yield "GM, m", KM - 7, state.flotation.gm_m, 1e-3
    curve = state.stability
    for heel in 10, 22.5, 30:
        yield (
            f"GZ at {heel} deg, m",
            wall_sided_m(KM - 7, heel),
            np.interp(heel, curve.heels_deg, curve.gz_m),
            1e-3,
        )
    end = cos(radians(30))
    yield (
        "Area to 30 deg, m.rad",
        (KM - 7) * (1 - end) + BM / 2 * (1 / end + end - 2),
        curve.area_0_30_m_rad,
        1e-4,
    )
    yield "Deck edge angle, deg", degrees(atan((D - T) / (B / 2))), curve.deck_edge_deg, 0.02
    yield "Greatest bending under an even load, kN.m", 0, abs(state.strength.bending_knm).max(), 1


def fresh_water(ship):
    afloat, draught_m = loaded(ship, cargo(), density=1.0).hull.flotation, MASS_T / (L * B)
    yield "Draught in fresh water, m", draught_m, afloat.draught_m, 1e-3
    yield "GM in fresh water, m", draught_m / 2 + B**2 / (12 * draught_m) - 7, afloat.gm_m, 2e-3


def trimmed(ship):
    for aft, fore, end in (0, 90, "stern"), (10, 100, "head"):
        afloat, lever_m = loaded(ship, cargo(aft, fore)).hull.flotation, (L - aft - fore) / 4
        bml_m = L**2 / (12 * T)
        slope = real_root(bml_m, T / 2 + bml_m - 7, lever_m)
        yield f"Trim by the {end}, m", slope * L, afloat.trim_m, 1e-3
        yield f"Draught aft, trimmed by the {end}, m", T + slope * L / 2, afloat.draught_aft_m, 1e-3


def real_root(bm_m, gm_m, lever_m):
    """The tangent at which a wall-sided hull's righting lever meets a weight off centre."""
    return min(np.roots([bm_m / 2, 0, gm_m, -lever_m]), key=lambda root: abs(root.imag)).real


def slack_tank(ship):
    weight = cargo(mass_t=CARGO_T - 480)
    state = loaded(ship, weight, percent=50).hull
    correction_m = 20 * 12**3 / 12 / MASS_T
    gm_m = KM - (LIGHT_T * LIGHT_Z + weight.mass_t * weight.z_m + 480 * 1) / MASS_T - correction_m
    yield "Free surface correction, m", correction_m, state.flotation.free_surface_m, 1e-4
    yield "Fluid GM, m", gm_m, state.flotation.gm_m, 1e-3
    gz_m = np.interp(15, state.stability.heels_deg, state.stability.gz_m)
    yield "GZ at 15 deg with the fluid KG, m", wall_sided_m(gm_m, 15), gz_m, 1e-3


def listed(ship):
    for y_m, side in (0.5, "starboard"), (-0.1, "port"):
        heel_deg = loaded(ship, cargo(y=y_m)).hull.stability.heel_deg
        yield f"Heel to {side}, deg", degrees(atan(real_root(BM, KM - 7, y_m / 2))), heel_deg, 0.02


def lolling(ship):
    for gm_m in -0.02, -0.2:
        result = loaded(ship, cargo(kg=KM - gm_m))
        assert result.verdict == "fail"
        loll_deg = degrees(atan(sqrt(-2 * gm_m / BM)))
        yield f"Angle of loll at GM {gm_m} m, deg", loll_deg, abs(result.hull.stability.heel_deg), 0.05


def girder(ship):
    ends = cargo(0, 25, mass_t=CARGO_T / 2), cargo(75, 100, mass_t=CARGO_T / 2)
    for name, sign, weights in ("sagging", -1, [cargo(25, 75)]), ("hogging", 1, ends):
        aft, middle, fore = loaded(ship, *weights).hull.strength.points
        shear_kn, bending_knm = sign * G * CARGO_T / 4, sign * G * CARGO_T * L / 16
        yield f"Shear at L/4, {name}, kN", shear_kn, aft.shear.value, 1
        yield f"Shear at 3L/4, {name}, kN", -shear_kn, fore.shear.value, 1
        yield f"Bending at L/2, {name}, kN.m", bending_knm, middle.bending.value, 10


def trimmed_girder(ship):
    """Buoyancy is the straight line with the cargo's mass and moment: q (1 + 0.3 (1 - 2x/L))."""
    middle, q = loaded(ship, cargo(0, 90)).hull.strength.points[1], CARGO_T / L
    net, slope = CARGO_T / 90 - 1.3 * q, 0.6 * q / L
    yield "Shear at L/2, trimmed, kN", G * (net * 50 + slope * 50**2 / 2), middle.shear.value, 1
    yield "Bending at L/2, trimmed, kN.m", G * (net * 50**2 / 2 + slope * 50**3 / 6), middle.bending.value, 10


def twisted(ship):
    half_t = CARGO_T / 2
    opposed = loaded(ship, cargo(0, 50, mass_t=half_t, y=2), cargo(50, 100, mass_t=half_t, y=-2)).torsion
    yield "Torsion at L/4, opposed loads, kN.m", G * half_t, opposed.points[0][1].value, 1
    yield "Torsion at L/2, opposed loads, kN.m", G * half_t * 2, opposed.points[1][1].value, 1
    one = loaded(ship, cargo(0, 50, mass_t=half_t, y=-0.5), cargo(50, 100, mass_t=half_t)).torsion
    yield "Torsion at L/2, aft load to port, kN.m", -G * half_t * 0.5 / 2, one.points[1][1].value, 1


CASES = upright, fresh_water, trimmed, slack_tank, listed, lolling, girder, trimmed_girder, twisted


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"))


@pytest.mark.parametrize("case", CASES)
def test_the_barge_meets_her_closed_forms(ship, case):
    for quantity, exact, computed, tolerance in case(ship):
        assert computed == pytest.approx(exact, abs=tolerance), quantity


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        subject = barge(Path(scratch))
    print("| Quantity | Closed form | Computed | Error |\n|---|--:|--:|--:|")
    for quantity, exact, computed, _ in (row for case in CASES for row in case(subject)):
        form = "z,.1f" if "kN" in quantity else "z.4f"
        print(f"| {quantity} | {exact:{form}} | {computed:{form}} | {computed - exact:{form}} |")
