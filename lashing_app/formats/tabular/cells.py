"""A table's cells as text, whichever kind of file they came from."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from lashing_app.formats.tabular.units import plain

Line: TypeAlias = tuple[int, list[str]]
"""A row that is not blank, with its number in the file."""

INVISIBLE = " \t\n\r\u00a0\u200b\u202f\u3000\u200e\u200f"
UNCALCULATED = "#FORMULA"
"""Stands for a formula whose result was not saved."""
HEADING_WITHIN_ROWS = 40
MAX_CELLS = 2_500_000
MAX_CELLS_IN_ROW = 16_384
"""A spreadsheet may save every one of its columns, blank or not."""


class Numeral(str):
    """A workbook's number. Unlike the text 24.125, it cannot mean 24,125."""

    __slots__ = ()

    @classmethod
    def of(cls, value: float) -> "Numeral":
        return cls(f"{value:.15g}")


class Page(NamedTuple):
    """A text file's table, or one sheet of a workbook."""

    lines: list[Line]
    name: str = ""
    separator: str = ""
    """Only a text file has one."""
    hidden: bool = False
    hidden_lines: Sequence[int] = ()


def unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", plain(text)))


@lru_cache(maxsize=1024)
def key_of(heading: str) -> str:
    return re.sub(r"[\W_]", "", unaccented(heading).replace("%", "percent"))


def is_space_aligned(lines: Sequence[str]) -> bool:
    """Whether most lines are columns with only runs of spaces between them."""
    filled = [line for line in lines[:HEADING_WITHIN_ROWS] if line.strip()]
    return sum(len(re.split(" {2,}", line.strip())) > 2 for line in filled) > len(filled) / 2


def filled_in(cells: list[str]) -> tuple[str, ...]:
    return tuple(filter(None, cells))
