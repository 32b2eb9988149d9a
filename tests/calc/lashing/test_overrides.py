import pytest

from lashing_app import InputError, Pattern, Rod, StackEnd
from tests.small_ship import SETTINGS, box, check, codes, small_ship

STACK = [box(f"00200{tier}", mass_t=12) for tier in (82, 84, 86)]


def test_rods_can_be_taken_off_or_changed_on_one_end():
    normal, changed = check(*STACK).lashing, check(*STACK, rigging={StackEnd(2, 0, "aft"): ""})
    assert changed.lashing.end(StackEnd(3, 0, "aft")).rods == ()
    assert changed.lashing.end(StackEnd(2, 0, "fore")) == normal.end(StackEnd(1, 0, "fore"))
    assert changed.lashing.checks(0, "aft")["racking"].value > normal.checks(0, "aft")["racking"].value
    assert "special-rigging" in codes(changed)
    assert "unlisted-rigging" in codes(check(*STACK, rigging={StackEnd(2, 0, "aft"): "high"}))


def test_rods_that_cannot_be_fitted_are_named():
    rod = Rod(tier=1, casting="top", kind="internal", rod="short", anchor_height_m=5, reach_m=2)
    assert "rod-not-fitted-anchor" in codes(
        check(*STACK, rigging={StackEnd(2, 0, "aft"): Pattern(rods=(rod,))})
    )
    assert codes(check(box("0020082"), box("0020084", "L5G1"))) == {"rod-not-fitted-overhang"}
    mixed = box("0010082", "22G1"), box("0030082", "22G1"), box("0020084")
    assert codes(check(*mixed, rigging={StackEnd(1, 0, "aft"): "cross"})) == {"rods-under-long-box"}


@pytest.mark.parametrize("rigging", [{StackEnd(2, 0, "aft"): "none such"}, {StackEnd(40, 0, "aft"): "cross"}])
def test_rigging_that_the_ship_lacks_is_refused(rigging):
    with pytest.raises(InputError, match="does not have"):
        check(*STACK, rigging=rigging)


def test_wind_force_goes_with_the_square_of_its_speed():
    calm = check(*STACK, wind_speed_m_s=18)
    assert 4 * calm.lashing.wind_kn == pytest.approx(check(*STACK).lashing.wind_kn)
    assert codes(calm) == {"wind-below-rule"}


def test_a_weak_box_has_its_own_limits():
    result = check(box("0020082", stacking_rating_t=20, racking_rating_kn=75), *STACK[1:])
    checks = result.lashing.checks(0)
    assert checks["post_compression"].limit == pytest.approx(1.8 * 20 * 9.81 / 4)
    assert checks["bottom_compression"].limit == pytest.approx(1.8 * 50.48 * 9.81 / 4)
    assert (checks["racking"].limit, checks["racking"].clause) == (75, "The box's own rating")
    assert "post_compression" in codes(result)


def test_the_ships_limits_replace_the_rules_but_never_a_fittings_own():
    ship = small_ship(SETTINGS + "[limits]\npost_compression_kn = 942\nlift_kn = 400\nrod_kn = 200\n")
    checks = check(*STACK, ship=ship).lashing.checks(0)
    assert [checks[name].limit for name in ("post_compression", "lift", "rod")] == [942, 250, 200]
    assert checks["bottom_compression"].limit == pytest.approx(1076.55, abs=0.01)
    assert checks["post_compression"].clause == "Ship's data"
