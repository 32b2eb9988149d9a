"""Tanks, weights and flotation."""

from lashing_app.calc.messages import Message

UNKNOWN_TANK = Message(
    "tank-unknown",
    "error",
    "{ship} has no tank “{code}”{state}.",
    "Use the codes of the ship's tank list, or names that only one tank has. The codes are: {codes}.",
)
TANK_TWICE = Message(
    "tank-twice", "error", "Tank {code} is given twice{state}.", "Keep one line for each tank."
)
OVERFILLED = Message(
    "tank-overfilled",
    "error",
    "Tank {code} ({name}) is overfilled{state}: {amount:,.2f} {unit}, but it holds {most:,.2f} {unit}.",
    "Correct the amount, or its density.",
)
MEASURES_DIFFER = Message(
    "tank-measures-differ",
    "not-assessed",
    "Tank {code}{state} is given as {used} and as {other}, which are {used_m3:,.1f} and {other_m3:,.1f} m³. "
    "The first was used.",
    "Sound the tank. Correct the list, or enter the right amount on the Tanks page.",
)
OTHER_MEASURE = Message(
    "tank-measure-unlikely",
    "doubt",
    "Of the tanks that hold anything{state}, {slip}.",
    "Check the heading and the unit of the amounts in the tank list.",
)
GREATER_SURFACES = Message(
    "tank-free-surface-listed",
    "doubt",
    "The tank list{state} gives free surface moments of {listed_tm:,.0f} t·m, but the {computed_tm:,.0f} t·m from "
    "her tables were used. The list's are greater in {codes}.",
    "Check the fillings. To use a tank's greatest free surface, write max under the heading free_surface.",
)
ODD_DENSITY = Message(
    "tank-density-unlikely",
    "doubt",
    "Tank {code}{state} is given a density of {density:g} t/m³, which is unlikely for {group}.",
    "Correct the density, or the tank's code.",
)
FUEL_GAINED = Message(
    "arrival-more-fuel",
    "doubt",
    "She has more fuel on arrival ({arrival_t:,.0f} t) than on departure ({departure_t:,.0f} t).",
    "Check that the two lists are not swapped, and that both are of this passage.",
)
NOTHING_CONSUMED = Message(
    "arrival-as-departure",
    "warning",
    "The tanks on arrival are those on departure, so nothing is consumed on the passage.",
    "Enter what will be left on arrival.",
)
NOT_ON_ARRIVAL = Message(
    "arrival-tanks-unlisted",
    "doubt",
    "Tanks with {mass_t:,.0f} t of {kind} on departure are not listed on arrival, and were taken as empty: {codes}.",
    "List every tank on arrival, not only those that change. Enter 0 for those that are emptied.",
)
WEIGHT_TWICE = Message(
    "weight-twice",
    "doubt",
    "These weights are given more than once at the same centre, and each was counted: {names}.",
    "Delete those that are repeated, or give each a name of its own.",
)
COUNTED_ALREADY = Message(
    "weight-counted-already",
    "doubt",
    "The weight “{name}” of {mass_t:,.1f} t looks like {what}, which is then counted twice.",
    "Delete it, unless it is a weight of its own.",
)
NO_WINDAGE_AREA = Message(
    "weight-windage-missing",
    "doubt",
    "These weights have a centre of windage but no area, so they take no wind: {names}.",
    "Enter the area, or delete its centre.",
)
BAD_VALUE = Message(
    "loading-value-impossible",
    "error",
    "{what} is {value:g}, which is not possible.",
    "Correct it: it must be between {least:g} and {most:g}.",
)
NO_TANKS_GIVEN = Message(
    "tanks-missing",
    "not-assessed",
    "The condition gives no tanks, so draught, stability, hull strength and torsion were not assessed.",
    "Enter the tanks (--tanks). If all are really empty, enter 0 for one of them.",
)
OUTSIDE_TABLES = Message(
    "outside-tables",
    "not-assessed",
    "The displacement of {displacement_t:,.0f} t{state} is outside the hydrostatic tables, which run from "
    "{least_t:,.0f} to {most_t:,.0f} t. Stability and strength were not assessed.",
    "Check the masses and their units.",
)
EXTRAPOLATED = Message(
    "tables-extrapolated",
    "not-assessed",
    "A draught of {draught_m:.2f} m with a trim of {trim}{state} is outside {tables}. The figures are extrapolated.",
    "Shift ballast to bring her within the tables, or check this condition by the stability booklet.",
)
NO_TRIM = Message(
    "no-trim-equilibrium",
    "not-assessed",
    "No trim within reach of the tables balances a centre of gravity at x = {x_m:.1f} m{state}. "
    "Stability and strength were not assessed.",
    "Check the positions of the weights, which are measured from the aft perpendicular.",
)
INCOMPLETE = Message(
    "hull-incomplete",
    "not-assessed",
    "Stability and strength leave out {count} container(s) with no mass or no place on this ship.",
    "Cure the faults listed for those containers.",
)
NO_DRAUGHT_AND_GM = Message(
    "lashing-without-voyage",
    "not-assessed",
    "The lashing was not assessed, because there is no usable draught and GM.",
    "Cure the finding on tanks or stability.",
)
