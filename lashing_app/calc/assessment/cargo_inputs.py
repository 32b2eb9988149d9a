"""What is refused or doubted in a condition's hold cargo. All thresholds are our own."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from lashing_app.calc.hull.cargo import Piles
from lashing_app.calc.hull.holds import stow
from lashing_app.calc.messages import hold_cargo as messages
from lashing_app.calc.messages import listing
from lashing_app.calc.messages.loading import BAD_VALUE
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.cargo_names import GRAIN, usual_cargo
from lashing_app.calc.model.condition.hold_cargo import HoldCargo
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.finding import ROUNDING, Finding
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.bulk import Hold
from lashing_app.calc.model.ship.hull import HullData

MOST_PARCELS = 200
MOST_FILLING = 1.02
NEARLY_FULL = 0.85
DENSITY_T_M3 = 0.1, 8.0
SOLID_STEEL_T_M3 = 7.5
"""The least that is taken for the solid metal."""
CENTRE_MARGIN_M, SAME_MASS_SHARE = 0.3, 0.005
SLIGHT_SHARE = 0.002
"""Of a hold's greatest mass. Twice that mass, read a thousand times too small, is still within this."""
CARGO_SHARE = 0.05
"""Of the lightship. Other weights with a cargo's name that are lighter together may be stores."""
COIL_TIERS = 1, 1.5, 2, 3
COIL_RANGES = {
    "coil_mass_t": ("mass of a coil", 0.1, 100),
    "length_m": ("length of a coil", 0.2, 5),
    "dunnage": ("number of dunnage strips", 1, 20),
    "key_coil_from_side": ("place of the key coil", 1, 50),
    "outer_strips_m": ("distance between the outer strips", 0, 5),
    "strip_width_m": ("width of a strip", 0.01, 1),
}


def with_hold_codes(ship: Ship, condition: Condition) -> Condition:
    """Hold 3 may be given as "No. 3 hold", if only one hold answers to that."""
    holds = ship.hull.holds if ship.hull else {}
    codes = {}
    for given in {own.hold for own in condition.cargo} - holds.keys():
        if len(fitting := [code for code in holds if _bare(code) == _bare(given)]) == 1:
            codes[given] = fitting[0]
    if not codes:
        return condition
    return replace(
        condition, cargo=tuple(replace(c, hold=codes.get(c.hold, c.hold)) for c in condition.cargo)
    )


def _bare(code: str) -> str:
    words = re.findall(r"\d+|[^\W\d_]+", re.sub(r"[.,]0+$", "", code[:80].casefold()))
    return " ".join(w.lstrip("0") for w in words if w not in ("cargo", "hold", "no", "nr", "c", "h", "ch"))


def cargo_errors(ship: Ship, cargo: Sequence[HoldCargo]) -> Iterator[Finding]:
    holds = ship.hull.holds if ship.hull else {}
    if cargo and not holds:
        yield messages.NO_HOLDS.finding(ship=ship.name)
    elif len(cargo) > MOST_PARCELS:
        yield messages.TOO_MANY.finding(count=len(cargo), most=MOST_PARCELS)
    else:
        for code in dict.fromkeys(own.hold for own in cargo):
            if code in holds:
                yield from _hold_errors(ship, holds[code], [own for own in cargo if own.hold == code])
            else:
                yield messages.UNKNOWN_HOLD.finding(ship=ship.name, hold=code, codes=listing([*holds], 12))


def _hold_errors(ship: Ship, hold: Hold, cargo: Sequence[HoldCargo]) -> Iterator[Finding]:
    if wrong := [error for own in cargo for error in (*_parcel_errors(ship, hold, own), *_coil_errors(own))]:
        yield from wrong
    elif mass_t := sum(own.mass_t for own in cargo):
        volume_m3 = sum(own.volume_m3 for own in cargo)
        if hold.table is None:
            yield messages.NO_TABLE.finding(hold=hold.code)
        elif volume_m3 > (MOST_FILLING + ROUNDING) * (capacity_m3 := float(hold.table.volumes_m3[-1])):
            most_t = np.floor(mass_t * capacity_m3 / volume_m3)
            yield messages.OVERFULL.finding(
                hold=hold.code, mass_t=mass_t, volume_m3=volume_m3, capacity_m3=capacity_m3, most_t=most_t
            )


def _within(what: str, own: HoldCargo, value: float | None, least: float, most: float) -> Iterator[Finding]:
    if value is not None and not least <= value <= most:
        yield BAD_VALUE.finding(what=f"The {what} in hold {own.hold}", value=value, least=least, most=most)


def _parcel_errors(ship: Ship, hold: Hold, own: HoldCargo) -> Iterator[Finding]:
    least, most = DENSITY_T_M3
    if not least <= own.density_t_m3 <= most:
        yield messages.BAD_DENSITY.finding(hold=own.hold, density=own.density_t_m3, least=least, most=most)
    half_m = ship.particulars.breadth_m / 2
    yield from _within("mass of the cargo", own, own.mass_t, 0, 500_000)
    yield from _within("permeability of the cargo", own, own.permeability, 0, 1)
    yield from _within("LCG of the cargo", own, own.x_m, hold.x_aft_m, hold.x_fore_m)
    yield from _within("TCG of the cargo", own, own.y_m, -half_m, half_m)
    if hold.table:
        yield from _within("VCG of the cargo", own, own.z_m, hold.table.levels_m[0], hold.table.levels_m[-1])


def _coil_errors(own: HoldCargo) -> Iterator[Finding]:
    if (coils := own.coils) is None:
        return
    for name, (what, least, most) in COIL_RANGES.items():
        yield from _within(what, own, getattr(coils, name), least, most)
    problems = {}
    if own.kind != "coils":
        problems[f"the cargo's kind is {own.kind}"] = (
            "Give the kind as coils, or leave the coils' details out."
        )
    if coils.tiers not in COIL_TIERS:
        problems[f"they lie in {coils.tiers:g} tiers"] = "Give 1, 1.5, 2 or 3 tiers."
    if (coils.outer_strips_m or 0) > coils.length_m:
        problems["the outer strips are further apart than a coil is long"] = "Give both in metres."
    for problem, cure in problems.items():
        yield messages.BAD_COILS.finding(hold=own.hold, problem=problem, cure=cure)


def cargo_doubts(hull: HullData, condition: Condition, piles: Piles) -> Iterator[Finding]:
    yield from _named_weights(hull, condition.weights)
    if not (cargo := [own for own in condition.cargo if own.mass_t]):
        return
    yield from _kind_doubts(hull, cargo)
    if not condition.harbour:  # while she loads, a hold passes through every filling
        yield from _factors_as_densities(hull, cargo)
    yield from _slight_masses(hull, cargo)
    for own, count in Counter(cargo).items():
        yield from _density_doubts(hull.holds[own.hold], own)
        if count > 1:
            yield messages.TWICE.finding(hold=own.hold, mass_t=own.mass_t, where="as cargo")
    below_x_m = np.delete(piles.spread.x_m, piles.deck)
    for code in dict.fromkeys(own.hold for own in cargo):
        hold, parcels = hull.holds[code], [own for own in cargo if own.hold == code]
        yield from _centre_doubts(hold, parcels)
        yield from _added_up(parcels)
        yield from _among_weights(hold, sum(own.mass_t for own in parcels), condition.weights)
        if len(inside := below_x_m[(below_x_m > hold.x_aft_m) & (below_x_m < hold.x_fore_m)]):
            yield messages.WITH_CONTAINERS.finding(hold=code, evidence=(parcels, inside.round(2).tolist()))


def _kind_doubts(hull: HullData, cargo: Sequence[HoldCargo]) -> Iterator[Finding]:
    def named(kind: str) -> list[HoldCargo]:
        return [own for own in cargo if (usual := usual_cargo(own.name)) and usual.kind == kind != own.kind]

    def holds(parcels: Sequence[HoldCargo]) -> str:
        return listing([*dict.fromkeys(own.hold for own in parcels)], 12)

    if grain := named("grain"):
        yield messages.MAY_BE_GRAIN.finding(holds=holds(grain), why="it is named as a grain", evidence=grain)
    if coils := named("coils"):
        yield messages.MAY_BE_COILS.finding(holds=holds(coils), evidence=coils)
    light = [own for own in cargo if own.kind_assumed and GRAIN.may_have(own.density_t_m3)]
    if light and any(hold.table and hold.table.grain_moments_m4 is not None for hold in hull.holds.values()):
        why = "it stows like grain, and its kind is not given"
        yield messages.MAY_BE_GRAIN.finding(holds=holds(light), why=why, evidence=light)
    unnamed = [own for own in cargo if own.kind_assumed and not usual_cargo(own.name)]
    if lightest := [own for own in unnamed if own.density_t_m3 < GRAIN.least_t_m3]:
        yield messages.MAY_BE_ORE.finding(holds=holds(lightest), density=GRAIN.least_t_m3, evidence=lightest)


def _factors_as_densities(hull: HullData, cargo: Sequence[HoldCargo]) -> Iterator[Finding]:
    """Light cargo is loaded until a hold is full, which shows a figure to be its stowage factor."""
    unnamed = [own for own in cargo if own.kind_assumed and not usual_cargo(own.name)]
    suspects = [own for own in unnamed if GRAIN.may_have(1 / own.density_t_m3)]
    fillings = dict.fromkeys((own.hold for own in suspects), 0.0)
    for own in cargo:
        if own.hold in fillings and (table := hull.holds[own.hold].table):
            volume_m3 = own.mass_t * own.density_t_m3 if own in suspects else own.volume_m3
            fillings[own.hold] += volume_m3 / float(table.volumes_m3[-1])
    if fillings and NEARLY_FULL <= max(fillings.values()) <= MOST_FILLING:
        full = max(fillings, key=fillings.__getitem__)
        yield messages.MAY_BE_FACTOR.finding(holds=listing([*fillings], 12), full=full, evidence=suspects)


def _named_weights(hull: HullData, weights: Sequence[Weight]) -> Iterator[Finding]:
    """Grain or coils among the other weights would escape their own checks."""
    loose = [own for own in weights if not re.search(r"\bbag(s|ged)?\b", own.name.casefold())]
    for kind, message, among in (
        ("grain", messages.GRAIN_AS_WEIGHT, [own for own in loose if not own.grain_heeling_moment_tm]),
        ("coils", messages.COILS_AS_WEIGHT, weights if hull.holds else ()),
    ):
        named = [own for own in among if (usual := usual_cargo(own.name)) and usual.kind == kind]
        if sum(own.mass_t for own in named) > CARGO_SHARE * hull.settings.lightship.mass_t:
            yield message.finding(names=listing([f"“{own.name}”" for own in named], 3), evidence=named)


def _slight_masses(hull: HullData, cargo: Sequence[HoldCargo]) -> Iterator[Finding]:
    """Not of steel, of which a single piece may be shipped."""
    masses_t: dict[str, float] = {}
    for own in cargo:
        masses_t[own.hold] = masses_t.get(own.hold, 0.0) + own.mass_t
    of_bulk = dict.fromkeys(own.hold for own in cargo if not own.is_steel)
    if slight := [code for code in of_bulk if masses_t[code] < SLIGHT_SHARE * hull.holds[code].max_mass_t]:
        yield messages.SLIGHT.finding(holds=listing(slight, 12), mass_t=sum(masses_t[c] for c in slight))


def _added_up(parcels: Sequence[HoldCargo]) -> Iterator[Finding]:
    """Of one hold. Parcels that are the same in their mass too are a doubt."""
    if len(set(parcels)) > 1 and len({replace(own, mass_t=0) for own in parcels}) == 1:
        mass_t = sum(own.mass_t for own in parcels)
        yield messages.ADDED_UP.finding(hold=parcels[0].hold, count=len(parcels), mass_t=mass_t)


def _density_doubts(hold: Hold, own: HoldCargo) -> Iterator[Finding]:
    density, usual = own.density_t_m3, GRAIN if own.kind == "grain" else usual_cargo(own.name)
    if usual and not usual.may_have(density):
        yield messages.ODD_DENSITY.finding(
            name=own.name or own.kind,
            hold=own.hold,
            density=density,
            least=usual.least_t_m3,
            most=usual.most_t_m3,
            slip=" Density and stowage factor may be mixed up." if usual.may_have(1 / density) else "",
        )
    elif own.is_steel and hold.flooding and density < SOLID_STEEL_T_M3 and not own.permeability:
        yield messages.LOOSE_STEEL.finding(hold=own.hold, density=density)


def _centre_doubts(hold: Hold, cargo: Sequence[HoldCargo]) -> Iterator[Finding]:
    """Of the hold's cargo as a whole, since parcels may as well lie side by side."""
    if all(own.z_m is None for own in cargo):
        return
    flat = sorted((replace(own, z_m=None) for own in cargo), key=lambda own: -own.density_t_m3)
    z_m, flat_m = (stow(hold, parcels).centre.z_m for parcels in (cargo, flat))
    if z_m < flat_m - CENTRE_MARGIN_M:
        yield messages.LOW_CENTRE.finding(hold=hold.code, z_m=z_m, flat_m=flat_m)


def _among_weights(hold: Hold, mass_t: float, weights: Sequence[Weight]) -> Iterator[Finding]:
    for own in weights:
        if hold.x_aft_m < own.x_m < hold.x_fore_m and math.isclose(
            own.mass_t, mass_t, rel_tol=SAME_MASS_SHARE
        ):
            yield messages.TWICE.finding(hold=hold.code, mass_t=mass_t, where=f"as the weight “{own.name}”")
