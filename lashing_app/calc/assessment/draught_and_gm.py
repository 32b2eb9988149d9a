"""The draughts and GMs at which the lashing is assessed."""

from collections.abc import Sequence

from lashing_app.calc.messages import loading as messages
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.result.hull import HullResult
from lashing_app.calc.model.result.lashing import DraughtAndGm

GM_DIFFERENCE_M = 0.15
DRAUGHT_DIFFERENCE_M = 0.3


def draughts_and_gms(
    condition: Condition, states: Sequence[HullResult]
) -> tuple[list[DraughtAndGm], list[Finding]]:
    """Typed figures stand for the departure's. With none, the lashing is not assessed."""
    draught_m, gm_m = condition.draught_m, condition.gm_m
    typed = [DraughtAndGm("typed", draught_m, gm_m, True, True)] if draught_m and gm_m else []
    computed = [DraughtAndGm(s.state, s.flotation.draught_m, s.flotation.gm_m) for s in states if s.flotation]
    if any(at.gm_m <= 0 for at in computed):
        return [], []
    if not computed or len(computed) < len(states):
        return typed, []
    departure, *later = computed
    findings = []
    used = DraughtAndGm(
        departure.name, draught_m or departure.draught_m, gm_m or departure.gm_m, bool(draught_m), bool(gm_m)
    )
    if abs(used.draught_m - departure.draught_m) > DRAUGHT_DIFFERENCE_M:
        findings.append(messages.DRAUGHT_DIFFERS.finding(typed_m=draught_m, computed_m=departure.draught_m))
    if abs(used.gm_m - departure.gm_m) > GM_DIFFERENCE_M:
        findings.append(messages.GM_DIFFERS.finding(typed_m=gm_m, computed_m=departure.gm_m))
        return [used._replace(name="typed"), *computed], findings
    return [used, *later], findings
