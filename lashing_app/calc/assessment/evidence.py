"""Evidence must agree: typed figures, draught marks and weights with one another, and all with the ship.

Every threshold here is our own, but for the 2 % on displacement, which is the tolerance of IACS UR L5.
"""

from collections.abc import Iterator

from lashing_app.calc.assessment.top_stowage import covered_top_boxes
from lashing_app.calc.hull.flotation import trim_by_marks
from lashing_app.calc.messages import doubts as messages
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import Weight
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result.hull import Flotation, HullResult
from lashing_app.calc.model.ship import Ship
from lashing_app.calc.model.ship.hull import Marks
from lashing_app.calc.rules.is_code_2008 import LEAST_GM_M

LIKELY_DENSITY_T_M3 = 0.994, 1.035
"""From warm fresh water, as in the Panama Canal, to the saltiest sea ports."""
GM_WARNING_M, GM_DOUBT_M, GM_DOUBT_SHARE = 0.15, 0.5, 1 / 3
"""The doubt is for a typed GM under the computed one by both: her GZ curve is then not the one that was checked."""
DRAUGHT_WARNING_M, DRAUGHT_DOUBT_M, DRAUGHT_DOUBT_SHARE = 0.3, 0.5, 0.05
"""The share is of the displacement, which on a small ship is reached first."""
UNEXPLAINED_WARNING_SHARE, UNEXPLAINED_DOUBT_SHARE = 0.01, 0.02
TRIM_DOUBT_M, TRIM_DOUBT_SHARE = 0.5, 0.004
"""The greater of the two; the share is of the length."""
LIST_WARNING_DEG, LIST_DOUBT_DEG = 1.0, 2.0
"""The second stands in for a ship with no limit of her own."""
LARGE_WEIGHT_SHARE, STEEL_T_M3 = 0.05, 7.85
"""The share is of the lightship."""
OVERHANG_SHARE, HULL_MARGIN_M, MOST_HEIGHT_OVER_DECK_M = 0.05, 1.0, 60.0
"""The share is of the length: how far a ship with no Bonjean curves may reach beyond each perpendicular."""


def of_inputs(ship: Ship, condition: Condition, manifest: Manifest) -> Iterator[Finding]:
    """What can be doubted before anything is computed."""
    least, most = LIKELY_DENSITY_T_M3
    if not least <= condition.water_density_t_m3 <= most:
        yield messages.UNLIKELY_DENSITY.finding(value=condition.water_density_t_m3, least=least, most=most)
    if condition.gm_m is not None and condition.gm_m < LEAST_GM_M:  # also where stability is not asked for
        yield messages.GM_TOO_LOW.finding(value=condition.gm_m, least=LEAST_GM_M)
    yield from covered_top_boxes(condition, manifest)
    for weight in condition.weights:
        if where := ", ".join(_outside(ship, weight)):
            yield messages.OUTSIDE_HULL.finding(
                name=weight.name, mass_t=weight.mass_t, where=where, evidence=weight
            )
        elif weight.z_m < (least_m := _least_z_m(ship, weight)):
            yield messages.TOO_LOW.finding(
                name=weight.name, mass_t=weight.mass_t, z_m=weight.z_m, least_m=least_m
            )
    if ship.hull is None and ship.torsion is None and (mass_t := sum(w.mass_t for w in condition.weights)):
        yield messages.WEIGHTS_UNUSED.finding(ship=ship.name, mass_t=mass_t)
    typed_m, read_m = condition.draught_m, condition.read_draughts_m
    if typed_m is not None and read_m and abs(typed_m - read_m.mid) > DRAUGHT_WARNING_M:
        slight = abs(typed_m - read_m.mid) <= DRAUGHT_DOUBT_M
        yield messages.MARKS_DIFFER.finding(typed_m=typed_m, read_m=read_m.mid, slight=slight)


def _outside(ship: Ship, weight: Weight) -> Iterator[str]:
    size, (stern_m, bow_m) = ship.particulars, _ends_m(ship)
    for x_m in dict.fromkeys((weight.x_m, weight.x_aft_m, weight.x_fore_m)):
        if x_m is not None and not stern_m - HULL_MARGIN_M <= x_m <= bow_m + HULL_MARGIN_M:
            yield f"x = {x_m:g} m"
    if abs(weight.y_m) > size.breadth_m / 2 + HULL_MARGIN_M:
        yield f"y = {weight.y_m:g} m"
    if weight.mass_t and not 0 < weight.z_m <= size.depth_m + MOST_HEIGHT_OVER_DECK_M:
        yield f"z = {weight.z_m:g} m"


def _least_z_m(ship: Ship, weight: Weight) -> float:
    """For a weight that matters to her stability: a layer of steel over her whole tank top."""
    size = ship.particulars
    if ship.hull is None or weight.mass_t < LARGE_WEIGHT_SHARE * ship.hull.settings.lightship.mass_t:
        return 0.0
    tank_top_m = min(size.breadth_m / 20, 2.0)  # SOLAS II-1/9.2
    return tank_top_m + weight.mass_t / (STEEL_T_M3 * size.lbp_m * size.breadth_m) / 2


def _ends_m(ship: Ship) -> tuple[float, float]:
    """As far aft and fore as any of her data reaches."""
    lbp_m, hull = ship.particulars.lbp_m, ship.hull
    reach_m = [0.0, lbp_m, *(x_m for bay in ship.bay_groups for x_m in (bay.aft_x_m, bay.fore_x_m))]
    if hull and hull.bonjean:
        reach_m += [hull.bonjean.x_m[0], hull.bonjean.x_m[-1]]
    if hull and hull.lightship_strips is not None:
        reach_m += [hull.lightship_strips[:, 0].min(), hull.lightship_strips[:, 1].max()]
    else:
        reach_m += [-OVERHANG_SHARE * lbp_m, (1 + OVERHANG_SHARE) * lbp_m]
    return min(reach_m), max(reach_m)


def of_departure(ship: Ship, condition: Condition, state: HullResult) -> Iterator[Finding]:
    """The typed figures and the marks stand for the departure, in the port's water."""
    if (afloat := state.flotation) is None:
        return
    draught_m, gm_m = condition.draught_m, condition.gm_m
    if draught_m is not None and (off_m := abs(draught_m - afloat.draught_m)) > DRAUGHT_WARNING_M:
        off_t = 100 * afloat.tpc_t_cm * off_m
        slight = off_m <= DRAUGHT_DOUBT_M and off_t <= DRAUGHT_DOUBT_SHARE * state.total.mass_t
        yield messages.DRAUGHT_DIFFERS.finding(typed_m=draught_m, computed_m=afloat.draught_m, slight=slight)
    if gm_m is not None and abs(gm_m - afloat.gm_m) > GM_WARNING_M:
        slight = afloat.gm_m - gm_m <= max(GM_DOUBT_M, GM_DOUBT_SHARE * afloat.gm_m)
        yield messages.GM_DIFFERS.finding(typed_m=gm_m, computed_m=afloat.gm_m, slight=slight)
    if condition.read_draughts_m:
        yield from _of_marks(ship, condition.read_draughts_m, state, afloat)


def _of_marks(ship: Ship, read_m: Marks, state: HullResult, afloat: Flotation) -> Iterator[Finding]:
    lbp_m, survey = ship.particulars.lbp_m, state.survey
    if survey is None:
        yield messages.READ_OUTSIDE.finding(evidence=read_m)
        return
    if (share := abs(survey.unexplained_t) / state.total.mass_t) > UNEXPLAINED_WARNING_SHARE:
        yield messages.UNEXPLAINED.finding(
            mass_t=abs(survey.unexplained_t),
            direction="heavier" if survey.unexplained_t > 0 else "lighter",
            percent=100 * share,
            slight=share <= UNEXPLAINED_DOUBT_SHARE,
        )
    trim_m = trim_by_marks(ship.hull.settings.draught_marks_x_m if ship.hull else None, lbp_m, read_m)
    if abs(trim_m - afloat.trim_m) > max(TRIM_DOUBT_M, TRIM_DOUBT_SHARE * lbp_m):
        yield messages.TRIM_DIFFERS.finding(read_m=trim_m, computed_m=afloat.trim_m)


def of_list(ship: Ship, condition: Condition, state: HullResult) -> Iterator[Finding]:
    """A list comes of weights that are misplaced or wrongly entered, and every force is for an upright ship."""
    own_deg = ship.hull.settings.operating_limits.max_list_deg if ship.hull else None
    most_deg, heel_deg = own_deg or LIST_DOUBT_DEG, state.heel_deg or 0.0
    if state.flotation and state.flotation.gm_m > 0 and abs(heel_deg) > min(LIST_WARNING_DEG, most_deg):
        yield messages.LIST.finding(
            heel_deg=abs(heel_deg),
            side="starboard" if heel_deg > 0 else "port",
            state=condition.on(state.state),
            slight=abs(heel_deg) <= most_deg,
        )
