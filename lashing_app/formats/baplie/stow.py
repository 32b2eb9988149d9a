"""The slot groups of one BAPLIE message: which segment belongs to which piece of equipment."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from operator import itemgetter
from sys import intern

from lashing_app.calc.model.condition.container import Container, new_container
from lashing_app.calc.model.size import standard_code
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import values
from lashing_app.formats.baplie.edifact import TAGS, field, quoted
from lashing_app.formats.baplie.equipment import Equipment, OpenSlot
from lashing_app.formats.baplie.goods import SAFE_REEFER
from lashing_app.formats.baplie.notes import bears_on_forces, check_notes
from lashing_app.formats.baplie.remarks import Remarks
from lashing_app.messages import plan as messages

MAX_PER_UNIT = 1000
"""Dimensions, dangerous goods or attached units; the standard allows no more of any."""

_STOWAGE_SIGNS = ("+147+", "EQD", "+CN+", "+BB+", "KGM", "TNE:", "LBR:", "DIM+", "+CM:", "CMT:", "INH:")
_LIKE_A_SEGMENT = re.compile(r"\w{2,3}[+:]|.*\+IMD\+")
_PASSED_OVER = {start: None for tag in TAGS for start in (tag, f"{tag}+")}
_NEXT_SLOT = "'LOC+147+"
# Most boxes of most plans have just these segments, which are also what `segments` writes for them.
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
_PLAIN_FIELDS = "id", "size", "kg", "kind", "full", "load", "discharge", "operator"
_SEGMENTS_OF_A_PLAIN_BOX = 7
_figure = cache(int)


def holds_stowage(segment: str) -> bool:
    """Whether text that cannot be read as a segment may have been one that bears on the forces."""
    upper = segment.upper()
    return any(sign in upper for sign in _STOWAGE_SIGNS)


def remark_unread(remarks: Remarks, segment: str, place: str, where: str) -> None:
    """Text with no form of a segment is most often the rest of a name that holds an apostrophe."""
    if holds_stowage(segment):
        remarks.add(messages.DAMAGED_SEGMENT, place, where)
    else:
        remarks.add(messages.UNKNOWN_SEGMENT, place, where, slight=not _LIKE_A_SEGMENT.match(segment))


@lru_cache(maxsize=4096)
def _qualified(segment: str) -> tuple[str, str]:
    """A segment's qualifier and first value. Ports and operators repeat thousands of times."""
    return field(segment, 1), field(segment, 2)


class StowReader:
    """Reads the segments from a message's first slot to its end."""

    def __init__(self, remarks: Remarks, edition: str) -> None:
        """`edition` is the first figure of the version. It heads the segments that are kept."""
        self.containers: list[Container] = []
        self.lost_slots: list[Slot] = []
        self.lost_slot_segments: list[str] = []
        self._remarks = remarks
        self._edition = edition
        self._details_follow_eqd = edition == "3"
        self._number = 0
        self._slot = OpenSlot(remarks)
        self._unit = Equipment([], [edition], {})
        self._units: list[Equipment] = []
        self._mass_leads = False
        self._after_dgs = False
        self._totals: list[str] = []
        self._noted: list[tuple[Container, str]] = []

    def read(self, segments: list[str], first_number: int) -> None:
        handlers: dict[str, Callable[[str], None] | None] = {
            **_PASSED_OVER,
            "FTX+": self._note,
            "HAN+": self._note,
            "EQN+": self._number_of_units,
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

        done, plain = lead.count("'"), _PLAIN[self._details_follow_eqd]
        in_order = itemgetter(0, 1, 2, *(plain.groupindex[name] - 1 for name in _PLAIN_FIELDS))
        if done:
            read_each(0, done)
        for group in groups:
            if (found := plain.fullmatch(group)) and (box := _plain_container(in_order(found.groups()))):
                self.containers.append(box)
                done += _SEGMENTS_OF_A_PLAIN_BOX
            else:
                read_each(done, count := group.count("'") + 1)
                done += count
        attached = sum(len(box.attached_ids) for box in self.containers)
        for segment in self._totals:
            self._compare_count(segment, len(self.containers), attached, "")
        check_notes(self._noted, self.containers, self._remarks)

    def _where(self, segment: str) -> str:
        return f"segment {self._number}, {quoted(segment)}"

    def _location(self, segment: str) -> None:
        opens_slot = segment.startswith("LOC+147+")
        qualifier, value = ("147", field(segment, 2)) if opens_slot else _qualified(segment)
        if qualifier == "147":
            if self._units or len(self._unit.segments) > 1:
                self._close_slot()
            # Code list 87 is deck, bay, row and tier on a ro-ro ship, which only looks like a cell.
            self._slot.slot = None if segment.endswith("::87") else Slot.parse(value)
            self._slot.text = value[:40]
            self._units.append(self._unit)
        elif qualifier == "9" or (qualifier == "6" and not self._unit.load_port):
            self._unit.load_port = value
        elif qualifier == "11" or (qualifier == "12" and not self._unit.discharge_port):
            self._unit.discharge_port = value
        elif len(value) >= 6 and value.isdigit():  # any other place is a port, but this one is like a slot
            self._unused(segment)

    def _next_unit(self) -> Equipment:
        last = self._unit
        self._unit = Equipment([], [self._edition], {})
        if not self._details_follow_eqd:
            self._unit.load_port, self._unit.discharge_port = last.load_port, last.discharge_port
        self._units.append(self._unit)
        return self._unit

    def _measurement(self, segment: str) -> None:
        try:
            mass = None if self._after_dgs else values.gross_mass(segment)
        except ValueError:
            where = {"file": self._remarks.file_name, "number": self._number, "segment": quoted(segment)}
            raise messages.IMPOSSIBLE_MASS.error(slot=self._slot.place, **where) from None
        if mass is None:
            self._other_measurement(segment)
            return
        if not self._unit.equipment:
            self._mass_leads = True
        elif self._mass_leads and not self._details_follow_eqd:
            self._next_unit()  # if no EQD follows, `_close_slot` gives the mass back
        self._unit.masses.append(mass)

    def _other_measurement(self, segment: str) -> None:
        """After DGS a MEA is of the goods, unless it measures what only a container has."""
        if values.is_harmless_measure(segment):
            return
        if name := values.RATING_MEASURES.get(values.measured(segment)):
            if not self._rate(name, values.rating_in(segment)):
                self._slot.remark(messages.RATING_UNREADABLE, quoted(segment))
        elif not self._after_dgs or values.mass_rank(segment) == values.VERIFIED:
            self._unused(segment)

    def _equipment(self, segment: str) -> None:
        if not self._units:
            self._units.append(self._unit)
        unit = self._next_unit() if self._unit.equipment else self._unit
        unit.equipment = segment
        self._after_dgs = False

    def _limit(self, count: int, tag: str) -> None:
        if count >= MAX_PER_UNIT:
            things = f"{tag} segments for one container (slot {self._slot.place})"
            raise messages.TOO_MANY.error(file=self._remarks.file_name, limit=MAX_PER_UNIT, things=things)

    def _attached(self, segment: str) -> None:
        unit, number = self._unit, field(segment, 2)
        if not number or number.replace(" ", "") == field(unit.equipment, 2).replace(" ", ""):
            return
        self._limit(len(unit.attached_ids), "EQA")
        unit.attached_ids += (self._slot.tidied(number),)

    def _party(self, segment: str) -> None:
        qualifier, name = _qualified(segment)
        if qualifier == "CF" or (qualifier == "CA" and not self._unit.operator):
            self._unit.operator = name

    def _dimension(self, segment: str) -> None:
        self._limit(len(self._unit.dimensions), "DIM")
        self._unit.dimensions += (segment,)

    def _temperature(self, segment: str) -> None:
        self._unit.temperature_c = values.temperature_c(segment)
        if self._unit.temperature_c is None:
            self._slot.remark(messages.BAD_TEMPERATURE, quoted(segment))

    def _dangerous_goods(self, segment: str) -> None:
        self._limit(self._unit.goods_count, "DGS")
        self._unit.goods_count += 1
        self._after_dgs = True

    def _note(self, segment: str) -> None:
        if " IN " in segment and (name := values.RATING_NOTES.get(field(segment, 4))):
            if not self._rate(name, values.number_of(field(segment, 4, 1))):
                self._slot.remark(messages.DAMAGED_SEGMENT, self._where(segment))
        elif segment.endswith(f"+++{SAFE_REEFER}"):
            self._unit.safe_reefer = True
        elif bears_on_forces(segment):
            self._limit(len(self._unit.notes), "FTX")
            self._unit.notes += (segment,)

    def _rate(self, name: str, value: float | None) -> bool:
        if value is None or not values.is_possible_rating(name, value):
            return False
        self._unit.rate(name, value)
        return True

    def _number_of_units(self, segment: str) -> None:
        if field(segment, 1) not in ("", "1"):
            self._unused(segment)

    def _unused(self, segment: str) -> None:
        self._slot.remark(messages.SEGMENT_UNUSED, self._where(segment))

    def _count(self, segment: str) -> None:
        qualifier = field(segment, 1)
        if qualifier == "8" and self._details_follow_eqd:
            listed = len(self._units) if self._units and self._units[0].equipment else 0
            self._compare_count(segment, listed, len(self._unit.attached_ids), self._slot.place)
        elif qualifier in ("8", "16"):
            self._totals.append(segment)

    def _compare_count(self, segment: str, listed: int, attached: int, place: str) -> None:
        stated = values.number_of(field(segment, 1, 1))
        if stated not in (listed, listed + attached):
            missing = stated is not None and stated > listed + attached
            message = messages.UNITS_MISSING if missing else messages.MISCOUNT
            self._remarks.add(
                message, place, f"{quoted(segment)} against {listed:,} listed", slight=not missing
            )

    def _unknown(self, segment: str) -> None:
        remark_unread(self._remarks, segment, self._slot.place, self._where(segment))

    def _close_slot(self) -> None:
        slot, units = self._slot, self._units
        if len(units) > 1:
            slot.sort_out_masses(units, self._mass_leads)
        if len(units) == 1 and slot.slot is not None and self._is_lost(units[0]):
            self.lost_slots.append(slot.slot)
            self.lost_slot_segments.append("'".join(units[0].segments))
        elif len(units) == 1 and not units[0].notes:  # the usual slot, read the quick way
            self.containers.append(slot.container(units[0]))
        else:
            for unit, box in zip(units, slot.containers(units), strict=True):
                self.containers.append(box)
                self._noted += [(box, note) for note in unit.notes]
        self._unit, self._units = Equipment([], [self._edition], {}), []
        self._mass_leads = self._after_dgs = False

    def _is_lost(self, unit: Equipment) -> bool:
        """No EQD, and no sign of cargo whose EQD has gone missing."""
        if unit.equipment or any(mass.kg != 0 for mass in unit.masses):
            return False
        return self._details_follow_eqd or not (unit.load_port or unit.discharge_port)


def _plain_container(fields: tuple[str, ...]) -> Container | None:
    """None if there is something to be said of its mass."""
    bay, row, tier, number, size_type, kg, kind, full, load, discharge, operator = fields
    if not values.LEAST_MASS_KG <= (mass_kg := int(kg)) <= values.USUAL_GREATEST_MASS_KG:
        return None
    slot = tuple.__new__(Slot, (_figure(bay), _figure(row), _figure(tier)))  # as Slot(), but quicker
    names = intern(load), intern(discharge), intern(operator)
    return new_container(
        slot, number, standard_code(size_type), mass_kg / 1000, kind == "VGM", full == "5", *names
    )
