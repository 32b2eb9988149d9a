import math

import pytest

from lashing_app import InputError
from lashing_app.advice.sensitivity import Deviations, sensitivity_of
from tests.small_ship import box, check

NEAR_LIMIT = [box(f"00200{tier:02d}", mass_t=28.5, full=True) for tier in (2, 4, 6, 8)]


def test_the_chance_of_a_heavy_stack_is_that_of_the_normal_distribution():
    found = sensitivity_of(check(*NEAR_LIMIT, box("0060002")), Deviations(scatter_percent=10, runs=600))
    (risk,) = found.risks
    expected = math.erfc((120 - 114) / (2 * 2.85) / math.sqrt(2)) / 2
    assert (str(risk.place), risk.slot, risk.use) == ("bay 02 row 00 hold", "0020002", pytest.approx(0.95))
    assert risk.chance == found.chance_of_any == pytest.approx(expected, abs=0.04)


def test_a_seed_gives_one_answer_whatever_the_plans_order():
    def risks(boxes, seed):
        return sensitivity_of(check(*boxes), Deviations(runs=30, seed=seed)).risks

    assert risks(NEAR_LIMIT, 7) == risks(NEAR_LIMIT[::-1], 7) != risks(NEAR_LIMIT, 8)
    assert sensitivity_of(check(*NEAR_LIMIT), Deviations(scatter_percent=0, runs=2)).risks == ()


def test_a_stack_depends_on_its_fittings_from_the_loss_that_it_cannot_bear():
    result = check(*(box(f"00200{tier}", mass_t=18) for tier in (82, 84, 86)))
    (found,) = sensitivity_of(result, Deviations(loss_percent=90, runs=1)).dependences
    for more, count in ((-0.1, 0), (0.1, 1)):
        deviations = Deviations(loss_percent=found.bearable_loss_percent + more, runs=1)
        assert len(sensitivity_of(result, deviations).dependences) == count
    with pytest.raises(InputError, match="scatter"):
        sensitivity_of(result, Deviations(scatter_percent=math.nan))
