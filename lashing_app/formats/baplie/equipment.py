"""What a BAPLIE says of each piece of equipment in a slot, turned into a container."""

from dataclasses import dataclass

from lashing_app.calc.messages import Message
from lashing_app.calc.model.condition.container import NO_OVERHANG, Container, DangerousGoods, Overhang
from lashing_app.calc.model.size import size_of
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.baplie import values
from lashing_app.formats.baplie.edifact import field, plain, quoted
from lashing_app.formats.baplie.remarks import Remarks, closed_up
from lashing_app.messages import plan as messages

_FULL = {"4": False, "5": True, "7": True, "8": True}
# By DIM qualifier: which of length, width and height holds the excess, and which excess it is.
_EXCESSES = {"5": (0, 0), "6": (0, 1), "7": (1, 2), "8": (1, 3), "9": (2, 4), "13": (2, 4)}
_OWN_HEIGHT = ("10", "19")
_UNUSED_DIMENSIONS = ("1", "17", "18")
_LENGTH_TOLERANCE_M = 0.15


@dataclass(slots=True)
class Equipment:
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

    def take_in(self, tail: "Equipment") -> None:
        """What followed its EQD, and turned out to have no EQD of its own."""
        self.masses += tail.masses
        self.segments += tail.segments[1:]
        self.stacking_rating_t = tail.stacking_rating_t or self.stacking_rating_t
        self.racking_rating_kn = tail.racking_rating_kn or self.racking_rating_kn
        self.dimensions += tail.dimensions
        self.dangerous_goods += tail.dangerous_goods
        self.attached_ids += tail.attached_ids
        self.load_port, self.discharge_port = tail.load_port, tail.discharge_port
        self.operator = self.operator or tail.operator
        if tail.temperature_c is not None:
            self.temperature_c = tail.temperature_c


@dataclass(slots=True)
class OpenSlot:
    """The slot that is being read."""

    remarks: Remarks
    slot: Slot | None = None
    text: str = ""

    @property
    def place(self) -> str:
        return self.text if self.slot is None else str(self.slot)

    def remark(self, message: Message, detail: str) -> None:
        self.remarks.add(message, self.place, detail)

    def tidied(self, number: str) -> str:
        if " " not in number:
            return number
        self.remark(messages.NUMBER_SPACED, number[:20])
        return closed_up(number)

    def sort_out_masses(self, units: list[Equipment], mass_leads: bool) -> None:
        """Give each of a slot's several units its own mass, wherever the sender put it."""
        if not units[-1].equipment:
            tail = units.pop()
            units[-1].take_in(tail)
        masses = units[0].masses
        if len(units) == 1 or not mass_leads or any(unit.masses for unit in units[1:]):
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
        self.remark(messages.SHARED_MASS, quoted(total.segment))

    def container(self, unit: Equipment) -> Container:
        _, kind, number, size_type, _, _, fullness, *_ = f"{unit.equipment}++++++".split("+", 7)
        number = plain(number.partition(":")[0])
        size_type = plain(size_type.partition(":")[0])
        greatest_kg = values.GREATEST_MASS_KG
        height_m, over_height_m, overhang = None, 0.0, NO_OVERHANG
        if kind != "CN" and (kind := field(unit.equipment, 1).upper()) not in ("CN", ""):
            self.remark(messages.NOT_A_CONTAINER, quoted(unit.equipment))
            # No size code has two letters, so nothing will take this for a box that it knows.
            size_type, greatest_kg = kind[:2], values.GREATEST_BREAKBULK_KG
        elif unit.dimensions:
            height_m, over_height_m, overhang = self._shape(unit.dimensions, size_type)
        mass_t, verified = self._mass(unit.masses, greatest_kg)
        return Container(
            slot=self.slot,
            id=self.tidied(number),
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
            slot_text=self.text if self.slot is None else "",
            segments="'".join(unit.segments),
        )

    def _mass(self, masses: list[values.StatedMass], greatest_kg: float) -> tuple[float | None, bool]:
        if not masses:
            return None, False
        mass, fault = values.chosen_mass(masses, greatest_kg)
        if fault or mass.kg is None:
            self.remark(fault or messages.MASS_UNREADABLE, quoted(mass.segment))
            return None, False
        if mass.kg > values.USUAL_GREATEST_MASS_KG and greatest_kg == values.GREATEST_MASS_KG:
            self.remark(messages.VERY_HEAVY, quoted(mass.segment))
        return round(mass.kg, 3) / 1000, mass.rank == values.VERIFIED

    def _shape(self, segments: tuple[str, ...], size_type: str) -> tuple[float | None, float, Overhang]:
        """The box's own height if it is given, its over-height, and its overhang."""
        height_m: float | None = None
        excess_m = [0.0] * 5
        for segment in segments:
            qualifier, metres = field(segment, 1), values.dimensions_m(segment)
            if qualifier in _UNUSED_DIMENSIONS:
                self.remark(messages.DIMENSION_UNUSED, quoted(segment))
            elif metres and qualifier in _EXCESSES and max(metres) <= values.GREATEST_EXCESS_M:
                component, which = _EXCESSES[qualifier]
                # Senders do not always count the colons before a lone figure.
                excess_m[which] = max(excess_m[which], metres[component] or max(metres))
            elif metres and qualifier in _OWN_HEIGHT and (own_m := _own_height_m(metres, size_type)):
                height_m = max(height_m or 0.0, own_m)
            else:
                self.remark(messages.DIMENSION_UNREADABLE, quoted(segment))
        return height_m, excess_m[4], Overhang(*excess_m[:4])


def _own_height_m(metres: list[float], size_type: str) -> float | None:
    """None unless the height is possible and the length, if given, is that of the size code."""
    length_m, _, height_m = metres
    size = size_of(size_type)
    if length_m and size and abs(length_m - size.length_m) > _LENGTH_TOLERANCE_M:
        return None
    return height_m if values.HEIGHTS_M[0] <= height_m <= values.HEIGHTS_M[1] else None
