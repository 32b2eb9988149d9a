"""Where a check is made."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from lashing_app.calc.model.slot import Level


@dataclass(frozen=True, slots=True)
class AtBox:
    slot: str
    kind: Literal["box"] = "box"


@dataclass(frozen=True, slots=True)
class AtPair:
    """Two boxes, of which the first is the one to look at."""

    slot: str
    other_slot: str
    kind: Literal["pair"] = "pair"


@dataclass(frozen=True, slots=True)
class AtStack:
    bay: int
    row: int
    level: Level
    slot: str = ""
    """The box of the stack to look at."""
    kind: Literal["stack"] = "stack"


@dataclass(frozen=True, slots=True)
class AtPoint:
    """A point along the hull."""

    x_m: float
    kind: Literal["point"] = "point"


@dataclass(frozen=True, slots=True)
class AtTankState:
    """The whole ship, or one tank of hers, in the check's state of the tanks."""

    tank: str = ""
    kind: Literal["tank-state"] = "tank-state"


Place: TypeAlias = AtBox | AtPair | AtStack | AtPoint | AtTankState
WHOLE_SHIP = AtTankState()
