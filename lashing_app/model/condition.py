"""A loading condition: everything that the user puts in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import compress
from math import fsum
from operator import attrgetter, is_not

from lashing_app.model.container import Container
from lashing_app.model.finding import Finding
from lashing_app.model.gear import Pattern
from lashing_app.model.slot import Slot, StackEnd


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
    """Corrected for free surfaces."""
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
