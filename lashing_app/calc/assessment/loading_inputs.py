"""What is refused or doubted in a condition's tanks and weights."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lashing_app.calc.assessment.cargo_inputs import cargo_errors, with_hold_codes
from lashing_app.calc.hull.weights import fill, full_amount
from lashing_app.calc.messages import listing
from lashing_app.calc.messages import loading as messages
from lashing_app.calc.model.condition import INPUTS, Condition
from lashing_app.calc.model.condition.loading import ARRIVAL, DEPARTURE, Filling, Weight
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import HullData, Tank

CAPACITY_TOLERANCE, ROUNDING_T = 0.02, 0.05
"""A booklet's full tank may hold more than her tables say: by UR L5's 2 %, and by rounding to a tenth of a tonne."""
LIQUID_DENSITY_T_M3 = 0.3, 3.0
AGREE_SHARE, SOUNDING_AGREES_SHARE, AGREE_M3 = 0.05, 0.15, 0.5
"""Two measures of a tank may differ by a share of its capacity, for density and trim, and by rounding (ours)."""
LIKELY_DENSITY_T_M3 = {"ballast": (0.98, 1.06), "fresh water": (0.95, 1.03), "fuel": (0.4, 1.02)}
GAINED_FUEL_SHARE, GAINED_FUEL_T, MISSING_SHARE = 0.02, 2.0, 0.5
SURFACES_AGREE_SHARE, SURFACES_AGREE_M = 0.05, 0.01
"""A list's free surface moments may exceed the computed ones by a share, or by what changes her GM by this much."""
NEARLY_FULL_PERCENT = 95
DREGS_PERCENT, PATTERN_TANKS = 2.0, 3
"""So many tanks must show the same oddity before it is taken for a slip. All these thresholds are our own."""
TOTAL_MARGIN_T, TOTAL_MARGIN_M = 0.5, 0.05
_LIGHTSHIP = re.compile(r"light ?(ship|weight)( (weight|mass))?")
_KINDS = {
    "ballast": re.compile(r"ballast|\b(wb|bw)\b"),
    "fresh water": re.compile(r"fresh|potable|\bfw\b"),
    "fuel": re.compile(r"fuel|diesel|gas ?oil|bunker|methanol|\b(lng|(h|i|v?u?ls)?fo|m?[dg]o)\b"),
}
"""What a tank holds, by the name of its group."""
_UNITS = {"mass_t": "t", "volume_m3": "m³", "percent": "%", "sounding_m": "m"}


def with_tank_codes(ship: Ship, condition: Condition) -> Condition:
    """A tank may be given by its name, and a tank's or hold's code spelt otherwise, if only one answers to that."""
    condition = with_hold_codes(ship, condition)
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


def loading_doubts(hull: HullData, condition: Condition) -> Iterator[Finding]:
    """Slips that leave every figure possible, but show against the ship's tanks or the other figures."""
    yield from _weight_doubts(condition.weights)
    asked = any(finding.code == "tank-percent-fractions" for finding in condition.findings)
    for state, fillings in condition.tank_states:
        filled, on = [(hull.tanks[f.code], f) for f in fillings if f.amount], condition.on(state)
        yield from _density_doubts(hull, filled, on)
        yield from _surface_doubts(hull, condition, fillings, on)
        if not asked and (slip := _other_measure(filled)):
            yield messages.OTHER_MEASURE.finding(state=on, slip=slip, evidence=fillings)
    if condition.arrival_tanks and condition.tanks:
        yield from _passage_doubts(hull, condition.fillings(DEPARTURE), condition.fillings(ARRIVAL))


def kind_of_tank(tank: Tank) -> str:
    return next((kind for kind, words in _KINDS.items() if words.search(tank.group.casefold())), "")


def _weight_doubts(weights: Sequence[Weight]) -> Iterator[Finding]:
    places = Counter((w.name.casefold(), w.x_m, w.y_m, w.z_m) for w in weights if w.mass_t)
    if twice := [w for w in weights if places[w.name.casefold(), w.x_m, w.y_m, w.z_m] > 1]:
        names = listing([*dict.fromkeys(weight.name for weight in twice)])
        yield messages.WEIGHT_TWICE.finding(names=names, evidence=twice)
    for weight in weights:
        if weight.mass_t and _LIGHTSHIP.fullmatch(weight.name.strip().casefold()):
            yield messages.COUNTED_ALREADY.finding(
                name=weight.name, mass_t=weight.mass_t, what="her lightship"
            )
    if len(weights) > 2 and _is_total(heaviest := max(weights, key=lambda w: w.mass_t), weights):
        what = "the total of the other weights"
        yield messages.COUNTED_ALREADY.finding(name=heaviest.name, mass_t=heaviest.mass_t, what=what)
    if halves := [weight for weight in weights if weight.windage_z_m and not weight.windage_area_m2]:
        yield messages.NO_WINDAGE_AREA.finding(names=listing([w.name for w in halves]), evidence=halves)


def _is_total(weight: Weight, weights: Sequence[Weight]) -> bool:
    """Whether it is half of the whole mass, and at the whole's centre."""
    total_t = sum(own.mass_t for own in weights)
    return (
        weight.mass_t > 0
        and abs(total_t - 2 * weight.mass_t) <= TOTAL_MARGIN_T
        and all(
            abs(sum(own.mass_t * getattr(own, axis) for own in weights) / total_t - getattr(weight, axis))
            <= TOTAL_MARGIN_M
            for axis in ("x_m", "z_m")
        )
    )


def _density_doubts(hull: HullData, filled: Sequence[tuple[Tank, Filling]], state: str) -> Iterator[Finding]:
    """A tank whose density her loading manual limits is held to that instead."""
    limits = hull.settings.operating_limits.tanks
    limited = {code for own in limits if own.least_density_t_m3 or own.max_density_t_m3 for code in own.codes}
    for tank, filling in (own for own in filled if own[0].code not in limited):
        density, (least, most) = (
            filling.density_t_m3,
            LIKELY_DENSITY_T_M3.get(kind_of_tank(tank), LIQUID_DENSITY_T_M3),
        )
        if density and density != tank.density_t_m3 and not least <= density <= most:
            yield messages.ODD_DENSITY.finding(code=tank.code, state=state, density=density, group=tank.group)


def _surface_doubts(
    hull: HullData, condition: Condition, fillings: Sequence[Filling], state: str
) -> Iterator[Finding]:
    if not any(filling.listed_moment_tm for filling in fillings):
        return
    dry_t = hull.settings.lightship.mass_t + condition.mass_t + sum(w.mass_t for w in condition.weights)
    dry_t += sum(own.mass_t for own in condition.cargo)
    moments_tm = {
        f.code: (f.listed_moment_tm or 0.0, fill(hull.tanks[f.code], f).mass.free_surface_tm)
        for f in fillings
    }
    listed_tm, computed_tm = (sum(pair[at] for pair in moments_tm.values()) for at in (0, 1))
    greater = {code: listed - own for code, (listed, own) in moments_tm.items() if listed > own}
    # A tank with no figure in the list must not offset another's.
    excess_tm = listed_tm - sum(own for listed, own in moments_tm.values() if listed)
    if excess_tm > max(SURFACES_AGREE_SHARE * computed_tm, SURFACES_AGREE_M * dry_t):
        codes = listing(sorted(greater, key=lambda code: -greater[code]))
        yield messages.GREATER_SURFACES.finding(
            state=state, listed_tm=listed_tm, computed_tm=computed_tm, codes=codes, evidence=fillings
        )


def _are_dregs(filled: Sequence[tuple[Tank, Filling]]) -> bool:
    dregs = all(round(fill(tank, filling).percent, 6) <= DREGS_PERCENT for tank, filling in filled)
    return dregs and len(filled) >= PATTERN_TANKS


def _other_measure(filled: Sequence[tuple[Tank, Filling]]) -> str:
    """How the amounts look as if they were of another measure than the one that they are given in."""
    fuel = [(tank, filling) for tank, filling in filled if kind_of_tank(tank) == "fuel"]
    for which, own in ("none", filled), ("no fuel tank", fuel):
        if _are_dregs(own):
            return f"{which} is over {DREGS_PERCENT:g} % full, as if the amounts were fractions or in a larger unit"
    measured = [(tank, f) for tank, f in filled if f.measure in ("mass_t", "volume_m3") and not f.also]
    hundreds = sum(f.amount >= NEARLY_FULL_PERCENT > fill(tank, f).percent for tank, f in measured)
    if hundreds >= PATTERN_TANKS and all(f.amount <= 100 for _, f in measured):
        return f"{hundreds} hold {NEARLY_FULL_PERCENT} to 100 and none holds more, as if the amounts were percentages"
    as_volumes = sum(
        abs(f.amount - tank.capacity_m3) <= ROUNDING_T < abs(f.amount - full_amount(tank, f)) / 10
        for tank, f in measured
    )
    if as_volumes >= PATTERN_TANKS:
        return f"the masses of {as_volumes} are their capacities in m³, as if the amounts were volumes"
    return ""


def _passage_doubts(
    hull: HullData, departure: Sequence[Filling], arrival: Sequence[Filling]
) -> Iterator[Finding]:
    def masses_t(fillings: Sequence[Filling], kind: str) -> dict[str, float]:
        own = (filling for filling in fillings if kind_of_tank(hull.tanks[filling.code]) == kind)
        return {filling.code: fill(hull.tanks[filling.code], filling).mass.mass_t for filling in own}

    before_t, after_t = (sum(masses_t(fillings, "fuel").values()) for fillings in (departure, arrival))
    if after_t > before_t * (1 + GAINED_FUEL_SHARE) + GAINED_FUEL_T:
        yield messages.FUEL_GAINED.finding(departure_t=before_t, arrival_t=after_t)
    elif before_t and set(departure) == set(arrival):
        yield messages.NOTHING_CONSUMED.finding()
    for kind in "ballast", "fuel":
        before, after = masses_t(departure, kind), masses_t(arrival, kind)
        unlisted = {code: mass_t for code, mass_t in before.items() if mass_t and code not in after}
        gone_t = min(sum(unlisted.values()), sum(before.values()) - sum(after.values()))
        # Most of the fuel may well be burnt, but not the last of it.
        if gone_t > MISSING_SHARE * sum(before.values()) and (kind == "ballast" or not after):
            yield messages.NOT_ON_ARRIVAL.finding(
                kind=kind, mass_t=sum(unlisted.values()), codes=listing([*unlisted]), evidence=unlisted
            )


def loading_errors(ship: Ship, condition: Condition) -> Iterator[Finding]:
    condition = with_tank_codes(ship, condition)
    for key, declared in INPUTS.items():
        if declared.possible:
            yield from _within(f"The {declared.label.lower()}", getattr(condition, key), *declared.possible)
    for state, fillings in condition.tank_states:
        yield from _tank_errors(ship, fillings, condition.on(state))
    for weight in condition.weights:
        yield from _weight_errors(ship, weight)
    yield from cargo_errors(ship, condition.cargo)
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
            codes = listing(list(tanks), 12) or "none, since her data has no tanks"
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
        ("breadth_m", 0.05, 200),
        ("windage_area_m2", 0, 100 * size.lbp_m),
        ("windage_z_m", 0.1 if weight.windage_area_m2 else 0, 150),
        ("grain_heeling_moment_tm", 0, box_t * size.breadth_m),
    ):
        yield from _within(f"{name} of the weight “{weight.name}”", getattr(weight, name), least, most)
