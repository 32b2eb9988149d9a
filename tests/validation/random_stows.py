"""Small random ships with a stow each, the same for the same seed.

    ship, condition = random_stow(7)

Every box has a place and something to stand on, so every force is computed.
"""

from dataclasses import replace
from random import Random

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.ship import Limits, Particulars, Rules, Ship, StackLine, TorsionData, TorsionPoint
from lashing_app.calc.model.ship.gear import DeckGear, HoldGear, Pattern, Rod, RodType
from lashing_app.calc.model.slot import ENDS, Slot, StackEnd
from tests.validation.plain_loads import ROUTES

ROD_TYPES = ("thin", "thick", "chain")
PATTERNS = ("low", "bridge", "high", "odd")
HEIGHT_CODES = "02222455558"
LENGTH_CODES = {20: "2", 40: "4", 45: "L", 48: "M"}
TIER_M = 2.6
LIMIT_RANGES_KN = {
    "racking_kn": (100, 250),
    "side_racking_kn": (75, 200),
    "post_compression_kn": (600, 1100),
    "overhang_post_compression_kn": (300, 550),
    "bottom_compression_kn": (700, 1300),
    "lift_kn": (150, 400),
    "shear_kn": (150, 400),
    "rod_kn": (150, 400),
    "casting_horizontal_kn": (150, 300),
    "casting_vertical_kn": (150, 350),
}


def random_stow(seed, bays=2, rows=3):
    """A ship and a condition. About a third are light and low, so that both verdicts occur."""
    rng = Random(seed)
    ship = random_ship(rng, bays, rows)
    return ship, random_condition(rng, ship)


def random_pattern(rng):
    """Rods of any kind. Some are anchored above their casting, and some aim at a tier that may be empty."""
    bridge_tiers = rng.choice([0, 0, 1, 1, 2, 3])
    kinds = rng.choice([["internal"], ["external"], ["internal", "external"]])
    sides = rng.choice([[None], [None], [None, "port", "starboard"]])
    rods = [
        Rod(
            tier=max(1, bridge_tiers + rng.choice([0, 1, 1, 2, 2, 3])),
            casting=rng.choice(["top", "bottom"]),
            kind=rng.choice(kinds),
            rod=rng.choice(ROD_TYPES),
            anchor_height_m=bridge_tiers * TIER_M + rng.uniform(-0.6, 0.4),
            reach_m=0 if rng.random() < 0.15 else rng.uniform(0.5, 2.6),
            offset_m=rng.choice([0, rng.uniform(-1, 1)]),
            side=rng.choice(sides),
        )
        for _ in range(rng.randint(1, 4))
    ]
    return Pattern(rods=rods, bridge_stiffness_kn_mm=rng.choice([None, rng.uniform(2, 60)]))


def random_ship(rng, bays=2, rows=3):
    breadth_m = rng.uniform(16, 65)
    length_m, depth_m = breadth_m * rng.uniform(5, 7.5), 14 + breadth_m / 4
    lines = []
    for group in range(bays):
        x_m = length_m * (1 - (group + rng.uniform(0.2, 0.8)) / bays)
        lone = rng.random() < 0.15
        y_m, base_z_m = rng.uniform(2 - breadth_m / 2, breadth_m / 2 - 2 - 3 * rows), depth_m + 2
        for place in range(rows):
            row = 2 * (rows - place) if y_m < 0 else 2 * place + 1
            step_m = rng.choice([0, 0, 0, rng.uniform(-2, 1)])
            lines += _row(rng, 4 * group + 2, row, "deck", x_m, y_m, base_z_m + step_m, lone)
            lines += _row(rng, 4 * group + 2, row, "hold", x_m, y_m, 2.0, lone)
            y_m += rng.choice([2.5, 2.5, 2.5, 2.9, 3.7])
    tried = rng.sample(sorted(LIMIT_RANGES_KN), rng.choice([0, 0, 2, 5]))
    routes = rng.sample(sorted(ROUTES), 3)
    return Ship(
        particulars=Particulars(
            name="RANDOM",
            lbp_m=length_m,
            breadth_m=breadth_m,
            depth_m=depth_m,
            block_coefficient=rng.uniform(0.55, 0.85),
            scantling_draught_m=0.7 * depth_m,
        ),
        rules=Rules(lashing="kr-2025", routes=routes),
        deck=DeckGear(
            fitting_height_m=rng.choice([0, 0.025, rng.uniform(0.01, 0.1)]),
            twistlock_gap_mm=rng.choice([0, 12, 20, rng.uniform(1, 40)]),
            joint_stiffness_kn_mm=rng.choice([None, rng.uniform(50, 1000)]),
            twistlock_tension_swl_kn=rng.uniform(180, 320),
            twistlock_shear_swl_kn=rng.uniform(150, 260),
        ),
        hold=HoldGear(fitting_height_m=rng.choice([0, 0.012])),
        rods={
            name: RodType(
                diameter_mm=rng.uniform(18, 36),
                modulus_kn_mm2=rng.uniform(40, 210),
                swl_kn=rng.uniform(150, 320),
            )
            for name in ROD_TYPES
        },
        patterns={name: random_pattern(rng) for name in PATTERNS},
        limits=Limits(**{name: rng.uniform(*LIMIT_RANGES_KN[name]) for name in tried}),
        torsion=TorsionData(
            balance=[(0, 0), (length_m * rng.uniform(0.2, 0.8), rng.uniform(0.2, 0.8)), (length_m, 1)],
            # Points within a bay cut through its boxes.
            points=[
                TorsionPoint(name=f"Frame {n}", x_m=x_m, limit_knm=rng.uniform(3e4, 3e5))
                for n, x_m in enumerate(
                    sorted(line.x_m + rng.uniform(-7, 7) for line in rng.sample(lines, 4))
                )
            ],
        ),
        lines=tuple(lines),
    )


def _row(rng, bay, row, level, x_m, y_m, base_z_m, lone):
    """The lines of one row of a 40 ft bay. Some rows take only 20 ft boxes, and some only long ones."""

    def line(number, offset_m, step, lengths_ft):
        patterns = [rng.choice([*PATTERNS, *PATTERNS, ""]) if level == "deck" else "" for _ in ENDS]
        if number != bay and rng.random() < 0.6:
            patterns[number < bay] = ""
        first, last = (82, 98) if level == "deck" else (2 + 2 * step, 14)
        mass_t = rng.uniform(120, 300)
        place = (x_m + offset_m, y_m, base_z_m + step * TIER_M, first, last)
        return StackLine(number, row, level, *place, lengths_ft, mass_t, *patterns)

    steps = [rng.choice([0, 0, 1, 2]) if level == "hold" else 0 for _ in ENDS]
    short = [line(bay - 1, 3.07, steps[0], (20,)), line(bay + 1, -3.07, steps[1], (20,))]
    long = [line(bay, 0, max(steps), (40, 45, 48) if level == "deck" else (40,))]
    return short[:1] if lone else rng.choice([short, long, *[short + long] * 5])


def random_condition(rng, ship):
    tiers, heaviest_t = rng.choice([(3, 12), (3, 20), (5, 30), (7, 30), (9, 40)])
    rows = {}
    for group in ship.bay_groups:
        for line in group.lines:
            rows.setdefault((group.number, line.row, line.level), []).append(line)
    containers = []
    for lines in rows.values():
        for slot, code, top in _row_stow(rng, lines, rng.randint(0, tiers)):
            containers.append(
                Container(
                    slot=slot,
                    id="",
                    size_type=code,
                    mass_t=(mass_t := round(rng.uniform(2.2, heaviest_t), 2)),
                    full=mass_t > 6,
                    over_height_m=rng.uniform(0.1, 1.5) if top and rng.random() < 0.2 else 0.0,
                    stacking_rating_t=rng.uniform(80, 240) if rng.random() < 0.08 else None,
                    racking_rating_kn=rng.uniform(75, 200) if rng.random() < 0.04 else None,
                )
            )
    rigging = {}
    for box in containers:
        if box.slot.tier == 82 and rng.random() < 0.15:
            end = StackEnd(box.slot.bay, box.slot.row, rng.choice(ENDS))
            rigging[end] = rng.choice(["", rng.choice(PATTERNS), random_pattern(rng)])
    return Condition(
        containers=tuple(containers),
        draught_m=ship.particulars.depth_m * rng.uniform(0.3, 0.68),
        gm_m=rng.choice([rng.uniform(0.2, 3), rng.uniform(1, 12)]),
        route=rng.choice([None, *ship.rules.routes]),
        wind_speed_m_s=rng.choice([None, None, None, 0.0, rng.uniform(10, 50)]),
        rigging=rigging,
    )


def _row_stow(rng, lines, tiers):
    """Slots, size codes and whether each is uppermost: 20 ft boxes first, then long ones on top of them."""
    short = [line for line in lines if line.bay % 2]
    long = next((line for line in lines if line.bay % 2 == 0), None)
    if long is None or (short and rng.random() < 0.25):
        for line in short:
            own = line.tiers[: rng.randint(0, tiers)]
            for tier in own:
                yield Slot(line.bay, line.row, tier), f"2{rng.choice(HEIGHT_CODES)}G1", tier == own[-1]
        return
    own = long.tiers[:tiers]
    if not own:
        return
    paired = rng.choice([0, rng.randrange(len(own))]) if short else 0
    heights = [rng.choice(HEIGHT_CODES) for _ in range(paired)]
    for line in short:
        rng.shuffle(heights)
        if heights and rng.random() < 0.1:
            heights[0] = rng.choice(HEIGHT_CODES)  # the long box may then stand unevenly
        under_step = [tier for tier in line.tiers if tier < long.first_tier]
        if paired or rng.random() < 0.7:
            for tier, height in [*((tier, "2") for tier in under_step), *zip(own, heights, strict=False)]:
                yield Slot(line.bay, line.row, tier), f"2{height}G1", False
    lengths_ft = rng.choice([(40,), (40,), long.lengths_ft, long.lengths_ft[-2:]])
    for tier in own[paired:]:
        code = f"{LENGTH_CODES[rng.choice(lengths_ft)]}{rng.choice(HEIGHT_CODES)}G1"
        yield Slot(long.bay, long.row, tier), code, tier == own[-1]


def mirrored(ship, condition):
    """Port for starboard: rows, places and one-sided rods. The containers keep their order."""
    other = {"port": "starboard", "starboard": "port", None: None}

    def row(number):
        return number + 1 if number % 2 else max(0, number - 1)

    def rods(pattern):
        if isinstance(pattern, str):
            return pattern
        turned = tuple(rod.model_copy(update={"side": other[rod.side]}) for rod in pattern.rods)
        return pattern.model_copy(update={"rods": turned})

    return replace(
        ship,
        lines=tuple(replace(line, row=row(line.row), y_m=-line.y_m) for line in ship.lines),
        patterns={name: rods(pattern) for name, pattern in ship.patterns.items()},
    ), replace(
        condition,
        containers=tuple(
            replace(box, slot=box.slot._replace(row=row(box.slot.row))) for box in condition.containers
        ),
        rigging={end._replace(row=row(end.row)): rods(p) for end, p in condition.rigging.items()},
    )
