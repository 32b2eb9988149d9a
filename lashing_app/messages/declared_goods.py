"""Dangerous goods as plans and lists declare them."""

from lashing_app.calc.messages import Message

UNREADABLE = Message(
    "plan-goods-unreadable",
    "doubt",
    "{file}: a detail of dangerous goods cannot be read, and is taken as unknown, in {cases}.",
    "Look it up in the manifest, and enter it for that item.",
)
CLASS_FROM_DATE = Message(
    "list-class-from-date",
    "doubt",
    "{file}: a spreadsheet has turned a class of dangerous goods into a date, read as day.month, in {cases}.",
    "Compare the class with the manifest: 1.4 and 4.1 are easily exchanged. Format the column as text.",
)
FLASHPOINT_SCALE = Message(
    "list-flashpoint-scale",
    "doubt",
    "{file}: other temperatures of this list are in °F, but a flashpoint with no unit is read as °C, in {cases}.",
    "Look it up in the manifest. Write the unit in the column's heading, as in Flashpoint (F), or in each cell.",
)
ROWS_JOINED = Message(
    "list-goods-rows-joined",
    "warning",
    "{file}: rows that only add dangerous goods are read as items of one container, in {cases}.",
    "If they are different containers, give each its own number and slot.",
)
