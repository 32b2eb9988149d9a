"""The slot groups of one BAPLIE message, turned into containers."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from sys import intern

from lashing_app.calc.model.condition.container import Container, DangerousGoods, Overhang
from lashing_app.calc.model.size import size_of
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import values
from lashing_app.formats.baplie.edifact import TAGS, field, plain, quoted
from lashing_app.formats.baplie.remarks import Remarks, closed_up
from lashing_app.messages import plan as messages

_FULL = {"4": False, "5": True, "7": True, "8": True}
# By DIM qualifier: which of length, width and height holds the excess, and which excess it is.
_EXCESSES = {"5": (0, 0), "6": (0, 1), "7": (1, 2), "8": (1, 3), "9": (2, 4), "13": (2, 4)}
_OWN_HEIGHT = ("10", "19")
_UNUSED_DIMENSIONS = ("1", "17", "18")
_LENGTH_TOLERANCE_M = 0.15
_STOWAGE_SIGNS = ("+147+", "EQD", "+CN+", "+BB+", "KGM", "TNE:", "LBR:", "DIM+", "+CM:", "CMT:", "INH:")
_NO_OVERHANG = Overhang()
_PASSED_OVER = {start: None for tag in TAGS for start in (tag, f"{tag}+")}
_NEXT_SLOT = "'LOC+147+"
# Most boxes of most plans have just these segments, which are also what `baplie_segments` writes for them.
# So they can be read in one step, and nothing of them needs keeping.
_PLAIN = {
    False: re.compile(
        r"(\d{3})(\d\d)(\d{2}|[1-9]\d\d)::5'MEA\+(?P<kind>WT|VGM)\+\+KGM:(?P<kg>\d{3,5})"
        r"'LOC\+9\+(?P<load>\w+):139:6'LOC\+11\+(?P<discharge>\w+):139:6'RFF\+BM:1"
        r"'EQD\+CN\+(?P<id>\w+)\+(?P<size>\w+)\+\+\+(?P<full>[45])'NAD\+CA\+(?P<operator>\w+):172:20",
        re.ASCII,
    ),
    True: re.compile(
        r"(\d{3})(\d\d)(\d{2}|[1-9]\d\d):9711:5"
        r"'EQD\+CN\+(?P<id>\w+):6346:5\+(?P<size>\w+):6346:5\+\+\+(?P<full>[45])"
        r"'NAD\+CF\+(?P<operator>\w+):LINES:306'MEA\+AAE\+(?P<kind>AET|VGM)\+KGM:(?P<kg>\d{3,5})"
        r"'LOC\+9\+(?P<load>\w+)'LOC\+11\+(?P<discharge>\w+)'CNT\+8:1",
        re.ASCII,
    ),
}


def holds_stowage(segment: str) -> bool:
    """Whether text that cannot be read as a segment may have been one that bears on the forces."""
    upper = segment.upper()
    return any(sign in upper for sign in _STOWAGE_SIGNS)


@lru_cache(maxsize=4096)
def _qualified(segment: str) -> tuple[str, str]:
    """A segment's qualifier and first value. Ports and operators repeat thousands of times."""
    return field(segment, 1), field(segment, 2)


@dataclass(slots=True)
class _Unit:
    """What has been said so far of one piece of equipment."""

    masses: list[values.StatedMass]
    segments: list[str]
    equipment: str = ""
    """Its EQD segment."""
    load_port: str = ""
    discharge_port: str = ""
    operator: str = ""
    temperature_c: float | None = None
    dimensions: tuple[str, ...] = ()
    dangerous_goods: tuple[DangerousGoods, ...] = ()
    attached_ids: tuple[str, ...] = ()
    stacking_rating_t: float | None = None
    racking_rating_kn: float | None = None


class StowReader:
    """Reads the segments from a message's first slot to its end."""

    MAX_PER_UNIT = 1000
    """Dimensions, dangerous goods or attached units; the standard allows no more of any."""

    def __init__(self, remarks: Remarks, edition: str) -> None:
        """`edition` is the first figure of the version. It heads the segments that are kept."""
        self.containers: list[Container] = []
        self.lost_slots: list[Slot] = []
        self.lost_slot_segments: list[str] = []
        self.trailer: list[str] = []
        """Segments that belong to the whole message."""
        self._remarks = remarks
        self._edition = edition
        self._details_follow_eqd = edition == "3"
        self._number = 0
        self._slot: Slot | None = None
        self._slot_text = ""
        self._unit = _Unit([], [edition])
        self._units: list[_Unit] = []
        self._mass_leads = False
        self._after_dgs = False
        self._totals: list[str] = []

    def read(self, segments: list[str], first_number: int) -> None:
        handlers: dict[str, Callable[[str], None] | None] = {
            **_PASSED_OVER,
            "FTX+": self._note,
            "UNS+": self.trailer.append,
            "LOC+": self._location,
            "MEA+": self._measurement,
            "EQD+": self._equipment,
            "EQD": self._equipment,
            "EQA+": self._attached,
            "NAD+": self._party,
            "DIM+": self._dimension,
            "TMP+": self._temperature,
            "DGS+": self._dangerous_goods,
            "CNT+": self._count,
        }
        unknown = self._unknown
        lead, *groups = "'".join(("", *segments)).split(_NEXT_SLOT)

        def read_each(start: int, count: int) -> None:
            for self._number, segment in enumerate(segments[start : start + count], first_number + start):
                if handler := handlers.get(segment[:4], unknown):
                    handler(segment)
                self._unit.segments.append(segment)
            self._close_slot()

        done, match = lead.count("'"), _PLAIN[self._details_follow_eqd].fullmatch
        if done:
            read_each(0, done)
        for group in groups:
            count = group.count("'") + 1
            if (found := match(group)) and (box := _plain_container(found)):
                self.containers.append(box)
            else:
                read_each(done, count)
            done += count
        attached = sum(len(box.attached_ids) for box in self.containers)
        for segment in self._totals:
            self._compare_count(segment, len(self.containers), attached, "")

    @property
    def _place(self) -> str:
        return self._slot_text if self._slot is None else str(self._slot)

    def _where(self, segment: str) -> str:
        return f"segment {self._number}, {quoted(segment)}"

    def _location(self, segment: str) -> None:
        qualifier, value = (
            ("147", field(segment, 2)) if segment.startswith("LOC+147+") else _qualified(segment)
        )
        if qualifier == "147":
            if self._units or len(self._unit.segments) > 1:
                self._close_slot()
            # Code list 87 is deck, bay, row and tier on a ro-ro ship, which only looks like a cell.
            self._slot = None if segment.endswith("::87") else Slot.parse(value)
            self._slot_text = value[:40]
            self._units.append(self._unit)
        elif qualifier == "9" or (qualifier == "6" and not self._unit.load_port):
            self._unit.load_port = value
        elif qualifier == "11" or (qualifier == "12" and not self._unit.discharge_port):
            self._unit.discharge_port = value

    def _next_unit(self) -> _Unit:
        last = self._unit
        self._unit = _Unit([], [self._edition])
        if not self._details_follow_eqd:
            self._unit.load_port, self._unit.discharge_port = last.load_port, last.discharge_port
        self._units.append(self._unit)
        return self._unit

    def _measurement(self, segment: str) -> None:
        if self._after_dgs:
            return
        try:
            mass = values.gross_mass(segment)
        except ValueError:
            raise messages.IMPOSSIBLE_MASS.error(
                file=self._remarks.file_name, number=self._number, segment=quoted(segment), slot=self._place
            ) from None
        if mass is None:
            return
        if not self._unit.equipment:
            self._mass_leads = True
        elif self._mass_leads and not self._details_follow_eqd:
            self._next_unit()  # if no EQD follows, `_close_slot` gives the mass back
        self._unit.masses.append(mass)

    def _equipment(self, segment: str) -> None:
        if not self._units:
            self._units.append(self._unit)
        unit = self._next_unit() if self._unit.equipment else self._unit
        unit.equipment = segment
        self._after_dgs = False

    def _limit(self, entries: tuple[object, ...], tag: str) -> None:
        if len(entries) >= self.MAX_PER_UNIT:
            things = f"{tag} segments for one container (slot {self._place})"
            raise messages.TOO_MANY.error(
                file=self._remarks.file_name, limit=self.MAX_PER_UNIT, things=things
            )

    def _attached(self, segment: str) -> None:
        unit, number = self._unit, field(segment, 2)
        if not number or number.replace(" ", "") == field(unit.equipment, 2).replace(" ", ""):
            return
        self._limit(unit.attached_ids, "EQA")
        unit.attached_ids += (self._tidied(number),)

    def _tidied(self, number: str) -> str:
        if " " not in number:
            return number
        self._remarks.add(messages.NUMBER_SPACED, self._place, number[:20])
        return closed_up(number)

    def _party(self, segment: str) -> None:
        qualifier, name = _qualified(segment)
        if qualifier == "CF" or (qualifier == "CA" and not self._unit.operator):
            self._unit.operator = name

    def _dimension(self, segment: str) -> None:
        self._limit(self._unit.dimensions, "DIM")
        self._unit.dimensions += (segment,)

    def _temperature(self, segment: str) -> None:
        self._unit.temperature_c = values.temperature_c(segment)
        if self._unit.temperature_c is None:
            self._remarks.add(messages.BAD_TEMPERATURE, self._place, quoted(segment))

    def _dangerous_goods(self, segment: str) -> None:
        self._limit(self._unit.dangerous_goods, "DGS")
        self._unit.dangerous_goods += (DangerousGoods(field(segment, 2), field(segment, 3)),)
        self._after_dgs = True

    def _note(self, segment: str) -> None:
        if " RATING IN " in segment and (name := values.RATING_NOTES.get(field(segment, 4))):
            rating = values.number_of(field(segment, 4, 1))
            if rating is not None and rating > 0:
                setattr(self._unit, name, rating)
            else:
                self._remarks.add(messages.DAMAGED_SEGMENT, self._place, self._where(segment))

    def _count(self, segment: str) -> None:
        qualifier = field(segment, 1)
        if qualifier == "8" and self._details_follow_eqd:
            listed = len(self._units) if self._units and self._units[0].equipment else 0
            self._compare_count(segment, listed, len(self._unit.attached_ids), self._place)
        elif qualifier in ("8", "16"):
            self._totals.append(segment)
            self.trailer.append(segment)

    def _compare_count(self, segment: str, listed: int, attached: int, place: str) -> None:
        stated = values.number_of(field(segment, 1, 1))
        if stated not in (listed, listed + attached):
            missing = stated is not None and stated > listed + attached
            message = messages.UNITS_MISSING if missing else messages.MISCOUNT
            self._remarks.add(message, place, f"{quoted(segment)} against {listed:,} listed")

    def _unknown(self, segment: str) -> None:
        message = messages.DAMAGED_SEGMENT if holds_stowage(segment) else messages.UNKNOWN_SEGMENT
        self._remarks.add(message, self._place, self._where(segment))

    def _close_slot(self) -> None:
        units = self._units
        if len(units) > 1:
            self._sort_out_masses(units)
        if len(units) == 1 and self._slot is not None and self._is_lost(units[0]):
            self.lost_slots.append(self._slot)
            self.lost_slot_segments.append("'".join(units[0].segments))
        else:
            for unit in units:
                self.containers.append(self._container(unit))
        self._unit, self._units = _Unit([], [self._edition]), []
        self._mass_leads = self._after_dgs = False

    def _is_lost(self, unit: _Unit) -> bool:
        """No EQD, and no sign of cargo whose EQD has gone missing."""
        if unit.equipment or any(mass.kg != 0 for mass in unit.masses):
            return False
        return self._details_follow_eqd or not (unit.load_port or unit.discharge_port)

    def _sort_out_masses(self, units: list[_Unit]) -> None:
        """Give each of a slot's several units its own mass, wherever the sender put it."""
        if not units[-1].equipment:
            tail, last = units.pop(), units[-1]
            last.masses += tail.masses
            last.segments += tail.segments[1:]
            last.stacking_rating_t = tail.stacking_rating_t or last.stacking_rating_t
            last.racking_rating_kn = tail.racking_rating_kn or last.racking_rating_kn
            last.dimensions += tail.dimensions
            last.dangerous_goods += tail.dangerous_goods
            last.attached_ids += tail.attached_ids
            last.load_port, last.discharge_port = tail.load_port, tail.discharge_port
            last.operator = last.operator or tail.operator
            if tail.temperature_c is not None:
                last.temperature_c = tail.temperature_c
        masses = units[0].masses
        if len(units) == 1 or not self._mass_leads or any(unit.masses for unit in units[1:]):
            return
        if len(masses) == len(units) and len({mass.rank for mass in masses}) == 1:
            for unit, mass in zip(units, masses, strict=True):
                unit.masses = [mass]
            return
        sizes = [size_of(field(unit.equipment, 3)) for unit in units]
        total, fault = values.chosen_mass(masses, values.GREATEST_MASS_KG)
        if fault or total.kg is None or not all(size and size.kind == "flat rack" for size in sizes):
            return
        share_kg = total.kg // len(units)
        for unit in units:
            unit.masses = [total._replace(kg=share_kg)]
        units[0].masses = [total._replace(kg=total.kg - share_kg * (len(units) - 1))]
        self._remarks.add(messages.SHARED_MASS, self._place, quoted(total.segment))

    def _container(self, unit: _Unit) -> Container:
        _, kind, number, size_type, _, _, fullness, *_ = f"{unit.equipment}++++++".split("+", 7)
        number = plain(number.partition(":")[0])
        size_type = plain(size_type.partition(":")[0])
        greatest_kg = values.GREATEST_MASS_KG
        height_m, over_height_m, overhang = None, 0.0, _NO_OVERHANG
        if kind != "CN" and (kind := field(unit.equipment, 1).upper()) not in ("CN", ""):
            self._remarks.add(messages.NOT_A_CONTAINER, self._place, quoted(unit.equipment))
            # No size code has two letters, so nothing will take this for a box that it knows.
            size_type, greatest_kg = kind[:2], values.GREATEST_BREAKBULK_KG
        elif unit.dimensions:
            height_m, over_height_m, overhang = self._shape(unit.dimensions, size_type)
        mass_t, verified = self._mass(unit.masses, greatest_kg)
        return Container(
            slot=self._slot,
            id=self._tidied(number),
            size_type=size_type,
            mass_t=mass_t,
            mass_verified=verified,
            full=_FULL.get(fullness.strip()),
            load_port=unit.load_port,
            discharge_port=unit.discharge_port,
            operator=unit.operator,
            temperature_c=unit.temperature_c,
            dangerous_goods=unit.dangerous_goods,
            height_m=height_m,
            over_height_m=over_height_m,
            overhang=overhang,
            attached_ids=unit.attached_ids,
            stacking_rating_t=unit.stacking_rating_t,
            racking_rating_kn=unit.racking_rating_kn,
            slot_text=self._slot_text if self._slot is None else "",
            segments="'".join(unit.segments),
        )

    def _mass(self, masses: list[values.StatedMass], greatest_kg: float) -> tuple[float | None, bool]:
        if not masses:
            return None, False
        mass, fault = values.chosen_mass(masses, greatest_kg)
        if fault or mass.kg is None:
            self._remarks.add(fault or messages.MASS_UNREADABLE, self._place, quoted(mass.segment))
            return None, False
        if mass.kg > values.USUAL_GREATEST_MASS_KG and greatest_kg == values.GREATEST_MASS_KG:
            self._remarks.add(messages.VERY_HEAVY, self._place, quoted(mass.segment))
        return round(mass.kg, 3) / 1000, mass.rank == values.VERIFIED

    def _shape(self, segments: tuple[str, ...], size_type: str) -> tuple[float | None, float, Overhang]:
        """The box's own height if it is given, its over-height, and its overhang."""
        height_m: float | None = None
        excess_m = [0.0] * 5
        for segment in segments:
            qualifier, metres = field(segment, 1), values.dimensions_m(segment)
            if qualifier in _UNUSED_DIMENSIONS:
                self._remarks.add(messages.DIMENSION_UNUSED, self._place, quoted(segment))
            elif metres and qualifier in _EXCESSES and max(metres) <= values.GREATEST_EXCESS_M:
                component, which = _EXCESSES[qualifier]
                # Senders do not always count the colons before a lone figure.
                excess_m[which] = max(excess_m[which], metres[component] or max(metres))
            elif metres and qualifier in _OWN_HEIGHT and (own_m := _own_height_m(metres, size_type)):
                height_m = max(height_m or 0.0, own_m)
            else:
                self._remarks.add(messages.DIMENSION_UNREADABLE, self._place, quoted(segment))
        return height_m, excess_m[4], Overhang(*excess_m[:4])


def _plain_container(found: re.Match[str]) -> Container | None:
    """None if there is something to be said of its mass."""
    bay, row, tier, number, size_type, kg, kind, full, load, discharge, operator = found.group(
        1, 2, 3, "id", "size", "kg", "kind", "full", "load", "discharge", "operator"
    )
    if not values.LEAST_MASS_KG <= (mass_kg := int(kg)) <= values.USUAL_GREATEST_MASS_KG:
        return None
    slot = Slot(int(bay), int(row), int(tier))
    names = intern(load), intern(discharge), intern(operator)
    return Container(slot, number, intern(size_type), mass_kg / 1000, kind == "VGM", full == "5", *names)


def _own_height_m(metres: list[float], size_type: str) -> float | None:
    """None unless the height is possible and the length, if given, is that of the size code."""
    length_m, _, height_m = metres
    size = size_of(size_type)
    if length_m and size and abs(length_m - size.length_m) > _LENGTH_TOLERANCE_M:
        return None
    return height_m if values.HEIGHTS_M[0] <= height_m <= values.HEIGHTS_M[1] else None
