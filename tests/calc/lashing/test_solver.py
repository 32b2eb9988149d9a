"""Optimality and equilibrium, checked from first principles on overloaded stacks."""

from dataclasses import replace

import numpy as np
import pytest

from lashing_app import Pattern, Rod, StackEnd, load_ship
from lashing_app.calc.lashing import batches, solver
from lashing_app.calc.lashing import rigging as rigged
from lashing_app.calc.lashing.statics import influence_of, unlashed
from tests.small_ship import box, check, codes
from tests.validation.plain_stack import CORNER_SPACING_M


def overloaded(rng):
    boxes, rigging = [], {}
    for bay in (2, 6):
        for row in range(3):
            tiers = int(rng.integers(2, 7))
            boxes += [box(f"{bay:03d}{row:02d}{82 + 2 * t}", mass_t=rng.uniform(2, 60)) for t in range(tiers)]
            for end in ("fore", "aft"):
                rods = [
                    Rod(
                        tier=int(rng.integers(1, tiers + 1)),
                        casting=str(rng.choice(["top", "bottom"])),
                        kind=str(rng.choice(["internal", "external"])),
                        rod="short",
                        anchor_height_m=0,
                        reach_m=rng.choice([0, 1.2, 2.3]),
                        offset_m=0.4,
                        side=[None, None, "port", "starboard"][rng.integers(4)],
                    )
                    for _ in range(rng.integers(1, 6))
                ]
                bridge = [None, 10.0][rng.integers(2)]
                rigging[StackEnd(bay, row, end)] = Pattern(rods=tuple(rods), bridge_stiffness_kn_mm=bridge)
    return boxes, rigging


@pytest.mark.parametrize("seed", range(15))
def test_answers_meet_the_optimality_conditions(seed, monkeypatch):
    solved, original = [], solver._solve

    def spy(problems, gap_mm, guess):
        solved.append((problems, gap_mm, answer := original(problems, gap_mm, guess)))
        return answer

    monkeypatch.setattr(solver, "_solve", spy)
    boxes, rigging = overloaded(np.random.default_rng(seed))
    assert check(*boxes, rigging=rigging, gm_m=4.0).lashing.boxes.assessed.all()
    assert any(answer.opening.max(initial=0) > 1 for _, _, answer in solved)
    for problems, gap_mm, answer in solved:
        tension, opening = answer.tension, answer.opening
        slack = (
            (problems.flexibility * tension).sum(1)
            - problems.stretch
            - (problems.relief * opening[:, None]).sum(0)
        )
        corner = problems.free_force - (problems.relief * tension).sum(1)
        assert tension.min() >= 0
        assert slack.min() > -1e-3, "a rod is stretched by more than its tension explains"
        assert np.abs(tension * slack).max() < 1e-4, "a slack rod pulls"
        assert opening.min(initial=0) >= 0 and opening.max(initial=0) <= gap_mm + 1e-9
        assert (opening * np.maximum(-corner, 0)).max(initial=0) < 1e-4, "an open joint is pressed"
        assert ((gap_mm - opening) * np.maximum(corner, 0)).max(initial=0) < 1e-4, (
            "a lock pulls before its play is gone"
        )


@pytest.mark.parametrize("seed", range(10))
def test_the_part_above_every_joint_is_in_equilibrium(seed):
    rng, tiers, rods = np.random.default_rng(seed), 7, 5
    inertia, wind, along, vertical = rng.uniform(-40, 90, (4, 1, tiers, 1))
    height = rng.uniform(2.4, 2.9, (tiers, 1))
    tier = rng.integers(1, tiers + 1, (rods, 1))
    level, leeward = tier - rng.integers(0, 2, (rods, 1)), rng.integers(0, 2, (rods, 1))
    across, down, tension = (
        rng.uniform(-0.8, 0.8, (rods, 1)),
        rng.uniform(0, 1, (rods, 1)),
        rng.uniform(0, 300, (rods, 1)),
    )
    free = unlashed(inertia, wind, along, vertical, height, 0.45, CORNER_SPACING_M)
    inside = influence_of(across, down, leeward, tier, level, height, CORNER_SPACING_M).apply(
        free, tension[:, None, None]
    )

    z = np.append(0, height.cumsum())
    for joint in range(tiers):
        windward_kn, leeward_kn = inside.corner[0, 0, :, joint, 0]
        held, above = tension * (tier > joint), slice(joint, None)
        floor, h, push, blow = (
            z[joint:-1] - z[joint],
            height[above, 0],
            inertia[0, above, 0],
            wind[0, above, 0],
        )
        assert windward_kn + leeward_kn == pytest.approx(2 * vertical[0, above].sum() - (held * down).sum())
        assert inside.transverse_shear[0, 0, joint, 0] == pytest.approx(
            (push + blow).sum() - (held * across).sum()
        )
        about_windward_corner = (
            (push * (floor + 0.45 * h) + blow * (floor + h / 2)).sum()
            - (held * across * (z[level] - z[joint])).sum()
            + CORNER_SPACING_M * ((held * down * leeward).sum() - vertical[0, above].sum() + leeward_kn)
        )
        assert about_windward_corner == pytest.approx(0, abs=1e-7)


def test_the_sure_way_gives_the_same_answer_as_the_quick_one(monkeypatch):
    boxes, rigging = overloaded(np.random.default_rng(3))
    quick = check(*boxes, rigging=rigging).lashing.forces_kn
    monkeypatch.setattr(solver, "_PIVOT_ROUNDS", 1)
    assert check(*boxes, rigging=rigging).lashing.forces_kn == pytest.approx(quick, abs=0.05)


def test_a_stack_that_does_not_solve_is_not_assessed(monkeypatch):
    monkeypatch.setattr(solver, "_INTERIOR_ROUNDS", 2)
    monkeypatch.setattr(solver, "_PIVOT_ROUNDS", 1)
    tall = [box(f"00200{tier}", mass_t=6) for tier in (82, 84, 86, 88)]
    result = check(*tall, box("0060002"))
    assert result.verdict == "incomplete"
    assert "stack-unsolved" in codes(result)
    assert result.lashing.boxes.assessed.tolist() == [False] * 4 + [True]


def test_a_wrong_answer_is_never_proved(monkeypatch):
    bounds, original = [], batches._problems

    def spy(*arguments):
        problems = original(*arguments)
        right = solver.solve_without_play(problems)
        wrong = replace(right, tension=right.tension + 0.2)
        bounds.append(solver.error_bound_kn(problems, 0.0, wrong.tension, wrong.opening).min())
        return problems

    monkeypatch.setattr(batches, "_problems", spy)
    boxes, rigging = overloaded(np.random.default_rng(1))
    check(*boxes, rigging=rigging)
    assert min(bounds) >= 0.2


def test_a_stack_on_which_bold_steps_cycle_is_solved(monkeypatch):
    monkeypatch.setattr(solver, "_PIVOT_ROUNDS", 1)
    rows = {
        0: zip(
            ("42G1", *["45G1"] * 3, "L5G1", "L5G1", "42U1"),
            (24.9, 17.12, 15.11, 12.74, 7.6, 4.8, 5.5),
            strict=True,
        ),
        2: zip(
            ("42G1", *["45G1"] * 3, "L5G1", "L5G1", "42U1"),
            (21.72, 17.32, 13.8, 11.43, 7.14, 4.8, 5.5),
            strict=True,
        ),
        4: zip(
            (*["45G1"] * 3, "42G1", "45G1", "45G1", "42G1"),
            (21.43, 15.41, 12.11, 10.25, 7.03, 3.9, 3.7),
            strict=True,
        ),
    }
    boxes = [
        box(f"054{row:02d}{82 + 2 * tier}", size, mass_t, over_height_m=0.45 * (size == "42U1"))
        for row, stack in rows.items()
        for tier, (size, mass_t) in enumerate(stack)
    ]
    result = check(*boxes, ship=load_ship("demo"), draught_m=11.4, gm_m=1.2, route="europe-brazil")
    assert result.lashing.boxes.assessed.all()


@pytest.mark.parametrize("seed", range(3))
def test_twin_ends_have_the_forces_that_each_would_have_if_it_were_solved(seed, monkeypatch):
    boxes, own = overloaded(np.random.default_rng(seed))
    boxes = [replace(one, mass_t=one.mass_t / 3) for one in boxes]
    # One end's rods differ from the ship's pattern, so that stack's ends are no twins.
    unlike = dict([next(iter(own.items()))])
    found, twins = [], rigged._twins
    monkeypatch.setattr(rigged, "_twins", lambda *given: found.append(twins(*given)) or found[-1])
    quick = check(*boxes, rigging=unlike).lashing
    monkeypatch.setattr(rigged, "_twins", lambda ends, pattern: np.arange(len(pattern)))
    each = check(*boxes, rigging=unlike).lashing
    assert 0 < (found[0] != np.arange(len(found[0]))).sum() < len(found[0]) / 2
    for name in ("values_kn", "governing", "lock_open"):
        assert np.array_equal(getattr(quick, name), getattr(each, name))
    assert np.array_equal(quick.end_table.rod_tension_kn, each.end_table.rod_tension_kn)
