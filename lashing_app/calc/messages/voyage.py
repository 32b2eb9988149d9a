"""The voyage and other inputs of a condition."""

from lashing_app.calc.messages import Message

NO_DRAUGHT = Message(
    "draught-missing",
    "error",
    "The draught is not given.",
    "Enter the draught amidships in metres (--draught), or give the tanks if the ship has hull tables.",
)
BAD_DRAUGHT = Message(
    "draught-impossible",
    "error",
    "A draught of {value:g} m is not possible for {ship}.",
    "Enter the draught amidships in metres, between {least:.1f} and {most:.1f}.",
)
NO_GM = Message(
    "gm-missing",
    "error",
    "GM is not given.",
    "Enter GM in metres, corrected for free surfaces (--gm), or give the tanks if the ship has hull tables.",
)
BAD_GM = Message(
    "gm-impossible",
    "error",
    "A GM of {value:g} m cannot be used for {ship}.",
    "Enter GM in metres, above 0 and at most {most:.1f}. A ship whose GM is really 0 or less must not sail.",
)
HIGH_GM = Message(
    "gm-unusual",
    "warning",
    "A GM of {value:g} m is over a quarter of the ship's breadth.",
    "Check the figure and its decimal point.",
)
BAD_ROUTE = Message(
    "route-not-approved",
    "error",
    "The route “{route}” is not approved for {ship}.",
    "Choose one of: {routes}.",
)
BAD_WIND = Message(
    "wind-impossible",
    "error",
    "A wind speed of {value:g} m/s is not possible.",
    "Enter a speed between 0 and {most:g} m/s, or leave it out for the rule's.",
)
LOW_WIND = Message(
    "wind-below-rule",
    "warning",
    "The wind speed of {value:g} m/s is below the rule's {rule:g} m/s, so these are not the rule's loads.",
    "Use this result only where the Cargo Securing Manual allows a lower wind speed.",
)
NOT_A_NUMBER = Message(
    "not-a-number",
    "error",
    "“{text}” is not a number, which {name} must be.",
    "Enter a plain figure, such as 11.5.",
)
CANNOT_FLOAT = Message(
    "draught-too-light",
    "not-assessed",
    "At {value:g} m the ship displaces at most {displacement_t:,.0f} t, less than her {cargo_t:,.0f} t of cargo.",
    "Correct the draught, or check the unit of the masses.",
)
BAD_BOX_VALUE = Message(
    "container-value-impossible",
    "error",
    "{box} in {slot} has a {name} of {value:g}, which is not possible.",
    "Correct it in the plan: it must be between {least:g} and {most:g} {unit}.",
)
BAD_RIGGING = Message(
    "rigging-impossible",
    "error",
    "The rods chosen for {end} name {what}, which {ship} does not have.",
    "Choose a deck stack, pattern and rod from the ship's data.",
)
TWO_SHIPS = Message(
    "plans-of-two-ships",
    "warning",
    "The earlier plan is for {old}, but the later one is for {new}.",
    "Make sure that you compare the right plans.",
)
NO_STACKS = Message(
    "no-stacks",
    "not-assessed",
    "The data of {ship} has no container stacks, so {count} container(s) were not assessed.",
    "Add stacks.csv to the ship's data, or choose another ship.",
)
EMPTY = Message(
    "no-containers",
    "warning",
    "The condition has no containers.",
    "Open a stow plan, if the ship is not empty.",
)
