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

    def text(name: str) -> str:
        return re.sub(r"<!--.*?-->\n", "", read_bytes(manual_folder() / name).decode())

    links = re.findall(r"\[(.+?)\]\((.+?\.md)\)", text("README.md"))
    return [Chapter(title, text(name), name) for title, name in links]
