"""What a spare column seems to hold, by its values."""

import re

from lashing_app.formats.container_list import headings, values
from lashing_app.formats.container_list.masses import UNITS
from lashing_app.formats.container_list.over_size import is_open
from lashing_app.formats.container_list.spare.column import SpareColumn, is_reefer
from lashing_app.formats.tabular.units import Unit, split_number

_GROSS_MASSES_T = 1.5, 36.5
_CLASS = r"(?:1\.[1-6][a-s]?|2\.[123]|4\.[123]|[56]\.[12]|[3789])"
_CLASSES = re.compile(rf"(?i){_CLASS}(?:[,;/+( ]+{_CLASS}\)?)*(?:[/ ]+(?:un ?)?\d{{4}})?")


def are_masses_for_references(column: SpareColumn) -> bool:
    """Under a heading such as VGM ref. Numbers that were issued one after another lie close together."""
    if not (
        column.filled and headings.is_reference(column.heading) and headings.speaks_of_mass(column.heading)
    ):
        return False
    for unit in UNITS["kg"], UNITS["t"]:
        if column.within(*_GROSS_MASSES_T, "t", unit):
            figures = [
                t / unit.factor for cell in column.sample for t in column.figures(cell.text, "t", unit)
            ]
            most_step = 20 if unit == UNITS["kg"] else 1
            return not 0 < max(figures) - min(figures) <= most_step * (len(column.filled) - 1)
    return False


def holds_temperatures(column: SpareColumn) -> bool:
    if any(column.within(-100, 100, base, Unit("t", 1)) for base in ("c", "f", "deg")):
        return True
    signed = any(cell.text.startswith(("-", "+", "−")) for cell in column.sample)
    singled_out = signed or all(is_reefer(cell.box) for cell in column.cells)
    return singled_out and column.within(-70, 90, "c", Unit("c", 1)) and (signed or column.sparse)


def holds_goods(column: SpareColumn) -> bool:
    if column.mostly(_CLASSES.fullmatch):
        return True
    return column.mostly(lambda text: re.fullmatch(r"0[0-5]\d\d|[12]\d{3}|3[0-5]\d\d", text)) and (
        column.sparse or not column.mostly(lambda text: text.endswith("0"))
    )


def holds_excesses(column: SpareColumn) -> bool:
    """Lengths by their unit, or figures for a few boxes only, or for open ones only."""
    if column.within(0.01, 6, "m", UNITS["t"]):
        return True
    singled_out = column.sparse or all(is_open(cell.box.size) for cell in column.cells)
    return singled_out and any(column.within(0.05, 6, "m", Unit("m", factor)) for factor in (1, 0.01, 0.001))


def holds_ratings(column: SpareColumn) -> bool:
    """Ratings are round figures, and few of them differ."""
    if len({cell.text for cell in column.sample}) > 5 or headings.speaks_of_mass(column.heading):
        return False
    round_kg = column.mostly(lambda text: split_number(text)[0].endswith("00"))
    return column.within(50, 300, "t", UNITS["kg" if round_kg and not column.mostly(_is_short) else "t"])


def holds_heights(column: SpareColumn) -> bool:
    def is_height(text: str) -> bool:
        return values.is_usual_height(values.height_of(text, column.unit)) and len(text) > 1 and text != "80"

    return column.mostly(is_height)


def _is_short(text: str) -> bool:
    return len(text) <= 3
