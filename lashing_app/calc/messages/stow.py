"""Stowage and rigging."""

from lashing_app.calc.messages import Message

_FIX_SLOT = "Correct the slot in the plan, or check that the plan is for this ship."

UNREADABLE_SLOT = Message(
    "unreadable-slot",
    "not-assessed",
    "{box} has the position “{text}”, which is not a bay, row and tier.",
    "Give the slot as BBBRRTT, such as 0220182.",
)
NO_SUCH_SLOT = Message(
    "no-such-slot", "not-assessed", "{box} is in {slot}, but the ship has no such slot.", _FIX_SLOT
)
WRONG_LENGTH = Message(
    "wrong-length",
    "not-assessed",
    "{box} is {length_ft} ft long, which does not fit {slot}.",
    "Correct its size code, or move it to a slot that takes that length.",
)
UNKNOWN_SIZE = Message(
    "unknown-size",
    "not-assessed",
    "{box} in {slot} has the size code “{code}”, which is not known.",
    "Ask the terminal for its ISO 6346 size and type code, such as 22G1 or 45G1.",
)
UNKNOWN_HEIGHT = Message(
    "unknown-height",
    "not-assessed",
    "{box} in {slot} has the size code {code}, which only says that it is over 2.896 m high.",
    "Enter its real height.",
)
MISSING_MASS = Message(
    "missing-mass",
    "not-assessed",
    "{box} in {slot} has no mass.",
    "Ask the terminal for its verified gross mass and enter it.",
)
SLOT_TAKEN = Message(
    "slot-taken", "not-assessed", "{box} in {slot} shares its place with another box.", _FIX_SLOT
)
UNSUPPORTED = Message(
    "unsupported",
    "not-assessed",
    "{box} in {slot} has nothing under one or both of its ends.",
    "Add the missing box below it, or move it down.",
)
SHORT_ON_LONG = Message(
    "20-on-40",
    "not-assessed",
    "{box} in {slot} is a 20 ft box on top of a longer one, which has no castings for it.",
    "Restow it under the long box, or in another stack.",
)
STACK_NOT_ASSESSED = Message(
    "stack-not-assessed",
    "not-assessed",
    "No forces were computed for {place}, because of a fault in that stack: {slots}.",
    "Cure the fault that is listed for this stack.",
)
UNSOLVED = Message(
    "stack-unsolved",
    "not-assessed",
    "The rod forces of {end} could not be solved to the required accuracy, so it has no result.",
    "Check its masses and rods against the Cargo Securing Manual, and report the case to the software's supplier.",
)
_LEVEL_UP = "Restow so that the 20 ft boxes under both ends add up to the same height."
UNEVEN = Message(
    "uneven-support", "warning", "{box} in {slot} rests on supports that differ by {step_m:.2f} m.", _LEVEL_UP
)
TOO_UNEVEN = Message(
    "uneven-support-exceeded",
    "exceeded",
    "{box} in {slot} rests on supports that differ by {value} m; the limit is {limit} m.",
    _LEVEL_UP,
    digits=2,
)
ABOVE_TOP_TIER = Message(
    "stack-too-high",
    "exceeded",
    "{box} in {slot} is above tier {last_tier:02d}, the highest of its stack.",
    "Move it to a lower stack.",
)
_LOWER_IT = "Take off the top box, or swap high cubes for standard boxes."
TOO_HIGH = Message(
    "stack-height",
    "exceeded",
    "The stack in {check.place} is {value} m high; the limit is {limit} m.",
    _LOWER_IT,
    digits=2,
)
ON_OVER_HEIGHT = Message(
    "on-over-height",
    "warning",
    "{box} in {slot} stands on a box whose cargo is declared over-height.",
    "Check the cargo's height, and leave the slot above it empty if it sticks out.",
)
IN_OVER_HEIGHT = Message(
    "in-over-height",
    "not-assessed",
    "{box} in {slot} cannot stand there: the cargo under it sticks out by {over_m:.2f} m. "
    "The forces shown are for a stack without that cargo's height.",
    "Leave the slots above over-height cargo empty, or correct its height in the plan.",
)
INTO_DECK_STOW = Message(
    "stack-into-deck-stow",
    "exceeded",
    "{box} in {slot} reaches {over_m:.2f} m above the base of the deck stack that stands over it.",
    _LOWER_IT,
)
ABOVE_HATCH = Message(
    "stack-above-hatch",
    "warning",
    "{box} in {slot} reaches {over_m:.2f} m above the base of the deck slots, so a hatch cover cannot be closed.",
    _LOWER_IT,
)
OVERHANG_HITS = Message(
    "overhang-without-room",
    "warning",
    "The cargo of {box} in {slot} is declared to stick out into {others}.",
    "Check its size and the height at which it sticks out, and leave empty the slots that it needs.",
)
HIGH_RATING = Message(
    "rating-above-standard",
    "warning",
    "The ratings entered for {slots} are above those of an ordinary container, and raise their limits.",
    "Check each against the box's safety approval plate.",
)
REDUCED_STRENGTH = Message(
    "reduced-strength",
    "doubt",
    "{box} in {slot} has boxes on top, but the letter that ends its size code {code} marks reduced stacking or "
    "racking strength (ISO 6346, Amendment 3). It was given the limits of an ordinary container.",
    "Enter the stacking and racking ratings from its safety approval plate, or stow it on top.",
)
TWO_HEIGHTS = Message(
    "size-code-contradiction",
    "doubt",
    "The letters of the size code say high cube and its digits do not, for {boxes}. The lower height was used.",
    "Give the ISO 6346 code, such as 45G1 for a 40 ft high cube, or enter the real height.",
)
OPEN_FRAMES = Message(
    "open-frames-in-40-ft-cells",
    "doubt",
    "20 ft tanks or flat racks stand in 40 ft cell guides with no support at mid-bay, in {slots}. Their forces "
    "were computed as for closed boxes, which is all that KR Annex 7-2 6(4)(C) provides for.",
    "Restow them on deck or in 20 ft guides, or confirm that the Cargo Securing Manual allows this stow. The "
    "ship's data can say so: open_frames_in_40_ft_cells under [hold], or mid_bay_support in stacks.csv.",
)
MIXED_STACK = Message(
    "mixed-stack-heavy",
    "warning",
    "With the 20 ft boxes under both ends, the whole of a mixed deck stack is over the 40 ft limit in {stacks}.",
    "Look up the limit for mixed stacks in the Cargo Securing Manual (KR Annex 7-2 4(4)(I)(b)). The ship's data "
    "can give it as max_mixed_mass_t.",
)
NO_PLUG = Message(
    "reefer-without-plug",
    "warning",
    "{box} in {slot} is a live reefer, but that slot has no plug.",
    "Move it to a reefer slot.",
)
ROD_ANCHOR_TOO_HIGH = Message(
    "rod-not-fitted-anchor",
    "warning",
    "Rods to {slots} are not counted: the casting is below their anchor.",
    "Do not rely on those rods. The forces shown are without them.",
)
ROD_ON_OVERHANG = Message(
    "rod-not-fitted-overhang",
    "warning",
    "Rods to {slots} are not counted: a box longer than 40 ft overhangs the shorter one below it "
    "(KR Annex 7-2 8(6)(B)).",
    "Do not rely on those rods. The forces shown are without them.",
)
NO_ROOM_FOR_RODS = Message(
    "rods-under-long-box",
    "warning",
    "The rods chosen for {end} are not counted: rods cannot be rigged mid-bay under a long box.",
    "Set that end back to its normal rigging.",
)
SPECIAL_RIGGING = Message(
    "special-rigging",
    "warning",
    "The rods differ from the ship's normal pattern at {ends}.",
    "The result holds only if they are rigged as drawn. Tell the lashing gang.",
)
UNLISTED_RIGGING = Message(
    "unlisted-rigging",
    "warning",
    "The ship's data does not list the rods chosen for {ends}.",
    "Check in the Cargo Securing Manual that the anchors and rods exist there.",
)
