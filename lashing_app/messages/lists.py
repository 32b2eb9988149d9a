"""Container lists."""

from lashing_app.calc.messages import Message

NO_COLUMN = Message(
    "list-column-missing",
    "error",
    "{file} has no column that is known to hold {missing}. Its columns are: {headings}.",
    "Choose the column, as in --column {field}=HEADING.",
)
NO_GROSS_COLUMN = Message(
    "list-gross-missing",
    "error",
    "{file} has no column that is known to hold the gross mass. Its columns are: {headings}.",
    "Choose the column, as in --column mass_t=HEADING. A net, tare or cargo weight is not the gross mass.",
)
OTHER_ENCODING = Message(
    "list-encoding",
    "error",
    "{file} is not UTF-8, and its headings were not understood as Western European text.",
    "If they are in another script, choose its encoding, as in --encoding gb18030 or cp1251. Or save it as UTF-8.",
)
SPACE_ALIGNED = Message(
    "list-space-aligned",
    "error",
    "{file} seems to be a list whose columns are lined up with spaces, where a blank cell cannot be told.",
    "Open it in a spreadsheet as fixed-width text, and save it as CSV or XLSX.",
)
HEAVIER_COLUMN = Message(
    "list-heavier-column",
    "error",
    "{file}, line {line}: “{other}” gives {other_t:g} t, more than the {mass_t:g} t under “{heading}”.",
    "Choose the column that holds the gross mass, as in --column {field}=HEADING.",
)
GROSS_UNCLEAR = Message(
    "list-gross-unclear",
    "not-assessed",
    "{file} does not show whether “{heading}” includes the tare that stands beside it.",
    "If it does, choose it as the gross mass, with --column mass_t={letter}. If not, add a column of the sums.",
)
NO_HEADINGS = Message(
    "list-no-headings",
    "error",
    "{file} has no headings that are known. By their contents, the columns seem to be: {proposal}.",
    "Confirm the columns, or add a heading row. On the command line: {options}",
)
COLUMN_UNCLEAR = Message(
    "list-column-unclear",
    "error",
    "{file} has columns that differ, and each could be “{label}”: {headings}.",
    "Choose one, as in --column {field}=HEADING, where a column's letter will do for its heading.",
)
BAD_CHOICE = Message(
    "list-choice", "error", "{file}: “{value}” cannot be {what}.", "Choose one of these: {known}."
)
BAD_COLUMN_OPTION = Message(
    "list-column-option",
    "error",
    "--column {text} does not name both a field and its column.",
    "Write it as FIELD=HEADING, as in --column mass_t=Brutto.",
)
SHEET_UNCLEAR = Message(
    "list-sheet-unclear",
    "error",
    "{file} has a container list on several sheets: {sheets}.",
    "Choose the sheet, with --sheet NAME. If each holds a part of the stow, copy them onto one sheet.",
)
MASS_AMBIGUOUS = Message(
    "list-mass-ambiguous",
    "error",
    "{file}, line {line}: the mass “{text}” has no unit, and could be {small:g} or {large:g}.",
    "Choose the unit, with --mass-unit kg, t or lb, or write it in the column's heading.",
)
UNIT_UNCLEAR = Message(
    "list-unit-unclear",
    "error",
    "{file}: the unit of the masses under “{heading}” is not clear: {reason}.",
    "Choose the unit, with --mass-unit kg, t or lb, or write it in the column's heading.",
)
IMPOSSIBLE_MASS = Message(
    "list-mass-impossible",
    "error",
    "{file}, line {line}: the mass “{text}” is negative or not a finite number.",
    "Correct the mass, or ask the sender for a corrected list.",
)
ABOVE_HEADINGS = Message(
    "list-above-headings",
    "error",
    "{file}, line {line}: a container stands above the heading row.",
    "Move the heading row to the top of the list.",
)
UNIT_INFERRED = Message(
    "list-unit-inferred",
    "warning",
    "{file}: the masses under “{heading}” have no unit. From their size, they were read as {unit}.",
    "Compare the total mass with the terminal's. If they are pounds, choose that with --mass-unit lb.",
)
UNIT_FROM_TITLE = Message(
    "list-unit-from-title",
    "warning",
    "{file}: the masses under “{heading}” were read as {unit}, as the text above the headings says.",
    "Compare the total mass with the terminal's.",
)
SUM_TAKEN = Message(
    "list-sum-taken",
    "warning",
    "{file}: “{other}” was read as the gross mass, since it is “{heading}” and the tare together.",
    "Compare the total mass with the terminal's.",
)
HEAVIER_UNUSED = Message(
    "list-heavier-unused",
    "warning",
    "{file}: “{heading}” was read as the gross mass, as was chosen, though “{other}” gives greater masses.",
    "Compare the total mass with the terminal's.",
)
UNIT_OVERRULED = Message(
    "list-unit-overruled",
    "warning",
    "{file}: the masses under “{heading}” were read as {unit}, as was chosen, though the list says otherwise.",
    "Compare the total mass with the terminal's.",
)
MAYBE_NET = Message(
    "list-maybe-net",
    "warning",
    "{file}: “{heading}” was read as the gross mass, and the tare beside it was not added.",
    "Check that it includes the container's own mass.",
)
OTHER_SHEETS = Message(
    "list-other-sheets",
    "doubt",
    "{file}: only the sheet “{sheet}” was read. Containers are also listed on: {sheets}.",
    "Copy onto this sheet what belongs to the stow, or confirm that it holds all of it.",
)
SHEETS_UNREAD = Message(
    "list-sheets-unread",
    "warning",
    "{file}: only the sheet “{sheet}” was read. No containers were seen on: {sheets}.",
    "Check that they say nothing of the stow.",
)
COLUMN_SUSPECT = Message(
    "list-column-suspect",
    "doubt",
    "{file}: “{heading}” is not used, but may hold {what}, as in line {line} (“{text}”).",
    "Choose what it holds, with --column FIELD={letter}, or correct the list. Or confirm that it does not matter.",
)
TARE_ADDED = Message(
    "list-tare-added",
    "doubt",
    "{file}: “{heading}” seems to be the cargo's weight, since “{vgm}” exceeds it by a tare. Where the VGM is "
    "blank, the box's tare or the greatest such difference was added (our assumption): line {lines}.",
    "Fill in the VGM, or confirm the masses.",
)
NET_BESIDE_VGM = Message(
    "list-net-beside-vgm",
    "doubt",
    "{file} does not show whether “{heading}” includes the tare. It was used where “{vgm}” is blank: line {lines}.",
    "Fill in the VGM. If it is the gross mass, choose it with --column mass_t={letter}. Or confirm that.",
)
SAID_TO_BE_NET = Message(
    "list-said-net",
    "doubt",
    "{file} says “{words}”, but “{heading}” was read as the gross mass.",
    "Add the tares, and delete those words. Or confirm that the masses include them.",
)
SEVERAL_SHIPS = Message(
    "list-several-ships",
    "doubt",
    "{file} names more than one ship: {ships}.",
    "Remove the rows that are for another ship, or confirm that all are on board.",
)

# The rest are gathered: {cases} is a count with the first few places.
TOTAL_DIFFERS = Message(
    "list-total",
    "not-assessed",
    "{file}: a total does not agree with the rows, so containers may be missing, in {cases}.",
    "Look for rows that are missing or were changed, then correct or remove the total.",
)
MASS_UNUSED = Message(
    "list-mass-unused",
    "not-assessed",
    "{file}: a mass that cannot be read, or that no container can have, was not used, in {cases}.",
    "Give the true gross mass as a number, and check the unit and the decimal mark.",
)
CELL_UNREADABLE = Message(
    "list-cell-unreadable",
    "not-assessed",
    "{file}: a cell that bears on the result is not understood, or contradicts another, in {cases}.",
    "Correct the cell. Over-height and overhang need a figure, with its unit in the cell or the heading.",
)
EXCESS_UNIT_ASSUMED = Message(
    "list-over-size-unit",
    "doubt",
    "{file}: an over-size has no unit. Up to 5 was read as metres, and more as centimetres (ours), in {cases}.",
    "Write the unit in the cell or the heading, or confirm the reading.",
)
EXCESS_TOO_SMALL = Message(
    "list-over-size-small",
    "doubt",
    "{file}: an over-size is under 5 cm, as if it were meant in another unit, in {cases}.",
    "Correct the figure or the unit, or confirm that it is so small.",
)
CLOSED_BOX_OVER_SIZE = Message(
    "list-over-size-closed",
    "doubt",
    "{file}: a remark gives an over-size, which was used, though the size code is of a closed box, in {cases}.",
    "Correct the size code or the remark, or confirm the over-size.",
)
HEIGHT_CONTRADICTED = Message(
    "list-height-contradicted",
    "doubt",
    "{file}: a box is called a high cube, but its size code's digit says it is lower. "
    "It was taken as 9'6\", in {cases}.",
    "Correct the size (45G1 is a 40 ft high cube, 42G1 is 8'6\"), or confirm the greater height.",
)
COUNT_DIFFERS = Message(
    "list-count",
    "doubt",
    "{file}: a title or a summary counts more containers than the list holds, in {cases}.",
    "Look for rows that are missing, or confirm that the list is whole.",
)
NOTE_OF_CARGO = Message(
    "list-note-of-cargo",
    "doubt",
    "{file}: a note gives a mass, which was not used, in {cases}.",
    "Enter what it says in the list or among the weights, or confirm that it does not matter.",
)
CELL_UNUSED = Message(
    "list-cell-unused",
    "warning",
    "{file}: a cell is not understood and was left out, in {cases}.",
    "Check it against the terminal's list. No force depends on it.",
)
SIZE_RESTORED = Message(
    "list-size-restored",
    "warning",
    "{file}: a size code that a spreadsheet had turned into a number was restored, in {cases}.",
    "Check the size, and format the column as text.",
)
NOTE_PASSED_OVER = Message(
    "list-note",
    "warning",
    "{file}: a note, a group's title or a summary was not read as a container, in {cases}.",
    "Check that it says nothing of the stow.",
)
CHOICE_OVERRULES = Message(
    "list-choice-overrules",
    "doubt",
    "{file}: the columns or unit that were chosen give {taken}, where its own headings give {said}.",
    "Read it again without that choice, or confirm that its headings are wrong.",
)
