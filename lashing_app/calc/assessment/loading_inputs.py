"""What is refused or doubted in a condition's tanks and weights."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lashing_app.calc.hull.weights import fill, full_amount
from lashing_app.calc.messages import listing
from lashing_app.calc.messages import loading as messages
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.loading import Filling, Weight
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import HullData

CAPACITY_TOLERANCE, ROUNDING_T = 0.02, 0.05
"""A booklet's full tank may hold more than her tables say: by UR L5's 2 %, and by rounding to a tenth of a tonne."""
LIQUID_DENSITY_T_M3 = 0.3, 3.0
AGREE_SHARE, SOUNDING_AGREES_SHARE, AGREE_M3 = 0.05, 0.15, 0.5
"""Two measures of a tank may differ by a share of its capacity, for density and trim, and by rounding (ours)."""
_UNITS = {"mass_t": "t", "volume_m3": "m³", "percent": "%", "sounding_m": "m"}


def with_tank_codes(ship: Ship, condition: Condition) -> Condition:
    """A tank may be given by its name, or its code spelt otherwise, if only one tank answers to that."""
    tanks = ship.hull.tanks if ship.hull else {}
    codes = {}
    for given in {f.code for _, fillings in condition.tank_states for f in fillings} - tanks.keys():
        fitting = [code for code, tank in tanks.items() if _spelt(given) in (_spelt(code), _spelt(tank.name))]
        if len(fitting) == 1:
            codes[given] = fitting[0]
    if not codes:
        return condition
    for state, fillings in condition.tank_states:
        condition = condition.with_tanks(
            state, (replace(f, code=codes.get(f.code, f.code)) for f in fillings)
        )
    return condition


def _spelt(name: str) -> str:
    """So that "DB 2P" is "db2-p", but "2.11" is not "211"."""
    spaced = re.sub(r"[\s._()-]+", " ", name.casefold())
    return re.sub(r"(?<!\d) | (?!\d)", "", spaced)


def disagreeing_measures(hull: HullData, condition: Condition) -> Iterator[Finding]:
    for state, filling in ((name, f) for name, fillings in condition.tank_states for f in fillings if f.also):
        tank = hull.tanks[filling.code]
        used = fill(tank, filling)
        for measure, amount in filling.also:
            other = fill(tank, filling.changed(measure=measure, amount=amount))
            share = SOUNDING_AGREES_SHARE if "sounding_m" in (measure, filling.measure) else AGREE_SHARE
            if abs(other.volume_m3 - used.volume_m3) > share * tank.capacity_m3 + AGREE_M3:
                yield messages.MEASURES_DIFFER.finding(
                    code=tank.code,
                    state=condition.on(state),
                    used=f"{filling.amount:g} {_UNITS[filling.measure]}",
                    other=f"{amount:g} {_UNITS[measure]}",
                    used_m3=used.volume_m3,
                    other_m3=other.volume_m3,
                )
                break


def loading_errors(ship: Ship, condition: Condition) -> Iterator[Finding]:
    condition = with_tank_codes(ship, condition)
    for key, declared in INPUTS.items():
        if declared.possible:
            yield from _within(f"The {declared.label.lower()}", getattr(condition, key), *declared.possible)
    for state, fillings in condition.tank_states:
        yield from _tank_errors(ship, fillings, condition.on(state))
    for weight in condition.weights:
        yield from _weight_errors(ship, weight)
    for mark, draught_m in condition.read_draughts_m or ():
        yield from _within(f"The draught read {mark}", draught_m, 0, ship.particulars.depth_m)


def _within(what: str, value: float | None, least: float, most: float) -> Iterator[Finding]:
    if value is not None and not least <= value <= most:
        yield messages.BAD_VALUE.finding(what=what, value=value, least=least, most=most)


def _tank_errors(ship: Ship, fillings: Sequence[Filling], state: str) -> Iterator[Finding]:
    tanks = ship.hull.tanks if ship.hull else {}
    for code, count in Counter(filling.code for filling in fillings).items():
        if count > 1:
            yield messages.TANK_TWICE.finding(code=code, state=state)
    for filling in fillings:
        code, amount = filling.code, filling.amount
        if (tank := tanks.get(code)) is None:
            codes = listing(list(tanks), 12) or "it has none"
            yield messages.UNKNOWN_TANK.finding(ship=ship.name, code=code, state=state, codes=codes)
        elif wrong := list(
            _within(f"The density in tank {code}{state}", filling.density_t_m3, *LIQUID_DENSITY_T_M3)
        ):
            yield from wrong
        elif amount > _most_believed(filling, most := full_amount(tank, filling)):
            unit = _UNITS[filling.measure]
            yield messages.OVERFILLED.finding(
                code=code, name=tank.name, state=state, amount=amount, most=most, unit=unit
            )
        elif not amount >= 0:
            yield from _within(f"The amount in tank {code}{state}", amount, 0, most)


def _most_believed(filling: Filling, full: float) -> float:
    return full if filling.measure == "percent" else full * (1 + CAPACITY_TOLERANCE) + ROUNDING_T


def _weight_errors(ship: Ship, weight: Weight) -> Iterator[Finding]:
    size = ship.particulars
    stern_m, bow_m, box_t = -0.15 * size.lbp_m, 1.15 * size.lbp_m, size.lbp_m * size.breadth_m * size.depth_m
    for name, least, most in (
        ("mass_t", 0, 2 * box_t),
        ("x_m", stern_m, bow_m),
        ("y_m", -size.breadth_m, size.breadth_m),
        ("z_m", 0, 150),
        ("x_aft_m", stern_m, weight.x_m),
        ("x_fore_m", weight.x_m, bow_m),
        ("windage_area_m2", 0, 100 * size.lbp_m),
        ("windage_z_m", 0.1 if weight.windage_area_m2 else 0, 150),
        ("grain_heeling_moment_tm", 0, box_t * size.breadth_m),
    ):
        yield from _within(f"{name} of the weight “{weight.name}”", getattr(weight, name), least, most)
