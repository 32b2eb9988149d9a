"""Tables and settings files."""

from lashing_app.calc.messages import Message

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
COMMENT_WITH_FIGURES = Message(
    "table-comment-with-figures",
    "doubt",
    "{file}, line {line} starts with # and holds figures. It was {how}.",
    "Delete the line if it does not belong in the table, or the # if it does.",
)
GROUP_ROWS = Message(
    "table-group-rows",
    "doubt",
    "{file} has rows with no figures, which were taken for the headings of groups: {names}.",
    "Enter the figures if any of them is a tank or a weight.",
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
TOO_MANY_ROWS = Message(
    "table-too-long",
    "error",
    "{file} has more rows than any ship needs. A plan may have 50,000 containers at most.",
    "Check that this is the right file, and that it is for one ship.",
)
TOO_MANY_CELLS = Message(
    "table-too-large",
    "error",
    "{file} spreads over more cells or text than any real list does.",
    "Copy only the table into a new sheet, and save that.",
)
UNPACKS_TOO_FAR = Message(
    "workbook-too-large",
    "error",
    "{file} unpacks to more than {limit_mb} MB, which no real list does.",
    "Copy only the table into a new workbook, and save that.",
)
DAMAGED_WORKBOOK = Message(
    "workbook-damaged",
    "error",
    "{file} cannot be opened as a workbook: it is damaged, cut short, or locked with a password.",
    "Open it in a spreadsheet program and save it as XLSX or CSV with no password, or ask for it again.",
)
OTHER_WORKBOOK = Message(
    "workbook-kind",
    "error",
    "{file} is an OpenDocument or binary (XLSB) workbook, which is not read.",
    "Save it as XLSX or CSV.",
)
SEVERAL_TABLES = Message(
    "table-several-sheets",
    "error",
    "{file} has such a table on several sheets: {sheets}.",
    "Save the sheet that you mean as a file of its own.",
)
HIDDEN_ROWS = Message(
    "table-hidden-rows",
    "warning",
    "{file} has hidden or filtered rows, which were read like the others: {lines}.",
    "Delete them if they do not belong to this condition.",
)
WRONG_UNIT = Message(
    "table-unit",
    "error",
    "{file} gives {column} in “{unit}”, which is not a unit that it can be read in, or not the only one named.",
    "Give the figures in the unit that the name {column} ends in, and head the column so.",
)
UNIT_ASSUMED = Message(
    "table-unit-assumed",
    "warning",
    "{file} has columns with no unit, which were read as follows: {columns}.",
    "Check the units, and write them in the headings.",
)
CENTRES_ASSUMED = Message(
    "table-centres-assumed",
    "warning",
    "{file}: LCG was read as forward of the aft perpendicular, TCG as positive to starboard, VCG as above the keel.",
    "Check that the list is measured so. Head the columns x_m, y_m and z_m to confirm it.",
)
TOTAL_DIFFERS = Message(
    "table-total",
    "error",
    "{file}, line {line}: the total of {column} is {stated:,.3f}, but the rows add up to {found:,.3f}.",
    "Look for a row that is missing or was changed, then correct or remove the total.",
)
TOO_MANY_LISTS = Message(
    "lists-too-many", "error", "More than {most} lists are given for the {what}.", "Join them into fewer."
)
TANK_IN_TWO_LISTS = Message(
    "tank-in-two-lists",
    "error",
    "Tank {code} has one filling in {first} and another in {second}.",
    "Keep it in one list. The tanks on arrival are given apart (--arrival-tanks).",
)
LIST_TWICE = Message(
    "weight-list-twice",
    "error",
    "{first} and {second} hold the same weights, which would be counted twice.",
    "Give that list once.",
)
WEIGHTS_REPLACED = Message(
    "weights-replaced",
    "doubt",
    "The {new_t:,.1f} t in {files} replace the {old_t:,.1f} t of weights that the condition had. "
    "Left out: {dropped}.",
    "To add weights, give the earlier list as well: several lists add up.",
)
TANKS_REPLACED = Message(
    "tanks-replaced",
    "doubt",
    "The {what} were replaced by {files}, where these are not listed under their codes: {dropped}.",
    "A tank that is not listed is empty. To keep the others, give their list as well: several lists add up.",
)
OVER_LIMIT = Message(
    "file-over-limit",
    "error",
    "{file} has more than {most:,} {what}, which is the limit for such a file.",
    "Check that this is the right file, and that it holds nothing else.",
)
COLUMNS_NOT_UNDERSTOOD = Message(
    "table-column-not-understood",
    "doubt",
    "{file} has columns that were not used, but whose values may bear on the result: {columns}.",
    "Give each the heading that the manual names for it. Head it “note” if the calculation does not need it.",
)
ROWS_ABOVE = Message(
    "table-rows-above",
    "doubt",
    "{file} has rows with figures above its headings, which were not read: {lines}.",
    "Move them under the headings if they belong to the table, or else delete them.",
)
SHEETS_LEFT_OUT = Message(
    "table-sheets-unused",
    "doubt",
    "Of {file}, only the sheet “{sheet}” was read, and not: {sheets}.",
    "Move any rows that belong to the table onto that sheet, and delete sheets that are out of date.",
)
NO_ROWS = Message(
    "list-without-rows",
    "doubt",
    "{file} has headings but no rows.",
    "Check that it was saved whole. If there is nothing to list, enter one row with 0.",
)
FRACTIONS = Message(
    "tank-percent-fractions",
    "doubt",
    "No percentage in {file} is over 1. They were read as they stand, so {most:g} is {most:g} % and not {meant:g} %.",
    "If they are fractions, multiply them by 100 or format the cells as percentages. If not, write % after each.",
)
SURFACES_IN_WORDS = Message(
    "tank-free-surface-remark",
    "doubt",
    "{file} says “{words}”, but the actual free surfaces were used.",
    "Write max under the heading free_surface for the tanks that it concerns, and delete those words.",
)
MOMENT_DIFFERS = Message(
    "weight-moment-differs",
    "doubt",
    "{file}: “{heading}” is the mass times the centre in most rows, but not in line {lines}.",
    "Correct the mass, the centre or the moment. The mass and the centre were used.",
)
OTHER_DATUM = Message(
    "list-other-datum",
    "doubt",
    "{file} says “{words}”, but centres are read from the aft perpendicular, to starboard and above the keel.",
    "Convert the list's centres, and delete those words.",
)
