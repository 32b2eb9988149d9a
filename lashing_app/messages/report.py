"""Printing."""

from lashing_app.calc.messages import Message

UNKNOWN_BAY = Message(
    "report-unknown-bay",
    "error",
    "Bay {bay} was chosen for the report, but {ship} has no such bay.",
    "Choose among the ship's bays: {bays}.",
)
UNKNOWN_PAPER = Message("paper-unknown", "error", "There is no paper “{name}”.", "Give one of: {names}.")
PAPER_OPTIONS = Message(
    "paper-options",
    "error",
    "--paper chooses what --pdf prints, in place of the report.",
    "Give it with --pdf FILE, and without --summary, --bays and --advice.",
)
PAPER_NEEDS_ALL = Message(
    "paper-needs-all", "error", "The paper “{name}” needs a full check.", "Leave out --only."
)
NO_PRINTER = Message(
    "printer-none",
    "error",
    "This computer has no printer.",
    "Add one in the settings of Windows, or save the report as PDF and print it elsewhere.",
)
