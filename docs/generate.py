"""Write the manual's lists from the program, and with --pictures its screenshots: python -m docs.generate"""

import string
import sys
from pathlib import Path

from lashing_app.calc.messages import Message
from lashing_app.desktop.commands import MENUS
from lashing_app.desktop.wording import in_window
from lashing_app.messages import catalogue

MANUAL = Path(__file__).parent / "manual"
_GENERATED = "<!-- Written by python -m docs.generate -->"
_ABOUT_MENUS = "Alt with a menu's underlined letter opens it. What a ship has no use for is left out."
_KINDS = {
    "error": "Refused",
    "exceeded": "Exceeded",
    "not-assessed": "Not assessed",
    "doubt": "Doubt",
    "warning": "Warning",
}


def keys() -> str:
    lines = [_GENERATED, "# Menus and keys", "", _ABOUT_MENUS]
    for menu, commands in MENUS.items():
        lines += ["", f"## {menu}", "", "| Command | Key | What it does |", "|---|---|---|"]
        lines += [f"| {command.text} | {', '.join(command.keys)} | {command.does} |" for command in commands]
    return "\n".join(lines).replace("&", "") + "\n"


def messages() -> str:
    lines = [
        _GENERATED,
        "# Errors and warnings",
        "",
        "Refused input gives no result. Exceeded fails the condition, and Not assessed stops a pass. So does a",
        "Doubt, until it is corrected or confirmed; a slight one is only a Warning, which leaves the verdict as it is.",
        "The program fills in what stands between ‹ and ›. These are the window's words; the command line names",
        "its own options instead.",
    ]
    for subject, own in sorted(catalogue().items()):
        lines += ["", f"## {subject}", "", "| Code | Kind | Message | What to do |", "|---|---|---|---|"]
        lines += map(_row, own)
    return "\n".join(lines) + "\n"


def _row(message: Message) -> str:
    return (
        f"| {message.code} | {_KINDS[message.severity]} | {_shown(message.text)} | {_shown(message.action)} |"
    )


def _shown(template: str) -> str:
    parts = string.Formatter().parse(template)
    text = in_window("".join(plain + (f"‹{_field(name)}›" if name else "") for plain, name, _, _ in parts))
    return " ".join("".join(f"\\{c}" if c in "|*_<[`\\" else c for c in text).split())


def _field(name: str) -> str:
    """Without the record that it belongs to, or its unit."""
    return name.split(".")[-1].split("_")[0]


LISTS = {"keys.md": keys, "messages.md": messages}

if __name__ == "__main__":
    for name, write in LISTS.items():
        (MANUAL / name).write_text(write(), encoding="utf-8", newline="\n")
    if "--pictures" in sys.argv:
        from docs.screenshots import take_all

        take_all(MANUAL / "pictures")
