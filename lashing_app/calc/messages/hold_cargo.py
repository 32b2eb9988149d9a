"""Cargo in the holds."""

from lashing_app.calc.messages import Message

NO_HOLDS = Message(
    "cargo-no-holds",
    "error",
    "Hold cargo is given, but the data of {ship} has no holds.",
    "Choose the right ship, add holds.csv and hold_tables.csv to her data, or enter the cargo as other weights.",
)
UNKNOWN_HOLD = Message(
    "hold-unknown", "error", "{ship} has no hold “{hold}”.", "Use the codes of her holds: {codes}."
)
NO_TABLE = Message(
    "hold-no-table",
    "error",
    "Hold {hold} has no table of volumes, so the level and centre of its cargo cannot be found.",
    "Add the hold to hold_tables.csv in the ship's data, or enter the cargo as other weights.",
)
OVERFULL = Message(
    "hold-overfull",
    "error",
    "Hold {hold} is overfull: {mass_t:,.1f} t take {volume_m3:,.1f} m³, but it holds {capacity_m3:,.1f} m³.",
    "Correct the mass, or the density or stowage factor. At this density {most_t:,.0f} t fill it.",
)
BAD_DENSITY = Message(
    "cargo-density-impossible",
    "error",
    "The cargo in hold {hold} has a density of {density:g} t/m³, which is not possible.",
    "It must be between {least:g} and {most:g} t/m³. Check the unit, and that it is no stowage factor.",
)
BAD_COILS = Message(
    "cargo-coils-impossible", "error", "The coils in hold {hold} cannot be right: {problem}.", "{cure}"
)
TOO_MANY = Message(
    "cargo-too-many",
    "error",
    "There are {count:,} parcels of hold cargo; the limit is {most}.",
    "Give each cargo in a hold as one parcel.",
)
ODD_DENSITY = Message(
    "cargo-density-unlikely",
    "doubt",
    "The {name} in hold {hold} has a density of {density:.3g} t/m³, but {least:g} to {most:g} is usual.{slip}",
    "Check the figure against the shipper's declaration, and whether it is a density or a stowage factor.",
)
MAY_BE_GRAIN = Message(
    "cargo-may-be-grain",
    "doubt",
    "The cargo in hold {holds} is not checked as grain, but {why}.",
    "Give its kind: grain, if the Grain Code applies to it, or else bulk.",
)
MAY_BE_COILS = Message(
    "cargo-may-be-coils",
    "doubt",
    "The cargo in hold {holds} is not checked as coils, but it is named as coils.",
    "Give its kind as coils, with their mass, length, tiers and dunnage.",
)
GRAIN_AS_WEIGHT = Message(
    "weight-may-be-grain",
    "doubt",
    "No shift of grain was counted for {names}: it is named as a grain, but has no grain heeling moment.",
    "Enter it as hold cargo of the kind grain, or give its heeling moment from the grain loading manual.",
)
COILS_AS_WEIGHT = Message(
    "weight-may-be-coils",
    "doubt",
    "The limits for coils were not applied to {names}: it is named as coils, but is among the other weights.",
    "Enter it as hold cargo of the kind coils, with their mass, length, tiers and dunnage.",
)
MAY_BE_ORE = Message(
    "cargo-may-be-ore",
    "doubt",
    "The cargo in hold {holds} has a density under {density:g} t/m³, which few cargoes have. As a stowage "
    "factor, that figure would be an ore's.",
    "Check whether the figure is a density or a stowage factor. If it is right, give the cargo's kind.",
)
MAY_BE_FACTOR = Message(
    "cargo-may-be-stowage-factor",
    "doubt",
    "The cargo in hold {holds} has no kind or usual name. Taken as a stowage factor, its density would just fill "
    "hold {full}, as a cargo of grain or coal does.",
    "Check whether the figure is a density or a stowage factor. If it is right, give the cargo's kind.",
)
SLIGHT = Message(
    "cargo-mass-slight",
    "doubt",
    "Hold {holds} is given next to no cargo, {mass_t:g} t in all. A thousands mark may have been read as a "
    "decimal mark.",
    "Give the masses in tonnes, with no thousands mark.",
)
ADDED_UP = Message(
    "cargo-added-up",
    "warning",
    "Hold {hold} is given the same cargo {count} times, which was added up to {mass_t:,.1f} t.",
    "Check that no row was meant for another hold, or to replace an earlier one.",
)
LOOSE_STEEL = Message(
    "cargo-steel-density",
    "doubt",
    "The steel in hold {hold} has a density of {density:.3g} t/m³, so its gaps would keep out flood water.",
    "Leave its density out, for that of the solid metal, or give its permeability.",
)
LOW_CENTRE = Message(
    "cargo-centre-low",
    "doubt",
    "The cargo in hold {hold} is given a centre at z = {z_m:.2f} m, but trimmed flat it lies at {flat_m:.2f} m, "
    "and it cannot lie lower.",
    "Measure the centre from the baseline, or leave it out.",
)
TWICE = Message(
    "cargo-twice",
    "doubt",
    "The {mass_t:,.1f} t in hold {hold} are given again {where}, and both were counted.",
    "Take one of them out, unless both are aboard.",
)
WITH_CONTAINERS = Message(
    "cargo-with-containers",
    "doubt",
    "Hold {hold} has both cargo and containers below deck. The cargo was spread over the whole hold, as if "
    "they were not there.",
    "Correct the hold or the stow. If they do share it, give the cargo's centre, and confirm this.",
)
