"""A condition with other fillings in one state of its tanks, "departure" or "arrival"."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import Filling


def with_tanks(condition: Condition, state: str, fillings: Iterable[Filling]) -> Condition:
    if state == "arrival":
        return replace(condition, arrival_tanks=tuple(fillings))
    return replace(condition, tanks=tuple(fillings))


def change_tanks(condition: Condition, state: str, codes: Iterable[str], **values: Any) -> Condition:
    """`values` are fields of `Filling`. An emptied tank stays listed, since no tanks means "not given"."""
    fillings = {filling.code: filling for filling in condition.tank_states[state]}
    for code in codes:
        fillings[code] = fillings.get(code, Filling(code, 0.0)).changed(**values)
    return with_tanks(condition, state, fillings.values())
