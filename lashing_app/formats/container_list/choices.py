"""Whether the columns and unit chosen for a list go against what the list says of itself."""

from collections.abc import Iterator

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding
from lashing_app.calc.model.words import counted
from lashing_app.messages.lists import CHOICE_OVERRULES

LIGHTER_SHARE = 0.02
"""Weighed masses may fall this far under the declared total without a doubt (ours)."""


def overruled(name: str, own: Condition, chosen: Condition) -> Iterator[Finding]:
    pairs = zip(own.containers, chosen.containers, strict=False)
    if len(chosen.containers) < len(own.containers) or chosen.mass_t < (1 - LIGHTER_SHARE) * own.mass_t:
        said, taken = (
            f"{plan.mass_t:,.1f} t in {counted(len(plan.containers), 'container')}" for plan in (own, chosen)
        )
    elif pair := next((pair for pair in pairs if _differs(*pair)), None):
        said, taken = (f"a {box.size_type} in {box.place}" for box in pair)
    else:
        return
    yield CHOICE_OVERRULES.finding(file=name, said=said, taken=taken, evidence=chosen.containers)


def _differs(was: Container, now: Container) -> bool:
    """Elsewhere, of another length, or lower. What the list left unknown may be filled in."""
    if was.slot and now.slot != was.slot:
        return True
    if not (was.size and now.size):
        return False
    return now.size.length_ft != was.size.length_ft or (now.size.height_m or 0) < (was.size.height_m or 0)
