"""A voyage: what is aboard at its start, and what is done at each call. Every state follows from these."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias

from lashing_app.calc.model.condition import Condition, PlanHeader
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.frozen import frozen_value
from lashing_app.calc.model.slot import Slot

Stage: TypeAlias = Literal["arrival", "discharged", "departure"]
STAGES: dict[Stage, str] = {"arrival": "Arrival", "discharged": "After discharge", "departure": "Departure"}

OF_PORT = ("water_density_t_m3", "max_draught_m", "max_air_draught_m")
"""The inputs of a call that hold for all its states."""
OF_LEG = ("route", "wind_speed_m_s", "draught_m", "gm_m")
"""Those that hold from its departure to the next arrival."""
CARRIED = (
    *("weights", "cargo", "rigging", "confirmations", "saved_for"),
    *("header", "header_segments", "lost_slots", "lost_slot_segments"),
)
"""Those that stay until another call changes them. All others hold for one departure."""


class Moment(NamedTuple):
    call: int
    stage: Stage = "departure"


@lru_cache(maxsize=1000)
def port_code(text: str) -> str:
    """So that "us lgb" is USLGB."""
    return "".join(text.split()).upper()


@dataclass(frozen=True, slots=True)
class TankChanges:
    """A tank that is not named here follows from the state before."""

    touched: tuple[Filling, ...] = ()
    unlisted: tuple[str, ...] = ()
    """Tanks that were left off the list, and so are empty."""
    whole: bool = False
    """`touched` is a whole list, and no tank follows."""
    order: tuple[str, ...] = ()
    """The order in which the tanks were listed."""

    def after(self, before: Iterable[Filling]) -> tuple[Filling, ...]:
        if self.whole:
            return self.touched
        tanks = {own.code: own for own in (*before, *self.touched) if own.code not in self.unlisted}
        return (*(tanks.pop(code) for code in self.order if code in tanks), *tanks.values())


@frozen_value
class Amendment:
    """A change to a box that came aboard earlier. Its other fields still follow from there."""

    tag: str
    box: Container
    fields: tuple[str, ...]

    def of(self, box: Container) -> Container:
        return replace(box, **{name: getattr(self.box, name) for name in self.fields})


@dataclass(frozen=True, slots=True)
class CargoWork:
    """Besides the discharge of the port's own boxes. A box's tag is its number, or where it came aboard."""

    load: tuple[Container, ...] = ()
    """One that has the number of a box aboard is that box, restowed."""
    plan: tuple[Container, ...] | None = None
    """The whole stow on departure, in place of all else."""
    landed: tuple[str, ...] = ()
    """The tags of boxes for other ports that go ashore here."""
    amended: tuple[Amendment, ...] = ()


class Instruction(NamedTuple):
    """Of a MOVINS, other than to load."""

    handling: str
    """DIS to discharge, RES to restow, SHI to shift, and so on."""
    place: str


@frozen_value
class LoadFile:
    """What the file of a load says besides its boxes."""

    header: PlanHeader
    lost_slots: tuple[Slot, ...] = ()
    instructions: tuple[Instruction, ...] = ()


@dataclass(frozen=True, slots=True)
class Call:
    port: str
    cargo: CargoWork = CargoWork()
    inputs: Mapping[str, Any] = field(default_factory=dict)
    """Fields of the departure's `Condition`, but for its containers, tanks and findings."""
    findings: tuple[Finding, ...] = ()
    """What the readers of its files had to say."""
    cleared: tuple[Finding, ...] = ()
    """Findings of earlier files that an edit here has cured."""
    discharged_tanks: TankChanges = TankChanges()
    departure_tanks: TankChanges = TankChanges()
    passage_tanks: TankChanges | None = None
    """On arrival at the next port. With none, and nothing consumed, the departure has no arrival state."""
    days_in_port: float = 0.0
    days_at_sea: float = 0.0
    """To the next port."""
    load_files: tuple[LoadFile, ...] = ()


@frozen_value
class Consumable:
    """A fuel, or fresh water."""

    name: str
    at_sea_t_day: float
    in_port_t_day: float = 0.0
    order: tuple[tuple[str, ...], ...] = ()
    """Its tanks as they are used. Those of one step are drawn on together."""


@dataclass(frozen=True, slots=True)
class Voyage:
    start: Condition | None
    """On arrival at the first call. None if the voyage begins with that call's departure."""
    calls: tuple[Call, ...]
    consumables: tuple[Consumable, ...] = ()
    defaults: Mapping[str, Any] = field(default_factory=dict)
    """Inputs for each call that does not give them, such as the route."""
    onward_ports: tuple[str, ...] = ()
    """Ports after the last call, for which boxes stay aboard."""
    title: str = ""

    @property
    def is_single(self) -> bool:
        """Whether it is one departure and nothing more."""
        return self.start is None and len(self.calls) == 1

    @property
    def moments(self) -> list[Moment]:
        every = [Moment(call, stage) for call in range(len(self.calls)) for stage in STAGES]
        return every if self.start else every[2:]

    def name_of(self, moment: Moment) -> str:
        """Such as "USLGB, after discharge"."""
        port = self.calls[moment.call].port or f"Call {moment.call + 1}"
        return f"{port}, {STAGES[moment.stage].lower()}"

    def with_call(self, number: int, call: Call | None = None, **changes: Any) -> "Voyage":
        calls = list(self.calls)
        calls[number] = replace(call or calls[number], **changes)
        return replace(self, calls=tuple(calls))
