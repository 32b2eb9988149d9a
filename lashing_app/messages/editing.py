"""Editing a condition."""

from lashing_app.calc.messages import Message

NO_PLACE = Message(
    "edit-no-place",
    "error",
    "{slot} is not a place for a {length} box on this ship.",
    "Choose a slot that takes that length: odd bays for 20 ft boxes, even bays for longer ones.",
)
OCCUPIED = Message(
    "edit-occupied", "error", "{slot} is taken by {box}.", "Move that box first, or choose a free slot."
)
NOT_TWO = Message(
    "edit-swap", "error", "A swap needs two boxes that have slots.", "Select exactly two boxes."
)
READ_ONLY = Message(
    "edit-read-only",
    "error",
    "This condition is read-only: {reason}.",
    "Use File > Make a copy, and change the copy.",
)
BAD_CONDITION_FILE = Message(
    "condition-damaged",
    "error",
    "{file} is not a sound saved condition: {problem}.",
    "Open a backup of it, or import the stow plan again. The file has not been changed.",
)
LOST_SLOT = Message(
    "edit-lost-slot",
    "error",
    "{slot} is taken up by over-size cargo next to it.",
    "Move that cargo first, or choose another slot.",
)
NO_SHAPE = Message(
    "edit-no-shape",
    "error",
    "The selection does not fit there: no slot is left for the box in {slot}.",
    "Choose another slot, or move fewer boxes at once.",
)
NEEDED = Message("edit-needed", "error", "{name} is needed.", "Enter it, or press Esc.")
OUT_OF_RANGE = Message(
    "edit-out-of-range", "error", "{name} cannot be {text}.", "Enter a figure from {least:g} to {most}."
)
NOT_WHOLE = Message("edit-not-whole", "error", "{name} cannot be {text}.", "Enter a whole number.")
NOT_A_SLOT = Message(
    "edit-not-a-slot",
    "error",
    "“{text}” is not a slot.",
    "Enter bay, row and tier, such as 0220182 or 22 1 82.",
)
NOT_A_SIZE = Message(
    "edit-not-a-size",
    "error",
    "“{text}” is not a known size.",
    "Enter an ISO 6346 code such as 22G1 or 45G1, or a name such as 40HC.",
)
NOT_GOODS = Message(
    "edit-not-goods",
    "error",
    "“{text}” is not an IMDG class.",
    "Enter the class and, if known, the UN number, with commas between goods: 3 1203, 6.1.",
)
NOT_A_PORT = Message(
    "edit-not-a-port", "error", "“{text}” is not a port code.", "Enter its UN/LOCODE, such as NLRTM."
)
NUMBER_TAKEN = Message(
    "edit-number-taken",
    "error",
    "{number} is already on board, in {slot}.",
    "Check the number, or move that box instead.",
)
ONE_NUMBER = Message(
    "edit-one-number",
    "error",
    "Several boxes cannot have one number.",
    "Leave the number empty, and give each box its own afterwards.",
)
TOO_MANY_RODS = Message(
    "edit-too-many-rods", "error", "A stack end takes at most {most} rods or pairs.", "Remove one first."
)
ROD_TWICE = Message(
    "edit-rod-twice",
    "error",
    "That casting already has such a rod.",
    "Choose another tier, casting or side, or remove that rod first.",
)
NOT_A_FREE_SURFACE = Message(
    "edit-not-a-free-surface",
    "error",
    "“{text}” is not a kind of free surface.",
    "Enter “actual” for the one at this filling, or “max” for the tank's greatest.",
)
SOME_MARKS = Message(
    "edit-some-marks",
    "error",
    "The draught is needed at all three marks.",
    "Enter the aft, midship and fore readings, or leave all three empty.",
)
NOT_TAKEN = Message(
    "edit-not-taken", "error", "“{text}” was not taken as the {name}. {reason}", "The earlier value stands."
)
DROPPED = Message(
    "edit-dropped-for-ship",
    "doubt",
    "Dropped from the condition, because {ship} lacks them: {what}.",
    "To get them back, choose the earlier ship and undo. Else import her tanks, choose her route and check her rods.",
)
WEIGHTS_TWICE = Message(
    "edit-weights-twice",
    "error",
    "The condition already has {names}, with the same mass and place, which would be counted twice.",
    "Replace the weights instead of adding to them, or take those rows out of the list.",
)
