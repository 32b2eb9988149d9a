"""What the window says where the catalogue speaks of options, commands and the keys of files.

"Menu > Command" must be one of the menus, and a third part a page of the ship editor. A banner offers the first
command that it names as a button. A field in braces is the one of that name in the catalogue's template.
"""

from lashing_app.calc.messages import (
    doubts,
    goods_data,
    hold_cargo,
    loading,
    local_loads,
    manual,
    sequence,
    stow,
    voyage,
)
from lashing_app.calc.subjects import hold_mass, port_limits
from lashing_app.messages import (
    advice,
    files,
    goods_list,
    lists,
    load_lists,
    people,
    planning,
    samples,
    ship,
    ship_manual,
    store,
    tables,
    verification,
    voyage_files,
)

_EDITOR = "Ship > Edit ship data"
_IN_PANEL = "on the left when the list is opened"

CURES = {
    manual.VERTICAL_ROD_STIFF: (
        f"If they have springs, enter their elastic stretch under {_EDITOR} > Rod types. Otherwise choose another "
        "pattern, or confirm that the Cargo Securing Manual allows these."
    ),
    stow.MIXED_STACK: (
        "Look up the limit for mixed stacks in the Cargo Securing Manual (KR Annex 7-2 4(4)(I)(b)). "
        f"Her data can give it, under {_EDITOR} > Bays and stacks."
    ),
    goods_data.BULKHEADS_IN_DOUBT: (
        f"Compare those under {_EDITOR} > Covers and bulkheads with her general arrangement, and keep only "
        "those that resist fire and liquid."
    ),
    ship_manual.NO_WIND: (
        f"Enter the manual's wind pressure. If its accelerations include the wind, say so under {_EDITOR} > "
        "Rule and routes."
    ),
    ship_manual.NO_HOLD_SHARE: (
        f"Enter the manual's shares under {_EDITOR} > Conventions, or leave them out for the rule's. Where guides "
        "or supports hold those ends, mark that on the stacks instead."
    ),
    advice.RIGGING_DROPPED: "Rig the normal rods.",
    doubts.NO_REASON: "Say what you checked, such as “Sounded all tanks”.",
    hold_cargo.NO_HOLDS: (
        "Take the right ship under Ship > Choose, enter the cargo as other weights, or add her holds under "
        f"{_EDITOR} > Tables."
    ),
    hold_cargo.NO_TABLE: f"Add the hold's table under {_EDITOR} > Tables, or enter the cargo as other weights.",
    loading.GREATER_SURFACES: (
        "Check the fillings. To use a tank's greatest free surface, set its Free surface to max under View > "
        "Tanks."
    ),
    loading.NO_TANKS_GIVEN: (
        "Enter them under View > Tanks, or use File > Import tanks. If all are really empty, enter 0 for one of "
        "them."
    ),
    local_loads.FOOTPRINT: (
        "Give the weight its ends, and its breadth in a column of the list under File > Import weights. Or "
        "confirm that it is spread widely enough."
    ),
    local_loads.NO_LIMIT: (
        f"Check the weight's ends and breadth. Have a deck's limit entered under {_EDITOR} > Hull, or a hold's "
        "under Tables there."
    ),
    local_loads.BALLAST_HOLD_UNCLEAR: (
        f"Correct the condition, or have the holds that take ballast corrected under {_EDITOR} > Hull."
    ),
    local_loads.NO_COIL_TABLE: (
        f"Name one of those, or have the structure under steel coils entered under {_EDITOR} > Hull."
    ),
    manual.HOLD_LIFT: (
        "Confirm that they are held down, or that the Cargo Securing Manual allows this. Her data can say so, "
        f"under {_EDITOR} > Deck and hold gear."
    ),
    manual.NO_CASTING_LIMIT: (
        f"Have the casting's limit for {{kind}} rods entered from the Cargo Securing Manual, under {_EDITOR} > "
        "Limits."
    ),
    sequence.FLOW_THROUGH: (
        "Follow her ballast water management plan, and mind its limits on the pressure in the tank. For a verdict"
        " on the other tanks alone, propose again without these."
    ),
    stow.OPEN_FRAMES: (
        "Restow them on deck or in 20 ft guides, or confirm that the Cargo Securing Manual allows this stow. Her "
        f"data can say so, under {_EDITOR} > Deck and hold gear."
    ),
    voyage.NO_DRAUGHT: (
        "Type the draught amidships in the Draught field, or enter the tanks if the ship has hull tables."
    ),
    voyage.NO_GM: (
        "Type GM, corrected for free surfaces, in the GM field, or enter the tanks if the ship has hull tables."
    ),
    voyage.NO_STACKS: f"Take another ship under Ship > Choose, or add her stacks under {_EDITOR} > Bays and stacks.",
    hold_mass.BEYOND: f"Change her draught or trim, or have the curve extended under {_EDITOR} > Tables.",
    hold_mass.NO_CURVES: f"Have the curves of her loading manual added under {_EDITOR} > Tables.",
    port_limits.UNKNOWN_TANK: f"Have the code corrected in the limits on tanks, under {_EDITOR} > Hull.",
    files.LIST_BESIDE: "If it is this plan's, import it from the File menu. If not, move it away.",
    goods_list.WOULD_LOSE: (
        "Check that it is the whole list. If it is, first remove the present one under Ship > List of substances."
    ),
    lists.NO_COLUMN: f"Choose the column {_IN_PANEL}.",
    lists.NO_GROSS_COLUMN: f"Choose the column {_IN_PANEL}. A net, tare or cargo weight is not the gross mass.",
    lists.OTHER_ENCODING: f"If they are in another script, choose its Encoding {_IN_PANEL}. Or save it as UTF-8.",
    lists.HEAVIER_COLUMN: f"Choose the column that holds the gross mass {_IN_PANEL}.",
    lists.GROSS_UNCLEAR: (
        f"If it does, choose column {{letter}} as the gross mass {_IN_PANEL}. If not, add a column of the sums."
    ),
    lists.NO_HEADINGS: "Press “These columns are right”, choose others on the left, or add a heading row.",
    lists.COLUMN_UNCLEAR: f"Choose one {_IN_PANEL}.",
    lists.SHEET_UNCLEAR: f"Choose the Sheet {_IN_PANEL}. If each holds a part of the stow, copy them onto one sheet.",
    lists.MASS_AMBIGUOUS: f"Choose the unit {_IN_PANEL}, or write it in the column's heading.",
    lists.UNIT_INFERRED: f"Compare the total mass with the terminal's. If they are pounds, choose that {_IN_PANEL}.",
    lists.COLUMN_SUSPECT: (
        f"Choose what column {{letter}} holds {_IN_PANEL}, or correct the list. Or confirm that it does not "
        "matter."
    ),
    lists.NET_BESIDE_VGM: (
        f"Fill in the VGM. If column {{letter}} is the gross mass, choose it {_IN_PANEL}. Or confirm that."
    ),
    load_lists.NO_SLOTS: "If it is a load list, use Stow > Open a load list.",
    load_lists.BAD_COUNT: (
        "Write the count in plain figures, and 0 for none. If the column holds no counts, set the count's column "
        f"to “–” {_IN_PANEL}."
    ),
    load_lists.COUNT_SUSPECT: (
        f"Choose column {{letter}} as the count {_IN_PANEL}; a row that is counted has no container number. Or "
        "confirm that it does not matter."
    ),
    load_lists.SHARE_UNCLEAR: f"Choose the Decimal mark {_IN_PANEL}.",
    people.SIGN_IN_NEEDED: "Use People > Sign in.",
    people.ROLE_NEEDED: "Sign in as someone who is. An administrator can give the role under People > Users.",
    people.NO_USERS: "Create the first administrator under People > Sign in.",
    people.REASON_NEEDED: "Correct it, or type the reason. It is logged and printed.",
    planning.NO_CASES: (
        f"Sign her with her test conditions under {_EDITOR} > Sign and install, and print the plans from the "
        "signed ship."
    ),
    samples.NO_SAMPLES: f"Enter those of her Cargo Securing Manual under {_EDITOR} > Manual's samples.",
    ship.NO_SUCH_SHIP: "Take her folder or signed file under Ship > Choose, or set her up with Ship > New ship.",
    ship.NOTHING_TO_CHECK: f"Add her stacks under {_EDITOR} > Bays and stacks, or her hull's under Tables there.",
    ship.NO_FOLDER: "Choose the folder that holds her data, or make one with Ship > New ship.",
    ship.ESTIMATED: f"Enter the true figures under {_EDITOR}, which lists what is left.",
    ship.ESTIMATES_NOT_SIGNED: f"Enter the true figures under {_EDITOR}, which lists what is left.",
    ship.MISLAID_TABLE: (
        "If it is the ship's current data, put it in her folder itself, as {name}. If not, move it out of her "
        "folder."
    ),
    ship.UNFINISHED: (
        "Have whoever made her hull tables make them again. Or restore all the tables and delete that file."
    ),
    ship.UNSOUND_NOT_SIGNED: f"Correct what follows, under {_EDITOR}, which lists it all.",
    ship_manual.LOADS_UNUSED: (
        f"To use it, choose her manual's loads and give its title under {_EDITOR} > Rule and routes. If not, move "
        "it out of the folder."
    ),
    ship_manual.UNKNOWN_ROUTE: (
        f"Correct its spelling, or add it under {_EDITOR} > Rule and routes. If she is not approved for it, delete"
        " its rows."
    ),
    ship_manual.ROUTE_WITHOUT_LOADS: (
        f"Add that route's rows from the manual, or take it out under {_EDITOR} > Rule and routes. A row with no "
        "route holds on every route."
    ),
    ship_manual.OTHER_STACKS: (
        f"Enter all the manual's tables again under {_EDITOR} > Accelerations, in place of those that she has."
    ),
    store.NOT_A_STORE: "Choose the signed file that came with her approval papers.",
    store.NO_CASES: f"Choose a signed or installed ship. A folder is signed under {_EDITOR} > Sign and install.",
    store.NOT_INSTALLED_HERE: "Ship > Choose lists those that are.",
    store.WOULD_REPLACE: "Choose another name for the signed file.",
    store.REVISION_NOT_NEWER: "Take the next revision, or choose another name for the signed file.",
    store.NOT_A_KEY: "Choose the key's file, or its backup.",
    store.NO_PASSPHRASE: "Type the passphrase.",
    store.NOT_CONFIRMED: "To accept this, use Ship > Install a ship again, and answer Yes.",
    store.KEY_UNCONFIRMED: "Use Ship > Install a ship again, and compare it with the approval papers.",
    tables.TANK_IN_TWO_LISTS: (
        "Keep it in one list. The tanks on arrival are imported apart, with Arrival chosen under View > Tanks."
    ),
    verification.NOTHING_TO_VERIFY: f"Sign her under {_EDITOR} > Sign and install, and verify the signed ship.",
    voyage_files.NOT_ONE_PLAN: "Use File > Open.",
    voyage_files.NO_SUCH_CALL: "Choose one of them under Voyage > Voyage.",
}
TEXTS = {
    ship.ESTIMATED: "The ship's data is partly estimated, so every result is only a first estimate.",
    ship.ESTIMATES_NOT_SIGNED: "{ship} cannot be approved while her data has estimates.",
    ship.NO_SUCH_SHIP: "“{ship}” is not a ship's folder, a signed file or an installed ship.",
    ship.NO_FOLDER: "{folder} holds no ship's data.",
    store.NOT_A_FOLDER: "{folder} holds no ship's data.",
}
PHRASES = {
    'confirm it in the window, or by checking with --confirm {code}="REASON".': "confirm it.",
    "tick Move dangerous goods, or give --move-goods.": "tick Move dangerous goods.",
    " (no {column} in stacks.csv)": " (not in her data)",
}
"""Those that are in no message of the catalogue."""
