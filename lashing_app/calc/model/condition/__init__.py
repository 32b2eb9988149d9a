"""A loading condition: everything that the user puts in."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from itertools import compress, count
from math import fsum
from operator import is_not
from typing import Annotated, Any

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.declared import Input
from lashing_app.calc.model.condition.hold_cargo import HoldCargo
from lashing_app.calc.model.condition.loading import ARRIVAL, DEPARTURE, Filling, Floating, TankState, Weight
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.calc.model.slot import Slot, StackEnd
from lashing_app.calc.model.units import SEA_WATER_T_M3


@dataclass(frozen=True, slots=True)
class PlanHeader:
    """What a stow plan says of itself."""

    vessel: str = ""
    call_sign: str = ""
    imo: str = ""
    voyage: str = ""
    departure_port: str = ""
    next_port: str = ""
    format: str = ""
    """Such as "BAPLIE 2.2"."""
    file_name: str = ""


@dataclass(frozen=True, slots=True)
class Confirmation:
    """A person's word that the doubts of one code are right as they stand."""

    code: str
    reason: str
    covers: tuple[str, ...]
    """The `evidence` of each."""
    by: str = ""

    @property
    def statement(self) -> str:
        return f"{self.reason} ({self.by})" if self.by else self.reason


@dataclass(frozen=True, slots=True)
class WaitingBox:
    """A box on the load list. It has no slot."""

    box: Container
    reason: str = ""
    """Why the last search left it ashore."""


STATE_FIELDS = {DEPARTURE: "tanks", ARRIVAL: "arrival_tanks"}
"""The states of the tanks in their order, each with the argument of `Condition` that gives it."""

_DRAUGHT = Input("--draught", "number", "Draught", "m", "Amidships.")
_GM = Input("--gm", "number", "GM", "m", "Corrected for free surfaces.")
_ROUTE = Input("--route", "text", "Route", help="One of the ship's; else her first.")
_WIND = Input("--wind", "number", "Wind speed", "m/s", "If not the rule's.")
_TANKS = Input("--tanks", "tanks", "Tanks on departure", topic="loading")
_ARRIVAL_TANKS = Input("--arrival-tanks", "tanks", "Tanks on arrival", topic="loading")
_WEIGHTS = Input("--weights", "weights", "Other weights", help="All else but containers.", topic="loading")
_CARGO = Input(
    "--cargo", "cargo", "Hold cargo", help="Bulk, grain or steel.", topic="loading", since_format=3
)
_DENSITY = Input("--density", "number", "Water density", "t/m³", "Else 1.025.", "loading", (0.98, 1.06))
_HARBOUR = Input(
    "--harbour",
    "switch",
    "Harbour limits",
    help="For shear and bending; no limit on least draught or trim.",
    topic="loading",
)
_MARKS = Input("--marks", "marks", "Draughts read", "m", "At the marks, on departure.", "loading")


def _port(flag: str, label: str, most_m: float) -> Input:
    """No fairway is deeper and no bridge higher than `most_m`, so a figure beyond it is in feet or mistyped."""
    return Input(
        flag, "number", label, "m", "The port's limit, in metres.", "port", (1, most_m), since_format=2
    )


@dataclass(frozen=True, slots=True)
class Condition:
    """A field with an `Input` is also an option, an argument of `read_condition` and a key of the voyage file."""

    containers: tuple[Container, ...] = ()
    draught_m: Annotated[float | None, _DRAUGHT] = None
    gm_m: Annotated[float | None, _GM] = None
    """Both are typed figures; None takes them from the ship's tables."""
    route: Annotated[str | None, _ROUTE] = None
    wind_speed_m_s: Annotated[float | None, _WIND] = None
    title: Annotated[str, Input("--title", "text", "Title")] = ""
    rigging: Mapping[StackEnd, str | Pattern] = field(default_factory=dict)
    """Stack ends not rigged as normal: one of the ship's patterns by name, "" for no rods, or the rods."""
    header: PlanHeader = field(default_factory=PlanHeader)
    lost_slots: tuple[Slot, ...] = ()
    """Slots taken up by over-size cargo next to them."""
    findings: tuple[Finding, ...] = ()
    """What the reader of the plan had to say, which every result repeats."""
    tanks: Annotated[tuple[Filling, ...], _TANKS] = ()
    """None at all means "not given"; tanks that are all empty need one filling of 0."""
    arrival_tanks: Annotated[tuple[Filling, ...] | None, _ARRIVAL_TANKS] = None
    """None leaves that state out. The program reads both through `tank_states`."""
    weights: Annotated[tuple[Weight, ...], _WEIGHTS] = ()
    water_density_t_m3: Annotated[float, _DENSITY] = SEA_WATER_T_M3
    harbour: Annotated[bool, _HARBOUR] = False
    read_draughts_m: Annotated[Marks | None, _MARKS] = None
    header_segments: str = field(default="", compare=False, repr=False)
    lost_slot_segments: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Both as `Container.segments`."""
    max_draught_m: Annotated[float | None, _port("--max-draught", "Greatest draught on departure", 26)] = None
    max_air_draught_m: Annotated[
        float | None, _port("--max-air-draught", "Greatest air draught on departure", 90)
    ] = None
    arrival_max_draught_m: Annotated[
        float | None, _port("--arrival-max-draught", "Greatest draught on arrival", 26)
    ] = None
    arrival_max_air_draught_m: Annotated[
        float | None, _port("--arrival-max-air-draught", "Greatest air draught on arrival", 90)
    ] = None
    confirmations: tuple[Confirmation, ...] = ()
    saved_for: str = field(default="", compare=False)
    """The name of the ship that it was saved for, if it came from a saved file."""
    ashore: tuple[WaitingBox, ...] = ()
    """The load list: boxes that are not aboard. They weigh nothing and take no part in any check."""
    cargo: Annotated[tuple[HoldCargo, ...], _CARGO] = ()

    @property
    def tank_states(self) -> tuple[TankState, ...]:
        """In the order of the passage."""
        given = ((name, getattr(self, key)) for name, key in STATE_FIELDS.items())
        return tuple(TankState(name, fillings) for name, fillings in given if fillings is not None)

    @property
    def floatings(self) -> tuple[Floating, ...]:
        """Each state in the port's water; and again in sea water, if that is another and she is to go to sea."""
        states, density = self.tank_states, self.water_density_t_m3
        floatings = [Floating(tanks.name, tanks, density) for tanks in states]
        if density != SEA_WATER_T_M3 and not self.harbour:
            floatings += (Floating(f"{tanks.name} at sea", tanks, SEA_WATER_T_M3) for tanks in states)
        return tuple(floatings)

    @property
    def listed_for(self) -> list[str]:
        """The ships that its lists of tanks, weights and cargo name."""
        names = [filling.listed_for for _, fillings in self.tank_states for filling in fillings]
        return sorted(
            {*names, *(own.listed_for for own in self.weights), *(own.listed_for for own in self.cargo)}
            - {""}
        )

    def fillings(self, state: str) -> tuple[Filling, ...]:
        return next((own.tanks.fillings for own in self.floatings if own.name == state), ())

    def with_tanks(self, state: str, fillings: Iterable[Filling] | None) -> "Condition":
        """None takes a later state out."""
        changes: dict[str, Any] = {STATE_FIELDS[state]: None if fillings is None else tuple(fillings)}
        return replace(self, **changes)

    def change_tanks(self, state: str, codes: Iterable[str], **values: Any) -> "Condition":
        """`values` are fields of `Filling`. An emptied tank stays listed, since no tanks means "not given"."""
        fillings = {filling.code: filling for filling in self.fillings(state)}
        for code in codes:
            fillings[code] = fillings.get(code, Filling(code, 0.0)).changed(**values)
        return self.with_tanks(state, fillings.values())

    def on(self, state: str) -> str:
        """Such as " on arrival", for a message; nothing where there is only one state."""
        return f" on {state}" if state and len(self.floatings) > 1 else ""

    @property
    def strength_case(self) -> str:
        return "harbour" if self.harbour else "sea"

    def boxes_new_since(self, before: "Condition") -> list[Container]:
        """The containers that an edit has added or replaced. Boxes are told apart by identity."""
        boxes, old = self.containers, before.containers
        if len(boxes) == len(old):  # most edits leave every other box where it was in the list
            differing = list(compress(count(), map(is_not, boxes, old)))
            boxes, old = tuple(boxes[at] for at in differing), tuple(old[at] for at in differing)
        known = set(map(id, old))
        return [box for box in boxes if id(box) not in known]

    @property
    def mass_t(self) -> float:
        """The containers' total, leaving out those with no mass."""
        return fsum([box.mass_t or 0.0 for box in self.containers])


INPUTS: dict[str, Input] = {
    own.name: declared for own in fields(Condition) for declared in getattr(own.type, "__metadata__", ())
}
