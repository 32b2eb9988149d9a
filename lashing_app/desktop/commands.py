"""Every command of the window, as data. Menus, keys and the manual's list are all made from this."""

from typing import Literal, NamedTuple, TypeAlias

from lashing_app.calc.model.ship import Ship

Need: TypeAlias = Literal[
    "",
    "editable",
    "stow",
    "selection",
    "goods_selected",
    "partial",
    "single",
    "calls",
    "goods",
    "ashore",
    "undo",
    "redo",
]


class Command(NamedTuple):
    id: str
    text: str
    keys: tuple[str, ...]
    does: str
    needs: Need = ""


MENUS: dict[str, tuple[Command, ...]] = {
    "&File": (
        Command("new", "&New", ("Ctrl+N",), "Starts an empty condition."),
        Command("open", "&Open…", ("Ctrl+O",), "Opens a stow plan, a container list or a saved condition."),
        Command("recent", "Open &recent", (), "Lists the files that were used last."),
        Command("import_tanks", "Import &tanks…", (), "Fills the tanks from a file's list.", "editable"),
        Command("import_weights", "Import &weights…", (), "Reads other weights from a list.", "editable"),
        Command(
            "import_cargo",
            "Import &hold cargo…",
            (),
            "Reads it from a list, on a ship with holds.",
            "editable",
        ),
        Command("compare", "Co&mpare with…", ("Ctrl+K",), "Shows what differs from another plan."),
        Command("save", "&Save", ("Ctrl+S",), "Saves the condition with all its inputs."),
        Command("save_as", "Save &as…", ("Ctrl+Shift+S",), "Saves it under another name."),
        Command("copy", "Make a &copy", (), "Goes on with an unsaved copy, which may be changed."),
        Command("export", "&Export…", ("Ctrl+Shift+E",), "Writes the plan or the result tables for others."),
        Command("print", "&Print…", ("Ctrl+P",), "Shows the report, to print it or save it as PDF."),
        Command("pdf", "Save report as P&DF…", ("Ctrl+Shift+P",), "Writes the whole report to a file."),
        Command("backup", "&Back up…", (), "Writes ships, users and the log into one file."),
        Command("restore", "Restore…", (), "Brings a backup back, and closes the program."),
        Command("quit", "&Quit", ("Ctrl+Q",), "Closes the program."),
    ),
    "&Edit": (
        Command("undo", "&Undo", ("Ctrl+Z",), "Takes back the last change.", "undo"),
        Command("redo", "&Redo", ("Ctrl+Y", "Ctrl+Shift+Z"), "Makes it again.", "redo"),
        Command("add", "&Add containers…", ("Ins", "Ctrl+I"), "Adds boxes at the cursor.", "stow"),
        Command("paste", "&Paste rows…", ("Ctrl+V",), "Takes containers copied from a spreadsheet."),
        Command("edit", "&Edit containers…", ("Ctrl+E",), "Changes the selected boxes.", "selection"),
        Command(
            "edit_goods",
            "Dangerous g&oods…",
            ("Ctrl+Shift+G",),
            "Edits and marks the selected boxes' items.",
            "goods_selected",
        ),
        Command("move", "&Move to…", ("Ctrl+M",), "Moves the selected boxes to any bay.", "selection"),
        Command("swap", "S&wap", ("Ctrl+W",), "Swaps two selected boxes.", "selection"),
        Command("delete", "&Delete", ("Del",), "Takes the selected boxes off the ship.", "selection"),
        Command("discharge", "Disc&harge a port…", (), "Takes one port's boxes off the ship.", "editable"),
        Command("load", "&Load at this call…", (), "Loads from a BAPLIE, a list or a MOVINS.", "editable"),
        Command("find", "&Find…", ("Ctrl+F",), "Finds a box by its number or slot."),
        Command("voyage", "Draught and &GM", ("Ctrl+D",), "Goes to the draught and GM fields."),
    ),
    "&View": (
        Command("page_bay", "&Bay", ("F2",), "Shows one bay."),
        Command("page_overview", "&All bays", ("F3",), "Shows every bay at once."),
        Command("page_containers", "&Containers", ("F4",), "Shows the table of containers."),
        Command("page_strength", "Stren&gth", ("F5",), "Shows shear, bending and torsion."),
        Command("page_tanks", "&Tanks", ("F6",), "Shows the tanks and other weights, to change them."),
        Command("page_holds", "&Holds", ("Ctrl+F6",), "Shows the hold cargo, on a ship with holds."),
        Command("page_stability", "Stab&ility", ("F7",), "Shows draughts, stability and the sight line."),
        Command(
            "page_subjects", "S&ubjects", ("Ctrl+F7",), "Shows each subject's checks, and the port limits."
        ),
        Command("page_ship", "&Ship", ("F9",), "Shows the ship's particulars and gear."),
        Command("page_advice", "A&dvice", ("F10",), "Finds the stow's limits, a cure, and courses to avoid."),
        Command(
            "page_goods",
            "Dange&rous goods",
            ("Ctrl+G",),
            "Shows their conflicts and items, if any are aboard.",
            "goods",
        ),
        Command("next_finding", "&Next finding", ("F8",), "Goes to the next finding."),
        Command("previous_finding", "&Previous finding", ("Shift+F8",), "Goes to the finding before."),
        Command("bay_forward", "Next bay &forward", ("PgUp",), "Steps one bay toward the bow."),
        Command("bay_aft", "Next b&ay aft", ("PgDown",), "Steps one bay toward the stern."),
        Command("flip_end", "Other &end", ("Ctrl+T",), "Turns between the bay's fore and aft end."),
        Command(
            "colouring", "Next co&louring", ("Ctrl+L",), "Colours by use, mass, port, type or cargo work."
        ),
        Command("cargo_work", "Cargo &work by port", (), "Counts each call's work, and lists the restows."),
        Command("night", "Night &palette", ("F12",), "Turns the dark palette on or off."),
    ),
    "S&tow": (
        Command("stow", "&Stow it for me…", ("Ctrl+B",), "Finds slots for the load list.", "editable"),
        Command("open_load_list", "&Open a load list…", (), "Lists a file's boxes, without their slots."),
        Command(
            "forecast", "Type a &forecast…", (), "Lists boxes by count, size, mass and port.", "editable"
        ),
        Command("load_list", "Go to the &load list", ("Ctrl+Shift+L",), "Shows the boxes ashore.", "ashore"),
        Command(
            "put_back",
            "Put &back on the load list",
            ("Ctrl+Del",),
            "Lists the selected boxes again.",
            "selection",
        ),
        Command("room", "How many &more?…", (), "Finds room for more boxes of one kind.", "editable"),
    ),
    "V&oyage": (
        Command(
            "page_voyage", "&Voyage", ("Ctrl+F2",), "Shows the calls, and the fuel and water that are used."
        ),
        Command(
            "make_voyage", "&Make a voyage from this plan…", (), "Proposes a rotation of its ports.", "single"
        ),
        Command("add_call", "&Add a call…", (), "Adds a port after the last.", "editable"),
        Command(
            "edit_call",
            "&Edit this call…",
            (),
            "Changes its port, days, water, limits and route.",
            "editable",
        ),
        Command("next_call", "&Next call", ("Ctrl+PgDown",), "Shows the next call's departure.", "calls"),
        Command("previous_call", "&Previous call", ("Ctrl+PgUp",), "Shows the departure before.", "calls"),
        Command(
            "next_state",
            "Next &state",
            ("Alt+Right",),
            "Steps on: arrival, after discharge, departure.",
            "calls",
        ),
        Command("previous_state", "Previous s&tate", ("Alt+Left",), "Steps back one state.", "calls"),
    ),
    "&Ship": (
        Command("ships", "&Choose", (), "Checks the condition against another ship."),
        Command("install", "&Install a ship…", (), "Puts signed ship data on this computer."),
        Command(
            "edit_ship", "Edit ship &data…", (), "Opens her folder, or a copy of her, in the ship editor."
        ),
        Command("new_ship", "Ne&w ship…", (), "Drafts a ship from plans or profiles, and opens the editor."),
        Command("draft_file", "&Draft from a STAF profile or a plan…", (), "Writes a first ship folder."),
        Command("draft", "Draft from these c&ontainers…", (), "Does the same from the present condition."),
        Command("import_goods", "I&mport a list of substances…", (), "Reads your list of dangerous goods."),
        Command("goods_list", "List of s&ubstances…", (), "Shows the imported list, or removes it."),
        Command("only", "Check o&nly…", (), "Checks just the subjects that you choose."),
        Command("check_all", "Check a&ll subjects", (), "Ends a partial check.", "partial"),
        Command(
            "sequence",
            "Ballast e&xchange and sequences…",
            (),
            "Checks steps, and proposes a safe order of exchange.",
        ),
        Command("accept", "&Accept for departure…", (), "Records the master's acceptance."),
        Command("plans", "Stowage and securing &plans…", (), "Shows the ship's own plans, to print them."),
        Command("cases", "&Test conditions", (), "Opens one of them, read-only."),
        Command("verify", "&Verify", ("F11",), "Runs the test conditions against their stored results."),
        Command(
            "verify_reference", "Verify against a &reference…", (), "Also compares with a society's results."
        ),
        Command("verifications", "&Earlier verifications", (), "Lists the results that are kept."),
    ),
    "&People": (
        Command("sign_in", "Sign &in…", (), "Signs in, as another user if need be."),
        Command("sign_out", "Sign &out", (), "Signs out."),
        Command("password", "Change &password…", (), "Changes your own password."),
        Command("users", "&Users…", (), "Adds users and sets their roles."),
        Command("log", "&Log", (), "Shows the log and checks its chain."),
    ),
    "&Help": (
        Command("help", "&Manual", ("F1",), "Opens the manual."),
        Command(
            "demonstrations", "&Demonstration ships", (), "Opens an invented ship with her plan, to try."
        ),
        Command("about", "&About", (), "Shows the release, and the rule that the loads follow."),
    ),
}
GROUP_STARTS = {"import_tanks", "save", "print", "backup", "quit", "add", "discharge", "find", "next_finding"}
GROUP_STARTS |= {
    "bay_forward",
    "night",
    "next_call",
    "new_ship",
    "import_goods",
    "only",
    "accept",
    "cases",
    "users",
}
"""The commands that have a line above them in their menu."""
COMMANDS = {command.id: command for menu in MENUS.values() for command in menu}

WITHOUT_A_SHIP = {"open", "recent", "backup", "restore", "quit", "night", "ships", "install", "new_ship"}
WITHOUT_A_SHIP |= {"draft_file", *(command.id for command in (*MENUS["&People"], *MENUS["&Help"]))}
_OF_STACKS = {
    "add",
    "paste",
    "edit",
    "edit_goods",
    "move",
    "swap",
    "delete",
    "find",
    "page_goods",
    "cargo_work",
}
_OF_STACKS |= {"bay_forward", "bay_aft", "flip_end", "colouring", "discharge", "load", "draft", "plans"}
_OF_STACKS |= {"import_goods", "goods_list", *(command.id for command in MENUS["S&tow"])}
_OF_STACKS |= {"page_bay", "page_overview", "page_containers", "voyage"}
_OF_HULL = {"import_tanks", "import_weights", "sequence"}
_OF_HOLDS = {"page_holds", "import_cargo"}
_OF_STORED_RESULTS = {"verify", "verify_reference", "verifications"}


def offered_on(ship: Ship | None, *, has_boxes: bool) -> set[str]:
    """The commands that make sense for her."""
    if ship is None:
        return WITHOUT_A_SHIP
    lacking = (
        (_OF_STACKS, not (ship.lines or has_boxes)),
        (_OF_HULL, not ship.hull),
        (_OF_HOLDS, not (ship.hull and ship.hull.holds)),
        (_OF_STORED_RESULTS, bool(ship.read_from)),
        ({"cases"}, bool(ship.read_from) and not ship.samples),
    )
    return set(COMMANDS).difference(*(ids for ids, lacks in lacking if lacks))


PATHS = {
    f"{menu} > {command.text}".replace("&", "").rstrip("…"): command
    for menu, commands in MENUS.items()
    for command in commands
}
"""As a message names them: "File > Open"."""
_SUBMENUS = ("recent", "ships", "cases", "demonstrations")


def named_in(text: str) -> Command | None:
    """The first command that a text names, and that a button can stand for."""
    named = [path for path, command in PATHS.items() if path in text and command.id not in _SUBMENUS]
    return PATHS[min(named, key=lambda path: (text.index(path), -len(path)))] if named else None
