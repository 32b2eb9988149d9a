"""How high the deck stow may stand before it hides too much sea: the sight line's check, turned round."""

from math import atan2, degrees, hypot, inf

from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.ship.hull import Conning
from lashing_app.calc.model.size import LENGTHS_M, WIDTH_M
from lashing_app.calc.rules import solas

DRAUGHT_SHARES = (0.6, 0.8, 1.0)
"""Of the greatest draught."""
TRIM_SHARES = (0.0, 0.005, 0.01)
"""Of the length, by the stern."""
USUAL_DRAUGHT_SHARE = 0.6
"""Of the depth, for a ship whose data gives no greatest draught."""


@frozen_value
class View:
    """The view from the conning position at one draught amidships and one trim by the stern."""

    ship: Ship
    eye: Conning
    draught_m: float
    trim_m: float

    @property
    def most_hidden_m(self) -> float:
        size = self.ship.particulars
        return solas.most_hidden_m(size.loa_m or size.lbp_m)

    @property
    def bow_hides_too_much(self) -> bool:
        eye = self.eye
        return eye.bow_z_m > self._highest_z_m(eye.bow_x_m, eye.bow_x_m - eye.x_m)

    def greatest_height_m(self, line: StackLine) -> float:
        """Above the line's base, with its longest boxes and no blind sector. Infinite abaft the eye."""
        fronts_m = [line.x_m + LENGTHS_M[length_ft] / 2 for length_ft in line.lengths_ft]
        if max(fronts_m) <= self.eye.x_m:
            return inf
        # A shorter box may lie outside the zone where the longest does not, and so reach further.
        reach_m = max(self._reach_m(x_m, line.y_m) for x_m in fronts_m if x_m > self.eye.x_m)
        return max(self._highest_z_m(max(fronts_m), reach_m) - line.base_z_m, 0.0)

    def _reach_m(self, x_m: float, y_m: float) -> float:
        ahead_m, across_m = x_m - self.eye.x_m, abs(y_m - self.eye.y_m)
        in_zone = degrees(atan2(across_m - WIDTH_M / 2, ahead_m)) < solas.ZONE_DEG
        return ahead_m if in_zone else hypot(ahead_m, across_m + WIDTH_M / 2)

    def _water_z_m(self, x_m: float) -> float:
        return self.draught_m + self.trim_m * (0.5 - x_m / self.ship.particulars.lbp_m)

    def _highest_z_m(self, x_m: float, reach_m: float) -> float:
        eye = self.eye
        sea_m = eye.bow_x_m - eye.x_m + self.most_hidden_m
        return self._water_z_m(x_m) + (eye.z_m - self._water_z_m(eye.x_m)) * (1 - reach_m / sea_m)


def views_of(ship: Ship) -> list[View]:
    """From light to deep, each at several trims. None at all if the data has no conning position."""
    eye, size = ship.hull.settings.conning if ship.hull else None, ship.particulars
    if eye is None:
        return []
    deepest_m = size.greatest_draught_m or USUAL_DRAUGHT_SHARE * size.depth_m
    return [
        View(ship, eye, round(deep * deepest_m, 2), round(trim * size.lbp_m, 1))
        for deep in DRAUGHT_SHARES
        for trim in TRIM_SHARES
    ]
