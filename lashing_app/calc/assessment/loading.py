"""The loading instrument: float the ship in one state of her tanks, and make every hull check."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lashing_app.calc.assessment.loading_inputs import disagreeing_measures
from lashing_app.calc.hull import flotation, weights
from lashing_app.calc.hull.cargo import Piles, deck_windage
from lashing_app.calc.hull.sight_line import sight_checks, sight_line_of
from lashing_app.calc.hull.spread import Spread
from lashing_app.calc.hull.stability import criteria, stability_of
from lashing_app.calc.hull.strength import strength_of
from lashing_app.calc.messages import Message
from lashing_app.calc.messages import loading as messages
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import Filling
from lashing_app.calc.model.finding import Check, Finding, percent
from lashing_app.calc.model.result.hull import Flotation, HullResult, Mass, Stability, Strength
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import HullData
from lashing_app.calc.model.units import SEA_WATER_T_M3
from lashing_app.calc.rules import is_code_2008

LIST_WARNING_DEG = 1.0
SMALL_HEEL_DEG = 5.0
"""How far GM alone is trusted, where there are no cross curves (ours)."""
UNEXPLAINED_WARNING_SHARE = 0.01


def not_checked(hull: HullData | None) -> Iterator[str]:
    """What the ship has no data for."""
    if hull is None:
        yield "Stability, hull girder strength and sight line (no hull tables)"
        return
    lacking = {
        "GZ and weather criteria (no cross curves)": hull.cross_curves is None,
        "Weather criterion (no windage table)": hull.windage is None,
        "Flooding angle (not in the ship's data)": hull.flooding_deg is None,
        "Deck edge angle (not in the ship's data)": hull.deck_edge_deg is None,
        "Damage stability (no GM limit curve)": hull.gm_limit is None,
        "Shear and bending (no Bonjean curves, lightship strips or limits)": not _has_strength_data(hull),
        "Sight line (no conning position)": hull.settings.conning is None,
    }
    yield from (subject for subject, lacks in lacking.items() if lacks)


def _has_strength_data(hull: HullData) -> bool:
    return bool(hull.bonjean and hull.strength_limits) and hull.lightship_strips is not None


@dataclass(eq=False)
class Loading:
    """What both states of the tanks have in common. `findings` grows as they are assessed."""

    ship: Ship
    hull: HullData
    condition: Condition
    piles: Piles
    places: Sequence[str]

    def __post_init__(self) -> None:
        self.findings: list[Finding] = []
        others = self.condition.weights
        self._sails = [deck_windage(self.piles), *((w.windage_area_m2, w.windage_z_m) for w in others)]
        self._fixed = weights.lightship_spread(self.hull, self.ship.particulars.lbp_m), self.piles.spread
        if any(weight.grain_heeling_moment_tm for weight in others):
            self.findings.append(messages.GRAIN.finding())
        if self.condition.harbour:
            self.findings.append(messages.HARBOUR.finding())

    def state(self, name: str, fillings: Sequence[Filling]) -> tuple[HullResult, Spread]:
        """The result, and all that is on board."""
        hull, condition, size = self.hull, self.condition, self.ship.particulars
        self._on = f" on {name}" if condition.arrival_tanks is not None else ""
        tanks = weights.fill_all(hull, fillings)
        self.findings += disagreeing_measures(hull, fillings, self._on)
        groups = weights.groups_of(hull, self.piles, tanks, condition.weights)
        total, density = weights.summed("Displacement", groups), condition.water_density_t_m3
        loads = Spread.joined(*self._fixed, weights.spread_of(tanks, condition.weights))
        afloat = self._float(total)
        if afloat is None:
            return HullResult(name, total, groups, tanks, None, None, None, None, None, {}), loads
        curves, eye, length_m = hull.cross_curves, hull.settings.conning, size.loa_m or size.lbp_m
        stability = (
            stability_of(hull, curves, size.breadth_m, afloat, total, density, self._sails)
            if curves
            else None
        )
        self._judge_heel(afloat, total, stability)
        strength = self._strength(afloat, loads)
        sight = sight_line_of(eye, size.lbp_m, length_m, afloat, self.piles, self.places) if eye else None
        survey = None
        if name == "departure" and condition.read_draughts_m:
            survey = flotation.survey(hull, size.lbp_m, condition.read_draughts_m, total, density)
            self._judge_survey(total, survey.unexplained_t if survey else None)
        points = (*strength.points, *strength.peaks[1::2]) if strength else ()
        checks = {
            "Draught": tuple(self._load_line(name, afloat, total)),
            "Stability": tuple(criteria(hull, afloat, stability, name)),
            "Shear": tuple(point.shear for point in points),
            "Bending": tuple(point.bending for point in points),
            "Sight line": tuple(sight_checks(sight)) if sight else (),
        }
        for subject, own in checks.items():
            self.findings += (self._exceedance(subject, check) for check in own if check.exceeded)
        checks = {subject: own for subject, own in checks.items() if own}
        return HullResult(
            name, total, groups, tanks, afloat, stability, strength, sight, survey, checks
        ), loads

    def _float(self, total: Mass) -> Flotation | None:
        hull, lbp_m, density = self.hull, self.ship.particulars.lbp_m, self.condition.water_density_t_m3
        least_t, most_t = flotation.displacement_range_t(hull, density)
        if not least_t <= total.mass_t <= most_t:
            self._note(messages.OUTSIDE_TABLES, displacement_t=total.mass_t, least_t=least_t, most_t=most_t)
            if total.mass_t > most_t and (deepest_m := self.ship.particulars.greatest_draught_m):
                allowed_t = density / hull.settings.table_density_t_m3 * hull.hydrostatics.at(0, deepest_m)[0]
                check = Check("Displacement", "load line", total.mass_t, float(allowed_t), "t", "Ship's data")
                self.findings += [self._exceedance("Draught", check)] * check.exceeded
            return None
        afloat = flotation.float_upright(hull, lbp_m, total, density)
        if afloat is None:
            self._note(messages.NO_TRIM, x_m=total.x_m)
        elif left := list(self._tables_left(afloat)):
            trim = f"{abs(afloat.trim_m):.2f} m by the {'stern' if afloat.trim_m > 0 else 'head'}"
            self._note(messages.EXTRAPOLATED, draught_m=afloat.draught_m, trim=trim, tables=", ".join(left))
        return afloat

    def _tables_left(self, afloat: Flotation) -> Iterator[str]:
        hull, margin_m, draught_m = self.hull, flotation.TABLE_MARGIN_M, afloat.draught_m
        for name, table in {
            "the hydrostatics": hull.hydrostatics,
            "the cross curves": hull.cross_curves and hull.cross_curves.kn_m,
            "the flooding angles": hull.flooding_deg,
            "the deck edge angles": hull.deck_edge_deg,
        }.items():
            if table and (
                flotation.trim_excess_m(
                    (table.trims_m[0], table.trims_m[-1]), afloat.trim_m, self.ship.particulars.lbp_m
                )
                or not table.covers(afloat.trim_m, draught_m, margin_m)
            ):
                yield name
        for name, draughts_m in {
            "the windage table": hull.windage.draught_m if hull.windage else None,
            "the GM limit curve": None if hull.gm_limit is None else hull.gm_limit[:, 0],
        }.items():
            if (
                draughts_m is not None
                and not draughts_m[0] - margin_m <= draught_m <= draughts_m[-1] + margin_m
            ):
                yield name

    def _judge_heel(self, afloat: Flotation, total: Mass, stability: Stability | None) -> None:
        heel_deg = stability.heel_deg if stability else None
        if stability is None and afloat.gm_m > 0:
            heel_deg = math.degrees(math.atan(total.y_m / afloat.gm_m))
            if abs(heel_deg) > SMALL_HEEL_DEG:
                self._note(messages.HEEL_BEYOND_GM, heel_deg=abs(heel_deg), small_deg=SMALL_HEEL_DEG)
        if afloat.gm_m <= 0:
            loll = "" if heel_deg is None else f" and lolls to {abs(heel_deg):.1f}°"
            self._note(messages.NEGATIVE_GM, gm_m=afloat.gm_m, loll=loll)
        elif heel_deg and abs(heel_deg) > LIST_WARNING_DEG:
            self._note(messages.LIST, heel_deg=abs(heel_deg), side="starboard" if heel_deg > 0 else "port")
        if stability:
            end_deg = stability.heels_deg[-1]
            needed_deg = min(
                is_code_2008.LAST_WEATHER_DEG if stability.weather else 40, stability.flooding_deg or 90
            )
            if heel_deg is None:
                self._note(messages.CAPSIZES, end_deg=end_deg)
            if end_deg < needed_deg:
                self._note(messages.SHORT_CURVES, end_deg=end_deg, needed_deg=needed_deg)

    def _judge_survey(self, total: Mass, unexplained_t: float | None) -> None:
        if unexplained_t is None:
            self._note(messages.READ_OUTSIDE)
        elif (share := abs(unexplained_t) / total.mass_t) > UNEXPLAINED_WARNING_SHARE:
            direction = "heavier" if unexplained_t > 0 else "lighter"
            self._note(
                messages.UNEXPLAINED, mass_t=abs(unexplained_t), direction=direction, percent=100 * share
            )

    def _load_line(self, name: str, afloat: Flotation, total: Mass) -> Iterator[Check]:
        """In lighter water she may lie deeper, by as much as she will rise on reaching the sea."""
        if deepest_m := self.ship.particulars.greatest_draught_m:
            allowance_m = (
                total.mass_t
                * (1 - self.condition.water_density_t_m3 / SEA_WATER_T_M3)
                / (100 * afloat.tpc_t_cm)
            )
            yield Check(
                "Draught amidships",
                name,
                afloat.draught_m,
                deepest_m + max(allowance_m, 0),
                "m",
                "Ship's load line",
            )

    def _strength(self, afloat: Flotation, loads: Spread) -> Strength | None:
        hull, case = self.hull, "harbour" if self.condition.harbour else "sea"
        if not (hull.bonjean and _has_strength_data(hull)):
            return None
        if (limits := hull.strength_limits.get(case)) is None:
            self._note(messages.NO_STRENGTH_CASE, case=case)
            return None
        read_outs = dict(zip(limits.x_m.tolist(), limits.names, strict=True))
        read_outs |= {p.x_m: p.name for p in self.ship.torsion.points} if self.ship.torsion else {}
        read_outs |= {point.x_m: point.name for point in hull.settings.read_out_points}
        lbp_m, density = self.ship.particulars.lbp_m, self.condition.water_density_t_m3
        strength = strength_of(hull.bonjean, limits, case, read_outs, lbp_m, afloat, loads, density)
        if strength is None:
            self._note(messages.NO_BALANCE)
        return strength

    def _note(self, message: Message, **values: object) -> None:
        self.findings.append(message.finding(slot="", check=None, state=self._on, **values))

    def _exceedance(self, subject: str, check: Check) -> Finding:
        return messages.EXCEEDED[subject].finding(
            slot=check.place if check.place.isdecimal() else "",
            check=check,
            state=self._on,
            percent=percent(check.ratio),
            bound="at least" if check.least else "at most",
        )
