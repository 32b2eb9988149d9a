"""Writing plans and result tables."""

from lashing_app.calc.messages import Message

UNKNOWN_SUFFIX = Message(
    "export-suffix",
    "error",
    "The format of a file whose name ends in '{suffix}' cannot be written.",
    "End the output's name in {known}.",
)
UNKNOWN_VERSION = Message(
    "export-version",
    "error",
    "BAPLIE '{version}' cannot be written as a {suffix} file.",
    "Choose version 2.2 or 3.1 and a name that ends in .edi, or give no version.",
)
SEGMENTS_LEFT_OUT = Message(
    "export-segments",
    "warning",
    "Parts of the original BAPLIE that the calculation does not use are left out: {parts}.",
    "Keep the original. Such parts are written back only in its own version, 2.2 (for 2.0 to 2.2) or 3.1, "
    "and only where its directory has a place for them.",
)
NOT_CARRIED = Message(
    "export-not-carried",
    "warning",
    "This format has no place for {what}.",
    "Pass on what matters beside the file. A saved condition (.lashing) holds everything.",
)
DOUBT_LOST = Message(
    "export-doubt-lost",
    "not-assessed",
    "The list has too few rows to keep this, so a check of it could pass where the plan cannot: {doubt}",
    "Correct the plan first, or write BAPLIE, which keeps the doubt.",
)
AS_FREE_TEXT = Message(
    "export-free-text",
    "warning",
    "BAPLIE holds {what} as free text (FTX), which this program reads back but other programs pass over.",
    "Tell whoever receives the plan.",
)
