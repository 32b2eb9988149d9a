import pytest

from lashing_app.calc.model.place import AtStack
from tests.barge import assert_turns, typed
from tests.small_ship import box


def stack(bay, size, *masses_t):
    return [box(f"{bay:03d}00{2 + 2 * tier:02d}", size, mass_t) for tier, mass_t in enumerate(masses_t)]


@pytest.mark.parametrize(("bay", "size", "limit_t"), [(2, "42G1", 90), (1, "22G1", 60)])
def test_a_stack_may_weigh_its_limit_and_not_a_kilogram_more(bay, size, limit_t):
    third_t = limit_t / 3
    inside, outside = (
        typed(*stack(bay, size, third_t + 0.1, third_t + 0.2, third_t + t)) for t in (-0.3, -0.299)
    )
    check = assert_turns(inside, outside, "stack-weight", "stack_mass", "stack_mass")
    assert check.at == AtStack(bay, 0, "hold", f"00{bay}0002")
    assert inside.subject("stack-weight").use == pytest.approx(1)


def test_a_long_box_counts_with_the_heavier_column_under_it():
    short = [*stack(1, "22G1", 10, 10), *stack(3, "22G1", 30, 29)]
    inside, outside = (typed(*short, box("0020006", mass_t=mass_t)) for mass_t in (31, 31.001))
    assert assert_turns(inside, outside, "stack-weight", "stack_mass", "stack_mass").limit == 90


def test_every_stack_over_its_limit_is_named_the_worst_first():
    result = typed(*stack(2, "42G1", 30, 30, 30.001), *stack(6, "42G1", 31, 31, 31), box("0020082"))
    assert [f.slot for f in result.findings if f.code == "stack_mass"] == ["0060002", "0020002"]


def test_of_the_stacks_within_their_limits_only_the_nearest_is_listed():
    result = typed(*stack(2, "42G1", 10), *stack(6, "42G1", 20), box("0020082", mass_t=5))
    assert [check.value for check in result.subject("stack-weight").checks] == [20]


def test_a_stack_that_is_too_high_does_not_fail_its_weight():
    result = typed(box("0020082", over_height_m=12))
    assert (result.verdict, result.subject("stack-weight").status) == ("fail", "pass")
