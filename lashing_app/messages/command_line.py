"""The command line."""

from lashing_app.calc.messages import Message

NO_PLAN = Message(
    "plan-missing",
    "error",
    "No stow plan is given, and no tanks or weights.",
    "Name a plan, as in: lashing-app check PLAN --ship SHIP",
)
NO_SHIP = Message(
    "ship-missing",
    "error",
    "No ship is given.",
    "Add --ship with a name from “lashing-app ship list”, a ship folder or a signed file. To set up a new ship "
    "from her plan: lashing-app ship draft PLAN FOLDER",
)
BAD_BAYS = Message(
    "bays-unreadable", "error", "“{text}” is not a list of bays.", "Write it as in --bays 10,22,34"
)
NEEDS_PDF = Message(
    "option-needs-pdf", "error", "--summary and --bays shape the printed report.", "Add --pdf FILE."
)
BAD_MARKS = Message(
    "marks-unreadable", "error", "“{text}” is not three draughts.", "Write them as in --marks 8.65/8.00/7.30"
)
MANY_PLANS = Message(
    "option-many-plans",
    "error",
    "With several plans, --pdf must be a folder that exists, and --tables and --advice cannot be used.",
    "Give a folder for the reports, or check one plan at a time.",
)
ADVICE_NEEDS_ALL = Message(
    "advice-needs-every-subject",
    "error",
    "Advice rests on every subject, so --advice cannot go with --only.",
    "Leave out one of the two.",
)
