"""The program itself."""

from lashing_app.calc.messages import Message

FAULT = Message(
    "program-fault",
    "error",
    "The program met a fault of its own: {error}.",
    "Save the condition, and send it with this message to the software's supplier. Do not rely on this result.",
)
NO_AUTOSAVE = Message(
    "autosave-failed",
    "warning",
    "Your edits are not protected against a power cut: {error}",
    "Save the condition now, to a folder with free space.",
)
RECOVERED = Message(
    "recovered",
    "warning",
    "The program did not close last time. This is the work as it was at {time}.",
    "Check it and save it.",
)
RECOVERABLE = Message(
    "recoverable",
    "warning",
    "The program did not close last time, and left unsaved work from {time}.",
    "Press Recover to open it. It is kept until you do.",
)
NO_DISPLAY = Message(
    "no-display",
    "error",
    "There is no screen to open the window on.",
    "Start it from a desktop, or use: lashing-app check PLAN --ship SHIP",
)
NO_QT = Message(
    "window-libraries",
    "error",
    "The window's libraries cannot be loaded: {error}.",
    "Run installer/setup.sh, which installs or names the system packages that they need.",
)
NOT_PRINTED = Message(
    "printer-failed",
    "error",
    "The printer did not take the report.",
    "Check the printer, or save the report as PDF.",
)
SHIP_UNAVAILABLE = Message(
    "ship-unavailable",
    "warning",
    "This condition was made for {wanted}, whose data cannot be opened. It is shown on {ship}.",
    "Choose the right ship in the Ship menu before you rely on the result.",
)
OTHER_DATA = Message(
    "ship-other-data",
    "warning",
    "This condition was saved with the ship data “{saved}”. It is shown on “{used}”.",
    "Read the result afresh. The Ship menu chooses other data.",
)
SHIP_RENEWED = Message(
    "ship-renewed",
    "warning",
    "The installed data of {ship} has changed since it was opened. It is now: {mark}.",
    "Read the result afresh.",
)
IRREPLACEABLE = Message(
    "file-irreplaceable",
    "error",
    "{file} is a signing key, a signed ship or a database, and would be overwritten.",
    "Choose another name for the output.",
)
NOT_DONE = Message(
    "field-holds-up",
    "error",
    "Not {done}, because a field holds a value that was refused: {reason}",
    "Correct it, or press Esc in it.",
)
FIELD_REFUSED = Message(
    "field-refused",
    "error",
    "A field holds a value that was refused: {reason}",
    "Correct it, or press Esc in it.",
)
PASSWORDS_DIFFER = Message(
    "passwords-differ", "error", "The two passwords differ.", "Type the same one twice."
)
PARTIAL_CHECK = Message(
    "partial-check",
    "warning",
    "Only some subjects are being checked.",
    "This is no check for departure.",
)
NEEDS_WHOLE_CHECK = Message(
    "needs-whole-check",
    "error",
    "{what} needs every subject checked, and only some are.",
    "Choose Ship > Check all subjects, and try again.",
)
CHANGED_MEANWHILE = Message(
    "changed-meanwhile",
    "error",
    "The ship's data or the condition has changed since this was shown.",
    "Cancel, read the result afresh, and try again.",
)
SHIP_READ_AGAIN = Message(
    "ship-read-again",
    "warning",
    "The folder of {ship} has changed on disk, and has been read again.",
    "Read the result afresh.",
)
SHIP_UNREADABLE = Message(
    "ship-folder-changed",
    "not-assessed",
    "The folder of {ship} has changed on disk and cannot be read, so these figures are of her earlier data. {problem}",
    "Mend the folder; it is then read again.",
)
NO_SHIP = Message(
    "no-ship-chosen", "not-assessed", "No ship has been chosen.", "Take yours under Ship > Choose."
)
ON_DEMONSTRATION = Message(
    "on-demonstration-ship",
    "warning",
    "{file} names no ship, and is shown on {ship}, who is invented. The result says nothing of your own ship.",
    "Take her under Ship > Choose, or use Ship > Install a ship.",
)
