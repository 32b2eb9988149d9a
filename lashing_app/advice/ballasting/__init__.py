"""The least ballast, or the least pumping, with which every check passes. `ballast_for` is the way in."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from lashing_app.advice.ballast_tanks import ballast_tanks
from lashing_app.advice.ballasting.margins import Margin
from lashing_app.advice.ballasting.plan import BallastPlan, GmWindow
from lashing_app.advice.ballasting.search import Afloat, Search
from lashing_app.advice.ballasting.tanks import free_tanks, with_ballast
from lashing_app.advice.ballasting.window import windows_of
from lashing_app.advice.trial import Progress
from lashing_app.calc.assessment import assess
from lashing_app.calc.assessment.loading_inputs import with_tank_codes
from lashing_app.calc.messages import listing
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import DEPARTURE, Filling
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship
from lashing_app.messages import ballasting as messages
from lashing_app.messages.advice import require_within

__all__ = ["BallastPlan", "GmWindow", "ballast_for", "ballast_tanks"]

MOST_TRIM_SHARE = 0.05


def ballast_for(
    result: Result,
    *,
    trim_m: float | None = None,
    least_pumping: bool = False,
    locked: Collection[str] = (),
    same_ballast: bool = False,
    progress: Progress = lambda done, total: None,
) -> BallastPlan:
    """New ballast for the result's condition: the plan's `after.condition`, or no `after` if limits conflict.

    The trim is on departure, and positive by the stern. She leaves with the least ballast, and keeps it unless the
    arrival needs its own. With `same_ballast`, one that serves every state is sought first.
    Raises `InputError` if there is nothing to work from.
    """
    ship, hull = result.ship, result.ship.hull
    if hull is None or not ballast_tanks(ship):
        raise messages.NO_BALLAST_TANKS.error(ship=ship.name)
    if not result.states:
        raise messages.NO_TANKS.error()
    if trim_m is not None:
        most_m = round(MOST_TRIM_SHARE * ship.particulars.lbp_m, 1)
        require_within("The trim", trim_m, -most_m, most_m)
    plan = BallastPlan(result, None, trim_m, least_pumping, tuple(_tank_codes(ship, locked)))
    if ballast_tanks(ship).keys() <= set(plan.locked):
        raise messages.ALL_LOCKED.error()
    # Typed figures and marks that were read belong to the old ballast.
    afloat = Afloat(result, hull, replace(result.condition, draught_m=None, gm_m=None, read_draughts_m=None))
    after, conflicts = _solved(afloat, plan, same_ballast, progress)
    plan = replace(plan, after=after, conflicts=conflicts, windows=windows_of(afloat, after or result))
    # With nothing to pump, the typed figures still stand.
    return replace(plan, after=result) if after and not plan.changes else plan


def _solved(
    afloat: Afloat, asked: BallastPlan, same_ballast: bool, progress: Progress
) -> tuple[Result | None, tuple[Margin, ...]]:
    ship, condition = afloat.result.ship, afloat.condition
    present = {name: free_tanks(ship, afloat.hull, own, asked.locked) for name, own in condition.tank_states}
    tanks = present[DEPARTURE]
    alike = len({tuple(round(tank.present_percent, 6) for tank in own) for own in present.values()}) == 1
    if len(present) == 1 or same_ballast or (asked.least_pumping and alike):
        found = Search(afloat, tanks, present, asked.least_pumping, asked.trim_m, progress).run()
        if found.proof or len(present) == 1:
            return found.proof, found.conflicts
    for name in present:
        # A later state pumps least from the one before; or, where he has planned it otherwise, from his plan.
        if asked.least_pumping and not alike:
            tanks = present[name]
        found = Search(
            afloat, tanks, [name], asked.least_pumping or name != DEPARTURE, asked.trim_m, progress
        ).run()
        if found.ballast is None:
            return None, found.conflicts
        condition = with_ballast(condition, found.ballast, [name])
        tanks = free_tanks(ship, afloat.hull, found.ballast, asked.locked)
    return assess(ship, condition), ()


def _tank_codes(ship: Ship, given: Collection[str]) -> Iterator[str]:
    """A tank may be named as in a tank list."""
    named = with_tank_codes(ship, Condition(tanks=tuple(Filling(code, 0.0) for code in given)))
    for code in dict.fromkeys(filling.code for filling in named.tanks):
        if not (ship.hull and code in ship.hull.tanks):
            raise messages.UNKNOWN_LOCK.error(code=code, codes=listing(list(ballast_tanks(ship)), 40))
        yield code
