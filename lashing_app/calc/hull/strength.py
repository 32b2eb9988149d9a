"""Still-water shear force and bending moment: weight less Bonjean buoyancy, integrated from aft."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from lashing_app.calc.hull import shear_correction
from lashing_app.calc.hull.spread import Spread, running_integral
from lashing_app.calc.model.arrays import Floats, each_once
from lashing_app.calc.model.finding import Check
from lashing_app.calc.model.place import AtPoint
from lashing_app.calc.model.result.hull import Flotation, HullResult, Peaks, Strength, StrengthPoint
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import Bonjean, HullData
from lashing_app.calc.model.units import G

STEPS = 600
_ROUNDS = 30


class GirderBalance(NamedTuple):
    """A waterline that closes both curves at the bow."""

    draught_m: float
    """Amidships."""
    trim_m: float
    shear_kn: Floats
    bending_knm: Floats
    water_t: float
    in_table: bool
    """If not, the Bonjean curves were carried on straight."""


class Girder:
    """The hull in one state of the tanks, for the limits of one case: "sea", "harbour" or "flooded"."""

    def __init__(self, ship: Ship, state: HullResult, loads: Spread, case: str) -> None:
        assert ship.hull
        assert ship.hull.bonjean
        self.hull, self.bonjean, self.lbp_m = ship.hull, ship.hull.bonjean, ship.particulars.lbp_m
        self.state, self.case, self.read_outs = state, case, _read_outs(ship, ship.hull, case)
        holds = [hold for hold in self.hull.holds.values() if hold.flooding and case == "flooded"]
        bulkheads_m = [x_m for hold in holds for x_m in (hold.x_aft_m, hold.x_fore_m)]
        given = self.bonjean.x_m, loads.aft_m, loads.fore_m, list(self.read_outs), bulkheads_m
        ends_m = np.concatenate(given).round(6)
        evenly_m = np.linspace(ends_m.min() - 0.02, ends_m.max() + 0.02, STEPS)
        self.x_m = each_once(np.concatenate([evenly_m, ends_m]))
        self.middles_m = (self.x_m[1:] + self.x_m[:-1]) / 2
        self.weight_t = loads.aft_of(self.x_m, loads.mass_t)

    def draughts_m(self, draught_m: float, trim_m: float, x_m: Floats) -> Floats:
        return draught_m + trim_m * (0.5 - x_m / self.lbp_m)

    def balance(
        self, start: Flotation, water_m2: Callable[[Floats], Floats] | None = None
    ) -> GirderBalance | None:
        """The Bonjean curves never agree exactly with the hydrostatics, so she is floated again on them.

        `water_m2` gives the section of flood water at each of `middles_m`, from the local draughts there.
        """
        bonjean, density, steps_m = self.bonjean, self.state.density_t_m3, np.diff(self.x_m)

        def flooded_m2(waterline: Floats) -> Floats | float:
            return water_m2(self.draughts_m(waterline[0], waterline[1], self.middles_m)) if water_m2 else 0.0

        def curves(waterline: Floats) -> Floats:
            stations_m2 = _areas_m2(bonjean, self.draughts_m(waterline[0], waterline[1], bonjean.x_m))
            area_m2 = np.interp(self.middles_m, bonjean.x_m, stations_m2, left=0, right=0)
            volumes_m3 = (area_m2 - flooded_m2(waterline)) * steps_m
            shear_kn = G * (self.weight_t - density * np.append(0.0, volumes_m3.cumsum()))
            return np.array([shear_kn, running_integral(shear_kn, self.x_m)])

        waterline = np.array([start.draught_m, start.trim_m])
        for _ in range(_ROUNDS):
            shear_kn, bending_knm = found = curves(waterline)
            if abs(shear_kn[-1]) + abs(bending_knm[-1]) / self.lbp_m < 1e-8 * G * self.weight_t[-1]:
                break
            nudged = np.array([curves(waterline + nudge)[:, -1] for nudge in 1e-3 * np.eye(2)])
            slopes = (nudged - found[:, -1]).T / 1e-3
            waterline = waterline - np.linalg.lstsq(slopes, found[:, -1])[0]
        else:
            return None
        draught_m, trim_m = waterline.tolist()
        in_table = bool(self.draughts_m(draught_m, trim_m, bonjean.x_m).max() <= bonjean.draughts_m[-1])
        water_t = density * float((flooded_m2(waterline) * steps_m).sum())
        return GirderBalance(draught_m, trim_m, shear_kn, bending_knm, water_t, in_table)

    def strength(self, balance: GirderBalance, flooded_hold: str = "") -> Strength:
        """The curves against the case's limits."""
        x_m, limits, bending_knm = self.x_m, self.hull.strength_limits[self.case], balance.bending_knm
        corrected_kn = shear_correction.corrected_kn(self.state, x_m, balance.shear_kn)
        shear_kn = balance.shear_kn if corrected_kn is None else corrected_kn

        def allowed(values: Floats, least: Floats, most: Floats) -> Floats:
            below, above = np.interp(x_m, limits.x_m, least), np.interp(x_m, limits.x_m, most)
            return np.asarray(np.where(values < 0, -below, above))

        most_kn = allowed(shear_kn, limits.shear_least_kn, limits.shear_most_kn)
        most_knm = allowed(bending_knm, limits.bending_least_knm, limits.bending_most_knm)
        kind, when = ("flooded", f" with hold {flooded_hold} flooded") if flooded_hold else ("hull", "")
        clause, state = f"Ship's {self.case} limits", self.state.state

        def point(name: str, at: int, place: str = "") -> StrengthPoint:
            place = place or f"x = {x_m[at]:.1f} m"
            check = partial(Check, clause=clause, at=AtPoint(float(x_m[at])), state=state)
            forces_kn = float(shear_kn[at]), float(most_kn[at])
            shear = check(f"Shear force{when}", place, *forces_kn, "kN", id=f"{kind}_shear")
            moments_knm = float(bending_knm[at]), float(most_knm[at])
            bending = check(f"Bending moment{when}", place, *moments_knm, "kN·m", id=f"{kind}_bending")
            uncorrected_kn = None if corrected_kn is None else float(balance.shear_kn[at])
            return StrengthPoint(name or place, float(x_m[at]), shear, bending, uncorrected_kn)

        peaks = {
            "Greatest shear": shear_kn,
            "Shear nearest its limit": shear_kn / most_kn,
            "Greatest bending": bending_knm,
            "Bending nearest its limit": bending_knm / most_knm,
        }
        read_outs = sorted(self.read_outs.items())
        points = tuple(point(name, int(np.abs(x_m - x).argmin()), name) for x, name in read_outs)
        greatest = Peaks(*(point(name, int(np.abs(values).argmax())) for name, values in peaks.items()))
        return Strength(self.case, x_m, shear_kn, bending_knm, points=points, peaks=greatest)


def strength_of(
    ship: Ship, state: HullResult, afloat: Flotation, loads: Spread, case: str
) -> Strength | None:
    """Intact. None if no waterline within the Bonjean table closes both curves at the bow."""
    girder = Girder(ship, state, loads, case)
    balance = girder.balance(afloat)
    return girder.strength(balance) if balance and balance.in_table else None


def _read_outs(ship: Ship, hull: HullData, case: str) -> dict[float, str]:
    """Names by x. A flooded ship is read at her points for sea too."""
    read_outs: dict[float, str] = {}
    for own in ("sea", case) if case == "flooded" else (case,):
        if limits := hull.strength_limits.get(own):
            rows = zip(limits.x_m.tolist(), limits.names, strict=True)
            read_outs |= {x_m: name or read_outs.get(x_m, "") for x_m, name in rows}
    read_outs |= {point.x_m: point.name for point in ship.torsion.points} if ship.torsion else {}
    read_outs |= {point.x_m: point.name for point in hull.settings.read_out_points}
    for hold in hull.holds.values():
        if hold.shear_correction:
            read_outs.setdefault(hold.x_aft_m, f"Hold {hold.code}, aft end")
            read_outs.setdefault(hold.x_fore_m, f"Hold {hold.code}, fore end")
    return read_outs


def _areas_m2(bonjean: Bonjean, local_m: Floats) -> Floats:
    """Each station's area at its own draught; none where it is out of the water."""
    draughts_m, stations = bonjean.draughts_m, np.arange(len(local_m))
    upper = np.searchsorted(draughts_m, local_m).clip(1, len(draughts_m) - 1)
    share = (local_m - draughts_m[upper - 1]) / (draughts_m[upper] - draughts_m[upper - 1])
    below_m2, above_m2 = bonjean.area_m2[stations, upper - 1], bonjean.area_m2[stations, upper]
    return np.asarray(np.maximum(below_m2 + share * (above_m2 - below_m2), 0.0))
