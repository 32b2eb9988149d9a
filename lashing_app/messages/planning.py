"""Stowage and securing plans."""

from lashing_app.calc.messages import Message

NO_STACKS = Message(
    "plans-no-stacks",
    "warning",
    "The data of {ship} has no container stacks, so the plans give her particulars alone.",
    "Add her stacks and securing gear to the ship's data.",
)
NO_PLUGS = Message(
    "plans-no-plugs",
    "warning",
    "The ship's data does not say where the reefer plugs are in {count} of {total} stacks, so no reefer places "
    "are shown or counted there.",
    "Give each stack's reefer tiers in the ship's data.",
)
NO_CONNING = Message(
    "plans-no-conning-position",
    "warning",
    "The ship's data has no conning position, so the greatest stack heights for the sight line are not given.",
    "Add the hull's tables and the conning position to the ship's data. Until then, use the ship's own "
    "visibility table.",
)
NO_CASES = Message(
    "plans-no-test-conditions",
    "warning",
    "The ship's data has no test conditions, so the plans show no sample conditions.",
    "Sign the ship folder with its test conditions (“lashing-app ship approve”), and print the plans from "
    "the signed file.",
)
NO_SAMPLES = Message(
    "plans-no-sample-conditions",
    "warning",
    "No test condition is a permitted stow of containers at sea, so the plans show no sample conditions.",
    "Have the ship's data signed again with test conditions that pass.",
)
