"""The draughts and GMs at which the lashing is assessed."""

from collections.abc import Sequence

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.result.lashing import DraughtAndGm


def draughts_and_gms(condition: Condition, states: Sequence[HullResult]) -> list[DraughtAndGm]:
    """The typed ones and every computed one, so that neither can hide the other. None if she is unstable.

    Where only one figure is typed, the departure gives the other.
    """
    draught_m, gm_m = condition.draught_m, condition.gm_m
    computed = [DraughtAndGm(s.state, s.flotation.draught_m, s.flotation.gm_m) for s in states if s.flotation]
    if any(at.gm_m <= 0 for at in computed):
        return []
    if not computed or len(computed) < len(states):
        return [DraughtAndGm("typed", draught_m, gm_m, True, True), *computed] if draught_m and gm_m else []
    if not (draught_m or gm_m):
        return computed
    departure = computed[0]
    typed = DraughtAndGm(
        "typed", draught_m or departure.draught_m, gm_m or departure.gm_m, bool(draught_m), bool(gm_m)
    )
    return [typed, *computed]
