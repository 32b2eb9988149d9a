"""What the bridge card holds for: it is void on another route, at another draught, or with other rods."""

from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship.gear import Pattern
from lashing_app.planning.rigging import special_rigging
from lashing_app.present.inputs import source_of
from lashing_app.present.papers.departure import list_text
from lashing_app.present.papers.passage import clipped
from lashing_app.present.sheet import Note

MOST_ENDS = 8


def holds_for(result: Result) -> list[Note]:
    lashing = result.lashing
    draughts = [
        f"{at.draught_m:.2f} m ({', '.join(dict.fromkeys((at.name, source_of(at.draught_typed))))})"
        for at in (lashing.assessed_at if lashing else ())
    ]
    lists = [f"{list_text(state)} on {state.state}" for state in result.states if not state.at_sea]
    sailing = (
        f"Route: {lashing.route if lashing else 'not known'}. Draught: {'; '.join(draughts) or 'not known'}. "
        f"List: {'; '.join(lists) or 'not computed'}."
    )
    return [Note(sailing, "strong"), Note(f"Special rods: {_special_rods(result)}.", "strong")]


def _special_rods(result: Result) -> str:
    ends = [
        f"{end}: {'its own rods' if isinstance(rods, Pattern) else clipped(rods, 24) or 'no rods'}"
        for end, rods in special_rigging(result)
    ]
    if len(ends) > MOST_ENDS:
        ends[MOST_ENDS:] = [f"and {len(ends) - MOST_ENDS:,} more ends, which are on the rigging sheets"]
    return "; ".join(ends) or "none; every stack end has its normal pattern"
