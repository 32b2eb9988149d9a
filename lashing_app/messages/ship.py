"""The ship's data."""

from lashing_app.calc.messages import Message

NO_SUCH_SHIP = Message(
    "ship-not-found",
    "error",
    "“{ship}” is not a ship: it is no folder with a ship.toml, no signed file and no installed ship.",
    "Give the ship's folder or signed file, or one of: {known}. To set up a new ship from her plan: "
    "lashing-app ship draft PLAN FOLDER",
)
NEWER_FORMAT = Message(
    "format-too-new",
    "error",
    "{file} has format {found}, but this release reads only up to format {known}.",
    "Install a newer release of the program. The file has not been changed.",
)
NOTHING_TO_CHECK = Message(
    "ship-empty",
    "error",
    "{folder} has neither container stacks nor hull tables, so nothing can be checked.",
    "Add stacks.csv, with a line for each bay, row and level.",
)
CONTRADICTION = Message(
    "ship-contradiction",
    "error",
    "{file}{line}: {problem}.",
    "Correct it from the ship's Cargo Securing Manual and loading manual.",
)
TABLE_TWICE = Message(
    "ship-table-twice",
    "error",
    "{one} and {other} are the same table of the ship's data.",
    "Move the one that is out of date out of the folder.",
)
MISNAMED_TABLE = Message(
    "ship-table-misnamed",
    "error",
    "{file} is not the name of a table of the ship's data, but looks like {known}.",
    "Rename it to {known}, or move it out of the folder if it is something else.",
)
BAD_IMO = Message(
    "ship-imo",
    "warning",
    "{file}: the IMO number {imo} fails its check digit.",
    'Correct it, or write "0000000" if the ship has none.',
)
NO_FOLDER = Message(
    "ship-no-folder",
    "error",
    "{folder} is not a ship folder: it has no ship.toml.",
    "Give the folder that holds ship.toml, or make one with: lashing-app ship draft SOURCE FOLDER",
)
BAD_MARK = Message(
    "ship-estimate-mark",
    "error",
    "{file}{line}: the list of estimates has “{name}”, which is no setting or table of this file.",
    "Correct its spelling, or remove it from the list if that setting is gone.",
)
ESTIMATED = Message(
    "ship-estimated",
    "not-assessed",
    "The ship's data is partly estimated, so every result is only a first estimate. Estimated: {what}.",
    "Enter the true figures and remove their marks, as the comments in ship.toml explain. "
    "lashing-app ship check FOLDER lists what is left.",
)
ESTIMATES_NOT_SIGNED = Message(
    "ship-estimated-unsigned",
    "error",
    "{ship} cannot be approved while her data has estimates: {what}.",
    "Enter the true figures and remove their marks. lashing-app ship check FOLDER lists what is left.",
)
TOO_LARGE = Message(
    "ship-too-large",
    "error",
    "{file} has more than {limit}, which is the most that is read and more than any ship needs.",
    "Check that this is the right file, or give the table in coarser steps.",
)
UNUSED_FILE = Message(
    "ship-file-unused",
    "not-assessed",
    "{file} holds {what}, but it is not used: a file of the ship's data is known by its name.",
    "If it is the ship's current data, give it the name of the file that it replaces. "
    "If not, move it out of the folder or into a subfolder.",
)
MISLAID_TABLE = Message(
    "ship-table-mislaid",
    "not-assessed",
    "The ship has no {name}, but {file} is such a table. Subfolders, backups and hidden files are not read.",
    "If it is the ship's current data, put it beside ship.toml as {name}. If not, move it out of the ship's folder.",
)
UNUSED_FIGURES = Message(
    "ship-figures-unused",
    "not-assessed",
    "{file} has figures that are not used: {what}.",
    "If they are the ship's current data, put them in the place of those that are read. If not, delete them.",
)
HALF_THE_DATA = Message(
    "ship-data-partial",
    "not-assessed",
    "{file} is only part of the data for {subject}: the ship lacks {missing}.",
    "Add what is missing. If the ship has no such data, take the rest out too: {subject} is then named as not checked.",
)
UNBELIEVABLE = Message(
    "ship-unbelievable",
    "not-assessed",
    "{file}{line}: {figure} is {value}, but {wanted} is believable {basis}{more}.",
    "Likely cause: {cause}. Correct it from the ship's approved manuals.",
)
UNFINISHED = Message(
    "ship-unfinished",
    "not-assessed",
    "{file} shows that the writing of the ship's tables was interrupted, so old and new ones may be mixed.",
    "Run the same lashing-app ship tables again, with --overwrite. Or restore all the tables and delete that file.",
)
UNSOUND_NOT_SIGNED = Message(
    "ship-unsound-unsigned",
    "error",
    "{ship} cannot be approved while some of her data is not used, not whole or not believable.",
    "Correct what follows. lashing-app ship check FOLDER lists it all.",
)
