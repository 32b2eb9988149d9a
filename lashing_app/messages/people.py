"""Users, the log and departures."""

from lashing_app.calc.messages import Message

RECORDS_DAMAGED = Message(
    "records-damaged",
    "error",
    "{file} is damaged: {reason}.",
    "Restore the data folder from a backup, or move this file out of it and keep it; a new one is then begun.",
)
RECORDS_TOO_LARGE = Message(
    "records-too-large",
    "error",
    "{file} is larger than {limit_mb} MB, which is the limit for a file of records.",
    "Move this file out of the data folder and keep it; a new one is then begun.",
)
RECORDS_BUSY = Message(
    "records-busy",
    "error",
    "{file} is in use by another program.",
    "Try again, or close the other program. Nothing has been changed.",
)
RECORDS_UNWRITABLE = Message(
    "records-unwritable",
    "error",
    "{file} cannot be written: {reason}.",
    "Free some space, and check that you may write to the folder. Nothing has been changed.",
)
SIGN_IN_NEEDED = Message(
    "sign-in-needed",
    "error",
    "To {deed}, you must be signed in as {roles}.",
    "Sign in. Where there is no terminal to ask on, set LASHING_APP_USER and LASHING_APP_PASSWORD.",
)
ROLE_NEEDED = Message(
    "role-needed",
    "error",
    "To {deed}, you must be {roles}, and {name} is not.",
    "Sign in as someone who is. An administrator can give the role with: lashing-app user roles NAME ROLE",
)
NO_TERMINAL = Message(
    "no-terminal",
    "error",
    "There is no terminal to ask for {what} on.",
    "Run the command in a terminal, or set {variable}.",
)
NO_USERS = Message(
    "no-users",
    "error",
    "This computer has no users yet.",
    "Create the first administrator with: lashing-app user add NAME",
)
USERS_LOST = Message(
    "users-lost",
    "warning",
    "A ship is installed here, but the list of users is gone. Creating a new administrator is logged, and moves "
    "the installed ships to {folder}, where they no longer count as installed.",
    "Restore users.db from a backup if you can. Otherwise install each ship again, and have it verified.",
)
USERS_EXIST = Message(
    "users-exist", "error", "This computer already has an administrator.", "Ask them to add you as a user."
)
WRONG_PASSWORD = Message(
    "wrong-password",
    "error",
    "The name or the password is wrong.",
    "Try again. An administrator can set a new password; if none can sign in, use the recovery code.",
)
WRONG_CODE = Message(
    "wrong-recovery-code",
    "error",
    "The recovery code is wrong, or has been used.",
    "Each code works once. Use the newest one from the ship's safe.",
)
TOO_MANY_TRIES = Message(
    "too-many-tries", "error", "There have been too many failed attempts.", "Wait {seconds} s and try again."
)
BAD_NAME = Message(
    "user-name",
    "error",
    "A user's name must have 1 to {most} characters that can be printed.",
    "Choose another name.",
)
NAME_TAKEN = Message("user-exists", "error", "There is already a user named {name}.", "Choose another name.")
NO_SUCH_USER = Message("user-unknown", "error", "There is no user named {name}.", "The users are: {known}.")
WEAK_PASSWORD = Message(
    "password-weak",
    "error",
    "A password must have at least {least} characters, and must not be the user's name.",
    "Choose another. A few unrelated words make a good one.",
)
BAD_ROLES = Message("user-roles", "error", "{problem}.", "Give one or more of: {known}.")
LAST_ADMINISTRATOR = Message(
    "last-administrator",
    "error",
    "{name} is the only administrator.",
    "Make another user an administrator first.",
)
REASON_NEEDED = Message(
    "reason-needed",
    "error",
    "The condition is not a clear pass: {why}. It can be accepted only with the master's reason.",
    "Correct it, or give the reason (--reason on the command line). It is logged and printed.",
)
_KEEP_THE_LOG = "Keep a copy of the data folder as it is, and tell the master and the company."
LOG_CHANGED = Message(
    "log-changed", "error", "Entry {number} of the log has been changed or inserted.", _KEEP_THE_LOG
)
LOG_UNCHAINED = Message(
    "log-unchained",
    "error",
    "Entry {number} of the log does not follow from the one before: one of them was replaced or inserted.",
    _KEEP_THE_LOG,
)
LOG_GAP = Message("log-gap", "error", "The log lacks {entries}.", _KEEP_THE_LOG)
LOG_END = Message("log-end", "error", "The log is not as it was left: {problem}.", _KEEP_THE_LOG)
LOG_WAS_BROKEN = Message(
    "log-was-broken",
    "error",
    "Entry {number} records that the log was found broken: {problem}.",
    _KEEP_THE_LOG,
)
LOG_COPY = Message(
    "log-copy",
    "error",
    "The copy of the condition that was accepted in entry {number} of the log {problem}: {file}.",
    f"{_KEEP_THE_LOG} A backup may hold the true copy, under the same name.",
)
