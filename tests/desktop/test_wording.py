"""The window gives every cure in its own terms, and the menus and pages that a cure names exist."""

import ast
import re
import sys
from pathlib import Path
from string import Formatter

import lashing_app
from lashing_app.calc.messages import Message
from lashing_app.desktop.commands import PATHS
from lashing_app.desktop.ship_editor.pages import PAGES
from lashing_app.desktop.wording import TERMINAL_TERMS, cures, in_window
from lashing_app.messages import PACKAGES, catalogue, voyage_files

PACKAGE = Path(lashing_app.__file__).parent
SOURCES = {
    path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")
}
BEYOND_THE_WINDOW = ("cli/", "messages/", "calc/messages/", "ship_setup/hydrostatics/", "desktop/wording/")
OF_THE_TERMINAL = re.compile(r"(?<![\w-])--[a-z]|lashing-app [a-z]|command line|LASHING_APP")
FAULT_IS_IN_THE_FILE = {
    "settings-syntax",
    "table-centres-assumed",
    "tank-free-surface-remark",
    "hold-levels-as-depths",
    "accelerations-for-other-stacks",
    "tests-folder-empty",
    "reference-heading",
    "reference-empty",
    "ship-hold-share-zero",
    "goods-list-codes-unread",
}
"""The user must open that file, or name it, so the message may speak of files, keys and headings."""


def filled(template):
    fields = {"flag": "--tanks", "options": "--column slot=A"}
    return "".join(
        fixed + (fields.get(name, "X") if name else "") for fixed, name, *_ in Formatter().parse(template)
    )


def messages_of_the_window():
    """All but those that only the command line's own modules use."""
    catalogue()
    reach = "\n".join(text for name, text in SOURCES.items() if not name.startswith(BEYOND_THE_WINDOW))
    used = set(re.findall(r"\b[A-Z][A-Z_0-9]+\b", reach))
    for name, module in list(sys.modules.items()):
        if name.startswith(PACKAGES) and name.rpartition(".")[2] not in ("command_line", "hull_shape"):
            yield from (own for key, own in vars(module).items() if isinstance(own, Message) and key in used)


def test_no_message_speaks_in_the_terminals_terms():
    shown = {own.code: in_window(filled(f"{own.text} {own.action}")) for own in messages_of_the_window()}
    assert len(shown) > 600
    assert {code: text for code, text in shown.items() if OF_THE_TERMINAL.search(text)} == {}
    assert {code for code, text in shown.items() if TERMINAL_TERMS.search(text)} == FAULT_IS_IN_THE_FILE


def test_no_sentence_outside_the_catalogue_does():
    left = []
    for name, source in SOURCES.items():
        if (
            name.startswith(("desktop/", "present/"))
            and "wording" not in name
            and OF_THE_TERMINAL.search(source)
        ):
            nodes = list(ast.walk(ast.parse(source)))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            texts = (n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings)
            sentences = (text for text in texts if isinstance(text, str) and text.count(" ") > 2)
            left += filter(OF_THE_TERMINAL.search, map(in_window, sentences))
    assert left == []


def test_each_rewording_takes_effect_also_inside_another_text():
    pairs = [(own.action, cure) for own, cure in cures.CURES.items()] + [*cures.PHRASES.items()]
    pairs += [(own.text, text) for own, text in cures.TEXTS.items()]
    for template, instead in pairs:
        assert in_window(f"In a.csv: {filled(template)}\nNext.") == f"In a.csv: {filled(instead)}\nNext."
    assert "lashing-app voyage FILE" in voyage_files.NOT_ONE_PLAN.finding(file="a").action


def test_the_menus_and_pages_that_are_named_exist():
    known = [*PATHS, *(f"Ship > Edit ship data > {page.title}" for page in PAGES)]
    a_path = re.compile("|".join(map(re.escape, sorted(known, key=len, reverse=True))))
    texts = [*cures.CURES.values(), *(own.action for topic in catalogue().values() for own in topic)]
    assert sum(" > " in text for text in texts) > 30
    assert [text for text in texts if " > " in a_path.sub("", text)] == []
