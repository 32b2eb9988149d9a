"""A ship's accelerations and hatch covers."""

from lashing_app.calc.messages import Message

GRID_HOLE = Message(
    "ship-grid-hole",
    "error",
    "{file}, line {line}: the grid of {case} has a hole. It has no row for {point}{more}.",
    "Add the missing rows from the manual: a case needs one for every combination of its axes' values. "
    "If no row is lost, look for a mistyped case, route or axis value near that line.",
)
POINT_TWICE = Message(
    "ship-grid-twice",
    "error",
    "{file}, line {line}: {case} already has a row for {point}, on line {first}{more}.",
    "Delete one of the two, or correct its case, route or position.",
)
WRONG_MEASURE = Message(
    "ship-loads-measure",
    "error",
    "{file}, line {line}: {figure} is {value:g}. Judging by the whole column, {cause}.",
    "{cure}.",
)
LOADS_UNUSED = Message(
    "ship-loads-unused",
    "not-assessed",
    "{file} is not used: the ship's loads are not taken from her manual.",
    'To use it, write lashing = "ship-manual" and manual = "its title and revision" under [rules] in ship.toml. '
    "If not, move it out of the folder.",
)
UNKNOWN_ROUTE = Message(
    "ship-loads-route",
    "not-assessed",
    "{file}, line {line}: the rows for the route “{route}” are not used, since the ship's routes are: {routes}.",
    "Correct its spelling, or add it to routes under [rules] in ship.toml. If she is not approved for it, "
    "delete its rows.",
)
ROUTE_WITHOUT_LOADS = Message(
    "ship-route-unloaded",
    "not-assessed",
    "{file} has no load case for the ship's route “{route}”.",
    "Add that route's rows from the manual, or take it out of routes under [rules] in ship.toml. "
    "A row with no route holds on every route.",
)
GRID_SHORT = Message(
    "ship-grid-short",
    "warning",
    "{file}: the grid of {cases} has {axis} from {least:g} to {most:g}, but boxes may be at {needed:.2f} m "
    "in {stacks}. A box outside the grid is not assessed.",
    "Add the manual's rows for those places, if it has them. Positions are those of a box's centre, "
    "in metres from the aft perpendicular, the centreline and the baseline.",
)
BAD_COVER = Message(
    "ship-cover",
    "not-assessed",
    "{file}, line {line}: {problem}.",
    "Correct it from the hatch cover plan. A cover names its bays, the deck rows that stand on it "
    "and the hold rows under it.",
)
NO_WIND = Message(
    "ship-loads-windless",
    "doubt",
    "{file} has no wind in any case, so none acts on the deck stacks.",
    "Enter the manual's wind pressure. If its accelerations include the wind, say so in the ship's data: "
    "wind_in_accelerations under [rules].",
)
NO_HOLD_SHARE = Message(
    "ship-hold-share-zero",
    "doubt",
    "{file}{line}: the first of hold_shares is 0, so no transverse load acts on the free ends of 20 ft boxes "
    "in the hold.",
    "Enter the manual's shares, or leave them out for the rule's. Where guides or supports hold those ends, "
    "mark the stacks with mid_bay_support instead.",
)
PILE_WITHOUT_BAY = Message(
    "ship-pile-bay",
    "not-assessed",
    "{file}{line}: a permissible mass of 20 ft boxes is for bay {bays}, which has no hold stacks.",
    "Correct its bays from the Cargo Securing Manual, or leave them out if it holds in every bay.",
)
BULKHEAD_IN_STACK = Message(
    "ship-bulkhead",
    "warning",
    "{file}{line}: the bulkhead at x {x_m:g} m passes through the hold stacks of bay {bay:02d}.",
    "Give its place in metres forward of the aft perpendicular, not its frame number.",
)
OTHER_STACKS = Message(
    "accelerations-for-other-stacks",
    "not-assessed",
    "{file}{line}: the manual's accelerations by bay and tier were converted before a change to the ship's bays, "
    "tiers, stack positions, fitting heights or centre_height_share. A box may get another slot's figure.",
    "Enter all the manual's tables again, in place of those that she has. Or, if you have checked that every slot "
    "still gets the manual's figure, set accelerations_fit under [rules] to “{digest}”.",
)
