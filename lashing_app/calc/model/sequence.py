"""A sequence: a first condition, and steps that each change what she carries."""

from typing import NamedTuple

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.hold_cargo import HoldCargo
from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.frozen import frozen_value


class StepKind(NamedTuple):
    title: str
    harbour: bool = False
    """The harbour limits hold, and not those of the sea."""
    leaves_out: tuple[str, ...] = ()
    """The ids of the subjects that do not count."""


FIRST, LAST, EXCHANGE = "first", "last", "exchange"
LOADING, UNLOADING = "loading", "unloading"
OF_HOLDS = ("flooding", "grain")
_ONLY_AT_SEA = ("lashing", "sight-line", *OF_HOLDS)
KINDS = {
    FIRST: StepKind("First condition"),
    EXCHANGE: StepKind("Ballast exchange", leaves_out=("flooding",)),
    "mid-voyage": StepKind("Mid-voyage"),
    LOADING: StepKind("Loading", True, _ONLY_AT_SEA),
    UNLOADING: StepKind("Unloading", True, _ONLY_AT_SEA),
    LAST: StepKind("Last condition"),
}
"""After ClassNK Part C, Part 2-3, 3.2.1.1-2, and Part 2-2, Annex 1.1, 5.1.1-3 for flooding.

All that counts beyond shear, bending, hold mass and flooding is our own addition.
"""
STEP_KINDS = tuple(kind for kind in KINDS if kind not in (FIRST, LAST))
"""Those that a step may have."""

SHARES = {
    0.025: "just begun",
    0.25: "a quarter done",
    0.5: "half done",
    0.75: "three quarters done",
    0.975: "nearly done",
    1.0: "at its end",
}
"""Where a step is checked (ours). A tank that is nearly empty or nearly full still has its free surface."""
FINE_SHARES = tuple(twentieths / 20 for twentieths in range(1, 20))
"""Where it is checked too if a limit is so near that a peak between those could be over it (ours)."""
MOST_STEPS = 200


@frozen_value
class HoldAmount:
    """All the cargo that a hold has at a step's end. Cargo is put on top, and taken from the top."""

    code: str
    mass_t: float
    grade: HoldCargo | None = None
    """What is loaded; its own hold and mass are not used. None is more of what lies on top."""


@frozen_value
class SequenceStep:
    """All its amounts change evenly, and together."""

    kind: str = EXCHANGE
    tanks: tuple[Filling, ...] = ()
    """What these tanks hold at its end. A density is that of what is taken in."""
    title: str = ""
    hours: float | None = None
    """None takes the time from the loading rate, or from the pumps' rate if it moves no cargo."""
    holds: tuple[HoldAmount, ...] = ()


@frozen_value
class StepSequence:
    first: Condition
    """The steps start from its tanks on departure."""
    steps: tuple[SequenceStep, ...] = ()
    pump_rate_m3_h: float | None = None
    """Of all pumps together. None is the ship's greatest ballasting rate."""
    flow_through: tuple[str, ...] = ()
    """The tanks that are to be exchanged otherwise than by these steps."""
    goal: SequenceStep | None = None
    """What the holds and tanks are to hold in the end, as if one step led there."""
    loading_rate_t_h: float | None = None
    """Of all loaders together, and for unloading too."""
    loaders: int | None = None
    port: str = ""
