"""Which tests a spare column must meet: by its heading, its marks, its values and its remarks."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import TypeAlias

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.handling import NOTHING_ON_TOP, WEAK
from lashing_app.calc.model.size import HIGH_CUBE_M
from lashing_app.formats.container_list import columns, headings, phrases, values
from lashing_app.formats.container_list.masses import GREATEST_T, UNITS
from lashing_app.formats.container_list.over_size import is_open
from lashing_app.formats.container_list.spare import differing, looks
from lashing_app.formats.container_list.spare.column import (
    ROUNDING_T,
    SAME_HEIGHT_M,
    SpareCell,
    SpareColumn,
    is_reefer,
)
from lashing_app.formats.tabular.cells import key_of
from lashing_app.formats.tabular.numbers import cell_readings
from lashing_app.formats.tabular.units import unit_of

Tests: TypeAlias = Iterator[tuple[str, Iterator[SpareCell]]]
"""Each is what the column may hold, with the cells that would then differ from what was read."""


def suspicion_of(column: SpareColumn, weighed: bool) -> tuple[str, SpareCell] | None:
    """What the column may hold, and the first cell that shows it."""
    tests = (
        *_by_heading(column, weighed),
        *_by_marks(column),
        *_by_values(column, weighed),
        *_by_remarks(column),
    )
    for what, cells in tests:
        if cell := next(cells, None):
            return what, cell
    return None


def _by_heading(column: SpareColumn, weighed: bool) -> Tests:
    field = headings.heading_of(column.heading)[0]
    if field in headings.MASSES and weighed:
        return
    if headings.is_greatest_gross(column.heading):
        yield "a limit that the box's mass exceeds", differing.overloaded(column)
    near = field or headings.field_near(column.heading)
    tests: dict[str, tuple[str, Callable[[SpareColumn], Iterator[SpareCell]]]] = {
        **dict.fromkeys(headings.MASSES, ("greater masses", differing.heavier)),
        **dict.fromkeys(headings.SIZES, ("other sizes", differing.other_sizes)),
        **dict.fromkeys(headings.OVER_SIZES, ("over-size", differing.not_over_size)),
        **dict.fromkeys(headings.RATINGS, ("a box's own strength", differing.weaker)),
        **dict.fromkeys(("dangerous_goods", "un_number"), ("dangerous goods", differing.other_goods)),
        "centre_height_m": ("a box's centre of gravity", lambda own: own.cells),
        "slot": ("other slots", differing.other_slots),
        "height_m": ("greater heights", differing.higher),
        "high_cube": ("greater heights", differing.not_high_cubes),
        "temperature_c": ("reefers' temperatures", differing.not_live),
        "weight_unit": ("another unit of mass", differing.other_units),
    }
    key = key_of(column.heading)
    if near in tests and not (phrases.IN_GAUGE.fullmatch(key) or phrases.MAY_BE_COVERED.fullmatch(key)):
        yield tests[near][0], tests[near][1](column)


def _by_marks(column: SpareColumn) -> Tests:
    """A yes or a no makes a remark of the heading."""
    key, ban = key_of(column.heading), "a ban on stowing over a box"
    marked = map(column.cell, range(len(column.texts)))
    denied = (cell for cell in marked if values.FLAGS.get(cell.text.casefold()) is False)
    if NOTHING_ON_TOP.search(column.heading):
        yield ban, (cell for cell in column.cells if column.is_loaded(cell.box))
    elif phrases.MAY_BE_COVERED.fullmatch(key):
        yield ban, (cell for cell in denied if column.is_loaded(cell.box))
    elif phrases.IN_GAUGE.fullmatch(key):
        yield "over-size", (cell for cell in denied if not cell.box.over_size)


def _by_values(column: SpareColumn, weighed: bool) -> Tests:
    if looks.are_masses_for_references(column):
        yield "greater masses", differing.heavier(column)
    if not column.filled or headings.is_harmless(column.heading) or headings.heading_of(column.heading)[0]:
        return
    if column.mostly(columns.LOOKS["slot"]):
        yield "other slots", differing.other_slots(column)
    if column.mostly(values.is_lettered_size):
        yield "other sizes", differing.other_sizes(column)
    if column.mostly(columns.LOOKS["weight_unit"]):
        yield "another unit of mass", differing.other_units(column)
    if not columns.is_numbering(column.texts, first=column.at == 0):
        yield from _by_figures(column, weighed)


def _by_figures(column: SpareColumn, weighed: bool) -> Tests:
    if looks.holds_temperatures(column):
        yield "reefers' temperatures", differing.not_live(column)
        return
    if looks.holds_goods(column):
        yield "dangerous goods", differing.other_goods(column)
        return
    if looks.holds_heights(column):
        yield "greater heights", differing.higher(column)
        return
    of_mass = headings.speaks_of_mass(column.heading)
    if column.mass_units and not (weighed or (of_mass and headings.is_limit(column.heading))):
        yield "greater masses", differing.heavier(column)
        if column.sparse and not of_mass:
            yield "a box's own strength", differing.round_loads(column)
    elif looks.holds_excesses(column):
        yield "over-size", differing.not_over_size(column)
    elif looks.holds_ratings(column):
        yield "a box's own strength", differing.weaker(column)


def _by_remarks(column: SpareColumn) -> Tests:
    saying = column.saying
    goods, masses = saying(phrases.GOODS), saying(phrases.MASS)
    yield "dangerous goods", (cell for cell, found in goods if not _has_goods(cell.box, found[1]))
    yield "greater masses", (cell for cell, found in masses if _is_heavier(cell.box, found[1], found[2]))
    yield "a box's own strength", (cell for cell, _ in saying(WEAK) if column.is_loaded(cell.box))
    banned, measured = saying(NOTHING_ON_TOP), saying(phrases.DIMENSIONS)
    if not headings.is_harmless(column.heading):  # goods may well be pipes of 12 m
        banned, measured = chain(banned, saying(phrases.ON_TOP)), chain(measured, saying(phrases.LENGTH))
    yield "a ban on stowing over a box", (c for c, _ in banned if column.is_loaded(c.box))
    yield "over-size", (c for c, _ in measured if is_open(c.box.size) and not c.box.over_size)
    yield "greater heights", (c for c, _ in saying(phrases.HIGH_CUBE) if _is_low(c.box))
    cold = (cell for cell, _ in saying(phrases.TEMPERATURE) if is_reefer(cell.box))
    yield "reefers' temperatures", (cell for cell in cold if cell.box.temperature_c is None)


def _is_low(box: Container) -> bool:
    return (box.height_m or (box.size and box.size.height_m) or HIGH_CUBE_M) < HIGH_CUBE_M - SAME_HEIGHT_M


def _has_goods(box: Container, un_number: str | None) -> bool:
    return any(un_number in (None, goods.un_number) for goods in box.dangerous_goods)


def _is_heavier(box: Container, number: str, unit: str | None) -> bool:
    units = [unit_of(unit)] if unit else [UNITS["t"], UNITS["kg"]]
    masses_t = [x * own.factor for own in units if own for x in cell_readings(number.rstrip(".,")).values()]
    if not unit and not re.search(r"\d{4}|\d[.,]\d{3}", number):
        return False  # may be a date or a count
    return any((box.mass_t or 0.0) + ROUNDING_T < mass_t <= GREATEST_T for mass_t in masses_t)
