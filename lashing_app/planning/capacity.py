"""How many containers the ship's stowage places take, whatever their mass."""

from collections.abc import Sequence
from math import floor

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.size import STANDARD_HEIGHT_M
from lashing_app.calc.model.slot import columns_of


@frozen_value
class Capacity:
    """The 20 ft and 40 ft places are the same space, used one way or the other."""

    teu: int
    places_20: int
    places_40: int
    reefers_20: int
    reefers_40: int
    plugs_known: bool
    """False if the data is silent on the plugs of any of the stacks."""


def fitting_height_m(ship: Ship, line: StackLine) -> float:
    gear = ship.deck if line.level == "deck" else ship.hold
    return gear.fitting_height_m if gear else 0.0


def tiers_that_fit(
    ship: Ship, line: StackLine, box_height_m: float = STANDARD_HEIGHT_M, room_m: float | None = None
) -> range:
    """The line's tiers that boxes of one height fill, within its greatest height and within `room_m`."""
    pitch_m = box_height_m + fitting_height_m(ship, line)
    counts = [floor(most_m / pitch_m + 1e-9) for most_m in (line.max_height_m, room_m) if most_m is not None]
    return line.tiers[: max(min(counts, default=len(line.tiers)), 0)]


def capacity_of(ship: Ship, lines: Sequence[StackLine]) -> Capacity:
    places = [(line, tier) for line in lines for tier in tiers_that_fit(ship, line)]
    plugged = [line for line, tier in places if tier in (line.reefer_tiers or ())]
    short, short_plugged = sum(line.bay % 2 for line, _ in places), sum(line.bay % 2 for line in plugged)
    return Capacity(
        teu=len({(odd, line.row, tier) for line, tier in places for odd in columns_of(line.bay)}),
        places_20=short,
        places_40=len(places) - short,
        reefers_20=short_plugged,
        reefers_40=len(plugged) - short_plugged,
        plugs_known=all(line.reefer_tiers is not None for line in lines),
    )
