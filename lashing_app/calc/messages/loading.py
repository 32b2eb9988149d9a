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
