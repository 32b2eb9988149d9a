"""What must not change a result: port for starboard, and the order of the plan or of the ship's data."""

from dataclasses import replace
from random import Random

import pytest
from numpy.testing import assert_allclose

import lashing_app
from tests.validation.random_stows import mirrored, random_stow

SEEDS = range(1000, 1020)
SOLVER_KN = 0.01


def torsion_knm(result, sign=1):
    return [sign * check.value for _, check in result.torsion.points]


def assert_same_lashing(first, second, order):
    assert second.verdict == first.verdict
    assert sorted(f.code for f in second.findings) == sorted(f.code for f in first.findings)
    first, second = first.lashing, second.lashing
    assert_allclose(second.values_kn, first.values_kn[order], atol=SOLVER_KN, equal_nan=False)
    assert_allclose(second.use, first.use[order], atol=1e-4)
    assert_allclose(second.boxes.z_m, first.boxes.z_m[order])
    assert_allclose(second.boxes.wind_exposure, first.boxes.wind_exposure[order], atol=1e-9)
    assert_allclose(sorted(s.mass_t for s in second.stacks), sorted(s.mass_t for s in first.stacks))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirror_image_has_the_same_forces_and_the_opposite_torsion(seed):
    stow = random_stow(seed, bays=3, rows=4)
    result, image = lashing_app.assess(*stow), lashing_app.assess(*mirrored(*stow))
    assert_same_lashing(result, image, slice(None))
    assert_allclose(torsion_knm(image), torsion_knm(result, -1), atol=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_containers_lines_and_rods_changes_nothing(seed):
    ship, condition = random_stow(seed, bays=3, rows=4)
    rng = Random(seed)

    def shuffled(items):
        return tuple(rng.sample(items, len(items)))

    order = list(shuffled(range(len(condition.containers))))
    patterns = {name: p.model_copy(update={"rods": shuffled(p.rods)}) for name, p in ship.patterns.items()}
    result = lashing_app.assess(ship, condition)
    other = lashing_app.assess(
        replace(ship, lines=shuffled(ship.lines), patterns=patterns),
        replace(condition, containers=tuple(condition.containers[i] for i in order)),
    )
    assert_same_lashing(result, other, order)
    assert_allclose(torsion_knm(other), torsion_knm(result), atol=1e-6)
