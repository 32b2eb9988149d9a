import numpy as np
import pytest

from lashing_app import Container
from lashing_app.calc.model.condition.container import Overhang
from tests.small_ship import STACKS, box, check, codes, small_ship

SOUND = box("0060282")


@pytest.mark.parametrize(
    ("code", "boxes"),
    [
        ("no-such-slot", [box("0980082")]),
        ("no-such-slot", [box("0020982")]),
        ("no-such-slot", [box("0020082"), box("0020080")]),
        ("no-such-slot", [box("0020083")]),
        ("unreadable-slot", [Container(None, "", "42G1", 5.0, slot_text="QUAY")]),
        ("wrong-length", [box("0010082")]),
        ("wrong-length", [box("0020082", "22G1")]),
        ("wrong-length", [box("0020082", "32G1")]),
        ("slot-taken", [box("0020082"), box("0020082")]),
        ("slot-taken", [box("0020082"), box("0030082", "22G1")]),
        ("unsupported", [box("0020084")]),
        ("unsupported", [box("0020002"), box("0020006")]),
        ("unsupported", [box("0010082", "22G1"), box("0020084")]),
        ("20-on-40", [box("0020082"), box("0010084", "22G1")]),
        ("unknown-size", [box("0020082"), box("0020084", "ZZZZ")]),
        ("unknown-height", [box("0020082", "46G1")]),
        ("missing-mass", [box("0010082", "22G1", None), box("0030082", "22G1"), box("0020084")]),
    ],
)
def test_a_fault_stops_its_stack_and_the_pass_but_not_the_rest(code, boxes):
    result = check(*boxes, SOUND)
    assert code in codes(result)
    assert result.verdict == "incomplete"
    assert result.lashing.boxes.assessed.tolist() == [False] * len(boxes) + [True]
    assert np.isnan(result.lashing.forces_kn[:-1]).all()
    assert (result.lashing.forces_kn[-1] == check(SOUND).lashing.forces_kn[0]).all()
    told = " ".join(finding.message for finding in result.findings)
    assert all(unit.place in told for unit in boxes)


def test_a_known_mass_counts_in_the_weight_of_a_faulty_stack():
    result = check(*(box(f"00200{tier:02d}", mass_t=41) for tier in (2, 4, 6)), box("0020008", "????"))
    assert result.verdict == "fail"
    assert {"stack_mass", "unknown-size"} <= codes(result)


def test_a_stack_at_exactly_its_limit_passes():
    masses = (30.1, 30.2, 29.9, 29.8)
    assert check(*(box(f"00200{2 + 2 * t:02d}", mass_t=m) for t, m in enumerate(masses))).verdict == "pass"


@pytest.mark.parametrize(
    ("size", "code", "verdict"),
    [("24G1", "uneven-support", "pass"), ("25G1", "uneven-support-exceeded", "fail")],
)
def test_a_long_box_on_uneven_columns(size, code, verdict):
    result = check(box("0010082", "22G1"), box("0030082", size), box("0020084"))
    assert (codes(result), result.verdict) == ({code}, verdict)


def test_a_box_above_the_top_tier_fails_and_still_loads_its_stack():
    boxes = [box(f"00200{tier:02d}") for tier in range(2, 14, 2)]
    result = check(*boxes)
    assert (codes(result), result.verdict) == ({"stack-too-high"}, "fail")
    assert result.lashing.stacks[0].mass_t == 60


def test_optional_columns_limit_height_plugs_and_45_ft_tiers():
    heading, *lines = STACKS.splitlines()
    ship = small_ship(
        stacks="\n".join(
            [f"{heading},max_height_m,reefer_tiers,first_45_tier", *(f"{line},5.5,82,84" for line in lines)]
        )
    )
    assert codes(check(box("0020082", temperature_c=-18), box("0020084"), ship=ship)) == set()
    assert codes(check(box("0020082"), box("0020084", over_height_m=0.4), ship=ship)) == {"stack-height"}
    assert codes(check(box("0020082"), box("0020084", temperature_c=2), ship=ship)) == {"reefer-without-plug"}
    assert "wrong-length" in codes(check(box("0020082", "L5G1"), ship=ship))


def test_a_bundle_of_flat_racks_is_one_box_of_their_joint_mass_and_height():
    racks = [box("0020082", "42P3", mass_t, height_m=0.65) for mass_t in (5.0, 5.1)]
    bundle, single = check(*racks), check(box("0020082", "42P3", 10.1, height_m=1.3))
    assert bundle.verdict == "pass"
    assert bundle.lashing.stacks[0].mass_t == pytest.approx(10.1)
    assert bundle.lashing.forces_kn == pytest.approx(single.lashing.forces_kn[[0, 0]])


def test_two_half_heights_in_one_slot_stand_on_each_other():
    result = check(box("0010082", "28T0", 20), box("0010082", "28T0", 5), box("0010084", "22G1"))
    assert result.verdict == "pass"
    assert result.lashing.boxes.bottom_z_m == pytest.approx([21.345, 20.025, 22.665])


def test_a_box_on_over_height_cargo_is_flagged():
    assert codes(check(box("0020082", over_height_m=0.3), box("0020084"))) == {"on-over-height"}


def test_a_box_cannot_stand_in_over_height_cargo():
    result = check(box("0020082", over_height_m=1.5), box("0020084"))
    assert (result.verdict, codes(result)) == ("incomplete", {"in-over-height"})


def test_a_hold_stack_ends_under_the_deck_stack_even_with_no_height_limit():
    ship = small_ship(stacks=STACKS.replace(",20.0,82,", ",15.5,82,"))
    standard, high = (
        [box(f"00200{tier:02d}", size) for tier in range(2, 12, 2)] for size in ("42G1", "45G1")
    )
    assert codes(check(*standard, box("0020082"), ship=ship)) == set()
    assert codes(check(*high, box("0020182"), ship=ship)) == {"stack-above-hatch"}
    result = check(*high, box("0010082", "22G1"), ship=ship)
    assert (result.verdict, codes(result)) == ("fail", {"stack-into-deck-stow"})
    assert "0020010 reaches 0.98 m" in result.findings[0].message


@pytest.mark.parametrize(
    ("overhang", "other", "hits"),
    [
        (Overhang(right_m=0.6), "0020182", True),
        (Overhang(right_m=0.6), "0020282", False),
        (Overhang(left_m=0.6), "0020282", True),
        (Overhang(right_m=0.05), "0020182", False),
        (Overhang(right_m=0.6), "0020102", False),
        (Overhang(back_m=9.0), "0060082", True),
        (Overhang(front_m=9.0), "0060082", False),
    ],
)
def test_cargo_that_sticks_out_into_another_box_is_flagged(overhang, other, hits):
    result = check(box("0020082", "42P3", overhang=overhang), box(other))
    assert [other in finding.message for finding in result.findings] == [True] * hits
