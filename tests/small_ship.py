"""A ship of two bays and three rows, small enough to reason about."""

from lashing_app import Condition, Container, Slot, assess
from lashing_app.formats.ship.folder import read_ship

SETTINGS = """\
format = 1

[ship]
name = "SMALL ONE"
call_sign = "TEST1"
lbp_m = 200.0
breadth_m = 32.2
depth_m = 18.0
block_coefficient = 0.65
scantling_draught_m = 12.0

[rules]
lashing = "kr-2025"
routes = ["north-atlantic", "pacific"]

[deck]
fitting_height_m = 0.025
twistlock_gap_mm = 20
joint_stiffness_kn_mm = 300
twistlock_tension_swl_kn = 250
twistlock_shear_swl_kn = 210

[rods.short]
diameter_mm = 25
modulus_kn_mm2 = 140
swl_kn = 245

[patterns.cross]
rods = [
  { tier = 1, casting = "top", kind = "internal", rod = "short", anchor_height_m = 0.0, reach_m = 2.3 },
  { tier = 2, casting = "bottom", kind = "internal", rod = "short", anchor_height_m = 0.0, reach_m = 2.1 },
]

[patterns.high]
bridge_stiffness_kn_mm = 15
rods = [{ tier = 3, casting = "bottom", kind = "external", rod = "short", anchor_height_m = 2.7, reach_m = 2.1 }]

[torsion]
balance = [[0.0, 0.0], [200.0, 1.0]]
points = [{ name = "Bulkhead", x_m = 110.0, limit_knm = 5000 }]
"""


def _lines():
    yield "bay,row,level,x_m,y_m,base_z_m,first_tier,last_tier,lengths_ft,max_mass_t,fore_pattern,aft_pattern"
    for forty, centre_m in ((2, 120.0), (6, 100.0)):
        for bay, shift_m, patterns in ((-1, 3.07, "cross,"), (0, 0, "cross,cross"), (1, -3.07, ",cross")):
            sizes = "20,90" if bay else "40 45,120"
            for row, y_m in ((0, 0.0), (1, 2.5), (2, -2.5)):
                place = f"{forty + bay:02d},{row:02d},{{}},{centre_m + shift_m:.2f},{y_m}"
                yield f"{place.format('deck')},20.0,82,92,{sizes},{patterns}"
                yield f"{place.format('hold')},2.0,02,10,{sizes},,"


STACKS = "\n".join(_lines()) + "\n"


UNDER_MANUAL = SETTINGS.replace('"kr-2025"', '"ship-manual"\nmanual = "Her manual, revision 2"')
ACCELERATIONS = """\
case,gm_m,z_m,transverse_m_s2,longitudinal_m_s2,vertical_m_s2,wind_kn_m2
roll,1,0,3.0,0.5,9.8,1.0
roll,1,30,4.5,0.5,9.8,1.0
roll,3,0,4.0,0.5,9.8,1.0
roll,3,30,7.0,0.5,9.8,1.0
"""


def manual_ship(accelerations=ACCELERATIONS, settings=UNDER_MANUAL):
    return small_ship(settings, STACKS, {"accelerations.csv": accelerations})


def small_ship(settings=SETTINGS, stacks=STACKS, tables=None):
    files = {"ship.toml": settings, "stacks.csv": stacks, **(tables or {})}
    return read_ship({n: t if isinstance(t, bytes) else t.encode() for n, t in files.items()}, "small")


def write_small_ship(folder, settings=SETTINGS, stacks=STACKS):
    folder.mkdir(exist_ok=True)
    (folder / "ship.toml").write_bytes(settings.encode())
    (folder / "stacks.csv").write_bytes(stacks.encode())
    return folder


def box(slot, size="42G1", mass_t=10.0, **more):
    return Container(Slot.parse(slot), more.pop("id", ""), size, mass_t, **more)


def condition(*boxes, **more):
    return Condition(boxes, **{"draught_m": 10.0, "gm_m": 1.5} | more)


def check(*boxes, ship=None, **more):
    return assess(ship or small_ship(), condition(*boxes, **more))


def codes(result):
    return {finding.code for finding in result.findings}
