"""The sections of a STAF file, each as records with named cells."""

import csv
import difflib
import re

from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.formats.files import decode
from lashing_app.formats.tabular.numbers import typed_number
from lashing_app.messages import drafting as messages

MOST_LINES, MOST_MB, LONGEST_LINE = 200_000, 20, 5_000
"""Several times what the largest ship needs, with a line for every slot."""
SECTIONS = ("SHIP", "SECTION", "STACK", "TIER", "SLOT", "LID")

_SHIP = re.compile(r'^[ \t"]*\*SHIP\b', re.MULTILINE | re.IGNORECASE)
_SECTION = re.compile(r'[\s"]*\*([A-Za-z][\w ]*)[\s",;|]*')
_NO_VALUE = ("", "-", "%")
"""In a stack, % stands for the value of its section."""
_OPTIONAL = ("ACCEPTS #", "STACK WT #", "LCG #", "MAX HT", "MAX HEIGHT", "REEFER TYPE", "BULKHEAD LCG")
"""Columns that may be absent, so that a misspelt one would lose a limit unnoticed. # is a length."""
_FLAGS = {"Y": True, "YES": True, "N": False, "NO": False}


@frozen_value
class StafRecord:
    file: str
    line: int
    cells: dict[str, str]

    def text(self, column: str) -> str:
        """In capitals; empty where the profile gives nothing."""
        text = self.cells.get(column, "").upper()
        return "" if text in _NO_VALUE else text

    def error(self, problem: str) -> InputError:
        return messages.BAD_STAF.error(file=self.file, line=self.line, problem=problem)

    def fault(self, column: str, wanted: str) -> InputError:
        if column not in self.cells:
            return self.error(f"the heading above it has no column {column}")
        return self.error(f"{column} is “{self.cells[column][:40]}”, but it must be {wanted}")

    def unsupported(self, what: str, cure: str) -> InputError:
        return messages.UNSUPPORTED_STAF.error(file=self.file, line=self.line, what=what, cure=cure)

    def number(self, column: str, least: float, most: float) -> float | None:
        if not (text := self.text(column)):
            return None
        # No figure of a profile reaches a thousand, so a point or a comma is a decimal mark.
        value = typed_number(text)
        if value is None or not least <= value <= most:
            raise self.fault(column, f"a number between {least:g} and {most:g}")
        return value

    def whole(self, column: str, least: int, most: int) -> int:
        value = self.number(column, least, most)
        if value is None or not value.is_integer():
            raise self.fault(column, "a whole number")
        return int(value)

    def flag(self, column: str) -> bool | None:
        if (text := self.text(column)) and text not in _FLAGS:
            raise self.fault(column, "Y or N")
        return _FLAGS.get(text)

    def choice(self, column: str, *known: str) -> str:
        if (text := self.text(column)) not in known:
            raise self.fault(column, " or ".join(known))
        return text


def looks_like_staf(data: bytes) -> bool:
    try:
        return bool(_SHIP.search(decode(data[:8192], "")))
    except InputError:
        return False


def read_sections(data: bytes, file: str) -> dict[str, list[StafRecord]]:
    if len(data) > MOST_MB * 1_000_000:
        raise messages.NOT_STAF.error(file=file, problem=f"no ship needs more than {MOST_MB} MB")
    text = decode(data, file).replace("\u00a0", " ").replace("\u200b", "")
    if not _SHIP.search(text[:8192]):
        raise messages.NOT_STAF.error(file=file, problem="it does not start with *SHIP")
    if text.count("\n") > MOST_LINES:
        raise messages.NOT_STAF.error(file=file, problem=f"no ship needs more than {MOST_LINES:,} lines")
    sections = _sections(text, file)
    if "END" not in sections:
        raise messages.NOT_STAF.error(file=file, problem="it is cut short before *END")
    for name in ("SHIP", "SECTION", "STACK"):
        if not sections.get(name):
            raise messages.NOT_STAF.error(file=file, problem=f"it has nothing under *{name}")
    return sections


def _sections(text: str, file: str) -> dict[str, list[StafRecord]]:
    sections: dict[str, list[StafRecord]] = {}
    name, heading, separator = "", list[str](), "\t"
    for number, line in enumerate(text.split("\n"), 1):
        here, bare = StafRecord(file, number, {}), line.strip(' \t",;|')
        if start := _SECTION.fullmatch(line):
            name, heading = start[1].strip().upper(), []
            if name == "SHIP" and name in sections:
                raise here.unsupported("a second ship", "Put each ship in a file of her own.")
            sections.setdefault(name, [])
        elif bare and not bare.startswith("#") and name in SECTIONS:
            try:
                if bare.startswith("**"):
                    separator = max("\t;,|", key=line.count)
                    heading = _heading(_cells(line, separator, here), here)
                else:
                    sections[name].append(
                        _record(name, heading, _cells(line, separator, here, len(heading)), here)
                    )
            except InputError:
                if name != "LID":
                    raise
                sections[name].append(here)  # with no cells: the draft does without lids, and says so
    return sections


def _record(section: str, heading: list[str], cells: list[str], place: StafRecord) -> StafRecord:
    if not heading:
        raise place.error(f"*{section} has no heading line, which starts with **")
    if len(cells) != len(heading):
        raise place.error(f"it has {len(cells)} cells, but its heading has {len(heading)}")
    return StafRecord(place.file, place.line, dict(zip(heading, cells, strict=True)))


def _heading(cells: list[str], place: StafRecord) -> list[str]:
    heading = [" ".join(cell.strip("*").upper().replace("_", " ").split()) for cell in cells]
    if len(set(heading)) < len(heading):
        raise place.error("the heading names a column twice")
    for column in heading[:100]:
        form = re.sub(r"\b\d\d$", "#", column[:40])
        if form not in _OPTIONAL and difflib.get_close_matches(form, _OPTIONAL, n=1, cutoff=0.82):
            raise place.error(f"the column “{column[:40]}” is not known, but looks like a misspelt one")
    return heading


def _cells(line: str, separator: str, place: StafRecord, least: int = 0) -> list[str]:
    """Without the empty cells that a spreadsheet adds to make all lines equally long."""
    if len(line) > LONGEST_LINE:
        raise place.error(f"it has more than {LONGEST_LINE:,} characters")
    try:
        reader = csv.reader([line], delimiter=separator, skipinitialspace=True)
        cells = [cell.strip() for cell in next(reader)]
    except csv.Error as error:
        raise place.error(str(error)) from error
    while len(cells) > least and not cells[-1]:
        cells.pop()
    return cells
