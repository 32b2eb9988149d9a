"""Whether the columns and unit chosen for a list go against what the list says of itself."""

from collections.abc import Iterator
from dataclasses import replace

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import Finding, InputError, with_evidence
from lashing_app.calc.model.words import counted
from lashing_app.formats.container_list import ListPreview, Reading, inspect_list
from lashing_app.messages.lists import CHOICE_OVERRULES, HEAVIER_UNUSED, UNIT_OVERRULED

LIGHTER_SHARE = 0.02
"""Weighed masses may fall this far under the declared total without a doubt (ours)."""


def read_as_chosen(data: bytes, name: str, chosen: Reading) -> Condition:
    """Raises `InputError` if the list is faulty or needs a choice."""
    table = inspect_as_chosen(data, name, chosen)
    if table.condition is None:
        raise InputError(*table.errors)
    return table.condition


def inspect_as_chosen(data: bytes, name: str, chosen: Reading) -> ListPreview:
    """A choice that answers a question stands. One that overrules a list which was clear without it is a doubt."""
    table = inspect_list(data, name, chosen)
    if table.condition is None:
        return table
    codes = {finding.code for finding in table.condition.findings}
    unit = None if UNIT_OVERRULED.code in codes else chosen.mass_unit
    unaided = replace(chosen, columns=None, mass_unit=unit)
    if unaided == chosen or (own := inspect_list(data, name, unaided).condition) is None:
        return table
    if found := with_evidence(_overruled(name, own, table.condition), data):
        kept = [f for f in table.condition.findings if f.code != HEAVIER_UNUSED.code]
        table.condition = replace(table.condition, findings=(*found, *kept))
    return table


def _overruled(name: str, own: Condition, chosen: Condition) -> Iterator[Finding]:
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
