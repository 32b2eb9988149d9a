"""What lies beside a plan, and choices that bear on nothing, are used, harmless or said."""

import os

import pytest

from lashing_app import read_condition
from lashing_app.bundled_data import bundled
from lashing_app.formats.condition.saved import ShipReference, write_condition

PLAN = "slot,iso,mass_t\n020182,42G1,10"
TANKS = "code,percent\nDB1,100"


@pytest.fixture
def plan(tmp_path):
    (path := tmp_path / "voy12.csv").write_text(PLAN)
    return path


def told(path, code, **given):
    return next((f.severity for f in read_condition(path, **given).findings if f.code == code), None)


def test_a_voyage_file_is_found_in_any_case(plan):
    plan.with_name("VOY12.TOML").write_text("gm_m = 3")
    assert read_condition(plan).gm_m == 3


@pytest.mark.parametrize(
    ("name", "grade"),
    [
        *((name, "doubt") for name in ("voy12.toml.txt", "voy12.csv.toml", "voy12.txt", "voy12.tml")),
        *((name, "doubt") for name in ("voy 12.toml", "voy12 (1).toml", "voy21.toml", "voyage.toml")),
        ("santos.toml", "warning"),
    ],
)
def test_a_misnamed_voyage_file_is_said_unless_all_of_it_is_given(plan, name, grade):
    plan.with_name(name).write_text("gm_m = 3")
    assert told(plan, "voyage-file-unused") == grade
    assert told(plan, "voyage-file-unused", gm_m=2) is None


def test_another_plans_voyage_file_and_other_settings_are_harmless(plan):
    others = {"voy13.csv": PLAN, "voy13.toml": "gm_m = 3", "ship.toml": "format = 1", "voy12.pdf": "\0\1"}
    for name, text in others.items():
        plan.with_name(name).write_text(text)
    assert told(plan, "voyage-file-unused") is None


def test_a_list_that_is_named_after_the_plan_is_missed(plan):
    (arrival := plan.with_name("Voy12_arrival.csv")).write_text(TANKS)
    assert told(plan, "list-beside-unused") == "doubt"
    assert told(plan, "list-beside-unused", tanks=arrival) is None
    plan.with_suffix(".toml").write_text(f'arrival_tanks = "{arrival.name}"')
    assert told(plan, "list-beside-unused") is None


def test_a_voyage_file_beside_a_saved_condition(plan):
    code, saved, voyage = "voyage-file-beside-saved", plan.with_suffix(".lashing"), plan.with_suffix(".toml")
    saved.write_bytes(write_condition(read_condition(plan, gm_m=2), ShipReference()))
    voyage.write_text("gm_m = 3")
    os.utime(voyage, (0, 0))
    assert told(saved, code) is None
    os.utime(saved, (0, 0))
    voyage.touch()
    assert told(saved, code) == "warning"
    plan.unlink()
    assert (told(saved, code), told(saved, code, gm_m=3)) == ("doubt", None)
    voyage.write_text("gm_m = 2")
    assert told(saved, code) is None


@pytest.mark.parametrize(
    ("choices", "with_list", "grade"),
    [
        ({"mass_unit": "lb"}, False, "doubt"),
        ({"mass_unit": "kg"}, False, "warning"),
        ({"mass_unit": "kg"}, True, "doubt"),
        ({"mass_unit": "t"}, True, "warning"),
        ({"sheet": "Arrival"}, True, "doubt"),
        ({"encoding": "cp1251"}, True, None),
    ],
)
def test_choices_for_a_container_list_where_there_is_none(plan, choices, with_list, grade):
    baplie = plan.with_name("full.edi")
    baplie.write_bytes(bundled("ship_data", "demo", "plans", "full.edi").read_bytes())
    (tanks := plan.with_name("t.csv")).write_text(TANKS)
    for path in baplie, None:
        assert told(path, "list-choices-unused", tanks=tanks if with_list else None, **choices) == grade


def test_a_voyage_file_that_is_empty_or_in_a_code_page(plan):
    (voyage := plan.with_suffix(".toml")).touch()
    assert told(plan, "voyage-file-empty") == "doubt"
    voyage.write_text('title = "Выход"', "cp1251")
    assert told(plan, "file-code-page") == "warning"
    assert read_condition(plan, encoding="cp1251").title == "Выход"
