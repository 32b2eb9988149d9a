"""Test conditions and their verification."""

from lashing_app.calc.messages import Message

NO_TEST_CONDITIONS = Message(
    "tests-folder-empty",
    "error",
    "{folder} holds no test condition.",
    "Put one saved condition in each file, or a BAPLIE with its voyage in NAME.toml beside it.",
)
SAME_NAME = Message(
    "test-condition-name-twice",
    "error",
    "{first} and {second} in {folder} would both be the test condition {name}.",
    "Rename or remove one of them.",
)
NO_STORED_RESULT = Message(
    "test-result-missing",
    "error",
    "The test condition {name} has no stored result: {file} is missing.",
    "Restore the file, or install the program again.",
)
RESULT_WITHOUT_CONDITION = Message(
    "test-condition-missing",
    "error",
    "{file} is the result of a test condition that is missing.",
    "Restore the condition's file, or install the program again.",
)
BAD_STORED_RESULT = Message(
    "test-result-unreadable",
    "error",
    "{file} is not a test condition's stored result: {problem}.",
    "Restore the file, or install the program again.",
)
NOTHING_TO_VERIFY = Message(
    "nothing-to-verify",
    "error",
    "{ship} has no test conditions with stored results.",
    'Sign her data with "lashing-app ship approve", and verify the file that it writes.',
)
NOT_A_REFERENCE = Message(
    "reference-heading",
    "error",
    "{file} has no heading that names reference results.",
    "Save it as CSV with the columns condition, place, quantity and value, or with slot and forces such "
    "as racking_kn.",
)
EMPTY_REFERENCE = Message(
    "reference-empty",
    "error",
    "{file} holds no value to compare.",
    "Give each result a line under the heading, with forces in columns such as racking_kn.",
)
AMBIGUOUS_REFERENCE = Message(
    "reference-ambiguous",
    "error",
    "{file}, line {line}: these results fit several test conditions: {names}.",
    'Give the test condition\'s name on every line, in a column headed "condition".',
)
STORED_RESULT_DIFFERS = Message(
    "verification-differs",
    "exceeded",
    "Test condition {name} does not agree with its stored result (An6). {detail}",
    "Do not rely on this installation. Install the approved release, or have the ship approved again.",
)
REFERENCE_DIFFERS = Message(
    "reference-differs",
    "exceeded",
    "Test condition {name} does not agree with the reference (An6). {detail}",
    "Check that the reference has the same stow, voyage, places and units. If so, tell the society and "
    "the program's supplier.",
)
NOT_KEPT = Message(
    "verification-not-kept",
    "warning",
    "This verification was not {what} on this computer. {reason}",
    "Keep the printed report. Free space in the data folder or make it writable, then verify again.",
)
NEVER_VERIFIED = Message(
    "verification-never-run",
    "warning",
    "The test conditions of {ship}, revision {revision}, have never been run on this computer.",
    "Run the test conditions, and keep the report for the surveyor.",
)
LAST_FAILED = Message(
    "verification-last-failed",
    "warning",
    "The test conditions of {ship} did not agree when they were run on {date}.",
    "Do not rely on this installation until the cause is found and they agree, with the reference if one was used.",
)
REFERENCE_STILL_DIFFERS = Message(
    "verification-reference-stands",
    "warning",
    "The run with a reference on {date} did not agree. This run had none, and does not settle that.",
    "Find the cause, and verify against the reference again. Until then every result carries a warning.",
)
YEARLY_CHECK = Message(
    "verification-due",
    "warning",
    "The yearly check of {ship}'s test conditions (UR C6.7) {tense} due on {date}.",
    "Run the test conditions, and keep the report for the surveyor.",
)
DATED_AHEAD = Message(
    "verification-dated-ahead",
    "warning",
    "The last run of {ship}'s test conditions is dated {date}, which is in the future.",
    "Set this computer's clock, then run the test conditions again.",
)
KEPT_UNREADABLE = Message(
    "verification-record-damaged",
    "error",
    "The kept record of this verification is damaged, so it cannot be printed again.",
    "Use the paper that was signed then, or run the test conditions again.",
)
HISTORY_UNREADABLE = Message(
    "verifications-unreadable",
    "warning",
    "It is not known when the test conditions of {ship} were last run. {reason}",
    "Find the date on the last printed report, or run the test conditions again.",
)
HISTORY_LOST = Message(
    "verifications-lost",
    "warning",
    "It is not known whether the test conditions of {ship} agreed: no run is kept, and the log is broken.",
    "Run the test conditions, with the reference if one was used.",
)
EARLIER_CALCULATION = Message(
    "verification-earlier-calculation",
    "warning",
    "This verification was made against an earlier calculation: the results were stored by version {stored}, and "
    "this release has version {current}. Only the stored values were compared, computed with version {stored}'s "
    "choices, and a stricter verdict agrees. Verdicts that are stricter: {stricter}.",
    "Have the ship approved again as a new revision, which stores this release's results.",
)
DOUBTED_SINCE = Message(
    "verification-doubted-since",
    "warning",
    "These test conditions passed when they were signed, and this release doubts their input or the ship's data: "
    "{names}. That alone is no disagreement, and their values were compared as stored.",
    "Check one of them to see the doubt, and settle it in the ship's next revision.",
)
