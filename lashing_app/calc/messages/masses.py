"""Doubtful masses."""

from lashing_app.calc.messages import Message

_ASK = "Ask the terminal for the verified gross mass."

OVER_RATING = Message(
    "mass-over-rating",
    "warning",
    "{box} in {slot} weighs {mass_t:.1f} t, more than the {usual_t:.1f} t that such a box is usually rated for.",
    "Check the mass, and the rating on the box's safety approval plate.",
)
HEAVY_EMPTY = Message(
    "mass-heavy-empty",
    "warning",
    "{box} in {slot} is declared empty but weighs {mass_t:.1f} t; such a box weighs about {usual_t:.1f} t.",
    f"{_ASK} It may be loaded, or be a bundle.",
)
LIGHT_FULL = Message(
    "mass-full-at-tare",
    "warning",
    "{box} in {slot} is declared full but weighs {mass_t:.1f} t; empty, such a box weighs about {usual_t:.1f} t.",
    f"{_ASK} The cargo, or the box itself, may have been left out of the figure.",
)
UNDER_TARE = Message(
    "mass-under-tare",
    "warning",
    "{box} in {slot} weighs {mass_t:.2f} t, less than the {usual_t:.1f} t of such a box when it is empty.",
    f"{_ASK} The figure may be the cargo's alone, or in another unit.",
)
FAR_UNDER_TARE = Message(
    "masses-under-tare",
    "doubt",
    "The mass given in {slots} is clearly less than such a box weighs when it is empty.",
    "{box} is given as {mass_t:.2f} t, and weighs about {usual_t:.1f} t empty. Look for a slipped decimal point, "
    "another unit or the cargo's weight alone, and correct the mass.",
)
MORE_OF_THEM = Message(
    "mass-doubtful-more", "warning", "{count} more masses are doubtful in the same way, in {slots}.", _ASK
)
SAME_LOW_MASS = Message(
    "mass-same-low",
    "warning",
    "{count} full boxes all weigh {mass_t:.3f} t, which looks like a default and not a weighing: {slots}.",
    f"{_ASK} If they are heavier than declared, their stacks may be far over their limits.",
)
