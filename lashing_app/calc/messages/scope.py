"""The scope of a verdict."""

from lashing_app.calc.messages import Message

UNKNOWN_SUBJECT = Message(
    "subject-unknown", "error", "There is no subject “{name}”.", "Choose one or more of: {known}."
)
ASKED_IN_VAIN = Message(
    "subject-not-checked",
    "not-assessed",
    "{subject} was asked for, but could not be checked. {reason}",
    "Choose other subjects, or check this one by the ship's manuals.",
)
NOT_WHOLE = Message(
    "subject-incomplete",
    "not-assessed",
    "{subject} could not be checked in full.",
    "Enter the draught, or the tanks if the ship has hull tables, and check again.",
)
NOTHING_CHECKED = Message(
    "nothing-checked",
    "not-assessed",
    "The condition holds nothing that this ship's data can check.",
    "Open a stow plan, or enter the tanks.",
)
OVER = Message.over("limit-exceeded", "Change the condition until it is within that limit.")
