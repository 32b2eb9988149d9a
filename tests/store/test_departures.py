from dataclasses import replace

import pypdfium2
import pytest

from lashing_app import assess, load_ship, read_condition
from lashing_app.calc.model.condition import PlanHeader
from lashing_app.calc.model.finding import InputError, NotPermittedError
from lashing_app.calc.model.slot import StackEnd
from lashing_app.formats.condition.saved import ShipReference, write_condition
from lashing_app.report import condition_report
from lashing_app.store import audit, audit_chain, departures, installed
from lashing_app.store.database import connect
from lashing_app.store.departures import accept, acceptance_of
from tests.small_ship import box, condition, small_ship
from tests.store.people import cheap_people, protect, sign_in_as  # noqa: F401
from tests.store.stores import make_store

SHIP = small_ship()
RIGGING = {StackEnd(2, 0, "fore"): "", StackEnd(2, 0, "aft"): "cross"}
SAFE = condition(box("0020082", mass_t=10), draught_m=10, rigging=RIGGING, title="Departure")
HEAVY = condition(*(box(f"00200{tier}", mass_t=30.0) for tier in range(82, 94, 2)))
UNKNOWN = condition(box("0020082", size="????"))


def test_only_a_master_accepts_and_anyone_may_look_it_up():
    protect()
    sign_in_as("planner")
    with pytest.raises(NotPermittedError, match="a master"):
        accept(SHIP, SAFE)
    sign_in_as("master")
    accepted = accept(SHIP, SAFE)
    assert (accepted.master, accepted.verdict) == ("master", "pass")
    sign_in_as("planner")
    assert acceptance_of(SHIP, SAFE) == accepted


def test_with_no_login_nobody_is_named_as_master():
    sign_in_as("planner")
    assert accept(SHIP, SAFE).master == departures.NO_MASTER


@pytest.mark.parametrize(("stow", "verdict"), [(HEAVY, "fail"), (UNKNOWN, "incomplete")])
def test_all_but_a_pass_needs_a_reason_which_is_logged(stow, verdict):
    for blank in ("", " \n", "-"):
        with pytest.raises(InputError, match="reason"):
            accept(SHIP, stow, blank)
    assert acceptance_of(SHIP, stow) is None
    assert accept(SHIP, stow, "Shifting berth").verdict == verdict
    assert (
        f"Verdict: {verdict}. Reason: Shifting berth | Scope: {verdict.upper()}"
        in audit.entries()[-1].summary
    )


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"wind_speed_m_s": 0.0}, "less wind"),
        ({"rigging": {StackEnd(2, 0, "aft"): "high"}}, "does not list"),
        ({"containers": (box("0020082", racking_rating_kn=151),)}, "rated stronger"),
        ({"containers": (box("0020082", stacking_rating_t=216),)}, "rated stronger"),
    ],
)
def test_a_pass_on_easier_terms_needs_a_reason_and_says_so_on_page_one(changes, why):
    eased = replace(SAFE, **changes)
    with pytest.raises(InputError, match=why):
        accept(SHIP, eased)
    assert accept(SHIP, eased, "Sheltered water").verdict == "pass"
    first_page = pypdfium2.PdfDocument(condition_report(assess(SHIP, eased), summary=True))[0]
    assert why in first_page.get_textpage().get_text_range()


def test_a_plan_of_another_ship_is_no_pass_and_needs_a_reason():
    other = replace(SAFE, header=PlanHeader(vessel="ANOTHER ONE"))
    with pytest.raises(InputError, match="reason"):
        accept(SHIP, other)
    assert accept(SHIP, other, "She was renamed").verdict == "incomplete"


def test_an_ordinary_plate_rating_needs_no_reason():
    rated = box("0020082", stacking_rating_t=192, racking_rating_kn=150)
    assert accept(SHIP, replace(SAFE, containers=(rated,))).reason == ""


def test_nothing_is_accepted_on_data_that_was_replaced_meanwhile(tmp_path):
    sign_in_as("administrator")
    opened = load_ship(installed.install(make_store(tmp_path / "one.ship")))
    installed.install(make_store(tmp_path / "two.ship", revision=2))
    sign_in_as("master")
    with pytest.raises(InputError, match="was replaced"):
        accept(opened, SAFE)
    accept(load_ship(opened.name), SAFE)
    assert audit_chain.links("event = 'accepted'")[0].values["revision"] == 2


def test_saving_and_opening_keeps_it_and_a_copy_is_kept(tmp_path, home):
    accepted = accept(SHIP, SAFE)
    (saved := tmp_path / "other name.lashing").write_bytes(write_condition(SAFE, ShipReference(source="x")))
    for path in (saved, next((home / "departures").iterdir())):
        assert acceptance_of(SHIP, read_condition(path)) == accepted
    assert acceptance_of(SHIP, replace(SAFE, rigging=dict(reversed(RIGGING.items())))) == accepted


def test_any_change_voids_it(monkeypatch):
    accept(SHIP, SAFE)
    heavier = (box("0020082", mass_t=10.001),)
    edits = {
        "containers": heavier,
        "draught_m": 10.01,
        "gm_m": 1.6,
        "route": "pacific",
        "wind_speed_m_s": 30.0,
    }
    for name, value in (edits | {"title": "", "rigging": {}}).items():
        assert acceptance_of(SHIP, replace(SAFE, **{name: value})) is None
    assert acceptance_of(replace(SHIP, fingerprint="other"), SAFE) is None
    assert acceptance_of(replace(SHIP, standing="approved"), SAFE) is None
    monkeypatch.setattr(departures, "CALCULATION_VERSION", 0)
    assert acceptance_of(SHIP, SAFE) is None


def test_an_altered_acceptance_does_not_count():
    accept(SHIP, HEAVY, "Shifting berth")
    with connect("log") as log:
        log.execute("update entries set details = replace(details, 'fail', 'pass')")
    assert acceptance_of(SHIP, HEAVY) is None


def test_looking_makes_no_file(home):
    assert acceptance_of(SHIP, SAFE) is None
    assert list(home.iterdir()) == []
