"""A ship that was signed with an earlier calculation is verified on the values that she stored.

So her test conditions are computed with that version's choices. No verdict for a voyage ever comes from here.
"""

from collections.abc import Sequence
from dataclasses import replace

from lashing_app.calc.assessment import assess
from lashing_app.calc.lashing.model import model_of
from lashing_app.calc.lashing.results import solve
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.manifest import Manifest
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.result.lashing import DraughtAndGm
from lashing_app.calc.model.ship import Ship
from lashing_app.messages.verification import DOUBTED_SINCE, EARLIER_CALCULATION
from lashing_app.verification.compare import Comparison
from lashing_app.version import CALCULATION_VERSION

VERSION_1_GM_DIFFERENCE_M = 0.15
LATER_DOUBTS = {
    *("ship-unbelievable", "ship-loads-windless", "ship-hold-share-zero", "cargo-may-be-stowage-factor"),
    *("goods-flashpoint-unlikely", "size-code-contradiction", "top-stow-covered", "masses-under-tare"),
}
"""Findings on the input that release 0.3.0 or 0.4.0 raised less often or never, though its calculation is this one."""


def is_earlier(ship: Ship) -> bool:
    return ship.approval is not None and ship.approval.calculation_version < CALCULATION_VERSION


def has_only_later_doubts(result: Result) -> bool:
    """Whether it may have passed when it was signed. Such a doubt moves no value, so the stored ones still verify."""
    stops = {finding.code for finding in result.findings if finding.severity != "warning"}
    return bool(stops) and stops <= LATER_DOUBTS


def remarks_on_earlier(ship: Ship, cases: Sequence[Comparison]) -> list[Finding]:
    """What a verification against an earlier calculation, or an earlier release's verdicts, must say of itself."""
    if ship.approval is None or not is_earlier(ship):
        doubted = [case.name for case in cases if case.doubted_since]
        return [DOUBTED_SINCE.finding(names=listing(doubted))] if doubted else []
    stricter = listing([case.name for case in cases if case.stricter]) or "none"
    stored = ship.approval.calculation_version
    return [EARLIER_CALCULATION.finding(stored=stored, current=CALCULATION_VERSION, stricter=stricter)]


def assess_as_signed(ship: Ship, condition: Condition) -> Result:
    """Version 2 gave over-height cargo its box's exposure to the wind.

    Version 1 also took play that was left out as none, and assessed the lashing at fewer draughts and GMs.
    """
    if ship.goods_list:
        ship = replace(ship, goods_list=None)
    if ship.approval is None or not is_earlier(ship):
        return assess(ship, condition)
    is_first = ship.approval.calculation_version == 1
    if is_first and ship.deck and "twistlock_gap_mm" not in ship.deck.model_fields_set:
        ship = replace(ship, deck=ship.deck.model_copy(update={"twistlock_gap_mm": 0.0}))
    result = assess(ship, condition)
    if not ((lashing := result.lashing) and lashing.assessed_at):
        return result
    model = model_of(ship, Manifest(condition.containers), condition.rigging)
    cargo = model.stow.cargo
    area_m2 = model.wind_exposure * (cargo.height_m + cargo.over_height_m) * cargo.length_m
    points = _version_1_points(result) if is_first and result.states else lashing.assessed_at
    solved, _ = solve(replace(model, wind_area_m2=area_m2), points, lashing.route, lashing.wind_speed_m_s)
    return replace(result, lashing=solved)


def _version_1_points(result: Result) -> list[DraughtAndGm]:
    """Typed figures took the place of the departure's, unless the GM differed. All was in the port's water."""
    typed_draught_m, typed_gm_m = result.condition.draught_m, result.condition.gm_m
    states = [state for state in result.states if not state.at_sea]
    computed = [DraughtAndGm(s.state, s.flotation.draught_m, s.flotation.gm_m) for s in states if s.flotation]
    if len(computed) < len(states):
        return [DraughtAndGm("typed", typed_draught_m, typed_gm_m)] if typed_draught_m and typed_gm_m else []
    departure, *later = computed
    typed = DraughtAndGm("typed", typed_draught_m or departure.draught_m, typed_gm_m or departure.gm_m)
    return [typed, *(computed if abs(typed.gm_m - departure.gm_m) > VERSION_1_GM_DIFFERENCE_M else later)]
