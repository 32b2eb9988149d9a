"""A container list's rows as containers, with its totals checked against them."""

import math
import re
from bisect import bisect
from collections.abc import Mapping, Sequence

import numpy as np

from lashing_app.calc.messages import Message
from lashing_app.calc.model.condition.container import Container, Overhang
from lashing_app.calc.model.finding import Finding, InputError
from lashing_app.calc.model.size import size_of
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import values as bounds
from lashing_app.formats.baplie.remarks import Remarks
from lashing_app.formats.container_list import notes, values
from lashing_app.formats.container_list.headings import MASSES, OVER_SIZE, PARTS_OF_SLOT, SIZES, heading_of
from lashing_app.formats.container_list.masses import GREATEST_T, LEAST_T, MassColumn
from lashing_app.formats.tabular.cells import Line, filled_in, key_of
from lashing_app.formats.tabular.numbers import DecimalMark, cell_readings, is_figure, readings
from lashing_app.formats.tabular.reader import TableReader
from lashing_app.formats.tabular.totals import Sums, half_last_digit, names_total
from lashing_app.formats.tabular.units import Unit, plain, split_heading, split_number, unit_of
from lashing_app.messages import lists as messages
from lashing_app.messages import plan as plan_messages

_SAYS_OVER_SIZE = re.compile(r"(?i)(?<!no )(?<!no[nt][ -])\b(oog|out.of.gauge|over.?(height|width|length))\b")
_EXCESSES = ("over_height_m", *(f"overhang_{side}" for side in Overhang._fields))
_COUNT = re.compile(r"(?i)(\d[\d,.]*) *(?:containers?|cntrs?|units?|boxes)\b")
_NOT_FINITE = re.compile(r"(?i)[-+]?(nan|inf|infinity)")
_SAME_HEIGHT_M = 0.02
_ROW_AND_TIER = re.compile(r"\d{1,5}", re.ASCII)


class RowReader:
    def __init__(self, table: TableReader, mark: DecimalMark | None) -> None:
        self.headings, self.mapping, self.mark = table.headings, table.columns, mark
        self.remarks = Remarks(table.file)
        self.masses: dict[str, MassColumn] = {}
        self._errors: list[Finding] = []
        self._own = {"slot", "size_type", "mass_t", "attached_ids"} <= set(self.headings)
        """A list that we wrote: its texts are taken letter for letter."""
        in_heading = [unit_of(heading_of(text)[2] or split_heading(text)[1]) for text in self.headings]
        self._units = {name: unit_of(table.units[at]) or in_heading[at] for name, at in self.mapping.items()}
        unused = [at for at in range(len(self.headings)) if at not in self.mapping.values()]
        self._over_size = [at for at in unused if OVER_SIZE.fullmatch(key_of(self.headings[at]))]
        self._free_text = [at for at in unused if at not in self._over_size]
        fields = enumerate(heading_of(text)[0] for text in self.headings)
        self._of_size = [at for at, field in fields if field in SIZES or at == self.mapping.get("type")]
        """Any of them may say that the box is a high cube."""
        self._halves = self._bay_apart = False
        self._line, self._place = 0, ""

    def sort(self, lines: Sequence[Line]) -> tuple[list[Line], list[Line]]:
        """The containers and the totals. Only a line that is plainly a note is neither, and that is said."""
        boxes, totals = list[Line](), list[Line]()
        id_at, summary_from = self.mapping.get("id"), math.inf
        self._bay_apart = self._has_bay_apart(lines)
        for line, cells in lines:
            if (id_at is not None and values.NUMBER.match(cells[id_at])) or values.holds_container(cells):
                boxes.append((line, cells))
                continue
            row, filled = self._named(cells), filled_in(cells)
            placed = self._slot(row)[0] is not None
            if any(map(names_total, filled)) and (not placed or names_total(filled[0])):
                totals.append((line, cells))
                summary_from = min(summary_from, line)
            elif not placed and notes.opens_summary(filled):
                self._pass_over(line, cells)
                summary_from = min(summary_from, line)
            elif not placed and notes.is_note(filled):
                self._pass_over(line, cells)
            elif line == lines[-1][0] and boxes and self._only_masses(cells):
                totals.append((line, cells))
            else:
                boxes.append((line, cells))
        return self._without_summary(boxes, summary_from), totals

    def _without_summary(self, lines: list[Line], start: float) -> list[Line]:
        """A summary follows the last container, after a total or a title."""
        end = len(lines)
        while end and not self._is_container(lines[end - 1][1]):
            end -= 1
        kept = lines[:end]
        named = [self.mapping.get(name) for name in ("load_port", "discharge_port", "operator", "type")]
        groups = {cells[at] for _, cells in kept for at in named if at is not None}
        for line, cells in lines[end:]:
            if line > start and notes.is_summary(filled_in(cells), groups):
                self._pass_over(line, cells)
            else:
                kept.append((line, cells))
        return kept

    def _is_container(self, cells: list[str]) -> bool:
        row = self._named(cells)
        sized = any(size_of(row[name]) or values.feet_of(row[name]) for name in SIZES if name in row)
        weighed = any(is_figure(row.get(name, "")) for name in MASSES)
        return bool(values.holds_container(cells) or self._slot(row)[0] or (sized and weighed))

    def _pass_over(self, line: int, cells: list[str]) -> None:
        self.remarks.add(messages.NOTE_PASSED_OVER, detail=f"line {line} ({' '.join(filled_in(cells))[:40]})")

    def _has_bay_apart(self, lines: Sequence[Line]) -> bool:
        """Whether the slot's column holds only the row and the tier, as in bay 22, cell 0182."""
        if not {"bay", "slot"} <= self.mapping.keys() or "tier" in self.mapping:
            return False
        texts = [values.whole(cells[self.mapping["slot"]]) for _, cells in lines]
        lengths = [len(text) for text in texts if text.isdigit()]
        return bool({3, 4} & set(lengths)) and sum(length <= 4 for length in lengths) > len(lengths) / 2

    def _only_masses(self, cells: list[str]) -> bool:
        """A sum under the column, with no label."""
        named = set(self._named(cells))
        return bool(named) and named <= set(MASSES) and all(map(is_figure, filled_in(cells)))

    def _named(self, cells: list[str]) -> dict[str, str]:
        return {name: cells[at] for name, at in self.mapping.items() if cells[at]}

    def containers(self, lines: Sequence[Line]) -> list[Container]:
        at = self.mapping.get("size_type", self.mapping.get("length"))
        sizes = set() if at is None else {cells[at] for _, cells in lines}
        self._halves = bool(sizes & {"22", "25", "42", "L5"}) and not sizes & {"20", "40"}
        boxes = [self._container(line, cells) for line, cells in lines]
        if self._errors:
            raise InputError(*self._errors)
        return boxes

    def _note(self, message: Message, name: str, text: str) -> None:
        heading = self.headings[self.mapping[name]] if name in self.mapping else name
        self.remarks.add(message, self._place, f"line {self._line}, {heading[:30] or name} “{text[:30]}”")

    def _container(self, line: int, cells: list[str]) -> Container:
        row = self._named(cells)
        slot, slot_text = self._slot(row)
        self._line, self._place = line, str(slot or slot_text)
        size_type, height_m = self._size(row, cells)
        mass_t, weighed = self._mass(row, cells, size_type)
        said_verified = self._flag(row, "mass_verified", values.VERIFIED)
        number, goods, un = row.get("id", ""), row.get("dangerous_goods", ""), row.get("un_number", "")
        over_height_m, *overhang = self._excesses_m(row, cells)
        attached = row.get("attached_ids")
        return Container(
            slot=slot,
            id=number if self._own else values.number_of(str(number)),
            size_type=str(size_type),
            mass_t=mass_t,
            mass_verified=weighed if said_verified is None else said_verified,
            full=self._full(row),
            load_port=str(row.get("load_port", "")),
            discharge_port=str(row.get("discharge_port", "")),
            operator=str(row.get("operator", "")),
            temperature_c=self._temperature(row),
            dangerous_goods=values.dangerous_goods_of(goods, un) if goods or un else (),
            height_m=height_m,
            over_height_m=over_height_m,
            overhang=Overhang(*overhang),
            attached_ids=tuple(map(str.strip, attached.split("|"))) if attached else (),
            stacking_rating_t=self._figure(row, "stacking_rating_t", "t", 10_000) or None,
            racking_rating_kn=self._figure(row, "racking_rating_kn", "kn", 10_000) or None,
            max_top_load_t=self._figure(row, "max_top_load_t", "t", 1000),
            centre_height_m=self._figure(row, "centre_height_m", "m", 10) or None,
            slot_text=slot_text,
        )

    def _excesses_m(self, row: Mapping[str, str], cells: list[str]) -> list[float]:
        """The over-height and the overhangs. Any other cell that speaks of over-size needs one of them."""
        most_m = bounds.GREATEST_EXCESS_M
        found = [self._figure(row, name, "m", most_m) or 0.0 if name in row else 0.0 for name in _EXCESSES]
        for at in () if any(found) else self._free_text:
            if _SAYS_OVER_SIZE.search(cells[at]):
                self._note(messages.CELL_UNREADABLE, self.headings[at], cells[at])
        for at in self._over_size:
            text = cells[at].casefold()
            denied = text in values.NOTHING or values.FLAGS.get(values.whole(text)) is False
            if not denied and not (values.FLAGS.get(text) and any(found)):
                self._note(messages.CELL_UNREADABLE, self.headings[at], cells[at])
        return found

    def _slot(self, row: Mapping[str, str]) -> tuple[Slot | None, str]:
        """The slot, or else what stands in its place. Where it is given both ways, they must agree."""
        text = row.get("slot", "")
        if self._bay_apart and _ROW_AND_TIER.fullmatch(cell := values.whole(text).zfill(4)) and text:
            text = f"{values.whole(row.get('bay', ''))}-{cell[:2]}-{cell[2:]}"
        slot = values.slot_of(text)
        parts = [values.whole(row[name]) for name in PARTS_OF_SLOT if name in row]
        if len(parts) == 3:
            joined = "-".join(parts)
            apart = values.slot_of(joined)
            if slot and apart and slot != apart:
                return None, f"{text[:20]} or {joined}"
            slot, text = slot or apart, text or joined
        return slot, "" if slot else (text or "-".join(parts)).removeprefix("?")[:60]

    def _size(self, row: Mapping[str, str], cells: list[str]) -> tuple[str, float | None]:
        code, text, unit = row.get("size_type", ""), row.get("height_m", ""), self._units.get("height_m")
        height_m = values.height_of(text, unit) if text else None
        if height_m is None and text.casefold() not in values.NOTHING:
            self._note(messages.CELL_UNREADABLE, "height_m", text)
        if self._own:
            return code, height_m
        if restored := values.restored_code(code):
            self._note(messages.SIZE_RESTORED, "size_type", f"{code} as {restored}")
        length, kind, high = row.get("length", ""), row.get("type", ""), self._is_high_cube(row, cells)
        code = values.size_code(restored or code, length, kind, height_m, self._halves, high)
        size = size_of(code)
        if height_m is None or size is None or size.height_m is None:
            return code, height_m
        if abs(height_m - size.height_m) < _SAME_HEIGHT_M:
            return code, None
        if height_m < size.height_m and size.kind != "flat rack":
            self._note(messages.CELL_UNREADABLE, "height_m", f"{text}, but size {code}")
            return code, None
        return code, height_m

    def _is_high_cube(self, row: Mapping[str, str], cells: list[str]) -> bool:
        text = row.get("high_cube", "")
        flag = values.FLAGS.get(values.whole(text), values.says_high_cube(text) or None) if text else False
        if flag is None and text.casefold() not in values.NOTHING:
            self._note(messages.CELL_UNREADABLE, "high_cube", text)
        return flag or any(values.says_high_cube(cells[at]) for at in self._of_size)

    def _mass(self, row: Mapping[str, str], cells: list[str], size_type: str) -> tuple[float | None, bool]:
        """The mass, and whether it is the VGM. Another mass never stands in for a VGM that is faulty."""
        for name, column in self.masses.items():
            text = row.get(name, "")
            found = column.tonnes(cells)
            if text.casefold() in values.NOTHING or (name == "vgm" and found and not any(found)):
                continue
            breakbulk = self._own and size_of(size_type) is None
            greatest_t = bounds.GREATEST_BREAKBULK_KG / 1000 if breakbulk else GREATEST_T
            mass_t = min((mass_t for mass_t in found if LEAST_T <= mass_t <= greatest_t), default=None)
            if (found and found[0] < 0) or (not found and _NOT_FINITE.fullmatch(text)):
                file = self.remarks.file_name
                self._errors.append(messages.IMPOSSIBLE_MASS.finding(file=file, line=self._line, text=text))
            elif mass_t is None:
                self._note(messages.MASS_UNUSED, name, text)
            elif mass_t > bounds.USUAL_GREATEST_MASS_KG / 1000:
                self._note(plan_messages.VERY_HEAVY, name, text)
            return mass_t, name == "vgm" and mass_t is not None
        return None, False

    def _flag(self, row: Mapping[str, str], name: str, words: Mapping[str, bool]) -> bool | None:
        if name not in row:
            return None
        text = plain(row[name]).rstrip(".")
        if text not in words and text not in values.NOTHING:
            self._note(messages.CELL_UNUSED, name, row[name])
        return words.get(text)

    def _full(self, row: Mapping[str, str]) -> bool | None:
        text = row.get("full", "").casefold()
        # "Yes" says nothing under "Full/empty", and the opposite under "Empty".
        if text in values.FLAGS and self.headings[self.mapping["full"]].casefold().strip("? ") == "full":
            return values.FLAGS[text]
        return self._flag(row, "full", values.FULL)

    def _number(self, text: str, name: str) -> tuple[list[float], Unit | None]:
        number, unit = split_number(text)
        return sorted(cell_readings(number, self.mark).values(), key=abs), unit or self._units[name]

    def _figure(self, row: Mapping[str, str], name: str, base: str, most: float) -> float | None:
        if (text := row.get(name, "")).casefold() in values.NOTHING:
            return None
        numbers, unit = self._number(text, name)
        if numbers and not any(numbers):
            return 0.0
        if unit and unit.base == base:
            converted = (number * unit.factor for number in numbers)
            possible = {round(value, 9) for value in converted if 0 < value <= most}
            if len(possible) == 1 or (possible and self._own):
                return min(possible)
        self._note(messages.CELL_UNREADABLE, name, text)
        return None

    def _temperature(self, row: Mapping[str, str]) -> float | None:
        if (text := row.get("temperature_c", "")).casefold() in values.NOTHING:
            return None
        numbers, unit = self._number(text, "temperature_c")
        base = unit.base if unit else "c"
        if numbers and base in ("c", "deg", "f") and -200 <= numbers[0] <= 300:
            return round((numbers[0] - 32) / 1.8, 2) if base == "f" else numbers[0]
        self._note(plan_messages.BAD_TEMPERATURE, "temperature_c", text)
        return None

    def check_totals(self, totals: Sequence[Line], lines: Sequence[Line], boxes: Sequence[Container]) -> None:
        if not totals:
            return
        # For each row: 1 to count it, the container's mass, and the mass in each column.
        by_column = [[column.by_line.get(line, 0.0) for line, _ in lines] for column in self.masses.values()]
        figures = np.array([[1.0] * len(boxes), [box.mass_t or 0.0 for box in boxes], *by_column])
        step_t = min((half_last_digit(box.mass_t) for box in boxes if box.mass_t), default=0.0)
        # Each row may be rounded, but the margin must stay below the lightest container.
        margin_t = min(1.0, min(step_t, 0.05) * math.sqrt(len(lines)))
        sums, start = Sums(figures.sum(axis=1)), 0
        for line, cells in totals:
            if (end := bisect(lines, line, key=lambda row: row[0])) > start:
                sums.start_group()
                sums.add(figures[:, start:end].sum(axis=1))
                start = end
            if not self._agrees(cells, sums, margin_t):
                said = " ".join(filled_in(cells))[:60]
                detail = f"line {line} (“{said}” against {len(lines):,} containers of {sums.whole[1]:,.3f} t)"
                self.remarks.add(messages.TOTAL_DIFFERS, detail=detail)

    def _agrees(self, cells: list[str], sums: Sums, margin_t: float) -> bool:
        def is_mass(stated: Sequence[float]) -> bool:
            return any(sums.agree(at, own, margin_t) for own in stated for at in range(1, len(sums.whole)))

        def is_count(text: str) -> bool:
            return any(count in readings(text).values() for count in sums.of(0))

        stated = [found for column in self.masses.values() if (found := column.tonnes(cells))]
        counted = _COUNT.findall("\t".join(cells))
        if readings(number := self._named(cells).get("id", "")):
            counted.append(number)
        if stated or counted:
            return all(map(is_mass, stated)) and all(map(is_count, counted))
        loose = re.findall(r"\d[\d,.]*\d|\d", "\t".join(cells))  # under some other column, or in the label
        return not loose or any(
            is_count(text) or is_mass([value / per for value in readings(text).values() for per in (1, 1000)])
            for text in loose
        )
