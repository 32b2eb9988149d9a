"""Editing a condition."""

from lashing_app.messages import Message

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
