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
BACKUP_TOO_LARGE = Message(
    "backup-too-large",
    "error",
    "{file} is past the limits of a backup: {count:,} files, {total_mb:,} MB in all, and {each_mb} MB for one.",
    "Nothing has been changed. Check that this is the right file, and that the data folder holds only the "
    "program's own files. If it does, copy the folder itself.",
)
RECORDS_LOST = Message(
    "records-lost",
    "error",
    "The {what} that were kept in {file} are gone.",
    "Restore a backup, or put that file back from one.",
)
_MEND = "Mend what is named above, or restore an earlier backup."
KEPT_FROM_DAMAGE = Message(
    "backup-kept",
    "error",
    "The data folder is damaged, so the earlier backup {file} has not been replaced.",
    f"{_MEND} To keep the data as it is, back it up under a new name.",
)
HOLDS_DAMAGE = Message(
    "backup-holds-damage",
    "error",
    "{file} was written, but it holds the data folder's damage.",
    f"Keep your earlier backups. {_MEND}",
)
HOLDS_MORE = Message(
    "backup-holds-more",
    "error",
    "{file} holds log entries that this data folder lacks, so it has not been replaced.",
    "If this computer's data was lost, restore that backup. Otherwise choose another name.",
)
WOULD_SPOIL = Message(
    "restore-would-spoil",
    "error",
    "{file} was made from damaged data, and the present data is sound. Nothing has been changed.",
    "Use another backup. To restore this one all the same, first give the folder {folder} another name.",
)
