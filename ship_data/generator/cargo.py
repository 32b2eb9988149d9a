"""A first stow: boxes for every stack, heavy under light, before any force is known."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random

from lashing_app.calc.model.condition.container import DangerousGoods
from lashing_app.calc.model.ship import Ship, StackLine
from lashing_app.calc.model.size import HIGH_CUBE_M, STANDARD_HEIGHT_M
from lashing_app.calc.model.slot import Level, columns_of
from ship_data.generator.cells import TWISTLOCK_HEIGHT_M
from ship_data.generator.design import Design

TARE_T = {"22G1": 2.2, "22K2": 3.7, "42G1": 3.7, "42U1": 4.0, "45G1": 3.9, "45R1": 4.6, "L5G1": 4.8}
MAX_GROSS_T = 30.4
LEAST_PAYLOAD_T = 1.5
REEFER_SET_POINTS_C = (-25.0, -20.0, -18.0, -18.0, 0.5, 4.0, 13.0)
# One class to a bay, and those bays well apart, so that no segregation is needed.
DANGEROUS_GOODS = (DangerousGoods("3", "1170"), DangerousGoods("8", "1824"), DangerousGoods("9", "3082"))


@dataclass
class Box:
    bay: int
    tier: int
    size_type: str
    mass_t: float
    temperature_c: float | None = None
    dangerous_goods: tuple[DangerousGoods, ...] = ()
    over_height_m: float = 0.0

    @property
    def payload_t(self) -> float:
        return self.mass_t - TARE_T[self.size_type]

    @property
    def may_be_empty(self) -> bool:
        return self.temperature_c is None and not self.dangerous_goods and not self.over_height_m

    def weigh(self, mass_t: float) -> None:
        """Set the gross mass to the nearest that such a box can have."""
        tare_t = TARE_T[self.size_type]
        if mass_t < tare_t + LEAST_PAYLOAD_T:
            # Each a little different: many full boxes of one low mass would rightly be doubted.
            mass_t = tare_t if self.may_be_empty else tare_t + LEAST_PAYLOAD_T + self.bay / 400
        self.mass_t = round(min(mass_t, MAX_GROSS_T), 2)


@dataclass
class PlannedStack:
    """One row of a 40 ft bay and its two halves, on deck or in the hold."""

    bay: int
    row: int
    level: Level
    y_m: float
    load_port: str
    discharge_port: str
    target_use: float
    """The share of its limits at which the planner is content."""
    boxes: list[Box] = field(default_factory=list)
    """From the bottom up."""

    @property
    def mass_t(self) -> float:
        return sum(box.mass_t for box in self.boxes)


def first_stow(design: Design, ship: Ship, rng: Random) -> list[PlannedStack]:
    loads, discharges = design.full_load.load_ports, design.full_load.discharge_ports
    stacks = []
    for index, group in enumerate(ship.bay_groups):
        # What is on a hatch cover came aboard no sooner, and leaves no later, than what is under it.
        last_off, first_on = 2 * index % len(discharges), index % len(loads)
        ports = {
            "hold": (loads[first_on], discharges[last_off]),
            "deck": (loads[min(first_on + 1, len(loads) - 1)], discharges[max(last_off - index % 2, 0)]),
        }
        dangerous = DANGEROUS_GOODS[index // 3 % len(DANGEROUS_GOODS)] if index % 3 == 2 else None
        places: dict[tuple[Level, int], dict[int, StackLine]] = {}
        for line in group.lines:
            places.setdefault((line.level, line.row), {})[line.bay] = line
        for (level, row), lines in places.items():
            y_m = next(iter(lines.values())).y_m
            stack = PlannedStack(group.number, row, level, y_m, *ports[level], rng.uniform(0.78, 0.93))
            stack.boxes = list(_boxes(design, stack, lines, rng))
            if level == "deck":
                inboard = abs(y_m) < design.hull.breadth_m / 2 - 5
                _add_special_cargo(stack, dangerous if inboard else None, rng)
            load(design, stack, rng)
            stacks.append(stack)
    return stacks


def _boxes(design: Design, stack: PlannedStack, lines: dict[int, StackLine], rng: Random) -> Iterator[Box]:
    long = lines.get(stack.bay)
    tiers = list(long.tiers) if long else []
    if stack.level == "hold":
        mixed = rng.random() < design.full_load.twenty_foot_share
        short_tiers = min(rng.choice((3, 4, 5, 6)), len(tiers) - 1) if mixed else 0
    else:
        short_tiers = rng.choice((1, 2, 2)) if rng.random() < 0.22 else 0
    tiers = tiers[max(short_tiers, 0) :]

    # 20 ft boxes also level up a column that goes deeper than the 40 ft line.
    for line in (lines[bay] for bay in columns_of(stack.bay) if bay in lines):
        yield from (Box(line.bay, tier, "22G1", 0.0) for tier in line.tiers if not tiers or tier < tiers[0])
    if long and long.max_height_m is not None:
        yield from _long_boxes(stack, long, long.max_height_m, tiers, rng)


def _long_boxes(
    stack: PlannedStack, long: StackLine, max_height_m: float, tiers: list[int], rng: Random
) -> Iterator[Box]:
    """As high as the line's height limit leaves room for."""
    fitting_m = TWISTLOCK_HEIGHT_M if stack.level == "deck" else 0.0
    spare_m = max_height_m - len(long.tiers) * (STANDARD_HEIGHT_M + fitting_m) - 0.01
    extra_m = HIGH_CUBE_M - STANDARD_HEIGHT_M
    over_height_m = rng.choice((0.3, 0.45, 0.6)) if stack.level == "deck" and rng.random() < 0.035 else 0.0
    over_height_m = over_height_m if over_height_m < spare_m else 0.0
    spare_m -= over_height_m
    reefers, forty_fives = rng.random() < 0.55, rng.random() < 0.16
    for tier in tiers:
        box = Box(stack.bay, tier, "42G1", 0.0)
        if over_height_m and tier == tiers[-1]:
            box.size_type, box.over_height_m = "42U1", over_height_m
        elif spare_m >= extra_m:
            if reefers and tier in (long.reefer_tiers or ()):
                box.size_type, box.temperature_c = "45R1", rng.choice(REEFER_SET_POINTS_C)
            elif forty_fives and long.first_45_tier and tier >= max(long.first_45_tier, tiers[-1] - 4):
                box.size_type = "L5G1"
            elif rng.random() < 0.75:
                box.size_type = "45G1"
            spare_m -= 0.0 if box.size_type == "42G1" else extra_m
        yield box


def _add_special_cargo(stack: PlannedStack, dangerous: DangerousGoods | None, rng: Random) -> None:
    """Tanks and dangerous goods go in the first tier on deck, where the crew can reach them."""
    stack.boxes.sort(key=lambda box: box.tier)
    for box in stack.boxes:
        if box.tier > stack.boxes[0].tier or box.temperature_c is not None:
            break
        if box.size_type == "22G1" and rng.random() < 0.4:
            box.size_type = "22K2"
        if dangerous and rng.random() < (0.8 if box.size_type == "22K2" else 0.25):
            box.dangerous_goods = (dangerous,)


def load(design: Design, stack: PlannedStack, rng: Random) -> None:
    """Give every box of a stack a mass, falling with height."""
    stack.boxes.sort(key=lambda box: box.tier)
    on_deck = stack.level == "deck"
    bottom_t, top_t = design.full_load.deck_mass_t if on_deck else design.full_load.hold_mass_t
    lowest, highest = stack.boxes[0].tier, stack.boxes[-1].tier
    factor = rng.uniform(0.88, 1.1)
    if not on_deck:
        factor *= 1 + design.full_load.forward_bias * (0.5 - stack.bay / design.bays[-1].number)
    masses_t = []
    for box in stack.boxes:
        height = (box.tier - lowest) / max(highest - lowest, 1)
        typical_t = top_t + (bottom_t - top_t) * (1 - height) ** (1.4 if on_deck else 1.0)
        masses_t.append(factor * typical_t * rng.uniform(0.85, 1.15) * (0.85 if box.bay % 2 else 1.0))
    for box, mass_t in zip(stack.boxes, sorted(masses_t, reverse=True), strict=True):
        dense = box.temperature_c is not None or box.size_type == "22K2"
        box.weigh(max(mass_t, rng.uniform(21.0, 27.0)) if dense else mass_t)
