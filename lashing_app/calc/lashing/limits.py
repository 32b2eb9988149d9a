"""The limit of each force: the rule's, unless the ship's data or the box itself has another."""

import numpy as np

from lashing_app.calc.lashing.ends import by_tier
from lashing_app.calc.lashing.model import StackModel
from lashing_app.calc.lashing.straight_rods import straight_rods
from lashing_app.calc.model.arrays import Floats
from lashing_app.calc.model.result import lashing as kinds
from lashing_app.calc.model.result.lashing import BOTTOM, CHECKS, POST, RACKING, ROD
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.rules.lashing_rule import LashingRule

ON_DECK_ONLY = (kinds.SIDE_RACKING, kinds.LIFT, kinds.SHEAR)
NO_LIMIT = "No limit in the rule or the ship's data"
_OF_SHIP = "Ship's data"


def standard_limits(ship: Ship, rule: LashingRule) -> tuple[dict[str, float], dict[str, str]]:
    """The limits of an ordinary box on this ship, and where each comes from."""
    of_rule = {**rule.allowables, **({"overhang_post_compression": o} if (o := rule.overhang_post) else {})}
    own = {name.removesuffix("_kn"): value for name, value in ship.limits if value is not None}
    limits = {name: limit_kn for name, (limit_kn, _) in of_rule.items() if limit_kn is not None} | own
    if "post_compression" in limits and "bottom_compression" in of_rule:
        limits.setdefault("bottom_compression", limits["post_compression"] + rule.own_weight_allowance_kn)
    # A fitting's safe working load holds under any rule, and no limit in the ship's data can raise it.
    clauses = dict.fromkeys(CHECKS, NO_LIMIT) | {"shear": "Twistlock SWL", "rod": "Rod SWL"}
    clauses |= {name: clause for name, (_, clause) in of_rule.items()}
    of_twistlock, of_rod = clauses["shear"], clauses["rod"]
    clauses |= dict.fromkeys(own, _OF_SHIP) | {check.id: check.clause for check in rule.own_checks}
    if ship.deck:
        twistlock_kn = {"lift": ship.deck.twistlock_tension_swl_kn, "shear": ship.deck.twistlock_shear_swl_kn}
        for name, swl_kn in twistlock_kn.items():
            if swl_kn < limits.get(name, np.inf):
                limits[name], clauses[name] = swl_kn, of_twistlock
    overhang = clauses.get("overhang_post_compression", NO_LIMIT)
    clauses |= {
        "racking, special": "The box's own rating",
        "post_compression, special": f"The box's own rating, or overhang: {overhang}",
        "bottom_compression, special": "The box's own rating",
        "rod, special": of_rod,
        "casting_horizontal, special": _OF_SHIP,
        "casting_vertical, special": _OF_SHIP,
    }
    return limits, clauses


def end_limits_kn(model: StackModel, standard: dict[str, float]) -> Floats:
    """[force, tier, end], as in an envelope; infinite where a check does not apply."""
    ends, rule = model.ends, model.rule
    limits = [*by_tier(box_limits_kn(model, standard), ends.boxes, np.inf)]
    for check in rule.own_checks:
        limit_kn = np.maximum(check.limit_kn(model.corner_weight_kn), 1e-6)  # a box may weigh nothing
        limits.append(np.where((ends.boxes >= 0) & ends.on_deck, limit_kn, np.inf))
    return np.array(limits)


def box_limits_kn(model: StackModel, standard: dict[str, float]) -> Floats:
    """[force, box], for the forces before `ROD`; infinite where a check does not apply."""
    cargo, rule = model.stow.cargo, model.rule
    limits = np.repeat([[standard.get(name, np.inf)] for name in CHECKS[:ROD]], len(cargo.containers), axis=1)
    for box, container in cargo.special.items():
        if container.racking_rating_kn is not None:
            limits[RACKING, box] = container.racking_rating_kn
        if container.stacking_rating_t is not None:
            limits[POST, box] = post_kn = rule.post_limit_kn(container.stacking_rating_t)
            ceiling_kn = model.ship.limits.bottom_compression_kn or np.inf
            limits[BOTTOM, box] = min(post_kn + rule.own_weight_allowance_kn, ceiling_kn)
    overhangs, overhang_kn = model.stow.overhangs, standard.get("overhang_post_compression", np.inf)
    np.minimum(limits[POST], overhang_kn, out=limits[POST], where=overhangs)
    for kind in ON_DECK_ONLY:
        np.copyto(limits[kind], np.inf, where=~cargo.on_deck)
    return limits


def rated_higher(model: StackModel, standard: dict[str, float]) -> list[int]:
    """The boxes whose own ratings are above an ordinary box's. A plate's usual 192 t is the ordinary post."""
    racking_kn, post_kn = standard.get("racking", np.inf), standard.get("post_compression", np.inf)
    return [
        box
        for box, container in model.stow.cargo.special.items()
        if (container.racking_rating_kn or 0) > racking_kn
        or model.rule.post_limit_kn(container.stacking_rating_t or 0) > post_kn
    ]


def rod_checks(model: StackModel, standard: dict[str, float]) -> list[tuple[int, Floats, Floats]]:
    """For each check on a rod: its kind, and for each rod the share of its tension that counts and the limit."""
    rigging, casting_kn = model.rigging, {}
    for way, (rods, own_kn) in straight_rods(model.ship, rigging).items():
        usual_kn = standard.get(f"casting_{way}", np.inf)
        casting_kn[way] = np.where(rods, own_kn or usual_kn, usual_kn)
    return [
        (ROD, np.ones_like(rigging.cy), np.minimum(rigging.swl_kn, standard.get("rod", np.inf))),
        (kinds.CASTING_HORIZONTAL, rigging.cy, casting_kn["horizontal"]),
        (kinds.CASTING_VERTICAL, rigging.cz, casting_kn["vertical"]),
    ]


def rod_limits_kn(model: StackModel, standard: dict[str, float]) -> Floats:
    """The tension at which each rod or its casting reaches a limit."""
    tensions_kn = [limit / np.maximum(share, 1e-9) for _, share, limit in rod_checks(model, standard)]
    return np.asarray(np.min(tensions_kn, axis=0))
