"""The ship of the single-stack reference case, with one deck stack."""

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import Particulars, Rules, Ship, StackLine
from lashing_app.calc.model.ship.gear import DeckGear, Pattern, Rod, RodType
from lashing_app.calc.model.slot import Slot

ROD_TYPE = RodType(diameter_mm=25, modulus_kn_mm2=140, swl_kn=250)
FITTING_M = 0.025


def rod(tier, casting, kind, anchor_height_m, reach_m):
    place = {"anchor_height_m": anchor_height_m, "reach_m": reach_m, "offset_m": 0.8}
    return Rod(tier=tier, casting=casting, kind=kind, rod="short", **place)


def one_stack(rods=(), bridge_kn_mm=None, rigid=False, masses_t=(24, 20, 16, 12, 9, 6)):
    """`rigid` is the rule's own model: no play and no give in the joints."""
    line = StackLine(2, 1, "deck", 160, 18, 27, 82, 98, (40,), 300, "rods", "rods")
    ship = Ship(
        particulars=Particulars(name="ONE", lbp_m=320, breadth_m=42.8, depth_m=24.8, block_coefficient=0.68),
        rules=Rules(lashing="kr-2025", routes=["pacific"]),
        deck=DeckGear(
            fitting_height_m=FITTING_M,
            twistlock_gap_mm=0 if rigid else 20,
            joint_stiffness_kn_mm=None if rigid else 300,
            twistlock_tension_swl_kn=250,
            twistlock_shear_swl_kn=210,
        ),
        rods={"short": ROD_TYPE},
        patterns={"rods": Pattern(rods=rods, bridge_stiffness_kn_mm=bridge_kn_mm)},
        lines=(line,),
    )
    boxes = [Container(Slot(2, 1, 82 + 2 * i), "", "42G1", mass_t) for i, mass_t in enumerate(masses_t)]
    return ship, Condition(containers=tuple(boxes), draught_m=11.5, gm_m=2.5, route="pacific")
