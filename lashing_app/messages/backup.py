"""Backup and restore."""

from lashing_app.calc.messages import Message

NOT_A_BACKUP = Message(
    "backup-damaged",
    "error",
    "{file} is not a sound backup: {problem}.",
    "Use another copy of the backup. Nothing has been changed.",
)
NOT_REPLACED = Message(
    "backup-would-replace",
    "error",
    "{file} exists, and is not a backup.",
    "Choose another name for the backup.",
)
INSIDE_DATA = Message(
    "backup-inside-data", "error", "{file} is inside the data folder.", "Keep the backup on another drive."
)
NO_WAY_IN = Message(
    "restore-needs-sign-in",
    "error",
    "A restore needs an administrator, and none can sign in while that file is damaged.",
    "Close the program, give the folder {folder} another name and keep it. Then restore again.",
)
NOT_RESTORED = Message(
    "restore-failed",
    "error",
    "{folder} could not be replaced: {reason}.",
    "Close every copy of the program, free some space, and try again. The present data is unharmed.",
)
