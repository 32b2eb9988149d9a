"""What the results rest on, what they leave out, and how to read the bays' pages."""

from lashing_app.calc.model.result import Result
from lashing_app.calc.rules import is_code_2008, rule_of, solas
from lashing_app.present.sheet import Bullets, Sheet

AXES_AND_USE = (
    "x is forward of the aft perpendicular, y to starboard and z above the baseline. Use is a value as a share "
    "of its limit or, where the limit reads “at least”, the limit as a share of the value. Over 100 % is a failure."
)
HULL_RULES = (
    "Draughts, trim and GM: the ship's hydrostatic tables. Load line and least GM: the ship's own data.",
    f"GZ: the ship's cross curves. Criteria: {is_code_2008.GENERAL}; severe wind and rolling: "
    f"{is_code_2008.WEATHER}. The Code's figures were taken from secondary sources.",
    "Shear and bending: weight less buoyancy from the ship's Bonjean curves, in still water, against her own limits.",
    f"Sight line and blind sectors: {solas.CLAUSE}.",
)
HULL_ASSUMPTIONS = (
    "A tank's free surface is that of its filling, and none from 98 % full, unless the greatest was asked for. "
    "It raises the centre of gravity by the same amount at every heel.",
    "The criteria are applied toward the side she leans to, and the wind blows toward that side. The windage "
    "is the ship's own, the deck stow's outline and any that is given with other weights.",
    "In water lighter than the sea, the load line allows as much more draught as she will rise on reaching the sea.",
    "In water other than 1.025 t/m³, each state is checked again at sea, unless harbour limits were asked for.",
    "A weight that is given without its ends is spread over one metre.",
    "For the sight line she is upright, and blind sectors within half a degree of each other count as one.",
    "Draughts that were read give the displacement by the mean of means. The unexplained weight is shown, and "
    "is not added to the condition.",
)
CONVENTIONS = (
    "A slot is bay, row and tier (BBBRRTT).",
    "Each force of a container is that of the end nearer its limit, in the worst load case. The limits stand "
    "under the heads of each table; a force with another limit has it underneath, after “of”.",
    "ax, ay and az are the greatest longitudinal, transverse and vertical accelerations at the container's "
    "centre of gravity, gravity included. Wind is the greatest force on each of its ends.",
    "A rod is named by the tier and casting that it holds. A pattern fits stacks that begin in any tier, so "
    "it counts boxes from 1 at the bottom. A rod's tension is "
    "that of the harder pulled of a pair; its limit is the tension at which rod or casting reaches its own.",
)


def basis_sheet(result: Result) -> Sheet:
    lashing = result.lashing if result.asked("lashing") else None
    parts = [Bullets("Not checked, for want of data", result.lacks)]
    if lashing:
        rule = rule_of(result.ship)
        parts.append(Bullets("Left out of the calculation", rule.left_out))
        whose = "her manual" if result.ship.load_cases else lashing.rule
        ours = f"This program's own assumptions, where {whose} is silent"
        parts.append(Bullets(ours, rule.assumptions))
    if result.states and (hull := result.ship.hull):
        share = hull.settings.container_centre_share
        centre = f"For stability, a container's centre of gravity is at {share:g} of its height."
        assumptions = (centre, *HULL_ASSUMPTIONS) if result.lashing else HULL_ASSUMPTIONS
        parts.append(Bullets("What the hull's figures rest on", HULL_RULES))
        parts.append(Bullets("This program's own assumptions about the hull", assumptions))
    if result.lashing or result.states:
        parts.append(Bullets("How to read the tables", (AXES_AND_USE, *(CONVENTIONS if lashing else ()))))
    return Sheet("Basis", parts)
