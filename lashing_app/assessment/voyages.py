"""The draughts and GMs at which the lashing is assessed."""

from collections.abc import Sequence

from lashing_app.messages import loading as messages
from lashing_app.model.condition import Condition
from lashing_app.model.finding import Finding
from lashing_app.model.hull_result import HullResult
from lashing_app.model.lashing_result import Voyage

GM_DIFFERENCE_M = 0.15
DRAUGHT_DIFFERENCE_M = 0.3


def voyages_of(condition: Condition, states: Sequence[HullResult]) -> tuple[list[Voyage], list[Finding]]:
    """Typed figures stand for the departure's. With no voyage, the lashing is not assessed."""
    draught_m, gm_m = condition.draught_m, condition.gm_m
    typed = [Voyage("typed", draught_m, gm_m, True, True)] if draught_m and gm_m else []
    computed = [Voyage(s.state, s.flotation.draught_m, s.flotation.gm_m) for s in states if s.flotation]
    if any(voyage.gm_m <= 0 for voyage in computed):
        return [], []
    if not computed or len(computed) < len(states):
        return typed, []
    departure, *arrival = computed
    findings = []
    used = Voyage(
        departure.name, draught_m or departure.draught_m, gm_m or departure.gm_m, bool(draught_m), bool(gm_m)
    )
    if abs(used.draught_m - departure.draught_m) > DRAUGHT_DIFFERENCE_M:
        findings.append(messages.DRAUGHT_DIFFERS.finding(typed_m=draught_m, computed_m=departure.draught_m))
    if abs(used.gm_m - departure.gm_m) > GM_DIFFERENCE_M:
        findings.append(messages.GM_DIFFERS.finding(typed_m=gm_m, computed_m=departure.gm_m))
        return [used._replace(name="typed"), *computed], findings
    return [used, *arrival], findings
