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
    "{file} is larger than {limit_mb} MB, which no real plan or table is.",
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
