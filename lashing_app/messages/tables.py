"""Tables and settings files."""

from lashing_app.messages import Message

NO_HEADER = Message(
    "table-header",
    "error",
    "{file} has no column for {missing}.",
    "Give it a heading row with these columns: {columns}.",
)
COLUMN_TWICE = Message(
    "table-column-twice", "error", "{file} has two columns for {column}.", "Remove or rename one of them."
)
MISSPELT_COLUMN = Message(
    "table-column-misspelt",
    "error",
    "{file} has a column “{column}”, which is not known but looks like {known}.",
    "Rename it to {known}, or to “note” if it is something else.",
)
UNUSED_COLUMNS = Message(
    "table-column-unused",
    "warning",
    "{file} has columns that are not used: {columns}.",
    "Check that they hold nothing that the calculation needs.",
)
BAD_ROW = Message(
    "table-row",
    "error",
    "{file}, line {line}: {problem}.",
    "Correct that line. Put quotes round a cell that holds the separator or a line break.",
)
BAD_CELL = Message(
    "table-cell",
    "error",
    "{file}, line {line}: {column} is “{text}”, but it must be {wanted}.",
    "Correct that cell.",
)
AMBIGUOUS_NUMBER = Message(
    "number-ambiguous",
    "error",
    "{file}, line {line}: {column} is “{text}”, which could be {small:g} or {large:g}.",
    "Write it with no thousands separator, and with a decimal point if it needs one.",
)
BAD_TOML = Message(
    "settings-syntax",
    "error",
    "{file} cannot be read: {problem}.",
    'Correct that place. Text needs straight quotes and numbers a decimal point, as in name = "EXAMPLE" and gm_m = 2.5',
)
BAD_SETTING = Message("settings-value", "error", "{file}{line}: {key} {problem}.", "{cure}")
