"""Drafting a ship from a STAF profile or a plan."""

from lashing_app.calc.messages import Message

NOT_STAF = Message(
    "staf-incomplete",
    "error",
    "{file} is not a whole STAF profile: {problem}.",
    "Ask for the file again. A profile has *SHIP, *SECTION and *STACK, and ends with *END.",
)
BAD_STAF = Message(
    "staf-value",
    "error",
    "{file}, line {line}: {problem}.",
    "Correct that line, or export the profile again.",
)
UNSUPPORTED_STAF = Message(
    "staf-unsupported",
    "error",
    "{file}, line {line}: the profile has {what}, which cannot be drafted.",
    "{cure} Or draft the ship from one of her stow plans.",
)
NO_SLOTS = Message(
    "draft-no-slots",
    "error",
    "{source} has no container in a usable slot, so it shows nothing of the ship.",
    "Draft the ship from a plan of her fully loaded, or from her STAF profile.",
)
UNSOUND = Message(
    "draft-unsound",
    "error",
    "The ship that {source} describes cannot be right, so no folder was written.",
    "Check its units and reference points against the faults that follow.",
)
SHIP_IS_THERE = Message(
    "draft-exists",
    "error",
    "{folder} already has a {file}, and a draft never replaces a ship's data.",
    "Give a new or an empty folder.",
)
