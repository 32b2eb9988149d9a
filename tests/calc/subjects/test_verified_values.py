"""What a test condition stores of each subject. Signed ships hold these places and quantities."""

from math import radians, sin, tan

import pytest
from pytest import approx

from lashing_app import StackEnd
from lashing_app.calc.subjects import subjects
from tests.barge import BM, CARGO_T, GM, G, L, cargo, loaded, trimming, typed
from tests.small_ship import box


def stored(result, name):
    values = subjects()[name].values(result, result.subject(name).checks)
    return {(value.place, value.quantity): tuple(value[2:]) for value in values}


def near(expected, margin):
    return {key: approx(figures, abs=margin) for key, figures in expected.items()}


def test_the_load_line():
    weight = trimming(1)
    expected = {
        ("departure", "displacement_t"): (16_400, 8200),
        ("departure", "lcg_m"): ((50 + weight.x_m) / 2, 50),
        ("departure, aft", "draught_m"): (8.5, 5),
        ("departure, amidships", "draught_m"): (8, 5),
        ("departure, fore", "draught_m"): (7.5, 5),
        ("departure, Draught amidships", "criterion_length_m"): (8, 5),
        ("departure, Draught amidships, limit", "criterion_length_m"): (9, 5),
    }
    assert stored(loaded(weight, draught_m=8), "load-line") == near(expected, 0.002)


def test_stability():
    values = stored(loaded(), "stability")
    expected = {
        ("departure", "kg_m"): (7, 5),
        ("departure", "gm_m"): (GM, 5),
        ("departure", "heel_deg"): (0, 30),
        ("departure, 30 deg", "gz_m"): (sin(radians(30)) * (GM + BM / 2 * tan(radians(30)) ** 2), 5),
        ("departure, Area under GZ to 30°, limit", "criterion_area_mrad"): (0.055, 0.12),
        ("departure, Heel of greatest GZ, limit", "criterion_angle_deg"): (25, 30),
    }
    assert {key: values[key] for key in expected} == near(expected, 0.001)
    assert [place for place, name in values if name == "gz_m"] == [
        f"departure, {d} deg" for d in range(10, 61, 10)
    ]


def test_strength():
    values = stored(loaded(cargo(25, 75)), "strength")
    assert values["departure, shear", "peak_use_percent"] == approx(
        (100 * G * CARGO_T / 4 / 90_000, 100), 1e-4
    )
    assert values["departure, bending", "peak_use_percent"] == approx(
        (100 * G * CARGO_T * L / 16 / 2e6, 100), 1e-4
    )
    assert values["departure, Frame 40", "hull_shear_kn"] == approx((-G * CARGO_T / 10, 90_000), 1e-4)


def test_the_sight_line_and_a_subject_with_no_values_of_its_own():
    result = loaded(max_draught_m=10)
    expected = {
        ("departure", "hidden_sea_m"): (95 * 9 / 13, 200),
        ("departure", "blind_sectors_deg"): (0, 20),
    }
    assert stored(result, "sight-line") == near(expected, 0.01)
    assert list(stored(result, "port-limits").values()) == [approx((80, 100))]


def test_the_stow():
    result = typed(box("0020182"), box("0020184"), rigging={StackEnd(1, 1, "fore"): "cross"})
    assert stored(result, "stack-weight") == {("bay 02 row 01 deck", "mass_t"): (20, 90)}
    assert stored(result, "torsion") == {("Frame 40", "moment_knm"): approx((-0.4 * G * 20 * 8, 10_000))}
    values, checks = stored(result, "lashing"), result.lashing.checks(0)
    for name, check in checks.items():
        assert values["0020182", f"{name}_kn"] == approx((check.value, check.limit))
    assert len(checks) == 9 and ("0020184", "rod_kn") not in values
    assert [own for (_, name), own in values.items() if name == "tension_kn"] == [
        approx((checks["rod"].value, 245))
    ]


@pytest.mark.parametrize("name", ["lashing", "stack-weight", "stability", "strength", "sight-line"])
def test_nothing_is_stored_of_what_was_not_computed(name):
    assert stored(loaded(tanks=(), draught_m=8, gm_m=1), name) == {}
