"""A loading condition: everything that the user puts in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import compress
from math import fsum
from operator import attrgetter, is_not

from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.condition.loading import Filling, Weight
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
class Condition:
    containers: tuple[Container, ...] = ()
    draught_m: float | None = None
    gm_m: float | None = None
    """Corrected for free surfaces. Both are typed figures; None takes them from the ship's tables."""
    route: str | None = None
    """None is the ship's default."""
    wind_speed_m_s: float | None = None
    """None is the rule's."""
    title: str = ""
    rigging: Mapping[StackEnd, str | Pattern] = field(default_factory=dict)
    """Stack ends not rigged as normal: one of the ship's patterns by name, "" for no rods, or the rods."""
    header: PlanHeader = field(default_factory=PlanHeader)
    lost_slots: tuple[Slot, ...] = ()
    """Slots taken up by over-size cargo next to them."""
    findings: tuple[Finding, ...] = ()
    """What the reader of the plan had to say, which every result repeats."""
    tanks: tuple[Filling, ...] = ()
    """On departure. None at all means "not given"; tanks that are all empty need one filling of 0."""
    arrival_tanks: tuple[Filling, ...] | None = None
    """All tanks on arrival, if that state is to be checked too."""
    weights: tuple[Weight, ...] = ()
    water_density_t_m3: float = SEA_WATER_T_M3
    harbour: bool = False
    """Use the harbour limits for shear and bending."""
    read_draughts_m: Marks | None = None
    """As read at the marks on departure."""
    header_segments: str = field(default="", compare=False, repr=False)
    lost_slot_segments: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Both as `Container.segments`."""

    @property
    def tank_states(self) -> dict[str, tuple[Filling, ...]]:
        return {"departure": self.tanks} | (
            {} if self.arrival_tanks is None else {"arrival": self.arrival_tanks}
        )

    def boxes_new_since(self, before: "Condition") -> list[Container]:
        """The containers that an edit has added or replaced. Boxes are told apart by identity."""
        boxes, old = self.containers, before.containers
        if len(boxes) == len(old):  # most edits leave every other box where it was in the list
            differs = list(map(is_not, boxes, old))
            boxes, old = tuple(compress(boxes, differs)), tuple(compress(old, differs))
        known = set(map(id, old))
        return [box for box in boxes if id(box) not in known]

    @property
    def mass_t(self) -> float:
        """The containers' total, leaving out those with no mass."""
        return fsum(filter(None, map(attrgetter("mass_t"), self.containers)))
