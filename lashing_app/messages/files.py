"""Files."""

from lashing_app.calc.messages import Message

UNREADABLE = Message(
    "file-unreadable",
    "error",
    "{file} cannot be read: {reason}.",
    "Check the file's name and that you may read it.",
)
UNWRITABLE = Message(
    "file-unwritable",
    "error",
    "{file} cannot be written: {reason}.",
    "Free some space, close the file in other programs, or choose another folder. An older file is unharmed.",
)
NO_FOLDER = Message(
    "file-no-folder",
    "error",
    "{file} cannot be written: there is no folder {folder}.",
    "Create the folder, or choose one that exists.",
)
TOO_LARGE = Message(
    "file-too-large",
    "error",
    "{file} is larger than {limit_mb} MB, which is the limit for such a file.",
    "Check that this is the right file.",
)
EMPTY = Message(
    "file-empty",
    "error",
    "{file} is empty.",
    "It was not saved or sent whole. Save it again, or ask for it again.",
)
NOT_TEXT = Message(
    "file-not-text",
    "error",
    "{file} is not a text file, or it is damaged.",
    "Unpack it if it is an archive, or ask for it again.",
)
CODE_PAGE = Message(
    "file-code-page",
    "warning",
    "{file} is not UTF-8, so it was read as Western European text. Names may be misspelt; figures are not affected.",
    "Save it again as UTF-8.",
)
WOULD_OVERWRITE = Message(
    "file-is-input",
    "error",
    "{file} is one of the inputs and would be overwritten.",
    "Choose another name for the output.",
)
STRAY_BYTES = Message(
    "file-stray-bytes",
    "warning",
    "{file} is UTF-8 with a few bytes that are not. A name may be misspelt; figures are not affected.",
    "Save it again as UTF-8.",
)
WRONG_ENCODING = Message(
    "file-encoding",
    "error",
    "{file} cannot be read in the encoding “{encoding}”.",
    "Name its real encoding, such as utf-8, cp1252, cp1251 or gb18030, or name none.",
)
KEY_TWICE = Message(
    "condition-key-twice",
    "doubt",
    "{file} gives these more than once, and only the last was read: {keys}.",
    "Join them in the file, or open a backup of it.",
)
IDLE_CHOICES = Message(
    "list-choices-unused",
    "doubt",
    "These choices are for a container list, and were not used since the plan is none: {choices}.",
    "Leave them out. A BAPLIE states its own units, and a tank or weight list states them in its headings.",
)
VOYAGE_MISNAMED = Message(
    "voyage-file-unused",
    "doubt",
    "{file} lies beside the plan and reads as a voyage file, but was not used: it is not named {wanted}.",
    "Rename it if it is this plan's. If not, move it away.",
)
VOYAGE_BESIDE_SAVED = Message(
    "voyage-file-beside-saved",
    "doubt",
    "{file} was not used, since a saved condition holds its own voyage. The two differ in: {keys}.",
    "Give what should change as options or in the window, and move that file away.",
)
LIST_BESIDE = Message(
    "list-beside-unused",
    "doubt",
    "{file} is named after the plan but was not used, and the condition has no {what}.",
    "Give it with {flag}, or as {key} in the voyage file. If it is not this plan's, move it away.",
)
VOYAGE_EMPTY = Message(
    "voyage-file-empty",
    "doubt",
    "The voyage file {file} is empty.",
    "It may not have been saved whole. Save it again, or delete it.",
)
VOYAGE_WITHOUT_PLAN = Message(
    "voyage-file-alone",
    "error",
    "{file} is no stow plan. It gives the route, draught and tanks of a plan beside it, and there is none.",
    "Put the plan in the same folder under the same name, such as {stem}.edi, and open that.",
)
IS_SEQUENCE = Message(
    "file-is-sequence",
    "error",
    "{file} is a sequence of ballast or cargo steps, not a stow plan.",
    "Open its plan first, and then this file under Ship > Ballast exchange and sequences.",
)
