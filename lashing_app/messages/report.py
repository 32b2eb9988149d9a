"""Printing."""

from lashing_app.calc.messages import Message

UNKNOWN_BAY = Message(
    "report-unknown-bay",
    "error",
    "Bay {bay} was chosen for the report, but {ship} has no such bay.",
    "Choose among the ship's bays: {bays}.",
)
