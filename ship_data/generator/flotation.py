"""A rough check that a plan's stated draught and GM suit its cargo."""

from typing import NamedTuple

import numpy as np

from lashing_app.model.result import Result
from ship_data.generator.design import Design, Weight

FREE_SURFACE_M = 0.1


class Flotation(NamedTuple):
    ballast: Weight
    """What brings the ship to the stated draught on an even keel."""
    gm_m: float


def flotation(design: Design, result: Result) -> Flotation:
    if result.lashing is None:
        raise ValueError("The result has no containers' positions.")
    boxes = result.lashing.boxes
    cargo = np.column_stack(
        [[box.mass_t or 0.0 for box in result.condition.containers], boxes.x_m, boxes.z_m]
    )
    mass_t, x_m, z_m = np.vstack([cargo, design.lightship, design.consumables]).T
    hull = design.hull.hydrostatics(result.lashing.draught_m or 0.0)
    ballast_t = float(hull.displacement_t - mass_t.sum())
    ballast_x_m = float(hull.displacement_t * hull.lcb_m - mass_t @ x_m) / ballast_t
    kg_m = float(mass_t @ z_m + ballast_t * design.ballast_z_m) / hull.displacement_t
    return Flotation(Weight(ballast_t, ballast_x_m, design.ballast_z_m), hull.km_m - kg_m - FREE_SURFACE_M)
