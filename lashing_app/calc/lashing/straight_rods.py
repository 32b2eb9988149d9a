"""What is asked of vertical and horizontal rods: KR Annex 7-2 4(4)(G), and Table 11, note 1."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from lashing_app.calc.lashing.rigging import Rigging
from lashing_app.calc.messages import Message, listing
from lashing_app.calc.messages import manual as messages
from lashing_app.calc.model.arrays import Bools
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship

STRETCH_PER_JOINT_MM = 10.0
HORIZONTAL_WITHIN_DEG = 5.0
"""Ours."""


def straight_rods(ship: Ship, rigging: Rigging) -> dict[str, tuple[Bools, float | None]]:
    """For each direction: which rods pull that way, and the ship's limit on their casting."""
    own = ship.limits
    level = rigging.cz <= math.sin(math.radians(HORIZONTAL_WITHIN_DEG))
    return {
        "horizontal": (level, own.horizontal_rod_casting_kn or own.casting_horizontal_kn),
        "vertical": (rigging.cy == 0, own.vertical_rod_casting_kn or own.casting_vertical_kn),
    }


def unsound_rods(ship: Ship, rigging: Rigging) -> Iterator[tuple[Message, Bools, str]]:
    """Each fault, with the rods that have it and their direction."""
    straight = straight_rods(ship, rigging)
    for kind, (rods, limit_kn) in straight.items():
        yield messages.NO_CASTING_LIMIT, rods & (limit_kn is None), kind
    if (vertical := straight["vertical"][0]).any():
        stated_mm = rigging.elastic_stretch_mm
        needed_mm = STRETCH_PER_JOINT_MM * rigging.tier
        # A plain rod is known to be elastic up to its safe working load, and may be so beyond.
        too_stiff = np.isnan(stated_mm) & (needed_mm > rigging.swl_kn / rigging.stiffness_kn_mm)
        yield messages.VERTICAL_ROD_ON_TOP, vertical & (rigging.level == rigging.tier), "vertical"
        yield messages.VERTICAL_ROD_STRETCH, vertical & (needed_mm > stated_mm), "vertical"
        yield messages.VERTICAL_ROD_STIFF, vertical & too_stiff, "vertical"


def findings_of_rods(ship: Ship, rigging: Rigging, places: Sequence[str]) -> Iterator[Finding]:
    for message, rods, kind in unsound_rods(ship, rigging):
        if slots := sorted({places[box] for box in rigging.box[rods].tolist()}):
            needed_mm = STRETCH_PER_JOINT_MM * rigging.tier[rods].max()
            yield message.finding(slot=slots[0], slots=listing(slots), kind=kind, needed_mm=needed_mm)
