"""The forces on every container and rod.

The figures are arrays with one row for each of the condition's containers, in the condition's order.
The records (`Check`, `StackResult`, `EndResult`) are made on request, since a large ship has 100,000 of them.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from math import floor
from typing import NamedTuple

import numpy as np

from lashing_app.calc.model.arrays import Bools, Cases, Floats, Ints
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.frozen import frozen, frozen_value
from lashing_app.calc.model.place import AtBox, AtStack
from lashing_app.calc.model.result.subject import KeyFigure
from lashing_app.calc.model.ship import StackLine
from lashing_app.calc.model.ship.gear import Rod
from lashing_app.calc.model.slot import ENDS, End, StackEnd

FORCES = ("racking", "side_racking", "post_compression", "bottom_compression", "lift", "shear", "rod")
CHECKS = (*FORCES, "casting_horizontal", "casting_vertical")
CHECK_LABELS = {
    "racking": "Racking",
    "side_racking": "Side racking",
    "post_compression": "Post compression",
    "bottom_compression": "Bottom compression",
    "lift": "Lift",
    "shear": "Twistlock shear",
    "rod": "Rod tension",
    "casting_horizontal": "Casting pull, horizontal",
    "casting_vertical": "Casting pull, vertical",
}
RACKING, SIDE_RACKING, POST, BOTTOM, LIFT, SHEAR, ROD, CASTING_HORIZONTAL, CASTING_VERTICAL = range(9)


class Roll(NamedTuple):
    """A roll for each box or stack, in place of the ship's one."""

    angle_deg: Floats
    acceleration_rad_s2: Floats


class DraughtAndGm(NamedTuple):
    """A draught and GM at which the lashing is assessed."""

    name: str
    """One of departure, arrival and typed."""
    draught_m: float
    gm_m: float
    draught_typed: bool = False
    gm_typed: bool = False


@frozen_value
class Motions:
    """The ship's design motions on the chosen route."""

    a0: float
    roll_deg: float
    roll_period_s: float
    pitch_deg: float
    pitch_period_s: float
    heave_m_s2: float
    sway_m_s2: float
    surge_m_s2: float
    roll_rad_s2: float
    pitch_rad_s2: float
    roll_centre_z_m: float
    roll_factor: float
    pitch_factor: float
    heave_factor: float


class OfSea(NamedTuple):
    """What a rule reports of the sea that it assumed."""

    motions: Motions | None = None
    """None for a table of accelerations."""
    key_figures: tuple[KeyFigure, ...] = ()
    lines: tuple[tuple[str, str], ...] = ()
    """Every figure, as a label and its value in words."""


@frozen
class Boxes:
    """Where each container stands. A box with no known place has NaN and no line."""

    bay: Ints
    """As in the plan; -1 if its slot could not be read."""
    line: Ints
    """Index into `Ship.lines`, or -1."""
    mass_t: Floats
    """As declared; NaN if it is missing."""
    on_deck: Bools
    assessed: Bools
    """False for every box of a stack that could not be solved; its place is then only good for drawing."""
    x_m: Floats
    y_m: Floats
    bottom_z_m: Floats
    height_m: Floats
    length_m: Floats
    z_m: Floats
    """Centre of gravity."""
    wind_exposure: Floats


class StackResult(NamedTuple):
    """A line of the ship's data that holds boxes."""

    line: StackLine
    mass_t: float
    boxes: tuple[int, ...]
    """The containers in this very bay, from the bottom up."""
    lashing_use: float
    """The greatest force ratio of those boxes; NaN if they were not assessed."""
    lowest_slot: str

    @property
    def mass_use(self) -> float:
        return self.mass_t / self.line.max_mass_t

    @property
    def left_t(self) -> float:
        """Rounded down to tenths, so that no stack seems to have more room than it has."""
        return floor((self.line.max_mass_t - self.mass_t) * 10 + 1e-6) / 10

    @property
    def mass_check(self) -> Check:
        line, at = self.line, AtStack(*self.line.key, self.lowest_slot)
        return Check(
            "Stack weight",
            line.place,
            self.mass_t,
            line.max_mass_t,
            "t",
            "Ship's data",
            id="stack_mass",
            at=at,
        )


@frozen
class StackTable:
    """Every `StackResult` as columns."""

    of_ship: Sequence[StackLine]
    line: Ints
    """Index into those."""
    mass_t: Floats
    mass_use: Floats
    boxes: Ints
    """One stack's after another's."""
    starts: Ints
    """Where each stack's begin."""


@frozen_value
class RodResult:
    """A fitted rod, or the harder pulled of a mirrored pair."""

    rod: Rod
    box: int
    """The container whose casting it holds."""
    casting_z_m: float
    anchor_z_m: float
    length_m: float
    tension_kn: float
    limit_kn: float
    """The tension at which the rod or its casting reaches its limit, whichever comes first."""
    case: str

    @property
    def ratio(self) -> float:
        return self.tension_kn / self.limit_kn


@frozen_value
class EndResult:
    """One solved end of a deck column."""

    key: StackEnd
    """Named by its odd bay."""
    y_m: float
    base_z_m: float
    boxes: tuple[int, ...]
    """From the bottom up."""
    pattern: str
    """Its name; "" for no rods, "custom" for rods that the condition lists itself."""
    overridden: bool
    rods: tuple[RodResult, ...]


@frozen
class EndTable:
    """Every solved deck end, and every fitted rod, as columns."""

    keys: list[StackEnd]
    y_m: Floats
    base_z_m: Floats
    boxes: Ints
    """[tier, end], -1 above the top."""
    patterns: list[str]
    overridden: Bools
    rod_end: Ints
    rod_specs: list[Rod]
    rod_box: Ints
    rod_rise_m: Floats
    rod_length_m: Floats
    rod_tension_kn: Floats
    rod_limit_kn: Floats
    rod_case: Cases


@frozen
class LashingResult:
    rule: str
    """The rule's id, such as kr-2025."""
    rule_title: str
    route: str
    assessed_at: tuple[DraughtAndGm, ...]
    """Each force is the greatest over all of them. The first governs, and `sea` is its own.

    Empty if there is no usable draught and GM. The boxes then have their places, but none is assessed.
    """
    wind_speed_m_s: float | None
    """None where the ship's manual states the pressure instead."""
    sea: OfSea
    labels: Mapping[str, str]
    """By id, in the order of the arrays: `CHECKS`, and then the rule's own."""
    standard_limits_kn: Mapping[str, float]
    """By check: the limit of an ordinary box on this ship."""
    clauses: Mapping[str, str]
    """By check: where its limit comes from."""
    cases: tuple[str, ...]
    """The load cases in words; `governing` indexes them."""
    places: Sequence[str]
    boxes: Boxes
    values_kn: Floats
    """[container, end (fore, aft), check]; NaN if not assessed. For rods, the one nearest its limit."""
    limits_kn: Floats
    """Same shape. Infinite where a check does not apply, as for lift in the hold or a box with no rod."""
    governing: Cases
    """Same shape."""
    forces_kn: Floats
    """[container, force]: the greatest of each of `FORCES` over both ends."""
    accelerations_m_s2: Floats
    """[container, (longitudinal, transverse, vertical)]: the greatest magnitude, gravity included."""
    wind_kn: Floats
    """The greatest wind force on each end of the box."""
    lock_open: Bools
    """[container, end]: the twistlock under the box opens in some case."""
    stack_table: StackTable
    end_table: EndTable
    mass_checks: tuple[Check, ...] = ()
    """Of the few boxes, mixed stacks and piles of 20 ft boxes that have a limit of their own."""

    @property
    def motions(self) -> Motions | None:
        return self.sea.motions

    @cached_property
    def check_ids(self) -> tuple[str, ...]:
        return tuple(self.labels)

    @property
    def draught_m(self) -> float | None:
        return self.assessed_at[0].draught_m if self.assessed_at else None

    @property
    def gm_m(self) -> float | None:
        return self.assessed_at[0].gm_m if self.assessed_at else None

    @cached_property
    def ratios(self) -> Floats:
        """[container, end, check]."""
        return self.values_kn / self.limits_kn

    @cached_property
    def use(self) -> Floats:
        """Each container's greatest ratio; NaN if it was not assessed."""
        return np.asarray(self.ratios.max(axis=(1, 2)))

    @cached_property
    def stacks(self) -> tuple[StackResult, ...]:
        """In order of bay, row and level."""
        return self.stacks_at(np.arange(len(self.stack_table.line)))

    def stacks_at(self, rows: Ints) -> tuple[StackResult, ...]:
        """Those in these rows of the table."""
        table = self.stack_table
        stops = np.append(table.starts[1:], len(table.boxes))[rows].tolist()
        spans = zip(table.starts[rows].tolist(), stops, strict=True)
        members = [tuple(table.boxes[start:stop].tolist()) for start, stop in spans]
        lines = [table.of_ship[at] for at in table.line[rows].tolist()]
        masses_t, uses = table.mass_t[rows].tolist(), self._stack_use[rows].tolist()
        return tuple(
            map(StackResult, lines, masses_t, members, uses, [self.places[own[0]] for own in members])
        )

    @cached_property
    def _stack_use(self) -> Floats:
        return np.asarray(np.maximum.reduceat(self.use[self.stack_table.boxes], self.stack_table.starts))

    def check(self, box: int, kind: int, end: End | None = None) -> Check:
        """One of `check_ids` for a container, at the given end or at the worse one."""
        side = int(self.ratios[box, :, kind].argmax()) if end is None else ENDS.index(end)
        name, at = self.check_ids[kind], (box, side, kind)
        limit, clause = float(self.limits_kn[at]), self.clauses[name]
        if limit != self.standard_limits_kn.get(name, limit):
            clause = self.clauses.get(f"{name}, special", clause)
        case = f"{self.cases[self.governing[at]]}, {ENDS[side]} end" if self.values_kn[at] > 0 else ""
        slot, value_kn = self.places[box], float(self.values_kn[at])
        return Check(self.labels[name], slot, value_kn, limit, "kN", clause, case, id=name, at=AtBox(slot))

    def checks(self, box: int, end: End | None = None) -> dict[str, Check]:
        """Every check that applies to a container, by its id."""
        if not self.boxes.assessed[box]:
            return {}
        found = {name: self.check(box, kind, end) for kind, name in enumerate(self.labels)}
        return {name: check for name, check in found.items() if check.limit != np.inf}

    def worst_check(self, boxes: Iterable[int] | None = None) -> Check | None:
        """The check nearest its limit among the given containers, or among all."""
        chosen = np.arange(len(self.places)) if boxes is None else np.fromiter(boxes, np.intp)
        chosen = chosen[self.boxes.assessed[chosen]]
        if not chosen.size:
            return None
        box = int(chosen[self.use[chosen].argmax()])
        return self.check(box, int(self.ratios[box].max(axis=0).argmax()))

    @cached_property
    def _end_index(self) -> dict[StackEnd, int]:
        return {key: index for index, key in enumerate(self.end_table.keys)}

    def end(self, key: StackEnd) -> EndResult | None:
        """A deck end with its rods; None if it is empty or was not assessed."""
        if (index := self._end_index.get(key.in_column())) is None:
            return None
        if index not in self._ends:
            self._ends[index] = self._end_at(index)
        return self._ends[index]

    @cached_property
    def _ends(self) -> dict[int, EndResult]:
        return {}

    def _end_at(self, index: int) -> EndResult:
        table = self.end_table
        base_z_m = float(table.base_z_m[index])
        rods = []
        for r in np.flatnonzero(table.rod_end == index):
            spec = table.rod_specs[r]
            anchor_z_m = base_z_m + spec.anchor_height_m
            rods.append(
                RodResult(
                    rod=spec,
                    box=int(table.rod_box[r]),
                    casting_z_m=anchor_z_m + float(table.rod_rise_m[r]),
                    anchor_z_m=anchor_z_m,
                    length_m=float(table.rod_length_m[r]),
                    tension_kn=float(table.rod_tension_kn[r]),
                    limit_kn=float(table.rod_limit_kn[r]),
                    case=self.cases[table.rod_case[r]],
                )
            )
        return EndResult(
            key=table.keys[index],
            y_m=float(table.y_m[index]),
            base_z_m=base_z_m,
            boxes=tuple(box for box in table.boxes[:, index].tolist() if box >= 0),
            pattern=table.patterns[index],
            overridden=bool(table.overridden[index]),
            rods=tuple(rods),
        )
