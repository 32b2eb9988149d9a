"""For each thing that a spare column may hold, the cells that say something else than what was read."""

import re
from collections.abc import Iterator

from lashing_app.calc.model.size import size_of, standard_code
from lashing_app.formats.container_list import columns, phrases, values
from lashing_app.formats.container_list.masses import GREATEST_T, UNITS
from lashing_app.formats.container_list.spare.column import ROUNDING_T, SAME_HEIGHT_M, SpareCell, SpareColumn
from lashing_app.formats.tabular.units import Unit, unit_of

_STANDARD_RATING_T = 192.0


def heavier(column: SpareColumn) -> Iterator[SpareCell]:
    """None if, in some unit, the column repeats the masses that were read."""

    def excess_t(cell: SpareCell, unit: Unit) -> float | None:
        masses_t = [mass_t for mass_t in column.figures(cell.text, "t", unit) if mass_t <= GREATEST_T]
        return max(masses_t) - (cell.box.mass_t or 0.0) if masses_t else None

    units = column.mass_units or list(UNITS.values())
    for unit in units:
        excesses_t = (excess_t(cell, unit) for cell in column.cells)
        if all(found_t is not None and abs(found_t) <= ROUNDING_T for found_t in excesses_t):
            return
    for cell in column.cells:
        if any((excess_t(cell, unit) or 0.0) > ROUNDING_T for unit in units):
            yield cell


def round_loads(column: SpareColumn) -> Iterator[SpareCell]:
    """Whole tonnes for a few boxes that carry others, where they are not the box's own mass."""
    for cell in column.cells:
        found_t = [t for unit in column.mass_units for t in column.figures(cell.text, "t", unit)]
        own = any(abs(t - (cell.box.mass_t or 0.0)) <= ROUNDING_T for t in found_t)
        if not own and any(round(t, 6).is_integer() for t in found_t) and column.is_loaded(cell.box):
            yield cell


def overloaded(column: SpareColumn) -> Iterator[SpareCell]:
    for cell in column.cells:
        found_t = [t for unit in ("t", "kg") for t in column.figures(cell.text, "t", UNITS[unit])]
        if any(10 <= limit_t < (cell.box.mass_t or 0.0) - ROUNDING_T for limit_t in found_t):
            yield cell


def weaker(column: SpareColumn) -> Iterator[SpareCell]:
    for cell in column.cells:
        found_t = [
            t for unit in ("t", "kg") for t in column.figures(cell.text, "t", UNITS[unit]) if 1 <= t < 1000
        ]
        if not found_t or min(found_t) < (cell.box.stacking_rating_t or _STANDARD_RATING_T):
            yield cell


def higher(column: SpareColumn) -> Iterator[SpareCell]:
    for cell in column.cells:
        box, height_m = cell.box, values.height_of(cell.text, column.unit)
        read_m = box.height_m or (box.size and box.size.height_m) or 0.0
        if height_m is None or height_m > read_m + box.over_height_m + SAME_HEIGHT_M:
            yield cell


def not_high_cubes(column: SpareColumn) -> Iterator[SpareCell]:
    return (cell for cell in column.cells if not values.says_high_cube(cell.box.size_type))


def not_over_size(column: SpareColumn) -> Iterator[SpareCell]:
    return (
        cell for cell in column.cells if not (cell.box.over_size and cell.text.casefold() in values.FLAGS)
    )


def not_live(column: SpareColumn) -> Iterator[SpareCell]:
    return (cell for cell in column.cells if cell.box.temperature_c is None and columns.has_digit(cell.text))


def other_goods(column: SpareColumn) -> Iterator[SpareCell]:
    for cell in column.cells:
        read = {
            part
            for item in cell.box.goods_items
            for part in (item.imdg_class, item.un_number, *item.subsidiary)
        }
        said = re.findall(r"\d{4}|\d(?:\.\d[A-Z]?)?", cell.text)
        marked = values.FLAGS.get(cell.text.casefold()) or phrases.GOODS.search(cell.text)
        if not read.issuperset(said) or (marked and not read):
            yield cell


def other_sizes(column: SpareColumn) -> Iterator[SpareCell]:
    for cell in column.cells:
        box, text = cell.box, cell.text
        if not box.size or box.size_type.startswith(text):  # 45 may be the first half of 45G1
            continue
        size = size_of(standard_code(text))
        length_ft = size.length_ft if size else values.feet_of(text)
        higher = size and (size.height_m or 0.0) > (box.height_m or box.size.height_m or 0.0)
        if higher or length_ft not in (None, box.size.length_ft):
            yield cell


def other_slots(column: SpareColumn) -> Iterator[SpareCell]:
    cells = () if column.covered is None else column.cells
    return (cell for cell in cells if values.slot_of(cell.text) not in (None, cell.box.slot))


def other_units(column: SpareColumn) -> Iterator[SpareCell]:
    """Pounds pass for kilograms. No other unit can be mistaken."""
    return (cell for cell in column.cells if unit_of(cell.text) == UNITS["lb"])
