from dataclasses import replace

import pytest

from lashing_app.api.ships import load_cases, load_ship
from lashing_app.report.plans import ship_plans
from tests.cli import run
from tests.report.samples import demo
from tests.report.test_condition import pages, whole
from tests.shared_data import shared
from tests.store.stores import make_store


@pytest.fixture(scope="module")
def cases():
    return {case.name: case for case in load_cases("demo")}


@pytest.fixture(scope="module")
def printed(cases):
    return whole(ship_plans(demo(), [cases[name] for name in ("03-deck", "06-rod-force", "15-ballast")]))


def test_the_stowage_plan_has_all_of_14_2_5_2(printed):
    assert "Whole ship 2,148 1,419 3,567" in printed
    assert "marks a reefer place" in printed
    for group in demo().bay_groups:
        assert f"Bay {group.label}" in printed
    assert "40, 45 from tier 90" in printed
    assert "03 deck 00–10 82–88 20 60 14.4 4 / 4 none" in printed
    assert "at most 484 m of sea hidden" in printed
    assert "Draught 12.00 m trim 2.3 m" in printed
    assert "abaft the eye" in printed


def test_the_securing_plan_has_all_of_14_2_5_3(printed, cases):
    for text in (
        "230.00 m",
        "Nominal capacity",
        "greatest stack masses",
        "Twistlock tension, safe load 250 kN",
    ):
        assert text in printed
    for name in demo().patterns:
        assert name in printed
    assert "Sample 03-deck: departure draught 11.50 m, GM 1.20 m; route north-atlantic" in printed
    boxes = sorted(
        (box for box in cases["03-deck"].condition.containers if box.slot[:2] == (22, 0)),
        key=lambda b: b.slot,
    )
    order = " · ".join(f"{box.mass_t:.1f}" for box in boxes)
    assert f"22 00 deck {order} {sum(box.mass_t for box in boxes):.1f}" in printed
    assert "Sample 03-deck 140 56 8 0" in printed
    assert "Ship full, 40 ft wherever they go 4,296" in printed
    assert "The rules of counting are our own" in printed


def test_a_failing_test_condition_is_no_sample(printed):
    assert "Sample 06-rod-force" not in printed
    assert "06-rod-force It exceeds a limit on purpose" in printed


def test_a_stored_pass_that_fails_now_is_no_sample(cases):
    text = whole(ship_plans(demo(), [replace(cases["07-lift"], verdict="pass")]))
    assert "Sample 07-lift" not in text
    assert "It passed when it was stored, but not now" in text


def test_a_ship_folder_is_marked_and_says_what_it_lacks(tmp_path):
    outcome = run("plan", "--ship", shared("ships/oocl-beijing"), "--pdf", tmp_path / "plans.pdf")
    assert outcome.exit_code == 0
    printed = pages((tmp_path / "plans.pdf").read_bytes())
    assert all("NOT APPROVED" in page for page in printed)
    for lack in ("reefer plugs", "no conning position", "no test conditions"):
        assert lack in printed[0]
        assert lack in outcome.output


def test_a_ship_with_no_stacks():
    assert "has no container stacks" in whole(ship_plans(load_ship(shared("ships/sofia")), ()))


def test_an_unknown_ship_and_an_unwritable_file_are_refused(tmp_path):
    assert run("plan", "--ship", "no-such-ship", "--pdf", tmp_path / "plans.pdf").exit_code == 2
    assert run("plan", "--ship", shared("ships/sofia"), "--pdf", tmp_path).exit_code == 2
    assert not list(tmp_path.glob("*.pdf"))


def test_a_signed_store_gives_plans_only_while_it_is_whole(tmp_path):
    store = make_store(tmp_path / "small.ship")
    assert run("plan", "--ship", store, "--pdf", tmp_path / "plans.pdf").exit_code == 0
    assert all("revision 1" in page for page in pages((tmp_path / "plans.pdf").read_bytes()))
    store.write_bytes(store.read_bytes()[:-5000])
    assert run("plan", "--ship", store, "--pdf", tmp_path / "other.pdf").exit_code == 5
    assert not (tmp_path / "other.pdf").exists()
