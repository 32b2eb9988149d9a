"""Signed ship data."""

from lashing_app.calc.messages import Message

_RESTORE = "Do not use it. Have an administrator install the approver's original file again."

ALTERED = Message(
    "store-altered",
    "error",
    "{file} is not as it was signed: it has been altered, damaged or cut short. No result can be given.",
    "Do not use it. Get the approver's original file, and have an administrator install it.",
)
SWAPPED = Message(
    "store-swapped",
    "error",
    "The installed data of {ship} has been replaced: it is not revision {revision} with key {key}, as installed.",
    _RESTORE,
)
GONE = Message("store-missing", "error", "The installed data of {ship} is missing from {file}.", _RESTORE)
NOT_A_STORE = Message(
    "store-not-a-store",
    "error",
    "{file} is not a signed ship file.",
    "Give the file that “lashing-app ship approve” made.",
)
UNKNOWN_TABLES = Message(
    "store-unknown-tables",
    "error",
    "{file} holds ship data that this release does not know: {names}.",
    "Install the release that the ship was approved with, or a newer one.",
)
NOT_INSTALLED = Message(
    "store-not-installed",
    "warning",
    "This signed file is not the one installed on this computer. Anyone could have signed it, so its results "
    "are NOT APPROVED.",
    "Compare the key's fingerprint with the approver's, then have an administrator install the file.",
)
REPLACED = Message(
    "store-replaced",
    "error",
    "The installed data of {ship} was replaced or removed after it was opened.",
    "Choose the ship again, and read the new result.",
)
APPROVAL_NEEDED_AGAIN = Message(
    "approval-needed-again",
    "warning",
    "Approval is needed again (An5-3): the ship was approved with calculation version {approved}, and this "
    "release has version {current}. Its results are NOT APPROVED.",
    "Have the ship approved with this release, or go back to the release that she was approved with.",
)
_REINSTALL = "Install the program again from its original package."
PROGRAM_ALTERED = Message(
    "calculation-altered",
    "error",
    "The program's files are not as they were released: {files}. Signed data cannot be used with them.",
    _REINSTALL,
)
PROGRAM_DIFFERS = Message(
    "calculation-differs",
    "not-assessed",
    "The program's files are not as they were released: {files}. Do not rely on this result.",
    _REINSTALL,
)
NO_CASES = Message(
    "store-no-test-conditions",
    "error",
    "{ship} is a ship folder, which has no stored test conditions.",
    "Give a signed file or an installed ship. “lashing-app ship approve” makes one from the folder.",
)
NOT_INSTALLED_HERE = Message(
    "ship-not-installed",
    "error",
    "No ship called “{ship}” is installed on this computer.",
    "“lashing-app ship list” shows those that are.",
)

_CONFIRM = (
    "Check with the approver that this is meant. An administrator can then confirm it, which is logged."
)
OTHER_KEY = Message(
    "install-other-key",
    "error",
    "{ship} is pinned to the key {pinned}, but this file is signed with another: {key}.",
    _CONFIRM,
)
OLDER_REVISION = Message(
    "install-older-revision",
    "error",
    "This file is revision {revision} of {ship}, older than revision {pinned}, which was installed last.",
    _CONFIRM,
)
OTHER_CONTENT = Message(
    "install-other-content",
    "error",
    "This file differs from the one of {ship} that was installed last, yet both are revision {revision}.",
    _CONFIRM,
)
OTHER_IMO = Message(
    "install-other-imo",
    "error",
    "This file has the IMO number {imo}, and would replace {ship} with the IMO number {pinned}.",
    _CONFIRM,
)

WOULD_REPLACE = Message(
    "approve-would-replace",
    "error",
    "{file} exists and is not a sound signed file of {ship}. It has not been changed.",
    "Choose another name for the output, and give --revision if this is not the ship's first.",
)
REVISION_NOT_NEWER = Message(
    "approve-revision",
    "error",
    "{file} holds revision {held}, which revision {revision} may not replace. It has not been changed.",
    "Leave out --revision to get the next one, or choose another name for the output.",
)
CASE_REFUSED = Message(
    "approve-test-condition",
    "error",
    "The test condition “{name}” cannot be computed on this ship, so nothing was signed.",
    "Correct it as the errors that follow say.",
)
NOTHING_TO_TEST = Message(
    "approve-no-test-conditions",
    "error",
    "A ship cannot be approved without test conditions (An4-1).",
    "Give a folder that holds at least one.",
)
STORE_TOO_LARGE = Message(
    "approve-too-large",
    "error",
    "The signed file would be larger than {limit_mb} MB, and could not be opened.",
    "Approve the ship with fewer or smaller test conditions.",
)

KEY_EXISTS = Message(
    "key-exists",
    "error",
    "{file} exists, and a key never replaces a file.",
    "Choose another name. Keep the old key: installed ships are pinned to it.",
)
NOT_A_KEY = Message(
    "key-unreadable",
    "error",
    "{file} is not a signing key, or it is damaged.",
    "Give the file that “lashing-app ship key” made, or its backup.",
)
WRONG_PASSPHRASE = Message(
    "key-passphrase-wrong",
    "error",
    "The passphrase does not open {file}.",
    "Type it again. If it is right, the file is damaged: use its backup.",
)
NO_PASSPHRASE = Message(
    "key-passphrase-missing",
    "error",
    "The key needs a passphrase, and none was given.",
    "Type one when asked, or set LASHING_APP_KEY_PASSPHRASE in a script.",
)
SHORT_PASSPHRASE = Message(
    "key-passphrase-short",
    "warning",
    "The passphrase has fewer than {least} characters, so whoever gets the file may guess it.",
    "For a real ship, make a key with a passphrase of several words.",
)
NOT_A_FOLDER = Message(
    "approve-not-a-ship-folder",
    "error",
    "{folder} is not a folder that holds ship.toml.",
    "Give the folder of the ship's data.",
)
NOT_CONFIRMED = Message(
    "install-not-confirmed",
    "error",
    "Nothing was installed.",
    "To accept this, run the command again with --confirm.",
)
UNEXPECTED_KEY = Message(
    "install-unexpected-key",
    "error",
    "{file} is signed with the key {key}, which is not the one that you gave: “{expected}”. Nothing was installed.",
    "Check all 64 digits against the approval papers. If they differ, ask the approver for the right file.",
)
KEY_DECLINED = Message(
    "install-key-declined",
    "error",
    "The key's fingerprint was not confirmed. Nothing was installed.",
    "Get the fingerprint from the approval papers or the approver, and install the file once it agrees.",
)
KEY_UNCONFIRMED = Message(
    "install-key-unconfirmed",
    "warning",
    "Nobody confirmed the key's fingerprint, since there is no terminal to ask on.",
    "Compare it with the approval papers. In a script, state it with --fingerprint.",
)
PIN_LOST = Message(
    "pin-lost",
    "error",
    "The log says that {ship} was installed, but pins.db does not know her.",
    "Restore a backup, or have an administrator install the approver's original file again.",
)
CASES_TOO_LARGE = Message(
    "store-too-large",
    "error",
    "{file} is past the limits of a signed file: {count:,} test conditions, which unpack to {total_mb} MB in all "
    "and {each_mb} MB for one condition or its results.",
    "Have the ship approved with fewer or smaller test conditions.",
)
