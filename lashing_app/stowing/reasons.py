"""Why a unit is still ashore when the search ends."""

from collections.abc import Iterator

from lashing_app.calc.model.finding import Finding
from lashing_app.messages import stow_search as messages
from lashing_app.stowing.allotting.sections import BAND_T
from lashing_app.stowing.model.draft import DraftStow
from lashing_app.stowing.model.layout import too_heavy, too_high_m
from lashing_app.stowing.model.units import LoadUnit
from lashing_app.stowing.placing.balance import Balance


def reasons_for(draft: DraftStow, balance: Balance, cancelled: bool) -> Iterator[tuple[LoadUnit, Finding]]:
    known: dict[object, Finding] = {}
    for unit in draft.waiting:
        if unit.locked:
            yield unit, messages.LOCKED.finding(slot=str(unit.locked))
        elif cancelled:
            yield unit, messages.STOPPED.finding()
        elif unit in draft.reasons:
            yield unit, draft.reasons[unit]
        elif unit.box.over_size:
            yield unit, messages.OVER_SIZE.finding()
        else:
            key = unit.kind, unit.is_plain, unit.mass_t // BAND_T
            if key not in known:
                known[key] = _nearest_miss(draft, balance, unit)
            yield unit, known[key]


def _nearest_miss(draft: DraftStow, balance: Balance, unit: LoadUnit) -> Finding:
    """What stops it in the slot where it gets furthest."""
    lines = (own.line for stack in draft.stacks if not stack.reserved for own in stack.footings)
    if not any(unit.length_ft in line.lengths_ft for line in lines):
        return messages.NO_SUCH_LENGTH.finding(length_ft=unit.length_ft)
    misses = {0: (messages.NO_PLUG if unit.is_reefer else messages.NO_ROOM).finding()}
    for stack in draft.roomy():
        layout = draft.relaid(stack, [unit])
        if layout is None or layout.gaps:
            continue
        if too_high_m(stack, layout) > 0:
            misses[1] = messages.TOO_HIGH.finding()
        elif limit := balance.objection(stack, unit.mass_t):
            misses[3] = messages.HULL.finding(limit=limit)
        elif too_heavy(stack, layout) or not unit.box.dangerous_goods:
            misses[2] = messages.TOO_HEAVY.finding()
        else:
            misses[4] = messages.SEGREGATION.finding()
    return misses[max(misses)]
