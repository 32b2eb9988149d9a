"""Changes to a condition's tanks and other weights."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from lashing_app.calc.hull.flotation import TABLE_MARGIN_M
from lashing_app.calc.messages import doubts, listing
from lashing_app.calc.model.condition import STATE_FIELDS, Condition
from lashing_app.calc.model.condition.loading import ARRIVAL, Filling, Weight
from lashing_app.calc.model.result import Result
from lashing_app.calc.model.ship import Ship
from lashing_app.messages import editing as messages

MISSING_WEIGHT = "Unexplained weight (height and length assumed)"


def with_input(condition: Condition, key: str, value: Any) -> Condition:
    """With a new value of this input, and without what was found about the earlier one."""
    findings = tuple(finding for finding in condition.findings if finding.source != key)
    return replace(condition, **{key: value}, findings=findings)


def without_list(condition: Condition, key: str) -> Condition:
    """Without these tanks or weights, and without what was found in reading them."""
    return with_input(condition, key, getattr(Condition(), key))


def add_fillings(condition: Condition, state: str, fillings: Iterable[Filling]) -> Condition:
    """Each takes the place of its tank's earlier one."""
    by_code = {filling.code: filling for filling in (*condition.fillings(state), *fillings)}
    return condition.with_tanks(state, by_code.values())


def add_weights(condition: Condition, weights: Sequence[Weight]) -> Condition:
    if twice := [weight.name for weight in weights if weight.mass_t and weight in condition.weights]:
        raise messages.WEIGHTS_TWICE.error(names=listing(twice, 3))
    return replace(condition, weights=(*condition.weights, *weights))


def add_arrival(condition: Condition) -> Condition:
    """As a copy of the state before it. Its doubts are copied too, since its own list may be replaced later."""
    name, fillings = condition.tank_states[-1]
    copied = [
        replace(
            finding, source=STATE_FIELDS[ARRIVAL], message=f"In the copy for the arrival: {finding.message}"
        )
        for finding in condition.findings
        if finding.source == STATE_FIELDS[name] and finding.severity != "warning"
    ]
    return replace(condition.with_tanks(ARRIVAL, fillings), findings=(*condition.findings, *copied))


def remove_arrival(condition: Condition) -> Condition:
    return without_list(condition, STATE_FIELDS[ARRIVAL])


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
    kept = tuple(weight for at, weight in enumerate(condition.weights) if at not in indices)
    return replace(condition, weights=kept) if kept else without_list(condition, "weights")


def missing_weight(result: Result, code: str) -> Weight | None:
    """The weight that would settle a finding that she lies deeper than computed, by her marks or her typed draught.

    Where the marks give it no place, it goes at the centre of flotation, which leaves the trim alone. No draught shows
    its height or length, so both are ours: as high as her deck, her own centre or that of any heavier group of
    weights, which errs toward less stability; and spread evenly as far as the nearer perpendicular.
    """
    size, hull, state = result.ship.particulars, result.ship.hull, next(iter(result.states), None)
    if not (hull and state and (afloat := state.flotation)):
        return None
    mass_t, x_m, typed_m, table = 0.0, afloat.lcf_m, result.condition.draught_m, hull.hydrostatics
    if code == doubts.UNEXPLAINED.code and state.survey:
        mass_t, x_m = state.survey.unexplained_t, state.survey.unexplained_x_m or x_m
    elif (
        code == doubts.DRAUGHT_DIFFERS.code
        and typed_m
        and table.covers(afloat.trim_m, typed_m, TABLE_MARGIN_M)
    ):
        typed_t, computed_t = (
            table.at(afloat.trim_m, draught_m)[0] for draught_m in (typed_m, afloat.draught_m)
        )
        mass_t = float(typed_t - computed_t) * state.density_t_m3 / hull.settings.table_density_t_m3
    if mass_t < 1:
        return None
    z_m = max(size.depth_m, state.total.z_m, *(group.z_m for group in state.groups if group.mass_t >= mass_t))
    half_m = max(min(x_m, size.lbp_m - x_m), 0.5)
    figures = mass_t, x_m, 0.0, z_m, x_m - half_m, x_m + half_m
    return Weight(MISSING_WEIGHT, *(round(figure, 1) for figure in figures))
