"""The rule's closed forms (8(4)(H)), which hold with no play, all rigid, equal walls and top castings."""

from math import hypot

import numpy as np
import pytest
from pytest import approx

import lashing_app
from lashing_app.calc.model.result.lashing import CASTING_HORIZONTAL, RACKING
from tests.validation.one_stack import FITTING_M, ROD_TYPE, one_stack, rod
from tests.validation.plain_loads import CASES, Loads
from tests.validation.plain_method import PlainResult

WALLS_KN_MM = (3.5, 15.4)
TIER_M = 2.591 + FITTING_M


def sideways_stiffness_kn_mm(spec):
    length_m = hypot(spec.reach_m, spec.tier * TIER_M - spec.anchor_height_m, spec.offset_m)
    return ROD_TYPE.axial_stiffness_kn / (1000 * length_m) * (spec.reach_m / length_m) ** 2


def one_rod(i, kc, ru, k):
    return [k * ru[:i].sum() / (kc + i * k)]


def two_rods(i, kc, ru, lower, upper):
    d = i * lower * (upper + kc) + kc * ((i + 1) * upper + kc)
    return [
        (lower * upper * (ru[:i].sum() - i * ru[i]) + lower * kc * ru[:i].sum()) / d,
        (upper * kc * ru[: i + 1].sum() + i * lower * upper * ru[i]) / d,
    ]


def by_formula_and_by_assess(formula, count, kind, level):
    """The greatest X of each rod and then the greatest racking of each tier, found both ways."""
    rods = [rod(level + n, "top", kind, (level - 1) * TIER_M, 2.3) for n in range(count)]
    stack = one_stack(rods, rigid=True)
    plain, solutions = PlainResult(*stack), []
    for case in CASES.values():
        ru = np.cumsum(Loads(plain.voyage, case, plain.boxes, share=0.5).f[::-1])[::-1]
        for kc in WALLS_KN_MM:
            pulls = formula(level, kc, ru, *map(sideways_stiffness_kn_mm, rods))
            racking = ru - sum(x * (np.arange(len(ru)) < r.tier) for x, r in zip(pulls, rods, strict=True))
            solutions.append([*pulls, *abs(racking)])
    values = lashing_app.assess(*stack).lashing.values_kn[:, 0]
    found = [*(values[r.tier - 1, CASTING_HORIZONTAL] for r in rods), *values[:, RACKING]]
    return list(np.max(solutions, axis=0)), found


@pytest.mark.parametrize("kind", ["internal", "external"])
@pytest.mark.parametrize("level", [1, 2, 3, 4])
@pytest.mark.parametrize(("formula", "count"), [(one_rod, 1), (two_rods, 2)])
def test_rod_pull_and_racking(formula, count, kind, level):
    expected, found = by_formula_and_by_assess(formula, count, kind, level)
    assert found == approx(expected, abs=0.01)
