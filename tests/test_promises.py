"""Programs written for the first release keep working, and all that it stored opens whole.

That release made every sample here but the later interfaces and the conditions of format 2. None is ever made again.
"""

import json
import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

import lashing_app
from lashing_app.api_verify import verify
from lashing_app.formats.baplie import read_baplie
from lashing_app.formats.condition.saved import read_saved_condition, write_condition
from lashing_app.formats.hull_tables_writer import table_files
from lashing_app.formats.plan_writer import write_plan
from lashing_app.formats.result_tables import write_results
from lashing_app.naval.shape import from_offsets, from_triangles
from lashing_app.report import condition_report, error_report, rigging_sheets
from lashing_app.store import access, audit, departures, installed, verifications
from tests.cli import pages_of, run, run_json
from tests.interface import interface
from tests.store.people import PASSWORD

SAMPLES = Path(__file__).parent / "samples"
ATTRIBUTES = {
    "Ship": "name",
    "Condition": "containers draught_m gm_m route wind_speed_m_s title rigging tanks arrival_tanks weights "
    "water_density_t_m3 harbour",
    "Filling": "code amount measure density_t_m3 free_surface",
    "Weight": "name mass_t x_m y_m z_m x_aft_m x_fore_m windage_area_m2 windage_z_m grain_heeling_moment_tm",
    "Container": "slot id size_type mass_t height_m over_height_m stacking_rating_t racking_rating_kn",
    "Slot": "bay row tier parse",
    "StackEnd": "bay row end",
    "Pattern": "rods bridge_stiffness_kn_mm",
    "Rod": "tier casting kind rod anchor_height_m reach_m offset_m side",
    "Result": "verdict approved findings worst not_checked lashing",
    "Finding": "code severity slot message action check",
    "Check": "name place value limit unit least ratio exceeded clause case",
}


@pytest.fixture(scope="module")
def failing(first_demo):
    condition = lashing_app.read_condition(first_demo.parent / "tests" / "06-rod-force.lashing")
    return lashing_app.assess(lashing_app.load_ship(first_demo), condition)


@pytest.fixture
def pages(tmp_path):
    def read(pdf):
        (tmp_path / "read.pdf").write_bytes(pdf)
        return pages_of(tmp_path / "read.pdf")

    return read


def test_no_name_of_any_release_is_gone(first_demo, tmp_path):
    found, gone = interface(first_demo, first_demo.parent / "tests", tmp_path), []
    present = {kind: set(names) for kind, names in found.items()}
    for sample in "interface-1.json", "interface-2.json", "interface-3.json", "interface-4.json":
        promised = json.loads((SAMPLES / sample).read_text("utf-8"))
        gone += [(kind, name) for kind, names in promised.items() for name in set(names) - present[kind]]
    assert sorted(gone) == []


def test_every_public_attribute_is_there(first_demo, failing):
    condition = lashing_app.read_condition(first_demo.parent / "every-input.lashing")
    (end, pattern), box, finding = (
        list(condition.rigging.items())[1],
        condition.containers[0],
        failing.findings[0],
    )
    of_condition = condition, *condition.tanks, *condition.weights, box, box.slot, end, pattern, *pattern.rods
    examples = {type(own): own for own in (*of_condition, failing, failing.ship, finding, finding.check)}
    for name, attributes in ATTRIBUTES.items():
        example = examples[getattr(lashing_app, name)]
        assert [attribute for attribute in attributes.split() if not hasattr(example, attribute)] == [], name


def test_the_examples_of_the_python_page(first_demo):
    ship = lashing_app.load_ship(str(first_demo))
    condition = lashing_app.read_condition(str(first_demo / "plans" / "full.edi"))
    result = lashing_app.assess(ship, condition)
    assert (result.verdict, result.approved) == ("pass", False)
    assert {lack.partition(":")[0] for lack in result.not_checked} == {
        "Dangerous goods"
    }  # she has no such data
    assert {
        "Lashing",
        "Stack weight",
        "Torsion",
        "Draught",
        "Stability",
        "Shear",
        "Bending",
        "Sight line",
    } <= {*result.worst}
    assert result.lashing.checks(0)["racking"].limit == 150
    first, *others = condition.containers
    changed = replace(
        condition,
        rigging={lashing_app.StackEnd(bay=22, row=1, end="aft"): ""},
        wind_speed_m_s=40,
        containers=(replace(first, stacking_rating_t=96), *others),
    )
    assert lashing_app.assess(ship, changed).worst["Lashing"].ratio > result.worst["Lashing"].ratio
    assert lashing_app.load_ship("demo").name == ship.name
    assert lashing_app.read_condition(None, draught_m=11.5, gm_m=2.5, route="pacific").containers == ()


def test_read_condition_takes_every_argument_and_none_for_each(first_demo):
    plans = first_demo / "plans"
    values = {"wind_speed_m_s": 40, "title": "Departure", "water_density_t_m3": 1.01, "harbour": True}
    lists = {
        "tanks": plans / "full-arrival.csv",
        "arrival_tanks": str(plans / "full-departure.csv"),
        "weights": plans / "weights.csv",
    }
    given = lashing_app.read_condition(None, 11.5, 2.5, "pacific", **values, **lists)
    assert (given.draught_m, given.gm_m, given.route) == (11.5, 2.5, "pacific")
    assert {key: getattr(given, key) for key in values} == values
    own = lashing_app.read_condition(plans / "full.edi", **dict.fromkeys(values | lists))
    assert (given.tanks, given.arrival_tanks, given.weights) == (own.arrival_tanks, own.tanks, own.weights)
    assert own.tanks != own.arrival_tanks and own.weights


def test_refused_input_is_a_value_error_that_can_be_printed(failing, pages):
    with pytest.raises(lashing_app.InputError) as refusal:
        read_baplie(b"UNB+UNOA:2'", "plan.edi")
    error = refusal.value
    assert isinstance(error, ValueError) and error.findings[0].action
    assert "Departure" in pages(error_report(error.findings, ship=failing.ship, title="Departure"))[0]


@pytest.mark.parametrize("writer", [write_plan, lashing_app.write_plan])
def test_a_plan_is_written_and_read_again(failing, writer):
    data, not_carried = writer(failing.condition, ".edi", version="3.1")
    plan = read_baplie(data, "plan.edi")
    assert plan.header.format == "BAPLIE 3.1" and all(finding.message for finding in not_carried)
    assert {b.slot: b.mass_t for b in plan.containers} == {
        b.slot: b.mass_t for b in failing.condition.containers
    }


@pytest.mark.parametrize("writer", [write_results, lashing_app.write_results])
def test_the_result_tables_are_written(failing, writer):
    assert writer(failing, ".xlsx").startswith(b"PK")
    assert all(box.place.encode() in writer(failing, ".csv") for box in failing.condition.containers[:2])


@pytest.mark.parametrize("writer", [condition_report, lashing_app.write_report])
def test_the_report_is_written_whole_or_in_part(failing, pages, writer):
    whole, summary, one_bay = (
        pages(writer(failing, **part)) for part in ({}, {"summary": True}, {"bays": [22]})
    )
    assert all("FAIL" in own[0] for own in (whole, summary, one_bay))
    assert len(summary) < min(len(whole), len(one_bay))


def test_the_rigging_sheets_are_written(failing, pages):
    assert failing.ship.name in pages(rigging_sheets(failing))[0]


def test_the_json_that_is_written_is_what_check_prints(first_demo, failing):
    printed = run_json("check", first_demo.parent / "tests" / "06-rod-force.lashing", "--ship", first_demo)
    assert printed == (3, json.loads(lashing_app.write_json(failing)))


def test_hull_tables_come_from_offsets_or_triangles():
    shape = from_offsets([0, 100], [0, 12], [[10, 10], [10, 10]])
    for own in shape, from_triangles(shape.triangles):
        assert b",10250" in table_files(own, 100, [4, 5], [0], [10])["hydrostatics.csv"]


def test_a_saved_condition_is_written_again_byte_for_byte(first_demo):
    """An acceptance for departure is found by the digest of those bytes."""
    paths = [*first_demo.parent.rglob("*.lashing"), SAMPLES / "condition-format-2.lashing"]
    assert len(paths) == 11
    for path in paths:
        assert write_condition(*read_saved_condition(path.read_bytes(), path.name)) == path.read_bytes(), (
            path.name
        )


def test_a_condition_of_format_2_holds_the_ports_limits_and_is_format_1_without_them():
    condition, ship = read_saved_condition((SAMPLES / "condition-format-2.lashing").read_bytes(), "sample")
    limits = {
        "max_draught_m": 12,
        "max_air_draught_m": 55,
        "arrival_max_draught_m": 11.5,
        "arrival_max_air_draught_m": 48,
    }
    assert {key: getattr(condition, key) for key in limits} == limits
    for changes, version in ({}, 2), (dict.fromkeys(limits), 1):
        assert json.loads(write_condition(replace(condition, **changes), ship))["format"] == version


def test_the_confirmations_in_a_condition_of_format_2_still_hold():
    """One is of a reader's doubt, and one of a doubt that is raised again at each assessment."""
    condition = lashing_app.read_condition(SAMPLES / "confirmed-format-2.lashing")
    result = lashing_app.assess(lashing_app.load_ship("demo"), condition)
    confirmed = {finding.code: finding.confirmation for finding in result.findings if finding.confirmation}
    assert confirmed == {"list-column-suspect": "An old booking weight", "density-unlikely": "Read twice"}
    assert result.verdict == "pass"


def test_the_ship_folder_is_the_ship_that_was_signed_and_she_verifies_on_her_stored_values(first_demo):
    folder, signed = lashing_app.load_ship(first_demo), lashing_app.load_ship(first_demo.parent / "demo.ship")
    assert (folder.fingerprint, folder.findings) == (signed.fingerprint, ())
    verification = verify(first_demo.parent / "demo.ship", reference=None, progress=None)
    assert verification.passed and [case.count for case in verification.cases] == [325, 202, 151, 256, 184]
    assert max(case.worst_percent for case in verification.cases) < 0.01


def test_the_key_opens_and_signs_the_next_revision(first_demo, tmp_path):
    key, out = SAMPLES / "key-format-1.key", shutil.copy(first_demo.parent / "demo.ship", tmp_path)
    first = lashing_app.load_ship(out).approval
    command = (
        "ship",
        "approve",
        first_demo,
        "--tests",
        first_demo.parent / "tests",
        "--key",
        key,
        "--out",
        out,
    )
    assert run(*command, env={"LASHING_APP_KEY_PASSPHRASE": PASSWORD}).exit_code == 0
    second = lashing_app.load_ship(out).approval
    assert (second.revision, second.key_fingerprint) == (2, first.key_fingerprint)


def test_pins_verifications_and_an_acceptance_open(home, first_demo, failing, monkeypatch):
    shutil.unpack_archive(SAMPLES / "installed-format-1.zip", home)
    access.sign_in("master", PASSWORD)
    (pin,), ship = installed.pins(), lashing_app.load_ship("DEMO TRADER")
    assert (pin.installed, pin.revision, pin.key_fingerprint) == (True, 1, ship.approval.key_fingerprint)
    assert installed.holds(ship) and audit.check() == []
    (kept,) = verifications.history(ship)
    assert (kept.user, kept.passed, len(json.loads(kept.json)["cases"])) == ("master", True, 5)
    assert verifications.due(replace(ship, standing="approved"), date.fromisoformat(kept.time[:10])) is None
    monkeypatch.setattr(departures, "CALCULATION_VERSION", 1)  # an acceptance holds for one calculation
    assert departures.acceptance_of(failing.ship, failing.condition).reason == "Sheltered water"


def test_the_window_opens_as_it_was_left(home, qtbot):
    from lashing_app.desktop.start import open_window

    shutil.copy(SAMPLES / "window-format-1.ini", home / "window.ini")
    window = open_window(None, "demo")
    try:
        qtbot.waitUntil(lambda: not window.session.stale, timeout=20_000)
        assert (window.workspace.page_name, window.bay_view.colouring) == ("page_tanks", "mass")
        assert window.preferences.text("palette") == "night" and not window.isMaximized()
        assert window.preferences.recent("recent") == ["plans/two.lashing", "plans/one.lashing"]
    finally:
        window.commands["night"].trigger()  # the palette is the whole application's
        window.documents.may_leave = lambda: True
        window.close()
        window.deleteLater()
        qtbot.wait(1)
