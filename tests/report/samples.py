"""Small stows on the demonstration ship, each with a known kind of trouble."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import lashing_app
from lashing_app.calc.model.condition import Condition
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.slot import Slot
from tests.shared_data import shared


@cache
def demo():
    return lashing_app.load_ship("demo")


def stack(bay, row, masses_t, size_type="42G1", first_tier=82, **fields):
    return [
        Container(Slot(bay, row, tier), f"TEST{bay:03d}{row:02d}{tier:02d}", size_type, mass_t, **fields)
        for tier, mass_t in zip(range(first_tier, 200, 2), masses_t, strict=False)
    ]


def assessed(containers, **fields):
    fields = {"draught_m": 11.0, "gm_m": 1.5, "title": "Sample", **fields}
    return lashing_app.assess(demo(), Condition(tuple(containers), **fields))


def light():
    return [
        *stack(22, 1, [20.5], "45G1"),
        *stack(22, 2, [12.0, 9.0]),
        *stack(21, 3, [11.0], "22G1"),
        *stack(23, 3, [13.0], "22G1"),
        *stack(22, 0, [25.0, 24.0], first_tier=2),
        *stack(26, 1, [10.0]),
    ]


def overloaded():
    """Too heavy for its containers, its rods and its hatch cover at once."""
    return stack(22, 0, [30.0] * 6)


def unknown():
    return stack(22, 6, [10.0, None])


def bay_of(result, number):
    return next(bay for bay in result.bays if bay.group.number == number)


def demo_full(**fields):
    """The demonstration ship's full load, with tanks for departure and arrival."""
    plan = Path(__file__).parents[2] / "ship_data/demo/plans/full.edi"
    return lashing_app.assess(demo(), replace(lashing_app.read_condition(plan), **fields))


@cache
def sofia():
    return lashing_app.load_ship(shared("ships/sofia"))


def sofia_loaded(*more_weights, **fields):
    """Her booklet's condition 3, with changes."""
    folder = shared("conditions/sofia/3")
    condition = lashing_app.read_condition(None, tanks=folder / "tanks.csv", weights=folder / "weights.csv")
    return lashing_app.assess(sofia(), replace(condition, weights=condition.weights + more_weights, **fields))


def sofia_lolling():
    """Her weights raised until GM is -0.10 m."""
    result = sofia_loaded()
    state, weights = result.hull, result.condition.weights
    rise_m = (state.flotation.gm_m + 0.1) * state.total.mass_t / sum(weight.mass_t for weight in weights)
    raised = tuple(replace(weight, z_m=weight.z_m + rise_m) for weight in weights)
    return lashing_app.assess(sofia(), replace(result.condition, weights=raised))
