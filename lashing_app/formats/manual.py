"""The operation manual's chapters, from the Markdown that comes with the program."""

import re
from pathlib import Path
from typing import NamedTuple

from lashing_app.bundled_data import bundled
from lashing_app.formats.files import read_bytes


class Chapter(NamedTuple):
    title: str
    markdown: str
    file: str
    """By which the others link to it."""


def manual_folder() -> Path:
    return bundled("docs", "manual")


def chapters() -> list[Chapter]:
    """In the order in which the manual's index links to them."""
    links = re.findall(r"\[(.+?)\]\((.+?\.md)\)", _text(manual_folder() / "README.md"))
    return [Chapter(title, _text(manual_folder() / name), name) for title, name in links]


def reference_page(name: str) -> str | None:
    """The Markdown of a page beside the manual, such as ship-data.md. None if no such page comes with the program."""
    pages = {path.name: path for path in manual_folder().parent.glob("*.md")}
    return _text(pages[name]) if name in pages else None


def _text(path: Path) -> str:
    return re.sub(r"<!--.*?-->\n", "", read_bytes(path).decode())
