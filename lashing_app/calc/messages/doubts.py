"""Evidence that disagrees, and confirming a doubt."""

from lashing_app.calc.messages import Message

NO_REASON = Message(
    "confirmation-without-reason",
    "error",
    "The confirmation of “{code}” needs a reason, in words and of at most {most} characters.",
    'Say what you checked, as in --confirm {code}="Sounded all tanks".',
)
NO_SUCH_DOUBT = Message(
    "confirmation-without-doubt",
    "error",
    "This condition has no doubt “{code}”. An exceeded limit, or what was not assessed, cannot be confirmed.",
    "Its doubts are: {codes}.",
)
LAPSED = Message(
    "confirmation-lapsed",
    "warning",
    "The confirmation of “{code}” (“{reason}”) has lapsed, because the input that it covered has changed.",
    "Look at that doubt again.",
)
OTHER_SHIP = Message(
    "other-ship",
    "doubt",
    "The plan is for {plan}, but it was checked against {ship}.",
    "Make sure that you have the right plan and the right ship. Results hold for one ship only.",
)
SAVED_FOR_OTHER_SHIP = Message(
    "saved-for-other-ship",
    "doubt",
    "The condition was saved for {saved}, but it was checked against {ship}.",
    "Make sure that you have the right condition and the right ship. Results hold for one ship only.",
)
LIST_FOR_OTHER_SHIP = Message(
    "list-for-other-ship",
    "doubt",
    "A list of tanks or weights is for {listed}, but it was checked against {ship}.",
    "Make sure that you have the right list and the right ship.",
)
UNLIKELY_DENSITY = Message(
    "density-unlikely",
    "doubt",
    "A water density of {value:g} t/m³ is outside the {least:g} to {most:g} that ports have.",
    "Read the hydrometer again. Sea water is 1.025.",
)
GM_TOO_LOW = Message(
    "gm-too-low",
    "doubt",
    "A GM of {value:g} m is under the {least:g} m that any ship must have, and it eases every lashing force.",
    "Check the figure and its decimal point.",
)
OUTSIDE_HULL = Message(
    "weight-outside-hull",
    "doubt",
    "The weight “{name}” of {mass_t:,.1f} t lies outside the ship, at {where}.",
    "Measure x from the aft perpendicular, y from the centreline and z from the baseline, in metres.",
)
TOO_LOW = Message(
    "weight-too-low",
    "doubt",
    "The weight “{name}” of {mass_t:,.0f} t has its centre at z = {z_m:g} m. Solid steel on the tank top would be at "
    "about {least_m:.1f} m.",
    "Measure z from the baseline, not from the tank top or the deck, in metres.",
)
WEIGHTS_UNUSED = Message(
    "weights-not-used",
    "doubt",
    "{ship} has no hull tables, so the {mass_t:,.0f} t of other weights are in no draught, GM or strength.",
    "Make sure that the typed draught and GM count them.",
)
GM_DIFFERS = Message(
    "gm-differs",
    "doubt",
    "The typed GM of {typed_m:.2f} m differs from the computed {computed_m:.2f} m. "
    "Any lashing is assessed at both, and the worse counts.",
    "Find the cause in the tanks or weights, or clear the typed GM.",
)
DRAUGHT_DIFFERS = Message(
    "draught-differs",
    "doubt",
    "The typed draught of {typed_m:.2f} m differs from the computed {computed_m:.2f} m.",
    "A weight may be missing or wrong. Find it in the tanks or weights, or clear the typed draught.",
)
UNEXPLAINED = Message(
    "unexplained-weight",
    "doubt",
    "By the draughts read, the ship is {mass_t:,.0f} t {direction} than this condition ({percent:.1f} %).",
    "Sound the tanks and doubt the declared masses: the real GM and forces may differ from these.",
)
READ_OUTSIDE = Message(
    "read-draughts-outside",
    "doubt",
    "The draughts read at the marks are outside the hydrostatic tables, so they give no displacement.",
    "Check the readings.",
)
LIST = Message(
    "list",
    "doubt",
    "The ship lists {heel_deg:.1f}° to {side}{state}. The lashing forces are for an upright ship.",
    "Shift ballast or cargo to bring her upright.",
)
TRIM_DIFFERS = Message(
    "read-trim-differs",
    "doubt",
    "The draughts read give a trim of {read_m:.2f} m, but this condition gives {computed_m:.2f} m "
    "(positive by the stern).",
    "Give the marks in the order aft, midships, fore. If they are right, a weight is missing or misplaced.",
)
MARKS_DIFFER = Message(
    "read-draught-differs",
    "doubt",
    "The typed draught of {typed_m:.2f} m differs from the {read_m:.2f} m read amidships.",
    "Correct one of them. The lashing is assessed at the typed draught.",
)
TOP_BOX_COVERED = Message(
    "top-stow-covered",
    "doubt",
    "A box stands above {slots}, where the plan's remarks ask for stowage on top or say that the box is weak.",
    "Restow it, or find out whether it can carry that load. A weak box's ratings can be entered from its plate.",
)
