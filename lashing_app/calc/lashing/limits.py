"""The limit of each force: the rule's, unless the ship's data or the box itself has another."""

import numpy as np

from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.lashing.rigging import Rigging
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.result import lashing as kinds
from lashing_app.calc.model.result.lashing import BOTTOM, CHECKS, POST, RACKING, ROD
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules import LashingRule


def standard_limits(ship: Ship, rule: LashingRule) -> tuple[dict[str, float], dict[str, str]]:
    """The limits of an ordinary box on this ship, and where each comes from."""
    own = {name.removesuffix("_kn"): value for name, value in ship.limits if value is not None}
    limits = {**rule.LIMITS_KN, **own}
    limits.setdefault("bottom_compression", limits["post_compression"] + rule.OWN_WEIGHT_ALLOWANCE_KN)
    clauses = {**rule.CLAUSES, **dict.fromkeys(own, "Ship's data")}
    if ship.deck:
        # No limit in the ship's data can raise a fitting's own safe working load.
        twistlock_kn = {"lift": ship.deck.twistlock_tension_swl_kn, "shear": ship.deck.twistlock_shear_swl_kn}
        for name, swl_kn in twistlock_kn.items():
            if swl_kn < limits.get(name, np.inf):
                limits[name], clauses[name] = swl_kn, rule.CLAUSES["shear"]
    clauses |= {
        "racking, special": "The box's own rating",
        "post_compression, special": f"The box's own rating, or overhang: {clauses['overhang_post_compression']}",
        "bottom_compression, special": "The box's own rating",
        "rod, special": rule.CLAUSES["rod"],
    }
    return limits, clauses


def box_limits_kn(ship: Ship, model: StackModel, standard: dict[str, float]) -> Floats:
    """[box, check]; infinite where a check does not apply. The rods' limits are left to the rods."""
    cargo, rule = model.stow.cargo, model.rule
    limits = np.full((len(cargo.containers), len(CHECKS)), np.inf)
    limits[:, :ROD] = [standard.get(name, np.inf) for name in CHECKS[:ROD]]
    for box, container in cargo.special.items():
        if container.racking_rating_kn is not None:
            limits[box, RACKING] = container.racking_rating_kn
        if container.stacking_rating_t is not None:
            limits[box, POST] = post_kn = float(rule.post_limit_kn(np.array(container.stacking_rating_t)))
            ceiling_kn = ship.limits.bottom_compression_kn or np.inf
            limits[box, BOTTOM] = min(post_kn + rule.OWN_WEIGHT_ALLOWANCE_KN, ceiling_kn)
    overhangs = model.stow.overhangs
    limits[overhangs, POST] = np.minimum(limits[overhangs, POST], standard["overhang_post_compression"])
    limits[np.flatnonzero(~cargo.on_deck)[:, None], (kinds.SIDE_RACKING, kinds.LIFT, kinds.SHEAR)] = np.inf
    return limits


def rated_higher(model: StackModel, standard: dict[str, float]) -> list[int]:
    """The boxes whose own ratings are above an ordinary box's. A plate's usual 192 t is the ordinary post."""
    return [
        box
        for box, container in model.stow.cargo.special.items()
        if (container.racking_rating_kn or 0) > standard["racking"]
        or model.rule.post_limit_kn(np.array(container.stacking_rating_t or 0)) > standard["post_compression"]
    ]


def rod_checks(rigging: Rigging, standard: dict[str, float]) -> list[tuple[int, Floats, Floats]]:
    """For each check on a rod: its kind, and for each rod the share of its tension that counts and the limit."""
    return [
        (ROD, np.ones_like(rigging.cy), np.minimum(rigging.swl_kn, standard.get("rod", np.inf))),
        (kinds.CASTING_HORIZONTAL, rigging.cy, np.full_like(rigging.cy, standard["casting_horizontal"])),
        (kinds.CASTING_VERTICAL, rigging.cz, np.full_like(rigging.cz, standard["casting_vertical"])),
    ]


def rod_limits_kn(rigging: Rigging, standard: dict[str, float]) -> Floats:
    """The tension at which each rod or its casting reaches a limit."""
    tensions_kn = [limit / np.maximum(share, 1e-9) for _, share, limit in rod_checks(rigging, standard)]
    return np.asarray(np.min(tensions_kn, axis=0))
