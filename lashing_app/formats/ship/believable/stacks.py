"""The believable ranges of stacks.csv."""

from collections.abc import Iterator

import numpy as np

from lashing_app.calc.model.arrays import Floats, each_once
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.size import STANDARD_HEIGHT_M, WIDTH_M
from lashing_app.formats.ship.believable.ranges import (
    ANY,
    MISTYPED,
    NOT_FROM_BASELINE,
    NOT_METRES,
    Columns,
    Range,
    greatest_in_group,
)

MOST_TIER_T, FEWEST_TIERS, MOST_TIERS = 50, 3, 16
_IN_BAY = "beside the other rows of its bay"


def stacks(table: Columns, ship: Ship) -> Iterator[Range]:
    bay, first_tier, mass_t, depth = (
        table["bay"],
        table["first_tier"],
        table["max_mass_t"],
        ship.particulars.depth_m,
    )
    deck, tiers = table.initials("level") == ord("d"), (table["last_tier"] - first_tier) // 2 + 1
    x_m, crowd = table["x_m"], np.array([bay, deck])

    def others(values: Floats) -> Floats:
        return greatest_in_group(values, *crowd, others_only=True)

    yield Range("last_tier", first_tier, first_tier + 2 * (MOST_TIERS - 1), MISTYPED, "above that first tier")
    # A short stack may share the limit of taller ones, since they stand on the same structure.
    sharing = np.maximum(greatest_in_group(tiers, deck, bay % 2, mass_t), FEWEST_TIERS)
    yield Range("max_mass_t", 2, MOST_TIER_T * sharing, f"kN for tonnes, or {MISTYPED}", "for so many tiers")
    yield Range(
        "max_mass_t", 0, 2.5 * np.maximum(others(mass_t), tiers * others(mass_t / tiers)), MISTYPED, _IN_BAY
    )
    yield Range(
        "max_mixed_mass_t", 2, 2 * MOST_TIER_T * sharing, f"kN for tonnes, or {MISTYPED}", "for so many tiers"
    )
    tallest = greatest_in_group(tiers, deck)
    cause = "feet for metres, or a height above the keel and not above the stack's base"
    yield Range("max_height_m", 2, 3 * tallest + 8, cause, "for the ship's tiers")
    yield Range("base_z_m", 0.7 * depth, depth + 14, NOT_FROM_BASELINE, where=deck)
    yield Range("base_z_m", 0, 1.2 * depth, NOT_FROM_BASELINE, where=~deck)
    under_m = first_tier / 2 * STANDARD_HEIGHT_M
    level_m = table["base_z_m"] - under_m
    # Ships number a stack on a step or a pedestal either from its own base or from that of the bay.
    least_m = np.minimum(under_m - others(-level_m), -others(-table["base_z_m"])) - 3
    most_m = np.maximum(under_m + others(level_m), others(table["base_z_m"])) + 3
    yield Range("base_z_m", least_m, most_m, MISTYPED, _IN_BAY)
    yield Range("x_m", -others(-x_m) - 7, others(x_m) + 7, MISTYPED, _IN_BAY)
    bays = np.bincount(each_once(bay).astype(int) % 2).max()
    yield Range(
        "x_m",
        x_m.min() + 5 * (bays - 1),
        ANY,
        NOT_METRES,
        "for the foremost of so many bays",
        x_m == x_m.max(),
    )
    cause = "x measured aft from the bow, or bays not numbered from it"
    reversed_axis = np.corrcoef(bay, x_m)[0, 1] > 0.5 if len(bay) > 1 else False
    yield Range("x_m", -ANY, x_m[bay.argmin()] + 7, cause, "aft of the first bay", reversed_axis)
    starboard, inboard_m = table["row"] % 2 == 1, (np.ceil(table["row"] / 2) - 0.75) * WIDTH_M
    yield Range("y_m", inboard_m, ANY, MISTYPED, "for that row", starboard)
    yield Range("y_m", -ANY, -inboard_m, MISTYPED, "for that row", ~starboard)
    yield Range("y_m", -WIDTH_M, WIDTH_M, MISTYPED, "for the centre row", table["row"] == 0)
