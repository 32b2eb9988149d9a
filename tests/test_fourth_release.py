"""Release 0.4.0 raised no format's version, and added one key to a ship's data. It signed this sample."""

import pytest

import lashing_app
from lashing_app.api.ships import load_cases
from lashing_app.api.verify import verify
from lashing_app.store import installed
from tests.shared_data import ROOT
from tests.store.people import cheap_people, sign_in_as  # noqa: F401

SAMPLE = ROOT / "tests" / "samples" / "store-wind-in-accelerations.ship"


def test_a_ship_whose_accelerations_include_the_wind_verifies_and_stays_approved():
    sign_in_as("administrator")
    installed_as = installed.install(SAMPLE, confirm=True)
    sign_in_as("master")
    verification = verify(installed_as, reference=None, progress=None)
    assert verification.passed and not verification.earlier
    assert [case.worst_percent for case in verification.cases] == pytest.approx([0, 0], abs=0.01)
    ship = lashing_app.load_ship(installed_as)
    assert ship.standing == "approved" and ship.rules.wind_in_accelerations
    verdicts = [(own.verdict, lashing_app.assess(ship, own.condition).verdict) for own in load_cases(SAMPLE)]
    assert verdicts == [("pass", "pass"), ("fail", "fail")]
