"""Which of a ship's tanks advice may fill and empty."""

import re

from lashing_app.calc.assessment.loading_inputs import kind_of_tank
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import Tank

_ALSO_PUMPED = re.compile(r"heel|\b(swb|wbt)\b")
"""Groups that hold ballast, though the calculation does not take their contents for granted."""


def ballast_tanks(ship: Ship) -> dict[str, Tank]:
    """By code. They are known by the name of their group."""
    tanks = ship.hull.tanks if ship.hull else {}
    return {
        code: tank
        for code, tank in tanks.items()
        if kind_of_tank(tank) == "ballast" or _ALSO_PUMPED.search(tank.group.casefold())
    }
