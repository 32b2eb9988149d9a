"""The columns that no field reads. Each is harmless, or a doubt by its heading or by its values.

The bounds here are our own.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.handling import NOTHING_ON_TOP, WEAK
from lashing_app.calc.model.size import HIGH_CUBE_M, size_of, standard_code
from lashing_app.formats.container_list import columns, headings, phrases, values
from lashing_app.formats.container_list.masses import GREATEST_T, UNITS
from lashing_app.formats.container_list.over_size import is_open
from lashing_app.formats.tabular.cells import key_of
from lashing_app.formats.tabular.numbers import cell_readings
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.units import Unit, split_heading, split_number, unit_of
from lashing_app.messages import lists as messages
from lashing_app.messages import tables as table_messages

_MOST = 0.8
"""The share of a column's cells that shows what it holds."""
_ROUNDING_T = 0.101
_USUAL_MASSES_T = 1.5, 50.0
_GROSS_MASSES_T = 1.5, 36.5
_STANDARD_RATING_T = 192.0
_SAME_HEIGHT_M = 0.02
_CLASS = r"(?:1\.[1-6][a-s]?|2\.[123]|4\.[123]|[56]\.[12]|[3789])"
_CLASSES = re.compile(rf"(?i){_CLASS}(?:[,;/+( ]+{_CLASS}\)?)*(?:[/ ]+(?:un ?)?\d{{4}})?")
_WORD = re.compile(r"(?i)[^\W\d]|°")


class _Cell(NamedTuple):
    line: int
    text: str
    box: Container


def report_spare(
    table: TableReader,
    boxes: Sequence[Container],
    also_read: Collection[int],
    weighed: Collection[int],
    to_stow: bool = False,
) -> None:
    """`boxes` are the table's rows, as they were read from its fields' columns and those that are `also_read`.

    The columns that are `weighed` have been compared with the masses. Boxes that are `to_stow` may get any slot,
    and any of them may be covered.
    """
    unknown, covered = [], None if to_stow else _covered(boxes)
    for at, heading in enumerate(table.headings):
        if at in table.columns.values() or at in also_read:
            continue
        column = _SpareColumn(table, at, boxes, covered)
        if suspected := column.suspicion(at in weighed):
            what, cell = suspected
            name = heading[:40] or f"column {columns.letter(at)}"
            shown = {"heading": name, "letter": columns.letter(at), "line": cell.line, "text": cell.text[:40]}
            table.note(messages.COLUMN_SUSPECT, what=what, **shown)
        elif (
            column.filled
            and heading
            and not (headings.is_harmless(heading) or headings.is_of_remarks(heading))
        ):
            unknown.append(heading[:40])
    if unknown:
        table.note(table_messages.UNUSED_COLUMNS, columns=listing(unknown, 20))


def _covered(boxes: Sequence[Container]) -> set[tuple[int, int, int]]:
    """The bay, row and tier of each place that has a box in the tier above."""
    slots = (box.slot for box in boxes if box.slot)
    return {(slot.bay + step, slot.row, slot.tier - 2) for slot in slots for step in (-1, 0, 1)}


class _SpareColumn:
    """Each of its tests gives the cells that say something else than what was read."""

    def __init__(
        self,
        table: TableReader,
        at: int,
        boxes: Sequence[Container],
        covered: set[tuple[int, int, int]] | None,
    ) -> None:
        self.heading, self._at, self._covered = table.headings[at], at, covered
        in_heading = "" if self.heading.casefold().endswith(" in") else split_heading(self.heading)[1]
        self._unit = unit_of(table.units[at]) or unit_of(in_heading)
        self._texts = [cells[at] for _, cells in table.rows]
        self._rows, self._boxes = table.rows, boxes
        blank = values.saying_nothing(self._texts)
        self.filled = [index for index, text in enumerate(self._texts) if text not in blank]
        self._sample = list(map(self._cell, self.filled[:: len(self.filled) // columns.SAMPLE_ROWS + 1]))
        self._sparse = len(self.filled) < _MOST * len(boxes)

    def _cell(self, index: int) -> _Cell:
        return _Cell(self._rows[index][0], self._texts[index], self._boxes[index])

    @property
    def cells(self) -> Iterator[_Cell]:
        return map(self._cell, self.filled)

    def suspicion(self, weighed: bool) -> tuple[str, _Cell] | None:
        """What the column may hold, and the first cell that shows it."""
        tests = (
            *self._by_heading(weighed),
            *self._by_marks(),
            *self._by_values(weighed),
            *self._by_remarks(),
        )
        for what, cells in tests:
            if cell := next(cells, None):
                return what, cell
        return None

    def _by_heading(self, weighed: bool) -> Iterator[tuple[str, Iterator[_Cell]]]:
        field = headings.heading_of(self.heading)[0]
        if field in headings.MASSES and weighed:
            return
        if headings.is_greatest_gross(self.heading):
            yield "a limit that the box's mass exceeds", self._overloaded()
        near = field or headings.field_near(self.heading)
        tests: dict[str, tuple[str, Callable[[], Iterator[_Cell]]]] = {
            **dict.fromkeys(headings.MASSES, ("greater masses", self._heavier)),
            **dict.fromkeys(headings.SIZES, ("other sizes", self._other_sizes)),
            **dict.fromkeys(headings.OVER_SIZES, ("over-size", self._not_over_size)),
            **dict.fromkeys(headings.RATINGS, ("a box's own strength", self._weaker)),
            **dict.fromkeys(("dangerous_goods", "un_number"), ("dangerous goods", self._other_goods)),
            "centre_height_m": ("a box's centre of gravity", lambda: self.cells),
            "slot": ("other slots", self._other_slots),
            "height_m": ("greater heights", self._higher),
            "high_cube": ("greater heights", self._not_high_cubes),
            "temperature_c": ("reefers' temperatures", self._not_live),
            "weight_unit": ("another unit of mass", self._other_units),
        }
        key = key_of(self.heading)
        if near in tests and not (phrases.IN_GAUGE.fullmatch(key) or phrases.MAY_BE_COVERED.fullmatch(key)):
            yield tests[near][0], tests[near][1]()

    def _by_marks(self) -> Iterator[tuple[str, Iterator[_Cell]]]:
        """A yes or a no makes a remark of the heading."""
        key, ban = key_of(self.heading), "a ban on stowing over a box"
        marked = map(self._cell, range(len(self._texts)))
        denied = (cell for cell in marked if values.FLAGS.get(cell.text.casefold()) is False)
        if NOTHING_ON_TOP.search(self.heading):
            yield ban, (cell for cell in self.cells if self._is_loaded(cell.box))
        elif phrases.MAY_BE_COVERED.fullmatch(key):
            yield ban, (cell for cell in denied if self._is_loaded(cell.box))
        elif phrases.IN_GAUGE.fullmatch(key):
            yield "over-size", (cell for cell in denied if not cell.box.over_size)

    def _by_values(self, weighed: bool) -> Iterator[tuple[str, Iterator[_Cell]]]:
        if self._are_masses_for_references():
            yield "greater masses", self._heavier()
        if not self.filled or headings.is_harmless(self.heading) or headings.heading_of(self.heading)[0]:
            return
        if self._mostly(columns.LOOKS["slot"]):
            yield "other slots", self._other_slots()
        if self._mostly(values.is_lettered_size):
            yield "other sizes", self._other_sizes()
        if self._mostly(columns.LOOKS["weight_unit"]):
            yield "another unit of mass", self._other_units()
        if not columns.is_numbering(self._texts, first=self._at == 0):
            yield from self._by_figures(weighed)

    def _are_masses_for_references(self) -> bool:
        """Under a heading such as VGM ref. Numbers that were issued one after another lie close together."""
        if not (
            self.filled and headings.is_reference(self.heading) and headings.speaks_of_mass(self.heading)
        ):
            return False
        for unit in UNITS["kg"], UNITS["t"]:
            if self._within(*_GROSS_MASSES_T, "t", unit):
                figures = [
                    t / unit.factor for cell in self._sample for t in self._figures(cell.text, "t", unit)
                ]
                most_step = 20 if unit == UNITS["kg"] else 1
                return not 0 < max(figures) - min(figures) <= most_step * (len(self.filled) - 1)
        return False

    def _by_figures(self, weighed: bool) -> Iterator[tuple[str, Iterator[_Cell]]]:
        if self._holds_temperatures():
            yield "reefers' temperatures", self._not_live()
            return
        if self._holds_goods():
            yield "dangerous goods", self._other_goods()
            return
        if self._mostly(self._is_height):
            yield "greater heights", self._higher()
            return
        of_mass = headings.speaks_of_mass(self.heading)
        if self._mass_units and not (weighed or (of_mass and headings.is_limit(self.heading))):
            yield "greater masses", self._heavier()
            if self._sparse and not of_mass:
                yield "a box's own strength", self._round_loads()
        elif self._holds_excesses():
            yield "over-size", self._not_over_size()
        elif self._holds_ratings():
            yield "a box's own strength", self._weaker()

    def _by_remarks(self) -> Iterator[tuple[str, Iterator[_Cell]]]:
        saying = self._saying
        goods, masses = saying(phrases.GOODS), saying(phrases.MASS)
        yield "dangerous goods", (cell for cell, found in goods if not _has_goods(cell.box, found[1]))
        yield "greater masses", (cell for cell, found in masses if _is_heavier(cell.box, found[1], found[2]))
        yield (
            "a box's own strength",
            (cell for cell, _ in saying(WEAK) if self._is_loaded(cell.box)),
        )
        banned, measured = saying(NOTHING_ON_TOP), saying(phrases.DIMENSIONS)
        if not headings.is_harmless(self.heading):  # goods may well be pipes of 12 m
            banned, measured = chain(banned, saying(phrases.ON_TOP)), chain(measured, saying(phrases.LENGTH))
        yield "a ban on stowing over a box", (c for c, _ in banned if self._is_loaded(c.box))
        yield "over-size", (c for c, _ in measured if is_open(c.box.size) and not c.box.over_size)
        yield "greater heights", (c for c, _ in saying(phrases.HIGH_CUBE) if _is_low(c.box))
        cold = (cell for cell, _ in saying(phrases.TEMPERATURE) if _is_reefer(cell.box))
        yield "reefers' temperatures", (cell for cell in cold if cell.box.temperature_c is None)

    @cached_property
    def _wordings(self) -> list[str]:
        return [text[:500] for text in values.wordings(self._texts) if _WORD.search(text)]

    def _saying(self, pattern: re.Pattern[str]) -> Iterator[tuple[_Cell, re.Match[str]]]:
        cells = self.cells if any(map(pattern.search, self._wordings)) else ()
        return ((cell, found) for cell in cells if (found := pattern.search(cell.text[:500])))

    def _is_loaded(self, box: Container) -> bool:
        if self._covered is None:
            return True
        return box.slot is not None and (box.slot.bay, box.slot.row, box.slot.tier) in self._covered

    def _mostly(self, test: Callable[[str], object]) -> bool:
        return columns.share([cell.text for cell in self._sample], test) >= _MOST

    def _figures(self, text: str, base: str, unit: Unit) -> list[float]:
        """In the cell's or the heading's unit, or else in `unit`. A reference such as 0099121 is no figure."""
        number, own = split_number(text)
        unit = own or self._unit or unit
        if unit.base != base or re.match(r"0\d", number):
            return []
        return [figure * unit.factor for figure in cell_readings(number).values()]

    def _within(self, least: float, most: float, base: str, unit: Unit) -> bool:
        return self._mostly(lambda text: any(least <= x <= most for x in self._figures(text, base, unit)))

    @cached_property
    def _mass_units(self) -> list[Unit]:
        """Those in which the figures are the masses of containers."""
        return [unit for unit in UNITS.values() if self._within(*_USUAL_MASSES_T, "t", unit)]

    def _heavier(self) -> Iterator[_Cell]:
        """None if, in some unit, the column repeats the masses that were read."""

        def excess_t(cell: _Cell, unit: Unit) -> float | None:
            masses_t = [mass_t for mass_t in self._figures(cell.text, "t", unit) if mass_t <= GREATEST_T]
            return max(masses_t) - (cell.box.mass_t or 0.0) if masses_t else None

        units = self._mass_units or list(UNITS.values())
        for unit in units:
            excesses_t = (excess_t(cell, unit) for cell in self.cells)
            if all(found_t is not None and abs(found_t) <= _ROUNDING_T for found_t in excesses_t):
                return
        for cell in self.cells:
            if any((excess_t(cell, unit) or 0.0) > _ROUNDING_T for unit in units):
                yield cell

    def _round_loads(self) -> Iterator[_Cell]:
        """Whole tonnes for a few boxes that carry others, where they are not the box's own mass."""
        for cell in self.cells:
            found_t = [t for unit in self._mass_units for t in self._figures(cell.text, "t", unit)]
            own = any(abs(t - (cell.box.mass_t or 0.0)) <= _ROUNDING_T for t in found_t)
            if not own and any(round(t, 6).is_integer() for t in found_t) and self._is_loaded(cell.box):
                yield cell

    def _overloaded(self) -> Iterator[_Cell]:
        for cell in self.cells:
            found_t = [t for unit in ("t", "kg") for t in self._figures(cell.text, "t", UNITS[unit])]
            if any(10 <= limit_t < (cell.box.mass_t or 0.0) - _ROUNDING_T for limit_t in found_t):
                yield cell

    def _holds_ratings(self) -> bool:
        """Ratings are round figures, and few of them differ."""
        if len({cell.text for cell in self._sample}) > 5 or headings.speaks_of_mass(self.heading):
            return False
        round_kg = self._mostly(lambda text: split_number(text)[0].endswith("00"))
        return self._within(50, 300, "t", UNITS["kg" if round_kg and not self._mostly(_is_short) else "t"])

    def _weaker(self) -> Iterator[_Cell]:
        for cell in self.cells:
            found_t = [
                t for unit in ("t", "kg") for t in self._figures(cell.text, "t", UNITS[unit]) if 1 <= t < 1000
            ]
            if not found_t or min(found_t) < (cell.box.stacking_rating_t or _STANDARD_RATING_T):
                yield cell

    def _is_height(self, text: str) -> bool:
        return values.is_usual_height(values.height_of(text, self._unit)) and len(text) > 1 and text != "80"

    def _higher(self) -> Iterator[_Cell]:
        for cell in self.cells:
            box, height_m = cell.box, values.height_of(cell.text, self._unit)
            read_m = box.height_m or (box.size and box.size.height_m) or 0.0
            if height_m is None or height_m > read_m + box.over_height_m + _SAME_HEIGHT_M:
                yield cell

    def _not_high_cubes(self) -> Iterator[_Cell]:
        return (cell for cell in self.cells if not values.says_high_cube(cell.box.size_type))

    def _holds_excesses(self) -> bool:
        """Lengths by their unit, or figures for a few boxes only, or for open ones only."""
        if self._within(0.01, 6, "m", UNITS["t"]):
            return True
        singled_out = self._sparse or all(is_open(cell.box.size) for cell in self.cells)
        return singled_out and any(
            self._within(0.05, 6, "m", Unit("m", factor)) for factor in (1, 0.01, 0.001)
        )

    def _not_over_size(self) -> Iterator[_Cell]:
        return (
            cell for cell in self.cells if not (cell.box.over_size and cell.text.casefold() in values.FLAGS)
        )

    def _holds_temperatures(self) -> bool:
        if any(self._within(-100, 100, base, Unit("t", 1)) for base in ("c", "f", "deg")):
            return True
        signed = any(cell.text.startswith(("-", "+", "−")) for cell in self._sample)
        singled_out = signed or all(_is_reefer(cell.box) for cell in self.cells)
        return singled_out and self._within(-70, 90, "c", Unit("c", 1)) and (signed or self._sparse)

    def _not_live(self) -> Iterator[_Cell]:
        return (
            cell for cell in self.cells if cell.box.temperature_c is None and columns.has_digit(cell.text)
        )

    def _holds_goods(self) -> bool:
        if self._mostly(_CLASSES.fullmatch):
            return True
        return self._mostly(lambda text: re.fullmatch(r"0[0-5]\d\d|[12]\d{3}|3[0-5]\d\d", text)) and (
            self._sparse or not self._mostly(lambda text: text.endswith("0"))
        )

    def _other_goods(self) -> Iterator[_Cell]:
        for cell in self.cells:
            read = {
                part
                for item in cell.box.goods_items
                for part in (item.imdg_class, item.un_number, *item.subsidiary)
            }
            said = re.findall(r"\d{4}|\d(?:\.\d[A-Z]?)?", cell.text)
            marked = values.FLAGS.get(cell.text.casefold()) or phrases.GOODS.search(cell.text)
            if not read.issuperset(said) or (marked and not read):
                yield cell

    def _other_sizes(self) -> Iterator[_Cell]:
        for cell in self.cells:
            box, text = cell.box, cell.text
            if not box.size or box.size_type.startswith(text):  # 45 may be the first half of 45G1
                continue
            size = size_of(standard_code(text))
            length_ft = size.length_ft if size else values.feet_of(text)
            higher = size and (size.height_m or 0.0) > (box.height_m or box.size.height_m or 0.0)
            if higher or length_ft not in (None, box.size.length_ft):
                yield cell

    def _other_slots(self) -> Iterator[_Cell]:
        cells = () if self._covered is None else self.cells
        return (cell for cell in cells if values.slot_of(cell.text) not in (None, cell.box.slot))

    def _other_units(self) -> Iterator[_Cell]:
        """Pounds pass for kilograms. No other unit can be mistaken."""
        return (cell for cell in self.cells if unit_of(cell.text) == UNITS["lb"])


def _is_short(text: str) -> bool:
    return len(text) <= 3


def _is_low(box: Container) -> bool:
    return (box.height_m or (box.size and box.size.height_m) or HIGH_CUBE_M) < HIGH_CUBE_M - _SAME_HEIGHT_M


def _is_reefer(box: Container) -> bool:
    return box.size is not None and box.size.kind == "reefer"


def _has_goods(box: Container, un_number: str | None) -> bool:
    return any(un_number in (None, goods.un_number) for goods in box.dangerous_goods)


def _is_heavier(box: Container, number: str, unit: str | None) -> bool:
    units = [unit_of(unit)] if unit else [UNITS["t"], UNITS["kg"]]
    masses_t = [x * own.factor for own in units if own for x in cell_readings(number.rstrip(".,")).values()]
    if not unit and not re.search(r"\d{4}|\d[.,]\d{3}", number):
        return False  # may be a date or a count
    return any((box.mass_t or 0.0) + _ROUNDING_T < mass_t <= GREATEST_T for mass_t in masses_t)
