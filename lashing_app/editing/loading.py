"""Changes to a condition's tanks and other weights."""

from collections.abc import Collection
from dataclasses import replace

from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.loading import ARRIVAL, Weight
from lashing_app.calc.model.ship import Ship


def add_arrival(condition: Condition) -> Condition:
    """As a copy of the state before it."""
    return condition.with_tanks(ARRIVAL, condition.tank_states[-1].fillings)


def remove_arrival(condition: Condition) -> Condition:
    return condition.with_tanks(ARRIVAL, None)


def has_arrival(condition: Condition) -> bool:
    return ARRIVAL in dict(condition.tank_states)


def unknown_tanks(ship: Ship, condition: Condition) -> list[str]:
    codes = dict.fromkeys(filling.code for _, state in condition.tank_states for filling in state)
    return [code for code in codes if not (ship.hull and code in ship.hull.tanks)]


def without_unknown_tanks(ship: Ship, condition: Condition) -> Condition:
    """The arrival state goes too if nothing is left in any state."""
    if not (unknown := unknown_tanks(ship, condition)):
        return condition
    for state, fillings in condition.tank_states:
        condition = condition.with_tanks(state, (f for f in fillings if f.code not in unknown))
    return condition if any(state.fillings for state in condition.tank_states) else remove_arrival(condition)


def put_weight(condition: Condition, weight: Weight, at: int | None = None) -> Condition:
    """In place of the weight at that index, or after the last."""
    weights = condition.weights
    at = len(weights) if at is None else at
    return replace(condition, weights=(*weights[:at], weight, *weights[at + 1 :]))


def delete_weights(condition: Condition, indices: Collection[int]) -> Condition:
    return replace(condition, weights=tuple(w for at, w in enumerate(condition.weights) if at not in indices))
