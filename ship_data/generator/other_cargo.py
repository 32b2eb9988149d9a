"""One weight that stands for the rest of the cargo, so that a test condition needs only a few boxes."""

from dataclasses import replace

import lashing_app
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import Hydrostatics
from ship_data.generator.ships import DEMO, DEMO_LARGE

SPREAD = {DEMO.name: (0.07, 0.86), DEMO_LARGE.name: (0.02, 0.91)}
"""Its ends, as shares of the ship's length, chosen to leave her moderately hogged."""


def with_other_cargo(
    ship: Ship, condition: Condition, draught_m: float, gm_m: float, trim_m: float = 0.5
) -> Condition:
    """The condition with what brings the ship upright to this draught, GM and trim on departure."""
    if ship.hull is None:
        raise ValueError(f"{ship.name} has no hull tables.")
    lbp_m, table = (
        ship.particulars.lbp_m,
        Hydrostatics(*ship.hull.hydrostatics.at(trim_m, draught_m).tolist()),
    )
    aboard, total_t = lashing_app.assess(ship, condition).states[0].total, table.displacement_t
    kg_m = table.kmt_m - gm_m - aboard.free_surface_tm / total_t
    centre_m = table.lcb_m + (kg_m - table.kb_m) * trim_m / lbp_m, 0.0, kg_m
    mass_t = total_t - aboard.mass_t
    x_m, y_m, z_m = (
        round((total_t * wanted_m - aboard.mass_t * has_m) / mass_t, 2) + 0.0
        for wanted_m, has_m in zip(centre_m, (aboard.x_m, aboard.y_m, aboard.z_m), strict=True)
    )
    aft_m, fore_m = (round(share * lbp_m, 1) for share in SPREAD[ship.name])
    cargo = Weight("Other cargo", round(mass_t, 0), x_m, y_m, z_m, aft_m, fore_m)
    return replace(condition, weights=(*condition.weights, cargo))
