"""Stow plans in BAPLIE."""

from lashing_app.calc.messages import Message

_COMPARE = "Compare the number of containers and their total mass with the terminal's figures."

NOT_BAPLIE = Message(
    "plan-not-baplie",
    "error",
    "{file} is not a BAPLIE stow plan: {reason}.",
    "Choose the BAPLIE file, or ask the terminal or the planner for it. A container list must be saved as CSV or XLSX.",
)
ASC_FILE = Message(
    "plan-asc",
    "error",
    "{file} is a bay plan in the ASC format, which cannot be read, since no description of it is public.",
    "Ask the planner or the terminal for the same plan as a BAPLIE.",
)
BAD_SEPARATORS = Message(
    "plan-separators",
    "error",
    "{file}: the UNA segment at its start does not declare a usable set of separators.",
    "Ask the sender for the file again.",
)
CUT_SHORT = Message(
    "plan-cut-short",
    "error",
    "{file} is cut short: a message stops at segment {number} ({segment}) with no closing UNT, "
    "so containers may be missing.",
    "Ask the sender for the whole file.",
)
OUTSIDE_MESSAGE = Message(
    "plan-outside-message",
    "error",
    "{file}, segment {number} ({segment}): stowage data stands outside any message that can be read.",
    "Ask the sender for the file again, with one plan between UNH and UNT.",
)
TOO_MANY = Message(
    "plan-too-large",
    "error",
    "{file} holds more than {limit:,} {things}, which no ship's plan does.",
    "Check that the file holds one plan of one ship.",
)
SEVERAL_PLANS = Message(
    "plan-several",
    "error",
    "{file} holds {count} BAPLIE messages that are not parts of one plan: {reason}.",
    "Save the message that you want, from its UNH to its UNT, as a file of its own, or ask for it alone.",
)
IMPOSSIBLE_MASS = Message(
    "plan-mass-impossible",
    "error",
    "{file}, segment {number} ({segment}), slot {slot}: the mass is negative or not a finite number.",
    "Correct the mass, or ask the sender for a corrected plan.",
)

# The rest are gathered: {cases} is a count with the first few places.
MASS_NOT_BELIEVED = Message(
    "plan-mass-implausible",
    "not-assessed",
    "{file}: a mass that no container can have was not used, in {cases}.",
    "Give the true gross mass. In BAPLIE a comma or point is a decimal mark, so KGM:24,500 is 24.5 kg.",
)
MASS_UNREADABLE = Message(
    "plan-mass-unreadable",
    "not-assessed",
    "{file}: a mass whose number or unit cannot be read was not used, in {cases}.",
    "Give the mass as a plain number in KGM, TNE or LBR.",
)
MASS_CONFLICT = Message(
    "plan-mass-conflict",
    "not-assessed",
    "{file}: a container has different masses of the same kind, and none was used, in {cases}.",
    "Find out which mass is right and remove the others.",
)
DIMENSION_UNREADABLE = Message(
    "plan-dimension-unreadable",
    "not-assessed",
    "{file}: a dimension that is not understood, or not possible, was not used, in {cases}.",
    "Correct the DIM segment: the cargo may be higher or wider than was assumed.",
)
NOT_A_CONTAINER = Message(
    "plan-not-a-container",
    "not-assessed",
    "{file}: breakbulk or other cargo that is not a container cannot be assessed, in {cases}.",
    "Check its securing, and the stacks that carry it, by the Cargo Securing Manual.",
)
DAMAGED_SEGMENT = Message(
    "plan-segment-damaged",
    "not-assessed",
    "{file}: a damaged segment seems to hold a slot, a container, a mass or a dimension, in {cases}.",
    "Correct the segment, or ask the sender for the file again.",
)
UNITS_MISSING = Message(
    "plan-units-missing",
    "not-assessed",
    "{file}: the plan counts more units (CNT) than it lists, in {cases}.",
    "Ask the sender whether containers are missing from the plan.",
)
PARTIAL = Message(
    "plan-partial",
    "not-assessed",
    "{file}: the message says that it is a part of a plan or a change to one, in {cases}.",
    "Ask for the full plan, with every container on board.",
)
MOVINS = Message(
    "plan-movins",
    "not-assessed",
    "{file} is a stowage instruction (MOVINS), not the whole stow. Read from it: {read} to load. Slots with other "
    "instructions, which were not read: {others:,}.",
    "Ask for a BAPLIE with every container that will be on board.",
)
CARRIED = Message(
    "plan-doubt-carried",
    "not-assessed",
    "{found}",
    "This was found in the plan that the file was written from. Correct that plan, or ask for it again.",
)
MISCOUNT = Message(
    "plan-miscount",
    "doubt",
    "{file}: a control count does not agree with the file, in {cases}.",
    f"A count well above what the file holds means that containers were lost from it. {_COMPARE}",
)
NO_TRAILER = Message(
    "plan-no-trailer",
    "warning",
    "{file} has no closing UNZ segment, though each message in it is whole.",
    _COMPARE,
)
UNKNOWN_SEGMENT = Message(
    "plan-segment-unknown",
    "doubt",
    "{file}: text that is no BAPLIE segment was passed over, in {cases}.",
    "Check that it says nothing of the stow. An apostrophe in a name must be written ?' in BAPLIE.",
)
UNKNOWN_VERSION = Message(
    "plan-version",
    "warning",
    "{file}: the BAPLIE version is not SMDG 1.5, 2 or 3, and was read as the nearest, in {cases}.",
    "Compare a few containers and the total mass with the terminal's figures.",
)
OTHER_MESSAGE = Message(
    "plan-other-message",
    "doubt",
    "{file}: a message that is not a BAPLIE was passed over, in {cases}.",
    "If it changes the stow, ask for a BAPLIE that includes the change.",
)
REPEATED_MESSAGE = Message(
    "plan-repeated",
    "warning",
    "{file}: a message repeats an earlier one, whose containers are counted once, in {cases}.",
    "Nothing, unless the sender meant to send two different plans.",
)
JOINED_MESSAGES = Message(
    "plan-joined",
    "warning",
    "{file} holds {count} messages for one ship, voyage and port, with no slot in common. "
    "They were read as one plan.",
    _COMPARE,
)
EMPTY = Message(
    "plan-empty", "warning", "{file} lists no containers.", "Check that the ship is meant to be empty."
)
BAD_DATE = Message(
    "plan-date",
    "warning",
    "{file}: a date is impossible, in {cases}.",
    "Check that this is the current plan. No result depends on its dates.",
)
BAD_TEMPERATURE = Message(
    "plan-temperature",
    "warning",
    "{file}: a reefer's temperature cannot be read, so it is not shown as live, in {cases}.",
    "Check its set point and its plug against the reefer list.",
)
DIMENSION_UNUSED = Message(
    "plan-dimension-unused",
    "doubt",
    "{file}: a container's gross dimensions or width go beyond what was assessed, in {cases}.",
    "Enter any over-height or overhang as such, and check that the box fits its place and its fittings.",
)
DIMENSION_UNLIKELY = Message(
    "plan-dimension-unlikely",
    "doubt",
    "{file}: a height is so small that its unit may be wrong, or the cargo left out of it, in {cases}.",
    "It was used as it stands. Find out how high the cargo is, and correct the DIM segment.",
)
LOWER_THAN_CODE = Message(
    "plan-height-below-code",
    "doubt",
    "{file}: a container that cannot be folded is said to be lower than its size code, in {cases}.",
    "The lower height was used. Find out which is right, and correct the other.",
)
HIGH_CUBE_BY_LETTERS = Message(
    "plan-size-contradiction",
    "doubt",
    "{file}: the letters of a size code say high cube and its digits do not, in {cases}.",
    "It was taken as a high cube. Ask for the ISO 6346 code: 45G1 is a 40 ft high cube, and 42G1 is not.",
)
SEGMENT_UNUSED = Message(
    "plan-segment-unused",
    "doubt",
    "{file}: a segment that may bear on the stow was not used, in {cases}.",
    "Its qualifier is not known, or it is out of its place. Ask the sender what it means.",
)
RATING_UNREADABLE = Message(
    "plan-rating-unreadable",
    "doubt",
    "{file}: a container's own limit or centre of gravity cannot be read, or is not possible, in {cases}.",
    "Correct the MEA segment, or enter the figure for that box.",
)
OVER_SIZE_REMARK = Message(
    "plan-remark-over-size",
    "doubt",
    "{file}: a remark speaks of over-size cargo, but no dimension is given, in {cases}.",
    "Ask for the over-height and the overhangs, and enter them.",
)
WEAK_REMARK = Message(
    "plan-remark-weak",
    "doubt",
    "{file}: a remark says that a box with no rating is weak, and a box stands above, in {cases}.",
    "It was assessed as an ordinary box. Enter its ratings from its plate, or restow it.",
)
MASS_REMARK = Message(
    "plan-remark-mass",
    "doubt",
    "{file}: a remark gives a greater gross mass than the one that was used, in {cases}.",
    "Find out which is right, and correct the other.",
)
TOP_STOW_REMARK = Message(
    "plan-remark-top-stow",
    "doubt",
    "{file}: a remark or handling code asks for stowage on top, but a box stands above, in {cases}.",
    "Find out whether the box can carry that load, or restow it.",
)
MANY_SLOTS = Message(
    "plan-many-slots",
    "warning",
    "The plan has {count:,} slots, and directory D.95B provides for {limit:,} in a message. All were written in one.",
    "Ask whether the receiver takes so many, or write BAPLIE 3.1.",
)
VERY_HEAVY = Message(
    "plan-mass-high",
    "warning",
    "{file}: a mass is above that of nearly any loaded container, and was used as given, in {cases}.",
    "Check the mass and its unit.",
)
SHARED_MASS = Message(
    "plan-mass-shared",
    "warning",
    "{file}: flat racks in one slot have one mass, which was taken as their total and shared, in {cases}.",
    "Check that the mass is that of the whole bundle.",
)
NUMBER_BLANK = Message(
    "plan-number-blank",
    "warning",
    "{file}: a container has no number, in {cases}.",
    "Ask for the numbers if this is the final plan. No force depends on them.",
)
NUMBER_SPACED = Message(
    "plan-number-space",
    "warning",
    "{file}: a container number holds a space, in {cases}.",
    "Check the number against the container. No force depends on it.",
)
NUMBER_INVALID = Message(
    "plan-number-check-digit",
    "warning",
    "{file}: a container number fails its check digit or is not of ISO 6346 form, in {cases}.",
    "Check the number against the container. No force depends on it.",
)
NUMBER_REPEATED = Message(
    "plan-number-duplicate",
    "warning",
    "{file}: a container number is used again, and each use is counted as a container, in {cases}.",
    "Find out where that container really stands, and what is in the other slot.",
)
