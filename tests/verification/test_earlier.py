"""A computer that the first release set up, with calculation version 1.

The sample is that release's backup. Her data gives no twistlock play. Her test conditions have a typed GM near
the computed one and far from it, and dock water. One of them was accepted three times: on the ship's folder, on
the demonstration ship, and on the installed ship.
"""

import json
import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from lashing_app import assess, load_ship
from lashing_app.api import ships
from lashing_app.api.verify import verify
from lashing_app.store import access, audit, backup, departures, installed
from lashing_app.verification.compare import compare
from tests.cli import pages_of, run, run_json
from tests.shared_data import ROOT
from tests.small_ship import codes
from tests.store.people import PASSWORD

SAMPLES, NAME = ROOT / "tests" / "samples", "DEMO TRADER"


@pytest.fixture(autouse=True)
def restored():
    assert run("restore", SAMPLES / "backup-calculation-1.zip").exit_code == 0
    access.sign_in("master", PASSWORD)


def test_she_verifies_on_her_stored_values_and_every_output_says_against_what(tmp_path):
    status, document = run_json("verify", "--ship", NAME, "--pdf", tmp_path / "report.pdf")
    assert (status, document["earlier_calculation"], document["approved"]) == (0, True, False)
    assert len(document["cases"]) == 6 and max(case["worst_percent"] for case in document["cases"]) < 0.01
    said = {finding["code"] for finding in document["findings"]}
    assert said >= {"verification-earlier-calculation", "approval-needed-again"}
    first_page = pages_of(tmp_path / "report.pdf")[0]
    assert "an earlier calculation" in first_page and "Approval is needed again" in first_page


def test_a_voyage_is_never_computed_the_earlier_way():
    ship = load_ship(NAME)
    case = next(case for case in ships.load_cases(NAME) if case.name == "06-rod-force-near")
    result = assess(ship, case.condition)
    assert (
        ship.deck.twistlock_gap_mm == 20 and not result.approved and "approval-needed-again" in codes(result)
    )
    assert {"typed", "departure"} <= {at.name for at in result.lashing.assessed_at}


@pytest.mark.parametrize("change", ["value", "limit", "one more"])
def test_a_changed_value_still_fails_and_stands_beside_every_result(monkeypatch, change):
    case = ships.load_cases(NAME)[0]
    first, *rest = case.values
    changed = {
        "value": [first._replace(value=first.value + 0.011 * first.allowable)],
        "limit": [first._replace(allowable=first.allowable + 1)],
        "one more": [first, first._replace(place="elsewhere")],
    }[change]
    monkeypatch.setattr(ships, "load_cases", lambda _: (replace(case, values=(*changed, *rest)),))
    assert run("verify", "--ship", NAME).exit_code == 3
    assert "verification-last-failed" in codes(load_ship(NAME))


def test_only_a_stricter_verdict_agrees():
    case, order = ships.load_cases(NAME)[0], ["pass", "incomplete", "fail"]
    for stored in order:
        for computed in order:
            pair = replace(case, verdict=stored), replace(case, verdict=computed)
            assert compare(*pair, earlier=True).passed == (order.index(computed) >= order.index(stored))
            assert compare(*pair).passed == (computed == stored)


def test_she_is_approved_again_as_a_new_revision(tmp_path, first_demo):
    out, folder = shutil.copy(installed.find(NAME).path, tmp_path / "her.ship"), tmp_path / "ship"
    folder.mkdir()
    with closing(sqlite3.connect(out)) as database:
        for name, content in database.execute("select name, content from ship_files"):
            (folder / name).write_bytes(content)
    options = "--tests", first_demo.parent / "tests", "--key", SAMPLES / "key-format-1.key", "--out", out
    assert (
        run("ship", "approve", folder, *options, env={"LASHING_APP_KEY_PASSPHRASE": PASSWORD}).exit_code == 0
    )
    assert run("ship", "install", out).exit_code == 0
    ship, verification = load_ship(NAME), verify(NAME)
    assert (ship.standing, ship.approval.revision) == ("approved", 2)
    assert verification.passed and not verification.earlier
    assert backup.back_up(tmp_path / "backup.zip") == 9


def test_her_acceptances_are_sound_and_shown_as_what_they_were():
    assert run("log", "check").exit_code == 0
    accepted = [entry.summary for entry in audit.entries() if entry.event == "accepted"]
    assert len(accepted) == 3 and all("calculation version 1" in summary for summary in accepted)
    assert "(SIGNED SHIP DATA)" in accepted[2] and "Sheltered water" in accepted[2]
    for case in ships.load_cases(NAME):
        assert departures.acceptance_of(load_ship(NAME), case.condition) is None


def test_a_report_shows_such_an_acceptance_but_not_as_one_that_holds(home, tmp_path):
    copy = next(home.glob("departures/*"))
    for ship in NAME, "demo":
        run("check", copy, "--ship", ship, "--pdf", tmp_path / f"{ship}.pdf")
    page = " ".join(pages_of(tmp_path / f"{NAME}.pdf")[0].split()).lower()
    assert "accepted earlier, with calculation version 1" in page and "sheltered water" in page
    assert "must accept it again" in page and "accepted for departure" not in page
    assert "accepted earlier" not in pages_of(tmp_path / "demo.pdf")[0].lower()


@pytest.mark.parametrize(
    "edit",
    [
        lambda data: data.replace(b'"gm_m":', b'"gm_m":1'),
        lambda data: data.replace(b'"name":"DEMO TRADER"', b'"name":"OTHER"'),
        lambda data: data.replace(b'"containers":', b'"rigging":[{"bay":1}],"containers":'),
        lambda data: json.dumps(json.loads(data)).encode(),
        lambda data: b"\xff" + data,
    ],
)
def test_an_edit_to_their_copies_is_found(home, edit):
    for path in home.glob("departures/*"):
        path.write_bytes(edit(path.read_bytes()))
    assert [finding.code for finding in audit.check()] == ["log-copy"] * 3
