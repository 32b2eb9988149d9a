"""Boxes with a limit or a centre of their own, weak boxes, open frames in the hold, and mixed stacks."""

from dataclasses import replace

import pytest

from lashing_app import assess, load_ship, read_condition
from lashing_app.calc.lashing.doubts import has_reduced_strength
from lashing_app.calc.model.condition.container import Container
from lashing_app.calc.model.finding import InputError
from lashing_app.calc.model.result.lashing import RACKING
from lashing_app.calc.model.ship.gear import HoldGear
from lashing_app.calc.model.slot import Slot
from lashing_app.formats.ship.folder import read_ship
from tests.barge import MASS_T, assert_turns, barge, confirmed, files, loaded, stops, typed
from tests.shared_data import shared

OPEN = "open-frames-in-40-ft-cells"


def box(bay, tier, size_type, mass_t, **fields):
    return Container(Slot(bay, 0, tier), "", size_type, mass_t, **fields)


def severities(result, code):
    return [finding.severity for finding in result.findings if finding.code == code]


def with_column(name, value, place):
    """The barge with one more column in stacks.csv, filled in for the line that starts with `place`."""
    head, *lines = files()["stacks.csv"].decode().splitlines()
    lines = [f"{line},{value if line.startswith(place) else ''}" for line in lines]
    return read_ship(files() | {"stacks.csv": "\n".join([f"{head},{name}", *lines]).encode()}, "barge")


@pytest.mark.parametrize(("bay", "size_type"), [(6, "42G1"), (5, "22G1")])
def test_the_verdict_turns_on_the_mass_on_top(bay, size_type):
    def under(limit_t):
        weak = box(bay, 4, size_type, 9, max_top_load_t=limit_t)
        beside = [box(7, tier, "22G1", 5) for tier in (2, 4) if bay == 5]
        return typed(box(bay, 2, size_type, 9), weak, *beside, box(6, 6, "42G1", 6), box(6, 8, "42G1", 4))

    check = assert_turns(under(10), under(9.99), "stack-weight", "top_load", "top_load")
    assert (check.value, check.limit, check.slot) == (10, 9.99, f"00{bay}0004")


def test_a_box_that_may_carry_nothing_passes_on_top():
    top = box(6, 4, "42G1", 9, max_top_load_t=0)
    stack = box(6, 2, "42G1", 9), top
    assert_turns(typed(*stack), typed(*stack, box(6, 6, "42G1", 4)), "stack-weight", "top_load", "top_load")


def test_a_high_centre_of_gravity_counts_in_the_forces_and_in_stability():
    def with_centre(centre_m):
        return loaded(boxes=[box(6, 82, "42G1", 20, centre_height_m=centre_m)])

    usual, low, high = map(with_centre, (None, 0.5, 2.0))
    assert high.lashing.boxes.z_m[0] == pytest.approx(18)
    assert (low.lashing.forces_kn == usual.lashing.forces_kn).all()
    share = usual.ship.hull.settings.container_centre_share
    rise_m = 20 * (2 - share * 2.591) / MASS_T
    assert low.lashing.gm_m == usual.lashing.gm_m == pytest.approx(high.lashing.gm_m + rise_m, abs=1e-6)


def test_racking_grows_with_the_height_of_the_centre():
    def racking_per_acceleration(centre_m):
        lashing = typed(box(6, 82, "42G1", 20, centre_height_m=centre_m), wind_speed_m_s=0).lashing
        return lashing.forces_kn[0, RACKING] / lashing.accelerations_m_s2[0, 1]

    assert racking_per_acceleration(None) == pytest.approx(0.45 * 20 / 2)
    assert racking_per_acceleration(2.0) == pytest.approx(2 / 2.591 * 20 / 2)


@pytest.mark.parametrize(
    "code", ["42GB", "22GA", "42RB", "L5GB", "22KD", "42PG", "22UB", "4EGB", "42 gb", "45GB", "45RB"]
)
def test_a_last_letter_marks_reduced_strength(code):
    assert has_reduced_strength(code)


@pytest.mark.parametrize(
    "code",
    ["42G1", "42GP", "40HC", "45HW", "45PW", "40SD", "20DV", "42TG", "22RF", "45RT", "22BU", "4310", ""],
)
def test_group_codes_and_trade_names_do_not(code):
    assert not has_reduced_strength(code)


def test_a_weak_box_is_a_doubt_only_under_load_and_without_a_rating():
    weak, other = box(6, 2, "42GB", 9), box(6, 4, "42G1", 9)
    result = typed(weak, other)
    assert (result.verdict, stops(result)) == ("incomplete", {"reduced-strength"})
    assert result.lashing.boxes.assessed.all() and confirmed(result).verdict == "pass"
    assert typed(weak).verdict == typed(replace(weak, stacking_rating_t=96), other).verdict == "pass"
    assert typed(replace(weak, max_top_load_t=20), other).verdict == "pass"
    confirmations = confirmed(result).condition.confirmations
    assert typed(weak, replace(other, mass_t=20), confirmations=confirmations).verdict == "incomplete"


@pytest.mark.parametrize("code", ["22K2", "22N1", "22T6", "2270", "20TK", "22P3", "20FR"])
def test_an_open_frame_in_a_40_ft_cell_is_a_doubt(code):
    result = typed(box(5, 2, code, 9))
    assert (stops(result), confirmed(result).verdict) == ({OPEN}, "pass")
    assert not severities(typed(box(5, 82, code, 9), box(6, 2, "42P3", 9)), OPEN)


def test_the_highest_open_frame_under_a_long_box_is_only_a_warning():
    def stow(lower, upper):
        pairs = (box(bay, tier, code, 9) for bay in (5, 7) for tier, code in ((2, lower), (4, upper)))
        return typed(*pairs, box(6, 6, "42G1", 9))

    assert severities(stow("22G1", "22K2"), OPEN) == ["warning"]
    assert severities(stow("22K2", "22G1"), OPEN) == severities(stow("22K2", "22K2"), OPEN) == ["doubt"]


def test_the_ships_data_may_allow_open_frames_or_support_them():
    tank = box(5, 2, "22K2", 9)
    allowed = typed(tank, ship=barge(hold=HoldGear(open_frames_in_40_ft_cells=True)))
    supported = typed(tank, ship=with_column("mid_bay_support", "yes", "6,0,hold"))
    assert allowed.verdict == supported.verdict == "pass"
    assert allowed.lashing.forces_kn[0, RACKING] > supported.lashing.forces_kn[0, RACKING] == 0


def mixed(first_tier):
    return box(5, first_tier, "22G1", 3), box(7, first_tier, "22G1", 4), box(6, first_tier + 2, "42G1", 5)


def test_a_mixed_deck_stack_over_the_40_ft_limit_is_a_warning():
    def warnings(limit_t, first_tier):
        ship = barge(lines=tuple(replace(line, max_mass_t=limit_t) for line in barge().lines))
        result = typed(*mixed(first_tier), ship=ship, only=["stack-weight"])
        return severities(result.subject("stack-weight"), "mixed-stack-heavy")

    assert (warnings(12, 82), warnings(11.9, 82), warnings(11.9, 2)) == ([], ["warning"], [])


def test_the_verdict_turns_on_the_ships_own_limit_for_a_mixed_stack():
    inside, outside = (
        typed(*mixed(82), ship=with_column("max_mixed_mass_t", limit_t, "6,0,deck")) for limit_t in (12, 11.9)
    )
    assert assert_turns(inside, outside, "stack-weight", "mixed_mass", "mixed_mass").value == 12


@pytest.mark.parametrize(
    "cell",
    [
        ("max_mixed_mass_t", 90, "5,0,deck"),
        ("mid_bay_support", "yes", "6,0,deck"),
        ("mid_bay_support", "x", "6,0,hold"),
    ],
)
def test_a_column_on_the_wrong_line_is_refused(cell):
    with pytest.raises(InputError, match=cell[0]):
        with_column(*cell)


def test_a_size_code_with_two_heights_is_a_doubt_until_the_height_is_given():
    assert stops(typed(box(6, 2, "42HQ", 9))) == {"size-code-contradiction"}
    assert typed(box(6, 2, "42HQ", 9, height_m=2.896), box(6, 4, "40HQ", 9)).verdict == "pass"


def test_the_sample_mixed_stack_is_told(first_demo):
    plan = replace(read_condition(shared("slips", "mixed-stack.edi")), draught_m=9, gm_m=1)
    (finding,) = (f for f in assess(load_ship(first_demo), plan).findings if f.code == "mixed-stack-heavy")
    assert finding.severity == "warning" and "(124.0 t, limit 100.0 t)" in finding.message


def test_the_real_plan_raises_no_doubt():
    plan = replace(read_condition(shared("baplie", "oocl_beijing_v20.edi")), draught_m=11.5, gm_m=2.5)
    result = assess(load_ship(shared("ships", "oocl-beijing")), plan)
    assert not result.doubts and severities(result, OPEN) == ["warning"]
