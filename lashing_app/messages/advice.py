"""Advice."""

from lashing_app.calc.messages import Message

NO_LASHING = Message(
    "advice-without-lashing",
    "error",
    "There are no lashing forces to give advice on: the ship has no stacks, or there is no usable draught and GM.",
    "Check the condition first, and cure what its findings say.",
)
NO_ROLL_PERIOD = Message(
    "advice-without-roll-period",
    "error",
    "The roll period is not known, because there is no positive GM.",
    "Give the tanks or the GM, or enter the roll period observed on board.",
)
OUT_OF_RANGE = Message(
    "advice-value-impossible",
    "error",
    "{what} is {value:g}, which cannot be used.",
    "Give a value between {least:g} and {most:g}.",
)
SLOSHING = Message(
    "tank-sloshing",
    "warning",
    "Tank {code} ({name}) is {percent:.0f} % full on {state} and sloshes in {own_s:.1f} s, "
    "near the roll period of {roll_s:.1f} s.",
    "Fill it to over 90 % or empty it to under 20 %.",
)
LIMITS_UNKNOWN = Message(
    "limits-incomplete",
    "not-assessed",
    "Some containers were not assessed, so the ship's limits are not known. Those shown are of the other stacks.",
    "Cure the faults listed for those containers.",
)
RODS_NOT_TRIED = Message(
    "advice-without-rods",
    "warning",
    "Other rod patterns were not tried, and no ballast is written, because {file} cannot hold them.",
    "Give --out a name that ends in .lashing.",
)
RIGGING_DROPPED = Message(
    "advice-with-normal-rods",
    "warning",
    "{file} cannot hold the condition's changes to the rigging, so the advice and its verdict are for the normal rods.",
    "Rig the normal rods, or give --out a name that ends in .lashing.",
)
WOULD_LAPSE = Message(
    "advice-lapses-confirmation",
    "warning",
    "These changes alter what the confirmation of “{code}” covered, so it lapses and the doubt is open again.",
    "Look at that doubt again once the changes are made.",
)


def require_within(what: str, value: float, least: float, most: float) -> None:
    if not least <= value <= most:
        raise OUT_OF_RANGE.error(what=what, value=value, least=least, most=most)
